"""A group of preloaded through bolts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, describe, unit, vector
from loadpath.catalog import fasteners
from loadpath.measure.contact import Contact, contact_at
from loadpath.measure.features import bores, material_along
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, Cylinder
from loadpath.model.joint import Connection, Drilling, Fitting, Joint
from loadpath.model.part import Instance, place
from loadpath.stock.fasteners import bolt, nut, washer

THREADS_PAST_NUT = 2


@dataclass(frozen=True, eq=False)
class Ply:
    instance: Instance
    thickness: float
    edge: Array  # from each bolt to the nearest edge
    pitch: Array  # from each bolt to the nearest other hole


@dataclass(frozen=True, eq=False)
class BoltGroup:
    """Bolt positions are in the plane of the joint, from their own centroid."""

    positions: Array
    hole: float
    plies: list[Ply]
    faces: list[Contact]  # between each ply and the next
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return np.vstack([face.to_world(self.positions) for face in self.faces])


@dataclass(frozen=True, eq=False)
class _Holes:
    """Those of one part along one direction. A long rail has hundreds, and as many joints."""

    walls: list[Cylinder]
    centres: Array
    diameters: Array
    spans: Array


@lru_cache(maxsize=64)
def _holes_along(instance: Instance, direction: tuple[float, ...]) -> _Holes:
    axis = np.array(direction)
    walls = [hole for hole in bores(instance) if abs(hole.axis @ axis) > 1 - 1e-9]
    centres = np.reshape([hole.centre for hole in walls], (-1, 3))
    spans = np.reshape([hole.span(np.zeros(3), axis) for hole in walls], (-1, 2))
    return _Holes(walls, centres, np.array([hole.diameter for hole in walls]), spans)


@dataclass(frozen=True, eq=False)
class Bolted(Joint):
    """`parts` are the plies in order from the head to the nut, which is the way `axis` points.

    `at` holds one point for each bolt, in or near the plies. `friction` is the slip factor.
    """

    at: Sequence[Vector]
    axis: Vector
    size: str
    grade: str = "8.8"
    friction: float = 0.2

    points = ("at",)
    directions = ("axis",)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        thread, axis = fasteners.thread(self.size), unit(self.axis)
        fitting = Fitting()
        for number, (point, spans) in enumerate(self._grips(instances), start=1):
            fitting.drillings.extend(
                Drilling(path, point + (a - 1) * axis, point + (b + 1) * axis, thread.normal_hole)
                for path, (a, b) in zip(self.parts, spans, strict=True)
            )
            head, foot = spans[0][0] - thread.washer_thickness, spans[-1][1]
            seat = foot + thread.washer_thickness
            needed = seat - head + thread.nut_height + THREADS_PAST_NUT * thread.pitch
            fitting.hardware.extend(
                (f"{name}_{number}", part, place(point + x * axis, axis))
                for name, part, x in (
                    ("bolt", bolt(thread.size, thread.length_for(needed), self.grade), head),
                    ("head_washer", washer(thread.size), head),
                    ("nut_washer", washer(thread.size), foot),
                    ("nut", nut(thread.size, self.grade), seat),
                )
            )
        return fitting

    def measure(self, model: Model) -> BoltGroup:
        axes = axes_along(self.axis)
        plies = [model[path] for path in self.parts]
        holes = [_holes_along(ply, tuple(axes[0])) for ply in plies]
        stacks = [self._stack(holes, vector(point), axes[0]) for point in self.at]
        if len({stack[0] for stack in stacks}) < len(stacks):
            raise CheckError(f"{self.parts[0]} has fewer holes than the joint has bolts")
        centres = np.array([stack[0].centre for stack in stacks])
        middle = centres.mean(axis=0)
        spans = np.array([[hole.span(middle, axes[0]) for hole in stack] for stack in stacks])
        if np.ptp(spans[:, :-1, 1], axis=0).max() > TOUCH:
            raise CheckError("its bolts do not share one plane between the plies")
        origins = [middle + x * axes[0] for x in spans[0, :-1, 1]]
        faces = [
            contact_at(*pair, o, axes) for pair, o in zip(pairwise(plies), origins, strict=True)
        ]
        positions = (centres - middle) @ axes[1:].T
        diameter = max(hole.diameter for stack in stacks for hole in stack)

        def ply(i: int) -> Ply:
            face = faces[i].faces[0] if i < len(faces) else faces[-1].faces[1]
            low, high = spans[:, i].min(), spans[:, i].max()
            abreast = np.ptp(np.clip(holes[i].spans - middle @ axes[0], low, high), axis=1) > TOUCH
            like = abreast & (holes[i].diameters <= 1.5 * diameter)
            others = (holes[i].centres[like] - middle) @ axes[1:].T
            pitch = np.sort(np.linalg.norm(positions[:, None] - others, axis=2), axis=1)
            thickness = min(stack[i].length for stack in stacks)
            edge = _edge_distances(face, others, positions)
            return Ply(
                plies[i], thickness, edge, np.where(pitch > TOUCH, pitch, np.inf).min(axis=1)
            )

        connections = [
            Connection(*pair, origin, axes)
            for pair, origin in zip(pairwise(self.parts), origins, strict=True)
        ]
        return BoltGroup(positions, diameter, [*map(ply, range(len(plies)))], faces, connections)

    def _grips(
        self, instances: Mapping[str, Instance]
    ) -> Iterator[tuple[Array, list[tuple[float, float]]]]:
        """Each bolt's point, and from there the extent of each ply along the axis."""
        if len(self.at) < 2:
            raise InputError("it needs at least two bolts")
        require_slip_factor(self.friction)
        for point in map(vector, self.at):
            spans = [nearest_span(instances[path], point, unit(self.axis)) for path in self.parts]
            self._require_tight(spans, point)
            yield point, spans

    def _stack(self, holes: list[_Holes], point: Array, axis: Array) -> list[Cylinder]:
        """The holes, one in each ply, nearest to where a bolt was declared."""
        stack: list[Cylinder] = []
        for path, candidates in zip(self.parts, holes, strict=True):
            near = stack[-1].centre if stack else point
            arms = candidates.centres - near
            along = np.abs(arms @ axis)
            across = np.sqrt(np.maximum((arms**2).sum(axis=1) - along**2, 0))
            best = np.argmin(across + 1e-4 * along) if candidates.walls else None
            if best is None or (stack and across[best] > TOUCH):
                raise CheckError(f"{path} has no hole for the bolt at {describe(near)}")
            stack.append(candidates.walls[best])
        self._require_tight([hole.span(point, axis) for hole in stack], point)
        return stack

    def _require_tight(self, spans: list[tuple[float, float]], point: Array) -> None:
        for (a, b), (before, after) in zip(pairwise(self.parts), pairwise(spans), strict=True):
            if abs(after[0] - before[1]) > TOUCH:
                raise CheckError(
                    f"{a} and {b} do not lie against each other, in that order along the axis, "
                    f"at the bolt at {describe(point)}"
                )


def require_slip_factor(friction: float) -> None:
    if not 0 < friction <= 0.5:
        raise InputError(f"EN 1993-1-8 has slip factors up to 0.5, not {friction:g}")


def nearest_span(instance: Instance, point: Array, axis: Array) -> tuple[float, float]:
    spans = material_along(instance, point, axis)
    if not spans:
        raise InputError(f"the bolt at {describe(point)} misses {instance.path}")
    return min(spans, key=lambda span: max(span[0], -span[1]))


def _edge_distances(face: shapely.Geometry, bolt_holes: Array, positions: Array) -> Array:
    """Bolt holes are no edges; the spacing rules cover them."""
    rings = shapely.get_rings(shapely.get_parts(face))
    middles = shapely.get_coordinates(shapely.centroid(rings))
    is_hole = (np.linalg.norm(middles[:, None] - bolt_holes, axis=2).min(axis=1) < 0.1) & ~np.isin(
        rings, shapely.get_exterior_ring(shapely.get_parts(face))
    )
    edges = shapely.MultiLineString(list(rings[~is_hole]))
    return shapely.distance(edges, shapely.points(positions)).round(3)
