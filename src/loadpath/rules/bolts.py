"""Slip-resistant bolt groups (category C, and E in tension) by EN 1993-1-8."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.base.errors import CheckError
from loadpath.base.term import Term, catalogue, measured, minimum, named, solved
from loadpath.base.vectors import Array
from loadpath.elements.bolted import Bolted, BoltGroup, Ply
from loadpath.elements.fastening import Fastening
from loadpath.elements.judge import JointJudge
from loadpath.elements.welded import WeldGroup
from loadpath.formulas import bolts as formulas
from loadpath.measure.contact import Contact
from loadpath.measure.strength import strength_of
from loadpath.model.check import Check, Finding
from loadpath.solve.structure import FrameSolution

TABLE = "EN 1993-1-8 Table 3.4"
IN_LINE = 1e-3  # a pattern this much narrower than it is long is a single row


def bolt_group(
    frame: FrameSolution, joint: Bolted, group: BoltGroup, safety: float
) -> Iterator[Finding]:
    judge, bolts = JointJudge(frame, joint, safety), Fastening(joint)
    if group.hole > bolts.thread.normal_hole + 1e-6:
        raise CheckError(f"its {group.hole:g} mm holes are oversize, which the rules do not cover")
    shears, tensions = bolt_forces(group, frame.joint_forces(joint))
    pattern = [
        measured("n", len(group.positions)),
        measured("r", np.linalg.norm(group.positions, axis=1), "mm"),
        measured("sum_r2", (group.positions**2).sum(), "mm2"),
    ]
    shear = solved("F_v", np.linalg.norm(shears, axis=3), "N").given(*pattern)
    # The bolt runs through every face, so the highest tension in any of them acts in all.
    tension = solved("F_t", tensions.max(axis=1, keepdims=True), "N").given(*pattern)
    yield from bolts.common(judge, shear, tension, k_s=1)

    d = catalogue("d", bolts.thread.diameter, "mm")
    span = np.linalg.norm(group.positions[:, None] - group.positions, axis=2).max()
    f_v = formulas.shear_resistance(bolts.f_ub, bolts.a_s, formulas.shear_factor(joint.grade))
    long = named("beta_Lf", formulas.long_joint_factor(measured("L_j", span, "mm"), d))
    f_v, f_t = named("F_vRd", long * f_v), bolts.tension_resistance
    combined = formulas.shear_with_tension(shear, f_v, tension, f_t)
    yield judge.load("shear", "Bolt shear, in the thread", shear, f_v, f"{TABLE}, 3.8")
    yield judge.load("tension", "Bolt tension", tension, f_t, TABLE)
    yield judge.load("shear_tension", "Bolt shear with tension", combined, 1, TABLE, "")

    nothing = np.zeros_like(shears[:, :1])
    on_plies = np.diff(np.concatenate([nothing, shears, nothing], axis=1), axis=1)
    for ply, force in zip(group.plies, on_plies.swapaxes(0, 1), strict=True):
        yield from _ply(judge, bolts, group, ply, solved("F_b", np.linalg.norm(force, axis=2), "N"))
    for side in (0, -1):
        pull = solved("F_t", tensions[:, side], "N")
        yield from _outer_ply(judge, bolts, group, group.plies[side], group.faces[side], pull)


def bolt_forces(group: BoltGroup, wrenches: Array) -> tuple[Array, Array]:
    """Shear vectors and tensions by case, face and bolt, for a rigid group on elastic bolts.

    The group bends about its own centroid. The exemption of 3.9.2(2) is not claimed.
    """
    positions, count = group.positions, len(group.positions)
    turn = positions[:, ::-1] * (-1, 1) / (positions**2).sum()
    shears = wrenches[..., None, 1:3] / count + wrenches[..., 3, None, None] * turn
    tensions = np.repeat(-wrenches[..., :1] / count, count, axis=-1)
    opening = wrenches[..., [5, 4]] * (1, -1)  # the first moment of the bolts' tension
    spreads, directions = np.linalg.eigh(positions.T @ positions)
    for spread, direction in zip(spreads, directions.T, strict=True):
        moment = (opening @ direction)[..., None]
        if spread > IN_LINE * spreads[-1]:
            tensions += moment * (positions @ direction) / spread
        else:
            levers = [_lever(face, direction) for face in group.faces]
            tensions += np.abs(moment) / (count * np.array(levers)[:, None])
    return shears, np.maximum(tensions, 0)


def _lever(face: Contact, direction: Array) -> float:
    """A single row is pried against a triangle of pressure on its narrower side."""
    across = shapely.get_coordinates(face.patch) @ direction
    return 2 / 3 * float(min(across.max(), -across.min()))


def _ply(
    judge: JointJudge, bolts: Fastening, group: BoltGroup, ply: Ply, force: Term
) -> Iterator[Check]:
    d, d_0 = catalogue("d", bolts.thread.diameter, "mm"), measured("d_0", group.hole, "mm")
    edge, pitch = measured("e", ply.edge, "mm"), measured("p", ply.pitch, "mm")
    f_u = catalogue("f_u", strength_of(ply.instance.part, ply.thickness).tensile_strength, "MPa")
    factor = formulas.bearing_factor(edge, pitch, d_0, bolts.f_ub, f_u)
    spreads = np.linalg.eigvalsh(group.positions.T @ group.positions)
    if len(group.plies) == 2 and spreads[0] <= IN_LINE * spreads[1]:
        factor = minimum(factor, 1.5)  # 3.6.1(10): a single lap with one row
    bearing = formulas.bearing_resistance(factor, f_u, d, measured("t", ply.thickness, "mm"))
    yield judge.load("bearing", "Bearing of the bolts on a ply", force, bearing, TABLE)
    yield judge.detail("edge", "Edge distance", 1.2 * d_0, edge, "EN 1993-1-8 Table 3.3")
    yield judge.detail("spacing", "Bolt spacing", 2.4 * d_0, pitch, "EN 1993-1-8 Table 3.3")


def _outer_ply(
    judge: JointJudge, bolts: Fastening, group: BoltGroup, ply: Ply, face: Contact, pull: Term
) -> Iterator[Check]:
    strength, t = strength_of(ply.instance.part, ply.thickness), measured("t", ply.thickness, "mm")
    flats = catalogue("s", bolts.thread.across_flats, "mm")
    f_u = catalogue("f_u", strength.tensile_strength, "MPa")
    punching = formulas.punching_resistance(flats, t, f_u)
    yield judge.load("punching", "Punching under a head or nut", pull, punching, TABLE)

    welds = [
        shapely.MultiLineString([(run.points - face.origin) @ face.axes[1:].T for run in weld.runs])
        for weld in _loaded_welds(judge.frame, group, ply)
    ]
    if welds:
        reach = shapely.distance(shapely.union_all(welds), shapely.points(group.positions))
        m, edge, pitch = (
            measured(s, v, "mm") for s, v in zip("mep", (reach, ply.edge, ply.pitch), strict=True)
        )
        width = minimum(2 * m + flats, m + flats / 2 + edge, pitch).named("b_eff")
        yield judge.load(
            "plate_bending",
            "End plate as an elastic cantilever from its weld, so that it does not pry",
            6 * pull * m / (width * t**2),
            catalogue("f_y", strength.yield_strength, "MPa"),
            "Beam theory, load spread at 45 degrees",
            "MPa",
            part=ply.instance.path,
        )


def _loaded_welds(frame: FrameSolution, group: BoltGroup, ply: Ply) -> list[WeldGroup]:
    """The welds that bend the ply between themselves and the bolts, unseen by the frame."""
    radius, loads = np.linalg.norm(group.positions, axis=1).max(), {}
    bolts = ply.instance.to_local(group.footprint)[:, 0]
    for joint, shape in frame.joints.items():
        if isinstance(shape, WeldGroup) and ply.instance.path in joint.parts:
            xs = ply.instance.to_local(shape.footprint)[:, 0]
            along_member = xs.max() < bolts.min() or xs.min() > bolts.max()
            if not (ply.instance.part.member and along_member):
                loads[shape] = np.abs(frame.joint_forces(joint) / np.repeat([1, radius], 3)).max()
    return [weld for weld, load in loads.items() if load >= max(loads.values()) / 2]
