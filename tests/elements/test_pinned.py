import math

import pytest
from pytest import approx

import loadpath as lp
from tests.small import FIXED, box, drill, model_of, solve, steel, strength

HOLD = [
    lp.Support("ground", "fork", (0, 0, -100), FIXED),
    lp.Support("stop", "lug", (0, 0, 0), "rx"),
]


def clevis():
    """Cheeks 15 thick, a lug 30 thick, gaps of 2, and a 40 mm pin."""
    fork = box((-32, 32), (-50, 50), (-120, 50)).cut(box((-17, 17), (-60, 60), (-60, 60)))
    lug = box((-15, 15), (-45, 45), (-45, 200))
    joint = lp.Pinned("hinge", ("fork", "lug"), ["lug"], (0, 0, 0), (1, 0, 0), 40, "S355")
    return model_of(joint, fork=steel("fork", fork), lug=steel("lug", lug))


def pulled(model, force, supports=HOLD):
    return solve(model, supports, lp.PointLoad("lug", (0, 0, 0), force))


def test_the_pin_bends_as_in_en_1993_1_8_figure_3_11():
    frame = pulled(clevis(), (0, 0, 1e5))
    moment = frame.section_forces("hinge_joint_1/pin", [32])[0, 0, 4:]
    assert math.hypot(*moment) == approx(1e5 * (30 + 4 * 2 + 2 * 15) / 8, rel=1e-4)
    assert strength(frame)["hinge.stress"].demand == approx(
        8.5e5 / (math.pi * 40**3 / 32), rel=0.01
    )


def test_bearing_tear_out_and_thrust_use_the_measured_bores():
    checks = strength(pulled(clevis(), (5000, 0, 1e5)))
    assert checks["hinge.bearing"].demand == approx(5e4, rel=1e-4)
    assert checks["hinge.bearing"].capacity == approx(
        0.6 * 15 * 40 * checks["hinge.bearing"].inputs["f_y"].value
    )
    assert checks["hinge.tear_out"].inputs["e"].value == approx(45 - 20.1, abs=0.01)
    assert checks["hinge.retainer"].demand == approx(5000, rel=1e-4)


def test_a_pivot_turns_freely():
    with pytest.raises(lp.CheckError, match="mechanism: nothing holds lug"):
        pulled(clevis(), (0, 0, 1), HOLD[:1])


def test_a_bore_that_no_longer_fits_is_an_error():
    model = clevis()
    model = model.with_solid("lug", model["lug"].solid.cut(drill(45, (-99, 0, 0), (1, 0, 0))))
    with pytest.raises(lp.CheckError, match="lug has no bore that fits"):
        pulled(model, (0, 0, 1))
