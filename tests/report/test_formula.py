"""What each format is given to typeset is read back as a person would read it, and evaluated."""

import json
import math
import operator
import re
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
import typst
from hypothesis import assume, given, strategies as st
from pytest import approx

import loadpath as lp
from loadpath.base import term
from loadpath.release.results import results
from loadpath.report.calculations import calculations
from loadpath.report.formula import typeset
from loadpath.report.mathml import mathml
from loadpath.report.pdf import TEMPLATES

VALUES = {"a": 2.5, "b_1": -3.0, "lambda": 0.75, "sigma_v": 1.2e-5, "M": 45_000.0}
SPELT = {"\N{MINUS SIGN}": "-", "·": "*", "⋅": "*", "λ": "L", "\N{GREEK SMALL LETTER SIGMA}": "s"}
NAMES = {"a": 2.5, "b_1": -3.0, "L": 0.75, "s_v": 1.2e-5, "M": 45_000.0, "π": math.pi}
NAMES |= {"sqrt": math.sqrt, "atan": math.atan, "degrees": math.degrees}
a, b, lam, sigma, M = (lp.measured(name, value) for name, value in VALUES.items())

TRAPS = [
    a - (b + lam),
    a - (b - lam),
    a + b * -2,
    (a + b) * lam,
    a / (b * lam),
    a / b / lam,
    a / (b / lam),
    a * (b / lam) * M,
    b**2,
    (a * b) ** 2,
    (a / b) ** 2,
    (a**lam) ** 3,
    a ** (lam**3),
    a ** (b + lam),
    sigma**2,
    a ** Fraction(10, 3) / Fraction(2, 3) * Fraction(1, 3) - Fraction(4, 3),
    a ** (1 / 3),
    a + (b - lam + M),
    a / sigma,
    -2 * a - b,
    abs(b - a) ** lam,
    term.sqrt(a - b) ** 3 * term.PI,
    term.maximum(a, b + lam, 1e-7) ** 2 / term.minimum(a, M),
    term.atan_degrees(a / b),
]


def evaluated(text):
    return eval("".join(text.split()).translate(str.maketrans(SPELT)), dict(NAMES))


def read_mathml(piece):
    """Only what a reader sees groups anything: bars, roots, brackets and raised text."""

    def read(element):
        parts = [read(child) for child in element]
        if parts and parts[0] == "|":
            return f"abs({parts[1]})"
        forms = {"mfrac": "({})/({})", "msup": "{}**({})", "msub": "{}_{}", "msqrt": "sqrt({})"}
        form = forms.get(element.tag)
        return form.format(*parts) if form else element.text or "".join(parts)

    return read(ElementTree.fromstring(mathml(piece)))


def read_typst(content):
    match content:
        case {"func": "frac", "num": above, "denom": below}:
            return f"({read_typst(above)})/({read_typst(below)})"
        case {"func": "attach", "base": base, "tr": power}:
            return f"{read_typst(base)}**({read_typst(power)})"
        case {"func": "attach", "base": base, "br": index}:
            return f"{read_typst(base)}_{read_typst(index)}"
        case {"func": "root", "radicand": inner}:
            return f"sqrt({read_typst(inner)})"
        case {"children": [{"text": "|"}, *inner, {"text": "|"}]}:
            return f"abs({''.join(map(read_typst, inner))})"
        case {"children": children}:
            return "".join(map(read_typst, children))
        case {"body": inner} | {"child": inner}:
            return read_typst(inner)
    return content["text"]


@pytest.mark.parametrize("formula", TRAPS, ids=lambda formula: formula.text)
def test_mathml_means_what_was_computed_in_symbols_and_in_values(formula):
    sides = typeset(formula.text, formula.tree, VALUES)
    assert [evaluated(read_mathml(side)) for side in sides] == approx([float(formula)] * 2)


def test_typst_means_what_was_computed_in_symbols_and_in_values():
    sides = [side for formula in TRAPS for side in typeset(formula.text, formula.tree, VALUES)]
    source = (TEMPLATES / "formula.typ").read_text("utf-8")
    source += "#metadata(json(bytes(sys.inputs.sides)).map(typeset))"
    compiler = typst.Compiler(
        source.encode(), ignore_system_fonts=True, sys_inputs={"sides": json.dumps(sides)}
    )
    set_by_typst = json.loads(compiler.query("metadata", field="value", one=True))
    found = [evaluated(read_typst(side)) for side in set_by_typst]
    assert found == approx([float(formula) for formula in TRAPS for _ in range(2)])


def combined(terms):
    signs = st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv])
    numbers = st.sampled_from([2, -1.5, 1e-6, 3e8])
    return st.one_of(
        st.builds(lambda f, x, y: f(x, y), signs, terms, terms | numbers),
        st.builds(lambda f, x, y: f(x, y), signs, numbers, terms),
        st.builds(operator.pow, terms, st.sampled_from([2, -1, 3])),
        st.builds(lambda x: term.sqrt(abs(x)), terms),
    )


@given(combined(st.recursive(st.sampled_from([a, b, lam, sigma, M]), combined, max_leaves=5)))
def test_any_arithmetic_keeps_its_meaning(formula):
    try:
        expected = eval(formula.text.replace("lambda", "L").replace("sigma", "s"), dict(NAMES))
    except ArithmeticError:
        expected = math.nan
    sides = typeset(formula.text, formula.tree, VALUES)
    assume(np.isfinite(expected) and len(sides) == 2)
    assert [evaluated(read_mathml(side)) for side in sides] == approx([expected] * 2, rel=1e-6)


def equations(verdict):
    *_, block = calculations(results(verdict)["checks"], verdict.checks)
    return [list(map(read_mathml, sides)) for check in block.checks for sides in check.equations]


def printed(result):
    return evaluated(re.split("[\N{NO-BREAK SPACE}≤>]", result)[0])


def test_every_line_of_a_machines_calculations_gives_its_printed_result(passed, refused):
    lines = [sides for sides in equations(passed) + equations(refused) if len(sides) == 4]
    assert len(lines) > 60
    for _, _, values, result in lines:
        assert evaluated(values) == approx(printed(result), rel=1e-3, abs=1e-8)


@pytest.mark.parametrize("size", [30, 45_000, 3e8])
@pytest.mark.parametrize("share", [2.00531e-3, 1.23456e-6])
def test_a_small_difference_gets_the_figures_that_it_needs(passed, size, share):
    near = (lp.measured("x", size * (1 - share)) * 1).named("y")
    check = lp.judge("gap", "", 1 / term.sqrt(size - near), 1e3, "")
    _, demand, _ = equations(replace(passed, checks=(check,)))
    assert evaluated(demand[2]) == approx((size * share) ** -0.5, rel=1e-3)


def test_a_cube_root_reads_as_a_third():
    root = a ** Fraction(1, 3)
    assert read_mathml(typeset(root.text, root.tree, VALUES)[0]) == "a**(1/3)"


def test_a_fraction_within_a_fraction_is_bracketed():
    nested = a / (M / a)
    assert read_mathml(typeset(nested.text, nested.tree, VALUES)[0]) == "(a)/(((M)/(a)))"


@pytest.mark.parametrize("name", ["a - M", "2", "<b>", "F max", "a)*(M"])
def test_a_symbol_that_is_no_plain_name_leaves_its_formula_as_text(name):
    formula = a * lp.measured(name, 7)
    assert typeset(formula.text, formula.tree, VALUES | {name: 7}) == [("word", formula.text)]


def test_a_name_with_two_values_is_never_filled_in(passed):
    twice = (a * 2).named("a")
    check = lp.judge("twin", "", twice + 1, 10, "")
    assert ["demand", "a+1", "6"] in equations(replace(passed, checks=(check,)))
