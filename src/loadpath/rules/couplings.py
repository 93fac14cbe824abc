"""Brakes, dog clutches and freewheels, under the torque that each shift gives them."""

import math
from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import Term, assumed, measured, parameter, solved
from loadpath.base.vectors import vector
from loadpath.drives.coupling import Brake, Clutch, Dogs, Freewheel, Pads
from loadpath.drives.drive import Drive
from loadpath.elements.keyed import Splined
from loadpath.elements.placed_teeth import spline_fit
from loadpath.model.check import Finding, Note, guarded, judge
from loadpath.model.joint import Joint
from loadpath.rules.hubs import FLANKS, flank_pressure


def couplings(drive: Drive) -> Iterator[Finding]:
    for joint, shape in drive.shapes.items():
        if isinstance(joint, Brake) and isinstance(shape, Pads):
            yield from guarded(f"{joint.name}.torque", _brake(drive, joint, shape), joint.key)
        elif isinstance(joint, Clutch) and isinstance(shape, Dogs):
            yield from guarded(f"{joint.name}.pressure", _clutch(drive, joint, shape), joint.key)
        elif isinstance(joint, Freewheel):
            yield _freewheel(drive, joint)


def _peak_torque(drive: Drive, joint: Joint) -> Term:
    torques = [abs(drive.torque_on(joint.parts[0], joint, shift)) for shift in drive.driven]
    return parameter("K_A", drive.service.application_factor) * solved("T", torques, "Nmm")


def _brake(drive: Drive, joint: Brake, pads: Pads) -> Iterator[Finding]:
    grip = 2 * assumed("mu", joint.friction) * parameter("F", joint.clamp_force, "N")
    yield judge(
        f"{joint.name}.torque",
        "Torque to hold, against the pads' friction",
        _peak_torque(drive, joint) / 1000,
        grip * measured("n", len(pads.radii)) * measured("r", pads.radii.min(), "mm") / 1000,
        "Nm",
        clause="Coulomb friction at the middle of each pad",
        cases=drive.steady_cases,
        where=joint.key,
        covers=[joint.key],
    )
    yield Note(
        "requirement",
        f"Buy callipers that clamp with at least {joint.clamp_force / 1000:g} kN, with pads that "
        f"hold a friction of {joint.friction:g}; their size and strength are assumed",
        tuple(joint.parts[1:]),
    )


def _clutch(drive: Drive, joint: Clutch, dogs: Dogs) -> Iterator[Finding]:
    """The sleeve is judged on the dogs, and on what is left of it on its own hub."""
    sleeve = drive.model[joint.parts[1]]
    hubs = [
        j.parts[0] for j in drive.shapes if isinstance(j, Splined) and j.parts[1] == sleeve.path
    ]
    if not hubs:
        raise CheckError(f"{sleeve.path} must be splined to a hub, to slide on it")
    for fit in (dogs.fit, spline_fit(drive.model[hubs[0]], sleeve, vector(joint.travel))):
        yield judge(
            f"{joint.name}.pressure",
            "Pressure on the flanks",
            flank_pressure(fit, _peak_torque(drive, joint)),
            parameter("p_max", joint.pressure, "MPa"),
            "MPa",
            clause=FLANKS,
            cases=drive.steady_cases,
            where=fit.shaft.instance.path,
            covers=[joint.key],
        )


def _freewheel(drive: Drive, joint: Freewheel) -> Note:
    torque = _peak_torque(drive, joint).value.max(initial=0)
    slips = [abs(drive.rpm(joint.parts[0], s) - drive.rpm(joint.parts[1], s)) for s in drive.driven]
    force = np.linalg.norm(drive.frame.joint_forces(joint)[:, 0, :3], axis=1).max()
    return Note(
        "requirement",
        f"{joint.name}: buy one rated for {math.ceil(torque / 1000)} Nm, for overrunning at "
        f"{math.ceil(max(slips))} rpm and for {math.ceil(force / 1000)} kN on its bearings; its "
        "strength is assumed",
        (joint.parts[1],),
    )
