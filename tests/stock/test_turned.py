import math

import pytest
from hypothesis import given, strategies as st
from pytest import approx

import loadpath as lp
from loadpath import measure, stock
from loadpath.measure.strength import strength_of
from loadpath.stock import Step


def disc(diameter, length):
    return math.pi * diameter**2 / 4 * length


def fillet(radius, at, outward=1):
    """Pappus: the area between a corner and its arc, times the path of its centroid."""
    offset = radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    return (1 - math.pi / 4) * radius**2 * math.tau * (at + outward * offset)


def test_steps_fillets_grooves_threads_and_a_blind_bore_have_their_volumes():
    steps = [
        Step(40, 30),
        Step(30, 20, fillet=2),
        stock.groove(26, 4, 1),
        stock.threaded("M30x2", 20),
    ]
    part = stock.turned("shaft", steps, "C45", bore=[Step(12, 25, fillet=1)])
    plain = disc(40, 30) + disc(30, 20) + disc(26, 4) + disc(30, 20) - disc(12, 25)
    fillets = fillet(2, 15) + 2 * fillet(1, 13) + fillet(1, 6, -1)
    chamfers = 2 * 0.5 * math.tau * (15 - 1 / 3)
    assert measure.mass_properties(part).volume == approx(plain + fillets - chamfers, rel=1e-9)
    assert "thread M30x2 x 20" in part.description


def test_a_thin_sleeve_has_the_strength_of_the_bar_that_it_is_turned_from():
    sleeve = stock.turned("sleeve", [Step(120, 50)], "S355", bore=[Step(110, 50)])
    assert strength_of(sleeve).yield_strength == 295


@pytest.mark.parametrize(
    ("steps", "bore", "message"),
    [
        ([], [], "at least one step"),
        ([Step(-1, 5)], [], "a step cannot be"),
        ([Step(math.nan, 5)], [], "a step cannot be"),
        ([Step(40, 10), Step(36, 10, fillet=3)], [], "radii do not fit"),
        ([Step(40, 10, chamfer=6)], [], "chamfer of 6"),
        ([Step(40, 10), Step(20, 10)], [Step(25, 20)], "leaves no wall"),
        ([Step(40, 10)], [Step(20, 11)], "longer than the part"),
        ([Step(40, 10, chamfer=4)], [Step(38, 10)], "break through"),
    ],
)
def test_an_impossible_part_is_named(steps, bore, message):
    with pytest.raises(lp.InputError, match=f"part shaft: .*{message}"):
        stock.turned("shaft", steps, "C45", bore=bore)


SIZES = st.sampled_from([0, 0, 0.5, 1, 2, 5])
STEPS = st.builds(Step, st.integers(4, 40), st.integers(1, 30), SIZES, SIZES)


@given(st.lists(STEPS, min_size=1, max_size=4), st.lists(STEPS, max_size=2))
def test_any_steps_give_one_valid_solid_or_a_named_error(steps, bore):
    try:
        part = stock.turned("shaft", steps, "C45", bore=bore)
    except lp.InputError as error:
        assert str(error).startswith("part shaft")
    else:
        box = part.solid.BoundingBox()
        assert part.solid.isValid()
        assert box.xlen == approx(sum(step.length for step in steps), abs=1e-4)


@pytest.mark.parametrize("name", lp.bearing_names())
def test_every_bearing_has_its_catalogue_size(name):
    row, solid = lp.bearing(name), stock.bearing(name).solid
    box = solid.BoundingBox()
    assert solid.isValid()
    assert (box.xlen, box.ylen) == approx((row.width, row.outer), abs=1e-3)
    assert 0.5 < solid.Volume() / (disc(row.outer, row.width) - disc(row.bore, row.width)) < 1
