"""The least gap between parts while some of them turn about an axis."""

import math
from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, product

import numpy as np

from loadpath.base.vectors import Array, unit, vector
from loadpath.measure.features import bounds
from loadpath.measure.mesh import CHORD_ERROR, mesh_of
from loadpath.measure.travel import Mover, box_gap, meeting, swept_boxes
from loadpath.model.features import TOUCH
from loadpath.model.motion import Turning
from loadpath.model.part import Instance


@dataclass(frozen=True)
class Approach:
    gap: float
    angle: float
    first: str = ""
    second: str = ""


def closest_approach(
    moving: Sequence[Instance],
    fixed: Sequence[Instance],
    turn: Turning,
    clearance: float,
    joined: Container[frozenset[str]],
    ignored: Container[frozenset[str]],
) -> Approach:
    """Gaps count up to twice the `clearance`, and none under it is missed between the steps.

    A part that is round about the axis keeps its distance from everything, so one angle tells.
    Parts that are `joined` may touch, but not cut into each other.
    """
    point, axis, angles = vector(turn.at), unit(turn.axis), turn.limits
    closest = Approach(2 * clearance, angles[0])
    boxes = swept_boxes([Mover(item, [turn]) for item in moving])
    lows, highs = np.array([bounds(item) for item in fixed]).swapaxes(0, 1)
    pairs = [
        (first, second)
        for first, (low, high) in zip(moving, boxes, strict=True)
        for second in compress(
            fixed, np.maximum(low - highs, lows - high).max(axis=1) < 2 * clearance + 1
        )
        if frozenset((first.path, second.path)) not in ignored
    ]
    spaces = {item: _space(item, point, axis) for item in {item for pair in pairs for item in pair}}
    for first, second in pairs:
        (low, high), (other_low, other_high) = spaces[first], spaces[second]
        apart = np.maximum(low - other_high, other_low - high).max()
        if apart >= closest.gap:
            continue
        movers = Mover(first, [turn]), Mover(second, [])
        steady = any(is_round(item, turn) for item in (first, second))
        if frozenset((first.path, second.path)) in joined:
            if steady or apart > TOUCH:
                continue
            if cut := meeting(*movers, 0):
                return Approach(0, cut.pose[turn.name], first.path, second.path)
            continue
        if apart >= clearance:  # no angle can bring them nearer than this
            closest = Approach(float(apart), angles[0], first.path, second.path)
            continue
        reach, angle = min(high[1], other_high[1] + 40 * clearance), angles[0]
        while closest.gap >= clearance:
            placements = [mover.placement({turn: angle}) for mover in movers]
            if (gap := box_gap(movers, placements)) < 3 * clearance:
                solid, still = map(Mover.solid, movers, placements)
                gap = solid.min_gap(still, (3 if steady else 6) * clearance)
            gap = max(gap - 2 * CHORD_ERROR, 0)
            if gap < closest.gap:
                closest = Approach(gap, angle, first.path, second.path)
            if steady or angle >= angles[1]:
                break
            step = max(gap - clearance, clearance / 10)
            angle = min(angle + math.degrees(step / reach), angles[1])
    return closest


def _space(instance: Instance, point: Array, axis: Array) -> tuple[Array, Array]:
    """The least and greatest height and radius, which turning does not change."""
    mesh = mesh_of(instance.part)
    arms = instance.to_world(mesh.vertices) - point
    heights = arms @ axis
    flat = arms - np.outer(heights, axis)
    starts, ends = flat[mesh.triangles], flat[np.roll(mesh.triangles, 1, axis=1)]
    sides = ends - starts
    share = (-(starts * sides).sum(axis=2) / np.maximum((sides**2).sum(axis=2), 1e-12)).clip(0, 1)
    turns = np.cross(starts, ends) @ axis
    on_axis = ((turns > 0).all(axis=1) | (turns < 0).all(axis=1)).any()
    nearest = 0 if on_axis else np.linalg.norm(starts + share[..., None] * sides, axis=2).min()
    farthest = np.linalg.norm(flat, axis=1).max() + CHORD_ERROR
    return np.array([heights.min(), nearest]), np.array([heights.max(), farthest])


@lru_cache(maxsize=4096)
def is_round(instance: Instance, turn: Turning) -> bool:
    """Turning moves every face only along itself."""
    point, axis = vector(turn.at), unit(turn.axis)
    for face in instance.solid.Faces():
        low_u, high_u, low_v, high_v = face.uvBounds()
        for s, t in product((0.11, 0.37, 0.58, 0.93), repeat=2):
            found = face.normalAt(low_u + s * (high_u - low_u), low_v + t * (high_v - low_v))
            normal, place = (np.array(item.toTuple()) for item in found)
            if abs(normal @ np.cross(axis, place - point)) > TOUCH / 10:
                return False
    return True
