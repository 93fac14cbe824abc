"""Rolling bearings as envelopes along the x axis, and the seats that they need."""

from functools import cache

from loadpath.catalog import bearings
from loadpath.catalog.materials import Material, material
from loadpath.model.part import Part
from loadpath.stock.outline import revolved
from loadpath.stock.turned import Step

RING_SHARE = 0.3  # of the section's height, for a ring's face; catalogues leave this to the maker
RELIEF = 0.2  # mm beyond the least chamfer, so that the largest fillet is cleared
STEEL = "#b4bcc4"

KIND_NAMES = {
    "tapered": "Tapered roller",
    "cylindrical": "Cylindrical roller",
    "deep groove": "Deep groove ball",
    "angular": "Angular contact ball",
    "spherical": "Spherical roller",
    "needle": "Needle roller",
}


@cache
def bearing(name: str) -> Part:
    """The envelope of a catalogue bearing, as a bought part.

    From x = 0, which for a tapered or angular bearing is the outer ring's thrust face.
    """
    row = bearings.bearing(name)
    bore, outer, width = row.bore / 2, row.outer / 2, row.width
    inner_face, outer_face = ring_faces(row)
    a = max(row.inner_chamfer or 0, row.shaft_fillet_max or 0) + RELIEF
    b = max(row.outer_chamfer or 0, row.housing_fillet_max or 0) + RELIEF
    start, end, recess = width - row.inner_width, row.outer_width, width / 15
    outline = [(start, bore + a), (start + a, bore), (width - a, bore), (width, bore + a)]
    outline += [(width, inner_face), (width - recess, inner_face), (end - recess, outer_face)]
    outline += [(end, outer_face), (end, outer - b), (end - b, outer), (b, outer), (0, outer - b)]
    outline += [(0, outer_face), (recess, outer_face), (start + recess, inner_face)]
    outline += [(start, inner_face)]
    return Part(
        f"bearing_{row.name}",
        revolved(outline),
        Material("Bearing steel", material("S355").density),
        f"{KIND_NAMES[row.kind]} bearing {row.maker} {row.name}, "
        f"{row.bore:g} x {row.outer:g} x {width:g}",
        source="buy",
        colour=STEEL,
        role="bearing",
    )


def shaft_seat(name: str, extra: float = 0) -> Step:
    """The step under the inner ring, `extra` longer, with the largest fillet that is allowed."""
    row = bearings.bearing(name)
    return Step(row.bore, row.width + extra, row.shaft_fillet_max or 0, name=f"seat {row.name}")


def housing_seat(name: str, extra: float = 0) -> Step:
    """The bore round a bearing's outer ring, `extra` longer, with the largest fillet allowed."""
    row = bearings.bearing(name)
    return Step(row.outer, row.width + extra, row.housing_fillet_max or 0, name=f"seat {row.name}")


def ring_faces(row: bearings.Bearing) -> tuple[float, float]:
    """The outer radius of the inner ring's face, and the inner radius of the outer ring's."""
    height = RING_SHARE * (row.outer - row.bore)
    inner = max(row.bore + height, row.shaft_shoulder_min or 0, row.shaft_shoulder_max or 0)
    shoulder = row.housing_shoulder_min or row.housing_shoulder_max or row.outer
    return inner / 2, min(row.outer - height, shoulder) / 2
