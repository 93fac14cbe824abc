"""A dog clutch, which ties two members of a drive together in some shifts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from loadpath.base.errors import CheckError
from loadpath.base.term import parameter
from loadpath.base.vectors import Array, Vector, axes_along, vector
from loadpath.drives.coupling import Coupling
from loadpath.elements.placed_teeth import SplineFit, spline_fit
from loadpath.elements.splined import FLANKS, Splined, flank_pressure
from loadpath.model.assembly import Model
from loadpath.model.check import Finding, judge
from loadpath.model.joint import Connection

if TYPE_CHECKING:
    from loadpath.drives.drive import Drive


@dataclass(frozen=True, eq=False)
class Dogs:
    fit: SplineFit
    connections: Sequence[Connection] = ()

    @property
    def footprint(self) -> Array:
        return self.fit.engagement.rim_points(axes_along(self.fit.engagement.axis))


@dataclass(frozen=True, eq=False)
class Clutch(Coupling):
    """A dog clutch. The second of the `parts` is a sleeve that is `Splined` to its hub.

    Slid by `travel` from where it is modelled, it also lies on a spline of the first.
    """

    travel: Vector
    pressure: float = 90

    directions = ("travel",)
    rating = "pressure"
    pair = "the sleeve last"

    def measure(self, model: Model) -> Dogs:
        return Dogs(spline_fit(model[self.parts[0]], model[self.parts[1]], vector(self.travel)))

    def running_checks(self, drive: Drive, dogs: Dogs) -> Iterator[Finding]:
        """The sleeve is judged on the dogs, and on what is left of it on its own hub."""
        sleeve = drive.model[self.parts[1]]
        hubs = [
            j.parts[0] for j in drive.shapes if isinstance(j, Splined) and j.parts[1] == sleeve.path
        ]
        if not hubs:
            raise CheckError(f"{sleeve.path} must be splined to a hub, to slide on it")
        for fit in (dogs.fit, spline_fit(drive.model[hubs[0]], sleeve, vector(self.travel))):
            yield judge(
                f"{self.name}.pressure",
                "Pressure on the flanks",
                flank_pressure(fit, self.peak_torque(drive)),
                parameter("p_max", self.pressure, "MPa"),
                "MPa",
                clause=FLANKS,
                cases=drive.steady_cases,
                where=fit.shaft.path,
                covers=[self.key],
            )
