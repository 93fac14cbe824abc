"""The diagrams of one member as SVG. A plotting library would take seconds over dozens of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.base.vectors import Array
from loadpath.report.blocks import Plot
from loadpath.report.numbers import figure

WIDTH, HEIGHT = 200, 62  # of a panel
LEFT, ABOVE, BELOW = 50, 24, 30  # room for labels
NOISE = 1e-5  # of the member's largest load, or of its largest movement
LEAST_FORCE, LEAST_MOVEMENT = 1e-3, 1e-6  # N, mm

# Row by row: the quantity's place in a trace, its name, its symbol and its index.
PANELS = (
    (2, "Shear", "V", "z"),
    (1, "Shear", "V", "y"),
    (0, "Axial force", "N", ""),
    (4, "Moment", "M", "y"),
    (5, "Moment", "M", "z"),
    (3, "Torque", "T", ""),
    (8, "Deflection", "u", "z"),
    (7, "Deflection", "u", "y"),
    (6, "Axial shift", "u", "x"),
)


@dataclass(frozen=True, eq=False)
class Trace:
    """One load case. The rows are N, V_y, V_z, T, M_y, M_z, u_x, u_y and u_z, in N and mm."""

    case: str
    xs: Array
    values: Array


def member_plot(name: str, traces: Sequence[Trace], shown: int) -> Plot:
    xs, values = _on_one_grid(traces)
    across = WIDTH * (xs - xs[0]) / (xs[-1] - xs[0])
    panels, by_panel = [], []
    for i, (row, title, letter, index) in enumerate(PANELS):
        own, unit = _in_handy_unit(values[:, row], row)
        low, high = min(own.min(), 0), max(own.max(), 0)
        scale = HEIGHT / (high - low) if high > low else 0
        zero = high * scale if scale else HEIGHT / 2
        down = zero - own * scale
        top, bottom, *lines = _paths(across, np.array([down.min(axis=0), down.max(axis=0), *down]))
        ranges = [_range(case, high - low) for case in own]
        by_panel.append([(f"M{' '.join(a)}", b) for a, b in zip(lines, ranges, strict=True)])
        path, label = by_panel[-1][shown]
        left, above = LEFT + i % 3 * (LEFT + WIDTH), ABOVE + i // 3 * (ABOVE + HEIGHT)
        panels += [
            f'<g transform="translate({left} {above})">',
            f'<path d="M{" ".join([*top, *bottom[::-1]])}Z" fill="#d9e5f0"/>',
            *_axes(xs, low, high, zero, labelled=i >= len(PANELS) - 3),
            f'<path class="curve" d="{path}" fill="none" stroke="#1d4f7c" stroke-width="1.4" '
            'stroke-linejoin="round"/>',
            f'<text y="-6">{title} <tspan font-style="italic">{letter}</tspan>'
            f'<tspan font-size="8" baseline-shift="-2">{index}</tspan>, {unit}</text>',
            f'<text class="range" x="{WIDTH}" y="-6" text-anchor="end" fill="#1d4f7c">'
            f"{label}</text>",
            "</g>",
        ]
    size = f"{3 * (LEFT + WIDTH) + 12} {3 * (ABOVE + HEIGHT) + BELOW}"
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size}" font-size="10.5" '
        f'font-family="Libertinus Serif">{"".join(panels)}</svg>'
    )
    cases = [(trace.case, [panel[i] for panel in by_panel]) for i, trace in enumerate(traces)]
    return Plot(svg, f"Forces and deflection along {name}", cases, shown)


def _on_one_grid(traces: Sequence[Trace]) -> tuple[Array, Array]:
    """Poses move the joints along a member. Past its last load a case keeps its last value."""
    xs = np.unique(np.concatenate([trace.xs for trace in traces]))
    values = np.array([[np.interp(xs, trace.xs, row) for row in trace.values] for trace in traces])
    levers = np.repeat([1, np.ptp(xs)], 3)[:, None]
    loads, movements = values[:, :6], values[:, 6:]
    least = max(NOISE * np.abs(loads / levers).max(), LEAST_FORCE)
    # Whole curves only: flattening a part of one would draw a kink that is not there.
    loads[np.abs(loads / levers).max(axis=2) < least] = 0
    least = max(NOISE * np.abs(movements).max(), LEAST_MOVEMENT)
    movements[np.abs(movements).max(axis=2) < least] = 0
    return xs, values


def _in_handy_unit(values: Array, row: int) -> tuple[Array, str]:
    if row >= 6:
        return (values, "mm") if np.abs(values).max() >= 0.01 else (values * 1000, "µm")
    values, unit = (values, "N") if row < 3 else (values / 1000, "Nm")
    return (values / 1000, f"k{unit}") if np.abs(values).max() >= 1000 else (values, unit)


def _paths(across: Array, lines: Array) -> list[list[str]]:
    """The points of each line, less those that could not be seen."""
    points = np.stack(np.broadcast_arrays(across, lines), axis=2).round(2)
    simple = shapely.simplify(shapely.linestrings(points), 0.1, preserve_topology=False)
    kept = ((shapely.get_coordinates(line).round(1) + 0.0).tolist() for line in simple)
    return [[f"{x:g},{y:g}" for x, y in line] for line in kept]


def _range(values: Array, span: float) -> str:
    """To the same decimal at both ends, so that what is next to nothing reads as 0."""
    decimals = 2 - math.floor(math.log10(max(np.abs(values).max(), span / 100) or 1))
    ends = (_signed(round(float(end), decimals)) for end in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends))


def _signed(value: float) -> str:
    return figure(float(f"{value:.3g}") + 0.0).replace("-", "\N{MINUS SIGN}")


def _axes(xs: Array, low: float, high: float, zero: float, labelled: bool) -> Iterator[str]:
    length = xs[-1] - xs[0]
    decade = 10 ** math.floor(math.log10(length / 5))
    step = next(n * decade for n in (1, 2, 5, 10) if 5 * n * decade >= length)
    marks = step * np.arange(math.ceil(xs[0] / step - 0.01), xs[-1] / step + 0.01)
    places = (WIDTH * (marks - xs[0]) / length).round(1) + 0.0
    grid = "".join(f"M{x:g},0v{HEIGHT}" for x in places)
    yield (
        f'<path d="M0,0h{WIDTH}v{HEIGHT}H0Z{grid}" fill="none" stroke="#b9c0c5" stroke-width=".4"/>'
    )
    yield f'<path d="M0,{zero:.1f}h{WIDTH}" stroke="#1d2327" stroke-width=".6"/>'
    yield '<g fill="#5b666d" font-size="9.5" text-anchor="end">'
    for value, y in ((high, 7), (low, HEIGHT)) if high > low else ():
        shown = value if abs(value) > (high - low) / 1000 else 0
        yield f'<text x="-3" y="{y}">{_signed(shown)}</text>'
    if labelled:
        for mark, x in zip(marks, places, strict=True):
            yield f'<text x="{x:g}" y="{HEIGHT + 12}" text-anchor="middle">{mark + 0.0:g}</text>'
        yield f'<text x="{WIDTH / 2:g}" y="{HEIGHT + 24}" text-anchor="middle">x, mm</text>'
    yield "</g>"
