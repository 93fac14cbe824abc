"""The element sizes that have been asked for."""

from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from loadpath.base.vectors import Array

GRADING = 0.55  # how fast elements may grow with distance
OVERSIZE = 1.2  # of the mean edge over the size that netgen was asked for


class Sizing:
    def __init__(self) -> None:
        self.asked = np.zeros((0, 4))  # rows of a point and a size
        self._asking: list[Array] = []

    def refine(self, points: Array, sizes: Array, factors: Array | float, halo: int = 0) -> None:
        """`sizes` are the elements' present ones. The `halo`, in new elements, is refined too."""
        sizes = sizes / OVERSIZE
        if len(self.asked):  # netgen can overshoot what was asked; asking that again is no use
            count = [*range(1, min(8, len(self.asked)) + 1)]
            distances, near = KDTree(self.asked[:, :3]).query(points, count)
            sizes = np.minimum(sizes, (self.asked[near, 3] + GRADING * distances).min(axis=1))
        sizes = sizes * factors
        for offset in product(range(-halo, halo + 1), repeat=3):
            if np.linalg.norm(offset) <= halo:
                self._asking.append(np.column_stack([points + np.outer(sizes, offset), sizes]))

    def commit(self) -> None:
        """Take in the new requests. Of those that are close together and alike, one is enough."""
        asked = np.vstack([self.asked, *self._asking])
        asked = asked[np.argsort(asked[:, 3], kind="stable")]
        levels = np.floor(np.log2(asked[:, 3:4]))
        cells = np.hstack([np.floor(asked[:, :3] / 2 ** (levels - 1)), levels])
        self.asked, self._asking = asked[np.unique(cells, axis=0, return_index=True)[1]], []

    def refined(self, corners: Array) -> NDArray[np.bool_]:
        """Which elements are in or beside a place that was refined."""
        if not len(self.asked):
            return np.zeros(len(corners), dtype=bool)
        distances, near = KDTree(self.asked[:, :3]).query(corners)
        return (distances < 1.5 * self.asked[near, 3]).any(axis=1)
