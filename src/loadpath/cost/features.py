"""The holes and the teeth of a part, from surfaces that the checks have already found."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from loadpath.measure.faces import FEWEST_FLANKS
from loadpath.measure.features import bores, round_faces, surfaces
from loadpath.model.features import TOUCH, Cylinder
from loadpath.model.part import Part

LARGEST_DRILL = 40.0  # mm; a larger hole is cut or bored
FEWEST_TEETH = 6


def drilled_holes(part: Part) -> list[Cylinder]:
    """In the part's own coordinates."""
    return [hole for hole in bores(part.unplaced) if hole.diameter <= LARGEST_DRILL]


def volume_of(holes: Iterable[Cylinder]) -> float:
    return sum(math.pi / 4 * hole.diameter**2 * hole.length for hole in holes)


def tooth_count(part: Part) -> int:
    """Of gears and splines about x. The tips of one ring are equal strips of one cylinder."""
    if (
        sum(item.normal is None and item.cylinder is None for item in surfaces(part))
        < FEWEST_FLANKS
    ):
        return 0
    rings: defaultdict[object, Counter[float]] = defaultdict(Counter)
    for strip in round_faces(part):
        start, end = strip.start.tolist(), strip.end.tolist()
        if math.hypot(*start[1:], *end[1:]) < TOUCH:
            span = frozenset((round(start[0], 2), round(end[0], 2)))
            rings[span, strip.hollow][round(strip.diameter, 2)] += 1
    counts = (max(strips.values()) for strips in rings.values())
    return sum(count for count in counts if count >= FEWEST_TEETH)
