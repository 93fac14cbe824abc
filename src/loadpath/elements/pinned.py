"""A pivot: a headed pin, held by some parts, on which the others turn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import cadquery as cq
import numpy as np
import shapely

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, unit, vector
from loadpath.measure.features import bores, cylinders, material_along
from loadpath.measure.mesh import slice_at
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH
from loadpath.model.joint import Connection, Drilling, Fitting, Joint
from loadpath.model.part import Instance, place
from loadpath.stock.pins import pin_set

CLEARANCE = 0.2  # mm on the diameter
MAX_CLEARANCE = 1.0  # a looser bore is taken not to bear on the pin
MAX_END_FLOAT = 5.0

RADIAL = (False, True, True, False, False, False)
AXIAL = (True, False, False, False, False, False)
KEYED = (True, False, False, True, False, False)


@dataclass(frozen=True, eq=False)
class Land:
    """A length of bore that bears on the pin, and the least metal around it."""

    path: str
    start: float
    end: float
    ligament: float


@dataclass(frozen=True, eq=False)
class Pivot:
    """The connections are one for each land, then the thrust, then what keeps the pin in place."""

    diameter: float
    lands: list[Land]
    cross_pin: Instance
    footprint: Array
    connections: list[Connection]


@dataclass(frozen=True, eq=False)
class Pinned(Joint):
    """`turning` names those of the `parts` that turn. `axis` points from the head to the collar.

    The pin is a member of the frame, under the joint's name.
    """

    turning: Sequence[str]
    at: Vector
    axis: Vector
    diameter: float
    material: str

    points = ("at",)
    directions = ("axis",)

    @property
    def carriers(self) -> Sequence[str]:
        return [path for path in self.parts if path not in self.turning]

    def placed(self, prefix: str, key: str, location: cq.Location) -> Self:
        turning = [prefix + path for path in self.turning]
        return replace(super().placed(prefix, key, location), turning=turning)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if not set() < set(self.turning) < set(self.parts):
            raise InputError("some of its parts must turn, and some must hold the pin")
        if not 0 < self.diameter < np.inf:
            raise InputError("its pin needs a positive diameter")
        point, axes = vector(self.at), axes_along(self.axis)
        bore = self.diameter + CLEARANCE
        fitting, ends = Fitting(), []
        for path in self.parts:
            spans = material_along(instances[path], point + axes[1] * (bore / 2 + 0.1), axes[0])
            if not spans:
                raise InputError(f"its pin misses {path}")
            ends += [spans[0][0], spans[-1][1]]
            start, end = point + (ends[-2] - 1) * axes[0], point + (ends[-1] + 1) * axes[0]
            fitting.drillings.append(Drilling(path, start, end, bore))
        pins = pin_set(self.name, self.diameter, round(max(ends) - min(ends), 4), self.material)
        head = place(point + min(ends) * axes[0], axes[0])
        fitting.hardware.extend((name, p, head * at) for name, (p, at) in vars(pins).items())
        return fitting

    def measure(self, model: Model) -> Pivot:
        pin = model[f"{self.key}/pin"]
        origin, axes = pin.to_world(np.zeros(3)), axes_along(unit(self.axis))
        shank = max((c for c in cylinders(pin) if not c.hollow), key=lambda c: c.length)
        reach = shank.span(origin, axes[0])
        sides: tuple[list[Land], list[Land]] = ([], [])
        for path in self.parts:
            lands = _lands(model[path], origin, axes, shank.diameter)
            if not lands or any(
                a.start < reach[0] - TOUCH or a.end > reach[1] + TOUCH for a in lands
            ):
                raise CheckError(f"{path} has no bore that fits the pin over its whole length")
            sides[path in self.turning].extend(lands)
        lands = sorted(_two_or_more(sides[0]) + _two_or_more(sides[1]), key=lambda a: a.start)

        def at(x: float) -> Array:
            return origin + x * axes[0]

        connections = [
            Connection(pin.path, a.path, at((a.start + a.end) / 2), axes, RADIAL) for a in lands
        ]
        for before, after in pairwise(lands):
            differ = (before.path in self.turning) != (after.path in self.turning)
            if differ and after.start - before.end <= MAX_END_FLOAT:
                connections.append(Connection(before.path, after.path, at(before.end), axes, AXIAL))
                break
        else:
            raise CheckError("no face of a turning part lies against a fixed one to take thrust")
        holder = min(sides[0], key=lambda land: land.start)
        connections.append(Connection(pin.path, holder.path, at(holder.start), axes, KEYED))
        around = shank.diameter / 2 * np.vstack([axes[1:], -axes[1:]])
        footprint = np.vstack([at(x) + around for x in (lands[0].start, lands[-1].end)])
        return Pivot(shank.diameter, lands, model[f"{self.key}/cross_pin"], footprint, connections)


def _lands(instance: Instance, origin: Array, axes: Array, diameter: float) -> list[Land]:
    lands = []
    for bore in bores(instance):
        fits = -1e-6 <= bore.diameter - diameter <= MAX_CLEARANCE
        if fits and bore.offset_from(origin, axes[0]) < MAX_CLEARANCE:
            ligaments = []
            for point in np.linspace(bore.start, bore.end, 7)[1:-1]:
                rings = shapely.get_rings(shapely.get_parts(slice_at(instance, point, axes)))
                reach = np.sort(shapely.distance(rings, shapely.Point(0, 0)))
                ligaments.append(float(reach[1]) - bore.diameter / 2 if len(reach) > 1 else 0.0)
            lands.append(Land(instance.path, *bore.span(origin, axes[0]), round(min(ligaments), 2)))
    return lands


def _two_or_more(lands: list[Land]) -> list[Land]:
    """A lone land bears in two halves, as in EN 1993-1-8 Figure 3.11, and so can hold a moment."""
    if len(lands) > 1:
        return lands
    middle = (lands[0].start + lands[0].end) / 2
    return [replace(lands[0], end=middle), replace(lands[0], start=middle)]
