"""A group of preloaded screws in tapped holes."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadpath.base.errors import InputError
from loadpath.base.vectors import describe, unit
from loadpath.catalog import fasteners
from loadpath.elements.bolted import Bolted
from loadpath.model.joint import Drilling, Fitting
from loadpath.model.part import Instance, place
from loadpath.stock.fasteners import screw, washer

ENGAGEMENT = 1.5  # diameters, before rounding up to a standard length
RUN_OUT = 3  # pitches of hole beyond the screw


@dataclass(frozen=True, eq=False)
class Screwed(Bolted):
    """As `Bolted`, but the last of the `parts` is tapped. Its holes have the minor diameter."""

    def fit(self, instances: Mapping[str, Instance]) -> Fitting:
        thread, axis = fasteners.thread(self.size), unit(self.axis)
        minor = fasteners.thread_form(self.size).minor_diameter
        fitting = Fitting()
        for number, (point, spans) in enumerate(self._grips(instances), start=1):
            head, (top, bottom) = spans[0][0] - thread.washer_thickness, spans[-1]
            length = thread.length_for(top - head + ENGAGEMENT * thread.diameter)
            if head + length > bottom + 1e-6:
                raise InputError(f"{self.parts[-1]} is too thin for the screw at {describe(point)}")
            depth = min(head + length + RUN_OUT * thread.pitch, bottom + 1)
            holes = [(a - 1, b + 1, thread.normal_hole) for a, b in spans[:-1]]
            fitting.drillings.extend(
                Drilling(path, point + a * axis, point + b * axis, diameter)
                for path, (a, b, diameter) in zip(
                    self.parts, [*holes, (top - 1, depth, minor)], strict=True
                )
            )
            seat = place(point + head * axis, axis)
            fitting.hardware.append(
                (f"screw_{number}", screw(thread.size, length, self.grade), seat)
            )
            fitting.hardware.append((f"washer_{number}", washer(thread.size), seat))
        return fitting
