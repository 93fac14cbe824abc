"""Motors and holding brakes, under a torque that another rule has found."""

from collections.abc import Iterator, Sequence

from loadpath.base.term import PI, Operand, as_term, parameter
from loadpath.model.check import Finding, Note, judge
from loadpath.runtime.run import must_finish


@must_finish
def motor(
    name: str,
    torque: Operand,
    speed: Operand,
    power: float,
    rated_speed: float,
    cases: Sequence[str] = (),
) -> Iterator[Finding]:
    """Check a bought motor's torque, power and speed.

    `torque` in Nmm at `speed` in rpm, against a motor of `power` in W at its `rated_speed`. It is
    taken to give its rated torque at any lower speed, as on an inverter.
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
    demand = abs(as_term(torque, "T", "Nmm")) / 1000
    capacity = parameter("T_N", rating / 1000, "Nm")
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
