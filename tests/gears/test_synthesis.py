import math

import pytest
from hypothesis import Phase, example, given, settings, strategies as st
from pytest import approx

from loadpath.base.errors import InputError
from loadpath.gears import Service, Space, mating_turn, pair, planetary_stage
from tests.trains import STEEL, cut_outline, overlap, posed

SERVICE = Service(hours=5000)
MODULES = (1.5, 2, 3, 4)
NO_SHRINKING = Phase.explicit, Phase.generate  # each try is a whole search
torques, racks, turns = st.floats(1e4, 2e5), st.sampled_from("AD"), st.floats(0, 30)


@pytest.mark.slow
@settings(max_examples=12, phases=NO_SHRINKING)
@given(st.floats(2, 6), st.integers(3, 5), torques, racks, turns)
@example(2, 5, 2e5, "A", 0)
@example(4.25, 3, 1.6e5, "D", 3)
@example(6, 5, 1e5, "A", 0)
def test_every_stage_can_be_assembled(ratio, planets, torque, rack, turn):
    space = Space(diameter=400, modules=MODULES, rack=rack)
    try:
        stage = planetary_stage(ratio, torque, 1500, STEEL, SERVICE, space, planets)
    except InputError as error:
        # The space has room for these torques, so only crowded planets may stand in the way.
        assert "planets touch" in str(error) or "too weak" in str(error)
        sine = math.sin(math.pi / planets)
        assert ratio > 0.8 * (1 + sine) / (1 - sine)
        return
    sun, planet, ring = stage.teeth
    assert ring.count / sun.count == approx(ratio, rel=0.02 + 1e-9)
    assert (sun.count + ring.count) % planets == 0
    assert max(stage.root_diameters) <= 400 and {t.rack for t in stage.teeth} == {rack}

    centre, outline = posed(cut_outline(sun), turn), cut_outline(planet)
    ring_turn = mating_turn(planet, mating_turn(sun, turn, planet, 0), ring, 180)
    hole = posed(cut_outline(ring), ring_turn)
    placed = [
        posed(outline, mating_turn(sun, turn, planet, way), stage.centre_distance, way)
        for way in (360 * i / planets for i in range(planets))
    ]
    for one, neighbour in zip(placed, [*placed[1:], placed[0]], strict=True):
        assert one.disjoint(centre) and one.disjoint(neighbour) and hole.contains(one)
    wrong = posed(
        outline, mating_turn(sun, turn, planet, 0) + 180 / planet.count, stage.centre_distance
    )
    assert overlap(wrong, centre) > 0 and overlap(wrong, hole, internal=True) > 0


@pytest.mark.slow
@settings(max_examples=8, phases=NO_SHRINKING)
@given(st.floats(0.4, 4), torques, racks, turns, st.floats(-180, 180))
def test_every_pair_can_be_assembled(ratio, torque, rack, turn, direction):
    found = pair(ratio, torque, 1500, STEEL, SERVICE, Space(400, modules=MODULES, rack=rack))
    first, second = found.teeth
    assert second.count / first.count == approx(ratio, rel=0.02 + 1e-9)
    driver, driven = posed(cut_outline(first), turn), cut_outline(second)
    right = mating_turn(first, turn, second, direction)
    assert driver.disjoint(posed(driven, right, found.centre_distance, direction))
    wrong = right + 180 / second.count
    assert overlap(driver, posed(driven, wrong, found.centre_distance, direction)) > 0


def test_a_pair_keeps_to_its_space():
    space = Space(170, widths=(20, 24), bores=(30, 40), centre_distance=101, modules=(2.5, 3))
    found = pair(2.5, 5e4, 1500, STEEL, SERVICE, space)
    assert found.centre_distance == 101 and 20 <= found.width <= 24
    for teeth, root, bore in zip(found.teeth, found.root_diameters, space.bores, strict=True):
        assert teeth.module in space.modules and teeth.tip_diameter <= 170
        assert root - bore >= 1.2 * (teeth.tip_diameter - root)


@pytest.mark.parametrize("search", [pair, planetary_stage])
def test_more_torque_gives_nothing_smaller(search):
    space = Space(400, modules=MODULES)
    found = [search(3, torque, 1500, STEEL, SERVICE, space) for torque in (2e4, 5e4, 1e5, 2e5)]
    sizes = [(gearing.teeth[-1].diameter, gearing.width) for gearing in found]
    assert sizes == sorted(sizes) and sizes[0][0] < sizes[-1][0]


@pytest.mark.parametrize(
    ("ratio", "torque", "space", "planets", "cause"),
    [
        (4, 1e5, Space(40), 3, "no tooth counts"),
        (1, 1e5, Space(200), 3, "no tooth counts"),
        (6, 1e5, Space(250, modules=(2,)), 5, "planets touch"),
        (4, 1e5, Space(150, bores=(0, 60), modules=(2,)), 3, "too thin a rim"),
        (4, 5e6, Space(150, widths=(10, 12), modules=(2,)), 3, "too weak at any width"),
        (4, 1e4, Space(150, widths=(60, 80), modules=(2,)), 3, "for the width"),
        (4, 1e5, Space(), 1, "2 to 7 planets"),
        (4, 1e5, Space(), 3.5, "2 to 7 planets"),
        (-4, 1e5, Space(), 3, "ratio above zero"),
        (4, 0, Space(), 3, "a torque"),
        (4, math.nan, Space(), 3, "a torque"),
    ],
)
def test_an_impossible_stage_names_its_cause(ratio, torque, space, planets, cause):
    with pytest.raises(InputError, match=cause):
        planetary_stage(ratio, torque, 1500, STEEL, SERVICE, space, planets)


@pytest.mark.parametrize(
    ("steel", "space", "cause"),
    [
        (STEEL, Space(centre_distance=15), "no tooth counts"),
        (STEEL, Space(centre_distance=45, widths=(8, 10), modules=(2,)), "too weak at any width"),
        ("S355", Space(), "S355"),
    ],
)
def test_an_impossible_pair_names_its_cause(steel, space, cause):
    with pytest.raises(InputError, match=cause):
        pair(2, 5e5, 1500, steel, SERVICE, space)
