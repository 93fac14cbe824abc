"""Running trials in worker processes, here or on a dask cluster. One may crash or hang."""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import asdict
from queue import Empty, SimpleQueue

from loadpath.base.errors import InputError, SystemFailure
from loadpath.explore.trial import Outcome, Trial

GIGABYTES_EACH = 3
CONNECTING = 10  # seconds


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-m", "loadpath.explore.server"]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, text=True, start_new_session=True
        )
        assert self._process.stdin and self._process.stdout
        self._trials, self._answers = self._process.stdin, self._process.stdout
        _alive.add(self)
        if (fault := self._answers.readline()) != "\n":
            self.close()
            raise SystemFailure(f"a worker cannot start: {fault.strip() or 'it gave no reason'}")

    def run(self, trial: Trial) -> Outcome:
        late, line = threading.Event(), ""

        def give_up() -> None:
            late.set()
            self.kill()

        timer = threading.Timer(trial.time_limit, give_up)
        timer.start()
        with suppress(OSError):
            print(json.dumps(asdict(trial)), file=self._trials, flush=True)
            line = self._answers.readline()
        timer.cancel()
        timer.join()
        answered = line.endswith("\n")
        if answered and not late.is_set() and sys.platform != "win32":
            _idle.put(self)
        else:
            self.close()
        if answered:
            return Outcome(**json.loads(line))
        if late.is_set():
            return Outcome("timeout", f"it was stopped after {trial.time_limit:g} s")
        return Outcome("crashed", "its worker was killed")

    def kill(self) -> None:
        """With the solvers that it has started."""
        with suppress(OSError):
            if sys.platform == "win32":
                self._process.kill()
            elif self._process.returncode is None:
                os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        _alive.discard(self)
        with suppress(OSError), self._process:
            pass


_alive: set[_Worker] = set()
_idle: SimpleQueue[_Worker] = SimpleQueue()


def run_trial(trial: Trial) -> Outcome:
    """From any thread, of this process or of a dask worker."""
    try:
        worker = _idle.get_nowait()
    except Empty:
        worker = _Worker()
    return worker.run(trial)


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
        for worker in list(_alive):
            worker.kill()
        executor.shutdown()
        while not _idle.empty():
            _idle.get().close()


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
