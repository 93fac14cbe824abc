"""Parts sawn from sections and round bar."""

import math

import cadquery as cq
import numpy as np

from loadpath.base.errors import InputError
from loadpath.base.vectors import Vector, axes_along, unit, vector
from loadpath.catalog import materials, profiles
from loadpath.model.part import Part, place
from loadpath.stock.outline import revolved
from loadpath.stock.profiles import profile_face

SQUARE = (1.0, 0.0, 0.0)


def bar(
    name: str,
    profile: str,
    length: float,
    material: str,
    *,
    start_cut: Vector = SQUARE,
    end_cut: Vector = SQUARE,
    member: str = "",
    colour: str = Part.colour,
) -> Part:
    """A member from x = 0 to `length`, centred on the x axis, its height along z.

    A channel opens towards +y. The cuts are the normals of the two end planes.
    """
    section = profiles.profile(profile)
    normals = [unit(cut) * np.sign(cut[0]) for cut in (start_cut, end_cut)]
    if min(normal[0] for normal in normals) < 0.49:
        raise InputError(f"part {name}: an end is cut at more than 60 degrees")
    half = np.array([section.width, section.height]) / 2
    slopes = [normal[1:] / normal[0] for normal in normals]
    if not np.abs(slopes[0] - slopes[1]) @ half < length < np.inf:
        raise InputError(f"part {name} cannot be {length:g} mm long")
    spare = [float(np.abs(slope) @ half) for slope in slopes]
    face = profile_face(section).moved(
        cq.Location(cq.Plane((-spare[0], 0, 0), (0, 1, 0), (1, 0, 0)))
    )
    solid: cq.Shape = cq.Solid.extrudeLinear(face, (length + sum(spare), 0, 0))
    size = 4 * (section.height + section.width)
    for x, outward, extra in ((0, -normals[0], spare[0]), (length, normals[1], spare[1])):
        if extra > 1e-9:
            waste = cq.Solid.makeBox(size, size, size, (0, -size / 2, -size / 2))
            solid = solid.cut(waste.moved(place((x, 0, 0), outward)))
    return Part(
        name,
        solid,
        materials.material(material),
        description=f"{section.designation}, {solid.BoundingBox().xlen:.0f} long",
        stock=section.designation,
        member=member or name,
        colour=colour,
    )


def bar_between(
    name: str,
    profile: str,
    start: Vector,
    end: Vector,
    material: str,
    *,
    up: Vector = (0, 0, 1),
    start_cut: Vector | None = None,
    end_cut: Vector | None = None,
    member: str = "",
    colour: str = Part.colour,
) -> tuple[Part, cq.Location]:
    """A `bar` and its location, from points and end planes in the assembly's coordinates."""
    span = vector(end) - vector(start)
    axes = axes_along(span, up)
    first, last = (SQUARE if cut is None else axes @ vector(cut) for cut in (start_cut, end_cut))
    length = float(np.linalg.norm(span))
    part = bar(
        name, profile, length, material, start_cut=first, end_cut=last, member=member, colour=colour
    )
    return part, place(start, span, up)


def round_bar(
    name: str,
    diameter: float,
    length: float,
    material: str,
    *,
    bore: float = 0,
    member: str = "",
    colour: str = Part.colour,
) -> Part:
    """A turned cylinder or sleeve from x = 0 to `length`."""
    if not (0 <= bore < diameter and length > 0):
        raise InputError(f"part {name} cannot be {diameter:g} by {length:g} with a {bore:g} bore")
    inner, outer = bore / 2, diameter / 2
    return Part(
        name,
        revolved([(0, inner), (length, inner), (length, outer), (0, outer)]),
        materials.material(material),
        description=f"Round {diameter:g} x {length:.0f}",
        stock=round_stock(diameter),
        member=member,
        colour=colour,
    )


def round_stock(diameter: float) -> str:
    """The bar to turn a part from: in steps of 2 mm to 30, of 5 to 100, and of 10 above."""
    step = 2 if diameter <= 30 else 5 if diameter <= 100 else 10
    return f"Round bar {step * math.ceil(diameter / step - 1e-9)}"
