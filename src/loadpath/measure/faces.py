"""Quick questions to single faces and edges; CadQuery's own are slow on thousands of teeth."""

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceOfExtrusion

from loadpath.base.vectors import Array

FEWEST_FLANKS = 12  # swept faces that may be a ring of teeth


def points_along(edge: cq.Edge, count: int) -> Array:
    """From end to end, evenly in the curve's parameter, which is far quicker than in length."""
    curve = BRepAdaptor_Curve(edge.wrapped)
    first, length = curve.FirstParameter(), curve.LastParameter() - curve.FirstParameter()
    return np.array([curve.Value(first + length * i / (count - 1)).Coord() for i in range(count)])


def points_on(face: cq.Face, count: int) -> Array:
    """A grid of so many each way, over the range of its surface."""
    surface = BRepAdaptor_Surface(face.wrapped)
    us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), count)
    vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), count)
    return np.array([surface.Value(u, v).Coord() for u in us for v in vs])


def corners_of(face: cq.Face) -> Array:
    """Of the range of its surface; quicker than its vertices, and the same for a swept face."""
    return points_on(face, 2)


def is_swept_along_x(face: cq.Face) -> bool:
    """Whether it is a free curve drawn out along the x axis."""
    adaptor = BRepAdaptor_Surface(face.wrapped)
    swept = adaptor.GetType() == GeomAbs_SurfaceOfExtrusion
    return bool(swept and abs(adaptor.Direction().X()) > 1 - 1e-12)
