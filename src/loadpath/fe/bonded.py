"""Parts glued into one shape, with the borders of every region drawn on its faces."""

import io
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_BuilderAlgo
from OCP.TopTools import TopTools_ListOfShape

from loadpath.base.errors import CheckError
from loadpath.base.groups import linked
from loadpath.base.vectors import Array
from loadpath.fe.curvature import radii, strip_lines
from loadpath.fe.regions import Region
from loadpath.fe.solver.problem import Geometry
from loadpath.model.part import Instance


class Bonded:
    def __init__(self, instances: Sequence[Instance], regions: Sequence[Region]) -> None:
        solids = [instance.solid for instance in instances]
        own = {face for solid in solids for face in solid.Faces()}
        marks = [s for region in regions for s in (*region.faces, *region.edges) if s not in own]
        marks += [line for solid in solids for face in solid.Faces() for line in strip_lines(face)]
        self._builder = (
            _fused(list(dict.fromkeys([*solids, *marks]))) if marks or solids[1:] else None
        )
        images = [self._images(solid) for solid in solids]
        if any(len(pieces) != 1 for pieces in images):
            raise CheckError("its parts overlap, or a region cuts through one")
        self.solids = [pieces[0] for pieces in images]
        owners = [(face, body) for body, solid in enumerate(self.solids) for face in solid.Faces()]
        self.bodies = dict(reversed(owners))
        self.faces = list(dict.fromkeys(face for face, _ in owners))
        self.numbers = {face: number for number, face in enumerate(self.faces)}
        self.outer = {face for face, count in Counter(f for f, _ in owners).items() if count == 1}
        self.held_edges: list[cq.Shape] = []

        groups = linked(((body, self.bodies[face]) for face, body in owners), range(len(solids)))
        if loose := [item.path for i, item in enumerate(instances) if not groups.connected(0, i)]:
            raise CheckError(f"{loose[0]} shares no face with {instances[0].path}")

    def faces_of(self, region: Region) -> tuple[int, ...]:
        pieces = [piece for face in region.faces for piece in self._images(face)]
        if not self.outer.issuperset(pieces):
            raise CheckError(f"the region {region.name} is not on the outside of the parts studied")
        return tuple(sorted({self.numbers[piece] for piece in pieces}))

    def edges_of(self, region: Region) -> tuple[int, ...]:
        pieces = [piece for edge in region.edges for piece in self._images(edge)]
        if pieces and not {e for face in self.outer for e in face.Edges()}.issuperset(pieces):
            raise CheckError("a supported line is not on the surface of the parts studied")
        self.held_edges += [piece for piece in pieces if piece not in self.held_edges]
        return tuple(self.held_edges.index(piece) for piece in pieces)

    @cached_property
    def shape(self) -> cq.Shape:
        return cq.Compound.makeCompound(self.solids)

    @cached_property
    def radii(self) -> Array:
        """By face: the least radius of curvature, and the least where it is hollow."""
        return np.array([radii(face) for face in self.faces])

    @cached_property
    def centre(self) -> Array:
        return np.array(self.shape.BoundingBox().center.toTuple())

    @cached_property
    def diagonal(self) -> float:
        return self.shape.BoundingBox().DiagonalLength

    def geometry(self) -> Geometry:
        """First sizes: about 45 degrees of a curve, and longer elements along a fillet."""
        solids = np.array([(*s.Center().toTuple(), s.Volume()) for s in self.solids])
        faces = np.array([(*f.Center().toTuple(), f.Area()) for f in self.faces])
        edges = [
            (*e.Center().toTuple(), e.Length())
            for e in cq.Compound.makeCompound(self.held_edges).Edges()
        ]
        wall = 2 * solids[:, 3].sum() / faces[:, 3].sum()
        size = min(self.diagonal / 6, 5 * wall, (solids[:, 3].sum() / 100) ** (1 / 3))
        radius = self.radii[:, 0]
        curved = np.sqrt(faces[:, 3] / 10).clip(0.8 * radius, 3.3 * radius)
        sizes = np.minimum(curved, np.sqrt(2 * radius * wall)).clip(max=size)
        file = io.BytesIO()
        self.shape.exportBrep(file)
        marks = solids, faces, np.reshape(edges, (-1, 4))
        return Geometry(file.getvalue(), *marks, sizes, size, self.centre, self.diagonal)

    def _images(self, shape: cq.Shape) -> list:
        changed = self._builder.Modified(shape.wrapped) if self._builder else ()
        return [cq.Shape.cast(piece) for piece in changed] or [shape]


def _fused(shapes: list[cq.Shape]) -> BRepAlgoAPI_BuilderAlgo:
    arguments = TopTools_ListOfShape()
    for shape in shapes:
        arguments.Append(shape.wrapped)
    builder = BRepAlgoAPI_BuilderAlgo()
    builder.SetArguments(arguments)
    builder.SetNonDestructive(True)
    builder.Build()
    if not builder.IsDone():
        raise CheckError("its parts and regions cannot be joined into one shape")
    return builder
