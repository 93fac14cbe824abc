"""Sorting a model's parts into groups that move as one, and how two such groups move."""

from dataclasses import dataclass, field

import numpy as np

from loadpath.base.vectors import Array, unit, vector
from loadpath.measure.travel import Follower, Mover, spread_poses
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH
from loadpath.model.motion import Motion, Turning
from loadpath.model.part import Instance
from loadpath.model.tether import Tether

Motions = tuple[Motion, ...]
Sides = list[list[Mover]]

SPARE_SWING = 0.1  # degrees, for a greatest angle that lies between two of the poses tried


@dataclass(frozen=True)
class Group:
    """Parts that one line of `carriers` moves, or a tethered part and the lines of its hosts."""

    carriers: tuple[Motions, ...]
    tether: Tether | None = None
    items: list[Instance] = field(default_factory=list, compare=False)

    def against(self, other: "Group") -> list[Motion]:
        """The motions that do not move the whole of both."""
        lines = (*self.carriers, *other.carriers)
        every = dict.fromkeys(motion for line in lines for motion in line)
        return [motion for motion in every if not all(motion in line for line in lines)]


def groups_of(model: Model) -> list[Group]:
    groups: dict[Group, Group] = {}
    for item in model:
        tether = model.tethers.get(item.path)
        group = _tethered(model, tether) if tether else Group((model.motions_of(item.path),))
        groups.setdefault(group, group).items.append(item)
    return list(groups)


def movers_of(model: Model, one: Group, other: Group) -> Sides:
    between = one.against(other)

    def own(line: Motions) -> list[Motion]:
        return [motion for motion in line if motion in between]

    def movers(group: Group) -> list[Mover]:
        if not (tether := group.tether):
            return [Mover(item, own(group.carriers[0])) for item in group.items]
        first, second = (
            Mover(model[host], own(line))
            for host, line in zip(tether.hosts, group.carriers, strict=True)
        )
        motions = list(dict.fromkeys([*first.motions, *second.motions]))
        return [Follower(group.items[0], motions, tether, (first, second))]

    for group, host in ((one, other), (other, one)):
        if group.tether and host.carriers == group.carriers[:1]:
            (follower,) = movers(group)
            assert isinstance(follower, Follower)
            return [[_on_its_pin(follower)], [Mover(item, []) for item in host.items]]
    return [movers(one), movers(other)]


def _tethered(model: Model, tether: Tether) -> Group:
    """It moves with one host if the other's point lies on every axis between the two."""
    lines = tuple(model.motions_of(host) for host in tether.hosts)
    between = Group(lines[:1]).against(Group(lines[1:]))
    for line, point in zip(lines, tether.points[::-1], strict=True):
        if all(_turns_about(motion, point) for motion in between):
            return Group((line,))
    return Group(lines, tether)


def _turns_about(motion: Motion, point: Array) -> bool:
    if not isinstance(motion, Turning):
        return False
    return bool(np.linalg.norm(np.cross(point - vector(motion.at), unit(motion.axis))) < TOUCH)


def _on_its_pin(follower: Follower) -> Mover:
    """Seen from its first host, a tethered part only turns."""
    tether = follower.tether
    angles = [0, *map(follower.angle, spread_poses(follower.motions, 400)[0])]
    limits = min(angles) - SPARE_SWING, max(angles) + SPARE_SWING
    if limits[1] - limits[0] > 180:  # the angles may have wrapped round
        limits = -180, 180
    name = f"{tether.path} on its pin"
    turn = Turning(name, tether.path, tether.axis, limits, tether.points[0])
    return Mover(follower.instance, [turn])
