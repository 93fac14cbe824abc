"""Flat-bottomed slots along an axis, in a shaft or in a hub's bore."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np

from loadpath.base.vectors import Array
from loadpath.measure.features import flat_faces
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance


@dataclass(frozen=True, eq=False)
class Keyway:
    """Distances along the axis are from its origin. The `straight` part has the flat walls."""

    direction: Array  # from the axis to the slot
    floor: float  # from the axis
    width: float
    straight: tuple[float, float]
    overall: tuple[float, float]
    faces: tuple[cq.Face, ...]  # of the part, in its own coordinates


def keyways(instance: Instance, origin: Array, axis: Array) -> list[Keyway]:
    """Each flat face, centred over the axis, that has a flat wall rising along both its sides."""
    point, along = instance.to_local(origin), instance.axes @ axis
    flats = [
        (face, normal, np.array([v.toTuple() for v in face.Vertices()]) - point)
        for face, normal, _ in flat_faces(instance.part)
        if abs(normal @ along) < 1e-9
    ]
    found = []
    for face, normal, corners in flats:
        edges, across = set(face.Edges()), np.cross(along, normal)
        walls = [
            (other, points)
            for other, facing, points in flats
            if abs(facing @ across) > 1 - 1e-9
            and (points @ facing).max() < 0
            and ((points - corners[0]) @ normal).min() > -TOUCH
            and edges & set(other.Edges())
        ]
        sides = sorted(float(points[0] @ across) for _, points in walls)
        if len(walls) == 2 and abs(sum(sides)) < TOUCH:
            spans = np.array([((p @ along).min(), (p @ along).max()) for _, p in walls])
            rim = np.array([p.toTuple() for e in edges for p in e.positions([0, 0.5, 1])]) - point
            height = float(corners[0] @ normal)
            found.append(
                Keyway(
                    np.sign(height) * normal @ instance.axes,
                    round(abs(height), 6),
                    round(sides[1] - sides[0], 6),
                    (float(spans[:, 0].max()), float(spans[:, 1].min())),
                    (float((rim @ along).min()), float((rim @ along).max())),
                    (face, *(wall for wall, _ in walls)),
                )
            )
    return found
