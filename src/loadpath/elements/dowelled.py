"""Dowels across the face between two parts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.term import assumed, measured, parameter, solved
from loadpath.base.vectors import Array, Vector, axes_along, describe, unit, vector
from loadpath.elements.fastening import nearest_span, shared_shear
from loadpath.elements.judge import JointJudge, requirement
from loadpath.formulas import hubs as formulas
from loadpath.formulas.members import von_mises
from loadpath.measure.contact import contact_at
from loadpath.measure.features import bores, cylinders
from loadpath.measure.round_features import seats_of
from loadpath.model.assembly import Model
from loadpath.model.check import Finding
from loadpath.model.features import TOUCH
from loadpath.model.finishes import Finish
from loadpath.model.joint import Connection, Drilling, Fitting, Holders, Joint, no_seat
from loadpath.model.part import Instance, Part, place
from loadpath.solve.structure import FrameSolution
from loadpath.stock.fasteners import fastener
from loadpath.stock.outline import revolved

REACH = 1.25  # diameters into each part
CHAMFER = 0.1
IN_PLANE = (False, True, True, True, False, False)
DOWEL_YIELD = 235.0  # MPa; a hardened pin has far more
LEAST_DOWEL_WALL = 0.5  # diameters


@dataclass(frozen=True, eq=False)
class DowelGroup:
    """Positions are in the joint's plane, from their own centroid."""

    positions: Array
    diameter: float
    reaches: list[float]  # the least that any dowel bears in each part
    wall: float  # the least metal between a hole and an edge or another hole
    connections: list[Connection]

    @property
    def footprint(self) -> Array:
        plane = self.connections[0]
        return plane.point + self.positions @ plane.axes[1:]


@dataclass(frozen=True, eq=False)
class Dowelled(Joint):
    """Dowels at the points `at`, through the first of the `parts` and along `axis` into the second.

    They hold shear and turning in the joint's plane. `pressure` is allowed in their holes.
    """

    at: Sequence[Vector]
    axis: Vector
    diameter: float
    pressure: float = 37

    points = ("at",)
    directions = ("axis",)
    holders = Holders("the dowels")
    shaft_seat = no_seat

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        if len(self.parts) != 2 or len(self.at) < 2 or not 2 <= self.diameter <= 30:
            raise InputError("it needs two parts, and two or more dowels of 2 to 30 mm")
        axis, reach, fitting = unit(self.axis), round(REACH * self.diameter), Fitting()
        for number, point in enumerate(map(vector, self.at), start=1):
            (top, face), (other, _) = (nearest_span(instances[p], point, axis) for p in self.parts)
            if abs(face - other) > TOUCH:
                raise InputError(f"its parts do not lie against each other at {describe(point)}")
            start, middle, end = point + np.outer((top - 1, face, face + reach + 2), axis)
            fitting.drillings.extend(
                Drilling(path, a, b, self.diameter)
                for path, a, b in zip(
                    self.parts, (start, middle - axis), (middle + axis, end), strict=True
                )
            )
            dowel = _dowel(self.diameter, 2 * reach)
            fitting.hardware.append((f"dowel_{number}", dowel, place(middle - reach * axis, axis)))
        return fitting

    def measure(self, model: Model) -> DowelGroup:
        axes, parts = axes_along(self.axis), [model[path] for path in self.parts]
        shanks = [cylinders(dowel)[0] for dowel in model.under(self.key)]
        middle, spans = np.mean([shank.centre for shank in shanks], axis=0), []
        for part in parts:
            holes = bores(part)
            for shank in shanks:
                around = [
                    np.clip(hole.span(middle, axes[0]), *shank.span(middle, axes[0]))
                    for hole in holes
                    if abs(hole.diameter - shank.diameter) < TOUCH
                    and hole.offset_from(shank.centre, axes[0]) < TOUCH
                ]
                spans.append(max(around, key=np.ptp, default=np.zeros(2)))
                if np.ptp(spans[-1]) < TOUCH:
                    raise CheckError(
                        f"{part.path} has no hole for the dowel at {describe(shank.centre)}"
                    )
        first, second = np.reshape(spans, (2, -1, 2))
        if np.ptp([first[:, 1], second[:, 0]]) > TOUCH:
            raise CheckError("its parts do not lie against each other round every dowel")
        origin = middle + first[0, 1] * axes[0]
        positions = (np.array([shank.centre for shank in shanks]) - middle) @ axes[1:].T
        reaches = [round(float(np.ptp(side, axis=1).min()), 3) for side in (first, second)]
        wall = contact_at(parts[0], parts[1], origin, axes).wall_round(positions)
        return DowelGroup(
            positions,
            shanks[0].diameter,
            reaches,
            round(wall - shanks[0].diameter / 2, 2),
            [Connection(parts[0].path, parts[1].path, origin, axes, IN_PLANE)],
        )

    def checks(self, frame: FrameSolution, group: DowelGroup, safety: float) -> Iterator[Finding]:
        shears = shared_shear(group.positions, frame.joint_forces(self)[:, 0])
        count = len(group.positions)
        force = solved("F", np.linalg.norm(shears, axis=2), "N").given(measured("n", count))
        d = measured("d", group.diameter, "mm")
        a, b = (measured(symbol, x, "mm") for symbol, x in zip("ab", group.reaches, strict=True))
        judge, clause = JointJudge(frame, self, safety), "A rigid dowel in single shear"
        yield JointJudge(frame, self, 1).load(
            "pressure",
            "Pressure at the mouth of a hole",
            formulas.dowel_pressure(force, d, a, b),
            parameter("p_max", self.pressure, "MPa"),
            clause,
            "MPa",
        )
        bending, shear = formulas.dowel_bending(force, d, a, b), formulas.dowel_shear(force, d)
        stress = von_mises(bending.named("sigma"), shear.named("tau"))
        yield judge.load(
            "stress", "Stress in a dowel", stress, assumed("f_y", DOWEL_YIELD, "MPa"), clause, "MPa"
        )
        least = assumed("k", LEAST_DOWEL_WALL) * d
        yield judge.detail(
            "wall", "Metal round a hole", least, measured("s", group.wall, "mm"), clause
        )
        yield requirement(self, f"ream {count} holes {group.diameter:g} H7 in both parts at once")

    def finishes(self, model: Model) -> list[Finish]:
        return seats_of(model, self, "H7", "m6")


@cache
def _dowel(diameter: float, length: float) -> Part:
    radius, chamfer = diameter / 2, CHAMFER * diameter
    side = [(length, radius - chamfer / 4), (length - chamfer, radius)]
    solid = revolved([(0, 0), (length, 0), *side, *((length - x, r) for x, r in side[::-1])])
    label = f"{diameter:g}x{length:g}"
    return fastener(
        "dowel", f"dowel_{label}", solid, f"Parallel pin ISO 8734 {label} m6", "hardened"
    )
