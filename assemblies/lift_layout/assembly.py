"""The whole lift, put together from its parameters."""

from assemblies.lift_layout import wheels
from assemblies.lift_layout.guides import ceiling
from assemblies.lift_layout.layout import FRONT, POST_X, SIDES
from assemblies.lift_layout.mast import add_mast
from assemblies.lift_layout.parameters import Lift
from assemblies.lift_layout.sled import TUBE_ENDS
from loadpath import GRAVITY, Assembly, Rolling, Screwed, Sliding, Welded, place, require
from parts.lift import bought
from parts.lift.steelwork import POST_HEIGHT, POST_WEB

RAIL_WIDTH, RAIL_HEIGHT = 80.0, 20.0
RUN_OFF = 720.0  # of rail and channel, beyond the middle of the carriage at its limits
WHEEL_RATING, WHEEL_SIDE_RATING = 2500 * GRAVITY, 2400.0  # N
TOP_ROLLER_RATING = 9400.0  # N
ROLL_CLEAR = 160.0  # in front of the posts' middle
LEAST_ARM_WALL = 8
TORQUE_SCREW_X, TORQUE_SCREW_Z = 25, 18  # from the post's web, and from the torque arm's middle


def assemble(p: Lift) -> Assembly:
    require(
        p.arm_bore <= p.arm_outer_diameter - 2 * LEAST_ARM_WALL,
        "arm_bore",
        "it leaves the arm too thin a wall",
    )
    require(p.overhang < p.roll_width / 2, "overhang", "the roll would tip off the arm")
    fits = p.arm_reach + p.overhang - p.roll_width >= max(ROLL_CLEAR, TUBE_ENDS[1])
    require(fits, "arm_reach", "the roll does not fit on the arm")
    lift, carriage = Assembly(), Assembly()
    lift.add("carriage", carriage)
    add_mast(carriage, p)
    length, start = p.rail_travel + 2 * RUN_OFF, -p.rail_travel / 2 - RUN_OFF
    lift.add("rail", bought.floor_rail(length, RAIL_WIDTH, RAIL_HEIGHT), place((start, 0, 0)))
    lift.add("ceiling", bought.ceiling_channel(length), place((start, 0, ceiling(p)), up=FRONT))
    lift.allow(Sliding("carriage", "carriage", (1, 0, 0), (-p.rail_travel / 2, p.rail_travel / 2)))

    height = RAIL_HEIGHT + bought.WHEEL_RADIUS
    for side, way in SIDES.items():
        truck, x = f"{side}_truck", way * (POST_X + POST_WEB)
        carriage.add(truck, wheels.truck(driven=way > 0), place((x, 0, height), (way, 0, 0)))
        carriage.join(Welded("pad_weld", (f"{side}_post", f"{truck}/pad"), throat=6))
        front, rear = ("large_wheel", "small_wheel")[::way]
        for name, wheel in (("wheel", front), ("rear_wheel", rear)):
            parts = "rail", f"carriage/{truck}/{wheel}"
            lift.join(Rolling(name, parts, WHEEL_RATING, WHEEL_SIDE_RATING, grips=True))
        lift.join(
            Rolling("top_roller", ("ceiling", f"carriage/{side}_top_roller"), TOP_ROLLER_RATING)
        )
    z = height + wheels.ARM_HEIGHT
    screws = [
        (POST_X - TORQUE_SCREW_X, -POST_HEIGHT / 2, z + dz)
        for dz in (-TORQUE_SCREW_Z, TORQUE_SCREW_Z)
    ]
    carriage.join(Screwed("torque_arm", ("right_truck/motor", "right_post"), screws, FRONT, "M10"))
    return lift
