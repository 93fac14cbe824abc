"""A choice among a frame's load cases, which remembers what was left out."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from loadpath.base.errors import require_known
from loadpath.base.vectors import moved, vector
from loadpath.fe.conditions import BearingLoad, Force, SolidLoad
from loadpath.fe.regions import Region

ALIKE = 1.1  # a case that is left out may load a region so many times as much as those kept


class SomeCases(dict[str, list[SolidLoad]]):
    def __init__(self, every: Mapping[str, list[SolidLoad]], names: Iterable[str]) -> None:
        names = list(names)
        require_known("load case", every, *names)
        super().__init__({name: loads for name, loads in every.items() if name in names})
        self.left_out = [name for name in every if name not in names]
        kept, rest = _greatest(self.values()), _greatest(every[name] for name in self.left_out)
        self.has_the_heaviest = all(size <= ALIKE * kept.get(on, 0) for on, size in rest.items())


def _greatest(cases: Iterable[list[SolidLoad]]) -> dict[Region, float]:
    """On each region: the force, plus the moment over the region's size."""
    found: dict[Region, float] = {}
    for load in (load for loads in cases for load in loads):
        if isinstance(load, Force | BearingLoad):
            on = load.on
            at = on.centre if load.at is None else vector(load.at)
            wrench = moved(np.append(load.force, load.moment), at, on.centre)
            lever = math.sqrt(sum(face.Area() for face in on.faces))
            size = float(np.linalg.norm(wrench.reshape(2, 3), axis=1) @ (1, 1 / lever))
            found[on] = max(found.get(on, 0), size)
    return found
