"""Pitting and root strength of steel spur and helical gears by ISO 6336:2006, method B.

Units: mm, N, MPa, rpm and degrees; deviations and roughness in micrometres. With the factors of
a gear's result, and b, d1 and the ratio term of the rating:

    root_stress    = |F_t| / (b m) * product(ROOT_STRESS_FACTORS)
    root_strength  = sigma_Flim * product(ROOT_STRENGTH_FACTORS)
    flank_stress   = product(FLANK_STRESS_FACTORS)
                     * sqrt(|F_t| / (d1 b) * ratio_term * product(FLANK_LOAD_FACTORS))
    flank_strength = sigma_Hlim * product(FLANK_STRENGTH_FACTORS)

The formulas are checked against published ratings, not against the standard's text. Scuffing,
micropitting, wear and flank fracture are not rated.
"""

from loadpath.catalog.gear_steels import GearSteel
from loadpath.formulas.iso6336.factors import (
    FLANK_LOAD_FACTORS,
    FLANK_STRENGTH_FACTORS,
    FLANK_STRESS_FACTORS,
    GEAR_FACTORS,
    MESH_FACTORS,
    ROOT_STRENGTH_FACTORS,
    ROOT_STRESS_FACTORS,
)
from loadpath.formulas.iso6336.inputs import Load, Root, Wheel
from loadpath.formulas.iso6336.pair import Pair
from loadpath.formulas.iso6336.rating import GearRating, Rating, rate
