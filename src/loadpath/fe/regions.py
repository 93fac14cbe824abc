"""Places on a part's surface, for loads and supports."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from pyparsing import ParseException

from loadpath.base.errors import InputError, unknown
from loadpath.base.vectors import Array, Vector, describe, vector
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance, Part

Selection = str | Vector | cq.Selector | Callable[[cq.Face], bool]


@dataclass(frozen=True, eq=False)
class Region:
    """Faces, pieces of faces or lines, in the machine's coordinates. `a + b` joins two regions."""

    name: str
    faces: tuple[cq.Face, ...] = ()
    edges: tuple[cq.Edge, ...] = ()

    def __post_init__(self) -> None:
        if not self.faces and not self.edges:
            raise InputError(f"the region {self.name} is empty")

    def __add__(self, other: "Region") -> "Region":
        faces = tuple(dict.fromkeys(self.faces + other.faces))
        return Region(f"{self.name} and {other.name}", faces, self.edges + other.edges)

    @cached_property
    def centre(self) -> Array:
        centres = [face.Center().toTuple() for face in self.faces]
        return np.average(centres, axis=0, weights=[face.Area() for face in self.faces])


def placed(subject: Part | Instance) -> Instance:
    return subject.unplaced if isinstance(subject, Part) else subject


def faces(subject: Part | Instance, selection: Selection, within: cq.Shape | None = None) -> Region:
    """The faces with a name that the part gave them, or at a point, or that CadQuery selects.

    `selection` may also be a function of a face. `within` keeps only what lies inside that solid.
    """
    instance = placed(subject)
    named = instance.part.faces
    if isinstance(selection, str) and selection in named:
        found = [f.moved(instance.location) for f in _select(instance.part.solid, named[selection])]
    else:
        try:
            found = _select(instance.solid, selection)
        except ParseException:
            raise unknown(f"face of {instance.path}", selection, named) from None
    if within is not None:
        found = _common(found, within.Solids())
    return Region(f"{instance.path} {_label(selection)}".rstrip(), tuple(found))


def touching(subject: Instance, other: Instance) -> Region:
    """Where the first part's faces lie against the other's."""
    found = _common(subject.solid.Faces(), other.solid.Faces())
    return Region(f"{subject.path} against {other.path}", tuple(found))


def line(shape: cq.Edge | cq.Wire) -> Region:
    """A line on the surface, for a support."""
    return Region("line", edges=tuple(shape.Edges()))


def _select(solid: cq.Shape, selection: Selection) -> list[cq.Face]:
    every = solid.Faces()
    if isinstance(selection, str):
        return list(cq.StringSyntaxSelector(selection).filter(every))
    if isinstance(selection, cq.Selector):
        return list(selection.filter(every))
    if callable(selection):
        return [face for face in every if selection(face)]
    point = cq.Vertex.makeVertex(*vector(selection))
    return [face for face in every if _near(face, point) and face.distance(point) < TOUCH]


def _label(selection: Selection) -> str:
    if isinstance(selection, str):
        return selection
    plain = not (isinstance(selection, cq.Selector) or callable(selection))
    return f"at {describe(np.asarray(selection))}" if plain else ""


def _common(candidates: Iterable[cq.Face], tools: Iterable[cq.Shape]) -> list[cq.Face]:
    tools, found = list(tools), []
    for face in candidates:
        if near := [tool for tool in tools if _near(face, tool)]:
            found += [piece for piece in face.intersect(*near).Faces() if piece.Area() > TOUCH**2]
    return found


def _near(first: cq.Shape, second: cq.Shape) -> bool:
    a, b = (cq.BoundBox._fromTopoDS(s.wrapped, optimal=False) for s in (first, second))
    return bool(a.wrapped.Distance(b.wrapped) < TOUCH)
