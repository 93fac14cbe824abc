import pytest
from hypothesis import given, strategies as st
from pytest import approx

from loadpath.base.errors import CheckError
from loadpath.gears.train import coupling, mesh, solve

HOLD_RING = coupling("brake", "housing", "ring")


def stage(sun=16, planet=25, ring=68, count=1):
    return [
        relation
        for name in (f"planet_{i}" for i in range(count))
        for relation in (
            mesh("inner", {"sun": sun, name: planet}, "carrier", twins="inner"),
            mesh("outer", {name: planet, "ring": -ring}, "carrier", twins="outer"),
        )
    ]


def run(relations, source="sun", sink="carrier"):
    members = [member for relation in relations for member in relation.weights]
    return solve(members, relations, "housing", source, sink)


def test_the_worked_stage_of_the_gearbox_thesis():
    """Rytönen 2010. Its -2.72 for the planet is against the carrier: 1 - 68 / 25 is -1.72."""
    running = run([*stage(), HOLD_RING])
    assert not running.fault
    assert 1 / running.speeds["carrier"] == approx(5.25)
    assert running.speeds["planet_0"] / running.speeds["carrier"] == approx(-1.72)
    assert running.speeds["ring"] == 0


def test_a_held_carrier_reverses():
    running = run([*stage(), coupling("brake", "housing", "carrier")], sink="ring")
    assert running.speeds["ring"] == approx(-16 / 68)


@given(st.integers(12, 60), st.integers(12, 60), st.integers(1, 5))
def test_torques_sum_to_zero_and_both_meshes_carry_one_force(sun, planet, count):
    ring = sun + 2 * planet
    meshes = stage(sun, planet, ring, count)
    running = run([*meshes, HOLD_RING])
    torques = [sum(running.torque(r, m) for r in meshes) for m in ("sun", "ring", "carrier")]
    assert torques == approx([-1, -ring / sun, 1 + ring / sun])
    assert sum(torques) == approx(0, abs=1e-9)
    assert running.torque(HOLD_RING, "ring") == approx(ring / sun)
    for inner, outer in zip(meshes[::2], meshes[1::2], strict=True):
        forces = running.torque(inner, "sun") / sun, running.torque(outer, "ring") / ring
        assert forces == approx([-1 / (sun * count)] * 2)


def test_two_brakes_lock():
    running = run([*stage(), HOLD_RING, coupling("second", "housing", "carrier")])
    assert (running.fault, running.speeds) == ("locks", {})


def test_no_brake_runs_free():
    running = run(stage())
    assert running.fault == "runs free" and "output stands still" in running.cause


def test_a_member_that_nothing_turns_is_named():
    running = solve(
        ["planet_0", "ring", "idler"], [*stage(), HOLD_RING], "housing", "sun", "carrier"
    )
    assert running.fault == "runs free" and running.cause.endswith("speed of idler")
    assert running.speeds["carrier"] == approx(1 / 5.25)


LOW = mesh("low", {"input": 20, "loose": 60}, "housing")
HIGH = mesh("high", {"input": 40, "output": 40}, "housing")
SLOWER = mesh("slower", {"input": 16, "output": 64}, "housing")
REVERSE = coupling("reverse", "input", "output")
FREEWHEEL = coupling("freewheel", "loose", "output", sense=-1)


def test_a_freewheel_drives_only_its_own_way():
    running = run([LOW, FREEWHEEL], "input", "output")
    assert not running.fault and running.speeds["output"] == approx(-1 / 3)
    assert running.torque(FREEWHEEL, "output") == approx(-3)
    turned_round = coupling("freewheel", "loose", "output", sense=1)
    assert run([LOW, turned_round], "input", "output").fault == "runs free"


def test_a_freewheel_is_overrun_by_a_faster_gear():
    running = run([LOW, FREEWHEEL, HIGH], "input", "output")
    assert not running.fault
    assert (running.speeds["output"], running.speeds["loose"]) == approx((-1, -1 / 3))
    assert running.torque(FREEWHEEL, "output") == running.torque(LOW, "input") == 0


@pytest.mark.parametrize(("other", "speed"), [(REVERSE, 1), (SLOWER, -1 / 4)])
def test_a_freewheel_locks_when_it_is_opposed(other, speed):
    running = run([LOW, FREEWHEEL, other], "input", "output")
    assert running.fault == "locks" and running.cause.startswith("freewheel engages")
    assert running.speeds["output"] == approx(speed)


def test_parallel_paths_are_refused():
    again = mesh("again", {"input": 30, "output": 30}, "housing")
    with pytest.raises(CheckError, match="how high, again share the torque"):
        run([HIGH, again], "input", "output")
    assert run([HIGH, SLOWER], "input", "output").fault == "locks"


def test_the_ends_must_be_different_members():
    with pytest.raises(CheckError, match="three different members"):
        run([HIGH], "input", "housing")
