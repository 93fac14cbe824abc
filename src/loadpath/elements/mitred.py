"""A tube that changes direction, with a plate welded into each mitre."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from loadpath.base.vectors import Vector, unit, vector
from loadpath.catalog import profiles
from loadpath.elements.welded import Welded
from loadpath.model.assembly import Assembly
from loadpath.model.part import Part, place
from loadpath.stock.bars import bar_between
from loadpath.stock.plates import plate, rectangle


def mitred_tube(
    name: str,
    profile: str,
    points: Sequence[Vector],
    material: str,
    *,
    across: Vector,
    knee_plate: float,
    throat: float,
    start_cut: Vector | None = None,
    end_cut: Vector | None = None,
    colour: str = Part.colour,
) -> Assembly:
    """A tube that changes direction, as a weldment with a plate in each mitre.

    Members `length_1`, `length_2` ... through `points`, with `knee_1` ... between them. The points
    lie in one plane, and the profile's width lies `across` that plane.
    """
    section, corners = profiles.profile(profile), [vector(point) for point in points]
    runs = [unit(b - a) for a, b in pairwise(corners)]
    mitres = [unit(a + b) for a, b in pairwise(runs)]
    cuts = [start_cut, *mitres, end_cut]
    setbacks = [
        0,
        *(knee_plate / 2 / float(m @ run) for m, run in zip(mitres, runs, strict=False)),
        0,
    ]
    tube = Assembly()
    for i, run in enumerate(runs):
        length = bar_between(
            f"{name}_length_{i + 1}",
            profile,
            corners[i] + setbacks[i] * run,
            corners[i + 1] - setbacks[i + 1] * run,
            material,
            up=np.cross(run, across),
            start_cut=cuts[i],
            end_cut=cuts[i + 1],
            member=name,
            colour=colour,
        )
        tube.add(f"length_{i + 1}", *length)
    rim = 2 * (1.5 * throat + 4)
    for i, mitre in enumerate(mitres, start=1):
        outline = rectangle(
            round(section.width + rim), round(section.height / float(mitre @ runs[i]) + rim), 20
        )
        knee = plate(f"{name}_knee_{i}", outline, knee_plate, material, colour=colour)
        tube.add(f"knee_{i}", knee, place(corners[i] - mitre * knee_plate / 2, across, mitre))
        for side in (i, i + 1):
            tube.join(Welded(f"{name}_knee", (f"length_{side}", f"knee_{i}"), throat))
    return tube
