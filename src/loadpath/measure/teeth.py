"""Finding the rings of teeth on a part, about its own x axis, and the metal behind them."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

import cadquery as cq
import numpy as np
import shapely

from loadpath.base.errors import CheckError, prefixed
from loadpath.base.vectors import ORIGIN, Array, X, radii_about_x
from loadpath.gears.toothing import Toothing
from loadpath.measure.faces import FEWEST_FLANKS, corners_of, is_swept_along_x, points_along
from loadpath.measure.features import surfaces
from loadpath.measure.mesh import mesh_of, slice_of
from loadpath.measure.shadows import nearest_edge
from loadpath.model.part import Part

ALIKE = 1e-3  # mm
POINTS_PER_EDGE = 400


@dataclass(frozen=True, eq=False)
class ToothRing:
    """Equal teeth from `start` to `end` along x; the middle of one is `turn` radians from y."""

    part: Part
    toothing: Toothing
    start: float
    end: float
    turn: float

    @property
    def width(self) -> float:
        return self.end - self.start

    @cached_property
    def rim_diameter(self) -> float | None:
        """Where the metal behind the teeth ends, at the nearest hole or recess; None if solid."""
        root = self.toothing.root_diameter / 2
        edge = nearest_edge(
            self.part.unplaced, ORIGIN, X, (self.start, self.end), root, self.toothing.internal
        )
        return edge and round(2 * edge, 2)

    @cached_property
    def web_width(self) -> float | None:
        """Just behind the rim, if it is narrower than the teeth."""
        if self.toothing.internal or not self.rim_diameter:
            return None
        turns = np.exp(1j * np.array([0.1, 0.9, 2.3])) * max(self.rim_diameter / 2 - 5, 0)
        mesh = mesh_of(self.part)
        corners = mesh.vertices[mesh.triangles]
        flat = corners[..., 1] + 1j * corners[..., 2]
        widths = []
        for point in turns:
            sides = ((np.roll(flat, -1, axis=1) - flat).conj() * (point - flat)).imag
            facing = (sides > 0).all(axis=1) * 1 - (sides < 0).all(axis=1)
            widths.append(round(float(facing @ corners[..., 0].mean(axis=1)), 1))
        return max(widths) if 0 < max(widths) < self.width else None


@lru_cache(maxsize=256)
def tooth_rings(part: Part) -> list[ToothRing]:
    """Raises CheckError unless the teeth of each ring are alike, symmetric and of one section."""
    flanks = defaultdict(list)
    for surface in surfaces(part):
        if surface.normal is None and surface.cylinder is None and is_swept_along_x(surface.face):
            corners = corners_of(surface.face)
            radii = radii_about_x(corners)
            ends = round(corners[:, 0].min(), 4), round(corners[:, 0].max(), 4)
            flanks[ends].append((radii.min(), radii.max()))
    with prefixed(f"part {part.name}", CheckError):
        return [
            _ring(part, *ends, *band) for ends, spans in flanks.items() for band in _bands(spans)
        ]


def _bands(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The radii between which the corners of each ring's faces lie."""
    bands: list[list[float]] = []
    for low, high in sorted(spans):
        if bands and low <= bands[-1][1] + ALIKE:
            bands[-1][1:] = max(high, bands[-1][1]), bands[-1][2] + 1
        else:
            bands.append([low, high, 1])
    if any(count < FEWEST_FLANKS for *_, count in bands):
        raise CheckError("its teeth are not all alike")
    return [(low, high) for low, high, _ in bands]


@lru_cache(maxsize=4)
def _edges(part: Part) -> tuple[list[cq.Edge], Array]:
    """Each edge, and its two ends with its middle between them."""
    edges = part.solid.Edges()
    return edges, np.array([points_along(edge, 3) for edge in edges])


def _ring(part: Part, start: float, end: float, low: float, high: float) -> ToothRing:
    edges, points = _edges(part)
    xs, polar = points[..., 0], points[..., 1] + 1j * points[..., 2]
    radii = np.abs(polar)
    corners = ((radii[:, ::2] > low - ALIKE) & (radii[:, ::2] < high + ALIKE)).all(axis=1)
    near = np.flatnonzero(corners & (np.abs(xs - start) < ALIKE).all(axis=1))
    if not len(near):
        raise CheckError("its teeth do not end at a flat face")
    low, high = radii[near].min(), radii[near].max()
    among = (radii > low - ALIKE) & (radii < high + ALIKE)
    inside = among & (xs > start + ALIKE) & (xs < end - ALIKE)
    lengthwise = (np.abs(np.sort(xs[:, ::2], axis=1) - (start, end)) < ALIKE).all(axis=1)
    on_face = (among & (np.abs(xs - start) < ALIKE)).all(axis=1)
    if inside[~lengthwise].any() or (lengthwise & among.any(axis=1)).sum() != on_face.sum():
        raise CheckError("something is cut into its teeth, or stands on them")

    middles = polar[near, 1]
    internal = _metal_lies_outside(part, (start + end) / 2, low, high)
    on_tip = (np.abs(radii[near] - (low if internal else high)) < ALIKE).all(axis=1)
    count, turn = int(on_tip.sum()), float(np.angle(middles[np.argmax(on_tip)]))
    if count < 3 or len(near) % count:
        raise CheckError("its teeth are not all alike")
    pitch = math.tau / count
    from_tooth = (np.angle(polar[near]) - turn + pitch / 2) % pitch - pitch / 2
    folded = radii[near] * np.exp(1j * np.abs(from_tooth))
    shapes = np.column_stack([np.sort_complex(folded[:, ::2].round(5)), folded[:, 1]])
    twins = (np.abs(shapes[:, None, 2] - shapes[:, 2]) < ALIKE).sum(axis=1)
    if (twins % count).any() or (twins[~on_tip] == count).sum() > count:
        raise CheckError("its teeth are not all alike, or not symmetric")

    offsets = (np.angle(middles) - turn + math.pi) % math.tau - math.pi
    chosen = sorted(
        np.flatnonzero(~on_tip & (offsets > 0) & (offsets < pitch / 2 + 1e-6)),
        key=offsets.__getitem__,
    )
    outline = _chained(
        [points_along(edges[near[i]], POINTS_PER_EDGE + 1) for i in chosen], turn, internal
    )
    outline = outline[outline[:, 1] < pitch / 2 + 1e-7]
    return ToothRing(part, Toothing(count, outline), start, end, turn % pitch)


def _metal_lies_outside(part: Part, x: float, low: float, high: float) -> bool:
    """Whether the ring of the cut that runs between these radii is a hole's."""
    for piece in shapely.get_parts(slice_of(part, x)):
        radii = np.hypot(*shapely.get_coordinates(piece.exterior).T)
        if radii.min() > low - 1 and radii.max() < high + 1:
            return False
    return True


def _chained(edges: list[Array], turn: float, internal: bool) -> Array:
    """Radius and angle along these edges, from the tip."""
    left = [(edge[:, 1:] @ (1, 1j)) * np.exp(-1j * turn) for edge in edges]
    ends = [end for edge in left for end in edge[[0, -1]]]
    chain = [(min if internal else max)(ends, key=abs)]
    while left:
        ways = [way for edge in left for way in (edge, edge[::-1])]
        best = int(np.argmin([abs(way[0] - chain[-1]) for way in ways]))
        if abs(ways[best][0] - chain[-1]) > ALIKE:
            raise CheckError("the outline of its teeth is broken")
        chain += list(ways[best][1:])
        del left[best // 2]
    return np.column_stack([np.abs(chain), np.angle(chain)])
