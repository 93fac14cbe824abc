"""What sits on a shaft or pin, in order, with a spacer in every gap."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from loadpath import Assembly, Bearing, BearingJoint, Carried, place
from parts.gearbox.sizes import RIB
from parts.gearbox.spacers import Abutment, abutment, spacer

ALONG, BACK = (1, 0, 0), (-1, 0, 0)
LEAST_GAP = 1e-6  # anything less is rounding


@dataclass(frozen=True)
class Seat:
    start: float
    end: float
    bore: float
    faces: tuple[Abutment, Abutment] = (Abutment(), Abutment())


@dataclass
class Stack:
    """Along the line through `y` and `z`. `shaft_fit` suits rings that turn under their load."""

    assembly: Assembly
    shaft: str
    y: float = 0
    z: float = 0
    shaft_fit: str = "j6"
    seats: list[Seat] = field(default_factory=list)

    def hub(self, start: float, end: float, bore: float, shoulder: float = 0) -> None:
        low, high = sorted((start, end))
        self.seats.append(Seat(low, high, bore, (Abutment(shoulder),) * 2))

    def bearing(
        self,
        name: str,
        housing: str,
        row: Bearing,
        start: float,
        way: int = 1,
        fit: str = "M7",
        locating: bool = False,
        guided: tuple[bool, bool] = (False, False),
    ) -> None:
        """From `start`, towards +x or -x as `way` says."""
        at, axis = (start, self.y, self.z), ALONG if way > 0 else BACK
        parts, locating = (self.shaft, housing), locating and row.has_balls
        self.assembly.join(
            BearingJoint(name, parts, row.name, at, axis, self.shaft_fit, fit, locating)
        )
        low, high = sorted((start, start + way * row.width))
        faces = abutment(row, guided[0]), abutment(row, guided[1])
        self.seats.append(Seat(low, high, row.bore, faces))

    def pair(self, name: str, hub: str, row: Bearing, middle: float) -> None:
        """Two bearings against a rib; the first locates the hub, and the other is free."""
        self.bearing(name, hub, row, middle - RIB / 2, -1, locating=True, guided=(True, False))
        self.bearing(name, hub, row, middle + RIB / 2, guided=(False, True))

    def in_order(self) -> Sequence[Seat]:
        return sorted(self.seats, key=lambda seat: seat.start)

    def add_spacers(self, into: Assembly, shaft: str, prefix: str = "spacer") -> None:
        """Each has the larger of its neighbours' bores. `shaft` is its name within `into`."""
        gaps = [(a, b) for a, b in pairwise(self.in_order()) if b.start - a.end > LEAST_GAP]
        for number, (a, b) in enumerate(gaps, start=1):
            part = spacer(max(a.bore, b.bore), round(b.start - a.end, 6), a.faces[1], b.faces[0])
            into.add(f"{prefix}_{number}", part, place((a.end, self.y, self.z)))
            into.join(Carried("spacer", (shaft, f"{prefix}_{number}")))
