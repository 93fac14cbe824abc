"""Pivots. The pin's own bending and shear are judged as a member's."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.term import PI, catalogue, measured, minimum, solved
from loadpath.elements.judge import JointJudge
from loadpath.elements.pinned import Pinned, Pivot
from loadpath.formulas import pins as formulas
from loadpath.measure.features import cylinders
from loadpath.measure.strength import strength_of
from loadpath.model.check import Finding, Note
from loadpath.solve.structure import FrameSolution


def pivot(frame: FrameSolution, joint: Pinned, shape: Pivot, safety: float) -> Iterator[Finding]:
    judge, forces = JointJudge(frame, joint, safety), frame.joint_forces(joint)
    count = len(shape.lands)
    radial = solved("F", np.linalg.norm(forces[:, :count, 1:3], axis=2), "N")
    t = measured("t", [land.end - land.start for land in shape.lands], "mm")
    ligament = measured("e", [land.ligament for land in shape.lands], "mm")
    parts = [frame.model[land.path].part for land in shape.lands]
    f_y = catalogue("f_y", [strength_of(part).yield_strength for part in parts], "MPa")
    pin = frame.model[shape.connections[0].first].part
    weaker = minimum(f_y, catalogue("f_yp", strength_of(pin).yield_strength, "MPa"))
    bearing = formulas.bearing_resistance(t, measured("d", shape.diameter, "mm"), weaker)
    yield judge.load("bearing", "Bearing of the pin", radial, bearing, "EN 1993-1-8 Table 3.10")
    yield judge.load(
        "tear_out",
        "Shear of the least metal around the bore",
        radial,
        formulas.shear_yield(2 * t * ligament, f_y),
        "Uniform shear on two planes",
    )

    cross = measured("d_c", cylinders(shape.cross_pin)[0].diameter, "mm")
    cross_yield = catalogue("f_y", strength_of(shape.cross_pin.part).yield_strength, "MPa")
    yield judge.load(
        "retainer",
        "Cross pin of the collar, under all of the thrust",
        solved("F_ax", np.abs(forces[:, count, 0]), "N"),
        formulas.shear_yield(2 * PI * cross**2 / 4, cross_yield),
        "Uniform shear on two planes",
        part=shape.cross_pin.path,
    )
    yield Note("not checked", "Wear, lubrication and fatigue of pivot pins and their bores.")
