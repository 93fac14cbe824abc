"""Parts cut from plate."""

from collections.abc import Sequence

import cadquery as cq

from loadpath.base.errors import InputError, prefixed
from loadpath.catalog import materials
from loadpath.catalog.profiles import plate_thicknesses
from loadpath.model.part import Part
from loadpath.stock.outline import Corner, rounded_wire


def rectangle(length: float, width: float, radius: float = 0) -> list[Corner]:
    """An outline centred on the origin, `length` along x."""
    if not (length > 0 and width > 0):
        raise InputError(f"a rectangle cannot be {length:g} by {width:g}")
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return [(x * length / 2, y * width / 2, radius) for x, y in signs]


def plate(
    name: str,
    outline: Sequence[Corner],
    thickness: float,
    material: str,
    *,
    member: str = "",
    colour: str = Part.colour,
) -> Part:
    """A part that is cut from plate. A corner of its outline is (x, y) or (x, y, radius).

    `outline` in the xy plane, from z = 0 to `thickness`, which must be a stocked one.
    """
    with prefixed(f"part {name}"):
        if thickness not in plate_thicknesses():
            nearest = min(plate_thicknesses(), key=lambda stocked: abs(stocked - thickness))
            raise InputError(f"{thickness:g} mm plate is not stocked; the nearest is {nearest:g}")
        solid = cq.Solid.extrudeLinear(rounded_wire(outline), [], (0, 0, thickness))
    box = solid.BoundingBox()
    return Part(
        name,
        solid,
        materials.material(material),
        description=f"Plate {box.xlen:.0f} x {box.ylen:.0f} x {thickness:g}",
        stock=f"Plate {thickness:g}",
        member=member,
        colour=colour,
    )
