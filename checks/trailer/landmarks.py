"""The points where loads and supports act, found on the placed solids."""

import numpy as np
import shapely
from numpy.typing import NDArray

from loadpath import Model, measure

Point = NDArray[np.float64]

SIDES = {"left": -1, "right": 1}
CRANE_HEIGHT = 1600.0  # the thesis puts the crane's whole mass at the top of its column


class Landmarks:
    def __init__(self, model: Model) -> None:
        self._model = model
        (eye,) = measure.bores(model["drawbar/eye"])
        self.hitch = eye.centre
        low, high = measure.bounds(model["rail_right"])
        self.rail_length = high[0] - low[0]
        self.notches = sorted(
            float(self.middle_of(path)[0])
            for path in {joint.parts[-1] for joint in model.joints if joint.name == "notch"}
            if path.endswith("_right")
        )
        self.bars = [item.path for item in model if item.part.member == "headboard_bar"]
        self.clamp = self.top_of("bogie/beam")

    def middle_of(self, path: str) -> Point:
        return measure.middle(self._model[path])

    def top_of(self, path: str) -> Point:
        return np.array([*self.middle_of(path)[:2], measure.bounds(self._model[path])[1][2]])

    def tyre(self, side: str, axle: str) -> tuple[str, Point]:
        """Its path, and where it meets the ground."""
        path = f"bogie/rocker_{side}/wheel_{axle}/tyre"
        return path, 2 * self.middle_of(path) - self.top_of(path)

    def pivot(self, side: str) -> Point:
        (bore,) = measure.bores(self._model[f"bogie/rocker_{side}/boss"])
        return bore.centre

    def bed(self, side: str) -> tuple[Point, Point]:
        """The top of a rail, from the headboard to its end."""
        _, y, z = self.top_of(f"rail_{side}")
        ends = (measure.bounds(self._model[path])[1][0] for path in (self.bars[0], f"rail_{side}"))
        start, end = (np.array([x, y, z]) for x in ends)
        return start, end

    def crane(self) -> Point:
        return self.top_of("crane_base/flange") + np.array([0, 0, CRANE_HEIGHT])

    def rear_of(self, bar: str) -> tuple[Point, Point]:
        """The ends of the line on which the load presses a bar of the headboard."""
        low, high = measure.bounds(self._model[bar])
        start, end = (np.array([high[0], y, (low[2] + high[2]) / 2]) for y in (low[1], high[1]))
        return start, end

    def load_centre(self) -> Point:
        """The middle of the space above the bed, between the bunks and below their tops."""
        start, end = self.bed("right")
        paths = "bunk_1_right/knee_1", "bunk_1_right/knee_2"
        knee, shoulder = (self.middle_of(path)[1:] for path in paths)
        top = self.top_of("bunk_1_right/length_3")[1:]
        half = shapely.Polygon([(0, knee[1]), knee, shoulder, top, (0, top[1])])
        space = half.intersection(shapely.box(0, start[2], top[0], top[1]))
        return np.array([(start[0] + end[0]) / 2, 0, space.centroid.y])
