"""The directions and main dimensions that the lift's sub-assemblies share."""

import math

from assemblies.lift_layout.parameters import Lift
from parts.lift import bought

FRONT, BACK, UP, DOWN = (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)
SIDES = {"left": -1, "right": 1}

# The sled
HALF_WIDTH, HEIGHT, THICKNESS = 190.0, 524.0, 50.0  # of its main plate
SIDE, LEDGE = 20.0, 25.0  # thicknesses
SCREW_X, SCREW_Y = 120.0, 90.0
SCREW_CLEARANCE = 6  # of a hole that a ball screw passes through, on its diameter
BUSH_PRESSURE = 75.0  # MPa

# The mast
LOWEST_ARM = 120.0
BASE_BOTTOM, BASE, TOP = 22.5, 35.0, 25.0  # the last two are thicknesses
ROLLER_PLAY = 0.5  # between a roller's end and the web of its channel
POST_X = HALF_WIDTH + SIDE + bought.ROLLER_LENGTH + ROLLER_PLAY  # to the inside of its web
HEADROOM = 30.0

INCH = 25.4  # belts are rated for each inch of width


def post_top(p: Lift) -> float:
    return LOWEST_ARM + p.lift_stroke + HEIGHT + LEDGE + HEADROOM


def circle(radius: float, count: int = 4) -> list[tuple[float, float]]:
    """Off the axes, so that four stand as a square."""
    turns = (math.tau * (i + 0.5) / count for i in range(count))
    return [(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]
