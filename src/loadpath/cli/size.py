"""The size command."""

import argparse
import json
import shlex
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from loadpath.base.errors import InputError
from loadpath.base.files import write_whole
from loadpath.cli.build import overrides_of
from loadpath.cli.exploring import Exploration, exploring, in_words, summary
from loadpath.cost.wording import money
from loadpath.explore.axes import Axis, axes_of
from loadpath.explore.search import Goal, Search
from loadpath.explore.sweep_files import shown
from loadpath.model.machine import Machine
from loadpath.model.parameters import Parameters, parameter_name
from loadpath.report import terminal

FILE_NAME = "parameters.toml"


def size(machine: Machine[Any], options: argparse.Namespace, project: Path) -> int:
    axes, goal = _question(machine.parameters, options)
    overrides = overrides_of(machine, options)
    start = machine.configure(options.variant, overrides).model_dump()
    with exploring(machine, options, project, [axis.name for axis in axes]) as run:
        search = Search(axes, goal, run.run, options.trials, run.workers)
        search.search(start)
        if not any(outcome.mass for outcome in search.checked.values()):
            raise InputError(f"no design could be built: {search.checked[search.best].message}")
        passed = search.checked[search.best].status == "pass"
        if passed:
            limit = list(_limit(search))
            answer = machine.configure(options.variant, overrides | search.values(search.best))
            passed = _confirmed(answer, run)
            lines = [*_answer(search, options, run), *limit] if passed else [_UNCONFIRMED]
        else:
            lines = list(_refusal(search))
    if not passed and (run.folder / FILE_NAME).exists():
        lines.append(f"{run.folder / FILE_NAME} is untouched. It answers an earlier question.")
    terminal.say(*lines)
    return 0 if passed else 1


_UNCONFIRMED = "NOT FOUND: the best design did not pass again when it was computed afresh."


def _question(parameters: type[Parameters], options: argparse.Namespace) -> tuple[list[Axis], Goal]:
    axes, load = axes_of(options.vary, parameters, own_steps=True), ""
    if options.maximize:
        load = parameter_name(options.maximize, parameters.model_fields)
        if load not in (axis.name for axis in axes) and parameters.spec(load).limits:
            axes += axes_of([load], parameters, own_steps=True)
        if not any(axis.name == load and axis.ordered for axis in axes):
            raise InputError(f"--maximize {load}: it is not a number")
    if not axes:
        raise InputError("say what may change with --vary KEY, or give --maximize KEY")
    return axes, Goal(options.minimize == "cost", load)


def _confirmed(answer: Parameters, run: Exploration) -> bool:
    """Writes the file if all its values, run with no cache, pass."""
    values = answer.model_dump(mode="json")
    trial = replace(run.base, variant="default", overrides=values, cached=False)
    if passed := run.journal.run([trial])[0].status == "pass":
        lines = (
            f"{json.dumps(k)} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in values.items()
        )
        text = "".join(line.replace('"', "", 2) if line.isascii() else line for line in lines)
        write_whole(run.folder / FILE_NAME, text.encode())
    return passed


def _answer(search: Search, options: argparse.Namespace, run: Exploration) -> Iterator[str]:
    best, path = search.checked[search.best], run.folder / FILE_NAME
    cost = f", estimated cost {money(best.cost, 0)}" if best.cost else ""
    cost += f" without {best.unpriced} unpriced items" if best.cost and best.unpriced else ""
    yield f"FOUND: {in_words(search.values(search.best))}. {best.mass:.4g} kg{cost}."
    if best.loaded:
        yield f"Its most loaded check is {best.loaded}, at {best.utilisations[best.loaded]:.3f}."
    yield _extent(search)
    yield "A full run with no cache confirms that it passes. To release it:"
    yield f"  loadpath build {shlex.quote(options.name)} --params {shlex.quote(str(path))}"


def _limit(search: Search) -> Iterator[str]:
    if load := search.goal.maximised:
        if above := search.limit():
            values, outcome = above
            yield f"At {load}={shown(values[load])}: {outcome.message or summary(outcome)}"
        else:
            yield f"No check limits {load}: that is the top of its range."


def _refusal(search: Search) -> Iterator[str]:
    best = search.checked[search.best]
    yield f"NOT FOUND: no design that was tried passes. {_extent(search)}"
    yield f"The nearest is {in_words(search.values(search.best))}, which {summary(best)}."
    judged = [outcome for outcome in search.checked.values() if outcome.status == "fail"]
    for id in best.failed:
        use = best.utilisations[id]
        stuck = len(judged) > 1 and {outcome.utilisations.get(id, use) for outcome in judged} == {
            use
        }
        always = all(
            id in outcome.failed or None in outcome.utilisations.values() for outcome in judged
        )
        state = f"is at {use:.3f}" if use else "cannot be evaluated"
        yield f"  {id} {state}{'; nothing that was varied changes it' * (stuck and always)}."


def _extent(search: Search) -> str:
    count = len(search.checked)
    if not search.finished:
        return f"The search was stopped at its limit of {count} designs; raise --trials."
    if search.unanswered:
        return f"The search lost {search.unanswered} designs to crashes or to its time limit."
    if search.exhaustive:
        return "Every design that could do better was checked."
    return f"The search checked {count} designs, not all: it can miss one far from these."
