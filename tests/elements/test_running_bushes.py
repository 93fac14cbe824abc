import math

import pytest
from pytest import approx

import loadpath as lp
from loadpath import rules, stock
from loadpath.measure.interference import overlaps
from loadpath.stock import Step
from tests.small import FIXED, box, drill, model_of, solve, steel, strength, worst

X = (1, 0, 0)
SPEED = 0.3 * 60_000 / (math.pi * 135)


def journal(shoulders=True, bolted=True, bore=(0.2, 0.26), **options):
    """The bush of the coil rollers' thesis, from x = 0 to 30."""
    rim = 150 if shoulders else 135
    shaft = stock.turned("shaft", [Step(rim, 20), Step(135, 31), Step(rim, 20)], "S355")
    hole = drill(155, (-1, 0, 0), X)
    housing, cap = (
        steel(n, box((0, 30), (-120, 120), z).cut(hole))
        for n, z in (("housing", (-100, 0)), ("cap", (0, 85)))
    )
    parts = "shaft", "housing", "cap"
    joints = [
        lp.Bush(
            "bush", parts, (0, 0, 0), X, 30, 25, locating=True, shaft_fit="h8", bore=bore, **options
        )
    ]
    if bolted:
        joints.append(
            lp.Screwed("cap", parts[:0:-1], [(15, y, 0) for y in (-100, 100)], (0, 0, -1), "M12")
        )
    return model_of(*joints, shaft=(shaft, lp.place((-20.5, 0, 0))), housing=housing, cap=cap)


def loaded(force=(0, 0, 982), **options):
    held = [
        lp.Support("a", "housing", (15, 0, -90), FIXED),
        lp.Support("b", "shaft", (15, 0, 0), "rx ry rz"),
    ]
    return solve(journal(**options), held, lp.PointLoad("shaft", (15, 0, 0), force))


def running(clearance=(0.001, 0.003), **options):
    return worst(rules.running_bush(loaded(**options), "bush", SPEED, 1.75, clearance))


def test_pv_as_in_the_thesis():
    assert running()["bush.pv"].demand == approx(0.072, abs=0.001)


@pytest.mark.parametrize(
    ("bore", "status"),
    [
        ((0.136, 0.341), "pass"),
        ((0.134, 0.3), "fail"),
        ((0.2, 0.343), "fail"),
        ((-0.05, 0), "fail"),
    ],
)
def test_clearance_on_an_h8_shaft(bore, status):
    assert running(bore=bore)["bush.clearance"].status == status


def test_a_least_clearance_of_nothing_is_refused():
    with pytest.raises(lp.CheckError, match="above zero"):
        running(clearance=(0, 0.003))


def test_a_split_bush_has_two_halves_and_a_pin_and_loads_the_caps_screws():
    frame = loaded()
    assert len(frame.model.under("bush_joint_1")) == 3
    assert [volume for *_, volume in overlaps(list(frame.model)) if volume > 1] == []
    assert strength(frame)["cap.tension"].demand == approx(491, rel=1e-3)


def test_its_cap_must_be_joined_to_its_housing():
    with pytest.raises(lp.CheckError, match="no joint holds cap to housing"):
        loaded(bolted=False)


def test_a_locating_bush_needs_collars_and_takes_no_working_thrust():
    assert strength(loaded((19, 0, 982)))["bush.thrust"].status == "pass"
    assert strength(loaded((21, 0, 982)))["bush.thrust"].status == "fail"
    with pytest.raises(lp.CheckError, match="shoulder or collar"):
        loaded(shoulders=False)
