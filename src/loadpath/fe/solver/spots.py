"""Every stress that could be the judged one: peaks outside the sleeves, and linearised stress."""

from dataclasses import dataclass, fields, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from loadpath.base.vectors import Array, Index
from loadpath.fe.solver.field import Field, Lattice, von_mises
from loadpath.fe.solver.linearisation import linearised
from loadpath.fe.solver.problem import ARC_PIECES, Problem, SharpEdge

PEAK, RIM, LINE, SLEEVED = range(4)
INSIDE, BESIDE = 0.97, 1.25  # distances from a sharp edge, over the radius of its sleeve
HOTTEST = 60  # elements that are searched for a peak between their lattice points
NOTABLE = 0.7  # of the peak; an edge with less stress than this round it is not linearised


@dataclass(frozen=True, eq=False)
class Spots:
    """Places with their weighted stress in the worst case, its likely error and the mesh size."""

    points: Array
    foci: Array  # three points where the mesh decides the value; the size is that at the first
    walls: Array  # the length of a line through the wall, or infinity
    values: Array
    errors: Array
    sizes: Array
    cases: Index
    bodies: Index
    kinds: Index
    edges: Index  # the sharp edge that each belongs to, or -1

    def __getitem__(self, which: Index | NDArray[np.bool_]) -> "Spots":
        return Spots(*(getattr(self, field.name)[which] for field in fields(self)))


def find_spots(problem: Problem, lattice: Lattice, cases: list[Field]) -> Spots:
    weights = np.array([body.weight for body in problem.bodies])

    def spots(
        points: Array,
        values: Array,
        errors: Array,
        near: Index,
        *labels: object,
        bodies: Index | None = None,
    ) -> Spots:
        bodies, highest = lattice.bodies[near] if bodies is None else bodies, values.max(axis=0)
        return Spots(
            points,
            points[:, None].repeat(3, axis=1),
            np.full(len(points), np.inf),
            weights[bodies] * highest,
            weights[bodies] * ((values + errors).max(axis=0) - highest),
            lattice.sizes[near],
            values.argmax(axis=0),
            bodies,
            *(np.broadcast_to(np.asarray(label), len(points)) for label in labels),
        )

    stress = np.stack([case.stress for case in cases], axis=1)
    values, errors = (
        np.array([getattr(c, name) for c in cases]) for name in ("equivalent", "error")
    )
    everywhere = np.arange(len(lattice.points))
    sleeves, depths = _sleeves(problem, lattice.points, lattice.on_faces)
    kinds = np.select([depths < INSIDE, sleeves >= 0], [SLEEVED, RIM], PEAK)
    found = [spots(lattice.points, values, errors, everywhere, kinds, sleeves)]
    clear = np.flatnonzero((kinds != SLEEVED)[lattice.numbers].all(axis=1))
    highest = found[0].values[lattice.numbers[clear]].max(axis=1)
    at, points = lattice.between(clear[np.argsort(-highest, kind="stable")[:HOTTEST]])
    near = at.nearest
    found.append(
        spots(points, von_mises(at.of(stress)).T, errors[:, near], near, kinds[near], sleeves[near])
    )
    notable = NOTABLE * found[0].values[kinds != SLEEVED].max(initial=0)
    high = KDTree(lattice.points[found[0].values + found[0].errors >= notable])

    for number, (edge, rim) in enumerate(zip(problem.sharp_edges, _rims(problem), strict=True)):
        lengths = np.linalg.norm(edge.ends - edge.starts, axis=1)
        lines = np.flatnonzero(high.query((edge.starts + edge.ends) / 2)[0] < 0.7 * lengths)
        if not len(lines):
            continue
        at = lattice.locate(rim)
        on_rim = spots(
            rim, von_mises(at.of(stress)).T, errors[:, at.nearest], at.nearest, RIM, number
        )
        found.append(on_rim[at.misses < 0.1 * on_rim.sizes])
        linear, doubt, along = linearised(lattice, stress, errors, edge, lines)
        near, far = along[:, ARC_PIECES // 2], along[:, -1 - ARC_PIECES // 2]
        # A section at a bond must be carried by the weaker part.
        met = np.hstack([lattice.bodies[along], np.tile(edge.bodies, (len(lines), 1))])
        weakest = met[np.arange(len(lines)), weights[met].argmax(axis=1)]
        through = spots(edge.starts[lines], linear, doubt, near, LINE, number, bodies=weakest)
        rounded = (edge.cuts[lines, -1] != edge.cuts[lines, -2]).any(axis=1)
        foci = (
            lattice.points[near],
            edge.starts[lines],
            lattice.points[np.where(rounded, far, near)],
        )
        found.append(replace(through, foci=np.stack(foci, axis=1), walls=lengths[lines]))
    return Spots(*(np.concatenate([getattr(s, f.name) for s in found]) for f in fields(Spots)))


@lru_cache(maxsize=1)
def _rims(problem: Problem) -> list[Array]:
    """For each sharp edge, the points round its sleeve that lie in no other."""
    if not (edges := problem.sharp_edges):
        return []
    points, faces = np.vstack([e.rim for e in edges]), np.concatenate([e.rim_faces for e in edges])
    on_faces = np.column_stack([np.arange(len(points)), faces])[faces >= 0]
    clear = _sleeves(problem, points, on_faces.astype(np.intp))[1] >= INSIDE
    each = np.split(clear, np.cumsum([len(edge.rim) for edge in edges])[:-1])
    return [edge.rim[own] for edge, own in zip(edges, each, strict=True)]


def _sleeves(problem: Problem, points: Array, on_faces: Index) -> tuple[Index, Array]:
    """For each point: the sharp edge whose sleeve it is in or beside, or -1, and how far out."""
    owners, depths = np.full(len(points), -1), np.full(len(points), BESIDE)
    for number, edge in enumerate(problem.sharp_edges):
        reach = BESIDE * edge.radii.max()
        low, high = edge.path.min(axis=0) - reach, edge.path.max(axis=0) + reach
        near = np.flatnonzero(((points > low) & (points < high)).all(axis=1))
        by_face = np.zeros(len(problem.geometry.face_sizes))
        by_face[list(edge.face_radii)] = list(edge.face_radii.values())
        limits = np.full(len(points), np.inf)
        limits[on_faces[:, 0]] = 0
        np.maximum.at(limits, on_faces[:, 0], by_face[on_faces[:, 1]])
        near = near[limits[near] > 0]
        distances, radii = _from_path(edge, points[near])
        shares = distances / np.minimum(radii, limits[near])
        deeper = shares < depths[near]
        owners[near[deeper]], depths[near[deeper]] = number, shares[deeper]
    return owners, depths


def _from_path(edge: SharpEdge, points: Array) -> tuple[Array, Array]:
    """The distance of each point from the edge, and the sleeve's radius there."""
    steps = np.diff(edge.path, axis=0)
    piece = KDTree(edge.path[:-1] + steps / 2).query(points)[1]
    arms, steps = points - edge.path[piece], steps[piece]
    share = ((arms * steps).sum(axis=1) / (steps**2).sum(axis=1)).clip(0, 1)
    radii = (1 - share) * edge.radii[piece] + share * edge.radii[piece + 1]
    return np.linalg.norm(arms - share[:, None] * steps, axis=1), radii
