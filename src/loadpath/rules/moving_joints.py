"""Joints between parts that move against each other: a roller must not leave its track."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array, both, unit, vector
from loadpath.elements.loop import Loop
from loadpath.measure.mesh import vertices_of
from loadpath.model.assembly import Model
from loadpath.model.check import Check, none_of
from loadpath.model.joint import Connection, Joint, JointGeometry
from loadpath.model.motion import Motion, Turning

TURN_STEP, LOOP_STEP = 30, 4  # degrees
BELT_STRETCH = 0.5  # mm


def joints_hold(model: Model, motion: Motion) -> Iterator[Check]:
    broken = []
    for joint, shape in model.joint_geometry.items():
        tethers = [model.tethers[path] for path in joint.parts if path in model.tethers]
        paths = [*joint.parts, *(host for tether in tethers for host in tether.hosts)]
        chains = [set(model.motions_of(path)) for path in paths]
        between = {m for chain in chains for m in chain if any(m not in other for other in chains)}
        if motion in between:
            others = [m for m in model.motions if m in between and m is not motion]
            if fault := next(_faults(model, joint, shape, motion, others), ""):
                broken.append(f"{joint.name} {fault}")
    check = none_of(f"{motion.name}.limits", "Joints that block the travel or come apart", broken)
    yield replace(check, covers=frozenset([motion.to_cover]))


def _faults(
    model: Model, joint: Joint, shape: JointGeometry, motion: Motion, others: list[Motion]
) -> Iterator[str]:
    driven = joint.kinematics == "driven" or any(path in model.tethers for path in joint.parts)
    across = (
        link
        for link in shape.connections
        if (motion in model.motions_of(link.first)) != (motion in model.motions_of(link.second))
    )
    if not driven and any(_blocks(link, motion) for link in across):
        yield f"holds the freedom that {motion.name} needs"
    for limits in product(*(other.limits for other in others)):
        rest = dict(zip(others, limits, strict=True))
        start = model.posed({other.name: amount for other, amount in rest.items()})
        for amount in _stops(model, joint, shape, motion, rest):
            posed = start.posed({motion.name: amount})
            at = ", ".join(f"{m.name} {x:g} {m.unit}" for m, x in {motion: amount, **rest}.items())
            try:
                there = posed.joints[model.joints.index(joint)].measure(posed)
            except CheckError as error:
                yield f"at {at}: {error}"
                return
            if isinstance(there, Loop) and isinstance(shape, Loop):
                change = there.length - shape.length
                if abs(change) > BELT_STRETCH:
                    yield f"at {at}: its length changes by {change:.1f} mm"


def _blocks(link: Connection, motion: Motion) -> bool:
    axis = unit(motion.axis)
    twist = np.append(axis, np.zeros(3))
    if isinstance(motion, Turning):
        twist = np.append(np.cross(axis, link.point - vector(motion.at)) / 10, axis)
    return bool((np.abs(both(link.axes) @ twist)[list(link.held)] > 0.01).any())


def _stops(
    model: Model, joint: Joint, shape: JointGeometry, motion: Motion, rest: dict[Motion, float]
) -> Array:
    """The limits, and for a slide each stretch over which the longest part keeps its section."""
    low, high = motion.limits
    if isinstance(motion, Turning):
        step = LOOP_STEP if isinstance(shape, Loop) else TURN_STEP
        return np.linspace(low, high, int((high - low) // step) + 2)
    axis = unit(motion.axis)
    along = {p: vertices_of(model[p]) @ axis for p in joint.parts}
    track = max(along, key=lambda path: np.ptp(along[path]))

    def way(own: Motion) -> int:
        return -1 if own in model.motions_of(track) else 1

    slides = (m for m in rest if not isinstance(m, Turning))
    place = shape.footprint.mean(axis=0) @ axis
    place += sum(way(m) * rest[m] * unit(m.axis) @ axis for m in slides)
    changes = np.unique((way(motion) * (along[track] - place)).round().clip(low, high))
    return np.array([low, high, *(changes[1:] + changes[:-1]) / 2])
