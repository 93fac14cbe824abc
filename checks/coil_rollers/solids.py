"""Solid FE where the coil's load is highest: on the second roller, at its drive end."""

import math
from collections.abc import Iterator

import numpy as np

from checks.coil_rollers.cases import ALONG, axis_of
from loadpath import Finding, FrameSolution, Table, fe, measure, rules

ROLLER = "second_roller"
TOLERANCE = 0.05
BARREL_LENGTH = 150  # of the piece that is studied with the fillet


def start(frame: FrameSolution) -> list[fe.Study]:
    return [_fillet(frame), _corner(frame)]


def findings(frame: FrameSolution, studies: list[fe.Study], safety: float) -> Iterator[Finding]:
    for study in studies:
        yield from rules.solid_stress(study, safety)
    yield _fillet_table(frame, studies[0])


def _fillet_table(frame: FrameSolution, study: fe.Study) -> Table:
    """The solid's stress beside the nominal one where the fillet starts."""
    roller, x = frame.model[ROLLER], _fillet_start(frame)
    cut = measure.section(roller.part, (x, 0, 0))
    forces = frame.section_forces(ROLLER, [x])[:, 0]
    worst = forces[frame.cases.index(study.peak.case)]
    bending, torsion = math.hypot(*worst[4:]) / cut.w_y, abs(worst[3]) / (2 * cut.w_y)
    nominal = math.sqrt(bending**2 + 3 * torsion**2)
    row = [round(float(value), 2) for value in (bending, torsion, nominal, study.peak.stress)]
    return Table(
        "Stress at the turning roller's fillet, in MPa; roller.fatigue has the notch formula",
        ["Case", "Bending", "Torsion", "Nominal von Mises", "Solid FE", "Their ratio"],
        [[study.peak.case, *row, round(study.peak.stress / nominal, 2)]],
    )


def _fillet_start(frame: FrameSolution) -> float:
    """Along the roller: the nearest edge beyond its barrel."""
    xs = np.array([vertex.X for vertex in frame.model[ROLLER].part.solid.Vertices()])
    return float(xs[xs > measure.bounds(frame.model["second_covering"])[1][0] + 1].min()) + 0.01


def _fillet(frame: FrameSolution) -> fe.Study:
    model, axis = frame.model, axis_of(frame.model, "second_covering")
    barrel = measure.bounds(model["second_covering"])[1][0]
    ring = measure.bounds(model["second_drive_ring"])[0][0]
    start, end = axis + np.outer((barrel - BARREL_LENGTH, ring - 1), ALONG)
    piece = fe.piece(model[ROLLER], start, end)
    on = {ROLLER: fe.touching(piece, model["second_covering"])}
    return fe.Study(piece, loads=fe.frame_loads(frame, piece, on), name="roller")


def _corner(frame: FrameSolution) -> fe.Study:
    """Half a beam with its leg and gusset."""
    model = frame.model
    beam = model["drive_frame/beam"]
    half = fe.piece(beam, measure.middle(beam), measure.bounds(beam)[1])
    others = ["drive_frame/second_leg", "drive_frame/second_gusset"]
    parts = [half, *(model[path] for path in others)]
    on = {
        joint.key: fe.touching(part, model[other])
        for joint in model.joints
        for part in parts
        for other in ("drive_frame/second_base", "second_tie", "second_drive/foot")
        if {part.path, other} == set(joint.parts)
    }
    loads = fe.frame_loads(frame, [half, *others], on)
    return fe.Study(parts, loads=loads, name="frame", tolerance=TOLERANCE)
