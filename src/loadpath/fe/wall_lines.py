"""Lines from a point on an edge through the metal, along which stress is linearised."""

import math
from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from scipy.spatial import KDTree

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array, describe, from_polar
from loadpath.fe.solver.problem import ARC_PIECES, STRAIGHT_PIECES
from loadpath.measure.mesh import triangle_corners

GRAZING = math.radians(3)
ASIDE = math.radians(40)  # a neck lies at least this far from both faces
ALIKE = math.radians(8)
DETOUR = 0.2  # of the line's length
CORNER = math.radians(100)  # of metal on one side of a line's end
LONGEST = 3  # times the shortest
LONG_RAY = 80  # times the error of the facets
CHORD_ERROR = 2e-4  # of the shape's size


@dataclass(frozen=True, eq=False)
class Wedge:
    """The metal round one point of an edge, from the first face through `angle` to the second."""

    point: Array
    tangent: Array
    curvature: Array  # of the edge, pointing to its centre
    along_first: Array
    into_first: Array
    angle: float

    def direction(self, turn: float) -> Array:
        return math.cos(turn) * self.along_first + math.sin(turn) * self.into_first


class Walls:
    def __init__(self, surface: cq.Shape, size: float) -> None:
        self._rays = IntCurvesFace_ShapeIntersector()
        self._rays.Load(surface.wrapped, 1e-7)
        self._error = CHORD_ERROR * size
        corners = triangle_corners(surface, self._error, 0.4)
        self._points, numbers = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
        self._triangles = numbers.reshape(-1, 3)
        self._cut = lru_cache(maxsize=1)(self._section)

    def lines(self, wedge: Wedge, flat: list[bool]) -> list[Array]:
        """Square to each face, between those, and across each neck. One may skim a `flat` face."""
        low, high = sorted((math.pi / 2, wedge.angle - math.pi / 2))
        margin, found = min(GRAZING, wedge.angle / 2), {}
        for turn in np.linspace(
            low, high, 1 + 2 * math.ceil((high - low - GRAZING) / 1.6)
        ).tolist():
            if (turn > margin or flat[0]) and (turn < wedge.angle - margin or flat[1]):
                turn = min(max(turn, margin), wedge.angle - margin)
                found[turn] = self._first_hit(wedge, turn)
        for turn, length in self._necks(wedge):
            known = any(
                abs(turn - t) < ALIKE and other < 1.05 * length for t, other in found.items()
            )
            if not known and self._first_hit(wedge, turn) > 0.9 * length:
                found[turn] = length
        shortest = min(found.values(), default=math.inf)
        if shortest == math.inf:
            raise CheckError(f"the wall at the edge at {describe(wedge.point)} cannot be measured")
        return [
            length * wedge.direction(turn)
            for turn, length in found.items()
            if length <= LONGEST * shortest
        ]

    def detours(self, wedge: Wedge, lines: list[Array], free: list[bool]) -> list[Array]:
        """Each line as a path that keeps away from its start, and from its end if that is a corner.

        The path leaves the surface on a `free` face, which has no traction to upset the balance.
        """
        axes, pieces = np.array([wedge.along_first, wedge.into_first]), self._cut(wedge)
        radius, paths = 1 / max(float(np.linalg.norm(wedge.curvature)), 1e-12), []
        corners = _corners(*pieces)
        for line in lines:
            end = axes @ line
            length, turn = math.hypot(*end), math.atan2(end[1], end[0]) % math.tau
            nearer_first = turn < wedge.angle / 2
            side = -1 if (nearer_first if free[0] == free[1] else free[0]) else 1
            wanted = DETOUR * min(length, radius)
            reach, far = (_clear_of(corners, centre, wanted) for centre in (np.zeros(2), end))
            opening = _sweep(pieces, np.zeros(2), reach, turn, side)
            closing = _sweep(pieces, end, far, turn + math.pi, -side)
            skims = not all(free) and min(turn, wedge.angle - turn) < 2 * GRAZING
            start = _arc(reach if opening else 0, turn + side * opening, turn)
            back = turn + math.pi
            stop = end + _arc(far if skims or closing > CORNER else 0, back, back - side * closing)
            straight = np.linspace(start[-1], stop[0], STRAIGHT_PIECES + 1)[1:-1]
            paths.append(wedge.point + np.vstack([start, straight, stop]) @ axes)
        return paths

    def _first_hit(self, wedge: Wedge, turn: float) -> float:
        """The facets serve for a long ray that leaves steeply; the exact faces are far slower."""
        way = np.exp(-1j * turn)
        starts, ends = (points @ (1, 1j) * way for points in self._cut(wedge))
        crossing = (starts.imag > 0) != (ends.imag > 0)
        a, b = starts[crossing], ends[crossing]
        hits = a.real + (b - a).real * a.imag / (a - b).imag
        length = float(hits[hits > 5 * self._error].min(initial=math.inf))
        if ASIDE < turn < wedge.angle - ASIDE and LONG_RAY * self._error < length < math.inf:
            return length
        rays = self._rays
        rays.Perform(gp_Lin(gp_Pnt(*wedge.point), gp_Dir(*wedge.direction(turn))), 1e-3, 1e9)
        return min((rays.WParameter(i + 1) for i in range(rays.NbPnt())), default=math.inf)

    def _necks(self, wedge: Wedge) -> list[tuple[float, float]]:
        """Turn and distance of each place where the far surface comes nearest, the nearest first.

        A ray can slip past such a place, as under the far corner of a rib.
        """
        starts, ends = self._cut(wedge)
        sides = ends - starts
        shares = -(starts * sides).sum(axis=1) / np.maximum((sides**2).sum(axis=1), 1e-18)
        nearest = starts + shares.clip(0, 1)[:, None] * sides
        lengths = np.linalg.norm(nearest, axis=1)
        turns = np.arctan2(nearest[:, 1], nearest[:, 0]) % math.tau
        far = (
            (lengths > 5 * self._error)
            & (turns > ASIDE - ALIKE)
            & (turns < wedge.angle - ASIDE + ALIKE)
        )
        lengths, turns = lengths[far], turns[far]
        nearer = (np.abs(turns - turns[:, None]) < ALIKE) & (lengths < lengths[:, None] - 1e-9)
        necks = np.flatnonzero(
            ~nearer.any(axis=1) & (turns > ASIDE) & (turns < wedge.angle - ASIDE)
        )
        return [
            (float(turns[i]), float(lengths[i]))
            for i in necks[np.argsort(lengths[necks], kind="stable")]
        ]

    def _section(self, wedge: Wedge) -> tuple[Array, Array]:
        """The surface's section square to the edge, as pieces of line about the wedge's point."""
        axes = np.array([wedge.along_first, wedge.into_first, wedge.tangent])
        points = (self._points - wedge.point) @ axes.T
        above = (points[:, 2] > 0)[self._triangles]
        crossing = above != np.roll(above, 1, axis=1)
        rows, columns = np.nonzero(crossing)
        a, b = points[self._triangles[rows, columns]], points[self._triangles[rows, columns - 1]]
        through = (a + (b - a) * (a[:, 2:] / (a[:, 2:] - b[:, 2:])))[:, :2]
        return through[::2], through[1::2]


def _corners(starts: Array, ends: Array) -> Array:
    """Where two pieces meet at an angle."""
    long = np.linalg.norm(ends - starts, axis=1) > 1e-5
    points = np.vstack([starts[long], ends[long]])
    headings = np.vstack([ends[long], starts[long]]) - points
    headings /= np.linalg.norm(headings, axis=1, keepdims=True)
    first, second = KDTree(points).query_pairs(1e-4, output_type="ndarray").T
    return points[first[(headings[first] * headings[second]).sum(axis=1) > -0.87]]


def _clear_of(corners: Array, centre: Array, radius: float) -> float:
    """A radius near that one, whose circle keeps away from other corners."""
    radii = radius * np.array([1, 1.4, 0.6, 0.35])
    distances = np.linalg.norm(corners - centre, axis=1)
    clearances = np.abs(distances[:, None] / radii - 1).min(axis=0, initial=0.35)
    return float(radii[np.argmax(clearances)])


def _sweep(
    pieces: tuple[Array, Array], centre: Array, radius: float, turn: float, side: int
) -> float:
    """How far a circle runs from `turn` to that `side` before it leaves the metal; 0 if never."""
    starts, sides = pieces[0] - centre, pieces[1] - pieces[0]
    a, b, c = (
        (sides**2).sum(axis=1),
        (starts * sides).sum(axis=1),
        (starts**2).sum(axis=1) - radius**2,
    )
    real = (b**2 >= a * c) & (a > 0)
    shares = (-b[real] + np.array([[-1], [1]]) * np.sqrt((b**2 - a * c)[real])) / a[real]
    points = (starts[real] + shares[..., None] * sides[real])[(shares >= 0) & (shares <= 1)]
    sweeps = side * (np.arctan2(points[:, 1], points[:, 0]) - turn) % math.tau
    return float(sweeps.min()) if len(sweeps) else 0.0


def _arc(radius: float, start: float, end: float) -> Array:
    return from_polar(radius, np.linspace(start, end, ARC_PIECES + 1))
