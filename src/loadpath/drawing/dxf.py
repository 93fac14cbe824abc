"""Sheets and flats as DXF R2010. The solids keep their true size, and the frame is scaled."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.layouts import BaseLayout

from loadpath.drawing.lettering import FONT_FILE, NARROWING, SMALL
from loadpath.drawing.marks import (
    ARROW,
    HATCH_PITCH,
    PENS,
    Arc,
    Dimension,
    Hatch,
    Line,
    Mark,
    Sheet,
    Text,
)

STYLE = "LOADPATH"
OWN_BLOCK, OWN_TEXT_PLACE = 32, 128
TYPES = {"horizontal": 0, "vertical": 0, "diameter": 3, "radius": 4, "x": 6 + 64, "y": 6}
POINTS = {"diameter": ("", "4"), "radius": ("", "4")}  # others have "", "2" and "3"


def sheet_dxf(sheet: Sheet) -> bytes:
    size = 1 / sheet.scale
    with _without_dates():
        document = _document()
        for pen, (width, dashes) in PENS.items():
            layer = document.layers.add(pen.upper(), lineweight=round(100 * width))
            if dashes:
                pattern = [dash * (-1) ** i for i, dash in enumerate(dashes)]
                document.linetypes.add(pen.upper(), [sum(dashes), *pattern])
                layer.dxf.linetype = pen.upper()
        for name in ("TEXT", "DIMENSIONS", "HATCH"):
            document.layers.add(name, lineweight=18)
        document.styles.add(STYLE, font=FONT_FILE, dxfattribs={"width": NARROWING})
        style = {"dimscale": size, "dimtxt": SMALL, "dimasz": ARROW, "dimtxsty": STYLE}
        for decimals in (1, 2):
            numbers = {"dimdec": decimals, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1}
            document.dimstyles.add(f"{STYLE}{decimals}", dxfattribs=style | numbers)
        document.header["$LTSCALE"] = size
        far = sheet.size * size
        document.modelspace().reset_extents((0, 0, 0), (far.real, far.imag, 0))
        document.set_modelspace_vport(far.imag, _xy(far / 2))
        for mark in sheet.marks:
            _add(document.modelspace(), mark.placed(size, 0), size)
        return _bytes(document)


def flat_dxf(layers: Mapping[str, Sequence[Line | Arc]]) -> bytes:
    with _without_dates():
        document = _document()
        for colour, (name, marks) in zip((7, 1), layers.items(), strict=True):
            document.layers.add(name, color=colour)
            for mark in marks:
                _add(document.modelspace(), mark, 1, name)
        return _bytes(document)


@contextmanager
def _without_dates() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _document() -> Drawing:
    return ezdxf.new("R2010", units=ezdxf.units.MM)


def _bytes(document: Drawing) -> bytes:
    for kind in sorted(document.entitydb.dxf_types_in_use()):  # else in the order of a set
        document.classes.add_class(kind)
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def _xy(point: complex) -> tuple[float, float]:
    return round(float(point.real), 5) + 0.0, round(float(point.imag), 5) + 0.0


def _literal(text: str) -> str:
    """Keeps a CAD system from reading codes into a user's words."""
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text.replace("^", "^ "), flags=re.IGNORECASE)
    return re.sub("%{2,}", lambda run: "\N{ZERO WIDTH SPACE}".join(run[0]), text)


def _add(layout: BaseLayout, mark: Mark, size: float, layer: str = "") -> None:
    if isinstance(mark, Dimension):
        _dimension(layout, mark, size)
    elif isinstance(mark, Text):
        settings = {"layer": layer or "TEXT", "style": STYLE, "width": NARROWING}
        start = mark.at + size * (mark.start - mark.at)
        settings |= {"insert": _xy(start), "rotation": 90 * mark.upright}
        layout.add_text(_literal(mark.text), height=mark.height * size, dxfattribs=settings)
    elif isinstance(mark, Hatch):
        hatch = layout.add_hatch(dxfattribs={"layer": "HATCH"})
        hatch.set_pattern_fill("ANSI31", scale=size * HATCH_PITCH / 3.175, angle=mark.angle - 45)
        hatch.dxf.hatch_style = 0
        for ring in mark.rings:
            hatch.paths.add_polyline_path(map(_xy, ring.tolist()), flags=0)
    else:
        _stroke(layout, mark, {"layer": layer or mark.pen.upper()})


def _stroke(layout: BaseLayout, mark: Line | Arc, on: dict[str, str]) -> None:
    if isinstance(mark, Arc):
        circle = _xy(mark.centre), round(mark.radius, 6)
        if mark.sweep > 360 - 1e-6:
            layout.add_circle(*circle, dxfattribs=on)
        else:
            first, last = (round(angle % 360, 7) for angle in (mark.start, mark.start + mark.sweep))
            layout.add_arc(*circle, first, last, dxfattribs=on)
        return
    points = [_xy(point) for point in mark.points.tolist()]
    if mark.pen == "filled":
        layout.add_solid(points, dxfattribs=on)
    elif len(points) == 2:
        layout.add_line(points[0], points[1], dxfattribs=on)
    else:
        closed = points[0] == points[-1]
        layout.add_lwpolyline(points[:-1] if closed else points, "xy", close=closed, dxfattribs=on)


def _dimension(layout: BaseLayout, mark: Dimension, size: float) -> None:
    """A CAD system can measure and redraw it; until then it shows the same marks as the PDF."""
    assert layout.doc
    block = layout.doc.blocks.new_anonymous_block("D")
    parts: list[Mark] = [*mark.marks, mark.label]
    for part in parts:
        _add(block, part, size, "DIMENSIONS")
    names = POINTS.get(mark.kind, ("", "2", "3"))
    corners = Text(mark.label.text, 0, mark.label.anchor, mark.label.upright).extent()
    layout.new_entity(
        "DIMENSION",
        {
            "layer": "DIMENSIONS",
            "dimstyle": f"{STYLE}{mark.decimals}",
            "geometry": block.name,
            "dimtype": TYPES[mark.kind] + OWN_BLOCK + OWN_TEXT_PLACE,
            "text": _literal(re.sub(r"[\\{}]", r"\\\g<0>", mark.template)),
            "text_midpoint": _xy(mark.label.at + size * sum(corners) / 2),
            **({"angle": 90} if mark.kind == "vertical" else {}),
            **{f"defpoint{name}": _xy(p) for name, p in zip(names, mark.points, strict=True)},
        },
    )
