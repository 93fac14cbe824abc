"""A register of hazards, ranked by frequency times probability times severity."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from loadpath.base.errors import InputError
from loadpath.base.term import assumed, parameter
from loadpath.model.check import Finding, Note, Table, judge
from loadpath.runtime.run import must_finish

HEADINGS = ("Hazard", "Frequency", "Probability", "Severity", "Risk", "Measure", "Risk after")


@dataclass(frozen=True)
class Hazard:
    """One row of a register of hazards.

    `after` is the probability that is left once the `measure` is taken.
    """

    what: str
    frequency: float
    probability: float
    severity: float
    measure: str = ""
    after: float | None = None

    def __post_init__(self) -> None:
        shares = self.frequency, self.probability, self.remaining
        if not (all(0 < share <= 1 for share in shares) and 0 < self.severity <= 100):
            raise InputError(f"hazard {self.what!r}: severity is up to 100, and the others up to 1")
        if self.remaining < self.probability and not self.measure:
            raise InputError(f"hazard {self.what!r}: only a measure can lower its probability")

    @property
    def remaining(self) -> float:
        return self.probability if self.after is None else self.after


@must_finish
def hazards(register: Iterable[Hazard], most: float) -> Iterator[Finding]:
    """Check that no hazard's risk after its measure is over `most`, and tabulate them all."""
    rows = list(register)
    risk = assumed("F", [h.frequency for h in rows]) * assumed("P", [h.remaining for h in rows])
    risk = risk * assumed("S", [h.severity for h in rows])
    where = [hazard.what for hazard in rows]
    yield judge(
        "hazards.risk",
        "The highest risk after measures",
        risk,
        parameter("R_max", most),
        "",
        where=where,
    )
    yield Table(
        "Hazards",
        HEADINGS,
        [
            (
                h.what,
                h.frequency,
                h.probability,
                h.severity,
                h.frequency * h.probability * h.severity,
                h.measure,
                after,
            )
            for h, after in zip(rows, risk.value.tolist(), strict=True)
        ],
    )
    yield Note("requirement", "Every measure in the table of hazards must be in place before use")
    yield Note("not checked", "The measures against hazards: none of them is designed or modelled.")
