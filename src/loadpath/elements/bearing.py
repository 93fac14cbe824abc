"""A rolling bearing between a shaft and a housing."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, unit, vector
from loadpath.catalog import bearings, fits
from loadpath.measure.features import bounds
from loadpath.measure.round_features import coaxial, shoulders
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, RoundLength, Shoulder
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance, place
from loadpath.stock import bearings as stock

ONE_WAY = ("tapered", "angular")
NO_THRUST = ("cylindrical", "needle")
SEATED_SHARE = 0.9  # of a ring's width between its chamfers


@dataclass(frozen=True, eq=False)
class Ring:
    """Its seat, and what lies against its face at the bearing's x = 0 side and at the other."""

    seat: RoundLength
    face: tuple[float, float]  # its inner and outer diameter
    stops: tuple[Shoulder | None, Shoulder | None]


@dataclass(frozen=True, eq=False)
class SeatedBearing:
    """The connection is at the pressure centre, with its x along the bearing's axis."""

    row: bearings.Bearing
    inner: Ring
    outer: Ring
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.outer.seat.rim_points(self.connections[0].axes)


@dataclass(frozen=True, eq=False)
class BearingJoint(Joint):
    """`parts` are the shaft and the housing. The bearing reaches from `at` along `axis`.

    A tapered or angular bearing has its outer ring's thrust face at `at`, and always takes thrust.
    A ball or spherical one takes it if it is `locating`.
    """

    bearing: str
    at: Vector
    axis: Vector
    shaft_fit: str
    housing_fit: str
    locating: bool = False

    points = ("at",)
    directions = ("axis",)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        row = bearings.bearing(self.bearing)
        if len(self.parts) != 2:
            raise InputError("a bearing joins a shaft and a housing")
        if self.locating and row.kind in NO_THRUST:
            raise InputError(f"a {row.kind} bearing takes no thrust, so it cannot locate")
        if not (self.shaft_fit.islower() and self.housing_fit.isupper()):
            raise InputError("write the shaft's fit in lower case and the housing's in upper case")
        fits.limits(row.bore, self.shaft_fit)
        fits.limits(row.outer, self.housing_fit)
        location = place(vector(self.at), unit(self.axis))
        return Fitting(hardware=[("bearing", stock.bearing(self.bearing), location)])

    def measure(self, model: Model) -> SeatedBearing:
        row, own = bearings.bearing(self.bearing), model[f"{self.key}/bearing"]
        shaft, housing = (model[path] for path in self.parts)
        origin, axes = own.to_world(np.zeros(3)), axes_along(own.axes[0])
        low, high = bounds(own)
        near = [
            other
            for other in model
            if other is not own
            and ((bounds(other)[0] < high + 1) & (bounds(other)[1] > low - 1)).all()
        ]
        inner_rim, outer_rim = stock.ring_faces(row)
        inner_faces, outer_faces = (row.width - row.inner_width, row.width), (0, row.outer_width)
        inner, outer = (
            Ring(_seat(part, own, faces, hollow), face, _stops(near, own, faces, *face))
            for part, faces, face, hollow in (
                (shaft, inner_faces, (row.bore, 2 * inner_rim), False),
                (housing, outer_faces, (2 * outer_rim, row.outer), True),
            )
        )
        centre = origin + (row.pressure_centre or row.width / 2) * axes[0]
        held = (self.locating or row.kind in ONE_WAY, True, True, False, False, False)
        return SeatedBearing(
            row, inner, outer, [Connection(shaft.path, housing.path, centre, axes, held)]
        )


def _seat(
    instance: Instance, bearing: Instance, faces: tuple[float, float], hollow: bool
) -> RoundLength:
    origin, axis = bearing.to_world(np.zeros(3)), bearing.axes[0]
    rings = sorted(coaxial(bearing, origin, axis), key=lambda ring: ring.diameter)
    ring = rings[-1 if hollow else 0]
    for seat in coaxial(instance, origin, axis):
        low, high = np.clip(seat.span(origin, axis), *faces)
        fitting = seat.hollow == hollow and abs(seat.diameter - ring.diameter) < TOUCH
        if fitting and high - low >= SEATED_SHARE * ring.length:
            return RoundLength(origin + low * axis, origin + high * axis, seat.diameter)
    raise CheckError(
        f"{instance.path} has no seat of diameter {ring.diameter:g} under the whole ring"
    )


def _stops(
    near: list[Instance], bearing: Instance, faces: tuple[float, float], inner: float, outer: float
) -> tuple[Shoulder | None, Shoulder | None]:
    def stop(x: float, facing: int) -> Shoulder | None:
        point, normal = bearing.to_world(np.array([x, 0, 0])), facing * bearing.axes[0]
        found = (shoulder for other in near for shoulder in shoulders(other, point, normal))
        return next((s for s in found if s.inner < outer and s.outer > inner), None)

    return stop(faces[0], 1), stop(faces[1], -1)
