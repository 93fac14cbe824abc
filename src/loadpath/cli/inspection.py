"""The commands that need no solids: list, params, rates and verify."""

import io
import sys
from pathlib import Path
from typing import Any

from loadpath.cost.rates import rates_in_force
from loadpath.explore.project import machine_files, require_sound_catalogues, summary
from loadpath.model.machine import Machine
from loadpath.release import manifest
from loadpath.report import numbers, terminal


def list_machines(project: Path) -> int:
    rows = terminal.table("Machine", "Description")
    for name, path in machine_files(project).items():
        rows.add_row(name, summary(path))
    terminal.console().print(rows)
    return 0


def show_parameters(machine: Machine[Any], variant: str) -> int:
    require_sound_catalogues()
    rows = terminal.table("Parameter", "Value", "Unit", "Allowed", "Meaning")
    for name, value in machine.configure(variant).model_dump().items():
        spec = machine.parameters.spec(name)
        meaning = machine.parameters.model_fields[name].description
        rows.add_row(name, numbers.setting(value), spec.unit, spec.allowed, meaning)
    terminal.console().print(rows, f"Variants: {', '.join(machine.all_variants)}")
    return 0


def show_rates(project: Path, given: Path | None) -> int:
    text = rates_in_force(project, given).as_csv()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # it is a file to be read again, in any locale
    sys.stdout.write(text)
    return 0


def verify_release(folder: Path) -> int:
    found = manifest.verify(folder)
    lines = [f"changed: {name}" for name in found.changed]
    lines += [f"missing: {name}" for name in found.missing]
    lines += [f"not part of the release: {name}" for name in found.foreign]
    faults = len(found.changed) + len(found.missing)
    total = faults + len(found.intact)
    lines.append(
        f"DAMAGED: {faults} of {total} files in {folder} differ from the manifest."
        if faults
        else f"INTACT: all {total} files in {folder} match the manifest."
    )
    terminal.say(*lines)
    return 1 if faults else 0
