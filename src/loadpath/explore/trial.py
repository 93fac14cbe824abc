"""One variant to be tried, and what came of it."""

from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Trial:
    project: str
    folder: str  # the current one
    machine: str
    variant: str
    overrides: dict[str, Any]
    rates: str | None
    cached: bool
    time_limit: float
    checked: bool = True  # else only built and weighed


@dataclass(frozen=True)
class Outcome:
    """Only one that is `lasting` may be used again. `code` is the digest of what made it."""

    status: Literal["pass", "fail", "weighed", "invalid", "crashed", "timeout"]
    message: str = ""
    mass: float | None = None
    cost: float | None = None
    unpriced: int = 0
    failed: list[str] = field(default_factory=list)
    # The worst first, down to those that cannot matter. None for a check with an error.
    utilisations: dict[str, float | None] = field(default_factory=dict)
    loaded: str = ""  # the worst check that has a load case
    lasting: bool = False
    code: str = ""
