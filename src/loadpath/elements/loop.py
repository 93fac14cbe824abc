"""The way that a belt or a chain takes round the outside of its wheels."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array
from loadpath.model.features import TOUCH


@dataclass(frozen=True, eq=False)
class Loop:
    """By wheel, the driver first. `strands` has the direction in which the loop leaves each."""

    footprint: Array  # their centres
    axes: Array  # the loop runs right-handed about the first
    diameters: Array
    strands: Array

    @property
    def wraps(self) -> Array:
        """In degrees."""
        arriving = np.roll(self.strands, 1, axis=0)
        sines = np.cross(arriving, self.strands) @ self.axes[0]
        cosines = (arriving * self.strands).sum(axis=1)
        return np.degrees(np.arctan2(sines, cosines)) % 360

    @property
    def length(self) -> float:
        spans = (np.roll(self.footprint, -1, axis=0) - self.footprint) * self.strands
        return float(spans.sum() + np.radians(self.wraps) @ self.diameters / 2)

    def outline(self, offset: float) -> cq.Wire:
        """This far outside the pitch line, in the plane of the last two `axes`."""
        centres = (self.footprint - self.footprint[0]) @ self.axes[1:].T @ (1, 1j)
        outward = self.strands @ self.axes[1:].T @ (1, 1j) * -1j
        radii, before = self.diameters / 2 + offset, np.roll(outward, 1)
        middles = before * np.exp(0.5j * np.radians(self.wraps))
        arcs = [
            [(0, p.real, p.imag) for p in centre + radius * np.array(ways)]
            for centre, radius, *ways in zip(centres, radii, before, middles, outward, strict=True)
        ]
        edges = []
        for arc, after in zip(arcs, arcs[1:] + arcs[:1], strict=True):
            edges += [cq.Edge.makeThreePointArc(*arc), cq.Edge.makeLine(arc[2], after[0])]
        return cq.Wire.assembleEdges(edges)


def strands_round(centres: Array, axis: Array, diameters: Array, wheels: str) -> Array:
    """Those of a loop that runs right-handed about `axis`. `wheels` is their name in messages."""
    if np.ptp(centres @ axis) > TOUCH:
        raise CheckError(f"its {wheels} are not in one plane")
    steps, rises = np.roll(centres, -1, axis=0) - centres, (np.roll(diameters, -1) - diameters) / 2
    distances = np.linalg.norm(steps, axis=1)
    if (distances <= diameters + rises).any():
        raise CheckError(f"its {wheels} overlap")
    along, sines = steps / distances[:, None], (rises / distances)[:, None]
    return np.sqrt(1 - sines**2) * along - sines * np.cross(axis, along)
