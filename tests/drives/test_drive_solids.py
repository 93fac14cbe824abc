"""Changes to the solids of the manual's reducer that must refuse it."""

from dataclasses import replace

import cadquery as cq
import pytest

import loadpath as lp
from loadpath import rules, stock
from loadpath.measure.teeth import tooth_rings
from tests.small import box, drill, verdict_of, worst
from tests.trains import X, reducer

pytestmark = pytest.mark.slow

OUTPUT = 120  # its y


@pytest.fixture(scope="module")
def model():
    return reducer().build(reducer().Reducer()).build()


def ring(inner, outer, start, end, y=0):
    outline = [(start, inner / 2), (end, inner / 2), (end, outer / 2), (start, outer / 2)]
    return stock.revolved(outline).translate((0, y, 0))


def changed(model, path, cut=(), add=()):
    solid = model[path].solid
    solid = solid.cut(*cut) if cut else solid
    return model.with_solid(path, (solid.fuse(*add).clean() if add else solid).Solids()[0])


def failing(model):
    verdict = verdict_of(model, lambda m, _: reducer().check(m, reducer().Reducer()))
    return {check.id for check in verdict.checks if check.status != "pass"}


def test_a_narrow_recess_under_the_teeth(model):
    root = tooth_rings(model["output_gear"].part)[0].toothing.root_diameter
    recess = ring(0, root - 1, 10.5, 12, OUTPUT)
    assert "mesh.rim" in failing(changed(model, "output_gear", [recess]))


def test_a_narrow_groove_that_all_but_parts_the_web(model):
    groove = ring(97.4, 99, 10, 39.98, OUTPUT)
    assert "output_gear.body" in failing(changed(model, "output_gear", [groove]))


def test_a_lug_beside_the_teeth_that_sweeps_through_the_mate(model):
    tip = tooth_rings(model["output_gear"].part)[0].toothing.tip_diameter / 2
    narrow = changed(model, "output_gear", [ring(0, 400, 36, 41, OUTPUT)])
    lug = box((37, 39.5), (160, OUTPUT + tip), (-5, 5)), box((35.5, 39.5), (160, 170), (-5, 5))
    assert "running.clearance" in failing(changed(narrow, "output_gear", add=lug))


def test_a_hub_with_no_wall_over_its_keyway(model):
    skin = ring(38.2, 60, -67, -25, OUTPUT)
    assert {"output_hub.wall", "output_hub.hub"} <= failing(changed(model, "output_hub", [skin]))


def test_a_collar_on_the_standing_ring_of_a_bearing(model):
    assert "input.rubbing" in failing(changed(model, "input_gear", add=[ring(55, 61, 0, 10)]))


def test_an_unbalance_that_could_cancel_the_tooth_force(model):
    lump = box((-60, -40), (-10, 10), (-48, -26))
    assert "running.balance" in failing(changed(model, "input_hub", add=[lump]))


def test_a_conical_chamber_inside_a_shaft(model):
    outline = [(-70, 0), (-17, 0), (-17, 5), (-20, 14.9), (-23, 5), (-70, 5)]
    chamber = stock.revolved(outline).translate((0, OUTPUT, 0))
    assert "output.twist" in failing(changed(model, "output", [chamber]))


def test_a_groove_is_seen_though_a_wider_bore_lies_elsewhere(model):
    groove = cq.Solid.makeTorus(15, 4.4, (-21, OUTPUT, 0), X)
    assert "output.twist" in failing(
        changed(model, "output", [groove, drill(22, (63, OUTPUT, 0), X)])
    )


def test_two_cross_holes_that_mirror_each_other(model):
    holes = [drill(6, (-21, OUTPUT - 20, 20 * side), (0, 1, -side), 60) for side in (1, -1)]
    assert "output.fatigue" in failing(changed(model, "output", holes))


def test_a_turning_member_that_is_not_marked_as_a_shaft(model):
    plain = replace(model["output"], part=replace(model["output"].part, shaft=False))
    unmarked = lp.Model({**model.instances, "output": plain}, model.joints)
    found = worst(rules.drive(reducer().drive_of(unmarked, reducer().Reducer()), 1.5))
    assert found["output.unchecked"].status == "error"


def test_a_long_overhang_whirls_on_the_short_shaft_that_carries_it(model):
    long = changed(model, "input_hub", add=[ring(51, 55, -1066, -66)])
    frame = reducer().drive_of(long, reducer().Reducer()).frame
    check = worst(rules.shaft(frame, "input", 1.8, speed=4000, twist=1))["input.critical_speed"]
    assert check.status == "fail"
    assert 3000 < check.capacity < 4000  # a rigid tube on the stub's stiffness gives about 3760
