"""A cylinder as an assembly of its barrel and its rod, between two pins."""

import numpy as np

from loadpath.base.errors import InputError
from loadpath.base.vectors import Vector, vector
from loadpath.elements.cylinder import Cylinder
from loadpath.model.assembly import Assembly
from loadpath.model.features import TOUCH
from loadpath.model.part import place
from loadpath.stock.cylinders import Eye, cylinder_parts


def cylinder(
    name: str,
    base: Vector,
    tip: Vector,
    axis: Vector,
    *,
    bore: float,
    rod: float,
    stroke: float,
    closed: float,
    pressure: float,
    eyes: tuple[Eye, Eye],
    parallel: bool = False,
    stops: bool = False,
) -> Assembly:
    """A pneumatic or hydraulic cylinder, as an assembly.

    A `barrel` at `base` and a `rod` at `tip`, for pins along `axis`, which you must add.
    """
    span = vector(tip) - vector(base)
    if not closed - TOUCH <= (length := float(np.linalg.norm(span))) <= closed + stroke + TOUCH:
        raise InputError(
            f"cylinder {name} reaches {closed:.0f} to {closed + stroke:.0f}, not {length:.0f}"
        )
    barrel, ram = cylinder_parts(name, bore, rod, stroke, closed, eyes)
    whole = Assembly()
    whole.add("barrel", barrel, place(base, span, axis))
    whole.add("rod", ram, place(tip, -span, axis))
    whole.join(Cylinder(name, ("barrel", "rod"), pressure, parallel, stops))
    return whole
