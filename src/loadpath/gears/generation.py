"""The outline that a cutter leaves: a rack for external teeth, a shaper wheel for internal ones.

A curve gives rows of radius and angle for a parameter from 0 to 1. The angle is from the middle
of a tooth, and the curves run from its tip to the middle of the next gap.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from loadpath.base.errors import InputError
from loadpath.base.vectors import Array
from loadpath.formulas.involute import angle_with_involute, involute, turn_at
from loadpath.gears.teeth import RACKS, Teeth

Curve = Callable[[Array], Array]

LEAST_ROUNDING = 0.1  # modules
LEAST_LAND = 0.02  # modules, at the tooth's tip
ENDS = np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class HalfTooth:
    """The lands at tip and root are arcs about the axis. A spline has no fillet."""

    flank: Curve
    fillet: Curve | None

    @property
    def root_diameter(self) -> float:
        return 2 * float((self.fillet or self.flank)(ENDS)[1, 0])

    def points(self, count: int = 200) -> Array:
        steps = np.linspace(0, 1, count)
        return np.vstack([self.flank(steps), *([self.fillet(steps[1:])] if self.fillet else [])])


@lru_cache(maxsize=4096)
def half_tooth(teeth: Teeth) -> HalfTooth:
    alpha = math.radians(teeth.pressure_angle)
    base, tip = teeth.diameter / 2 * math.cos(alpha), teeth.tip_diameter / 2
    thickness = (math.pi / 2 + 2 * teeth.cut_shift * math.tan(alpha)) / teeth.count

    def angle(radius: Array) -> Array:
        return thickness + teeth.side * (involute(alpha) - turn_at(base, radius))

    fillet: Curve | None = None
    if teeth.root is None:
        fillet = _shaped(teeth, alpha) if teeth.internal else _hobbed(teeth, alpha, angle)
    form = fillet(ENDS)[0, 0] if fillet else (teeth.root or 0) / 2
    if min(tip, form) < base - 1e-9 or teeth.side * (tip - form) < 0.1 * teeth.module:
        raise InputError(f"{teeth}: no involute lies between tip and root")
    if 2 * tip * angle(np.array(tip)) < LEAST_LAND * teeth.module:
        raise InputError(f"{teeth}: the teeth come to a point")
    if angle(np.array(form)) >= math.pi / teeth.count:
        raise InputError(f"{teeth}: the gaps close before the root")
    rolls = np.sqrt(np.maximum(np.array([tip, form]) ** 2 - base**2, 0))

    def flank(t: Array) -> Array:
        radius = np.hypot(base, np.interp(t, ENDS, rolls))
        return np.column_stack([radius, angle(radius)])

    return HalfTooth(flank, fillet)


def _shaper_teeth(teeth: Teeth) -> int:
    """Enough not to trim the ring's tips, and few enough to be fed into it."""
    return min(max(teeth.count // 2, 26), 50, teeth.count - 12)


def _hobbed(teeth: Teeth, alpha: float, flank_angle: Callable[[Array], Array]) -> Curve:
    """The envelope of the rack's tip rounding, whose normal passes through the pitch point."""
    module, pitch_radius = teeth.module, teeth.diameter / 2
    dedendum, usual, _ = RACKS[teeth.rack]
    half_land = math.pi / 4 - dedendum * math.tan(alpha)
    setback = (1 - math.sin(alpha)) / math.cos(alpha)
    rounding = _rounding(teeth, usual, half_land / setback)
    aside = half_land * module - rounding * setback
    depth = (dedendum - teeth.cut_shift) * module - rounding

    def at(normal: Array) -> Array:
        along = depth * np.tan(normal)
        x, y = along + rounding * np.sin(normal), pitch_radius - depth - rounding * np.cos(normal)
        from_gap = np.arctan2(x, y) - (along - aside) / pitch_radius
        return np.column_stack([np.hypot(x, y), math.pi / teeth.count - from_gap])

    def radius(normal: float) -> float:
        return float(at(np.array([normal]))[0, 0])

    def proud_of_flank(normal: float) -> float:
        point = at(np.array([normal]))[0]
        return float(point[1] - flank_angle(point[0]))

    last = math.pi / 2 - alpha
    if pitch_radius * math.sin(alpha) ** 2 < depth + rounding * math.sin(alpha):
        # Undercut: the fillet crosses the involute instead of running into it.
        base = pitch_radius * math.cos(alpha)
        on_base = brentq(lambda normal: radius(normal) - base, 0, last)
        if proud_of_flank(on_base) < 0 < proud_of_flank(last):
            last = brentq(proud_of_flank, on_base, last)
    if at(np.linspace(0, last, 50))[:, 1].min() <= 0 or radius(0) <= 0:
        raise InputError(f"{teeth}: the cutter parts the teeth off")
    return lambda t: at(last * (1 - t))


def _shaped(teeth: Teeth, alpha: float) -> Curve:
    module, count = teeth.module, _shaper_teeth(teeth)
    if count < 12:
        raise InputError(f"{teeth}: a ring needs at least 24 teeth to be shaped")
    difference, base = teeth.count - count, module * count / 2 * math.cos(alpha)
    rise = involute(alpha) - 2 * math.tan(alpha) * teeth.cut_shift / difference
    working = angle_with_involute(rise)
    distance = module * difference / 2 * math.cos(alpha) / math.cos(working)
    ring_base, pitch_radius = base * teeth.count / count, base / math.cos(working)
    if teeth.tip_diameter / 2 < math.hypot(ring_base, distance * math.sin(working)):
        raise InputError(f"{teeth}: the shaper would trim its tips")
    dedendum, _, usual = RACKS[teeth.rack]
    outside = module * (count / 2 + dedendum)

    def aside(rounding: float) -> float:
        """The angle of the rounding's centre from the middle of the cutter's tooth."""
        flank = math.pi / (2 * count) + involute(alpha) - turn_at(base, outside - rounding)
        return float(flank - rounding / base)

    full = brentq(aside, 0, 2 * module) / module if aside(0) > 0 else 0
    rounding = _rounding(teeth, usual, full)
    centre = outside - rounding
    if centre < pitch_radius + 0.05 * module:
        raise InputError(f"{teeth}: the shift is too large for the shaper")

    def at(normal: Array) -> Array:
        turn = normal - np.arcsin(pitch_radius * np.sin(normal) / centre)
        x = centre * np.sin(turn) + rounding * np.sin(normal)
        y = centre * np.cos(turn) + rounding * np.cos(normal) + distance
        from_gap = np.arctan2(x, y) - (turn - aside(rounding)) * count / teeth.count
        return np.column_stack([np.hypot(x, y), math.pi / teeth.count - from_gap])

    return lambda t: at((math.pi / 2 - working) * (1 - t))


def _rounding(teeth: Teeth, usual: float | None, full: float) -> float:
    rounding = min(usual or full, full)
    if rounding < LEAST_ROUNDING:
        raise InputError(f"{teeth}: at this pressure angle the cutter comes to a point")
    return rounding * teeth.module
