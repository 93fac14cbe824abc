"""Fillet welds between two parts."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, skew, unit
from loadpath.measure.seams import seams
from loadpath.model.assembly import Model
from loadpath.model.features import Seam
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance
from loadpath.runtime.cache import cached

SHORTEST_RUN = 50.0  # mm, and 8 throats: shorter runs carry nothing (SFS 2373 6.3.7)
WELD_NOTE = ": fillet welds of throat "


@dataclass(frozen=True, eq=False)
class WeldGroup:
    """The runs that carry load, less one throat at each open end, as short straight pieces."""

    runs: list[Seam]
    starts: Array
    ends: Array
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return np.vstack([run.points for run in self.runs])

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.ends - self.starts, axis=1).sum())

    def line_forces(self, wrenches: Array) -> tuple[Array, Array]:
        """Force per length along the weld and across it, at both ends of every piece.

        The elastic method: the parts are rigid, and the weld is equally stiff in all directions.
        `wrenches` are about the group's centroid, one row for each load case.
        """
        first, last = (points - self.connections[0].point for points in (self.starts, self.ends))
        lengths = np.linalg.norm(last - first, axis=1)
        spread = sum(  # Simpson's rule, exact for a straight piece
            (weight * lengths * arm.T) @ arm
            for weight, arm in ((1 / 6, first), (2 / 3, (first + last) / 2), (1 / 6, last))
        )
        inertia = np.trace(spread) * np.eye(3) - spread
        if np.linalg.cond(inertia) > 1e6:
            raise CheckError("a single line of weld cannot carry a moment about itself")
        arms = np.vstack([first, last])
        tangents = np.tile((last - first) / lengths[:, None], (2, 1))
        turns = np.linalg.solve(inertia, wrenches[:, 3:].T).T
        force = np.array([arms @ skew(turn).T for turn in turns])
        force += wrenches[:, None, :3] / lengths.sum()
        along = (force * tangents).sum(axis=2)
        return along, force - along[..., None] * tangents


@dataclass(frozen=True, eq=False)
class Welded(Joint):
    """Fillets along every edge where the two `parts` meet and a fillet fits.

    Welds are made in the order they are declared, so earlier ones can hide an edge.
    With `stitches` (count, length), edges that run `along` a direction are stitch welded.
    """

    throat: float
    stitches: tuple[int, float] | None = None
    along: Vector | None = None

    directions = ("along",)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or not 0 < self.throat < math.inf:
            raise InputError("a weld needs two parts and a positive throat")
        if (self.stitches is None) != (self.along is None):
            raise InputError("give stitches and along together")
        return Fitting()

    def measure(self, model: Model) -> WeldGroup:
        first, second = self.parts
        inputs = model[first], model[second], self.throat * math.sqrt(2), self.weldment(model)
        edges = cached("seams", lambda: inputs, lambda: list(seams(*inputs)))
        runs = [
            run
            for edge in edges
            for run in self._stitched(edge)
            if run.closed or run.length > max(SHORTEST_RUN, 8 * self.throat) - 1e-3
        ]
        if not runs:
            raise CheckError(
                f"{first} and {second} have no edge with room for a throat of {self.throat:g}"
            )
        full = [r if r.closed else r.between(self.throat, r.length - self.throat) for r in runs]
        starts = np.vstack([run.points[:-1] for run in full])
        ends = np.vstack([run.points[1:] for run in full])
        lengths = np.linalg.norm(ends - starts, axis=1)
        centroid = lengths @ (starts + ends) / (2 * lengths.sum())
        return WeldGroup(runs, starts, ends, [Connection(first, second, centroid, np.eye(3))])

    def weldment(self, model: Model) -> list[Instance]:
        """The parts that are in the way: these two, and all that earlier welds have joined them."""
        groups = DisjointSet()
        for joint in model.joints[: model.joints.index(self) + 1]:
            if isinstance(joint, Welded):
                for path in joint.parts:
                    groups.add(path)
                groups.merge(*joint.parts)
        return [model[path] for path in sorted(groups.subset(self.parts[0]))]

    def _stitched(self, edge: Seam) -> Iterator[Seam]:
        if self.stitches is None or self.along is None:
            yield edge
            return
        count, length = self.stitches
        steps = np.diff(edge.points, axis=0)
        parallel = np.abs(steps @ unit(self.along)) > 0.999 * np.linalg.norm(steps, axis=1)
        for is_parallel, group in groupby(range(len(steps)), parallel.__getitem__):
            pieces = list(group)
            side = Seam(edge.points[pieces[0] : pieces[-1] + 2])
            if is_parallel and side.length > count * length:
                starts = np.linspace(0, side.length - length, count)
                yield from (side.between(start, start + length) for start in starts)
            else:
                yield side
