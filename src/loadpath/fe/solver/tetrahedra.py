"""Polynomials on a tetrahedron, in barycentric coordinates."""

from itertools import combinations, product

import numpy as np

from loadpath.base.vectors import Array

EDGES = np.array(list(combinations(range(4), 2)))  # the order of the mid-edge nodes
LATTICE = np.array([p for p in product(range(4), repeat=4) if sum(p) == 3])  # in thirds

_TO_CARTESIAN = np.vstack([np.eye(3), -np.ones(3)])


def quadratic(at: Array) -> Array:
    """The ten shape functions: corners, then mid-edges."""
    return np.concatenate([at * (2 * at - 1), 4 * at[..., EDGES].prod(axis=-1)], axis=-1)


def quadratic_slopes(at: Array) -> Array:
    """Their derivatives by the first three coordinates."""
    first, second = EDGES.T
    corners = (4 * at - 1)[..., None] * _TO_CARTESIAN
    edges = (
        at[..., first, None] * _TO_CARTESIAN[second] + at[..., second, None] * _TO_CARTESIAN[first]
    )
    return np.concatenate([corners, 4 * edges], axis=-2)


def cubic(at: Array) -> Array:
    """The twenty shape functions of the points of `LATTICE`."""
    s = 3 * at
    factors = np.stack([np.ones_like(s), s, s * (s - 1) / 2, s * (s - 1) * (s - 2) / 6], axis=-1)
    return factors[..., np.arange(4), LATTICE].prod(axis=-1)


def determinants(matrices: Array) -> Array:
    return (np.cross(matrices[..., 0], matrices[..., 1]) * matrices[..., 2]).sum(axis=-1)


def jacobian_ratios(nodes: Array) -> Array:
    """By element and lattice point: the curved element's Jacobian over the straight one's."""
    curved = nodes.swapaxes(1, 2)[:, None] @ quadratic_slopes(LATTICE / 3)
    return determinants(curved) / (6 * signed_volumes(nodes)[:, None])


def edge_lengths(nodes: Array) -> Array:
    return np.linalg.norm(nodes[:, EDGES[:, 0]] - nodes[:, EDGES[:, 1]], axis=2)


def signed_volumes(nodes: Array) -> Array:
    return determinants(nodes[:, :3] - nodes[:, 3:4]) / 6


def coordinates_of(points: Array, nodes: Array) -> tuple[Array, Array]:
    """Each point's coordinates in its own element, and by how far that misses the point."""
    at = np.full((len(points), 4), 0.25)
    for _ in range(4):
        miss = points - (quadratic(at)[:, None] @ nodes)[:, 0]
        slopes = nodes.swapaxes(1, 2) @ quadratic_slopes(at)
        slopes[determinants(slopes) == 0] = np.eye(3)
        at = at + np.linalg.solve(slopes, miss[..., None])[..., 0] @ _TO_CARTESIAN.T
        at[:, :3] = at[:, :3].clip(-1, 2)
        at[:, 3] = 1 - at[:, :3].sum(axis=1)
    at = at.clip(0)
    at /= at.sum(axis=1, keepdims=True)
    return at, np.linalg.norm(points - (quadratic(at)[:, None] @ nodes)[:, 0], axis=1)
