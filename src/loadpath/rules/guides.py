"""Wheels, guide rollers and plain bushes."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError, unknown
from loadpath.base.term import PI, Term, assumed, catalogue, maximum, measured, parameter, solved
from loadpath.catalog.fits import limits
from loadpath.elements.bush import Bush, BushSeat
from loadpath.elements.judge import JointJudge
from loadpath.elements.rolling import Rolling, Tread
from loadpath.formulas import contact
from loadpath.measure.strength import strength_of
from loadpath.model.check import Finding, Note
from loadpath.model.unfinished import must_finish
from loadpath.rules.sockets import socket_loads
from loadpath.solve.structure import FrameSolution

SHAKEDOWN = 2.31  # times yield: the Hertz pressure up to which a rolled track stops deforming
DRIFT = 0.02  # of its radial load, that a locating bush may take as thrust
NO_LOAD = 1.0  # N


def wheel(frame: FrameSolution, joint: Rolling, tread: Tread, safety: float) -> Iterator[Finding]:
    """A rating holds its own safety."""
    rated, (side, along, normal) = (
        JointJudge(frame, joint, 1),
        frame.joint_forces(joint)[:, 0, :3].T,
    )
    load, wheel_path = solved("F", np.abs(normal), "N"), joint.parts[1]
    rating = parameter("F_max", joint.rating, "N")
    yield rated.load(
        "load", "Load on the tread", load, rating, "The maker's rating", part=wheel_path
    )
    if joint.side_rating:
        sideways, rating = (
            solved("F_a", np.abs(side), "N"),
            parameter("F_amax", joint.side_rating, "N"),
        )
        yield rated.load("side", "Load along its axis", sideways, rating, "The maker's rating")
        yield Note(
            "assumption",
            f"{joint.name} is taken to guide both ways; an equal wheel must take one of them.",
        )
    if not tread.captive:
        pull, nothing = (
            solved("F_up", np.maximum(-normal, 0).round(1), "N"),
            assumed("F_0", NO_LOAD, "N"),
        )
        yield rated.load(
            "lift_off", "Pull that would have to hold it down", pull, nothing, "Statics"
        )
    track, roller = (frame.model[path].part for path in joint.parts)
    nu, own_nu = (part.material.poisson or 0 for part in (track, roller))
    give = (1 - nu**2) / track.material.moduli()[0] + (1 - own_nu**2) / roller.material.moduli()[0]
    pressure = contact.line_pressure(
        assumed("S", safety) * load,
        measured("D", tread.diameter, "mm"),
        measured("b", tread.width, "mm"),
        catalogue("E_mean", round(2 * (1 - nu**2) / give), "MPa"),
        catalogue("nu", nu),
    )
    limit = assumed("k", SHAKEDOWN) * catalogue("f_y", strength_of(track).yield_strength, "MPa")
    title = "Hertz pressure on the track, with the safety on the load"
    yield rated.load("contact", title, pressure, limit, "Shakedown in rolling", "MPa")
    if joint.grips and np.abs(along).max() > NO_LOAD:
        needed = float((np.abs(along) / np.maximum(np.abs(normal), NO_LOAD)).max())
        text = f"That {joint.name} grips: it needs a friction of {needed:.2f}."
        yield Note("not checked", text, subject=f"{joint.name} grip", size=needed)


def bush(frame: FrameSolution, joint: Bush, seat: BushSeat, safety: float) -> Iterator[Finding]:
    judge = JointJudge(frame, joint, 1)
    radial = socket_loads(judge)[1]
    d, length = measured("d", seat.journal.diameter, "mm"), measured("L", seat.journal.length, "mm")
    yield judge.load(
        "pressure",
        "Pressure at the edge, where a bent shaft bears",
        contact.bush_edge_pressure(radial, radial * length / 2, d, length),
        parameter("p_max", joint.pressure, "MPa"),
        "The whole load at one end, spread linearly",
        "MPa",
    )
    yield Note("not checked", "Wear of plain bushes, and fretting of the shafts in them.")
    if joint.still:
        torque = solved("T", np.abs(frame.joint_forces(joint)[:, 0, 3]).round(1), "Nmm")
        grip = assumed("mu", joint.friction) / 2 * maximum(radial, NO_LOAD) * d / 2
        yield judge.load(
            "still", "Torque, against half of its friction", torque, grip, "Coulomb", "Nmm"
        )
    if joint.locating:
        drift = maximum(assumed("k", DRIFT) * radial, NO_LOAD)
        title = "Thrust, which its seat and collars are not checked for"
        yield judge.load("thrust", title, socket_loads(judge)[0], drift, "Statics")
    bore = f", bore {joint.bore[0]:+g} to {joint.bore[1]:+g}" if joint.bore else ""
    yield Note(
        "requirement",
        f"{joint.name}: bronze for {joint.pressure:g} MPa{bore}; seat H7, shaft {joint.shaft_fit}; "
        "keep it greased",
        (f"{joint.key}/bush",),
    )


@must_finish
def running_bush(
    frame: FrameSolution, name: str, speed: float, pv: float, clearance: tuple[float, float]
) -> Iterator[Finding]:
    """Bushes in which the shaft keeps turning, at `speed` in rpm in every case.

    `pv` is allowed in MPa m/s, and `clearance` has the least and the most, in bore diameters.
    """
    if not 0 < clearance[0] < clearance[1]:
        raise CheckError("a running bush needs a least clearance above zero, and a greater most")
    bushes = [joint for joint in frame.joints if isinstance(joint, Bush)]
    if not (named := [joint for joint in bushes if joint.name == name]):
        raise unknown("bush", name, (joint.name for joint in bushes))
    for joint in named:
        judge, seat = JointJudge(frame, joint, 1), frame.joints[joint]
        assert isinstance(seat, BushSeat)
        if joint.bore is None or joint.bore[0] > joint.bore[1]:
            raise CheckError(f"{name} needs the lower and the upper deviation of its bore")
        d = measured("d", seat.journal.diameter, "mm")
        radial = socket_loads(judge)[1]
        mean = contact.bush_mean_pressure(radial, d, measured("L", seat.journal.length, "mm"))
        sliding = (PI * d * abs(parameter("n", speed, "rpm")) / 60_000).named("v")
        allowed = parameter("pv_max", pv, "MPa m/s")
        title = "Mean pressure times sliding speed"
        yield judge.load("pv", title, mean * sliding, allowed, "The maker's limit", "MPa m/s")
        lower, upper = limits(seat.journal.diameter, joint.shaft_fit)
        tightest = parameter("EI", joint.bore[0], "mm") - catalogue("es", upper, "mm")
        loosest = parameter("ES", joint.bore[1], "mm") - catalogue("ei", lower, "mm")
        least, most = (
            parameter(s, psi) * d for s, psi in zip(("psi_min", "psi_max"), clearance, strict=True)
        )
        yield judge.detail(
            "clearance", "Least clearance", least, maximum(tightest, least / 1000), "ISO 286"
        )
        yield judge.detail("clearance", "Greatest clearance", maximum(loosest, 0), most, "ISO 286")


def bush_friction(frame: FrameSolution, name: str, shaft: str) -> Term:
    """By case, what it takes to slide the part `shaft` through its bushes of that name."""
    own = [j for j in frame.joints if isinstance(j, Bush) and (j.name, j.parts[0]) == (name, shaft)]
    if not own:
        raise unknown(
            f"bush on {shaft}", name, {j.name for j in frame.joints if isinstance(j, Bush)}
        )
    loads = sum(np.linalg.norm(frame.joint_forces(joint)[:, 0, 1:3], axis=1) for joint in own)
    return assumed("mu", max(joint.friction for joint in own)) * solved("sum_F_r", loads, "N")
