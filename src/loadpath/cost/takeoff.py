"""The quantities of a machine that cost money, before any rate is applied."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache

from loadpath.base.errors import describe_fault, require, require_known
from loadpath.cost.blanks import blank_of
from loadpath.cost.features import drilled_holes, tooth_count
from loadpath.cost.rate import OPERATIONS
from loadpath.measure.mass import mass_properties
from loadpath.model.assembly import Model
from loadpath.model.part import Part


@dataclass(frozen=True)
class Item:
    """A distinct part. `mass` is what is paid for, and it and `work` are for one piece."""

    part: Part
    quantity: int
    mass: float
    blank: str
    work: dict[str, float]  # by operation, in its unit


@dataclass(frozen=True)
class Unpriced:
    name: str
    quantity: int
    reason: str


@dataclass(frozen=True)
class Takeoff:
    items: tuple[Item, ...]
    work: dict[str, float]  # what belongs to no one part
    unmeasured: tuple[Unpriced, ...]


@lru_cache(maxsize=1)
def takeoff(model: Model) -> Takeoff:
    """A part or a joint that cannot be measured is set aside, and the rest still counts."""
    items, unmeasured = [], []
    counts = Counter(instance.part for instance in model)
    for part in sorted(counts, key=lambda part: (part.source != "make", part.name)):
        try:
            items.append(_item(part, counts[part]))
        except Exception as error:
            unmeasured.append(Unpriced(part.name, counts[part], describe_fault(error)))
    work = defaultdict[str, float](float, assembly=counts.total())
    for joint in model.joints:
        try:
            for operation, quantity in joint.work(model).items():
                require_known("operation", OPERATIONS, operation)
                require(0 <= quantity < math.inf, operation, f"cannot be {quantity}")
                work[operation] += quantity
        except Exception as error:
            unmeasured.append(Unpriced(f"joint {joint.name}", 1, describe_fault(error)))
    return Takeoff(tuple(items), dict(work), tuple(unmeasured))


def _item(part: Part, quantity: int) -> Item:
    if part.source == "buy":
        return Item(part, quantity, mass_properties(part).mass, "", {})
    holes = drilled_holes(part)
    blank = blank_of(part, holes)
    work = {
        "setup": 1 / quantity,
        "cutting": blank.cut_length / 1e3,
        "sawing": blank.saw_cuts,
        "drilling": len(holes),
        "machining": blank.machined / 1e6,
        "teeth": tooth_count(part),
    }
    return Item(part, quantity, blank.volume * part.material.density, blank.description, work)
