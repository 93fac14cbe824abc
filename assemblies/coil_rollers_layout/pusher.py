"""The pusher: two arms on the first roller's journals, the bogie's pivots, and their drives."""

from dataclasses import replace

from assemblies.coil_rollers_layout.bogie import PLATE_END, PLATE_X, bogie_bearing, pusher_bogie
from assemblies.coil_rollers_layout.layout import ARM_X, CLOSED, ENDS, STROKE, Layout, direction
from assemblies.coil_rollers_layout.sprockets import CHAIN, CHAIN_X, add_sprocket, small_sprocket
from loadpath import (
    Assembly,
    BearingJoint,
    Bush,
    Carried,
    Chain,
    Pinned,
    Screwed,
    Turning,
    Welded,
    bearing,
    cylinder,
    place,
    stock,
)
from parts.coil_rollers import pusher as parts
from parts.coil_rollers.stand import BRIGHT, STEEL

X = 1, 0, 0
TURNS = -1, 0, 0  # the top of every roller moves towards +y
BUSH_PRESSURE = 25.0  # MPa
SPROCKET_HUB = 55  # of the large one, over the journal's diameter
TIE_PROUD = 8  # out of each arm, to weld round
STOP_INSET = 3  # of the pin's end in the bogie's plate
COLLAR_LENGTH = 6
PIN, ROD = 16.0, 20.0
FORK_PLAY, FORK_CHEEK = 1, 8

# From the end of the barrels
NEAR_BEARING = 99.5
HUB_X = ARM_X - parts.BUSH_LENGTH / 2


def add_pusher(machine: Assembly, at: Layout) -> None:
    p, pusher = at.p, Assembly()
    pusher.add("bogie", pusher_bogie(at))
    pusher.allow(
        Turning("bogie", "bogie", X, (-parts.ROCK, parts.ROCK), (0, *direction(at.pivot)[1:]))
    )
    _add_arms(pusher, at)
    _add_pivots(pusher, at)
    small = small_sprocket("sprocket_15", bearing(p.pivot_bearing).bore)
    for name, x in CHAIN_X.items():
        add_sprocket(pusher, "drive_shaft", f"{name}_sprocket", small, at.point(1, x, at.pivot))
    for name in ("near", "far"):
        pair = f"{name}_sprocket", f"bogie/{name}_sprocket"
        pusher.join(Chain("roller_chain", pair, CHAIN, links=30, drives=TURNS))
    machine.add("pusher", pusher)
    machine.allow(Turning("pusher", "pusher", X, at.swing, direction(at.first)))

    hub = p.journal_diameter + SPROCKET_HUB
    large = stock.sprocket(
        "sprocket_70", CHAIN, teeth=70, bore=p.journal_diameter, hub=hub, length=19.1
    )
    large = replace(large, description=f"{large.description}, split")
    add_sprocket(
        machine, "first_roller", "sprocket", large, at.point(1, CHAIN_X["drive"], at.first)
    )
    machine.join(
        Chain("drive_chain", ("sprocket", "pusher/drive_sprocket"), CHAIN, p.drive_links, TURNS)
    )
    _add_bushes(machine, at)
    _add_cylinders(machine, at)


def _add_arms(pusher: Assembly, at: Layout) -> None:
    p, row = at.p, bearing(at.p.pivot_bearing)
    stop = at.pivot + at.bogie * parts.STOP
    sleeve, cap = parts.pivot_sleeve(row, p.pivot_span), parts.cap(p.journal_diameter)
    reach = ARM_X + parts.ARM_PLATE / 2 + TIE_PROUD
    tie_at = at.point(-1, reach, at.first + at.arm * parts.ARM_TIE)
    pusher.add("tie", parts.tube("arm_tie", 2 * (at.half + reach)), place(tie_at))
    arm = parts.arm(
        p.journal_diameter, p.arm_length, parts.sleeve_outside(row), (stop - at.first) / at.arm
    )
    for end, sign in ENDS.items():
        centre = at.point(sign, ARM_X, at.first)
        pusher.add(f"{end}_arm", arm, place(centre, direction(at.arm), X))
        pusher.add(f"{end}_cap", cap, place(centre, direction(at.arm * 1j), X))
        pusher.add(
            f"{end}_sleeve",
            sleeve,
            place(at.point(sign, NEAR_BEARING - parts.SLEEVE_LIP, at.pivot), (sign, 0, 0)),
        )
        ear = 1j * at.arm * parts.hub_bolts(p.journal_diameter)
        bolts = [at.point(sign, ARM_X, at.first + side * ear) for side in (-1, 1)]
        pusher.join(
            Screwed("arm_cap", (f"{end}_cap", f"{end}_arm"), bolts, direction(at.arm), "M10")
        )
        pusher.join(Welded("pivot_sleeve", (f"{end}_arm", f"{end}_sleeve"), throat=4))
        pusher.join(Welded("arm_tie", (f"{end}_arm", "tie"), throat=4))
    length = ARM_X + parts.ARM_PLATE / 2 - PLATE_X - STOP_INSET
    pin = stock.round_bar("stop_pin", parts.STOP_PIN, length, "C45", colour=BRIGHT)
    pusher.add("stop_pin", pin, place(at.point(-1, PLATE_X + STOP_INSET, stop), (-1, 0, 0)))
    pusher.join(Carried("stop_pin", ("idle_arm", "stop_pin")))


def _add_pivots(pusher: Assembly, at: Layout) -> None:
    row, span = bearing(at.p.pivot_bearing), at.p.pivot_span
    light = bogie_bearing(at)
    start = PLATE_END - light.width
    shaft = parts.pivot_shaft(row, NEAR_BEARING + span + row.width - start)
    shoulder = row.bore + 2 * parts.SHOULDER
    collar = parts.collar("pivot_collar", row.bore, shoulder, COLLAR_LENGTH)
    spacer = stock.round_bar("pivot_spacer", shoulder, span - row.width, STEEL, bore=row.bore)
    for end, sign in ENDS.items():
        name, outward = f"{end}_shaft", (sign, 0, 0)
        pusher.add(name, shaft, place(at.point(sign, start, at.pivot), outward))
        for label, part, x in (
            ("bogie_collar", collar, PLATE_END),
            ("collar", collar, NEAR_BEARING - COLLAR_LENGTH),
            ("spacer", spacer, NEAR_BEARING + row.width),
        ):
            if (end, label) != ("drive", "collar"):  # there a sprocket's hub serves
                pusher.add(f"{end}_{label}", part, place(at.point(sign, x, at.pivot), outward))
                pusher.join(Carried(label, (name, f"{end}_{label}")))
        for joint, housing, size, x, locating in (
            ("pivot_bearing", f"{end}_sleeve", row, NEAR_BEARING, False),
            ("pivot_bearing", f"{end}_sleeve", row, NEAR_BEARING + span, True),
            ("bogie_bearing", f"bogie/{end}_plate", light, start, end == "drive"),
        ):
            seat = at.point(sign, x, at.pivot), outward, "k5", "H7", locating
            pusher.join(BearingJoint(joint, (name, housing), size.name, *seat))


def _add_bushes(machine: Assembly, at: Layout) -> None:
    low, high = at.p.bush_bore
    for end, sign in ENDS.items():
        machine.join(
            Bush(
                "bush",
                ("first_roller", f"pusher/{end}_arm", f"pusher/{end}_cap"),
                at.point(sign, HUB_X, at.first),
                (sign, 0, 0),
                parts.BUSH_LENGTH,
                BUSH_PRESSURE,
                locating=end == "drive",
                shaft_fit="h8",
                bore=(low, high),
            )
        )


def _add_cylinders(machine: Assembly, at: Layout) -> None:
    gap = parts.ARM_PLATE + FORK_PLAY
    width = gap + 2 * FORK_CHEEK
    eyes = stock.Eye(PIN, width, gap, neck=42), stock.Eye(PIN, width, gap, neck=80)
    for end, sign in ENDS.items():
        base, tip = (at.point(sign, ARM_X, point) for point in (at.base, at.crank))
        name = f"{end}_cylinder"
        own = cylinder(
            "cylinder",
            base,
            tip,
            X,
            bore=at.p.cylinder_bore,
            rod=ROD,
            stroke=STROKE,
            closed=CLOSED,
            pressure=at.p.air_pressure,
            eyes=eyes,
            parallel=True,
        )
        machine.add(name, own)
        for fork, lug, point in (
            (f"{name}/barrel", f"{end}_frame/lug", base),
            (f"{name}/rod", f"pusher/{end}_arm", tip),
        ):
            machine.join(
                Pinned("cylinder_pin", (fork, lug), [lug], point, (sign, 0, 0), PIN, "C45")
            )
