"""U-bolt clamps: slip and tension by EN 1993-1-8, and the saddles under the preload."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.term import assumed, catalogue, measured, solved, sqrt
from loadpath.elements.clamped import Clamp, Clamped
from loadpath.elements.fastening import Fastening
from loadpath.elements.judge import JointJudge
from loadpath.formulas.members import von_mises
from loadpath.measure.cuts import Cut, influence
from loadpath.model.check import Finding, Note, judge
from loadpath.solve.structure import FrameSolution

K_S = 0.7  # EN 1993-1-8 Table 3.6 for long slots: the legs pass through no hole in the members


def clamp(frame: FrameSolution, joint: Clamped, shape: Clamp, safety: float) -> Iterator[Finding]:
    checks, bolts = JointJudge(frame, joint, safety), Fastening(joint)
    forces = frame.joint_forces(joint)
    ends, lifting = forces[:, :2], np.maximum(-forces[:, :2, 2], 0)
    legs = measured("n", 2 * len(shape.saddles))
    along = solved("V_along", np.abs(forces[:, 2, 0]), "N")
    xs = shape.stations
    yaw = ends[..., 1] @ (xs.min(), xs.max())
    shared = ends[..., 1].sum(axis=1, keepdims=True) / len(xs) + np.outer(yaw, xs) / (xs @ xs)
    across = solved("V_across", np.abs(shared).max(axis=1), "N")  # on the worst U-bolt
    # Pressure from the load is given no credit, and lift at either end counts against all legs.
    shear = sqrt((along / legs) ** 2 + (across / 2) ** 2).named("F_v")
    lift = solved("N_lift", lifting.sum(axis=1), "N") / legs
    yield from bolts.common(checks, shear, lift, assumed("k_s", K_S))

    rocking = solved("M", np.abs(ends[..., 3]), "Nmm") / measured("s", shape.leg_spacing, "mm")
    yield checks.load(
        "tension",
        "Tension in a leg of the outermost U-bolt",
        solved("N_lift", lifting, "N") / 2 + rocking,
        bolts.tension_resistance,
        "EN 1993-1-8 Table 3.4",
    )

    preload = float(bolts.tightened)
    for saddle in {item.part: item for item in shape.saddles}.values():
        cut = Cut.through(saddle.part, shape.leg_spacing / 2 - shape.overhang)
        wrench = np.array([[0, 0, preload, 0, preload * shape.overhang, 0]])
        direct, tau = influence(cut.section, None, 0).stresses(wrench)
        stress = von_mises(solved("sigma", direct[0], "MPa"), solved("tau", tau[0], "MPa"))
        overhang, modulus = (
            measured("l", shape.overhang, "mm"),
            measured("W_y", cut.section.w_y, "mm3"),
        )
        yield judge(
            f"{joint.name}.saddle",
            "Saddle, bent over the member by the preload",
            stress.given(bolts.tightened, overhang, modulus),
            catalogue("f_y", saddle.part.material.strength(cut.thickness).yield_strength, "MPa"),
            "MPa",
            safety=safety,
            clause="EN 1993-1-1 6.2.1(5)",
            cases=["tightening"],
            where=saddle.path,
            covers=[item.path for item in shape.saddles],
        )
    yield Note(
        "not checked",
        f"{joint.name}: crushing of corners under the U-bolts, and the U-bolts' bends.",
    )
