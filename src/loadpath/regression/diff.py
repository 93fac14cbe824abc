"""How two records differ, in words. Differences within the kernel's noise are none."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from loadpath.regression.record import Record
from loadpath.report.numbers import setting

SHARE = 1e-6  # of a volume, or of the largest moment of inertia
MASS_SHARE = 2e-4  # masses have five figures
CENTRE = 1e-4  # mm
LENGTH = 0.005  # mm
UTILISATION = 0.002
FE_SHARE = 0.05  # another computer may mesh differently
MOST_SHOWN = 4  # of one part's holes, and of its places

Point = Sequence[float]
Figures = dict[str, Any]


def differences(old: Record, new: Record) -> list[str]:
    """No lines if nothing differs. Parts are compared only if both records have them."""
    sections = {
        "Machine": _machine(old, new),
        "Parameters": _by_name(old["parameters"], new["parameters"], _parameter, setting),
        "Parts": _by_name(old["parts"], new["parts"], _part, _part_in_short)
        if "parts" in old and "parts" in new
        else (),
        "Checks": _checks(old["checks"], new["checks"]),
    }
    lines = []
    for title, changes in sections.items():
        if indented := [f"  {line}" for line in changes]:
            lines += [title, *indented]
    return lines


def _machine(old: Record, new: Record) -> Iterator[str]:
    for key in ("machine", "variant"):
        if old[key] != new[key]:
            yield f"{key} {old[key]} -> {new[key]}"
    if old["passed"] != new["passed"]:
        yield "passed -> REFUSED" if old["passed"] else "refused -> passed"
    yield from _amount("mass", old["mass_kg"], new["mass_kg"], "kg", MASS_SHARE)


def _by_name(
    old: Figures,
    new: Figures,
    compare: Callable[[Any, Any], Iterator[str]],
    in_short: Callable[[Any], str],
) -> Iterator[str]:
    for name in sorted(old | new):
        if name not in new:
            yield f"{name}: removed ({in_short(old[name])})"
        elif name not in old:
            yield f"{name}: added ({in_short(new[name])})"
        else:
            yield from (f"{name}: {change}" for change in compare(old[name], new[name]))


def _parameter(old: object, new: object) -> Iterator[str]:
    if old != new:
        yield f"{setting(old)} -> {setting(new)}"


def _part_in_short(part: Figures) -> str:
    return f"{len(part['places'])} of {part['mass_kg']:g} kg"


def _part(old: Figures, new: Figures) -> Iterator[str]:
    if old["material"] != new["material"]:
        yield f"material {old['material']} -> {new['material']}"
    if math.dist(old["size_mm"], new["size_mm"]) > LENGTH:
        before, after = (" x ".join(map(setting, part["size_mm"])) for part in (old, new))
        yield f"size {before} -> {after} mm"
    yield from _amount("mass", old["mass_kg"], new["mass_kg"], "kg", MASS_SHARE)
    yield from _amount("volume", old["volume_mm3"], new["volume_mm3"], "mm3", SHARE)
    if (shift := math.dist(old["centre_mm"], new["centre_mm"])) > CENTRE:
        yield f"centre moved {shift:.3g} mm within the part, to {_point(new['centre_mm'])}"
    change = max(abs(a - b) for a, b in zip(old["inertia_mm5"], new["inertia_mm5"], strict=True))
    if change > SHARE * (largest := max(map(abs, old["inertia_mm5"]))):
        yield f"inertia changed by {_percent(change / (largest or change))} %"
    yield from _at_most(list(_holes(old["holes"], new["holes"])), "holes")
    if len(old["places"]) != len(new["places"]):
        yield f"quantity {len(old['places'])} -> {len(new['places'])}"
    else:  # a centre that moves within the part takes its places along
        moves = _pairs(old["places"], new["places"], LENGTH + shift)[0]
        yield from _at_most([_place(a, b, LENGTH + shift) for a, b in moves], "places")


def _place(old: Point, new: Point, noise: float) -> str:
    """Each is a centre, and the directions of the part's x and z."""
    if math.dist(old[:3], new[:3]) > noise:
        return f"{_move(old, new)} in the machine"
    before, after = (f"x along {_point(p[3:])} and z along {_point(p[6:])}" for p in (old, new))
    return f"turned at {_point(new)} in the machine: {before} -> {after}"


def _holes(old: list[Point], new: list[Point]) -> Iterator[str]:
    """Each is a centre and a diameter."""
    pairs, gone, added = _pairs(old, new, LENGTH)
    for a, b in pairs:
        if abs(a[3] - b[3]) > LENGTH / 2:
            yield f"hole of {a[3]:g} at {_point(a)} is now of {b[3]:g} at {_point(b)}"
        else:
            yield f"hole of {a[3]:g} {_move(a, b)}"
    yield from (f"hole of {a[3]:g} at {_point(a)} removed" for a in gone)
    yield from (f"hole of {b[3]:g} at {_point(b)} added" for b in added)


def _pairs(
    old: list[Point], new: list[Point], noise: float
) -> tuple[list[tuple[Point, Point]], list[Point], list[Point]]:
    """Of the points that have no twin: the nearest pairs, and the old and new that are left."""
    gone, added = [], list(new)
    for point in old:
        if twin := next((other for other in added if math.dist(point, other) <= noise), None):
            added.remove(twin)
        else:
            gone.append(point)
    pairs = []
    for _, a, b in sorted((math.dist(a, b), a, b) for a in gone for b in added):
        if a in gone and b in added:
            pairs.append((a, b))
            gone.remove(a)
            added.remove(b)
    return sorted(pairs), gone, added


def _checks(old: Figures, new: Figures) -> list[str]:
    """Those that no longer pass come first."""
    faults = {id for id, check in new.items() if check["status"] != "pass"}
    lines: list[str] = []
    for ids in (faults, (old.keys() | new.keys()) - faults):
        before, after = ({id: side[id] for id in ids & side.keys()} for side in (old, new))
        lines += _by_name(before, after, _check, _check_in_short)
    return lines


def _check(old: Figures, new: Figures) -> Iterator[str]:
    before, after = old["utilisation"] or 0, new["utilisation"] or 0
    noise = max(UTILISATION, before * (FE_SHARE if new.get("fe") else UTILISATION))
    if old["status"] != new["status"] or abs(after - before) > noise:
        yield f"{_check_in_short(old)} -> {_check_in_short(new)}"


def _check_in_short(check: Figures) -> str:
    use = "" if check["utilisation"] is None else f"{check['utilisation']:.3f} "
    return use + ("pass" if check["status"] == "pass" else str(check["status"]).upper())


def _amount(
    what: str, old: float | None, new: float | None, unit: str, share: float
) -> Iterator[str]:
    if old and new and abs(new - old) > share * abs(old):
        sign = "+" if new > old else "-"
        yield f"{what} {old:.7g} -> {new:.7g} {unit} ({sign}{_percent(abs(new / old - 1))} %)"


def _percent(share: float) -> str:
    return f"{float(f'{100 * share:.2g}'):g}"


def _move(old: Point, new: Point) -> str:
    return f"moved {math.dist(old[:3], new[:3]):.4g} mm from {_point(old)} to {_point(new)}"


def _point(point: Point) -> str:
    return f"({', '.join(setting(round(x, 3) + 0.0) for x in point[:3])})"


def _at_most(lines: list[str], what: str) -> list[str]:
    more = len(lines) - MOST_SHOWN
    return lines if more < 2 else [*lines[:MOST_SHOWN], f"and {more} more {what}"]
