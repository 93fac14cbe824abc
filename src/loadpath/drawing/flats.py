"""The outline of a plate at full size, for a cutting machine."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.drawing.finishes import finishes_of
from loadpath.drawing.forms import axis_index
from loadpath.drawing.layout import LaidPart, in_axes, laid
from loadpath.drawing.marks import Arc, Line
from loadpath.drawing.projection import flattened, stroke_of
from loadpath.drawing.view import CAMERAS, FRONT, SIDE, seen
from loadpath.measure.mesh import mesh_of, polygons
from loadpath.model.features import TOUCH
from loadpath.model.finishes import Finish
from loadpath.model.part import Part
from loadpath.model.stock_form import Plate

CUT, MACHINE = "CUT", "MACHINE"
Loop = list[Line | Arc]


def flat_of(part: Part, asked: list[Finish]) -> dict[str, Loop] | None:
    """By layer, from the lower left corner. Holes with a fit or a thread are not for the torch."""
    if not isinstance(part.form, Plate) or not _lies_flat(shape := laid(part), part.form):
        return None
    key = SIDE if shape.turned else FRONT
    finishes = [finish.seen_from(shape.shown, to_world=True) for finish in asked]
    fine = [
        (seen(CAMERAS[key], wall.cylinder.start), wall.cylinder.diameter / 2)
        for wall in shape.forms.walls
        if axis_index(wall.cylinder.axis) == key
        and wall.cylinder.hollow
        and finishes_of(wall.cylinder, finishes, part)
    ]
    corners = [seen(CAMERAS[key], corner) for corner in shape.bounds]
    layers: dict[str, Loop] = {CUT: [], MACHINE: []}
    for loop in _loops(shape, key):
        machined = any(
            isinstance(mark, Arc) and abs(mark.centre - centre) + abs(mark.radius - radius) < TOUCH
            for mark in loop
            for centre, radius in fine
        )
        layer = MACHINE if machined and layers[CUT] else CUT
        layers[layer] += (mark.placed(1, -corners[0]) for mark in loop)
    return layers


def _lies_flat(shape: LaidPart, stock: Plate) -> bool:
    """One that is bent or built up is thicker than its stock says."""
    thickness = np.ptp(shape.bounds, axis=0)[SIDE if shape.turned else FRONT]
    return not stock.thickness or bool(thickness < stock.thickness + TOUCH)


def _loops(shape: LaidPart, key: int) -> Iterator[Loop]:
    """The outer one first. They bound the plate's shadow: what is cut through all the way."""
    camera = CAMERAS[key]
    matrix = camera @ shape.shown.matrix[:3]
    shadow = polygons(mesh_of(shape.shown.part).manifold.transform(matrix).project())
    turn = in_axes(camera)
    faces = [flat.face.moved(turn) for flat in shape.forms.flats if axis_index(flat.normal) == key]
    wires = [[stroke_of(e, "outline") for e in w.Edges()] for face in faces for w in face.Wires()]
    traces = [_trace(loop) for loop in wires]
    for ring in shapely.get_rings(shapely.get_parts(shadow)):
        near = [i for i, trace in enumerate(traces) if _alike(ring, trace)]
        if near:
            yield wires[min(near, key=lambda i: round(abs(traces[i].length - ring.length), 6))]
        else:
            yield [Line(flattened(shapely.get_coordinates(ring.simplify(0.002))), "outline")]


def _trace(loop: Loop) -> shapely.MultiLineString:
    runs = (m.points if isinstance(m, Line) else m.spread(20 + int(m.radius)) for m in loop)
    return shapely.MultiLineString([np.column_stack([run.real, run.imag]) for run in runs])


def _alike(ring: shapely.LinearRing, trace: shapely.MultiLineString) -> bool:
    """Within the mesh's chord error, or its step in angle on a small hole."""
    if np.abs(np.subtract(ring.bounds, trace.bounds)).max() > 0.2:
        return False
    return bool(shapely.hausdorff_distance(ring, trace) < 0.2)
