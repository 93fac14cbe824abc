"""Slips in a joint of one's own are named, where they would otherwise lose a load or a check."""

from dataclasses import dataclass, make_dataclass, replace
from functools import cached_property
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest

import loadpath as lp
from loadpath import fe
from loadpath.drawing.finishes import finishes
from loadpath.measure import axes_along, bounds
from loadpath.release.results import results
from tests.elements.rivets import Riveted
from tests.elements.test_own_joint import POINTS, lap, pulled, verdict
from tests.small import box, steel

RIVETS = ("lap", ("base", "strap"), POINTS, (0, 0, 1), 10)
BOLTS = ("lap", ("base", "strap"), POINTS, (0, 0, 1), "M10")
MOVED = lp.place((7, 8, 9), (1, 2, 2), (0, 1, -1))


def rivets(**methods):
    return type("Own", (Riveted,), methods)(*RIVETS)


@pytest.mark.parametrize(
    "change",
    [{"axes": 10 * np.eye(3)}, {"axes": np.ones((3, 3)) / 3**0.5}, {"held": (True,) * 3}],
)
def test_a_connection_that_would_scale_or_drop_a_force_is_refused(change):
    with pytest.raises(lp.CheckError, match="connection"):
        replace(lp.Connection("a", "b", (0, 0, 0), np.eye(3)), **change)


def test_a_joint_connects_only_its_own_parts():
    link = lp.Connection("base", "elsewhere", (0, 0, 0), np.eye(3))
    model = lap(rivets(measure=lambda self, model: SimpleNamespace(connections=[link])))
    with pytest.raises(lp.CheckError, match=r"joint lap: .* only its own parts"):
        pulled(model, 1)


class NoField(lp.Bolted):
    friction: float = 0.05


class OwnInit(lp.Bolted):
    def __init__(self, *arguments, extra=1, **options):
        super().__init__(*arguments, **options)
        self.extra = extra


@dataclass(frozen=True)
class Compared(lp.Bolted):
    tag: str = ""


def patched():
    joint = type("Own", (lp.Bolted,), {"factor": 1})(*BOLTS)
    joint.factor = 100
    return joint


@pytest.mark.parametrize(
    "joint", [NoField(*BOLTS), OwnInit(*BOLTS, extra=4), Compared(*BOLTS), patched()]
)
def test_a_setting_that_a_copy_would_lose_is_refused(joint):
    with pytest.raises(lp.InputError, match=r"joint lap: use @dataclass\(frozen=True, eq=False\)"):
        lap(joint)


def test_slots_and_what_a_joint_derives_for_itself_are_no_slips():
    @dataclass(frozen=True, eq=False, slots=True)
    class Derived(Riveted):
        factor: float = 2

        def __post_init__(self):
            object.__setattr__(self, "curve", object())

        @cached_property
        def count(self):
            return len(self.at)

    joint = Derived(*RIVETS)
    assert joint.count == 4 and verdict(lap(joint)).passed


@pytest.mark.parametrize("value", [(30, 0), cq.Vector(30, 0, 0), {"middle": (30, 0, 0)}])
def test_coordinates_in_any_form_are_not_left_behind(value):
    kind = make_dataclass("Own", ["more"], bases=(Riveted,), frozen=True, eq=False)
    with pytest.raises(lp.InputError, match="list `more` in"):
        lap(kind(*RIVETS, more=value), MOVED)


def test_cadquery_vectors_move_as_points():
    joint = Riveted(
        "lap", ("base", "strap"), [cq.Vector(p) for p in POINTS], cq.Vector(0, 0, 1), 10
    )
    assert tuple(lap(joint, lp.place((10, 0, 0))).joints[0].at[0]) == (30, -20, 0)


def test_three_numbers_must_say_whether_they_move():
    @dataclass(frozen=True, eq=False)
    class Unsaid(Riveted):
        more: tuple = (1, 2, 3)

    class Point(Unsaid):
        points = ("more",)

    class Sizes(Unsaid):
        unmoved = ("more",)

    with pytest.raises(lp.InputError, match="list `more` in"):
        lap(Unsaid(*RIVETS), MOVED)
    shifted = lp.place((10, 0, 0))
    (point,), (sizes,) = (lap(kind(*RIVETS), shifted).joints for kind in (Point, Sizes))
    assert (tuple(point.more), tuple(point.at[0])) == ((11, 2, 3), (30, -20, 0))
    assert sizes.more == (1, 2, 3)


@dataclass(frozen=True, eq=False)
class Pad(lp.Joint):
    """Glue, as one link at its centre."""

    centre: tuple = (30, 0, 0)
    normal: tuple = (0, 0, 1)

    points, directions = ("centre",), ("normal",)

    def link(self):
        return self.centre, axes_along(self.normal), (True,) * 6

    def measure(self, model):
        link = lp.Connection(*self.parts, *self.link())
        return SimpleNamespace(connections=[link], footprint=link.point[None])


@dataclass(frozen=True, eq=False)
class Offset(Pad):
    x: float = 30
    spot: tuple = (30, 0, 0)

    directions = ("spot",)


def pad(link):
    return type("Own", (Offset,), {"link": link})("pad", ("base", "strap"))


HINGE = (True, True, True, False, True, True)
BEHIND = {
    "a point listed as a direction": lambda self: (self.spot, axes_along(self.normal)),
    "a single number": lambda self: ((self.x, 0, 0), axes_along(self.normal)),
    "a number in the code": lambda self: ((30, 0, 0), axes_along(self.normal)),
    "an axis in the code": lambda self: (self.centre, axes_along((0, 0, 1))),
    "an axis listed as a point": lambda self: (self.centre, axes_along(self.centre)),
    "a free axis across x": lambda self: (self.centre, axes_along(self.normal), HINGE[::-1]),
}


@pytest.mark.parametrize("slip", BEHIND)
def test_a_link_that_stays_behind_its_assembly_is_refused_only_there(slip):
    assert lap(pad(BEHIND[slip])).joint_geometry
    with pytest.raises(lp.CheckError, match="joint pad: it does not move with its assembly"):
        pulled(lap(pad(BEHIND[slip]), MOVED), 1)


@pytest.mark.parametrize(
    "link",
    [
        Pad.link,
        lambda self: (self.centre, axes_along(self.normal, up=(1, 1, 0))),
        lambda self: (self.centre, axes_along(self.normal), HINGE),
    ],
)
def test_axes_that_hold_the_same_may_differ_after_any_moves(link):
    model = lap(pad(link), MOVED)
    turn, whole = lp.place((5, 0, 0), (0, 1, 0)), model.joints[0].key.partition("/")[0]
    (geometry,) = model.moved(whole, turn).joint_geometry.values()
    expected = (turn * MOVED * cq.Location((30, 0, 0))).toTuple()[0]
    assert geometry.connections[0].point == pytest.approx(expected)


class LowerFirst(Pad):
    def measure(self, model):
        paths = sorted(self.parts, key=lambda path: bounds(model[path])[0][2])
        return Pad.measure(replace(self, parts=paths), model)


class Sorted(Riveted):
    def measure(self, model):
        return Riveted.measure(replace(self, at=sorted(self.at, key=tuple)), model)


class Upright(lp.Bolted):
    def measure(self, model):
        return Pad("", self.parts, np.mean(self.at, axis=0)).measure(model)


@pytest.mark.parametrize(
    "joint", [LowerFirst("pad", ("base", "strap")), Sorted(*RIVETS), Upright(*BOLTS)]
)
def test_a_sign_an_order_or_an_axis_that_follows_the_machines_axes_is_refused(joint):
    assert lap(joint).joint_geometry
    with pytest.raises(lp.CheckError, match="does not move with its assembly"):
        pulled(lap(joint, lp.place((0, 0, 0), (-1, 0, 0), (0, 0, -1))), 1)


@pytest.mark.parametrize(
    "around", [lambda centre: [(30, 0, 0)], lambda centre: np.add(centre, [(9, 0, 0), (-9, 0, 0)])]
)
def test_a_footprint_that_stays_behind_is_refused(around):
    class Stray(Pad):
        def measure(self, model):
            links = super().measure(model).connections
            return SimpleNamespace(connections=links, footprint=around(self.centre))

    with pytest.raises(lp.CheckError, match="does not move with its assembly"):
        pulled(lap(Stray("pad", ("base", "strap")), MOVED), 1)


def test_a_moved_joint_may_look_at_others_and_may_extend_a_welds_measure():
    class Sealed(lp.Welded):
        def measure(self, model):
            assert Pad.among(model, "pad", "pad")
            return super().measure(model)

    inner, outer = lp.Assembly(), lp.Assembly()
    inner.add("base", steel("base", box((0, 100), (-50, 50), (-10, 0))))
    inner.add("block", steel("block", box((20, 40), (-20, 20), (0, 30))))
    inner.join(Sealed("seam", ("base", "block"), 4))
    inner.join(Pad("pad", ("base", "block")))
    outer.add("inner", inner, MOVED)
    for geometry in outer.build().joint_geometry.values():
        expected = (MOVED * cq.Location((30, 0, 0))).toTuple()[0]
        assert geometry.connections[0].point == pytest.approx(expected, abs=1e-3)


def test_checks_of_the_base_that_are_called_but_not_run_refuse_the_machine():
    class Forgot(lp.Bolted):
        def checks(self, frame, geometry, safety):
            super().checks(frame, geometry, safety)
            yield lp.JointJudge(frame, self, safety).load("own", "Own", 1, 2, "")

    assert (
        "Bolted.checks was called but not run"
        in verdict(lap(Forgot(*BOLTS)))["machine.checks"].error
    )


def test_checks_that_python_would_never_reach_are_refused():
    class Extra:
        def checks(self, frame, geometry, safety):
            yield lp.JointJudge(frame, self, safety).load("extra", "Extra", 2, 1, "")

    class Forgot(Extra, Riveted):
        def checks(self, *arguments):
            Extra.checks(self, *arguments)
            yield from Riveted.checks(self, *arguments)

    assert "not run" in verdict(lap(Forgot(*RIVETS)))["machine.checks"].error
    with pytest.raises(lp.InputError, match="list Extra first"):
        type("Own", (lp.Bolted, Extra), {})
    with pytest.raises(lp.InputError, match="named `checks`"):
        rivets(check=lambda self, *arguments: ())


def test_hardware_of_one_name_is_refused_and_not_counted_once():
    def fit(self, instances):
        fitting = Riveted.fit(self, instances)
        return replace(fitting, hardware=[("rivet", *rest) for _, *rest in fitting.hardware])

    with pytest.raises(lp.InputError, match="a name of its own"):
        lap(rivets(fit=fit))


@pytest.mark.parametrize(("thread", "drill"), [("M6", 5), ("M8", 6.8), ("M12x1.5", 10.5)])
def test_a_hole_may_be_modelled_at_its_tap_drill(thread, drill):
    class Tapped(Riveted):
        def finishes(self, model):
            return [replace(finish, thread=thread) for finish in super().finishes(model)]

    found, _ = finishes(lap(Tapped(*RIVETS[:-1], drill)))
    assert {finish.thread for own in found.values() for finish in own if not finish.weak} == {
        thread
    }


def test_a_hole_in_an_unknown_part_is_named():
    hole = lp.Drilling("strop", np.zeros(3), np.ones(3), 5)
    with pytest.raises(lp.InputError, match="joint lap: unknown part 'strop'"):
        lap(rivets(fit=lambda self, instances: lp.Fitting([hole])))


def test_a_load_patch_on_another_part_is_refused():
    def patches(self, geometry, link):
        return [replace(p, path="other") for p in Riveted.load_patches(self, geometry, link)]

    model = lap(rivets(load_patches=patches))
    with pytest.raises(lp.InputError, match=r"joint lap: .* load patch"):
        fe.frame_loads(pulled(model, 1), "strap", {"strap": fe.faces(model["strap"], ">X")})


@pytest.mark.parametrize(
    "spoil",
    [
        lambda finish: replace(finish, thread="M16"),
        lambda finish: replace(finish, hole_class="h7"),
        lambda finish: replace(finish, hole_class="H7/g6"),
        lambda finish: replace(finish, remark=""),
        lambda finish: replace(finish, length=replace(finish.length, diameter=11)),
    ],
    ids=["another thread", "a shaft's class", "a whole fit", "nothing to say", "no such hole"],
)
def test_a_finish_that_the_drawing_would_lose_or_misstate_is_refused(spoil):
    model = lap(rivets(finishes=lambda self, model: map(spoil, Riveted.finishes(self, model))))
    with pytest.raises(lp.InputError, match=r"joint lap: .*diameter"):
        finishes(model)


@pytest.mark.parametrize("holes", [-4, float("nan")])
def test_impossible_work_is_listed_as_unpriced(holes):
    cost = results(verdict(lap(rivets(work=lambda self, model: {"drilling": holes}))))["cost"]
    assert any("drilling: cannot be" in item["reason"] for item in cost["unpriced"])


def test_a_parts_threads_are_a_list_of_pairs():
    with pytest.raises(lp.InputError, match="write its threads as"):
        lp.Part("stud", box((0, 9), (0, 9), (0, 9)), lp.material("S355"), threads=("M24", 30))
