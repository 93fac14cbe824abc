"""The one way to do work in another process, where a crash or a hang costs only that job."""

import math
import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache, partial
from typing import Any, TypeVar

from loadpath.base.errors import Crashed, SystemFailure
from loadpath.runtime.worker import CAN_FORK, Forked, Fresh, Job

T = TypeVar("T")
PATIENCE = 4  # times the work that was done meanwhile, before a copy is taken to have hung
# One more than the cores, so that the last does not run alone; few, as each may take gigabytes.
AT_ONCE = min((os.cpu_count() or 1) + 1, 4)


class Workers:
    """Only a process of loadpath's own `may_fork`: a program that embeds it may have threads.

    With a job to `warm_up` with, fresh workers are kept, and each job gets a fork of one.
    """

    def __init__(self, may_fork: bool = False, warm_up: Job | None = None) -> None:
        self._may_fork, self._warm_up = may_fork and CAN_FORK, warm_up
        self._room = threading.Semaphore(AT_ONCE)
        self._idle: list[Fresh] = []
        self._busy: set[Fresh] = set()

    def submit(
        self, job: Callable[[], T], time_limit: float = math.inf, fork: bool = False
    ) -> Future[T]:
        """A fresh worker starts when there is room, and its time counts from then.

        A fork starts at once, and is killed if its future is cancelled.
        """
        future: Future[T] = Future()
        if copy := Forked(job) if fork else None:
            future.add_done_callback(lambda _: copy.kill())

        def work() -> None:
            with suppress(InvalidStateError), closing(copy) if copy else self._room:
                try:
                    result = copy.answer(time_limit) if copy else self.run(job, time_limit)
                except Exception as error:
                    future.set_exception(error)
                else:
                    future.set_result(result)

        threading.Thread(target=work, daemon=True).start()
        return future

    def run(self, job: Callable[[], T], time_limit: float = math.inf) -> T:
        """In a fresh worker, from any thread, and waiting for it."""
        try:
            worker, warm = self._idle.pop(), True
        except IndexError:
            worker, warm = Fresh(leader=bool(self._warm_up)), False
        keep = bool(self._warm_up) and CAN_FORK
        self._busy.add(worker)
        try:
            if self._warm_up and not warm:
                try:
                    worker.do(self._warm_up)
                except Crashed as error:
                    raise SystemFailure(f"a worker cannot start: {error}") from None
            return worker.do(partial(_in_a_fork, job) if keep else job, time_limit)
        finally:
            self._busy.discard(worker)
            if keep and worker.status is None:
                self._idle.append(worker)
            else:
                worker.close()

    @contextmanager
    def background(self, job: Callable[[], T], worthwhile: bool) -> Iterator[Callable[[], T]]:
        """Starts the job in a fork, for the CAD kernel holds the GIL; gives a function to get it.

        If the fork fails in any way, or is never made, that function does the job itself.
        """
        future, started = None, time.monotonic()

        def result() -> T:
            if future:
                with suppress(Exception):
                    return future.result(10 + PATIENCE * (time.monotonic() - started))
                future.cancel()
            return job()

        with ExitStack() as stack:
            if worthwhile and self._may_fork:
                stack.enter_context(_without_kernel_threads())
                with suppress(OSError):
                    future = self.submit(job, fork=True)
                    stack.callback(future.cancel)
            yield cache(result)

    def stop(self) -> None:
        """Kills every fresh worker."""
        for worker in list(self._busy):
            worker.kill()
        while self._idle:
            self._idle.pop().close()


def _in_a_fork(job: Job) -> Any:
    with closing(Forked(job)) as copy:
        return copy.answer()


@contextmanager
def _without_kernel_threads() -> Iterator[None]:
    """A copy has none of the kernel's threads, and would wait for them for ever."""
    from OCP.OSD import OSD_ThreadPool

    pool = OSD_ThreadPool.DefaultPool_s()
    threads = pool.NbThreads()
    pool.Init(1)
    try:
        yield
    finally:
        pool.Init(threads)
