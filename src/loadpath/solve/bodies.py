"""One placed part in the frame: a chain of beams if it is a member, else a single rigid node."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array
from loadpath.measure.mass import mass_properties
from loadpath.measure.survey import Survey, survey
from loadpath.model.loads import LineLoad, PointLoad
from loadpath.model.part import Instance
from loadpath.solve.frame import Beam, Frame, Load, Node, uniform_load

SLENDER = 10  # radii of gyration; longer spans are divided so that they can buckle and sag
MOST_DIVISIONS = 8
WELDED_SHARE = 0.8


class RigidBody:
    def __init__(self, frame: Frame, instance: Instance) -> None:
        self.instance = instance
        self.nodes = [frame.add_node(mass_properties(instance).centre, instance.path)]

    def node_at(self, point: Array) -> Node:
        return self.nodes[0]

    def weight(self, gravity: Array) -> list[PointLoad | LineLoad]:
        own = mass_properties(self.instance)
        return [PointLoad(self.instance.path, own.centre, own.mass * gravity)]

    def spread(self, start: Array, end: Array, force: Array) -> list[Load]:
        return [Load(self.nodes[0], (start + end) / 2, np.concatenate([force, np.zeros(3)]))]


class Member:
    """`points` are where joints, supports and loads act on it; `seams` are its welds."""

    def __init__(
        self, frame: Frame, instance: Instance, points: Sequence[Array], seams: Sequence[Array]
    ) -> None:
        self.instance = instance
        self.survey = _surveyed(instance, seams)
        low_y, low_z, high_y, high_z = self.survey.largest.cut.outline.bounds
        self.depth = math.hypot(high_y - low_y, high_z - low_z)
        self.stations = sorted({self.station(point) for point in points}) or [self.survey.start]
        # A stub beyond the last station carries next to nothing, and may taper to nothing.
        start, end = self.survey.start, self.survey.end
        self.start = start if self.stations[0] - start > self.depth else self.stations[0]
        self.end = end if end - self.stations[-1] > self.depth else self.stations[-1]
        self.xs = np.array(self._node_stations())
        self.nodes = [frame.add_node(self._centroid(x), instance.path) for x in self.xs]
        frame.beams += [self._beam(i) for i in range(len(self.nodes) - 1)]

    def station(self, point: Array) -> float:
        """How far along the member a point acts."""
        x = float(self.instance.to_local(point)[0])
        return round(min(max(x, self.survey.start + 0.01), self.survey.end - 0.01), 2)

    def node_at(self, point: Array) -> Node:
        return self.nodes[int(np.argmin(np.abs(self.xs - self.station(point))))]

    def weight(self, gravity: Array) -> list[PointLoad | LineLoad]:
        """The measured mass, spread between the ends in two steps that keep its centre."""
        own = mass_properties(self.instance.part)
        ends = np.array([own.centre] * 3)
        ends[[0, 2], 0] = self.survey.start, self.survey.end
        first, middle, last = self.instance.to_world(ends)
        share = math.dist(middle, last) / math.dist(first, last)
        return [
            LineLoad(self.instance.path, first, middle, share * own.mass * gravity),
            LineLoad(self.instance.path, middle, last, (1 - share) * own.mass * gravity),
        ]

    def spread(self, start: Array, end: Array, force: Array) -> list[Load]:
        """A line load as loads on the nodes."""
        x_start, x_end = self.instance.to_local(np.array([start, end]))[:, 0]
        if x_start > x_end:
            return self.spread(end, start, force)
        if x_start < self.survey.start - 1 or x_end > self.survey.end + 1 or x_end - x_start < 1e-3:
            raise CheckError(f"a line load does not run along {self.instance.path}")
        loads = []
        for a, b in pairwise([x_start, *self.xs[(self.xs > x_start) & (self.xs < x_end)], x_end]):
            first, last = (
                start + (end - start) * (x - x_start) / (x_end - x_start) for x in (a, b)
            )
            nodes = self.node_at(first), self.node_at(last)
            loads += uniform_load(nodes, first, last, force * (b - a) / (x_end - x_start))
        return loads

    def movement(self, motion: Array, xs: Array) -> Array:
        """By case and place, on the cubic through the nodes' movements and slopes.

        `motion` is by case and node. Past its last node a member runs straight on.
        """
        shift, slope = motion[..., :3], np.cross(motion[..., 3:], self.instance.axes[0])
        place = np.interp(xs, self.xs, np.arange(len(self.xs)))
        a, b = np.floor(place).astype(int), np.ceil(place).astype(int)
        s, length = (place - a)[:, None], (self.xs[b] - self.xs[a])[:, None]
        beyond = (xs - xs.clip(self.xs[0], self.xs[-1]))[:, None]
        return (
            (1 - s) ** 2 * ((1 + 2 * s) * shift[:, a] + s * length * slope[:, a])
            + s**2 * ((3 - 2 * s) * shift[:, b] - (1 - s) * length * slope[:, b])
            + beyond * slope[:, a]
        )

    def _node_stations(self) -> list[float]:
        """Stations very close together share a node, which their rigid arms allow."""
        steps = [
            x
            for zone in self.survey.segments
            if zone.end - zone.start > self.depth / 8
            for x in (zone.start, zone.end)
            if self.start < x < self.end
        ]
        kept: list[float] = []
        for x in [*self.stations, self.start, self.end, *steps]:
            if all(abs(x - other) > min(self.depth / 20, 10) for other in kept):
                kept.append(x)
        kept.sort()
        xs = kept[:1]
        for a, b in pairwise(kept):
            section = self.survey.segment_at((a + b) / 2).cut.section
            gyration = math.sqrt(section.principal_moments[1] / section.area)
            divisions = min(math.ceil((b - a) / (SLENDER * gyration)), MOST_DIVISIONS)
            xs += np.linspace(a, b, divisions + 1)[1:].tolist()
        return xs

    def _centroid(self, x: float) -> Array:
        centre = self.survey.segment_at(x).cut.outline.centroid
        return self.instance.to_world((x, centre.x, centre.y))

    def _beam(self, i: int) -> Beam:
        a, b = self.xs[i : i + 2]
        section = self.survey.segment_at((a + b) / 2).cut.section
        angle = math.radians(section.principal_angle)
        cos, sin = math.cos(angle), math.sin(angle)
        turn = np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]])
        first, last = (self.instance.to_world((x, *section.centroid)) for x in (a, b))
        y_s, z_s = turn[1:, 1:] @ (section.shear_centre - section.centroid)
        material = self.instance.part.material
        return Beam(
            (self.nodes[i], self.nodes[i + 1]),
            (first, last),
            turn @ self.instance.axes,
            *material.moduli(),
            section.area,
            *section.principal_moments,
            section.torsion_constant,
            (y_s, z_s),
            material.density * section.area,
        )


def _surveyed(instance: Instance, seams: Sequence[Array]) -> Survey:
    """A mitred end works as a whole section only if a weld runs over most of its length."""
    whole = survey(instance.part)
    reaches = [instance.to_local(points)[:, 0] for points in seams]
    open_mitres = tuple(
        zone.start
        for zone in whole.zones
        if zone.mitred
        and not any(
            np.ptp(xs.clip(zone.start, zone.end)) > WELDED_SHARE * (zone.end - zone.start)
            for xs in reaches
        )
    )
    return survey(instance.part, open_mitres) if open_mitres else whole
