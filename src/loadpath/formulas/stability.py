"""Rigid-body stability."""

from loadpath.base.term import Operand, atan_degrees


def tipping_angle(lever: Operand, height: Operand) -> Operand:
    """The side slope, in degrees, at which the centre of mass passes over the tipping line.

    >>> round(float(tipping_angle(1056, 1800)), 1)
    30.4
    """
    return atan_degrees(lever / height)
