"""Gears and splines on a part's sheet: their lines of ISO 2203, and their data."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.base.vectors import X
from loadpath.drawing.blank import rings_of
from loadpath.drawing.lettering import figure
from loadpath.drawing.marks import Arc, Pen, line
from loadpath.drawing.panels import Panel, table
from loadpath.drawing.part_views import PartViews
from loadpath.drawing.view import FRONT, SIDE, Remark
from loadpath.measure.teeth import ToothRing
from loadpath.model.finishes import Mate
from loadpath.model.part import Part

SPLINE_ANGLE = 30  # degrees, DIN 5480
SPAN_TOLERANCE = 0.04  # mm, towards more backlash


def pressure_angle(ring: ToothRing, meshing: list[Mate]) -> float:
    """The flanks fix only the base pitch. With no mate, the angle gives the roundest module."""
    if mates := _mates(ring, meshing):
        return mates[0].pressure_angle
    modules = {angle: 20 * ring.toothing.module(angle) for angle in (20, SPLINE_ANGLE, 25, 14.5)}
    return min(modules, key=lambda angle: round(abs(modules[angle] - round(modules[angle])), 2))


def draw_teeth(sheet: PartViews, meshing: list[Mate]) -> shapely.Geometry:
    """Gives what a section leaves unhatched."""
    front, bands = sheet.views[FRONT], []
    root_pen: Pen = "outline" if sheet.part.sectioned else "thin"
    for number, ring in enumerate(rings_of(sheet.part.part), start=1):
        teeth = ring.toothing
        start, end = sorted(sheet.part.shown.to_world(x * X)[0] for x in (ring.start, ring.end))
        pitch = teeth.module(pressure_angle(ring, meshing)) * teeth.count / 2
        tip, root, beyond = teeth.tip_diameter / 2, teeth.root_diameter / 2, teeth.depth / 2
        for side in (1j, -1j):
            front.marks.append(line(start + side * root, end + side * root, pen=root_pen))
            ends = start - beyond + side * pitch, end + beyond + side * pitch
            front.marks.append(line(*ends, pen="centre"))
            bands.append(shapely.box(start, side.imag * root, end, side.imag * tip))
        sheet.views[SIDE].marks.append(Arc(0, pitch, "centre"))
        along = start + (0.8 if teeth.internal else 0.2) * (end - start)
        front.above.append(Remark(complex(along, tip), f"TEETH {number}"))
    return shapely.union_all(bands)


def tooth_tables(part: Part, meshing: list[Mate]) -> list[Panel]:
    columns = [dict(_data(ring, meshing)) for ring in rings_of(part)]
    panels = []
    for first in range(0, len(columns), 3):
        some = columns[first : first + 3]
        headings = {f"TEETH {first + i + 1}": 120 / len(some) for i in range(len(some))}
        rows = ([name, *(column[name] for column in some)] for name in some[0])
        panels += table({"Involute spur teeth": 60, **headings}, rows)
    return panels


def _mates(ring: ToothRing, meshing: list[Mate]) -> list[Mate]:
    return [m for m in meshing if m.ring == (ring.part, ring.start, ring.toothing.internal)]


def _data(ring: ToothRing, meshing: list[Mate]) -> Iterator[tuple[str, str]]:
    teeth, angle = ring.toothing, pressure_angle(ring, meshing)
    module, (over, span) = teeth.module(angle), teeth.span()
    yield "Number of teeth", f"{teeth.count}, {'internal' if teeth.internal else 'external'}"
    yield "Module", figure(module, 4)
    yield "Pressure angle", f"{angle:g}°"
    yield "Profile shift as cut (ISO 21771)", figure(teeth.shift(angle), 3)
    yield "Reference diameter", figure(module * teeth.count, 3)
    yield "Base diameter", figure(teeth.base_diameter, 3)
    yield "Tip diameter", figure(teeth.tip_diameter)
    yield "Root diameter", figure(teeth.root_diameter)
    yield "Involute to diameter", figure(teeth.form_diameter, 1)
    yield "Face width", figure(ring.width)
    limits = f"+{SPAN_TOLERANCE}/0" if teeth.internal else f"0/-{SPAN_TOLERANCE}"
    unit = "gaps" if teeth.internal else "teeth"
    yield "Span, backlash included", f"{span:.3f} {limits} over {over} {unit}"
    others = [
        f"{mate.name}, {mate.count} teeth, at {figure(np.abs(mate.distance), 3)}"
        for mate in _mates(ring, meshing)
    ]
    yield "Meshes with", "; ".join(others) or "-"
