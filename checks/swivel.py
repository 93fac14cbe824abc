"""The swivel's load cases and checks, at the duty and safety factors of its thesis."""

from collections.abc import Iterator

import numpy as np

from assemblies.swivel_layout.parameters import Swivel
from loadpath import (
    GRAVITY,
    Finding,
    FrameSolution,
    LoadCase,
    Model,
    Note,
    PointLoad,
    Support,
    fe,
    judge,
    measure,
    parameter,
    rules,
)

SAFETY = 1.5
BEARING_SAFETY = 2
WHEELS = 4
DRAG = 0.2  # of the rated wheel load, along the ground
UP = (0, 0, 1)

# The pin is held more ways than statics needs, and how they share the load depends on play. Two
# extremes are checked: it is built in at both ends with the thrust in its thread, or hinged at
# both ends with the thrust in the upper flange.
TIGHT = {"upper_pin_screws": "x y z ry rz", "lower_pin_screws": "y z ry rz"}
LOOSE = {
    "upper_pin_screws": "y z ry rz",
    "lower_pin_screws": "y z ry rz",
    "pin_thread": "x ry rz",
    "lower_spigot": "ry rz",
}

RUBBING = (
    ("steering/upper_seal", "kingpin"),
    ("steering/lower_seal", "lower_flange"),
    ("steering/lower_seal", "bracket/thrust_washer"),
    ("steering/housing", "bracket/thrust_washer"),
)

NOTES = (
    Note(
        "assumption",
        f"The wheel's load acts at its face. In case 'drag' the rated load also drags {DRAG:g} of "
        "itself along the ground, at axle height, and the track rod holds that.",
    ),
    Note("assumption", "The hub, seals and grease nipple are envelopes, and so are their masses."),
    Note("not checked", "Side force on the tyre, and shocks beyond the overload factor."),
    Note("not checked", "The bogie behind the back plate, the track rod, the wheel and its tyre."),
    Note("not checked", "Fatigue, and wear of the bearings, which only swing."),
    Note(
        "requirement",
        "Order of assembly: weld the lugs, then bore and thread them in one setting; weld the stub "
        "and arm, then finish the housing's seats. Fit the bearings and seals. Set the housing on "
        "its thrust washer between the lugs, and screw the pin down through it until its top is "
        "flush with the lug. The housing must then have 0.1 to 0.3 mm of end float; if not, "
        "change the washer's thickness. Screw the lower flange onto the pin from below, and "
        "the upper one from above. Last, drill and tap the lug through the upper flange",
        ("kingpin",),
    ),
)


def findings(model: Model, p: Swivel) -> Iterator[Finding]:
    tight, loose = _frames(model, p, "")
    on_pin = {"upper_pin_screws": fe.touching(model["upper_flange"], model["kingpin"])}
    studies = [
        fe.Study(model["upper_flange"], loads=fe.frame_loads(loose, "upper_flange", on_pin)),
        fe.Study(model["kingpin"], loads=fe.frame_loads([tight, loose], "kingpin")),
        fe.Study(model["steering/housing"], loads=fe.frame_loads(tight, "steering/housing")),
    ]
    yield from NOTES
    yield judge(
        "hub.rating",
        "Load on one hub at the rated mass",
        parameter("m", p.gross_mass, "kg") / WHEELS,
        parameter("m_hub", p.hub_rating, "kg"),
        "kg",
        clause="The seller's rating",
        cases=["rated"],
        covers=["steering/hub"],
    )
    yield from rules.bearings(tight, BEARING_SAFETY)
    frames = [tight, loose]
    for side, angle in (("left", p.steering_angle), ("right", -p.steering_angle)):
        frames += _frames(model.posed({"steering": angle}), p, f", {side} lock")
    for frame in frames:
        yield from rules.strength(frame, SAFETY)
    yield from rules.travel(model, touching=RUBBING)
    for study in studies:
        yield from rules.solid_stress(study, SAFETY)


def _frames(model: Model, p: Swivel, pose: str) -> list[FrameSolution]:
    return [
        FrameSolution(model, _cases(model, p, pose), TIGHT),
        FrameSolution(model, _cases(model, p, f"{pose}, loose pin"), LOOSE),
    ]


def _cases(model: Model, p: Swivel, suffix: str) -> list[LoadCase]:
    back = measure.mass_properties(model["bracket/back_plate"]).centre
    supports = [
        Support(
            lug,
            "bracket/back_plate",
            (*back[:2], measure.middle(model[f"bracket/{lug}"])[2]),
            "x y z rx ry rz",
        )
        for lug in ("upper_lug", "lower_lug")
    ]
    supports.append(
        Support("track_rod", "steering/arm", measure.bores(model["steering/arm"])[0].centre, "y")
    )

    hub, rated = model["steering/hub"], p.gross_mass * GRAVITY / WHEELS
    face, rolling = hub.to_world(np.zeros(3)), hub.axes[1]
    return [
        LoadCase(
            f"overload{suffix}",
            supports,
            [PointLoad(hub.path, face, (0, 0, p.overload_factor * rated))],
        ),
        LoadCase(
            f"drag{suffix}", supports, [PointLoad(hub.path, face, rated * (UP + DRAG * rolling))]
        ),
    ]
