"""Rolling bearings with their load ratings, abutment dimensions and ring tolerances."""

from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

from loadpath.base.errors import InputError, require_known
from loadpath.catalog.own import Column, OwnRow, only, own_entries, per_project, when_readable
from loadpath.catalog.tables import look_up, numbers_in, rows

Kind = Literal["tapered", "cylindrical", "deep groove", "angular", "spherical", "needle"]
KINDS: tuple[Kind, ...] = get_args(Kind)
E_AT_40_DEGREES = 1.14

_SIZE, _NEEDED_SIZE = Column("mm", 1, 2000), Column("mm", 1, 2000, needed=True)
_TEXTS = ("name", "kind", "maker")
_COLUMNS = {
    "bore_mm": _NEEDED_SIZE,
    "outer_mm": _NEEDED_SIZE,
    "width_mm": _NEEDED_SIZE,
    "inner_width_mm": _SIZE,
    "outer_width_mm": _SIZE,
    "dynamic_rating_n": Column("N", 100, 5e7, needed=True),
    "static_rating_n": Column("N", 100, 5e7, needed=True),
    "fatigue_limit_n": Column("N", 1, 5e6),
    "reference_speed_rpm": Column("rpm", 50, 300_000),
    "limiting_speed_rpm": Column("rpm", 50, 300_000, needed=True),
    "pressure_centre_mm": _SIZE,
    "e": Column("", 0.1, 2),
    "y": Column("", 0.3, 7),
    "y2": Column("", 0.3, 10),
    "y0": Column("", 0.1, 7),
    "f0": Column("", 5, 20),
    "shaft_shoulder_min_mm": _NEEDED_SIZE,
    "shaft_shoulder_max_mm": _SIZE,
    "housing_shoulder_min_mm": _SIZE,
    "housing_shoulder_max_mm": _NEEDED_SIZE,
    "shaft_fillet_max_mm": Column("mm", 0.05, 20, needed=True),
    "housing_fillet_max_mm": Column("mm", 0.05, 20, needed=True),
    "inner_chamfer_mm": Column("mm", 0.05, 20),
    "outer_chamfer_mm": Column("mm", 0.05, 20),
}
# What each kind needs beyond that. The other kinds must leave these empty.
_FACTORS: dict[Kind, tuple[str, ...]] = {
    "tapered": ("pressure_centre_mm", "e", "y", "y0"),
    "angular": ("pressure_centre_mm", "e", "y", "y0"),
    "spherical": ("e", "y", "y2", "y0"),
    "deep groove": ("f0",),
}


@dataclass(frozen=True)
class Bearing:
    """One catalogue row in mm, N and rpm; None where the source gives no value.

    Ratings hold for this maker and edition only. The shoulders, fillets and chamfers of a tapered
    or angular contact bearing are those of the two faces that take thrust.
    """

    name: str
    kind: Kind
    maker: str
    bore: float
    outer: float
    width: float  # over both rings
    inner_width: float
    outer_width: float
    dynamic_rating: float
    static_rating: float
    fatigue_limit: float | None
    reference_speed: float | None
    limiting_speed: float
    pressure_centre: float | None  # from the outer ring's thrust face
    e: float | None
    y: float | None  # Y1 of a spherical roller bearing
    y2: float | None
    y0: float | None
    f0: float | None
    shaft_shoulder_min: float | None
    shaft_shoulder_max: float | None
    housing_shoulder_min: float | None
    housing_shoulder_max: float | None
    shaft_fillet_max: float | None
    housing_fillet_max: float | None
    inner_chamfer: float | None  # the least, as is the outer ring's
    outer_chamfer: float | None
    source: str = field(compare=False)

    @property
    def mean_diameter(self) -> float:
        return (self.bore + self.outer) / 2

    @property
    def has_balls(self) -> bool:
        return self.kind in ("deep groove", "angular")


def bearing(name: str) -> Bearing:
    """The catalogue's rolling bearing of that name, such as "6205"."""
    return look_up("bearing", name, bearings())


def bearing_names(*kinds: str) -> list[str]:
    """The bearings of these kinds, or all of them if no kind is given."""
    require_known("bearing kind", KINDS, *kinds)
    entries = when_readable(bearings, _shipped())
    return [name for name, entry in entries.items() if not kinds or entry.kind in kinds]


def ring_limits(bearing: Bearing) -> tuple[tuple[float, float], tuple[float, float]]:
    """Lower and upper deviation in mm of the mean bore, then of the mean outside diameter.

    These are the Normal class of ISO 492.
    """
    family = "tapered" if bearing.kind == "tapered" else "radial"
    return _deviations(family, "bore", bearing.bore), _deviations(family, "outside", bearing.outer)


@cache
def _deviations(family: str, surface: str, size: float) -> tuple[float, float]:
    for row in rows("bearing_tolerances"):
        in_band = float(row["over_mm"]) < size <= float(row["up_to_mm"])
        if in_band and (row["family"], row["surface"]) == (family, surface):
            return float(row["lower_um"]) / 1000, float(row["upper_um"]) / 1000
    raise InputError(f"no tolerance is listed for a {family} bearing's {surface} of {size:g} mm")


@cache
def _shipped() -> dict[str, Bearing]:
    return {row["name"]: _bearing(row, numbers_in(row, _COLUMNS)) for row in rows("bearings")}


@per_project
def bearings(project: Path) -> dict[str, Bearing]:
    return _shipped() | own_entries(project, "bearings.csv", _TEXTS, _COLUMNS, _own, _shipped())


def _bearing(texts: dict[str, str], numbers: dict[str, float]) -> Bearing:
    fields: dict[str, Any] = {column: texts[column] for column in (*_TEXTS, "source")}
    for column in _COLUMNS:
        name = column.removesuffix("_mm").removesuffix("_n").removesuffix("_rpm")
        fields[name] = numbers.get(column)
    return Bearing(**fields)


def _own(group: list[OwnRow]) -> Bearing:
    row = only(group)
    kind, rings = row.one_of("kind", KINDS), ("inner_width_mm", "outer_width_mm")
    for column in _FACTORS.get(kind, ()) + (rings if kind == "tapered" else ()):
        row.require(column in row.numbers, f"{kind} bearings need {column}")
    for column in sorted(set().union(*_FACTORS.values()) - set(_FACTORS.get(kind, ()))):
        row.require(column not in row.numbers, f"{kind} bearings have no {column}")
    widths = dict.fromkeys(rings, row.numbers["width_mm"])
    new = _bearing(row.texts | {"kind": kind}, widths | row.numbers)
    row.require(
        kind != "angular" or new.e == E_AT_40_DEGREES,
        f"the rules cover only a contact angle of 40 degrees, which has e = {E_AT_40_DEGREES}",
    )
    row.require(
        new.bore < (new.shaft_shoulder_min or 0) < (new.housing_shoulder_max or 0) < new.outer,
        "bore_mm, shaft_shoulder_min_mm, housing_shoulder_max_mm and outer_mm must rise",
    )
    row.require(max(new.inner_width, new.outer_width) <= new.width, "a ring is wider than width_mm")
    row.require(
        0.2 < new.static_rating / new.dynamic_rating < 5
        and (new.fatigue_limit or 0) < new.static_rating / 5,
        "the two ratings and the fatigue limit are out of proportion; all are in N",
    )
    return new
