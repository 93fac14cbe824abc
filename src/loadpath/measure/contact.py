"""Where two parts lie flat against each other."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from loadpath.base.vectors import Array, axes_along
from loadpath.measure.features import flat_faces
from loadpath.measure.mesh import slice_at
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance

SKIN = 0.004  # mm; a face's outline is the slice this far inside the part


@dataclass(frozen=True, eq=False)
class Contact:
    """A plane with axes[0] pointing from the first part into the second, and their faces in it."""

    origin: Array
    axes: Array
    _outlines: tuple[shapely.Geometry, shapely.Geometry]  # shared by all joints in the plane

    @property
    def faces(self) -> tuple[shapely.Geometry, ...]:
        return tuple(map(self._about_origin, self._outlines))

    @property
    def patch(self) -> shapely.Geometry:
        return self._about_origin(shapely.intersection(*self._outlines))

    def _about_origin(self, outline: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(outline, lambda points: points - self.axes[1:] @ self.origin)

    def wall_round(self, holes: Array) -> float:
        """From the middle of any of these holes to the nearest edge of either face but its own."""
        rings = shapely.get_rings(shapely.get_parts(self.faces))
        distances = shapely.distance(shapely.points(holes)[:, None], rings)
        return float(np.sort(distances, axis=1)[:, 2].min())

    def to_world(self, points: Array) -> Array:
        return self.origin + points @ self.axes[1:]


def contact_at(first: Instance, second: Instance, origin: Array, axes: Array) -> Contact:
    level, step, rows = round(float(origin @ axes[0]), 6), SKIN + TOUCH / 2, tuple(axes.ravel())
    outlines = _outline(first, level - step, rows), _outline(second, level + step, rows)
    return Contact(origin, axes, outlines)


@lru_cache(maxsize=64)
def _outline(instance: Instance, level: float, rows: tuple[float, ...]) -> shapely.Geometry:
    axes = np.reshape(rows, (3, 3))
    return slice_at(instance, level * axes[0], axes)


def contacts(first: Instance, second: Instance) -> list[Contact]:
    """Every plane in which the two share an area."""
    found: list[Contact] = []
    theirs = _planes(second)
    for plane in _planes(first):
        normal, origin = plane[:3], plane[:3] * plane[3]
        if _among(-plane, theirs) and not _among(
            plane, np.array([[*c.axes[0], c.axes[0] @ c.origin] for c in found]).reshape(-1, 4)
        ):
            found.append(contact_at(first, second, origin, axes_along(normal)))
    return [contact for contact in found if contact.patch.area > 1]


def _among(plane: Array, planes: Array) -> bool:
    return bool((np.abs(planes - plane) < (1e-6, 1e-6, 1e-6, TOUCH)).all(axis=1).any())


def _planes(instance: Instance) -> Array:
    """Each flat face's outward normal and its distance from the origin."""
    rows = []
    for _, facing, point in flat_faces(instance.part):
        normal = facing @ instance.axes
        rows.append([*normal, normal @ instance.to_world(point)])
    return np.array(rows).reshape(-1, 4)
