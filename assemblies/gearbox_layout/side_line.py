"""The gears on the side shaft, and what selects first or reverse."""

from typing import NamedTuple

from assemblies.gearbox_layout import bearings
from assemblies.gearbox_layout.main_line import Landmarks
from assemblies.gearbox_layout.parameters import Gearbox
from assemblies.gearbox_layout.sizing import Design
from assemblies.gearbox_layout.stack import ALONG, BACK, Stack
from assemblies.gearbox_layout.stage import turned_up
from loadpath import Assembly, Clutch, Freewheel, Keyed, Meshed, Mounted, Part, Splined, place
from loadpath.gears import Gearing, Teeth, mating_turn, spline
from parts.gearbox import housing, wheels

DOG_GAP = 1.0
COLLAR, COLLAR_RISE = 10.0, 8  # its length, and its diameter over the shaft's
SPLINE_RISE, HUB_SHOULDER = 5, 10  # diameters at the clutch's hub, over the shaft's
IDLE_LOAD = 1500  # N, on each bearing of a loose gear, which carries its torque standing still


class Loose(NamedTuple):
    """A gear that turns the side shaft only when it is selected."""

    direction: str
    name: str
    gearing: Gearing
    driver: str
    x: float


def add_side_gears(
    gearbox: Assembly, side: Stack, p: Gearbox, design: Design, marks: Landmarks
) -> dict[float, Teeth | float]:
    """Returns the spline or collar that the shaft needs."""
    for number in range(2, len(design.drums) + 1):
        name, bore = f"side_gear_{number}", design.side_seat(number - 1)
        gearing, x = design.drums[number - 1].gearing, marks.drums[number - 1]
        _mesh(gearbox, name, wheels.keyed_gear(name, gearing, bore), gearing, f"drum_{number}", x)
        gearbox.join(Keyed(name, (side.shaft, name), (0, 0, 1)))
        side.hub(x - bore / 2, x + bore / 2, bore)
    loose = [
        Loose("forward", "side_gear_1", design.drums[0].gearing, "drum_1", marks.drums[0]),
        Loose("reverse", "side_gear_R", design.reverse, "stage_1/carrier/gear", marks.reverse_gear),
    ]
    add = _add_freewheels if p.selector == "freewheels" else _add_dog_clutch
    return add(gearbox, side, p, design.side_shaft, loose)


def _add_dog_clutch(
    gearbox: Assembly, side: Stack, p: Gearbox, bore: int, loose: list[Loose]
) -> dict[float, Teeth | float]:
    """The sleeve is modelled in forward."""
    row = bearings.chosen(["deep groove"], bore, [(IDLE_LOAD, p.input_speed)], p.life)
    middle, half = (loose[0].x + loose[1].x) / 2, wheels.CLUTCH_WIDTH / 2
    spline_size = bore + SPLINE_RISE
    gearbox.add(
        "clutch_hub", wheels.clutch_hub(spline_size, row), place((middle - half, side.y, 0))
    )
    gearbox.add("clutch_sleeve", wheels.clutch_sleeve(row), place((middle, side.y, 0)))
    gearbox.join(Splined("clutch_hub", (side.shaft, "clutch_hub")))
    gearbox.join(Splined("clutch_sleeve", ("clutch_hub", "clutch_sleeve")))
    side.hub(middle - half, middle + half, bore, shoulder=bore + HUB_SHOULDER)
    for (direction, name, gearing, driver, x), way in zip(loose, (1, -1), strict=True):
        dogs_end = middle + way * (half + DOG_GAP) - x
        gear = wheels.dog_gear(name, gearing, row, dogs_end, -_turn(gearing))
        _mesh(gearbox, name, gear, gearing, driver, x)
        side.pair(f"{name}_bearing", name, row, x)
        gearbox.join(Clutch(direction, (name, "clutch_sleeve"), ((way - 1) * half, 0, 0)))
    return {middle - half: spline(f"W{spline_size}x2")}


def _add_freewheels(
    gearbox: Assembly, side: Stack, p: Gearbox, bore: int, loose: list[Loose]
) -> dict[float, Teeth | float]:
    half = housing.FREEWHEEL_WIDTH / 2
    for (direction, name, gearing, driver, x), drives in zip(loose, (ALONG, BACK), strict=True):
        gear = wheels.freewheel_gear(name, gearing, housing.freewheel_outside(bore))
        _mesh(gearbox, name, gear, gearing, driver, x)
        unit = f"{direction}_freewheel"
        gearbox.add(unit, housing.freewheel(bore), place((x, side.y, 0)))
        gearbox.join(Mounted(f"{unit}_mount", (name, unit), (x, side.y, 0)))
        gearbox.join(Freewheel(unit, (side.shaft, unit), drives))
        side.hub(x - half, x + half, bore)
    start = loose[1].x + half
    side.hub(start, start + COLLAR, bore)
    return {start: bore + COLLAR_RISE}


def _mesh(
    gearbox: Assembly, name: str, gear: Part, gearing: Gearing, driver: str, x: float
) -> None:
    gearbox.add(name, gear, place((x, gearing.centre_distance, 0), up=turned_up(_turn(gearing))))
    gearbox.join(Meshed(f"{name}_mesh", (driver, name)))


def _turn(gearing: Gearing) -> float:
    return mating_turn(gearing.teeth[0], 0, gearing.teeth[1], 0)
