import ast

import pytest

from loadpath.cost.rates import rates_in_force
from loadpath.explore.project import machine_files
from tests.small import ROOT, contents

FOLDERS = ("assemblies", "parts", "checks")


@pytest.mark.parametrize("name", machine_files(ROOT))
def test_a_copy_has_every_module_that_it_imports_and_its_rates(name, tmp_path, command):
    assert command("init", tmp_path, "--from", name.upper().replace("_", "-"))[0] == 0
    assert list(machine_files(tmp_path)) == [name]
    for path in tmp_path.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith(FOLDERS):
                module = tmp_path / node.module.replace(".", "/")
                assert module.is_dir() or module.with_suffix(".py").is_file()

    def own(project):
        return {(r.key, r.value) for r in rates_in_force(project).rows if r.machine == name}

    assert own(tmp_path) == own(ROOT)


def test_a_second_machine_joins_a_project_and_changes_no_file(tmp_path, command):
    command("init", tmp_path)
    (tmp_path / "pyproject.toml").write_text("# mine")
    before = contents(tmp_path)
    status, output = command("init", tmp_path, "--from", "swivel")
    assert (status, list(machine_files(tmp_path))) == (0, ["bracket", "swivel"])
    assert before.items() <= contents(tmp_path).items()
    assert "Your pyproject.toml was left as it is" in output


@pytest.mark.parametrize(
    ("arguments", "status", "says"),
    [
        ([""], 2, "bracket.py is there already"),
        (["checks/bracket.py"], 2, "is a file"),
        (["new", "--from", "crane"], 2, "unknown machine 'crane'"),
        (["", "--from", "swivel"], 3, "cannot write"),
    ],
)
def test_a_refusal_writes_nothing(arguments, status, says, tmp_path, command):
    (tmp_path / "checks").mkdir()
    (tmp_path / "checks" / "bracket.py").write_text("mine")
    (tmp_path / "exports").write_text("in the way")
    before = contents(tmp_path)
    result = command("init", tmp_path / arguments[0], *arguments[1:])
    assert (result[0], says in result[1]) == (status, True)
    assert contents(tmp_path) == before
