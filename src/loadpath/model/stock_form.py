"""The stock that a part is made from. Its text is read here, and nowhere else."""

import re
from contextlib import suppress
from dataclasses import dataclass

from loadpath.base.errors import InputError
from loadpath.catalog.profiles import Profile, profile

THICKEST_PLATE = 300  # mm; a larger number beside "plate" is a grade or a side
_SIZE = r"(\d+(?:\.\d+)?)"
_SIDES = r' (\d+(?:\.\d+)?(?: ?x ?\d+(?:\.\d+)?)*)(?![\d/]|\.\d| ?("|in|ga|off|pcs))'  # in mm


@dataclass(frozen=True)
class Plate:
    thickness: float  # 0 if the text does not give it


@dataclass(frozen=True)
class RoundBar:
    diameter: float


@dataclass(frozen=True)
class Block:
    sides: tuple[float, float]


StockForm = Plate | RoundBar | Block | Profile | None


def stock_form(text: str) -> StockForm:
    """None for no text, and for one that names nothing known."""
    words = " ".join(text.casefold().split())
    if re.match(r"(plate|sheet)\b", words):
        words = re.sub(r",(?=\d{3} ?x)", "", re.sub("[*\u00d7]", "x", words))  # of thousands
        words = re.sub(r"(?<=\d),(?=\d)", ".", words)
        words = re.sub(r" 1\.\d{4}(?=.* \d)", "", words)  # a steel's number, as 1.4301
        for pattern in (f"{_SIDES} ?(mm )?thi?c?k", rf"^\w+{_SIDES}", f"{_SIDES} ?mm", _SIDES):
            if size := re.search(pattern, words):
                least = min(map(float, size[1].split("x")))
                return Plate(least if least <= THICKEST_PLATE else 0)
        return Plate(0)
    if size := re.fullmatch(rf"round(?: bar)? {_SIZE}(?: mm)?", words):
        return RoundBar(float(size[1]))
    if size := re.fullmatch(rf"(?:square|flat)(?: bar)? {_SIZE}(?: ?x ?{_SIZE})?(?: mm)?", words):
        return Block((float(size[1]), float(size[2] or size[1])))
    with suppress(InputError):
        return profile(text)
    return None
