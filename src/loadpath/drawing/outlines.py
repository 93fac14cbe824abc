"""The visible edges of many parts, from their meshes. Exact hiding would take minutes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from scipy.ndimage import distance_transform_cdt, find_objects

from loadpath.base.vectors import Array, Index, triangle_normals
from loadpath.drawing.marks import Line
from loadpath.drawing.projection import flattened
from loadpath.measure.mesh import ANGLE_STEP, Mesh
from loadpath.measure.raster import nearest_triangles, whole_numbers

PIXELS, MARGIN = 1100, 3
SHARP = np.cos(1.1 * ANGLE_STEP)
SKIN = 0.3  # mm and pixels behind a face at which an edge still shows
FACING = 1e-6
Body = tuple[Mesh, Array]  # with the 3 x 4 matrix that places it


@dataclass(frozen=True, eq=False)
class _Creases:
    normals: Array
    ends: Index
    sides: Index
    sharp: np.ndarray


@lru_cache(maxsize=2048)
def _creases(mesh: Mesh) -> _Creases:
    normals = triangle_normals(mesh.vertices[mesh.triangles])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
    ends = np.sort(np.stack([mesh.triangles, np.roll(mesh.triangles, 1, axis=1)], 2).reshape(-1, 2))
    pairs = np.lexsort(ends.T).reshape(-1, 2)  # in a closed mesh each edge comes twice
    sides = pairs // 3
    cosines = (normals[sides[:, 0]] * normals[sides[:, 1]]).sum(axis=1)
    bent = cosines < 1 - 1e-7
    return _Creases(normals, ends[pairs[bent, 0]], sides[bent], cosines[bent] < SHARP)


class Sight:
    """Bodies seen through one camera."""

    def __init__(self, bodies: Sequence[Body], camera: Array) -> None:
        triangles, normals, edges, owners = [], [], [], []
        for number, (mesh, matrix) in enumerate(bodies):
            turn, creases = camera @ matrix[:, :3], _creases(mesh)
            points, own = mesh.vertices @ turn.T + camera @ matrix[:, 3], creases.normals @ turn.T
            facing = own[:, 2] > FACING
            front = facing[creases.sides].sum(axis=1)
            edges.append(points[creases.ends[(front == 1) | (creases.sharp & (front == 2))]])
            triangles.append(points[mesh.triangles[facing]])
            normals.append(own[facing])
            owners.append(np.full(facing.sum(), number))
        corners, self._normals, self._edges = map(np.vstack, (triangles, normals, edges))
        self._low, high = (
            np.array([f(corners[..., i]) for i in range(3)]) for f in (np.min, np.max)
        )
        self._zoom = PIXELS / (high - self._low)[:2].max()
        width, height = ((high - self._low)[:2] * self._zoom).astype(int) + 2 * MARGIN + 1
        corners = self._pixels(corners)
        self._first_corners = corners[:, 0]
        self._nearest = nearest_triangles(corners, self._normals, width, height)
        self._owners = np.append(np.concatenate(owners), -1)[self._nearest]
        self._areas = find_objects(self._owners + 1, len(bodies))
        self.shares = np.bincount(self._owners.ravel() + 1, minlength=len(bodies) + 1)[1:]

    def _pixels(self, points: Array) -> Array:
        return (points - self._low) * self._zoom + MARGIN

    def shows(self, points: Array) -> np.ndarray:
        """For points in the camera's axes: whether any of the four pixels round each does."""
        at = self._pixels(points)
        shown = np.zeros(len(at), dtype=bool)
        x, y = (at[:, i].astype(int).clip(0, self._nearest.shape[1 - i] - 2) for i in (0, 1))
        for right, up in ((0, 0), (1, 0), (0, 1), (1, 1)):
            left = np.flatnonzero(~shown)
            face = self._nearest[y[left] + up, x[left] + right]
            before = ((at[left] - self._first_corners[face]) * self._normals[face]).sum(axis=1)
            shown[left] = (face < 0) | (before > -SKIN * self._zoom * self._normals[face, 2] - 0.02)
        return shown

    def visible(self, edges: Array | None = None) -> list[np.ndarray]:
        """The stretches that show, of those edges or else of the bodies' own, joined up."""
        edges = self._edges if edges is None else edges
        steps = edges[:, 1] - edges[:, 0]
        counts = np.ceil(np.hypot(steps[:, 0], steps[:, 1]) * self._zoom / 2).astype(int)
        edge, index = whole_numbers(np.zeros(len(edges)), counts)
        piece = steps[edge] / counts[edge, None]
        starts = edges[edge, 0] + index[:, None] * piece
        shown = self.shows(starts + piece / 2)
        opens = shown & ((index == 0) | ~np.roll(shown, 1))
        closes = shown & ((index == counts[edge] - 1) | ~np.roll(shown, -1))
        runs = np.stack([starts[opens], (starts + piece)[closes]], axis=1)[..., :2]
        grid = np.sort(flattened(np.round(runs * self._zoom * 4).reshape(-1, 2)).reshape(-1, 2))
        grid = np.unique(grid[grid[:, 0] != grid[:, 1]], axis=0) / (4 * self._zoom)
        if not len(grid):
            return []
        lines = shapely.multilinestrings(shapely.linestrings(grid.real, grid.imag))
        joined = shapely.get_parts(shapely.line_merge(lines))
        joined = shapely.simplify(
            joined[shapely.length(joined) > 2.1 / self._zoom], 0.3 / self._zoom
        )
        points, owner = shapely.get_coordinates(joined, return_index=True)
        return np.split(flattened(points), np.flatnonzero(np.diff(owner)) + 1) if len(owner) else []

    def outlines(self) -> list[Line]:
        return [Line(points, "outline") for points in self.visible()]

    def point_on(self, body: int) -> complex:
        """Well inside what shows of that body."""
        rows, columns = self._areas[body]
        depth = distance_transform_cdt(np.pad(self._owners[rows, columns] == body, 1))
        deep = np.argwhere(depth >= min(depth.max(), 8))
        y, x = deep[np.abs(deep - deep.mean(axis=0)).sum(axis=1).argmin()] - 1 - MARGIN
        return complex(*self._low[:2]) + complex(x + columns.start, y + rows.start) / self._zoom
