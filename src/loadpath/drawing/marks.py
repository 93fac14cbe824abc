"""What a sheet is made of. Points are complex numbers, in mm on the paper."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from loadpath.drawing.lettering import SMALL, width_of

Points = NDArray[np.complex128]
Pen = Literal["outline", "hidden", "centre", "thin", "weld", "filled", "frame"]
# Width and dashes in mm, after ISO 128-2.
PENS: dict[Pen, tuple[float, tuple[float, ...]]] = {
    "outline": (0.35, ()),
    "hidden": (0.18, (2.2, 0.8)),
    "centre": (0.18, (6, 0.8, 0.3, 0.8)),
    "thin": (0.18, ()),
    "weld": (1.0, ()),
    "filled": (0.18, ()),
    "frame": (0.7, ()),
}
HATCH_PITCH = 2.0
ARROW = 2.5


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @classmethod
    def around(cls, points: Iterable[complex]) -> Self:
        all_ = np.fromiter(points, complex)
        x, y = all_.real, all_.imag
        return cls(complex(x.min(), y.min()), complex(x.max(), y.max()))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def middle(self) -> complex:
        return (self.low + self.high) / 2

    def placed(self, scale: float, shift: complex) -> Box:
        return Box(self.low * scale + shift, self.high * scale + shift)

    def outline(self, pen: Pen) -> Line:
        low, size = self.low, self.size
        return line(low, low + size.real, self.high, low + 1j * size.imag, low, pen=pen)


@dataclass(frozen=True, eq=False)
class Line:
    points: Points
    pen: Pen

    def placed(self, scale: float, shift: complex) -> Line:
        return Line(self.points * scale + shift, self.pen)

    def extent(self) -> Sequence[complex]:
        return list(self.points)


@dataclass(frozen=True)
class Arc:
    """Anticlockwise from `start`, in degrees."""

    centre: complex
    radius: float
    pen: Pen
    start: float = 0
    sweep: float = 360

    def placed(self, scale: float, shift: complex) -> Arc:
        return replace(self, centre=self.centre * scale + shift, radius=self.radius * scale)

    def spread(self, count: int) -> np.ndarray:
        """So many points along it, from end to end."""
        turns = np.radians(self.start + np.linspace(0, self.sweep, count))
        return self.centre + self.radius * np.exp(1j * turns)

    def extent(self) -> Sequence[complex]:
        return list(self.spread(13))


@dataclass(frozen=True, eq=False)
class Hatch:
    """Of what lies inside an odd number of the `rings`."""

    rings: Sequence[Points]
    angle: float = 45

    def placed(self, scale: float, shift: complex) -> Hatch:
        return Hatch([ring * scale + shift for ring in self.rings], self.angle)

    def extent(self) -> Sequence[complex]:
        return list(np.concatenate(self.rings))


@dataclass(frozen=True)
class Text:
    """`at` is at half the height of its capitals, and `anchor` of the way along it."""

    text: str
    at: complex
    anchor: float = 0
    upright: bool = False
    height: float = SMALL

    @property
    def way(self) -> complex:
        return 1j if self.upright else 1

    @property
    def start(self) -> complex:
        """Of its base line."""
        along = self.anchor * width_of(self.text, self.height)
        return self.at - self.way * complex(along, self.height / 2)

    def placed(self, scale: float, shift: complex) -> Text:
        return replace(self, at=self.at * scale + shift)

    def extent(self) -> Sequence[complex]:
        far = complex(width_of(self.text, self.height), 1.25 * self.height)
        return [self.start + self.way * corner for corner in (-0.3j * self.height, far)]


@dataclass(frozen=True, eq=False)
class Dimension:
    """`points` define it as in DXF, `marks` show it, and `template` has <> for its value."""

    kind: Literal["horizontal", "vertical", "x", "y", "diameter", "radius"]
    points: tuple[complex, ...]
    template: str
    marks: tuple[Line, ...]
    label: Text
    decimals: int = 2

    def placed(self, scale: float, shift: complex) -> Dimension:
        return replace(
            self,
            points=tuple(point * scale + shift for point in self.points),
            marks=tuple(mark.placed(scale, shift) for mark in self.marks),
            label=self.label.placed(scale, shift),
        )

    def extent(self) -> Sequence[complex]:
        return [*self.label.extent(), *(point for mark in self.marks for point in mark.points)]


Mark = Line | Arc | Hatch | Text | Dimension


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str  # of its files
    size: complex
    scale: float
    marks: Sequence[Mark]


def line(*points: complex, pen: Pen = "thin") -> Line:
    return Line(np.array(points, complex), pen)


def arrow(tip: complex, tail: complex) -> Line:
    back = cmath.rect(ARROW, cmath.phase(tail - tip))
    spread = 1j * math.tan(math.radians(10))
    return line(tip, tip + back * (1 + spread), tip + back * (1 - spread), pen="filled")


def box_of(marks: Iterable[Mark]) -> Box:
    return Box.around(point for mark in marks for point in mark.extent())


def shifted(marks: Iterable[Mark], shift: complex) -> Iterator[Mark]:
    return (mark.placed(1, shift) for mark in marks)
