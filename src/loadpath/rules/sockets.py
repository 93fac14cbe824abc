"""Plain fits, threaded parts and tapped holes."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import PI, Term, assumed, catalogue, measured, minimum, named, solved
from loadpath.base.vectors import unit
from loadpath.catalog import fasteners, fits
from loadpath.elements.bolted import BoltGroup
from loadpath.elements.fastening import Fastening
from loadpath.elements.fitted import Fitted, Socket, Threaded
from loadpath.elements.judge import JointJudge
from loadpath.elements.screwed import Screwed
from loadpath.formulas import threads as formulas
from loadpath.formulas.members import von_mises
from loadpath.formulas.pins import shear_yield
from loadpath.measure.mesh import mesh_of
from loadpath.measure.sections import section
from loadpath.measure.strength import strength_of
from loadpath.model.check import Check, Finding, Note
from loadpath.model.features import RoundLength
from loadpath.rules.bolts import bolt_forces, bolt_group
from loadpath.solve.structure import FrameSolution


def plain_fit(
    frame: FrameSolution, joint: Fitted, shape: Socket, safety: float
) -> Iterator[Finding]:
    yield bore_pressure(JointJudge(frame, joint, safety), shape.engagement)
    size = shape.engagement.diameter
    least, most = (1000 * gap for gap in fits.fit(size, joint.tolerance))
    text = (
        f"{joint.name}: diameter {size:g} {joint.tolerance}, clearance {least:.0f} to {most:.0f} um"
    )
    yield Note("requirement", text, tuple(joint.parts))


def threaded(
    frame: FrameSolution, joint: Threaded, shape: Socket, safety: float
) -> Iterator[Finding]:
    judge, form = JointJudge(frame, joint, safety), fasteners.thread_form(joint.size)
    axial, radial, tilt = socket_loads(judge)
    d, pitch = measured("d", shape.engagement.diameter, "mm"), catalogue("P", form.pitch, "mm")
    yield bore_pressure(judge, shape.engagement)
    length = measured("L", shape.engagement.length, "mm")
    # A moment loads one side of the thread as much as a force of 4 M / d loads all of it.
    yield _stripping(judge, axial + 4 * tilt / d, d, pitch, length, *_yields(judge))

    fit = shape.engagement
    cut = section(frame.model[joint.parts[0]], fit.centre, fit.axis)
    core = named("d_3", formulas.core_diameter(d, pitch))
    area = (measured("A", cut.area, "mm2") - PI * (d**2 - core**2) / 4).named("A_3")
    inertia = measured("I", cut.principal_moments[1], "mm4") - PI * (d**4 - core**4) / 64
    direct = axial / area + (tilt + radial * length / 2) * core / (2 * inertia.named("I_3"))
    if min(float(area), float(inertia)) <= 0:
        raise CheckError("the thread cuts through the wall")
    stress = von_mises(direct.named("sigma"), (radial / area).named("tau"))
    yield judge.load(
        "core", "Stress in the thread's core", stress, _yields(judge)[0], "Beam theory", "MPa"
    )
    yield Note(
        "requirement",
        f"{joint.name}: thread {form.size} 6H/6g, {fit.length:.0f} mm engaged. The solids show "
        f"both at the major diameter: make the hole {form.minor_diameter:.1f} before threading",
        tuple(joint.parts),
    )


def screw_group(
    frame: FrameSolution, joint: Screwed, group: BoltGroup, safety: float
) -> Iterator[Finding]:
    yield from bolt_group(frame, joint, group, safety)
    screws, axis, face = Fastening(joint), unit(joint.axis), group.faces[-1].origin
    thread, tapped = screws.thread, group.plies[-1]
    tips = [
        (item.to_world(mesh_of(item.part).vertices) @ axis).max() - face @ axis
        for item in frame.model.under(joint.key)
        if item.part.name.startswith("screw_")
    ]
    engaged = round(min(*tips, tapped.thickness), 2)
    tension = solved("F_t", bolt_forces(group, frame.joint_forces(joint))[1].max(axis=1), "N")
    yield _stripping(
        JointJudge(frame, joint, safety),
        screws.tightened + tension,
        catalogue("d", thread.diameter, "mm"),
        catalogue("P", thread.pitch, "mm"),
        measured("L", engaged, "mm"),
        catalogue("f_y1", fasteners.grade(joint.grade, thread.diameter).yield_strength, "MPa"),
        catalogue("f_y2", strength_of(tapped.instance.part).yield_strength, "MPa"),
    )
    depth = engaged + thread.pitch
    text = f"{joint.name}: tap {len(tips)} holes {thread.size}, {depth:.0f} mm deep or through"
    yield Note("requirement", text, (tapped.instance.path,))


def socket_loads(judge: JointJudge) -> tuple[Term, Term, Term]:
    wrench = judge.frame.joint_forces(judge.joint)[:, 0]
    return (
        solved("F_a", np.abs(wrench[:, 0]), "N"),
        solved("F_r", np.linalg.norm(wrench[:, 1:3], axis=1), "N"),
        solved("M", np.linalg.norm(wrench[:, 4:], axis=1), "Nmm"),
    )


def _yields(judge: JointJudge) -> tuple[Term, Term]:
    inner, outer = (strength_of(judge.frame.model[path].part) for path in judge.joint.parts)
    return catalogue("f_y1", inner.yield_strength, "MPa"), catalogue(
        "f_y2", outer.yield_strength, "MPa"
    )


def bore_pressure(judge: JointJudge, seat: RoundLength) -> Check:
    _, radial, tilt = socket_loads(judge)
    d, length = measured("d", seat.diameter, "mm"), measured("L", seat.length, "mm")
    return judge.load(
        "pressure",
        "Pressure at the end of the bore",
        4 / PI * (radial + 6 * tilt / length) / (d * length),
        minimum(*_yields(judge)),
        "Cosine round the bore, linear along it",
        "MPa",
    )


def _stripping(
    judge: JointJudge, force: Term, d: Term, pitch: Term, length: Term, screw: Term, nut: Term
) -> Check:
    carrying = (length - pitch).named("L_e")  # the first and last half turns are incomplete
    weaker = minimum(
        shear_yield(formulas.external_shear_area(d, pitch, carrying), screw),
        shear_yield(formulas.internal_shear_area(d, carrying), nut),
    )
    capacity = assumed("k_tol", formulas.TOLERANCE_ALLOWANCE) * weaker
    return judge.load(
        "stripping",
        "Shear yield of the weaker thread",
        force,
        capacity,
        "Shear areas of FED-STD-H28/2B",
    )
