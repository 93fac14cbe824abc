"""The crane's base, bolted on the front, and the two masts on which its legs fold."""

from assemblies.trailer_layout.frame import SLIP_FACTOR
from assemblies.trailer_layout.layout import FRONT_LENGTH, SIDES, Layout
from loadpath import Assembly, Bolted, Welded, place, profile, require, stock
from parts.trailer import crane as parts
from parts.trailer.colours import FRAME

CRANE_X = FRONT_LENGTH / 2
BOLT_Y, LEAST_BOLT_Y = 230.0, 125  # the first is where the frame is wide enough
FARTHEST_BOLT_X = 210  # from the crane's axis
SUB_RAIL_TO_BOLT, BEAM_TO_BOLT = 28, 24
INNER_BOLT_X = 50  # from the crane's axis, unless the beams leave no room
FOOT_EDGE = 31  # beyond its inner bolt, and as far the other way
SADDLE_UNDERSIZE = 4  # of a foot's top, on the width of its beam
BEAM_OVERHANG = 135  # beyond a leg's pivot
DECK_LAP = 8  # past the middle of each beam
PEDESTAL_HEIGHT = 80.0
COLLAR_EXTRA = 36  # the least size of the deck, over that of the pedestal
FLANGE_EXTRA = 30  # and the size of the flange, over that

PIVOT_OFFSET, PIVOT_HEIGHT, MAST = 170.0, 560.0, 1060.0


def add_crane_base(trailer: Assembly, at: Layout) -> None:
    p, base, beam = at.p, Assembly(), profile(at.p.crane_profile)
    offset, under = at.crane_beam_offset, at.plate_gap[1] + p.top_plate
    bolt_y = min(BOLT_Y, at.inner - profile(p.sub_rail_profile).width - SUB_RAIL_TO_BOLT)
    require(bolt_y >= LEAST_BOLT_Y, "frame_width", "it leaves no room for the crane base's bolts")
    reach = beam.width / 2 + BEAM_TO_BOLT
    require(
        offset + reach <= FARTHEST_BOLT_X,
        "leg_profile",
        "with crane_profile it is too wide for the front",
    )
    # The inner bolts stand close, so that the front's plate spans little between the feet.
    inner = max(reach, offset - INNER_BOLT_X)
    foot = parts.foot(
        length=2 * inner + 2 * FOOT_EDGE,
        saddle=beam.width - SADDLE_UNDERSIZE,
        height=at.crane_bottom - under,
        steel=p.steel,
    )
    half = at.outer + PIVOT_OFFSET + BEAM_OVERHANG
    tube = stock.bar("crane_beam", p.crane_profile, 2 * half, p.steel, colour=FRAME)
    collar = profile(p.pedestal_profile).width + COLLAR_EXTRA
    deck = parts.flat(
        "crane_deck",
        max(2 * offset + 2 * DECK_LAP, collar),
        max(p.crane_deck_length, collar),
        p.crane_deck,
        p.strong_steel,
    )
    cheek, top = parts.cheek(MAST, p.steel), at.crane_bottom + beam.height
    base.add("deck", deck, place((CRANE_X, 0, top)))
    for end, way in (("front", -1), ("rear", 1)):
        x, name = CRANE_X + way * offset, f"{end}_beam"
        base.add(name, tube, place((x, -half, top - beam.height / 2), (0, 1, 0)))
        for side, sign in SIDES.items():
            base.add(f"{end}_foot_{side}", foot, place((x, sign * bolt_y, under)))
            base.join(Welded("crane_foot", (name, f"{end}_foot_{side}"), p.weld_throat))
            face = CRANE_X + way * (offset - beam.width / 2)
            pivot = face, sign * (at.outer + PIVOT_OFFSET), PIVOT_HEIGHT
            base.add(f"{end}_mast_{side}", cheek, place(pivot, (0, 0, 1), (-way, 0, 0)))
            base.join(Welded("mast", (name, f"{end}_mast_{side}"), p.weld_throat))
            bolts = [(x + dx, sign * bolt_y, under) for dx in (way * reach, -way * inner)]
            plies = f"crane_base/{end}_foot_{side}", "top_plate"
            trailer.join(
                Bolted(
                    "crane_base", plies, bolts, (0, 0, -1), p.crane_bolt, p.bolt_grade, SLIP_FACTOR
                )
            )
        base.join(Welded("crane_deck", (name, "deck"), p.bogie_weld_throat))

    top += p.crane_deck
    pedestal = stock.bar(
        "pedestal", p.pedestal_profile, PEDESTAL_HEIGHT, p.strong_steel, colour=FRAME
    )
    base.add("pedestal", pedestal, place((CRANE_X, 0, top), (0, 0, 1), (1, 0, 0)))
    square = collar + FLANGE_EXTRA
    flange = parts.flat("crane_flange", square, square, thickness=40, steel=p.steel)
    base.add("flange", flange, place((CRANE_X, 0, top + PEDESTAL_HEIGHT)))
    for plate in ("deck", "flange"):
        base.join(Welded("pedestal", ("pedestal", plate), p.weld_throat))
    trailer.add("crane_base", base)
