"""Wheels, bushes and springs."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import loadpath as lp
from loadpath import rules, stock
from tests.small import FIXED, E, box, cut, model_of, solve, steel, strength, worst

X, Y = (1, 0, 0), (0, 1, 0)
FLAT = steel("track", box((-50, 50), (-20, 20), (-12, 0)))
CHANNEL = cut(
    steel("track", box((-50, 50), (-20, 25), (-12, 112))), box((-60, 60), (-30, 10.5), (0, 100.5))
)


def wheel(force, track=FLAT, height=50, **ratings):
    """Of diameter 100 and width 20."""
    joint = lp.Rolling("wheel", ("track", "wheel"), 5000, **ratings)
    roller = stock.round_bar("wheel", 100, 20, "C45"), lp.place((0, -10, height), Y)
    free = "x rx ry rz" + " y" * (not joint.side_rating)
    supports = [
        lp.Support("ground", "track", (0, 0, -6), FIXED),
        lp.Support("axle", "wheel", (0, 0, height), free),
    ]
    model = model_of(joint, track=track, wheel=roller)
    return solve(model, supports, lp.PointLoad("wheel", (0, 0, height), force))


def hertz(force, track_modulus=E):
    """Johnson, Contact Mechanics, 4.45: sqrt(P E* / (pi R)), with P for each unit of length."""
    return math.sqrt(force / 20 / (0.91 / E + 0.91 / track_modulus) / (math.pi * 50))


@pytest.mark.parametrize(("force", "status"), [(4950, "pass"), (5050, "fail")])
def test_a_wheels_rating_holds_its_own_safety(force, status):
    checks = strength(wheel((0, 0, -force)), safety=2)
    assert (checks["wheel.load"].demand, checks["wheel.load"].status) == (approx(force), status)
    assert checks["wheel.lift_off"].status == "pass"


@pytest.mark.parametrize(("force", "status"), [(9000, "pass"), (9500, "fail")])
def test_contact_is_hertz_against_shakedown(force, status):
    check = strength(wheel((0, 0, -force)), safety=2)["wheel.contact"]
    assert (check.demand, check.capacity) == approx((hertz(2 * force), 2.31 * 355), rel=1e-3)
    assert check.status == status


def test_only_the_width_that_lies_on_the_track_bears():
    narrow = steel("track", box((-50, 50), (-2.5, 2.5), (-12, 0)))
    assert strength(wheel((0, 0, -1000), narrow))["wheel.contact"].demand == approx(
        2 * hertz(1000), rel=1e-3
    )


def test_a_steel_wheel_on_a_light_alloy_track():
    alloy = replace(FLAT, material=replace(FLAT.material, young=70_000))
    check = strength(wheel((0, 0, -1000), alloy))["wheel.contact"]
    assert check.demand >= 0.999 * hertz(1000, 70_000)


def test_only_a_channel_holds_a_wheel_down():
    assert strength(wheel((0, 0, 100)))["wheel.lift_off"].status == "fail"
    captive = strength(wheel((0, 0, 100), CHANNEL))
    assert "wheel.lift_off" not in captive
    assert captive["wheel.load"].demand == approx(100)


@pytest.mark.parametrize(("force", "status"), [(790, "pass"), (-810, "fail")])
def test_side_load(force, status):
    check = strength(wheel((0, force, -100), CHANNEL, side_rating=800))["wheel.side"]
    assert (check.demand, check.status) == (approx(abs(force)), status)


def test_a_wheel_needs_a_face_to_stand_on_and_one_to_guide_it():
    with pytest.raises(lp.CheckError, match="does not stand"):
        wheel((0, 0, -1), height=51.1)
    with pytest.raises(lp.CheckError, match="sideways"):
        wheel((0, 0, -1), side_rating=800)


def bushed(force, torque=0, start=30):
    """A shaft of 20 in a bush 40 long, loaded at the bush's middle."""
    joint = lp.Bush("bush", ("shaft", "housing"), (start, 0, 0), X, 40, 50, 0.2, still=True)
    model = model_of(
        joint,
        shaft=stock.round_bar("shaft", 20, 100, "C45"),
        housing=(stock.round_bar("housing", 50, 40, "S355", bore=26), lp.place((30, 0, 0))),
    )
    supports = [
        lp.Support("ground", "housing", (50, 0, -20), FIXED),
        lp.Support("guide", "shaft", (50, 0, 0), "x ry rz"),
    ]
    load = lp.PointLoad("shaft", (50, 0, 0), (0, 0.6 * force, 0.8 * force), (torque, 0, 0))
    return solve(model, supports, load)


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_a_bush_bears_four_times_its_mean_pressure_and_holds_half_its_friction(share, status):
    force = share * 50 * 20 * 40 / 4
    frame = bushed(force, share * 0.2 / 2 * force * 10)
    for id in ("bush.pressure", "bush.still"):
        check = strength(frame, 2)[id]
        assert (check.utilisation, check.status) == (approx(share, rel=1e-4), status)
    assert rules.bush_friction(frame, "bush", "shaft").value == approx([0.2 * force])


def test_a_bush_must_lie_wholly_in_its_housing():
    with pytest.raises(lp.CheckError, match="whole of its bush"):
        bushed(100, start=35)


RATE = 81_500 * 4**4 / (8 * 32**3 * 10)


def sprung(free=100, fitted=80, stress=800, lifted=0):
    """Wire of 4 on a mean diameter of 32, with ten active coils."""
    seat = steel("seat", box((-10, 0), (-30, 30), (-30, 30)))
    return model_of(
        lp.Spring("spring", ("seat", "coil", "pushed"), free, 10, stress),
        seat=seat,
        coil=stock.round_bar("coil", 36, fitted, "C45", bore=28),
        pushed=(seat, lp.place((fitted + 10 + lifted, 0, 0))),
    )


def spring(force=10, travel=5, **sizes):
    return worst(rules.spring(sprung(**sizes), "spring", force, travel))


def test_a_spring_is_weakest_at_its_longest_and_most_stressed_at_its_shortest():
    checks = spring(-10, -5)
    assert checks["spring.force"].capacity == approx(RATE * 15)
    assert checks["spring.stress"].demand == approx(8.5 / 7.25 * 8 * 32 * RATE * 25 / math.pi / 64)
    assert checks["spring.length"].demand == approx(12 * 4 + 10 * (0.0015 * 32**2 / 4 + 0.4))
    assert {check.status for check in checks.values()} == {"pass"}


@pytest.mark.parametrize(
    ("id", "changed"),
    [
        ("force", {"force": 1.01 * RATE * 15}),
        ("force", {"free": 84}),
        ("stress", {"stress": 290}),
        ("length", {"fitted": 60}),
        ("buckling", {"free": 400, "fitted": 330, "stress": 2000}),
    ],
)
def test_each_check_of_a_spring_fails_alone(id, changed):
    assert [c.id for c in spring(**changed).values() if c.status != "pass"] == [f"spring.{id}"]


def test_a_spring_must_lie_against_both_seats():
    with pytest.raises(lp.CheckError, match="does not lie against"):
        spring(lifted=2)


@pytest.mark.parametrize("force", [-5000, 5000])
def test_a_spring_cannot_pull_or_hold_more_than_its_force(force):
    model = sprung()
    supports = [
        lp.Support("ground", "seat", (-5, 0, 0), FIXED),
        lp.Support("guide", "pushed", (85, 0, 0), "y z rx ry rz"),
    ]
    frame = solve(model, supports, lp.PointLoad("pushed", (85, 0, 0), (force, 0, 0)))
    checks = worst([*rules.strength(frame, 1), *rules.spring(model, "spring", 10, 5)])
    assert any(check.status == "fail" for check in checks.values())


@pytest.mark.parametrize(("share", "status"), [(0.5, "pass"), (1.0, "fail")])
def test_a_slender_channel_buckles_sideways_under_a_uniform_moment(share, status):
    """Timoshenko and Gere: M = pi / L sqrt(E I G J) between forks, then EN 1993-1-1's curve d.

    J is that of thin walls. Warping would add 2 %, which sets the tolerance.
    """
    length, modulus = 6000, (30 * 100**3 - 26 * 92**3) / 12 / 50
    area, first = 100 * 4 + 2 * 26 * 4, 100 * 4 * 2 + 2 * 26 * 4 * 17
    weak = (92 * 4**3 + 8 * 30**3) / 3 - first**2 / area
    critical = math.pi / length * math.sqrt(E * weak * E / 2.6 * (96 + 2 * 28) * 4**3 / 3)
    solid = box((0, length), (0, 30), (-50, 50)).cut(box((-1, length + 1), (4, 31), (-46, 46)))
    ends = (0, 2, 0), (length, 2, 0)
    frame = solve(
        model_of(beam=steel("beam", solid, "beam")),
        [lp.Support("a", "beam", ends[0], "x y z rx"), lp.Support("b", "beam", ends[1], "y z rx")],
        lp.PointLoad("beam", ends[0], (0, 0, 0), (0, share * critical, 0)),
        lp.PointLoad("beam", ends[1], (0, 0, 0), (0, -share * critical, 0)),
    )
    slenderness = math.sqrt(355 * modulus / critical)
    phi = (1 + 0.76 * (slenderness - 0.2) + slenderness**2) / 2
    resistance = 355 * modulus / (phi + math.sqrt(phi**2 - slenderness**2))
    checks = strength(frame)
    assert checks["beam.buckling"].utilisation == approx(share * critical / resistance, rel=0.02)
    assert (checks["beam.buckling"].status, checks["beam.stress"].status) == (status, "pass")
