"""A ball screw and its nut."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import axes_along
from loadpath.elements.fitted import Socket
from loadpath.measure.round_features import coaxial, engagements
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance


@dataclass(frozen=True, eq=False)
class BallScrew(Joint):
    """The first of the `parts` is the screw, a member that turns; the second is its nut.

    Both are modelled at the thread's root. `diameter` is the nominal one and `rating` is C_a.
    The joint holds thrust alone, since a nut must not guide.
    """

    diameter: float
    lead: float
    rating: float

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or not instances[self.parts[0]].part.member:
            raise InputError("it needs a screw with a member name, and a nut")
        if not (self.diameter > 0 and self.lead > 0 and self.rating > 0):
            raise InputError("it needs a diameter, a lead and a rating above zero")
        return Fitting()

    def measure(self, model: Model) -> Socket:
        screw, nut = (model[path] for path in self.parts)
        origin, axis = screw.to_world(np.zeros(3)), screw.axes[0]
        bore = max((wall.length for wall in coaxial(nut, origin, axis) if wall.hollow), default=0)
        whole = [fit for fit in engagements(screw, nut) if fit.length > bore - TOUCH]
        if not whole:
            raise CheckError(f"{nut.path} is not wholly on the thread of {screw.path}")
        if whole[0].diameter >= self.diameter:
            raise CheckError(f"model {screw.path} at its root, which is under {self.diameter:g}")
        held = (True, False, False, False, False, False)
        return Socket(
            whole[0], [Connection(screw.path, nut.path, whole[0].centre, axes_along(axis), held)]
        )
