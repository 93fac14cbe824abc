"""Linear elasticity on one mesh: displacements, reactions and natural frequencies."""

from dataclasses import dataclass
from typing import Any

import ngsolve
import numpy as np
from numpy.typing import NDArray
from scipy.linalg import null_space, qr
from scipy.sparse import block_diag, csr_array
from scipy.sparse.linalg import LinearOperator, eigsh

from loadpath.base.errors import CheckError, within_method
from loadpath.base.vectors import Array
from loadpath.fe.solver.continuum import Continuum, function_of, is_oblique, times
from loadpath.fe.solver.loading import Loading
from loadpath.fe.solver.meshing import VolumeMesh
from loadpath.fe.solver.problem import Case, Hold

IMBALANCE = 1e-3  # of the loads
PENALTY = 1e5  # of the solid's own stiffness, for holds that follow no coordinate axis
KG = 1e-3  # N s2/mm


@dataclass(frozen=True, eq=False)
class Solution:
    case: Case
    motion: Any
    forces: list[Any]  # per area, for each of the case's tractions
    reactions: Array  # by hold, about the geometry's centre


class Elasticity:
    """Movement that no hold prevents is allowed only if the loads balance in it."""

    def __init__(self, solid: Continuum) -> None:
        self._solid, problem = solid, solid.problem
        self._scalars = _scalar_space(solid.mesh)
        self._space = self._scalars**3
        self.unknowns: int = self._space.ndof
        if self.unknowns > problem.max_unknowns:
            raise CheckError(
                f"its mesh needs {self.unknowns} unknowns, past the limit of {problem.max_unknowns}"
            )
        self._loading = Loading(solid, self._scalars, self._space)
        self._scale = np.repeat([1, 1 / problem.geometry.diagonal], 3)
        self._held = [solid.held(self._scalars, hold) for hold in problem.holds]
        self._fixed = np.any([np.zeros(self.unknowns, dtype=bool), *self._held], axis=0)

        form = ngsolve.BilinearForm(self._space, symmetric=True)
        form += solid.work(*self._space.TnT()) * ngsolve.dx(bonus_intorder=1)
        self._springs = {}
        for hold in filter(is_oblique, problem.holds):
            spring = self._spring(hold)
            form += spring
            self._springs[hold] = ngsolve.BilinearForm(spring, check_unused=False).Assemble().mat
        self._matrix = form.Assemble().mat
        self._loose = self._loose_motions()
        free = ngsolve.BitArray((~self._fixed & ~self._pins()).tolist())
        self._inverse = self._matrix.Inverse(free, inverse="sparsecholesky")

    def solve(self, case: Case) -> Solution:
        rigid = self._loading.rigid
        tractions = [self._loading.traction(traction) for traction in case.tractions]
        vectors = [*(load for load, _ in tractions), self._loading.body_load(case)]
        load = np.sum(vectors, axis=0)
        within_method(
            np.abs(load[~self._fixed]).max(initial=0) > 0,
            f"case {case.name} has no load outside its supports",
        )
        motion = self._respond(load)
        reactions = self._reactions(motion, load)

        # A pressure that balances itself has no resultant, so its size is taken point by point.
        corners = rigid[:, :3].sum(axis=1) > 0.5
        size = sum(
            max(np.linalg.norm(v @ rigid * self._scale), np.abs(v[corners]).sum()) for v in vectors
        )
        left = load @ rigid + reactions.sum(axis=0)
        if not np.linalg.norm(left * self._scale) <= IMBALANCE * size:
            force, moment = np.linalg.norm(left.reshape(2, 3), axis=1).round(3)
            cause = "the supports let it move" if self._loose.size else "the reactions are wrong"
            raise CheckError(
                f"in case {case.name} {cause}: {force:.4g} N and {moment:.4g} Nmm do not balance"
            )
        return Solution(
            case, function_of(self._space, motion), [f for _, f in tractions], reactions
        )

    def modes(self, count: int) -> tuple[Array, list[Any]]:
        """The lowest natural frequencies in Hz, rigid motions left out, and their shapes."""
        if not count:
            return np.zeros(0), []
        u, v = self._scalars.TnT()
        form = ngsolve.BilinearForm(KG * self._solid.density * u * v * ngsolve.dx).Assemble()
        values, columns, starts = form.mat.CSR()
        one = csr_array((np.array(values), np.array(columns), np.array(starts, dtype=np.int64)))
        mass = block_diag([one] * 3, format="csr")
        flexibility = LinearOperator(mass.shape, self._respond, dtype=float)
        start = self._respond(mass @ np.random.default_rng(0).normal(size=self.unknowns))
        squares, shapes = eigsh(mass, count, mass, sigma=0, OPinv=flexibility, v0=start, tol=1e-7)
        return np.sqrt(np.sort(squares)) / (2 * np.pi), [
            function_of(self._space, s) for s in shapes.T
        ]

    def _reactions(self, motion: Array, load: Array) -> Array:
        """An unknown that two holds share counts for the first."""
        residual = times(self._matrix, motion) - load
        reactions, counted = [], np.zeros(self.unknowns, dtype=bool)
        for hold, held in zip(self._solid.problem.holds, self._held, strict=True):
            force = residual * (held & ~counted)
            if hold in self._springs:
                force -= times(self._springs[hold], motion)
            reactions.append(force @ self._loading.rigid)
            counted |= held
        return np.reshape(reactions, (-1, 6))

    def _spring(self, hold: Hold) -> Any:
        u, v = self._space.TnT()
        normal = ngsolve.CF(tuple(hold.directions[0]))
        stiffness = PENALTY * self._solid.shear.max() / ngsolve.specialcf.mesh_size
        return stiffness * (u * normal) * (v * normal) * self._solid.over(hold.faces)

    def _loose_motions(self) -> Array:
        """Combinations of the six rigid motions, as columns, that no hold prevents."""
        rigid = self._loading.rigid * self._scale
        blocks = [np.zeros((1, 6)), rigid[self._fixed]]
        for spring in self._springs.values():
            forces = np.column_stack([times(spring, motion) for motion in rigid.T])
            blocks.append(forces / np.abs(forces).max())
        return self._scale[:, None] * null_space(np.linalg.qr(np.vstack(blocks), mode="r"), 1e-7)

    def _pins(self) -> NDArray[np.bool_]:
        """One unknown for each loose motion. Balanced loads put no force on them."""
        pins = np.zeros(self.unknowns, dtype=bool)
        if self._loose.size:
            order = qr((self._loading.rigid @ self._loose).T, mode="r", pivoting=True)[1]
            pins[order[: self._loose.shape[1]]] = True
        return pins

    def _respond(self, load: Array) -> Array:
        """Inertia takes what little is out of balance, and loose motion is left out."""
        motions, inertia = self._loading.rigid @ self._loose, self._loading.inertia @ self._loose
        mass = motions.T @ inertia
        motion = times(self._inverse, load - inertia @ np.linalg.solve(mass, load @ motions))
        return motion - motions @ np.linalg.solve(mass, motion @ inertia)


def _scalar_space(mesh: VolumeMesh) -> Any:
    if mesh.cubic.all():
        return ngsolve.H1(mesh.native, order=3)
    space = ngsolve.H1(mesh.native, order=2, order_policy=ngsolve.ORDER_POLICY.VARIABLE)
    for number in np.flatnonzero(mesh.cubic).tolist():
        element = mesh.native[ngsolve.ElementId(ngsolve.VOL, number)]
        for node in (*element.edges, *element.faces):
            space.SetOrder(node, 3)
    space.UpdateDofTables()
    return space
