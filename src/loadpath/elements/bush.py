"""A plain bush, in which a shaft slides or turns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError, within_method
from loadpath.base.term import PI, Term, assumed, catalogue, maximum, parameter, solved
from loadpath.base.vectors import Array, Vector, axes_along, unit, vector
from loadpath.catalog.fits import limits
from loadpath.elements.judge import NO_LOAD, JointJudge, requirement
from loadpath.elements.socket import RoundJoint, Socket, seat_sizes, socket_loads, socket_torque
from loadpath.formulas import contact
from loadpath.measure.features import material_along
from loadpath.measure.mass import mass_properties
from loadpath.measure.round_features import coaxial, engagements, round_fits, seats_of, shoulders
from loadpath.model.assembly import Model
from loadpath.model.check import Finding, Note
from loadpath.model.features import TOUCH, RoundLength
from loadpath.model.finishes import Finish
from loadpath.model.joint import Connection, Drilling, Fitting, Holders, no_seat
from loadpath.model.part import Instance, Part, place
from loadpath.model.patches import Band
from loadpath.runtime.run import must_finish
from loadpath.solve.structure import FrameSolution
from loadpath.stock.bars import round_bar
from loadpath.stock.fasteners import ZINC

BRONZE = "#c9a25a"
PIN = 6.0
END_FLOATS = 0, 0.5, 1
DRIFT = 0.02  # of its radial load, that a locating bush may take as thrust


@dataclass(frozen=True, eq=False)
class BushSeat(Socket):
    """Its `engagement` is that in the housing, and `journal` that on the shaft."""

    journal: RoundLength


@dataclass(frozen=True, eq=False)
class Bush(RoundJoint):
    """A plain bronze bush, which the joint adds.

    `parts` are the shaft and the housing. The bush fills the gap for `length` from `at`. It holds
    radial force alone, and its bronze is allowed `pressure`. In one that is `still`, friction also
    keeps the shaft from turning; two collars keep one that is `locating` from drifting. A third
    part is a cap: the bush is then split and pinned, and all load goes through the cap. `bore` has
    the deviations of its bore, in mm.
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
    unmoved, pair = ("bore",), ""  # a cap may be the third part
    holders = Holders("the bush", thrust="the collars", torque="friction")
    shaft_seat = no_seat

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
        origin, axis = halves[0].origin, halves[0].axes[0]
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

    def checks(self, frame: FrameSolution, seat: BushSeat, safety: float) -> Iterator[Finding]:
        judge = JointJudge(frame, self, 1)
        thrust, radial, _ = socket_loads(judge)
        d, length = seat_sizes(seat.journal)
        yield judge.load(
            "pressure",
            "Pressure at the edge, where a bent shaft bears",
            contact.bush_edge_pressure(radial, radial * length / 2, d, length),
            parameter("p_max", self.pressure, "MPa"),
            "The whole load at one end, spread linearly",
            "MPa",
        )
        yield Note("not checked", "Wear of plain bushes, and fretting of the shafts in them.")
        if self.still:
            grip = assumed("mu", self.friction) / 2 * maximum(radial, NO_LOAD) * d / 2
            title = "Torque, against half of its friction"
            yield judge.load("still", title, socket_torque(judge), grip, "Coulomb", "Nmm")
        if self.locating:
            drift = maximum(assumed("k", DRIFT) * radial, NO_LOAD)
            title = "Thrust, which its seat and collars are not checked for"
            yield judge.load("thrust", title, thrust, drift, "Statics")
        bore = f", bore {self.bore[0]:+g} to {self.bore[1]:+g}" if self.bore else ""
        yield requirement(
            self,
            f"bronze for {self.pressure:g} MPa{bore}; seat H7, "
            f"shaft {self.shaft_fit}; keep it greased",
            f"{self.key}/bush",
        )

    def load_patches(self, seat: BushSeat, connection: Connection) -> list[Band]:
        return [Band(connection.first, seat.journal), Band(connection.second, seat.engagement)]

    def finishes(self, model: Model) -> list[Finish]:
        return seats_of(model, self, "H7", self.shaft_fit)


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


@must_finish
def running_bush(
    frame: FrameSolution, name: str, speed: float, pv: float, clearance: tuple[float, float]
) -> Iterator[Finding]:
    """Check the pressure times speed, and the clearance, of the bushes of that name.

    Bushes in which the shaft keeps turning, at `speed` in rpm in every case. `pv` is allowed in MPa
    m/s, and `clearance` has the least and the most, in bore diameters.
    """
    within_method(
        0 < clearance[0] < clearance[1],
        "a running bush needs a least clearance above zero, and a greater most",
    )
    for joint in Bush.among(frame.model, name, "bush"):
        judge, seat = JointJudge(frame, joint, 1), frame.joints[joint]
        if joint.bore is None or joint.bore[0] > joint.bore[1]:
            raise CheckError(f"{name} needs the lower and the upper deviation of its bore")
        d, length = seat_sizes(seat.journal)
        radial = socket_loads(judge)[1]
        mean = contact.bush_mean_pressure(radial, d, length)
        sliding = (PI * d * abs(parameter("n", speed, "rpm")) / 60_000).named("v")
        allowed = parameter("pv_max", pv, "MPa m/s")
        title = "Mean pressure times sliding speed"
        yield judge.load("pv", title, mean * sliding, allowed, "The maker's limit", "MPa m/s")
        lower, upper = limits(seat.journal.diameter, joint.shaft_fit)
        tightest = parameter("EI", joint.bore[0], "mm") - catalogue("es", upper, "mm")
        loosest = parameter("ES", joint.bore[1], "mm") - catalogue("ei", lower, "mm")
        least, most = (
            parameter(s, psi) * d for s, psi in zip(("psi_min", "psi_max"), clearance, strict=True)
        )
        yield judge.detail(
            "clearance", "Least clearance", least, maximum(tightest, least / 1000), "ISO 286"
        )
        yield judge.detail("clearance", "Greatest clearance", maximum(loosest, 0), most, "ISO 286")


def bush_friction(frame: FrameSolution, name: str, shaft: str) -> Term:
    """By case, what it takes to slide the part `shaft` through its bushes of that name."""
    own = [joint for joint in Bush.among(frame.model, name, "bush") if joint.parts[0] == shaft]
    if not own:
        raise InputError(f"no bush named {name} is on {shaft}")
    loads = sum(np.linalg.norm(frame.joint_forces(joint)[:, 0, 1:3], axis=1) for joint in own)
    return assumed("mu", max(joint.friction for joint in own)) * solved("sum_F_r", loads, "N")
