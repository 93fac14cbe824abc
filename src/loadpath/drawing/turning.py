"""What is turned about a part's axis: diameters, fillets, chamfers, threads and keyways."""

import math
from dataclasses import replace

import numpy as np

from loadpath.base.vectors import ORIGIN, X, radii_about_x
from loadpath.catalog.fasteners import thread_form
from loadpath.drawing.finishes import template
from loadpath.drawing.forms import Corner, Wall, axis_index
from loadpath.drawing.lettering import TIMES, figure
from loadpath.drawing.marks import line
from loadpath.drawing.part_views import PartViews
from loadpath.drawing.view import CAMERAS, FRONT, SIDE, Across, Remark, seen
from loadpath.measure.keyways import Keyway
from loadpath.model.features import TOUCH

LONGEST_CHAMFER = 6.0  # mm; a longer cone gets its diameters


def dimension_turning(sheet: PartViews) -> None:
    part = sheet.part
    if not part.turned:
        return
    radius = max((wall.cylinder.diameter / 2 for wall in part.diameters), default=0)
    sheet.centre_lines(sheet.low[0] * X, sheet.high[0] * X, radius)
    for slot in part.keyways:
        _keyway(sheet, slot)
    for wall in part.diameters:
        _diameter(sheet, wall)
    levels = [flat.points[0, 0] for flat in part.forms.flats if axis_index(flat.normal) == 0]
    for corner in part.forms.corners:
        if axis_index(corner.axis) == 0 and np.abs(corner.origin[1:]).max() < TOUCH:
            _corner(sheet, corner, np.array(levels))


def _diameter(sheet: PartViews, wall: Wall) -> None:
    front, own = sheet.views[FRONT], wall.cylinder
    whole = Across(own.start[0], own.end[0], own.diameter, "Ø<>")
    finishes = sheet.finishes(wall)
    front.above += [] if finishes else [whole]
    for finish in finishes:
        start, end = (own if len(finishes) == 1 else finish.length).span(ORIGIN, X)
        words = template(finish, own.hollow, "Ø")
        front.above.append(replace(whole, start=start, end=end, template=words))
        for x in (start, end) if len(finishes) > 1 else ():
            sheet.ordinate(FRONT, 0, np.array([x, -own.diameter / 2, 0]))
        if finish.thread:
            form = thread_form(finish.thread)
            other = form.diameter + form.minor_diameter - own.diameter
            front.marks += (line(start + y, end + y) for y in (0.5j * other, -0.5j * other))
    sheet.done.update(wall.faces)


def _corner(sheet: PartViews, corner: Corner, levels: np.ndarray) -> None:
    xs, radii = corner.profile[:, 0], radii_about_x(corner.profile)
    length, drop = np.ptp(xs[::2]), np.ptp(radii[::2])
    front, tapered = sheet.views[FRONT], not corner.radius and length > LONGEST_CHAMFER
    angle = math.degrees(math.atan2(drop, length))
    size = f"R{figure(corner.radius)}" if corner.radius else f"{figure(length)}{TIMES}{angle:.3g}°"
    if tapered:
        ends = (Across(x, x, 2 * r, "Ø<>") for x, r in zip(xs[::2], radii[::2], strict=True))
        front.above += (end for end in ends if end.diameter > TOUCH)
    else:
        front.above.append(Remark(complex(xs[1], radii[1]), size))
    if tapered or np.abs(xs[::2, None] - levels).min(initial=1) > TOUCH:
        for x, radius in zip(xs[::2], radii[::2], strict=True):
            sheet.ordinate(FRONT, 0, np.array([x, -radius, 0]))
    sheet.done.add(corner.face)


def _keyway(sheet: PartViews, slot: Keyway) -> None:
    middle = sum(slot.straight) / 2
    seats = [
        w.cylinder for w in sheet.part.diameters if w.cylinder.start[0] < middle < w.cylinder.end[0]
    ]
    if not seats:
        return
    seat = min(seats, key=lambda wall: abs(wall.diameter / 2 - slot.floor))
    words, floor = f"KEYWAY {figure(slot.width)} P9", middle * X + slot.floor * slot.direction
    if seat.hollow:
        words += f", {figure(slot.floor + seat.diameter / 2)} +0.2/0 OVER THE BORE"
    else:
        words += f", {figure(seat.diameter / 2 - slot.floor)} +0.2/0 DEEP"
    if not seat.hollow or np.ptp(slot.overall) < seat.length - TOUCH:
        for x in slot.overall:
            sheet.ordinate(FRONT, 0, floor + (x - middle) * X)
    turn = np.angle(seen(CAMERAS[SIDE], slot.direction), deg=True)
    if len({tuple(other.direction.round(3)) for other in sheet.part.keyways}) > 1:
        words += f", AT {figure(round(turn, 3) % 360)}°"
        sheet.has_angles = True
    if seat.hollow:
        sheet.views[SIDE].beside.append(Remark(seen(CAMERAS[SIDE], floor), words))
    else:
        sheet.views[FRONT].above.append(Remark(seen(CAMERAS[FRONT], floor), words))
    edges = set(slot.faces[0].Edges())
    ends = [
        wall for wall in sheet.part.forms.walls if abs(wall.cylinder.diameter - slot.width) < TOUCH
    ]
    sheet.done.update(f for wall in ends for f in wall.faces if edges & set(f.Edges()))
    sheet.done.update(slot.faces)
