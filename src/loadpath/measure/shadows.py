"""The rings of space that parts sweep when they turn, as boxes of length and radius.

A shadow has one row for each box: its least and greatest distance along the axis, then from it.
The boxes cover the part's surface; two parts that do not overlap at rest can only meet there.
"""

from functools import lru_cache

import numpy as np

from loadpath.base.vectors import Array, axes_along
from loadpath.measure.mesh import CHORD_ERROR, mesh_of
from loadpath.model.part import Instance, Part

GRAIN = 0.01  # mm


def shadow(instance: Instance, point: Array, axis: Array) -> Array:
    """About the line through `point`; lengths are from the machine's origin along `axis`."""
    origin, along = instance.to_local(point), instance.axes @ axis
    foot = origin - (origin @ along) * along
    boxes = _shadow(instance.part, tuple(foot.round(6) + 0.0), tuple(along.round(9) + 0.0))
    return boxes + np.array([1, 1, 0, 0]) * (instance.matrix[:3, 3] @ axis)


def nearest_edge(
    instance: Instance,
    point: Array,
    axis: Array,
    span: tuple[float, float],
    radius: float,
    outwards: bool,
) -> float | None:
    """Where the metal ends that starts from `radius`, within `span` along the axis."""
    boxes = shadow(instance, point, axis)
    near, far = boxes[
        (boxes[:, 1] > span[0] + 2 * GRAIN) & (boxes[:, 0] < span[1] - 2 * GRAIN), 2:
    ].T
    if outwards:
        edges = near[far > radius + 2 * GRAIN]
        return max(float(edges.min()), radius) if len(edges) else None
    edges = far[near < radius - 2 * CHORD_ERROR]
    return min(float(edges.max()), radius) if len(edges) else None


def orbiting(boxes: Array, distance: float) -> Array:
    """The same shadow as seen from a parallel axis at this distance."""
    near = np.maximum(boxes[:, 2] - distance, distance - boxes[:, 3]).clip(0)
    return merged(np.column_stack([boxes[:, :2], near, boxes[:, 3] + distance]))


def without_band(boxes: Array, start: float, end: float, root: float, tip: float) -> Array:
    """Without the teeth that stand between two places along the axis and two radii."""
    result = boxes.copy()
    abreast = (boxes[:, 0] > start - 2 * GRAIN) & (boxes[:, 1] < end + 2 * GRAIN)
    low, high = sorted((root, tip))
    abreast &= (boxes[:, 3] > low) & (boxes[:, 2] < high)
    result[abreast, 2:] = (np.minimum if tip > root else np.maximum)(boxes[abreast, 2:], root)
    return result


def gaps(first: Array, second: Array) -> tuple[Array, Array]:
    """For each pair of boxes, how far the second lies beyond the first, and how far from it in
    radius. The first is signed along the axis; either is zero where they overlap that way."""
    ahead = (second[:, 0] - first[:, None, 1]).clip(0) - (first[:, None, 0] - second[:, 1]).clip(0)
    apart = np.maximum(second[:, 2] - first[:, None, 3], first[:, None, 2] - second[:, 3]).clip(0)
    return ahead, apart


def merged(boxes: Array) -> Array:
    """Boxes of one length that overlap in radius become one."""
    boxes = boxes[np.lexsort((boxes[:, 2], boxes[:, 1], boxes[:, 0]))]
    new_length = np.r_[True, (np.diff(boxes[:, :2], axis=0) != 0).any(axis=1)]
    lift = np.cumsum(new_length) * (boxes[:, 3].max() + 1)
    reach = np.maximum.accumulate(boxes[:, 3] + lift)
    firsts = np.flatnonzero(np.r_[True, (boxes[:, 2] + lift)[1:] > reach[:-1]])
    return np.column_stack([boxes[firsts, :3], np.maximum.reduceat(boxes[:, 3], firsts)])


@lru_cache(maxsize=2048)
def _shadow(part: Part, point: tuple[float, ...], axis: tuple[float, ...]) -> Array:
    mesh = mesh_of(part)
    local = (mesh.vertices - point) @ axes_along(axis).T
    xs, corners = local[mesh.triangles, 0], (local[:, 1] + 1j * local[:, 2])[mesh.triangles]
    sides = np.roll(corners, 1, axis=1) - corners
    share = (-(corners * sides.conj()).real / np.maximum(np.abs(sides) ** 2, 1e-18)).clip(0, 1)
    turns = (corners * sides.conj()).imag
    around_axis = (turns > 1e-9).all(axis=1) | (turns < -1e-9).all(axis=1)
    nearest = np.where(around_axis, 0, np.abs(corners + share * sides).min(axis=1))
    boxes = np.column_stack([xs.min(axis=1), xs.max(axis=1), nearest, np.abs(corners).max(axis=1)])
    return merged(np.round(boxes / GRAIN) * GRAIN)
