"""Holes, bosses and radii off a part's axis: alike ones share a callout."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_uppercase

import numpy as np

from loadpath.base.vectors import Array, axes_along
from loadpath.drawing.finishes import template
from loadpath.drawing.forms import SQUARE, Wall, axis_index
from loadpath.drawing.lettering import TIMES, figure
from loadpath.drawing.marks import Arc
from loadpath.drawing.part_views import PartViews
from loadpath.drawing.view import CAMERAS, FRONT, SIDE, TOP, Remark, Round, seen
from loadpath.measure.features import material_along
from loadpath.model.features import TOUCH, Cylinder

LOOK_ALIKE = 1.5  # holes within this ratio cannot be told apart by eye


@dataclass(frozen=True, eq=False)
class _Group:
    key: int
    diameter: float
    template: str
    walls: list[Wall]

    @property
    def centres(self) -> list[Array]:
        return [wall.cylinder.start for wall in self.walls]


def dimension_holes(sheet: PartViews) -> list[tuple[str, str]]:
    """Gives the letter and the places of each group that could be taken for another."""
    alike: defaultdict[tuple[int, float, str], dict[complex, Wall]] = defaultdict(dict)
    arcs: defaultdict[tuple[int, float], dict[complex, Wall]] = defaultdict(dict)
    for wall in sheet.part.forms.walls:
        own, key = wall.cylinder, axis_index(wall.cylinder.axis)
        if wall.faces[0] in sheet.done:
            continue
        if key is None:
            _slanting(sheet, wall)
            continue
        place = complex(np.round(seen(CAMERAS[key], own.start), 3))
        if wall.whole or sheet.finishes(wall):
            alike[key, own.diameter, _template(sheet, wall, key)][place] = wall
            sheet.centre_lines(own.start, own.end, own.diameter / 2)
            if key == FRONT and sheet.part.sectioned and own.start[2] > 0:  # cut away
                sheet.views[key].marks.append(Arc(place, own.diameter / 2, "centre"))
        else:
            arcs[key, own.diameter][place] = wall
        sheet.done.update(wall.faces)
    for (key, diameter), walls in arcs.items():
        _radii(sheet, key, diameter / 2, list(walls.values()))
    groups = [_Group(*about, list(walls.values())) for about, walls in alike.items()]
    return list(_callouts(sheet, groups))


def _template(sheet: PartViews, wall: Wall, key: int) -> str:
    own = wall.cylinder
    size = " / ".join(template(f, own.hollow) for f in sheet.finishes(wall)) or "<>"
    size = size.replace("<>", "\0", 1).replace("<>", "").replace("\0", "<>")
    if not own.hollow:
        return f"{size} BOSS"
    first, comma, thread = size.partition(", ")
    return f"{first} {_depth(sheet, own, CAMERAS[key][2])}{comma}{thread}"


def _depth(sheet: PartViews, hole: Cylinder, to_reader: Array) -> str:
    """Probes just inside the wall, so that a counterbore's floor counts as a bottom."""
    shown, aside = sheet.part.shown, axes_along(to_reader)[1:].sum(axis=0) / math.sqrt(2)
    point = hole.centre + (hole.diameter / 2 - 0.05) * aside
    spans, half = np.reshape(material_along(shown, point, to_reader), (-1, 2)), hole.length / 2
    behind, before = spans[spans[:, 0] < 0, 1], spans[spans[:, 0] >= 0, 0]
    closed = [np.abs(np.abs(side) - half).min(initial=1) < 0.2 for side in (behind, before)]
    if any(closed):
        for flat in sheet.part.forms.flats:
            arms = flat.points - hole.centre
            inside = (
                np.linalg.norm(np.cross(arms, to_reader), axis=1).max() < hole.diameter / 2 + TOUCH
            )
            if inside and abs(np.abs(arms @ to_reader).max() - half) < TOUCH:
                sheet.done.add(flat.face)
        return f"{TIMES} {figure(hole.length)} DEEP{' FROM THE FAR SIDE' * (not closed[0])}"
    if len(behind) or len(before):
        return f"THRU {'FAR' if not len(behind) else 'INNER' if len(before) else 'NEAR'} WALL"
    return "THRU"


def _slanting(sheet: PartViews, wall: Wall) -> None:
    own = wall.cylinder
    keys = [key for key in (FRONT, SIDE, TOP) if abs(own.axis[key]) < SQUARE]
    if not (keys and wall.whole and own.hollow):
        return
    key, camera, middle = keys[0], CAMERAS[keys[0]], (sheet.low + sheet.high) / 2
    bottom, mouth = sorted((own.start, own.end), key=lambda end: round(math.dist(end, middle), 4))
    outward = (mouth - bottom) / own.length
    size = " / ".join(template(f, True, "Ø") for f in sheet.finishes(wall)) or "Ø<>"
    turn = figure(round(math.degrees(cmath.phase(seen(camera, outward))), 3) % 360)
    words = f"{size.replace('<>', figure(own.diameter))} {_depth(sheet, own, outward)}, AT {turn}°"
    sheet.views[key].beside.append(Remark(seen(camera, mouth), words))
    sheet.has_angles = True
    if not (sheet.part.turned and key == SIDE and abs(np.cross(mouth, outward)[0]) < TOUCH):
        sheet.locate(key, mouth)
    sheet.ordinate(TOP if key == FRONT else FRONT, key, mouth)
    sheet.centre_lines(bottom, mouth, 0)
    sheet.done.update(wall.faces)


def _radii(sheet: PartViews, key: int, radius: float, walls: list[Wall]) -> None:
    camera = CAMERAS[key]
    for wall in walls:
        if not _is_fillet(sheet, wall):
            sheet.locate(key, wall.cylinder.start)
    last = max(walls, key=lambda wall: tuple((camera[:2] @ wall.on).round(3)))
    centre = seen(camera, last.cylinder.start)
    toward = (seen(camera, last.on) - centre) / radius
    sheet.views[key].beside.append(
        Round(centre, radius, "radius", _count(len(walls)) + "<>", toward)
    )


def _is_fillet(sheet: PartViews, wall: Wall) -> bool:
    """Whether two flats that it runs into at a tangent fix its place."""
    own, edges = wall.cylinder, {edge for face in wall.faces for edge in face.Edges()}
    normals = [
        flat.normal
        for flat in sheet.part.forms.flats
        if abs(flat.normal @ own.axis) < SQUARE
        and abs(abs((flat.points[0] - own.start) @ flat.normal) - own.diameter / 2) < TOUCH
        and edges & set(flat.face.Edges())
    ]
    return any(abs(normal @ normals[0]) < 1 - SQUARE for normal in normals)


def _count(count: int) -> str:
    return f"{count}{TIMES} " if count > 1 else ""


def _callouts(sheet: PartViews, groups: list[_Group]) -> Iterator[tuple[str, str]]:
    letters = (a + b for a in ("", *ascii_uppercase) for b in ascii_uppercase)
    for group in groups:
        view, camera = sheet.views[group.key], CAMERAS[group.key]
        places = np.array([seen(camera, centre) for centre in group.centres])
        words = _count(len(places)) + group.template
        if turns := _on_a_circle(sheet, group.key, places):
            radius = float(np.abs(places).mean())
            view.marks.append(Arc(0, radius, "centre"))
            what = f"{_count(len(places))}Ø{figure(group.diameter)}"
            view.beside.append(Round(0, radius, "diameter", f"<> FOR {what} AT {turns}"))
            sheet.has_angles = True
        else:
            for centre in group.centres:
                sheet.locate(group.key, centre)
            if any(_confusable(group, other) for other in groups):
                letter = next(letters, "")
                words = f"{letter}: {words}"
                arms = sorted((abs(p.real), abs(p.imag)) for p in np.round(places - view.datum, 4))
                if group.key == SIDE and sheet.part.turned:
                    arms = sorted((p.real, p.imag) for p in np.round(places, 4))
                yield letter, "  ".join(f"({figure(x)}; {figure(y)})" for x, y in arms)
        last = max(group.walls, key=lambda wall: tuple((camera[:2] @ wall.cylinder.start).round(3)))
        middle, radius = seen(camera, last.cylinder.start), group.diameter / 2
        toward = None if last.whole else (seen(camera, last.on) - middle) / radius
        view.beside.append(Round(middle, radius, "diameter", words, toward))


def _confusable(group: _Group, other: _Group) -> bool:
    if other is group or other.key != group.key or len(group.centres) == len(other.centres) == 1:
        return False
    return 1 / LOOK_ALIKE < group.diameter / other.diameter < LOOK_ALIKE


def _on_a_circle(sheet: PartViews, key: int, places: np.ndarray) -> str:
    """Their angles in words, if a pitch circle of a round size gives their places exactly."""
    radii, turns = np.abs(places), np.sort(np.angle(places, deg=True).round(4) % 360)
    if not (sheet.part.turned and key == SIDE and len(places) > 1 and np.ptp(radii) < TOUCH / 2):
        return ""
    if abs(2 * radii[0] - round(2 * radii[0], 1)) > 1e-3:
        return ""
    if len(places) > 2 and np.ptp(np.diff(turns, append=turns[0] + 360)) < 1e-3:
        return f"{figure(turns[0])}°, EQUALLY SPACED"
    return ", ".join(f"{figure(turn)}°" for turn in turns) if len(places) <= 8 else ""
