"""Envelopes of a bought cylinder's barrel and rod. Their proportions are assumed."""

from dataclasses import dataclass

import cadquery as cq

from loadpath.base.errors import InputError
from loadpath.catalog.materials import material
from loadpath.model.part import Part
from loadpath.stock.bearings import STEEL
from loadpath.stock.outline import revolved, rounded_wire

WALL, CAP, PISTON, GLAND = 0.075, 0.25, 0.45, 0.55  # of the bore
NECK = 1.75  # pin diameters from a pin to the barrel, or to the rod


@dataclass(frozen=True)
class Eye:
    """An end for a `pin`, `width` long on it. With a `gap` it is a fork.

    `neck` is from the pin to the barrel or the rod, if that is more than usual.
    """

    pin: float
    width: float
    gap: float = 0
    neck: float = 0

    @property
    def reach(self) -> float:
        return max(self.neck, NECK * self.pin)

    def __post_init__(self) -> None:
        if not (self.pin > 0 and 0 <= self.gap < self.width):
            raise InputError("an eye needs a pin, and a width over its gap")

    def __str__(self) -> str:
        form = (
            f"fork {self.width:g} with a gap of {self.gap:g}" if self.gap else f"eye {self.width:g}"
        )
        return f"{form} for a {self.pin:g} pin"

    def solid(self) -> cq.Shape:
        """About a pin along z through the origin, and as long as its neck along x."""
        r, neck = self.pin, self.reach
        outline = rounded_wire([(neck, -r), (neck, r), (-r, r, r), (-r, -r, r)])
        block = cq.Solid.extrudeLinear(outline, [], (0, 0, self.width))
        block = block.translate((0, 0, -self.width / 2))
        if not self.gap:
            return block
        return block.cut(
            cq.Solid.makeBox(neck + 1.75 * r, 4 * r, self.gap, (-2 * r, -2 * r, -self.gap / 2))
        )


def cylinder_parts(
    name: str, bore: float, rod: float, stroke: float, closed: float, eyes: tuple[Eye, Eye]
) -> tuple[Part, Part]:
    """Each has its pin at the origin, and lies along x towards the other's."""
    if not (0 < rod < bore and stroke > 0):
        raise InputError(f"cylinder {name} needs a stroke, and a rod that is thinner than its bore")
    back, front = (eye.reach for eye in eyes)
    floor = back + CAP * bore
    ceiling = floor + PISTON * bore + stroke
    end = ceiling + GLAND * bore
    if not closed >= end + front + 1:
        raise InputError(f"cylinder {name} is at least {end + front + 1:.0f} long when closed")
    inside, outside, shank = bore / 2, bore * (0.5 + WALL), rod / 2
    tube = [(back, 0), (back, outside), (end, outside), (end, shank), (ceiling, shank)]
    tube += [(ceiling, inside), (floor, inside), (floor, 0)]
    crown = closed - floor
    skirt = crown - PISTON * bore
    ram = [(front, 0), (front, shank), (skirt, shank), (skirt, inside), (crown, inside), (crown, 0)]
    label = f"Cylinder {bore:g}/{rod:g}, stroke {stroke:g}, {closed:.0f} between pins when closed"
    barrel, ram_part = (
        Part(
            f"{name}_{half}",
            revolved(outline).fuse(eye.solid()).clean(),
            material(steel),
            f"{label}: its {half}, with {'a' if eye.gap else 'an'} {eye}",
            source="buy",
            colour=colour,
        )
        for half, outline, eye, steel, colour in (
            ("barrel", tube, eyes[0], "S355", "#2b2f33"),
            ("rod", ram, eyes[1], "C45", STEEL),
        )
    )
    return barrel, ram_part
