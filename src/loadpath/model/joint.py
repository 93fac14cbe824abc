"""What every kind of joint gives the assembly and the frame."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, Self

import cadquery as cq
import numpy as np

from loadpath.base.vectors import Array
from loadpath.model.part import Instance, Part, matrix_of
from loadpath.model.tether import Tether

if TYPE_CHECKING:
    from loadpath.model.assembly import Model

ALL_HELD = (True,) * 6


@dataclass(frozen=True, eq=False)
class Drilling:
    """A round hole to cut in the instance at `path`, between two points."""

    path: str
    start: Array
    end: Array
    diameter: float


@dataclass(frozen=True, eq=False)
class Cutting:
    """Any other shape to cut from the instance at `path`."""

    path: str
    tool: cq.Shape


@dataclass(frozen=True, eq=False)
class Fitting:
    """The holes and the hardware that a joint adds."""

    drillings: list[Drilling] = field(default_factory=list)
    hardware: list[tuple[str, Part, cq.Location]] = field(default_factory=list)
    cuttings: list[Cutting] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Connection:
    """A point where two instances hold each other, along and about the rows of `axes`."""

    first: str
    second: str
    point: Array
    axes: Array
    held: tuple[bool, ...] = ALL_HELD


class JointGeometry(Protocol):
    @property
    def connections(self) -> Sequence[Connection]: ...

    @property
    def footprint(self) -> Array:
        """Points that mark out where the joint passes its load."""


@dataclass(frozen=True, eq=False)
class Joint(ABC):
    """Joints that share a `name` share their check ids, and the worst of them is reported."""

    name: str
    parts: Sequence[str]
    key: str = field(default="", kw_only=True, repr=False)  # the path of its hardware, once built

    points: ClassVar[tuple[str, ...]] = ()  # the fields that move with the assembly
    directions: ClassVar[tuple[str, ...]] = ()

    @property
    def to_cover(self) -> str:
        """What some check must cover before the machine is released; empty if nothing."""
        return self.key

    @property
    def carriers(self) -> Sequence[str]:
        """Its hardware moves with an assembly that holds all of these."""
        return self.parts

    def placed(self, prefix: str, key: str, location: cq.Location) -> Self:
        """This joint in the machine's coordinates and paths."""
        matrix = matrix_of(location)
        changes: dict[str, Any] = {
            name: np.asarray(getattr(self, name), float) @ matrix[:3, :3].T
            + (matrix[:3, 3] if name in self.points else 0)
            for name in self.points + self.directions
            if getattr(self, name) is not None
        }
        return replace(self, parts=[prefix + part for part in self.parts], key=key, **changes)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        """Holes and hardware, from the undrilled solids."""
        return Fitting()

    def tethers(self, model: Model) -> list[Tether]:
        """Those of its parts or hardware that follow two others."""
        return []

    @abstractmethod
    def measure(self, model: Model) -> JointGeometry:
        """The joint as the finished solids have it."""
