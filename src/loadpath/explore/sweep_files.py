"""A sweep's table and its plot."""

import io
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from loadpath.base.sheet import as_text, csv_bytes
from loadpath.explore.trial import Outcome
from loadpath.report.numbers import setting

Row = tuple[Mapping[str, Any], Outcome]
HEADINGS = (
    "status,mass_kg,cost,worst_check,worst_utilisation,loaded_check,loaded_utilisation,"
    "failed_checks,message"
)
MOST_LABELS = 30
shown = partial(setting, between="; ", digits=12)


def table(rows: Sequence[Row]) -> bytes:
    lines: list[Sequence[object]] = [[*rows[0][0], *HEADINGS.split(",")]]
    for values, outcome in rows:
        worst, uses = next(iter(outcome.utilisations), ""), outcome.utilisations
        given = (shown(v) if isinstance(v, float) else as_text(shown(v)) for v in values.values())
        cells = outcome.status, outcome.mass, outcome.cost, worst, uses.get(worst), outcome.loaded
        rest = uses.get(outcome.loaded), " ".join(outcome.failed), outcome.message
        lines.append([*given, *map(as_text, (*cells, *rest))])
    return csv_bytes(lines)


def plot(title: str, rows: Sequence[Row]) -> bytes:
    from matplotlib.figure import Figure  # slow to import

    figure = Figure(figsize=(8, 5.5), dpi=130, layout="constrained")
    axes, drawn = figure.subplots(), 0
    for status, marker, colour in (("pass", "o", "#1b7f3b"), ("fail", "x", "#c62828")):
        points = [
            (use, outcome.mass, ", ".join(map(shown, values.values())))
            for values, outcome in rows
            if outcome.status == status and outcome.mass and (use := _worst(outcome)) is not None
        ]
        uses, masses = ([point[i] for point in points] for i in (0, 1))
        axes.scatter(uses, masses, marker=marker, color=colour, label=f"{len(points)} {status}")
        for use, mass, label in points if len(rows) <= MOST_LABELS else ():
            beside: dict[str, Any] = {"textcoords": "offset points", "fontsize": 7}
            axes.annotate(label, (use, mass), (4, 4), parse_math=False, **beside)
        drawn += len(points)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.margins(0.12)
    axes.set_xlabel("Worst utilisation (for a pass, of the checks that have a load case)")
    axes.set_ylabel("Mass, kg")
    axes.set_title(title, parse_math=False)
    axes.grid(alpha=0.3)
    axes.legend(title=f"{len(rows) - drawn} not drawn" if drawn < len(rows) else None)
    file = io.BytesIO()
    figure.savefig(file, format="png", metadata={"Software": "loadpath"})
    return file.getvalue()


def _worst(outcome: Outcome) -> float | None:
    """Limits of size sit near 1 by design, and would hide how a pass carries its load."""
    if outcome.status == "pass" and outcome.loaded:
        return outcome.utilisations[outcome.loaded]
    return next(iter(outcome.utilisations.values()))
