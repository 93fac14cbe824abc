"""Splines, keys, dowels and press fits."""

import math
from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import (
    PI,
    Term,
    assumed,
    catalogue,
    maximum,
    measured,
    parameter,
    solved,
    sqrt,
)
from loadpath.catalog import fits
from loadpath.elements.dowelled import DowelGroup, Dowelled
from loadpath.elements.fitted import Pressed, Socket
from loadpath.elements.judge import JointJudge
from loadpath.elements.keyed import Keyed, KeySeat, Splined, SplineSeat
from loadpath.elements.placed_teeth import SplineFit
from loadpath.formulas import hubs as formulas
from loadpath.formulas.members import von_mises
from loadpath.measure.shadows import nearest_edge
from loadpath.measure.strength import strength_of
from loadpath.model.check import Check, Finding, Note
from loadpath.model.features import RoundLength
from loadpath.model.part import Instance
from loadpath.rules.sockets import bore_pressure, socket_loads
from loadpath.solve.structure import FrameSolution

FLANKS = "Mean pressure on the share q of the teeth"
BEARING_SHARE = 0.8
REVERSED_KEY = 0.5  # of the allowed pressure, for a torque that changes direction
LEAST_HUB_WALL = 0.15  # shaft diameters
KEYWAY_NOTCH = 3
DOWEL_YIELD = 235.0  # MPa; a hardened pin has far more
LEAST_DOWEL_WALL = 0.5  # diameters
PRESS_FRICTION = 0.1
SMOOTHING = 0.003  # mm of interference that pressing in flattens, with ground surfaces


def flank_pressure(fit: SplineFit, torque: Term) -> Term:
    return formulas.spline_pressure(
        torque,
        measured("d_a1", round(fit.shaft.toothing.tip_diameter, 3), "mm"),
        measured("d_a2", round(fit.hub.toothing.tip_diameter, 3), "mm"),
        measured("L", fit.engagement.length, "mm"),
        measured("z", fit.shaft.toothing.count),
        assumed("q", BEARING_SHARE),
    )


def spline(
    frame: FrameSolution, joint: Splined, seat: SplineSeat, safety: float
) -> Iterator[Finding]:
    """The allowed pressure holds its own safety. Flanks that centre the hub carry its loads too."""
    judge, fit = JointJudge(frame, joint, 1), seat.fit
    _, radial, tilt = socket_loads(judge)
    # A side load F presses the flanks that face it as a torque of F d would press them all.
    side = (radial + 6 * tilt / measured("L", fit.engagement.length, "mm")).named("F")
    diameter = measured("d_a1", round(fit.shaft.toothing.tip_diameter, 3), "mm")
    pressure = flank_pressure(fit, (_torque(judge) + side * diameter).named("T_eq"))
    allowed = parameter("p_max", joint.pressure, "MPa")
    yield judge.load("pressure", "Pressure on the flanks", pressure, allowed, FLANKS, "MPa")
    yield _hub_wall(JointJudge(frame, joint, safety), fit)
    yield from _held_along(judge)


def key(frame: FrameSolution, joint: Keyed, seat: KeySeat, safety: float) -> Iterator[Finding]:
    judge, torques = JointJudge(frame, joint, safety), frame.joint_forces(joint)[:, 0, 3]
    parts = (frame.model[path].part for path in (*joint.parts, f"{joint.key}/key"))
    capacity = catalogue("f_y", min(strength_of(part).yield_strength for part in parts), "MPa")
    if min(torques.max(), -torques.min()) > 0.01 * np.abs(torques).max():
        capacity = assumed("f_W", REVERSED_KEY) * capacity
    pressure = formulas.key_pressure(
        _torque(judge),
        measured("d", seat.engagement.diameter, "mm"),
        measured("h", seat.height, "mm"),
        measured("t_1", seat.shaft_depth, "mm"),
        measured("l_tr", seat.bearing_length, "mm"),
    )
    yield judge.load("key", "Pressure on the key", pressure, capacity, "DIN 6892 method C", "MPa")
    yield bore_pressure(judge, seat.engagement)
    yield from _keyed_hub(judge, seat)
    text = f"{joint.name}: seat {seat.engagement.diameter:g} H7/k6, keyways P9"
    yield Note("requirement", text, tuple(joint.parts))
    yield from _held_along(judge)


def dowels(
    frame: FrameSolution, joint: Dowelled, group: DowelGroup, safety: float
) -> Iterator[Finding]:
    wrench, positions = frame.joint_forces(joint)[:, 0], group.positions
    turn = positions[:, ::-1] * (-1, 1) / (positions**2).sum()
    shears = wrench[:, None, 1:3] / len(positions) + wrench[:, 3, None, None] * turn
    force = solved("F", np.linalg.norm(shears, axis=2), "N").given(measured("n", len(positions)))
    d = measured("d", group.diameter, "mm")
    a, b = (measured(symbol, x, "mm") for symbol, x in zip("ab", group.reaches, strict=True))
    judge, clause = JointJudge(frame, joint, safety), "A rigid dowel in single shear"
    yield JointJudge(frame, joint, 1).load(
        "pressure",
        "Pressure at the mouth of a hole",
        formulas.dowel_pressure(force, d, a, b),
        parameter("p_max", joint.pressure, "MPa"),
        clause,
        "MPa",
    )
    bending, shear = formulas.dowel_bending(force, d, a, b), formulas.dowel_shear(force, d)
    stress = von_mises(bending.named("sigma"), shear.named("tau"))
    yield judge.load(
        "stress", "Stress in a dowel", stress, assumed("f_y", DOWEL_YIELD, "MPa"), clause, "MPa"
    )
    least = assumed("k", LEAST_DOWEL_WALL) * d
    yield judge.detail("wall", "Metal round a hole", least, measured("s", group.wall, "mm"), clause)
    text = f"{joint.name}: ream {len(positions)} holes {group.diameter:g} H7 in both parts at once"
    yield Note("requirement", text, tuple(joint.parts))


def press_fit(
    frame: FrameSolution, joint: Pressed, shape: Socket, safety: float
) -> Iterator[Finding]:
    """Lamé's cylinders, each as thick as its thinnest wall."""
    judge, seat = JointJudge(frame, joint, safety), shape.engagement
    inner, outer = (frame.model[path] for path in joint.parts)
    d, length = measured("d", seat.diameter, "mm"), measured("L", seat.length, "mm")
    q_a = (d / measured("D", _wall_diameter(outer, seat, outwards=True), "mm")).named("Q_A")
    q_i = (measured("d_i", _wall_diameter(inner, seat, outwards=False), "mm") / d).named("Q_I")
    give = [
        ((1 + q**2) / (1 - q**2) + sign * catalogue(f"nu_{tag}", part.material.poisson or 0))
        / catalogue(f"E_{tag}", part.material.moduli()[0], "MPa")
        for q, sign, tag, part in ((q_a, 1, "A", outer.part), (q_i, -1, "I", inner.part))
    ]
    per_interference = (1 / (d * (give[0] + give[1]))).named("c")
    most, least = (-gap for gap in fits.fit(seat.diameter, joint.tolerance))
    if least <= SMOOTHING:
        raise CheckError(f"{joint.tolerance} may leave no interference once it is pressed in")
    left = catalogue("U_min", least, "mm") - assumed("G", SMOOTHING, "mm")
    grip = assumed("mu", PRESS_FRICTION) * per_interference * left * PI * d * length
    slip = sqrt(socket_loads(judge)[0] ** 2 + (2 * _torque(judge) / d) ** 2)
    yield judge.load("slip", "Thrust and torque, against friction", slip, grip, "DIN 7190-1")
    pressure = per_interference * catalogue("U_max", most, "mm")
    for q, part in ((q_a, outer.part), (q_i, inner.part)):
        elastic = (1 - q**2) * catalogue("f_y", strength_of(part).yield_strength, "MPa") / sqrt(3)
        title = "Pressure at the greatest interference, against the elastic limit"
        yield judge.detail("yield", title, pressure, elastic, "DIN 7190-1", "MPa")
    yield bore_pressure(judge, seat)
    text = f"{joint.name}: diameter {seat.diameter:g} {joint.tolerance}, ground and pressed in"
    yield Note("not checked", "The loosening of press fits by speed or heat.")
    yield Note("requirement", text, tuple(joint.parts))


def _torque(judge: JointJudge) -> Term:
    return solved("T", np.abs(judge.frame.joint_forces(judge.joint)[:, 0, 3]).round(1), "Nmm")


def _held_along(judge: JointJudge) -> Iterator[Note]:
    thrust = socket_loads(judge)[0].value.max()
    if thrust > 1:
        text = f"What holds {thrust:.0f} N of thrust at {judge.joint.name}."
        yield Note("not checked", text, subject=f"{judge.joint.name} thrust", size=thrust)


def _keyed_hub(judge: JointJudge, seat: KeySeat) -> Iterator[Check]:
    fit, hub = seat.engagement, judge.frame.model[judge.joint.parts[1]]
    outside = _wall_diameter(hub, RoundLength(fit.start, fit.end, seat.corners), outwards=True)
    wall = maximum(measured("s", round((outside - seat.corners) / 2, 2), "mm"), 1e-3)
    d, length = measured("d", fit.diameter, "mm"), measured("L", fit.length, "mm")
    least = assumed("k", LEAST_HUB_WALL) * d
    yield judge.detail("wall", "Metal over the hub's keyway", least, wall, "Common practice")
    stress = assumed("K_t", KEYWAY_NOTCH) * 2 * _torque(judge) / (d * wall * length)
    f_y = catalogue("f_y", strength_of(hub.part).yield_strength, "MPa")
    yield judge.load("hub", "The key's force, across that metal", stress, f_y, "Net section", "MPa")


def _hub_wall(judge: JointJudge, fit: SplineFit) -> Check:
    """Flanks of 30 degrees wedge the hub open, as a pressure in a thin ring would."""
    hub, teeth = fit.hub, fit.hub.toothing
    outside = _wall_diameter(
        hub.instance,
        RoundLength(fit.engagement.start, fit.engagement.end, teeth.root_diameter),
        outwards=True,
    )
    d, wall = (
        measured("d", teeth.tip_diameter, "mm"),
        measured("s", (outside - teeth.root_diameter) / 2, "mm"),
    )
    wedge = 2 * _torque(judge) / d * catalogue("tan_alpha", math.tan(math.radians(30)))
    stress = wedge / (2 * PI * wall * measured("L", fit.engagement.length, "mm"))
    f_y = catalogue("f_y", strength_of(hub.instance.part).yield_strength, "MPa")
    return judge.load("hub", "Hoop stress in the hub", stress, f_y, "Thin ring", "MPa")


def _wall_diameter(instance: Instance, seat: RoundLength, outwards: bool) -> float:
    """Of the largest whole ring of metal round the seat, or of the hole within it."""
    start, end = seat.span(np.zeros(3), seat.axis)
    past_chamfers = start + seat.length / 10, end - seat.length / 10
    edge = nearest_edge(instance, seat.start, seat.axis, past_chamfers, seat.diameter / 2, outwards)
    return round(2 * (edge or 0), 2)
