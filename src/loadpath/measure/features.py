"""Bounds, flat faces and round features, found in the solids."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopAbs import TopAbs_REVERSED

from loadpath.base.vectors import Array
from loadpath.measure.mesh import mesh_of
from loadpath.model.features import Cylinder
from loadpath.model.part import Instance, Part


@dataclass(frozen=True, eq=False)
class Surface:
    """A face with what is known of its form: a plane's outward normal, or a cylinder."""

    face: cq.Face
    normal: Array | None = None
    point: Array | None = None
    cylinder: Cylinder | None = None


def bounds(subject: Instance | Iterable[Instance]) -> tuple[Array, Array]:
    """The lowest and highest corner in the machine's coordinates, good to 0.05 mm."""
    if isinstance(subject, Instance):
        return _bounds(subject)
    corners = np.vstack([_bounds(instance) for instance in subject])
    return corners.min(axis=0), corners.max(axis=0)


def middle(subject: Instance | Iterable[Instance]) -> Array:
    """The point halfway between the corners that `bounds` gives."""
    return np.mean(bounds(subject), axis=0)


def within(instance: Instance, point: Array) -> bool:
    """Whether the point lies in the part's own bounding box, or within a millimetre of it."""
    (low, high), local = mesh_of(instance.part).bounds, instance.to_local(point)
    return bool(((local > low - 1) & (local < high + 1)).all())


def bores(instance: Instance) -> list[Cylinder]:
    """Every complete round hole, in the machine's coordinates."""
    return [item for item in cylinders(instance) if item.hollow]


@lru_cache(maxsize=64)
def cylinders(instance: Instance) -> list[Cylinder]:
    """Every complete cylindrical surface, in the machine's coordinates."""
    return [in_machine(instance, item) for item in _complete_cylinders(instance.part)]


def in_machine(instance: Instance, wall: Cylinder) -> Cylinder:
    """One of the part's own cylinders, in the machine's coordinates."""
    return replace(wall, start=instance.to_world(wall.start), end=instance.to_world(wall.end))


@lru_cache(maxsize=1024)
def surfaces(part: Part) -> list[Surface]:
    return [surface_of(face) for face in part.solid.Faces()]


def flat_faces(part: Part) -> list[tuple[cq.Face, Array, Array]]:
    """Each with its outward normal and a point in its plane, in the part's own coordinates."""
    return [
        (s.face, s.normal, s.point)
        for s in surfaces(part)
        if s.normal is not None and s.point is not None
    ]


def round_faces(part: Part) -> list[Cylinder]:
    """The cylinder of each face that has one, whole or not, in the part's own coordinates."""
    return [surface.cylinder for surface in surfaces(part) if surface.cylinder]


def material_along(instance: Instance, point: Array, axis: Array) -> list[tuple[float, float]]:
    """Where the line through `point` runs inside the solid, as distances along `axis`."""
    intersector, direction = _intersector(instance.part), gp_Dir(*instance.axes @ axis)
    for aside in (0, 1e-4):  # a line that grazes a face has an odd number of hits
        origin = instance.to_local(point) + aside * np.array([0.3, 0.5, 0.8])
        intersector.Perform(gp_Lin(gp_Pnt(*origin), direction), -1e9, 1e9)
        along = aside * (instance.axes @ axis) @ (0.3, 0.5, 0.8)
        count = intersector.NbPnt()
        hits = sorted({round(intersector.WParameter(i + 1) + along, 6) for i in range(count)})
        if len(hits) % 2 == 0:
            return list(zip(hits[::2], hits[1::2], strict=True))
    return []


@lru_cache(maxsize=8192)
def _bounds(instance: Instance) -> tuple[Array, Array]:
    points = instance.axes.T @ mesh_of(instance.part).vertices.T + instance.matrix[:3, 3:]
    low, high = points.min(axis=1), points.max(axis=1)
    low.flags.writeable = high.flags.writeable = False
    return low, high


@lru_cache(maxsize=16)
def _intersector(part: Part) -> IntCurvesFace_ShapeIntersector:
    intersector = IntCurvesFace_ShapeIntersector()
    intersector.Load(part.solid.wrapped, 1e-6)
    return intersector


@lru_cache(maxsize=1024)
def _complete_cylinders(part: Part) -> list[Cylinder]:
    """The kernel may split one cylinder into several faces around its axis."""
    groups: defaultdict[object, list[Cylinder]] = defaultdict(list)
    for item in round_faces(part):
        ends = frozenset(tuple(end.round(3)) for end in (item.start, item.end))
        groups[ends, round(item.diameter, 3), item.hollow].append(item)
    return [
        replace(group[0], sweep=math.tau)
        for group in groups.values()
        if sum(item.sweep for item in group) > math.tau - 1e-3
    ]


def surface_of(face: cq.Face) -> Surface:
    surface = BRepAdaptor_Surface(face.wrapped)
    flipped = face.wrapped.Orientation() == TopAbs_REVERSED
    if surface.GetType() not in (GeomAbs_Plane, GeomAbs_Cylinder):
        return Surface(face)
    flat = surface.GetType() == GeomAbs_Plane
    frame = (surface.Plane() if flat else surface.Cylinder()).Position()
    origin, axis = np.array(frame.Location().Coord()), np.array(frame.Direction().Coord())
    inward = flipped == frame.Direct()
    if flat:
        return Surface(face, normal=-axis if inward else axis, point=origin)
    start, end = (origin + axis * v for v in (surface.FirstVParameter(), surface.LastVParameter()))
    sweep = surface.LastUParameter() - surface.FirstUParameter()
    diameter = round(2 * surface.Cylinder().Radius(), 6)
    return Surface(face, cylinder=Cylinder(start, end, diameter, inward, sweep))


def exact_bounds(solid: cq.Shape) -> tuple[Array, Array]:
    """CadQuery's own box grows if the solid carries a mesh."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(solid.wrapped, box, False, False)
    return np.round(box.CornerMin().Coord(), 5), np.round(box.CornerMax().Coord(), 5)
