"""Drawing triangles with numpy, so that no display or graphics driver is needed."""

import numpy as np
from numpy.typing import NDArray

from loadpath.base.vectors import Array, Index, unit

BATCH = 2000  # triangles at a time, which keeps the arrays in the cache


def lighting(normals: Array) -> Array:
    return 0.45 + 0.65 * np.clip(normals @ unit((-0.35, -0.6, 0.7)), 0, 1)


def nearest_triangles(corners: Array, normals: Array, width: int, height: int) -> Index:
    """Which triangle each pixel shows. The buffer holds depth and triangle in one number."""
    slope = -normals[:, :2] / normals[:, 2:]
    offset = corners[:, 0, 2] - (slope * corners[:, 0, :2]).sum(axis=1)
    buffer = np.full(width * height, -1, dtype=np.int64)
    for first in range(0, len(corners), BATCH):
        triangle, y, left, right = _scan_lines(corners[first : first + BATCH], height)
        triangle += first
        at_zero = offset[triangle] + slope[triangle, 1] * y
        line, x = whole_numbers(left.clip(0, width), right.clip(0, width))
        depth = (256 * (at_zero[line] + slope[triangle, 0][line] * x)).astype(np.int64)
        np.maximum.at(buffer, (y * width)[line] + x, depth << 32 | triangle[line])
    return np.where(buffer < 0, -1, buffer & 0xFFFFFFFF).reshape(height, width)


def _scan_lines(corners: Array, height: int) -> tuple[Index, Index, Array, Array]:
    """For each pixel row that a triangle crosses: the triangle, the row and the two sides."""
    in_order = np.take_along_axis(corners, corners[..., 1:2].argsort(axis=1), axis=1)
    (x_0, x_1, x_2), (y_0, y_1, y_2) = in_order[..., 0].T, in_order[..., 1].T
    t, y = whole_numbers(y_0.clip(0, height), y_2.clip(0, height))

    def side(x_a: Array, y_a: Array, x_b: Array, y_b: Array) -> Array:
        return x_a[t] + (y - y_a[t]) * ((x_b - x_a) / np.maximum(y_b - y_a, 1e-9))[t]

    long = side(x_0, y_0, x_2, y_2)
    short = np.where(y < y_1[t], side(x_0, y_0, x_1, y_1), side(x_1, y_1, x_2, y_2))
    return t, y, np.minimum(long, short), np.maximum(long, short)


def whole_numbers(low: Array, high: Array) -> tuple[Index, Index]:
    """Every whole number from each `low` up to its `high`, and which span it is in."""
    first = np.ceil(low).astype(int)
    counts = np.ceil(high).astype(int) - first
    span = np.repeat(np.arange(len(first)), counts)
    return span, np.arange(len(span)) - (np.cumsum(counts) - counts - first)[span]


def outlines(seen: Index, owners: np.ndarray, normals: Array) -> NDArray[np.bool_]:
    """Pixels where the part changes, or its surface turns sharply."""
    owners, normals = np.append(owners, -1), np.vstack([normals, (0, 0, 1)])  # the background
    lines = np.zeros(seen.shape, dtype=bool)
    for axis in (0, 1):
        beside = seen.take(np.arange(-1, seen.shape[axis] - 1).clip(0), axis)
        differ = seen != beside
        a, b = seen[differ], beside[differ]
        lines[differ] |= (owners[a] != owners[b]) | ((normals[a] * normals[b]).sum(axis=1) < 0.7)
    return lines
