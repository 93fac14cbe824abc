"""A wheel or guide roller on a flat track."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, axes_along
from loadpath.measure.features import material_along, surfaces
from loadpath.measure.mesh import mesh_of
from loadpath.measure.round_features import coaxial
from loadpath.model.assembly import Model
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance

PLAY = 1.0  # mm, between a tread or flange and the face that it bears on


@dataclass(frozen=True, eq=False)
class Tread:
    """The connection has x along the wheel's axis and z from the track to the wheel."""

    diameter: float
    width: float  # that lies on the track
    captive: bool  # between two faces, as in a channel
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.connections[0].point[None]


@dataclass(frozen=True, eq=False)
class Rolling(Joint):
    """The second of the `parts` is a bought wheel about its own x, allowed the load `rating`.

    With a `side_rating` it also guides along its axis. One that `grips` turns with its axle, and
    so can drive it or be driven.
    """

    rating: float
    side_rating: float = 0
    grips: bool = False

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or not (self.rating > 0 and self.side_rating >= 0):
            raise InputError("it needs a track, a wheel and a rating above zero")
        return Fitting()

    def measure(self, model: Model) -> Tread:
        track, wheel = (model[path] for path in self.parts)
        lines = sorted(_lines(track, wheel), key=lambda line: -round(line[0], 3))
        if not lines:
            raise CheckError(f"{wheel.path} does not stand on a flat face of {track.path}")
        width, diameter, point, normal = lines[0]
        opposite = [line[0] for line in lines if line[3] @ normal < -0.999]
        if self.side_rating and not _is_guided(track, wheel):
            raise CheckError(f"nothing on {track.path} guides {wheel.path} sideways")
        if opposite:
            width, point = min(width, opposite[0]), point + diameter / 2 * normal
        held = (self.side_rating > 0, self.grips, True, False, False, False)
        link = Connection(track.path, wheel.path, point, axes_along(wheel.axes[0], normal), held)
        return Tread(diameter, round(width, 3), bool(opposite), [link])


def _lines(track: Instance, wheel: Instance) -> Iterator[tuple[float, float, Array, Array]]:
    """Each line of contact: its width, the tread's diameter, its middle, the track's normal."""
    origin, axis = wheel.to_world(np.zeros(3)), wheel.axes[0]
    for surface in surfaces(track.part):
        if surface.normal is None or surface.point is None:
            continue
        normal = surface.normal @ track.axes
        height = (origin - track.to_world(surface.point)) @ normal
        for tread in coaxial(wheel, origin, axis) if abs(normal @ axis) < 1e-9 else ():
            if not tread.hollow and -0.01 < height - tread.diameter / 2 <= PLAY:
                for span in material_along(track, origin - (height + 0.01) * normal, axis):
                    start, end = np.clip(span, *tread.span(origin, axis))
                    middle = origin + (start + end) / 2 * axis - tread.diameter / 2 * normal
                    if end - start > 1:
                        yield float(end - start), tread.diameter, middle, normal


def _is_guided(track: Instance, wheel: Instance) -> bool:
    fixed, own = (mesh_of(item.part).manifold.transform(item.matrix[:3]) for item in (track, wheel))
    shifts = (side * 2 * PLAY * wheel.axes[0] for side in (1, -1))
    return any(
        (own.translate(shift) ^ fixed).volume() > (own ^ fixed).volume() + 10 for shift in shifts
    )
