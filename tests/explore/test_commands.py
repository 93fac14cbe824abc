import os
import subprocess
import sys
import time
import tomllib

import psutil
import pytest
from distributed import LocalCluster
from pytest import approx

from tests.sheets import rows
from tests.small import outdate
from tests.warm import warm_python

pytestmark = pytest.mark.slow

MACHINE = """
import os, time
import loadpath as lp

class Tie(lp.Parameters):
    load: float = lp.number(50_000, "N", 1000, 200_000, "")
    diameter: float = lp.number(10, "mm", 5, 60, "")
    mood: str = lp.choice("=fine", ("=fine", "crash", "hang", "unbuildable"), "")

def build(p):
    from loadpath import stock
    with open("../builds.log", "a") as log:
        print(p.diameter, file=log)
    if p.mood == "crash":
        os.abort()
    time.sleep(600 * (p.mood == "hang"))
    lp.require(p.mood != "unbuildable", "mood", "not today")
    tie = lp.Assembly()
    tie.add("rod", stock.round_bar("rod", p.diameter, 1000, "S355"))
    return tie

def check(model, p):
    from loadpath import measure
    area = measure.mass_properties(model["rod"]).volume / 1000
    yield lp.judge("rod.stress", "", p.load / area, 200, "MPa", cases=["pull"])

machine = lp.Machine("tie", Tie, build, check)
"""
DIAMETERS = "--vary", "diameter=10:25:5"


@pytest.fixture
def project(tmp_path):
    (tmp_path / "project" / "assemblies").mkdir(parents=True)
    (tmp_path / "project" / "assemblies" / "tie.py").write_text(MACHINE)
    return tmp_path / "project"


def loadpath(project, command, *options):
    return warm_python("-m", "loadpath", command, "tie", *options, cwd=project)


def swept(project, *options):
    result = loadpath(project, "sweep", *options)
    assert result.returncode == 0, result.stderr
    return rows(project / "exports" / "tie.sweep" / "sweep.csv")


def builds(project):
    log = project.parent / "builds.log"
    return log.read_text().split() if log.exists() else []


def test_the_rows_are_the_closed_form_here_and_on_dask(project):
    local = swept(project, *DIAMETERS)
    assert [row["status"] for row in local] == ["fail", "fail", "pass", "pass"]
    for row, diameter in zip(local, (10, 15, 20, 25), strict=True):
        area = 0.785398 * diameter**2
        assert float(row["mass_kg"]) == approx(7.85e-3 * area, rel=1e-4)
        assert float(row["worst_utilisation"]) == approx(250 / area, rel=1e-4)
    assert (project / "exports/tie.sweep/sweep.png").read_bytes().startswith(b"\x89PNG")
    settings = {"n_workers": 1, "threads_per_worker": 2, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **settings) as cluster:
        remote = swept(project, *DIAMETERS, "--no-cache", "--scheduler", cluster.scheduler_address)
    assert (remote, len(builds(project))) == (local, 8)


def test_a_crash_or_a_hang_costs_only_its_own_row(project):
    found = swept(project, "--vary", "mood=crash,hang,unbuildable,=fine", "--timeout", "8")
    assert [row["status"] for row in found] == ["crashed", "timeout", "invalid", "fail"]
    assert ("not today" in found[2]["message"], found[3]["mood"]) == (True, "'=fine")


def test_a_killed_sweep_leaves_no_process_and_goes_on_where_it_was(project):
    options = "--vary", "mood==fine,hang", *DIAMETERS, "--workers", "1"
    command = [sys.executable, "-m", "loadpath", "sweep", "tie", *options]
    with psutil.Popen(command, cwd=project, stderr=subprocess.DEVNULL) as sweep:
        while len(builds(project)) < 5 and sweep.poll() is None:
            time.sleep(0.1)
        time.sleep(0.5)
        workers = sweep.children(recursive=True)
        sweep.kill()
    left = psutil.wait_procs(workers, timeout=3)[1]
    assert workers and [w for w in left if w.status() != psutil.STATUS_ZOMBIE] == []
    with (project / "exports/tie.sweep/.trials").open("ab") as journal:
        journal.write(b'0123 ["half a li')
    first = swept(project, "--vary", "mood==fine", *DIAMETERS)
    assert (len(first), len(builds(project))) == (4, 5)

    (project / "assemblies" / "tie.py").write_text(MACHINE.replace("200,", "1000,"))
    assert {row["status"] for row in swept(project, "--vary", "mood==fine", *DIAMETERS)} == {"pass"}


def test_a_sweep_starts_again_when_a_file_appears_in_the_project(project):
    optional = "try:\n    from site_loads import LIMIT\nexcept ImportError:\n    LIMIT = 200\n"
    (project / "assemblies" / "tie.py").write_text(optional + MACHINE.replace(" 200,", " LIMIT,"))
    assert swept(project, "--vary", "diameter=20,25")[0]["status"] == "pass"
    (project / "site_loads.py").write_text("LIMIT = 20")
    assert swept(project, "--vary", "diameter=20,25")[0]["status"] == "fail"


def test_a_sweep_stops_if_the_machine_is_edited_meanwhile(project):
    edit = "    open(__file__, 'a').write('#')\n    tie = lp"
    (project / "assemblies" / "tie.py").write_text(MACHINE.replace("    tie = lp", edit))
    result = loadpath(project, "sweep", *DIAMETERS)
    assert (result.returncode, "have been edited" in result.stderr) == (3, True)


def test_a_sweep_stops_at_outdated_bytecode(project):
    (project / "assemblies" / "tie.py").write_text("import limits\n" + MACHINE)
    outdate(project / "limits.py")
    result = loadpath(project, "sweep", *DIAMETERS, "--workers", "1")
    assert (result.returncode, "old copy" in result.stderr) == (3, True)


def test_the_lightest_design_is_written_as_a_file_that_builds(project):
    result = loadpath(project, "size", "--vary", "diameter", "--set", "load=70 kN")
    assert result.returncode == 0, result.stderr
    path = project / "exports" / "tie.size" / "parameters.toml"
    # 70 kN at 200 MPa needs a diameter of 21.1 mm.
    assert tomllib.loads(path.read_text()) == {"load": 70_000, "diameter": 22, "mood": "=fine"}
    assert loadpath(project, "build", "--params", path, "--check-only").returncode == 0

    refusal = loadpath(project, "size", "--vary", "diameter=5:12")
    assert refusal.returncode == 1
    assert "The nearest is diameter=12, which fails rod.stress" in refusal.stdout
    assert tomllib.loads(path.read_text())["diameter"] == 22


def test_the_highest_load_and_its_limit(project):
    result = loadpath(project, "size", "--maximize", "load", "--set", "diameter=20")
    assert "FOUND: load=62500." in result.stdout  # of 62 832, in steps of 500
    assert "At load=63000: rod.stress" in result.stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["sweep"], "say what to sweep"),
        (["size"], "say what may change"),
        (["size", "--maximize", "mood"], "not a number"),
        (["sweep", "--vary", "load=1000:9000:1", "--vary", "mood"], "the limit is 10000"),
        (["sweep", *DIAMETERS, *DIAMETERS], "varied twice"),
        (["sweep", *DIAMETERS, "--workers", "0"], "whole number"),
    ],
)
def test_bad_input_is_named(project, options, message):
    result = loadpath(project, *options)
    assert (result.returncode, message in result.stderr) == (2, True)
    assert os.listdir(project) == ["assemblies"]
