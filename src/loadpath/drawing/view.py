"""One view and what is to be said about it, in the solid's own millimetres."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from loadpath.base.vectors import Array
from loadpath.drawing.marks import Box, Mark

# By the axis that it looks along: the paper's right and up, and the way to the viewer.
SIDE, TOP, FRONT = range(3)
CAMERAS = {
    FRONT: np.eye(3),
    TOP: np.array([(1.0, 0, 0), (0, 0, -1), (0, 1, 0)]),
    SIDE: np.array([(0.0, 0, 1), (0, 1, 0), (-1, 0, 0)]),
}


def seen(camera: Array, point: Array) -> complex:
    return complex(camera[0] @ point, camera[1] @ point)


@dataclass(frozen=True)
class Across:
    """A diameter about a level axis, drawn somewhere between `start` and `end` on it."""

    start: complex
    end: complex
    diameter: float
    template: str


@dataclass(frozen=True)
class Remark:
    at: complex
    text: str


@dataclass(frozen=True)
class Round:
    """A circle or an arc seen end on. `toward` points at an arc's middle."""

    centre: complex
    radius: float
    kind: Literal["diameter", "radius"]
    template: str
    toward: complex | None = None


@dataclass(frozen=True)
class Balloon:
    at: complex
    text: str


@dataclass(frozen=True)
class WeldSymbol:
    at: complex
    throat: str
    extent: str
    all_round: bool
    tail: str


Callout = Remark | Round | Balloon | WeldSymbol


@dataclass(eq=False)
class View:
    """`xs` and `ys` are the points that get an ordinate from the `datum`."""

    box: Box
    datum: complex
    marks: list[Mark] = field(default_factory=list)
    title: str = ""
    xs: list[complex] = field(default_factory=list)
    ys: list[complex] = field(default_factory=list)
    overall: str = ""  # which of x and y
    above: list[Across | Remark] = field(default_factory=list)
    beside: list[Callout] = field(default_factory=list)
    # By letter: a point on each, and the way one looks.
    cutting_planes: dict[str, tuple[complex, complex]] = field(default_factory=dict)
    decimals: int = 2

    @property
    def tells_something(self) -> bool:
        return bool(self.xs or self.ys or self.above or self.beside)
