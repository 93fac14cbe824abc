"""Assemblies as the designer declares them, and the finished model they build into."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError, unknown
from loadpath.base.groups import grouped
from loadpath.base.names import file_stem
from loadpath.model.joint import Drilling, Joint, blaming
from loadpath.model.left_behind import require_moved_along
from loadpath.model.motion import Motion
from loadpath.model.part import Instance, Part
from loadpath.model.tether import Tether

Point = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Model:
    """Every placed solid, hardware included and holes drilled, and the joints between them."""

    instances: Mapping[str, Instance]
    joints: tuple[Joint, ...] = ()
    motions: tuple[Motion, ...] = ()

    def __getitem__(self, path: str) -> Instance:
        if path not in self.instances:
            raise unknown("part", path, self.instances)
        return self.instances[path]

    def __iter__(self) -> Iterator[Instance]:
        return iter(self.instances.values())

    def under(self, path: str) -> list[Instance]:
        """The instances of the sub-assembly at `path`."""
        found = [item for item in self if f"{item.path}/".startswith(f"{path}/")]
        if not found:
            raise unknown("assembly", path, {item.path.rpartition("/")[0] for item in self})
        return found

    def moved(self, path: str, location: cq.Location) -> Model:
        """A copy with the sub-assembly at `path` moved, and the joints declared or lying in it."""
        self.under(path)
        own = (item for item in self if self._goes_with(item.path, path))
        moves = {item.path: location for item in own}
        for tether in self.tethers.values():
            if sum(host in moves for host in tether.hosts) == 1:
                first, second = (moves.get(host, cq.Location()) for host in tether.hosts)
                moves[tether.path] = tether.location(first, second)
        shifted = {
            p: replace(self[p], location=move * self[p].location) for p, move in moves.items()
        }
        joints = (
            joint.placed("", joint.key, location)
            if self._goes_with(f"{joint.key}/", path)
            else joint
            for joint in self.joints
        )
        motions = (
            motion.placed("", location) if f"{motion.moving}/".startswith(f"{path}/") else motion
            for motion in self.motions
        )
        return Model({**self.instances, **shifted}, tuple(joints), tuple(motions))

    def posed(self, amounts: Mapping[str, float]) -> Model:
        """A copy with these motions advanced from where they stand, in mm or degrees."""
        model = self
        for name, amount in amounts.items():
            motion = model._motion(name)
            rest = motion.advanced(amount)
            model = model.moved(motion.moving, motion.location(amount)) if amount else model
            model = replace(
                model, motions=tuple(rest if m.name == name else m for m in model.motions)
            )
        return model

    def poses(self, counts: Mapping[str, int]) -> dict[str, Model]:
        """By name, every combination of so many even steps from limit to limit of each motion."""
        if any(count < 2 for count in counts.values()):
            raise InputError("poses need at least the two limits of each motion")
        steps = [np.linspace(*self._motion(name).limits, count) for name, count in counts.items()]
        chosen = (dict(zip(counts, amounts, strict=True)) for amounts in product(*steps))
        return {
            ", ".join(f"{name} {amount:g}" for name, amount in pose.items()): self.posed(pose)
            for pose in chosen
        }

    def motions_of(self, path: str) -> tuple[Motion, ...]:
        """Those that move this part, the outermost first."""
        own = (motion for motion in self.motions if self._goes_with(path, motion.moving))
        return tuple(sorted(own, key=lambda motion: len(motion.moving)))

    @cached_property
    def tethers(self) -> dict[str, Tether]:
        """By path, the parts that follow two others, as a cylinder's barrel does."""
        return {tether.path: tether for joint in self.joints for tether in joint.tethers(self)}

    @cached_property
    def joint_geometry(self) -> dict[Joint, Any]:
        """Each joint as it measures itself. Raises CheckError if the solids do not make one."""
        found = {}
        for joint in self.joints:
            with blaming(joint, CheckError):
                found[joint] = shape = joint.measure(self)
                own = {*joint.parts, *(item.path for item in self.hardware[joint])}
                if not all(c.first in own and c.second in own for c in shape.connections):
                    raise CheckError("it may connect only its own parts and hardware")
                require_moved_along(joint, self, shape)
        return found

    @cached_property
    def hardware(self) -> dict[Joint, list[Instance]]:
        """What each joint has added."""
        by_folder = grouped((item.path.rpartition("/")[0], item) for item in self)
        return {joint: by_folder[joint.key] for joint in self.joints}

    @cached_property
    def _joined_by_key(self) -> dict[str, Sequence[str]]:
        def steady(paths: Sequence[str]) -> list[str]:
            return [path for path in paths if path not in self.tethers]

        return {j.key: steady(j.carriers) or steady(j.parts) or j.parts for j in self.joints}

    def _goes_with(self, path: str, assembly: str) -> bool:
        """A joint's hardware also goes with an assembly that holds all the joint's carriers."""
        if path in self.tethers:
            return all(self._goes_with(host, assembly) for host in self.tethers[path].hosts)
        joined = self._joined_by_key.get(path.rpartition("/")[0], [path])
        return any(
            all(f"{item}/".startswith(f"{assembly}/") for item in group)
            for group in ([path], joined)
        )

    def _motion(self, name: str) -> Motion:
        for motion in self.motions:
            if motion.name == name:
                return motion
        raise unknown("motion", name, (motion.name for motion in self.motions))

    def with_solid(self, path: str, solid: cq.Shape) -> Model:
        """A copy in which one instance has another solid, given in the machine's coordinates."""
        old = self[path]
        part = replace(old.part, solid=solid.moved(old.location.inverse))
        changed = {**self.instances, path: replace(old, part=part)}
        return replace(self, instances=_with_distinct_names(changed))


class Assembly:
    """Named parts and sub-assemblies in their places, and the joints between them."""

    def __init__(self) -> None:
        self._children: dict[str, tuple[Part | Assembly, cq.Location]] = {}
        self._joints: list[Joint] = []
        self._motions: list[Motion] = []

    def add(self, name: str, child: Part | Assembly, location: cq.Location | None = None) -> None:
        """Place a part or a sub-assembly under `name`, at a `cadquery.Location`."""
        if not name or "/" in name or name in self._children:
            raise InputError(f"the name {name!r} is empty, holds a slash or is already taken")
        self._children[name] = (child, location or cq.Location())

    def join(self, joint: Joint) -> None:
        """Declare a joint, with paths and coordinates relative to this assembly."""
        self._joints.append(joint)

    def allow(self, motion: Motion) -> None:
        """Declare how one of this assembly's parts or sub-assemblies moves."""
        self._motions.append(motion)

    def build(self) -> Model:
        """Place everything, drill the joints' holes and add their hardware."""
        placed = list(self._walk("", cq.Location()))
        instances = {item.path: item for item in placed if isinstance(item, Instance)}
        joints = tuple(item for item in placed if isinstance(item, Joint))
        if not instances:
            raise InputError("the assembly has no parts")
        drillings: defaultdict[str, list[Drilling]] = defaultdict(list)
        tools: defaultdict[str, list[cq.Shape]] = defaultdict(list)
        bare, hardware = Model(instances), dict[str, Instance]()
        for joint in joints:
            with blaming(joint):
                if len({bare[path] for path in joint.parts}) < max(2, len(joint.parts)):
                    raise InputError("it needs two or more different parts")
                if joint.pair and len(joint.parts) > 2:
                    raise InputError(f"it needs two parts, {joint.pair}")
                fitting = joint.fit(instances)
                for drilling in fitting.drillings:
                    drillings[bare[drilling.path].path].append(drilling)
                for cutting in fitting.cuttings:
                    tools[bare[cutting.path].path].append(cutting.tool)
                if len({name for name, *_ in fitting.hardware}) < len(fitting.hardware):
                    raise InputError("each piece of its hardware needs a name of its own")
            for name, part, location in fitting.hardware:
                hardware[f"{joint.key}/{name}"] = Instance(f"{joint.key}/{name}", part, location)
        finished = _cut(_cut(instances, drillings, _drills), tools, _tools)
        motions = tuple(item for item in placed if isinstance(item, Motion))
        model = Model(_with_distinct_names(finished | hardware), joints, motions)
        for field in ("name", "moving"):
            if len({getattr(motion, field) for motion in motions}) < len(motions):
                raise InputError("each motion needs a name and a sub-assembly of its own")
        for motion in motions:
            model.under(motion.moving)
        return model

    def _walk(self, prefix: str, location: cq.Location) -> Iterator[Instance | Joint | Motion]:
        for name, (child, local) in self._children.items():
            if isinstance(child, Assembly):
                yield from child._walk(f"{prefix}{name}/", location * local)
            else:
                yield Instance(prefix + name, child, location * local)
        yield from (motion.placed(prefix, location) for motion in self._motions)
        counts: Counter[str] = Counter()
        for joint in self._joints:
            stem = file_stem(joint.name)
            counts[stem] += 1
            key = f"{stem}_joint_{counts[stem]}"
            if key in self._children:
                raise InputError(f"the name {key!r} is needed for a joint's hardware")
            with blaming(joint):
                placed = joint.placed(prefix, prefix + key, location)
            yield placed


def _cut(
    instances: dict[str, Instance],
    cuts: Mapping[str, list[Any]],
    in_part: Callable[[Instance, list[Any]], tuple[Hashable, Iterable[cq.Shape]]],
) -> dict[str, Instance]:
    """Instances of one part that get the same cuts stay one part."""
    parts: dict[object, Part] = {}
    result = dict(instances)
    for path, own in cuts.items():
        part, (alike, tools) = instances[path].part, in_part(instances[path], own)
        if (part, alike) not in parts:
            parts[part, alike] = replace(part, solid=part.solid.cut(*tools))
        result[path] = replace(instances[path], part=parts[part, alike])
    return result


def _drills(instance: Instance, holes: list[Drilling]) -> tuple[Hashable, Iterable[cq.Shape]]:
    local = tuple(sorted(_in_part(instance, hole) for hole in holes))
    return local, (_drill(cq.Vector(a), cq.Vector(b), diameter) for a, b, diameter in local)


def _tools(instance: Instance, shapes: list[cq.Shape]) -> tuple[Hashable, Iterable[cq.Shape]]:
    local = [shape.moved(instance.location.inverse) for shape in shapes]
    return frozenset(map(_signature, local)), local


def _signature(tool: cq.Shape) -> tuple[float, frozenset[Point]]:
    corners = np.round([vertex.toTuple() for vertex in tool.Vertices()], 6) + 0.0
    return round(tool.Volume(), 4), frozenset((x, y, z) for x, y, z in corners.tolist())


def _in_part(instance: Instance, hole: Drilling) -> tuple[Point, Point, float]:
    ends = instance.to_local(np.array([hole.start, hole.end])).round(6) + 0.0
    first, last = sorted((x, y, z) for x, y, z in ends.tolist())
    return first, last, hole.diameter


def _drill(start: cq.Vector, end: cq.Vector, diameter: float) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, (end - start).Length, start, end - start)


def _with_distinct_names(instances: dict[str, Instance]) -> dict[str, Instance]:
    """Give each distinct part a name of its own that can serve as a file name."""
    taken: set[str] = set()
    renamed: dict[Part, Part] = {}
    for part in dict.fromkeys(instance.part for instance in instances.values()):
        name = stem = file_stem(part.name)
        number = 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem}_{number}"
        taken.add(name.casefold())
        renamed[part] = part if name == part.name else replace(part, name=name)
    return {path: replace(item, part=renamed[item.part]) for path, item in instances.items()}
