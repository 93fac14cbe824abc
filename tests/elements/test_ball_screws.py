import math
from dataclasses import replace

import pytest
from pytest import approx

import loadpath as lp
from loadpath import rules, stock
from loadpath.solve.vibration import whirling_speed
from loadpath.stock import Step
from tests.small import FIXED, WEIGHTLESS, E, model_of, solve, worst

ROOT, DIAMETER, LEAD, RATING, LENGTH = 16, 20, 5, 10_000, 1000
PINNED, ROLLER, CLAMPED = "x y z rx", "y z", "y z ry rz"
EULER = math.pi**2 * E * (math.pi * ROOT**4 / 64) / LENGTH**2
SCREW = stock.shaft("screw", [Step(ROOT, LENGTH)], "C45")


def ring(bore=ROOT, outside=40):
    return replace(stock.round_bar("ring", outside, 40, "C45", bore=bore), source="buy")


def machine(*joints, at=500, screw=SCREW, diameter=DIAMETER, **parts):
    joint = lp.BallScrew("screw", ("screw", "nut"), diameter, LEAD, RATING)
    nut = replace(ring(), material=replace(SCREW.material, density=1e-12))
    return model_of(joint, *joints, screw=screw, nut=(nut, lp.place((at - 20, 0, 0))), **parts)


def case(bearings, force=1000, at=500, name="case"):
    supports = [lp.Support(f"at {x}", "screw", (x, 0, 0), holds) for x, holds in bearings.items()]
    supports.append(lp.Support("guide", "nut", (at, 0, 15), "y z rx ry rz"))
    return lp.LoadCase(
        name, supports, [lp.PointLoad("nut", (at, 0, 0), (-force, 0, 0))], WEIGHTLESS
    )


def frame_of(bearings=None, force=1000, at=500):
    bearings = bearings or {0: FIXED, LENGTH: CLAMPED}
    return lp.FrameSolution(machine(at=at), [case(bearings, force, at)])


def checks(frame, speed=50, distance=1e6, **options):
    return worst(rules.ball_screw(frame, "screw", speed, distance, **options))


def whirl(root, length=LENGTH):
    """In rpm, from SI units."""
    return 30 / math.pi * (root / length * 1e3) ** 2 * ROOT / 4e3 * math.sqrt(E * 1e6 / 7850)


@pytest.mark.parametrize(
    ("bearings", "multiple", "root"),
    [
        ({0: FIXED}, 0.25, 1.875),
        ({LENGTH: FIXED}, 0.25, 1.875),
        ({0: PINNED, LENGTH: ROLLER}, 1, math.pi),
        ({0: PINNED + " ry", LENGTH: ROLLER}, 1, math.pi),
        ({0: FIXED, LENGTH: ROLLER}, 2.046, 3.927),
        ({0: FIXED, LENGTH: CLAMPED}, 4, 4.730),
    ],
)
def test_the_ends_are_read_from_the_frame(bearings, multiple, root):
    found = checks(frame_of(bearings, at=300))
    assert found["screw.buckling"].utilisation == approx(3000 / (multiple * EULER), rel=1e-3)
    assert found["screw.critical_speed"].utilisation == approx(1.25 * 600 / whirl(root), rel=1e-3)


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
@pytest.mark.parametrize(
    ("id", "name", "limit"),
    [
        ("buckling", "force", 4 * EULER / 3),
        ("buckling", "force", -4 * EULER / 3),
        ("static", "force", RATING),
        ("critical_speed", "speed", whirl(4.730) / 1.25 * LEAD / 60),
        ("speed", "speed", 50_000 / DIAMETER * LEAD / 60),
        ("life", "distance", (RATING / 1000) ** 3 * 1e6 * LEAD),
    ],
)
def test_each_limit_from_both_sides(id, name, limit, share, status):
    given = {name: share * limit}
    check = checks(frame_of(force=given.pop("force", 1000)), **given)[f"screw.{id}"]
    assert (check.utilisation, check.status) == (approx(share, rel=1e-3), status)


def test_drag_adds_whatever_its_sign():
    assert checks(frame_of(), drag=-250)["screw.static"].demand == approx(1250)


def two_loads():
    ends = {0: FIXED, LENGTH: CLAMPED}
    return lp.FrameSolution(machine(), [case(ends, 1000, name="run"), case(ends, 5000, name="jam")])


def test_life_is_spent_in_the_worst_steady_case():
    frame = two_loads()
    assert checks(frame)["screw.life"].capacity == approx(2**3)
    steady = checks(frame, steady=["run"])
    assert (steady["screw.life"].capacity, steady["screw.static"].demand) == approx((10**3, 5000))
    with pytest.raises(lp.InputError, match="load case"):
        checks(frame, steady=["walk"])


def test_steady_cases_may_be_a_generator():
    found = checks(two_loads(), distance=1e12, steady=(name for name in ["run"]))
    assert found["screw.life"].status == "fail"


@pytest.mark.parametrize("bad", [0, -1, math.nan, math.inf])
@pytest.mark.parametrize("name", ["speed", "distance"])
def test_speed_and_distance_must_be_positive(name, bad):
    with pytest.raises(lp.CheckError, match="above zero"):
        checks(frame_of(), **{name: bad})


def test_torques_follow_the_inclined_plane():
    """At small angles; driving also has the maker's practical efficiency of 0.9."""
    frame, ideal = frame_of(), 1000 * LEAD / math.tau
    loss = 0.006 / (LEAD / (math.pi * DIAMETER))
    inertia = 7.85e-6 * LENGTH * math.pi * ROOT**4 / 32 / 1e6  # kg m2
    steady = rules.screw_torque(frame, "screw").value
    assert steady == approx([ideal * (1 + loss) / 0.9])
    assert rules.holding_torque(frame, "screw").value == approx([ideal * (1 - loss)])
    speeding = rules.screw_torque(frame, "screw", acceleration=-500).value
    assert speeding - steady == approx([1000 * inertia * 500 * math.tau / LEAD], rel=1e-3)


@pytest.mark.parametrize(
    ("changed", "message"), [({"at": 990}, "not wholly on"), ({"diameter": ROOT}, "at its root")]
)
def test_a_nut_lies_wholly_on_a_screw_that_is_modelled_at_its_root(changed, message):
    with pytest.raises(lp.CheckError, match=message):
        solve(machine(**changed), [lp.Support("end", "screw", (0, 0, 0), FIXED)])


@pytest.mark.parametrize("parts", [1, 2])
def test_a_handwheel_on_the_free_end_is_no_bearing(parts):
    at = lp.place((LENGTH - 40, 0, 0))
    joints, riders = [lp.Mounted("hub", ("screw", "hub"), (980, 0, 0))], {"hub": (ring(), at)}
    if parts == 2:
        joints.append(lp.Mounted("rim", ("hub", "rim"), (980, 0, 0)))
        riders["rim"] = ring(40, 50), at
    frame = lp.FrameSolution(machine(*joints, **riders), [case({0: FIXED})])
    assert checks(frame)["screw.buckling"].capacity == approx(EULER / 4, rel=1e-3)


@pytest.mark.parametrize("id", ["buckling", "critical_speed"])
def test_a_long_span_beside_that_of_the_nut_counts(id):
    """Even with both ends clamped, the 800 from the thrust bearing could do no better."""
    frame = frame_of({0: PINNED, 800: ROLLER, LENGTH: ROLLER}, at=900)
    most = {"buckling": 4 * EULER / 0.8**2, "critical_speed": whirl(4.730, 800)}[id]
    assert checks(frame)[f"screw.{id}"].capacity <= most


def test_the_weakest_ends_of_any_case_count():
    cases = [case({0: FIXED, LENGTH: CLAMPED}), case({0: FIXED}, name="tailstock off")]
    check = checks(lp.FrameSolution(machine(), cases))["screw.buckling"]
    assert check.capacity == approx(EULER / 4, rel=1e-3)


def test_the_driven_journal_carries_the_screws_torque():
    """5 kN on a lead of 5 takes 3979 Nmm without losses: 750 MPa of shear in a journal of 3."""
    screw = stock.shaft("screw", [Step(3, 20, fillet=1), Step(ROOT, LENGTH - 20)], "C45")
    bearings = {0: "rx", 40: "x y z ry rz", LENGTH: CLAMPED}
    frame = lp.FrameSolution(machine(screw=screw), [case(bearings, 5000)])
    found = checks(frame)
    assert found["screw.torsion"].status == "fail"
    assert found["screw.torsion"].demand == approx(750 * 1.075 / 0.9, rel=0.01)


def test_an_idle_end_lowers_the_critical_speed():
    """The frame's own first mode is the reference, and Dunkerley's sum lies a little under it."""
    frame = frame_of({0: PINNED, 600: ROLLER}, at=300)
    first = whirling_speed(frame, "screw")
    assert 0.9 * first < checks(frame)["screw.critical_speed"].capacity <= first
