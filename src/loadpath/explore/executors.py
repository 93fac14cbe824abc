"""Running trials in worker processes, here or on a dask cluster. One may crash or hang."""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from importlib import import_module

from loadpath.base.errors import Crashed, InputError, SystemFailure, TimedOut
from loadpath.explore.trial import Outcome, Trial
from loadpath.runtime.process import tune_for_building
from loadpath.runtime.workers import Workers

GIGABYTES_EACH = 3
CONNECTING = 10  # seconds


def _warm_up() -> None:
    tune_for_building()
    for name in ("explore.attempt", "rules", "stock", "fe"):
        import_module(f"loadpath.{name}")


def _attempt(trial: Trial) -> Outcome:
    from loadpath.explore.attempt import attempt  # which imports CadQuery

    return attempt(trial)


_workers = Workers(warm_up=_warm_up)


def run_trial(trial: Trial) -> Outcome:
    """From any thread, of this process or of a dask worker."""
    try:
        return _workers.run(partial(_attempt, trial), trial.time_limit)
    except (Crashed, TimedOut) as error:
        return Outcome("crashed" if isinstance(error, Crashed) else "timeout", str(error))


def usual_workers() -> int:
    """One for each core, as far as the memory goes."""
    if sys.platform != "linux":
        return min(os.cpu_count() or 1, 4)
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 1e9
    return max(1, min(len(os.sched_getaffinity(0)), int(memory / GIGABYTES_EACH)))


@contextmanager
def local_executor(workers: int) -> Iterator[Executor]:
    executor = ThreadPoolExecutor(workers)
    try:
        yield executor
    finally:
        executor.shutdown(wait=False, cancel_futures=True)
        _workers.stop()
        executor.shutdown()
        _workers.stop()


@contextmanager
def dask_executor(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise SystemFailure('--scheduler needs dask: pip install "loadpath[dask]"') from None
    try:
        client = Client(address, timeout=CONNECTING, set_as_default=False)
    except ValueError as error:
        raise InputError(f"--scheduler: {error}") from None
    except OSError:
        raise SystemFailure(f"no dask scheduler answers at {address}") from None
    with client:
        yield client.get_executor(pure=False)
