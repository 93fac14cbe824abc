"""A shaded picture of a model."""

import io

import numpy as np
from PIL import Image

from loadpath.base.vectors import Vector, axes_along, triangle_normals
from loadpath.measure.mesh import mesh_of
from loadpath.measure.raster import lighting, nearest_triangles, outlines
from loadpath.model.assembly import Model

MARGIN = 12  # pixels


def picture(model: Model, view: Vector = (-0.8, -1, 0.55), size: int = 1400) -> bytes:
    """A PNG, seen from the direction `view` with z up. `size` is its longer side in pixels."""
    toward, right, up = axes_along(view)
    camera = np.array([right, -up, toward])
    meshes = [(item, mesh_of(item.part)) for item in model]
    corners = np.vstack([(i.to_world(m.vertices) @ camera.T)[m.triangles] for i, m in meshes])
    owners = np.repeat(np.arange(len(meshes)), [len(mesh.triangles) for _, mesh in meshes])
    normals = -triangle_normals(corners)
    facing = normals[:, 2] > 1e-9
    corners, owners, normals = corners[facing], owners[facing], normals[facing]
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)

    low, high = (np.array([f(corners[..., i]) for i in range(3)]) for f in (np.min, np.max))
    scale = (size - 2 * MARGIN) / (high - low)[:2].max()
    width, height = np.ceil((high - low)[:2] * scale).astype(int) + 2 * MARGIN
    seen = nearest_triangles((corners - low) * scale + MARGIN, normals, width, height)

    light = lighting(normals)
    colours = np.array([item.part.rgb for item, _ in meshes])[owners] * light[:, None]
    palette = (255 * np.vstack([colours.clip(0, 1), np.ones(3)])).astype(np.uint8)
    pixels = palette[seen]  # the background, -1, picks the last entry
    pixels[outlines(seen, owners, normals)] //= 3
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG")
    return file.getvalue()
