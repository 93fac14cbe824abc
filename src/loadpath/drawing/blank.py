"""A toothed part as it is turned: drawings show teeth by their tip, pitch and root (ISO 2203)."""

from dataclasses import replace
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder

from loadpath.base.errors import CheckError
from loadpath.base.vectors import radii_about_x
from loadpath.measure.faces import corners_of
from loadpath.measure.features import surface_of, surfaces
from loadpath.measure.shafts import rod
from loadpath.measure.teeth import ToothRing, tooth_rings
from loadpath.model.features import TOUCH
from loadpath.model.part import Part
from loadpath.stock.outline import enclosed


def rings_of(part: Part) -> list[ToothRing]:
    """Teeth that are no involutes are drawn as they are."""
    try:
        return [ring for ring in tooth_rings(part) if ring.toothing.base_diameter]
    except CheckError:
        return []


@lru_cache(maxsize=1024)
def without_teeth(part: Part) -> Part:
    rings = rings_of(part)
    if not rings:
        return part
    faces = [
        surface.face
        for surface in surfaces(part)
        if not any(_is_of_teeth(surface.face, ring) for ring in rings)
    ]
    for ring in rings:
        blank = rod(ring.start, ring.end, ring.toothing.tip_diameter)
        ends = [face for face in blank.Faces() if surface_of(face).normal is not None]
        (wall,) = (face for face in blank.Faces() if face not in ends)
        faces = [_with_round_rim(face, ring, ends) for face in faces]
        faces.append(cq.Face(wall.wrapped.Reversed()) if ring.toothing.internal else wall)
    return replace(part, solid=enclosed(face.wrapped for face in faces))


def _among_teeth(points: np.ndarray, ring: ToothRing) -> bool:
    low, high = sorted((ring.toothing.root_diameter / 2, ring.toothing.tip_diameter / 2))
    radii = radii_about_x(points)
    return bool(low - TOUCH < radii.min() and radii.max() < high + TOUCH)


def _is_of_teeth(face: cq.Face, ring: ToothRing) -> bool:
    corners = corners_of(face)
    ends = corners[:, 0].min() - ring.start, corners[:, 0].max() - ring.end
    return max(map(abs, ends)) < TOUCH and _among_teeth(corners, ring)


def _with_round_rim(face: cq.Face, ring: ToothRing, ends: list[cq.Face]) -> cq.Face:
    surface = surface_of(face)
    if surface.normal is None or surface.point is None or abs(surface.normal[0]) < 1 - 1e-9:
        return face
    for end in (end for end in ends if abs(end.Center().x - surface.point[0]) < TOUCH):
        builder, new = BRep_Builder(), face.wrapped.EmptyCopied()
        for wire in face.Wires():
            corners = np.array([vertex.toTuple() for vertex in wire.Vertices()])
            if len(corners) >= ring.toothing.count and _among_teeth(corners, ring):
                rim = end.outerWire().wrapped
                same_way = (end.normalAt().x * surface.normal[0] > 0) != ring.toothing.internal
                builder.Add(new, rim if same_way else rim.Reversed())
            else:
                builder.Add(new, wire.wrapped)
        return cq.Face(new)
    return face
