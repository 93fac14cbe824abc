"""Two parallel members clamped together by U-bolts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, describe, unit, vector
from loadpath.catalog import fasteners
from loadpath.elements.bolted import require_slip_factor
from loadpath.measure.contact import contacts
from loadpath.measure.features import bores
from loadpath.measure.mesh import slice_at
from loadpath.model.assembly import Model
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance, place
from loadpath.stock.fasteners import nut, washer
from loadpath.stock.u_bolts import saddle, u_bolt

LEG_CLEARANCE = 1.0

# In axes along the members, across them, and along the legs. Friction cannot be trusted to make
# the two members bend as one, so shear along them passes at a single point.
AT_U_BOLT = (False, True, True, True, False, False)
ALONG_MEMBERS = (True, False, False, False, False, False)


@dataclass(frozen=True, eq=False)
class Clamp:
    """The connections are the two outermost U-bolts, then the point between them."""

    saddles: list[Instance]
    stations: Array  # of the U-bolts along the members, from their mean
    leg_spacing: float
    overhang: float  # from a leg to where its saddle is supported
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return np.array([connection.point for connection in self.connections])


@dataclass(frozen=True, eq=False)
class Clamped(Joint):
    """Each U-bolt wraps the first of the `parts`, and its saddle bears on the second.

    `at` holds a point in the members for each U-bolt, and the legs point along `axis`.
    The saddle's flats are `saddle_height` by `saddle_thickness`.
    """

    at: Sequence[Vector]
    axis: Vector
    size: str
    grade: str
    saddle_height: float
    saddle_thickness: float
    friction: float = 0.2
    saddle_material: str = "S355"

    points = ("at",)
    directions = ("axis",)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or len(self.at) < 2:
            raise InputError("a clamp needs two parts and at least two U-bolts")
        require_slip_factor(self.friction)
        if not (self.saddle_height > 0 and self.saddle_thickness > 0):
            raise InputError("its saddle needs a positive height and thickness")
        thread, fitting = fasteners.thread(self.size), Fitting()
        axes = axes_along(instances[self.parts[0]].axes[0], self.axis)
        for number, point in enumerate(map(vector, self.at), start=1):
            wrapped, capped = (slice_at(instances[path], point, axes) for path in self.parts)
            if wrapped.is_empty or capped.is_empty:
                raise InputError(f"the U-bolt at {describe(point)} misses a member")
            left, bottom, right, top = np.round(wrapped.union(capped).bounds, 3).tolist()
            corners = wrapped.envelope.area - wrapped.convex_hull.area
            radius = max(1, math.floor(math.sqrt(max(corners, 0) / (4 - math.pi))))
            inside = right - left + 2 * LEG_CLEARANCE
            span = inside + thread.diameter
            seat = top + self.saddle_height + self.saddle_thickness
            nut_at = seat + thread.washer_thickness
            length = 5 * math.ceil((nut_at + thread.nut_height + 3 * thread.pitch - bottom) / 5)
            centre = point + axes[1] * (left + right) / 2
            bar = self.saddle_height, self.saddle_thickness, self.saddle_material
            for name, part, z in (
                ("u_bolt", u_bolt(thread.size, self.grade, inside, length, radius), bottom),
                ("saddle", saddle(f"{self.name}_saddle", thread.size, span, *bar), top),
            ):
                location = place(centre + z * axes[2], axes[1], axes[2])
                fitting.hardware.append((f"{name}_{number}", part, location))
            fitting.hardware.extend(
                (f"{name}_{number}{leg}", part, place(centre + (0, y, z) @ axes, axes[2]))
                for leg, y in (("a", -span / 2), ("b", span / 2))
                for name, part, z in (
                    ("washer", washer(thread.size), seat),
                    ("nut", nut(thread.size, self.grade), nut_at),
                )
            )
        return fitting

    def measure(self, model: Model) -> Clamp:
        wrapped, capped = (model[path] for path in self.parts)
        axes = axes_along(wrapped.axes[0], self.axis)
        faces = [c for c in contacts(wrapped, capped) if c.axes[0] @ unit(self.axis) > 0.999]
        if not faces:
            raise CheckError(f"{wrapped.path} and {capped.path} do not lie flat on each other")
        saddles = [model[f"{self.key}/saddle_{i + 1}"] for i in range(len(self.at))]
        legs = [np.array([hole.centre for hole in bores(item)]) for item in saddles]
        if any(len(pair) != 2 for pair in legs):
            raise CheckError("a saddle does not have two holes")
        centres = np.array([pair.mean(axis=0) for pair in legs])
        centres -= np.outer((centres - faces[0].origin) @ axes[2], axes[2])
        first, last = centres[np.argsort(centres @ axes[0])[[0, -1]]]
        return Clamp(
            saddles,
            (centres - centres.mean(axis=0)) @ axes[0],
            min(math.dist(*pair) for pair in legs),
            max(_overhang(item, pair, capped) for item, pair in zip(saddles, legs, strict=True)),
            [
                Connection(wrapped.path, capped.path, first, axes, AT_U_BOLT),
                Connection(wrapped.path, capped.path, last, axes, AT_U_BOLT),
                Connection(wrapped.path, capped.path, (first + last) / 2, axes, ALONG_MEMBERS),
            ],
        )


def _overhang(saddle: Instance, legs: Array, member: Instance) -> float:
    seats = contacts(member, saddle)
    if not seats:
        raise CheckError(f"a saddle does not bear on {member.path}")
    corners = seats[0].to_world(np.array(seats[0].patch.convex_hull.exterior.coords))
    seat, holes = corners @ saddle.axes[0], legs @ saddle.axes[0]
    return round(float(max(seat.min() - holes.min(), holes.max() - seat.max(), 0)), 2)
