"""The top guides: each a rod in two bushes, which a spring pushes into the ceiling's channel."""

from assemblies.lift_layout.layout import BUSH_PRESSURE, FRONT, ROLLER_PLAY, TOP, UP, post_top
from assemblies.lift_layout.parameters import Lift
from loadpath import Assembly, Bush, Mounted, Spring, Welded, place
from parts.lift import bought, steelwork

GUIDE_HEIGHT, GUIDE_ROD, SPRING_LENGTH = 450.0, 40.0, 110.0
ROD_PROUD = 35.0
BUSH_LENGTH, BUSH_WALL = 40, 5
BUSH_RISE = 8  # of the lower one above the rod's end


def ceiling(p: Lift) -> float:
    """The height of the web of the ceiling's channel."""
    return post_top(p) + TOP + GUIDE_HEIGHT + ROD_PROUD + bought.TOP_ROLLER_LENGTH + ROLLER_PLAY


def add_guide(carriage: Assembly, side: str, x: float, z: float) -> None:
    housing, spring, rod, roller = (
        f"{side}_{name}" for name in ("guide", "spring", "rod", "top_roller")
    )
    length = GUIDE_HEIGHT + ROD_PROUD - SPRING_LENGTH
    for name, part, height in (
        (housing, steelwork.guide_tube(GUIDE_HEIGHT, bore=GUIDE_ROD + 2 * BUSH_WALL), 0),
        (spring, bought.spring(wire=6, coil=32, length=SPRING_LENGTH), 0),
        (rod, steelwork.guide_rod(GUIDE_ROD, length), SPRING_LENGTH),
        (roller, bought.top_roller(), SPRING_LENGTH + length),
    ):
        carriage.add(name, part, place((x, 0, z + height), UP, up=FRONT))
    carriage.join(Welded("guide_foot", ("top_plate", housing), throat=6))
    carriage.join(
        Spring("guide_spring", ("top_plate", spring, rod), free_length=148, coils=11, stress=800)
    )
    for height, still in ((SPRING_LENGTH + BUSH_RISE, False), (GUIDE_HEIGHT - BUSH_LENGTH, True)):
        at = x, 0, z + height
        carriage.join(
            Bush("guide_bush", (rod, housing), at, UP, BUSH_LENGTH, BUSH_PRESSURE, still=still)
        )
    carriage.join(
        Mounted("top_roller_stud", (rod, roller), (x, 0, z + SPRING_LENGTH + length), rated=True)
    )
