"""Running a command. Exit statuses: 0 passed, 1 refused, 2 bad input, 3 the environment failed."""

import argparse
import io
import re
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from loadpath.base.errors import InputError, SystemFailure
from loadpath.base.project import make_importable, script_project
from loadpath.catalog.materials import material
from loadpath.cli import junit
from loadpath.cli.arguments import BAD_INPUT, command_parser, script_parser
from loadpath.cli.build import build
from loadpath.cli.diff import diff
from loadpath.cli.init import init
from loadpath.cli.inspection import list_machines, show_parameters, show_rates, verify_release
from loadpath.explore.project import current_project, load_machine
from loadpath.model.machine import Machine
from loadpath.runtime.run import project_folder, running

ENVIRONMENT_FAILED, INTERRUPTED = 3, 130

# The Debian and Fedora packages of the system libraries that CadQuery's wheels leave out.
_SYSTEM_PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libXrender": ("libxrender1", "libXrender"),
    "libexpat": ("libexpat1", "expat"),
}


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    options = command_parser().parse_args(arguments)
    _exit_with(lambda: _dispatch(options), getattr(options, "junit", None))


def run(machine: Machine[Any], arguments: Sequence[str] | None = None) -> NoReturn:
    """`loadpath build` for the script being run, in the project that the script lies in."""
    options = script_parser(machine.name).parse_args(arguments)
    project = script_project() or Path.cwd()
    make_importable(project)
    out = Path("exports") if project == Path.cwd() else project / "exports"
    with running(project=project_folder()):
        _exit_with(lambda: build(machine, options, out, project), options.junit)


def _dispatch(options: argparse.Namespace) -> int:
    if options.command == "verify":
        return verify_release(options.folder)
    if options.command == "init":
        return init(options.folder, options.machine)
    if options.command == "diff":
        return diff(options.old, options.new)
    if options.command == "inspect":
        steel = material(options.material)
        from loadpath.cli.inspect_step import inspect_step  # which imports CadQuery

        return inspect_step(options.file, steel, options.section)
    if options.command == "list":
        return list_machines(current_project())
    if options.command == "rates":
        return show_rates(current_project(), options.rates)
    with running(project=(project := current_project())):
        machine = load_machine(project, options.name)
        if options.command == "params":
            return show_parameters(machine, options.variant)
        if options.command == "build":
            return build(machine, options, Path("exports"), project)
        command = getattr(import_module(f"loadpath.cli.{options.command}"), options.command)
        return int(command(machine, options, project))  # sweep or size, which are slow to import


def _exit_with(command: Callable[[], int], junit_file: Path | None) -> NoReturn:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if junit_file:
            junit.write_unfinished(junit_file, "the run did not finish")
        sys.exit(command())
    except InputError as error:
        status, message = BAD_INPUT, str(error)
    except ImportError as error:
        status, message = ENVIRONMENT_FAILED, _missing_library(error)
    except (SystemFailure, OSError, MemoryError) as error:
        status, message = ENVIRONMENT_FAILED, str(error) or "out of memory"
    except KeyboardInterrupt:
        status, message = INTERRUPTED, "interrupted"
    print(f"error: {message}", file=sys.stderr)
    if junit_file:
        with suppress(SystemFailure):
            junit.write_unfinished(junit_file, message)
    sys.exit(status)


def _missing_library(error: ImportError) -> str:
    name = re.search(r"(lib\w+)\.so", str(error))
    if name and name[1] in _SYSTEM_PACKAGES:
        debian, fedora = _SYSTEM_PACKAGES[name[1]]
        return (
            f"CadQuery needs the system library {name[1]}. Install it with `sudo apt-get install "
            f"{debian}` (Debian, Ubuntu) or `sudo dnf install {fedora}` (Fedora)."
        )
    return f"a library is missing or broken: {error}"
