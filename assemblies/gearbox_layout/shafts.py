"""The two shafts, stepped to suit what sits on them, so that everything slides on from an end."""

from itertools import pairwise

from assemblies.gearbox_layout.stack import Stack
from loadpath import Part, stock
from loadpath.gears import Teeth

STEEL = "42CrMo4"
COLOUR = "#d5d9dc"
FILLET = 0.5
CHAMFER = 0.5
RUN_OUT = 4.0  # the groove between a spline and a larger seat
STEP_SHORT = 3.0  # a step ends this far from the next seat, under a spacer
GROOVE_UNDERSIZE = 1.1  # at the least, on a spline's root diameter
FILLET_MARGIN = 0.4  # tenths of a mm, under that root


def shaft(
    name: str, stack: Stack, ends: tuple[float, float], raised: dict[float, Teeth | float]
) -> Part:
    """From the first of the `ends`. `raised` has splines and collars, by their seats' starts."""
    seats, tops = stack.in_order(), []  # each step's diameter and end
    for before, seat in pairwise(seats):
        own, earlier = raised.get(seat.start), raised.get(before.start)
        if isinstance(earlier, Teeth) and seat.bore > before.bore:
            tops.append((_groove(earlier), before.end + RUN_OUT))
        if isinstance(own, Teeth) and before.bore > seat.bore:
            tops += [(before.bore, seat.start - RUN_OUT), (_groove(own), seat.start)]
        elif own:
            tops.append((before.bore, seat.start))
        elif not earlier and seat.bore != before.bore:
            tops.append((before.bore, seat.start - STEP_SHORT))
        if own:
            tops.append((own.tip_diameter if isinstance(own, Teeth) else own, seat.end))
    tops.append((seats[-1].bore, ends[1]))
    roots = {t.tip_diameter: t.root or 0 for t in raised.values() if isinstance(t, Teeth)}
    steps = []
    for i, (diameter, end) in enumerate(tops):
        # A fillet must stay under the root of a spline beside it.
        beside = [roots[d] for d, _ in tops[max(i - 1, 0) : i + 2] if d in roots and d > diameter]
        fillet = min([FILLET, *(_fillet_under(root, diameter) for root in beside)])
        length = round(end - (tops[i - 1][1] if i else ends[0]), 6)
        steps.append(stock.Step(diameter, length, fillet, CHAMFER * (diameter not in roots)))
    part = stock.shaft(name, steps, STEEL, colour=COLOUR)
    for teeth in dict.fromkeys(item for item in raised.values() if isinstance(item, Teeth)):
        part = stock.with_teeth(part, teeth)
    return part


def _fillet_under(root: float, diameter: float) -> float:
    """Half their difference, rounded down to a tenth."""
    tenths = 5 * (root - diameter)
    return int(tenths - FILLET_MARGIN) / 10


def _groove(spline: Teeth) -> float:
    """Its diameter, rounded down to a tenth."""
    return int(10 * ((spline.root or 0) - GROOVE_UNDERSIZE)) / 10
