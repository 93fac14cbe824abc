"""Speeds and torques of any train whose members turn about parallel axes.

A relation says that a weighted sum of speeds is zero, or for a freewheel not below zero. Its
multiplier times a member's weight is the torque that it puts on that member.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Literal

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import linprog

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array

NOTHING = 1e-7  # of the input's speed or torque
MOST_FREEWHEELS = 8


@dataclass(frozen=True, eq=False)
class Relation:
    """`twins` is equal for relations that share a load equally, as those of planets do."""

    name: str
    weights: Mapping[str, float]
    one_way: bool = False
    twins: Hashable = None


def mesh(name: str, teeth: Mapping[str, int], carrier: str, twins: Hashable = None) -> Relation:
    """`teeth` has the two gears' members, a ring's count negative; `carrier` holds both axes."""
    weights = dict(teeth)
    weights[carrier] = weights.get(carrier, 0) - sum(teeth.values())
    return Relation(name, weights, twins=twins)


def coupling(name: str, driver: str, driven: str, sense: int = 0) -> Relation:
    """With a `sense` of 1 or -1 it is a freewheel, which drives only that way round."""
    return Relation(name, {driven: sense or 1, driver: -(sense or 1)}, one_way=bool(sense))


@dataclass(frozen=True)
class Running:
    """For an input speed of one, and an input torque of one that drives it.

    A train that freewheels lock has the speeds and torques it would have without those.
    """

    fault: Literal["", "locks", "runs free"] = ""
    cause: str = ""
    speeds: Mapping[str, float] = field(default_factory=dict)
    multipliers: Mapping[Relation, float] = field(default_factory=dict)

    def torque(self, relation: Relation, member: str) -> float:
        return self.multipliers.get(relation, 0) * relation.weights.get(member, 0)


def solve(
    members: Sequence[str], relations: Sequence[Relation], ground: str, source: str, sink: str
) -> Running:
    """`source` drives, and a load holds `sink` back."""
    train = _Train(members, relations, ground, source, sink)
    freewheels = [relation for relation in relations if relation.one_way]
    if len(freewheels) > MOST_FREEWHEELS:
        raise CheckError(f"a train may have at most {MOST_FREEWHEELS} freewheels")
    if train.slowest(freewheels, 0) is not None:
        return train.running(freewheels)
    if train.slowest([], 0) is None:
        return Running("locks", "its brakes, clutches and meshes hold the input still")
    cause = f"{' and '.join(r.name for r in freewheels)} cannot all overrun"
    for count in reversed(range(len(freewheels))):
        for kept in combinations(freewheels, count):
            if train.slowest(kept, 0) is not None and (eased := train.running(kept)).speeds:
                blocking = " and ".join(r.name for r in freewheels if r not in kept)
                cause = f"{blocking} engages and holds the input still"
                return Running("locks", cause, eased.speeds, eased.multipliers)
    return Running("locks", cause)


class _Train:
    def __init__(
        self,
        members: Sequence[str],
        relations: Sequence[Relation],
        ground: str,
        source: str,
        sink: str,
    ) -> None:
        self.members = [m for m in dict.fromkeys([source, sink, *members]) if m != ground]
        if len({source, sink, ground}) < 3:
            raise CheckError("input, output and housing must be three different members")
        self.ground = ground
        self.rigid = [relation for relation in relations if not relation.one_way]
        self.source, self.sink = np.eye(len(self.members))[:2]

    def rows(self, relations: Sequence[Relation]) -> Array:
        rows = [[r.weights.get(member, 0) for member in self.members] for r in relations]
        return np.array(rows, dtype=float).reshape(-1, len(self.members))

    def slowest(self, freewheels: Sequence[Relation], sense: int) -> tuple[float, Array] | None:
        """The least output speed that way round and each freewheel's load; None if it locks."""
        result = linprog(
            sense * self.sink,
            -self.rows(freewheels),
            np.zeros(len(freewheels)),
            np.vstack([self.rows(self.rigid), self.source]),
            np.append(np.zeros(len(self.rigid)), 1),
            bounds=(None, None),
        )
        if result.status == 2:
            return None
        if result.status == 3:
            return -np.inf, np.zeros(len(freewheels))
        if result.status:
            raise CheckError("the speeds of the train could not be solved")
        return result.fun, -result.ineqlin.marginals

    def running(self, freewheels: Sequence[Relation]) -> Running:
        for sense in (1, -1):
            least, loads = self.slowest(freewheels, sense) or (0, np.zeros(0))
            if least > NOTHING:
                engaged = [r for r, load in zip(freewheels, loads, strict=True) if load > NOTHING]
                return self._driven([*self.rigid, *engaged])
        return Running("runs free", "the input turns while the output stands still")

    def _driven(self, relations: list[Relation]) -> Running:
        rows = self.rows(relations)
        system = np.vstack([rows, self.source])
        speeds = np.linalg.lstsq(system, np.append(np.zeros(len(rows)), 1))[0]
        multipliers = np.linalg.lstsq(rows.T, self.sink / speeds[1] - self.source)[0]
        self._require_determinate(relations, rows, multipliers)
        loose = np.abs(null_space(system)).sum(axis=1) > NOTHING
        idle = [member for member, free in zip(self.members, loose, strict=True) if free]
        speeds[np.abs(speeds) < NOTHING] = 0
        multipliers[np.abs(multipliers * rows.T).max(axis=0) < NOTHING] = 0
        return Running(
            "runs free" if idle else "",
            f"nothing sets the speed of {', '.join(idle[:3])}" if idle else "",
            {self.ground: 0, **dict(zip(self.members, speeds.tolist(), strict=True))},
            dict(zip(relations, multipliers.tolist(), strict=True)),
        )

    @staticmethod
    def _require_determinate(relations: list[Relation], rows: Array, multipliers: Array) -> None:
        """With twins taken as equal, statics must leave no choice in how the torque flows."""
        keys = [relation if relation.twins is None else relation.twins for relation in relations]
        groups = np.array([[key == group for key in keys] for group in dict.fromkeys(keys)])
        open_ways = np.abs(null_space((groups @ rows).T)).sum(axis=1) > NOTHING
        unequal = [np.ptp(np.abs(multipliers[group])) > NOTHING for group in groups]
        doubtful = groups[open_ways | unequal].any(axis=0)
        if doubtful.any():
            names = dict.fromkeys(r.name for r, d in zip(relations, doubtful, strict=True) if d)
            raise CheckError(
                f"statics cannot tell how {', '.join(list(names)[:4])} share the torque"
            )
