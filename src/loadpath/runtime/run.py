"""The run in progress: all that is shared by calls whose signatures do not pass it."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from loadpath.base.project import script_project
from loadpath.runtime.store import Store, users_store
from loadpath.runtime.workers import Workers

P = ParamSpec("P")
T = TypeVar("T")


@dataclass
class RuleCalls:
    unfinished: list[str] = field(default_factory=list)  # the rules that have not run to their end
    arguments: list[object] = field(default_factory=list)


@dataclass(frozen=True)
class Run:
    project: Path | None = None
    store: Store | None = None
    workers: Workers = field(default_factory=Workers)
    calls: RuleCalls | None = None
    spare_work: Callable[[], object] = lambda: None  # worth doing before waiting for a worker


_OF_A_PROGRAM = Run()  # that uses loadpath as a library
_run = ContextVar("run", default=_OF_A_PROGRAM)
current = _run.get


@contextmanager
def running(**changes: Any) -> Iterator[Run]:
    """The current run, with those fields changed for the length of the block."""
    token = _run.set(replace(current(), **changes))
    try:
        yield current()
    finally:
        _run.reset(token)


@contextmanager
def command_run(cached: bool) -> Iterator[Run]:
    """One in a process of loadpath's own, which may fork and may use the user's cache."""
    store = users_store(project_folder()) if cached else None
    with running(store=store, workers=Workers(may_fork=True)) as run:
        try:
            yield run
        finally:
            run.workers.stop()
            if store:
                store.trim()


def project_folder() -> Path:
    """That of the run. A program that has started none is in the project that it imports from."""
    if known := current().project or script_project():
        return known
    imported = getattr(sys.modules.get("assemblies"), "__path__", ())
    return next((Path(folder).parent for folder in imported), Path.cwd())


def must_finish(rule: Callable[P, Iterable[T]], whole: bool = True) -> Callable[P, Iterator[T]]:
    """Lets the gate notice a rule that was called but never run, for want of `yield from`.

    Unless it is wanted `whole`, it need only be started.
    """
    name = f"rules.{rule.__name__}" if whole else rule.__qualname__

    @wraps(rule)
    def call(*arguments: P.args, **options: P.kwargs) -> Iterator[T]:
        calls, findings = current().calls or RuleCalls(), iter(rule(*arguments, **options))
        calls.unfinished.append(name)
        calls.arguments += [*arguments, *options.values()]

        def run() -> Iterator[T]:
            yield from findings if whole else ()
            calls.unfinished.remove(name)
            yield from findings

        return run()

    return call
