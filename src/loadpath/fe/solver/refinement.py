"""Refining the mesh until every result has settled, or is shown to be singular."""

from pathlib import Path
from tempfile import gettempdir

import numpy as np
from numpy.typing import NDArray

from loadpath.base.errors import CheckError
from loadpath.base.vectors import ORIGIN, Array, describe, moved
from loadpath.fe.solver.continuum import Continuum
from loadpath.fe.solver.elasticity import Elasticity
from loadpath.fe.solver.enrichment import enriched
from loadpath.fe.solver.field import Field, Lattice
from loadpath.fe.solver.meshing import Mesher
from loadpath.fe.solver.problem import Problem
from loadpath.fe.solver.verdict import PeakTracker
from loadpath.model.fe_result import Result

MOST_MESHES = 10
ENERGY_ERROR = 1.5  # times the tolerance: the share of strain energy in the jumps between elements
STRICTER = 0.25  # probes and frequencies settle to this share of the tolerance


def refined(problem: Problem) -> Result:
    mesher = Mesher(problem.geometry, Path(gettempdir()))  # which is the worker's own
    tracker = PeakTracker(problem, mesher.sizing)
    before: Result | None = None
    doubts: list[str] = []
    for _ in range(MOST_MESHES):
        try:
            result, doubts = _step(problem, mesher, tracker, before)
        except CheckError as error:
            raise CheckError("; ".join([str(error), *doubts[:1]])) from error
        if not doubts:
            return result
        before = result
    raise CheckError(f"after {MOST_MESHES} meshes, {doubts[0]}")


def _step(
    problem: Problem, mesher: Mesher, tracker: PeakTracker, before: Result | None
) -> tuple[Result, list[str]]:
    """Solve on the next mesh, ask for a finer one where needed, and say what is still in doubt."""
    mesh = mesher.mesh()
    solid, lattice = Continuum(problem, mesh), Lattice(mesh)
    elasticity = Elasticity(solid)
    solutions = [elasticity.solve(case) for case in problem.cases]
    cases = [Field(lattice, *solid.sample(solution.motion)) for solution in solutions]
    frequencies, shapes = elasticity.modes(problem.modes)
    modes = [Field(lattice, *solid.sample(shape)) for shape in shapes]

    def enrich(case: int, at: Array) -> tuple[float, int] | None:
        return enriched(solid, lattice, solutions[case], cases[case], at)

    peak, doubts = (
        tracker.assess(lattice, cases, elasticity.unknowns, enrich) if cases else (None, [])
    )
    reactions = np.reshape([s.reactions for s in solutions], (len(cases), len(problem.holds), 6))
    probes = lattice.locate(problem.probes)
    result = Result(
        peak,
        moved(reactions, problem.geometry.centre, ORIGIN),
        np.array([probes.of(case.stress) for case in cases]),
        np.array([probes.of(case.displacement) for case in cases]),
        frequencies,
    )
    strict = STRICTER * problem.tolerance
    if peak and len(problem.probes):
        scales = peak.stress, max(np.abs(case.displacement).max() for case in cases)
        unsettled = _unsettled(result, before, scales, strict)
        doubts += [
            f"the stress at {describe(p)} has not settled" for p in problem.probes[unsettled]
        ]
        mesher.sizing.refine(problem.probes, lattice.sizes[probes.nearest], 0.55, halo=2)

    if modes and not (before and np.allclose(frequencies, before.frequencies, rtol=strict, atol=0)):
        doubts.append("the frequencies have not settled")
        for mode in modes:
            _refine_worst(mesher, lattice, mode.energy_errors, 0.6)
    # Local refinement settles on the wrong value if the mesh far away is too stiff.
    allowed = (strict if len(problem.probes) else problem.tolerance) * ENERGY_ERROR
    for field in cases + modes:
        errors = field.energy_errors * ~mesh.on_held_line  # whose energy is infinite
        if errors.sum() > allowed:
            _refine_worst(mesher, lattice, errors, 1 - 0.6 * allowed / errors.sum())
            doubts.append("the stiffness has not settled")
    return result, doubts


def _unsettled(
    now: Result, before: Result | None, scales: tuple[float, float], share: float
) -> NDArray[np.bool_]:
    """By probe. A value under a tenth of the largest need only settle as well as that tenth."""
    if not before:
        return np.ones(now.probe_stresses.shape[1], dtype=bool)
    pairs = (
        (now.probe_stresses, before.probe_stresses),
        (now.probe_displacements, before.probe_displacements),
    )
    changes = [
        np.abs(new - old).max(axis=2) / np.maximum(np.abs(new).max(axis=2), scale / 10)
        for (new, old), scale in zip(pairs, scales, strict=True)
    ]
    return np.max(changes, axis=(0, 1)) > share


def _refine_worst(mesher: Mesher, lattice: Lattice, errors: Array, share: float) -> None:
    """Refine the fewest elements that hold that share of the error."""
    order = np.argsort(-errors, kind="stable")
    worst = order[: np.searchsorted(np.cumsum(errors[order]), share * errors.sum()) + 1]
    mesh = lattice.mesh
    mesher.sizing.refine(mesh.centres[worst], mesh.edge_lengths[worst].mean(axis=1), 0.75)
