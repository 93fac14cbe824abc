"""The life, speed and fits of the rolling bearings in a drive."""

from collections.abc import Iterator

from loadpath.base.term import maximum, parameter, solved
from loadpath.drives.drive import Drive
from loadpath.elements.bearing import NO_THRUST, BearingJoint, bearing_loads
from loadpath.elements.bearing_life import fit_check, speed_check
from loadpath.formulas import bearings as formulas
from loadpath.model.check import Check, Finding, judge


def life_in_drive(drive: Drive, joint: BearingJoint) -> Iterator[Finding]:
    """In each shift alone. A ring turns under its load if its member turns about its axis."""
    shape, cases = drive.shapes[joint], drive.steady_cases
    row, loads, (inner, outer) = shape.row, bearing_loads(drive.frame, joint), joint.parts
    radial = solved("F_r", loads.radial.value[: len(cases)], "N")
    thrust = solved("F_a", loads.thrust.value[: len(cases)], "N")
    speeds = solved(
        "n", [abs(drive.rpm(inner, s) - drive.rpm(outer, s)) for s in drive.driven], "rpm"
    )
    load = maximum(formulas.dynamic_load(row, radial, thrust), 1).named("P")
    yield judge(
        f"{joint.name}.life",
        f"Rating life of {row.name}",
        parameter("L_req", drive.service.hours, "h"),
        formulas.life_hours(formulas.rating_life(row, load), maximum(speeds, 1)),
        "h",
        clause="ISO 281",
        cases=cases,
        where=joint.key,
    )
    yield speed_check(joint, shape, speeds, cases)
    for name, ring, path in (("inner", shape.inner, inner), ("outer", shape.outer, outer)):
        rotor, stops = drive.rotor_of[path], [stop.path for stop in ring.stops if stop]
        could_wander = row.kind in NO_THRUST and len(stops) < 2
        if could_wander or rotor.lies_on(shape.connections[0].point, drive.axis):
            yield fit_check(joint, shape, name)
        for stop in stops:
            if drive.rotor_of.get(stop, rotor) is not rotor:
                error = f"{stop} would rub on its {name} ring"
                yield Check(f"{joint.name}.rubbing", where=joint.key, error=error)
