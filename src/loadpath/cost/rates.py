"""The rates in force: the shipped file, with a project's and a user's laid over it."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from loadpath.base.errors import InputError, prefixed
from loadpath.base.sheet import as_text, has_decimal_commas, read_sheet
from loadpath.cost.rate import HOURS, KINDS, OPERATIONS, SHIPPED_CURRENCY, Rate, plain, rate_of

FILE_NAME = "rates.csv"
NEEDED, OPTIONAL = ("kind", "name", "rate", "unit"), ("machine", "source")


@dataclass(frozen=True, eq=False)
class Rates:
    rows: tuple[Rate, ...]

    @property
    def currency(self) -> Rate:
        return next(row for row in self.rows if row.kind == "currency")

    def as_csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(NEEDED + OPTIONAL)
        for row in sorted(self.rows, key=lambda row: list(KINDS).index(row.kind)):
            value = "" if row.value is None else f"{row.value:.15g}"
            cells = row.kind, row.name, value, row.unit, row.machine, row.source
            writer.writerow(map(as_text, cells))
        return text.getvalue()


class Tariff:
    """The rates that apply to one machine."""

    def __init__(self, rates: Rates, machine: str) -> None:
        self.currency, self._exchange = rates.currency.name, rates.currency.value or 1.0
        self._rows: dict[str, dict[str, Rate]] = {kind: {} for kind in KINDS}
        for row in sorted(rates.rows, key=lambda row: bool(row.machine)):
            if plain(row.machine) in ("", plain(machine)):
                self._rows[row.kind][plain(row.name)] = row
        self._patterns = {
            kind: [name for name in rows if "*" in name or "?" in name]
            for kind, rows in self._rows.items()
        }

    def all_of(self, kind: str) -> list[Rate]:
        return list(self._rows[kind].values())

    def find(self, kind: str, name: str) -> Rate | None:
        """The row with the narrowest name that matches; between others, the later one."""
        name, rows, best = plain(name), self._rows[kind], None
        if name in rows:
            return rows[name]
        for pattern in self._patterns[kind]:
            if _matches(name, pattern) and not (best and _matches(best, pattern)):
                best = pattern
        return rows[best] if best else None

    def price(self, row: Rate) -> float:
        """Of one unit, in the currency of the estimate."""
        value = row.value or 0.0
        if hourly := self.hourly(row):
            return value * HOURS[row.paid_in] * self.price(hourly)
        return value if row.paid_in == self.currency else value * self._exchange

    def hourly(self, row: Rate) -> Rate | None:
        """What prices a row that gives a time. The shipped `*` leaves none without."""
        return self.find("hourly", row.name) if row.paid_in in HOURS else None


def rates_in_force(project: Path | None = None, given: Path | None = None) -> Rates:
    """Raises InputError for a file that cannot be used."""
    rows = list(_shipped())
    own = project / FILE_NAME if project else None
    # `loadpath rates > rates.csv` finds the file already made, and empty.
    if own and own.exists() and own.stat().st_size:
        rows += _read(own)
    if given:
        rows += _read(given)
    rates = Rates(tuple({row.key: row for row in rows}.values()))
    _require_one_currency(rates.currency, rates.rows)
    _refuse_misspelt_operations(rates.rows)
    return rates


@cache
def _shipped() -> tuple[Rate, ...]:
    return _read(Path(__file__).with_name(FILE_NAME))


def _read(path: Path) -> tuple[Rate, ...]:
    sheet = read_sheet(path, NEEDED, OPTIONAL)
    decimal_commas = has_decimal_commas(row["rate"] for row in sheet.values())
    found: dict[object, tuple[int, Rate]] = {}
    for line, row in sheet.items():
        place = f"{path}, line {line}"
        with prefixed(place):
            rate = rate_of(row, decimal_commas, place)
        first, twin = found.setdefault(rate.key, (line, rate))
        if (plain(twin.name), twin.value, twin.unit) != (plain(rate.name), rate.value, rate.unit):
            raise InputError(f"{place}: line {first} already sets {rate.kind} {twin.name!r}")
    return tuple(rate for _, rate in found.values())


def _require_one_currency(currency: Rate, rows: Iterable[Rate]) -> None:
    for row in rows:
        if row is currency or row.paid_in in (currency.name, *HOURS):
            continue
        if row.paid_in != SHIPPED_CURRENCY:
            raise InputError(
                f"{row.place}: it is in {row.paid_in}, but the estimate is in {currency.name}; "
                f"a row currency,{row.paid_in},RATE,{row.paid_in}/{SHIPPED_CURRENCY} changes that"
            )
        if currency.value is None:
            raise InputError(
                f"{currency.place}: {row.kind} {row.name!r} is still in {SHIPPED_CURRENCY}, "
                f"so give a rate in {currency.name}/{SHIPPED_CURRENCY} here"
            )


def _refuse_misspelt_operations(rows: tuple[Rate, ...]) -> None:
    """An hourly rate for `weld` would silently price nothing."""
    work = {*OPERATIONS, *(plain(row.name) for row in rows if row.kind == "fixed")}
    for row in rows:
        name = plain(row.name)
        if row.kind != "hourly" or name in work or "*" in name or "?" in name:
            continue
        if meant := get_close_matches(name, OPERATIONS, n=1, cutoff=0.7):
            raise InputError(
                f"{row.place}: no operation or fixed sum is named {row.name!r}; "
                f"the nearest is {meant[0]!r}"
            )


def _matches(name: str, pattern: str) -> bool:
    return fnmatchcase(name, pattern.replace("[", "[[]"))
