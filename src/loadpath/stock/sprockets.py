"""Sprockets with the teeth of ISO 606."""

import cmath
import math
from collections.abc import Iterator

import cadquery as cq

from loadpath.base.errors import InputError
from loadpath.catalog import materials
from loadpath.catalog.chains import chain_size
from loadpath.formulas.chains import ToothGap, pitch_diameter, tooth_width
from loadpath.measure.shafts import rod
from loadpath.model.part import Part
from loadpath.stock.bearings import STEEL

TEETH = range(9, 151)


def sprocket(
    name: str, chain: str, teeth: int, bore: float, hub: float, length: float, material: str = "C45"
) -> Part:
    """A bought sprocket with the teeth of ISO 606.

    A bought one, with its teeth centred on x = 0 and a `hub` up to `length` from their back.
    """
    size = chain_size(chain)
    if teeth not in TEETH:
        raise InputError(f"part {name}: a sprocket has {TEETH[0]} to {TEETH[-1]} teeth")
    width = round(tooth_width(size.pitch, size.inner_width), 1)
    under_plates = size.pitch / math.tan(math.pi / teeth) - 1.05 * size.plate_height - 1
    if not (0 < bore < hub <= under_plates and length > width):
        raise InputError(
            f"part {name}: its hub must be longer than {width:g}, wider than its bore, and at "
            f"most {under_plates:.0f} across to clear the chain"
        )
    arcs = _arcs(ToothGap(teeth, size.pitch, size.roller))
    outline = cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(*((-width / 2, p.real, p.imag) for p in arc)) for arc in arcs
    )
    boss, hole = rod(width / 2, length - width / 2, hub), rod(-width, length, bore)
    solid = cq.Solid.extrudeLinear(outline, [], (width, 0, 0)).fuse(boss).cut(hole).clean()
    description = (
        f"Sprocket ISO 606 {size.name}, {teeth} teeth, bore {bore:g}, hub {hub:g} x {length:g}"
    )
    return Part(name, solid, materials.material(material), description, source="buy", colour=STEEL)


def _arcs(gap: ToothGap) -> Iterator[tuple[complex, ...]]:
    """Flank, seat, flank and tip of each tooth, as three points in the complex plane."""
    centre, tip = pitch_diameter(gap.teeth, gap.pitch) / 2, gap.tip_diameter / 2
    outward = -cmath.exp(-0.5j * math.radians(gap.seat_angle))
    foot = centre + gap.seat_radius * outward
    pivot = foot + gap.flank_radius * outward
    cosine = (tip**2 + abs(pivot) ** 2 - gap.flank_radius**2) / (2 * tip * abs(pivot))
    top = cmath.rect(tip, cmath.phase(pivot) - math.acos(cosine))
    chord = (foot + top) / 2 - pivot
    flank = foot, pivot + gap.flank_radius * chord / abs(chord), top
    step = cmath.exp(2j * math.pi / gap.teeth)
    tooth = (
        [point.conjugate() for point in reversed(flank)],
        (foot.conjugate(), centre - gap.seat_radius, foot),
        flank,
        (top, tip * cmath.sqrt(step), top.conjugate() * step),
    )
    for i in range(gap.teeth):
        yield from (tuple(point * step**i for point in arc) for arc in tooth)
