"""The turning rollers, their housings, and what several parts of the machine share."""

from dataclasses import replace

import cadquery as cq

from loadpath import Part, bearing, material, stock
from loadpath.stock import Step

STEEL = "S355"
FRAME, PUSHER, BRIGHT, URETHANE = "#2d5f8f", "#e0a526", "#b4bcc4", "#b5482f"

BARREL, COVERED = 290.0, 310.0
BEARING = bearing("23026")
OVERHANG = 195.0  # from the barrel to the middle of a bearing
SHOULDER = 158.0  # from the barrel to the end of the journal
SEAT_END = OVERHANG + BEARING.width / 2
NUT_LENGTH, RING = 21.0, 160.0
HOUSING_WIDTH, HOUSING_HEIGHT, FOOT = 60.0, 485.0, 25.0
GUSSET = 120.0
COVER, COVER_BOLTS = 12.0, 240.0


def roller(length: float, journal: float, fillet: float) -> Part:
    """Centred, with the end for its gearmotor towards +x."""
    half = [
        Step(journal, SHOULDER, fillet),
        Step(BEARING.bore, SEAT_END - 1 - SHOULDER, fillet=2),
        Step(diameter=125, length=NUT_LENGTH + 4, fillet=2, thread="M125x2"),
    ]
    drive = Step(diameter=115, length=160, fillet=5, name="drive")
    steps = [*half[::-1], Step(BARREL, length), *half, drive]
    part = stock.shaft("roller", steps, STEEL, colour=BRIGHT)
    shift = length / 2 + sum(step.length for step in half)
    x, y, z = map(float, part.faces["drive"])
    solid = part.solid.translate(cq.Vector(-shift, 0, 0))
    return replace(part, solid=solid, faces={"drive": (x - shift, y, z)})


def covering(name: str, core: float, outside: float, length: float) -> Part:
    """Cast on its roller. It is taken to be as dense as rubber."""
    tube = stock.round_bar(name, outside, length, "rubber", bore=core, colour=URETHANE)
    description = f"Urethane covering {core:g} to {outside:g}, {length:g} long"
    urethane = replace(tube.material, name="Urethane")
    return replace(tube, material=urethane, description=description, stock="", source="buy")


def abutment_ring(journal: float, length: float) -> Part:
    """From the bearing's face, back over the end of the journal."""
    seat = OVERHANG - BEARING.width / 2 - SHOULDER
    bore = [Step(BEARING.bore, seat, chamfer=2.2), Step(journal, length - seat)]
    return stock.turned("abutment_ring", [Step(RING, length)], STEEL, bore=bore, colour=BRIGHT)


def lock_nut() -> Part:
    outline = [(0, 65.1), (0, RING / 2), (NUT_LENGTH, RING / 2), (NUT_LENGTH, 62.5), (2, 62.5)]
    solid = stock.revolved([*outline, (2, 65.1)])
    return Part("lock_nut", solid, material("C45"), "Lock nut M125x2", source="buy", colour=BRIGHT)


def housing() -> Part:
    """It stands along its x from the top of its foot, and its bore lies along z."""
    height, radius = HOUSING_HEIGHT - FOOT, COVER_BOLTS / 2 + 20
    outline: list[tuple[float, ...]] = [(0, 110), (0, -110), (height - radius, -radius)]
    outline += [(height + radius, -radius, radius), (height + radius, radius, radius)]
    outline += [(height - radius, radius)]
    plate = stock.plate("housing", outline, HOUSING_WIDTH, STEEL, member="housing", colour=FRAME)
    return bored(plate, (height, 0, BEARING.outer))


def cover(locating: bool) -> Part:
    """From the housing's face outward. A locating one has a spigot up to the outer ring."""
    depth = (HOUSING_WIDTH - BEARING.width) / 2 if locating else 1
    bore, spigot, rim = RING / 2 + 1, BEARING.outer / 2, COVER_BOLTS / 2 + 15
    outline = [(0, bore), (COVER, bore), (COVER, rim), (0, rim), (0, spigot), (-depth, spigot)]
    outline += [(-depth, spigot - 8), (0, spigot - 8)]
    return Part(
        "locating_cover" if locating else "floating_cover",
        stock.revolved(outline),
        material(STEEL),
        f"Bearing cover {2 * rim:g} x {COVER + depth:g}",
        f"Plate {COVER + 4:g}",
        colour=FRAME,
    )


def base_plate(thickness: float) -> Part:
    """With holes for four M20 anchors."""
    outline = stock.rectangle(length=280, width=280, radius=10)
    plate = stock.plate("base_plate", outline, thickness, STEEL, colour=FRAME)
    return bored(plate, *((x, y, 22) for x in (-110, 110) for y in (-110, 110)))


def gusset(thickness: float) -> Part:
    corners = [(0, 0), (GUSSET, 0), (GUSSET, 15), (15, GUSSET), (0, GUSSET)]
    return stock.plate("gusset", corners, thickness, STEEL, colour=FRAME)


def cylinder_lug(rise: float, thickness: float) -> Part:
    """From its welded edge at x = 0 to a pin at `rise`."""
    outline = [(0, 26), (0, -26), (rise + 20, -26, 14), (rise + 20, 26, 14)]
    name = "cylinder_lug"
    return stock.plate(name, outline, thickness, STEEL, member=name, colour=FRAME)


def bored(plate: Part, *holes: tuple[float, ...]) -> Part:
    """Each hole has x, y, a diameter, and optionally the z that it starts and ends at."""
    tools = [
        cq.Solid.makeCylinder(diameter / 2, end - start, (x, y, start))
        for x, y, diameter, start, end, *_ in ((*hole, -100, 100) for hole in holes)
    ]
    return replace(plate, solid=plate.solid.cut(*tools))
