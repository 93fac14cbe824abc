"""The two screws that lift the sled, with their brakes, and the motor and belt that turn them."""

from assemblies.lift_layout.layout import (
    BASE,
    BASE_BOTTOM,
    DOWN,
    FRONT,
    INCH,
    SCREW_Y,
    TOP,
    UP,
    circle,
    post_top,
)
from assemblies.lift_layout.parameters import Lift
from loadpath import (
    Assembly,
    BallScrew,
    BearingJoint,
    Belt,
    Bolted,
    Mounted,
    Screwed,
    Welded,
    place,
)
from loadpath.stock import Step
from parts.lift import bought, steelwork
from parts.lift.steelwork import MAST

JOURNAL, TOP_JOURNAL = 25, 20  # the second is in the bearing, the pulley and the brake
SCREW_LIFT = 5  # of its lower end above the base plate
UNIT_HEIGHT = 60.0
BEARING, BEARING_WIDTH = "6004", 12

BELT_PITCH = 5
BELT_PULL = 712 / INCH  # N for each mm of width, at that pitch
BELT_RISE = 28  # of its lower edge above the top plate

BRAKE_TORQUE = 32.0  # Nm
BRAKE_GAP, BRAKE_LENGTH = 5, 50  # the first is above the belt
BRAKE_SCREW_X, BRAKE_SCREW_Y = 20, 83  # from the screw's axis

MOTOR_Y = -260.0
MOTOR_SHAFT, SHAFT_PROUD = 24, 2  # its diameter, and its end above the belt
BRACKET_START, BRACKET_END = 30, 105  # behind the middle of the posts, and behind the motor's axis
BRACKET_HOLE = 40


def add_screw(carriage: Assembly, p: Lift, side: str, x: float) -> None:
    size, floor, top = bought.SCREWS[p.lift_screw], BASE_BOTTOM + BASE, post_top(p)
    screw, unit, pulley, brake = (f"{side}_{name}" for name in ("screw", "unit", "pulley", "brake"))
    bearing, belt = top + TOP - BEARING_WIDTH, _belt_height(p)
    brake_height = belt + p.lift_belt / 2 + BRAKE_GAP - top - TOP
    foot = (Step(JOURNAL, UNIT_HEIGHT - SCREW_LIFT, fillet=0.5),)
    head = (
        Step(JOURNAL, bearing - top, fillet=1),
        Step(TOP_JOURNAL, BEARING_WIDTH + brake_height + BRAKE_LENGTH, fillet=0.6),
    )
    part = bought.ball_screw("lift_spindle", size, foot, top - floor - UNIT_HEIGHT, head)
    carriage.add(screw, part, place((x, SCREW_Y, floor + SCREW_LIFT), UP, up=FRONT))
    carriage.join(
        BallScrew("lift_screw", (screw, f"sled/{side}_nut"), size.diameter, size.lead, size.rating)
    )

    part = bought.thrust_unit(bore=JOURNAL, flange=106, length=UNIT_HEIGHT)
    carriage.add(unit, part, place((x, SCREW_Y, floor), UP, up=FRONT))
    carriage.join(Mounted("thrust_unit", (screw, unit), (x, SCREW_Y, floor + UNIT_HEIGHT / 2)))
    screws = [(x + dx, SCREW_Y + dy, floor) for dx, dy in circle(radius=41.5)]
    carriage.join(Screwed("unit_screws", (unit, "base_plate"), screws, DOWN, "M8"))
    carriage.join(
        BearingJoint(
            "screw_bearing", (screw, "top_plate"), BEARING, (x, SCREW_Y, bearing), UP, "j6", "H7"
        )
    )

    part = bought.pulley(teeth=72, pitch=BELT_PITCH, width=p.lift_belt, bore=TOP_JOURNAL)
    carriage.add(pulley, part, place((x, SCREW_Y, belt), UP, up=FRONT))
    carriage.join(Mounted("screw_pulley", (screw, pulley), (x, SCREW_Y, belt)))
    part = bought.brake(brake_height, BRAKE_TORQUE)
    carriage.add(brake, part, place((x, SCREW_Y, top + TOP), UP, up=FRONT))
    screws = [
        (x + dx, SCREW_Y + BRAKE_SCREW_Y, top + TOP) for dx in (-BRAKE_SCREW_X, BRAKE_SCREW_X)
    ]
    carriage.join(Screwed("brake_screws", ("top_plate", brake), screws, UP, "M10"))


def add_motor(carriage: Assembly, p: Lift) -> None:
    z, belt = post_top(p) + TOP, _belt_height(p)
    bracket = steelwork.plate(
        "motor_bracket",
        xs=(BRACKET_START, BRACKET_END - MOTOR_Y),
        ys=(-100, 100),
        thickness=15,
        colour=MAST,
        holes=((-MOTOR_Y, 0, BRACKET_HOLE),),
        beam=True,
    )
    carriage.add("motor_bracket", bracket, place((0, 0, z), (0, -1, 0)))
    carriage.join(Welded("motor_bracket", ("top_plate", "motor_bracket"), throat=5))
    shaft = MOTOR_SHAFT, belt + p.lift_belt / 2 + SHAFT_PROUD - z
    motor = bought.motor("lift_motor", p.lift_power, flange=200, body=(140, 290), shaft=shaft)
    carriage.add("motor", motor, place((0, MOTOR_Y, z), UP, up=FRONT))
    bolts = [(dx, MOTOR_Y + dy, z) for dx, dy in circle(radius=82.5)]
    carriage.join(Bolted("motor_bolts", ("motor_bracket", "motor"), bolts, DOWN, "M10"))
    pulley = bought.pulley(teeth=22, pitch=BELT_PITCH, width=p.lift_belt, bore=MOTOR_SHAFT)
    carriage.add("motor_pulley", pulley, place((0, MOTOR_Y, belt), UP, up=FRONT))
    carriage.join(Mounted("motor_pulley", ("motor", "motor_pulley"), (0, MOTOR_Y, belt)))
    pulleys, pull = ("motor_pulley", "right_pulley", "left_pulley"), round(p.lift_belt * BELT_PULL)
    carriage.join(Belt("lift_belt", pulleys, BELT_PITCH, p.lift_belt, pull))


def _belt_height(p: Lift) -> float:
    return post_top(p) + TOP + BELT_RISE + p.lift_belt / 2
