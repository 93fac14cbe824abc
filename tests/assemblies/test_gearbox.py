"""The gearbox: its release, its published flaws, and its sizing for other duties."""

import csv
import json
import math
import re

import pytest
from hypothesis import Phase, given, settings, strategies as st
from pytest import approx

import loadpath as lp
from assemblies.gearbox import RATIOS, machine
from assemblies.gearbox_layout.sizing import design
from tests import sheets
from tests.small import ROOT, python

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = python(ROOT / "assemblies" / "gearbox.py", "--out", out, cwd=out)
    assert result.returncode == 0, result.stdout + result.stderr
    return out / "gearbox"


@pytest.fixture(scope="module")
def results(release):
    return json.loads((release / "results.json").read_text())


@pytest.fixture(scope="module")
def published():
    options = "--variant", "as-published", "--check-only", "--json"
    result = python(ROOT / "assemblies" / "gearbox.py", *options)
    assert result.returncode == 1, result.stderr
    return json.loads(result.stdout)


def table(results, title):
    found = next(item for item in results["tables"] if item["title"].startswith(title))
    return {row[0]: dict(zip(found["headings"], row, strict=True)) for row in found["rows"]}


def checks(results):
    return {check["id"]: check for check in results["checks"]}


def test_the_design_torque_is_that_of_the_thesis():
    assert machine.configure().torque == approx(160e3, rel=1e-3)


def test_the_default_has_every_check_of_its_thesis_at_its_safety(results):
    found = checks(results)
    for n in range(1, 8):
        for mesh in (f"stage_{n}_sun_mesh", f"stage_{n}_ring_mesh"):
            assert found[f"{mesh}.root"]["required_safety"] == 1.8
            assert found[f"{mesh}.flank"]["required_safety"] == 1.2
            geometry = "coaxial assembly neighbours undercut tip_thickness contact_ratio rim"
            assert {f"{mesh}.{name}" for name in geometry.split()} <= set(found)
        assert found[f"stage_{n}_planet_bearing.life"]["demand"] == 10_000
        assert found[f"stage_{n}_spline.pressure"]["capacity"] == 90
        assert {f"stage_{n}_ring_mesh.tip_interference", f"brake_{n}.torque"} <= set(found)
    for shaft in ("main_shaft", "side_shaft"):
        assert found[f"{shaft}.fatigue"]["required_safety"] == 1.8
        assert found[f"{shaft}.twist"]["capacity"] == 0.25
        assert {f"{shaft}.deflection", f"{shaft}.critical_speed"} <= set(found)


def test_the_ratios_follow_from_the_teeth_of_the_solids(results):
    teeth = {name: abs(row["Teeth"]) for name, row in table(results, "Gears").items()}
    shifts = table(results, "Shifts")
    for n, (drum, wanted) in enumerate(zip((1, 2, 2, 4, 4, 3, 3), RATIOS, strict=True), start=1):
        stage = teeth[f"stage_{n}_ring"] / teeth[f"stage_{n}_sun"]
        ratio = stage * teeth[f"side_gear_{drum}"] / teeth[f"drum_{drum}"]
        assert shifts[f"gear {n}"]["Ratio"] == approx(ratio, abs=1e-4)
        assert ratio == approx(wanted, rel=0.03)
    carrier = 1 + teeth["stage_1_ring"] / teeth["stage_1_sun"]
    reverse = -carrier * teeth["side_gear_R"] / teeth["reverse_gear"]
    assert shifts["reverse"]["Ratio"] == approx(reverse, abs=1e-4)


def test_a_braked_carrier_takes_the_torques_of_sun_and_ring_and_the_others_none(results):
    torques = table(results, "Torques")
    in_third = {name: row["gear 3"] for name, row in torques.items()}
    total = in_third["main_shaft"] + in_third["drum_2"]
    assert in_third["stage_3/carrier"] == approx(total, abs=0.2)
    assert in_third["stage_2/carrier"] == in_third["drum_1"] == 0


def test_planet_bearings_are_judged_in_the_gears_where_their_stage_idles(results):
    assert checks(results)["stage_2_planet_bearing.life"]["case"] != "gear 2"


def test_the_report_animates_each_shift_and_the_bom_gives_each_span(release, results):
    assert (release / "report.html").read_text("utf-8").count("<figure><svg") == 8
    with (release / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        notes = {line["part"]: line["notes"] for line in csv.DictReader(file)}
    for name, row in table(results, "Gears").items():
        assert f"span {row['Span']:.3f}" in notes[name]


def test_the_published_shaft_twists_far_past_its_limit(published):
    twist = checks(published)["main_shaft.twist"]
    assert twist["status"] == "fail"
    assert 2.99 < twist["demand"] < 2.99 / 0.75  # a keyway costs a round shaft under a quarter


def test_the_published_freewheels_lock_every_gear(published):
    assert checks(published)["shift.lockup"]["status"] == "fail"
    states = {name: row["Train"] for name, row in table(published, "Shifts").items()}
    assert all(state.startswith("locks") for state in states.values())
    assert "reverse_freewheel" in states["gear 1"]
    assert "forward_freewheel" in states["reverse"]


def test_the_published_design_is_refused_for_its_flaws_and_not_for_its_model(published):
    assert [check["id"] for check in published["checks"] if check["status"] == "error"] == []
    sound = ("geometry.valid", "geometry.overlap", "geometry.attached", "running.clearance")
    assert all(checks(published)[id]["status"] == "pass" for id in sound)


def test_any_duty_gives_its_ratios_or_names_what_cannot_be_met():
    met = []

    @settings(max_examples=8, phases=[Phase.generate])
    @given(st.integers(10, 150), st.floats(1, 1.6), st.floats(1.15, 1.35), st.integers(3, 5))
    def size(power, top, step, planets):
        ratios = [round(top * step**i, 2) for i in reversed(range(7))]
        p = machine.configure("default", {"power": power, "ratios": ratios, "planets": planets})
        try:
            sized = design(p)
        except lp.InputError as error:
            assert str(error).startswith(("stage ", "reverse ", "power: "))
        else:
            met.append(p)
            assert_ratios(sized, ratios)

    size()
    assert len(met) >= 2


@pytest.mark.parametrize(
    "duty", [{"power": 25}, {"planets": 4}, {"ratios": [4.2, 3.3, 2.6, 2.05, 1.6, 1.27, 1]}]
)
def test_an_ordinary_duty_is_met(duty):
    p = machine.configure("default", duty)
    assert_ratios(design(p), p.ratios)


def assert_ratios(sized, wanted):
    found = {
        stage.number: stage.gearing.ratio * drum.gearing.ratio
        for drum in sized.drums
        for stage in drum.stages
    }
    assert [found[number] for number in range(1, 8)] == approx(list(wanted), rel=0.03)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("ratios=5,4,3", "ratios: takes 7 numbers, not 3"),
        ("ratios=1,2,3,4,5,6,7", "ratios: each must be under the one before"),
        ("ratios=10,9,2,1.8,1.5,1.3,1.1", "stage 2 cannot be met"),
        ("main_shaft=42", "main_shaft: takes 0, or 25 and up in steps of 5"),
    ],
)
def test_what_cannot_be_built_is_named(setting, cause):
    with pytest.raises(lp.InputError, match=cause):
        lp.evaluate(machine, overrides=dict([setting.split("=")]))


def test_the_shop_files(release):
    sheets.assert_shop_files(release, ["input_plate", "centre_plate", "output_plate"])


def test_a_suns_drawing_has_what_a_gear_cutter_needs(release):
    texts = sheets.dxf_text(release / "drawings" / "stage_1_sun.dxf")
    count, module, shift, span = (
        texts[texts.index(row) + 2].split()
        for row in (
            "Number of teeth",
            "Module",
            "Profile shift as cut (ISO 21771)",
            "Span, backlash included",
        )
    )
    z, m, x, k = int(count[0].rstrip(",")), float(module[0]), float(shift[0]), int(span[3])
    angle = math.radians(20)
    along = math.pi * (k - 0.5) + z * (math.tan(angle) - angle) + 2 * x * math.tan(angle)
    assert float(span[0]) == approx(m * math.cos(angle) * along, abs=0.003)
    assert re.search("(?i)harden.*ISO 1328|ISO 1328.*harden", " ".join(texts))


def test_regression_snapshot(release, regression_snapshot):
    regression_snapshot(release, "gearbox")
