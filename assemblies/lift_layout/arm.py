"""The arm, and the drive that slides it. The origin is the sled's."""

from assemblies.lift_layout.layout import BACK, FRONT, INCH, SCREW_CLEARANCE, THICKNESS, UP, circle
from assemblies.lift_layout.parameters import Lift
from loadpath import (
    Assembly,
    BallScrew,
    BearingJoint,
    Belt,
    Bolted,
    Mounted,
    Pressed,
    Screwed,
    Welded,
    place,
    stock,
)
from loadpath.stock import Step
from parts.lift import bought, steelwork
from parts.lift.steelwork import SLED, STEEL

ARM_END = -380.0
DRIVER, DRIVER_HALF_WIDTH = 20, 38  # the plate from the arm's end to its nut
DRIVE_Z, CHANNEL_Z, MOTOR_Z = 110.0, 215.0, 335.0
CHANNEL, CHANNEL_HEIGHT = "UPE 80", 80
OVERRUN = 120  # from the end of the arm, drawn back, to that of the channel
ABOVE_MOTOR = 65  # from its axis to the top of the end plate
SCREW_HOLE, MOTOR_HOLE = 14, 16  # in the end plate
LUG_Y, LUG, LUG_HALF_WIDTH = -352.0, 12, 25  # the second is its thickness

SCREW = bought.SCREWS["16x10"]
JOURNAL, JOURNAL_OVERHANG = 12, 40  # the second is behind the channel, for the pulley
UNIT_LENGTH = 30.0
BEARING, BEARING_BORE, BEARING_SEAT = "6000", 10, 26
MOTOR_SHAFT = 11
UNIT_SCREWS, MOTOR_SCREWS = 24, 45  # the radii of their circles
SCREW_TEETH, MOTOR_TEETH = 48, 32
BELT_PITCH, BELT_WIDTH = 3, 9
BELT_PULL = 507 / INCH  # N for each mm of width, at that pitch
BELT_OFFSET = 30  # behind the channel


def arm(p: Lift) -> Assembly:
    own, length, rear = Assembly(), p.arm_reach - ARM_END, ARM_END - DRIVER
    steps, bore = [Step(p.arm_outer_diameter, length)], [Step(p.arm_bore, length)]
    tube = stock.shaft("arm", steps, "34CrNiMo6", bore=bore, colour="#d5d9dc")
    own.add("tube", tube, place((0, ARM_END, 0), FRONT))
    plug = stock.turned("arm_plug", [Step(p.arm_bore, length=60)], "42CrMo4")
    own.add("plug", plug, place((0, rear, 0), FRONT))
    holes = (0, 0, p.arm_bore), (DRIVE_Z, 0, SCREW.diameter + SCREW_CLEARANCE)
    driver = steelwork.plate(
        "driver",
        xs=(-45, DRIVE_Z + DRIVER_HALF_WIDTH),
        ys=(-DRIVER_HALF_WIDTH, DRIVER_HALF_WIDTH),
        thickness=DRIVER,
        colour=SLED,
        holes=holes,
        beam=True,
    )
    own.add("driver", driver, place((0, rear, 0), UP, up=FRONT))
    own.join(Pressed("arm_plug", ("plug", "tube")))
    own.join(Pressed("driver_plug", ("plug", "driver")))
    own.add("nut", bought.ball_nut(SCREW), place((0, rear, DRIVE_Z), BACK))
    bolts = [(x, rear, DRIVE_Z + z) for x, z in circle(SCREW.hole_circle)]
    own.join(Bolted("arm_nut_bolts", ("driver", "nut"), bolts, BACK, "M6"))
    return own


def add_arm_drive(sled: Assembly, stroke: float) -> None:
    """A channel from the main plate back to y = `rear`, the screw below it, the motor above."""
    rear = ARM_END - stroke - OVERRUN
    _add_channel(sled, rear)
    _add_screw(sled, rear)
    motor = bought.motor(
        "arm_motor", power=0.18, flange=120, body=(105, 170), shaft=(MOTOR_SHAFT, JOURNAL_OVERHANG)
    )
    sled.add("motor", motor, place((0, rear, MOTOR_Z), BACK))
    belt_y = rear - BELT_OFFSET
    for part, z, radius, shaft, teeth, bore in (
        ("unit", DRIVE_Z, UNIT_SCREWS, "screw", SCREW_TEETH, JOURNAL),
        ("motor", MOTOR_Z, MOTOR_SCREWS, "motor", MOTOR_TEETH, MOTOR_SHAFT),
    ):
        screws = [(x, rear, z + dz) for x, dz in circle(radius)]
        sled.join(Screwed(f"arm_{part}_screws", ("end_plate", part), screws, FRONT, "M6"))
        pulley = bought.pulley(teeth, BELT_PITCH, BELT_WIDTH, bore)
        sled.add(f"{shaft}_pulley", pulley, place((0, belt_y, z), FRONT))
        sled.join(Mounted(f"arm_{shaft}_pulley", (shaft, f"{shaft}_pulley"), (0, belt_y, z)))
    pull = round(BELT_WIDTH * BELT_PULL)
    sled.join(Belt("arm_belt", ("motor_pulley", "screw_pulley"), BELT_PITCH, BELT_WIDTH, pull))


def _add_channel(sled: Assembly, rear: float) -> None:
    face = -THICKNESS / 2
    beam = stock.bar("screw_channel", CHANNEL, face - rear, STEEL, colour=SLED)
    sled.add("channel", beam, place((0, face, CHANNEL_Z), BACK))
    sled.join(Welded("channel_root", ("plate", "channel"), throat=4))
    holes = (DRIVE_Z, 0, SCREW_HOLE), (MOTOR_Z, 0, MOTOR_HOLE)
    end = steelwork.plate(
        "end_plate",
        xs=(70, MOTOR_Z + ABOVE_MOTOR),
        ys=(-62, 62),
        thickness=15,
        colour=SLED,
        holes=holes,
        beam=True,
    )
    sled.add("end_plate", end, place((0, rear, 0), UP, up=BACK))
    sled.join(Welded("channel_end", ("end_plate", "channel"), throat=4))
    lug = steelwork.plate(
        "lug",
        xs=(DRIVE_Z - LUG_HALF_WIDTH, CHANNEL_Z - CHANNEL_HEIGHT / 2),
        ys=(-LUG_HALF_WIDTH, LUG_HALF_WIDTH),
        thickness=LUG,
        colour=SLED,
        holes=((DRIVE_Z, 0, BEARING_SEAT),),
        beam=True,
    )
    sled.add("lug", lug, place((0, LUG_Y, 0), UP, up=FRONT))
    sled.join(Welded("lug_weld", ("channel", "lug"), throat=4))


def _add_screw(sled: Assembly, rear: float) -> None:
    driven = (Step(JOURNAL, JOURNAL_OVERHANG + UNIT_LENGTH, fillet=0.3),)
    idle = (Step(BEARING_BORE, LUG, fillet=0.3),)
    screw = bought.ball_screw("arm_spindle", SCREW, driven, LUG_Y - rear - UNIT_LENGTH, idle)
    sled.add("screw", screw, place((0, rear - JOURNAL_OVERHANG, DRIVE_Z), FRONT))
    sled.join(
        BallScrew("arm_screw", ("screw", "arm/nut"), SCREW.diameter, SCREW.lead, SCREW.rating)
    )
    sled.join(
        BearingJoint(
            "arm_screw_bearing", ("screw", "lug"), BEARING, (0, LUG_Y, DRIVE_Z), FRONT, "j6", "H7"
        )
    )
    unit = bought.thrust_unit(bore=JOURNAL, flange=68, length=UNIT_LENGTH)
    sled.add("unit", unit, place((0, rear, DRIVE_Z), FRONT))
    sled.join(Mounted("arm_screw_unit", ("screw", "unit"), (0, rear + UNIT_LENGTH / 2, DRIVE_Z)))
