"""Numbers in a rates file, with either decimal mark."""

import re

from loadpath.base.errors import InputError

LARGEST = 1e12
_EITHER_WAY = r"[1-9]\d{0,2}[.,]\d{3}"


def amount(cell: str, decimal_commas: bool) -> float:
    """`1,500` is a fraction only among decimal commas, and `1.500` only elsewhere."""
    if not cell:
        raise InputError("the rate is missing")
    text = re.sub(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))", "", cell)
    if re.fullmatch(_EITHER_WAY, text):
        if ("," in text) != decimal_commas:
            whole = re.sub(r"\D", "", text)
            raise InputError(f"{cell} could mean two things; write {whole} or {text}0")
    elif grouped := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?", text):
        text = text.replace(grouped[1], "")
    text = text.replace(",", ".")
    if not re.fullmatch(r"\+?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", text) or float(text) > LARGEST:
        raise InputError(f"the rate {cell[:30]!r} is not a number from 0 to {LARGEST:.0e}")
    return float(text)
