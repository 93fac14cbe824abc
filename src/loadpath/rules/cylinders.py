"""Cylinders: force both ways, buckling of the rod, and the stroke that the motions need."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError, unknown
from loadpath.base.term import assumed, catalogue, maximum, measured, parameter, solved
from loadpath.base.vectors import Array
from loadpath.elements.cylinder import Cylinder, Ram
from loadpath.elements.judge import JointJudge
from loadpath.formulas import cylinders as formulas
from loadpath.measure.strength import strength_of
from loadpath.measure.travel import Mover, spread_poses
from loadpath.model.assembly import Model
from loadpath.model.check import Check, Finding, Note, guarded
from loadpath.model.unfinished import must_finish
from loadpath.solve.structure import FrameSolution

BUCKLING_SAFETY = 3.5
OVERTRAVEL = 1.0  # mm
POSES = 400  # over all of the motions that change its length


@must_finish
def cylinder(frame: FrameSolution, name: str, safety: float) -> Iterator[Finding]:
    """Every cylinder of that name. `safety` is its force over the load, friction included."""
    cylinders = [joint for joint in frame.joints if isinstance(joint, Cylinder)]
    if not (named := [joint for joint in cylinders if joint.name == name]):
        raise unknown("cylinder", name, (joint.name for joint in cylinders))
    for joint in named:
        yield from guarded(f"{name}.evaluation", _cylinder(frame, joint, safety), joint.key)
    yield Note(
        "assumption",
        "Cylinders are envelopes of assumed proportions, with C45 rods. Check the sizes of their "
        "barrels and ends against what you buy.",
    )
    yield Note(
        "not checked",
        "A cylinder's mounts under more than the load cases give them, as when it stalls; its "
        "seals, cushioning, hoses and valves.",
    )


def _cylinder(frame: FrameSolution, joint: Cylinder, safety: float) -> Iterator[Finding]:
    judge, ram = JointJudge(frame, joint, safety), frame.joints[joint]
    assert isinstance(ram, Ram)
    force = frame.joint_forces(joint)[:, 0, 0]
    pressure, bore = parameter("p", joint.pressure, "MPa"), measured("D", ram.bore, "mm")
    rod, load = measured("d", ram.rod, "mm"), solved("F", np.abs(force), "N")
    for way, pulls in (("push", False), ("pull", True)):
        demand = solved("F", np.where((force < 0) == pulls, load.value, 0), "N")
        capacity = formulas.piston_force(pressure, bore, rod if pulls else 0)
        yield judge.load("force", f"Force to {way}", demand, capacity, "Pressure on the piston")

    steel = frame.model[joint.parts[1]].part
    critical = formulas.rod_buckling(
        rod,
        measured("L", ram.open, "mm"),
        catalogue("E", steel.material.moduli()[0], "MPa"),
        catalogue("f_y", strength_of(steel, ram.rod).yield_strength, "MPa"),
    )
    yield JointJudge(frame, joint, BUCKLING_SAFETY).load(
        "buckling",
        "Its full push or its load, on the rod at full stroke",
        maximum(formulas.piston_force(pressure, bore), solved("F", force, "N")),
        critical,
        "Euler and Johnson, pinned at both ends",
    )
    yield from _stroke(judge, joint, ram)
    text = f"{joint.name}: double acting, for a working pressure of {joint.pressure:g} MPa"
    yield Note("requirement", text, tuple(joint.parts))


def _stroke(judge: JointJudge, joint: Cylinder, ram: Ram) -> Iterator[Check | Note]:
    lengths = _lengths(judge.frame.model, joint)
    driven = int(np.argmax([np.ptp(lengths, axis).max() for axis in range(lengths.ndim)]))
    # Overtravel is worst where any other motion leaves the driven one the least stroke.
    least, most, inner, outer = (
        measured(symbol, round(float(value), 2), "mm")
        for symbol, value in (
            ("L_min", lengths.min()),
            ("L_max", lengths.max()),
            ("L_in", lengths.min(driven).max()),
            ("L_out", lengths.max(driven).min()),
        )
    )
    closed, full = (
        measured(symbol, round(value, 2), "mm")
        for symbol, value in (("L_closed", ram.closed), ("L_open", ram.open))
    )
    yield judge.detail(
        "stroke",
        "Stroke that the motion needs, counted from either end",
        maximum(most - closed, full - least),
        full - closed,
        "Geometry",
    )
    if joint.stops:
        yield Note("not checked", f"The stops that end the motion of {joint.name}.")
    else:
        yield judge.detail(
            "overtravel",
            "Stroke beyond the motion's limits, where collision is not checked",
            maximum(inner - closed, full - outer, 0),
            assumed("s_0", OVERTRAVEL, "mm"),
            "Geometry",
        )
    if np.ptp(np.sign(np.diff(lengths, axis=driven))) > 1:
        error = "the motion passes a dead centre, where the cylinder cannot drive it"
        yield Check(f"{joint.name}.dead_centre", where=joint.key, error=error)


def _lengths(model: Model, joint: Cylinder) -> Array:
    """Between the pins, with an axis for each motion that parts them."""
    tether = model.tethers[joint.parts[0]]
    first, second = (model.motions_of(host) for host in tether.hosts)
    ends = [
        Mover(model[host], [motion for motion in own if motion not in other])
        for host, own, other in zip(tether.hosts, (first, second), (second, first), strict=True)
    ]
    motions = [motion for end in ends for motion in end.motions]
    if not motions:
        raise CheckError("no motion changes its length; declare the one that it drives")
    poses, count = spread_poses(motions, POSES)
    lengths = []
    for pose in poses:
        base, tip = (
            end.matrix(pose) @ np.append(point, 1)
            for end, point in zip(ends, tether.points, strict=True)
        )
        lengths.append(np.linalg.norm(tip - base))
    return np.reshape(lengths, [count] * len(motions))
