"""Hexagon bolts, nuts and washers along the x axis. Threads are plain at the nominal diameter."""

import math
from functools import cache

import cadquery as cq

from loadpath.catalog import fasteners
from loadpath.catalog.materials import Material, material
from loadpath.measure.shafts import rod
from loadpath.model.part import Part, Role
from loadpath.stock.outline import revolved

ZINC = "#c9cdd1"


@cache
def bolt(size: str, length: float, grade: str) -> Part:
    """An ISO 4017 hexagon bolt, with the underside of its head at x = 0 and its shank along x."""
    return _headed("bolt", size, length, grade, fasteners.thread(size).diameter)


@cache
def screw(size: str, length: float, grade: str) -> Part:
    """The same with its shank at the minor diameter, so that it fits a tapped hole's solid."""
    return _headed("screw", size, length, grade, fasteners.thread_form(size).minor_diameter)


@cache
def nut(size: str, grade: str) -> Part:
    """An ISO 4032 hexagon nut of the class that suits the bolt's `grade`, from x = 0."""
    thread = fasteners.thread(size)
    bore = rod(0, thread.nut_height, thread.diameter)
    solid = _hexagon(thread.across_flats, thread.nut_height).cut(bore)
    nut_class = grade.partition(".")[0]
    description = f"Hexagon nut ISO 4032 {thread.size}"
    return fastener("nut", f"nut_{thread.size}_{nut_class}", solid, description, nut_class)


@cache
def washer(size: str) -> Part:
    """An ISO 7089 plain washer, from x = 0 towards +x."""
    thread = fasteners.thread(size)
    inner, outer = thread.washer_inner / 2, thread.washer_outer / 2
    height = thread.washer_thickness
    solid = revolved([(0, inner), (height, inner), (height, outer), (0, outer)])
    return fastener(
        "washer", f"washer_{thread.size}", solid, f"Washer ISO 7089 {thread.size}", "300 HV"
    )


def fastener(role: Role, name: str, solid: cq.Shape, description: str, property_class: str) -> Part:
    steel = Material(f"Steel, class {property_class}", material("S355").density)
    return Part(name, solid, steel, description, source="buy", colour=ZINC, role=role)


def _headed(kind: Role, size: str, length: float, grade: str, diameter: float) -> Part:
    thread = fasteners.thread(size)
    fasteners.grade(grade, thread.diameter)
    radius, chamfer = diameter / 2, thread.pitch / 2
    shank = revolved(
        [(0, 0), (length, 0), (length, radius - chamfer), (length - chamfer, radius), (0, radius)]
    )
    solid = _hexagon(thread.across_flats, -thread.head_height).fuse(shank).clean()
    label = f"{thread.size}x{length:g}"
    return fastener(
        kind, f"{kind}_{label}_{grade}", solid, f"Hexagon {kind} ISO 4017 {label}", grade
    )


def _hexagon(across_flats: float, height: float) -> cq.Shape:
    across_corners = across_flats / math.cos(math.pi / 6)
    return cq.Workplane("YZ").polygon(6, across_corners).extrude(height).findSolid()
