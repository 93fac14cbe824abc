"""The Y factors of ISO 6336-3:2006, for breakage at the root."""

from bisect import bisect_left
from math import cos, log, radians, sqrt

from loadpath.base.errors import within_method
from loadpath.catalog.gear_steels import GearSteel
from loadpath.formulas.iso6336.inputs import Root, Wheel
from loadpath.formulas.iso6336.pair import Pair

# The slip layer rho' in mm of through hardened steel, against its yield strength
_YIELD = (300, 400, 500, 600, 800, 1000)
_SLIP_LAYER = (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)
_CASE_SLIP_LAYER = 0.0030


def form_factor(pair: Pair, root: Root) -> float:
    """Y_F."""
    moment = 6 * root.arm * cos(radians(root.load_angle)) / cos(pair.alpha_n)
    return moment * pair.module / root.chord**2


def notch_parameter(root: Root) -> float:
    """q_s."""
    q_s = root.chord / (2 * root.fillet)
    within_method(1 <= q_s < 8, f"the notch parameter q_s is {q_s:.2f}; ISO 6336-3 needs 1 to 8")
    return q_s


def stress_correction_factor(root: Root) -> float:
    """Y_S, for a fillet with no grinding notch."""
    stoutness = root.chord / root.arm
    return (1.2 + 0.13 * stoutness) * notch_parameter(root) ** (1 / (1.21 + 2.3 / stoutness))


def helix_factor(pair: Pair) -> float:
    """Y_beta."""
    return 1 - min(pair.overlap_ratio, 1) * abs(pair.helix_angle) / 120


def rim_factor(pair: Pair, gear: Wheel) -> float:
    """Y_B. A ring's rim is measured in modules, an external gear's in tooth depths."""
    if gear.internal:
        rim = gear.rim / pair.module
        within_method(rim > 1.75, f"the rim of a ring is {rim:.2f} modules; Y_B needs over 1.75")
        return 1.0 if rim >= 3.5 else max(1.15 * log(8.324 / rim), 1)
    rim = gear.rim / gear.depth
    within_method(rim > 0.5, f"the rim of a gear is {rim:.2f} tooth depths; Y_B needs over 0.5")
    return 1.0 if rim >= 1.2 else 1.6 * log(2.242 / rim)


def deep_tooth_factor(pair: Pair) -> float:
    """Y_DT, a credit for accurate, relieved teeth of which two pairs always share the load."""
    eps = pair.virtual_contact_ratio
    if eps <= 2.05 or any(gear.quality > 4 or not gear.tip_relief for gear in pair.gears):
        return 1.0
    return min(max(2.366 - 0.666 * eps, 0.7), 1)


def notch_sensitivity_factor(steel: GearSteel, root: Root) -> float:
    """Y_deltarelT for long life, against the test gear's q_s of 2.5."""
    gradient = (1 + 2 * notch_parameter(root)) / 5
    layers = [_CASE_SLIP_LAYER] if steel.case_hardened else map(_slip_layer, _yields(steel))
    return min((1 + sqrt(layer * gradient)) / (1 + sqrt(layer * 1.2)) for layer in layers)


def static_notch_sensitivity_factor(steel: GearSteel, y_s: float) -> float:
    """Y_deltarelT for static load, against the test gear's Y_S of 2."""
    if steel.case_hardened:
        return 0.44 * y_s + 0.12
    supports = (0.82 * (300 / strength) ** 0.25 for strength in _yields(steel))
    return min((1 + support * (y_s - 1)) / (1 + support) for support in supports)


def surface_factor(gear: Wheel) -> float:
    """Y_RrelT for long life."""
    within_method(gear.root_rz <= 40, "ISO 6336-3 needs a root roughness Rz of at most 40 um")
    return 1.12 if gear.root_rz < 1 else 1.674 - 0.529 * (gear.root_rz + 1) ** 0.1


def size_factor(steel: GearSteel, module: float) -> float:
    """Y_X for long life."""
    if steel.case_hardened:
        return min(max(1.05 - 0.01 * module, 0.8), 1)
    return min(max(1.03 - 0.006 * module, 0.85), 1)


def _yields(steel: GearSteel) -> tuple[float, ...]:
    """Which end of the table is the worse depends on the notch, so an unknown steel tries both."""
    return (_YIELD[0], _YIELD[-1]) if steel.yield_strength is None else (steel.yield_strength,)


def _slip_layer(strength: float) -> float:
    strength = min(max(strength, _YIELD[0]), _YIELD[-1])
    above = max(bisect_left(_YIELD, strength), 1)
    share = (strength - _YIELD[above - 1]) / (_YIELD[above] - _YIELD[above - 1])
    return _SLIP_LAYER[above - 1] + share * (_SLIP_LAYER[above] - _SLIP_LAYER[above - 1])
