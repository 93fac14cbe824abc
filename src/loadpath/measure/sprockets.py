"""The teeth of a sprocket, found from the seats of its rollers."""

import math
from dataclasses import dataclass

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.vectors import Array
from loadpath.catalog.chains import ChainSize
from loadpath.measure.features import round_faces
from loadpath.measure.mesh import mesh_of
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance


@dataclass(frozen=True, eq=False)
class Sprocket:
    centre: Array
    teeth: int
    diameter: float  # the pitch diameter
    width: float


def sprocket_of(instance: Instance, chain: ChainSize) -> Sprocket:
    """The seats must lie evenly round the part's own x axis, and fit that chain."""
    seats = [
        wall
        for wall in round_faces(instance.part)
        if wall.hollow and 1 < wall.sweep < math.pi and 1 <= wall.diameter / chain.roller < 1.06
    ]
    if len(seats) < 3:
        raise CheckError(f"{instance.path} has no teeth for a chain {chain.name}")
    centres = np.array([seat.centre for seat in seats])
    places = np.array(sorted(centres[:, 1:] @ (1, 1j), key=np.angle))
    chords, width = np.abs(places - np.roll(places, 1)), min(seat.length for seat in seats)
    uneven = max(np.abs(chords - chain.pitch).max(), np.ptp(np.abs(places)), np.ptp(centres[:, 0]))
    if uneven > TOUCH or not 0.85 < width / chain.inner_width < 1:
        raise CheckError(f"the teeth of {instance.path} do not fit a chain {chain.name}")
    reach = np.linalg.norm(mesh_of(instance.part).vertices[:, 1:], axis=1).max()
    if reach > np.abs(places).max() + chain.pitch / 2:
        raise CheckError(f"{instance.path} reaches past its teeth, into the way of its chain")
    centre = instance.to_world((centres[0, 0], 0, 0))
    return Sprocket(centre, len(seats), 2 * float(np.abs(places).mean()), width)
