"""Contact pressures. Units: mm, N, Nmm, MPa. The sign of a load does not count."""

from loadpath.base.term import PI, Operand, Term, sqrt
from loadpath.formulas.hubs import require_positive


def line_pressure(
    force: Operand, diameter: Operand, width: Operand, modulus: Operand, poisson: Operand
) -> Term:
    """Hertz's peak under a cylinder on a flat with the same elastic constants, both elastic.

    `width` is the length that touches, without the edge radii. A crowned or tilted roller
    presses harder.

    >>> round(float(line_pressure(5000, 200, 40, 210e3, 0.3)))
    214
    """
    require_positive(diameter=diameter, contact_width=width, modulus=modulus)
    require_positive(poisson_ratio=poisson, margin_of_the_poisson_ratio_to_a_half=0.5 - poisson)
    return sqrt(force.__abs__() * modulus / (PI * (1 - poisson**2) * diameter * width))


def bush_mean_pressure(force: Operand, bore: Operand, length: Operand) -> Operand:
    """On the projected area, as the makers of plain bearings rate them."""
    require_positive(bore=bore, bush_length=length)
    return force.__abs__() / (bore * length)


def bush_edge_pressure(force: Operand, moment: Operand, bore: Operand, length: Operand) -> Operand:
    """On the projected area at the worse end, with `moment` about the middle of the bush.

    The pressure is linear along the bush, as under a stiff shaft without play. Play raises it
    once the moment is over force x length / 6, where the far end lifts off.

    >>> bush_edge_pressure(6000, 60e3, 50, 60)
    4.0
    """
    return bush_mean_pressure(force, bore, length) + 6 * moment.__abs__() / (bore * length**2)
