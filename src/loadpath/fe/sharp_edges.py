"""Finding the edges where elastic stress can be infinite, and the lines through the wall there."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.TopAbs import TopAbs_REVERSED

from loadpath.base.errors import CheckError
from loadpath.base.groups import grouped
from loadpath.base.vectors import Array, describe
from loadpath.fe.bonded import Bonded
from loadpath.fe.solver.problem import Body, SharpEdge
from loadpath.fe.wall_lines import Walls, Wedge

KINK = math.radians(2)  # faces that meet at less than this are smooth
SURELY_SINGULAR = np.radians([205, 85])  # of metal between two free faces, or a free and a fixed
SLEEVE = 0.25  # of the wall
SLEEVE_ON_CURVES = (0.5, 0.1)  # of any radius, and of a hole's or fillet's, whose peak must show
SLEEVE_ON_LOADED = 0.4  # of a loaded face's width
MOST_STATIONS = 200


@dataclass(frozen=True, eq=False)
class Roles:
    """The numbers of the faces in each region, by what is done to them."""

    held: Sequence[tuple[int, ...]]
    clamped: set[int]  # held in every direction
    mirrored: Sequence[tuple[int, ...]]
    dragged: Sequence[tuple[int, ...]]  # by a load that may act along the surface
    loaded: Sequence[tuple[int, ...]]


def sharp_edges(shape: Bonded, bodies: Sequence[Body], roles: Roles) -> Iterator[SharpEdge]:
    outer = [face for face in shape.faces if face in shape.outer]
    sides = grouped((edge, (face, edge)) for face in outer for edge in face.Edges())
    at_vertex: defaultdict[cq.Vertex, set[int]] = defaultdict(set)
    for face in outer:
        for vertex in face.Vertices():
            at_vertex[vertex].add(shape.numbers[face])
    walls = Walls(cq.Compound.makeCompound(outer), shape.diagonal)
    loaded = {number for region in roles.loaded for number in region}
    held = {number for region in (*roles.held, *roles.mirrored) for number in region}

    for edge, pair in sides.items():
        if len(pair) > 2:
            place = describe(np.array(edge.Center().toTuple()))
            raise CheckError(f"two pieces of it meet only along a line, at {place}")
        if len(pair) < 2:
            continue
        angles = [wedge.angle for wedge in _wedges(pair, np.linspace(0.02, 0.98, 5))]
        if cause := _cause(shape, bodies, roles, pair, max(angles)):
            numbers = [shape.numbers[face] for face, _ in pair]
            reach = {
                n: float((shape.radii[n] * SLEEVE_ON_CURVES).min())
                for v in edge.Vertices()
                for n in at_vertex[v]
            }
            for number in loaded.intersection(numbers):
                face = shape.faces[number]
                width = 2 * face.Area() / sum(side.Length() for side in face.Edges())
                reach[number] = min(reach[number], SLEEVE_ON_LOADED * width)
            clamped = len(roles.clamped.intersection(numbers)) == 1
            certain = bool(min(angles) > SURELY_SINGULAR[int(clamped)]) or edge in shape.held_edges
            # A support may drag on its face with any force; a load's is at least bounded.
            busy = held if held.intersection(numbers) else loaded
            free = [number not in busy for number in numbers]
            yield _sleeved(
                pair,
                numbers,
                free,
                reach,
                walls,
                cause,
                certain,
                (shape.bodies[pair[0][0]], shape.bodies[pair[1][0]]),
            )


def _cause(
    shape: Bonded,
    bodies: Sequence[Body],
    roles: Roles,
    pair: list[tuple[cq.Face, cq.Edge]],
    angle: float,
) -> str:
    first, second = (shape.numbers[face] for face, _ in pair)

    def borders(regions: Sequence[tuple[int, ...]]) -> bool:
        return any((first in region) != (second in region) for region in regions)

    materials = {(b.young, b.poisson) for b in (bodies[shape.bodies[face]] for face, _ in pair)}
    if angle > math.pi + KINK or (borders(roles.mirrored) and angle > math.pi / 2 + KINK):
        return "a sharp inside corner"
    if borders(roles.held) or pair[0][1] in shape.held_edges:
        return "the edge of a support"
    if len(materials) > 1:
        return "the edge of a bond between two materials"
    mirrored = any(first in region or second in region for region in roles.mirrored)
    abrupt = borders(roles.loaded if angle > math.pi - KINK else roles.dragged)
    return "the edge of a load" if abrupt and not mirrored else ""


def _wedges(pair: list[tuple[cq.Face, cq.Edge]], shares: Array) -> list[Wedge]:
    (first, edge), (second, _) = pair
    sign = -1 if edge.wrapped.Orientation() == TopAbs_REVERSED else 1
    curve, wedges = BRepAdaptor_Curve(edge.wrapped), []
    for share in shares:
        parameter = edge.paramAt(float(share))
        point = edge.positionAt(parameter, "parameter")
        tangent = sign * np.array(edge.tangentAt(parameter, "parameter").toTuple())
        normal, other = (np.array(face.normalAt(point).toTuple()) for face in (first, second))
        along = np.cross(normal, tangent)  # a face lies to the left of its own edges
        angle = math.pi + math.atan2(along @ other, normal @ other)
        wedges.append(
            Wedge(
                np.array(point.toTuple()),
                tangent,
                _curvature(curve, parameter),
                along,
                -normal,
                angle,
            )
        )
    return wedges


def _curvature(curve: BRepAdaptor_Curve, parameter: float) -> Array:
    speed, change = (np.array(curve.DN(parameter, order).Coord()) for order in (1, 2))
    return np.cross(np.cross(speed, change), speed) / (speed @ speed) ** 2


def _sleeved(
    pair: list[tuple[cq.Face, cq.Edge]],
    numbers: list[int],
    free: list[bool],
    reach: dict[int, float],
    walls: Walls,
    cause: str,
    certain: bool,
    bodies: tuple[int, int],
) -> SharpEdge:
    edge, flat = pair[0][1], [face.geomType() == "PLANE" for face, _ in pair]
    trial = _wedges(pair, np.linspace(0.1, 0.9, 5))
    wall = np.median([np.linalg.norm(walls.lines(wedge, flat), axis=1).min() for wedge in trial])
    turning = np.linalg.norm(np.diff([wedge.tangent for wedge in trial], axis=0), axis=1).sum()
    count = min(MOST_STATIONS, math.ceil(max(3, 2 * edge.Length() / wall, 5 * turning)))
    shares = (np.arange(count) + 0.5) / count

    lines, cuts, rim, rim_faces, radii = [], [], [], [], []
    for wedge in _wedges(pair, shares):
        through = walls.lines(wedge, flat)
        lines += [
            (wedge.point, wedge.point + line, wedge.tangent, wedge.curvature) for line in through
        ]
        cuts += walls.detours(wedge, through, free)
        radii.append(SLEEVE * float(np.linalg.norm(through, axis=1).min()))
        on = [numbers[0], *[-1] * 7, numbers[1]]
        for turn, face in zip(np.linspace(0, wedge.angle, len(on)), on, strict=True):
            rim.append(
                wedge.point + min(radii[-1], reach.get(face, np.inf)) * wedge.direction(turn)
            )
        rim_faces += on
    dense = np.linspace(0, 1, 4 * count + 1)
    path = np.array([point.toTuple() for point in edge.positions(dense.tolist())])
    starts, ends, tangents, curvatures = np.array(lines).swapaxes(0, 1)
    sleeve = np.interp(dense, shares, radii)
    return SharpEdge(
        cause,
        certain,
        bodies,
        path,
        sleeve,
        reach,
        np.array(rim),
        np.array(rim_faces),
        starts,
        ends,
        np.array(cuts),
        tangents,
        curvatures,
    )
