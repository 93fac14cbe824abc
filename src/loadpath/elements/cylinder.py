"""A pneumatic or hydraulic cylinder, pinned at both ends."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, unit, vector
from loadpath.elements.pinned import Pinned
from loadpath.measure.features import bores
from loadpath.measure.round_features import coaxial
from loadpath.model.assembly import Assembly, Model
from loadpath.model.features import TOUCH
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance, place
from loadpath.model.tether import Tether
from loadpath.stock.cylinders import Eye, cylinder_parts

IN_ITS_PLANE = (True, True, False, False, False, True)  # the pins hold the rest


@dataclass(frozen=True, eq=False)
class Ram:
    """`closed` and `open` are the least and the greatest distance between the pins."""

    bore: float
    rod: float
    closed: float
    open: float
    footprint: Array  # the two pins
    connections: list[Connection]


@dataclass(frozen=True, eq=False)
class Cylinder(Joint):
    """`parts` are the barrel and the rod, each along its own x and with one `Pinned` joint.

    Those of one name that are `parallel` share a supply, and so a force. If the motion has `stops`
    of its own, the stroke may be longer than it.
    """

    pressure: float
    parallel: bool = False
    stops: bool = False

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or not 0 < self.pressure < math.inf:
            raise InputError("it needs a barrel, a rod and a pressure above zero")
        return Fitting()

    def measure(self, model: Model) -> Ram:
        barrel, rod = (model[path] for path in self.parts)
        origin, axis = barrel.to_world(np.zeros(3)), barrel.axes[0]
        holes = [wall for wall in coaxial(barrel, origin, axis) if wall.hollow]
        shafts = [wall for wall in coaxial(rod, origin, axis) if not wall.hollow]
        if not holes or len(shafts) < 2:
            raise CheckError(f"{rod.path} has no piston and rod on the axis of a bore")
        bore, piston = (max(walls, key=lambda wall: wall.diameter) for walls in (holes, shafts))
        if abs(bore.diameter - piston.diameter) > TOUCH:
            raise CheckError("its piston does not fit its bore")
        (base, across), (tip, other) = _eye(barrel), _eye(rod)
        if (
            max(
                np.linalg.norm(np.cross(*pair))
                for pair in ((across, other), (unit(tip - base), axis))
            )
            > 1e-4
        ):
            raise CheckError("its pins are not parallel, or not on its axis")
        length, (floor, ceiling) = math.dist(base, tip), bore.span(base, unit(tip - base))
        crown, skirt = piston.span(base, unit(tip - base))
        axes = axes_along(tip - base, up=across)
        link = Connection(barrel.path, rod.path, base + ceiling * axes[0], axes, IN_ITS_PLANE)
        ends = round(length - crown + floor, 3), round(length + ceiling - skirt, 3)
        thinnest = min(wall.diameter for wall in shafts)
        return Ram(bore.diameter, thinnest, *ends, np.array([base, tip]), [link])

    def tethers(self, model: Model) -> list[Tether]:
        ram, (barrel, rod) = self.measure(model), self.parts
        hosts, axis = (
            (self._host(model, barrel), self._host(model, rod)),
            ram.connections[0].axes[2],
        )
        return [
            Tether(barrel, hosts, ram.footprint, axis, ram.closed),
            Tether(rod, hosts[::-1], ram.footprint[::-1], axis, ram.closed),
        ]

    def _host(self, model: Model, path: str) -> str:
        others = [joint for joint in model.joints if path in joint.parts and joint.key != self.key]
        if len(others) != 1 or not isinstance(others[0], Pinned):
            raise CheckError(f"{path} needs one Pinned joint, and no other")
        rams = {part for j in model.joints if isinstance(j, Cylinder) for part in j.parts}
        if not (hosts := [part for part in others[0].parts if part not in rams]):
            raise CheckError(f"{path} is pinned only to other cylinders")
        return hosts[0]


def cylinder(
    name: str,
    base: Vector,
    tip: Vector,
    axis: Vector,
    *,
    bore: float,
    rod: float,
    stroke: float,
    closed: float,
    pressure: float,
    eyes: tuple[Eye, Eye],
    parallel: bool = False,
    stops: bool = False,
) -> Assembly:
    """A `barrel` at `base` and a `rod` at `tip`, for pins along `axis`, which you must add."""
    span = vector(tip) - vector(base)
    if not closed - TOUCH <= (length := float(np.linalg.norm(span))) <= closed + stroke + TOUCH:
        raise InputError(
            f"cylinder {name} reaches {closed:.0f} to {closed + stroke:.0f}, not {length:.0f}"
        )
    barrel, ram = cylinder_parts(name, bore, rod, stroke, closed, eyes)
    whole = Assembly()
    whole.add("barrel", barrel, place(base, span, axis))
    whole.add("rod", ram, place(tip, -span, axis))
    whole.join(Cylinder(name, ("barrel", "rod"), pressure, parallel, stops))
    return whole


def _eye(instance: Instance) -> tuple[Array, Array]:
    """The middle and the direction of the hole across it."""
    across = [hole for hole in bores(instance) if abs(hole.axis @ instance.axes[0]) < 1e-6]
    if not across or any(h.offset_from(across[0].start, across[0].axis) > TOUCH for h in across):
        raise CheckError(f"{instance.path} needs one hole across it, for a Pinned joint")
    return np.mean([hole.centre for hole in across], axis=0), across[0].axis
