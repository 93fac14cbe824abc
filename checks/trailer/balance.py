"""Tipping and hitch load, by statics on the measured masses."""

from collections.abc import Iterator

import numpy as np

from assemblies.trailer_layout.parameters import Trailer
from checks.trailer.cases import CRANE_CASES, CRANE_MASS, EMPTY, FOREST, ROAD
from checks.trailer.landmarks import SIDES, Landmarks
from checks.trailer.traction import traction
from loadpath import (
    Finding,
    FrameSolution,
    Model,
    Note,
    assumed,
    judge,
    measure,
    measured,
    parameter,
    rules,
    solved,
)

LEAST_TIPPING_ANGLE = 30.0
CRANE_STABILITY = 1.25


def tipping(model: Model, marks: Landmarks, p: Trailer) -> Iterator[Finding]:
    """The rockers pivot, so the trailer stands on three points: the hitch and one on each side."""
    carried = [(p.payload, marks.load_centre()), (CRANE_MASS, marks.crane())]
    least = assumed("least_angle", LEAST_TIPPING_ANGLE, "deg")
    for side, sign in SIDES.items():
        foot = marks.pivot(side)[0], *marks.tyre(side, "front")[1][1:]
        yield from rules.tipping(model, carried, (marks.hitch, foot), (0, sign, 0), least, FOREST)


def crane_stability(frame: FrameSolution) -> Iterator[Finding]:
    """The empty trailer tips about the line from the hitch to a foot, and its bogie lifts."""
    index = [i for i, case in enumerate(frame.cases) if case in CRANE_CASES.values()]
    left = frame.reactions("bogie")[index, 2]
    # With the boom along the trailer no leg bears, and the two directions cancel.
    at_rest = solved("R_0", (left[0] + left[len(index) // 2]) / 2, "N")
    yield judge(
        "crane.tipping",
        "What the crane's moment takes off the bogie",
        abs(at_rest - solved("R", np.minimum(left, at_rest.value), "N")),
        at_rest,
        "N",
        safety=CRANE_STABILITY,
        clause="Statics",
        cases=[frame.cases[i] for i in index],
    )


def hitch_load(model: Model, marks: Landmarks, p: Trailer) -> Iterator[Finding]:
    """The forest load with the bogie in each notch, and the road load where the bogie is now."""
    now = marks.pivot("right")[0]
    current = int(np.argmin(np.abs(np.array(marks.notches) - now)))
    rows = [(EMPTY, 0.0, i) for i in range(len(marks.notches))]
    rows += [(FOREST, p.payload, i) for i in range(len(marks.notches))]
    rows += [(ROAD, p.road_payload, current)]

    # The bogie's weight goes straight to the ground. Moving it swaps it with a cross member.
    bogie = model.under("bogie")
    frame = measure.mass_properties(item for item in model if item not in bogie)
    centres = [
        frame.centre[0]
        + (0 if i == current else measure.mass_properties(model.under(f"notch_{i + 1}")).mass)
        * (now - marks.notches[i])
        / frame.mass
        for *_, i in rows
    ]
    x_b = measured("x_bogie", [marks.notches[i] for *_, i in rows], "mm")
    x_h = measured("x_hitch", marks.hitch[0], "mm")
    masses = (
        (measured("m_frame", frame.mass, "kg"), measured("x_frame", centres, "mm")),
        (assumed("m_crane", CRANE_MASS, "kg"), measured("x_crane", marks.crane()[0], "mm")),
        (
            parameter("m_load", [row[1] for row in rows], "kg"),
            measured("x_load", marks.load_centre()[0], "mm"),
        ),
    )
    (m_1, x_1), (m_2, x_2), (m_3, x_3) = masses
    total = (m_1 + m_2 + m_3).named("m")
    centre = ((m_1 * x_1 + m_2 * x_2 + m_3 * x_3) / total).named("x_c")
    on_hitch = total * (x_b - centre) / (x_b - x_h)

    cases = [f"{name}, bogie position {i + 1}" for name, _, i in rows]
    limit = parameter("max_hitch_load", p.max_hitch_load, "kg")
    yield judge(
        "hitch.load",
        "Vertical load on the hitch",
        abs(on_hitch),
        limit,
        "kg",
        clause="Statics",
        cases=cases,
    )
    yield judge(
        "hitch.lift",
        "The centre of mass lies ahead of the bogie",
        centre - x_h,
        x_b - x_h,
        "mm",
        clause="Statics",
        cases=cases,
    )
    loads = "; ".join(
        f"{case}: {load:.0f} kg" for case, load in zip(cases, on_hitch.value, strict=True)
    )
    yield Note("information", f"Load on the hitch. {loads}.")
    own = measure.mass_properties(model).mass + CRANE_MASS
    empty, forest = on_hitch.value[[current, current + len(marks.notches)]]
    yield traction((own, empty), (own + p.payload, forest))
    yield Note(
        "not checked",
        f"Strength with the bogie in any notch but number {current + 1}. Do not move it until a "
        "run with that bogie_position and the intended loads has passed.",
    )
