"""A helical compression spring between two parts."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array
from loadpath.measure.contact import contact_at
from loadpath.measure.features import cylinders
from loadpath.model.assembly import Model
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance


@dataclass(frozen=True, eq=False)
class Coil:
    wire: float
    diameter: float  # the mean
    length: float  # as fitted
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return np.array([connection.point for connection in self.connections])


@dataclass(frozen=True, eq=False)
class Spring(Joint):
    """`parts` are a seat, the spring and what it pushes. The spring is a tube along its own x,
    whose wall is its wire. `coils` are the active ones, and `stress` is allowed in shear."""

    free_length: float
    coils: float
    stress: float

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
        along = (True, False, False, False, False, False)
        return Coil(
            (outer.diameter - inner.diameter) / 2,
            (outer.diameter + inner.diameter) / 2,
            outer.length,
            [
                Connection(seat.path, spring.path, start, spring.axes),
                Connection(spring.path, pushed.path, end, spring.axes, along),
            ],
        )
