"""Parallel keys of DIN 6885-1."""

from dataclasses import dataclass
from functools import cache

from loadpath.base.errors import InputError
from loadpath.catalog.tables import rows


@dataclass(frozen=True)
class KeySize:
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


@cache
def key_for(diameter: float) -> KeySize:
    for row in rows("keys"):
        over, up_to, *sizes = map(float, list(row.values())[:-1])
        if over < diameter <= up_to:
            return KeySize(*sizes)
    raise InputError(f"the catalogue has no key for a shaft of {diameter:g} mm")
