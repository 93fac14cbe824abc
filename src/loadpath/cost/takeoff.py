"""The quantities of a machine that cost money, before any rate is applied."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from loadpath.base.errors import describe_fault
from loadpath.cost.blanks import blank_of
from loadpath.cost.features import drilled_holes, tooth_count
from loadpath.elements.welded import Welded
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
    """A part or a weld that cannot be measured is set aside, and the rest still counts."""
    items, unmeasured, welded = [], [], 0.0
    counts = Counter(instance.part for instance in model)
    for part in sorted(counts, key=lambda part: (part.source != "make", part.name)):
        try:
            items.append(_item(part, counts[part]))
        except Exception as error:
            unmeasured.append(Unpriced(part.name, counts[part], describe_fault(error)))
    for joint in model.joints:
        if isinstance(joint, Welded):
            try:
                welded += sum(run.length for run in joint.measure(model).runs)
            except Exception as error:
                unmeasured.append(Unpriced(f"weld {joint.name}", 1, describe_fault(error)))
    work = {"welding": welded / 1e3, "assembly": counts.total()}
    return Takeoff(tuple(items), work, tuple(unmeasured))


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
