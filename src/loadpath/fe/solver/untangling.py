"""Curving a coarse mesh to its faces can fold elements over. This unfolds them."""

import numpy as np
from scipy.optimize import minimize

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array, Index
from loadpath.fe.solver.tetrahedra import (
    EDGES,
    LATTICE,
    edge_lengths,
    jacobian_ratios,
    quadratic_slopes,
    signed_volumes,
)

LEAST_JACOBIAN = 0.08  # of the straight element's
SOUND_JACOBIAN = 0.45


_SLOPES = quadratic_slopes(LATTICE[(LATTICE == 0).sum(axis=1) >= 2] / 3)


def untangle(points: Array, elements: Index, on_faces: Index) -> Array:
    """Moves mid-edge `points`. Returns how far each element's left the faces, over its size."""
    poor = jacobian_ratios(points[elements]).min(axis=1) < SOUND_JACOBIAN
    inner = np.setdiff1d(elements[poor, 4:], on_faces)
    if len(inner):
        _bend(points, elements[np.isin(elements, inner).any(axis=1)], inner)
    true = points.copy()
    _straighten(points, elements)
    shifts = np.zeros(len(points))
    shifts[on_faces] = np.linalg.norm(points - true, axis=1)[on_faces]
    return (shifts[elements[:, 4:]] / edge_lengths(points[elements])).max(axis=1)


def _bend(points: Array, elements: Index, inner: Index) -> None:
    """Bends the edges inside the solid to follow those on its faces."""
    volumes = 6 * signed_volumes(points[elements])[:, None]
    scales = np.full(len(points), np.inf)
    np.minimum.at(
        scales,
        elements,
        np.abs(volumes) / edge_lengths(points[elements]).max(axis=1, keepdims=True) ** 2,
    )
    start, scale = points[inner], scales[inner, None]
    slopes = _SLOPES.transpose(2, 0, 1).reshape(-1, 10)

    def shortfall(shifts: Array) -> tuple[float, Array]:
        points[inner] = start + scale * shifts.reshape(-1, 3)
        nodes = points[elements].transpose(1, 2, 0).reshape(10, -1)
        a, b, c = (slopes @ nodes).reshape(3, len(_SLOPES), 3, -1)
        cofactors = (
            np.array([np.cross(*pair, axis=1) for pair in ((b, c), (c, a), (a, b))]) / volumes.T
        )
        lack = np.maximum(SOUND_JACOBIAN - (a * cofactors[0]).sum(axis=1), 0)
        pulls = slopes.T @ (-2 * lack[:, None] * cofactors).reshape(len(slopes), -1)
        by_axis = pulls.reshape(10, 3, -1).swapaxes(0, 1)
        gradient = [np.bincount(elements.T.ravel(), pull.ravel())[inner] for pull in by_axis]
        return float((lack**2).sum()), (scale * np.column_stack(gradient)).ravel()

    best = minimize(
        shortfall, np.zeros(start.size), jac=True, method="L-BFGS-B", options={"maxfun": 40}
    )
    shortfall(best.x)


def _straighten(points: Array, elements: Index) -> None:
    suspects = elements
    for _ in range(40):
        folded = suspects[~(jacobian_ratios(points[suspects]).min(axis=1) > LEAST_JACOBIAN)]
        if not len(folded):
            return
        middles, chords = folded[:, 4:], points[folded[:, EDGES]].mean(axis=2)
        points[middles] = chords + 0.85 * (points[middles] - chords)
        suspects = elements[np.isin(elements, middles).any(axis=1)]
    raise CheckError("some of its elements are inside out")
