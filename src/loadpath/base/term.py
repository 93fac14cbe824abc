"""Arithmetic that remembers its formula, so the printed equation is the one that was computed."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

Origin = Literal["measured", "solved", "parameter", "catalogue", "assumed"]

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
OPERATORS: dict[type, tuple[str, Callable[..., Any], int]] = {
    ast.Add: (" + ", operator.add, _SUM),
    ast.Sub: (" - ", operator.sub, _SUM),
    ast.Mult: (" * ", operator.mul, _PRODUCT),
    ast.Div: (" / ", np.divide, _PRODUCT),
    ast.Pow: ("**", np.power, _POWER),
}


@dataclass(frozen=True, eq=False)
class Input:
    """A named value that entered a formula."""

    value: Any
    unit: str
    origin: Origin


@dataclass(frozen=True, eq=False)
class Term:
    """A value, or an array of values, with its formula, its inputs and its named steps."""

    value: Any
    text: str
    tree: ast.expr  # the same formula, for typesetting
    inputs: dict[str, Input]
    steps: dict[str, Term]
    binding: int = _ATOM

    __array_ufunc__ = None  # makes numpy scalars defer to the reflected operators below

    def named(self, symbol: str) -> Term:
        """Show this term as a step of its own, and as `symbol` in the formulas that use it."""
        return Term(
            self.value, symbol, ast.Name(symbol), self.inputs, _merged(self.steps, {symbol: self})
        )

    def given(self, *background: Term) -> Term:
        """Also list inputs that lie behind a solved value but are not in the formula."""
        inputs = reduce(_merged, (term.inputs for term in background), self.inputs)
        return replace(self, inputs=inputs)

    def __float__(self) -> float:
        return float(self.value)

    def __add__(self, other: Operand) -> Term:
        return _binary(self, ast.Add, other)

    def __radd__(self, other: float) -> Term:
        return _term(other) + self

    def __sub__(self, other: Operand) -> Term:
        return _binary(self, ast.Sub, other)

    def __rsub__(self, other: float) -> Term:
        return _term(other) - self

    def __mul__(self, other: Operand) -> Term:
        return _binary(self, ast.Mult, other)

    def __rmul__(self, other: float) -> Term:
        return _term(other) * self

    def __truediv__(self, other: Operand) -> Term:
        return _binary(self, ast.Div, other)

    def __rtruediv__(self, other: float) -> Term:
        return _term(other) / self

    def __pow__(self, other: Operand | Fraction) -> Term:
        return _binary(self, ast.Pow, other)

    def __abs__(self) -> Term:
        return _call("abs", np.abs, self)


Operand = Term | float


def _source(origin: Origin, what: str) -> Callable[..., Term]:
    def make(symbol: str, value: ArrayLike, unit: str = "") -> Term:
        array = np.asarray(value, dtype=float)
        return Term(array, symbol, ast.Name(symbol), {symbol: Input(array, unit, origin)}, {})

    make.__doc__ = f"A value, or an array of them, {what}.\n\nFormulas show it as `symbol`."
    return make


measured = _source("measured", "that was measured from the solids")
solved = _source("solved", "that a frame or a study has given")
parameter = _source("parameter", "that is one of the machine's parameters")
catalogue = _source("catalogue", "from a standard or a maker's catalogue")
assumed = _source("assumed", "that is assumed")

PI = Term(np.pi, "pi", ast.Name("pi"), {}, {})


def sqrt(x: Operand) -> Term:
    return _call("sqrt", np.sqrt, x)


def minimum(*operands: Operand) -> Term:
    return _call("min", lambda *values: reduce(np.minimum, values), *operands)


def maximum(*operands: Operand) -> Term:
    return _call("max", lambda *values: reduce(np.maximum, values), *operands)


def atan_degrees(x: Operand) -> Term:
    return _call("degrees", np.degrees, _call("atan", np.arctan, x))


def named(symbol: str, operand: Operand) -> Term:
    return _term(operand).named(symbol)


def as_term(operand: Operand, symbol: str, unit: str) -> Term:
    """A bare number has no known source, so it is recorded as assumed."""
    return operand if isinstance(operand, Term) else assumed(symbol, operand, unit)


def _term(operand: Operand | Fraction) -> Term:
    if isinstance(operand, Term):
        return operand
    text = f"{float(operand):.10g}"
    exact: Any = operand if isinstance(operand, Fraction) else float(text)
    tree = ast.Constant(exact)
    return Term(np.float64(operand), text, tree, {}, {}, _SUM if operand < 0 else _ATOM)


def _merged(first: dict[str, Any], second: dict[str, Any]) -> dict[str, Any]:
    for symbol in first.keys() & second.keys():
        if not np.array_equal(first[symbol].value, second[symbol].value, equal_nan=True):
            raise ValueError(f"the symbol {symbol} stands for two different values")
    return first | second


def _combined(
    function: Callable[..., Any], terms: list[Term], text: str, tree: ast.expr, binding: int
) -> Term:
    with np.errstate(all="ignore"):  # NaN and infinity are caught where the check is judged
        value = function(*(term.value for term in terms))
    inputs = reduce(_merged, (term.inputs for term in terms))
    steps = reduce(_merged, (term.steps for term in terms))
    return Term(value, text, tree, inputs, steps, binding)


def _binary(left: Term, operation: type[ast.operator], other: Operand | Fraction) -> Term:
    (sign, function, binding), right = OPERATORS[operation], _term(other)
    bracket_left = left.binding < binding or left.binding == binding == _POWER
    bracket_right = right.binding < binding or (
        right.binding == binding and sign.strip() not in ("+", "*")
    )
    text = sign.join(
        f"({term.text})" if bracket else term.text
        for term, bracket in ((left, bracket_left), (right, bracket_right))
    )
    # What is written without brackets reads from left to right: a * b / c as (a * b) / c.
    tail, first = [], right.tree
    while (
        not bracket_right
        and isinstance(first, ast.BinOp)
        and OPERATORS[type(first.op)][2] == binding
    ):
        tail.append(first)
        first = first.left
    tree = ast.BinOp(left.tree, operation(), first)
    for link in reversed(tail):
        tree = ast.BinOp(tree, link.op, link.right)
    return _combined(function, [left, right], text, tree, binding)


def _call(name: str, function: Callable[..., Any], *operands: Operand) -> Term:
    terms = [_term(operand) for operand in operands]
    tree = ast.Call(ast.Name(name), [term.tree for term in terms], [])
    return _combined(function, terms, f"{name}({', '.join(t.text for t in terms)})", tree, _ATOM)


def magnitude(load: Operand) -> Operand:
    return load.__abs__()  # mypy types abs() of a union as object


def value_of(operand: Operand) -> np.ndarray:
    return np.asarray(operand.value if isinstance(operand, Term) else operand, dtype=float)
