"""The outline of each shape of profile. Solids and costs both take it from here."""

import cadquery as cq

from loadpath.catalog.profiles import Profile
from loadpath.stock.outline import Corner, rounded_wire
from loadpath.stock.plates import rectangle


def profile_face(section: Profile) -> cq.Face:
    """Centred in the xy plane, with its height along y."""
    rings = {"hollow": _hollow, "channel": _channel, "I": _i_beam}[section.shape](section)
    outer, *inner = map(rounded_wire, rings)
    return cq.Face.makeFromWires(outer, inner)


def _hollow(s: Profile) -> list[list[Corner]]:
    inside = 2 * (s.width / 2 - s.web), 2 * (s.height / 2 - s.flange)
    return [rectangle(s.width, s.height, s.outer_radius), rectangle(*inside, s.inner_radius)]


def _channel(s: Profile) -> list[list[Corner]]:
    back = [(-s.width / 2, side * s.height / 2, s.outer_radius) for side in (1, -1)]
    return [[*_open_side(s, s.web - s.width / 2), *back]]


def _i_beam(s: Profile) -> list[list[Corner]]:
    side = _open_side(s, s.web / 2)
    return [[*side, *((-y, -z, *radius) for y, z, *radius in side)]]


def _open_side(s: Profile, root: float) -> list[Corner]:
    y, z, clear, r = s.width / 2, s.height / 2, s.height / 2 - s.flange, s.inner_radius
    return [(y, -z), (y, -clear), (root, -clear, r), (root, clear, r), (y, clear), (y, z)]
