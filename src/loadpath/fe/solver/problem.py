"""A study as plain data. Faces, edges and bodies are numbers into the lists of `Geometry`."""

from dataclasses import dataclass

from loadpath.base.vectors import Array

ARC_PIECES, STRAIGHT_PIECES = 7, 18


@dataclass(frozen=True, eq=False)
class Body:
    path: str
    young: float
    poisson: float
    density: float
    weight: float  # stresses in different bodies are compared after multiplying by this


@dataclass(frozen=True, eq=False)
class Geometry:
    """The marks are rows of centre and measure, by which shapes are known again in the file."""

    brep: bytes
    solid_marks: Array
    face_marks: Array
    edge_marks: Array
    face_sizes: Array  # the largest element on each face
    size: float  # the largest element anywhere
    centre: Array
    diagonal: float


@dataclass(frozen=True, eq=False)
class Hold:
    """No movement along the rows of `directions`."""

    faces: tuple[int, ...]
    edges: tuple[int, ...]
    directions: Array


@dataclass(frozen=True, eq=False)
class Pressing:
    """A round part that pushes, but never pulls, with a radial force and a tilting moment."""

    middle: Array
    axis: Array
    length: float
    force: Array
    moment: Array


@dataclass(frozen=True, eq=False)
class Traction:
    """A pressure, a bearing pressure, and a linear spread.

    The spread makes up whatever the pressures leave of `wrench`, taken about the geometry's centre.
    """

    faces: tuple[int, ...]
    pressure: float = 0.0
    pressing: Pressing | None = None
    wrench: Array | None = None
    drags: bool = False  # it may act along the surface


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    tractions: tuple[Traction, ...]
    gravity: Array
    weights: Array  # the wrench of light things on the solid, which is spread like its own weight


@dataclass(frozen=True, eq=False)
class SharpEdge:
    """An edge where stress may be infinite, with the sleeve round it in which no peak is judged."""

    cause: str
    certain: bool  # theory says it is singular, so refinement need not show that
    bodies: tuple[int, int]  # of its two faces
    path: Array  # points close together along it
    radii: Array  # of the sleeve, at each of them
    face_radii: dict[int, float]  # the sleeve covers only these faces, and at most this far
    rim: Array  # points on the sleeve's surface
    rim_faces: Array  # the face that each lies on, or -1
    starts: Array  # lines from the edge through the wall
    ends: Array
    cuts: (
        Array  # each line as a path of points: an arc round its start, a straight, and another arc
    )
    tangents: Array
    curvatures: Array


@dataclass(frozen=True, eq=False)
class Problem:
    geometry: Geometry
    bodies: tuple[Body, ...]
    holds: tuple[Hold, ...]
    cases: tuple[Case, ...]
    sharp_edges: tuple[SharpEdge, ...]
    probes: Array
    modes: int
    tolerance: float
    max_unknowns: int
