"""The trailer from the command line, as a user runs it."""

import csv
import json
import shutil

import cadquery as cq
import pytest
import trimesh

from tests import sheets
from tests.small import ROOT, contents, python
from tests.soundness import assert_formulas_evaluate

pytestmark = pytest.mark.slow

SCRIPT = ROOT / "assemblies" / "trailer.py"


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = python(SCRIPT, "--out", out, cwd=out)
    assert result.returncode == 0, result.stdout + result.stderr
    return out / "trailer"


@pytest.fixture(scope="module")
def checks(release):
    return json.loads((release / "results.json").read_text())["checks"]


def test_the_default_is_released_with_every_check_of_its_thesis(checks):
    wanted = """drawbar.stress headboard.stress crane_base.slip crane_base.fe_stress crane.tipping
        drawbar_root.fe_stress bridge_plate.fe_stress leg.stress leg_cylinder.force
        leg_cylinder.buckling steering_cylinder.force steering_cylinder.stroke drawbar.collision
        leg_left.collision rocker_right.collision machine.tipping hitch.load"""
    assert set(wanted.split()) <= {check["id"] for check in checks}


def test_every_printed_formula_evaluates_to_its_printed_result(checks):
    assert_formulas_evaluate(checks)


def test_the_bom_the_solids_and_the_results_agree(release):
    with (release / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        bom = list(csv.DictReader(file))
    leaves = list(cq.Assembly.importStep(str(release / "trailer.step")))
    assert sum(int(row["quantity"]) for row in bom) == len(leaves)
    mass = sum(int(row["quantity"]) * float(row["mass_kg"]) for row in bom)
    assert mass == pytest.approx(
        json.loads((release / "results.json").read_text())["mass_kg"], 1e-4
    )
    for row in (row for row in bom if row["source"] == "make"):
        mesh = trimesh.load_mesh(release / "parts" / f"{row['part']}.stl")
        assert mesh.is_volume
        assert mesh.volume * 7.85e-6 == pytest.approx(float(row["mass_kg"]), rel=0.007)
    assert all(" Nm " in row["notes"] for row in bom if row["part"].startswith("nut_"))


def refused(release, out, *options):
    """The statuses of a run that must explain itself, and leave the earlier release alone."""
    shutil.copytree(release, out / "trailer")
    result = python(SCRIPT, "--out", out, *options)
    assert result.returncode == 1
    (line,) = (line for line in result.stdout.splitlines() if line.startswith("drawbar.stress is"))
    assert "% over in case" in line and "MPa allowed" in line
    assert "belongs to other inputs" in result.stdout
    assert contents(out / "trailer") == contents(release)
    refusal = contents(out / "trailer.refused")
    assert set(refusal) == {"results.json", "report.html", "report.pdf"}
    return {check["id"]: check["status"] for check in json.loads(refusal["results.json"])["checks"]}


def test_forty_tonnes_are_refused(release, tmp_path):
    assert refused(release, tmp_path, "--set", "payload=40000")["hitch.load"] == "fail"


def test_the_published_design_is_refused_for_its_known_flaws(release, tmp_path):
    status = refused(release, tmp_path, "--variant", "as-published")
    flaws = "drawbar.stress leg_cylinder.force cross_member.slip bogie_clamp.slip headboard.stress"
    assert {status[id] for id in flaws.split()} == {"fail"}
    assert status["bogie_clamp.bolt_class"] == "error"
    assert {status[f"geometry.{name}"] for name in ("valid", "overlap", "attached")} == {"pass"}


def test_the_shop_files(release):
    sheets.assert_shop_files(release, built_up=["bogie_clamp_saddle"])


def test_each_dimension_of_a_plate_is_that_of_the_solid(release):
    for path in release.glob("flats/*.dxf"):
        sheets.assert_dimensions_are_of_the_solid(release, path.stem)


def test_regression_snapshot(release, regression_snapshot):
    regression_snapshot(release, "trailer")
