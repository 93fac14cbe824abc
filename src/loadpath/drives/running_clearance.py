"""That the members of a drive can turn: no part sweeps through another's space."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np

from loadpath.base.term import assumed, maximum, measured
from loadpath.base.vectors import Array, axis_distance
from loadpath.drives.clutch import Clutch
from loadpath.drives.drive import Drive, Shift
from loadpath.drives.freewheel import Freewheel
from loadpath.drives.loads import is_located
from loadpath.drives.rotors import Rotor
from loadpath.elements.placed_teeth import PlacedTeeth
from loadpath.gears.meshing import NO_ROOM
from loadpath.measure.shadows import gaps, orbiting, shadow, without_band
from loadpath.model.check import Check, judge

LEAST_CLEARANCE = 0.1  # mm
MOST_END_FLOAT = 1.0
FAR = 10.0


@dataclass(frozen=True)
class _Sweep:
    """A part's shadow about the axis of `about`, then about parallel axes at these distances."""

    path: str
    about: Rotor
    orbits: tuple[float, ...] = ()


def running_clearance(drive: Drive) -> Iterator[Check]:
    """Once for each position of the clutches. Teeth in mesh have checks of their own."""
    poses = {(*drive.travels(s).items(), *_engaged(drive, s)): s for s in reversed(drive.shifts)}
    for shift in poses.values():
        yield from _Pose(drive, shift).checks()


def _engaged(drive: Drive, shift: Shift) -> list[Clutch]:
    return [j for j in drive.shapes if isinstance(j, Clutch) and j.name in shift.engaged]


class _Pose:
    def __init__(self, drive: Drive, shift: Shift) -> None:
        self.drive, self.shift, self.travels = drive, shift, drive.travels(shift)
        pairs = [mesh.gears for mesh in drive.meshes.values()]
        for joint in _engaged(drive, shift):
            pairs.append((drive.shapes[joint].fit.shaft, drive.shapes[joint].fit.hub))
        self.teeth: Mapping[tuple[str, str], PlacedTeeth] = {
            (own.path, other.path): own for pair in pairs for own, other in (pair, pair[::-1])
        }
        spacers = {joint.parts[1] for joint in drive.shapes if joint.only_weight}
        # A freewheel's envelope holds its inner race too, which turns with the shaft.
        self.races = {
            frozenset((joint.parts[1], path))
            for joint in drive.shapes
            if isinstance(joint, Freewheel)
            for path in drive.rotor_of[joint.parts[0]].paths
            if path == joint.parts[0] or path in spacers
        }
        self.boxes, self.extent = cache(self._boxes), cache(self._extent)

    def checks(self) -> Iterator[Check]:
        drive, nearest = self.drive, (FAR, "")
        floats = {r: [FAR, FAR] for r in drive.rotors if r.carrier and not is_located(drive, r)}
        for first, second in self._near_pairs():
            # Teeth in mesh may enter each other's space, but not that of the mate's body.
            ways = [(self.boxes(first, second.path), self.boxes(second, ""))]
            if (first.path, second.path) in self.teeth:
                ways.append((self.boxes(first, ""), self.boxes(second, first.path)))
            ahead, apart = np.hstack([np.reshape(gaps(*way), (2, -1)) for way in ways])
            gap = round(float(np.hypot(ahead, apart).min()), 2)
            nearest = min(nearest, (gap, f"{first.path} and {second.path}"))
            for sweep, sign in ((first, 1), (second, -1)):
                room = floats.get(drive.rotor_of[sweep.path], [])
                for i, way in enumerate((sign, -sign)[: len(room)]):
                    facing = way * ahead[(apart == 0) & (way * ahead > 0)]
                    room[i] = min(room[i], facing.min(initial=FAR))
        yield judge(
            "running.clearance",
            "Least room between the spaces that two members sweep",
            assumed("c_min", LEAST_CLEARANCE, "mm"),
            maximum(measured("c", nearest[0], "mm"), NO_ROOM),
            "mm",
            clause="Swept solids",
            cases=[self.shift.name],
            where=nearest[1],
        )
        for rotor, room in floats.items():
            yield judge(
                "running.end_float",
                "How far a member can slide whose bearings take no thrust",
                measured("s", round(sum(room), 2), "mm"),
                assumed("s_max", MOST_END_FLOAT, "mm"),
                "mm",
                clause="Swept solids",
                where=rotor.name,
            )

    def _near_pairs(self) -> Iterator[tuple[_Sweep, _Sweep]]:
        for one, other in combinations(self.drive.rotors, 2):
            firsts, seconds = self._seen_together(one, other)
            if firsts and seconds:
                extents = [np.array([self.extent(s) for s in side]) for side in (firsts, seconds)]
                for i, j in np.argwhere(np.hypot(*gaps(*extents)) < FAR):
                    if frozenset((firsts[i].path, seconds[j].path)) not in self.races:
                        yield firsts[i], seconds[j]

    def _seen_together(self, one: Rotor, other: Rotor) -> tuple[list[_Sweep], list[_Sweep]]:
        """The sweeps of both about one axis."""
        if _depth(one) < _depth(other):
            one, other = other, one
        assert one.carrier
        if other is one.carrier:
            return _sweeps(one, one), _sweeps(other, one)
        if other.carrier is one.carrier:
            return _sweeps(one, one), _sweeps(other, other, self._distance(one, other))
        carrier = one.carrier  # of a planet, which meets the other all round its orbit
        planet = _sweeps(one, one, self._distance(one, carrier))
        if other.carrier is None:
            return planet, _sweeps(other, carrier)
        if other.carrier.carrier is None:
            return planet, _sweeps(other, other, self._distance(other, carrier))
        steps = self._distance(other, other.carrier), self._distance(other.carrier, carrier)
        return planet, _sweeps(other, other, *steps)

    def _distance(self, one: Rotor, other: Rotor) -> float:
        assert one.centre is not None and other.centre is not None
        return round(axis_distance(one.centre, other.centre, self.drive.axis), 3)

    def _extent(self, sweep: _Sweep) -> Array:
        boxes = self.boxes(sweep, "")
        return np.array(
            [boxes[:, 0].min(), boxes[:, 1].max(), boxes[:, 2].min(), boxes[:, 3].max()]
        )

    def _boxes(self, sweep: _Sweep, against: str) -> Array:
        if against and (sweep.path, against) not in self.teeth:
            return self.boxes(sweep, "")
        axis = self.drive.axis
        assert sweep.about.centre is not None
        boxes = shadow(self.drive.model[sweep.path], sweep.about.centre, axis)
        teeth = self.teeth.get((sweep.path, against))
        if teeth and sweep.about.lies_on(teeth.centre, axis):
            radii = teeth.toothing.root_diameter / 2, teeth.toothing.tip_diameter / 2
            boxes = without_band(boxes, *teeth.span(axis), *radii)
        boxes = boxes + np.array([1, 1, 0, 0]) * self.travels.get(sweep.path, 0)
        for distance in filter(None, sweep.orbits):
            boxes = orbiting(boxes, distance)
        return boxes


def _depth(rotor: Rotor) -> int:
    return 1 + _depth(rotor.carrier) if rotor.carrier else 0


def _sweeps(rotor: Rotor, about: Rotor, *orbits: float) -> list[_Sweep]:
    return [_Sweep(path, about, orbits) for path in rotor.paths]
