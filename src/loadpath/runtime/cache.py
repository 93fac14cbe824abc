"""Doing a piece of the library's work only if the cache does not hold its result."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from loadpath.runtime.digest import Opaque, digest
from loadpath.runtime.store import in_use

T = TypeVar("T")


def key_of(kind: str, inputs: Callable[[], object]) -> str | None:
    """None if there is no cache, or if the inputs hold something whose content says too little."""
    with suppress(Opaque):
        return kind + digest(inputs()) if in_use.get() else None
    return None


def cached(
    kind: str,
    inputs: Callable[[], object],
    work: Callable[[], T],
    lasting: Callable[[T], bool] = lambda result: True,
) -> T:
    """`inputs` gives everything that `work` reads, and a result that is not `lasting` is not kept.

    A fresh result is pickled too, so that even its arrays lie in memory as a recalled one's do.
    """
    store, key = in_use.get(), key_of(kind, inputs)
    content = store.get(key) if store and key else None
    if content is None:
        fresh = work()
        content = pickle.dumps(fresh)
        if store and key and lasting(fresh):
            store.put(key, content)
    result: T = pickle.loads(content)
    return result
