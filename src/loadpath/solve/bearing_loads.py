"""The loads on rolling bearings, with the thrust that tapered and angular ones induce."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.term import Term, maximum, named, solved
from loadpath.base.vectors import Array
from loadpath.elements.bearing import ONE_WAY, SeatedBearing
from loadpath.formulas.bearings import induced_thrust
from loadpath.model.joint import Joint, JointGeometry

if TYPE_CHECKING:
    from loadpath.solve.structure import FrameSolution


@dataclass(frozen=True, eq=False)
class BearingLoads:
    """By load case. `thrust` is positive where the housing pushes the bearing along its axis."""

    radial: Term
    thrust: Term
    opposed: bool  # another bearing takes the thrust that this one induces


def opposed_pairs(joints: Mapping[Joint, JointGeometry]) -> list[tuple[Joint, Joint]]:
    by_shaft = defaultdict(list)
    for joint, shape in joints.items():
        if isinstance(shape, SeatedBearing) and shape.row.kind in ONE_WAY:
            by_shaft[joint.parts[0]].append(joint)
    pairs = []
    for shaft, found in by_shaft.items():
        axes = [joints[joint].connections[0].axes[0] for joint in found]
        if len(found) == 2 and axes[0] @ axes[1] < -0.999:
            pairs.append((found[0], found[1]))
        elif len(found) > 1:
            raise CheckError(
                f"{shaft} may have two tapered or angular bearings, facing opposite ways"
            )
    return pairs


def bearing_loads(frame: FrameSolution, joint: Joint) -> BearingLoads:
    radial, external, own = _forces(frame, joint, "F_r")
    mates = [b if a is joint else a for a, b in opposed_pairs(frame.joints) if joint in (a, b)]
    if not mates:
        return BearingLoads(radial, solved("F_a", external, "N"), opposed=False)
    _, other_external, theirs = _forces(frame, mates[0], "F_r_other")
    net = solved("K_a", external - other_external, "N")
    return BearingLoads(radial, named("F_a", maximum(own, theirs + net)), opposed=True)


def _forces(frame: FrameSolution, joint: Joint, symbol: str) -> tuple[Term, Array, Term | float]:
    """The radial load, the thrust in the frame, and the induced thrust."""
    shape, wrench = frame.joints[joint], frame.joint_forces(joint)[:, 0]
    assert isinstance(shape, SeatedBearing)
    radial = solved(symbol, np.linalg.norm(wrench[:, 1:3], axis=1), "N")
    return radial, -wrench[:, 0], induced_thrust(shape.row, radial)
