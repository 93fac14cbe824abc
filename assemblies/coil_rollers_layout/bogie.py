"""The pusher's bogie: two plates on a tie, with the two small rollers between them."""

from assemblies.coil_rollers_layout.layout import ENDS, Layout, direction
from assemblies.coil_rollers_layout.sprockets import CHAIN_X, add_sprocket, small_sprocket
from loadpath import Assembly, Bearing, BearingJoint, Bolted, Carried, Welded, bearing, place, stock
from parts.coil_rollers import pusher as parts
from parts.coil_rollers.stand import PUSHER, STEEL, covering

# From the end of the barrels
PLATE_X = 2.0
PLATE_END = PLATE_X + parts.BOGIE_PLATE
TUBE_INSET, STUB_INSET = 8, 38  # so a stub's plug stands out of its tube, to weld round

TIE_FLANGE = 10  # its thickness
TIE_BOLTS = -40, 40  # from the tie's middle
PAST_SPROCKET = 16  # from the middle of its teeth to the end of its stub


def bogie_bearing(at: Layout) -> Bearing:
    """The light series, with the bore of the pivot's bearings."""
    return bearing(f"60{at.p.pivot_bearing[2:]}")


def pusher_bogie(at: Layout) -> Assembly:
    bogie, tie_at = Assembly(), at.pivot + at.bogie * parts.TIE
    inner = PLATE_X - TIE_FLANGE
    ends = at.point(-1, inner, tie_at), at.point(1, inner, tie_at)
    up = direction(1j * at.bogie)
    bogie.add(
        "tie", *stock.bar_between("bogie_tie", "SHS 40x40x3", *ends, STEEL, up=up, colour=PUSHER)
    )
    outline = stock.rectangle(length=108, width=54, radius=5)
    flange = stock.plate("tie_flange", outline, TIE_FLANGE, STEEL, colour=PUSHER)
    for end, sign in ENDS.items():
        axes = direction(sign * at.bogie), (sign, 0, 0)
        plate = parts.bogie_plate(bogie_bearing(at), with_stop=end == "idle")
        bogie.add(f"{end}_plate", plate, place(at.point(sign, PLATE_X, at.pivot), *axes))
        bogie.add(f"{end}_flange", flange, place(at.point(sign, inner, tie_at), *axes))
        bogie.join(Welded("bogie_tie", ("tie", f"{end}_flange"), throat=3))
        bolts = [at.point(sign, PLATE_X, tie_at + y * at.bogie) for y in TIE_BOLTS]
        bogie.join(
            Bolted("bogie_tie", (f"{end}_plate", f"{end}_flange"), bolts, (-sign, 0, 0), "M8")
        )

    length = 2 * (at.half - TUBE_INSET)
    tube = parts.tube("pusher_roller", length)
    cover = covering("pusher_covering", parts.TUBE, parts.COVERED, length)
    small, short = parts.ROLLER_BEARING, parts.stub(TUBE_INSET + PLATE_END)
    wheel = small_sprocket("roller_sprocket", small.bore)
    for name, offset in zip(("near", "far"), parts.ROLLERS, strict=True):
        axis, roller = at.pivot + at.bogie * offset, f"{name}_roller"
        bogie.add(roller, tube, place(at.point(-1, -TUBE_INSET, axis)))
        bogie.add(f"{name}_covering", cover, place(at.point(-1, -TUBE_INSET, axis)))
        bogie.join(Carried("covering", (roller, f"{name}_covering")))
        for end, sign in ENDS.items():
            stub, outward = f"{name}_{end}_stub", (sign, 0, 0)
            part = (
                parts.stub(TUBE_INSET + CHAIN_X[name] + PAST_SPROCKET) if end == "drive" else short
            )
            bogie.add(stub, part, place(at.point(sign, -STUB_INSET, axis), outward))
            bogie.join(Welded("roller_stub", (roller, stub), throat=4))
            seat = at.point(sign, PLATE_X, axis), outward, "k5", "H7", end == "drive"
            bogie.join(BearingJoint("pusher_bearing", (stub, f"{end}_plate"), small.name, *seat))
        add_sprocket(
            bogie, f"{name}_drive_stub", f"{name}_sprocket", wheel, at.point(1, CHAIN_X[name], axis)
        )
    return bogie
