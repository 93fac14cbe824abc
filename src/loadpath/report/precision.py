"""How many figures a formula's values need to give its result, as in a small difference."""

import ast
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import cast

import numpy as np

from loadpath.base.term import OPERATORS
from loadpath.report.formula import DIGITS

TOLERANCE = 5e-4
NOISE = 1e-8  # results.json keeps nine decimals
MOST_DIGITS = 15

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": abs,
    "atan": math.atan,
    "degrees": math.degrees,
    "max": max,
    "min": min,
    "sqrt": math.sqrt,
}

Values = Mapping[str, float | None]


def precise_enough(
    tree: ast.expr, result: float, usual: Values, exact: Values
) -> tuple[Values, int]:
    """The values to print, and their figures. The exact ones carry noise, so they come last."""
    with suppress(KeyError, RecursionError), np.errstate(all="ignore"):
        for values, digits in [(usual, DIGITS), *((exact, n) for n in range(DIGITS, MOST_DIGITS))]:
            with suppress(ArithmeticError, ValueError):
                found = _value(tree, values, digits)
                if math.isclose(found, result, rel_tol=TOLERANCE, abs_tol=NOISE):
                    return values, digits
    return usual, DIGITS


def _value(node: ast.expr, values: Values, digits: int) -> float:
    def of(child: ast.expr) -> float:
        return _value(child, values, digits)

    match node:
        case ast.Constant(constant):
            return float(cast(float, constant))
        case ast.Name("pi") if "pi" not in values:
            return math.pi
        case ast.Name(name) if (value := values[name]) is not None:
            return float(f"{value:.{digits}g}")
        case ast.BinOp(left, sign, right):
            return float(OPERATORS[type(sign)][1](of(left), of(right)))
        case ast.Call(ast.Name(name), [*arguments], []):
            return _FUNCTIONS[name](*map(of, arguments))
    raise KeyError("not arithmetic in known values")
