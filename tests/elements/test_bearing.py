"""Bearings on a shaft, with loads from the frame and seats from the solids."""

import math

import pytest
from pytest import approx

import loadpath as lp
from loadpath import fe, rules, stock
from loadpath.stock import Step
from tests.small import FIXED, model_of, verdict_of, worst

X, BACK = (1, 0, 0), (-1, 0, 0)


def ball_shaft(shoulder=55, bore=90, locating=True, fit="k6", name="6309"):
    """Two bearings 45 x 100 x 25, with their centres 200 apart and their shoulders between them."""
    seat = stock.shaft_seat(name)
    shaft = stock.turned("shaft", [seat, Step(shoulder, 175), seat], "C45", member="shaft")
    housing = stock.turned(
        "housing",
        [Step(130, 235)],
        "S355",
        bore=[Step(bore, 5), stock.housing_seat(name, 200), Step(bore, 5)],
    )
    pair = ("shaft", "housing")
    return model_of(
        lp.BearingJoint("fixed", pair, name, (0, 0, 0), X, fit, "H7", locating),
        lp.BearingJoint("free", pair, name, (200, 0, 0), X, fit, "H7"),
        shaft=shaft,
        housing=(housing, lp.place((-5, 0, 0))),
    )


def tapered_shaft(pair=True):
    """Face to face: two 33111, or one with an NU 309."""
    other = "33111" if pair else "NU 309"
    steps = [stock.shaft_seat("33111"), Step(63, 140), Step(56, 1), stock.shaft_seat(other)]
    if pair:
        steps[1:3] = [Step(63, 141)]
    end = sum(step.length for step in steps)
    bore = [
        Step(85, 5),
        Step(95, 100, 1.5),
        Step(lp.bearing(other).outer, end - 100, 1.5),
        Step(85, 5),
    ]
    parts = ("shaft", "housing")
    return model_of(
        lp.BearingJoint("a", parts, "33111", (0, 0, 0), X, "k6", "H7"),
        lp.BearingJoint("b", parts, other, (end, 0, 0), BACK, "k6", "H7"),
        shaft=stock.turned("shaft", steps, "C45", member="shaft"),
        housing=(
            stock.turned("housing", [Step(130, end + 10)], "S355", bore=bore),
            lp.place((-5, 0, 0)),
        ),
    )


def loaded(model, x=112.5, **forces):
    supports = [
        lp.Support("foot", "housing", (100, 0, 0), FIXED),
        lp.Support("drive", "shaft", (x, 0, 0), "rx"),
    ]
    cases = [
        lp.LoadCase(name, supports, [lp.PointLoad("shaft", (x, 0, 0), force)], (0, 0, 0))
        for name, force in forces.items()
    ]
    return lp.FrameSolution(model, cases)


def at_rest(frame, safety=1):
    return worst(rules.bearings(frame, safety))


@pytest.mark.parametrize(("force", "status"), [(20_990, "pass"), (21_010, "fail")])
def test_the_load_is_shared_by_the_measured_span(force, status):
    checks = at_rest(loaded(ball_shaft(), 62.5, run=(0, 0, force)), 2)
    assert checks["fixed.static"].inputs["span"].value == approx(200)
    assert (checks["fixed.static"].demand, checks["free.static"].demand) == approx(
        (0.75 * force, 0.25 * force)
    )
    assert checks["fixed.static"].status == status


def test_a_seated_bearing_overlaps_nothing_and_must_be_checked():
    verdict = verdict_of(ball_shaft(), lambda model, p: [lp.judge("other", "Other", 1, 2, "")])
    assert verdict["geometry.overlap"].status == "pass"
    assert verdict["fixed.unchecked"].status == "error"


def test_thrust_goes_to_the_locating_bearing_and_needs_shoulders_on_its_side():
    checks = at_rest(loaded(ball_shaft(), run=(-16_000, 0, 2000)))
    assert (checks["fixed.static"].demand, checks["free.static"].demand) == approx((8600, 1000))
    assert (checks["fixed.thrust"].status, "fixed.thrust_stop" in checks) == ("fail", False)
    assert (
        "nothing lies against"
        in at_rest(loaded(ball_shaft(), run=(100, 0, 0)))["fixed.thrust_stop"].error
    )


def test_a_shaft_that_nothing_locates_is_a_mechanism():
    with pytest.raises(lp.CheckError, match="mechanism"):
        loaded(ball_shaft(locating=False), run=(0, 0, 1))


@pytest.mark.parametrize(
    ("sizes", "failing"),
    [({}, set()), ({"shoulder": 53}, {"shaft_shoulder"}), ({"bore": 92}, {"housing_shoulder"})],
)
def test_shoulders_are_measured_against_the_abutment_sizes(sizes, failing):
    checks = at_rest(loaded(ball_shaft(**sizes), run=(0, 0, 1)))
    assert {id.partition(".")[2] for id, c in checks.items() if c.status != "pass"} == failing


def test_a_fillet_or_a_seat_changed_in_the_solid_is_seen():
    model = ball_shaft()

    def with_seat(seat):
        return model.with_solid(
            "shaft", stock.turned("s", [seat, Step(55, 175), Step(45, 25)], "C45").solid
        )

    assert (
        at_rest(loaded(with_seat(Step(45, 25, 2)), run=(0, 0, 1)))["fixed.fillet"].status == "fail"
    )
    with pytest.raises(lp.CheckError, match="no seat of diameter 45"):
        loaded(with_seat(Step(44, 25)), run=(0, 0, 1))


@pytest.mark.parametrize(
    ("push", "thrusts"), [(0, (6250, 6250)), (-9000, (15_250, 6250)), (9000, (6250, 15_250))]
)
def test_a_tapered_pair_loads_each_other(push, thrusts):
    """The catalogue's table: each takes 0.5 Fr / Y, and the one that is pushed takes the rest."""
    frame = loaded(tapered_shaft(), 100.5, run=(push, 0, 40_000))
    assert -frame.section_forces("shaft", [60, 140])[0, :, 0] == approx(thrusts)
    checks = at_rest(frame)
    assert checks["a.static"].inputs["span"].value == approx(201 - 2 * 22)
    for name, thrust in zip("ab", thrusts, strict=True):
        assert checks[f"{name}.static"].demand == approx(max(20_000, 10_000 + 0.9 * thrust))
    assert all(check.status == "pass" for check in checks.values())


@pytest.mark.parametrize(
    ("push", "status"), [(-3130, "pass"), (-3120, "fail"), (0, "fail"), (9000, "fail")]
)
def test_a_lone_tapered_bearing_needs_thrust_to_stay_seated(push, status):
    assert (
        at_rest(loaded(tapered_shaft(pair=False), 22, run=(push, 0, 10_000)))["a.seating"].status
        == status
    )


def life(frame, duty, hours=100, **options):
    return worst(rules.bearing_life(frame, duty, hours, **options))


def test_the_catalogue_example_of_a_6309():
    """SKF General Catalogue, example 1: 10 kN at 3000 rpm gives 940 hours."""
    frame, duty = (
        loaded(ball_shaft(), run=(0, 0, 20_000), idle=(0, 0, 0)),
        [rules.Duty("run", 3000)],
    )
    assert life(frame, duty)["fixed.life"].capacity == approx(940, rel=0.002)
    assert life(frame, duty, 945)["fixed.life"].status == "fail"
    assert life(frame, duty, reliability=99)["fixed.life"].capacity == approx(235, rel=0.002)
    half = [rules.Duty("run", 3000, 0.5), rules.Duty("idle", 3000, 0.5)]
    assert life(frame, half)["fixed.life"].capacity == approx(1880, rel=0.002)
    oiled = life(frame, duty, lubrication=rules.Lubrication(2.45 * 9.65, 0.8), only=["free"])
    assert oiled["free.life"].capacity == approx(5.52 * 940, rel=0.005)
    assert "fixed.life" not in oiled
    assert "add up to 1" in life(frame, half[:1])["fixed.life"].error


@pytest.mark.parametrize(("speed", "status"), [(9500, "pass"), (9501, "fail")])
def test_speed_limit(speed, status):
    assert (
        life(loaded(ball_shaft(), run=(0, 0, 1)), [rules.Duty("run", speed)])["free.speed"].status
        == status
    )


@pytest.mark.parametrize(
    ("fit", "ring", "status"),
    [("k6", "inner", "pass"), ("g6", "inner", "fail"), ("k6", "outer", "fail")],
)
def test_the_ring_that_turns_under_its_load_must_be_tight(fit, ring, status):
    frame = loaded(ball_shaft(fit=fit), run=(0, 0, 1))
    assert life(frame, [rules.Duty("run", 100)], rotating=ring)["free.fit"].status == status


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"name": "NU 309"}, "cannot locate"),
        ({"fit": "K6"}, "lower case"),
        ({"name": "6399"}, "unknown bearing"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(lp.InputError, match=message):
        ball_shaft(**options)


def test_thrust_is_handed_only_to_the_shoulder_under_the_ring():
    """The inner ring's face reaches a diameter of 61.5, and the fillet ends at 48."""
    frame = loaded(ball_shaft(shoulder=80), run=(-5000, 0, 0))
    shaft = frame.model["shaft"]
    on = {"shaft": fe.faces(shaft, (100, 0, 40)), "drive": fe.faces(shaft, ">X")}
    loads = fe.frame_loads(frame, "shaft", on)["run"]
    (thrust,) = (item for item in loads if isinstance(item, fe.Force) and item.force[0] > 1)
    assert thrust.force[0] == approx(5000)
    assert sum(face.Area() for face in thrust.on.faces) == approx(math.pi * (61.5**2 - 48**2) / 4)
