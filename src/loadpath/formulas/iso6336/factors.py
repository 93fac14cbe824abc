"""The names of the factors, the products they form, and the ones a user enters."""

from collections.abc import Mapping, Sequence
from math import inf
from numbers import Real

from loadpath.base.errors import InputError, unknown

NOMINAL_ROOT_FACTORS = ("Y_F", "Y_S", "Y_beta", "Y_B", "Y_DT")
ROOT_LOAD_FACTORS = ("K_A", "K_gamma", "K_V", "K_Fbeta", "K_Falpha")
ROOT_STRESS_FACTORS = NOMINAL_ROOT_FACTORS + ROOT_LOAD_FACTORS
ROOT_STRENGTH_FACTORS = ("Y_ST", "Y_NT", "Y_deltarelT", "Y_RrelT", "Y_X", "Y_M")
NOMINAL_FLANK_FACTORS = ("Z_H", "Z_E", "Z_eps", "Z_beta")
FLANK_STRESS_FACTORS = (*NOMINAL_FLANK_FACTORS, "Z_BD")
FLANK_LOAD_FACTORS = ("K_A", "K_gamma", "K_V", "K_Hbeta", "K_Halpha")
FLANK_STRENGTH_FACTORS = ("Z_NT", "Z_L", "Z_v", "Z_R", "Z_W", "Z_X")

GEAR_FACTORS = ("Y_F", "Y_S", "Y_B", *ROOT_STRENGTH_FACTORS, "Z_BD", "Z_NT", "Z_W", "Z_X")
MESH_FACTORS = (
    *ROOT_LOAD_FACTORS,
    *("K_Hbeta", "K_Halpha", "Y_beta", "Y_DT"),
    *NOMINAL_FLANK_FACTORS,
    *("Z_L", "Z_v", "Z_R"),
)
# The standard's own names for Z_BD, with the gear that each belongs to
_ONE_SIDED = {"Z_B": 0, "Z_D": 1}
ENTERABLE = (*MESH_FACTORS, *GEAR_FACTORS, *_ONE_SIDED)

Entered = Mapping[str, float | Sequence[float]]
Factors = dict[str, float]


def sort_entered(entered: Entered) -> tuple[Factors, tuple[Factors, Factors]]:
    """The entered factors of the mesh, and of its pinion and wheel."""
    mesh: Factors = {}
    gears: tuple[Factors, Factors] = ({}, {})
    for name, value in entered.items():
        if name in MESH_FACTORS:
            mesh[name] = _number(name, value)
        elif name in GEAR_FACTORS:
            both = value if isinstance(value, Sequence) and len(value) == 2 else (value, value)
            for gear, own in zip(gears, both, strict=True):
                gear[name] = _number(name, own)
        elif name in _ONE_SIDED:
            if "Z_BD" in entered:
                raise InputError(f"{name}: enter either it or Z_BD, not both")
            gears[_ONE_SIDED[name]]["Z_BD"] = _number(name, value)
        else:
            raise unknown("gear factor", name, ENTERABLE)
    return mesh, gears


def _number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < inf:
        raise InputError(f"{name}: must be a finite number above zero, not {value!r}")
    if name.startswith("K_") and float(value) < 1:
        raise InputError(f"{name}: a load factor is at least 1, not {value!r}")
    return float(value)
