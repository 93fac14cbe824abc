"""Following the highest stresses from mesh to mesh, to see whether they settle or grow."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from loadpath.base.errors import within_method
from loadpath.base.vectors import Array, describe
from loadpath.fe.solver.field import Field, Lattice
from loadpath.fe.solver.problem import Problem
from loadpath.fe.solver.sizing import Sizing
from loadpath.fe.solver.spots import LINE, PEAK, RIM, SLEEVED, Spots, find_spots
from loadpath.model.fe_result import Peak, Refinement, Singularity, Surface

GROWTH = 0.04  # from one mesh to the next, twice running, marks a singular peak
MARGIN = 4  # times the tolerance: how far any stress with its error may lie above the judged one
LOW_BY = 0.7  # of the estimated error
ROUGH = 0.18  # of the wall; with larger elements a linearised stress scatters
CLOSE, MOST_RUNNERS_UP = 0.88, 4
FINER = 0.8  # a mesh counts as refined at a place if its elements there shrank to this

Enrich = Callable[[int, Array], tuple[float, int] | None]

METHODS = {
    PEAK: "peak stress",
    RIM: "stress just clear of the edge, which exceeds the linearised stress there",
    LINE: "membrane plus bending stress, linearised through the wall",
}


class PeakTracker:
    def __init__(self, problem: Problem, sizing: Sizing) -> None:
        self.problem, self.sizing = problem, sizing
        self._history: list[Refinement] = []
        self._earlier: Spots | None = None
        self._bounds: list[tuple[Lattice, Array]] = []
        self._at_edges: defaultdict[int, list[Spots]] = defaultdict(list)

    def assess(
        self, lattice: Lattice, cases: list[Field], unknowns: int, enrich: Enrich
    ) -> tuple[Peak, list[str]]:
        """The peak on this mesh and what is in doubt about it. Asks for the next mesh's sizes."""
        spots = find_spots(self.problem, lattice, cases)
        judged = spots[spots.kinds != SLEEVED]
        within_method(judged.values.max(initial=0) > 0, "the loads cause no stress")
        singular, settled, doubts = self._follow_edges(spots, _highest(judged))
        top = max([_highest(judged), *settled], key=lambda spot: spot.values[0])
        value, edge, kind = float(top.values[0]), int(top.edges[0]), int(top.kinds[0])
        judged = self._with_earlier_bounds(judged, value)
        self._bounds.append((lattice, np.max([c.equivalent + c.error for c in cases], axis=0)))
        doubts += self._rivals(judged, value)
        body = self.problem.bodies[top.bodies[0]]
        highest = max(float(case.equivalent.max()) for case in cases)
        self._record(unknowns, highest, value / body.weight)
        if not self._agrees(lattice, judged, top):
            ready = self._earlier and kind == PEAK and not doubts
            higher = enrich(int(top.cases[0]), top.points[0]) if ready else None
            if higher and abs(higher[0]) < self.problem.tolerance:
                self._record(unknowns + higher[1], highest, value * (1 + higher[0]) / body.weight)
                value *= 1 + max(higher[0], 0)
            else:
                self._earlier = top
                # At once as fine as agreement needs, since the highest reading may move on.
                for spots in (top, _runners_up(judged, top)):
                    self._refine(spots, (0.6 * ROUGH * spots.walls / spots.sizes).clip(0.15, 0.45))
                doubts.append(f"the stress at {describe(top.points[0])} has not settled")

        excess = (judged.values + judged.errors).max() / value - 1
        shown, numbers = np.unique(lattice.facets, return_inverse=True)
        by_height = sorted(singular, key=lambda number: (number != edge, -singular[number].peak))
        peak = Peak(
            "singular" if edge in singular else "converged",
            value / body.weight,
            round(float(max(self.problem.tolerance, excess)), 3),
            METHODS[kind if kind == LINE or edge in singular else PEAK],
            top.points[0],
            body.path,
            self.problem.cases[top.cases[0]].name,
            tuple(singular[number] for number in by_height),
            tuple(self._history),
            Surface(
                lattice.points[shown], numbers.reshape(-1, 3), cases[top.cases[0]].equivalent[shown]
            ),
        )
        return peak, doubts

    def _follow_edges(
        self, spots: Spots, top: Spots
    ) -> tuple[dict[int, Singularity], list[Spots], list[str]]:
        """A higher stress inside a sleeve is set aside only if it is singular."""
        singular, settled, doubts = {}, [], []
        sleeved, governing = spots[spots.kinds == SLEEVED], int(top.edges[0])
        for number in np.unique(sleeved.edges).tolist():
            edge, raw = self.problem.sharp_edges[number], _highest(sleeved[sleeved.edges == number])
            trail = self._at_edges[number]
            if trail and raw.sizes[0] > FINER * trail[-1].sizes[0]:
                trail.pop()  # no finer than before, so it only replaces that reading
            trail.append(raw)
            if raw.values[0] <= top.values[0] and not (edge.certain and number == governing):
                continue
            values = np.array([spot.values[0] for spot in trail[-3:]])
            rises = values[1:] / values[:-1] - 1
            growing = len(rises) == 2 and rises.min() > GROWTH
            if growing or edge.certain:
                weight = self.problem.bodies[raw.bodies[0]].weight
                singular[number] = Singularity(
                    raw.points[0], edge.cause, float(values[-1] / weight)
                )
            elif len(rises) == 2 and abs(rises[-1]) < self.problem.tolerance:
                settled.append(raw)
            else:
                doubts.append(f"the peak at {describe(raw.points[0])} neither settles nor grows")
                self.sizing.refine(raw.points, raw.sizes, 0.35, halo=1)
        return singular, settled, doubts

    def _with_earlier_bounds(self, spots: Spots, highest: float) -> Spots:
        """Each mesh is new, so a place may by chance be meshed worse than it already has been."""
        errors = spots.errors.copy()
        doubted = np.flatnonzero((spots.values + errors > highest) & (spots.kinds != LINE))
        weights = np.array([body.weight for body in self.problem.bodies])[spots.bodies[doubted]]
        for lattice, bounds in self._bounds:
            at = lattice.locate(spots.points[doubted])
            bound = np.maximum(at.of(bounds), bounds[at.nearest])
            above = weights * bound - spots.values[doubted]
            upheld = above > self.problem.tolerance * highest / 2
            errors[doubted[upheld]] = np.minimum(errors[doubted], above)[upheld]
        return replace(spots, errors=errors)

    def _rivals(self, spots: Spots, highest: float) -> list[str]:
        """Refine wherever the error could hide a stress higher than the highest."""
        tolerance = self.problem.tolerance
        excess = (spots.values + spots.errors) / highest - 1
        if excess.max() <= MARGIN * tolerance:
            return []
        # A coarse mesh reads low, so places are compared by what they will probably come to.
        likely = spots.values + LOW_BY * spots.errors
        needy = excess > 0.4 * MARGIN * tolerance
        rivals, room = spots[needy], (1 + 1.5 * tolerance) * likely.max() - likely[needy]
        factors = ((room / rivals.errors) ** (1 / 1.5)).clip(0.27, 0.75)
        self._refine(rivals, factors)
        return [f"the stress at {describe(spots.points[np.argmax(excess)])} has not settled"]

    def _agrees(self, lattice: Lattice, spots: Spots, top: Spots) -> bool:
        """Agreement counts only if this mesh is finer where the earlier had its peak.

        Along a ridge of equal stress the highest reading wanders, so it is enough that the earlier
        place reads the same again, with nothing much higher.
        """
        if not (earlier := self._earlier):
            return False
        if not lattice.sizes[lattice.locate(earlier.foci[:, 0]).nearest] < FINER * earlier.sizes:
            return False
        reach = 1e-6 if earlier.kinds[0] == LINE else earlier.sizes[0]
        there = (np.linalg.norm(spots.points - earlier.points, axis=1) < reach) & (
            spots.kinds == earlier.kinds
        )
        tolerance = self.problem.tolerance
        return any(
            abs(spot.values[0] / earlier.values[0] - 1) < tolerance
            and top.values[0] < (1 + 2 * tolerance) * spot.values[0]
            and spot.sizes[0] <= ROUGH * spot.walls[0]
            for spot in ([top, _highest(spots[there])] if there.any() else [top])
        )

    def _refine(self, spots: Spots, factors: Array | float) -> None:
        for points in spots.foci.swapaxes(0, 1):
            self.sizing.refine(points, spots.sizes, factors, halo=1)

    def _record(self, unknowns: int, highest: float, judged: float) -> None:
        self._history.append(Refinement(unknowns, max(highest, judged), judged))


def _runners_up(spots: Spots, top: Spots) -> Spots:
    """The rough lines that would else take the lead one after another, a mesh for each."""
    close = (spots.kinds == LINE) & (spots.values > CLOSE * top.values[0]) & (top.kinds[0] == LINE)
    rough = spots[close & (spots.sizes > ROUGH * spots.walls)]
    return rough[np.argsort(-rough.values, kind="stable")[:MOST_RUNNERS_UP]]


def _highest(spots: Spots) -> Spots:
    """A rough linearised stress may read high. It stays a rival, but does not lead."""
    return spots[np.argmax(spots.values - spots.errors * (spots.kinds == LINE), keepdims=True)]
