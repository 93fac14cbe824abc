import json
import os
import sys

import pytest

from loadpath.cli.main import main
from tests.small import ROOT, contents, manual_example, python
from tests.warm import warm_python

TRAILER = ROOT / "assemblies" / "trailer.py"
REPORT_IMPORTS = """
import atexit, sys
atexit.register(lambda: print("imported CAD:", "cadquery" in sys.modules or "OCP" in sys.modules))
from loadpath.cli.main import main
main()
"""


@pytest.fixture
def project(tmp_path):
    (tmp_path / "assemblies").mkdir()
    (tmp_path / "assemblies" / "bracket.py").write_text(manual_example())
    return tmp_path


def loadpath(*arguments, cwd, **options):
    return (python if options else warm_python)("-m", "loadpath", *arguments, cwd=cwd, **options)


@pytest.mark.slow
def test_the_manuals_machine_releases_into_its_project_from_any_folder(project):
    result = python(project / "assemblies" / "bracket.py", cwd=project.parent)
    assert result.returncode == 0
    assert "PASSED: bracket (default)" in result.stdout
    folder = project / "exports" / "bracket"
    assert loadpath("verify", folder, cwd=project).returncode == 0
    (folder / "bom.csv").write_text("edited")
    (folder / "parts" / "arm.stl").unlink()
    damaged = loadpath("verify", folder, cwd=project)
    assert damaged.returncode == 1
    assert damaged.stdout.startswith("changed: bom.csv\nmissing: parts/arm.stl\n")


def test_a_projects_machine_is_not_mistaken_for_a_namesake_elsewhere_on_the_path(project):
    (project / "assemblies" / "trailer.py").write_text(manual_example())
    path = os.pathsep.join([str(ROOT / "src"), str(ROOT)])
    result = loadpath("params", "trailer", cwd=project, env=os.environ | {"PYTHONPATH": path})
    assert "Variants: default, long" in result.stdout


@pytest.mark.slow
def test_json_is_alone_on_standard_output_and_check_only_writes_nothing(project):
    noisy = manual_example().replace(
        "    tip =", "    print('a'); __import__('os').write(1, b'b')\n    tip ="
    )
    (project / "assemblies" / "bracket.py").write_text(noisy)
    result = loadpath(
        "build", "bracket", "--json", "--check-only", "--set", "load=4 t", cwd=project
    )
    assert result.returncode == 1
    assert json.loads(result.stdout)["parameters"]["load"] == 4000
    assert not (project / "exports").exists()


@pytest.mark.slow
def test_set_wins_over_later_files_and_they_over_earlier_ones_and_the_variant(project):
    (project / "a.toml").write_text('load = 1\nreach = 300\narm = "RHS 150x100x8"')
    (project / "b.csv").write_text("Load;2\nReach;0,4 m")
    options = "--set LOAD=3 --params a.toml --params b.csv --variant long --json --check-only"
    result = loadpath("build", "bracket", *options.split(), "--junit", "ci/out.xml", cwd=project)
    assert json.loads(result.stdout)["parameters"] == {
        "load": 3,
        "reach": 400,
        "arm": "RHS 150x100x8",
    }
    assert 'errors="0"' in (project / "ci" / "out.xml").read_text()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_full_disk_or_a_blocked_path_is_status_3_and_keeps_the_release(project):
    import resource

    loadpath("build", "bracket", cwd=project)
    before = contents(project / "exports")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))

    full = loadpath("build", "bracket", "--set", "load=200", cwd=project, preexec_fn=small_disk)
    blocked = loadpath("build", "bracket", "--out", "assemblies/bracket.py/out", cwd=project)
    for result in (full, blocked):
        assert result.returncode == 3
        assert "error: cannot write" in result.stderr
        assert "PASSED" not in result.stdout and "Traceback" not in result.stderr
    assert contents(project / "exports") == before


def test_a_missing_libgl_names_its_package(tmp_path):
    message = "libGL.so.1: cannot open shared object file: No such file or directory"
    (tmp_path / "OCP.py").write_text(f"raise ImportError({message!r})")
    result = python(TRAILER, "--out", tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert result.returncode == 3
    assert "apt-get install libgl1" in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--help"], "verify"),
        (["list"], "Forest trailer"),
        (["params", "trailer", "--variant", "as-published"], "UPE 160"),
        (["verify", "."], "has no manifest.json"),
        (["init", "new", "--from", "lift"], "loadpath build lift"),
        (["diff", ".", "."], "is not a release"),
        (["build", "trailer", "--params", "none.csv"], "cannot read none.csv"),
        (["build", "trailer", "--set", "payload=-1"], "payload"),
    ],
)
def test_commands_that_need_no_solids_import_no_cad(arguments, says, tmp_path):
    result = python("-c", REPORT_IMPORTS, *arguments, cwd=tmp_path)
    assert says in result.stdout + result.stderr
    assert "imported CAD: False" in result.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--set", "paylod=1"], "paylod"),
        (["--set", "payload=3 m"], "payload"),
        (["--set", "payload=-1"], "payload"),
        (["--set", "payload=nan"], "payload"),
        (["--set", "frame_width=5 m"], "frame_width: 5000 is outside 600 to 1000 mm"),
        (["--set", "rail_profile=U 1x1"], "rail_profile"),
        (["--set", "payload"], "KEY=VALUE"),
        (["--set", "notch_depth=200"], "notch_depth"),
        (["--set", "rocker_pin=160"], "rocker_pin"),
        (["--set", "cross_plate=23"], "cross_plate"),
        (["--variant", "published"], "as-published"),
        (["--force"], "--force"),
    ],
)
def test_bad_input_is_status_2_in_one_line(arguments, says, tmp_path):
    result = loadpath("build", "trailer", *arguments, cwd=tmp_path)
    errors = [line for line in result.stderr.splitlines() if not line.endswith("...")]
    assert (result.returncode, len(errors)) == (2, 1)
    assert says in errors[0]
    assert not list(tmp_path.iterdir())


def test_a_machine_that_cannot_be_loaded_is_named_with_its_line(project):
    (project / "assemblies" / "broken.py").write_text("\nmachine = undefined\n")
    result = python("-m", "loadpath", "build", "broken", cwd=project)
    assert result.returncode == 2
    assert "(broken.py, line 2)" in result.stderr


@pytest.mark.parametrize(
    "manifest",
    [
        "",
        "[]",
        '{"format": 1, "files": {}}',
        '{"format": 2, "files": {"a": ""}}',
        '{"format": 1, "files": {"../a": ""}}',
    ],
)
def test_verify_never_vouches_for_a_manifest_it_cannot_use(manifest, tmp_path):
    (tmp_path / "manifest.json").write_text(manifest)
    with pytest.raises(SystemExit) as stop:
        main(["verify", str(tmp_path)])
    assert stop.value.code == 2
