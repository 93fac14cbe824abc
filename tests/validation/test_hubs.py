"""Splines, keys, dowels and screws against the gearbox thesis (Rytönen 2010) and statics."""

from math import cos, inf, nan, pi, radians, sqrt

import numpy as np
import pytest
from pytest import approx

from loadpath.base.errors import CheckError
from loadpath.base.term import parameter
from loadpath.formulas import hubs, tightening
from loadpath.formulas.threads import core_diameter

ROUNDED = 0.005  # three figures

CALLS = [
    (hubs.spline_pressure, (190e3, 29.7, 26.2, 30, 16, 0.8)),
    (hubs.key_pressure, (180e3, 30, 7, 4, 32)),
    (hubs.dowel_bending, (370, 10, 13, 7)),
    (hubs.dowel_shear, (370, 10)),
    (hubs.dowel_pressure, (370, 10, 13, 7)),
    (tightening.thread_torque, (12833, 10, 1.5, 0.14)),
    (tightening.tightening_torque, (12833, 10, 1.5, 0.14, 0.16, 13.5)),
]


@pytest.mark.parametrize(
    ("reference", "module", "expected"),
    [
        (30, 1, (28, 0.45, 29.8, 28, 27.8)),
        (30, 2, (14, -0.05, 29.6, 26, 25.6)),
        (40, 2, (18, 0.45, 39.6, 36, 35.6)),
    ],
)
def test_splines_where_two_tooth_counts_fit(reference, module, expected):
    # Worked from the relations of DIN 5480-1, not taken from its tables
    s = hubs.spline_dimensions(reference, module)
    assert (s.teeth, s.shift, s.shaft_tip, s.hub_tip, s.shaft_root) == approx(expected)
    assert s.hub_root == approx(module * (s.teeth + 2 * s.shift + 2 * 0.55))


@pytest.mark.parametrize(
    ("reference", "module", "expected"),
    [
        (30, 1.75, (16, 26.2, 29.7)),
        (35, 2, (16, 30.6, 34.6)),
        (40, 2, (18, 35.6, 39.6)),
        (45, 2, (21, 40.6, 44.6)),
    ],
)
def test_splines_of_the_thesis(reference, module, expected):
    # Table 4, printed to 0.1 mm
    s = hubs.spline_dimensions(reference, module)
    assert (s.teeth, s.shaft_root, s.shaft_tip) == approx(expected, abs=0.051)


def test_the_shift_stays_in_its_range():
    for module in (0.6, 0.8, 1, 1.25, 1.5, 1.75, 2):
        for reference in range(16, 50):
            assert -0.05 <= hubs.spline_dimensions(reference, module).shift <= 0.45


@pytest.mark.parametrize(("reference", "module"), [(10, 2), (200, 1), (20, 0.4), (nan, 2), (30, 0)])
def test_a_spline_outside_the_standard_is_refused(reference, module):
    with pytest.raises(CheckError):
        hubs.spline_dimensions(reference, module)


def test_first_spline_of_the_thesis():
    # Section 4.3 takes the whole tooth as bearing, down to the shaft's root.
    pressure = float(hubs.spline_pressure(190e3, 29.7, 26.2, 30, 16, 0.8))
    assert pressure == approx(23.4, rel=ROUNDED)
    normal = pressure * 1.75 * 30 * 16 * 0.8
    assert normal == approx(15720, rel=ROUNDED)
    assert normal * cos(radians(30)) * 27.95 / 2 == approx(190e3)


def test_length_beyond_1_3_diameters_does_not_bear():
    for length in (39, 100):
        assert float(hubs.key_pressure(117e3, 30, 7, 4, length)) == approx(200 / 3)
    short, long = (float(hubs.spline_pressure(1e5, 32, 28, n, 14, 0.75)) for n in (39, 100))
    assert short == approx(long)


def test_two_keys_carry_half_as_much_again():
    assert float(hubs.key_pressure(-180e3, 30, 7, 4, 32, count=2)) == approx(125 / 1.5)


def test_dowels_of_the_thesis():
    # Section 3.8 rounds pi / 32 up to 0.1, counts two shear planes where there is one,
    # and gives the mean pressure where the peak is four times that.
    bending = float(hubs.dowel_bending(2220 / 6, 10, 13, 7))
    assert bending * (pi / 32) / 0.1 == approx(18.5)
    assert float(hubs.dowel_shear(2220 / 6, 10)) / 2 == approx(2.4, abs=0.05)
    assert float(hubs.dowel_pressure(2220, 10, 13, 7)) / 4 == approx(31.7, rel=ROUNDED)


@pytest.mark.parametrize("a", [0.5, 3, 7, 13, 70])
def test_dowel_formulas_bound_a_rigid_dowel_in_elastic_holes(a):
    force, d, b = 1000, 10, 7
    tilt = 6 * force * (a + b) / (a**3 + b**3)  # the slope of line load that balances the couple
    pressures, moments = [], []
    for length in (a, b):
        x = np.linspace(0, length, 1001)  # from the dowel's end to the joint
        end = force / length - tilt * length / 2
        pressures.append(np.abs(end + tilt * x).max() / d)
        moments.append(end * x**2 / 2 + tilt * x**3 / 6)
    assert moments[0][-1] == approx(-moments[1][-1], abs=1e-6)
    assert max(pressures) <= float(hubs.dowel_pressure(force, d, a, b)) * (1 + 1e-9)
    assert np.abs(moments).max() / (pi * d**3 / 32) <= float(hubs.dowel_bending(force, d, a, b))


def test_screws_of_the_thesis():
    # Section 3.7: M10 10.9
    core, torque = core_diameter(10, 1.5), float(tightening.thread_torque(12833, 10, 1.5, 0.14))
    stress = np.hypot(12833 / (pi * core**2 / 4), 3**0.5 * torque / (pi * core**3 / 16))
    assert stress == approx(318, rel=ROUNDED)
    assert 900 / stress == approx(2.8, abs=0.05)
    greatest = 0.7 * 900 * pi * core_diameter(10, 1.5) ** 2 / 4
    assert greatest == approx(32950, rel=ROUNDED)
    for preload, published in ((greatest, 67.5e3), (12833, 26.3e3)):
        torque = tightening.tightening_torque(preload, 10, 1.5, 0.14, 0.16, 13.5)
        assert float(torque) == approx(published, rel=ROUNDED)


@pytest.mark.parametrize(("formula", "arguments"), CALLS)
def test_the_printed_formula_is_the_one_computed(formula, arguments):
    term = formula(*(parameter(f"x{i}", value) for i, value in enumerate(arguments)))
    values = {"sqrt": sqrt, "pi": pi} | {f"x{i}": value for i, value in enumerate(arguments)}
    for symbol, step in term.steps.items():
        values[symbol] = eval(step.text, dict(values))
    assert eval(term.text, values) == approx(float(formula(*arguments)))


@pytest.mark.parametrize(("formula", "arguments"), CALLS)
def test_no_argument_may_be_nan_and_no_size_zero_or_less(formula, arguments):
    for i in range(len(arguments)):
        for bad in (nan, 0, -1) if i else (nan, inf):
            with pytest.raises(CheckError):
                formula(*arguments[:i], bad, *arguments[i + 1 :])


def test_more_than_every_tooth_or_two_keys_is_refused():
    with pytest.raises(CheckError, match="share"):
        hubs.spline_pressure(190e3, 29.7, 26.2, 30, 16, 80)
    with pytest.raises(CheckError, match="one or two keys"):
        hubs.key_pressure(180e3, 30, 7, 4, 32, count=3)
