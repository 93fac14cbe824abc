"""An arm along x on a pivot at the origin, lifted by cylinders that stand on a post below."""

import math

import numpy as np
import pytest
from pytest import approx

import loadpath as lp
from loadpath import measure, rules, stock
from loadpath.formulas import cylinders
from tests.small import FIXED, box, solve, steel, worst

Y = (0, 1, 0)
FORK = stock.Eye(20, 45, 21, neck=60)
BASE = (400, 0, -800)
AREA = math.pi * 50**2 / 4


def length_at(degrees, crank=400, base=BASE):
    angle = math.radians(degrees)
    return math.dist(base, (crank * math.cos(angle), 0, -crank * math.sin(angle)))


def linkage(limits=(-10, 10), short=0, spare=0, obstacle=None, slide=0, xs=(400,), **options):
    """The cylinders at `xs` are on one supply."""
    machine, arm = lp.Assembly(), lp.Assembly()
    arm.add("bar", steel("bar", box((min(0, *xs) - 30, 1000), (-10, 10), (-30, 30)), "bar"))
    machine.add("arm", arm)
    machine.add("stand", steel("stand", box((-30, 30), (10.5, 30), (-900, 30))))
    machine.add("post", steel("post", box((min(100, min(xs) - 50), 700), (-10, 10), (-830, -770))))
    machine.join(lp.Pinned("pivot", ("stand", "arm/bar"), ["arm/bar"], (0, 0, 0), Y, 20, "C45"))
    machine.allow(lp.Turning("arm", "arm", Y, limits))
    if slide:
        machine.allow(lp.Sliding("post", "post", (0, 0, 1), (0, slide)))
    for i, x in enumerate(xs):
        base, tip = (x, 0, -800), (x, 0, 0)
        shortest, longest = sorted(length_at(angle, x, base) for angle in (-10, 10))
        closed = math.floor(shortest) + short - slide
        stroke = math.ceil(longest) - closed + spare
        sizes = {"bore": 50, "rod": 30, "pressure": 10, "parallel": len(xs) > 1} | options
        ram = lp.cylinder(
            "ram", base, tip, Y, stroke=stroke, closed=closed, eyes=(FORK, FORK), **sizes
        )
        machine.add(f"ram_{i}", ram)
        for end, lug, at in (("barrel", "post", base), ("rod", "arm/bar", tip)):
            machine.join(lp.Pinned("pin", (f"ram_{i}/{end}", lug), [lug], at, Y, 20, "C45"))
    if obstacle:
        machine.add("wire", steel("wire", obstacle))
    return machine.build()


def loaded(model, force):
    held = [lp.Support(p, p, at, FIXED) for p, at in (("stand", (0, 20, -800)), ("post", BASE))]
    return solve(model, held, lp.PointLoad("arm/bar", (1000, 0, 0), (0, 0, -force)))


def checked(force=1000, **options):
    return worst(rules.cylinder(loaded(linkage(**options), force), "ram", 1.25))


def failing(checks):
    return {id for id, check in checks.items() if check.status != "pass"}


def test_a_sound_one_passes():
    assert failing(checked()) == set()
    assert failing(worst(rules.travel(linkage()))) == set()


@pytest.mark.parametrize(("area", "way"), [(AREA, 1), (0.64 * AREA, -1)])
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_force_both_ways_at_its_limit(area, way, share, status):
    check = checked(way * share * 10 * area / 1.25 * 0.4)["ram.force"]
    assert (check.status, check.capacity) == (status, approx(10 * area))


def test_a_thin_rod_buckles_under_the_full_push_whatever_the_load():
    check = checked(1, rod=18)["ram.buckling"]
    euler = math.pi**3 * 210_000 * 18**4 / 64 / math.ceil(length_at(-10)) ** 2
    assert (check.status, check.capacity) == ("fail", approx(euler))


def test_a_stocky_rod_follows_johnsons_parabola():
    johnson = (400 - (400 * 40 / (2 * math.pi)) ** 2 / 210e3) * math.pi * 20**2 / 4
    assert float(cylinders.rod_buckling(20, 200, 210e3, 400)) == approx(johnson)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"short": 3}, {"ram.stroke"}),
        ({"spare": -3}, {"ram.stroke"}),
        ({"spare": 3}, {"ram.overtravel"}),
        ({"spare": 3, "stops": True}, set()),
        ({"slide": 40}, {"ram.overtravel"}),
    ],
)
def test_the_stroke_against_the_motion(options, expected):
    assert failing(checked(**options)) == expected


@pytest.mark.parametrize("slide", [0, 1])
def test_a_dead_centre(slide):
    assert "ram.dead_centre" in failing(checked(limits=(-10, 100), slide=slide))


def test_barrel_and_rod_follow_the_arm():
    posed = linkage().posed({"arm": -4}).posed({"arm": -6})
    (joint,) = (joint for joint in posed.joints if joint.name == "ram")
    base, tip = joint.measure(posed).footprint
    assert base == approx(BASE)
    assert math.dist(base, tip) == approx(length_at(-10))
    assert measure.mass_properties(posed["pin_joint_2/pin"]).centre[2] == approx(tip[2], abs=0.5)


@pytest.mark.parametrize(("gap", "status"), [(3, "fail"), (9, "pass")])
def test_the_swing_of_the_barrel_is_checked_for_collision(gap, status):
    """Its mouth moves about 2.5 mm towards the pivot."""
    face = 400 - 50 * 0.575 - gap
    wire = box((face - 1, face), (-50, 50), (-560, -559))
    assert worst(rules.travel(linkage(obstacle=wire)))["arm.collision"].status == status


@pytest.mark.parametrize(
    "xs", [(400, 200), (400, 600), (200, 600), (150, 400, 650), (650, 400, 150)]
)
def test_cylinders_on_one_supply_share_one_force_in_any_order(xs):
    frame = loaded(linkage(xs=xs), 1000)
    forces = [frame.joint_forces(j)[0, 0, 0] for j in frame.joints if j.name == "ram"]
    assert np.array(forces) == approx(1000 * 1000 / sum(xs), rel=1e-3)


@pytest.mark.parametrize("xs", [(-400, 600), (650, -550)])
def test_cylinders_on_both_sides_of_a_pivot_share_one_force(xs):
    frame = loaded(linkage(xs=xs), 1000)
    forces = [frame.joint_forces(j)[0, 0, 0] for j in frame.joints if j.name == "ram"]
    assert np.array(forces) == approx(1000 * 1000 / sum(xs), rel=1e-4)


def test_cylinders_that_cancel_each_other_hold_nothing():
    with pytest.raises(lp.CheckError, match="ram do not settle on one force"):
        loaded(linkage(xs=(-400, 400)), 1000)


def test_a_cylinder_that_cannot_be_built_is_named():
    sizes = {"bore": 50, "rod": 25, "pressure": 10, "eyes": (FORK, FORK)}
    with pytest.raises(lp.InputError, match="ram is at least 684 long when closed"):
        lp.cylinder("ram", BASE, (400, 0, 0), Y, stroke=500, closed=600, **sizes)
    with pytest.raises(lp.InputError, match="ram reaches 500 to 600, not 800"):
        lp.cylinder("ram", BASE, (400, 0, 0), Y, stroke=100, closed=500, **sizes)
