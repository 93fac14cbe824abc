"""Regions, loads, bonded parts, and every way in which a study must refuse."""

import json
import math
import re
import sys
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

import loadpath as lp
from loadpath import fe, rules, stock
from loadpath.release.publish import publish
from loadpath.runtime import worker
from tests.small import ROOT, E, box, contents, drill, flat, model_of, steel, verdict_of, worst

pytestmark = pytest.mark.slow

BAR = flat(60, 20, 10)
ROOT_FACE, TIP = fe.faces(BAR, "<X"), fe.faces(BAR, ">X")
PULL = fe.Force(TIP, (2000, 0, 0))


def test_the_manual_example_runs():
    page = (ROOT / "docs" / "solid-fe.md").read_text("utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], names)
    assert (names["study"].peak.verdict, names["findings"][0].status) == ("converged", "pass")


def test_a_named_face_follows_its_part_and_symmetry_may_be_oblique():
    part = replace(BAR, faces={"root": "<X", "tip": (60, 0, 0)})
    bar = model_of(bar=(part, lp.place((5, 6, 7), (1, 2, 2))))["bar"]
    along, cut = np.array([1, 2, 2]) / 3, fe.Symmetry(fe.faces(bar, "root"))
    ends = {"root": (5, 6, 7), "tip": (5, 6, 7) + 60 * along}
    study = fe.Study(bar, cut, fe.Force(fe.faces(bar, "tip"), 2000 * along), probes=ends)
    assert study.peak.stress == approx(10, rel=1e-3)
    assert study.reactions(cut)[0, :3] == approx(-2000 * along, rel=1e-3)
    assert study.displacement("tip")[0] @ along == approx(10 * 60 / E, rel=1e-3)


def test_each_load_has_exactly_its_resultant():
    lug = steel("lug", box((0, 80), (-25, 25), (0, 10)).cut(drill(20, (55, 0, -1), (0, 0, 1))))
    held, bore = fe.Fixed(fe.faces(lug, "<X")), fe.faces(lug, "%CYLINDER")
    patch = fe.faces(lug, ">Z", within=box((10, 30), (0, 10), (9, 11)))
    loads = {
        "bearing": fe.BearingLoad(bore, (3000, 400, 0)),
        "remote": fe.Force(bore, (0, 0, -10), at=(200, 30, 5), moment=(0, 0, 70)),
        "patch": fe.Pressure(patch, 0.5),
    }
    study = fe.Study(
        lug, held, loads, probes={"pressed": (65, 0, 5), "free": (45, 0, 5)}, tolerance=0.05
    )
    expected = [
        [3000, 400, 0, -2000, 15_000, 22_000],
        [0, 0, -10, -300, 2000, 70],
        [0, 0, -100, -500, 2000, 0],
    ]
    assert -study.reactions(held) == approx(np.array(expected), abs=0.1)
    assert study.stress("pressed")[0, 0] == approx(-4 / math.pi * 3000 / (20 * 10), rel=0.05)
    assert study.stress("free")[0, 0] == approx(0, abs=0.5)


def test_bonded_parts_are_each_judged_against_their_own_yield():
    def piece(name, x, grade):
        return lp.Part(name, box(x, (0, 10), (0, 10)), lp.material(grade))

    model = model_of(a=piece("a", (0, 30), "S460"), b=piece("b", (30, 60), "S235"))
    ends = fe.faces(model["a"], "<X") + fe.faces(model["b"], ">X")
    study = fe.Study(model, loads=fe.Pressure(ends, -200), name="bar")
    check = worst(rules.solid_stress(study, 1.5))["bar.fe_stress"]
    assert (study.peak.part, study.peak.stress) == ("b", approx(200, rel=1e-3))
    assert (check.capacity, check.status) == (235, "fail")


def test_bonded_materials_share_load_by_stiffness():
    soft = replace(lp.material("S355"), young=E / 3)
    model = model_of(
        a=steel("a", box((0, 100), (0, 10), (0, 10))),
        b=lp.Part("b", box((0, 100), (10, 20), (0, 10)), soft),
    )
    root = fe.faces(model["a"], "<X") + fe.faces(model["b"], "<X")
    loads = [fe.Pressure(fe.faces(model[p], ">X"), -s) for p, s in (("a", 90), ("b", 30))]
    study = fe.Study(model, fe.Symmetry(root), loads, probes={"a": (50, 5, 5), "b": (50, 15, 5)})
    assert [study.stress(p)[0, 0] for p in "ab"] == approx([90, 30], rel=1e-3)


@pytest.mark.parametrize(
    ("supports", "loads", "message"),
    [
        ([], PULL, "the supports let it move: 2000 N"),
        (fe.Fixed(ROOT_FACE, "y z"), PULL, "the supports let it move"),
        (fe.Fixed(TIP), PULL, "acts only on fixed faces"),
        (fe.Fixed(ROOT_FACE), fe.Force(TIP, (0, 0, 0)), "no load"),
        (fe.Fixed(ROOT_FACE), {"a": [PULL], "b": []}, "case b has no load"),
        (fe.Fixed(fe.faces(flat(90, 5, 5), ">X")), PULL, "not on the outside"),
    ],
)
def test_an_unsound_study_is_an_error_and_never_zero_stress(supports, loads, message):
    check = worst(rules.solid_stress(fe.Study(BAR, supports, loads), 1))["beam.fe_stress"]
    assert check.status == "error"
    assert message in check.error


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: fe.faces(BAR, "%CYLINDER"), "is empty"),
        (lambda: fe.faces(BAR, "seat"), "unknown face of beam 'seat'"),
        (lambda: fe.Study(BAR, fe.Fixed(ROOT_FACE)), "loads or modes"),
        (lambda: fe.Study(BAR, PULL, fe.Fixed(ROOT_FACE)), "Force cannot be among"),
        (lambda: fe.Study(BAR, fe.Fixed(ROOT_FACE, "rx"), PULL), "holds takes"),
        (
            lambda: fe.Study(BAR, fe.Symmetry(ROOT_FACE + fe.faces(BAR, ">Z")), PULL),
            "flat, parallel",
        ),
        (lambda: fe.Study(BAR, loads=fe.BearingLoad(TIP, (1, 0, 0))), "needs cylinders"),
        (lambda: fe.Study(BAR, loads=fe.Pressure(TIP, math.nan)), "is nan"),
        (lambda: fe.Study(BAR, loads=PULL, probes={"p": (99, 0, 0)}), "not in the parts"),
        (lambda: fe.Study(BAR, loads=PULL, tolerance=0.5), "tolerance"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(lp.InputError, match=message):
        make()


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (box((61, 70), (0, 5), (0, 5)), "shares no face"),
        (box((55, 70), (0, 5), (0, 5)), "overlap"),
    ],
)
def test_parts_that_are_not_bonded_are_refused(other, message):
    model = model_of(a=BAR, b=steel("b", other))
    with pytest.raises(lp.CheckError, match=message):
        _ = fe.Study(model, fe.Fixed(fe.faces(model["a"], "<X")), fe.Gravity()).peak


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ({"max_unknowns": 100}, "needs over .* past the limit of 100"),
        ({"max_unknowns": 6000}, r"needs \d+ unknowns, past the limit of 6000"),
        ({"time_limit": 0.05}, "time limit of 0.05 s"),
    ],
)
def test_limits_end_in_a_clear_error(limit, message):
    with pytest.raises(lp.CheckError, match=message):
        _ = fe.Study(BAR, fe.Fixed(ROOT_FACE), PULL, **limit).peak


def test_a_probe_on_a_singular_edge_never_settles():
    part = stock.plate("step", [(0, 0), (20, 0), (20, 5), (10, 5), (10, 10), (0, 10)], 4, "S355")
    loads = fe.Force(fe.faces(part, ">X"), (0, -50, 0))
    study = fe.Study(
        part, fe.Fixed(fe.faces(part, "<X")), loads, probes={"p": (10, 5, 2)}, max_unknowns=30_000
    )
    with pytest.raises(lp.CheckError, match="has not settled"):
        study.stress("p")


def pulled(model, p):
    bar = model["bar"]
    study = fe.Study(bar, fe.Fixed(fe.faces(bar, "<X")), fe.Force(fe.faces(bar, ">X"), (0, 0, 500)))
    yield from rules.solid_stress(study, 1.5)
    yield lp.judge("later", "A later check", 1, 2, "")


def test_a_crash_of_the_solver_refuses_the_machine_and_the_run_goes_on(monkeypatch):
    monkeypatch.setattr(worker, "COMMAND", [sys.executable, "-c", "import os; os.abort()"])
    verdict = verdict_of(model_of(bar=BAR), pulled)
    assert not verdict.passed
    assert "crashed" in verdict["bar.fe_stress"].error
    assert verdict["later"].status == "pass"


def test_export_then_fe_then_export_gives_the_same_bytes_in_millimetres(tmp_path):
    model = model_of(bar=BAR)
    first, second = (publish(verdict_of(model, pulled), tmp_path / name) for name in "ab")
    assert contents(first) == contents(second)
    assert cq.importers.importStep(str(second / "test.step")).val().Volume() == approx(12_000)
    result = next(
        c for c in json.loads((first / "results.json").read_text())["checks"] if "fe" in c
    )
    assert result["demand"] == approx(result["fe"]["stress"] * (1 + result["fe"]["error"]))
    assert len(result["fe"]["history"]) >= 2
    assert "Stress and convergence of bar.fe_stress" in (first / "report.html").read_text("utf-8")
