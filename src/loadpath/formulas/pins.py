"""Pins. Units: mm, N, MPa."""

from loadpath.base.term import Operand, sqrt


def bearing_resistance(t: Operand, d: Operand, f_y: Operand) -> Operand:
    """EN 1993-1-8 Table 3.10, the limit for a replaceable pin, which keeps the bore round.

    >>> bearing_resistance(20, 50, 355)
    213000.0
    """
    return 0.6 * t * d * f_y


def shear_yield(area: Operand, f_y: Operand) -> Operand:
    """The force at which `area` yields in uniform shear."""
    return area * f_y / sqrt(3)
