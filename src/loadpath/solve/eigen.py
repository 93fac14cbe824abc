"""Elastic buckling and natural frequencies of a frame."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import compress

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from loadpath.base.vectors import Array
from loadpath.solve.frame import Frame, freedoms
from loadpath.solve.geometric import geometric_stiffness, swing
from loadpath.solve.statics import Statics

MODES = 8
FAR_OFF = 15  # past this load factor, buckling costs a member under a tenth of its strength
NEVER = 1e4  # load factors are reported up to this
NOTABLE_SHARE = 0.1  # of the most that any one part has


def critical_factors(frame: Frame, results: Sequence[Statics]) -> list[dict[str, float]]:
    """For each case and each part, the load factor of the first buckling mode it takes part in.

    Modes are flexural, torsional and lateral-torsional together. Warping stiffness is left out,
    which lowers the factors of open sections. A part takes part if its load drives the mode or if
    it bends in it. One in none of the modes found gets the factor of the last: its own is later.
    """
    solver = _EigenSolver(frame)
    kernels = np.array([geometric_stiffness(beam) for beam in frame.beams]).reshape(-1, 12, 12, 12)
    index = np.array([freedoms(*beam.nodes) for beam in frame.beams], dtype=int).reshape(-1, 12)
    owners = [beam.nodes[0].owner for beam in frame.beams] + [node.owner for node in frame.nodes]
    cases = []
    for result in results:
        beams = np.einsum("bijk,bk->bij", kernels, result.displacements.ravel()[index])
        blocks = [*zip(index, beams, strict=True), *_arm_blocks(frame, result)]
        cases.append(_by_owner(frame, solver, list(zip(owners, blocks, strict=True))))
    return cases


def _by_owner(
    frame: Frame, solver: _EigenSolver, blocks: list[tuple[str, tuple[Array, Array]]]
) -> dict[str, float]:
    """A few slender parts can fill the lowest modes, so the search goes on without their loads."""
    factors: dict[str, float] = {}
    unloaded: set[str] = set()
    reached = 0.0
    while reached < FAR_OFF and (left := [item for item in blocks if item[0] not in unloaded]):
        values, shapes = solver.largest(-frame.assemble([block for _, block in left]), MODES)
        driving = _leaders([(owner, (i, -matrix)) for owner, (i, matrix) in left], shapes)
        yielding = _leaders(solver.beam_blocks, shapes)
        floor, before = reached, len(unloaded)
        for value, drivers, yielders in zip(values, driving, yielding, strict=True):
            reached = max(floor, 1 / max(value, 1 / NEVER))
            if value > 1 / NEVER:
                unloaded |= drivers
                for owner in drivers | yielders:
                    factors.setdefault(owner, reached)
        if len(unloaded) == before:
            break
    return {owner: factors.get(owner, reached) for owner, _ in blocks}


def _leaders(blocks: list[tuple[str, tuple[Array, Array]]], shapes: Array) -> list[set[str]]:
    """For each mode, the owners whose blocks hold a notable share of its energy."""
    energy = {owner: np.zeros(shapes.shape[1]) for owner, _ in blocks}
    for owner, (i, matrix) in blocks:
        energy[owner] += (shapes[i] * (matrix @ shapes[i])).sum(axis=0)
    shares = np.reshape(list(energy.values()), (-1, shapes.shape[1])).T
    return [set(compress(energy, row >= NOTABLE_SHARE * row.max(initial=0))) for row in shares]


def modes(frame: Frame, count: int, added: list[tuple[Array, Array]]) -> tuple[list[float], Array]:
    """The lowest frequencies and their shapes, with blocks of mass `added` to that of the beams."""
    blocks = [(freedoms(*beam.nodes), beam.mass_matrix) for beam in frame.beams]
    mass_matrix = frame.assemble(blocks + added)
    solver = _EigenSolver(frame)
    scale = 1 / solver.rayleigh(mass_matrix)
    values, shapes = solver.largest(mass_matrix * scale, count)
    real = values > 0
    return [math.sqrt(scale / value) / math.tau for value in values[real]], shapes[:, real]


class _EigenSolver:
    """Solves `matrix x = value K x` against a frame's stiffness K."""

    def __init__(self, frame: Frame) -> None:
        blocks = frame.stiffness_blocks()
        owners = (beam.nodes[0].owner for beam in frame.beams)
        self.beam_blocks = list(zip(owners, blocks, strict=False))
        self.stiffness = frame.assemble(blocks)
        self.factors = splu(self.stiffness)
        self.start = np.random.default_rng(0).normal(size=self.stiffness.shape[0])

    def rayleigh(self, matrix: sparse.csc_array) -> float:
        """A rough value of the largest eigenvalue."""
        shape = self.factors.solve(matrix @ self.start)
        return float(shape @ (matrix @ shape) / (shape @ (self.stiffness @ shape)))

    def largest(self, matrix: sparse.csc_array, count: int) -> tuple[Array, Array]:
        if matrix.shape[0] <= 300:
            values, shapes = linalg.eigh(matrix.toarray(), self.stiffness.toarray())
            return values[::-1][:count], shapes[:, ::-1][:, :count]
        # The shift makes the tolerance absolute, so values near zero need not be told apart.
        shift = 0.01
        inverse = LinearOperator(matrix.shape, self.factors.solve, dtype=float)
        values, shapes = eigsh(
            matrix + shift * self.stiffness,
            count,
            self.stiffness,
            Minv=inverse,
            which="LA",
            v0=self.factors.solve(self.start),
            tol=1e-4,
        )
        return values[::-1] - shift, shapes[:, ::-1]


def _arm_blocks(frame: Frame, result: Statics) -> list[tuple[Array, Array]]:
    """One block for each node, from the loads and links that act on its arms."""
    acting = [(load.node, load.point, load.wrench[:3]) for load in result.loads]
    for link, force in zip(frame.links, result.link_forces, strict=True):
        sides = zip(link.nodes[::-1], (1, -1), strict=False)
        acting += [(node, link.point, sign * force[:3] @ link.axes) for node, sign in sides]
    arms = np.array([point - node.point for node, point, _ in acting])
    blocks = np.zeros((len(frame.nodes), 3, 3))
    swings = swing(arms, np.array([force for *_, force in acting]))
    np.add.at(blocks, [node.index for node, *_ in acting], swings)
    return [(freedoms(node)[3:], block) for node, block in zip(frame.nodes, blocks, strict=True)]
