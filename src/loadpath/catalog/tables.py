"""Reading the CSV tables that ship with the library."""

import csv
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeVar

from loadpath.base.errors import unknown
from loadpath.base.names import spelling_key

T = TypeVar("T")


def rows(table: str) -> list[dict[str, str]]:
    path = Path(__file__).parent / "data" / f"{table}.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def numbers_in(row: Mapping[str, str], columns: Iterable[str]) -> dict[str, float]:
    """Without the empty cells."""
    return {column: float(row[column]) for column in columns if row[column]}


def look_up(kind: str, name: str, entries: Mapping[str, T]) -> T:
    if name in entries:
        return entries[name]
    for key, entry in entries.items():
        if spelling_key(key) == spelling_key(name):
            return entry
    raise unknown(kind, name, entries)
