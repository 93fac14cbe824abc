"""The checks that every machine gets: valid solids, no overlaps, nothing in the air."""

from collections.abc import Iterator

from loadpath.base.term import assumed, measured
from loadpath.measure.interference import loose_parts, overlaps
from loadpath.measure.mass import mass_properties
from loadpath.model.assembly import Model
from loadpath.model.check import Check, first_few, judge, none_of

KERNEL_NOISE = 1.0  # mm3


def valid_solids(model: Model) -> Iterator[Check]:
    parts = dict.fromkeys(instance.part for instance in model)
    faulty = [p.name for p in parts if not (p.solid.isValid() and mass_properties(p).volume > 0)]
    yield none_of("geometry.valid", "Parts that are not a valid solid", faulty)


def no_overlaps(model: Model) -> Iterator[Check]:
    found = sorted(overlaps(list(model)), key=lambda pair: -round(pair[2]))
    clashes = [f"{a.path} and {b.path}" for a, b, volume in found if volume > KERNEL_NOISE]
    yield judge(
        "geometry.overlap",
        "Largest volume that two parts share",
        measured("V", max((volume for *_, volume in found), default=0), "mm3"),
        assumed("V_noise", KERNEL_NOISE, "mm3"),
        "mm3",
        where=first_few(clashes),
    )


def all_attached(model: Model) -> Iterator[Check]:
    loose = [instance.path for instance in loose_parts(list(model))]
    yield none_of("geometry.attached", "Parts that hang in the air", loose)
