"""Simplex roller chains of ISO 606."""

from dataclasses import dataclass
from functools import cache

from loadpath.catalog.tables import look_up, rows


@dataclass(frozen=True)
class ChainSize:
    """In mm, N and kg per metre."""

    name: str
    pitch: float
    inner_width: float
    roller: float
    plate_height: float
    tensile_strength: float
    mass: float


def chain_size(name: str) -> ChainSize:
    return look_up("chain", name, _sizes())


def chain_names() -> list[str]:
    """The ISO 606 roller chains of the catalogue."""
    return list(_sizes())


@cache
def _sizes() -> dict[str, ChainSize]:
    columns = ("pitch_mm", "inner_width_mm", "roller_mm", "plate_height_mm", "tensile_n", "kg_m")
    return {
        row["name"]: ChainSize(row["name"], *(float(row[column]) for column in columns))
        for row in rows("chains")
    }
