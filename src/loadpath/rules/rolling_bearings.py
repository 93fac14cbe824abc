"""Rolling bearings at rest: static safety, thrust, seats and fits."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import catalogue, maximum, measured, named
from loadpath.catalog.bearings import ring_limits
from loadpath.catalog.fits import limits
from loadpath.elements.bearing import ONE_WAY, BearingJoint, SeatedBearing
from loadpath.elements.judge import JointJudge
from loadpath.formulas import bearings as formulas
from loadpath.model.check import Check, Finding, Note, guarded
from loadpath.model.unfinished import must_finish
from loadpath.solve.bearing_loads import BearingLoads, bearing_loads
from loadpath.solve.structure import FrameSolution

NO_THRUST = 1e-6  # of the static rating
STOUT_SERIES = ("62", "63", "64")  # any other may be a light one, which takes less thrust
ABUTMENTS = "The maker's abutment dimensions"


@must_finish
def bearings(frame: FrameSolution, safety: float) -> Iterator[Finding]:
    """Every rolling bearing in every load case. `safety` is the static safety s0."""
    for joint, shape in seated_bearings(frame):
        yield from guarded(
            f"{joint.name}.evaluation", _bearing(frame, joint, shape, safety), joint.key
        )
    yield Note(
        "assumption",
        "Rolling bearings have no play, preload or misalignment. Their solids are envelopes, which "
        "overstate their mass.",
    )


def seated_bearings(frame: FrameSolution) -> list[tuple[BearingJoint, SeatedBearing]]:
    found = [
        (joint, shape)
        for joint, shape in frame.joints.items()
        if isinstance(joint, BearingJoint) and isinstance(shape, SeatedBearing)
    ]
    if not found:
        raise CheckError("the frame has no rolling bearings")
    return found


def clearances(joint: BearingJoint, shape: SeatedBearing) -> dict[str, tuple[float, float]]:
    """The least and greatest in micrometres, for each ring on its seat."""
    bore, outside = ring_limits(shape.row)
    shaft = limits(shape.inner.seat.diameter, joint.shaft_fit)
    housing = limits(shape.outer.seat.diameter, joint.housing_fit)
    return {
        ring: (round(1000 * (hole[0] - plug[1]), 1), round(1000 * (hole[1] - plug[0]), 1))
        for ring, hole, plug in (("inner", bore, shaft), ("outer", housing, outside))
    }


def _bearing(
    frame: FrameSolution, joint: BearingJoint, shape: SeatedBearing, safety: float
) -> Iterator[Finding]:
    judge, row, loads = JointJudge(frame, joint, safety), shape.row, bearing_loads(frame, joint)
    rating = catalogue("C_0", row.static_rating, "N")
    load = named("P_0", formulas.static_load(row, loads.radial, loads.thrust))
    spans = [
        np.linalg.norm(other.connections[0].point - shape.connections[0].point)
        for mate, other in seated_bearings(frame)
        if mate is not joint and mate.parts[0] == joint.parts[0]
    ]
    load = load.given(measured("span", min(spans), "mm")) if spans else load
    yield judge.load("static", f"Static load on {row.name}", load, rating, "ISO 76")

    bare = JointJudge(frame, joint, 1)
    if row.kind in ONE_WAY and not loads.opposed:
        yield bare.load(
            "seating",
            "Induced thrust, against the external thrust that alone keeps the rings together",
            formulas.induced_thrust(row, loads.radial) + maximum(0 - loads.thrust, 0),
            maximum(loads.thrust, NO_THRUST * rating),
            "The maker's rule for induced thrust",
        )
    if row.kind == "deep groove":
        share = 0.5 if row.bore > 12 and row.name.startswith(STOUT_SERIES) else 0.25
        limit = catalogue("k_a", share) * rating
        yield bare.load("thrust", "Thrust", abs(loads.thrust), limit, "The maker's limit")
    yield from _thrust_stops(joint, shape, loads)
    yield from _abutments(judge, shape)

    gaps = clearances(joint, shape)
    for path, ring, fit, (least, most) in zip(
        joint.parts,
        (shape.inner, shape.outer),
        (joint.shaft_fit, joint.housing_fit),
        gaps.values(),
        strict=True,
    ):
        text = (
            f"{joint.name}: seat {ring.seat.diameter:g} {fit}, clearance {least:g} to {most:g} um"
        )
        yield Note("requirement", text, (path,))


def _thrust_stops(
    joint: BearingJoint, shape: SeatedBearing, loads: BearingLoads
) -> Iterator[Finding]:
    for side, sign in enumerate((1, -1)):
        thrust = float((sign * loads.thrust.value).max())
        if thrust <= NO_THRUST * shape.row.static_rating:
            continue
        stops = shape.inner.stops[1 - side], shape.outer.stops[side]
        for ring, own, stop in zip(("inner", "outer"), joint.parts, stops, strict=True):
            if stop is None:
                error = f"nothing lies against the {ring} ring to take {thrust:.0f} N of thrust"
                yield Check(f"{joint.name}.thrust_stop", where=joint.key, error=error)
            elif stop.path != own:
                text = f"That {stop.path} holds {thrust:.0f} N from {joint.name}."
                yield Note("not checked", text, subject=f"{stop.path} {joint.name}", size=thrust)


def _abutments(judge: JointJudge, shape: SeatedBearing) -> Iterator[Check]:
    row, (shaft, housing) = shape.row, judge.joint.parts
    one_way = row.kind in ONE_WAY  # the catalogue's sizes are for its two thrust faces
    for name, path, ring, side, least, most, fillet in (
        (
            "shaft",
            shaft,
            shape.inner,
            1,
            row.shaft_shoulder_min,
            row.shaft_shoulder_max,
            row.shaft_fillet_max,
        ),
        (
            "housing",
            housing,
            shape.outer,
            0,
            row.housing_shoulder_min,
            row.housing_shoulder_max,
            row.housing_fillet_max,
        ),
    ):
        for stop in filter(None, [ring.stops[side]] if one_way else ring.stops):
            reach, foot = (stop.outer, stop.inner) if name == "shaft" else (stop.inner, stop.outer)
            size, title = measured("d_a", reach, "mm"), f"Diameter of the {name}'s shoulder"
            if least:
                yield judge.detail(
                    f"{name}_shoulder", title, catalogue("d_min", least, "mm"), size, ABUTMENTS
                )
            if most:
                yield judge.detail(
                    f"{name}_shoulder", title, size, catalogue("d_max", most, "mm"), ABUTMENTS
                )
            if fillet and stop.path == path:
                radius = round(max((foot - ring.seat.diameter) * (2 * side - 1) / 2, 0), 3)
                sizes = measured("r", radius, "mm"), catalogue("r_max", fillet, "mm")
                yield judge.detail("fillet", "Fillet at a shoulder", *sizes, ABUTMENTS)
