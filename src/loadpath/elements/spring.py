"""A helical compression spring between two parts, by EN 13906-1."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from loadpath.base.errors import CheckError, InputError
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
from loadpath.elements.judge import requirement
from loadpath.formulas import springs as formulas
from loadpath.measure.contact import contact_at
from loadpath.measure.features import cylinders
from loadpath.model.assembly import Model
from loadpath.model.check import Finding, Note, judge
from loadpath.model.joint import (
    ALONG_X,
    AtConnections,
    Connection,
    Fitting,
    Holders,
    Joint,
    no_seat,
)
from loadpath.model.part import Instance
from loadpath.runtime.run import must_finish
from loadpath.solve.structure import FrameSolution

YOUNG, SHEAR_MODULUS = 206_000, 81_500  # of patented spring wire
GUIDED_ENDS = 0.5


@dataclass(frozen=True, eq=False)
class Coil(AtConnections):
    wire: float
    diameter: float  # the mean
    length: float  # as fitted
    connections: list[Connection]


@dataclass(frozen=True, eq=False)
class Spring(Joint):
    """A helical compression spring between two parts.

    `parts` are a seat, the spring and what it pushes. The spring is a tube along its own x, whose
    wall is its wire. `coils` are the active ones, and `stress` is allowed in shear.
    """

    free_length: float
    coils: float
    stress: float

    holders = Holders("the spring")
    shaft_seat = no_seat

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 3 or not (
            self.free_length > 0 and self.coils > 0 and self.stress > 0
        ):
            raise InputError("it needs three parts, and a free length, coils and stress above zero")
        return Fitting()

    def measure(self, model: Model) -> Coil:
        seat, spring, pushed = (model[path] for path in self.parts)
        walls = sorted(cylinders(spring), key=lambda wall: wall.diameter)
        if len(walls) != 2 or not walls[0].hollow:
            raise CheckError(f"model {spring.path} as a plain tube")
        inner, outer = walls
        start, end = sorted((outer.start, outer.end), key=lambda point: point @ spring.axes[0])
        for first, second, point in ((seat, spring, start), (spring, pushed, end)):
            if contact_at(first, second, point, spring.axes).patch.area < 1:
                raise CheckError(f"{first.path} does not lie against {second.path}")
        return Coil(
            (outer.diameter - inner.diameter) / 2,
            (outer.diameter + inner.diameter) / 2,
            outer.length,
            [
                Connection(seat.path, spring.path, start, spring.axes),
                Connection(spring.path, pushed.path, end, spring.axes, ALONG_X),
            ],
        )

    def checks(self, frame: FrameSolution, coil: Coil, safety: float) -> Iterator[Finding]:
        """The frame takes a spring as rigid, which holds while it pushes harder than its load."""
        d, mean = measured("d", coil.wire, "mm"), measured("D", coil.diameter, "mm")
        rate = formulas.rate(
            d, mean, parameter("n", self.coils), catalogue("G", SHEAR_MODULUS, "MPa")
        )
        squeeze = parameter("L_0", self.free_length, "mm") - measured("L", coil.length, "mm")
        push = solved("F", frame.joint_forces(self)[:, 1, 0].round(1), "N")
        for id, title, demand, capacity in (
            (
                "thrust",
                "Load on it, against its force as fitted",
                push,
                maximum(rate * squeeze, 1e-6),
            ),
            (
                "pull",
                "Pull that would have to hold it to its seats",
                0 - push,
                assumed("F_0", 1, "N"),
            ),
        ):
            yield judge(
                f"{self.name}.{id}",
                title,
                maximum(demand, 0),
                capacity,
                "N",
                clause="Statics",
                cases=frame.cases,
                where=self.key,
            )


@must_finish
def spring(
    model: Model, name: str, force: Operand, travel: float, cases: Sequence[str] = ()
) -> Iterator[Finding]:
    """Check the force, stress, length and buckling of the springs of that name.

    It must push with `force` anywhere within `travel` either way of its fitted length.
    """
    for joint in Spring.among(model, name, "spring"):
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
        yield requirement(
            joint,
            f"wire {coil.wire:g}, mean diameter {coil.diameter:g}, {joint.coils:g} active "
            f"coils, free length {joint.free_length:g}, ground ends, good for {joint.stress:g} MPa",
            joint.parts[1],
        )
    yield Note("not checked", "Fatigue of springs, and their preload on the parts round them.")
