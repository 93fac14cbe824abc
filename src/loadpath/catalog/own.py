"""A project's own tables, in its `catalogues/` folder."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeVar

from loadpath.base.errors import InputError, prefixed, unknown
from loadpath.base.names import spelling_key
from loadpath.base.project import CATALOGUES
from loadpath.base.quantities import parse_quantity, refuse_thousands_point
from loadpath.base.sheet import Row, has_decimal_commas, read_sheet
from loadpath.catalog.tables import look_up
from loadpath.runtime.run import project_folder

T = TypeVar("T")

TABLES = ("materials.csv", "profiles.csv", "bearings.csv")
LONGEST_NAME = 60


@dataclass(frozen=True)
class Column:
    """A column of numbers. Its range is wide, and is there to catch the wrong unit."""

    unit: str
    low: float
    high: float
    needed: bool = False


@dataclass(frozen=True)
class OwnRow:
    place: str
    texts: Row
    numbers: dict[str, float]  # without the empty cells

    def require(self, condition: object, message: str) -> None:
        if not condition:
            raise InputError(f"{self.place}: {message}")

    def one_of(self, column: str, options: Sequence[T]) -> T:
        with prefixed(self.place):
            return look_up(column, self.texts[column], {str(option): option for option in options})


def per_project(read: Callable[[Path], T]) -> Callable[[], T]:
    once = cache(read)
    return lambda: once(project_folder())


def own_entries(
    project: Path,
    table: str,
    texts: Sequence[str],
    columns: Mapping[str, Column],
    make: Callable[[list[OwnRow]], T],
    shipped: Mapping[str, T],
) -> dict[str, T]:
    """By name, which is the first of the `texts`. `make` gets all the rows of one name.

    A shipped name keeps its meaning: were a project's row to replace it, a run that missed the
    file would pass on other values without a word.
    """
    groups: dict[str, list[OwnRow]] = {}
    for row in _rows(project / CATALOGUES, table, (*texts, "source"), columns):
        name = row.texts[texts[0]]
        row.require(len(name) <= LONGEST_NAME, f"a name has at most {LONGEST_NAME} characters")
        groups.setdefault(spelling_key(name), []).append(row)
    taken = {spelling_key(name): entry for name, entry in shipped.items()}
    entries = {}
    for key, rows in groups.items():
        name, entry = rows[0].texts[texts[0]], make(rows)
        if key in taken:
            message = f"loadpath ships other values for {name!r}; give yours a name of its own"
            rows[0].require(entry == taken[key], message)
        else:
            entries[name] = entry
    return entries


def when_readable(table: Callable[[], T], otherwise: T) -> T:
    """For lists of names, which a script asks for before `run` could report a bad table.

    Nothing is hidden: `run` and every look-up read the table again, and raise.
    """
    try:
        return table()
    except InputError:
        return otherwise


def only(rows: list[OwnRow]) -> OwnRow:
    """For a table that has one row to a name."""
    for row in rows[1:]:
        same = (row.texts, row.numbers) == (rows[0].texts, rows[0].numbers)
        row.require(same, "an earlier row has the same name and other values")
    return rows[0]


def _rows(
    folder: Path, table: str, texts: Sequence[str], columns: Mapping[str, Column]
) -> list[OwnRow]:
    needed = [*texts, *(name for name, column in columns.items() if column.needed)]
    found = []
    for path in _files(folder, table):
        sheet = read_sheet(path, needed, [name for name in columns if name not in needed])
        commas = has_decimal_commas(cells[name] for cells in sheet.values() for name in columns)
        for line, cells in sheet.items():
            row = OwnRow(f"{path}, line {line}", {name: cells[name] for name in texts}, {})
            for name in needed:
                row.require(cells[name], f"{name} is empty")
            for name, column in columns.items():
                with prefixed(f"{row.place}: {name}"):
                    if cells[name]:
                        row.numbers[name] = _number(cells[name], column, commas)
            found.append(row)
    return found


def _files(folder: Path, table: str) -> list[Path]:
    """A misnamed table is refused, not passed over. Editors leave hidden and lock files."""
    paths = sorted(folder.glob("[!.~]*.[cC][sS][vV]"))
    for path in paths:
        if path.name.casefold() not in TABLES:
            raise InputError(f"{folder}: {unknown('table', path.name, TABLES)}")
    return [path for path in paths if path.name.casefold() == table]


def _number(cell: str, column: Column, decimal_commas: bool) -> float:
    value = parse_quantity(cell, column.unit)
    if decimal_commas or 1000 * value <= column.high:
        refuse_thousands_point(cell)
    if not column.low <= value <= column.high:
        raise InputError(
            f"{value:g} is outside {column.low:g} to {column.high:g} {column.unit}".rstrip()
        )
    return value
