"""Parts whose own strength is not calculated: bought ones, and those that take no load."""

import math
from collections.abc import Iterator

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.elements.mounted import Carried, Mount, Mounted
from loadpath.model.check import Note
from loadpath.solve.structure import FrameSolution


def mount(frame: FrameSolution, joint: Mounted, shape: Mount, safety: float) -> Iterator[Note]:
    """Mounts of one name get one rating, so that their parts can be swapped."""
    if joint.rated:
        return
    alike = [other for other in frame.joints if other.name == joint.name]
    wrenches = np.concatenate([frame.joint_forces(other)[:, 0] for other in alike])
    force, moment = (np.linalg.norm(part, axis=1).max() for part in np.hsplit(wrenches, 2))
    for subject, size, text in (
        (
            "force",
            force,
            f"a working load of at least {math.ceil(force / 1e3)} kN; its strength is assumed",
        ),
        ("moment", moment, f"a moment of at least {math.ceil(moment / 1e5) / 10:g} kNm"),
    ):
        text = f"{joint.name}: buy one rated for {text}"
        yield Note("requirement", text, (joint.parts[1],), f"{joint.name} {subject}", size)


def carried(frame: FrameSolution, joint: Carried, shape: Mount, safety: float) -> Iterator[Note]:
    path = joint.parts[1]
    if any(
        item.part == path for case in frame.load_cases for item in (*case.supports, *case.loads)
    ):
        raise CheckError(f"{path} is carried, so it can take no load or support")
    yield from ()
