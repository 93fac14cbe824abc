"""The gearbox's shifts and checks, at the duty and safety factors of its thesis."""

from collections.abc import Iterator

import numpy as np

from assemblies.gearbox_layout import duty
from assemblies.gearbox_layout.parameters import Gearbox
from loadpath import Drive, Finding, Model, Note, Shift, Support, measure, measured, rules
from parts.gearbox.housing import ANCHOR_HOLE

SHAFT_SAFETY = 1.8
BEARING_SAFETY = 2
SAG = 3000  # the span between bearings over the deflection allowed
STAGES = range(1, 8)

# The dowels take each ring's torque and the screws hold it on. A planet's pin is taken as hinged,
# which bends it most.
RELEASED = {
    **{f"stage_{n}_ring_screws": "y z rx" for n in STAGES},
    **{f"stage_{n}_pin_{end}": "ry rz" for n in STAGES for end in ("root", "end")},
}

NOTES = (
    Note(
        "assumption",
        "Callipers, coupling hubs and freewheels are envelopes, and so are their masses.",
    ),
    Note("assumption", "The couplings pass torque alone, and the anchors hold the frame rigidly."),
    Note("assumption", f"A shaft may deflect by 1/{SAG} of its span; the thesis gives no limit."),
    Note(
        "not checked",
        "The frame is open: the oil-tight casing, its seals and oil supply, the air system, and "
        "the fork that slides the clutch are not designed. Neither are the anchors.",
    ),
    Note(
        "requirement", "Stand the frame on 15 mm packers at its anchors, to clear the screws' heads"
    ),
    Note("not checked", "Heat and wear of the brakes, and the growth of warm shafts."),
    Note(
        "requirement",
        "Balance every drum, carrier and side gear as assembled. Bore the plates together. "
        "Grind one spacer of each shaft to leave it 0.15 to 0.25 mm of end float",
        ("main_shaft", "side_shaft"),
    ),
    Note(
        "requirement",
        "The controls must engage only what the table of shifts lists, and slide the clutch in "
        "only at rest or with its two sides at one speed",
    ),
)


def findings(model: Model, p: Gearbox) -> Iterator[Finding]:
    yield from NOTES
    drive = gear_train(model, p)
    yield from rules.drive(drive, duty.SAFETY)
    yield from rules.strength(drive.frame, duty.SAFETY)
    yield from rules.bearings(drive.frame, BEARING_SAFETY)
    plates = [
        measure.mass_properties(model[f"frame/{n}_plate"]).centre[0]
        for n in ("output", "centre", "input")
    ]
    span = measured("L", round(np.diff(plates).min(), 1), "mm")
    for shaft in ("main_shaft", "side_shaft"):
        yield from rules.shaft(
            drive.frame,
            shaft,
            SHAFT_SAFETY,
            speed=drive.top_speed(shaft),
            twist=duty.MOST_TWIST,
            steady=drive.steady_cases,
        )
        yield from rules.deflection(drive.frame, shaft, span / SAG)


def gear_train(model: Model, p: Gearbox) -> Drive:
    shifts = [Shift(f"gear {n}", _engaged(p, n), p.ratios[n - 1]) for n in STAGES]
    reverse = ["brake_R", "reverse"] if p.selector == "dog clutch" else ["brake_R"]
    shifts.append(Shift("reverse", reverse, -p.ratios[0]))
    anchors = [
        Support("anchors", rail.path, hole.centre, "x y z rx ry rz")
        for rail in (model["frame/lower_main_rail"], model["frame/lower_side_rail"])
        for hole in measure.bores(rail)
        if hole.diameter == ANCHOR_HOLE
    ]
    return Drive(
        model,
        shifts,
        "input_hub",
        "output_hub",
        p.torque,
        p.input_speed,
        duty.service(p),
        anchors,
        RELEASED,
    )


def _engaged(p: Gearbox, gear: int) -> list[str]:
    if p.selector != "dog clutch":
        return [f"brake_{gear}"]
    return [f"brake_{gear}", "forward" if gear <= duty.LAST_CLUTCHED_GEAR else "brake_1"]
