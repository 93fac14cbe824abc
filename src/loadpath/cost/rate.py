"""One row of a rates file, and what each kind of row may say."""

import re
from dataclasses import dataclass

from loadpath.base.errors import InputError, unknown
from loadpath.base.sheet import Row
from loadpath.cost.amounts import amount

OPERATIONS = {
    "setup": "part",
    "cutting": "m",
    "sawing": "cut",
    "drilling": "hole",
    "machining": "dm3",
    "teeth": "tooth",
    "welding": "m",
    "assembly": "piece",
}
FALLBACKS = ("fasteners", "bearings")
# What a rate of each kind may be per. An operation has its own unit.
KINDS = {
    "currency": ("EUR",),
    "material": ("kg",),
    "hourly": ("h",),
    "operation": (),
    "buy": ("piece", "kg"),
    "fallback": ("kg",),
    "fixed": ("",),
}
HOURS = {"s": 1 / 3600, "min": 1 / 60, "h": 1.0}
SHIPPED_CURRENCY = "EUR"
LONGEST_NAME, LONGEST_SOURCE = 100, 500

_SPELLINGS = {"€": "eur", "£": "gbp", "$": "usd", "hr": "h", "hour": "h", "hours": "h"}
_SPELLINGS |= {"sec": "s", "dm³": "dm3", "pc": "piece", "pcs": "piece", "each": "piece"}


@dataclass(frozen=True)
class Rate:
    kind: str
    name: str
    value: float | None  # only a currency may have none
    paid_in: str  # a currency, or a unit of time
    per: str
    machine: str
    source: str
    place: str  # the file and the line, for messages

    @property
    def unit(self) -> str:
        return f"{self.paid_in}/{self.per}" if self.per else self.paid_in

    @property
    def key(self) -> tuple[str, str, str]:
        """A row replaces the one with the same key in an earlier file."""
        return self.kind, "" if self.kind == "currency" else plain(self.name), plain(self.machine)


def plain(name: str) -> str:
    """Letter case does not matter, and a space is the underscore that it is in a part's name."""
    return name.casefold().replace(" ", "_")


def rate_of(row: Row, decimal_commas: bool, place: str) -> Rate:
    kind, name = row["kind"].casefold(), row["name"]
    machine = "" if row["machine"] == "*" else row["machine"]
    if kind not in KINDS:
        raise unknown("kind", row["kind"], KINDS)
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(f"it needs a name of at most {LONGEST_NAME} characters")
    if len(row["source"]) > LONGEST_SOURCE:
        raise InputError(f"the source is longer than {LONGEST_SOURCE} characters")
    if kind in ("operation", "fallback"):
        name, names = name.casefold(), OPERATIONS if kind == "operation" else FALLBACKS
        if name not in names:
            raise unknown(kind, row["name"], names)
    if kind == "currency":
        name = _spelt(name).upper()
        if not _is_currency(name) or machine:
            raise InputError("a currency is three letters, such as USD, and is for all machines")
        if not row["rate"]:
            return Rate(kind, name, None, "", "", "", row["source"], place)
    paid_in, per = _unit(kind, name, row["unit"])
    value = amount(_without_currency(row["rate"], paid_in), decimal_commas)
    if kind == "currency" and not (value == 1 if name == SHIPPED_CURRENCY else value > 0):
        raise InputError(f"one {SHIPPED_CURRENCY} cannot be {value:g} {name}")
    return Rate(kind, name, value, paid_in, per, machine, row["source"], place)


def _unit(kind: str, name: str, text: str) -> tuple[str, str]:
    top, _, bottom = text.partition("/")
    paid_in = _spelt(top) if _spelt(top) in HOURS else _spelt(top).upper()
    pers = KINDS[kind] or (OPERATIONS[name],)
    per = {known.casefold(): known for known in pers}.get(_spelt(bottom))
    if kind == "buy" and not bottom:
        per = "piece"
    money = name if kind == "currency" else SHIPPED_CURRENCY
    timed = {"operation": ["min"], "fixed": ["h"]}.get(kind, [])
    fits = paid_in == name if kind == "currency" else _is_currency(paid_in)
    if per is None or not (fits or (timed and paid_in in HOURS)):
        units = " or ".join(f"{a}/{b}".rstrip("/") for a in (money, *timed) for b in pers)
        hint = "; put quotes round a decimal comma" if text.isdigit() else ""
        raise InputError(f"the unit {text[:30]!r} does not fit; write {units}{hint}")
    return paid_in, per


def _without_currency(cell: str, currency: str) -> str:
    """A spreadsheet saves a cell that is formatted as money with its sign."""
    pieces = re.split(r"([€£$]|[A-Za-z]{3})", cell)
    return "".join(piece for piece in pieces if _spelt(piece).upper() != currency).strip()


def _spelt(word: str) -> str:
    word = word.strip().casefold()
    return _SPELLINGS.get(word, word)


def _is_currency(code: str) -> bool:
    return bool(re.fullmatch(r"[A-Z]{3}", code))
