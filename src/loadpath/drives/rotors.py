"""The members of a drive, found from its joints: what turns as one, and about which axis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from loadpath.base.errors import CheckError
from loadpath.base.groups import grouped
from loadpath.base.vectors import Array
from loadpath.drives.coupling import Coupling
from loadpath.drives.meshed import Meshed
from loadpath.elements.bearing import BearingJoint
from loadpath.measure.mass import mass_properties
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH
from loadpath.model.joint import Joint, JointGeometry


@dataclass(eq=False)
class Rotor:
    """Parts that turn as one, about the line through `centre`, which is fixed in its `carrier`.

    The housing is a rotor with neither. `paths` has the hardware of its joints too.
    """

    name: str
    paths: list[str]
    centre: Array | None = None
    carrier: Rotor | None = None
    pivots: list[Joint] = field(default_factory=list)  # that it rides on

    def lies_on(self, point: Array, axis: Array) -> bool:
        """Whether its own axis passes through `point`."""
        if self.centre is None:
            return False
        return bool(np.linalg.norm(np.cross(point - self.centre, axis)) < TOUCH)


def find_rotors(
    model: Model,
    shapes: Mapping[Joint, JointGeometry],
    hardware: Mapping[Joint, list[str]],
    held: Sequence[str],
    axis: Array,
) -> dict[str, Rotor]:
    """The rotor of each part. Those that are `held` are the housing; bearings have none."""
    groups = DisjointSet(model.instances)
    for path in held:
        groups.merge(held[0], model[path].path)
    for joint in model.joints:
        if joint.kinematics not in ("pivot", "coupling"):
            for path in (*joint.parts, *hardware[joint]):
                groups.merge(joint.parts[0], path)
        elif not isinstance(joint, BearingJoint | Coupling | Meshed):  # no other is rated running
            raise CheckError(
                f"joint {joint.name}: a drive's members turn on rolling bearings, and are coupled "
                "by gears, brakes, clutches and freewheels"
            )
    pivots = [joint for joint in model.joints if joint.kinematics == "pivot"]
    bearings = {path for joint in pivots for path in hardware[joint]}
    members = grouped((groups[path], path) for path in model.instances if path not in bearings)
    rotors = [Rotor(_name(model, paths), paths) for paths in members.values()]
    rotor_of = {path: rotor for rotor in rotors for path in rotor.paths}

    reached = [rotor_of[held[0]]]
    for rotor in reached:
        for joint in pivots:
            ends = [rotor_of[path] for path in joint.parts]
            if ends[0] is ends[1]:
                raise CheckError(f"joint {joint.name}: its two sides are fixed to each other")
            if rotor in ends and not any(joint in end.pivots for end in ends):
                rider, pivot = ends[ends[0] is rotor], shapes[joint].connections[0]
                if abs(pivot.axes[0] @ axis) < 1 - 1e-9:
                    raise CheckError(f"joint {joint.name}: a drive's axes must all be parallel")
                if rider not in reached:
                    reached.append(rider)
                    rider.centre = pivot.point
                    rider.carrier = rotor.carrier if rotor.lies_on(pivot.point, axis) else rotor
                if not rider.lies_on(pivot.point, axis):
                    raise CheckError(f"the bearings of {rider.name} are not on one axis")
                rider.pivots.append(joint)
    for rotor in rotors:
        if rotor not in reached:
            raise CheckError(f"no bearing or joint holds {rotor.name}")
        if rotor.carrier and rotor.carrier.carrier and rotor.carrier.carrier.carrier:
            raise CheckError(f"{rotor.name} rides on a planet, which a drive cannot have")
    return rotor_of


def _name(model: Model, paths: list[str]) -> str:
    """Its shaft, or the sub-assembly that holds nothing else, or its heaviest part."""
    own = set(paths)
    heaviest = max(
        paths, key=lambda p: (model[p].part.shaft, round(mass_properties(model[p].part).mass, 3))
    )
    folder = heaviest.rpartition("/")[0]
    if (
        folder
        and not model[heaviest].part.shaft
        and all(i.path in own for i in model.under(folder))
    ):
        return folder
    return heaviest
