"""The two welded end frames, and the turning rollers in their housings."""

import cmath
import math
from collections.abc import Iterator

from assemblies.coil_rollers_layout.layout import ARM_X, BASE_HEIGHT, BASE_PLATE, ENDS, LEG, Layout
from loadpath import Assembly, BearingJoint, Bolted, Carried, Welded, place, require, stock
from parts.coil_rollers import pusher, stand as parts
from parts.coil_rollers.stand import FRAME, OVERHANG, STEEL

SIDES = {"first": -1, "second": 1}
LEG_OFFSET = 150.0  # outward from a roller
BEAM_END = 130.0  # beyond the middle of a leg
GUSSET_PLATE = 12.0
OUTRIGGER = 60.0
OUTRIGGER_START, OUTRIGGER_END = 205, 60  # from the first roller, and past the cylinder's pin
THROAT = 6.0
COVERING_INSET = 0.5  # from each end of the barrel
BUSH_FLOAT = 0.5  # between the pusher's bush and the abutment ring
FOOT_BOLTS = [(x, y) for x in (-65, 65) for y in (-155, 155)]  # about a housing's middle
COVER_BOLT_COUNT = 4
SLIP_FACTOR = 0.3


def add_frames(machine: Assembly, at: Layout) -> None:
    for (end, sign), frame in zip(ENDS.items(), _end_frames(at), strict=True):
        machine.add(f"{end}_frame", frame, place(at.point(sign, OVERHANG, 0)))
    reach = at.half + OVERHANG - at.leg.web / 2
    tie = stock.bar("frame_tie", "SHS 60x60x5", 2 * reach, STEEL, colour=FRAME)
    for side, sign in SIDES.items():
        name, y = f"{side}_tie", sign * (at.second.real + LEG_OFFSET)
        machine.add(name, tie, place((-reach, y, BASE_PLATE + LEG / 2)))
        for end in ENDS:
            machine.join(Welded("frame_tie", (f"{end}_frame/{side}_leg", name), throat=4))


def _end_frames(at: Layout) -> Iterator[Assembly]:
    """Each about x = 0, with an outrigger for its cylinder on the side of the rollers."""
    p, under, leg_y = at.p, BASE_PLATE + LEG, at.second.real + LEG_OFFSET
    left, right = ((0, s * (leg_y + BEAM_END), under + at.beam.height / 2) for s in (-1, 1))
    beam = stock.bar_between(
        "beam", p.beam_profile, left, right, STEEL, member="frame", colour=FRAME
    )
    leg = stock.bar("leg", p.leg_profile, LEG, STEEL, member="frame", colour=FRAME)
    base, gusset = parts.base_plate(BASE_PLATE), parts.gusset(GUSSET_PLATE)
    start = at.first.real - OUTRIGGER_START
    outrigger = stock.bar(
        "outrigger", "SHS 60x60x5", start - at.base.real + OUTRIGGER_END, STEEL, colour=FRAME
    )
    lug = parts.cylinder_lug(BASE_HEIGHT - OUTRIGGER, pusher.ARM_PLATE)
    for end in ENDS.values():
        frame = Assembly()
        frame.add("beam", *beam)
        for side, sign in SIDES.items():
            y = sign * leg_y
            frame.add(f"{side}_base", base, place((0, y, 0)))
            frame.add(f"{side}_leg", leg, place((0, y, BASE_PLATE), (0, 0, 1), (0, 1, 0)))
            corner = -sign * GUSSET_PLATE / 2, y - sign * at.leg.height / 2, under
            frame.add(f"{side}_gusset", gusset, place(corner, (0, -sign, 0), (sign, 0, 0)))
            for name, first, second in (
                ("leg_foot", f"{side}_base", f"{side}_leg"),
                ("leg_head", "beam", f"{side}_leg"),
                ("gusset", "beam", f"{side}_gusset"),
                ("gusset", f"{side}_leg", f"{side}_gusset"),
            ):
                frame.join(Welded(name, (first, second), THROAT))
        x = end * (ARM_X - OVERHANG)
        frame.add(
            "outrigger", outrigger, place((x, start, at.beam_top + OUTRIGGER / 2), (0, -1, 0))
        )
        frame.join(Welded("outrigger", ("beam", "outrigger"), throat=4))
        foot = x - pusher.ARM_PLATE / 2, at.base.real, at.beam_top + OUTRIGGER
        frame.add("lug", lug, place(foot, (0, 0, 1), (1, 0, 0)))
        frame.join(Welded("cylinder_lug", ("outrigger", "lug"), throat=4))
        yield frame


def add_rollers(machine: Assembly, at: Layout) -> None:
    p, row = at.p, parts.BEARING
    require(
        p.journal_diameter + 2 * p.fillet_radius <= parts.BARREL,
        "fillet_radius",
        "with journal_diameter it is wider than the barrel",
    )
    roller = parts.roller(p.barrel_length, p.journal_diameter, p.fillet_radius)
    covering = parts.covering(
        "covering", parts.BARREL, parts.COVERED, p.barrel_length - 2 * COVERING_INSET
    )
    inner_face = OVERHANG - row.width / 2
    ring = parts.abutment_ring(
        p.journal_diameter, inner_face - ARM_X - pusher.BUSH_LENGTH / 2 - BUSH_FLOAT
    )
    nut, housings = parts.lock_nut(), _housings()
    for side, axis in zip(SIDES, (at.first, at.second), strict=True):
        name = f"{side}_roller"
        machine.add(name, roller, place((0, axis.real, axis.imag)))
        machine.add(f"{side}_covering", covering, place(at.point(-1, -COVERING_INSET, axis)))
        machine.join(Carried("covering", (name, f"{side}_covering")))
        for end, sign in ENDS.items():
            own, outward = f"{side}_{end}", (sign, 0, 0)
            machine.add(own, housings[end], place(at.point(sign, OVERHANG, axis)))
            machine.add(f"{own}_ring", ring, place(at.point(sign, inner_face, axis), (-sign, 0, 0)))
            machine.add(f"{own}_nut", nut, place(at.point(sign, parts.SEAT_END, axis), outward))
            for part in ("ring", "nut"):
                machine.join(Carried(part, (name, f"{own}_{part}")))
            seat = at.point(sign, inner_face, axis), outward, "m6", "H7", end == "drive"
            machine.join(BearingJoint("roller_bearing", (name, f"{own}/housing"), row.name, *seat))
            bolts = [
                at.point(sign, OVERHANG + x, complex(axis.real + y, at.beam_top))
                for x, y in FOOT_BOLTS
            ]
            plies = f"{own}/foot", f"{end}_frame/beam"
            machine.join(
                Bolted("housing_foot", plies, bolts, (0, 0, -1), "M20", "8.8", SLIP_FACTOR)
            )


def _housings() -> dict[str, Assembly]:
    """For each end, about the middle of the bearing."""
    body, half, drop = parts.housing(), parts.HOUSING_WIDTH / 2, parts.HOUSING_HEIGHT
    foot = stock.plate(
        "housing_foot",
        stock.rectangle(length=200, width=380, radius=10),
        parts.FOOT,
        STEEL,
        colour=FRAME,
    )
    turns = (math.tau * (i + 0.5) / COVER_BOLT_COUNT for i in range(COVER_BOLT_COUNT))
    circle = [cmath.rect(parts.COVER_BOLTS / 2, turn) for turn in turns]
    found = {}
    for end in ENDS:
        found[end] = own = Assembly()
        own.add("foot", foot, place((0, 0, -drop)))
        own.add("housing", body, place((-half, 0, parts.FOOT - drop), (0, 0, 1), (1, 0, 0)))
        own.join(Welded("housing", ("foot", "housing"), throat=8))
        cover = parts.cover(locating=end == "drive")
        for name, sign in (("cover_1", -1), ("cover_2", 1)):
            own.add(name, cover, place((sign * half, 0, 0), (sign, 0, 0)))
        bolts = [(0, bolt.real, bolt.imag) for bolt in circle]
        own.join(Bolted("cover", ("cover_1", "housing", "cover_2"), bolts, (1, 0, 0), "M10"))
    return found
