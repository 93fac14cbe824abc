"""Parts that overlap, and parts that nothing holds."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import manifold3d
import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from loadpath.base.vectors import axes_along
from loadpath.measure.features import bounds
from loadpath.measure.mesh import CHORD_ERROR, mesh_of
from loadpath.measure.round_features import round_fits
from loadpath.model.part import Instance, Part

SUSPECT_VOLUME = 0.2  # mm3; meshes that share more than this are settled on the exact solids
SKIN_ERROR = 0.01  # mm
PAST_A_FIT = 0.3  # mm, where a chamfer or fillet is still within the facets
ATTACHED_GAP = 0.5  # mm; parts this close count as touching

Pose = tuple[Part, Part, tuple[float, ...]]


def overlaps(instances: Sequence[Instance]) -> Iterator[tuple[Instance, Instance, float]]:
    """Every pair that shares volume, with that volume in mm3."""
    known: dict[Pose, float] = {}
    for first, second in _neighbours(instances, -1e-3):
        pose = _pose(first, second)
        if pose not in known:
            small, large = _manifolds(pose)
            shared = small ^ large
            suspect = shared.volume() > SUSPECT_VOLUME < _beyond_facets(shared, first, second)
            solids = first.solid.intersect(second.solid).Solids() if suspect else []
            known[pose] = sum(abs(solid.Volume()) for solid in solids)
        if known[pose] > 0:
            yield first, second, known[pose]


def gap(first: Instance, second: Instance) -> float:
    """The distance between two parts, counted up to twice the gap that still is touching."""
    return _gap(_pose(first, second))


def loose_parts(instances: Sequence[Instance]) -> list[Instance]:
    """The parts that no chain of touching parts joins to the largest group."""
    groups = DisjointSet(instances)
    for first, second in _neighbours(instances, ATTACHED_GAP):
        if not groups.connected(first, second) and gap(first, second) <= ATTACHED_GAP:
            groups.merge(first, second)
    largest = max(instances, key=groups.subset_size)
    return [item for item in instances if not groups.connected(item, largest)]


def _beyond_facets(shared: manifold3d.Manifold, first: Instance, second: Instance) -> float:
    """How much of it, given in the second's coordinates, lies outside the skins of round fits.

    There the exact solids share one cylinder, and only the flat facets of their meshes overlap.
    """
    for fit in round_fits(first, second):
        radius, length = fit.diameter / 2, fit.length + 2 * PAST_A_FIT
        sides = int(np.pi * np.sqrt(radius / (2 * SKIN_ERROR))) + 8
        rings = [
            manifold3d.CrossSection.circle(r, sides)
            for r in (radius + SKIN_ERROR, radius - 1.2 * CHORD_ERROR)
        ]
        axes = (axes_along(fit.axis) @ second.axes.T)[[1, 2, 0]]
        start = second.to_local(fit.start - PAST_A_FIT * fit.axis)
        shared -= (rings[0] - rings[1]).extrude(length).transform(np.column_stack([axes.T, start]))
    return float(shared.volume())


def _neighbours(instances: Sequence[Instance], margin: float) -> list[tuple[Instance, Instance]]:
    """Pairs whose boxes come within `margin`, the simplest pairs first, found by a sweep in x."""
    low, high = np.array([bounds(item) for item in instances]).transpose(1, 0, 2)
    if margin > 0:
        margin += 2 * CHORD_ERROR
    size = [len(mesh_of(item.part).triangles) for item in instances]
    order = np.argsort(low[:, 0], kind="stable")
    stops = np.searchsorted(low[order, 0], high[order, 0] + margin)
    pairs = []
    for rank, i in enumerate(order):
        near = order[rank + 1 : stops[rank]]
        near = near[((low[near] < high[i] + margin) & (low[i] < high[near] + margin)).all(axis=1)]
        pairs += [sorted((i, j), key=lambda k: (size[k], instances[k].part.name)) for j in near]
    pairs.sort(key=lambda pair: size[pair[0]] + size[pair[1]])
    return [(instances[i], instances[j]) for i, j in pairs]


def _pose(first: Instance, second: Instance) -> Pose:
    """Two parts and where the first lies in the second's coordinates. Hardware repeats these."""
    relative = (np.linalg.inv(second.matrix) @ first.matrix)[:3]
    return first.part, second.part, tuple(relative.round(9).ravel().tolist())


def _manifolds(pose: Pose) -> tuple[manifold3d.Manifold, manifold3d.Manifold]:
    first, second, relative = pose
    moved = mesh_of(first).manifold.transform(np.reshape(relative, (3, 4)))
    return moved, mesh_of(second).manifold


@lru_cache(maxsize=4096)
def _gap(pose: Pose) -> float:
    first, second = _manifolds(pose)
    return float(first.min_gap(second, 2 * ATTACHED_GAP))
