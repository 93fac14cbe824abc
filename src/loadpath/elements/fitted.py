"""A round part that slides and turns in another's bore."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from loadpath.catalog import fits
from loadpath.elements.judge import JointJudge, requirement
from loadpath.elements.socket import RoundJoint, Socket, bore_pressure
from loadpath.measure.round_features import engagements
from loadpath.model.assembly import Model
from loadpath.model.check import Finding
from loadpath.model.finishes import Finish
from loadpath.model.joint import Fitting, Holders
from loadpath.model.part import Instance
from loadpath.solve.structure import FrameSolution


@dataclass(frozen=True, eq=False)
class Fitted(RoundJoint):
    """The first of the `parts` lies in a bore of the second, to an ISO 286 `tolerance`.

    It holds radial force and tilt, but can slide and turn.
    """

    tolerance: str = "H7/g6"

    holders = Holders("the bore")

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        for found in engagements(*(instances[path] for path in self.parts)):
            fits.fit(found.diameter, self.tolerance)
        return Fitting()

    def measure(self, model: Model) -> Socket:
        return self._socket(model, (False, True, True, False, True, True))

    def checks(self, frame: FrameSolution, shape: Socket, safety: float) -> Iterator[Finding]:
        yield bore_pressure(JointJudge(frame, self, safety), shape.engagement)
        size = shape.engagement.diameter
        least, most = (1000 * gap for gap in fits.fit(size, self.tolerance))
        text = f"diameter {size:g} {self.tolerance}, clearance {least:.0f} to {most:.0f} um"
        yield requirement(self, text)

    def finishes(self, model: Model) -> list[Finish]:
        return self._fits(model, self.tolerance)
