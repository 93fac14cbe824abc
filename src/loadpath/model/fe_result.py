"""What a study finds. Units: mm, N, MPa, Hz."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from loadpath.base.vectors import Array


@dataclass(frozen=True)
class Refinement:
    """One mesh: its size, its highest stress anywhere, and the stress that would be judged."""

    unknowns: int
    peak: float
    judged: float


@dataclass(frozen=True, eq=False)
class Singularity:
    """A place where the stress kept growing, with the last value that it reached."""

    at: Array
    cause: str
    peak: float


@dataclass(frozen=True, eq=False)
class Surface:
    """The outer faces as small triangles, with the von Mises stress of the governing case."""

    points: Array
    triangles: NDArray[np.intp]
    stress: Array


@dataclass(frozen=True, eq=False)
class Peak:
    """The judged von Mises stress of all cases and parts."""

    verdict: Literal["converged", "singular"]
    stress: float
    error: float  # the share by which the true stress may be higher, here or anywhere else
    method: str
    at: Array
    part: str
    case: str
    singularities: tuple[Singularity, ...]
    history: tuple[Refinement, ...]
    surface: Surface


@dataclass(frozen=True, eq=False)
class Result:
    """The arrays have the load cases as their first axis."""

    peak: Peak | None
    reactions: Array  # by hold: force, and moment about the origin
    probe_stresses: Array
    probe_displacements: Array
    frequencies: Array
