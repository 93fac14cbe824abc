"""Solid FE of three details, under the forces that the frame finds."""

from collections.abc import Sequence

import numpy as np

from checks.trailer.cases import CRANE_CASES
from checks.trailer.landmarks import Landmarks
from loadpath import FrameSolution, Instance, fe, measure

TOLERANCE = 0.05
NEAR, SMALL = 0.7, 0.1
LEVER = 100.0  # mm, to weigh forces against moments
ALONG = np.array([1.0, 0, 0])
ROOT_LENGTH, GUSSET_LENGTH = 150.0, 100.0
SECTIONS = 6  # along a piece, at which its forces are compared


def studies(frame: FrameSolution, marks: Landmarks) -> list[fe.Study]:
    model = frame.model
    tube = model["drawbar/length_1"]
    root = measure.bounds(tube)[1]
    stub = fe.piece(tube, root - ROOT_LENGTH * ALONG, root)
    gussets = [
        fe.piece(model[f"drawbar/{name}_gusset"], root, root + GUSSET_LENGTH * ALONG)
        for name in ("top", "bottom")
    ]
    base = [model["crane_base/deck"], model["crane_base/pedestal"]]
    plate = _bridge(frame, marks)
    # The base is symmetric both ways, so the boom need only swing over a quarter.
    quarter = [case for degrees, case in CRANE_CASES.items() if 90 <= degrees <= 180]
    return [
        _study(
            "drawbar_root",
            frame,
            [stub, model["drawbar/root_plate"], *gussets],
            _worst(frame, stub),
        ),
        _study("crane_base", frame, base, quarter),
        _study("bridge_plate", frame, [plate], _worst(frame, plate)),
    ]


def _worst(frame: FrameSolution, piece: Instance) -> list[str]:
    """The cases in which a section force comes near its greatest, unless that is small."""
    xs = [vertex.X for vertex in piece.part.solid.Vertices()]
    stations = np.linspace(min(xs), max(xs), SECTIONS + 2)[1:-1]
    forces = np.abs(frame.section_forces(piece.path, stations)).max(axis=1)
    forces[:, :3] *= LEVER
    greatest = forces.max(axis=0)
    notable = (forces > NEAR * greatest) & (greatest > SMALL * greatest.max())
    return [case for case, row in zip(frame.cases, notable, strict=True) if row.any()]


def _bridge(frame: FrameSolution, marks: Landmarks) -> Instance:
    """Over the bogie on one side; the cases load both alike. A long one is cut between notches."""
    plies = (j.parts for j in frame.joints if j.name == "notch" and "bogie/plate_right" in j.parts)
    plate = frame.model[next(plies)[0]]
    centre, reach = marks.pivot("right"), np.diff(marks.notches).min() / 2 * ALONG
    return fe.piece(plate, centre - reach, centre + reach)


def _study(
    name: str, frame: FrameSolution, parts: Sequence[Instance], cases: list[str]
) -> fe.Study:
    """Welds to other parts pass their loads on the faces that those cover."""
    model, own = frame.model, {part.path: part for part in parts}
    on = {
        joint.key: fe.touching(own[path], model[other])
        for joint in model.joints
        if joint.name in ("crane_deck", "pedestal")
        for path, other in (joint.parts, joint.parts[::-1])
        if path in own and other not in own
    }
    return fe.Study(
        parts, loads=fe.frame_loads(frame, parts, on, cases), name=name, tolerance=TOLERANCE
    )
