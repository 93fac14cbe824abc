"""The sweep command."""

import argparse
import math
from collections import Counter
from itertools import product
from pathlib import Path
from typing import Any

from loadpath.base.errors import InputError
from loadpath.base.files import write_whole
from loadpath.cli.exploring import exploring, in_words
from loadpath.explore.axes import MOST_VALUES, axes_of
from loadpath.explore.sweep_files import plot, table
from loadpath.model.machine import Machine
from loadpath.report import terminal


def sweep(machine: Machine[Any], options: argparse.Namespace, project: Path) -> int:
    axes = axes_of(options.vary, machine.parameters, own_steps=False)
    if not axes:
        raise InputError("say what to sweep, as in --vary KEY=START:STOP:STEP")
    names, total = [axis.name for axis in axes], math.prod(len(axis.values) for axis in axes)
    if total > MOST_VALUES:
        raise InputError(f"that is {total} variants; the limit is {MOST_VALUES}")
    variants = [dict(zip(names, row, strict=True)) for row in product(*(a.values for a in axes))]
    with exploring(machine, options, project, names, total) as run:
        rows = list(zip(variants, run.run(variants), strict=True))
        write_whole(run.folder / "sweep.csv", table(rows))
        title = f"{machine.name} ({options.variant}): {', '.join(names)}"
        write_whole(run.folder / "sweep.png", plot(title, rows))
    counts = Counter(outcome.status for _, outcome in rows)
    tally = ", ".join(f"{n} {status}" for status, n in counts.items())
    terminal.console().print(f"{total} variants: {tally}.")
    if passing := [row for row in rows if row[1].status == "pass"]:
        values, outcome = min(passing, key=lambda row: row[1].mass or 0)
        terminal.say(f"Lightest pass: {in_words(values)}, {outcome.mass:.4g} kg.")
    terminal.say(f"See {run.folder / 'sweep.csv'} and sweep.png beside it.")
    return 0
