"""What ties two members of a drive together in some shifts only."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from loadpath.base.term import Term, parameter, solved
from loadpath.model.check import Finding, guarded
from loadpath.model.joint import Joint, Kinematics, no_seat
from loadpath.model.loads import PointLoad

if TYPE_CHECKING:
    from loadpath.drives.drive import Drive


@dataclass(frozen=True, eq=False)
class Coupling(Joint):
    """One that is `switched` is engaged by its name. `rating` ends the id of its main check."""

    switched: ClassVar[bool] = True
    rating: ClassVar[str] = "evaluation"
    kinematics: ClassVar[Kinematics] = "coupling"
    shaft_seat = no_seat

    @abstractmethod
    def running_checks(self, drive: Drive, geometry: Any) -> Iterator[Finding]: ...

    def sense(self, drive: Drive) -> int:
        """The only way round the drive's axis that it can drive its first part; 0 for both."""
        return 0

    def torque_loads(self, drive: Drive, torque: float) -> Iterator[PointLoad]:
        """On its parts, when it puts `torque` on the first."""
        at = drive.shapes[self].footprint.mean(axis=0)
        for path, sign in zip(self.parts, (1, -1), strict=True):
            yield PointLoad(path, at, (0, 0, 0), sign * torque * drive.axis)

    def peak_torque(self, drive: Drive) -> Term:
        torques = [abs(drive.torque_on(self.parts[0], self, shift)) for shift in drive.driven]
        return parameter("K_A", drive.service.application_factor) * solved("T", torques, "Nmm")


def couplings(drive: Drive) -> Iterator[Finding]:
    for joint, shape in drive.shapes.items():
        if isinstance(joint, Coupling):
            findings = joint.running_checks(drive, shape)
            yield from guarded(f"{joint.name}.{joint.rating}", findings, joint.key)
