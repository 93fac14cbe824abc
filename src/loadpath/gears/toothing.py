"""What the outline of half a tooth says about a gear, whatever drew that outline."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from loadpath.base.errors import CheckError, within_method
from loadpath.base.vectors import Array, from_polar
from loadpath.formulas.involute import involute, turn_at
from loadpath.formulas.iso6336 import Root
from loadpath.gears.generation import half_tooth
from loadpath.gears.teeth import Teeth

TRUE_FLANK = 0.001  # mm; a flank this near the involute is one
SURE_DEPTH = 0.3  # of a tooth, from its tip, that is taken to be flank


@dataclass(frozen=True, eq=False)
class Toothing:
    """`outline` has radius, and angle from the tooth's middle, from the tip to the root."""

    count: int
    outline: Array

    @property
    def tip_diameter(self) -> float:
        return 2 * float(self.outline[0, 0])

    @property
    def root_diameter(self) -> float:
        return 2 * float(self.outline[-1, 0])

    @property
    def internal(self) -> bool:
        return self.root_diameter > self.tip_diameter

    @property
    def side(self) -> int:
        return -1 if self.internal else 1

    @property
    def depth(self) -> float:
        return abs(self.tip_diameter - self.root_diameter) / 2

    @property
    def tip_thickness(self) -> float:
        return self.tip_diameter * float(self.outline[0, 1])

    @property
    def base_diameter(self) -> float:
        return 2 * self._involute[0]

    @property
    def base_pitch(self) -> float:
        return math.pi * self.base_diameter / self.count

    @property
    def base_thickness(self) -> float:
        return self.base_diameter * self._involute[1]

    @cached_property
    def form_diameter(self) -> float:
        """Where the involute ends towards the root."""
        radii = self.outline[:, 0]
        off = (np.abs(self._proud) > TRUE_FLANK) | (radii < self._involute[0])
        return 2 * float(radii[np.argmax(off) - 1 if off.any() else -1])

    @property
    def undercut(self) -> float:
        """How much of the involute is missing, at worst, square to the flank."""
        radii, base = self.outline[:, 0], self._involute[0]
        missing = [0, *-self._proud[radii >= base]]
        if radii.min() < base:
            below = int(np.argmax(radii < base))
            angle = np.interp(base, *self.outline[[below, below - 1]].T)
            missing.append(base * (self._involute[1] - angle))
        return float(max(missing))

    def module(self, pressure_angle: float) -> float:
        return float(f"{self.base_pitch / (math.pi * math.cos(math.radians(pressure_angle))):.5g}")

    def shift(self, pressure_angle: float) -> float:
        """The one that the teeth were cut at, from their thickness."""
        alpha = math.radians(pressure_angle)
        angle = self._involute[1] - self.side * involute(alpha)
        return float((angle * self.count - math.pi / 2) / (2 * math.tan(alpha)))

    def span(self) -> tuple[int, float]:
        """The teeth, or a ring's gaps, that put a calliper's jaws at mid flank, and their span."""
        middle = (self.tip_diameter + self.form_diameter) / 2
        one = self.base_pitch - self.base_thickness if self.internal else self.base_thickness
        wanted = math.sqrt(middle**2 - self.base_diameter**2)
        more = max(round((wanted - one) / self.base_pitch), 1)
        return more + 1, one + more * self.base_pitch

    def root(self, loaded_diameter: float) -> Root:
        """ISO 6336-3's section, at the 30 degree tangent or a ring's 60, under a load there."""
        height, half_chord, fillet = self._critical_point
        base, at_base = self._involute
        pressure = math.acos(min(2 * base / loaded_diameter, 1))
        load_angle = pressure - self.side * at_base + float(involute(pressure))
        arm = self.side * (base / math.cos(load_angle) - height)
        return Root(2 * half_chord, arm, fillet, math.degrees(load_angle))

    @cached_property
    def _points(self) -> Array:
        """Along the tooth's middle, and across it."""
        return from_polar(*self.outline.T)

    @cached_property
    def _involute(self) -> tuple[float, float]:
        """The base radius, which every normal of the flank passes at, and the half angle on it."""
        radii, angles = self.outline.T
        upper = int(np.argmax(np.abs(radii - radii[0]) > SURE_DEPTH * self.depth))
        if upper < 5:
            raise CheckError("its teeth have no flanks")
        points = self._points[:upper]
        steps = np.diff(points, axis=0)
        along = (steps * (points[1:] + points[:-1]) / 2).sum(axis=1) / np.hypot(*steps.T)
        base = abs(float(np.median(along)))
        at_base = angles[:upper] + self.side * turn_at(base, radii[:upper])
        within_method(
            np.ptp(at_base) * base < TRUE_FLANK, "the flanks of its teeth are not involutes"
        )
        return base, float(at_base.mean())

    @cached_property
    def _proud(self) -> Array:
        base, at_base = self._involute
        radii, angles = self.outline.T
        return base * (angles + self.side * turn_at(base, radii) - at_base)

    @cached_property
    def _critical_point(self) -> tuple[float, float, float]:
        steps = np.diff(self._points, axis=0)
        slopes = np.degrees(np.arctan2(steps[:, 1], -self.side * steps[:, 0]))
        slopes = np.unwrap(slopes, period=360)
        tangent = 60 if self.internal else 30
        crossings = np.flatnonzero((slopes[:-1] < tangent) & (slopes[1:] >= tangent))
        if not len(crossings):
            raise CheckError(f"the roots of its teeth have no fillet with a {tangent} deg tangent")
        i = crossings[-1]
        share = (tangent - slopes[i]) / (slopes[i + 1] - slopes[i])
        first, second = (self._points[i : i + 2] + self._points[i + 1 : i + 3]) / 2
        height, half_chord = first + share * (second - first)
        fillet = math.dist(first, second) / math.radians(slopes[i + 1] - slopes[i])
        return float(height), float(half_chord), fillet


@lru_cache(maxsize=4096)
def toothing_of(teeth: Teeth) -> Toothing:
    """As the cutter would leave them, without making a solid."""
    return Toothing(teeth.count, half_tooth(teeth).points())
