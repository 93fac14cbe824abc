"""A length cut out of a member, to be studied alone under the forces in its two cuts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq
import numpy as np

from loadpath.base.errors import InputError
from loadpath.base.vectors import Array, Vector, both, moved, vector
from loadpath.fe.conditions import Force, Hardware, SolidLoad
from loadpath.fe.regions import Region, faces
from loadpath.measure.mass import mass_properties
from loadpath.measure.mesh import mesh_of
from loadpath.measure.strength import thickness_of
from loadpath.model.features import TOUCH
from loadpath.model.loads import LineLoad, points_of, wrench_of
from loadpath.model.part import Instance
from loadpath.solve.structure import FrameSolution


@dataclass(frozen=True, eq=False)
class Piece(Instance):
    """What lies from `start` to `end` along the x axis of the `whole`."""

    whole: Instance
    start: float
    end: float

    @cached_property
    def cuts(self) -> list[tuple[float, int, Region]]:
        """Each with its place along x and the way that it faces."""
        xs = mesh_of(self.whole.part).vertices[:, 0]
        return [
            (x, way, faces(self, lambda face, x=x: self._lies_at(face, x)))  # type: ignore[misc]
            for x, way in ((self.start, -1), (self.end, 1))
            if xs.min() + TOUCH < x < xs.max() - TOUCH
        ]

    def holds(self, points: Array, what: str) -> bool:
        """Whether all of the points lie on it; they may not lie on both sides of a cut."""
        xs = self.to_local(np.reshape(points, (-1, 3)))[:, 0]
        for x, _, _ in self.cuts:
            if xs.min() - TOUCH < x < xs.max() + TOUCH:
                raise InputError(f"the piece of {self.path} is cut through {what}")
        return all((xs[0] - x) * way < 0 for x, way, _ in self.cuts)

    def share_of(self, load: LineLoad) -> LineLoad | None:
        first, last = ends = points_of(load)
        a, b = self.to_local(ends)[:, 0]
        low, high = np.sort((np.array([self.start, self.end]) - a) / (b - a)).clip(0, 1)
        start, end = first + np.outer((low, high), last - first)
        share = replace(load, start=start, end=end, force=(high - low) * vector(load.force))
        return share if high > low else None

    def from_the_rest(self, frame: FrameSolution, case: int) -> Iterator[SolidLoad]:
        for x, way, region in self.cuts:
            wrench = way * frame.section_forces(self.path, [x])[case, 0] @ both(self.axes)
            yield Force(region, wrench[:3], self.to_world((x, 0, 0)), wrench[3:])
        # The frame spreads a member's weight more evenly than its solid has it.
        gravity, own = vector(frame.load_cases[case].gravity), mass_properties(self)
        excess = np.append(-own.mass * gravity, np.zeros(3))
        for weight in frame.members[self.path].weight(gravity):
            if isinstance(weight, LineLoad) and (share := self.share_of(weight)):
                excess += moved(wrench_of(share), points_of(share).mean(axis=0), own.centre)
        yield Hardware(excess, own.centre)

    def _lies_at(self, face: cq.Face, x: float) -> bool:
        box = face.moved(self.location.inverse).BoundingBox()
        return max(abs(box.xmin - x), abs(box.xmax - x)) < TOUCH


def piece(member: Instance, start: Vector, end: Vector) -> Piece:
    """The length of a member between its sections through two points."""
    if not member.part.member:
        raise InputError(f"{member.path} is no member, so the forces inside it are not known")
    low, high = sorted(member.to_local(np.array([vector(start), vector(end)]))[:, 0].round(3))
    size = 4 * float(np.abs(mesh_of(member.part).vertices).max())
    if not high - low > 1:
        raise InputError(f"the piece of {member.path} has no length")
    slab = cq.Solid.makeBox(high - low, size, size, (low, -size / 2, -size / 2))
    xs = mesh_of(member.part).vertices[:, 0]
    if high < xs.min() + 1 or low > xs.max() - 1:
        raise InputError(f"the piece lies off {member.path}")
    solid, blank = member.part.solid.intersect(slab), thickness_of(member.part)
    part = replace(member.part, solid=solid, member="", shaft=False, blank=blank)
    return Piece(member.path, part, member.location, member, float(low), float(high))
