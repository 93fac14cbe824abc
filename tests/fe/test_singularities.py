"""Sharp corners: recognised, judged by a stress that settles, and never a way to hide overload."""

import math

import pytest
from pytest import approx

from loadpath import fe, rules, stock
from tests.small import box, drill, steel, worst

pytestmark = pytest.mark.slow

NOMINAL = 6 * 700 * 75 / (30 * 10**2) + 700 / (30 * 10)  # in the upright leg


def bracket(fillet=0, force=700, **options):
    outline = [(0, 0), (80, 0), (80, 10), (10, 10, fillet), (10, 80), (0, 80)]
    part = stock.plate("bracket", outline, 30, "S355")
    load = fe.Force(fe.faces(part, ">X"), (0, -force, 0))
    return fe.Study(part, fe.Fixed(fe.faces(part, ">Y")), load, **options)


@pytest.fixture(scope="module")
def sharp():
    return bracket()


def test_a_sharp_corner_is_singular_and_judged_by_linearised_stress(sharp):
    peak = sharp.peak
    assert (peak.verdict, peak.singularities[0].cause) == ("singular", "a sharp inside corner")
    assert peak.singularities[0].at[:2] == approx([10, 10], abs=0.5)
    assert "linearised" in peak.method
    assert peak.history[-1].peak > 1.5 * peak.stress
    # The middle of a wide leg carries more than its share.
    assert NOMINAL < peak.stress < 1.2 * NOMINAL


def test_further_refinement_raises_the_peak_but_not_the_judged_stress(sharp):
    coarse, fine = sharp.peak, bracket(tolerance=0.005).peak
    assert fine.history[-1].unknowns > 1.1 * coarse.history[-1].unknowns
    assert fine.history[-1].peak > coarse.history[-1].peak > 1.5 * coarse.history[0].peak
    assert fine.stress == approx(coarse.stress, rel=0.03)


def test_with_a_fillet_it_converges():
    peak = bracket(fillet=3).peak
    assert (peak.verdict, peak.method) == ("converged", "peak stress")
    assert math.dist(peak.at[:2], (13, 13)) == approx(3, abs=0.05)
    assert peak.stress > 1.3 * NOMINAL


def test_a_real_overload_at_a_sharp_corner_fails(sharp):
    allowed = 345 / 1.5
    overloaded = bracket(force=1.01 * 700 * allowed / NOMINAL)
    checks = [worst(rules.solid_stress(s, 1.5))["bracket.fe_stress"] for s in (sharp, overloaded)]
    assert [check.status for check in checks] == ["pass", "fail"]
    assert checks[1].peak.verdict == "singular"


def test_a_ligament_between_two_slits_is_judged_whole():
    slits = box((-0.5, 0.5), (4, 21), (-1, 11)), box((-0.5, 0.5), (-21, -4), (-1, 11))
    part = steel("strip", box((-40, 40), (-20, 20), (0, 10)).cut(*slits))
    loads = [
        fe.Moment(fe.faces(part, end), (0, 0, sign * 1e4)) for end, sign in (("<X", 1), (">X", -1))
    ]
    assert 0.99 < fe.Study(part, loads=loads).peak.stress / (6e4 / (10 * 8**2)) < 1.2


def test_a_hole_beside_a_sharp_corner_keeps_its_own_peak():
    solid = box((0, 120), (0, 20), (0, 16)).fuse(box((0, 50), (20, 40), (0, 16))).clean()
    part = steel("step", solid.cut(drill(4, (53, 16.5, -1), (0, 0, 1))))
    pull = fe.Pressure(fe.faces(part, ">X"), -100)
    peak = fe.Study(part, fe.Symmetry(fe.faces(part, "<X")), [pull]).peak
    assert math.dist(peak.at[:2], (53, 16.5)) == approx(2, abs=0.02)
    assert peak.stress > 300


def test_a_regular_peak_on_the_edge_of_a_support_is_not_set_aside():
    """Half a holed strip, held along x only: Howland's 4.32 lies on the support's edge."""
    half = steel("strip", box((0, 200), (-50, 50), (0, 5)).cut(drill(50, (0, 0, -1), (0, 0, 1))))
    study = fe.Study(
        half, fe.Fixed(fe.faces(half, "<X"), "x"), fe.Pressure(fe.faces(half, ">X"), -100)
    )
    assert (study.peak.verdict, study.peak.stress) == ("converged", approx(432, rel=0.02))


@pytest.mark.parametrize("tip", [5, 4.8])
def test_a_pin_on_a_thick_block_is_judged_across_its_root(tip):
    """With a taper, no line square to a face crosses the root."""
    pin = steel("pin", stock.revolved([(-40, 0), (-40, 30), (0, 30), (0, 5), (20, tip), (20, 0)]))
    held, load = fe.Fixed(fe.faces(pin, "<X")), fe.Force(fe.faces(pin, ">X"), (0, 500, 0))
    peak = fe.Study(pin, held, load, time_limit=900).peak  # minutes on a slow and busy host
    assert 1 <= peak.stress / (500 * 20 / (math.pi * 10**3 / 32)) < 1.15


def test_a_sharp_groove_in_a_bent_shaft_has_its_nominal_stress():
    shaft = stock.turned(
        "shaft", [stock.Step(40, 30), stock.Step(20, 2), stock.Step(40, 30)], "C45"
    )
    load = fe.Moment(fe.faces(shaft, ">X"), (0, 100 * math.pi * 20**3 / 32, 0))
    peak = fe.Study(shaft, fe.Fixed(fe.faces(shaft, "<X")), load).peak
    assert peak.stress == approx(100, rel=0.05)
    assert peak.stress * (1 + peak.error) > 100
