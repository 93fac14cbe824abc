"""The drums and stages along the main shaft, which is the x axis."""

from dataclasses import dataclass, field

from assemblies.gearbox_layout import duty
from assemblies.gearbox_layout.sizing import Design, Drum
from assemblies.gearbox_layout.stack import BACK, Stack
from assemblies.gearbox_layout.stage import Stations, add_stage
from loadpath import Assembly, Screwed, place
from loadpath.gears import Teeth
from parts.gearbox import stage as stage_parts, wheels
from parts.gearbox.sizes import CALLIPER_WIDTH, DISC_WEB, RING_SCREW, Stage, main_spline

CALLIPER_CLEARANCE = 2
DISC_ROOM = CALLIPER_WIDTH / 2 + CALLIPER_CLEARANCE  # to either side of a disc's middle
GEAR_ROOM = 12.0
LEAST_HALF_WIDTH = 20  # allowed for the reverse gear, however narrow its teeth
REVERSE_DISC_SCREWS = 10


@dataclass
class Landmarks:
    """Places along x that the side shaft and the housing follow."""

    drums: list[float] = field(default_factory=list)
    reverse_gear: float = 0
    discs: dict[str, tuple[str, float]] = field(default_factory=dict)  # by brake: path, middle
    centre_plate: float = 0
    length: float = 0  # between the end plates
    splines: dict[float, Teeth | float] = field(default_factory=dict)


def add_drums(gearbox: Assembly, main: Stack, design: Design, plate: float) -> Landmarks:
    """From x = 0, the face of the output's plate, with room for a centre `plate` so thick."""
    marks, x = Landmarks(), 0.0
    for index, drum in enumerate(design.drums):
        if index == len(design.drums) // 2:
            marks.centre_plate, x = x, x + plate
        x = _add_drum(gearbox, main, design, drum, f"drum_{index + 1}", x, marks)
    marks.length = x
    return marks


def _add_drum(
    gearbox: Assembly,
    main: Stack,
    design: Design,
    drum: Drum,
    name: str,
    start: float,
    marks: Landmarks,
) -> float:
    """Returns where the next may start."""
    reverse = design.reverse if drum is design.drums[0] else None
    sides = [Stations(stage, drum.bearing, reverse) for stage in drum.stages]
    x = start + _reach(sides[0])
    marks.drums.append(x)
    main.pair(f"{name}_bearing", name, drum.bearing, x)
    faces: list[tuple[float, Stage | None]] = []
    for at, way in zip(sides, (-1, 1), strict=False):
        add_stage(gearbox, main, at, name, x, way)
        faces.append((way * at.ring, at.stage))
        brake = f"brake_{at.stage.number}"
        marks.discs[brake] = f"{at.stage.name}/carrier/disc", x + way * (at.disc + DISC_WEB / 2)
        sun = next(seat for seat in main.seats if seat.start < x + way * at.middle < seat.end)
        marks.splines[sun.start] = main_spline("W", at.stage.spline_size)
    if not reverse:
        gearbox.add(name, wheels.drum(name, drum.gearing, drum.bearing, faces), place((x, 0, 0)))
        return x + _reach(sides[1])

    face = drum.gearing.width / 2 + DISC_ROOM
    gearbox.add(
        name,
        wheels.drum(name, drum.gearing, drum.bearing, [*faces, (face, None)]),
        place((x, 0, 0)),
    )
    gearbox.add(
        "reverse_disc",
        stage_parts.disc("reverse_disc", wheels.DISC_SPIGOT),
        place((x + face, 0, 0)),
    )
    turns = (360 * i / REVERSE_DISC_SCREWS for i in range(REVERSE_DISC_SCREWS))
    screws = [(x + face, *stage_parts.polar(wheels.DISC_CIRCLE, turn)) for turn in turns]
    gearbox.join(
        Screwed(
            "reverse_disc_screws",
            ("reverse_disc", name),
            screws,
            BACK,
            RING_SCREW,
            "10.9",
            duty.SLIP_FACTOR,
        )
    )
    marks.discs["brake_R"] = "reverse_disc", x + face + DISC_WEB / 2
    marks.reverse_gear = x - sides[0].reverse_gear
    return x + face + DISC_WEB / 2 + DISC_ROOM


def _reach(at: Stations) -> float:
    """From the drum's middle to where a plate or the next stage may start."""
    if at.reverse:
        return at.reverse_gear + max(at.reverse.width / 2, LEAST_HALF_WIDTH) + GEAR_ROOM
    return max(at.disc + DISC_WEB / 2 + DISC_ROOM, at.end + GEAR_ROOM)
