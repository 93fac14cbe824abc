"""Rings of teeth in the machine's coordinates, and splines that lie in each other."""

import math
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array
from loadpath.formulas.involute import turn_at
from loadpath.gears.toothing import Toothing
from loadpath.measure.teeth import ToothRing, tooth_rings
from loadpath.model.features import TOUCH, RoundLength
from loadpath.model.part import Instance

MOST_PLAY = 0.1  # of the base pitch, between the flanks of a spline


@dataclass(frozen=True)
class PlacedTeeth:
    instance: Instance
    ring: ToothRing

    @property
    def path(self) -> str:
        return self.instance.path

    @property
    def toothing(self) -> Toothing:
        return self.ring.toothing

    @property
    def centre(self) -> Array:
        return self.instance.to_world(((self.ring.start + self.ring.end) / 2, 0, 0))

    def span(self, axis: Array) -> tuple[float, float]:
        """From the machine's origin along `axis`."""
        middle = float(self.centre @ axis)
        return middle - self.ring.width / 2, middle + self.ring.width / 2

    def phase(self, point: Array, axis: Array) -> float:
        """How many pitches `point` lies past the middle of a tooth, turning about `axis`."""
        _, y, z = self.instance.to_local(point)
        turn = (math.atan2(z, y) - self.ring.turn) * np.sign(self.instance.axes[0] @ axis)
        return float(turn * self.toothing.count / math.tau)


@dataclass(frozen=True, eq=False)
class SplineFit:
    shaft: PlacedTeeth
    hub: PlacedTeeth
    engagement: RoundLength


def teeth_of(instance: Instance) -> list[PlacedTeeth]:
    return [PlacedTeeth(instance, ring) for ring in tooth_rings(instance.part)]


def spline_fit(shaft: Instance, hub: Instance, travel: Array | None = None) -> SplineFit:
    """Where the two carry torque, after the hub has slid by `travel`."""
    axis = shaft.axes[0]
    slide = 0 if travel is None else float(travel @ axis)
    for inner in (teeth for teeth in teeth_of(shaft) if not teeth.toothing.internal):
        for outer in (teeth for teeth in teeth_of(hub) if teeth.toothing.internal):
            start, end = np.clip(np.add(outer.span(axis), slide), *inner.span(axis))
            coaxial = np.linalg.norm(np.cross(outer.centre - inner.centre, axis)) < TOUCH
            abreast = coaxial and abs(hub.axes[0] @ axis) > 1 - 1e-9 and end - start > TOUCH
            if abreast and _mate(inner.toothing, outer.toothing):
                first, last = (
                    inner.centre + (x - inner.centre @ axis) * axis for x in (start, end)
                )
                return SplineFit(
                    inner, outer, RoundLength(first, last, inner.toothing.tip_diameter)
                )
    raise CheckError(f"{shaft.path} has no spline that lies in a matching one of {hub.path}")


def _mate(shaft: Toothing, hub: Toothing) -> bool:
    play = shaft.base_pitch - shaft.base_thickness - hub.base_thickness
    slant = abs(
        turn_at(shaft.base_diameter, shaft.tip_diameter)
        - turn_at(hub.base_diameter, shaft.tip_diameter)
    )
    return bool(
        shaft.count == hub.count
        and slant * shaft.tip_diameter < TOUCH
        and -1e-3 < play < MOST_PLAY * shaft.base_pitch
        and shaft.root_diameter <= hub.tip_diameter < shaft.tip_diameter <= hub.root_diameter
    )
