"""On a weldment's sheet: where each part goes, and each weld's runs and symbol."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from loadpath.drawing.facts import Facts
from loadpath.drawing.lettering import TIMES, figure
from loadpath.drawing.marks import Line
from loadpath.drawing.page import PICTORIAL
from loadpath.drawing.panels import Panel, table
from loadpath.drawing.subassembly_views import SubassemblyViews
from loadpath.drawing.tree import Subassembly
from loadpath.drawing.view import CAMERAS, FRONT, SIDE, WeldSymbol, seen
from loadpath.measure.features import exact_bounds
from loadpath.model.features import Seam
from loadpath.model.finishes import Weld


def position_parts(unit: Subassembly, sheet: SubassemblyViews, facts: Facts) -> list[Panel]:
    """Ordinates go to the near side of each part, and the table has both sides."""
    rows = []
    for own, leaf in zip(unit.leaves, sheet.leaves, strict=True):
        low, high = exact_bounds(leaf.solid)
        for axis, key in enumerate((FRONT, FRONT, SIDE)):
            view = sheet.views[key]
            if low[axis] > sheet.low[axis] + 0.05:
                (view.ys if axis == 1 else view.xs).append(seen(CAMERAS[key], low))
        rows.append(
            (facts.items[own.part], *np.round([low - sheet.low, high - sheet.low], 3).T.ravel())
        )
    spans = (
        [item, *(f"{figure(a, 1)} to {figure(b, 1)}" for a, b in np.reshape(ends, (3, 2)))]
        for item, *ends in sorted(rows)
    )
    headings = "From the left (front view)", "From below", "From the back (side view)"
    return table({"Item": 15, **dict.fromkeys(headings, 55)}, spans)


def show_welds(unit: Subassembly, sheet: SubassemblyViews, facts: Facts) -> list[Panel]:
    """Welds that are alike share a number and a symbol."""
    alike = defaultdict(list)
    for place, weld in enumerate(unit.welds, start=1):
        runs = [Seam(run.points @ sheet.turn.T) for run in weld.runs]
        items = " to ".join(str(facts.items[facts.model[path].part]) for path in weld.parts)
        alike[items, weld.throat, _lengths(runs)].append((place, weld, runs))
    every = [run for welds in alike.values() for *_, runs in welds for run in runs]
    edges = np.vstack([np.stack([run.points[:-1], run.points[1:]], axis=1) for run in every])
    for key, camera in sheet.cameras.items():
        shown = sheet.sights[key].visible(edges @ camera.T)
        sheet.views[key].marks += (Line(points, "weld") for points in shown)
    rows = []
    for number, ((items, throat, lengths), welds) in enumerate(alike.items(), start=1):
        _symbol(sheet, welds[0][1], [runs for *_, runs in welds], f"S{number}")
        order = ", ".join(str(place) for place, *_ in welds)
        rows.append([f"S{number}", len(welds), items, figure(throat), lengths, order])
    columns = {"Weld": 13, "Places": 15, "Items": 24, "Throat": 15, "Runs at each place": 83}
    return table({**columns, "Sequence": 30}, rows)


def _lengths(runs: list[Seam]) -> str:
    counts = Counter(f"{run.length:.0f}{' all round' * run.closed}" for run in runs)
    return ", ".join(f"{n}{TIMES} {text}" if n > 1 else text for text, n in sorted(counts.items()))


def _symbol(sheet: SubassemblyViews, weld: Weld, places: list[list[Seam]], name: str) -> None:
    runs, every = places[0], [run for runs in places for run in runs]
    points = np.array(
        [
            run.between(share * run.length, run.length).points[0]
            for run in every
            for share in (0.5, 0.3, 0.7, 0.1, 0.9)
        ]
    )
    key, point = next(_showing(sheet, points), (PICTORIAL, points[0]))
    all_round = all(run.closed for run in runs)
    lengths = {round(run.length) for run in runs}
    extent = f"{len(runs)}{TIMES}{min(lengths)}" if len(lengths) == 1 and not all_round else ""
    tail = f"{name}, {len(places)}{TIMES}" if len(places) > 1 else name
    at = seen(sheet.cameras[key], point)
    sheet.views[key].beside.append(
        WeldSymbol(at, f"a{figure(weld.throat)}", extent, all_round, tail)
    )


def _showing(sheet: SubassemblyViews, points: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    for key, camera in sheet.cameras.items():
        yield from ((key, point) for point in points[sheet.sights[key].shows(points @ camera.T)])
