"""A plain bush, in which a shaft slides or turns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, axes_along, unit, vector
from loadpath.elements.fitted import Socket
from loadpath.measure.features import material_along
from loadpath.measure.mass import mass_properties
from loadpath.measure.round_features import coaxial, engagements, round_fits, shoulders
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, RoundLength
from loadpath.model.joint import Connection, Drilling, Fitting, Joint
from loadpath.model.part import Instance, Part, place
from loadpath.stock.bars import round_bar
from loadpath.stock.fasteners import ZINC

BRONZE = "#c9a25a"
PIN = 6.0
END_FLOATS = 0, 0.5, 1


@dataclass(frozen=True, eq=False)
class BushSeat(Socket):
    """Its `engagement` is that in the housing, and `journal` that on the shaft."""

    journal: RoundLength


@dataclass(frozen=True, eq=False)
class Bush(Joint):
    """`parts` are the shaft and the housing. The bush fills the gap for `length` from `at`.

    It holds radial force alone, and its bronze is allowed `pressure`. In one that is `still`,
    friction also keeps the shaft from turning; two collars keep one that is `locating` from
    drifting. A third part is a cap: the bush is then split and pinned, and all load goes through
    the cap. `bore` has the deviations of its bore, in mm.
    """

    at: Vector
    axis: Vector
    length: float
    pressure: float
    friction: float = 0.15
    still: bool = False
    locating: bool = False
    shaft_fit: str = "f7"
    bore: tuple[float, float] | None = None

    points = ("at",)
    directions = ("axis",)

    @property
    def carriers(self) -> Sequence[str]:
        return self.parts[1:]

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) > 3 or not min(self.length, self.pressure, self.friction) > 0:
            raise InputError("it needs a shaft, a housing, and a length, pressure and friction")
        axis = unit(self.axis)
        middle = vector(self.at) + self.length / 2 * axis
        sizes = []
        for path, hollow in zip(self.parts, (False, True), strict=False):
            walls = coaxial(instances[path], middle, axis, whole=len(self.parts) == 2)
            abreast = [w for w in walls if w.hollow == hollow and np.prod(w.span(middle, axis)) < 0]
            if not abreast:
                raise InputError(f"{path} has no {'bore' if hollow else 'journal'} there")
            sizes.append(abreast[0].diameter)
        ring = _bush(sizes[0], sizes[1], self.length)
        if len(self.parts) == 2:
            return Fitting(hardware=[("bush", ring, place(self.at, axis))])
        cap = instances[self.parts[2]]
        up = axes_along(axis, mass_properties(cap).centre - middle)[2]
        outside = [end for _, end in material_along(cap, middle, up) if end > 0]
        if not outside:
            raise InputError(f"{cap.path} does not lie round the bush")
        start = sum(sizes) / 4
        pin = _pin(round(outside[0] - start, 1))
        plain, pinned = _halves(ring, start)
        return Fitting(
            [Drilling(cap.path, middle + start * up, middle + (outside[0] + 1) * up, PIN)],
            [
                ("bush", pinned, place(self.at, axis, up)),
                ("other_half", plain, place(self.at, axis, -up)),
                ("pin", pin, place(middle + start * up, up, axis)),
            ],
        )

    def measure(self, model: Model) -> BushSeat:
        shaft, *housings = (model[path] for path in self.parts)
        halves = [model[f"{self.key}/{name}"] for name in ("bush", "other_half")[: len(housings)]]
        origin, axis = halves[0].to_world(np.zeros(3)), halves[0].axes[0]
        length = coaxial(halves[0], origin, axis, whole=False)[0].length
        fits_of = round_fits if halves[1:] else engagements
        found = []
        for part, fits in (
            (shaft, fits_of(shaft, halves[0])),
            *((h, fits_of(half, h)) for half, h in zip(halves, housings[::-1], strict=True)),
        ):
            whole = [fit for fit in fits if fit.length > length - TOUCH]
            if not whole:
                raise CheckError(f"{part.path} does not lie on the whole of its bush")
            found.append(whole[0])
        journal, seat, *_ = found
        held = (self.locating, True, True, self.still, False, False)
        link = Connection(shaft.path, housings[-1].path, seat.centre, axes_along(seat.axis), held)
        if halves[1:] and not any(
            {*self.parts[1:]} <= {*j.parts} for j in model.joints if j.key != self.key
        ):
            raise CheckError(f"no joint holds {self.parts[2]} to {self.parts[1]}")
        for x, way in ((0, 1), (length, -1)) if self.locating else ():
            _require_collar(model, shaft, origin + x * axis, way * axis, seat.diameter)
        return BushSeat(seat, [link], journal)


def _require_collar(
    model: Model, shaft: Instance, end: Array, facing: Array, outside: float
) -> None:
    """The shaft, or a part on it, must meet that end of the bush."""
    hubs = (
        j.parts[1] for j in model.joints if j.parts[0] == shaft.path and not isinstance(j, Bush)
    )
    faces = (
        face
        for part in (shaft, *(model[path] for path in hubs))
        for play in END_FLOATS
        for face in shoulders(part, end - play * facing, facing)
    )
    if not any(face.inner < outside for face in faces):
        raise CheckError(
            "a locating bush needs a shoulder or collar at 0, 0.5 or 1 mm from each end"
        )


@cache
def _bush(bore: float, outside: float, length: float) -> Part:
    label = f"{bore:g}x{outside:g}x{length:g}"
    ring = round_bar(f"bush_{label}", outside, length, "CuSn12", bore=bore, colour=BRONZE)
    bronze = replace(ring.material, name="Bearing bronze")
    return replace(ring, material=bronze, description=f"Plain bush {label}", stock="", source="buy")


@cache
def _halves(ring: Part, pin_from: float) -> tuple[Part, Part]:
    """The half above z = 0, without and with a blind hole for the pin."""
    box = ring.solid.BoundingBox()
    upper = cq.Solid.makeBox(box.xlen + 2, 2 * box.ylen, box.zlen, (-1, -box.ylen, 0))
    half = replace(
        ring,
        name=f"{ring.name}_half",
        solid=ring.solid.intersect(upper),
        description=f"{ring.description}: one half of a split one",
    )
    hole = cq.Solid.makeCylinder(PIN / 2, box.zlen, (box.center.x, 0, pin_from))
    pinned = f"{half.description}, drilled for its pin"
    return half, replace(
        half, name=f"{half.name}_pinned", solid=half.solid.cut(hole), description=pinned
    )


@cache
def _pin(length: float) -> Part:
    pin = round_bar(f"pin_{PIN:g}x{length:g}", PIN, length, "C45", colour=ZINC)
    return replace(pin, description=f"Parallel pin {PIN:g} x {length:g}", stock="", source="buy")
