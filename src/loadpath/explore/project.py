"""Finding the project, and the machines in its assemblies folder."""

import ast
import importlib
from pathlib import Path
from typing import Any

from loadpath.base.errors import InputError, describe_fault, unknown
from loadpath.base.project import make_importable
from loadpath.catalog.bearings import bearings
from loadpath.catalog.materials import materials
from loadpath.catalog.profiles import profiles
from loadpath.model.machine import Machine

_PACKAGE = Path(__file__).resolve().parents[1]


def current_project() -> Path:
    """The current folder if it has machines, else the ones that come with loadpath."""
    return Path.cwd() if Path("assemblies").is_dir() else bundled_project()


def bundled_project() -> Path:
    """Inside the package if that was installed from a wheel, else the checkout."""
    candidates = _PACKAGE / "bundled", _PACKAGE.parents[1]
    return next((root for root in candidates if (root / "assemblies").is_dir()), Path.cwd())


def machine_files(project: Path) -> dict[str, Path]:
    paths = sorted((project / "assemblies").glob("*.py"))
    return {path.stem: path for path in paths if not path.name.startswith(("_", "."))}


def require_sound_catalogues() -> None:
    """A fault in one of the project's own tables is bad input, whichever rows the machine uses."""
    for table in (materials, profiles, bearings):
        table()


def summary(path: Path) -> str:
    """The first line of a module's docstring, read without running it."""
    try:
        return (ast.get_docstring(ast.parse(path.read_bytes())) or "").partition("\n")[0]
    except (SyntaxError, ValueError) as error:
        return f"(cannot be read: {error})"


def machine_name(project: Path, name: str) -> str:
    """As its file spells it."""
    stems = {stem.casefold(): stem for stem in machine_files(project)}
    stem = stems.get(name.casefold().replace("-", "_"))
    if stem is None:
        raise unknown("machine", name, stems.values())
    return stem


def load_machine(project: Path, name: str) -> Machine[Any]:
    stem = machine_name(project, name)
    make_importable(project)
    try:
        machine = getattr(importlib.import_module(f"assemblies.{stem}"), "machine", None)
    except ImportError:
        raise
    except Exception as error:
        raise InputError(f"cannot load assemblies/{stem}.py: {describe_fault(error)}") from error
    if not isinstance(machine, Machine):
        raise InputError(f"assemblies/{stem}.py does not define `machine = Machine(...)`")
    return machine
