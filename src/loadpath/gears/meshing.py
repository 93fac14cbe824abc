"""The geometric conditions that two spur gears must meet to run together."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from loadpath.base.errors import CheckError, within_method
from loadpath.base.term import Term, assumed, maximum, measured
from loadpath.formulas.involute import involute, roll_length, turn_at
from loadpath.gears.toothing import Toothing

LEAST_CONTACT_RATIO = 1.1
# In modules:
MOST_UNDERCUT = 2e-4  # what the cutter takes from unshifted gears of 15 teeth and fewer is more
LEAST_BACKLASH = 0.02
LEAST_ROOM = 0.02  # between a tip and a fillet or another tip
LEAST_CLEARANCE = 0.1  # between a tip and a root
LEAST_TIP = 0.25
LEAST_HARD_TIP = 0.4  # thinner tips harden through and chip
LEAST_RING_RIM = 3.5
LEAST_PLANET_GAP = 1.0
LEAST_RIM = 1.2  # tooth depths

NO_ROOM = 1e-6  # stands for a gap that is not there, which a check cannot have as its capacity


@dataclass(frozen=True)
class Condition:
    """`demand` may be at most `capacity`. `gear` is the one at fault, if it is only one."""

    name: str
    title: str
    demand: Term
    capacity: Term
    unit: str = "mm"
    gear: int | None = None


@dataclass(frozen=True, eq=False)
class Meshing:
    """Only the second gear may be internal."""

    gears: tuple[Toothing, Toothing]
    distance: float
    pressure_angle: float

    def __post_init__(self) -> None:
        first, second = self.gears
        if first.internal or (second.internal and second.count <= first.count):
            raise CheckError("an internal gear meshes only with a smaller external one")
        if abs(first.base_pitch / second.base_pitch - 1) > 1e-4:
            raise CheckError("its gears differ in base pitch, so they cannot roll together")
        within_method(
            abs(self._bases) < self.distance, "its gears are too close to have a line of action"
        )

    @property
    def module(self) -> float:
        return self.gears[0].module(self.pressure_angle)

    @cached_property
    def working_angle(self) -> float:
        """In radians."""
        return math.acos(abs(self._bases) / self.distance)

    @property
    def backlash(self) -> float:
        """Square to the flanks."""
        first, second = self.gears
        room = first.base_pitch + 2 * self._bases * float(involute(self.working_angle))
        return room - first.base_thickness - second.base_thickness

    def conditions(self, hardened: tuple[bool, bool]) -> Iterator[Condition]:
        first, second = self.gears
        m = measured("m", self.module, "mm")
        line = measured("T_1T_2", self._line, "mm")
        tips = [measured(f"rho_a{i}", _tip_roll(g), "mm") for i, g in enumerate(self.gears, 1)]
        ratio = (tips[0] + tips[1] - line) / measured("p_b", first.base_pitch, "mm")
        least = assumed("eps_min", LEAST_CONTACT_RATIO)
        yield Condition("contact_ratio", "Contact ratio", least, maximum(ratio, NO_ROOM), "")
        yield _room(
            "backlash", "Backlash", LEAST_BACKLASH, m, measured("j_n", self.backlash, "mm"), None
        )
        for i, (gear, mate) in enumerate((self.gears, self.gears[::-1])):
            yield Condition(
                "undercut",
                "Flank that the cutter has taken away",
                measured("u", gear.undercut, "mm"),
                assumed("k", MOST_UNDERCUT) * m,
                gear=i,
            )
            tip = measured("s_a", gear.tip_thickness, "mm")
            least_tip = LEAST_HARD_TIP if hardened[i] else LEAST_TIP
            yield _room("tip_thickness", "Thickness of the tips", least_tip, m, tip, i)
            reach = (mate.side * mate.tip_diameter + gear.side * gear.root_diameter) / 2
            gap = measured("c", second.side * self.distance - reach, "mm")
            yield _room("tip_clearance", "Room over the root", LEAST_CLEARANCE, m, gap, i)
            form = gear.side * roll_length(gear.base_diameter, gear.form_diameter)
            spare = line - tips[1 - i] - measured("rho_F", form, "mm")
            title = "Involute to spare where the mate's tip starts to bear"
            yield _room("interference", title, LEAST_ROOM, m, spare, i)
        if second.internal:
            title = "Room between the tips as they leave the mesh"
            passing = measured("c_tip", self._passing_room(), "mm")
            yield _room("tip_interference", title, LEAST_ROOM, m, passing, None)

    @property
    def _bases(self) -> float:
        first, second = self.gears
        return (first.base_diameter + second.side * second.base_diameter) / 2

    @property
    def _line(self) -> float:
        """The sum of the flanks' radii of curvature at any contact; a ring's is negative."""
        return self.gears[1].side * self.distance * math.sin(self.working_angle)

    def _passing_room(self) -> float:
        """How far the ring's tip has gone when the pinion's crosses its circle."""
        pinion, ring = self.gears
        inner, outer, a = pinion.tip_diameter / 2, ring.tip_diameter / 2, self.distance
        cosine = (outer**2 - inner**2 - a**2) / (2 * a * inner)
        if not -1 < cosine < 1:
            return 0
        crossing = math.acos((outer**2 - inner**2 + a**2) / (2 * a * outer))
        working = involute(self.working_angle)
        turned = math.acos(cosine) + turn_at(pinion.base_diameter / 2, inner) - working
        reached = turned * pinion.count / ring.count + working
        return float(outer * (reached - turn_at(ring.base_diameter / 2, outer) - crossing))


def least_rim(gear: Toothing, module: float) -> float:
    """The steel behind the teeth that ISO 6336-3 takes as full support."""
    return LEAST_RING_RIM * module if gear.internal else LEAST_RIM * gear.depth


def _tip_roll(gear: Toothing) -> float:
    return gear.side * roll_length(gear.base_diameter, gear.tip_diameter)


def _room(name: str, title: str, modules: float, m: Term, gap: Term, gear: int | None) -> Condition:
    return Condition(name, title, assumed("k", modules) * m, maximum(gap, NO_ROOM), gear=gear)
