"""Tooth stiffness in N/(mm um) and the vibrating mass in kg/mm, by ISO 6336-1 method B."""

from math import cos, exp, inf, log, pi

from loadpath.base.errors import within_method
from loadpath.formulas.iso6336.inputs import Load, Wheel
from loadpath.formulas.iso6336.pair import Pair


def theoretical_stiffness(pair: Pair) -> float:
    """c'_th of one pair of solid spur teeth. The series takes the smaller gear first."""
    small, large = sorted(pair.gears, key=lambda gear: gear.teeth)
    x_1, x_2 = small.shift, large.shift
    within_method(
        large.internal or -0.5 <= x_1 + x_2 <= 2,
        "the tooth stiffness of ISO 6336-1 needs a sum of shifts of -0.5 to 2",
    )
    z_1 = pair.virtual_teeth(small)
    z_2 = inf if large.internal else pair.virtual_teeth(large)
    flexibility = (
        0.04723
        + (0.15551 - 0.11654 * x_1) / z_1
        + (0.25791 - 0.24188 * x_2) / z_2
        + (0.00529 * x_1 - 0.00635) * x_1
        + (0.00182 * x_2 - 0.00193) * x_2
    )
    return 1 / flexibility


def single_stiffness(pair: Pair, line_load: float) -> float:
    """c', which falls under a line load of 100 N/mm."""
    pinion, wheel = pair.gears
    measured_over_theory = 0.8  # C_M
    blank = (_blank_factor(pair, pinion) + _blank_factor(pair, wheel)) / 2
    dedendum = (pinion.rack_dedendum + wheel.rack_dedendum) / 2
    within_method(1 <= dedendum <= 2, "the dedendum of a basic rack must be 1 to 2 modules")
    rack = (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - pair.pressure_angle))  # C_B
    young = 2 / (1 / pinion.steel.young + 1 / wheel.steel.young)
    corrections = measured_over_theory * blank * rack * cos(pair.beta) * young / 206000
    return theoretical_stiffness(pair) * corrections * min(line_load / 100, 1) ** 0.25


def mesh_stiffness(pair: Pair, single: float) -> float:
    """c_gamma_alpha, the mean over a mesh cycle."""
    return single * (0.75 * pair.contact_ratio + 0.25)


def reduced_mass(pair: Pair, load: Load) -> float:
    """m_red. A sun or a turning ring shares its inertia between all the planets."""
    pinion, wheel = _mass(pair, pair.pinion), _mass(pair, pair.wheel)
    if pair.wheel.internal and load.ring_fixed:
        return pinion
    if pair.wheel.internal or load.sun_is_wheel:
        return 1 / (1 / pinion + load.planets / wheel)
    return 1 / (load.planets / pinion + 1 / wheel)


def _blank_factor(pair: Pair, gear: Wheel) -> float:
    """C_R: a thin web lets the rim tilt, the less so the thicker the rim."""
    if gear.web_width is None:
        return 1.0
    web = min(max(gear.web_width / gear.width, 0.2), 1.2)
    return 1 + log(web) / 5 * exp(-max(gear.rim / pair.module, 1) / 5)


def _mass(pair: Pair, gear: Wheel) -> float:
    """The rim's inertia out to mid tooth, on the line of action, per mm of the common face."""
    if gear.internal and gear.rim_diameter is None:
        return inf
    mean = (gear.tip_diameter + gear.root_diameter) / 2
    inertia = pi / 32 * gear.steel.density * abs(mean**4 - (gear.rim_diameter or 0) ** 4)
    return inertia / (pair.base_diameter(gear) / 2) ** 2 * gear.width / pair.common_width
