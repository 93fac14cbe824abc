"""Round lengths, shoulders and seams: the plain shapes that measurements and joints speak in."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from loadpath.base.vectors import Array

TOUCH = 0.01  # mm; faces closer than this lie in one plane, axes on one line


@dataclass(frozen=True, eq=False)
class RoundLength:
    """A diameter between two points on its axis."""

    start: Array
    end: Array
    diameter: float

    @property
    def centre(self) -> Array:
        return (self.start + self.end) / 2

    @property
    def length(self) -> float:
        return round(math.dist(self.start, self.end), 6)

    @property
    def axis(self) -> Array:
        return (self.end - self.start) / math.dist(self.start, self.end)

    def offset_from(self, point: Array, axis: Array) -> float:
        """How far the farther end lies from the line through `point` along `axis`."""
        arms = np.array([self.start, self.end]) - point
        return float(np.linalg.norm(arms - np.outer(arms @ axis, axis), axis=1).max())

    def span(self, point: Array, axis: Array) -> tuple[float, float]:
        """Its extent along `axis`, measured from `point`."""
        low, high = sorted(float((end - point) @ axis) for end in (self.start, self.end))
        return low, high

    def rim_points(self, axes: Array) -> Array:
        """Four points round each end, along and against the last two of `axes`."""
        around = self.diameter / 2 * np.vstack([axes[1:], -axes[1:]])
        return np.vstack([self.start + around, self.end + around])


@dataclass(frozen=True, eq=False)
class Cylinder(RoundLength):
    """A cylindrical surface."""

    hollow: bool
    sweep: float


@dataclass(frozen=True, eq=False)
class Shoulder:
    """A flat ring about an axis, between the diameters that it covers all the way round."""

    path: str
    face: cq.Face
    inner: float
    outer: float


@dataclass(frozen=True, eq=False)
class Seam:
    """A line of points. A closed one ends on its first point."""

    points: Array

    @property
    def closed(self) -> bool:
        return math.dist(self.points[0], self.points[-1]) < 1e-6

    @property
    def distances(self) -> Array:
        steps = np.linalg.norm(np.diff(self.points, axis=0), axis=1)
        return np.concatenate([[0], np.cumsum(steps)])

    @property
    def length(self) -> float:
        return float(self.distances[-1])

    @property
    def straight(self) -> bool:
        return math.dist(self.points[0], self.points[-1]) > 0.999 * self.length

    def between(self, start: float, end: float) -> "Seam":
        along = self.distances
        kept = [start, *along[(along > start + 1e-6) & (along < end - 1e-6)], end]
        return Seam(np.array([np.interp(kept, along, axis) for axis in self.points.T]).T)
