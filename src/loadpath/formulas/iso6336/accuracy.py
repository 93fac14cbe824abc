"""Flank tolerances of ISO 1328-1:1995, and how much of them running-in wears away (ISO 6336-1).

All deviations are in micrometres.
"""

from bisect import bisect_left
from math import cos, inf, sqrt
from typing import NamedTuple

from loadpath.base.errors import within_method
from loadpath.catalog.gear_steels import GearSteel
from loadpath.formulas.iso6336.inputs import Wheel
from loadpath.formulas.iso6336.pair import Pair

_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)


class Deviations(NamedTuple):
    base_pitch: float  # f_pb
    form: float  # f_falpha
    helix: float  # f_Hbeta


def deviations(pair: Pair, gear: Wheel) -> Deviations:
    """The entered deviations, or else the tolerances of the gear's grade."""
    pitch, form, helix = gear.base_pitch_deviation, gear.form_deviation, gear.helix_deviation
    if pitch is None or form is None or helix is None:
        m = _band_mean(pair.module, _MODULES, "module")
        root_d = sqrt(_band_mean(pair.reference_diameter(gear), _DIAMETERS, "diameter"))
        root_b = sqrt(_band_mean(gear.width, _WIDTHS, "face width"))
        step = sqrt(2) ** (gear.quality - 5)
        if pitch is None:
            pitch = _rounded(step * (0.3 * (m + 0.4 * root_d) + 4)) * cos(pair.alpha_t)
        if form is None:
            form = _rounded(step * (2.5 * sqrt(m) + 0.17 * root_d + 0.5))
        if helix is None:
            helix = _rounded(step * (0.07 * root_d + 0.45 * root_b + 3))
    return Deviations(pitch, form, helix)


def profile_running_in(pair: Pair, deviation: float, speed: float) -> float:
    """y_alpha (also y_p and y_f), the mean for the two steels; `speed` is in m/s."""
    return sum(_worn(gear.steel, deviation, speed, 1) for gear in pair.gears) / 2


def helix_running_in(pair: Pair, deviation: float, speed: float) -> float:
    """y_beta, whose rates and limits are all twice those of y_alpha."""
    return sum(_worn(gear.steel, deviation, speed, 2) for gear in pair.gears) / 2


def _worn(steel: GearSteel, deviation: float, speed: float, scale: int) -> float:
    if steel.case_hardened:
        return scale * min(0.075 * deviation, 3)
    # A faster mesh builds a thicker film, which limits the wear.
    wearable = inf if speed <= 5 else 80 if speed <= 10 else 40
    return min(scale * 160 / steel.flank_limit * min(deviation, wearable), deviation)


def _band_mean(size: float, limits: tuple[float, ...], what: str) -> float:
    """The tables are the formulas at each band's geometric mean.

    A size under the first band takes that band, whose tolerance is the wider.
    """
    within_method(size <= limits[-1], f"ISO 1328-1 ends at a {what} of {limits[-1]} mm")
    upper = max(bisect_left(limits, size), 1)
    return sqrt(limits[upper - 1] * limits[upper])


def _rounded(tolerance: float) -> float:
    steps = 1 if tolerance > 10 else 2 if tolerance >= 5 else 10
    return round(tolerance * steps) / steps
