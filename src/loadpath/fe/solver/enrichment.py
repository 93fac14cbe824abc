"""Raising the order of the elements round a peak, which costs far less than another mesh."""

import ngsolve
import numpy as np

from loadpath.base.vectors import Array
from loadpath.fe.solver.continuum import Continuum, assembled, function_of, is_oblique, times
from loadpath.fe.solver.elasticity import Solution
from loadpath.fe.solver.field import Field, Lattice, von_mises

ELEMENTS = 300


def enriched(
    solid: Continuum, lattice: Lattice, solution: Solution, field: Field, at: Array
) -> tuple[float, int] | None:
    """The share by which the peak `at` changes with quartic elements, and their unknowns.

    The displacement of the rest of the solid stays as it was. None if this cannot be done.
    """
    mesh, holds = solid.mesh, solid.problem.holds
    inside = np.zeros(len(mesh.nodes), dtype=bool)
    inside[np.argsort(np.linalg.norm(mesh.centres - at, axis=1), kind="stable")[:ELEMENTS]] = True
    if inside.all() or any(map(is_oblique, holds)):
        return None
    around = ~inside & np.isin(mesh.corners, mesh.corners[inside]).any(axis=1)
    scalars = ngsolve.H1(mesh.native, order=4)
    active = np.zeros(scalars.ndof, dtype=bool)
    for elements, state in ((inside, True), (around, False)):
        for number in np.flatnonzero(elements).tolist():
            active[list(scalars.GetDofNrs(ngsolve.ElementId(ngsolve.VOL, number)))] = state
    fixed = np.any(
        [np.zeros(3 * len(active), dtype=bool), *(solid.held(scalars, h) for h in holds)], axis=0
    )
    space = ngsolve.Compress(scalars, ngsolve.BitArray(active.tolist())) ** 3
    free = ngsolve.BitArray((~fixed[np.tile(active, 3)]).tolist())

    u, v = space.TnT()
    patch = ngsolve.dx(definedonelements=ngsolve.BitArray(inside.tolist()), bonus_intorder=1)
    weight = solid.density * ngsolve.CF(tuple(solution.case.gravity))
    residual = assembled((weight * v - solid.work(solution.motion, v)) * patch)
    for traction, force in zip(solution.case.tractions, solution.forces, strict=True):
        if np.isin(mesh.triangles[np.isin(mesh.faces, traction.faces)], mesh.corners[inside]).any():
            residual += assembled(force * v * solid.over(traction.faces))
    matrix = ngsolve.BilinearForm(solid.work(u, v) * patch, symmetric=True).Assemble().mat
    correction = function_of(space, times(matrix.Inverse(free, inverse="sparsecholesky"), residual))

    extra = np.zeros((*lattice.numbers.shape, 6))
    extra[inside] = solid.sample(correction, inside)[1]
    located = lattice.locate(at[None])
    before, after = (
        von_mises(located.of(field.stress + added))[0] for added in (0, lattice.averaged(extra))
    )
    return float(after / before - 1), int(space.ndof)
