"""A part turned as it is to be drawn: x to the right, y up and z towards the reader."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import permutations, product

import cadquery as cq
import numpy as np

from loadpath.base.groups import grouped
from loadpath.base.vectors import ORIGIN, Array, X, axes_along
from loadpath.catalog.profiles import Profile
from loadpath.drawing.blank import rings_of, without_teeth
from loadpath.drawing.forms import SQUARE, Forms, Wall, axis_index, forms_of
from loadpath.measure.features import exact_bounds
from loadpath.measure.keyways import Keyway, keyways
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance, Part, place
from loadpath.model.stock_form import Plate

TURNED_SHARE = 0.3  # of a part's surface, in cylinders about one axis


@dataclass(frozen=True, eq=False)
class LaidPart:
    """`shown` has no teeth. If it is `turned`, its axis is the x axis."""

    part: Part
    shown: Instance  # where it stands takes the part's coordinates to the drawing's
    turned: bool

    @cached_property
    def solid(self) -> cq.Shape:
        return self.shown.solid

    @cached_property
    def forms(self) -> Forms:
        return forms_of(self.solid)

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        return exact_bounds(self.solid)

    @cached_property
    def diameters(self) -> list[Wall]:
        """Those about its axis."""
        walls = self.forms.walls if self.turned else []
        return [wall for wall in walls if wall.cylinder.offset_from(ORIGIN, X) < TOUCH]

    @property
    def sectioned(self) -> bool:
        return any(wall.cylinder.hollow for wall in self.diameters)

    @cached_property
    def keyways(self) -> list[Keyway]:
        laid = replace(self.part, solid=self.solid).unplaced
        found = keyways(laid, ORIGIN, X) if self.turned else []
        return [k for k in found if any(k.width < w.cylinder.diameter / 2 for w in self.diameters)]


@lru_cache(maxsize=1024)
def laid(part: Part) -> LaidPart:
    blank = without_teeth(part)
    squared = Instance("", blank, in_axes(_own_axes(forms_of(blank.solid))))
    forms, size = forms_of(squared.solid), np.ptp(exact_bounds(squared.solid), axis=0).round(3)
    main = None if isinstance(part.form, Profile) else _main_axis(part, forms, size)
    if rings_of(part):
        main = squared.to_world(ORIGIN), X @ squared.axes
    origin = ORIGIN if main is None else main[0]
    holes = [wall.cylinder for wall in forms.walls if wall.cylinder.hollow and wall.whole]
    hollow = main is not None and any(hole.offset_from(*main) < TOUCH for hole in holes)
    slots = keyways(squared, origin, main[1]) if main else []
    slopes = [flat.normal for flat in forms.flats if axis_index(flat.normal) is None]
    lengthwise = (
        _lengthwise(forms) if isinstance(part.form, Profile) else None if main is None else main[1]
    )

    def merit(axes: Array) -> tuple[float, ...]:
        length, height, depth = np.abs(axes) @ size
        showing = axes[1] if hollow else axes[2]  # a section shows what is on top
        return (
            0 if lengthwise is None else round(abs(axes[0] @ lengthwise)),
            -depth if isinstance(part.form, Plate) and main is None else 0,
            sum(slot.direction @ showing > 0.99 for slot in slots),
            lengthwise is None and length >= height,
            sum(abs(hole.axis @ showing) > 0.99 for hole in holes),
            sum(abs(normal @ axes[2]) < SQUARE for normal in slopes),
            -depth,
            np.trace(axes),
        )

    axes = max(_right_angle_turns(), key=merit)
    location = in_axes(axes, origin) * squared.location
    return LaidPart(part, Instance(part.name, blank, location), main is not None)


def in_axes(axes: Array, origin: Array = ORIGIN) -> cq.Location:
    """The movement that takes a solid into the coordinates of those axes."""
    return place(origin, axes[0], axes[2]).inverse


def _right_angle_turns() -> list[Array]:
    signed = product(permutations(np.eye(3)), product((1, -1), repeat=3))
    matrices = (np.array(rows) * np.array(signs)[:, None] for rows, signs in signed)
    return [matrix for matrix in matrices if np.linalg.det(matrix) > 0]


def _weighted_directions(forms: Forms) -> tuple[Array, Array]:
    pairs = [(flat.normal, flat.face.Area()) for flat in forms.flats]
    pairs += [(wall.cylinder.axis, wall.area) for wall in forms.walls]
    return np.array([d for d, _ in pairs]).reshape(-1, 3), np.array([area for _, area in pairs])


def _own_axes(forms: Forms) -> Array:
    """The part's own, unless it was modelled askew and others suit far more of its faces."""
    directions, areas = _weighted_directions(forms)

    def suited(axes: Array) -> float:
        return float(areas @ (np.abs(directions @ axes.T).max(axis=1) > 1 - 1e-9))

    largest = directions[np.argsort(-areas.round(3), kind="stable")[:8]]
    options = [axes_along(a, b) for a, b in product(largest, repeat=2) if abs(a @ b) < SQUARE]
    best = max([*options, *map(axes_along, largest)], key=suited, default=np.eye(3))
    return best if suited(best) > 1.5 * suited(np.eye(3)) else np.eye(3)


def _lengthwise(forms: Forms) -> Array:
    """The axis that most of a section's faces run along."""
    scores = np.zeros(3)
    for flat in forms.flats:
        scores += flat.face.Area() * (np.abs(flat.normal) < SQUARE)
    for wall in (wall for wall in forms.walls if not wall.whole):
        scores += wall.area * np.abs(wall.cylinder.axis)
    return np.eye(3)[scores.round(3).argmax()]


def _main_axis(part: Part, forms: Forms, size: Array) -> tuple[Array, Array] | None:
    """A point and a direction, if much of the part is turned or bored about that line."""
    lines = grouped(
        ((k, *np.delete(wall.cylinder.start, k).round(3)), wall)
        for wall in forms.walls
        if wall.whole and (k := axis_index(wall.cylinder.axis)) is not None
    )
    if not lines:
        return None
    (k, *_), walls = max(lines.items(), key=lambda item: round(sum(w.area for w in item[1]), 3))
    outside = max((w.cylinder.diameter for w in walls if not w.cylinder.hollow), default=0)
    bores = {w.cylinder.diameter for w in walls if w.cylinder.hollow}
    breadth = np.delete(size, k)
    is_round = math.isclose(outside, breadth.max(), abs_tol=TOUCH)
    stepped = len(bores) > 1 and max(bores) > 0.3 * breadth.min()
    mostly = sum(w.area for w in walls) > TURNED_SHARE * _weighted_directions(forms)[1].sum()
    if is_round or stepped or (mostly and not isinstance(part.form, Plate)):
        return walls[0].cylinder.start * (1 - np.eye(3)[k]), np.eye(3)[k]
    return None
