"""Loads as vectors whose resultants are exact on this mesh."""

from typing import Any

import ngsolve
import numpy as np

from loadpath.base.errors import within_method
from loadpath.base.vectors import ORIGIN, Array, moved
from loadpath.fe.solver.continuum import Continuum, assembled
from loadpath.fe.solver.problem import Case, Pressing, Traction


class Loading:
    """`rigid` has the six rigid motions as columns, so that it turns a load into its wrench."""

    def __init__(self, solid: Continuum, scalars: Any, space: Any) -> None:
        self._solid, self._scalars, self._space = solid, scalars, space
        one = np.arange(scalars.ndof) < solid.mesh.native.nv  # the basis is hierarchical
        position = [ngsolve.GridFunction(scalars) for _ in range(3)]
        for axis, coordinate in enumerate(position):
            coordinate.Set(solid.arm[axis], dual=True)
        values = np.concatenate([coordinate.vec.FV().NumPy() for coordinate in position])
        self.rigid = _rigid_fields(one.astype(float), values)
        self.inertia = self._spread(solid.density, ngsolve.dx)
        self._spreads: dict[tuple[int, ...], Array] = {}

    def traction(self, traction: Traction) -> tuple[Array, Any]:
        """The load, and its force per area as a function."""
        solid, over, v = self._solid, self._solid.over(traction.faces), self._space.TestFunction()
        load, force = np.zeros(len(self.rigid)), traction.pressure * solid.inward
        if traction.pressure:
            load += assembled(force * v * over)
        if traction.pressing:
            pressure = self._bearing_pressure(traction.pressing, over)
            load, force = load + pressure[0], force + pressure[1]
        if traction.wrench is not None:
            if traction.faces not in self._spreads:
                self._spreads[traction.faces] = self._spread(1, over)
            basis = self._spreads[traction.faces]
            shares = np.linalg.solve(self.rigid.T @ basis, traction.wrench - load @ self.rigid)
            even, turning = (ngsolve.CF(tuple(part)) for part in np.split(shares, 2))
            load, force = load + basis @ shares, force + even + ngsolve.Cross(turning, solid.arm)
        return load, force

    def body_load(self, case: Case) -> Array:
        carried = np.linalg.solve(self.rigid.T @ self.inertia, case.weights)
        return self.inertia[:, :3] @ case.gravity + self.inertia @ carried

    def _bearing_pressure(self, pressing: Pressing, over: Any) -> tuple[Array, Any]:
        """As springs would give that can only push, under a rigid movement of the round part."""
        solid, middle = self._solid, pressing.middle - self._solid.problem.geometry.centre
        tilt = 12 * pressing.moment / pressing.length**2
        shift, turn, start, axis = (
            ngsolve.CF(tuple(v))
            for v in (pressing.force, np.cross(tilt, pressing.axis), middle, pressing.axis)
        )
        closing = solid.inward * (shift + turn * ((solid.arm - start) * axis))
        pressure = ngsolve.IfPos(closing, closing, 0) * solid.inward
        load = assembled(pressure * self._space.TestFunction() * over)
        movement = np.concatenate([pressing.force, tilt])
        work = moved(load @ self.rigid, ORIGIN, middle) @ movement
        wanted = np.concatenate([pressing.force, pressing.moment]) @ movement
        within_method(
            work > 0.05 * wanted * ngsolve.Integrate(ngsolve.CF(1) * over, solid.mesh.native),
            "a bearing load finds no face to press on",
        )
        return wanted / work * load, float(wanted / work) * pressure

    def _spread(self, weight: Any, measure: Any) -> Array:
        """The loads of six distributions that are each shaped like a rigid motion."""
        return _rigid_fields(
            assembled(weight * self._scalars.TestFunction() * measure),
            assembled(weight * self._solid.arm * self._space.TestFunction() * measure),
        )


def _rigid_fields(one: Array, position: Array) -> Array:
    """Three translations and three rotations as columns."""
    nil, (x, y, z) = np.zeros_like(one), np.split(position, 3)
    shifts = (one, nil, nil), (nil, one, nil), (nil, nil, one)
    turns = (nil, -z, y), (z, nil, -x), (-y, x, nil)
    return np.column_stack([np.concatenate(field) for field in (*shifts, *turns)])
