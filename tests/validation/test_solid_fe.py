"""Solid FE against published answers and closed forms, through the public API with its defaults.

NAFEMS LE1 and LE10 are as defined in the examples of github.com/seamplex/feenox. The strip is
Howland's, from github.com/cb-geo/mpm-doc; the shaft factors are Peterson's fits, from amesweb.info.
"""

import math

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from loadpath import fe, stock
from tests.small import E, G, box, drill, flat, steel
from tests.validation.axisymmetric import shoulder_factor

pytestmark = pytest.mark.slow


def quarter_ring(thickness):
    ring = cq.Workplane().ellipse(3250, 2750).ellipse(2000, 1000).extrude(thickness).findSolid()
    part = steel("plate", ring.intersect(box((0, 4000), (0, 4000), (0, thickness))))
    cuts = [fe.Symmetry(fe.faces(part, side)) for side in ("<X", "<Y")]
    return part, cuts, fe.faces(part, (0.6 * 3250, 0.8 * 2750, 10))


def test_nafems_le10():
    part, cuts, outer = quarter_ring(600)
    middle = fe.line(cq.Edge.makeEllipse(3250, 2750, (0, 0, 300), angle1=0, angle2=90))
    line = fe.Fixed(middle, "z")
    load = fe.Pressure(fe.faces(part, ">Z"), 1)
    study = fe.Study(
        part, [*cuts, fe.Fixed(outer, "x y"), line], load, probes={"D": (2000, 0, 600)}
    )
    assert study.stress("D")[0, 1] == approx(-5.38, rel=0.01)
    assert study.reactions(line)[0, 2] == approx(math.pi / 4 * (3250 * 2750 - 2e6), rel=1e-3)


def test_nafems_le1():
    part, cuts, outer = quarter_ring(100)
    study = fe.Study(part, cuts, fe.Pressure(outer, -10), probes={"D": (2000, 0, 50)})
    assert study.stress("D")[0, 1] == approx(92.7, rel=0.01)
    assert (study.peak.verdict, study.peak.stress) == ("converged", approx(92.7, rel=0.01))


@pytest.mark.parametrize(("hole", "peak"), [(20, 3.14), (50, 4.32)])
def test_strip_with_a_hole(hole, peak):
    strip = steel(
        "strip", box((-200, 200), (-50, 50), (0, 4)).cut(drill(hole, (0, 0, -1), (0, 0, 1)))
    )
    pull = fe.Pressure(fe.faces(strip, "<X or >X"), -100)
    study = fe.Study(strip, loads=pull)
    assert study.peak.stress == approx(100 * peak, rel=0.02)


def shouldered(large, fillet):
    shaft = stock.turned("shaft", [stock.Step(large, 100), stock.Step(40, 100, fillet)], "C45")
    return shaft, fe.Fixed(fe.faces(shaft, "<X")), fe.faces(shaft, ">X")


def highest_principal(study, probes):
    tensors = [study.stress(name)[0][[[0, 3, 5], [3, 1, 4], [5, 4, 2]]] for name in probes]
    return np.linalg.eigvalsh(tensors).max()


def test_shouldered_shaft_in_bending():
    """D/d = 1.5, r/d = 0.1. The factor is for principal stress; its sources differ by 4 %."""
    shaft, held, end = shouldered(60, 4)
    turns = np.radians([8, 13, 18, 23])
    probes = {str(t): (104 - 4 * math.sin(t), 0, 24 - 4 * math.cos(t)) for t in turns}
    study = fe.Study(shaft, held, fe.Moment(end, (0, math.pi * 40**3 / 32, 0)), probes=probes)
    assert highest_principal(study, probes) == approx(1.743, rel=0.05)


@pytest.mark.parametrize(("large", "fillet", "factor"), [(60, 4, 1.413), (48, 2, 1.560)])
def test_shouldered_shaft_in_torsion(large, fillet, factor):
    shaft, held, end = shouldered(large, fillet)
    study = fe.Study(shaft, held, fe.Moment(end, (math.pi * 40**3 / 16, 0, 0)))
    assert (study.peak.verdict, study.peak.stress) == (
        "converged",
        approx(3**0.5 * factor, rel=0.05),
    )


@pytest.mark.parametrize(("large", "fillet", "fit"), [(60, 4, 1.860), (48, 2, 2.018)])
def test_shouldered_shaft_in_tension(large, fillet, fit):
    """Peterson's fit is for principal stress, and is known to be low; von Mises comes near it."""
    shaft, held, end = shouldered(large, fillet)
    peak = fe.Study(shaft, held, fe.Force(end, (math.pi * 400, 0, 0))).peak
    exact = shoulder_factor(40, large, fillet)
    assert peak.stress == approx(exact, rel=0.02)
    assert peak.stress * (1 + peak.error) >= exact
    assert peak.stress == approx(fit, rel=0.05)


def test_a_thin_tube_under_pressure_follows_lame():
    tube = stock.round_bar("tube", 104, 60, "S355", bore=100)
    study = fe.Study(tube, loads=fe.Pressure(fe.faces(tube, (30, 0, 50)), 4))
    hoop = 4 * (52**2 + 50**2) / (52**2 - 50**2)
    assert study.peak.stress == approx(math.sqrt(hoop**2 + 4 * hoop + 16), rel=0.02)


def test_a_cantilever_bends_and_rings_as_beam_theory_says():
    beam = flat(400, 20, 10)
    held = fe.Fixed(fe.faces(beam, "<X"))
    loads = {"tip": [fe.Force(fe.faces(beam, ">X"), (0, 0, -100))], "weight": [fe.Gravity()]}
    study = fe.Study(beam, held, loads, probes={"tip": (400, 0, 0), "top": (200, 0, 5)}, modes=2)
    inertia, per_mm = 20 * 10**3 / 12, 7850e-9 * 200
    sag = [100 * 400**3 / (3 * E * inertia), 9.81 * per_mm * 400**4 / (8 * E * inertia)]
    assert -study.displacement("tip")[:, 2] == approx(sag, rel=0.015)  # the clamp stiffens it
    assert study.stress("top")[0, 0] == approx(100 * 200 * 5 / inertia, rel=0.005)
    assert study.reactions(held)[0] == approx([0, 0, 100, 0, -40_000, 0], abs=0.01)
    assert study.reactions(held)[1, 2] == approx(9.81 * per_mm * 400, rel=1e-4)
    first = 1.8751**2 / (2 * math.pi * 400**2) * math.sqrt(E * inertia / (per_mm / 1000))
    assert study.frequencies == approx([first, 2 * first], rel=0.01)
    assert (study.peak.case, study.peak.stress) == ("tip", approx(120, rel=0.06))


def test_a_free_rod_has_its_torsional_frequency():
    rod = stock.round_bar("rod", 40, 100, "S355")
    torsion = math.sqrt(G / 7850e-12) / (2 * 100)
    frequencies = fe.Study(rod, modes=3).frequencies
    assert frequencies[0] > 0.5 * torsion
    assert np.abs(frequencies / torsion - 1).min() < 0.005
