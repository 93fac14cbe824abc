"""From the parameters to tooth counts, bearings and shaft sizes.

A drum can hold two stages at most: the carrier of a third would have no way out to its brake.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from assemblies.gearbox_layout import bearings, duty
from assemblies.gearbox_layout.bearings import BORE_STEP
from assemblies.gearbox_layout.parameters import Gearbox
from assemblies.gearbox_layout.stage_sizing import SCREWS_IN_RING, StageDuty, size_stage
from loadpath import Bearing, InputError, gears, require
from parts.gearbox.sizes import GEAR_STEEL, Stage

# In their order along the main shaft: each drum's stages, and how far its seats step up.
DRUMS = ((1,), (2, 3), (7, 6), (5, 4))
SEAT_STEPS = {1: (5, 0), 2: (10, 5), 3: (10, 15), 7: (15, 20), 6: (15, 10), 5: (5, 10), 4: (5, 0)}
RING_TO_SUN = (3.2, 3.2, 2.8, 2.6)  # aimed at, in each drum's lower gear
LEAST_RING_TO_SUN = 2.2
LEAST_DISTANCE = 350  # the side gears' hubs clear the brake discs
MOST_DISTANCE = 800
DISTANCE_STEP = 5
OVER_RING, OVER_CARRIER = 2, 10  # the diameter that a gear needs to spare, over what lies in it
SIDE_MODULES = (6, 8)
THINNEST_MAIN, THICKEST_MAIN = 25, 70
THINNEST_SIDE, THICKEST_SIDE = 45, 100
LOWEST_GEARS = (1, 2, 6, 4)  # of each drum, which twist the side shaft most
SHEAR_MODULUS = 80_700  # MPa
KEYED_SHARE = 0.8  # of a round shaft's torsion constant
KEY_VOLUME = 0.28  # mm3 of diameter cubed for each Nmm
STIFF_ENOUGH = 55  # mm at the main shaft's ends, for its critical speed
DRUM_WEIGHT = 600  # N
OVERHANG = 3  # times, that a side force on a ring loads the nearer bearing


@dataclass(frozen=True)
class Drum:
    """The first of the `stages` lies towards the output."""

    stages: tuple[Stage, ...]
    gearing: gears.Gearing
    bearing: Bearing


@dataclass(frozen=True)
class Design:
    main_shaft: int
    side_shaft: int
    drums: tuple[Drum, ...]
    reverse: gears.Gearing

    @property
    def centre_distance(self) -> float:
        return self.reverse.centre_distance

    @property
    def braking(self) -> float:
        """The greatest torque on a brake, over that of the input."""
        return 1 + max(stage.gearing.ratio for drum in self.drums for stage in drum.stages)

    def side_seat(self, steps: int) -> int:
        """It steps down from the output: to each keyed gear, then to its far bearing."""
        return max(self.side_shaft - BORE_STEP * steps, THINNEST_SIDE)


def design(p: Gearbox) -> Design:
    require(
        all(a > b for a, b in pairwise(p.ratios)), "ratios", "each must be under the one before"
    )
    for name, least, step in (
        ("main_shaft", THINNEST_MAIN, BORE_STEP),
        ("side_shaft", THINNEST_SIDE, BORE_STEP),
        ("dowels", SCREWS_IN_RING, SCREWS_IN_RING),
    ):
        size = getattr(p, name)
        sound = size == 0 or (size >= least and size % step == 0)
        require(sound, name, f"takes 0, or {least} and up in steps of {step}")
    main = p.main_shaft or max(_stiff(p.torque), STIFF_ENOUGH)
    side = p.side_shaft or max(
        THINNEST_SIDE,
        *(
            _stiff(p.torque * p.ratios[gear - 1]) + BORE_STEP * i
            for i, gear in enumerate(LOWEST_GEARS)
        ),
    )
    side = p.side_shaft or max(side, _keyed(p.shock_factor * p.torque * p.ratios[0]))
    require(
        main <= THICKEST_MAIN and side <= THICKEST_SIDE,
        "power",
        "at this input_speed it needs larger shafts than there are bearings for",
    )
    distance = LEAST_DISTANCE
    while distance <= MOST_DISTANCE:
        drums = tuple(_drum(p, number, main, distance) for number in range(len(DRUMS)))
        reverse = _reverse(p, drums[0], distance)
        needs = [(d.gearing, max(s.ring_outside for s in d.stages) + OVER_RING) for d in drums]
        carrier = drums[0].stages[0].carrier_diameter
        needs.append((reverse, carrier + 2 * reverse.rims[0] + OVER_CARRIER))
        growth = max(needed / gearing.root_diameters[0] for gearing, needed in needs)
        if growth <= 1:
            return Design(main, side, drums, reverse)
        distance = DISTANCE_STEP * math.ceil(distance * growth / DISTANCE_STEP)
    worst = max(
        drums, key=lambda drum: drum.stages[0].ring_outside / drum.gearing.root_diameters[0]
    )
    raise InputError(
        f"stage {worst.stages[0].number} cannot be met: the side shaft would lie over "
        f"{MOST_DISTANCE} mm away"
    )


def _stiff(torque: float) -> int:
    """The diameter of a keyed shaft that twists no more than is allowed."""
    constant = torque / (SHEAR_MODULUS * math.radians(duty.MOST_TWIST) / 1000)
    return _next_bore((32 * constant / (math.pi * KEYED_SHARE)) ** 0.25)


def _keyed(torque: float) -> int:
    """The diameter at which one key will take this torque both ways round."""
    return _next_bore((KEY_VOLUME * torque) ** (1 / 3))


def _next_bore(diameter: float) -> int:
    return BORE_STEP * math.ceil(diameter / BORE_STEP)


def _drum(p: Gearbox, index: int, main: int, distance: float) -> Drum:
    numbers = DRUMS[index]
    low, high = p.ratios[min(numbers) - 1], p.ratios[max(numbers) - 1]
    step = max(RING_TO_SUN[index], LEAST_RING_TO_SUN * low / high)
    gearing = _side_pair(p, f"stage {min(numbers)}", low / step, step, distance, tolerance=0.04)
    speeds = [-p.input_speed * gearing.ratio / ratio for ratio in p.ratios]
    if index == 0:
        speeds[duty.LAST_CLUTCHED_GEAR :] = [speeds[0]] * (len(speeds) - duty.LAST_CLUTCHED_GEAR)
    speeds.append(-speeds[0] * (index > 0))  # in reverse the first drum is held
    stages = tuple(
        size_stage(
            p,
            StageDuty(
                n, p.ratios[n - 1] / gearing.ratio, speeds, *(main + step for step in SEAT_STEPS[n])
            ),
        )
        for n in numbers
    )
    loads = [DRUM_WEIGHT / 2.0] * len(speeds)
    for stage in stages:
        mesh = duty.MESH_FORCE * p.torque * stage.gearing.ratio / gearing.teeth[0].diameter
        loads[stage.number - 1] += mesh / 2 + OVERHANG * stage.uneven_force
    kind = "needle" if p.drum_bearings == "needle" else "deep groove"
    work = [(load, p.input_speed - rpm) for load, rpm in zip(loads, speeds, strict=True)]
    return Drum(
        stages, gearing, bearings.chosen([kind], stages[0].inner_bearing.bore, work, p.life)
    )


def _reverse(p: Gearbox, first: Drum, distance: float) -> gears.Gearing:
    step = 1 + first.stages[0].gearing.ratio
    return _side_pair(p, "reverse", p.ratios[0] / step, step, distance, tolerance=0.025)


def _side_pair(
    p: Gearbox, name: str, ratio: float, step: float, distance: float, tolerance: float
) -> gears.Gearing:
    """`step` is the ratio that lies between the input and this pair."""
    space = gears.Space(
        widths=(24, 50),
        centre_distance=distance,
        modules=SIDE_MODULES,
        tolerance=tolerance,
        rack="D",
    )
    try:
        return gears.pair(
            ratio, p.torque * step, p.input_speed / step, GEAR_STEEL, duty.service(p), space
        )
    except InputError as error:
        raise InputError(f"{name} cannot be met at the side shaft: {error}") from None
