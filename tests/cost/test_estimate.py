import csv
import json
from dataclasses import replace
from math import pi

import pytest
from pytest import approx

import loadpath as lp
from loadpath import stock
from loadpath.cost import estimate as estimating
from loadpath.cost.estimate import estimate
from loadpath.cost.rates import rates_in_force
from loadpath.release.publish import publish
from loadpath.release.results import results
from tests.small import box, bracket, contents, manual_example, model_of, python, steel
from tests.warm import warm_python

HEADER = "kind,name,rate,unit,machine,source\n"


@pytest.fixture(scope="module")
def passed():
    return lp.evaluate(bracket())


def rates(folder, rows):
    (folder / "rates.csv").write_text(HEADER + rows)
    return rates_in_force(folder)


def bom_of(folder):
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["part"]: row for row in csv.DictReader(file)}


def test_the_bracket_by_hand(passed):
    cost = results(passed)["cost"]
    arm = (120 * 80 - 108 * 68 - (4 - pi) * (12**2 - 6**2)) * 800
    mass = (240 * 280 * 20 + 200 * 240 * 16 + arm) * 7.85e-6
    weld = (2 * (120 + 80) - (8 - 2 * pi) * 12) / 1000
    work = {"setup": 3, "cutting": 1.92, "sawing": 2, "drilling": 8, "welding": weld}
    found = {line["name"]: line["quantity"] for line in cost["lines"] if line["kind"] != "buy"}
    assert found == approx({"S355": mass, **work, "assembly": 3 + 4 * 4}, rel=1e-3)
    minutes = 3 * 15 + 1.92 * 3 + 2 * 3 + 8 * 1.5 + weld * 20 + 19 * 2  # at 1 EUR a minute
    hardware = lp.measure.mass_properties(passed.model.under("wall_joint_1")).mass
    assert cost["total"] == approx(2.5 * mass + minutes + 8 * hardware, abs=0.05)
    assert cost["total"] == approx(sum(line["cost"] for line in cost["lines"]))


def test_set_up_is_shared_and_bought_parts_are_priced_or_listed(tmp_path):
    plate = stock.plate("tab", stock.rectangle(100, 100), 10, "S355")
    motor = replace(steel("motor_1", box((0, 9), (0, 9), (0, 9))), source="buy")
    jack, bearing = replace(motor, name="screw_jack"), stock.bearing("6304")
    model = model_of(a=plate, b=plate, c=motor, d=jack, e=bearing)
    rows = "buy,motor*,300,EUR\noperation,cutting,10,EUR/m\nhourly,setup,80,EUR/h\n"
    rows += "fixed,design,2,h,lift\nfixed,paint,7,EUR\nfixed,test,99,EUR,trailer\n"
    cost = estimate(model, "lift", rates(tmp_path, rows))
    assert {part["part"]: part["cost"] for part in cost["parts"]} == approx(
        {
            "tab": 0.785 * 2.5 + 0.4 * 10 + 20 / 2,
            "motor_1": 300,
            "bearing_6304": 50 * lp.measure.mass_properties(bearing).mass,
        },
        abs=0.005,
    )
    assert cost["subtotals"]["fixed"] == 2 * 60 + 7
    assert [(item["name"], item["quantity"]) for item in cost["unpriced"]] == [("screw_jack", 1)]


def test_a_weld_that_cannot_be_measured_is_left_out_and_the_report_says_so(tmp_path):
    cube = steel("cube", box((0, 50), (0, 50), (0, 50)))
    model = model_of(lp.Welded("gap", ("a", "b"), 4), a=cube, b=(cube, lp.place((99, 0, 0))))
    verdict = lp.evaluate(lp.Machine("apart", lp.Parameters, lambda p: model, lambda m, p: []))
    report = (publish(verdict, tmp_path) / "report.html").read_text("utf-8")
    assert "leaves out 1 unpriced item." in report and "joint gap" in report


@pytest.mark.slow
def test_a_release_has_the_cost_as_text_and_repeats(passed, tmp_path):
    mine = rates(tmp_path, "fixed,<script>,5,EUR,,<script>\n")
    folder = publish(passed, tmp_path / "a", mine)
    assert contents(folder) == contents(publish(lp.evaluate(bracket()), tmp_path / "b", mine))
    report = (folder / "report.html").read_text("utf-8")
    assert "&lt;script&gt;" in report and "<script>" not in report
    # 6.0288 kg at 2.5, then set-up, 0.88 m of cutting and four holes
    assert bom_of(folder)["foot"]["cost"] == "38.71"


@pytest.mark.slow
def test_a_failure_to_estimate_does_not_stop_a_release(passed, tmp_path, monkeypatch):
    monkeypatch.setattr(estimating, "takeoff", lambda model: 1 / 0)
    folder = publish(passed, tmp_path)
    assert json.loads((folder / "results.json").read_text())["cost"]["total"] is None
    assert "not be estimated: ZeroDivisionError" in (folder / "report.html").read_text("utf-8")
    assert bom_of(folder)["foot"]["cost"] == ""


@pytest.mark.slow
def test_the_command_line_uses_the_projects_rates_and_then_the_given_ones(tmp_path):
    script = tmp_path / "assemblies" / "bracket.py"
    script.parent.mkdir()
    script.write_text(manual_example())
    (tmp_path / "rates.csv").touch()
    assert python("-m", "loadpath", "rates", cwd=tmp_path).stdout == rates_in_force().as_csv()
    rates(tmp_path, "fixed,design,100,EUR\nfixed,paint,10,EUR\n")
    given = tmp_path / "given.csv"
    given.write_text(HEADER + "fixed,design,200,EUR\n")
    built = warm_python(script, "--json", "--check-only", "--rates", given, cwd=tmp_path.parent)
    assert json.loads(built.stdout)["cost"]["subtotals"]["fixed"] == 210
    given.write_text(HEADER + "fixed,design,much,EUR\n")
    bad = warm_python("-m", "loadpath", "build", "bracket", "--rates", "given.csv", cwd=tmp_path)
    assert bad.returncode == 2
    assert bad.stderr.startswith("error: given.csv, line 2: the rate 'much'")
