import math

import pytest
from hypothesis import given, strategies as st
from pytest import approx

import loadpath as lp
from loadpath import measure, stock
from tests.small import model_of


def test_a_mitred_bar_between_two_points_has_the_volume_of_its_centre_line():
    part, at = stock.bar_between(
        "brace",
        "RHS 150x100x8",
        (0, 0, 0),
        (800, 0, 600),
        "S355",
        start_cut=(1, 0, 0),
        end_cut=(1, 0, 0),
    )
    brace = model_of(brace=(part, at))["brace"]
    assert measure.mass_properties(brace).volume == approx(3524 * 1000, rel=1e-4)
    assert [corner[0] for corner in measure.bounds(brace)] == approx([0, 800], abs=1e-3)


@given(st.floats(0, 60))
def test_a_rising_corner_radius_gives_a_valid_plate_or_an_error_naming_it(radius):
    radius = round(radius, 2)
    if radius > 25:
        with pytest.raises(lp.InputError, match="part lug: its corner radii do not fit"):
            stock.plate("lug", stock.rectangle(100, 50, radius), 10, "S355")
    else:
        solid = stock.plate("lug", stock.rectangle(100, 50, radius), 10, "S355").solid
        assert solid.isValid()
        assert solid.Volume() == approx(10 * (5000 - (4 - math.pi) * radius**2))


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: stock.bar("a", "IPE 200", -1, "S355"), "part a cannot be -1 mm long"),
        (lambda: stock.bar("a", "IPE 200", math.nan, "S355"), "part a cannot be nan"),
        (lambda: stock.bar("a", "IPE 200", 500, "S355", end_cut=(1, 0, 3)), "60 degrees"),
        (lambda: stock.bar("a", "IPE 201", 500, "S355"), "unknown profile"),
        (lambda: stock.plate("a", stock.rectangle(9, 9), 11, "S355"), "11 mm plate is not stocked"),
        (lambda: stock.round_bar("a", 20, 50, "S355", bore=20), "with a 20 bore"),
        (lambda: stock.bolt("M12", 50, "7.7"), "unknown bolt grade"),
    ],
)
def test_impossible_stock_is_refused(make, says):
    with pytest.raises(lp.InputError, match=says):
        make()


def test_a_bolt_is_a_hexagon_on_a_shank():
    head, shank = 18**2 * math.sqrt(3) / 2 * 7.5, math.pi * 36 * 50
    assert stock.bolt("M12", 50, "8.8").solid.Volume() == approx(head + shank, rel=3e-3)
