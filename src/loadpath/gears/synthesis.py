"""Finding the module, teeth, shifts and width of a gear pair or a planetary stage."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from loadpath.base.errors import CheckError, InputError
from loadpath.catalog.gear_steels import gear_steel
from loadpath.formulas.involute import roll_length, shift_sum
from loadpath.formulas.iso6336 import Rating
from loadpath.gears import meshing as limits
from loadpath.gears.meshing import Meshing, least_rim
from loadpath.gears.rating import Body, Service, rate
from loadpath.gears.teeth import MOST_TEETH, Teeth
from loadpath.gears.toothing import toothing_of

MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)  # ISO 54, series I
PRESSURE_ANGLE = 20
FEWEST_TEETH = 14
SLOPE = 3e-4  # radians, allowed for between the axes; the checks solve the real one
RESERVE = 1.05  # on both safeties, for what only the finished machine can show
WIDEST = 1.0  # of the smaller gear's diameter
GOOD_CONTACT_RATIO = 1.25


@dataclass(frozen=True)
class Space:
    """The room for a pair or a stage, in mm.

    `bores` are those of the two gears, or of sun and planet. `diameter` is the most for any tip
    or root circle. The ratio may be off by the share `tolerance`.
    """

    diameter: float = math.inf
    widths: tuple[float, float] = (6, math.inf)
    bores: tuple[float, float] = (0, 0)
    centre_distance: float | None = None
    modules: Sequence[float] = MODULES
    tolerance: float = 0.02
    rack: str = "A"


@dataclass(frozen=True)
class Gearing:
    """A pair of gears or a planetary stage, as the search has found it.

    `teeth` are those of driver and driven, or of sun, planet and ring.
    """

    teeth: tuple[Teeth, ...]
    centre_distance: float
    width: float

    @property
    def ratio(self) -> float:
        """The last gear's teeth over the first's."""
        return self.teeth[-1].count / self.teeth[0].count

    @property
    def root_diameters(self) -> tuple[float, ...]:
        return tuple(toothing_of(teeth).root_diameter for teeth in self.teeth)

    @property
    def rims(self) -> tuple[float, ...]:
        """The steel that each gear needs behind its teeth."""
        return tuple(least_rim(toothing_of(teeth), teeth.module) for teeth in self.teeth)


def pair(
    ratio: float, torque: float, speed: float, steel: str, service: Service, space: Space
) -> Gearing:
    """The smallest external pair for a driver with this torque in Nmm and speed in rpm."""
    search = _Search(ratio, torque, speed, steel, service, space, planets=1)
    return search.first_of(search.pairs())


def planetary_stage(
    ratio: float,
    torque: float,
    speed: float,
    steel: str,
    service: Service,
    space: Space,
    planets: int = 3,
) -> Gearing:
    """The smallest stage with equally spaced planets whose ring has `ratio` times the sun's teeth.

    `torque` is the sun's, and `speed` the sun's against the carrier.
    """
    if not (2 <= planets <= 7 and planets == int(planets)):
        raise InputError(f"a stage has 2 to 7 planets, not {planets:g}")
    search = _Search(ratio, torque, speed, steel, service, space, planets)
    return search.first_of(search.stages())


Candidate = tuple[float, float, tuple[int, ...]]  # size, module, tooth counts


_ROOM, _CUTTING, _MESHING, _WIDTH, _STRENGTH = range(5)


class _Unfit(Exception):
    """Why a candidate is dropped, and how far through the tests it came."""

    def __init__(self, progress: int, cause: str) -> None:
        self.rank = progress, cause


@dataclass(frozen=True)
class _Search:
    ratio: float
    torque: float
    speed: float
    steel: str
    service: Service
    space: Space
    planets: int

    def __post_init__(self) -> None:
        if not all(0 < abs(x) < math.inf for x in (self.torque, self.speed, max(self.ratio, 0))):
            raise InputError("gears need a ratio above zero, a torque and a speed")
        gear_steel(self.steel)

    def first_of(self, candidates: Iterable[Candidate]) -> Gearing:
        causes = Counter({(-1, "no tooth counts give that ratio in that space"): 1})
        too_weak = dict.fromkeys(self.space.modules, 0.0)
        for size, module, counts in sorted(candidates):
            if size < too_weak[module]:
                continue
            try:
                return self._widened(self._shifted(module, counts))
            except _Unfit as unfit:
                causes[unfit.rank] += 1
                if unfit.rank[0] == _STRENGTH:  # its near neighbours are no stronger
                    too_weak[module] = 1.03 * size
        furthest = max(causes, key=lambda rank: (rank[0], causes[rank]))
        raise InputError(f"no gears are found for a ratio of {self.ratio:.3g}: {furthest[1]}")

    def pairs(self) -> Iterator[Candidate]:
        distance = self.space.centre_distance
        for module, first, second in self._near_ratio():
            spare = 0 if distance is None else 2 * distance / module - first - second
            if -0.5 <= spare < 2:
                error = abs(second / first / self.ratio - 1)
                size = module * (first + second) if distance is None else module * (1 + error)
                yield size, module, (first, second)

    def stages(self) -> Iterator[Candidate]:
        for module, sun, ring in self._near_ratio():
            # A planet with half a tooth or a tooth too few takes a positive shift instead.
            for planet in {(ring - sun - 1) // 2, (ring - sun) // 2}:
                if (sun + ring) % self.planets == 0 and planet >= FEWEST_TEETH:
                    yield module * ring, module, (sun, planet, ring)

    def _near_ratio(self) -> Iterator[tuple[float, int, int]]:
        low, high = (self.ratio * (1 + sign * self.space.tolerance) for sign in (-1, 1))
        for module in self.space.modules:
            most = int(min(self.space.diameter / module, MOST_TEETH))
            for first in range(max(FEWEST_TEETH, int(self.space.bores[0] / module) + 5), most + 1):
                fewest = max(math.ceil(first * low), FEWEST_TEETH)
                for last in range(fewest, min(int(first * high), most) + 1):
                    yield module, first, last

    def _shifted(self, module: float, counts: tuple[int, ...]) -> Gearing:
        plain = module * (counts[0] + counts[1]) / 2
        wanted = plain if len(counts) == 2 else module * (counts[2] - counts[1]) / 2
        distance = self.space.centre_distance or math.ceil(2 * wanted) / 2
        if (
            self.planets > 1
            and 2 * distance * math.sin(math.pi / self.planets) < module * counts[1]
        ):
            raise _Unfit(_ROOM, "the planets touch each other")
        if module * (counts[1] - 5) < self.space.bores[1]:
            raise _Unfit(_ROOM, "a bore leaves too thin a rim")
        faults = []
        for lean in (0, 0.15, -0.15, 0.3):
            try:
                gearing = Gearing(self._teeth(module, counts, distance, lean), distance, 0)
                self._require_sound(gearing)
            except (InputError, CheckError):
                faults.append(_Unfit(_CUTTING, "the teeth cannot be cut"))
            except _Unfit as unfit:
                faults.append(unfit)
            else:
                return gearing
        raise max(faults, key=lambda fault: fault.rank)

    def _teeth(
        self, module: float, counts: tuple[int, ...], distance: float, lean: float
    ) -> tuple[Teeth, ...]:
        """The smaller gear gets more of the shift, and tips are cut back to keep their room."""
        alpha, (first, second) = math.radians(PRESSURE_ANGLE), counts[:2]
        total = shift_sum(module, first + second, alpha, distance)
        own = total / 2 + (0.5 - total / 2) * math.log(second / first) / math.log(
            first * second / 50
        )
        own = round(own + lean, 3)
        back = 2 * (distance - module * ((first + second) / 2 + total))
        gears = [
            Teeth(module, count, shift, rack=self.space.rack)
            for count, shift in ((first, own), (second, total - own))
        ]
        gears = [replace(gear, tip=round(gear.tip_diameter + back, 1)) for gear in gears]
        if len(counts) == 2:
            return tuple(gears)
        shift = shift_sum(module, second - counts[2], alpha, distance) - gears[1].shift
        ring, planet = Teeth(module, counts[2], shift, True, rack=self.space.rack), gears[1]
        base, form = (toothing_of(planet).base_diameter, toothing_of(planet).form_diameter)
        line = math.sqrt(distance**2 - (base * (ring.count / second - 1) / 2) ** 2)
        clear = line + roll_length(base, form) + 0.1 * module
        tip = max(ring.tip_diameter, math.hypot(base * ring.count / second, 2 * clear))
        return *gears, replace(ring, tip=math.ceil(10 * tip) / 10)

    def _require_sound(self, gearing: Gearing) -> None:
        teeth, hard = gearing.teeth, gear_steel(self.steel).case_hardened
        if max(*gearing.root_diameters, *(t.tip_diameter for t in teeth)) > self.space.diameter:
            raise _Unfit(_ROOM, "they do not fit the diameter")
        for root, rim, bore in zip(
            gearing.root_diameters, gearing.rims, self.space.bores, strict=False
        ):
            if root - 2 * rim < bore + 0.1:
                raise _Unfit(_ROOM, "a bore leaves too thin a rim")
        if self.planets > 1:
            pitch = 2 * gearing.centre_distance * math.sin(math.pi / self.planets)
            if pitch - teeth[1].tip_diameter < 1.01 * limits.LEAST_PLANET_GAP * teeth[1].module:
                raise _Unfit(_ROOM, "the planets touch each other")
        for meshing in _meshings(gearing):
            for condition in meshing.conditions((hard, hard)):
                least = GOOD_CONTACT_RATIO if condition.name == "contact_ratio" else 0
                if max(1.02 * float(condition.demand), least) > float(condition.capacity):
                    raise _Unfit(_MESHING, f"they fail on {condition.name.replace('_', ' ')}")

    def _widened(self, gearing: Gearing) -> Gearing:
        smallest = min(teeth.diameter for teeth in gearing.teeth)
        least = math.ceil(max(self.space.widths[0], 4 * gearing.teeth[0].module))
        most = int(min(self.space.widths[1], WIDEST * smallest))
        width, cause = least, "they are too small or too coarse for the width"
        while width <= most:
            try:
                root, flank = self._usage(gearing, width)
            except CheckError as error:
                raise _Unfit(_MESHING, str(error)) from None
            if max(root, flank) <= 1:
                return replace(gearing, width=width)
            cause = f"their {'roots' if root > flank else 'flanks'} are too weak at any width"
            width = max(width + 1, int(width * max(root, flank)))
        raise _Unfit(_STRENGTH if least <= most else _WIDTH, cause)

    def _usage(self, gearing: Gearing, width: float) -> tuple[float, float]:
        gears = [g for r in self._ratings(gearing, width) for g in (r.pinion, r.wheel)]
        return (
            RESERVE * self.service.root_safety / min(gear.root_safety for gear in gears),
            RESERVE * self.service.flank_safety / min(gear.flank_safety for gear in gears),
        )

    def _ratings(self, gearing: Gearing, width: float) -> Iterator[Rating]:
        planets, bores = self.planets, self.space.bores
        bodies = [
            Body(self.steel, width, bores[0] or None, meshes=planets),
            Body(self.steel, width, bores[1] or None, reversed_bending=planets > 1),
            Body(self.steel, width, meshes=planets),
        ]
        for i, meshing in enumerate(_meshings(gearing)):
            step = gearing.teeth[i].count / gearing.teeth[0].count
            yield rate(
                meshing,
                (bodies[i], bodies[i + 1]),
                self.service,
                self.torque / planets * step,
                self.speed / step,
                width=width,
                slope=SLOPE,
                planets=planets,
            )


def _meshings(gearing: Gearing) -> list[Meshing]:
    gears = [toothing_of(teeth) for teeth in gearing.teeth]
    return [
        Meshing((first, second), gearing.centre_distance, PRESSURE_ANGLE)
        for first, second in pairwise(gears)
    ]
