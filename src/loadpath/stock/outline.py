"""Flat outlines with rounded corners, and the solids that are made from outlines or faces."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Shape, TopoDS_Shell, TopoDS_Solid

from loadpath.base.errors import InputError

Corner = Sequence[float]  # x, y, and optionally the corner's radius


def rounded_wire(corners: Sequence[Corner]) -> cq.Wire:
    """A closed outline in the xy plane."""
    if not all(math.isfinite(number) for corner in corners for number in corner):
        raise InputError("its outline has a dimension that is not a number")
    points = [cq.Vector(corner[0], corner[1], 0) for corner in corners]
    turns = [
        _turn(points[i - 1], point, points[(i + 1) % len(points)], *corners[i][2:])
        for i, point in enumerate(points)
    ]
    edges = []
    for i, (start, middle, end) in enumerate(turns):
        previous = turns[i - 1][2]
        run = (start - previous).dot((points[i] - points[i - 1]).normalized())
        if run < -1e-6:
            raise InputError("its corner radii do not fit its sides")
        if run > 1e-6:
            edges.append(cq.Edge.makeLine(previous, start))
        if (end - start).Length > 1e-6:
            edges.append(cq.Edge.makeThreePointArc(start, middle, end))
    return cq.Wire.assembleEdges(edges)


def revolved(corners: Sequence[Corner]) -> cq.Solid:
    """An outline of (x, radius) corners, turned about the x axis."""
    return cq.Solid.revolve(rounded_wire(corners), [], 360, (0, 0, 0), (1, 0, 0))


def enclosed(faces: Iterable[TopoDS_Shape]) -> cq.Solid:
    """The solid within faces that already share their edges, so that nothing need be sewn."""
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def _turn(
    before: cq.Vector, corner: cq.Vector, after: cq.Vector, radius: float = 0
) -> tuple[cq.Vector, cq.Vector, cq.Vector]:
    """Start, middle and end of the arc that rounds a corner."""
    if min((before - corner).Length, (after - corner).Length) < 1e-6 or radius < 0:
        raise InputError("its outline has a side of no length or a negative radius")
    back, ahead = (before - corner).normalized(), (after - corner).normalized()
    half = back.getAngle(ahead) / 2
    if radius == 0 or math.cos(half) < 1e-9:
        return corner, corner, corner
    reach = radius / math.tan(half)
    middle = corner + (back + ahead).normalized() * (radius / math.sin(half) - radius)
    return corner + back * reach, middle, corner + ahead * reach
