"""Membrane plus bending stress along lines through the wall.

Elements miss the part of a section's force that lies very near a singular edge. The force and the
moment are therefore summed on a detour round it, which by equilibrium carries the same.
"""

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array, Index
from loadpath.fe.solver.field import Lattice, von_mises
from loadpath.fe.solver.problem import ARC_PIECES, SharpEdge

# Round a curved edge some force leaves through the sides of the detour. This much, times the detour
# over the edge's radius, makes up for the most that was seen: a deep groove in a bent shaft.
SIDE_LOSS = 0.4
CANCELLING = 0.5  # what is left of the stresses' own errors once they are summed

_TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
_WHOLE = (np.arange(200) + 0.5) / 200


def linearised(
    lattice: Lattice, stress: Array, errors: Array, edge: SharpEdge, lines: Index
) -> tuple[Array, Array, Index]:
    """By case and line: the stress at the worse end and its error. Then the lattice points on it.

    Through-thickness stress and transverse shear have no bending part. The result is never less
    than that of the section's own tractions, which triaxial stress at the corner would lower.
    """
    starts, tangents, cuts = edge.starts[lines], edge.tangents[lines], edge.cuts[lines]
    lengths = np.linalg.norm(edge.ends[lines] - starts, axis=1, keepdims=True)
    through = (edge.ends[lines] - starts) / lengths
    axes = np.stack([np.cross(through, tangents), through, tangents], axis=1)
    middles, steps = (cuts[:, 1:] + cuts[:, :-1]) / 2, np.diff(cuts, axis=1)
    at = lattice.locate(middles.reshape(-1, 3))
    if (
        at.misses > np.maximum(lattice.sizes[at.nearest], 0.1 * lengths.repeat(steps.shape[1]))
    ).any():
        raise CheckError("a line through the wall at a sharp edge leaves the mesh")
    tensors = at.of(stress).reshape(*steps.shape[:2], -1, 6)[..., _TENSOR]
    local = np.einsum("lia,lpcab,ljb->clpij", axes, tensors, axes, optimize=True)

    # Along a curved edge the section widens with the distance from its centre, as a shaft's does.
    places, bends = middles - starts[:, None], edge.curvatures[lines]
    widths = np.abs(1 - np.einsum("lpa,la->lp", places, bends))
    whole = np.abs(1 - (bends * through).sum(axis=1, keepdims=True) * lengths * _WHOLE)
    area, centre, inertia = _moments(whole * lengths / len(_WHOLE), lengths * _WHOLE)
    aside, depths, _ = np.einsum("lia,lpa->ilp", axes, places)
    normals = np.einsum("lia,lpa->lpi", axes, np.cross(steps, tangents[:, None]))
    forces = np.einsum("clpij,lpj,lp->iclp", local, normals, widths)
    moments = (forces * (depths - centre)).sum(axis=-1, keepdims=True)
    moments[0] -= (forces[1] * aside).sum(axis=-1, keepdims=True)
    moments[1] = 0
    faces = np.hstack([np.zeros_like(lengths), lengths])
    direct, across, along = forces.sum(axis=-1, keepdims=True) / area + moments / inertia * (
        faces - centre
    )

    influence = widths * np.linalg.norm(steps, axis=2) * np.abs(depths - centre)

    # Equilibrium says nothing of the other stresses, which are fitted on the straight part.
    straight = slice(ARC_PIECES, -ARC_PIECES)
    weights, depths, local = widths[:, straight], depths[:, straight], local[:, :, straight]
    total, middle, spread = _moments(weights, depths)
    means = np.einsum("clpij,lp->ijcl", local, weights / total)[..., None]
    slope = np.einsum("clp,lp->cl", local[..., 2, 2], weights * (depths - middle) / spread)[
        ..., None
    ]
    others = np.broadcast_arrays(means[1, 1], means[2, 2] + slope * (faces - middle), means[1, 2])
    full = np.stack([direct, *others[:2], across, others[2], along], axis=-1)
    near = at.nearest.reshape(len(lines), -1)
    # They jump at a bond, so there only the tractions count.
    whole_body = (np.ptp(lattice.bodies[near], axis=1) == 0) & (edge.bodies[0] == edge.bodies[1])
    tractions = von_mises(full * (1, 0, 0, 1, 0, 1))
    worst = np.maximum(von_mises(full) * whole_body[:, None], tractions).max(axis=-1)
    detours = np.linalg.norm(cuts[:, ARC_PIECES] - starts, axis=1)
    worst *= 1 + edge.certain * SIDE_LOSS * detours * np.linalg.norm(bends, axis=1)
    doubt = np.sqrt((errors[:, near] ** 2 * influence).sum(axis=-1) / influence.sum(axis=-1))
    return worst, CANCELLING * doubt, near


def _moments(weights: Array, depths: Array) -> tuple[Array, Array, Array]:
    """For each line: the sum, the centre, and the second moment about it."""
    total = weights.sum(axis=1, keepdims=True)
    centre = (weights * depths).sum(axis=1, keepdims=True) / total
    return total, centre, (weights * (depths - centre) ** 2).sum(axis=1, keepdims=True)
