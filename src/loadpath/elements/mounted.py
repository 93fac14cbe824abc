"""A bought part fitted the way its maker intends: a hub on its stub, a tyre on its rim."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, vector
from loadpath.measure.features import within
from loadpath.measure.interference import ATTACHED_GAP, gap
from loadpath.measure.mass import mass_properties
from loadpath.model.assembly import Model
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance


@dataclass(frozen=True, eq=False)
class Mount:
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return np.array([connection.point for connection in self.connections])


@dataclass(frozen=True, eq=False)
class Mounted(Joint):
    """The second of the `parts` is bought. Its BOM line states the load it carries at `at`.

    If it is `rated`, a check of the machine's own must cover that part instead.
    """

    at: Vector
    rated: bool = False

    points = ("at",)

    @property
    def to_cover(self) -> str:
        return self.parts[1] if self.rated else ""

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or instances[self.parts[1]].part.source != "buy":
            raise InputError("a mount needs two parts, the second of them bought")
        return Fitting()

    def measure(self, model: Model) -> Mount:
        first, second = self.parts
        if gap(model[first], model[second]) > ATTACHED_GAP:
            raise CheckError(f"{first} and {second} do not touch")
        if not within(model[second], vector(self.at)):
            raise CheckError(f"its point is not on {second}")
        return Mount([Connection(first, second, vector(self.at), np.eye(3))])


@dataclass(frozen=True, eq=False)
class Carried(Joint):
    """The second of the `parts` is only weight on the first: a seal, a cover, a grease nipple."""

    @property
    def to_cover(self) -> str:
        return ""

    def measure(self, model: Model) -> Mount:
        first, second = self.parts[:2]
        if len(self.parts) != 2 or sum(second in joint.parts for joint in model.joints) > 1:
            raise CheckError(f"{second} is carried, so it can have no other joint")
        if gap(model[first], model[second]) > ATTACHED_GAP:
            raise CheckError(f"{first} and {second} do not touch")
        return Mount([Connection(first, second, mass_properties(model[second]).centre, np.eye(3))])
