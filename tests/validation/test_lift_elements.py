"""Screws, belts, springs and contacts against the lift thesis (Majuri 2013) and closed forms."""

from dataclasses import replace
from math import atan, cos, cosh, inf, nan, pi, sqrt, tan, tanh

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from loadpath import measure, rules, stock
from loadpath.base.errors import CheckError
from loadpath.base.term import parameter
from loadpath.catalog.bearings import bearing
from loadpath.formulas import ball_screws, bearings, belts, contact, springs
from tests.small import cantilever, strength, worst

ROUNDED = 0.005  # three figures
E, G, DENSITY = 210e3, 80e3, 7.85e-6
LIFTING = 9.81 + 0.5
ARM_FORCE, ARM_LEVER = (1000 + 27.01) * LIFTING, 1016
ARM_INERTIA = pi * (70**4 - 40**4) / 64
SCREW_FORCE = 1300 * LIFTING
FRICTION = 0.006

# Root and free length. The thesis gives neither, so no published answer rests on them.
LIFT_SCREW = 27.8, 2584

# Each formula with valid arguments, and how many of the first are loads
CALLS = [
    (ball_screws.critical_speed, (*LIFT_SCREW, "fixed-free", E, DENSITY), 0),
    (ball_screws.buckling_load, (*LIFT_SCREW, "fixed-free", E), 0),
    (lambda load, rating: ball_screws.rating_life(rating, load), (6700, 33e3), 1),
    (ball_screws.efficiency, (10, 32, FRICTION), 0),
    (ball_screws.back_efficiency, (10, 32, FRICTION), 0),
    (ball_screws.drive_torque, (6700, 10, 32, FRICTION), 1),
    (ball_screws.back_driving_torque, (6700, 10, 32, FRICTION), 1),
    (belts.pitch_diameter, (22, 5), 0),
    (belts.teeth_in_mesh, (22, 150), 0),
    (belts.effective_pull, (7700, 35), 1),
    (springs.rate, (4, 32, 10, G), 0),
    (springs.shear_stress, (300, 4, 32), 1),
    (springs.corrected_shear_stress, (300, 4, 32), 1),
    (springs.solid_length, (4, 10), 0),
    (springs.least_gap_sum, (4, 32, 10), 0),
    (springs.buckling_deflection, (200, 32, 1, E, G), 0),
    (contact.line_pressure, (5000, 200, 40, E, 0.3), 1),
    (contact.bush_mean_pressure, (6000, 70, 60), 1),
    (contact.bush_edge_pressure, (6000, 60e3, 70, 60), 2),
]


@pytest.fixture(scope="module")
def arm():
    """The thesis's tube, clamped, under its load at its lever."""
    tube = stock.shaft("beam", [stock.Step(70, 1230)], "34CrNiMo6", bore=[stock.Step(40, 1230)])
    return cantilever(tube, (ARM_LEVER, 0, 0), (0, 0, -ARM_FORCE))


def test_the_arms_section_moment_and_stress_of_the_thesis(arm):
    cut = measure.section(arm.model["beam"], (500, 0, 0))
    assert (cut.w_y, cut.i_y) == approx((30083.6, 1.053e6), rel=1e-3)
    assert abs(arm.section_forces("beam", [0.02])[0, 0, 4]) == approx(10759e3, rel=1e-3)
    assert strength(arm)["beam.stress"].demand == approx(357.6, rel=ROUNDED)


def test_the_arms_fatigue_safety_of_the_thesis(arm):
    """For a ground surface. Its equations 11 and 19 are not those of DIN 743, hence the 5 %."""
    check = worst(rules.axle(arm, "beam", 1.2, roughness=3.2))["beam.fatigue"]
    assert 1 / check.demand == approx(1.14, rel=0.05)


def test_a_clamped_arm_sags_by_the_closed_form_and_less_than_the_thesis_found(arm):
    """The thesis has 27.7 to 36 mm, for an arm that lies in two bushes."""
    sag = worst(rules.deflection(arm, "beam", 100))["beam.deflection"].demand
    by_hand = ARM_FORCE * ARM_LEVER**2 * (3 * 1230 - ARM_LEVER) / (6 * E * ARM_INERTIA)
    assert sag == approx(by_hand, rel=ROUNDED)
    assert sag < 27.7


@pytest.mark.parametrize(
    ("ends", "f_1", "f_3"),
    [("fixed-free", 0.9, 0.25), ("fixed-supported", 3.8, 2), ("fixed-fixed", 5.6, 4)],
)
def test_the_makers_speed_has_no_safety_and_its_load_has_three(ends, f_1, f_3):
    """The maker's two formulas and their factors, as the thesis prints them."""
    speed = ball_screws.critical_speed(20, 1000, ends, E, DENSITY)
    load = ball_screws.buckling_load(20, 1000, ends, E)
    assert float(speed) == approx(49e6 * f_1 * 20 / 1000**2, rel=0.025)
    assert float(load) == approx(3 * 34e3 * f_3 * 20**4 / 1000**2, rel=0.025)


@pytest.mark.parametrize(
    ("ends", "whirl", "buckle"),
    [
        ("fixed-free", brentq(lambda x: cos(x) * cosh(x) + 1, 1, 3), pi / 2),
        ("supported-supported", pi, pi),
        (
            "fixed-supported",
            brentq(lambda x: tan(x) - tanh(x), 3.5, 4.5),
            brentq(lambda x: tan(x) - x, 4, 4.6),
        ),
        ("fixed-fixed", brentq(lambda x: cos(x) * cosh(x) - 1, 4, 5), 2 * pi),
    ],
)
def test_screw_limits_against_the_beam_equations_in_si_units(ends, whirl, buckle):
    stiffness, mass = 210e9 * pi * 0.02**4 / 64, 7850 * pi * 0.02**2 / 4
    speed = (whirl / 1.5) ** 2 * sqrt(stiffness / mass) * 60 / (2 * pi)
    assert float(ball_screws.critical_speed(20, 1500, ends, E, DENSITY)) == approx(speed, rel=1e-4)
    load = (buckle / 1.5) ** 2 * stiffness
    assert float(ball_screws.buckling_load(20, 1500, ends, E)) == approx(load, rel=1e-4)


def test_screw_life():
    """The cube law. The thesis gives a life, but not the rating that it follows from."""
    assert float(ball_screws.rating_life(5000, 500)) == approx(1000)
    assert float(ball_screws.rating_life(5000, 0)) == inf


def test_screw_efficiency_torque_and_power_of_the_thesis():
    """Both powers are published for the motors' 1500 rpm, not for 409 and 738 at the screws."""
    assert float(ball_screws.efficiency(10, 32, FRICTION)) == approx(0.85, abs=0.005)
    assert float(ball_screws.efficiency(10, 16, FRICTION)) == approx(0.87, abs=0.005)
    lift = float(ball_screws.drive_torque(SCREW_FORCE, 10, 32, FRICTION)) / 1000
    arm = float(ball_screws.drive_torque(452, 10, 16, FRICTION)) / 1000
    assert lift == approx(25, abs=0.5)
    assert lift * 1500 * 22 / 72 * pi / 30 == approx(1200, abs=50)
    assert arm * 1500 * 32 / 48 * pi / 30 == approx(86.1, rel=ROUNDED)


def test_back_driving_against_the_inclined_plane():
    exact = 6700 * 16 * tan(atan(10 / (pi * 32)) - atan(FRICTION))
    torque = float(ball_screws.back_driving_torque(6700, 10, 32, FRICTION))
    assert exact <= torque <= 1.001 * exact
    assert float(ball_screws.back_driving_torque(6700, 10, 32, 0.15)) == 0


@pytest.mark.parametrize(
    ("name", "rating", "radial", "axial", "speed", "hours"),
    [
        ("6004", 9950, 2000, 1, 409, 5020),
        ("7210 BECBP", 39e3, 4000, 3000, 28, 551700),
        ("7207 BECBP", 30.7e3, 4000, 4500, 28, 269100),
    ],
)
def test_bearing_lives_of_the_thesis(name, rating, radial, axial, speed, hours):
    """Appendix 3, with the ratings of the cage variants that it uses."""
    row = replace(bearing(name), dynamic_rating=rating)
    load = bearings.dynamic_load(row, radial, axial)
    assert float(load) == approx(radial)
    life = bearings.life_hours(bearings.rating_life(row, load), speed)
    assert float(life) == approx(hours, rel=1e-3)


def test_belt_pull_carries_the_power():
    pull = belts.effective_pull(1500e3 / (1500 * pi / 30), belts.pitch_diameter(22, 5))
    assert float(pull) * 22 * 0.005 * 1500 / 60 == approx(1500)


def test_a_spring_is_a_torsion_bar_on_the_lever_of_its_radius():
    polar, length = pi * 4**4 / 32, pi * 30 * 8
    assert springs.rate(4, 30, 8, G) == approx(G * polar / (length * 15**2))
    assert float(springs.shear_stress(300, 4, 30)) == approx(300 * 15 * 2 / polar)


@pytest.mark.parametrize("index", [4, 8, 20])
def test_curvature_correction_against_wahl(index):
    """The two approximations part by 1.4 % at the tightest coil."""
    wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    arguments = 300, 2, 2 * index
    factor = springs.corrected_shear_stress(*arguments) / springs.shear_stress(*arguments)
    assert float(factor) == approx(wahl, rel=0.015)


def test_spring_lengths_by_hand():
    assert springs.solid_length(4, 10) == 48
    assert springs.least_gap_sum(4, 32, 10) == approx(3.84 + 4)


@pytest.mark.parametrize("seating", [0.5, 1, 2])
def test_a_spring_buckles_as_haringx_column_that_shears_and_shortens(seating):
    deflection = float(springs.buckling_deflection(250, 30, seating, E, G))
    force, length = springs.rate(4, 30, 8, G) * deflection, 250 - deflection
    inertia = pi * 4**4 / 64
    bending = length / (pi * 30 * 8) * 2 / (1 / (E * inertia) + 1 / (2 * G * inertia))
    shear = length * E * inertia / (pi * 8 * 15**3)
    assert force * (1 + force / shear) == approx(pi**2 * bending / (seating * length) ** 2)


def test_a_squat_spring_gets_a_finite_buckling_deflection():
    assert float(springs.buckling_deflection(50, 30, 0.5, E, G)) == approx(0.8 * 50, rel=0.01)


def test_hertz_pressure_over_its_strip_carries_the_load():
    half_width = sqrt(4 * 13.4e3 / 27 * 61.5 * 2 * (1 - 0.3**2) / (pi * E))
    peak = float(contact.line_pressure(13.4e3, 123, 27, E, 0.3))
    assert peak * pi * half_width / 2 * 27 == approx(13.4e3)


def test_bush_pressure_balances_force_and_moment():
    mean = contact.bush_mean_pressure(6000, 70, 60)
    slope = (contact.bush_edge_pressure(6000, 90e3, 70, 60) - mean) / 30
    assert quad(lambda x: 70 * (mean + slope * x), -30, 30)[0] == approx(6000)
    assert quad(lambda x: 70 * (mean + slope * x) * x, -30, 30)[0] == approx(90e3)


def changed(arguments, index, value):
    return [*arguments[:index], value, *arguments[index + 1 :]]


@pytest.mark.parametrize(("formula", "arguments", "loads"), CALLS)
def test_sizes_must_be_positive_numbers(formula, arguments, loads):
    for index in range(loads, len(arguments)):
        for bad in (0, -1, nan, inf):
            with pytest.raises(CheckError):
                formula(*changed(arguments, index, bad))


@pytest.mark.parametrize(("formula", "arguments", "loads"), CALLS)
def test_a_load_counts_either_way_and_an_unknown_one_stays_unknown(formula, arguments, loads):
    for index in range(loads):
        reversed_load = changed(arguments, index, -arguments[index])
        assert float(formula(*reversed_load)) == float(formula(*arguments))
        assert np.isnan(float(formula(*changed(arguments, index, nan))))


@pytest.mark.parametrize(("formula", "arguments", "loads"), CALLS)
def test_terms_give_the_same_value_and_keep_their_inputs(formula, arguments, loads):
    symbols = {i: f"x_{i}" for i, value in enumerate(arguments) if not isinstance(value, str)}
    result = formula(
        *(parameter(symbols[i], [x, x]) if i in symbols else x for i, x in enumerate(arguments))
    )
    assert result.value == approx([float(formula(*arguments))] * 2)
    assert set(result.inputs) == set(symbols.values())


@pytest.mark.parametrize(
    ("formula", "arguments"),
    [
        (belts.teeth_in_mesh, (22, 360)),
        (springs.rate, (4, 15.9, 10, G)),
        (springs.shear_stress, (300, 1, 20.1)),
        (springs.buckling_deflection, (200, 32, 1, G, E)),
        (contact.line_pressure, (5000, 200, 40, E, 0.5)),
    ],
)
def test_out_of_range_is_refused(formula, arguments):
    with pytest.raises(CheckError):
        formula(*arguments)
