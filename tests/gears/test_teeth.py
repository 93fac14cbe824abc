import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from loadpath import stock
from loadpath.base.errors import CheckError, InputError
from loadpath.gears import Service, Teeth, mating_turn, spline
from loadpath.gears.generation import half_tooth
from loadpath.gears.meshing import Meshing, least_rim
from loadpath.gears.toothing import toothing_of
from loadpath.measure.teeth import tooth_rings
from tests.small import box, cut, drill
from tests.trains import STEEL, X, cut_outline, overlap, plain_gear, posed

ALPHA = math.radians(20)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"module": 0}, "module of 0 is outside 0.3 to 50"),
        ({"module": math.nan}, "module of nan"),
        ({"count": 5}, "count of 5 is outside 6 to 400"),
        ({"count": 401}, "count of 401"),
        ({"count": 20.5}, "cannot have 20.5 teeth"),
        ({"shift": 2.1}, "shift of 2.1"),
        ({"pressure_angle": 45}, "pressure angle of 45"),
        ({"thinning": -0.1}, "thinning of -0.1"),
        ({"rack": "B"}, "basic rack"),
        ({"tip": 0}, "tip diameter of 0"),
        ({"tip": math.inf}, "tip diameter of inf"),
    ],
)
def test_bad_teeth_are_named(given, message):
    with pytest.raises(InputError, match=message):
        Teeth(**{"module": 2, "count": 20} | given)


@pytest.mark.parametrize(
    "given", [{"hours": 0}, {"hours": math.nan}, {"application_factor": 0.9}, {"root_safety": 0.9}]
)
def test_a_bad_service_is_refused(given):
    with pytest.raises(InputError, match="service"):
        Service(**{"hours": 100} | given)


@pytest.mark.parametrize(
    ("teeth", "message"),
    [
        (Teeth(2, 10, 1), "come to a point"),
        (Teeth(2, 20, tip=36), "no involute"),
        (Teeth(2, 20, -0.5, internal=True), "at least 24 teeth"),
        (Teeth(2, 36, internal=True), "shaper would trim its tips"),
        (Teeth(2, 30, pressure_angle=32), "cutter comes to a point"),
    ],
)
def test_teeth_that_cannot_be_cut_are_refused(teeth, message):
    with pytest.raises(InputError, match=f"part gear: .*{message}"):
        plain_gear(teeth)


def test_a_blank_must_suit_its_teeth():
    with pytest.raises(InputError, match="no diameter of 44"):
        stock.with_teeth(stock.round_bar("blank", 45, 5, STEEL), Teeth(2, 20))
    with pytest.raises(InputError, match="no metal is left behind its teeth"):
        stock.gear("gear", Teeth(2, 20), 5, STEEL, 36)


def test_a_small_ring_with_a_steep_pressure_angle_is_valid_or_refused():
    try:
        ring = plain_gear(Teeth(0.8, 40, internal=True, pressure_angle=32))
    except InputError as error:
        assert "40 internal teeth" in str(error) and "pressure angle" in str(error)
    else:
        assert ring.solid.isValid() and tooth_rings(ring)[0].toothing.count == 40


def failures(first, second, distance, hardened=(False, False)):
    meshing = Meshing((toothing_of(first), toothing_of(second)), distance, 20)
    found = meshing.conditions(hardened)
    return {(c.name, c.gear) for c in found if not float(c.demand) <= float(c.capacity)}


@pytest.mark.parametrize("count", [12, 14])
def test_undercut_ends_at_the_shift_of_the_closed_form(count):
    least = 1.25 - 0.38 * (1 - math.sin(ALPHA)) - count * math.sin(ALPHA) ** 2 / 2
    for shift, undercut in ((0, True), (least + 0.01, False)):
        pair = Teeth(2, count, shift, thinning=0), Teeth(2, 40, -shift)
        assert (("undercut", 0) in failures(*pair, count + 40)) == undercut


@pytest.fixture(scope="module")
def gear():
    return stock.gear("gear", Teeth(3, 14, 0.3), 10, STEEL, 12)


def test_teeth_are_measured_as_they_were_stated():
    teeth = Teeth(3, 14, 0.3, thinning=0)
    blank = stock.round_bar("gear", teeth.tip_diameter, 10, STEEL, bore=12)
    (ring,) = tooth_rings(stock.with_teeth(blank, teeth, turn=7))
    found = ring.toothing
    assert (found.count, found.internal, found.module(20)) == (14, False, 3)
    assert found.shift(20) == approx(0.3, abs=1e-3)
    assert (found.tip_diameter, found.root_diameter) == approx((49.8, 42 - 6 * 0.95), abs=1e-3)
    assert (ring.width, math.degrees(ring.turn)) == approx((10, 7))
    assert ring.rim_diameter == approx(12, abs=0.02)


@pytest.mark.parametrize(
    "tool",
    [
        box((-1, 2), (23, 30), (-4, 4)),
        box((8, 11), (23, 30), (-4, 4)),
        box((-1, 11), (24, 30), (-4, 4)),
        box((-1, 11), (17.5, 30), (-4.2, 4.2)),
        drill(1.5, (-1, 21, 0), X),
        drill(1.5, (7, 21, 0), X),
        drill(1.5, (5, 15, 0), (0, 1, 0)),
    ],
    ids=["chipped", "chipped behind", "short", "missing", "drilled", "blind hole", "radial hole"],
)
def test_a_damaged_tooth_is_refused(gear, tool):
    with pytest.raises(CheckError, match=r"part gear: .*teeth"):
        tooth_rings(cut(gear, tool))


def test_a_hole_behind_the_teeth_ends_the_rim(gear):
    (ring,) = tooth_rings(cut(gear, drill(4, (-1, 12, 0), X)))
    assert ring.rim_diameter == approx(28, abs=0.02)
    assert least_rim(ring.toothing, 3) == approx(1.2 * 2.25 * 3, abs=0.2)


PINION, WHEEL = Teeth(2, 20, thinning=0.1), Teeth(2, 40, thinning=0.1)
RING = Teeth(2, 60, internal=True, thinning=0.1, tip=117)


def test_contact_ratio_and_backlash_of_a_plain_pair():
    meshing = Meshing((toothing_of(PINION), toothing_of(WHEEL)), 60, 20)
    rolls = sum(math.sqrt((r + 2) ** 2 - (r * math.cos(ALPHA)) ** 2) for r in (20, 40))
    ratio = (rolls - 60 * math.sin(ALPHA)) / (math.tau * math.cos(ALPHA))
    found = {c.name: float(c.capacity) for c in meshing.conditions((True, True))}
    assert found["contact_ratio"] == approx(ratio, rel=1e-4)
    assert found["backlash"] == approx(0.2 * math.cos(ALPHA), abs=1e-4)
    assert failures(PINION, WHEEL, 60, (True, True)) == failures(PINION, RING, 40) == set()


def thinned(total):
    return replace(PINION, thinning=total / 2), replace(WHEEL, thinning=total / 2), 60


@pytest.mark.parametrize(
    ("fault", "sound", "unsound"),
    [
        # The contact ratios are 1.114 and 1.079.
        (("contact_ratio", None), (PINION, WHEEL, 61.12), (PINION, WHEEL, 61.2)),
        (("backlash", None), thinned(0.044), thinned(0.041)),
        # The pinion's root is 34.725, which leaves 0.2 under a tip of 84.875.
        (
            ("tip_clearance", 0),
            (PINION, replace(WHEEL, tip=84.86), 60),
            (PINION, replace(WHEEL, tip=84.89), 60),
        ),
        (
            ("tip_thickness", 0),
            (replace(PINION, tip=45), WHEEL, 61),
            (replace(PINION, tip=45.5), WHEEL, 61),
        ),
        (("interference", 0), (PINION, RING, 40), (PINION, replace(RING, tip=116), 40)),
    ],
    ids=lambda value: value[0] if isinstance(value[0], str) else "",
)
def test_each_condition_fails_past_its_limit(fault, sound, unsound):
    assert fault not in failures(*sound)
    assert fault in failures(*unsound)


def test_hardened_tips_must_be_thicker():
    pair = replace(PINION, tip=45), WHEEL, 61  # 0.33 modules thick
    assert failures(*pair, (True, False)) - failures(*pair) == {("tip_thickness", 0)}


@pytest.mark.parametrize(
    ("first", "second", "distance", "message"),
    [
        (PINION, Teeth(2.5, 40), 70, "base pitch"),
        (PINION, WHEEL, 56, "too close"),
        (RING, PINION, 40, "smaller external"),
        (Teeth(2, 60), RING, 1, "smaller external"),
    ],
)
def test_gears_that_cannot_roll_together_are_refused(first, second, distance, message):
    with pytest.raises(CheckError, match=message):
        failures(first, second, distance)


@pytest.mark.parametrize(
    ("fewer", "collide"), [(3, True), (5, True), (6, True), (9, False), (12, False)]
)
def test_tip_interference_agrees_with_a_sweep_of_the_outlines(fewer, collide):
    ring = Teeth(2, 60, internal=True, tip=116.2)
    pinion = Teeth(2, 60 - fewer)
    inner, hole = cut_outline(pinion), cut_outline(ring)
    swept = max(
        overlap(
            posed(inner, turn),
            posed(hole, mating_turn(pinion, turn, ring, 0), fewer),
            internal=True,
        )
        for turn in np.linspace(0, 360 / pinion.count, 16)
    )
    assert (swept > 0) == collide
    assert (("tip_interference", None) in failures(pinion, ring, fewer)) == collide


@pytest.mark.parametrize(
    ("size", "count", "root", "tip"),
    [
        ("35x2", 16, 30.6, 34.6),
        ("40x2", 18, 35.6, 39.6),
        ("45x2", 21, 40.6, 44.6),
        ("30x1.75", 16, 26.2, 29.7),
    ],
)
def test_splines_have_the_sizes_of_the_gearbox_thesis(size, count, root, tip):
    """Rytönen 2010, whose table has one decimal."""
    shaft, hub = (tooth_rings(plain_gear(spline(kind + size)))[0].toothing for kind in "WN")
    reference, module = map(float, size.split("x"))
    assert (shaft.count, hub.count, shaft.internal, hub.internal) == (count, count, False, True)
    assert (shaft.root_diameter, shaft.tip_diameter) == approx((root, tip), abs=0.0501)
    assert (hub.tip_diameter, hub.root_diameter) == approx((reference - 2 * module, reference))
    play = shaft.base_pitch - shaft.base_thickness - hub.base_thickness
    assert play == approx(0.08 * math.cos(math.radians(30)), abs=0.002)
    assert half_tooth(spline("W" + size)).fillet is None


@pytest.mark.parametrize(
    ("size", "message"), [("55x2", "write W55x2"), ("W10x2", "6 to 82 teeth"), ("W40x0", "module")]
)
def test_bad_splines_are_named(size, message):
    with pytest.raises(InputError, match=message):
        spline(size)
