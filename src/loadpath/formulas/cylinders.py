"""Pneumatic and hydraulic cylinders. Units: mm, N, MPa."""

from loadpath.base.term import PI, Operand, Term, minimum
from loadpath.formulas.hubs import require_positive


def piston_force(pressure: Operand, bore: Operand, rod: Operand = 0) -> Term:
    """Without friction or back pressure. Give the `rod` for a pull.

    >>> round(float(piston_force(0.5, 50)))
    982
    """
    require_positive(pressure=pressure, bore_over_the_rod=bore - rod)
    return pressure * PI * (bore**2 - rod**2) / 4


def rod_buckling(rod: Operand, length: Operand, modulus: Operand, yielding: Operand) -> Term:
    """A strut of the rod's diameter from pin to pin: Euler, or Johnson's parabola if stocky.

    >>> round(float(rod_buckling(20, 1000, 210e3, 430)))
    16278
    """
    require_positive(rod=rod, length=length, modulus=modulus, yield_strength=yielding)
    euler = ((PI * rod / (4 * length)) ** 2 * modulus).named("sigma_E")
    # Up to half of yield the bracket is one, and above it this is Johnson's parabola.
    share = minimum(yielding / (2 * euler), 1).named("k")
    return PI * rod**2 / 4 * euler * share * (2 - share)
