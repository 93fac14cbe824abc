"""Limits and fits of ISO 286 for sizes over 3 up to 400 mm."""

from functools import cache
from typing import NamedTuple

from loadpath.base.errors import InputError
from loadpath.catalog.tables import rows


class _Band(NamedTuple):
    over: float
    up_to: float
    lower_um: int
    upper_um: int


def limits(size: float, tolerance_class: str) -> tuple[float, float]:
    """The lower and upper deviation in mm; "H7" is a hole and "h7" a shaft."""
    band = _band(size, tolerance_class)
    return band.lower_um / 1000, band.upper_um / 1000


def fit(size: float, designation: str) -> tuple[float, float]:
    """The least and greatest clearance in mm of a fit such as "H7/g6"; negative is interference."""
    hole_class, _, shaft_class = (text.strip() for text in designation.partition("/"))
    if not (hole_class.isupper() and shaft_class.islower()):
        raise InputError(
            f"the fit {designation!r} must name a hole in upper case and then a shaft"
            " in lower case, as in 'H7/g6'"
        )
    hole, shaft = _band(size, hole_class), _band(size, shaft_class)
    return (hole.lower_um - shaft.upper_um) / 1000, (hole.upper_um - shaft.lower_um) / 1000


def _band(size: float, tolerance_class: str) -> _Band:
    # Neither look_up nor unknown will do: they ignore case, which tells a hole from a shaft.
    bands = _table().get(tolerance_class)
    if bands is None:
        raise InputError(
            f"unknown tolerance class {tolerance_class!r}; choose from {', '.join(_table())}"
        )
    for band in bands:
        if band.over < size <= band.up_to:
            return band
    raise InputError(
        f"no {tolerance_class} limits for {size:g} mm; the table covers sizes"
        f" over {bands[0].over:g} up to {bands[-1].up_to:g} mm"
    )


@cache
def _table() -> dict[str, list[_Band]]:
    table: dict[str, list[_Band]] = {}
    for row in rows("fits"):
        sizes = float(row["over_mm"]), float(row["up_to_mm"])
        band = _Band(*sizes, int(row["lower_um"]), int(row["upper_um"]))
        table.setdefault(row["class"], []).append(band)
    return table
