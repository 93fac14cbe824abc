"""Geometric stiffness: how the forces in a frame stiffen or soften it as it turns."""

from functools import lru_cache

import numpy as np

from loadpath.base.vectors import Array, skew
from loadpath.solve.frame import Beam


@lru_cache(maxsize=2048)
def geometric_stiffness(beam: Beam) -> Array:
    """The geometric stiffness at the nodes, per unit of each node displacement.

    From the second-order strain energy of a rod with section force F, moment M and rotation t:
    -F.(t x (t x e))/2 - M.(t x t')/2 per length, and N r^2 twist'^2 / 2 about the shear centre.
    """
    length, (y_s, z_s) = beam.length, beam.shear_centre
    gyration = (beam.i_y + beam.i_z) / beam.area + y_s**2 + z_s**2
    per_force = np.zeros((12, 12, 6))  # per force at the far end's shear centre
    for s, weight in zip(*_GAUSS, strict=True):
        rotation, rate = _rotations((s + 1) / 2, length)
        part = np.einsum("ai,abf,bj->ijf", rotation, _ALONG_X, rotation)
        per_moment = np.einsum("ai,mab,bj->ijm", rotation, _SKEWS, rate) / 2
        per_moment += per_moment.transpose(1, 0, 2)
        part[:, :, 3:] += per_moment
        part[:, :, :3] += per_moment @ skew(np.array([length * (1 - s) / 2, 0, 0]))
        part[:, :, 0] += gyration * np.outer(rate[0], rate[0])
        per_force += part * weight * length / 2

    off_centre = np.eye(6)
    off_centre[4:, 0] = -z_s, y_s  # the axial force acts at the centroid
    far_force = off_centre @ beam.local_stiffness[6:] @ beam.to_local
    kernel = np.einsum("ijf,fk->kij", per_force, far_force)
    kernel = (beam.to_local.T @ kernel @ beam.to_local).transpose(1, 2, 0)
    for i, sign in enumerate((1, -1)):
        arm = beam.ends[i] + (0, y_s, z_s) @ beam.axes - beam.nodes[i].point
        turn = slice(6 * i + 3, 6 * i + 6)
        on_arm = sign * far_force[:3].T @ beam.axes
        kernel[turn, turn] += swing(arm, on_arm).transpose(1, 2, 0)
    return kernel


def _rotations(s: float, length: float) -> tuple[Array, Array]:
    """The section's three rotations at share `s` of the length, and their rates."""
    slope = np.array([6 * s * (s - 1) / length, 1 - 4 * s + 3 * s**2, 0, s * (3 * s - 2)])
    curve = np.array([(12 * s - 6) / length, 6 * s - 4, 0, 6 * s - 2]) / length
    shapes = np.zeros((2, 3, 12))
    for shape, twist, bend in zip(
        shapes, ((1 - s, s), (-1 / length, 1 / length)), (slope, curve), strict=True
    ):
        bend[2] = -bend[0]
        shape[0, [3, 9]] = twist
        shape[1, [2, 4, 8, 10]] = bend * (-1, 1, -1, 1)
        shape[2, [1, 5, 7, 11]] = bend
    return shapes[0], shapes[1]


def swing(arm: Array, force: Array) -> Array:
    """The rotational stiffness that forces give at the end of rigid arms, as a pendulum has."""
    outer = force[..., :, None] * arm[..., None, :]
    pull = np.trace(outer, axis1=-2, axis2=-1)[..., None, None]
    return pull * np.eye(3) - (outer + outer.swapaxes(-1, -2)) / 2


_SKEWS = np.array([skew(axis) for axis in np.eye(3)])
_ALONG_X = swing(np.array([1.0, 0, 0]), np.eye(6, 3)).transpose(1, 2, 0)
_GAUSS = np.polynomial.legendre.leggauss(3)
