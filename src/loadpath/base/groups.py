"""Sorting things into groups, by a key or by what joins them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeVar

from scipy.cluster.hierarchy import DisjointSet

K = TypeVar("K")
V = TypeVar("V")


def grouped(pairs: Iterable[tuple[K, V]]) -> defaultdict[K, list[V]]:
    """The values of each key, in the order given."""
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups


def linked(pairs: Iterable[Sequence[K]], items: Iterable[K] = ()) -> DisjointSet:
    """The groups that chains of `pairs` make. Any of the `items` in no pair stands alone."""
    groups = DisjointSet(items)
    for first, second in pairs:
        groups.add(first)
        groups.add(second)
        groups.merge(first, second)
    return groups
