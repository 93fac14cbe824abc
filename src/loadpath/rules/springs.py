"""Helical compression springs by EN 13906-1."""

from collections.abc import Iterator, Sequence

from loadpath.base.errors import unknown
from loadpath.base.term import (
    Operand,
    as_term,
    assumed,
    catalogue,
    maximum,
    measured,
    named,
    parameter,
    solved,
)
from loadpath.elements.spring import Coil, Spring
from loadpath.formulas import springs as formulas
from loadpath.model.assembly import Model
from loadpath.model.check import Finding, Note, judge
from loadpath.model.unfinished import must_finish
from loadpath.solve.structure import FrameSolution

YOUNG, SHEAR_MODULUS = 206_000, 81_500  # of patented spring wire
GUIDED_ENDS = 0.5


def thrust(frame: FrameSolution, joint: Spring, coil: Coil, safety: float) -> Iterator[Finding]:
    """The frame takes a spring as rigid, which holds only while it pushes harder than its load."""
    d, mean = measured("d", coil.wire, "mm"), measured("D", coil.diameter, "mm")
    rate = formulas.rate(d, mean, parameter("n", joint.coils), catalogue("G", SHEAR_MODULUS, "MPa"))
    squeeze = parameter("L_0", joint.free_length, "mm") - measured("L", coil.length, "mm")
    push = solved("F", frame.joint_forces(joint)[:, 1, 0].round(1), "N")
    for id, title, demand, capacity in (
        ("thrust", "Load on it, against its force as fitted", push, maximum(rate * squeeze, 1e-6)),
        ("pull", "Pull that would have to hold it to its seats", 0 - push, assumed("F_0", 1, "N")),
    ):
        yield judge(
            f"{joint.name}.{id}",
            title,
            maximum(demand, 0),
            capacity,
            "N",
            clause="Statics",
            cases=frame.cases,
            where=joint.key,
        )


@must_finish
def spring(
    model: Model, name: str, force: Operand, travel: float, cases: Sequence[str] = ()
) -> Iterator[Finding]:
    """It must push with `force` anywhere within `travel` either way of its fitted length."""
    springs = [joint for joint in model.joints if isinstance(joint, Spring)]
    if name not in (names := {joint.name for joint in springs}):
        raise unknown("spring", name, names)
    for joint in (joint for joint in springs if joint.name == name):
        coil = joint.measure(model)
        d, mean = measured("d", coil.wire, "mm"), measured("D", coil.diameter, "mm")
        free, turns = parameter("L_0", joint.free_length, "mm"), parameter("n", joint.coils)
        fitted, play = measured("L", coil.length, "mm"), parameter("s", abs(travel), "mm")
        young, shear = catalogue("E", YOUNG, "MPa"), catalogue("G", SHEAR_MODULUS, "MPa")
        rate = named("R", formulas.rate(d, mean, turns, shear))
        most = maximum(free - fitted + play, 0).named("s_max")
        least = maximum(rate * (free - fitted - play), 1e-6)
        shortest = formulas.solid_length(d, turns) + formulas.least_gap_sum(d, mean, turns)
        stress = formulas.corrected_shear_stress(rate * most, d, mean)
        buckles = formulas.buckling_deflection(free, mean, GUIDED_ENDS, young, shear)
        for id, title, demand, capacity, unit in (
            ("force", "Force needed, against its least", abs(as_term(force, "F", "N")), least, "N"),
            (
                "stress",
                "Shear stress at its shortest",
                stress,
                parameter("tau_max", joint.stress, "MPa"),
                "MPa",
            ),
            (
                "length",
                "Least length, against its shortest",
                shortest,
                maximum(fitted - play, 1e-6),
                "mm",
            ),
            ("buckling", "Deflection, between parallel seats", most, buckles, "mm"),
        ):
            yield judge(
                f"{name}.{id}",
                title,
                demand,
                capacity,
                unit,
                clause="EN 13906-1",
                cases=cases if id == "force" else (),
                where=joint.key,
                covers=[joint.key],
            )
        yield Note(
            "requirement",
            f"{name}: wire {coil.wire:g}, mean diameter {coil.diameter:g}, {joint.coils:g} active "
            f"coils, free length {joint.free_length:g}, ground ends, good for {joint.stress:g} MPa",
            (joint.parts[1],),
        )
    yield Note("not checked", "Fatigue of springs, and their preload on the parts round them.")
