"""The piece of stock that a part is made from, and the work of getting the part out of it."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.base.vectors import Array
from loadpath.catalog.profiles import Profile
from loadpath.cost.features import volume_of
from loadpath.measure.features import flat_faces
from loadpath.measure.mass import mass_properties
from loadpath.measure.mesh import mesh_of
from loadpath.model.features import Cylinder
from loadpath.model.part import Part
from loadpath.model.stock_form import Block, Plate, RoundBar
from loadpath.stock.profiles import profile_face

FIT = 0.6  # mm that a part may exceed the size in its stock's name, which may be rounded
NOISE = 1e-4  # of a blank's volume
STEEPEST_CUT = 0.48  # the x of a sawn end's normal


@dataclass(frozen=True)
class Blank:
    description: str
    volume: float  # mm3
    spare: float = 0  # mm3 left to remove after cutting, sawing and drilling
    cut_length: float = 0  # mm
    saw_cuts: int = 0

    @property
    def machined(self) -> float:
        return self.spare if self.spare > NOISE * self.volume else 0.0


def blank_of(part: Part, holes: list[Cylinder]) -> Blank:
    points, undrilled = mesh_of(part).vertices, mass_properties(part).volume + volume_of(holes)
    match part.form:
        case Plate(thickness) if thickness:
            return _plate(part, thickness, holes)
        case RoundBar(diameter):
            return _round(points, diameter, undrilled)
        case Block(sides):
            return _block(points, sorted(sides), undrilled)
        case Profile() as section:
            return _section(part, section, undrilled)
    if part.stock.strip():
        return Blank(f"{part.stock}, taken at the part's own size", undrilled)
    options = _block(points, [0, 0], undrilled), _round(points, 0, undrilled)
    return min(options, key=lambda blank: blank.volume)


def _plate(part: Part, thickness: float, holes: list[Cylinder]) -> Blank:
    mesh = mesh_of(part)
    fitting = [axis for axis in (2, 1, 0) if mesh.size[axis] <= thickness + FIT]
    if not fitting:  # bent or built up: what is not its two faces is cut edge
        volume = mass_properties(part).volume
        walls = sum(math.pi * hole.diameter * hole.length for hole in holes)
        edges = mesh.manifold.surface_area() - 2 * volume / thickness - walls
        return Blank(
            f"Plate {thickness:g}, bent or built up",
            volume + volume_of(holes),
            cut_length=max(edges, 0) / thickness,
        )
    axes = np.roll(np.eye(4)[:3], 2 - fitting[0], axis=0)  # the thickness last
    shadow = mesh.manifold.transform(axes).project()
    rings = [shapely.Polygon(ring) for ring in shadow.to_polygons()]
    cut, hidden = _without_holes(rings, holes, axes[:, :3])
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.MultiPolygon(rings)))
    width, length = sorted(math.dist(corners[1], corners[i]) for i in (0, 2))
    return Blank(
        f"Plate {length:.0f} x {width:.0f} x {thickness:g}",
        length * width * thickness,
        shadow.area() * thickness - mesh.manifold.volume() - volume_of(hidden),
        cut_length=sum(ring.length for ring in cut),
    )


def _without_holes(
    rings: list[shapely.Polygon], holes: list[Cylinder], axes: Array
) -> tuple[list[shapely.Polygon], list[Cylinder]]:
    """The rings of a plate's outline that are not drilled, and the holes that it does not show."""
    centres = np.array([axes[:2] @ hole.centre for hole in holes]).reshape(-1, 2)
    diameters = np.array([hole.diameter for hole in holes])
    cut, shown = [], set[int]()
    for ring in rings:
        near = np.linalg.norm(centres - ring.centroid.coords[0], axis=1) < FIT
        alike = np.flatnonzero(near & (np.abs(diameters - ring.length / math.pi) < FIT))
        shown.update(alike.tolist())
        if not len(alike):
            cut.append(ring)
    return cut, [hole for i, hole in enumerate(holes) if i not in shown]


def _round(points: Array, stated: float, undrilled: float) -> Blank:
    """Along x if the part fits the bar that way, else along the axis that takes least metal."""
    columns, options = np.ascontiguousarray(points.T), []
    for axis in range(3):
        u, v = columns[axis - 1], columns[axis - 2]
        centres = (0, 0), ((u.min() + u.max()) / 2, (v.min() + v.max()) / 2)
        needed = 2 * math.sqrt(min(((u - a) ** 2 + (v - b) ** 2).max() for a, b in centres))
        option = max(round(needed, 2), stated), float(np.ptp(columns[axis]))
        if needed <= stated + FIT:
            options = [option]
            break
        options.append(option)
    diameter, length = min(options, key=lambda size: size[0] ** 2 * size[1])
    volume = math.pi / 4 * diameter**2 * length
    return Blank(f"Round {diameter:g} x {length:.0f}", volume, volume - undrilled, saw_cuts=1)


def _block(points: Array, stated: list[float], undrilled: float) -> Blank:
    extents = np.ptp(points, axis=0).round(2).tolist()
    options = [
        [*map(max, sorted(extents[:axis] + extents[axis + 1 :]), stated), extents[axis]]
        for axis in range(3)
    ]
    fitting = [sides for sides in options if math.dist(sides[:2], stated) < FIT]
    sides = min(fitting or options, key=math.prod)
    volume, name = math.prod(sides), " x ".join(f"{side:g}" for side in sides)
    return Blank(f"Block {name}", volume, volume - undrilled, saw_cuts=1)


def _section(part: Part, section: Profile, undrilled: float) -> Blank:
    area, length = profile_face(section).Area(), float(mesh_of(part).size[0])
    return Blank(
        f"{section.designation}, {length:.0f} long",
        area * length,
        area * _sawn_length(part, section) - undrilled,
        saw_cuts=2,
    )


def _sawn_length(part: Part, section: Profile) -> float:
    """Along the section's centroid, so that what a mitre takes off is not machined too."""
    points, (low, high) = mesh_of(part).vertices, mesh_of(part).bounds
    centre = (low + high) / 2
    if section.shape == "channel":
        centre[1] = mass_properties(part).centre[1]
    reach = {True: high[0] - centre[0], False: centre[0] - low[0]}
    for _, normal, point in flat_faces(part):
        if abs(normal[0]) < STEEPEST_CUT:
            continue
        if (points @ normal).max() < point @ normal + FIT:  # a saw could pass
            end = bool(normal[0] > 0)
            reach[end] = min(reach[end], (point - centre) @ normal / abs(normal[0]))
    return float(sum(reach.values()))
