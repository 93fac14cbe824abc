"""What the sweep and size commands share: their inputs, their workers and their progress."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from loadpath.base.names import file_stem
from loadpath.cli.build import overrides_of
from loadpath.cost.rates import rates_in_force
from loadpath.explore.executors import dask_executor, local_executor, usual_workers
from loadpath.explore.journal import Journal
from loadpath.explore.project import require_sound_catalogues
from loadpath.explore.sweep_files import shown
from loadpath.explore.trial import Outcome, Trial
from loadpath.model.machine import Machine
from loadpath.release.folder import locked
from loadpath.report import terminal


@dataclass(frozen=True)
class Exploration:
    folder: Path
    journal: Journal
    base: Trial
    workers: int

    def run(self, variants: list[dict[str, Any]], checked: bool = True) -> list[Outcome]:
        merged = ({**self.base.overrides, **values} for values in variants)
        return self.journal.run([replace(self.base, overrides=v, checked=checked) for v in merged])


@contextmanager
def exploring(
    machine: Machine[Any],
    options: argparse.Namespace,
    project: Path,
    varied: list[str],
    total: int | None = None,
) -> Iterator[Exploration]:
    require_sound_catalogues()
    overrides = overrides_of(machine, options)
    given = machine.configure(options.variant, overrides).model_dump(mode="json")
    base = Trial(
        str(project),
        os.getcwd(),
        options.name,
        options.variant,
        {name: given[name] for name in overrides},
        options.rates and str(options.rates.absolute()),
        not options.no_cache,
        options.timeout,
    )
    rates, workers = rates_in_force(project, options.rates), options.workers or usual_workers()
    folder = (options.out or Path("exports")) / f"{file_stem(machine.name)}.{options.command}"
    count = 0

    def tell(trial: Trial, outcome: Outcome, earlier: bool) -> None:
        nonlocal count
        if trial.checked:
            count += 1
            number = f"{count}/{total}" if total else count
            values = in_words({name: trial.overrides[name] for name in varied})
            words = f"[{number}] {values}: {summary(outcome)}{' (from an earlier run)' * earlier}"
            terminal.say(words, stderr=True)

    with (
        locked(folder.parent, folder.name),
        dask_executor(options.scheduler) if options.scheduler else local_executor(workers) as pool,
    ):
        yield Exploration(folder, Journal(project, folder, pool, rates, tell), base, workers)


def in_words(values: dict[str, Any]) -> str:
    return ", ".join(f"{name}={shown(value)}" for name, value in values.items())


def summary(outcome: Outcome) -> str:
    if outcome.status == "pass":
        return f"passes, {outcome.mass:.4g} kg"
    if outcome.status == "fail":
        more = f" and {len(outcome.failed) - 3} more" if outcome.failed[3:] else ""
        return f"fails {', '.join(outcome.failed[:3])}{more}"
    return f"{outcome.status}, {outcome.message}"
