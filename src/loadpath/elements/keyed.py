"""A hub that turns with its shaft: on a spline, or on a key."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, unit
from loadpath.catalog.keys import KeySize, key_for
from loadpath.catalog.materials import material
from loadpath.elements.placed_teeth import SplineFit, spline_fit
from loadpath.measure.faces import corners_of
from loadpath.measure.features import surfaces
from loadpath.measure.keyways import keyways
from loadpath.measure.mesh import mesh_of
from loadpath.measure.round_features import round_fits
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, RoundLength
from loadpath.model.joint import Connection, Cutting, Fitting, Joint
from loadpath.model.part import Instance, Part, place
from loadpath.stock.fasteners import ZINC

KEY_MARGIN = 2.0  # mm from a key's ends to those of its seat
SHORTEST_KEY = 1.5  # widths


@dataclass(frozen=True, eq=False)
class SplineSeat:
    fit: SplineFit
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.fit.engagement.rim_points(self.connections[0].axes)


@dataclass(frozen=True, eq=False)
class Splined(Joint):
    """The first of the `parts` has the external spline. `pressure` is allowed on its flanks."""

    pressure: float = 90

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        _require_shaft_and_hub(self)
        return Fitting()

    def measure(self, model: Model) -> SplineSeat:
        found = spline_fit(model[self.parts[0]], model[self.parts[1]])
        return SplineSeat(found, [_connection(self, found.engagement)])


@dataclass(frozen=True, eq=False)
class KeySeat:
    engagement: RoundLength
    height: float  # of the key
    shaft_depth: float
    bearing_length: float
    corners: float  # the diameter through those of the hub's keyway
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.engagement.rim_points(self.connections[0].axes)


@dataclass(frozen=True, eq=False)
class Keyed(Joint):
    """The first of the `parts` is a shaft along its own x. The key lies on the `side` given."""

    side: Vector

    directions = ("side",)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        _require_shaft_and_hub(self)
        shaft, hub = (instances[path] for path in self.parts)
        seat = _seat(shaft, hub)
        size, axes = key_for(seat.diameter), axes_along(seat.axis, unit(self.side))
        length = 2 * ((seat.length - 2 * KEY_MARGIN) // 2)
        if length < SHORTEST_KEY * size.width:
            raise InputError(
                f"a seat {seat.length:g} long is too short for a key {size.width:g} wide"
            )
        radius = seat.diameter / 2
        floor = place(seat.centre + (radius - size.shaft_depth) * axes[2], axes[0], axes[2])
        corners = np.vstack([corners_of(surface.face) for surface in surfaces(hub.part)])
        xs = (hub.to_world(corners) - seat.centre) @ axes[0]
        slot = cq.Solid.makeBox(
            np.ptp(xs) + 2,
            size.width,
            size.shaft_depth + size.hub_depth,
            (xs.min() - 1, -size.width / 2, 0),
        )
        key = _key(size, length)
        cuts = [Cutting(shaft.path, key.solid.moved(floor)), Cutting(hub.path, slot.moved(floor))]
        return Fitting(hardware=[("key", key, floor)], cuttings=cuts)

    def measure(self, model: Model) -> KeySeat:
        shaft, hub, key = (model[path] for path in (*self.parts, f"{self.key}/key"))
        seat = _seat(shaft, hub)
        length, width, height = np.ptp(mesh_of(key.part).vertices, axis=0)
        middle = (key.to_world(np.zeros(3)) - seat.centre) @ seat.axis
        spans = [
            seat.span(seat.centre, seat.axis),
            middle + np.array([-0.5, 0.5]) * (length - width),
        ]
        floors = []
        for part in (shaft, hub):
            for slot in keyways(part, seat.centre, seat.axis):
                holds = slot.straight[0] < middle < slot.straight[1]
                if holds and slot.direction @ key.axes[2] > 0.999 and abs(slot.width - width) < 0.1:
                    spans.append(slot.straight)
                    floors.append(slot.floor)
                    break
            else:
                raise CheckError(f"{part.path} has no keyway that fits the key")
        starts, ends = np.transpose(spans)
        depth, bearing = seat.diameter / 2 - floors[0], float(ends.min() - starts.max())
        return KeySeat(
            seat,
            round(height, 3),
            depth,
            round(bearing, 2),
            float(np.hypot(2 * floors[1], width)),
            [_connection(self, seat)],
        )


def _require_shaft_and_hub(joint: Joint) -> None:
    if len(joint.parts) != 2:
        raise InputError("it needs two parts, the shaft first")


def _connection(joint: Joint, seat: RoundLength) -> Connection:
    return Connection(joint.parts[0], joint.parts[1], seat.centre, axes_along(seat.axis))


def _seat(shaft: Instance, hub: Instance) -> RoundLength:
    """The longest bore that lies on the shaft, running the way of its x axis."""
    origin, axis = shaft.to_world(np.zeros(3)), shaft.axes[0]
    fits = [fit for fit in round_fits(shaft, hub) if fit.offset_from(origin, axis) < TOUCH]
    if not fits:
        raise CheckError(f"{shaft.path} does not lie in a bore of its own diameter in {hub.path}")
    seat = max(fits, key=lambda fit: fit.length)
    start, end = seat.span(origin, axis)
    return RoundLength(origin + start * axis, origin + end * axis, seat.diameter)


@cache
def _key(size: KeySize, length: float) -> Part:
    label = f"{size.width:g}x{size.height:g}x{length:g}"
    solid = cq.Workplane().slot2D(length, size.width).extrude(size.height).findSolid()
    description = f"Parallel key DIN 6885 A {label}"
    return Part(f"key_{label}", solid, material("C45"), description, source="buy", colour=ZINC)
