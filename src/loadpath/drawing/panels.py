"""Tables, notes and the title block: all of one width, with their lower left corner at zero."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from loadpath.drawing.lettering import LARGE, SMALL, wrapped
from loadpath.drawing.marks import Arc, Box, Mark, Text, line, shifted

WIDTH = 180.0  # mm, as ISO 7200's title block
TITLE_HEIGHT = 40.0
TALLEST = 110.0  # past which a table goes on in another panel
LEADING, PAD = 4.2, 1.2
MOST_LINES = 20  # in one cell


@dataclass(frozen=True, eq=False)
class Panel:
    height: float
    marks: Sequence[Mark]


@dataclass(frozen=True)
class Title:
    name: str
    kind: str
    machine: str
    item: str
    quantity: int
    mass: float
    tolerances: str
    material: str = ""
    stock: str = ""


def table(columns: dict[str, float], rows: Iterable[Sequence[object]]) -> list[Panel]:
    """`columns` has each heading's share of the width."""
    widths = [WIDTH * share / sum(columns.values()) for share in columns.values()]
    head = _row(list(columns), widths)
    chunks: list[list[Panel]] = []
    for row in (_row(cells, widths) for cells in rows):
        if not chunks or sum(panel.height for panel in (*chunks[-1], row)) > TALLEST:
            chunks.append([head])
        chunks[-1].append(row)
    return [_stacked(chunk) for chunk in chunks]


def notes(texts: Iterable[str]) -> list[Panel]:
    return table({"": 7, "Notes": 173}, enumerate(dict.fromkeys(filter(None, texts)), start=1))


def _row(cells: Sequence[object], widths: list[float]) -> Panel:
    texts = [wrapped(str(c), w - 2 * PAD, MOST_LINES) for c, w in zip(cells, widths, strict=True)]
    height = LEADING * max(1, *map(len, texts)) + PAD
    marks: list[Mark] = [line(0, WIDTH)]
    for i, lines in enumerate(texts):
        left = sum(widths[:i])
        marks.append(line(left, left + 1j * height))
        for number, text in enumerate(lines):
            marks.append(
                Text(text, complex(left + PAD, height - PAD / 2 - LEADING * (number + 0.5)))
            )
    return Panel(height, marks)


def _stacked(rows: list[Panel]) -> Panel:
    marks: list[Mark] = []
    level = 0.0
    for row in reversed(rows):
        marks += shifted(row.marks, 1j * level)
        level += row.height
    under_head = 1j * (level - rows[0].height)
    marks.append(line(under_head, under_head + WIDTH, pen="outline"))
    return Panel(level, [*marks, Box(0, complex(WIDTH, level)).outline("outline")])


def title_block(title: Title, scale: str, size: str, sheet: str) -> Iterator[Mark]:
    mass = f"{title.mass:.0f}" if title.mass >= 100 else f"{title.mass:.3g}"
    rows = (
        [
            ("Material", title.material, 40),
            ("Stock", title.stock, 60),
            ("Quantity per machine", str(title.quantity), 40),
            ("Mass of one", f"{mass} kg", 40),
        ],
        [("Title", title.name, 130), ("Kind", title.kind, 30), ("Item", title.item, 20)],
        [
            ("Machine", title.machine, 70),
            ("General tolerances", title.tolerances, 40),
            ("Scale", scale, 20),
            ("Units", "mm", 20),
        ],
        [
            ("Drawn by", "loadpath", 25),
            ("Approved by", "", 60),
            ("Date", "", 25),
            ("Size", size, 20),
            ("Sheet", sheet, 20),
        ],
    )
    for number, row in enumerate(rows, start=1):
        corner = 1j * (TITLE_HEIGHT - 10 * number)
        for heading, value, width in row:
            yield Box(corner, corner + width + 10j).outline("thin")
            yield Text(heading, corner + PAD + 8.2j, height=1.8)
            height = LARGE if heading in ("Title", "Item") else SMALL
            for text in wrapped(value, width - 2 * PAD, 1, height):
                yield Text(text, corner + PAD + 3.2j, height=height)
            corner += width
    yield from shifted(_first_angle(), 165 + 10j)
    yield Box(0, complex(WIDTH, TITLE_HEIGHT)).outline("frame")


def _first_angle() -> Iterator[Mark]:
    """The symbol of ISO 5456-2."""
    yield line(-11 - 2j, -11 + 2j, -2 + 4j, -2 - 4j, -11 - 2j, pen="outline")
    yield from (Arc(6, 2, "outline"), Arc(6, 4, "outline"))
    yield from (line(-13, 12, pen="centre"), line(6 - 5.5j, 6 + 5.5j, pen="centre"))
