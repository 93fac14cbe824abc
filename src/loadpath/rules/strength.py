"""The static checks of everything in a solved frame, so that nothing is left out by accident."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from loadpath.base.errors import CheckError
from loadpath.elements.bolted import Bolted
from loadpath.elements.bush import Bush
from loadpath.elements.clamped import Clamped
from loadpath.elements.dowelled import Dowelled
from loadpath.elements.fitted import Fitted, Pressed, Threaded
from loadpath.elements.keyed import Keyed, Splined
from loadpath.elements.mounted import Carried, Mounted
from loadpath.elements.pinned import Pinned
from loadpath.elements.rolling import Rolling
from loadpath.elements.screwed import Screwed
from loadpath.elements.spring import Spring
from loadpath.elements.welded import Welded
from loadpath.model.check import Finding, Note, guarded
from loadpath.model.joint import Joint, JointGeometry
from loadpath.model.unfinished import must_finish
from loadpath.rules import (
    bolts,
    clamps,
    guides,
    hubs,
    members,
    mounts,
    pins,
    sockets,
    spans,
    springs,
    stability,
    welds,
)
from loadpath.solve.structure import FrameSolution

FIRST_ORDER = 10  # EN 1993-1-1 5.2.1(3): the critical factor past which sway adds nothing

JointRule = Callable[[FrameSolution, Any, Any, float], Iterator[Finding]]

_JOINT_RULES: dict[type, JointRule] = {
    Bolted: bolts.bolt_group,
    Bush: guides.bush,
    Rolling: guides.wheel,
    Carried: mounts.carried,
    Dowelled: hubs.dowels,
    Keyed: hubs.key,
    Pressed: hubs.press_fit,
    Splined: hubs.spline,
    Fitted: sockets.plain_fit,
    Screwed: sockets.screw_group,
    Threaded: sockets.threaded,
    Clamped: clamps.clamp,
    Mounted: mounts.mount,
    Pinned: pins.pivot,
    Spring: springs.thrust,
    Welded: welds.weld_group,
}


@must_finish
def strength(frame: FrameSolution, safety: float) -> Iterator[Finding]:
    """Check every member, joint and resting support in every load case.

    `safety` applies to yield in members, and on top of the standard's partial factors in joints.
    """
    yield Note(
        "assumption",
        "The frame is linear and elastic. Members are Euler-Bernoulli beams, with no shear "
        "deformation and no warping. Other parts are rigid, and so is each joint, at its centre.",
    )
    yield Note(
        "not checked",
        "Stress peaks at holes, notches and shoulders, and local failure of a wall under a joint "
        "or a point load: members are judged on nominal stress in their net sections.",
    )
    for name, freedoms in frame.released.items():
        yield Note(
            "assumption", f"Joint {name} is taken to be free in {freedoms}, in some or all cases."
        )
    for path, member in frame.members.items():
        yield from guarded(
            f"{member.instance.part.member}.stress", members.member(frame, path, safety), path
        )
    for joint, geometry in frame.joints.items():
        if rule := _JOINT_RULES.get(type(joint)):
            findings = _joint(rule, frame, joint, geometry, safety)
            yield from guarded(f"{joint.name}.evaluation", findings, joint.key)
    yield from spans.unseen_spans(frame)
    yield from stability.lift_off(frame)


def _joint(
    rule: JointRule, frame: FrameSolution, joint: Joint, geometry: JointGeometry, safety: float
) -> Iterator[Finding]:
    """Near buckling, sway raises a joint's forces; the safety asked of it is raised to match."""
    critical = min(min(frame.critical_factors[path]) for path in joint.parts)
    if critical <= safety:
        raise CheckError("its parts buckle before the required safety is reached")
    if critical < FIRST_ORDER * safety:
        safety = math.ceil(100 * safety / (1 - safety / critical)) / 100
    yield from rule(frame, joint, geometry, safety)
