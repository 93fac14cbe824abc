"""Collision over the whole travel of every motion."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from loadpath.base.errors import within_method
from loadpath.base.term import assumed, maximum, measured
from loadpath.base.vectors import unit
from loadpath.measure.moving_groups import Sides, groups_of, movers_of
from loadpath.measure.swing import closest_approach, is_round
from loadpath.measure.travel import FACETS, FINEST, Follower, Meeting, Mover, meeting, swept_boxes
from loadpath.model.assembly import Model
from loadpath.model.check import Check, Finding, Note, guarded, judge, without_errors
from loadpath.model.motion import Turning
from loadpath.rules.moving_joints import joints_hold
from loadpath.runtime.cache import cached
from loadpath.runtime.run import must_finish
from loadpath.solve.structure import loose_hardware

LEAST_CLEARANCE = 0.5  # mm

Pairs = set[frozenset[str]]


@must_finish
def travel(
    model: Model, clearance: float = 2.0, touching: Iterable[tuple[str, str]] = ()
) -> Iterator[Finding]:
    """Check for collision over the whole travel of every motion.

    Parts that move against each other keep `clearance` in every combination of the motions. Those
    of one joint may touch, and the joint must hold all the way. So may the pairs named as
    `touching`, such as a seal and its shaft.
    """
    within_method(
        model.motions and clearance >= LEAST_CLEARANCE,
        f"travel needs a motion, and a clearance of {LEAST_CLEARANCE} mm or more",
    )
    inputs = model, clearance, [(first, second) for first, second in touching]
    yield from cached("travel", lambda: inputs, lambda: list(_travel(*inputs)), without_errors)


def _travel(model: Model, clearance: float, touching: list[tuple[str, str]]) -> Iterator[Finding]:
    running, guided, threads = Pairs(), Pairs(), dict[str, float]()
    for joint, hardware in loose_hardware(model).items():
        running |= set(map(frozenset, combinations((*joint.parts, *hardware), 2)))
        guided |= set(map(frozenset, joint.guided_pairs(model)))
        threads |= joint.thread_depths(model.joint_geometry[joint])
    for first, second in touching:
        running.add(frozenset((model[first].path, model[second].path)))
        yield Note("assumption", f"{first} and {second} may touch as they move.")
    for one, other in combinations(groups_of(model), 2):
        if between := one.against(other):
            name = max(between, key=lambda motion: len(motion.moving)).name
            sides = movers_of(model, one, other)
            checks = _between(name, sides, running, guided, threads, clearance)
            yield from guarded(f"{name}.collision", checks)
    for motion in model.motions:
        yield from guarded(f"{motion.name}.limits", joints_hold(model, motion))


def _between(
    name: str,
    sides: Sides,
    running: Pairs,
    guided: Pairs,
    threads: dict[str, float],
    clearance: float,
) -> Iterator[Check]:
    motions = [*sides[0][0].motions, *sides[1][0].motions]
    plain = not any(
        mover.instance.path in threads or isinstance(mover, Follower)
        for side in sides
        for mover in side
    )
    if len(motions) == 1 and isinstance(turn := motions[0], Turning) and plain:
        turned, fixed = (
            [m.instance for m in side] for side in sorted(sides, key=lambda s: not s[0].motions)
        )
        near = closest_approach(turned, fixed, turn, clearance, running, guided)
        found, pair = Meeting(near.gap, {turn.name: near.angle}), (near.first, near.second)
    else:
        found, pair = _first_meeting(sides, running, guided, threads, clearance)
    units = {motion.name: motion.unit for motion in motions}
    pose = ", ".join(f"{key} at {amount:.0f} {units[key]}" for key, amount in found.pose.items())
    # The search stops at the first gap under the clearance, which must not be rounded up to it.
    gap = math.floor(100 * found.gap) / 100
    if found.gap >= clearance:
        gap = max(gap, clearance)
    yield judge(
        f"{name}.collision",
        "Least gap over the whole travel; a wider one is not measured",
        assumed("c", clearance, "mm"),
        maximum(measured("gap", gap, "mm"), 0.01),
        "mm",
        clause="Measured between the solids",
        cases=[pose if found.gap < clearance else ""],
        where=" and ".join(filter(None, pair)),
    )


def _first_meeting(
    sides: Sides, running: Pairs, guided: Pairs, threads: dict[str, float], clearance: float
) -> tuple[Meeting, tuple[str, str]]:
    boxes = [list(zip(side, swept_boxes(side), strict=True)) for side in sides]
    for (first, (low, high)), (second, (other_low, other_high)) in product(*boxes):
        pair = first.instance.path, second.instance.path
        thread = sum(threads.get(path, 0) for path in pair)
        needed = 0 if frozenset(pair) in running else clearance + thread
        near = np.maximum(low - other_high, other_low - high).max() < needed + 1
        if not near or frozenset(pair) in guided or _abreast(first, second) >= needed + FACETS:
            continue
        if found := meeting(_reduced(first, second), _reduced(second, first), needed):
            gap = found.gap - thread if needed else found.gap
            return replace(found, gap=min(gap, (1 - FINEST) * clearance)), pair
    return Meeting(clearance, {}), ("", "")


def _abreast(first: Mover, second: Mover) -> float:
    """The gap along the axis, which stays as it is if they only turn about parallel ones."""
    motions = [*first.motions, *second.motions]
    axes = [motion.axis for motion in motions]
    axes += [mover.tether.axis for mover in (first, second) if isinstance(mover, Follower)]
    axis = unit(axes[0])
    skew = any(np.linalg.norm(np.cross(axis, unit(other))) > 1e-9 for other in axes)
    if skew or not all(isinstance(motion, Turning) for motion in motions):
        return 0
    one, other = first.corners() @ axis, second.corners() @ axis
    return float(max(one.min() - other.max(), other.min() - one.max()))


def _reduced(mover: Mover, other: Mover) -> Mover:
    """A turn about a round part that stands still brings nothing nearer to it."""
    if other.motions or isinstance(mover, Follower) or len(mover.motions) < 2:
        return mover
    outermost, *inner = mover.motions
    round_about = isinstance(outermost, Turning) and is_round(other.instance, outermost)
    return Mover(mover.instance, inner) if round_about else mover
