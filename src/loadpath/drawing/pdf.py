"""Sheets as PDF, with real text."""

import io
import math
from collections.abc import Sequence

import numpy as np
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import FILL_EVEN_ODD, Canvas

from loadpath.drawing.lettering import CAPITALS, NARROWING, font, one_line
from loadpath.drawing.marks import (
    HATCH_PITCH,
    PENS,
    Arc,
    Dimension,
    Hatch,
    Line,
    Mark,
    Pen,
    Points,
    Sheet,
    Text,
    box_of,
)


def pdf(title: str, sheets: Sequence[Sheet]) -> bytes:
    file = io.BytesIO()
    canvas = Canvas(file, invariant=True, initialFontName=font())
    canvas.setTitle(one_line(title))
    canvas.setCreator("loadpath")
    canvas.setAuthor("loadpath")
    canvas.setSubject("Drawings")
    for number, sheet in enumerate(sheets):
        canvas.setPageSize((sheet.size.real * mm, sheet.size.imag * mm))
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(sheet.name, str(number))
        canvas.scale(mm, mm)
        canvas.setLineJoin(1)
        canvas.setLineCap(1)
        _draw(canvas, sheet.marks)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _draw(canvas: Canvas, marks: Sequence[Mark]) -> None:
    plain = [p for m in marks for p in ([*m.marks, m.label] if isinstance(m, Dimension) else [m])]
    _take(canvas, "thin")
    for hatch in (mark for mark in plain if isinstance(mark, Hatch)):
        _hatch(canvas, hatch)
    for pen in PENS:
        _take(canvas, pen)
        own = [mark for mark in plain if isinstance(mark, Line | Arc) and mark.pen == pen]
        # Thousands of points go in many times faster as one literal.
        end = " f" if pen == "filled" else " S"
        canvas.addLiteral("\n".join(_path(m.points) + end for m in own if isinstance(m, Line)))
        for arc in (mark for mark in own if isinstance(mark, Arc)):
            low, high = (arc.centre + sign * arc.radius * (1 + 1j) for sign in (-1, 1))
            canvas.arc(low.real, low.imag, high.real, high.imag, arc.start, arc.sweep)
    for text in (mark for mark in plain if isinstance(mark, Text)):
        way, start, writer = complex(text.way), text.start, canvas.beginText()
        writer.setFont(font(), text.height / CAPITALS)
        along = NARROWING * way
        writer.setTextTransform(along.real, along.imag, -way.imag, way.real, start.real, start.imag)
        writer.textOut(text.text)
        canvas.drawText(writer)


def _take(canvas: Canvas, pen: Pen) -> None:
    canvas.setLineWidth(PENS[pen][0])
    canvas.setDash(list(PENS[pen][1]))


def _path(points: Points) -> str:
    steps = [f"{point.real:.2f} {point.imag:.2f}" for point in points.tolist()]
    return f"{steps[0]} m {' l '.join(steps[1:])} l"


def _hatch(canvas: Canvas, hatch: Hatch) -> None:
    canvas.saveState()
    path = canvas.beginPath()
    for first, *rest in hatch.rings:
        path.moveTo(first.real, first.imag)
        for point in rest:
            path.lineTo(point.real, point.imag)
        path.close()
    canvas.clipPath(path, stroke=0, fillMode=FILL_EVEN_ODD)
    box, way = box_of([hatch]), np.exp(1j * math.radians(hatch.angle))
    middle, reach = box.middle / way, abs(box.size) / 2
    first, last = (round((middle.imag + sign * reach) / HATCH_PITCH) for sign in (-1, 1))
    for level in HATCH_PITCH * np.arange(first, last + 1):
        canvas.addLiteral(
            _path(way * (middle.real + np.array([-reach, reach]) + 1j * level)) + " S"
        )
    canvas.restoreState()
