import math

import pytest
from hypothesis import given, strategies as st

import loadpath as lp
from loadpath.base.term import minimum


def test_just_under_at_and_just_over_the_limit():
    found = [lp.judge("a", "", d, 300, "", safety=1.5).status for d in (199.999, 200, 200.000001)]
    assert found == ["pass", "pass", "fail"]


@pytest.mark.parametrize(
    ("demand", "capacity", "safety"),
    [
        (math.nan, 1, 1),
        (1, math.nan, 1),
        (1, math.inf, 1),
        (0, 0, 1),
        (1, -1, 1),
        (-5, 1, 1),
        (1, 2, 0.5),
        (1, 2, math.nan),
        ([0.1, math.nan], 1, 1),
        ([0.1, -9], 1, 1),
        ([], 1, 1),
    ],
)
def test_numbers_that_mean_nothing_are_errors(demand, capacity, safety):
    assert lp.judge("a", "", demand, capacity, "", safety=safety).status == "error"


def test_dividing_by_zero_and_hiding_infinity_are_errors():
    zero, endless = lp.measured("A", 0), lp.solved("F", [1, math.inf])
    assert lp.judge("a", "", 1 / zero, 1, "").status == "error"
    assert lp.judge("a", "", 1 / endless, 9, "").status == "error"
    assert lp.judge("a", "", minimum(endless, 2), 9, "").status == "error"


def test_the_worst_element_is_kept_with_its_case_place_and_inputs():
    stress = lp.solved("F", [[1, 2], [9, 4]], "N") / lp.measured("A", [3, 1], "mm2")
    check = lp.judge("a", "", stress, 10, "MPa", cases=["x", "y"], where=["root", "tip"])
    assert (check.demand, check.case, check.where) == (4, "y", "tip")
    assert {s: (i.value, i.origin) for s, i in check.inputs.items()} == {
        "F": (4, "solved"),
        "A": (1, "measured"),
        "capacity": (10, "assumed"),
    }


def test_a_twin_that_passes_never_stands_in_for_one_that_fails():
    assert lp.judge("a", "", [1, 1 + 1e-9], 1, "").status == "fail"


def test_one_symbol_cannot_have_two_values():
    with pytest.raises(ValueError, match="two different values"):
        lp.measured("t", 1) + lp.measured("t", 2)


VALUES = {"a": 1.5, "b": 2.25, "c": 0.7}
OPERATIONS = [
    lambda x, y: x + y,
    lambda x, y: x - y,
    lambda x, y: x * y,
    lambda x, y: x / (abs(y) + 1),
    lambda x, y: 2 - x / 3 * -2,
    lambda x, y: (x**2) ** 0.5 - y**2,
]


@given(
    st.recursive(
        st.sampled_from([lp.measured(*item) for item in VALUES.items()]),
        lambda terms: st.builds(lambda f, x, y: f(x, y), st.sampled_from(OPERATIONS), terms, terms),
        max_leaves=8,
    )
)
def test_the_printed_formula_is_the_one_computed(term):
    assert eval(term.text, dict(VALUES)) == pytest.approx(float(term), abs=1e-9)
