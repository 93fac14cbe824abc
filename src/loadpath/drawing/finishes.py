"""The fits, threads and mating gears that the joints ask for, and their callouts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from loadpath.base.errors import InputError
from loadpath.catalog.fasteners import thread_form
from loadpath.catalog.fits import limits
from loadpath.drawing.lettering import figure
from loadpath.measure.features import round_faces
from loadpath.measure.round_features import fits_between
from loadpath.model.assembly import Model
from loadpath.model.features import TOUCH, Cylinder, RoundLength
from loadpath.model.finishes import Finish, Mate
from loadpath.model.joint import Joint, blaming
from loadpath.model.part import Instance, Part

TO_SUIT = "TO SUIT THE BOUGHT PART"
ISO_286 = " *(?:[A-HJKMNPR-VX-Z]|CD|EF|FG|JS|Z[ABC]) ?(?:1[0-8]|[0-9]) *$"  # the class of a hole
UNFITTED = ("bolt", "screw", "nut", "washer")


def finishes(model: Model) -> tuple[dict[Part, list[Finish]], list[Mate]]:
    """In each part's own coordinates."""
    found, mates = defaultdict(list), []
    for joint in model.joints:
        with blaming(joint):
            for asked in (*joint.finishes(model), *_incidental(model, joint)):
                if isinstance(asked, Mate):
                    mates.append(asked)
                else:
                    found[model[asked.path].part].append(_on_its_part(asked, model[asked.path]))
    return found, list(dict.fromkeys(mates))


def finishes_of(wall: Cylinder, asked: list[Finish], part: Part) -> list[Finish]:
    """One for each class, thread or remark. A thread needs no joint."""
    own = [finish for finish in asked if finish.covers(wall)]
    for size, length in part.threads:
        if is_thread(wall, size, length):
            own.append(Finish("", wall, thread=thread_form(size).size))
    strong = [finish for finish in own if not finish.weak] or own[:1]
    by_name: dict[tuple[str, str], Finish] = {}
    for finish in strong:
        own_class = finish.hole_class if wall.hollow else finish.shaft_class
        name = finish.thread or own_class, finish.remark
        first = by_name.setdefault(name, finish).length
        ends = [first.start, first.end, finish.length.start, finish.length.end]
        ends.sort(key=lambda end: end @ wall.axis)
        by_name[name] = replace(finish, length=RoundLength(ends[0], ends[-1], first.diameter))
    return list(by_name.values())


def is_thread(wall: Cylinder, size: str, length: float) -> bool:
    form = thread_form(size)
    return form.diameter == wall.diameter and 0 <= length - wall.length <= 2 * form.pitch + 2


def template(finish: Finish, hollow: bool, sign: str = "") -> str:
    """With <> for the measured diameter, after its `sign`."""
    remark = " ".join(finish.remark.replace("<>", "< >").split())
    return ", ".join(filter(None, (_size(finish, hollow, sign), remark)))


def _size(finish: Finish, hollow: bool, sign: str) -> str:
    if finish.thread:
        form = thread_form(finish.thread)
        pitch, minor = figure(form.pitch), figure(form.minor_diameter)
        if form.diameter - finish.length.diameter > TOUCH:
            return f"{sign}<>, TAP {form.size}-6H {figure(finish.length.length, 0)} DEEP"
        grade = "6H" if hollow else "6g"
        size = f"M<>x{pitch}-{grade}" if sign else f"{form.size}-{grade} (MAJOR <>)"
        return f"{size}, BORE Ø{minor} FIRST" if hollow else size
    own = finish.hole_class if hollow else finish.shaft_class
    with suppress(InputError):
        lower, upper = (f"{mm:+.3f}" if mm else "0" for mm in limits(finish.length.diameter, own))
        return f"{sign}<> {own} ({upper}/{lower})"
    return f"{sign}<> {own}".rstrip()


def _on_its_part(asked: Finish, item: Instance) -> Finish:
    """Refuses one that the drawing would lose, or would show wrongly."""
    finish, size = asked.seen_from(item), asked.length.diameter
    if not (wall := next(filter(finish.covers, round_faces(item.part)), None)):
        raise InputError(f"{item.path} has no diameter {size:g} where its finish is")
    if finish.thread:
        form = thread_form(finish.thread)
        tapped = form.minor_diameter - TOUCH < size <= form.diameter - 0.95 * form.pitch
        sound = abs(form.diameter - size) < TOUCH or (wall.hollow and tapped)
    elif own := finish.hole_class if wall.hollow else finish.shaft_class:
        sound = bool(re.match(ISO_286 if wall.hollow else ISO_286.lower(), own))
    else:
        sound = bool(finish.remark)
    if not sound:
        raise InputError(f"its class or thread does not suit diameter {size:g} of {item.path}")
    return finish


def _incidental(model: Model, joint: Joint) -> Iterator[Finish]:
    """Round faces that lie in each other must go together, whatever the joint says of them."""
    hardware = (item for item in model.hardware[joint] if item.part.role not in UNFITTED)
    for first, second in combinations([*(model[path] for path in joint.parts), *hardware], 2):
        bought = "buy" in (first.part.source, second.part.source)
        classes = ("", "") if bought else ("H11", "h11") if joint.weld(model) else ("H8", "h8")
        for finish in fits_between(first, second, *classes):
            yield replace(finish, remark=TO_SUIT * bought, weak=True)
