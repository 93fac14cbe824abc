"""The meshed solid in ngsolve's terms: its materials, faces and stress."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import ngsolve
import numpy as np
from numpy.typing import NDArray

from loadpath.base.vectors import Array
from loadpath.fe.solver.meshing import VolumeMesh
from loadpath.fe.solver.problem import Hold, Problem
from loadpath.fe.solver.tetrahedra import LATTICE

ALONG_AXIS = 1 - 1e-12


class Continuum:
    """Vectors hold all x unknowns, then y, then z."""

    def __init__(self, problem: Problem, mesh: VolumeMesh) -> None:
        self.problem, self.mesh = problem, mesh
        young, poisson = np.array([(body.young, body.poisson) for body in problem.bodies]).T
        self.shear = young / (2 * (1 + poisson))
        self._lame = 2 * self.shear * poisson / (1 - 2 * poisson)
        self.density = self._by_body([body.density for body in problem.bodies])
        position = ngsolve.CF((ngsolve.x, ngsolve.y, ngsolve.z))
        self.arm = position - ngsolve.CF(tuple(problem.geometry.centre))
        sides = [1 if face.domin == 0 else -1 for face in mesh.native.ngmesh.FaceDescriptors()]
        self.inward = ngsolve.CF(sides) * ngsolve.specialcf.normal(3)

    def surface(self, faces: tuple[int, ...]) -> Any:
        return self.mesh.native.Boundaries("|".join(map(str, faces)))

    def over(self, faces: tuple[int, ...]) -> Any:
        return ngsolve.ds(definedon=self.surface(faces), bonus_intorder=3)

    def work(self, u: Any, v: Any) -> Any:
        """Of the stress of one displacement on the strain of another."""
        slope = ngsolve.Grad(u)
        stress = self._by_body(self.shear) * (slope + slope.trans)
        stress += self._by_body(self._lame) * ngsolve.Trace(slope) * ngsolve.Id(3)
        return ngsolve.InnerProduct(stress, ngsolve.Grad(v)).Compile()

    def held(self, scalars: Any, hold: Hold) -> NDArray[np.bool_]:
        """The unknowns that a hold along coordinate axes fixes."""
        on = np.zeros(scalars.ndof, dtype=bool)
        if hold.faces:
            on |= np.array(list(scalars.GetDofs(self.surface(hold.faces))))
        if hold.edges:
            edges = self.mesh.native.BBoundaries("|".join(map(str, hold.edges)))
            on |= np.array(list(scalars.GetDofs(edges)))
        return np.outer((np.abs(hold.directions) > ALONG_AXIS).any(axis=0), on).ravel()

    def sample(self, motion: Any, elements: Any = slice(None)) -> tuple[Array, Array]:
        """By element and lattice point: displacement, and stress as xx, yy, zz, xy, yz, zx."""
        points, bodies = self._lattice[elements], self.mesh.bodies[elements, None, None]
        slopes = ngsolve.Grad(motion)(points.ravel()).reshape(*points.shape, 3, 3)
        rows, columns = [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]
        stress = self.shear[bodies] * (slopes[..., rows, columns] + slopes[..., columns, rows])
        stress[..., :3] += self._lame[bodies] * np.trace(slopes, axis1=2, axis2=3)[..., None]
        return motion(points.ravel()).reshape(*points.shape, 3), stress

    @cached_property
    def _lattice(self) -> Any:
        rule = ngsolve.IntegrationRule([tuple(p[:3] / 3) for p in LATTICE], [1] * len(LATTICE))
        return self.mesh.native.MapToAllElements(rule, ngsolve.VOL).reshape(-1, len(LATTICE))

    def _by_body(self, values: Sequence[float] | Array) -> Any:
        return ngsolve.CF([float(values[int(name)]) for name in self.mesh.native.GetMaterials()])


def is_oblique(hold: Hold) -> bool:
    return bool(np.abs(hold.directions[0]).max() < ALONG_AXIS)


def assembled(term: Any) -> Array:
    form = ngsolve.LinearForm(term).Assemble()
    return np.array(form.vec.FV().NumPy())


def times(matrix: Any, values: Array) -> Array:
    given, result = (ngsolve.BaseVector(len(values)) for _ in range(2))
    given.FV().NumPy()[:] = values
    result.data = matrix * given
    return np.array(result.FV().NumPy())


def function_of(space: Any, values: Array) -> Any:
    function = ngsolve.GridFunction(space)
    function.vec.FV().NumPy()[:] = values
    return function
