"""Bearing formulas against the SKF General Catalogue's examples and the swivel thesis."""

import numpy as np
import pytest
from pytest import approx

from loadpath.base.errors import CheckError
from loadpath.base.term import parameter, solved
from loadpath.catalog.bearings import bearing, bearings
from loadpath.formulas import bearings as formulas

ROUNDED = 0.005  # three figures

BALL, SPHERICAL, TAPERED = bearing("6309"), bearing("24026"), bearing("33111")

# SKF pp. 80-81: load, speed, share of time, viscosity ratio, L10h, and a_SKF from the chart
DUTY = [
    (200e3, 50, 0.05, 1, 9136, 1.2),
    (125e3, 300, 0.40, 2.3, 7295, 7.8),
    (75e3, 400, 0.45, 3, 30030, 43),
    (50e3, 200, 0.10, 2, 232040, 50),
]


def hours(b, load, speed):
    return float(formulas.life_hours(formulas.rating_life(b, load), speed))


def test_static_safety_of_the_swivel_bearing():
    # Toivonen 2019, equations 5 and 6, to the last printed digit
    load = float(formulas.static_load(TAPERED, 80151, 49033))
    assert load == approx(84205, abs=0.5)
    assert TAPERED.static_rating / load == approx(1.853, abs=0.0005)


def test_life_of_a_ball_bearing():
    # SKF pp. 78-80
    load = formulas.dynamic_load(BALL, 10e3, 0)
    assert float(formulas.rating_life(BALL, load)) == approx(169, rel=ROUNDED)
    assert hours(BALL, load, 3000) == approx(940, rel=ROUNDED)


def test_life_of_a_roller_bearing_under_a_duty_cycle():
    for load, speed, _, _, published, _ in DUTY:
        assert hours(SPHERICAL, load, speed) == approx(published, rel=ROUNDED)
    shares = [step[2] for step in DUTY]
    modified = [11050, 57260, 1318000, 11600000]
    assert formulas.combined_life(shares, modified) == approx(84300, rel=ROUNDED)
    peak = float(formulas.static_load(SPHERICAL, 500e3, 0))
    assert SPHERICAL.static_rating / peak == approx(1.63, rel=ROUNDED)


@pytest.mark.parametrize("b", [BALL, SPHERICAL], ids=lambda b: b.name)
def test_the_equivalent_load_does_the_damage_of_its_cycle(b):
    loads, speeds, shares = np.array(DUTY).T[:3]
    mean_speed = speeds @ shares
    p = 3 if b.has_balls else 10 / 3
    load = (speeds * shares / mean_speed @ loads**p) ** (1 / p)
    lives = [hours(b, *step) for step in zip(loads, speeds, strict=True)]
    assert hours(b, load, mean_speed) == approx(formulas.combined_life(list(shares), lives))


@pytest.mark.parametrize(
    ("b", "load", "kappa", "contamination", "recomputed", "chart"),
    [
        (BALL, 10e3, 2.45, 0.8, 5.52, 8),
        (BALL, 10e3, 2.45, 0.5, 2.74, 3.5),
        (BALL, 10e3, 2.45, 0.2, 1.02, 1.2),
        *[
            (SPHERICAL, step[0], step[3], 0.8, factor, step[5])
            for step, factor in zip(DUTY, (1.03, 3.74, 15.0, 27.3), strict=True)
        ],
    ],
)
def test_the_life_factor_stays_under_the_makers(b, load, kappa, contamination, recomputed, chart):
    # SKF reads its charts on the more generous Explorer scale, so they are only an upper bound.
    # The other figure is a separate evaluation of the same constants, not a published one.
    factor = float(formulas.life_factor(b, load, kappa, contamination))
    assert factor == approx(recomputed, rel=ROUNDED)
    assert factor < chart


@pytest.mark.parametrize("kappa", [0.11, 0.2, 0.39, 0.41, 0.7, 0.99, 1.01, 2, 4])
def test_the_life_factor_takes_the_curve_of_its_viscosity_ratio(kappa):
    power = 0.054381 if kappa < 0.4 else 0.19087 if kappa < 1 else 0.071739
    ball, roller = (2.2649, 1.3993) if kappa < 0.4 else (1.9987, 1.2348)
    expected = {
        BALL: 0.1 * (1 - (2.5671 - ball / kappa**power) ** 0.83 * 0.1 ** (1 / 3)) ** -9.3,
        TAPERED: 0.1 * (1 - (1.5859 - roller / kappa**power) * 0.1**0.4) ** -9.185,
    }
    for b, factor in expected.items():
        assert float(formulas.life_factor(b, 5 * b.fatigue_limit, kappa, 0.5)) == approx(factor)


@pytest.mark.parametrize("b", [BALL, TAPERED], ids=lambda b: b.name)
def test_limits_of_the_life_factor(b):
    def factor(*arguments):
        return float(formulas.life_factor(b, *arguments))

    assert factor(10e3, 0.1, 0.5) == approx(0.1, rel=ROUNDED)
    assert factor(10e3, 2, 0) == approx(0.1)
    assert factor(50e3, 9, 0.5) == factor(50e3, 4, 0.5) < 50
    assert factor(1, 4, 1) == factor(0, 4, 1) == 50


def test_reference_viscosity():
    assert float(formulas.reference_viscosity(3000, 72.5)) == approx(9.65, rel=ROUNDED)
    for speed, chart in ((50, 120), (300, 25), (400, 20), (200, 36)):
        # SKF p. 81 reads a logarithmic chart, and lower than the formula throughout.
        assert chart < float(formulas.reference_viscosity(speed, 165)) < 1.25 * chart


@pytest.mark.parametrize(
    ("name", "radial", "axial", "static", "dynamic"),
    [  # the catalogue's rules, worked on each side of e
        ("33111", 1000, 100, 1000, 1000),
        ("33111", 1000, 1000, 1400, 2000),
        ("7207 BEP", 1000, 1000, 1000, 1000),
        ("7207 BEP", 1000, 3000, 1280, 2060),
        ("24026", 1000, 100, 1220, 1220),
        ("24026", 1000, 1000, 3200, 3970),
        ("6310", 10000, 100, 10000, 10000),
        ("6310", 1000, 38000 * 1.38 / 13, 2616.9, 6409.1),  # Y = 1.45, an entry of the table
        ("6310", 0, 38000 * 2.76 / 13, 4033.8, 9923.3),  # Y = 1.23, midway between two
        ("NU 309", 1000, 0, 1000, 1000),
        ("NA 4905", 1000, 0, 1000, 1000),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_equivalent_loads(name, radial, axial, static, dynamic, sign):
    arguments = bearing(name), sign * radial, sign * axial
    assert float(formulas.static_load(*arguments)) == approx(static, abs=0.1)
    assert float(formulas.dynamic_load(*arguments)) == approx(dynamic, abs=0.1)


@pytest.mark.parametrize("b", [b for b in bearings().values() if b.e], ids=lambda b: b.name)
def test_the_greater_line_is_never_under_the_catalogues_branch(b):
    axial = np.linspace(0, 3 * b.e, 601)
    if b.kind == "spherical":
        branch = np.where(axial <= b.e, 1 + b.y * axial, 0.67 + b.y2 * axial)
    else:
        branch = np.where(axial <= b.e, 1, (0.4 if b.kind == "tapered" else 0.35) + b.y * axial)
    ratio = formulas.dynamic_load(b, 1, solved("F_a", axial)).value / branch
    assert ratio.min() >= 1 and ratio.max() < 1.02  # the factors have two figures


def test_induced_thrust():
    assert float(formulas.induced_thrust(TAPERED, -3200)) == approx(1000)
    assert float(formulas.induced_thrust(bearing("7207 BEP"), 3200)) == 3200
    assert formulas.induced_thrust(BALL, 3200) == 0


def test_one_bearing_takes_the_thrust_of_a_different_one():
    thrust = formulas.induced_thrust(bearing("32311 B"), solved("F_r", 2200))
    assert float(formulas.dynamic_load(TAPERED, 0, thrust)) == approx(1600)


@pytest.mark.parametrize("name", ["33111", "NU 309", "6309", "7207 BEP", "22226 E"])
def test_the_printed_formula_gives_the_value_in_every_case(name):
    b, lives = bearing(name), []
    for step, scale in (("_1", 1), ("_2", 2)):
        radial = solved(f"F_r{step}", scale * np.array([500, 9000, 20000]), "N")
        axial = solved(f"F_a{step}", scale * np.array([4000, 0, -900]), "N")
        speed = parameter(f"n{step}", scale * np.array([60, 900, 3000]), "rpm")
        kappa = 30 / formulas.reference_viscosity(speed, b.mean_diameter)
        load = formulas.dynamic_load(b, radial, axial, step).named(f"P{step}")
        factor = formulas.reliability_factor(99) * formulas.life_factor(b, load, kappa, 0.5, step)
        lives.append(formulas.life_hours(factor * formulas.rating_life(b, load), speed))
    life = formulas.combined_life([0.7, 0.3], lives).named("life")
    for case in range(3):
        values = {s: float(np.broadcast_to(i.value, 3)[case]) for s, i in life.inputs.items()}
        for symbol, term in life.steps.items():
            values[symbol] = eval(term.text, dict(values))
        assert values["life"] == approx(life.value[case])


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (formulas.dynamic_load, (BALL, 0, solved("F_a", [0, -17e3])), "beyond the table"),
        (formulas.life_factor, (BALL, 1e3, solved("kappa", [1, 0.09]), 0.5), "at least 0.1"),
        (formulas.life_factor, (BALL, 1e3, np.nan, 0.5), "at least 0.1"),
        (formulas.life_factor, (BALL, 1e3, 1, 1.1), "from 0 to 1"),
        (formulas.life_factor, (bearing("NA 4905"), 1e3, 1, 0.5), "no fatigue load limit"),
        (formulas.rating_life, (BALL, -1), "negative"),
        (formulas.life_hours, (100, 0), "speed above zero"),
        (formulas.reference_viscosity, (-1, 50), "speed above zero"),
        (formulas.reliability_factor, (96,), "choose from 90, 95, 97, 98, 99"),
        (formulas.combined_life, ([0.5, 0.4], [1, 2]), "add up to 1"),
        (formulas.combined_life, ([], []), "add up to 1"),
        (formulas.combined_life, ([1.5, -0.5], [1, 2]), "negative"),
        (formulas.combined_life, ([1], [1, 2]), "one share for each step"),
    ],
)
def test_outside_its_range_a_formula_refuses(function, arguments, message):
    with pytest.raises(CheckError, match=message):
        function(*arguments)
