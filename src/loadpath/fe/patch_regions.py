"""The faces that lie under each kind of patch."""

from itertools import pairwise

import cadquery as cq
import numpy as np
import shapely

from loadpath.base.vectors import Array
from loadpath.fe.regions import Region, faces
from loadpath.measure.features import surface_of
from loadpath.model.assembly import Point
from loadpath.model.features import TOUCH, Seam, Shoulder
from loadpath.model.part import Instance

MAX_CLEARANCE = 1.0  # mm that a bore may be larger than its band


def band(part: Instance, start: Point, end: Point, diameter: float) -> Region:
    """The part's cylinder of about that diameter, between two points on its axis."""
    first, along = cq.Vector(start), cq.Vector(end) - cq.Vector(start)
    axis = np.array(along.normalized().toTuple())

    def fits(face: cq.Face) -> bool:
        found = surface_of(face).cylinder
        return bool(
            found
            and -TOUCH < found.diameter - diameter <= MAX_CLEARANCE
            and found.offset_from(np.array(start), axis) < MAX_CLEARANCE
        )

    return faces(part, fits, cq.Solid.makeCylinder(diameter, along.Length, first, along))


def shoulder(stop: Shoulder, centre: Point, axis: Point, inner: float, outer: float) -> Region:
    """As much of a shoulder as lies against a bearing's ring, between those diameters."""
    if (
        stop.inner >= inner - TOUCH
        and stop.outer <= outer + TOUCH
        and len(stop.face.outerWire().Edges()) == 1
    ):
        return Region(f"{stop.path} shoulder", (stop.face,))
    normal = cq.Vector(axis)
    origin = cq.Vector(centre) + normal * (stop.face.Center() - cq.Vector(centre)).dot(normal)
    outside, inside = (cq.Wire.makeCircle(d / 2, origin, normal) for d in (outer, inner))
    ring = cq.Face.makeFromWires(outside, [inside])
    return Region(f"{stop.path} shoulder", tuple(stop.face.intersect(ring).Faces()))


def pads(part: Instance, centres: tuple[Point, ...], axis: Point, diameter: float) -> Region:
    """A ring as wide as the washer round each hole, in the plane of the joint."""
    normal = cq.Vector(axis)
    discs = [
        cq.Solid.makeCylinder(diameter / 2, 0.2, cq.Vector(c) - normal * 0.1, normal)
        for c in centres
    ]
    return faces(
        part,
        lambda face: face.geomType() == "PLANE" and abs(face.normalAt().dot(normal)) > 0.999,
        cq.Compound.makeCompound(discs),
    )


def beads(part: Instance, runs: tuple[tuple[Point, ...], ...], leg: float) -> Region:
    """The surface within a leg of the weld."""
    tools = [tool for run in runs for tool in _bead_tools(np.array(run), leg)]
    return faces(part, lambda _: True, tools[0].fuse(*tools[1:]).clean() if tools[1:] else tools[0])


def _bead_tools(points: Array, leg: float) -> list[cq.Shape]:
    centre = points[:-1].mean(axis=0)
    normal = np.linalg.svd(points - centre)[2][2]
    radii = np.linalg.norm(points - centre, axis=1)
    if Seam(points).closed and np.ptp(radii) < 0.1:
        outer, inner = (
            cq.Wire.makeCircle(
                max(radii.max() + side, 0.1), tuple(centre - leg * normal), tuple(normal)
            )
            for side in (leg, -leg)
        )
        return [cq.Solid.extrudeLinear(outer, [inner], tuple(2 * leg * normal))]
    tools: list[cq.Shape] = []
    for start, end in pairwise(points[_corners(points, leg / 4)]):
        plane = (
            cq.Plane(tuple(start), normal=tuple(end - start))
            if Seam(points).straight
            else cq.Plane(tuple(start), tuple(normal), tuple(end - start))
        )
        tools.append(
            cq.Workplane(plane)
            .rect(2 * leg, 2 * leg)
            .extrude(float(np.linalg.norm(end - start)))
            .findSolid()
        )
    return tools


def _corners(points: Array, error: float) -> list[int]:
    """The points at which a line turns, by the method of Douglas and Peucker."""
    flat = (points - points[0]) @ np.linalg.svd(points - points[0])[2][:2].T
    kept = shapely.get_coordinates(
        shapely.LineString(flat).simplify(error, preserve_topology=False)
    )
    return [int(np.argmin(np.linalg.norm(flat - point, axis=1))) for point in kept]
