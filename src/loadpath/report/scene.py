"""A model as the data that viewer.js draws: a mesh for each part, a matrix for each instance."""

import base64
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from loadpath.base.groups import grouped
from loadpath.base.vectors import Array
from loadpath.measure.features import bounds
from loadpath.measure.mesh import Mesh, mesh_of
from loadpath.model.assembly import Model

STEP = 1 / 10_000  # of the machine's radius: what the vertices are rounded to
FEWEST_STEPS = 63  # across a part


def scene(model: Model) -> dict[str, Any]:
    """The matrices take a part from a unit cube to the machine, which lies in a unit sphere."""
    low, high = bounds(model)
    centre, radius = (low + high) / 2, np.linalg.norm(high - low) / 2
    by_part = grouped((instance.part, instance) for instance in model)
    parts, points, corners = [], [], []
    for part, instances in by_part.items():
        vertices, triangles = _in_order_of_use(mesh_of(part))
        origin, size = vertices.min(axis=0), np.ptp(vertices, axis=0)
        steps = np.ceil(size / (STEP * radius)).clip(min=FEWEST_STEPS)
        points.append(((vertices - origin) / size * steps).round())
        corners.append(triangles.ravel())
        matrices = [
            np.column_stack([item.axes.T * size, item.to_world(origin) - centre]) / radius
            for item in instances
        ]
        parts.append(
            {
                "name": part.name,
                "colour": np.round(part.rgb, 3).tolist(),
                "steps": steps.astype(int).tolist(),
                "vertices": len(vertices),
                "corners": triangles.size,
                "paths": [item.path for item in instances],
                "matrices": (np.round(matrices, 6) + 0.0).reshape(-1, 12).tolist(),
            }
        )
    return {
        "reach": ((high - centre) / radius).round(6).tolist(),
        "parts": parts,
        "points": [_packed(axis) for axis in np.vstack(points).T],
        "corners": _packed(np.concatenate(corners)),
    }


def _in_order_of_use(mesh: Mesh) -> tuple[Array, NDArray[np.intp]]:
    """Such vertices and their numbers differ little from one to the next, and so pack well."""
    used, first, index = np.unique(mesh.triangles, return_index=True, return_inverse=True)
    order = np.argsort(first)
    return mesh.vertices[used[order]], np.argsort(order)[index]


def _packed(numbers: NDArray[Any]) -> str:
    """The differences as 32-bit integers, all of their lowest bytes first, deflated."""
    differences = np.diff(numbers.astype(np.int64), prepend=0).astype("<i4")
    planes = differences.view(np.uint8).reshape(-1, 4).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 4)).decode()
