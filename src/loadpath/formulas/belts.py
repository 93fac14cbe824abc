"""Toothed belts, from geometry and statics. Units: mm, N, Nmm, degrees.

Diameters are pitch diameters. The sign of a load does not count.
"""

from loadpath.base.term import PI, Operand, Term
from loadpath.formulas.hubs import require_positive


def pitch_diameter(teeth: Operand, pitch: Operand) -> Term:
    """That of the belt's cords, which lie outside the pulley's tips."""
    require_positive(number_of_teeth=teeth, pitch=pitch)
    return teeth * pitch / PI


def teeth_in_mesh(teeth: Operand, wrap: Operand) -> Operand:
    """Not rounded down: compare it with a whole number, and do not multiply a rating by it.

    >>> teeth_in_mesh(22, 90)
    5.5
    """
    require_positive(number_of_teeth=teeth, wrap_angle=wrap, angle_left_unwrapped=360 - wrap)
    return teeth * wrap / 360


def effective_pull(torque: Operand, diameter: Operand) -> Operand:
    """The tight strand's tension less the slack one's, at the pulley that carries `torque`."""
    require_positive(pitch_diameter=diameter)
    return 2 * torque.__abs__() / diameter
