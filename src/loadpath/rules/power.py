"""Motors, holding brakes and toothed belts, under a torque that another rule has found."""

import math
from collections.abc import Iterator, Sequence

from loadpath.base.term import PI, Operand, as_term, assumed, measured, parameter
from loadpath.elements.belt import Belt, belt_of
from loadpath.formulas import belts as formulas
from loadpath.model.assembly import Model
from loadpath.model.check import Finding, Note, judge
from loadpath.model.unfinished import must_finish

FULL_MESH = 6  # teeth, under which a belt's rating falls


@must_finish
def motor(
    name: str,
    torque: Operand,
    speed: Operand,
    power: float,
    rated_speed: float,
    cases: Sequence[str] = (),
) -> Iterator[Finding]:
    """`torque` in Nmm at `speed` in rpm, against a motor of `power` in W at its `rated_speed`.

    It is taken to give its rated torque at any lower speed, as on an inverter.
    """
    needed, rpm = abs(as_term(torque, "T", "Nmm")) / 1000, abs(as_term(speed, "n", "rpm"))
    watts, top = parameter("P_N", power, "W"), parameter("n_N", rated_speed, "rpm")
    for id, title, demand, capacity, unit in (
        ("torque", "Torque", needed, 30 * watts / (PI * top), "Nm"),
        ("power", "Power", needed * rpm * PI / 30, watts, "W"),
        ("speed", "Speed", rpm, top, "rpm"),
    ):
        names = cases if id != "speed" else ()
        yield judge(f"{name}.{id}", title, demand, capacity, unit, clause="Its rating", cases=names)
    yield Note(
        "not checked", "The heating of motors, and the torque that speeds up their own rotors."
    )


@must_finish
def brake(
    name: str, torque: Operand, rating: float, safety: float, cases: Sequence[str] = ()
) -> Iterator[Finding]:
    """A bought brake that holds `torque` at rest; both that and its `rating` are in Nmm."""
    demand, capacity = (
        abs(as_term(torque, "T", "Nmm")) / 1000,
        parameter("T_N", rating / 1000, "Nm"),
    )
    yield judge(
        f"{name}.torque",
        "Torque to hold",
        demand,
        capacity,
        "Nm",
        safety=safety,
        clause="Its rating",
        cases=cases,
    )


@must_finish
def belt(
    model: Model, name: str, torque: Operand, service_factor: float, cases: Sequence[str] = ()
) -> Iterator[Finding]:
    """`torque` is on the driving pulley, in Nmm."""
    path = belt_of(model, name)
    joint = next(j for j in model.joints if isinstance(j, Belt) and j.name == name)
    pull = formulas.effective_pull(
        as_term(torque, "T", "Nmm"), measured("d", path.diameters[0], "mm")
    )
    allowed = parameter("F_max", joint.pull, "N")
    yield judge(
        f"{name}.pull",
        "Pull, with the service factor as its safety",
        pull,
        allowed,
        "N",
        safety=service_factor,
        clause="The maker's working tension",
        cases=cases,
        covers=[joint.key],
    )
    teeth = measured("z", (math.pi * path.diameters / joint.pitch).round())
    meshing = formulas.teeth_in_mesh(teeth, measured("wrap", path.wraps, "deg"))
    least = assumed("z_min", FULL_MESH)
    yield judge(
        f"{name}.mesh",
        "Teeth in mesh",
        least,
        meshing,
        "",
        clause="The maker's rule",
        where=list(path.paths),
    )
    yield Note(
        "requirement",
        f"{name}: pitch length {path.length:.1f} as placed, to carry {joint.pull:g} N; "
        "take the nearest stock belt, and move the motor to tension it",
        (f"{joint.key}/belt",),
    )
