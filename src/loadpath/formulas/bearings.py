"""Rolling bearings by ISO 76 and ISO 281. Units: mm, N, rpm, and mm2/s for viscosity.

The rules are taken as the makers' catalogues state them, so page numbers stand in for clauses;
"SKF" is the General Catalogue that the bearing table cites. They are for one bearing on its own,
not for a matched set.

A rule with branches is written with min and max, so that one printed formula holds for every load.
A `suffix` keeps the symbols of several duty steps apart when they meet in one formula.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from operator import add

import numpy as np
from numpy.typing import NDArray

from loadpath.base.errors import CheckError, within_method
from loadpath.base.term import Operand, Term, catalogue, magnitude, maximum, minimum, value_of
from loadpath.catalog.bearings import Bearing

# Y of a deep groove ball bearing with Normal clearance against f0 Fa / C0 (SKF p. 299)
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_THRUST_FACTOR = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)

# NKE catalogue 2018/10 p. 268; its entry for 96 % looks misprinted and is left out
_RELIABILITY: dict[float, float] = {90: 1.0, 95: 0.64, 97: 0.47, 98: 0.37, 99: 0.25}


def static_load(bearing: Bearing, radial: Operand, axial: Operand) -> Operand:
    """P0 of ISO 76 (SKF pp. 300, 415, 520, 612, 709); the signs of the loads do not count.

    `axial` includes any induced thrust. It is ignored for cylindrical and needle bearings,
    which take none: the caller must give it to another bearing.
    """
    f_r, f_a = magnitude(radial), magnitude(axial)
    match bearing.kind:
        case "cylindrical" | "needle":
            return f_r
        case "deep groove":
            return maximum(f_r, 0.6 * f_r + 0.5 * f_a)
        case "spherical":
            return f_r + _listed(bearing, "Y_0", bearing.y0) * f_a
        case "tapered" | "angular":
            return maximum(f_r, 0.5 * f_r + _listed(bearing, "Y_0", bearing.y0) * f_a)


def dynamic_load(bearing: Bearing, radial: Operand, axial: Operand, suffix: str = "") -> Operand:
    """P of ISO 281 (SKF pp. 299, 415, 520, 612, 708), with the loads as for `static_load`.

    The catalogue changes line at Fa / Fr = e. The greater of the two lines is taken instead,
    which is higher, never lower, where the rounded factors do not make them cross exactly at e.
    A deep groove bearing is taken to have Normal clearance, and its range is f0 Fa / C0 <= 6.89.
    """
    f_r, f_a = magnitude(radial), magnitude(axial)
    match bearing.kind:
        case "cylindrical" | "needle":
            return f_r
        case "deep groove":
            y = catalogue(f"Y{suffix}", _deep_groove_factor(bearing, f_a))
            return maximum(f_r, 0.56 * f_r + y * f_a)
        case "spherical":
            y_1, y_2 = _listed(bearing, "Y_1", bearing.y), _listed(bearing, "Y_2", bearing.y2)
            return maximum(f_r + y_1 * f_a, 0.67 * f_r + y_2 * f_a)
        case "tapered" | "angular":
            x = 0.4 if bearing.kind == "tapered" else 0.35
            return maximum(f_r, x * f_r + _listed(bearing, "Y", bearing.y) * f_a)


def induced_thrust(bearing: Bearing, radial: Operand) -> Operand:
    """The axial force that a radial load at the pressure centre causes, with no play or preload.

    Tapered: SKF p. 613. Angular contact at 40 degrees: R Fr of SKF pp. 416-417, always with the
    R = 1 given there for no external thrust.
    """
    if bearing.kind == "tapered":
        # This force loads the opposite bearing, whose formula has a Y of its own.
        symbol = "Y_" + bearing.name.replace(" ", "")
        return 0.5 * magnitude(radial) / _listed(bearing, symbol, bearing.y)
    if bearing.kind == "angular":
        return catalogue("R", 1) * magnitude(radial)
    return 0.0


def rating_life(bearing: Bearing, load: Operand) -> Term:
    """L10 of ISO 281 in millions of revolutions, for a bearing that turns under the load P."""
    within_method(value_of(load) >= 0, "the equivalent load of a bearing cannot be negative")
    exponent = 3 if bearing.has_balls else Fraction(10, 3)
    return (catalogue("C", bearing.dynamic_rating, "N") / load) ** exponent


def life_hours(revolutions: Operand, speed: Operand) -> Operand:
    """Millions of revolutions as hours at a constant speed.

    >>> life_hours(180, 3000)
    1000.0
    """
    within_method(value_of(speed) > 0, "a life in hours needs a speed above zero")
    return 1e6 * revolutions / (60 * speed)


def combined_life(shares: Sequence[Operand], lives: Sequence[Operand]) -> Operand:
    """The life under a duty cycle, by linear damage (SKF p. 70).

    Lives in hours take shares of the time; lives in revolutions take shares of the revolutions.

    >>> round(combined_life([0.5, 0.5], [1000, 3000]))
    1500
    """
    _require_whole_cycle(shares, len(lives))
    for life in lives:
        within_method(value_of(life) > 0, "each step of a duty cycle needs a life above zero")
    return 1 / reduce(add, (share / life for share, life in zip(shares, lives, strict=True)))


def reliability_factor(percent: float) -> Term:
    """a_1 of ISO 281:2007, at the listed reliabilities only."""
    if percent not in _RELIABILITY:
        listed = ", ".join(map(str, _RELIABILITY))
        raise CheckError(f"no life factor for {percent:g} % reliability; choose from {listed}")
    return catalogue("a_1", _RELIABILITY[percent])


def reference_viscosity(speed: Operand, mean_diameter: Operand) -> Term:
    """nu_1 of ISO 281:2007, as in NTN catalogue 2203/E.

    The standard changes line at 1000 rpm, but the lines cross at 1072 rpm. Between the two the
    greater is taken, which asks for up to 2.3 % more viscosity.
    """
    within_method(value_of(speed) > 0, "a reference viscosity needs a speed above zero")
    within_method(value_of(mean_diameter) > 0, "a reference viscosity needs a diameter above zero")
    return maximum(45000 / speed**0.83, 4500 / speed**0.5) / mean_diameter**0.5


def life_factor(
    bearing: Bearing,
    load: Operand,
    viscosity_ratio: Operand,
    contamination: Operand,
    suffix: str = "",
) -> Term:
    """a_ISO of ISO 281:2007 for radial bearings: from 0.1 to 50.

    The viscosity ratio must be at least 0.1 and counts up to 4 (NTN catalogue 2203/E);
    e_C Cu / P counts up to 5. The constants are those on which several public implementations
    agree; they have not been compared with the standard's text.
    """
    fatigue_limit = _listed(bearing, "C_u", bearing.fatigue_limit, "N", "fatigue load limit")
    within_method(value_of(load) >= 0, "the equivalent load of a bearing cannot be negative")
    within_method(
        value_of(viscosity_ratio) >= 0.1, "ISO 281 needs a viscosity ratio of at least 0.1"
    )
    e_c = value_of(contamination)
    within_method((e_c >= 0) & (e_c <= 1), "the contamination factor must be from 0 to 1")

    kappa = minimum(viscosity_ratio, 4).named(f"kappa_used{suffix}")
    relief = minimum(contamination * fatigue_limit / load, 5)
    if bearing.has_balls:
        film = _film(kappa, 2.5671, 2.2649, 1.9987).named(f"film{suffix}")
        stress, exponent = 1 - film**0.83 * relief ** Fraction(1, 3), 9.3
    else:
        film = _film(kappa, 1.5859, 1.3993, 1.2348).named(f"film{suffix}")
        stress, exponent = 1 - film * relief**0.4, 9.185
    # At 0.5 the factor is already over its cap; the floor keeps the base of the power positive.
    return minimum(0.1 / maximum(stress, 0.5) ** exponent, 50)


def _film(kappa: Term, ceiling: float, thin: float, thick: float) -> Term:
    """The three curves cross at kappa = 0.4 and 1, so min and max pick the one in its range."""
    above = maximum(thick / kappa**0.19087, thick / kappa**0.071739)
    return maximum(ceiling - minimum(thin / kappa**0.054381, above), 0)


def _deep_groove_factor(bearing: Bearing, axial: Operand) -> NDArray[np.float64]:
    """A thrust lighter than the table's first entry takes that entry's factor."""
    relative = _listed(bearing, "f_0", bearing.f0).value * value_of(axial) / bearing.static_rating
    within_method(
        relative <= _RELATIVE_THRUST[-1],
        f"the thrust on bearing {bearing.name} is beyond the table of ISO 281:"
        f" f0 Fa / C0 is {np.max(relative):.3g}, over {_RELATIVE_THRUST[-1]}",
    )
    return np.interp(relative, _RELATIVE_THRUST, _THRUST_FACTOR)


def _listed(
    bearing: Bearing, symbol: str, value: float | None, unit: str = "", what: str = "factor"
) -> Term:
    if value is None:
        raise CheckError(f"the catalogue gives no {what} {symbol} for bearing {bearing.name}")
    return catalogue(symbol, value, unit)


def _require_whole_cycle(shares: Sequence[Operand], steps: int) -> None:
    """A share that is left out would do no damage, and so lengthen the life."""
    within_method(len(shares) == steps, "a duty cycle needs one share for each step")
    for share in shares:
        within_method(value_of(share) >= 0, "a share of a duty cycle cannot be negative")
    total = sum(value_of(share) for share in shares)
    within_method(np.abs(total - 1) < 1e-6, "the shares of a duty cycle must add up to 1")
