"""A round part in another's bore: a plain fit, or a thread."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, axes_along
from loadpath.catalog import fits
from loadpath.catalog.fasteners import thread_form
from loadpath.measure.round_features import engagements
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, RoundLength
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance


@dataclass(frozen=True, eq=False)
class Socket:
    engagement: RoundLength
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.engagement.rim_points(self.connections[0].axes)


@dataclass(frozen=True, eq=False)
class Fitted(Joint):
    """The first of the `parts` lies in a bore of the second, to an ISO 286 `tolerance`.

    It holds radial force and tilt, but can slide and turn.
    """

    tolerance: str = "H7/g6"

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        _require_pair(self)
        for found in engagements(*(instances[path] for path in self.parts)):
            fits.fit(found.diameter, self.tolerance)
        return Fitting()

    def measure(self, model: Model) -> Socket:
        return _socket(self, model, None, holds_thrust=False)


@dataclass(frozen=True, eq=False)
class Pressed(Joint):
    """The same with an interference fit, whose friction also holds thrust and torque."""

    tolerance: str = "H7/r6"

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        _require_pair(self)
        for found in engagements(*(instances[path] for path in self.parts)):
            if fits.fit(found.diameter, self.tolerance)[1] >= 0:
                raise InputError(f"{self.tolerance} is not always tight at {found.diameter:g} mm")
        return Fitting()

    def measure(self, model: Model) -> Socket:
        return _socket(self, model, None, holds_thrust=True, holds_torque=True)


@dataclass(frozen=True, eq=False)
class Threaded(Joint):
    """The first of the `parts` is screwed into the second; something else must stop it turning.

    Both are modelled at the major diameter of the thread `size`, such as "M70x2".
    """

    size: str

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        _require_pair(self)
        thread_form(self.size)
        return Fitting()

    def measure(self, model: Model) -> Socket:
        return _socket(self, model, thread_form(self.size).diameter, holds_thrust=True)


def _require_pair(joint: Joint) -> None:
    if len(joint.parts) != 2:
        raise InputError("it needs two parts, the inner one first")


def _socket(
    joint: Joint,
    model: Model,
    diameter: float | None,
    holds_thrust: bool,
    holds_torque: bool = False,
) -> Socket:
    inner, outer = joint.parts
    found = engagements(model[inner], model[outer])
    found = [item for item in found if diameter is None or abs(item.diameter - diameter) < TOUCH]
    if not found:
        size = f"of diameter {diameter:g}" if diameter else "of its own diameter"
        raise CheckError(f"{inner} does not lie in a bore {size} in {outer}")
    fit = max(found, key=lambda item: item.length)
    held = (holds_thrust, True, True, holds_torque, True, True)
    return Socket(fit, [Connection(inner, outer, fit.centre, axes_along(fit.axis), held)])
