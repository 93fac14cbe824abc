"""The tutorial, followed as a newcomer would, with the project that `init` starts."""

import json
import re
import shlex

import pytest

from tests.small import ROOT, contents, python
from tests.warm import warm_python

PAGE = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
FILES = dict(re.findall(r"```python\n# (\S+)\n(.*?)```", PAGE, re.S))
INIT, BUILD, OVERLOAD = (shlex.split(line) for line in re.findall(r"(?m)^loadpath .*", PAGE))


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    empty = tmp_path_factory.mktemp("empty")
    assert python("-m", *INIT, cwd=empty).returncode == 0
    for name, code in FILES.items():
        (empty / "workshop" / name).write_text(code)
    return empty / "workshop"


@pytest.mark.slow
def test_the_jib_is_released_and_then_refused_under_a_tonne(project):
    assert python("-m", *BUILD, cwd=project).returncode == 0
    release = contents(project / "exports" / "jib")
    checked = {check["id"] for check in json.loads(release["results.json"])["checks"]}
    assert checked >= {"beam.stress", "bolts.slip", "lug_weld.weld", "pin.stress", "lug.fe_stress"}
    assert {"jib.step", "parts/lug.step", "bom.csv"} <= release.keys()

    refused = warm_python("-m", *OVERLOAD, cwd=project)
    assert (refused.returncode, "bolts.slip is" in refused.stdout) == (1, True)
    for words in ("% over in case", " allowed", "belongs to other inputs"):
        assert words in refused.stdout
    assert contents(project / "exports" / "jib") == release
    refusal = contents(project / "exports" / "jib.refused")
    assert set(refusal) == {"results.json", "report.html", "report.pdf"}


@pytest.mark.slow
def test_the_projects_tests_record_both_machines_and_notice_a_hole_that_moves(project):
    recorded = python("-m", "pytest", "--update-snapshots", cwd=project)
    assert "2 passed" in recorded.stdout
    assert contents(project / "tests" / "regression").keys() == {"bracket.json", "jib.json"}

    source = project / "parts" / "bracket.py"
    source.write_text(source.read_text().replace("(y, z)]", "(y, z + 1)]"))
    moved = python("-m", "pytest", "tests/test_bracket.py", cwd=project)
    assert moved.returncode == 1
    assert "foot: hole of 13 moved 1 mm from (70, 90, 8) to (70, 91, 8)" in moved.stdout


def test_it_is_short_and_needs_no_private_name():
    lines = [line for code in FILES.values() for line in code.splitlines() if line]
    assert len(lines) <= 100
    assert [line for line in lines if re.search(r"loadpath\.|\._", line)] == []
