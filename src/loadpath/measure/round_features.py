"""Seats and shoulders about an axis, and where round parts fit into each other."""

from functools import lru_cache
from itertools import product

import cadquery as cq
import numpy as np

from loadpath.base.groups import grouped
from loadpath.base.vectors import Array
from loadpath.measure.faces import points_along
from loadpath.measure.features import cylinders, flat_faces, in_machine, round_faces
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, Cylinder, RoundLength, Shoulder
from loadpath.model.finishes import Finish
from loadpath.model.joint import Joint
from loadpath.model.part import Instance, Part


def engagements(shaft: Instance, hub: Instance) -> list[RoundLength]:
    """Where the two have cylinders of one diameter in each other."""
    found = []
    for outside in (item for item in cylinders(shaft) if not item.hollow):
        axis = outside.axis
        for bore in coaxial(hub, outside.start, axis):
            low, high = np.clip(bore.span(outside.start, axis), 0, outside.length)
            if bore.hollow and abs(bore.diameter - outside.diameter) < TOUCH and high - low > TOUCH:
                start, end = outside.start + np.outer((low, high), axis)
                found.append(RoundLength(start, end, outside.diameter))
    return found


def round_fits(first: Instance, second: Instance) -> list[RoundLength]:
    """Where either lies in the other on exactly one cylinder, whole or broken by a slot."""
    found = []
    theirs = _walls(second.part)
    for (diameter, hollow), walls in _walls(first.part).items():
        for other in theirs.get((diameter, not hollow), ()):
            mate = in_machine(second, other)
            for wall in walls:
                start, axis = first.to_world(wall.start), wall.axis @ first.axes
                low, high = np.clip(mate.span(start, axis), 0, wall.length)
                if high - low > TOUCH and mate.offset_from(start, axis) < 1e-5:
                    found.append(RoundLength(start + low * axis, start + high * axis, diameter))
    return found


@lru_cache(maxsize=1024)
def _walls(part: Part) -> dict[tuple[float, bool], list[Cylinder]]:
    """By diameter and hollowness, without the slivers that the lands of teeth are."""
    return grouped(((w.diameter, w.hollow), w) for w in round_faces(part) if w.sweep > 1)


def coaxial(instance: Instance, point: Array, axis: Array, whole: bool = True) -> list[Cylinder]:
    """The cylinders about that axis; unless `whole`, also those that go only part way round."""
    if whole:
        found = cylinders(instance)
    else:
        found = [in_machine(instance, w) for walls in _walls(instance.part).values() for w in walls]
    return [item for item in found if item.offset_from(point, axis) < TOUCH]


def shoulders(instance: Instance, point: Array, normal: Array) -> list[Shoulder]:
    """The faces that surround `point` in its plane and look along `normal`."""
    origin, facing = instance.to_local(point), instance.axes @ normal
    found = []
    for face, outward, on_face in flat_faces(instance.part):
        if outward @ facing < 1 - 1e-9 or abs((on_face - origin) @ facing) > TOUCH:
            continue
        outer, *holes = (
            _points_round(wire) - origin for wire in (face.outerWire(), *face.innerWires())
        )
        if _surrounds(outer):
            bores = [np.linalg.norm(hole, axis=1).max() for hole in holes if _surrounds(hole)]
            radii = max(bores, default=0), np.linalg.norm(outer, axis=1).min()
            placed = face.moved(instance.location)
            found.append(Shoulder(instance.path, placed, *(round(2 * float(r), 3) for r in radii)))
    return found


def _points_round(wire: cq.Wire) -> Array:
    edges = wire.Edges()
    return np.vstack([points_along(edge, 13 if len(edges) < 40 else 3) for edge in edges])


def _surrounds(points: Array) -> bool:
    """Whether no half plane through the origin holds them all."""
    return bool((points @ points.T < 0).any(axis=1).all())


def fits_between(first: Instance, second: Instance, hole: str, shaft: str) -> list[Finish]:
    """Those classes wherever either lies in the other, for each of the two that is made."""
    made = [item.path for item in (first, second) if item.part.source == "make"]
    lengths = round_fits(first, second) if made else ()
    return [Finish(path, length, hole, shaft) for length in lengths for path in made]


def seats_of(model: Model, joint: Joint, hole: str, shaft: str) -> list[Finish]:
    """The same between a joint's parts and the bought hardware that it adds."""
    pairs = product((model[path] for path in joint.parts), model.hardware[joint])
    return [finish for pair in pairs for finish in fits_between(*pair, hole, shaft)]
