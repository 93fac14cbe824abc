"""The views of a weldment or an assembly, with a section if it hides its parts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.base.vectors import Array, axes_along
from loadpath.drawing.blank import without_teeth
from loadpath.drawing.layout import in_axes
from loadpath.drawing.marks import Box, Mark, box_of
from loadpath.drawing.outlines import Body, Sight
from loadpath.drawing.page import PICTORIAL
from loadpath.drawing.projection import hatched
from loadpath.drawing.tree import Subassembly
from loadpath.drawing.view import CAMERAS, FRONT, SIDE, TOP, View, seen
from loadpath.measure.features import bounds, exact_bounds
from loadpath.measure.mass import mass_properties
from loadpath.measure.mesh import Mesh, mesh_of, polygons, vertices_of
from loadpath.model.part import Instance

ISOMETRIC = np.roll(axes_along((-1, 1, 1), (0, 1, 0)), -1, axis=0)
HIDDEN_SHARE = 0.2  # of the distinct parts, past which a section is drawn
HIDDEN_KINDS = 4  # that a second section must show


class SubassemblyViews:
    """`leaves` stand in the drawing's axes, with the machine's up still up if that is square."""

    def __init__(self, unit: Subassembly) -> None:
        self.turn = _upright(unit.leaves)
        location = in_axes(self.turn)
        self.leaves = [
            replace(leaf, part=without_teeth(leaf.part), location=location * leaf.location)
            for leaf in unit.leaves
        ]
        self.boxes = np.array([bounds(leaf) for leaf in self.leaves])
        self.low, self.high = self._extremes()
        self.cameras = {PICTORIAL: ISOMETRIC, **{key: CAMERAS[key] for key in (FRONT, SIDE, TOP)}}
        bodies = [(mesh_of(leaf.part), leaf.matrix[:3]) for leaf in self.leaves]
        self.sights = {PICTORIAL: Sight(bodies, ISOMETRIC)}
        outlines = self.sights[PICTORIAL].outlines()
        self.views = {PICTORIAL: View(box_of(outlines), 0, [*outlines])}
        for key in CAMERAS:
            self._draw(key, bodies)
        self.sections: list[int] = []  # the keys of the views that are cut
        if not unit.welds:
            self._add_sections(bodies)
        self.views[FRONT].overall, self.views[SIDE].overall = "xy", "x"

    def _draw(self, key: int, bodies: list[Body], marks: Sequence[Mark] = ()) -> None:
        camera = self.cameras[key]
        box = Box.around(seen(camera, corner) for corner in (self.low, self.high))
        self.sights[key] = Sight(bodies, camera)
        self.views[key] = View(box, box.low, [*marks, *self.sights[key].outlines()], decimals=1)

    def _add_sections(self, bodies: list[Body]) -> None:
        """A second one is parallel to the first, and takes the place of the view from above."""
        axes = [FRONT, SIDE, TOP]
        for letter in "AB":
            if not (plane := self._section_plane(axes)):
                return
            axis, level = plane
            key = TOP if self.sections else axis
            self.sections.append(key)
            self.cameras[key] = CAMERAS[axis]
            self._draw(key, *self._cut(bodies, axis, level))
            self.views[key].title = f"{letter}-{letter}"
            other = SIDE if axis == FRONT else FRONT
            trace = level * np.eye(3)[axis], -CAMERAS[axis][2]
            point, looking = (seen(CAMERAS[other], item) for item in trace)
            self.views[other].cutting_planes[letter] = point, looking
            axes = [axis] if axis != TOP else []

    def _extremes(self) -> tuple[Array, Array]:
        """The meshes tell which solids to ask."""
        near = [(self.boxes[:, 0] < self.boxes[:, 0].min(axis=0) + 0.1).argmax(axis=0)]
        near.append((self.boxes[:, 1] > self.boxes[:, 1].max(axis=0) - 0.1).argmax(axis=0))
        asked = {
            *np.ravel(near),
            *self.boxes[:, 0].argmin(axis=0),
            *self.boxes[:, 1].argmax(axis=0),
        }
        corners = np.vstack([exact_bounds(self.leaves[i].solid) for i in asked])
        return corners.min(axis=0), corners.max(axis=0)

    def _section_plane(self, axes: list[int]) -> tuple[int, float] | None:
        """The one through the middle of most kinds of hidden part."""
        shares = np.sum([self.sights[key].shares for key in (PICTORIAL, *self.sections)], axis=0)
        kinds = {leaf.part for leaf in self.leaves}
        hidden = kinds - {
            leaf.part for leaf, share in zip(self.leaves, shares, strict=True) if share
        }
        votes = Counter(
            vote[:2]
            for key in axes
            for vote in dict.fromkeys(
                (
                    key,
                    round(float(leaf.to_world(mass_properties(leaf.part).centre)[key])),
                    leaf.part,
                )
                for leaf in self.leaves
                if leaf.part in hidden
            )
        )
        best = votes.most_common(1)
        enough = HIDDEN_KINDS if self.sections else HIDDEN_SHARE * len(kinds)
        return best[0][0] if best and best[0][1] >= enough else None

    def _cut(self, bodies: list[Body], key: int, level: float) -> tuple[list[Body], list[Mark]]:
        """What lies behind the plane, and the hatching."""
        camera, marks = CAMERAS[key], list[Mark]()
        depth = level * camera[2, key] - 0.013  # clear of faces and seams that lie in the plane
        cut = []
        for number, (mesh, matrix) in enumerate(bodies):
            low, high = sorted(self.boxes[number, :, key] * camera[2, key])
            if high <= depth:
                cut.append((mesh, matrix))
                continue
            vertices, triangles = np.zeros((0, 3)), np.zeros((0, 3), dtype=np.intp)
            if low < depth:
                solid = mesh.manifold.transform(camera @ matrix)
                marks += hatched(polygons(solid.slice(depth)), (45, 135, 60, 120)[number % 4])
                rest = solid.trim_by_plane((0, 0, -1), -depth).to_mesh64()
                vertices, triangles = rest.vert_properties[:, :3], rest.tri_verts.astype(np.intp)
            cut.append((Mesh(vertices, triangles), np.column_stack([camera.T, np.zeros(3)])))
        return cut, marks

    def point_on(self, indices: list[int]) -> tuple[int, complex, bool]:
        """The view that best shows one of those leaves, a point on it there, and if any does."""
        keys = [*self.sections, *self.cameras]
        for key in keys:
            shares = self.sights[key].shares[indices]
            if shares.any():
                return key, self.sights[key].point_on(indices[shares.argmax()]), True
        return keys[0], seen(self.cameras[keys[0]], self.boxes[indices[0]].mean(axis=0)), False


def _upright(leaves: list[Instance]) -> Array:
    """The drawing's axes in the machine's, with the longer level side across the sheet."""
    square = any(np.abs(leaf.axes).max(axis=1).min() > 1 - 1e-9 for leaf in leaves)
    heaviest = max(leaves, key=lambda leaf: round(mass_properties(leaf.part).mass, 6))
    x, y, z = np.eye(3) if square else heaviest.axes
    points = np.vstack([vertices_of(leaf) for leaf in leaves])
    return np.array([x, z, -y] if np.ptp(points @ x) > np.ptp(points @ y) - 1 else [y, z, x])
