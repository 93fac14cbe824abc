"""Refusing parts that carry load in a way the frame model cannot see."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.base.groups import grouped
from loadpath.base.vectors import Array, axes_along
from loadpath.measure.mesh import mesh_of, slice_at
from loadpath.measure.strength import mean_wall, strength_of
from loadpath.model.check import Check, solid_cover
from loadpath.model.loads import points_of
from loadpath.model.part import Instance
from loadpath.solve.bodies import Member
from loadpath.solve.structure import FrameSolution

RIGID_SPAN = 2  # wall thicknesses that load may cross in a part whose stress is not checked
NEGLIGIBLE = 0.1  # of yield


def unseen_spans(frame: FrameSolution) -> Iterator[Check]:
    for path, footprints in _footprints(frame).items():
        instance = frame.model[path]
        if path in frame.members:
            member = frame.members[path]
            fault = _across_member(member, footprints) or _across_flat(frame, member, footprints)
        else:
            fault = _across_rigid(instance, footprints) if instance.part.source == "make" else ""
        if fault:
            name = instance.part.member or instance.part.name
            yield Check(
                f"{name}.span",
                "Load crosses unchecked metal",
                where=path,
                error=fault,
                waived_by=solid_cover(path),
            )


def _footprints(frame: FrameSolution) -> dict[str, list[Array]]:
    """For each part, where each joint, support and load touches it, in its own coordinates."""
    touching = [(p, shape.footprint) for joint, shape in frame.joints.items() for p in joint.parts]
    for case in frame.load_cases:
        for item in (*case.supports, *case.loads):  # a line load holds nothing between its ends
            touching += [(item.part, point[None]) for point in points_of(item)]
    found = grouped((path, frame.model[path].to_local(points)) for path, points in touching)
    for path, footprints in found.items():
        low, high = mesh_of(frame.model[path].part).bounds
        found[path] = [points.clip(low, high) for points in footprints]
    return found


def _across_rigid(instance: Instance, footprints: list[Array]) -> str:
    starts = np.sort([points.min(axis=0) for points in footprints], axis=0)
    ends = np.sort([points.max(axis=0) for points in footprints], axis=0)
    span = (starts[1:] - ends[:-1]).max(initial=0)
    if span <= RIGID_SPAN * mean_wall(instance.part):
        return ""
    return (
        f"it carries load across {span:.0f} mm but is no member, so its stress is not checked; "
        "check it by solid FE, or build it along its own x axis and give it a member name"
    )


def _across_member(member: Member, footprints: list[Array]) -> str:
    """Sections are cut along x, so they say nothing of a leg that stands out along y or z."""
    instance, survey = member.instance, member.survey
    size = mesh_of(instance.part).size
    if size[0] < size.max() / 2:
        return "it is far wider than it is long; a member must lie along its own x axis"
    loaded = [z for z in survey.segments if z.end >= member.start and z.start <= member.end]
    core = np.reshape(min(loaded, key=lambda z: z.cut.outline.area).cut.outline.bounds, (2, 2))
    for points in footprints:
        for axis in (1, 2):
            low, high = core[:, axis - 1]
            nearest = points[np.argmin(np.abs(points[:, axis] - (low + high) / 2))]
            root = np.clip(nearest[axis], low, high)
            reach = max(low - points[:, axis].max(), points[:, axis].min() - high)
            if reach > 1 and reach > _leg_width(instance, nearest, axis, root):
                return (
                    f"a leg carries load {reach:.0f} mm across its axis, where no section is cut; "
                    "make the leg a member of its own"
                )
    return ""


def _across_flat(frame: FrameSolution, member: Member, footprints: list[Array]) -> str:
    """A flat that is pressed on its face also bends across its width, between points abreast."""
    instance, outline = member.instance, member.survey.largest.cut.outline
    if outline.area < 0.99 * outline.convex_hull.area:
        return ""
    size = mesh_of(instance.part).size
    thin, wide = np.argsort(size[1:]) + 1
    low, high = (np.array([f(points, axis=0) for points in footprints]) for f in (np.min, np.max))
    gaps = np.maximum(low[:, None] - high, low - high[:, None]).clip(0)
    span = gaps[..., wide][gaps[..., wide] > gaps[..., 0]].max(initial=0)
    if span <= RIGID_SPAN * size[thin]:
        return ""
    force = np.abs(frame.forces_on(instance.path) @ instance.axes[thin]).max(initial=0)
    stress = 6 * force * span / (min(size[0], 2 * span) * size[thin] ** 2)
    if stress < NEGLIGIBLE * strength_of(instance.part).yield_strength:
        return ""
    return (
        f"it bends across {span:.0f} mm of its width, where no section is cut; "
        "build it with its x axis along that span"
    )


def _leg_width(instance: Instance, tip: Array, axis: int, root: float) -> float:
    """The length along x of the metal halfway between the member's body and `tip`."""
    halfway = tip.copy()
    halfway[axis] = (root + tip[axis]) / 2
    axes = axes_along(instance.axes[axis], up=instance.axes[0])
    pieces = shapely.get_parts(slice_at(instance, instance.to_world(halfway), axes))
    if not len(pieces) or pieces[0].is_empty:
        return np.inf
    _, start, _, end = min(pieces, key=shapely.Point(0, 0).distance).bounds
    return float(end - start)
