"""The K factors of ISO 6336-1. A line load is in N/mm and a deviation in micrometres."""

from math import hypot, pi, sin, sqrt

from loadpath.base.errors import within_method
from loadpath.formulas.iso6336.accuracy import Deviations, helix_running_in, profile_running_in
from loadpath.formulas.iso6336.flank import contact_ratio_factor
from loadpath.formulas.iso6336.inputs import Wheel
from loadpath.formulas.iso6336.pair import Pair

# Three to seven planets: IEC 61400-4. Two: AGMA 6123, application level 1. Both are second-hand.
_LOAD_SHARING = {1: 1.0, 2: 1.16, 3: 1.10, 4: 1.25, 5: 1.35, 6: 1.44, 7: 1.47}


def load_sharing_factor(planets: int) -> float:
    """K_gamma, for a stage built to share its load, as with a floating sun.

    >>> load_sharing_factor(4)
    1.25
    """
    within_method(planets in _LOAD_SHARING, f"no K_gamma is listed for {planets} planets; enter it")
    return _LOAD_SHARING[planets]


def resonance_speed(pair: Pair, stiffness: float, mass: float) -> float:
    """n_E1, the pinion speed at which the teeth meet at the mesh's natural frequency."""
    return 30000 / (pi * pair.pinion.teeth) * sqrt(stiffness / mass)


def dynamic_factor(
    pair: Pair,
    errors: tuple[Deviations, Deviations],
    line_load: float,
    single_stiffness: float,
    speed: float,
    resonance_ratio: float,
) -> float:
    """K_V by method B. It steps up where the main resonance begins, as in the standard."""
    deflection = line_load / single_stiffness
    pitch, form = max(e.base_pitch for e in errors), max(e.form for e in errors)
    b_p = (pitch - profile_running_in(pair, pitch, speed)) / deflection
    b_f = (form - profile_running_in(pair, form, speed)) / deflection
    # Relief earns credit only on accurate gears; of two amounts, the less fitting one counts.
    b_k = 1.0
    if max(gear.quality for gear in pair.gears) <= 5:
        b_k = max(abs(1 - _tip_relief(gear) / deflection) for gear in pair.gears)

    eps = pair.total_contact_ratio
    if eps <= 2:
        c_2, c_3, c_4, c_6 = 0.34, 0.23, 0.90, 0.47
    else:
        c_2, c_3 = 0.57 / (eps - 0.3), 0.096 / (eps - 1.56)
        c_4, c_6 = max(0.57 - 0.05 * eps, 0) / (eps - 1.44), 0.12 / (eps - 1.74)
    c_7 = 0.875 + 0.125 * sin(pi * (min(max(eps, 1.5), 2.5) - 2))

    if resonance_ratio <= 0.5 + 0.35 * sqrt(min(line_load / 100, 1)):
        return 1 + resonance_ratio * (0.32 * b_p + c_2 * b_f + c_3 * b_k)
    resonant = 1 + 0.32 * b_p + c_2 * b_f + c_4 * b_k
    supercritical = 0.47 * b_p + c_6 * b_f + c_7
    share = min(max((1.5 - resonance_ratio) / 0.35, 0), 1)
    # Above resonance the formula can fall under 1; no credit is taken for that.
    return max(supercritical + share * (resonant - supercritical), 1)


def effective_misalignment(
    pair: Pair, errors: tuple[Deviations, Deviations], line_load: float, f_sh: float, speed: float
) -> float:
    """F_betay of flanks with no helix correction, where all the errors add up."""
    first, second = errors[0].helix, errors[1].helix
    least = max(0.005 * line_load, 0.5 * max(first, second))
    initial = max(1.33 * abs(f_sh) + hypot(first, second), least)
    return initial - helix_running_in(pair, initial, speed)


def face_load_factor(misalignment: float, stiffness: float, line_load: float) -> float:
    """K_Hbeta by method C: the load is a trapezium, or a triangle once one end lifts off.

    >>> face_load_factor(10, 20, 400)
    1.25
    """
    tilt = misalignment * stiffness / (2 * line_load)
    return 1 + tilt if tilt < 1 else 2 * sqrt(tilt)


def root_face_load_factor(pair: Pair, flank_factor: float) -> float:
    """K_Fbeta: a tooth spreads a peak of load on its way to the root."""
    slenderness = max(min(gear.width / gear.depth for gear in pair.gears), 3)
    return flank_factor ** (slenderness**2 / (1 + slenderness + slenderness**2))


def transverse_load_factors(
    pair: Pair,
    errors: tuple[Deviations, Deviations],
    line_load: float,
    stiffness: float,
    speed: float,
) -> tuple[float, float]:
    """K_Halpha and K_Falpha by method B, each at most what one pair of teeth alone would see."""
    pitch, form = max(e.base_pitch for e in errors), max(e.form for e in errors)
    error = stiffness * (max(pitch, form) - profile_running_in(pair, pitch, speed)) / line_load
    eps, eps_alpha = pair.total_contact_ratio, pair.contact_ratio
    if eps <= 2:
        factor = eps / 2 * (0.9 + 0.4 * error)
    else:
        factor = 0.9 + 0.4 * sqrt(2 * (eps - 1) / eps) * error
    flank = min(factor, eps / (eps_alpha * contact_ratio_factor(pair) ** 2))
    root = min(factor, eps / (0.25 * eps_alpha + 0.75))
    return max(flank, 1), max(root, 1)


def _tip_relief(gear: Wheel) -> float:
    """C_a, or C_ay that running-in leaves on a gear made without relief."""
    return gear.tip_relief or (gear.steel.flank_limit / 97 - 18.45) ** 2 / 18 + 1.5
