"""Teeth and splines on turned blanks, about the x axis."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom import Geom_BezierCurve
from OCP.gp import gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TopoDS import TopoDS_Wire
from scipy.interpolate import make_interp_spline

from loadpath.base.errors import InputError, prefixed
from loadpath.base.vectors import ORIGIN, Array, X, from_polar, radii_about_x
from loadpath.gears.generation import ENDS, Curve, half_tooth
from loadpath.gears.teeth import Teeth
from loadpath.measure.faces import points_along
from loadpath.measure.features import surface_of
from loadpath.model.features import Cylinder
from loadpath.model.part import Part
from loadpath.stock.outline import enclosed
from loadpath.stock.turned import Step, turned

FLANK_ERROR = 5e-5  # mm
FILLET_ERROR = 1e-4  # modules
LEAST_LAND = 0.005  # mm; a root with less is one curve
MOST_DEGREE = 20
X_AXIS = gp_Ax1(gp_Pnt(), gp_Dir(1, 0, 0))


def gear(
    name: str, teeth: Teeth, width: float, material: str, rim: float, *, colour: str = Part.colour
) -> Part:
    """A plain gear from x = 0. `rim` is its bore, or 0; for a ring, its outside diameter."""
    outside, bore = (rim, teeth.tip_diameter) if teeth.internal else (teeth.tip_diameter, rim)
    hole = [Step(bore, width)] if bore else []
    return with_teeth(
        turned(name, [Step(outside, width)], material, bore=hole, colour=colour), teeth
    )


def with_teeth(blank: Part, teeth: Teeth, turn: float = 0) -> Part:
    """Cut teeth in every cylinder that has their tip diameter, between flat faces.

    A tooth stands on the y axis, or `turn` degrees on from it.
    """
    with prefixed(f"part {blank.name}"):
        solid = blank.solid
        lengths = [wall for _, wall in _tip_cylinders(solid, teeth)]
        if not lengths:
            kind = "bore" if teeth.internal else "diameter"
            raise InputError(f"it has no {kind} of {teeth.tip_diameter:g} about x for its teeth")
        for _ in lengths:
            solid = _replaced(solid, *next(_tip_cylinders(solid, teeth)), teeth, math.radians(turn))
    return replace(blank, solid=solid, description=f"{blank.description}; {teeth}".lstrip("; "))


def _tip_cylinders(solid: cq.Shape, teeth: Teeth) -> Iterator[tuple[cq.Face, Cylinder]]:
    for face in solid.Faces():
        wall = surface_of(face).cylinder
        if (
            wall
            and wall.hollow == teeth.internal
            and wall.sweep > math.tau - 1e-6
            and abs(wall.diameter - teeth.tip_diameter) < 1e-4
            and wall.offset_from(ORIGIN, X) < 1e-6
        ):
            yield face, wall


def _replaced(
    solid: cq.Shape, cylinder: cq.Face, wall: Cylinder, teeth: Teeth, turn: float
) -> cq.Shape:
    """Swapping the faces directly is many times faster than a boolean operation."""
    start, end = sorted((wall.start[0], wall.end[0]))
    prism = BRepPrimAPI_MakePrism(_outline(teeth, start, turn), gp_Vec(end - start, 0, 0))
    rims = {
        edge: prism.FirstShape() if edge.Center().x < (start + end) / 2 else prism.LastShape()
        for edge in cylinder.Edges()
        if edge.IsClosed()
    }
    if len(cylinder.Edges()) != 3:
        raise InputError("cut its teeth before any hole or slot that breaks into them")
    beside = {face: rim for rim in rims for face in rim.ancestors(solid, "Face")}
    flanks = cq.Shape.cast(prism.Shape()).Faces()
    faces = [face.wrapped if teeth.internal else face.wrapped.Reversed() for face in flanks]
    for face in solid.Faces():
        if not face.isSame(cylinder):
            rim = beside.get(face)
            faces.append((_rebounded(face, rim, rims[rim], teeth) if rim else face).wrapped)
    return enclosed(faces)


def _rebounded(face: cq.Face, rim: cq.Edge, outline: TopoDS_Wire, teeth: Teeth) -> cq.Shape:
    """The flat face beside the teeth, with their outline in place of its round `rim`."""
    normal = surface_of(face).normal
    others = [wire for wire in face.Wires() if rim not in wire.Edges()]
    if normal is None or (rim in face.outerWire().Edges()) == teeth.internal:
        raise InputError("its teeth must end at flat faces, with room for the cutter to run out")
    root = half_tooth(teeth).root_diameter / 2
    for edges in (wire.Edges() for wire in others):
        points = np.vstack([points_along(edge, 2 + 48 // len(edges)) for edge in edges])
        if (teeth.side * (radii_about_x(points) - root)).max() > -0.02:
            raise InputError(f"no metal is left behind its teeth, whose root is {2 * root:.1f}")
    builder, new = BRep_Builder(), face.wrapped.EmptyCopied()
    anticlockwise = (normal[0] > 0) != teeth.internal
    builder.Add(new, outline if anticlockwise else outline.Reversed())
    for wire in others:
        builder.Add(new, wire.wrapped)
    return cq.Shape.cast(new)


def _outline(teeth: Teeth, x: float, turn: float) -> TopoDS_Wire:
    """Anticlockwise about x. Each curve is one Bezier span, which the kernel integrates exactly."""
    pitch, builder, wire = math.tau / teeth.count, BRep_Builder(), TopoDS_Wire()
    pieces = list(_pitch_pieces(teeth, x))
    starts = [
        (start[0], start[1] + turn + i * pitch) for i in range(teeth.count) for start, _ in pieces
    ]
    vertices = [
        BRepBuilderAPI_MakeVertex(gp_Pnt(x, r * math.cos(a), r * math.sin(a))).Vertex()
        for r, a in starts
    ]
    builder.MakeWire(wire)
    for i, (radius, angle) in enumerate(starts):
        ends, curve = (vertices[i], vertices[(i + 1) % len(vertices)]), pieces[i % len(pieces)][1]
        if curve is None:
            across = gp_Dir(0, math.cos(angle), math.sin(angle))
            circle = gp_Circ(gp_Ax2(gp_Pnt(x, 0, 0), gp_Dir(1, 0, 0), across), radius)
            builder.Add(wire, BRepBuilderAPI_MakeEdge(circle, *ends).Edge())
        else:
            rotation = gp_Trsf()
            rotation.SetRotation(X_AXIS, turn + i // len(pieces) * pitch)
            edge = BRepBuilderAPI_MakeEdge(curve.Transformed(rotation), *ends, 0, 1)
            builder.Add(wire, edge.Edge())
    wire.Closed(True)
    return wire


def _pitch_pieces(teeth: Teeth, x: float) -> Iterator[tuple[Array, Geom_BezierCurve | None]]:
    """From tip to tip: where each piece starts, and its curve or None for a land."""
    half, pitch = half_tooth(teeth), math.tau / teeth.count

    def mirrored(curve: Curve) -> Curve:
        return lambda t: curve(1 - t) * (1, -1) + (0, pitch)

    def piece(curve: Curve, error: float) -> tuple[Array, Geom_BezierCurve]:
        return curve(ENDS)[0], _bezier(curve, error, x)

    yield piece(half.flank, FLANK_ERROR)
    foot, fillet, error = (half.fillet or half.flank)(ENDS)[1], half.fillet, FILLET_ERROR
    if fillet is None:
        yield foot, None
    elif foot[0] * (pitch - 2 * foot[1]) > LEAST_LAND:
        yield piece(fillet, error * teeth.module)
        yield foot, None
        yield piece(mirrored(fillet), error * teeth.module)
    else:
        other = mirrored(fillet)

        def whole(t: Array) -> Array:
            first, second = fillet(np.minimum(2 * t, 1)), other(np.maximum(2 * t - 1, 0))
            return np.where((t < 0.5)[:, None], first, second)

        yield piece(whole, error * teeth.module)
    yield piece(mirrored(half.flank), FLANK_ERROR)
    yield mirrored(half.flank)(ENDS)[1], None


def _bezier(curve: Curve, error: float, x: float) -> Geom_BezierCurve:
    def flat(t: Array) -> Array:
        return from_polar(*curve(t).T)

    probes = np.linspace(0, 1, 61)
    for degree in range(3, MOST_DEGREE + 1):
        nodes = (1 - np.cos(np.linspace(0, math.pi, degree + 1))) / 2
        fitted = make_interp_spline(nodes, flat(nodes), degree)
        if np.abs(fitted(probes) - flat(probes)).max() < error:
            break
    poles = TColgp_Array1OfPnt(1, degree + 1)
    for i, (y, z) in enumerate(fitted.c, start=1):
        poles.SetValue(i, gp_Pnt(x, y, z))
    return Geom_BezierCurve(poles)
