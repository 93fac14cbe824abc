"""Flat shapes that turn steadily, for the report to set in motion."""

from collections.abc import Sequence
from dataclasses import dataclass

from loadpath.base.vectors import Array


@dataclass(frozen=True, eq=False)
class Wheel:
    """`outline` is one of `repeats` equal sectors about `centre`; `rim` is the circle behind it.

    `rpm` is against the wheel that it rides on, or against the page.
    """

    centre: tuple[float, float]
    rpm: float
    colour: str
    outline: Array
    repeats: int = 1
    rim: float = 0
    riders: Sequence["Wheel"] = ()


@dataclass(frozen=True, eq=False)
class Animation:
    name: str
    caption: str
    wheels: Sequence[Wheel]
    slowed: float  # times
