"""The critical section of a tooth by ISO 6336-3:2006 method B, for tools with no protuberance."""

from math import acos, cos, degrees, hypot, pi, sin, sqrt, tan

from loadpath.base.errors import CheckError, within_method
from loadpath.formulas.involute import involute
from loadpath.formulas.iso6336.inputs import Root, Wheel
from loadpath.formulas.iso6336.pair import Pair


def root_in_use(pair: Pair, gear: Wheel) -> Root:
    if gear.root is None:
        return _generated(pair, gear)
    within_method(pair.helix_angle == 0, "a measured tooth root serves spur gears only")
    return gear.root(load_diameter(pair, gear))


def load_diameter(pair: Pair, gear: Wheel) -> float:
    """d_en, at the outer point of single pair contact of the virtual spur gear."""
    reference = pair.virtual_teeth(gear) * pair.module
    base = reference * cos(pair.alpha_n)
    tip = reference + gear.tip_diameter - pair.reference_diameter(gear)
    within_method(tip > base, "the tip of a virtual gear lies inside its base circle")
    shared = pi * pair.module * cos(pair.alpha_n) * (pair.virtual_contact_ratio - 1)
    return hypot(sqrt(tip**2 - base**2) - 2 * gear.sign * shared, base)


def _generated(pair: Pair, gear: Wheel) -> Root:
    """Lengths are in modules here, and z and d_en are negative for a ring."""
    m, alpha = pair.module, pair.alpha_n
    z = gear.sign * pair.virtual_teeth(gear)
    within_method(
        _tip_land(alpha, gear.rack_dedendum, gear.rack_fillet) > -0.005,
        f"a fillet of {gear.rack_fillet:g} modules does not fit the gap of the basic rack",
    )
    # A gear that is cut deeper than its rack says has the longer tooth.
    cut = gear.shift + gear.sign * (pair.reference_diameter(gear) - gear.root_diameter) / (2 * m)
    dedendum = max(gear.rack_dedendum, cut)
    rho = gear.rack_fillet
    if gear.internal and gear.cutter_teeth:  # the rack that stands in for the shaper
        within_method(gear.cutter_teeth < gear.teeth, "a ring needs more teeth than its cutter")
        rho += max(dedendum - rho, 0) ** 1.95 / 3.156 * 1.036**-gear.cutter_teeth

    normal = pi / 6 if gear.internal else pi / 3  # to the 60 or the 30 degree tangent
    g = rho - dedendum + gear.shift
    h = 2 / z * (pi / 2 - _tip_land(alpha, dedendum, rho)) - normal
    theta = _generating_angle(2 * g / z, h, normal)
    offset = g / cos(theta) - rho
    chord = z * sin(normal - theta) + 2 * sin(normal) * offset
    fillet = rho
    # With the cutter unknown, a ring keeps the tool's radius: no generated fillet is sharper.
    if gear.cutter_teeth or not gear.internal:
        rolling = cos(theta) * (abs(z) * cos(theta) ** 2 - 2 * g)
        within_method(rolling > 0, "the root fillet is outside the formulas of ISO 6336-3")
        fillet += 2 * g**2 / rolling

    d_en = gear.sign * load_diameter(pair, gear) / m
    alpha_en = acos(min(z * cos(alpha) / d_en, 1))
    gamma = (pi / 2 + 2 * gear.shift * tan(alpha)) / z + involute(alpha) - involute(alpha_en)
    load_angle = alpha_en - gamma
    crossing = (cos(gamma) - sin(gamma) * tan(load_angle)) * d_en
    arm = (crossing - z * cos(normal - theta) - 2 * cos(normal) * offset) / 2
    return Root(chord * m, arm * m, fillet * m, degrees(load_angle))


def _tip_land(alpha: float, dedendum: float, rho: float) -> float:
    """E, half of the flat between the two corner radii of the tool."""
    return pi / 4 - dedendum * tan(alpha) - (1 - sin(alpha)) * rho / cos(alpha)


def _generating_angle(slope: float, h: float, theta: float) -> float:
    """Solve theta = slope tan(theta) - h by Newton's method."""
    for _ in range(30):
        derivative = 1 - slope / cos(theta) ** 2
        if not (derivative > 0 and 0 < theta < pi / 2):
            break
        step = (theta - slope * tan(theta) + h) / derivative
        theta -= step
        if abs(step) < 1e-12:
            return theta
    raise CheckError("the root fillet has no critical section by the formulas of ISO 6336-3")
