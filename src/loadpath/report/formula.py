"""A formula as a tree of typeset pieces, which both formats lay out as it is."""

import ast
import math
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, cast

from loadpath.report.numbers import figure

# A kind and its content. "letter", "word", "number" and "sign" hold text. "row", "fraction",
# "power", "index", "root", "brackets" and "bars" hold further pieces.
Math = tuple[Any, ...]

DIGITS = 5
DEEPEST = 14  # pieces within pieces; Typst limits its recursion
MINUS, TIMES = ("sign", "\N{MINUS SIGN}"), ("sign", "\N{MIDDLE DOT}")
COMMA = ("word", ",\N{NO-BREAK SPACE}")  # with no space, min(650,370) reads as a decimal comma

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_ENDING = re.compile(r"(?<=[A-Z])(alpha|beta|gamma)$")  # of an index, as in K_Fbeta
_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in map(chr, range(0x3B1, 0x3CA))
}
_GREEK |= {name.title(): letter.upper() for name, letter in _GREEK.items()}
_GREEK["eps"] = _GREEK["epsilon"]


def typeset(
    formula: str, tree: ast.expr, values: Mapping[str, float | None], digits: int = DIGITS
) -> list[Math]:
    """In symbols, and again in their `values` if all are known and that says anything new.

    A formula whose symbols could be misread as arithmetic stays plain text.
    """
    with suppress(KeyError, RecursionError):
        names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} & values.keys()
        sides = [_laid_out(tree, {name: (symbol(name), _ATOM) for name in names})[0]]
        known = {name: _number(x, digits) for name in names if (x := values[name]) is not None}
        if known and len(known) == len(names) and not isinstance(tree, ast.Name):
            sides.append(_laid_out(tree, known)[0])
        if max(map(_depth, sides)) <= DEEPEST and all(map(str.isidentifier, names)):
            return sides
    return [("word", formula)]


def symbol(name: str) -> Math:
    """`sigma_v` is a Greek letter with an index; `least_angle` stays as it is."""
    first, *rest = name.split("_")
    if first == "Delta" and rest and all(rest):
        return ("row", ("word", _GREEK[first]), symbol("_".join(rest)))
    letter = _GREEK.get(first, first)
    if len(letter) != 1 or not all(rest) or not name.isidentifier():
        return ("word", name)
    index = ",".join(_GREEK.get(p) or _ENDING.sub(lambda m: _GREEK[m[0]], p) for p in rest)
    return ("index", ("letter", letter), ("word", index)) if rest else ("letter", letter)


def number(value: float | None) -> Math:
    return ("word", figure(value)) if value is None else _number(value)[0]


def _number(value: float, digits: int = DIGITS) -> tuple[Math, int]:
    text = figure(abs(value), digits)
    if digits > DIGITS and abs(value) >= 1e4:  # where a figure has no decimals
        text = f"{abs(value):,.{digits}g}".replace(",", " ")
    mantissa, _, exponent = text.partition("e")
    piece: Math = ("number", mantissa)
    if exponent:
        piece = ("row", piece, TIMES, ("power", ("number", "10"), number(int(exponent))))
    if value < 0:
        return _row(MINUS, piece), _SUM
    return piece, _PRODUCT if exponent else _ATOM


def _laid_out(node: ast.expr, names: Mapping[str, tuple[Math, int]]) -> tuple[Math, int]:
    """The piece, and how tightly it holds together."""

    def part(child: ast.expr, least: int = _SUM) -> Math:
        piece, binding = _laid_out(child, names)
        return ("brackets", piece) if binding < least else piece

    match node:
        case ast.Constant() if isinstance(ratio := cast(object, node.value), Fraction):
            return ("row", number(ratio.numerator), ("sign", "/"), number(ratio.denominator)), _SUM
        case ast.Constant(float() as value) if math.isfinite(value):
            return _number(value, 10)
        case ast.Name("pi") if "pi" not in names:
            return symbol("pi"), _ATOM
        case ast.Name(name):
            return names[name]
        case ast.BinOp(left, ast.Add(), right):
            return _row(part(left), ("sign", "+"), part(right, _PRODUCT)), _SUM
        case ast.BinOp(left, ast.Sub(), right):
            return _row(part(left), MINUS, part(right, _PRODUCT)), _SUM
        case ast.BinOp(left, ast.Mult(), right):
            return _row(part(left, _PRODUCT), TIMES, part(right, _PRODUCT)), _PRODUCT
        case ast.BinOp(left, ast.Div(), right):
            # Two bars of nearly one length would leave it open which is the main one.
            halves = (
                ("brackets", p) if p[0] == "fraction" else p for p in map(part, (left, right))
            )
            return ("fraction", *halves), _PRODUCT
        case ast.BinOp(left, ast.Pow(), right):
            return ("power", part(left, _ATOM), part(right)), _POWER
        case ast.Call(ast.Name("sqrt"), [argument], []):
            return ("root", part(argument)), _POWER
        case ast.Call(ast.Name("abs"), [argument], []):
            return ("bars", part(argument)), _ATOM
        case ast.Call(ast.Name(name), arguments, []):
            listed = [piece for item in arguments for piece in (COMMA, part(item))]
            return ("row", ("word", name), ("brackets", _row(*listed[1:]))), _POWER
    raise KeyError("not arithmetic in finite numbers")


def _row(*pieces: Math) -> Math:
    return ("row", *(item for p in pieces for item in (p[1:] if p[0] == "row" else [p])))


def _depth(piece: Math) -> int:
    return 1 + max((_depth(item) for item in piece[1:] if isinstance(item, tuple)), default=0)
