"""Judging one joint's checks."""

from dataclasses import dataclass

from loadpath.base.term import Operand
from loadpath.model.check import Check, Note, judge
from loadpath.model.joint import Joint
from loadpath.solve.structure import FrameSolution

NO_LOAD = 1.0  # N


@dataclass(frozen=True)
class JointJudge:
    """The checks of a joint share its name, the load cases and a safety factor."""

    frame: FrameSolution
    joint: Joint
    safety: float

    def load(
        self,
        name: str,
        title: str,
        demand: Operand,
        capacity: Operand,
        clause: str,
        unit: str = "N",
        part: str = "",
    ) -> Check:
        """A check whose arrays have the load cases as their first axis; it may judge a `part`."""
        return judge(
            f"{self.joint.name}.{name}",
            title,
            demand,
            capacity,
            unit,
            safety=self.safety,
            clause=clause,
            cases=self.frame.cases,
            where=self.joint.key,
            covers=[self.joint.key, part],
        )

    def detail(
        self, name: str, title: str, least: Operand, actual: Operand, clause: str, unit: str = "mm"
    ) -> Check:
        """A limit that no load enters."""
        id = f"{self.joint.name}.{name}"
        return judge(id, title, least, actual, unit, clause=clause, where=self.joint.key)


def requirement(joint: Joint, text: str, *paths: str) -> Note:
    """Under the joint's name, for the parts at `paths` or else for all of its own."""
    return Note("requirement", f"{joint.name}: {text}", paths or tuple(joint.parts))
