"""Materials, with strength by thickness."""

from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from loadpath.base.errors import CheckError
from loadpath.catalog.own import Column, OwnRow, own_entries, per_project
from loadpath.catalog.tables import look_up, numbers_in, rows

_BAND = ("max_thickness_mm", "yield_mpa", "tensile_mpa")
_COLUMNS = {
    "max_thickness_mm": Column("mm", 0.1, 5000),
    "yield_mpa": Column("MPa", 1, 3000),
    "tensile_mpa": Column("MPa", 1, 3000),
    "density_kg_m3": Column("kg/m3", 30, 23_000, needed=True),
    "young_mpa": Column("MPa", 1000, 700_000),
    "poisson": Column("", 0, 0.49),
    "weld_correlation": Column("", 0.8, 2),
}


@dataclass(frozen=True)
class Strength:
    """Minimum strengths in MPa, up to a thickness in mm."""

    max_thickness: float
    yield_strength: float
    tensile_strength: float


@dataclass(frozen=True)
class Material:
    name: str
    density: float  # kg/mm3
    young: float | None = None  # MPa
    poisson: float | None = None
    strengths: tuple[Strength, ...] = ()
    weld_correlation: float | None = None  # beta_w of EN 1993-1-8 Table 4.1

    def strength(self, thickness: float) -> Strength:
        for band in self.strengths:
            if thickness <= band.max_thickness:
                return band
        raise CheckError(f"the catalogue has no strength for {self.name} at {thickness:g} mm")

    def moduli(self) -> tuple[float, float]:
        """Young's modulus and the shear modulus."""
        if self.young is None or self.poisson is None:
            raise CheckError(f"the catalogue has no stiffness for {self.name}")
        return self.young, self.young / (2 * (1 + self.poisson))


def material(name: str) -> Material:
    """The catalogue's material of that name, such as "S355"."""
    return look_up("material", name, materials())


@per_project
def materials(project: Path) -> dict[str, Material]:
    shipped = {
        name: _material(name, [numbers_in(row, _COLUMNS) for row in bands])
        for name, bands in groupby(rows("materials"), lambda row: row["name"])
    }
    return shipped | own_entries(project, "materials.csv", ["name"], _COLUMNS, _own, shipped)


def _material(name: str, bands: list[dict[str, float]]) -> Material:
    return Material(
        name,
        bands[0]["density_kg_m3"] * 1e-9,
        bands[0].get("young_mpa"),
        bands[0].get("poisson"),
        tuple(
            Strength(*(band[column] for column in _BAND))
            for band in bands
            if all(column in band for column in _BAND)
        ),
        bands[0].get("weld_correlation"),
    )


def _own(group: list[OwnRow]) -> Material:
    by_thickness: dict[float, dict[str, float]] = {}
    for row in group:
        values, first = row.numbers, group[0].numbers
        for together in (_BAND, ("young_mpa", "poisson")):
            given = {column in values for column in together}
            row.require(len(given) == 1, f"give all of {', '.join(together)}, or none")
        row.require(
            values.get("yield_mpa", 0) <= values.get("tensile_mpa", 0),
            "yield_mpa is above tensile_mpa",
        )
        for column in (column for column in _COLUMNS if column not in _BAND):
            same = values.get(column) == first.get(column)
            row.require(same, f"{column} differs from that in the material's first row")
        twin = by_thickness.setdefault(values.get("max_thickness_mm", 0), values)
        row.require(twin == values, "an earlier row has other strengths for this thickness")
    return _material(group[0].texts["name"], [by_thickness[t] for t in sorted(by_thickness)])
