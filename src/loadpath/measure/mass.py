"""Mass, centre and inertia of parts and of any group of placed parts."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array
from loadpath.model.part import Instance, Part


@dataclass(frozen=True, eq=False)
class MassProperties:
    """Mass in kg, volume in mm3, the centre of mass, and the inertia about it in kg mm2."""

    mass: float  # kg
    volume: float  # mm3
    centre: Array
    inertia: Array  # kg mm2, the tensor about the centre


def mass_properties(subject: Part | Instance | Iterable[Instance]) -> MassProperties:
    """The mass, volume, centre and inertia of the solids.

    A part in its own coordinates; an instance, a list of them or a model in the machine's.
    """
    if isinstance(subject, Part):
        return _of_part(subject)
    if isinstance(subject, Instance):
        own, axes = _of_part(subject.part), subject.axes
        centre = subject.to_world(own.centre)
        return MassProperties(own.mass, own.volume, centre, axes.T @ own.inertia @ axes)
    pieces = [mass_properties(instance) for instance in subject]
    if not pieces:
        raise CheckError("there are no parts to weigh")
    mass = sum(piece.mass for piece in pieces)
    centre = np.sum([piece.mass * piece.centre for piece in pieces], axis=0) / mass
    inertia = np.zeros((3, 3))
    for piece in pieces:
        arm = piece.centre - centre
        inertia += piece.inertia + piece.mass * (arm @ arm * np.eye(3) - np.outer(arm, arm))
    return MassProperties(mass, sum(piece.volume for piece in pieces), centre, inertia)


def inertia_matrix(properties: GProp_GProps) -> Array:
    matrix = properties.MatrixOfInertia()
    return np.array([[matrix.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])


def of_solid(solid: cq.Shape, density: float) -> MassProperties:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties)
    volume, centre = properties.Mass(), np.array(properties.CentreOfMass().Coord())
    return MassProperties(volume * density, volume, centre, inertia_matrix(properties) * density)


@lru_cache(maxsize=1024)
def _of_part(part: Part) -> MassProperties:
    return of_solid(part.solid, part.material.density)
