"""The endurance limits of ISO 6336-5 for gear steels of quality MQ."""

from dataclasses import dataclass
from functools import cache

from loadpath.base.errors import require_known, require_positive, within_method
from loadpath.catalog.tables import look_up, rows

TREATMENTS = ("case hardened", "through hardened")


@dataclass(frozen=True)
class GearSteel:
    """Without a hardness or a yield strength, the least favourable one is assumed."""

    name: str
    treatment: str
    flank_limit: float  # sigma_Hlim
    root_limit: float  # sigma_Flim, which is half of sigma_FE
    hardness_hb: float | None = None
    yield_strength: float | None = None
    young: float = 206000
    poisson: float = 0.3
    density: float = 7.83e-6  # kg/mm3

    def __post_init__(self) -> None:
        require_known("gear steel treatment", TREATMENTS, self.treatment)
        require_positive(self, self.name, "flank_limit", "root_limit", "young", "density")
        require_positive(self, self.name, "hardness_hb", "yield_strength")
        within_method(0 <= self.poisson < 0.5, "Poisson's ratio must be from 0 to under 0.5")

    @property
    def case_hardened(self) -> bool:
        return self.treatment == "case hardened"


@cache
def gear_steel(name: str) -> GearSteel:
    row = look_up("gear steel", name, {row["name"]: row for row in rows("gear_steels")})
    return GearSteel(
        row["name"],
        row["treatment"],
        float(row["flank_limit_mpa"]),
        float(row["root_limit_mpa"]),
        float(row["hardness_hb"]) if row["hardness_hb"] else None,
    )
