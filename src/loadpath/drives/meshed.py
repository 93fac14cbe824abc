"""Two spur gears in mesh."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array, off_axis
from loadpath.elements.placed_teeth import PlacedTeeth, teeth_of
from loadpath.gears.meshing import Meshing
from loadpath.model.assembly import Model
from loadpath.model.finishes import Mate
from loadpath.model.joint import Connection, Joint, no_seat


@dataclass(frozen=True, eq=False)
class GearMesh:
    """An internal gear is the second. `point` is the pitch point, in the middle of the `width`."""

    gears: tuple[PlacedTeeth, PlacedTeeth]
    meshing: Meshing
    width: float
    point: Array
    connections: Sequence[Connection] = ()

    @property
    def footprint(self) -> Array:
        return self.point[None]

    @property
    def misphasing(self) -> float:
        """How far a tooth stands from the middle of its gap, along the line of action."""
        first, second = self.gears
        axis = first.instance.axes[0]
        phases = [gear.phase(self.point, axis) for gear in self.gears]
        off = (phases[0] + second.toothing.side * phases[1]) % 1 - 0.5
        return abs(off) * first.toothing.base_pitch


@dataclass(frozen=True, eq=False)
class Meshed(Joint):
    """Two spur gears in mesh.

    The teeth of the two `parts` that reach into each other. Each gear turns about its own x.
    """

    pressure_angle: float = 20

    kinematics = "coupling"
    shaft_seat = no_seat
    pair = "both of them gears"

    def measure(self, model: Model) -> GearMesh:
        one, other = (model[path] for path in self.parts)
        axis = one.axes[0]
        if abs(axis @ other.axes[0]) < 1 - 1e-9:
            raise CheckError("the axes of its gears are not parallel")
        found = []
        for pair in ((a, b) for a in teeth_of(one) for b in teeth_of(other)):
            first, second = sorted(pair, key=lambda gear: gear.toothing.internal)
            start, end = np.clip(second.span(axis), *first.span(axis))
            apart = off_axis(first.centre, second.centre, axis)
            distance, (a, b) = float(np.linalg.norm(apart)), (first.toothing, second.toothing)
            depth = (a.tip_diameter + b.side * b.tip_diameter) / 2 - b.side * distance
            if end > start and 0 < depth < a.depth + b.depth < 2 * distance and not a.internal:
                meshing = Meshing((a, b), round(distance, 6), self.pressure_angle)
                radius = a.base_diameter / 2 / math.cos(meshing.working_angle)
                point = first.centre - b.side * radius * apart / distance
                point += ((start + end) / 2 - point @ axis) * axis
                found.append(GearMesh((first, second), meshing, round(end - start, 6), point))
        if len(found) != 1:
            raise CheckError(f"{one.path} and {other.path} must have one ring of teeth in mesh")
        return found[0]

    def finishes(self, model: Model) -> Iterator[Mate]:
        mesh = self.measure(model)
        for own, other in (mesh.gears, mesh.gears[::-1]):
            ring = own.instance.part, own.ring.start, own.toothing.internal
            about = other.instance.part.name, other.toothing.count, mesh.meshing.distance
            yield Mate(ring, self.pressure_angle, *about)
