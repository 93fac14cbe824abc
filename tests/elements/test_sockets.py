"""Threads, plain fits, tapped holes, and parts that are only carried."""

import math

import pytest
from pytest import approx

import loadpath as lp
from loadpath import measure, rules, stock
from tests.small import FIXED, box, drill, model_of, solve, steel, strength, verdict_of

GROUND = lp.Support("ground", "block", (0, 0, 0), FIXED)


def stud(joint, depth=20, diameter=24):
    block = steel(
        "block", box((0, depth), (-30, 30), (-30, 30)).cut(drill(24, (-1, 0, 0), (1, 0, 0)))
    )
    return model_of(
        joint, block=block, stud=stock.round_bar("stud", diameter, 100, "C45", member="stud")
    )


def pushed(model, force, holds="rx", released=None):
    supports = [GROUND, lp.Support("guide", "stud", (100, 0, 0), holds)]
    case = lp.LoadCase("case", supports, [lp.PointLoad("stud", (100, 0, 0), force)], (0, 0, 0))
    return lp.FrameSolution(model, [case], released or {})


THREAD = lp.Threaded("thread", ("stud", "block"), "M24x2")


@pytest.mark.parametrize("depth", [10, 20])
def test_stripping_follows_the_engaged_length(depth):
    """FED-STD-H28/2B: the screw's area is pi D1 L (1/2 + (d2 - D1) / (P sqrt 3))."""
    checks = strength(pushed(stud(THREAD, depth), (1000, 0, 0)))
    minor, pitch_diameter, length = 21.835, 22.701, depth - 2
    screw = math.pi * minor * length * (0.5 + (pitch_diameter - minor) / (2 * 3**0.5)) * 430
    nut = (
        math.pi
        * 24
        * length
        * (0.5 + (24 - pitch_diameter) / (2 * 3**0.5))
        * (355 if depth < 16 else 345)
    )
    assert checks["thread.stripping"].capacity == approx(0.7 * min(screw, nut) / 3**0.5, rel=1e-3)
    assert checks["thread.core"].demand == approx(1000 / (math.pi / 4 * 21.546**2), rel=5e-3)


def test_a_moment_loads_the_thread_and_its_core():
    checks = strength(pushed(stud(THREAD), (0, 0, 100)))
    assert checks["thread.stripping"].demand == approx(4 * 100 * 90 / 24)
    assert checks["thread.core"].demand == approx(100 * 100 / (math.pi * 21.546**3 / 32), rel=0.01)


def test_a_plain_fit_holds_tilt_but_no_thrust():
    model = stud(lp.Fitted("fit", ("stud", "block")))
    check = strength(pushed(model, (0, 0, 100), "x rx"))["fit.pressure"]
    assert check.demand == approx(4 / math.pi * (100 + 6 * 9000 / 20) / (24 * 20))
    with pytest.raises(lp.CheckError, match="mechanism"):
        pushed(model, (0, 0, 100))


def test_a_released_freedom_takes_no_load():
    frame = pushed(stud(THREAD), (0, 0, 100), "y z rx", {"thread": "ry rz"})
    assert frame.reactions("guide")[0, 2] == approx(-100, rel=1e-4)
    with pytest.raises(lp.InputError, match="unknown joint"):
        pushed(stud(THREAD), (0, 0, 100), released={"tread": "x"})


def test_a_thread_must_be_in_the_solids():
    with pytest.raises(lp.CheckError, match="does not lie in a bore of diameter 24"):
        pushed(stud(THREAD, diameter=23), (1, 0, 0))


def cover(thickness, grade="8.8", material="S355"):
    block = lp.Part("block", box((0, thickness), (-40, 40), (-40, 40)), lp.material(material))
    screws = lp.Screwed(
        "cover", ("cover", "block"), [(0, -20, 0), (0, 20, 0)], (1, 0, 0), "M10", grade
    )
    return model_of(screws, block=block, cover=steel("cover", box((-8, 0), (-40, 40), (-40, 40))))


def test_screws_get_blind_holes_of_the_minor_diameter():
    model = cover(40)
    assert [(h.diameter, h.length) for h in measure.bores(model["block"])] == [(8.38, 19.5)] * 2
    assert verdict_of(model, lambda m, p: ())["geometry.overlap"].status == "pass"
    with pytest.raises(lp.InputError, match="block is too thin"):
        cover(12)


@pytest.mark.parametrize(
    ("grade", "material", "status"), [("8.8", "S355", "pass"), ("10.9", "S235", "fail")]
)
def test_a_strong_screw_strips_a_weak_block(grade, material, status):
    frame = solve(
        cover(40, grade, material), [GROUND], lp.PointLoad("cover", (0, 0, 0), (-2000, 0, 0))
    )
    check = strength(frame, 1.5)["cover.stripping"]
    assert (check.status, check.inputs["L"].value, check.inputs["F_t"].value) == (
        status,
        15,
        approx(1000),
    )


def with_cap(joint, source="buy"):
    cap = lp.Part("cap", box((-5, 0), (-5, 5), (-5, 5)), lp.material("rubber"), source=source)
    return model_of(joint, block=steel("block", box((0, 9), (-9, 9), (-9, 9))), cap=cap)


def test_a_carried_part_may_take_no_load():
    frame = solve(
        with_cap(lp.Carried("cap", ("block", "cap"))),
        [GROUND],
        lp.PointLoad("cap", (0, 0, 0), (1, 0, 0)),
    )
    assert "can take no load" in strength(frame)["cap.evaluation"].error


@pytest.mark.parametrize(("covers", "passed"), [([], False), (["cap"], True)])
def test_a_rated_part_needs_a_check_that_covers_it(covers, passed):
    def check(model, p):
        yield from rules.strength(solve(model, [GROUND]), 1)
        yield lp.judge("cap.rating", "Rating", 1, 2, "N", covers=covers)

    assert (
        verdict_of(
            with_cap(lp.Mounted("cap", ("block", "cap"), (0, 0, 0), rated=True)), check
        ).passed
        == passed
    )
