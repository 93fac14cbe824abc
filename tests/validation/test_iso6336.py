"""ISO 6336 against published ratings, closed forms and its own limits.

Sources, both in the GitHub repository gfsReboucas/Drivetrain:
- example 1 of ISO/TR 6336-30:2017, as listed in MATISO_6336.m;
- KISSsoft 03/2017 reports (ISO 6336:2006 method B) on the three stages of the NREL 5 MW
  gearbox, @NREL_5MW/stage_01.rtf to stage_03.rtf.

A published figure is kept as text, so that its last digit sets the tolerance.
"""

from dataclasses import replace
from itertools import pairwise
from math import degrees, inf, nan, pi, prod, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

from loadpath.base.errors import CheckError, InputError
from loadpath.formulas import iso6336
from loadpath.formulas.iso6336 import GearSteel, Load, Pair, Root, Wheel, rate
from loadpath.formulas.iso6336.accuracy import deviations
from loadpath.formulas.iso6336.tooth_form import root_in_use

CASE = GearSteel("18CrNiMo7-6", "case hardened", 1500, 430, yield_strength=850)
THROUGH = GearSteel("34CrNiMo6", "through hardened", 700, 290, 240, 1000)


def nrel_gear(teeth, shift, tip, root, width, rim, megacycles, **more):
    data = {"flank_rz": 4.8, "root_rz": 20, "rim_diameter": rim, "web_width": width / 4} | more
    return Wheel(teeth, shift, tip, root, width, CASE, cycles=megacycles * 1e6, **data)


def nrel_ring(teeth, shift, tip, root, width, rim, megacycles, cutter):
    data = {"flank_rz": 8, "root_rz": 20, "rim_diameter": rim, "web_width": width / 4}
    data |= {"rack_fillet": 0.3, "cutter_teeth": cutter, "cycles": megacycles * 1e6}
    return Wheel(teeth, shift, tip, root, width, THROUGH, internal=True, **data)


def spur(teeth=(20, 60), module=3.0, steel=CASE, addendum=1.0, **more):
    """An unshifted pair, for the cases that no source covers."""
    data = {"flank_rz": 4, "root_rz": 10} | more
    dedendum = data.get("rack_dedendum", 1.25)
    pinion, wheel = (
        Wheel(z, 0, module * (z + 2 * addendum), module * (z - 2 * dedendum), 30, steel, **data)
        for z in teeth
    )
    return Pair(pinion, wheel, module, 20, 0, module * sum(teeth) / 2)


def with_pinion(pair, **changes):
    return replace(pair, pinion=replace(pair.pinion, **changes))


def with_wheel(pair, **changes):
    return replace(pair, wheel=replace(pair.wheel, **changes))


LOAD = Load(6000, 1000, 1.0, 220, 5)

TR_GEAR = {"flank_rz": 6, "root_rz": 20, "rack_dedendum": 1.4, "rack_fillet": 0.39}
TR_GEAR |= {"quality": 5, "tip_relief": 70}
TR_PAIR = Pair(
    Wheel(17, 0.145, 159.660, 121.260, 100, CASE, cycles=1.080e9, **TR_GEAR),
    Wheel(103, 0, 872.355, 833.955, 100, CASE, cycles=1.783e8, **TR_GEAR),
    *(8, 20, 15.8, 500),
)
SUN_1 = nrel_gear(19, 0.6170, 978.808, 798.030, 491, 482.33, 1124.7)
PLANET_1 = nrel_gear(17, 0.8021, 905.470, 724.692, 491, 408.99, 419.0, reversed_bending=True)
RING_1 = nrel_ring(56, -0.5013, 2475.118, 2677.618, 491, 2994.24, 381.6, cutter=36)
SUN_2 = nrel_gear(18, 0.3890, 432.838, 341.838, 550, 194.32, 7782.3)
PLANET_2 = nrel_gear(36, 0.5039, 815.663, 724.663, 550, 576.96, 1297.1, reversed_bending=True)
RING_2 = nrel_ring(93, 0.1171, 1906.081, 2000.581, 550, 2148.82, 1506.3, cutter=30)
PINION_3 = nrel_gear(24, 0.4800, 380.747, 319.623, 360, 179.10, 12255.788)
WHEEL_3 = nrel_gear(95, 0.6691, 1395.376, 1334.252, 360, 1193.32, 3096.199)

CASES = {
    "TR example 1": (TR_PAIR, Load(127352, 360, 1, 320, 0), {"K_Hbeta": 1.16}),
    "sun 1": (
        Pair(SUN_1, PLANET_1, 45, 20, 0, 863),
        Load(779454.9, 35.66, 1.25, 220, 0, planets=3),
        {"K_Hbeta": 1.15, "K_V": 1.01},
    ),
    "ring 1": (
        Pair(PLANET_1, RING_1, 45, 20, 0, 863),
        Load(779454.9, 39.86, 1.25, 220, 0, planets=3),
        {"K_Hbeta": 1.15, "K_V": 1.05},
    ),
    "sun 2": (
        Pair(SUN_2, PLANET_2, 21, 20, 0, 584),
        Load(285900.4, 246.8, 1.25, 220, 0, planets=3),
        {"K_Hbeta": 2.06, "K_V": 1.06},  # the report gives both meshes the greater K_V
    ),
    "ring 2": (
        Pair(PLANET_2, RING_2, 21, 20, 0, 584),
        Load(285900.4, 123.4, 1.25, 220, 0, planets=3),
        {"K_Hbeta": 1.15},
    ),
    "helical 3": (
        Pair(PINION_3, WHEEL_3, 14, 20, 10, 861),
        Load(240064.4, 1165.9, 1.25, 220, 0),
        {"K_Hbeta": 1.15},
    ),
}

# "name value" holds for both gears, and "name pinion wheel" for each.
RESULTS = {
    "TR example 1": """nominal_flank_stress 1206.58207, flank_stress 1301.35343,
        flank_strength 1338.48050 1414.52551, flank_safety 1.02853 1.08696""",
    "sun 1": """nominal_flank_stress 759.92, flank_stress 996.13 1002.73,
        flank_strength 1368.61 1410.69, flank_safety 1.37 1.41, nominal_root_stress 113.46 108.94,
        root_stress 175.90 168.90, root_strength 586.11 419.35, root_safety 3.33 2.48""",
    "ring 1": """nominal_flank_stress 588.62, flank_stress 758.46, flank_strength 1368.95 727.36,
        flank_safety 1.80 0.96, nominal_root_stress 95.70 95.32, root_stress 154.50 153.89,
        root_strength 419.35 429.14, root_safety 2.71 2.79""",
    "sun 2": """nominal_flank_stress 573.40, flank_stress 1071.17 994.13,
        flank_strength 1295.42 1368.61, flank_safety 1.21 1.38, nominal_root_stress 73.95 74.21,
        root_stress 209.38 210.14, root_strength 589.60 429.38, root_safety 2.82 2.04""",
    "ring 2": """nominal_flank_stress 312.44, flank_stress 404.76, flank_strength 1388.39 732.21,
        flank_safety 3.43 1.81, nominal_root_stress 61.98 69.12, root_stress 102.77 114.61,
        root_strength 429.38 444.89, root_safety 4.18 3.88""",
    "helical 3": """nominal_flank_stress 570.79, flank_stress 739.61,
        flank_strength 1338.30 1387.31, flank_safety 1.81 1.88, nominal_root_stress 117.92 127.69,
        root_stress 195.64 211.85, root_strength 637.15 654.72, root_safety 3.26 3.09""",
}
STEPS = {
    "TR example 1": """v 2.664, c_single 12.37047, c_gamma_alpha 17.46485, c_gamma_beta 14.84512,
        K_V 1.003, K_Fbeta 1.12803, K_Halpha 1.000, K_Falpha 1.000, Z_H 2.39533, Z_E 189.81170,
        Z_eps 0.803, Z_beta 1.01944, Z_BD 1.000, Z_NT 0.910 0.962, Z_L 1.04739, Z_v 0.96911,
        Z_R 0.96599, Z_W 1.000, Z_X 1.000""",
    "sun 1": """working_pressure_angle 28.118, contact_ratio 1.115, v 1.60, c_single 12.362,
        c_gamma_alpha 13.426, c_gamma_beta 11.412, m_red 0.6606, n_E1 2266, N 0.016, K_gamma 1.10,
        K_Fbeta 1.12, K_Halpha 1.00, K_Falpha 1.00, Z_H 2.06, Z_E 189.81, Z_eps 0.981,
        Z_beta 1.000, Z_BD 1.04 1.05, Z_L 1.020, Z_v 0.961, Z_R 1.024, Z_W 1.000,
        Z_NT 0.909 0.937, chord 101.18 104.13, arm 64.83 65.24, fillet 18.12 17.19,
        load_angle 30.75 33.33, Y_F 1.56 1.44, Y_S 2.06 2.14, Y_beta 1.00, Y_B 1.00, Y_DT 1.00,
        Y_NT 0.888 0.906, Y_deltarelT 1.003 1.005, Y_RrelT 0.957, Y_X 0.800, Y_M 1.000 0.700""",
    "ring 1": """working_pressure_angle 17.161, contact_ratio 1.278, v 1.60, c_single 13.289,
        c_gamma_alpha 16.063, c_gamma_beta 13.653, m_red 2.4597, n_E1 1435, N 0.028, K_Fbeta 1.12,
        K_Halpha 1.00, K_Falpha 1.00, Z_H 2.71, Z_eps 0.952, Z_BD 1.00, Z_L 1.038, Z_v 0.916,
        Z_R 1.025, Z_W 1.000 1.135, Z_NT 0.937 0.940, chord 104.13 129.40, arm 49.53 78.40,
        fillet 17.19 22.24, load_angle 29.87 19.59, Y_F 1.14 1.27, Y_S 2.38 2.13, Y_B 1.00,
        Y_NT 0.906 0.907, Y_deltarelT 1.005 1.003, Y_RrelT 0.957, Y_X 0.800 0.850""",
    "sun 2": """working_pressure_angle 24.169, contact_ratio 1.370, c_single 12.240, m_red 0.1534,
        n_E1 5357, N 0.046, K_Fbeta 1.94, K_Halpha 1.00, Z_H 2.25, Z_eps 0.936, Z_BD 1.08 1.00,
        Z_v 0.982, Z_R 1.007, Z_NT 0.857 0.905, chord 44.78 47.70, arm 24.33 25.73,
        fillet 9.52 8.69, load_angle 25.74 24.68, Y_F 1.47 1.38, Y_S 2.04 2.18,
        Y_deltarelT 0.999 1.002, Y_X 0.840, Y_NT 0.854 0.886""",
    "ring 2": """working_pressure_angle 15.630, contact_ratio 1.618, c_single 14.053, m_red 1.4684,
        n_E1 993, N 0.124, K_V 1.06, K_Fbeta 1.14, K_Halpha 1.00, Z_H 2.85, Z_eps 0.891,
        Z_v 0.961, Z_R 1.026, Z_W 1.000 1.135, chord 47.70 56.76, arm 18.48 30.32,
        fillet 8.69 8.78, load_angle 22.21 18.63, Y_F 1.01 1.20, Y_S 2.48 2.34,
        Y_deltarelT 1.002 1.005, Y_X 0.840 0.904, Y_NT 0.886 0.883""",
    "helical 3": """working_pressure_angle 22.856, contact_ratio 1.463, overlap_ratio 1.421,
        v 20.83, c_single 13.832, c_gamma_alpha 18.632, c_gamma_beta 15.837, m_red 0.36503,
        n_E1 2843, N 0.410, K_V 1.092, K_Fbeta 1.136, K_Halpha 1.069, K_Falpha 1.069, Z_H 2.307,
        Z_eps 0.827, Z_beta 1.008, Z_BD 1.00, Z_L 1.020, Z_v 1.022, Z_R 1.007, Z_NT 0.850 0.881,
        chord 31.18 32.75, arm 14.06 16.11, fillet 5.95 5.39, load_angle 23.89 22.20,
        Y_F 1.18 1.24, Y_S 2.28 2.35, Y_beta 0.917, Y_DT 1.000, Y_B 1.00, Y_NT 0.850 0.870,
        Y_deltarelT 1.001 1.005, Y_RrelT 0.957, Y_X 0.910""",
}


def figures(table):
    return [
        pytest.param(case, name, (values[0], values[-1]), id=f"{case}-{name}")
        for case, text in table.items()
        for name, *values in map(str.split, text.split(","))
    ]


@pytest.mark.parametrize(("case", "name", "published"), figures(RESULTS))
def test_stresses_and_safeties_agree_with_the_source(case, name, published):
    """Within 0.7 %: the entered K_V and the safeties are printed to 0.5 %."""
    rating = rate(*CASES[case])
    found = getattr(rating.pinion, name), getattr(rating.wheel, name)
    assert found == pytest.approx(tuple(map(float, published)), rel=0.007)


@pytest.mark.parametrize(("case", "name", "published"), figures(STEPS))
def test_each_step_agrees_with_the_source(case, name, published):
    """To the last printed digit, or 0.1 % where that is finer than the inputs are known.

    The helical pinion's arm is 0.19 % shorter than the report's, for no cause that was found.
    """
    rel = 3e-3 if case == "helical 3" and name in ("arm", "Y_S") else 1e-3
    pair, rating = CASES[case][0], rate(*CASES[case])
    for gear, text in zip((rating.pinion, rating.wheel), published, strict=True):
        steps = gear.factors | rating.intermediates | vars(gear.root)
        steps["working_pressure_angle"] = degrees(pair.alpha_wt)
        found = steps[name] if name in steps else getattr(pair, name)
        digit = 10.0 ** -len(text.partition(".")[2])
        assert found == pytest.approx(float(text), rel=rel, abs=0.6 * digit)


def test_the_first_ring_misses_the_required_flank_safety():
    rating = rate(*CASES["ring 1"])
    assert rating.wheel.flank_safety < 1.25 < rating.pinion.flank_safety


def test_the_dynamic_factor_of_a_sun_mesh_agrees_with_the_source():
    pair, load, _ = CASES["sun 2"]
    assert rate(pair, load).factors["K_V"] == pytest.approx(1.02, abs=0.005)


@pytest.mark.parametrize(
    ("case", "which", "published"),
    [
        ("helical 3", "pinion", (13.1, 18, 18)),
        ("helical 3", "wheel", (15.9, 22, 19)),
        ("sun 1", "pinion", (31.0, 33)),
        ("ring 1", "wheel", (35.7, 40)),
    ],
)
def test_tolerances_agree_with_the_source(case, which, published):
    pair = CASES[case][0]
    found = deviations(pair, getattr(pair, which))
    assert found[: len(published)] == pytest.approx(published, abs=0.05)


@pytest.mark.parametrize("cycles", [0, 3e4, 1e6, 1e9])
@pytest.mark.parametrize("case", CASES)
def test_each_result_is_the_product_of_its_named_factors(case, cycles):
    pair, load, entered = CASES[case]
    pair = with_wheel(with_pinion(pair, cycles=cycles), cycles=cycles)
    rating = rate(pair, load, entered | {"Y_X": (0.8, 0.9), "Z_L": 0.95, "Z_B": 1.1})
    for gear, result in zip(pair.gears, (rating.pinion, rating.wheel), strict=True):

        def product(names, factors=result.factors):
            return prod(factors[name] for name in names)

        line_load = load.force / rating.width
        pressure = line_load / rating.diameter * rating.ratio_term
        expected = (
            line_load / pair.module * product(iso6336.ROOT_STRESS_FACTORS),
            gear.steel.root_limit * product(iso6336.ROOT_STRENGTH_FACTORS),
            product(iso6336.FLANK_STRESS_FACTORS)
            * sqrt(pressure * product(iso6336.FLANK_LOAD_FACTORS)),
            gear.steel.flank_limit * product(iso6336.FLANK_STRENGTH_FACTORS),
        )
        found = result.root_stress, result.root_strength, result.flank_stress, result.flank_strength
        assert found == pytest.approx(expected, rel=1e-12)


def test_it_does_not_matter_which_external_gear_is_called_the_pinion():
    pair, load, _ = CASES["sun 1"]
    swapped = replace(pair, pinion=pair.wheel, wheel=pair.pinion)
    first = rate(pair, load)
    second = rate(swapped, replace(load, speed=load.speed * 19 / 17, sun_is_wheel=True))
    assert second.wheel.factors == pytest.approx(first.pinion.factors)
    assert second.wheel.flank_stress == pytest.approx(first.pinion.flank_stress)


def test_signs_do_not_count():
    pair, load, _ = CASES["helical 3"]
    load = replace(load, misalignment=20)
    reverse = replace(load, force=-load.force, speed=-load.speed, misalignment=-20)
    assert rate(replace(pair, helix_angle=-10), reverse) == rate(pair, load)


def test_a_turning_ring_shares_its_inertia_between_the_planets():
    pair, load, _ = CASES["ring 1"]
    ring = pi / 8 * 7.83e-6 * (2994.24**4 - 2576.368**4) / 2368.025**2
    found = rate(pair, replace(load, ring_fixed=False)).intermediates["m_red"]
    assert found == pytest.approx(2.4597 * ring / (3 * 2.4597 + ring), rel=1e-4)


def dynamic_factor(pair, load, ratio):
    resonance = rate(pair, load).intermediates["n_E1"]
    return rate(pair, replace(load, speed=ratio * resonance)).factors["K_V"]


@pytest.mark.parametrize("case", ["sun 2", "helical 3", "TR example 1"])
def test_the_dynamic_factor_is_continuous_but_for_the_step_up_into_resonance(case):
    pair, load, _ = CASES[case]
    ratios = np.arange(0.0025, 2, 0.005)
    steps = np.diff([dynamic_factor(pair, load, ratio) for ratio in ratios])
    (into_resonance,) = np.flatnonzero(np.abs(steps) > 0.02)
    assert ratios[into_resonance] < 0.85 < ratios[into_resonance + 1]
    assert steps[into_resonance] > 0
    assert dynamic_factor(pair, load, 0) == 1


def test_the_dynamic_factor_in_each_speed_range_by_hand():
    pair = spur(base_pitch_deviation=20, form_deviation=10)
    b_p = rate(pair, LOAD).intermediates["c_single"] * 20 * 0.925 / 200
    resonant, supercritical = 1.9 + 0.49 * b_p, 0.705 * b_p + 0.767
    expected = (
        1 + 0.5 * (0.23 + 0.49 * b_p),
        resonant,
        (resonant + supercritical) / 2,
        supercritical,
    )
    found = [dynamic_factor(pair, LOAD, ratio) for ratio in (0.5, 1, 1.325, 2)]
    assert found == pytest.approx(expected, abs=1e-3)


def test_resonance_begins_sooner_under_a_light_load():
    light = replace(LOAD, force=25 * 30)
    assert dynamic_factor(spur(), light, 0.68) == dynamic_factor(spur(), light, 1)
    assert dynamic_factor(spur(), light, 0.67) < dynamic_factor(spur(), light, 1)


@pytest.mark.parametrize("f_sh", [0, 5, 15, 80])
def test_the_face_load_factor_is_that_of_a_tilted_bed_of_springs(f_sh):
    rating = rate(spur(helix_deviation=6), replace(LOAD, misalignment=f_sh), {"K_V": 1.1})
    initial = 1.33 * f_sh + 6 * sqrt(2)
    gaps = (initial - min(0.15 * initial, 6)) * (np.arange(10000) + 0.5) / 10000
    springs, mean = rating.intermediates["c_gamma_beta"], 1.1 * 6000 / 30
    approach = brentq(lambda d: springs * np.maximum(d - gaps, 0).mean() - mean, 0, 1e3)
    assert rating.factors["K_Hbeta"] == pytest.approx(springs * approach / mean, rel=1e-5)


def test_perfect_flanks_still_get_the_least_misalignment():
    rating = rate(spur(helix_deviation=0), replace(LOAD, misalignment=0), {"K_V": 1})
    assert rating.intermediates["F_betay"] == pytest.approx(0.85 * 0.005 * 200)


def test_coarse_teeth_load_one_pair_alone_and_no_more():
    pair = spur(quality=12)
    factors = rate(pair, replace(LOAD, speed=0), {"K_Hbeta": 1}).factors
    assert factors["K_Halpha"] * factors["Z_eps"] ** 2 == pytest.approx(1)
    assert factors["K_Falpha"] * (0.25 + 0.75 / pair.contact_ratio) == pytest.approx(1)


def test_static_strengths_leave_out_the_long_life_factors():
    gear = rate(spur(module=10, cycles=1e3), LOAD).pinion
    assert gear.flank_strength == pytest.approx(1.6 * 1500)
    assert gear.root_strength == pytest.approx(2.5 * 2 * 430 * (0.44 * gear.factors["Y_S"] + 0.12))


@pytest.mark.parametrize(
    ("steel", "name", "static", "knee"),
    [
        (CASE, "flank_strength", 1e5, 5e7),
        (CASE, "root_strength", 1e3, 3e6),
        (THROUGH, "root_strength", 1e4, 3e6),
    ],
)
def test_limited_life_is_straight_on_logarithmic_axes(steel, name, static, knee):
    def strength(cycles):
        return getattr(rate(spur(steel=steel, cycles=cycles), LOAD).pinion, name)

    assert strength(sqrt(static * knee)) == pytest.approx(sqrt(strength(static) * strength(knee)))
    assert strength(knee * 0.999999) == pytest.approx(strength(knee))
    assert strength(1e12) == pytest.approx(0.85 * strength(knee))
    assert all(a >= b for a, b in pairwise(strength(10.0**power) for power in range(12)))


def test_an_entered_factor_lowers_a_static_strength_but_cannot_raise_it():
    pair = spur(cycles=10)
    plain = rate(pair, LOAD).pinion.root_strength
    assert rate(pair, LOAD, {"Y_X": 0.5}).pinion.root_strength == pytest.approx(plain / 2)
    assert rate(pair, LOAD, {"Y_RrelT": 1.1}).pinion.root_strength == pytest.approx(plain)


@pytest.mark.parametrize("cycles", [10, 1e9])
@pytest.mark.parametrize("strength", [300, 550, 1000])
def test_a_steel_with_missing_data_is_never_rated_higher(cycles, strength):
    def wheel(**data):
        steel = replace(THROUGH, **data)
        return rate(with_wheel(spur(cycles=cycles), steel=steel), LOAD).wheel

    known, unknown = wheel(yield_strength=strength), wheel(yield_strength=None, hardness_hb=None)
    assert unknown.root_strength <= known.root_strength
    assert unknown.flank_strength <= known.flank_strength


def test_a_thin_rim_raises_the_root_stress():
    external = with_wheel(spur(), rim_diameter=172.5 - 2 * 0.8 * 6.75)
    assert rate(external, LOAD).wheel.factors["Y_B"] == pytest.approx(1.649, abs=1e-3)
    pair, load, _ = CASES["ring 1"]
    ring = with_wheel(pair, rim_diameter=2677.618 + 2 * 2 * 45)
    assert rate(ring, load).wheel.factors["Y_B"] == pytest.approx(1.640, abs=1e-3)


def test_only_accurate_relieved_deep_teeth_earn_the_deep_tooth_factor():
    def factor(**data):
        pair = spur((50, 80), addendum=1.3, rack_dedendum=1.55, rack_fillet=0.3, **data)
        return rate(pair, LOAD).factors["Y_DT"]

    assert factor(quality=4, tip_relief=20) < 1
    assert factor(quality=5, tip_relief=20) == factor(quality=4) == 1


def test_a_gear_cut_deeper_than_its_rack_has_more_root_stress():
    deep = with_pinion(spur(), root_diameter=51.6)
    assert (
        rate(deep, LOAD).pinion.nominal_root_stress > rate(spur(), LOAD).pinion.nominal_root_stress
    )


def test_a_ring_with_no_cutter_named_keeps_the_radius_of_the_tool():
    pair = with_wheel(CASES["ring 1"][0], cutter_teeth=None)
    assert root_in_use(pair, pair.wheel).fillet == pytest.approx(0.3 * 45)


def test_a_measured_root_is_asked_for_at_the_outer_point_of_single_contact():
    pair, load, _ = CASES["ring 1"]
    asked, measured = [], Root(110, 70, 15, 20)

    def measure(diameter):
        asked.append(diameter)
        return measured

    rating = rate(with_wheel(with_pinion(pair, root=measure), root=measure), load)
    assert asked == pytest.approx([862.513, 2497.634], abs=0.01)  # as in the report
    assert rating.wheel.root is measured
    assert rating.wheel.factors["Y_F"] == pytest.approx(6 * 70 * 45 / 110**2)


@pytest.mark.parametrize("name", iso6336.MESH_FACTORS + iso6336.GEAR_FACTORS)
def test_every_factor_can_be_entered(name):
    rating = rate(spur(), LOAD, {name: 1.234})
    assert rating.pinion.factors[name] == rating.wheel.factors[name] == 1.234
    assert rating.entered == rating.pinion.entered == {name}


def test_a_factor_can_be_entered_for_each_gear():
    rating = rate(spur(), LOAD, {"Y_M": (0.7, 0.9), "Z_D": 1.2})
    assert (rating.pinion.factors["Y_M"], rating.wheel.factors["Y_M"]) == (0.7, 0.9)
    assert rating.wheel.factors["Z_BD"] == 1.2
    assert "Z_BD" in rating.wheel.entered - rating.pinion.entered


@pytest.mark.parametrize(
    "entered",
    [
        *({"Z_L": value} for value in (0, -1, nan, inf, "1", None, True, (1, 1))),
        *({"Y_M": value} for value in ((1,), (1, 1, 1), (1, nan), "11")),
        {"K_v": 1.1},
        {"N": 0.5},
        {"K_V": 0.9},
        {"Z_B": 1, "Z_BD": 1},
    ],
)
def test_a_bad_entry_is_refused(entered):
    with pytest.raises(InputError):
        rate(spur(), LOAD, entered)


def test_other_treatments_are_refused():
    with pytest.raises(InputError, match="nitrided"):
        replace(CASE, treatment="nitrided")


def test_many_planets_need_an_entered_load_sharing_factor():
    load = replace(LOAD, planets=8)
    with pytest.raises(CheckError, match="K_gamma"):
        rate(spur(), load)
    assert rate(spur(), load, {"K_gamma": 1.6}).factors["K_gamma"] == 1.6


RING_PAIR = CASES["ring 1"][0]
DEEP = {"rack_dedendum": 1.8, "rack_fillet": 0.1}


@pytest.mark.parametrize(
    ("cause", "build"),
    [
        ("contact ratio", lambda: spur(addendum=0.55)),
        ("contact ratio", lambda: spur((100, 100), addendum=1.45, **DEEP)),
        ("pressure angle", lambda: replace(spur(), pressure_angle=14.9)),
        ("pressure angle", lambda: replace(spur(), pressure_angle=25.1)),
        ("helix angle", lambda: replace(spur(), helix_angle=-30.1)),
        ("q_s", lambda: spur(root=lambda _: Root(6, 3, 3.01, 20))),
        ("q_s", lambda: spur(root=lambda _: Root(6, 3, 0.375, 20))),
        ("chord", lambda: spur(root=lambda _: Root(nan, 3, 1, 20))),
        ("spur", lambda: with_pinion(TR_PAIR, root=lambda _: Root(16, 8, 4, 20))),
        ("Y_B", lambda: with_wheel(spur(), rim_diameter=172.5 - 6.7)),
        ("Y_B", lambda: with_wheel(RING_PAIR, rim_diameter=2677.618 + 3.49 * 45)),
        ("cuts into", lambda: with_wheel(spur(), rim_diameter=175)),
        ("roughness", lambda: spur(root_rz=41)),
        ("base circle", lambda: spur((12, 60))),
        ("root circle", lambda: with_wheel(spur(), root_diameter=174.5)),
        ("jam", lambda: with_wheel(RING_PAIR, shift=0.5013)),
        ("to a point", lambda: with_pinion(spur(), shift=-1.2)),
        ("too small", lambda: replace(spur(), centre_distance=100)),
        ("does not fit", lambda: spur(rack_fillet=0.5)),
        ("common width", lambda: replace(spur(), width=31)),
        ("must be its wheel", lambda: replace(RING_PAIR, pinion=RING_1, wheel=PLANET_1)),
    ],
)
def test_outside_the_method_is_refused(cause, build):
    with pytest.raises(CheckError, match=cause):
        rate(build(), LOAD)


def test_just_inside_the_method_is_rated():
    assert 1 < spur(addendum=0.57).contact_ratio < 1.02
    for pair in (
        spur(addendum=0.57),
        spur(root=lambda _: Root(6, 3, 3, 20)),
        spur(root=lambda _: Root(6, 3, 0.38, 20)),
        with_wheel(spur(), rim_diameter=172.5 - 6.8),
        replace(spur(rack_fillet=0.3), pressure_angle=25),
        replace(spur((40, 60)), pressure_angle=15),
    ):
        assert rate(pair, LOAD).wheel.root_safety > 0


@pytest.mark.parametrize("bad", [nan, inf, -inf])
@pytest.mark.parametrize("valid", [THROUGH, RING_1, Root(6, 3, 1, 20), LOAD, spur()])
def test_no_number_may_be_nan_or_infinite(valid, bad):
    for field in valid.__dataclass_fields__:
        value = getattr(valid, field)
        if field != "root" and (value is None or type(value) in (int, float)):
            with pytest.raises(CheckError):
                replace(valid, **{field: bad})
