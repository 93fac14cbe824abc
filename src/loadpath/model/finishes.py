"""What a joint asks of the shop, for the drawings. In the machine's coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadpath.model.features import TOUCH, RoundLength, Seam
from loadpath.model.part import Instance, Part


@dataclass(frozen=True, eq=False)
class Finish:
    """The callout of the hole or the shaft that the part at `path` has over that `length`.

    A hole takes the ISO 286 `hole_class` and a shaft the `shaft_class`, unless there is a
    `thread`, such as "M24". A `remark` follows the size.
    """

    path: str
    length: RoundLength
    hole_class: str = ""
    shaft_class: str = ""
    thread: str = ""
    remark: str = ""
    weak: bool = False  # it yields to any other

    def seen_from(self, instance: Instance, to_world: bool = False) -> "Finish":
        move = instance.to_world if to_world else instance.to_local
        ends = move(self.length.start), move(self.length.end)
        return replace(self, length=RoundLength(*ends, self.length.diameter))

    def covers(self, wall: RoundLength) -> bool:
        own = self.length
        if abs(own.diameter - wall.diameter) > TOUCH:
            return False
        shared = np.ptp(np.clip(own.span(wall.start, wall.axis), 0, wall.length))
        return bool(own.offset_from(wall.start, wall.axis) < TOUCH < shared)


@dataclass(frozen=True)
class Mate:
    """The gear that meshes with one `ring` of teeth, which is given by its part and its start."""

    ring: tuple[Part, float, bool]  # the last: whether it is internal
    pressure_angle: float
    name: str
    count: int
    distance: float


@dataclass(frozen=True, eq=False)
class Weld:
    """Fillets that make two parts one weldment."""

    parts: Sequence[str]
    throat: float
    runs: Sequence[Seam]
