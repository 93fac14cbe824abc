"""An animation as SVG, turned by the report's style sheet with no script."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.base.vectors import Array
from loadpath.model.animation import Animation, Wheel

MARGIN = 1.02


def animation_svg(animation: Animation) -> str:
    """Holds only numbers and the parts' colours, which are checked to be #rrggbb."""
    boxes = np.array(
        [np.add(wheel.centre, s * _reach(wheel)) for wheel in animation.wheels for s in (-1, 1)]
    )
    (left, bottom), (right, top) = boxes.min(axis=0), boxes.max(axis=0)
    view = f"{left:.0f} {-top:.0f} {right - left:.0f} {top - bottom:.0f}"
    body = "".join(_groups(animation.wheels, np.zeros(2), animation.slowed))
    return f'<svg viewBox="{view}" role="img"><g transform="scale(1 -1)">{body}</g></svg>'


def _reach(wheel: Wheel) -> float:
    own = max(float(np.hypot(*wheel.outline.T).max()), wheel.rim)
    riders = (math.dist(wheel.centre, rider.centre) + _reach(rider) for rider in wheel.riders)
    return MARGIN * max([own, *riders])


def _groups(wheels: Sequence[Wheel], origin: Array, slowed: float) -> Iterator[str]:
    for wheel in wheels:
        x, y = np.subtract(wheel.centre, origin).round(2) + 0.0
        turning = ""
        if abs(wheel.rpm) > 1e-6:
            way = "normal" if wheel.rpm > 0 else "reverse"
            period = 60 * slowed / abs(wheel.rpm)
            turning = f' style="animation: turn {period:.4f}s linear infinite {way}"'
        yield f'<g transform="translate({x:g} {y:g})"><g{turning}>'
        yield from _groups(wheel.riders, np.array(wheel.centre), slowed)
        yield from _shape(wheel)
        yield "</g></g>"


def _shape(wheel: Wheel) -> Iterator[str]:
    turns = np.exp(1j * math.tau * np.arange(wheel.repeats) / wheel.repeats)
    points = np.outer(turns, wheel.outline @ (1, 1j)).ravel().round(2) + 0.0
    path = "M" + " ".join(f"{point.real:g} {point.imag:g}" for point in points) + "Z"
    if wheel.repeats == 1:
        yield f'<path class="arms" stroke="{wheel.colour}" d="{path}"/>'
        return
    if rim := round(wheel.rim, 1):
        path += f"M{rim:g} 0A{rim:g} {rim:g} 0 1 0 {-rim:g} 0A{rim:g} {rim:g} 0 1 0 {rim:g} 0Z"
    yield f'<path fill="{wheel.colour}" d="{path}"/>'
    radii = np.abs(points)
    root = radii.max() if rim > radii.max() else radii.min()
    yield f'<circle cx="{(root + rim) / 2:.1f}" r="{min(abs(root - rim) / 3, root / 15):.1f}"/>'
