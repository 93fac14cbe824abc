"""What the joints of a round part in a bore have in common."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import PI, Term, assumed, measured, minimum, solved
from loadpath.base.vectors import ORIGIN, Array, axes_along
from loadpath.elements.judge import JointJudge
from loadpath.formulas import threads as formulas
from loadpath.formulas.pins import shear_yield
from loadpath.measure.round_features import engagements, fits_between
from loadpath.measure.shadows import nearest_edge
from loadpath.measure.strength import yield_of
from loadpath.model.assembly import Model
from loadpath.model.check import Check
from loadpath.model.features import TOUCH, RoundLength
from loadpath.model.finishes import Finish
from loadpath.model.joint import ALL_HELD, Connection, Joint
from loadpath.model.part import Instance
from loadpath.model.patches import Band, Patch


@dataclass(frozen=True, eq=False)
class Socket:
    engagement: RoundLength
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        return self.engagement.rim_points(self.connections[0].axes)


@dataclass(frozen=True, eq=False)
class RoundJoint(Joint):
    """The first of the `parts` lies in a bore of the second. Its geometry is a `Socket`."""

    pair = "the shaft or inner one first"

    def load_patches(self, geometry: Any, connection: Connection) -> Iterable[Patch]:
        return [Band(path, geometry.engagement) for path in (connection.first, connection.second)]

    def shaft_seat(self, geometry: Any, path: str) -> RoundLength | None:
        return geometry.engagement if path == self.parts[0] else None

    def _connections(
        self, seat: RoundLength, held: tuple[bool, ...] = ALL_HELD
    ) -> list[Connection]:
        return [Connection(self.parts[0], self.parts[1], seat.centre, axes_along(seat.axis), held)]

    def _socket(self, model: Model, held: tuple[bool, ...], diameter: float = 0) -> Socket:
        inner, outer = (model[path] for path in self.parts)
        found = engagements(inner, outer)
        found = [item for item in found if not diameter or abs(item.diameter - diameter) < TOUCH]
        fit = longest_fit(inner, outer, found, diameter)
        return Socket(fit, self._connections(fit, held))

    def _fits(self, model: Model, tolerance: str) -> list[Finish]:
        hole, shaft = map(str.strip, tolerance.split("/"))
        return fits_between(model[self.parts[0]], model[self.parts[1]], hole, shaft)


def longest_fit(
    inner: Instance, outer: Instance, fits: list[RoundLength], diameter: float = 0
) -> RoundLength:
    """With none it refuses, and names the `diameter` if one was asked for."""
    if not fits:
        size = f"of diameter {diameter:g}" if diameter else "of its own diameter"
        raise CheckError(f"{inner.path} does not lie in a bore {size} in {outer.path}")
    return max(fits, key=lambda fit: fit.length)


def socket_loads(judge: JointJudge) -> tuple[Term, Term, Term]:
    wrench = judge.frame.joint_forces(judge.joint)[:, 0]
    return (
        solved("F_a", np.abs(wrench[:, 0]), "N"),
        solved("F_r", np.linalg.norm(wrench[:, 1:3], axis=1), "N"),
        solved("M", np.linalg.norm(wrench[:, 4:], axis=1), "Nmm"),
    )


def yield_strengths(judge: JointJudge) -> tuple[Term, Term]:
    inner, outer = (judge.frame.model[path].part for path in judge.joint.parts)
    return yield_of(inner, symbol="f_y1"), yield_of(outer, symbol="f_y2")


def seat_sizes(seat: RoundLength) -> tuple[Term, Term]:
    return measured("d", seat.diameter, "mm"), measured("L", seat.length, "mm")


def bore_pressure(judge: JointJudge, seat: RoundLength) -> Check:
    _, radial, tilt = socket_loads(judge)
    d, length = seat_sizes(seat)
    return judge.load(
        "pressure",
        "Pressure at the end of the bore",
        4 / PI * (radial + 6 * tilt / length) / (d * length),
        minimum(*yield_strengths(judge)),
        "Cosine round the bore, linear along it",
        "MPa",
    )


def stripping(
    judge: JointJudge, force: Term, d: Term, pitch: Term, length: Term, screw: Term, nut: Term
) -> Check:
    carrying = (length - pitch).named("L_e")  # the first and last half turns are incomplete
    weaker = minimum(
        shear_yield(formulas.external_shear_area(d, pitch, carrying), screw),
        shear_yield(formulas.internal_shear_area(d, carrying), nut),
    )
    capacity = assumed("k_tol", formulas.TOLERANCE_ALLOWANCE) * weaker
    return judge.load(
        "stripping",
        "Shear yield of the weaker thread",
        force,
        capacity,
        "Shear areas of FED-STD-H28/2B",
    )


def socket_torque(judge: JointJudge) -> Term:
    return solved("T", np.abs(judge.frame.joint_forces(judge.joint)[:, 0, 3]).round(1), "Nmm")


def wall_diameter(instance: Instance, seat: RoundLength, outwards: bool) -> float:
    """Of the largest whole ring of metal round the seat, or of the hole within it."""
    start, end = seat.span(ORIGIN, seat.axis)
    past_chamfers = start + seat.length / 10, end - seat.length / 10
    edge = nearest_edge(instance, seat.start, seat.axis, past_chamfers, seat.diameter / 2, outwards)
    return round(2 * (edge or 0), 2)
