"""A part that hangs between two others, and follows when they move against each other."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from loadpath.base.vectors import Array, unit
from loadpath.model.motion import turning
from loadpath.model.part import matrix_of


@dataclass(frozen=True, eq=False)
class Tether:
    """The part at `path` turns about `axis` on its first host, and keeps pointing at the second.

    `points` has one point on each host, and they never come nearer than `shortest`.
    """

    path: str
    hosts: tuple[str, str]
    points: Array
    axis: Array
    shortest: float

    def angle(self, first: Array, second: Array) -> float:
        """In degrees against the first host, once the two have moved by these matrices."""
        aim = (np.linalg.inv(first) @ second @ np.append(self.points[1], 1))[:3]
        old, new = self.points[1] - self.points[0], aim - self.points[0]
        return math.degrees(math.atan2(np.cross(old, new) @ unit(self.axis), old @ new))

    def location(self, first: cq.Location, second: cq.Location) -> cq.Location:
        """How the part moves when its hosts do."""
        angle = self.angle(matrix_of(first), matrix_of(second))
        return first * turning(self.points[0], self.axis, angle)
