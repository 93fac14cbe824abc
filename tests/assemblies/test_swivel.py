"""The swivel: its release, its published flaws, and the worked answers of Toivonen (2019)."""

import csv
import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import strategies as st
from pytest import approx

import loadpath as lp
from assemblies.swivel import machine
from loadpath.elements.welded import WeldGroup
from loadpath.model.joint import Connection
from tests import sheets
from tests.small import ROOT, contents, python
from tests.soundness import assert_sound_or_refused


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = python(ROOT / "assemblies" / "swivel.py", "--out", out, cwd=out)
    assert result.returncode == 0, result.stdout + result.stderr
    return out / "swivel"


@pytest.fixture(scope="module")
def published():
    return lp.evaluate(machine, "as-published")


def test_the_default_is_released_with_every_check_of_its_thesis(release):
    checks = {c["id"]: c for c in json.loads((release / "results.json").read_text())["checks"]}
    wanted = """upper_bearing.static upper_bearing.seating lower_bearing.static hub.rating
        stub_axle.stress hub_weld.weld kingpin.stress pin_thread.stripping flange_screws.tension
        upper_bearing.shaft_shoulder lower_bearing.housing_shoulder steering.collision"""
    assert set(wanted.split()) <= set(checks)
    for part in ("kingpin", "housing", "upper_flange"):
        check = checks[f"{part}.fe_stress"]
        assert (check["fe"]["verdict"], check["required_safety"]) == ("converged", 1.5)


def test_the_bom_tells_the_shop_what_the_solids_cannot(release):
    with (release / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        notes = {line["part"]: line["notes"] for line in csv.DictReader(file)}
    assert "make the hole 67.8" in notes["upper_lug"]
    assert "seat 95 M7" in notes["housing"]
    assert "Order of assembly" in notes["kingpin"]
    assert "tighten M12" in next(
        text for part, text in notes.items() if part.startswith("screw_M12")
    )


@pytest.mark.slow
def test_the_published_design_fails_on_both_bearings_and_the_pin(published):
    failing = {check.id for check in published.checks if check.status != "pass"}
    assert failing == {"upper_bearing.static", "lower_bearing.static", "kingpin.fe_stress"}


@pytest.mark.slow
def test_the_worked_answers_come_out_of_the_assembly(published):
    """The thesis leaves out the weight of the housing and hub, which is under 1 % of the load."""
    upper, lower = published["upper_bearing.static"], published["lower_bearing.static"]
    assert upper.inputs["span"].value == approx(104)
    assert upper.inputs["F_a"].value == approx(49_033, rel=0.01)
    assert [upper.inputs["F_r"].value, lower.demand] == approx([80_151] * 2, rel=0.01)
    assert upper.demand == approx(84_205, rel=0.01)
    assert [c.capacity / c.demand for c in (upper, lower)] == approx([1.853, 1.248], rel=0.01)
    assert upper.inputs["F_r"].value * 104 == approx(8336e3, rel=0.01)


@pytest.mark.slow
def test_the_hub_weld_is_a_ring_under_the_wheels_moment(published):
    check, force = published["hub_weld.weld"], 49_050
    line = math.hypot(force * 105 / (math.pi * 45**2), force / (math.pi * 90))
    assert check.demand == approx(line / 7, rel=0.01)


def test_the_published_weld_sizes():
    """Equations 7 to 13 give one vertical run all of the shear, and take the moment on half the
    lever between two horizontal runs. Both are twice what a pair of runs carries."""

    def pair(starts, step, wrench):
        starts, centre = np.array(starts, float), Connection("a", "b", np.zeros(3), np.eye(3))
        along, across = WeldGroup([], starts, starts + step, [centre]).line_forces(
            np.array([wrench])
        )
        return np.hypot(along, np.linalg.norm(across, axis=2)).max()

    force = 1.25 * 20_000 * 9.80665 / 4
    vertical = pair([(x, 0, -53.7) for x in (-41.8, 41.8)], (0, 0, 107.4), (0, 0, force, 0, 0, 0))
    horizontal = pair(
        [(-41.8, 0, z) for z in (-53.7, 53.7)], (83.6, 0, 0), (0, 0, 0, 115 * force, 0, 0)
    )
    assert 2 * horizontal * 83.6 == approx(131_258, rel=1e-5)
    throats = [2 * line / 228 for line in (vertical, horizontal)]
    assert throats == approx([2.503, 6.886], abs=1e-3)
    assert [107.4, 83.6] / np.ceil(throats) == approx([35.8, 11.94], abs=0.01)


def failing(verdict):
    return {check.id for check in verdict.checks if check.status == "fail"}


@pytest.mark.slow
def test_the_hub_rules_out_thirty_tonnes(without_fe):
    assert "hub.rating" in failing(lp.evaluate(machine, overrides={"gross_mass": "30 t"}))


@pytest.mark.slow
def test_the_arm_hits_the_back_plate_past_the_lock(without_fe):
    check = lp.evaluate(machine, overrides={"steering_angle": 50})["steering.collision"]
    assert (check.status, check.where) == ("fail", "steering/arm and bracket/back_plate")


@pytest.mark.slow
def test_the_checks_read_the_span_from_the_solids_and_not_the_parameter(without_fe):
    short = replace(machine, build=lambda p: machine.build(machine.configure("as-published")))
    assert "lower_bearing.static" in failing(lp.evaluate(short))


def test_the_command_with_cached_pieces_gives_the_bytes_of_the_script(release, tmp_path):
    assert python("-m", "loadpath", "build", "swivel", cwd=tmp_path).returncode == 0
    assert contents(tmp_path / "exports" / "swivel") == contents(release)


def test_the_shop_files(release):
    sheets.assert_shop_files(release, ["upper_lug"])


def test_each_dimension_is_that_of_the_solid(release):
    for path in release.glob("parts/*.step"):
        sheets.assert_dimensions_are_of_the_solid(release, path.stem)


def test_regression_snapshot(release, regression_snapshot):
    regression_snapshot(release, "swivel")


@pytest.mark.slow
def test_any_parameters_give_sound_solids_or_a_named_error():
    overrides = st.fixed_dictionaries(
        {},
        optional={
            "upper_bearing": st.sampled_from(["33111", "33112", "33113", "32311", "32005 X"]),
            "lower_bearing": st.sampled_from(lp.bearing_names("cylindrical")),
            "pin_thread": st.sampled_from(["M60", "M70", "M80", "M90"]),
            "bearing_span": st.integers(90, 400),
            "wheel_offset": st.integers(150, 300),
            "housing_wall": st.integers(10, 40),
            "lower_lug": st.sampled_from([15, 30, 60]),
        },
    )
    assert_sound_or_refused(machine, overrides, examples=15)
