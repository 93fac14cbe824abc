"""The faces of a solid as a shop thinks of them: flats, diameters and turned corners."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cone, GeomAbs_SurfaceOfRevolution, GeomAbs_Torus

from loadpath.base.vectors import Array
from loadpath.measure.faces import points_along
from loadpath.measure.features import surface_of
from loadpath.model.features import TOUCH, Cylinder

SQUARE = 1e-6  # the sine of an angle that counts as none


@dataclass(frozen=True, eq=False)
class Flat:
    face: cq.Face
    normal: Array

    @cached_property
    def points(self) -> Array:
        return np.vstack([points_along(edge, 5) for edge in self.face.Edges()])


@dataclass(frozen=True, eq=False)
class Wall:
    """The faces of one cylinder that lie abreast. `on` is a point in the middle of the first."""

    cylinder: Cylinder
    faces: tuple[cq.Face, ...]
    on: Array

    @property
    def whole(self) -> bool:
        """Whether it can be measured across."""
        return self.cylinder.sweep > math.pi + 0.05

    @property
    def area(self) -> float:
        return self.cylinder.sweep * self.cylinder.diameter / 2 * self.cylinder.length


@dataclass(frozen=True, eq=False)
class Corner:
    """A cone, or a torus of that `radius`, with the ends and middle of its profile."""

    face: cq.Face
    origin: Array
    axis: Array
    profile: Array
    radius: float = 0


@dataclass(frozen=True, eq=False)
class Forms:
    flats: list[Flat]
    walls: list[Wall]
    corners: list[Corner]
    others: list[cq.Face]


def axis_index(direction: Array) -> int | None:
    """Which coordinate axis it follows."""
    index = int(np.abs(direction).argmax())
    return index if np.abs(np.delete(direction, index)).max() < SQUARE else None


def forms_of(solid: cq.Shape) -> Forms:
    forms, strips = Forms([], [], [], []), defaultdict(list)
    for face in solid.Faces():
        surface = surface_of(face)
        if surface.normal is not None:
            forms.flats.append(Flat(face, surface.normal))
        elif strip := surface.cylinder:
            if strip.axis[np.abs(strip.axis).round(6).argmax()] < 0:
                strip = replace(strip, start=strip.end, end=strip.start)
            foot = strip.start - (strip.start @ strip.axis) * strip.axis
            key = *foot.round(3), *strip.axis.round(5), round(strip.diameter, 3), strip.hollow
            strips[key].append(Wall(strip, (face,), _profile(face)[1]))
        elif corner := _corner(face):
            forms.corners.append(corner)
        else:
            forms.others.append(face)
    for group in strips.values():
        forms.walls.extend(_merged(group))
    return forms


def _merged(strips: list[Wall]) -> list[Wall]:
    axis, walls = strips[0].cylinder.axis, list[Wall]()
    for strip in sorted(strips, key=lambda strip: round(float(strip.cylinder.start @ axis), 4)):
        new = strip.cylinder
        if walls and (new.start - (old := walls[-1].cylinder).end) @ axis < TOUCH:
            abreast = (new.start - old.end) @ axis < -TOUCH
            sweep = min(old.sweep + new.sweep, math.tau) if abreast else max(old.sweep, new.sweep)
            end = max(old.end, new.end, key=lambda point: point @ axis)
            faces = walls[-1].faces + strip.faces
            walls[-1] = Wall(replace(old, end=end, sweep=sweep), faces, walls[-1].on)
        else:
            walls.append(strip)
    return walls


def _profile(face: cq.Face) -> Array:
    surface = BRepAdaptor_Surface(face.wrapped)
    u = (surface.FirstUParameter() + surface.LastUParameter()) / 2
    vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 3)
    return np.array([surface.Value(u, v).Coord() for v in vs])


def _corner(face: cq.Face) -> Corner | None:
    surface = BRepAdaptor_Surface(face.wrapped)
    kind = surface.GetType()
    if kind == GeomAbs_Cone:
        axis, radius = surface.Cone().Axis(), 0
    elif kind == GeomAbs_Torus:
        axis, radius = surface.Torus().Axis(), surface.Torus().MinorRadius()
    elif kind == GeomAbs_SurfaceOfRevolution and surface.BasisCurve().GetType() == GeomAbs_Circle:
        axis, radius = surface.AxeOfRevolution(), surface.BasisCurve().Circle().Radius()
    else:
        return None
    origin, direction = np.array(axis.Location().Coord()), np.array(axis.Direction().Coord())
    return Corner(face, origin, direction, _profile(face), radius)
