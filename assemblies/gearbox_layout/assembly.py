"""The whole gearbox, put together from its parameters."""

from typing import NamedTuple

from assemblies.gearbox_layout import bearings, duty, shafts
from assemblies.gearbox_layout.bearings import BORE_STEP
from assemblies.gearbox_layout.frame import PLATES, add_frame
from assemblies.gearbox_layout.main_line import Landmarks, add_drums
from assemblies.gearbox_layout.parameters import Gearbox
from assemblies.gearbox_layout.side_line import add_side_gears
from assemblies.gearbox_layout.sizing import Design, design
from assemblies.gearbox_layout.stack import Stack
from loadpath import Assembly, Bearing, Keyed, place
from loadpath.gears import Teeth
from parts.gearbox import housing
from parts.gearbox.spacers import abutment

THICKNESSES = (30, 35, 40, 45, 50)
LEAST_SHOULDER = 4  # behind a bearing in an end plate
COLLAR = 6.0  # its length; it lies on the main shaft, beside the centre bearing
COLLAR_SHOULDER = 2  # of the spacer against it, over that bearing's bore
COLLAR_EXTRA = 0.5  # its diameter, over what the bearing asks of an abutment
COUPLING_GAP = 4.0
MAIN_WEIGHT, SIDE_WEIGHT = 1500, 1200  # N, on an end bearing


class _Seats(NamedTuple):
    """What the two bearings in a plate are chosen from."""

    main_kind: str
    main_rise: int  # of its bore, over that at the shaft's ends
    side_steps: int  # down from the output
    stages: slice  # whose gears push on the side shaft there, in their order along it


SEATS = {
    "output_plate": _Seats("tapered", main_rise=0, side_steps=0, stages=slice(0, 3)),
    "centre_plate": _Seats("cylindrical", main_rise=20, side_steps=2, stages=slice(1, 7)),
    "input_plate": _Seats("tapered", main_rise=0, side_steps=4, stages=slice(3, 7)),
}


def assemble(p: Gearbox) -> Assembly:
    sized, gearbox = design(p), Assembly()
    rows = _plate_bearings(p, sized)
    widest = max(row.width for pair in rows.values() for row in pair)
    thickness = next(t for t in THICKNESSES if t >= widest + LEAST_SHOULDER)
    main, side = Stack(gearbox, "main_shaft"), Stack(gearbox, "side_shaft", sized.centre_distance)
    marks = add_drums(gearbox, main, sized, thickness)
    side_features = add_side_gears(gearbox, side, p, sized, marks)
    add_frame(gearbox, p, sized, marks, thickness, rows)

    for i, (stack, line) in enumerate(((main, "main"), (side, "side"))):
        first, centre, last = (rows[plate][i] for plate in PLATES)
        for plate, row, start, way in (
            (PLATES[0], first, -first.width, 1),
            (PLATES[1], centre, marks.centre_plate, 1),
            (PLATES[2], last, marks.length + last.width, -1),
        ):
            name = f"{line}_{plate.removesuffix('_plate')}_bearing"
            stack.bearing(
                name,
                f"frame/{plate}",
                row,
                start,
                way,
                "N7" if row.kind == "cylindrical" else "H7",
                locating=row is first and plate == PLATES[0],
            )
    collar, centre = marks.centre_plate - COLLAR, rows["centre_plate"][0]
    main.hub(
        collar, marks.centre_plate, centre.bore - BORE_STEP, shoulder=centre.bore + COLLAR_SHOULDER
    )
    main_features = {**marks.splines, collar: abutment(centre).diameter + COLLAR_EXTRA}
    _add_shaft(main, "input", marks, thickness, main_features)
    _add_shaft(side, "output", marks, thickness, side_features)
    return gearbox


def _plate_bearings(p: Gearbox, sized: Design) -> dict[str, tuple[Bearing, Bearing]]:
    """Each is chosen as if it took the whole push of any gear beside it."""
    pairs = [drum.gearing for drum in sized.drums]
    pushes = [
        (
            duty.MESH_FORCE * p.torque * p.ratios[stage.number - 1] / gearing.teeth[1].diameter,
            p.ratios[stage.number - 1],
        )
        for drum, gearing in zip(sized.drums, pairs, strict=True)
        for stage in drum.stages
    ]
    on_main = [(push + MAIN_WEIGHT, p.input_speed) for push, _ in pushes]
    on_side = [(push + SIDE_WEIGHT, p.input_speed / ratio) for push, ratio in pushes]
    return {
        plate: (
            bearings.chosen([at.main_kind], sized.main_shaft + at.main_rise, on_main, p.life),
            bearings.chosen(
                ["deep groove"], sized.side_seat(at.side_steps), on_side[at.stages], p.life
            ),
        )
        for plate, at in SEATS.items()
    }


def _add_shaft(
    stack: Stack, coupling: str, marks: Landmarks, plate: float, raised: dict[float, Teeth | float]
) -> None:
    seats, gearbox, at_input = stack.in_order(), stack.assembly, coupling == "input"
    bore = seats[-1 if at_input else 0].bore
    stub = plate + COUPLING_GAP + housing.coupling_length(bore)
    ends = (seats[0].start - 1, marks.length + stub) if at_input else (-stub, seats[-1].end + 1)
    gearbox.add(
        stack.shaft, shafts.shaft(stack.shaft, stack, ends, raised), place((ends[0], stack.y, 0))
    )
    stack.add_spacers(gearbox, stack.shaft, f"{stack.shaft}_spacer")
    x, way = (marks.length + plate + COUPLING_GAP, 1) if at_input else (-plate - COUPLING_GAP, -1)
    name = f"{coupling}_hub"
    gearbox.add(name, housing.coupling_hub(name, bore), place((x, stack.y, 0), (way, 0, 0)))
    gearbox.join(Keyed(name, (stack.shaft, name), (0, 0, 1)))
