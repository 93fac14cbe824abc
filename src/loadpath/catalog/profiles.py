"""Hollow sections, channels, I-beams and plate thicknesses."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, get_args

from loadpath.catalog.own import Column, OwnRow, only, own_entries, per_project, when_readable
from loadpath.catalog.tables import look_up, rows

Shape = Literal["hollow", "channel", "I"]

_COLUMNS = {
    "height_mm": Column("mm", 5, 3000, needed=True),
    "width_mm": Column("mm", 5, 3000, needed=True),
    "web_mm": Column("mm", 0.5, 200, needed=True),
    "flange_mm": Column("mm", 0.5, 200, needed=True),
    "inner_radius_mm": Column("mm", 0, 200, needed=True),
    "outer_radius_mm": Column("mm", 0, 200, needed=True),
}


@dataclass(frozen=True)
class Profile:
    """A hollow section, a channel or an I section of the catalogue.

    Dimensions in mm. Section properties are measured from the solid, never looked up.
    """

    designation: str
    shape: Shape
    height: float
    width: float
    web: float
    flange: float
    inner_radius: float
    outer_radius: float


def profile(designation: str) -> Profile:
    """The catalogue's profile of that designation, such as "RHS 150x100x8"."""
    return look_up("profile", designation, profiles())


def profile_names(*shapes: Shape) -> list[str]:
    """The designations of those shapes, or of all: "hollow", "channel" and "I"."""
    entries = when_readable(profiles, _shipped())
    return [name for name, item in entries.items() if not shapes or item.shape in shapes]


@cache
def plate_thicknesses() -> tuple[float, ...]:
    """The plate thicknesses that are stocked, in mm."""
    return tuple(float(row["thickness_mm"]) for row in rows("plate_thicknesses"))


@per_project
def profiles(project: Path) -> dict[str, Profile]:
    texts = "designation", "shape"
    return _shipped() | own_entries(project, "profiles.csv", texts, _COLUMNS, _own, _shipped())


def _own(group: list[OwnRow]) -> Profile:
    row = only(group)
    shape = row.one_of("shape", get_args(Shape))
    new = Profile(row.texts["designation"], shape, *(row.numbers[name] for name in _COLUMNS))
    inner, outer = new.inner_radius, new.outer_radius
    across = 1 if shape == "channel" else 2  # corners in the width
    webs = 2 if shape == "hollow" else 1
    row.require(
        2 * (new.flange + inner) < new.height and webs * new.web + across * inner < new.width,
        "the walls and inner radii do not fit into the height and width",
    )
    row.require(shape != "I" or not outer, "an I section has an outer_radius_mm of 0")
    row.require(
        outer <= inner + 2 * min(new.web, new.flange)
        and (2 * outer < new.height and across * outer < new.width),
        "outer_radius_mm cuts away the corner",
    )
    return new


@cache
def _shipped() -> dict[str, Profile]:
    def make(row: dict[str, str], shape: Shape, *walls_and_radii: float) -> Profile:
        size = float(row["height_mm"]), float(row["width_mm"])
        return Profile(row["designation"], shape, *size, *walls_and_radii)

    found = []
    for row in rows("hollow_sections"):
        wall = float(row["wall_mm"])
        outer = wall * (2 if wall <= 6 else 2.5 if wall <= 10 else 3)  # EN 10219-2
        found.append(make(row, "hollow", wall, wall, outer - wall, outer))
    for row in rows("bent_channels"):
        wall, inner = float(row["wall_mm"]), float(row["inner_radius_mm"])
        found.append(make(row, "channel", wall, wall, inner, inner + wall))
    for row in rows("rolled_sections"):
        sizes = (float(row[column]) for column in ("web_mm", "flange_mm", "root_radius_mm"))
        found.append(make(row, "I" if row["shape"] == "I" else "channel", *sizes, 0))
    return {item.designation: item for item in found}
