"""One worker process. It can be killed at any time, and it never outlives its parent."""

import ctypes
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from tempfile import TemporaryDirectory
from typing import IO, Any

from loadpath.base.errors import CheckError, Crashed, InputError, SystemFailure, TimedOut

Job = Callable[[], Any]

# -P keeps a file in the user's folder from standing in for a library.
COMMAND = [sys.executable, "-P", "-c", "from loadpath.runtime.worker import serve; serve()"]
CAN_FORK = sys.platform == "linux"  # macOS's own libraries do not survive it
PASSED_ON = (CheckError, InputError, SystemFailure, OSError, ImportError)  # any other is a crash
_PR_SET_PDEATHSIG = 1


class Worker(ABC):
    _answers: IO[bytes]
    status: int | None = None  # once it has ended

    def answer(self, time_limit: float = math.inf) -> Any:
        """What its job returns or raises. Raises Crashed or TimedOut if there is neither."""
        late = threading.Event()

        def give_up() -> None:
            late.set()
            self.kill()

        timer = threading.Timer(min(time_limit, threading.TIMEOUT_MAX), give_up)
        timer.daemon = True
        timer.start()
        try:
            content = pickle.load(self._answers)
        except (EOFError, OSError, pickle.UnpicklingError):
            if late.is_set():
                raise TimedOut(f"it was stopped at its time limit of {time_limit:g} s") from None
            raise Crashed(f"its process crashed ({self._cause()})") from None
        finally:
            timer.cancel()
            timer.join()
        result, error = pickle.loads(content)
        if error:
            raise error
        return result

    @abstractmethod
    def kill(self) -> int:
        """From any thread. Returns its exit status once it is gone."""

    def close(self) -> None:
        self.kill()
        self._answers.close()

    def _cause(self) -> str:
        status = self.kill()
        return str(signal.strsignal(-status)) if status < 0 else f"status {status}"


class Forked(Worker):
    """A copy of this process that does one job, which may use any solid that is already built."""

    def __init__(self, job: Job) -> None:
        (reading, writing), parent, self._lock = os.pipe(), os.getpid(), threading.Lock()
        self._answers = os.fdopen(reading, "rb")
        with os.fdopen(writing, "wb") as answers, warnings.catch_warnings(action="ignore"):
            self._pid = os.fork()
            if not self._pid:
                try:
                    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
                    if os.getppid() == parent:
                        _reply(job, answers)
                finally:
                    os._exit(1)  # with none of the parent's tidying up

    def kill(self) -> int:
        with self._lock:
            if self.status is None:
                os.kill(self._pid, signal.SIGKILL)
                self.status = os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
            return self.status


class Fresh(Worker):
    """A new interpreter on one thread, so that results repeat. It takes pickled jobs in turn.

    A `leader` takes every process that it has started with it when it ends.
    """

    def __init__(self, leader: bool = False) -> None:
        self._leader = leader and sys.platform != "win32"
        self._scratch = TemporaryDirectory(prefix="loadpath-", ignore_cleanup_errors=True)
        self._log, pipe = Path(self._scratch.name, "log"), subprocess.PIPE
        own = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "TMPDIR": self._scratch.name}
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(
                COMMAND, -1, None, pipe, pipe, log, env=os.environ | own, start_new_session=leader
            )
        assert self._process.stdin and self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout

    def do(self, job: Job, time_limit: float = math.inf) -> Any:
        with suppress(OSError):  # if it has crashed, the answer will say so
            _send(job, self._requests)
        return self.answer(time_limit)

    def kill(self) -> int:
        if self._leader and self.status is None:
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self.status = self._process.wait()
        return self.status

    def close(self) -> None:
        super().close()
        with suppress(OSError):
            self._requests.close()
        self._scratch.cleanup()

    def _cause(self) -> str:
        last = self._log.read_text(errors="replace").strip().rpartition("\n")[2][:200]
        return "; ".join(filter(None, (super()._cause(), last)))


def serve() -> None:
    """The life of a fresh worker."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what a job prints must not mix with the answers
    jobs: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                jobs.put(pickle.load(requests))
        if sys.platform != "win32" and os.getpgrp() == os.getpid():  # whoever asked is gone
            os.killpg(0, signal.SIGKILL)
        os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        try:
            _reply(lambda: pickle.loads(jobs.get())(), answers)
        except BaseException as error:
            print(f"{type(error).__name__}: {error}", file=sys.stderr, flush=True)
            os._exit(1)


def _reply(job: Job, answers: IO[bytes]) -> None:
    try:
        _send((job(), None), answers)
    except PASSED_ON as error:
        _send((None, error), answers)


def _send(value: object, pipe: IO[bytes]) -> None:
    """As one piece of bytes, so that reading it loads no library."""
    pickle.dump(pickle.dumps(value), pipe)
    pipe.flush()
