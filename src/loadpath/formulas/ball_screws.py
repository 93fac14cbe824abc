"""Ball screws. Units: mm, N, Nmm, MPa, rpm, and kg/mm3. The sign of a load does not count.

No safety is folded into a limit. Life and efficiency are the maker's rules as Majuri 2013 quotes
them from SKF, Precision ball screws, 2012.
"""

from typing import Literal

from loadpath.base.errors import within_method
from loadpath.base.term import PI, Operand, Term, as_term, maximum, sqrt
from loadpath.formulas.hubs import require_positive

Ends = Literal["fixed-free", "supported-supported", "fixed-supported", "fixed-fixed"]

# Of a uniform beam: the first root of its frequency equation, and its multiple of Euler's load
_ENDS: dict[Ends, tuple[float, float]] = {
    "fixed-free": (1.8751, 0.25),
    "supported-supported": (3.14159, 1),
    "fixed-supported": (3.9266, 2.0457),
    "fixed-fixed": (4.73, 4),
}


def critical_speed(
    root: Operand, length: Operand, ends: Ends, modulus: Operand, density: Operand
) -> Term:
    """The first bending frequency of a slender plain bar of the root diameter, in rigid bearings.

    The mass of the thread and any compression both lower it, so the caller must keep a margin.
    For steel it is within 3 % of the maker's 49e6 f1 d / L^2 (Majuri 2013, equation 22).

    >>> round(float(critical_speed(27.8, 2584, "fixed-supported", 210e3, 7.85e-6)))
    793
    """
    require_positive(root_diameter=root, free_length=length, modulus=modulus, density=density)
    wave_speed = sqrt(1000 * modulus / density)
    return 30 / PI * (_factors(ends)[0] / length) ** 2 * root / 4 * wave_speed


def buckling_load(root: Operand, length: Operand, ends: Ends, modulus: Operand) -> Term:
    """Euler's load of a plain bar of the root diameter.

    It holds while the bar stays elastic, so a short screw needs its stress checked as well.
    The maker's 34e3 f3 d^4 / L^2 (Majuri 2013, equation 23) is a third of it.

    >>> round(float(buckling_load(27.8, 2584, "fixed-supported", 210e3)))
    18618
    """
    require_positive(root_diameter=root, free_length=length, modulus=modulus)
    return _factors(ends)[1] * PI**3 * modulus * root**4 / (64 * length**2)


def rating_life(rating: Operand, load: Operand) -> Term:
    """L10 in millions of revolutions under a steady axial load (Majuri 2013, equation 25)."""
    require_positive(dynamic_load_rating=rating)
    return (as_term(rating, "C_a", "N") / load.__abs__()) ** 3


def efficiency(lead: Operand, diameter: Operand, friction: Operand) -> Term:
    """Of turning into thrust, at the nominal diameter (Majuri 2013, equation 27; friction 0.006).

    The 0.9 is the maker's step from theory to practice. For the small lead angles of ball screws.

    >>> round(float(efficiency(10, 32, 0.006)), 2)
    0.85
    """
    return 0.9 / (1 + _loss(lead, diameter, friction))


def back_efficiency(lead: Operand, diameter: Operand, friction: Operand) -> Term:
    """Of thrust into turning, by the inclined plane at small angles; zero if the screw locks.

    The 0.9 of `efficiency` is left out: a brake cannot count on losses that may not be there.
    """
    return maximum(1 - _loss(lead, diameter, friction), 0)


def drive_torque(force: Operand, lead: Operand, diameter: Operand, friction: Operand) -> Term:
    """To move against `force` at a steady speed, without preload or the bearings' friction."""
    return force.__abs__() * lead / (2 * PI * efficiency(lead, diameter, friction))


def back_driving_torque(
    force: Operand, lead: Operand, diameter: Operand, friction: Operand
) -> Term:
    """What a brake must hold against `force`. Stopping a moving load takes more."""
    return force.__abs__() * lead * back_efficiency(lead, diameter, friction) / (2 * PI)


def _loss(lead: Operand, diameter: Operand, friction: Operand) -> Term:
    require_positive(lead=lead, diameter=diameter, friction=friction)
    return PI * diameter * friction / lead


def _factors(ends: Ends) -> tuple[float, float]:
    within_method(
        ends in _ENDS, f"a screw's ends cannot be {ends!r}; choose from {', '.join(_ENDS)}"
    )
    return _ENDS[ends]
