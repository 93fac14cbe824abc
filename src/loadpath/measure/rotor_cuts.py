"""Cuts round and across the x axis of a part that turns about it."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from loadpath.base.vectors import Array, radii_about_x
from loadpath.measure.faces import is_swept_along_x, points_on
from loadpath.measure.features import surfaces
from loadpath.measure.mesh import mesh_of, slice_of
from loadpath.model.part import Part

RADIAL_STEP = 4.0
AROUND = 90  # points on a cut round the axis
SLAB = 4.0  # mm at most, where the section changes along the axis
INSIDE = 0.06  # mm; past the facets of the mesh

Slab = tuple[float, float, shapely.Geometry]


@dataclass(frozen=True)
class Piece:
    area: float
    radius: float  # of its centroid; zero for a ring round the axis
    modulus: float  # the least, in bending


def piece_of(polygon: shapely.Polygon) -> Piece:
    centre, moments = np.array(polygon.centroid.coords[0]), np.zeros((2, 2))
    for ring in shapely.get_rings(shapely.orient_polygons(polygon)):
        points = shapely.get_coordinates(ring) - centre
        a, b = points[:-1], points[1:]
        doubled = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])[:, None]
        moments += (
            a.T @ (doubled * a) + b.T @ (doubled * b) + (a + b).T @ (doubled * (a + b))
        ) / 24
    reach = np.hypot(*(shapely.get_coordinates(polygon.exterior) - centre).T).max()
    around_axis = shapely.Polygon(polygon.exterior).contains(shapely.Point(0, 0))
    radius = 0 if around_axis else max(float(np.hypot(*centre)), 1.01)
    return Piece(polygon.area, radius, float(np.linalg.eigvalsh(moments)[0] / reach))


@lru_cache(maxsize=8)
def filling(part: Part) -> tuple[Array, np.ndarray, list[Slab]]:
    """Radii, whether there is metal by radius, slab and angle, and each slab with its cut.

    Where the section changes, a slab has only the metal that it has at both its ends.
    """
    vertices = mesh_of(part).vertices
    reach = radii_about_x(vertices)
    levels, marks, changing = [vertices[:, 0].min(), vertices[:, 0].max()], [], []
    for surface in surfaces(part):
        wall = surface.cylinder
        if (
            surface.normal is not None
            and surface.point is not None
            and abs(surface.normal[0]) > 1 - 1e-9
        ):
            levels.append(surface.point[0])
        elif wall and abs(wall.axis[0]) > 1 - 1e-9:
            middle = math.hypot(*wall.start[1:])
            marks += [middle or wall.diameter / 2] * (wall.sweep > 1)
        elif not is_swept_along_x(surface.face):
            grid = points_on(surface.face, 5)
            xs, radii = grid[:, 0], radii_about_x(grid)
            if np.ptp(radii) > 1e-3:
                changing.append((xs.min(), xs.max()))
                levels += changing[-1]
                marks += [radii[np.argmin(xs)], radii[np.argmax(xs)]]
    slabs: list[Slab] = []
    for a, b in pairwise(np.unique(np.round(levels, 3))):
        if any(start < (a + b) / 2 < end for start, end in changing):
            edges = np.linspace(a + 1e-3, b - 1e-3, math.ceil((b - a) / SLAB) + 1)
            cuts = [slice_of(part, x) for x in edges]
            slabs += [
                (*x, cut & after)
                for x, (cut, after) in zip(pairwise(edges), pairwise(cuts), strict=True)
            ]
        else:
            slabs.append((a, b, slice_of(part, (a + b) / 2)))
    steps = np.unique(np.round([*marks, reach.min(), reach.max()], 2))
    radii = np.unique(
        [
            *np.arange(reach.min() + 0.5, reach.max(), RADIAL_STEP),
            *(steps[1:] + steps[:-1]) / 2,
            *steps[1:-1],
        ]
    )
    radii = radii[(radii > reach.min() + INSIDE) & (radii < reach.max() - INSIDE)]
    points = np.outer(radii, np.exp(1j * math.tau * (np.arange(AROUND) + 0.3) / AROUND))
    filled = [shapely.contains_xy(cut, points.real, points.imag) for *_, cut in slabs]
    return radii, np.stack(filled, axis=1), slabs
