"""How a part or sub-assembly may move against the rest, between limits."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import cadquery as cq
import numpy as np

from loadpath.base.errors import InputError
from loadpath.base.vectors import Array, Vector, skew, unit, vector
from loadpath.model.part import matrix_of


def turning(point: Vector, axis: Vector, degrees: float) -> cq.Location:
    """The movement that turns by `degrees` about the axis through `point`."""
    there = cq.Location(cq.Vector(*point))
    return there * cq.Location(cq.Vector(), cq.Vector(*axis), degrees) * there.inverse


def turning_matrix(point: Array, axis: Vector, degrees: float) -> Array:
    cross, angle, matrix = skew(unit(axis)), math.radians(degrees), np.eye(4)
    matrix[:3, :3] += math.sin(angle) * cross + (1 - math.cos(angle)) * cross @ cross
    matrix[:3, 3] = point - matrix[:3, :3] @ point
    return matrix


@dataclass(frozen=True, eq=False)
class Motion(ABC):
    """`limits` are counted from where `moving` stands in the model, which must lie within them."""

    name: str
    moving: str
    axis: Vector
    limits: tuple[float, float]

    unit: ClassVar[str]
    longest: ClassVar[float]

    def __post_init__(self) -> None:
        unit(self.axis)
        low, high = self.limits
        if not (low <= 1e-9 and high >= -1e-9 and 0 < high - low <= self.longest):
            raise InputError(
                f"motion {self.name}: its limits must run from at most 0 to at least 0, "
                f"over no more than {self.longest:g} {self.unit}"
            )

    @property
    def to_cover(self) -> str:
        return f"{self.name}//motion"

    @abstractmethod
    def location(self, amount: float) -> cq.Location: ...

    @abstractmethod
    def matrix(self, amount: float) -> Array:
        """The same as a 4 by 4 matrix, which searches make far faster."""

    def placed(self, prefix: str, location: cq.Location) -> Self:
        """This motion in the machine's coordinates and paths."""
        axis = matrix_of(location)[:3, :3] @ unit(self.axis)
        return replace(self, moving=prefix + self.moving, axis=axis)

    def advanced(self, amount: float) -> Self:
        """As seen from that far along it."""
        low, high = self.limits
        if not (math.isfinite(amount) and low - 1e-9 <= amount <= high + 1e-9):
            raise InputError(
                f"{self.name} goes from {low:g} to {high:g} {self.unit}, not to {amount:g}"
            )
        return replace(self, limits=(low - amount, high - amount))


@dataclass(frozen=True, eq=False)
class Sliding(Motion):
    """The sub-assembly `moving` slides along `axis`, between `limits` in mm from where it is."""

    unit = "mm"
    longest = 1e6

    def location(self, amount: float) -> cq.Location:
        return cq.Location(cq.Vector(*amount * unit(self.axis)))

    def matrix(self, amount: float) -> Array:
        matrix = np.eye(4)
        matrix[:3, 3] = amount * unit(self.axis)
        return matrix


@dataclass(frozen=True, eq=False)
class Turning(Motion):
    """The sub-assembly `moving` turns about the `axis` through `at`, right-handed.

    The `limits` are in degrees from where it is modelled.
    """

    at: Vector = (0, 0, 0)

    unit = "degrees"
    longest = 360

    def location(self, amount: float) -> cq.Location:
        return turning(self.at, self.axis, amount)

    def matrix(self, amount: float) -> Array:
        return turning_matrix(vector(self.at), self.axis, amount)

    def placed(self, prefix: str, location: cq.Location) -> Self:
        at = matrix_of(location)[:3] @ np.append(vector(self.at), 1)
        return replace(super().placed(prefix, location), at=at)
