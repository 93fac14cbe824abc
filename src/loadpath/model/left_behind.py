"""The proof that a user's joint has left no point or axis behind when its assembly moved."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce
from operator import mul
from typing import TYPE_CHECKING

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array
from loadpath.model.joint import Joint, JointGeometry
from loadpath.model.part import matrix_of

if TYPE_CHECKING:
    from loadpath.model.assembly import Model

APART = 0.2  # mm; more than the meshes of one part differ by
LEVER = 100  # mm, over which directions are compared


def require_moved_along(joint: Joint, model: Model, geometry: JointGeometry) -> None:
    """It is measured again where it was declared, and must hold its parts in the same way."""
    measures = (c for c in type(joint).mro() if c is not Joint and "measure" in vars(c))
    shipped = [c.__module__.startswith("loadpath.") for c in measures]
    if all(shipped) or not joint._moves or not geometry.connections:
        return
    back = reduce(mul, joint._moves).inverse
    joints = {each: each.placed("", each.key, back) for each in model.joints}
    parts = {item.path: replace(item, location=back * item.location) for item in model}
    home = joints[joint].measure(replace(model, instances=parts, joints=tuple(joints.values())))
    own = not any(shipped)  # a weld's axes and footprint rightly follow the machine's axes
    here, there = _holds(geometry, matrix_of(back), own), _holds(home, np.eye(4), own)
    apart = np.abs(here[:, None] - there).max(axis=2)
    if not np.r_[apart.min(axis=0), apart.min(axis=1), abs(len(here) - len(there))].max() < APART:
        raise CheckError(
            "it does not move with its assembly; the places and axes of its connections and "
            "footprint must follow from the solids, its `points` and its `directions` alone"
        )


def _holds(geometry: JointGeometry, matrix: Array, own: bool) -> Array:
    """By connection: its point, what it holds, and if `own` its x and the footprint's middle."""
    rows, middle = [], np.mean(geometry.footprint, axis=0)
    for c in geometry.connections:
        axes = c.axes @ matrix[:3, :3].T
        held = np.reshape(c.held, (2, 3, 1)) * axes
        directions = np.append(own * axes[0], held.mT @ held)
        rows.append(np.r_[matrix @ (*c.point, 1), own * matrix @ (*middle, 1), LEVER * directions])
    return np.array(rows)
