"""Doing a piece of the library's work only if the cache does not hold its result."""

import pickle
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import TypeVar

from loadpath.runtime.digest import Opaque, digest
from loadpath.runtime.run import current

T = TypeVar("T")


def key_of(kind: str, inputs: Callable[[], object]) -> str | None:
    """None if there is no cache, or if the inputs hold something whose content says too little."""
    with suppress(Opaque):
        return kind + digest(inputs()) if current().store else None
    return None


def cached(
    kind: str,
    inputs: Callable[[], object],
    work: Callable[[], T],
    lasting: Callable[[T], bool] = lambda result: True,
) -> T:
    """`inputs` gives everything that `work` reads, and a result that is not `lasting` is not kept.

    A fresh result is pickled too, so that even its arrays lie in memory as a cached one's do.
    """
    store, key = current().store, key_of(kind, inputs)
    content = store.get(key) if store and key else None
    if content is None:
        fresh = work()
        content = pickle.dumps(fresh)
        if store and key and lasting(fresh):
            store.put(key, content)
    result: T = pickle.loads(content)
    return result


def submitted(kind: str, inputs: object, job: Callable[[], T], time_limit: float) -> Future[T]:
    """The same for a job that a fresh worker does."""
    store, key = current().store, key_of(kind, lambda: inputs)
    future: Future[T] = Future()
    if store and key and (content := store.get(key)):
        future.set_result(pickle.loads(content))
        return future

    def keep(done: Future[T]) -> None:
        try:
            if store and key:  # first, or whoever waits might end the process before it is kept
                store.put(key, pickle.dumps(done.result()))
            future.set_result(done.result())
        except Exception as error:
            future.set_exception(error)

    current().workers.submit(job, time_limit).add_done_callback(keep)
    return future
