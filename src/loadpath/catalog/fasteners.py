"""Metric coarse threads with their hexagon bolts, nuts and washers, and property classes."""

import re
from dataclasses import dataclass
from functools import cache

from loadpath.base.errors import InputError, unknown
from loadpath.base.names import spelling_key
from loadpath.catalog.tables import look_up, rows


@dataclass(frozen=True)
class Thread:
    """Dimensions in mm, the stress area in mm2."""

    size: str
    diameter: float
    pitch: float
    stress_area: float
    across_flats: float
    head_height: float
    nut_height: float
    washer_inner: float
    washer_outer: float
    washer_thickness: float

    @property
    def normal_hole(self) -> float:
        """The normal round hole of EN 1090-2."""
        return self.diameter + (1 if self.diameter <= 14 else 2 if self.diameter <= 24 else 3)

    @property
    def bearing_diameter(self) -> float:
        """The mean diameter of the ring where a nut rubs on its washer, inside its chamfer."""
        return (0.95 * self.across_flats + self.washer_inner) / 2

    def length_for(self, needed: float) -> float:
        """The shortest standard bolt of at least the `needed` length."""
        lengths = [length for length in _lengths(self.size) if length >= needed - 1e-6]
        if not lengths:
            raise InputError(f"no standard {self.size} bolt is {needed:.0f} mm long")
        return min(lengths)


@dataclass(frozen=True)
class Grade:
    """A property class of ISO 898-1; strengths in MPa."""

    name: str
    tensile_strength: float
    yield_strength: float


@dataclass(frozen=True)
class ThreadForm:
    """The basic profile of ISO 68-1, in mm."""

    size: str
    diameter: float
    pitch: float

    @property
    def minor_diameter(self) -> float:
        """Of the internal thread."""
        return round(self.diameter - 1.0825 * self.pitch, 2)


def thread_form(size: str) -> ThreadForm:
    """A coarse thread of the catalogue, or any diameter and pitch as in "M70x2"."""
    fine = re.fullmatch(r"m(\d+\.?\d*)x(\d+\.?\d*)", spelling_key(size))
    if not fine:
        coarse = thread(size)
        return ThreadForm(coarse.size, coarse.diameter, coarse.pitch)
    diameter, pitch = map(float, fine.groups())
    if not (diameter >= 6 and 1 <= pitch <= diameter / 6):
        raise InputError(f"thread {size}: from M6, with a pitch from 1 to a sixth of the diameter")
    return ThreadForm(f"M{diameter:g}x{pitch:g}", diameter, pitch)


def thread(size: str) -> Thread:
    """The catalogue's coarse thread of that size, with its bolt, nut and washer."""
    return look_up("thread", size, threads())


@cache
def threads() -> dict[str, Thread]:
    return {
        row["size"]: Thread(row["size"], *map(float, list(row.values())[1:-1]))
        for row in rows("threads")
    }


@cache
def grade(name: str, diameter: float) -> Grade:
    table = rows("bolt_grades")
    for row in table:
        if row["grade"] == name and diameter <= float(row["max_diameter_mm"]):
            return Grade(name, float(row["nominal_tensile_mpa"]), float(row["min_yield_mpa"]))
    raise unknown("bolt grade", name, (row["grade"] for row in table))


@cache
def _lengths(size: str) -> list[float]:
    return [float(row["length_mm"]) for row in rows("bolt_lengths") if row["size"] == size]
