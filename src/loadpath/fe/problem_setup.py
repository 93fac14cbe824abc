"""From supports and loads on regions to a problem for the solver."""

import math
from collections.abc import Mapping, Sequence

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array, Vector, moved, vector
from loadpath.fe.bonded import Bonded
from loadpath.fe.conditions import (
    BearingLoad,
    Fixed,
    Force,
    Gravity,
    Hardware,
    Moment,
    Pressure,
    SolidLoad,
    SolidSupport,
    Symmetry,
)
from loadpath.fe.regions import Region
from loadpath.fe.sharp_edges import Roles, sharp_edges
from loadpath.fe.solver.problem import Body, Case, Hold, Pressing, SharpEdge, Traction
from loadpath.measure.features import surface_of
from loadpath.measure.strength import strength_of
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance
from loadpath.runtime.cache import cached


def bodies_of(instances: Sequence[Instance]) -> tuple[Body, ...]:
    """In a group of parts, the judged stress is the one nearest to its own part's yield."""
    rated = len(instances) > 1 and all(item.part.material.strengths for item in instances)
    bodies = []
    for instance in instances:
        material = instance.part.material
        young, shear = material.moduli()
        weight = 1 / strength_of(instance.part).yield_strength if rated else 1
        bodies.append(Body(instance.path, young, young / (2 * shear) - 1, material.density, weight))
    return tuple(bodies)


def hold_of(shape: Bonded, support: SolidSupport) -> Hold:
    if isinstance(support, Fixed):
        axes = support.holds.split()
        if not axes or set(axes) - set("xyz"):
            raise InputError(f"the support on {support.on.name}: holds takes some of x y z")
        directions = np.eye(3)[["xyz".index(axis) for axis in axes]]
    else:
        directions = _plane_normal(support)[None]
    return Hold(shape.faces_of(support.on), shape.edges_of(support.on), directions)


def case_of(
    shape: Bonded, name: str, loads: Sequence[SolidLoad], holds: Sequence[Hold], halved: bool
) -> Case:
    fixed = {face for hold in holds if len(hold.directions) == 3 for face in hold.faces}
    tractions, gravity, weights = [], np.zeros(3), np.zeros(6)
    for load in loads:
        if isinstance(load, Gravity):
            gravity += vector(load.acceleration)
        elif isinstance(load, Hardware):
            weights += moved(load.wrench, load.at, shape.centre)
        elif load.on.edges:
            raise InputError("a load needs faces to act on, not a line")
        else:
            tractions.append(_traction(shape, load, halved))
            if fixed.issuperset(tractions[-1].faces):
                raise CheckError(f"the load on {load.on.name} acts only on fixed faces")
    return Case(name, tuple(tractions), gravity, weights)


def edges_of(
    shape: Bonded,
    bodies: Sequence[Body],
    holds: Mapping[SolidSupport, Hold],
    cases: Sequence[Case],
) -> tuple[SharpEdge, ...]:
    tractions = [traction for case in cases for traction in case.tractions]
    roles = Roles(
        [hold.faces for support, hold in holds.items() if isinstance(support, Fixed)],
        {face for hold in holds.values() if len(hold.directions) == 3 for face in hold.faces},
        [hold.faces for support, hold in holds.items() if isinstance(support, Symmetry)],
        [traction.faces for traction in tractions if traction.drags],
        [traction.faces for traction in tractions],
    )
    if not cases:
        return ()
    return cached(
        "sharp edges",
        lambda: (shape.shape, cq.Compound.makeCompound(shape.held_edges), bodies, roles),
        lambda: tuple(sharp_edges(shape, bodies, roles)),
    )


def _traction(
    shape: Bonded, load: Force | Moment | Pressure | BearingLoad, halved: bool
) -> Traction:
    faces = shape.faces_of(load.on)
    if isinstance(load, Pressure):
        if not math.isfinite(load.pressure):
            raise InputError(f"the pressure on {load.on.name} is {load.pressure}")
        return Traction(faces, pressure=load.pressure)
    if isinstance(load, Moment):
        return _spread(shape, load.on, np.zeros(3), vector(load.moment), load.on.centre)
    force, moment = vector(load.force), vector(load.moment)
    if isinstance(load, Force):
        return _spread(
            shape, load.on, force, moment, load.on.centre if load.at is None else load.at
        )
    middle, axis, length = _cylinder(load)
    at = middle if load.at is None else vector(load.at)
    wrench = moved(np.concatenate([force, moment]), at, middle).reshape(2, 3)
    across = wrench - np.outer(wrench @ axis, axis)
    noise = 1e-6 * np.linalg.norm(wrench / [[1], [length]])
    presses, drags = (
        bool(np.linalg.norm(part / [[1], [length]]) > noise) for part in (across, wrench - across)
    )
    pressing = Pressing(middle, axis, length, across[0], across[1]) if presses else None
    if halved and not drags:  # the pressure's sideways resultant belongs to the symmetry plane
        return Traction(faces, pressing=pressing)
    return Traction(faces, 0, pressing, moved(wrench.ravel(), middle, shape.centre), drags)


def _spread(shape: Bonded, on: Region, force: Array, moment: Array, at: Vector) -> Traction:
    wrench = moved(np.concatenate([force, moment]), vector(at), on.centre)
    normal = surface_of(on.faces[0]).normal if len(on.faces) == 1 else None
    drags = True
    if normal is not None:
        scaled = wrench / np.repeat([1, shape.diagonal], 3)
        along = np.linalg.norm(np.cross(scaled[:3], normal)) + abs(scaled[3:] @ normal)
        drags = bool(along > 1e-6 * np.linalg.norm(scaled))
    return Traction(shape.faces_of(on), wrench=moved(wrench, on.centre, shape.centre), drags=drags)


def _plane_normal(support: Symmetry) -> Array:
    normals = [surface_of(face).normal for face in support.on.faces]
    flat = [normal for normal in normals if normal is not None]
    if (
        support.on.edges
        or len(flat) < len(normals)
        or np.abs(np.array(flat) @ flat[0]).min() < 1 - 1e-9
    ):
        raise InputError(f"symmetry needs flat, parallel faces, which {support.on.name} are not")
    return flat[0]


def _cylinder(load: BearingLoad) -> tuple[Array, Array, float]:
    """Its middle, axis and length."""
    found = [surface_of(face).cylinder for face in load.on.faces]
    first = found[0]
    if not first or not all(c and c.offset_from(first.start, first.axis) < TOUCH for c in found):
        raise InputError(
            f"a bearing load needs cylinders on one axis, which {load.on.name} are not"
        )
    spans = [cylinder.span(first.start, first.axis) for cylinder in found if cylinder]
    low, high = np.min(spans), np.max(spans)
    return first.start + (low + high) / 2 * first.axis, first.axis, float(high - low)
