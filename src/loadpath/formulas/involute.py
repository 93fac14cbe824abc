"""Relations of the involute, after ISO 21771. Lengths are in mm and angles in radians."""

import math
from typing import Any

import numpy as np

from loadpath.base.errors import InputError


def involute(angle: Any) -> Any:
    """
    >>> round(float(involute(math.radians(20))), 7)
    0.0149044
    """
    return np.tan(angle) - angle


def angle_with_involute(value: float) -> float:
    if not value > 0:
        raise InputError("the profile shifts leave no working pressure angle")
    angle = min((3 * value) ** (1 / 3), 1.4)
    for _ in range(30):
        angle -= (math.tan(angle) - angle - value) / math.tan(angle) ** 2
    return angle


def turn_at(base_radius: float, radius: Any) -> Any:
    """How far round the gear an involute has come from its base circle to `radius`."""
    return involute(np.arccos(np.minimum(base_radius / radius, 1)))


def roll_length(base_diameter: float, diameter: float) -> float:
    """From the base circle along the line of action: the flank's radius of curvature."""
    return math.sqrt(max(diameter**2 - base_diameter**2, 0)) / 2


def shift_sum(module: float, teeth_sum: int, pressure_angle: float, distance: float) -> float:
    """The sum of the profile shifts that mesh without play at this centre distance.

    For an internal pair, `teeth_sum` is the pinion's teeth less the ring's.

    >>> round(shift_sum(45, 19 + 17, math.radians(20), 863), 4)
    1.4191
    """
    cosine = module * abs(teeth_sum) / 2 * math.cos(pressure_angle) / distance
    if cosine >= 1:
        raise InputError("the centre distance is too short for these teeth")
    rise = involute(math.acos(cosine)) - involute(pressure_angle)
    return float(teeth_sum * rise / (2 * math.tan(pressure_angle)))
