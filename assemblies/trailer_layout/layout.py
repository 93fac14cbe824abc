"""The trailer's main dimensions, worked out from its parameters."""

import math

import cadquery as cq
import numpy as np

from assemblies.trailer_layout.parameters import Trailer
from loadpath import Profile, place, plate_thicknesses, profile, require, thread
from parts.trailer.crane import CHEEK
from parts.trailer.wheels import TYRE_DIAMETER

SIDES = {"left": -1, "right": 1}

FRONT_LENGTH = 500.0
AXLE_HEIGHT = TYRE_DIAMETER / 2
NOTCH_PITCH = 450.0
MIDDLE_NOTCH = 0.605  # of the bed's length, which gives the published hitch load
NOTCH_CLEARANCE = 2.0
SHALLOW_NOTCH = 60.0  # up to this depth one plate bridges all notches, above the beam
LEAST_WEB = 215  # the flat height that the end plates need
WELD_ROOM = 1.5  # throats, beside the tie

FIRST_BUNK = 480  # behind the front
MIDDLE_BUNK = 110  # ahead of the first notch's share of the rail
LAST_BUNK = 130  # from the end of the rails

# Of the bolts beside a notch, in hole diameters
EDGE_DISTANCE, BOLT_PITCH = 1.35, 2.5
FIRST_COLUMN = 1.5  # from the notch, or from the tube if that is wider

RAIL_CLEARANCE = 3  # under what passes over the rails
LEAST_CRANE_FOOT = 40  # its thickness
LEG_PLAY = 4  # between the two masts

# A hollow rail has no web to bolt to, so it lies on top of plates that stand in for one.
HANGERS = Profile(
    "hangers", "channel", height=280, width=90, web=12, flange=0, inner_radius=20, outer_radius=0
)


class Layout:
    def __init__(self, p: Trailer) -> None:
        self.p = p
        self.rail, self.beam = profile(p.rail_profile), profile(p.bogie_profile)
        self.tube = self.rail if self.rail.shape == "hollow" else None
        if self.tube:
            self.rail = HANGERS
        self.tie = profile(p.tie_profile)
        self.length = FRONT_LENGTH + p.bed_length
        self.outer = p.frame_width / 2
        self.inner = self.outer - self.rail.web

        self.beam_top = AXLE_HEIGHT + self.beam.height / 2
        self.notch_top = self.beam_top + NOTCH_CLEARANCE
        self.rail_bottom = self.notch_top - p.notch_depth
        self.rail_top = self.rail_bottom + self.rail.height
        self.rail_middle = self.rail_bottom + self.rail.height / 2
        self.bed_top = self.rail_top + (self.tube.height if self.tube else 0)
        corner = self.rail.flange + self.rail.inner_radius
        self.web_bottom, self.web_top = self.rail_bottom + corner, self.rail_top - corner
        require(
            self.rail.height - 2 * corner >= LEAST_WEB,
            "rail_profile",
            "its web is too shallow for the end plates",
        )
        require(
            self.beam_top + self.tie.width + WELD_ROOM * p.bogie_weld_throat <= self.web_top,
            "notch_depth",
            "it leaves no room on the web for the tie; reduce it or tie_profile",
        )

        middle = FRONT_LENGTH + MIDDLE_NOTCH * p.bed_length
        self.notches = [middle - NOTCH_PITCH, middle, middle + NOTCH_PITCH]
        self.bogie = self.notches[p.bogie_position - 1]
        self.bunks = (
            FRONT_LENGTH + FIRST_BUNK,
            self.notches[0] - NOTCH_PITCH / 2 - MIDDLE_BUNK,
            self.length - LAST_BUNK,
        )
        self.crosses = (*self.bunks, (self.bunks[0] + self.bunks[1]) / 2)
        self.notch_width = self.beam.width + 2 * NOTCH_CLEARANCE
        self.shallow = p.notch_depth <= SHALLOW_NOTCH
        self.plate_bottom = max(self.web_bottom, self.notch_top if self.shallow else 0)

        hole = thread(p.notch_bolt).normal_hole
        edge, pitch = math.ceil(EDGE_DISTANCE * hole), math.ceil(BOLT_PITCH * hole)
        widest = max(self.notch_width, self.tie.height, profile(p.cross_profile).width)
        first = widest / 2 + FIRST_COLUMN * hole
        self.notch_columns = [first + i * pitch for i in range(p.notch_bolt_columns)]
        self.notch_rows = np.linspace(
            self.plate_bottom + edge, self.web_top - edge, p.notch_bolt_rows
        ).round(1)
        self.notch_plate_length = 2 * (self.notch_columns[-1] + edge)
        require(
            self.notch_plate_length < NOTCH_PITCH,
            "notch_bolt_columns",
            "the plates of neighbouring notches would meet; reduce it, notch_bolt, bogie_profile "
            "or tie_profile",
        )

        # The bottom plate lies under the rails, and the top one on the sub-rails inside them.
        sub_rail_top = self.rail_bottom + self.rail.flange + profile(p.sub_rail_profile).height
        self.plate_gap = self.rail_bottom, sub_rail_top
        under = sub_rail_top + p.top_plate
        thinnest = max(self.rail_top + RAIL_CLEARANCE - under, LEAST_CRANE_FOOT)
        feet = [t for t in plate_thicknesses() if t >= thinnest]
        require(
            bool(feet),
            "sub_rail_profile",
            "with top_plate on it, it is too low for the crane base",
        )
        self.crane_bottom = under + min(feet)
        gap = profile(p.leg_profile).width + LEG_PLAY
        self.crane_beam_offset = gap / 2 + CHEEK + profile(p.crane_profile).width / 2

    def web(self, side: str, station: str) -> str:
        """The path of what things are bolted to there: the rail, or a hanger under it."""
        return f"hanger_{station}_{side}" if self.tube else f"rail_{side}"


def facing(x: float, y: float, z: float, direction: float) -> cq.Location:
    """Stands a plate upright on (x, y, z), its thickness towards `direction` along y."""
    return place((x, y, z), (-direction, 0, 0), (0, direction, 0))
