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
    motions = tuple(motion.placed("", back) for motion in model.motions)
    home = joints[joint].measure(type(model)(parts, tuple(joints.values()), motions))
    # The axes of a shipped weld or mounting are the machine's, and its checks know that.
    upright = all((c.axes == np.eye(3)).all() for c in geometry.connections)
    aimed = not (any(shipped) and upright and (joint.only_weight or joint.weld(model)))
    here, there = _holds(geometry, matrix_of(back), aimed), _holds(home, np.eye(4), aimed)
    ends = [[(c.first, c.second) for c in each.connections] for each in (geometry, home)]
    if not (ends[0] == ends[1] and np.abs(here - there).max() < APART):
        raise CheckError(
            "it does not move with its assembly; its footprint and the order, places and axes of "
            "its connections must follow from the solids, `points` and `directions` alone"
        )


def _holds(geometry: JointGeometry, matrix: Array, aimed: bool) -> Array:
    """Each connection's point and what it holds; if `aimed`, its x and the footprint too."""
    points = np.asarray(geometry.footprint) @ matrix[:3, :3].T + matrix[:3, 3]
    spread = np.cov(points.T, bias=True)
    found = [aimed * np.append(points.mean(axis=0), spread / (np.trace(spread) ** 0.5 + APART))]
    for c in geometry.connections:
        axes = c.axes @ matrix[:3, :3].T
        held = np.reshape(c.held, (2, 3, 1)) * axes
        found += [matrix @ (*c.point, 1), LEVER * np.append(aimed * axes[0], held.mT @ held)]
    return np.concatenate(found)
