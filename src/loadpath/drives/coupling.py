"""What ties two members of a drive together in some gears only: brakes, clutches, freewheels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, vector
from loadpath.elements.placed_teeth import SplineFit, spline_fit
from loadpath.measure.mesh import mesh_of, slice_at
from loadpath.measure.round_features import engagements
from loadpath.model.assembly import Model
from loadpath.model.features import RoundLength
from loadpath.model.joint import Connection, Fitting, Joint
from loadpath.model.part import Instance

PAD_GAP = 1.0  # mm; a calliper's metal this near the disc is its pad


@dataclass(frozen=True, eq=False)
class Pads:
    """The middle of each calliper's grip, in the disc's middle plane."""

    footprint: Array
    radii: Array
    connections: Sequence[Connection] = ()


@dataclass(frozen=True, eq=False)
class Brake(Joint):
    """The first of the `parts` is a disc about its own x, and the others are bought callipers.

    Each presses both its pads on with `clamp_force`.
    """

    clamp_force: float
    friction: float

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if not (self.clamp_force > 0 and 0 < self.friction <= 0.6):
            raise InputError("it needs a clamp force above zero and a friction of at most 0.6")
        return Fitting()

    def measure(self, model: Model) -> Pads:
        disc, *callipers = (model[path] for path in self.parts)
        vertices = mesh_of(disc.part).vertices
        radii = np.hypot(*vertices[:, 1:].T)
        rim = vertices[radii > 0.97 * radii.max(), 0]

        def cut(part: Instance, x: float) -> shapely.Geometry:
            return slice_at(part, disc.to_world(np.array([x, 0, 0])), disc.axes)

        faces = [
            (cut(disc, x - 0.01 * out), x + PAD_GAP * out)
            for x, out in ((rim.min(), -1), (rim.max(), 1))
        ]
        middles = []
        for calliper in callipers:
            grip = shapely.intersection_all([face & cut(calliper, x) for face, x in faces])
            if grip.area < 1:
                raise CheckError(f"{calliper.path} has no pads on both faces of {disc.path}")
            middles.append([(rim.min() + rim.max()) / 2, grip.centroid.x, grip.centroid.y])
        return Pads(
            disc.to_world(np.array(middles)), np.hypot(*np.array(middles)[:, 1:].T).round(2)
        )


@dataclass(frozen=True, eq=False)
class Dogs:
    fit: SplineFit
    connections: Sequence[Connection] = ()

    @property
    def footprint(self) -> Array:
        return self.fit.engagement.rim_points(axes_along(self.fit.engagement.axis))


@dataclass(frozen=True, eq=False)
class Clutch(Joint):
    """A dog clutch. The second of the `parts` is a sleeve that is `Splined` to its hub.

    Slid by `travel` from where it is modelled, it also lies on a spline of the first.
    """

    travel: Vector
    pressure: float = 90

    directions = ("travel",)

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2:
            raise InputError("it needs two parts, the sleeve last")
        return Fitting()

    def measure(self, model: Model) -> Dogs:
        return Dogs(spline_fit(model[self.parts[0]], model[self.parts[1]], vector(self.travel)))


@dataclass(frozen=True, eq=False)
class Races:
    seat: RoundLength
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.seat.rim_points(self.connections[0].axes)


@dataclass(frozen=True, eq=False)
class Freewheel(Joint):
    """The second of the `parts` is a bought freewheel with its own bearings, round the first.

    It can drive that shaft only right-handed about `drives`; the shaft may overrun it that way.
    """

    drives: Vector

    directions = ("drives",)

    @property
    def to_cover(self) -> str:
        return ""

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or instances[self.parts[1]].part.source != "buy":
            raise InputError("it needs two parts: a shaft, and the bought freewheel")
        return Fitting()

    def measure(self, model: Model) -> Races:
        shaft, unit = self.parts
        seat = max(engagements(model[shaft], model[unit]), key=lambda s: s.length, default=None)
        if seat is None:
            raise CheckError(f"{shaft} does not lie in a bore of its own diameter in {unit}")
        axes = axes_along(self.drives)
        if abs(axes[0] @ seat.axis) < 1 - 1e-9:
            raise CheckError("it must drive about the shaft's axis")
        held = (True, True, True, False, True, True)
        return Races(seat, [Connection(shaft, unit, seat.centre, axes, held)])
