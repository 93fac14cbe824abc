"""The init command: a new project, or one more machine in a project."""

import shlex
from contextlib import suppress
from pathlib import Path

from loadpath.base.errors import InputError, SystemFailure
from loadpath.base.project import DESIGN_FOLDERS
from loadpath.cost.rates import FILE_NAME as RATES, Rates, rates_in_force
from loadpath.explore.project import bundled_project, machine_name
from loadpath.report import terminal

STARTER = Path(__file__).parents[1] / "starter"
PYTEST = "pyproject.toml"

# Written only where the project has no such file.
FRAMEWORK = {
    "assemblies/__init__.py": '"""Machines: one module each, with parameters and placement."""\n',
    "parts/__init__.py": '"""The solids of each machine."""\n',
    "checks/__init__.py": '"""The load cases and checks of each machine."""\n',
    "exports/README.md": "`loadpath build` writes releases and refusals here.\n",
    ".gitignore": "__pycache__/\n.pytest_cache/\n/exports/*\n!/exports/README.md\n",
    PYTEST: '[tool.pytest.ini_options]\npythonpath = ["."]\naddopts = "-p loadpath.testing"\n',
}

TEST = """import loadpath as lp
from assemblies.{name} import machine


def test_it_passes_and_matches_its_regression_snapshot(regression_snapshot):
    verdict = lp.evaluate(machine)
    assert [check.id for check in verdict.checks if check.status != "pass"] == []
    regression_snapshot(verdict, "{name}")
"""

NEXT = """{name} is ready in {folder}

{cd}  loadpath build {name}
  pytest --update-snapshots    # records the machine; from then on pytest says what moved"""


def init(folder: Path, wanted: str | None) -> int:
    """No file that exists is changed."""
    source = STARTER if wanted is None else bundled_project()
    name = machine_name(source, "bracket" if wanted is None else wanted)
    files = _machine_files(source, name)
    files[f"tests/test_{name}.py"] = TEST.format(name=name).encode()
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; name a folder")
    if taken := [file for file in files if (folder / file).exists()]:
        raise InputError(f"{folder / taken[0]} is there already; nothing was written")
    extras = FRAMEWORK | _rates(source, name)
    kept = [file for file in extras if (folder / file).exists()]
    files |= {file: text.encode() for file, text in extras.items() if file not in kept}
    _write_all(folder, files)
    cd = "" if folder.samefile(".") else f"  cd {shlex.quote(str(folder))}\n"
    lines = [NEXT.format(name=name, folder=folder.resolve(), cd=cd)]
    for file in (RATES, PYTEST):
        if file in kept and extras[file].encode() not in (folder / file).read_bytes():
            lines.append(f"\nYour {file} was left as it is. It should also have:\n{extras[file]}")
    terminal.say(*lines)
    return 0


def _machine_files(source: Path, name: str) -> dict[str, bytes]:
    paths = []
    stems = [f"{folder}/{name}" for folder in DESIGN_FOLDERS]
    for stem in (*stems, f"assemblies/{name}_layout"):
        paths += [*source.glob(f"{stem}.py"), *sorted(source.glob(f"{stem}/**/*.py"))]
    return {path.relative_to(source).as_posix(): path.read_bytes() for path in paths}


def _rates(source: Path, name: str) -> dict[str, str]:
    own = tuple(row for row in rates_in_force(source).rows if row.machine == name)
    return {RATES: Rates(own).as_csv()} if own else {}


def _write_all(folder: Path, files: dict[str, bytes]) -> None:
    """Or none, so that the command can be given again."""
    written = []
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                written.append(folder / name)
                file.write(content)
    except OSError as error:
        for path in written:
            with suppress(OSError):
                path.unlink()
        raise SystemFailure(f"cannot write in {folder}: {error.strerror or error}") from error
