"""The three views of a part, with a dimension for each of its faces."""

from collections.abc import Iterable
from dataclasses import replace

import cadquery as cq
import numpy as np

from loadpath.base.vectors import Array
from loadpath.catalog.profiles import Profile
from loadpath.drawing.finishes import finishes_of
from loadpath.drawing.forms import SQUARE, Flat, Wall, axis_index
from loadpath.drawing.layout import LaidPart
from loadpath.drawing.marks import Box, line
from loadpath.drawing.view import CAMERAS, FRONT, SIDE, TOP, View, seen
from loadpath.model.features import TOUCH
from loadpath.model.finishes import Finish


class PartViews:
    """Collects the dimensions, and keeps account of the faces that have none."""

    def __init__(self, part: LaidPart, asked: list[Finish]) -> None:
        self.part = part
        self.low, self.high = part.bounds
        self.datum = self.low * (1, 0, 0) if part.turned else self.low
        self.views = {
            key: View(
                Box.around(seen(camera, corner) for corner in part.bounds),
                seen(camera, self.datum),
            )
            for key, camera in CAMERAS.items()
        }
        self.levels: tuple[list[float], ...] = ([], [], [])  # that have an ordinate, by axis
        self.done: set[cq.Face] = set()
        self.has_angles = False
        self._asked = [finish.seen_from(part.shown, to_world=True) for finish in asked]
        self._centre_lines: set[object] = set()

    def finishes(self, wall: Wall) -> list[Finish]:
        return finishes_of(wall.cylinder, self._asked, self.part.part)

    def has_level(self, axis: int, value: float) -> bool:
        known = self.low[axis], self.high[axis], self.datum[axis], *self.levels[axis]
        return bool(np.abs(np.array(known) - value).min() < TOUCH / 2)

    def ordinate(self, key: int, axis: int, point: Array) -> None:
        """The overall sizes give the far faces, unless the datum is an axis."""
        ends = (self.low[axis], self.high[axis]) if self.datum[axis] == self.low[axis] else ()
        if all(abs(point[axis] - end) > TOUCH / 2 for end in ends):
            view = self.views[key]
            (view.xs if CAMERAS[key][0, axis] else view.ys).append(seen(CAMERAS[key], point))
            self.levels[axis].append(point[axis])

    def locate(self, key: int, point: Array) -> None:
        for axis in range(3):
            if axis != key:
                self.ordinate(key, axis, point)

    def centre_lines(self, start: Array, end: Array, radius: float) -> None:
        beyond = 0.012 * (self.high - self.low).max()
        for key, camera in CAMERAS.items():
            if key == FRONT and self.part.sectioned and max(abs(start[2]), abs(end[2])) > TOUCH:
                continue
            a, b = seen(camera, start), seen(camera, end)
            if abs(b - a) < TOUCH:
                pairs = [
                    (a - way * (radius + beyond), a + way * (radius + beyond)) for way in (1, 1j)
                ]
            else:
                pairs = [(a - beyond * (b - a) / abs(b - a), b + beyond * (b - a) / abs(b - a))]
            for pair in pairs:
                if (trace := (key, *np.round(pair, 2))) not in self._centre_lines:
                    self._centre_lines.add(trace)
                    self.views[key].marks.append(line(*pair, pen="centre"))

    def left_out(self) -> int:
        return len(set(self.part.solid.Faces()) - self.done)


def leave_stock_as_it_is(sheet: PartViews) -> None:
    """The walls and corners of a rolled or hollow section need no dimensions."""
    section = sheet.part.part.form
    if not isinstance(section, Profile):
        return
    size = sheet.high - sheet.low
    walls = np.array([0, section.web, section.flange])
    for flat in sheet.part.forms.flats:
        if k := axis_index(flat.normal):
            depth = min(flat.points[0, k] - sheet.low[k], sheet.high[k] - flat.points[0, k])
            if np.abs(np.append(walls, (size[k] - section.web) / 2) - depth).min() < TOUCH:
                sheet.done.add(flat.face)
    corners = np.array([section.inner_radius, section.outer_radius])
    for wall in sheet.part.forms.walls:
        along = axis_index(wall.cylinder.axis) == 0 and not wall.whole
        if along and np.abs(corners - wall.cylinder.diameter / 2).min() < TOUCH:
            sheet.done.update(wall.faces)


def dimension_flats(sheet: PartViews) -> None:
    for flat in sheet.part.forms.flats:
        if flat.face in sheet.done:
            continue
        edge_on = [key for key in (FRONT, TOP, SIDE) if abs(flat.normal[key]) < SQUARE]
        if not edge_on:
            continue
        key, axis = _clearest(sheet, flat, edge_on), axis_index(flat.normal)
        if axis is None:
            along = flat.points @ np.cross(flat.normal, np.eye(3)[key])
            for end in (along.argmin(), along.argmax()):
                sheet.locate(key, flat.points[end])
        elif not sheet.has_level(axis, flat.points[0, axis]):
            towards_labels = flat.points @ (CAMERAS[key][0] + CAMERAS[key][1])
            sheet.ordinate(key, axis, flat.points[towards_labels.round(3).argmin()])
        sheet.done.add(flat.face)


def _clearest(sheet: PartViews, flat: Flat, keys: Iterable[int]) -> int:
    """The view through whose depth the face reaches farthest, and so is least likely hidden."""
    shares = np.ptp(flat.points, axis=0) / (sheet.high - sheet.low)
    if sheet.part.turned:
        shares[FRONT] = flat.points[:, 2].min() < -TOUCH < flat.points[:, 2].max() + 2 * TOUCH or (
            shares[FRONT] * (not sheet.part.sectioned)
        )
    return max(keys, key=lambda key: round(shares[key], 2))


def overall_sizes(sheet: PartViews) -> dict[int, View]:
    """Gives the views that are needed."""
    views, size = dict(sheet.views), sheet.high - sheet.low
    outside = [wall.cylinder.diameter for wall in sheet.part.diameters if not wall.cylinder.hollow]
    is_round = [np.abs(np.array(outside) - s).min(initial=1) < TOUCH for s in size]
    views[FRONT] = replace(views[FRONT], overall="x" if is_round[1] else "xy")
    if not views[TOP].tells_something:
        del views[TOP]
    if not is_round[2]:
        views[SIDE] = replace(views[SIDE], overall="x")
    elif not (views[SIDE].tells_something or sheet.part.keyways):
        del views[SIDE]
    return views
