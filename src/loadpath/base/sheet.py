"""Reading a small CSV file however a spreadsheet or an editor has saved it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path

from loadpath.base.errors import InputError
from loadpath.base.files import read_text

HEADER_WITHIN = 20  # lines; a title may stand above it
SEPARATORS = ",;\t|"

Row = dict[str, str]


def read_sheet(path: Path, needed: Sequence[str], optional: Sequence[str]) -> dict[int, Row]:
    """The rows under the header, trimmed, by the line that each starts on."""
    lines = lines_of(path)
    above, separator, header = _header(path, lines, needed)
    known = [*needed, *optional]
    for name in filter(None, header):
        if name in known:
            if header.count(name) > 1:
                raise InputError(f"{path}, line {above}: the column {name} is there twice")
        elif meant := get_close_matches(name, set(known) - set(header), n=1, cutoff=0.8):
            raise InputError(f"{path}, line {above}: name the column {name!r} {meant[0]!r}")
    rows = {}
    for line, cells in records(path, lines, above, separator):
        if any(cells[len(header) :]):
            raise InputError(f"{path}, line {line}: {too_many_cells(separator)}")
        if any(cells) and list(map(heading, cells)) != header:
            rows[line] = dict.fromkeys(known, "") | dict(zip(header, cells, strict=False))
    return rows


def as_text(cell: object) -> object:
    """Keeps a spreadsheet from running a user's text as a formula."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if risky else cell


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """With a byte-order mark, without which spreadsheets misread letters beyond ASCII."""
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue().encode("utf-8-sig", errors="replace")


def lines_of(path: Path) -> list[str]:
    return list(io.StringIO(read_text(path, "CSV")))


def heading(cell: str) -> str:
    """Equal for "Yield (MPa)" and "yield_mpa"."""
    return re.sub(r"[\W_]+", "_", cell.casefold().replace("\N{SUPERSCRIPT THREE}", "3")).strip("_")


def too_many_cells(separator: str) -> str:
    return f"more cells than columns; put quotes round a cell that holds {separator!r}"


def has_decimal_commas(cells: Iterable[str]) -> bool:
    """Whether some number can be read in no other way."""
    return any(re.search(r",(\d{1,2}|\d{4,})(?![\d,.])|^0,\d", cell) for cell in cells)


def cells_of(line: str, separator: str) -> list[str]:
    """Leniently, to find out which separator a file has."""
    cells = next(csv.reader([line[:2000]], delimiter=separator, skipinitialspace=True), [])
    return [_trimmed(cell) for cell in cells]


def records(
    path: Path, lines: list[str], above: int, separator: str
) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row after the first `above` lines, with the line that it starts on."""
    # Read strictly, or an open quote would swallow the rows below it; padding is no fault, though.
    padding = re.compile(f'(?<=") +(?=[{separator}]|$)')
    body = ("\n" if line.startswith("#") else padding.sub("", line) for line in lines[above:])
    reader = csv.reader(body, delimiter=separator, skipinitialspace=True, strict=True)
    start = above + 1
    try:
        for cells in reader:
            yield start, [_trimmed(cell) for cell in cells]
            start = above + reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{path}, line {start}: a quote is not closed, or a cell is too long"
        ) from None


def _header(path: Path, lines: list[str], needed: Sequence[str]) -> tuple[int, str, list[str]]:
    """Its line, its separator and its names."""
    nearest, missing = 1, list(needed)
    for number, line in enumerate(lines[:HEADER_WITHIN], start=1):
        for separator in SEPARATORS:
            names = [heading(cell) for cell in cells_of(line, separator)]
            absent = [name for name in needed if name not in names]
            if not absent:
                return number, separator, names
            if len(absent) < len(missing):
                nearest, missing = number, absent
    columns = f"the column{'s' * (len(missing) > 1)} {', '.join(missing)}"
    raise InputError(f"{path}, line {nearest}: it needs a header with {columns}")


def _trimmed(cell: str) -> str:
    """With single spaces, and without the apostrophe that `as_text` adds."""
    return re.sub(r"^'(?=[=+@-])", "", " ".join(cell.replace("\u200b", "").split()))
