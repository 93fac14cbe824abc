"""The search against every design of a grid, on a cantilever that is given in closed form."""

from itertools import product

import pytest

import loadpath as lp
from loadpath.explore.axes import axes_of
from loadpath.explore.search import Goal, Search
from loadpath.explore.trial import Outcome

STEELS = {"S235": (235, 1.0), "S355": (355, 1.1), "S690": (690, 3.0)}  # strength and price


class Beam(lp.Parameters):
    load: float = lp.number(5000, "N", 100, 100_000, "")
    width: float = lp.number(40, "mm", 5, 80, "")
    height: float = lp.number(40, "mm", 10, 200, "")
    bolts: int = lp.number(4, "", 1, 12, "")
    steel: str = lp.choice("S235", list(STEELS), "")


def outcome(values, checked=True):
    load, width, height, bolts, steel = (Beam().model_dump() | values).values()
    if width > 10 and width % 5:
        return Outcome("invalid", "not stocked")
    strength, price = STEELS[steel]
    mass = 7.85e-3 * width * height + 0.1 * bolts
    uses = {
        "stress": 6e3 * load / (width * height**2) / strength,
        "slenderness": height / width / 8,
        "bolts": load / bolts / 9000,
    }
    failed = [id for id, use in uses.items() if use > 1]
    status = "weighed" if not checked else "fail" if failed else "pass"
    return Outcome(status, "", mass, mass * price, 0, failed * checked, uses if checked else {})


def searched(*varied, goal=None, most=200, at_once=1):
    axes = axes_of(varied, Beam, own_steps=True)
    search = Search(
        axes, goal or Goal(), lambda all_, how: [outcome(v, how) for v in all_], most, at_once
    )
    search.search(Beam().model_dump())
    return search


def passing(search):
    every = product(*(range(len(axis.values)) for axis in search.axes))
    return [found for point in every if (found := outcome(search.values(point))).status == "pass"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "varied",
    [("height",), ("width", "height"), ("width", "height", "steel"), ("height", "bolts", "steel")],
)
@pytest.mark.parametrize("price", ["mass", "cost"])
def test_it_comes_within_a_twentieth_of_the_best_in_few_trials(varied, price):
    search = searched(*varied, goal=Goal(price == "cost"))
    found = search.checked[search.best]
    assert (found.status, search.finished) == ("pass", True)
    assert getattr(found, price) <= 1.05 * min(getattr(one, price) for one in passing(search))
    assert len(search.checked) < 20 * len(varied)


def test_a_few_designs_give_the_very_best():
    search = searched("height=40:80:10", "steel", at_once=2)
    assert search.exhaustive
    assert search.checked[search.best].mass == min(one.mass for one in passing(search))


def test_the_highest_load_and_the_check_that_limits_it():
    search = searched("load=100:100000:10", goal=Goal(maximised="load"))
    values, above = search.limit()
    assert search.values(search.best)["load"] == 40**3 * 235 // 60_000 * 10
    assert (values["load"], above.failed) == (2510, ["stress"])


def test_the_highest_load_of_any_design():
    search = searched("load=1000:100000:1000", "height", "steel", goal=Goal(maximised="load"))
    assert search.values(search.best)["load"] == 36_000
    assert "bolts" in search.limit()[1].failed


def test_where_nothing_passes_the_nearest_is_named():
    search = searched("height=10:45")
    assert search.values(search.best) == {"height": 45}
    assert search.checked[search.best].failed == ["stress"]


def test_it_stops_at_its_limit():
    search = searched("width", "height", most=4)
    assert (len(search.checked), search.finished) == (4, False)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("Load=1 kN:2 kN:500", [1000, 1500, 2000]),
        ("width=5,1:5,4:0,1", [5.1, 5.2, 5.3, 5.4]),
        ("width=30:10:-15", [15, 30]),
        ("width=20,10, 10", [10, 20]),
        ("width=7,5;2 cm", [7.5, 20]),
        ("steel=s690, S 235", ["S690", "S235"]),
        ("steel", list(STEELS)),
    ],
)
def test_values_as_people_write_them(text, values):
    assert list(axes_of([text], Beam, own_steps=False)[0].values) == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lod=1:2:1", "unknown parameter 'lod'"),
        ("load", "START:STOP:STEP"),
        ("load=100:200", "START:STOP:STEP"),
        ("load=100:200:0", "step is too small"),
        ("load=100:200:1e-300", "limit is 10000"),
        ("load=1:200:1", "outside 100 to"),
        ("load=12,000", "ambiguous"),
        ("load=,", "empty"),
        ("bolts=1:3:0.5", "whole numbers"),
        ("steel=S1", "unknown value"),
    ],
)
def test_what_cannot_be_varied_is_named(text, message):
    with pytest.raises(lp.InputError, match=message):
        axes_of([text], Beam, own_steps=False)
