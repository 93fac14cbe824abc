"""The fits and threads that the joints ask of each part's diameters."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from loadpath.base.errors import InputError
from loadpath.base.vectors import unit, vector
from loadpath.catalog.fasteners import thread_form
from loadpath.catalog.fits import limits
from loadpath.drawing.lettering import figure
from loadpath.elements.bearing import BearingJoint
from loadpath.elements.bolted import Bolted
from loadpath.elements.bush import Bush
from loadpath.elements.dowelled import Dowelled
from loadpath.elements.fitted import Fitted, Pressed, Threaded
from loadpath.elements.keyed import Keyed
from loadpath.elements.pinned import MAX_CLEARANCE, Pinned
from loadpath.elements.screwed import Screwed
from loadpath.elements.welded import Welded
from loadpath.measure.mesh import mesh_of
from loadpath.measure.round_features import coaxial, round_fits
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, Cylinder, RoundLength
from loadpath.model.joint import Joint
from loadpath.model.part import Instance, Part

TO_SUIT = ", TO SUIT THE BOUGHT PART"


@dataclass(frozen=True, eq=False)
class Finish:
    """Of the hole or the shaft over that `length`. A `weak` one yields to any other."""

    length: RoundLength
    hole_class: str = ""
    shaft_class: str = ""
    thread: str = ""
    weak: bool = False

    def seen_from(self, instance: Instance, to_world: bool = False) -> "Finish":
        move = instance.to_world if to_world else instance.to_local
        ends = move(self.length.start), move(self.length.end)
        return replace(self, length=RoundLength(*ends, self.length.diameter))

    def covers(self, wall: Cylinder) -> bool:
        own = self.length
        if abs(own.diameter - wall.diameter) > TOUCH:
            return False
        shared = np.ptp(np.clip(own.span(wall.start, wall.axis), 0, wall.length))
        return bool(own.offset_from(wall.start, wall.axis) < TOUCH < shared)

    def template(self, hollow: bool, sign: str = "") -> str:
        """With <> for the measured diameter, after its `sign`."""
        if self.thread:
            form = thread_form(self.thread)
            pitch, minor = figure(form.pitch), figure(form.minor_diameter)
            if form.diameter - self.length.diameter > TOUCH:
                return f"{sign}<>, TAP {form.size}-6H {figure(self.length.length, 0)} DEEP"
            grade = "6H" if hollow else "6g"
            size = f"M<>x{pitch}-{grade}" if sign else f"{form.size}-{grade} (MAJOR <>)"
            return f"{size}, BORE Ø{minor} FIRST" if hollow else size
        own = self.hole_class if hollow else self.shaft_class
        with suppress(InputError):
            lower, upper = (f"{mm:+.3f}" if mm else "0" for mm in limits(self.length.diameter, own))
            return f"{sign}<> {own} ({upper}/{lower})"
        return f"{sign}<>{own}" if own == TO_SUIT else f"{sign}<> {own}"


def finishes(model: Model) -> dict[Part, list[Finish]]:
    """In each part's own coordinates."""
    hardware = defaultdict(list)
    for item in model:
        hardware[item.path.rpartition("/")[0]].append(item)
    found = defaultdict(list)
    for joint in model.joints:
        for item, finish in _of_joint(joint, [model[p] for p in joint.parts], hardware[joint.key]):
            found[item.part].append(finish.seen_from(item))
    return found


def finishes_of(wall: Cylinder, asked: list[Finish], description: str) -> list[Finish]:
    """One for each class or thread. A thread that no joint uses is named in the description."""
    own = [finish for finish in asked if finish.covers(wall)]
    for size, length in re.findall(r"thread (M[\d.x]+) x ([\d.]+)", description):
        form = thread_form(size)
        if (
            form.diameter == wall.diameter
            and 0 <= float(length) - wall.length <= 2 * form.pitch + 2
        ):
            own.append(Finish(wall, thread=form.size))
    strong = [finish for finish in own if not finish.weak] or own[:1]
    by_name: dict[str, Finish] = {}
    for finish in strong:
        name = finish.thread or (finish.hole_class if wall.hollow else finish.shaft_class)
        first = by_name.setdefault(name, finish).length
        ends = [first.start, first.end, finish.length.start, finish.length.end]
        ends.sort(key=lambda end: end @ wall.axis)
        by_name[name] = replace(finish, length=RoundLength(ends[0], ends[-1], first.diameter))
    return list(by_name.values())


def _of_joint(
    joint: Joint, parts: list[Instance], hardware: list[Instance]
) -> Iterator[tuple[Instance, Finish]]:
    if isinstance(joint, Fitted | Pressed):
        yield from _between(parts[0], parts[1], *map(str.strip, joint.tolerance.split("/")))
    elif isinstance(joint, Threaded):
        for item, finish in _between(parts[0], parts[1], "", ""):
            if abs(finish.length.diameter - thread_form(joint.size).diameter) < TOUCH:
                yield item, replace(finish, thread=joint.size)
    elif isinstance(joint, Keyed):
        yield from _between(parts[0], parts[1], "H7", "k6")
    elif isinstance(joint, BearingJoint | Bush | Dowelled):
        hole = joint.housing_fit if isinstance(joint, BearingJoint) else "H7"
        shaft = "m6" if isinstance(joint, Dowelled) else joint.shaft_fit
        for part in parts:
            for item in hardware:
                yield from (f for f in _between(part, item, hole, shaft) if f[0] is part)
    elif isinstance(joint, Pinned):
        yield from _pivot(joint, parts, hardware)
    elif isinstance(joint, Screwed):
        yield from _tapped(joint, parts[-1], hardware)
    for pair in combinations(parts if isinstance(joint, Bolted) else parts + hardware, 2):
        if any(item.part.source == "buy" for item in pair):
            classes = TO_SUIT, TO_SUIT
        else:
            classes = ("H11", "h11") if isinstance(joint, Welded) else ("H8", "h8")
        yield from ((item, replace(f, weak=True)) for item, f in _between(*pair, *classes))


def _between(
    first: Instance, second: Instance, hole: str, shaft: str
) -> Iterator[tuple[Instance, Finish]]:
    made = [item for item in (first, second) if item.part.source == "make"]
    for length in round_fits(first, second) if made else ():
        yield from ((item, Finish(length, hole, shaft)) for item in made)


def _pivot(
    joint: Pinned, parts: list[Instance], hardware: list[Instance]
) -> Iterator[tuple[Instance, Finish]]:
    """Its clearance is in the solids; the classes keep the tolerances from using it up."""
    pin, collar, cross_pin = hardware
    for item in (*parts, pin, collar):
        for wall in coaxial(item, vector(joint.at), unit(joint.axis)):
            if -TOUCH < wall.diameter - joint.diameter < MAX_CLEARANCE:
                yield item, Finish(wall, "H11", "h9")
    for item in (pin, collar):
        yield from _between(item, cross_pin, "H7", "m6")


def _tapped(
    joint: Screwed, part: Instance, hardware: list[Instance]
) -> Iterator[tuple[Instance, Finish]]:
    axis, form = unit(joint.axis), thread_form(joint.size)
    for screw in (item for item in hardware if item.part.name.startswith("screw_")):
        tip = (screw.to_world(mesh_of(screw.part).vertices) @ axis).max() + form.pitch
        for hole in coaxial(part, screw.matrix[:3, 3], axis):
            mouth = min(hole.start, hole.end, key=lambda end: end @ axis)
            if abs(hole.diameter - form.minor_diameter) < TOUCH and tip > mouth @ axis:
                end = mouth + min(round(tip - mouth @ axis + 1e-3), hole.length) * axis
                yield part, Finish(RoundLength(mouth, end, hole.diameter), thread=joint.size)
