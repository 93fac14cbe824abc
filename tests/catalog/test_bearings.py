import math
import re
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from loadpath.base.errors import InputError
from loadpath.catalog.bearings import KINDS, bearing, bearing_names, bearings, ring_limits
from loadpath.catalog.fits import _table, fit, limits
from loadpath.catalog.tables import rows

every_bearing = pytest.mark.parametrize("b", bearings().values(), ids=lambda b: b.name)


@every_bearing
def test_the_designation_gives_the_bore(b):
    code = int(re.search(r"\d+", b.name).group()[-2:])
    assert b.bore == {0: 10, 1: 12, 2: 15, 3: 17}.get(code, 5 * code)
    assert b.kind in KINDS
    assert b.name in b.source and b.maker in b.source


@every_bearing
def test_shoulders_and_fillets_fit_the_rings(b):
    diameters = [
        b.bore + 2 * b.inner_chamfer,
        b.shaft_shoulder_min,
        None if b.name == "NU 210" else b.shaft_shoulder_max,  # both limits are printed as 57
        b.mean_diameter,
        b.housing_shoulder_min,
        b.housing_shoulder_max,
        b.outer - 2 * b.outer_chamfer,
    ]
    assert all(inner < outer for inner, outer in pairwise(filter(None, diameters)))
    assert 0 < b.shaft_fillet_max <= b.inner_chamfer
    assert 0 < b.housing_fillet_max <= b.outer_chamfer
    if b.kind == "tapered":
        assert b.outer_width < b.inner_width <= b.width
    else:
        assert b.outer_width == b.inner_width == b.width


# The catalogue prints these with a static rating out of the usual proportion to the fatigue limit.
ODD_RATINGS = {6022, *range(16008, 16014), 61821, 61822, 61824, 61915, 61916}


@every_bearing
def test_ratings_are_in_proportion(b):
    assert 0.35 < b.static_rating / b.dynamic_rating < (2.3 if b.kind == "needle" else 1.7)
    assert 1000 < b.limiting_speed <= 40000
    if b.has_balls:
        least, most = (18, 26) if b.name in map(str, ODD_RATINGS) else (22, 25)
        size_effect = math.sqrt(max(1, b.mean_diameter / 100))  # lowers a large one's fatigue limit
        assert least < b.static_rating / b.fatigue_limit / size_effect < most
    elif b.kind != "needle":
        assert 7 < b.static_rating / b.fatigue_limit < 12


@every_bearing
def test_load_factors_follow_from_one_contact_angle(b):
    assert (b.f0 is not None) == (b.kind == "deep groove")
    assert (b.pressure_centre is not None) == (b.kind in ("tapered", "angular"))
    if b.kind == "tapered":
        assert b.e * b.y == approx(0.6, rel=0.06)
        assert b.e * b.y0 == approx(0.33, rel=0.07)  # Y0 is printed to one decimal
        # The line of action starts between the middles of the cup and of the whole bearing.
        reach = b.mean_diameter / 2 * b.e / 1.5  # e is 1.5 times the contact angle's tangent
        assert b.outer_width / 2 - 0.5 < b.pressure_centre - reach < b.width / 2 + 0.5
    if b.kind == "spherical":
        assert (b.e * b.y, b.e * b.y2, b.e * b.y0) == approx((0.675, 1, 0.66), rel=0.07)
    if b.kind == "angular":
        reach = b.mean_diameter / 2 * math.tan(math.radians(40))
        assert b.pressure_centre == approx(b.width / 2 + reach, abs=0.5)


def test_a_bearing_is_found_however_it_is_spaced():
    assert len(bearings()) == len(rows("bearings"))
    assert bearing("nu309") is bearing("NU 309")
    with pytest.raises(InputError, match="unknown bearing '33119'"):
        bearing("33119")


def test_names_by_kind():
    assert bearing_names() == bearing_names(*KINDS) == list(bearings())
    assert {bearing(name).kind for name in bearing_names("needle", "angular")} == {
        "needle",
        "angular",
    }
    with pytest.raises(InputError, match="unknown bearing kind 'ball'"):
        bearing_names("tapered", "ball")


def test_ring_limits():
    assert ring_limits(bearing("33111")) == ((-0.015, 0), (-0.018, 0))
    assert ring_limits(bearing("NU 310")) == ((-0.012, 0), (-0.015, 0))  # 50 ends its band
    for b in bearings().values():
        assert all(lower < upper == 0 for lower, upper in ring_limits(b))
    with pytest.raises(InputError, match="outside of 900 mm"):
        ring_limits(replace(bearing("6309"), outer=900))


SKF_BANDS = ((18, 30), (30, 50), (50, 80), (120, 140))
SKF_LIMITS = {  # General Catalogue pp. 174-192, in micrometres; not the table's own source
    "f6": ((-33, -20), (-41, -25), (-49, -30), (-68, -43)),
    "g6": ((-20, -7), (-25, -9), (-29, -10), (-39, -14)),
    "h6": ((-13, 0), (-16, 0), (-19, 0), (-25, 0)),
    "j6": ((-4, 9), (-5, 11), (-7, 12), (-11, 14)),
    "k6": ((2, 15), (2, 18), (2, 21), (3, 28)),
    "m6": ((8, 21), (9, 25), (11, 30), (15, 40)),
    "n6": (None, None, None, (27, 52)),
    "p6": (None, None, None, (43, 68)),
    "r6": (None, None, None, (63, 88)),
    "G7": ((7, 28), (9, 34), (10, 40), (14, 54)),
    "H7": ((0, 21), (0, 25), (0, 30), (0, 40)),
    "H8": ((0, 33), (0, 39), (0, 46), (0, 63)),
    "J7": ((-9, 12), (-11, 14), (-12, 18), (-14, 26)),
    "K7": ((-15, 6), (-18, 7), (-21, 9), (-28, 12)),
    "M7": ((-21, 0), (-25, 0), (-30, 0), (-40, 0)),
    "N7": ((-28, -7), (-33, -8), (-39, -9), (-52, -12)),
    "P7": ((-35, -14), (-42, -17), (-51, -21), (-68, -28)),
}


@pytest.mark.parametrize("name", SKF_LIMITS)
def test_limits_at_both_ends_of_a_band(name):
    for (over, up_to), printed in zip(SKF_BANDS, SKF_LIMITS[name], strict=True):
        if printed:
            expected = tuple(deviation / 1000 for deviation in printed)
            assert limits(over + 0.001, name) == limits(up_to, name) == expected
            assert limits(over, name) != expected


@pytest.mark.parametrize("name", list(_table()))
def test_bands_have_no_gaps_and_the_width_of_their_grade(name):
    bands = [row for row in rows("fits") if row["class"] == name]
    assert [row["over_mm"] for row in bands] + ["400"] == ["3"] + [row["up_to_mm"] for row in bands]
    for row in bands:
        size = float(row["up_to_mm"])
        lower, upper = limits(size, name)
        assert upper - lower == approx(-limits(size, f"h{name[1:]}")[0])


@pytest.mark.parametrize(
    ("size", "designation", "clearance"),
    [
        (25, "H7/g6", (0.007, 0.041)),  # the README of pressfit 0.1.0
        (25, "H7/p6", (-0.035, -0.001)),
        (50, "H7/g6", (0.009, 0.050)),  # rulesofthumb.info/engineering/limits-fits.html
        (50, "H7 / p6", (-0.042, -0.001)),
    ],
)
def test_worked_fits(size, designation, clearance):
    assert fit(size, designation) == clearance


@pytest.mark.parametrize("size", [3, 400.01, 0, -25, math.nan, math.inf])
def test_a_size_outside_the_table_is_refused(size):
    with pytest.raises(InputError, match="over 3 up to 400 mm"):
        limits(size, "H7")


@pytest.mark.parametrize("name", ["K6", "p7", "H", ""])
def test_a_class_is_not_guessed_from_the_other_case(name):
    with pytest.raises(InputError, match="unknown tolerance class"):
        limits(25, name)


@pytest.mark.parametrize("designation", ["g6/H7", "H7/G6", "h7/g6", "H7", "H7/", "H7g6", ""])
def test_a_fit_is_a_hole_and_then_a_shaft(designation):
    with pytest.raises(InputError, match="as in 'H7/g6'"):
        fit(25, designation)


def test_keys_cover_every_shaft_and_clear_the_hub():
    keys = [_numbers(row) for row in rows("keys")]
    assert [key["over"] for key in keys] + [130] == [6] + [key["up_to"] for key in keys]
    for key in keys:
        assert 0.19 < key["shaft_depth"] + key["hub_depth"] - key["height"] < 0.41
    for small, large in pairwise(keys):
        assert all(small[column] <= large[column] for column in small)


def _numbers(row):
    return {name[:-3]: float(cell) for name, cell in row.items() if name.endswith("_mm")}


def test_the_tables_load_without_cad():
    modules = "loadpath.catalog.bearings, loadpath.catalog.fits"
    script = f"import sys, {modules}; sys.exit('cadquery' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
