"""Cold-coiled compression springs of round wire by EN 13906-1. Units: mm, N, MPa.

`wire` is d and `coil` is the mean diameter D; the range is D / d from 4 to 20. The rules are as
spring makers and public implementations state them; they have not been compared with the
standard's text.
"""

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import PI, Operand, Term, as_term, maximum, sqrt
from loadpath.formulas.hubs import require_positive


def rate(wire: Operand, coil: Operand, active_coils: Operand, shear_modulus: Operand) -> Operand:
    """In N/mm, from the torsion of the wire alone.

    >>> rate(4, 32, 10, 81920)
    8.0
    """
    _require_index(wire, coil)
    require_positive(number_of_active_coils=active_coils, shear_modulus=shear_modulus)
    return shear_modulus * wire**4 / (8 * coil**3 * active_coils)


def shear_stress(force: Operand, wire: Operand, coil: Operand) -> Term:
    """Without the correction for curvature: for a static load. Its sign does not count."""
    _require_index(wire, coil)
    return 8 * coil * force.__abs__() / (PI * wire**3)


def corrected_shear_stress(force: Operand, wire: Operand, coil: Operand) -> Term:
    """On the inside of the coil, with Bergsträsser's factor: for fatigue."""
    return shear_stress(force, wire, coil) * (coil / wire + 0.5) / (coil / wire - 0.75)


def solid_length(wire: Operand, active_coils: Operand) -> Operand:
    """With one closed and ground coil at each end. Give the wire at its upper tolerance."""
    require_positive(wire_diameter=wire, number_of_active_coils=active_coils)
    return (active_coils + 2) * wire


def least_gap_sum(wire: Operand, coil: Operand, active_coils: Operand) -> Operand:
    """S_a, to be kept above the solid length; a dynamic load needs 1.5 times as much."""
    _require_index(wire, coil)
    require_positive(number_of_active_coils=active_coils)
    return (0.0015 * coil**2 / wire + 0.1 * wire) * active_coils


def buckling_deflection(
    free_length: Operand, coil: Operand, seating: Operand, modulus: Operand, shear_modulus: Operand
) -> Term:
    """s_K of a spring that no rod or sleeve guides.

    `seating` is the buckling length over the length: 0.5 between guided parallel plates, 2 with
    one end free. A spring too squat to buckle gets the value of the squattest that can, about
    0.8 of the free length for steel, so that one formula holds for all.
    """
    require_positive(free_length=free_length, coil_diameter=coil, seating_coefficient=seating)
    require_positive(shear_modulus=shear_modulus)
    require_positive(modulus_less_the_shear_modulus=modulus - shear_modulus)
    ratio = shear_modulus / modulus
    squatness = (1 - ratio) / (0.5 + ratio) * (PI * coil / (seating * free_length)) ** 2
    return free_length * 0.5 / (1 - ratio) * (1 - sqrt(maximum(1 - squatness, 0)))


def _require_index(wire: Operand, coil: Operand) -> None:
    require_positive(wire_diameter=wire, coil_diameter=coil)
    index = as_term(coil / wire, "w", "").value
    if np.any((index < 4) | (index > 20)):
        raise CheckError("the mean diameter of a spring must be 4 to 20 times that of its wire")
