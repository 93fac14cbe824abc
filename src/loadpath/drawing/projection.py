"""The exact edges of one solid as seen from one side, and its section."""

import math
from collections.abc import Iterator

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopoDS import TopoDS_Shape

from loadpath.base.vectors import Array
from loadpath.drawing.marks import Arc, Hatch, Line, Pen, Points
from loadpath.measure.faces import points_along


def edges_seen(solid: cq.Shape, camera: Array, hidden: bool) -> list[Line | Arc]:
    """Edges where faces meet at a tangent are left out, as ISO 128 has it."""
    algorithm = HLRBRep_Algo()
    algorithm.Add(solid.wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*camera[2]), gp_Dir(*camera[0]))))
    algorithm.Update()
    algorithm.Hide()
    result = HLRBRep_HLRToShape(algorithm)
    groups: list[tuple[Pen, TopoDS_Shape]] = [("outline", result.VCompound())]
    groups.append(("outline", result.OutLineVCompound()))
    if hidden:
        groups += [("hidden", result.HCompound()), ("hidden", result.OutLineHCompound())]
    distinct: dict[object, Line | Arc] = {}
    for pen, shape in groups:
        for edge in () if shape.IsNull() else cq.Shape.cast(shape).Edges():
            mark = stroke_of(edge, pen)
            distinct.setdefault(_trace(mark), mark)
    return list(distinct.values())


def _trace(mark: Line | Arc) -> object:
    """Equal for edges that lie behind each other, whose dashes would fill each other's gaps."""
    if isinstance(mark, Arc):
        return tuple(np.round([mark.centre, mark.radius, mark.start, mark.sweep], 3))
    return frozenset(mark.points.round(3).tolist())


def stroke_of(edge: cq.Edge, pen: Pen) -> Line | Arc:
    """An edge that lies in a plane of constant z."""
    curve = BRepAdaptor_Curve(edge.wrapped)
    if curve.GetType() == GeomAbs_Line:
        return Line(flattened(points_along(edge, 2)), pen)
    if curve.GetType() == GeomAbs_Circle:
        circle = curve.Circle()
        centre = complex(*circle.Location().Coord()[:2])
        arms = flattened(points_along(edge, 5)) - centre
        sweep = math.degrees(curve.LastParameter() - curve.FirstParameter())
        first = arms[0 if (arms[1] / arms[0]).imag > 0 else -1]
        start = 0 if sweep > 360 - 1e-6 else round(float(np.angle(first, deg=True)), 9) % 360
        return Arc(centre, circle.Radius(), pen, start, sweep)
    path = shapely.LineString(points_along(edge, 129)[:, :2]).simplify(0.002)
    return Line(flattened(shapely.get_coordinates(path)), pen)


def flattened(points: Array) -> Points:
    return points[:, 0] + 1j * points[:, 1]


def far_half(solid: cq.Shape) -> tuple[cq.Shape, shapely.Geometry]:
    """What lies behind the plane z = 0, and the metal that the plane cuts."""
    reach = 2 * (solid.BoundingBox().DiagonalLength + solid.BoundingBox().center.Length)
    half = solid.intersect(cq.Solid.makeBox(2 * reach, 2 * reach, reach, (-reach,) * 3))
    cut = [
        shapely.Polygon(_ring(face.outerWire()), [_ring(wire) for wire in face.innerWires()])
        for face in half.Faces()
        if face.geomType() == "PLANE" and max(abs(v.Z) for v in face.Vertices()) < 1e-5
        if abs(face.Center().z) < 1e-5
    ]
    return half, shapely.union_all(shapely.make_valid(cut))


def _ring(wire: cq.Wire) -> Array:
    points: list[Array] = []
    runs = [points_along(edge, 2 if edge.geomType() == "LINE" else 17) for edge in wire.Edges()]
    while runs:
        here = points[-1] if points else runs[0][0]
        gaps = np.linalg.norm(np.array([run[[0, -1]] for run in runs]) - here, axis=2)
        index, end = np.unravel_index(gaps.argmin(), gaps.shape)
        points += list(runs.pop(index)[:: -1 if end else 1])
    return np.array(points)[:, :2]


def hatched(area: shapely.Geometry, angle: float = 45) -> Iterator[Hatch]:
    for piece in shapely.get_parts(area):
        if piece.area > 1e-3:
            rings = shapely.get_rings(piece.simplify(0.01))
            yield Hatch([flattened(shapely.get_coordinates(ring)) for ring in rings], angle)
