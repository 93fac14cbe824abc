"""A machine's parameters from a TOML, JSON or CSV file."""

import json
import re
import tomllib
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from pathlib import Path

from loadpath.base import sheet
from loadpath.base.errors import InputError, prefixed
from loadpath.base.files import read_text
from loadpath.base.quantities import refuse_thousands_point, split_list
from loadpath.model.parameters import Parameters, parameter_name

NAME_HEADINGS = {"parameter", "name", "key"}
UNIT_HEADINGS = {"unit", "units"}
REMARK_HEADINGS = {"allowed", "meaning", "description", "comment", "note", "remark", "source"}

Entry = tuple[str, str, object, str]  # where it stands, its key, its value and a unit column


def read_parameters(path: Path, parameters: type[Parameters]) -> dict[str, object]:
    """Each value as its parameter reads it. A fault is named with its place in the file."""
    names = parameters.model_fields
    found: dict[str, object] = {}
    for place, key, given, unit in _entries(path, names):
        with prefixed(place):
            name = parameter_name(key, names)
        with prefixed(f"{place}: {name}"):
            if unit:
                given = _with_unit(str(given), unit, isinstance(names[name].default, tuple))
            value = parameters.spec(name).read(given)
        if found.setdefault(name, value) != value:
            raise InputError(f"{place}: {name} is given twice, with different values")
    if not found:
        raise InputError(f"{path} sets none of this machine's parameters")
    return found


def _entries(path: Path, names: Collection[str]) -> Iterator[Entry]:
    suffix = path.suffix.casefold()
    if suffix in (".csv", ".tsv", ".txt"):
        yield from _from_sheet(path, names)
        return
    if suffix not in (".toml", ".json"):
        raise InputError(f"{path}: a parameter file must end in .toml, .json or .csv")
    for key, value in _pairs(path, suffix[1:].upper()):
        if isinstance(value, dict | tuple):
            raise InputError(f"{path}: {key[:60]!r} is a group; put parameters at the top level")
        yield str(path), key, value, ""


def _pairs(path: Path, form: str) -> tuple[tuple[str, object], ...]:
    text = read_text(path, form)
    if not text.strip():
        return ()
    try:
        if form == "TOML":
            return tuple(tomllib.loads(text).items())
        # As pairs, since a dictionary would keep only the last of a repeated key.
        content = json.loads(text, object_pairs_hook=tuple)
    except (ValueError, RecursionError) as error:
        hint = '; a value with a unit or a comma needs quotes, as in "3,5 m"'
        raise InputError(f"{path} is not valid {form}: {str(error)[:120]}{hint}") from None
    if not isinstance(content, tuple):
        raise InputError(f'{path} must hold one object, as in {{"name": "value"}}')
    return content


def _from_sheet(path: Path, names: Collection[str]) -> Iterator[Entry]:
    lines = sheet.lines_of(path)
    separator = max(sheet.SEPARATORS, key=lambda each: _rows_found(lines, each, names))
    rows = {line: cells for line, cells in sheet.records(path, lines, 0, separator) if any(cells)}
    margin = min((next(i for i, c in enumerate(r) if c) for r in rows.values()), default=0)
    rows = dict(_name_and_value_first({n: cells[margin:] for n, cells in rows.items()}, names))
    decimal_commas = separator != "," or sheet.has_decimal_commas(r[1] for r in rows.values())
    first_header = next((line for line, cells in rows.items() if _is_header(cells, names)), 0)
    headings: list[str] = []
    begun = False
    for line, cells in rows.items():
        place = f"{path}, line {line}"
        if _is_header(cells, names):
            headings, begun = [sheet.heading(cell) for cell in cells[2:]], True
            continue
        may_be_title = not begun and (line < first_header or not any(cells[1:]))
        if may_be_title and not _resembles_a_setting(cells[0], names):
            continue
        begun = True
        with prefixed(place):
            value, unit = _value_and_unit(cells, headings, separator)
            if decimal_commas:
                refuse_thousands_point(value)
        yield place, cells[0], value, unit


def _rows_found(lines: list[str], separator: str, names: Collection[str]) -> int:
    starts = NAME_HEADINGS | {sheet.heading(name) for name in names}
    filled = (list(filter(None, sheet.cells_of(line, separator))) for line in lines[:200])
    return sum(
        len(cells) > 1 and not starts.isdisjoint(map(sheet.heading, cells)) for cells in filled
    )


def _name_and_value_first(
    rows: dict[int, list[str]], names: Collection[str]
) -> Iterator[tuple[int, list[str]]]:
    """In whatever order a header has them. The cell after the value stays after it."""
    order = [0, 1]
    for line, cells in rows.items():
        headings = list(map(sheet.heading, cells))
        keys = [i for i, each in enumerate(headings) if each in NAME_HEADINGS and each not in names]
        if keys and "value" in headings:
            value = headings.index("value")
            from_value = [*range(value, len(cells)), *range(value)]
            order = [keys[0], *(i for i in from_value if i != keys[0])]
        padded = cells + [""] * len(order)
        yield line, [padded[i] for i in order] + cells[len(order) :]


def _is_header(cells: list[str], names: Collection[str]) -> bool:
    first, second = map(sheet.heading, cells[:2])
    return second == "value" and first in NAME_HEADINGS and first not in names


def _resembles_a_setting(cell: str, names: Collection[str]) -> bool:
    """So that `payload = 12 t` or a misspelt name is never skipped as a title."""
    start = sheet.heading(re.split(r"[=:,;|]| (?=[\d.+-])", cell[:100])[0])
    known = [sheet.heading(name) for name in names]
    exact = any(f"{start}_".startswith(f"{name}_") for name in known)
    return exact or bool(get_close_matches(start, known, cutoff=0.8))


def _value_and_unit(cells: list[str], headings: list[str], separator: str) -> tuple[str, str]:
    """No further cell is passed over that might hold a part of the value."""
    key, value, *rest = cells
    if not value:
        raise InputError(
            f"{key[:60]!r} has no value in the second column; start a remark with # to skip it"
        )
    unit = ""
    for column, cell in enumerate(rest):
        title = headings[column] if column < len(headings) else ""
        split_number = separator == "," and column == 0 and value[-1].isdigit()
        if cell and (not title or (split_number and re.fullmatch(r"[\d.]+ ?\S*", cell))):
            raise InputError(sheet.too_many_cells(separator))
        if title in UNIT_HEADINGS:
            unit = cell.strip("-")
        elif cell and title.removesuffix("s") not in REMARK_HEADINGS:
            raise InputError(f"name the column {title[:60]!r} 'unit' or 'note'")
    return value, unit


def _with_unit(value: str, unit: str, is_list: bool) -> str:
    items = split_list(value) if is_list else [value]
    if not (all(item[-1:].isdigit() for item in items) and re.match(r"[^\d.,]", unit)):
        raise InputError(f"{value[:40]!r} cannot take the unit {unit[:40]!r}")
    return "; ".join(f"{item} {unit}" for item in items)
