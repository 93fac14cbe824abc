"""Numbers as people type them: 12000, "12 t", "3,5 m"."""

import math
import re
from functools import cache
from typing import Any

from loadpath.base.errors import InputError

MAX_LENGTH = 80

_QUANTITY = re.compile(
    r"(?P<number>[+-]?(\d{1,3}( \d{3})+(?!\d)|\d*)([.,]\d*)?([eE][+-]?\d+)?) ?(?P<unit>.*)"
)
_WORD = r"[^\W\d_]+(\^?[23])?"
_UNIT = re.compile(rf"°|%|{_WORD}([*/ ·]{_WORD}){{0,3}}")  # keeps arithmetic away from pint
_USUAL = {
    unit.casefold(): unit
    for unit in ["mm", "cm", "m", "in", "kg", "t", "kN", "kNm", "MPa", "GPa", "bar", "kW"]
}


def parse_quantity(value: object, unit: str) -> float:
    """`value` in `unit`. A bare number is taken to be in `unit` already."""
    text = " ".join(str(value).replace("\N{MINUS SIGN}", "-").split())
    if len(text) > MAX_LENGTH:
        raise InputError(f"the value is longer than {MAX_LENGTH} characters")
    match = _QUANTITY.fullmatch(text)
    digits, given = (match["number"], match["unit"]) if match else ("", "")
    try:
        number = float(digits.replace(" ", "").replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number) or (given and not _UNIT.fullmatch(given)):
        raise InputError(f"{text!r} is not a finite number with an optional unit")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
        raise _ambiguous(text, digits)
    if not given or given.casefold() == unit.casefold():
        return number
    return _converted(number, given, unit)


def refuse_thousands_point(text: str) -> None:
    """For a file with decimal commas, where a point may part the thousands."""
    if found := re.search(r"(?<![\w.,])[1-9]\d{0,2}\.\d{3}(?![\d.,eE])", text):
        raise _ambiguous(text, found[0])


def split_list(text: str) -> list[str]:
    """A comma is a decimal one only if a semicolon or a space parts the items.

    >>> split_list("[5,3.9]"), split_list("5; 3,9"), split_list("5, 3.9"), split_list("5,0 3,9")
    (['5', '3.9'], ['5', '3,9'], ['5', '3.9'], ['5,0', '3,9'])
    """
    bare = text.strip().strip("[]()").strip(" ,;")
    for separator in (r"\s*;\s*", r"\s*,\s+", r"\s+(?=[\d.+-])", ","):
        if re.search(separator, bare):
            return re.split(separator, bare)
    return [bare]


def _ambiguous(text: str, digits: str) -> InputError:
    """A fourth decimal settles it in any file."""
    whole, fraction = re.sub("[.,]", "", digits), f"{digits.replace(',', '.')}0"
    return InputError(f"{text[:MAX_LENGTH]!r} is ambiguous; write {whole} or {fraction}")


def _converted(number: float, given: str, unit: str) -> float:
    if not unit:
        raise InputError(f"takes a plain number, not one in {given}")
    if given.casefold() in ("ton", "tons"):
        raise InputError("'ton' is ambiguous; write t for 1000 kg")
    source, target = (
        re.sub(r"(?<=[a-zA-Z])([23])", r"^\1", name).replace("Nm", "N*m") for name in (given, unit)
    )
    try:
        return float(f"{_registry().Quantity(number, source).to(target).magnitude:.12g}")
    except Exception as error:  # pint raises many unrelated types for text it cannot read
        if (usual := _USUAL.get(given.casefold(), given)) != given:
            return _converted(number, usual, unit)
        raise InputError(f"the unit {given!r} cannot be converted to {unit}") from error


@cache
def _registry() -> Any:
    import pint  # slow to start, and most runs need no conversion

    return pint.UnitRegistry()
