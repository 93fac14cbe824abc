"""The whole swivel, put together from its parameters."""

import math

import cadquery as cq

from assemblies.swivel_layout.parameters import Swivel
from loadpath import (
    Assembly,
    BearingJoint,
    Carried,
    Fitted,
    Mounted,
    Screwed,
    Threaded,
    Turning,
    Welded,
    bearing,
    place,
    require,
)
from parts.swivel import housing, hub, kingpin, lugs
from parts.swivel.stack import GAP, SEAL, Stack

UP, DOWN = (0, 0, 1), (0, 0, -1)
BEHIND_HOUSING = 50.0  # to the back plate
WELD_ROOM = 15.0  # between the housing and the hub
LUG_MARGIN = 2  # to either side of the upper flange
PIN_SCREW_CIRCLE = 0.26  # the radius of the screws in the pin's top, over its thread's diameter


def assemble(p: Swivel) -> Assembly:
    stack = Stack(
        p.upper_bearing,
        p.lower_bearing,
        p.bearing_span,
        float(p.pin_thread.removeprefix("M")),
        p.housing_wall,
        p.upper_lug,
        p.lower_lug,
    )
    swivel = Assembly()
    swivel.add("bracket", _bracket(stack, p))
    swivel.add("steering", _steering(stack, p))
    swivel.allow(Turning("steering", "steering", UP, (-p.steering_angle, p.steering_angle)))
    _add_pin(swivel, stack, p)
    pair = ("kingpin", "steering/housing")
    # The load stands still on the pin, so the inner rings slide on and the outer ones are tight.
    for name, size, z in (
        ("upper_bearing", p.upper_bearing, stack.cup),
        ("lower_bearing", p.lower_bearing, stack.lower_bottom),
    ):
        swivel.join(BearingJoint(name, pair, size, (0, 0, z), UP, shaft_fit="g6", housing_fit="M7"))
    return swivel


def _bracket(stack: Stack, p: Swivel) -> Assembly:
    reach = stack.width / 2 + BEHIND_HOUSING
    width = stack.thread_diameter + 2 * kingpin.FLANGE_OVERHANG + 2 * LUG_MARGIN
    bracket = Assembly()
    plate = lugs.back_plate(stack.pin_top - stack.pin_bottom, width, p.steel)
    middle = (stack.pin_top + stack.pin_bottom) / 2
    bracket.add("back_plate", plate, place((0, -reach, middle), UP, up=(0, -1, 0)))
    for name, z, thickness, bore in (
        ("upper_lug", stack.top + GAP, p.upper_lug, stack.thread_diameter),
        ("lower_lug", stack.pin_bottom, p.lower_lug, stack.spigot),
    ):
        lug = lugs.lug(name, reach, width, thickness, bore, p.steel)
        bracket.add(name, lug, place((0, -reach, z), (0, 1, 0)))
        bracket.join(Welded("lug_root", ("back_plate", name), throat=8))
    bracket.add("thrust_washer", housing.thrust_washer(stack), _at(stack.pin_bottom + p.lower_lug))
    bracket.join(Carried("thrust_washer", ("lower_lug", "thrust_washer")))
    return bracket


def _steering(stack: Stack, p: Swivel) -> Assembly:
    half, outward = stack.width / 2, (0, 1, 0)
    least = half + WELD_ROOM + hub.INBOARD
    require(p.wheel_offset >= least, "wheel_offset", f"this housing needs at least {least:g} mm")
    steering = Assembly()
    steering.add("housing", housing.housing(stack, hub.STUB, p.steel))
    root = half - housing.RECESS
    steering.add(
        "stub_axle",
        hub.stub_axle(p.wheel_offset + hub.OUTBOARD - root),
        place((0, root, 0), outward),
    )
    steering.join(Welded("hub_weld", ("housing", "stub_axle"), p.weld_throat))
    steering.add("hub", hub.hub(), place((0, p.wheel_offset, 0), outward))
    steering.join(Mounted("hub", ("stub_axle", "hub"), (0, p.wheel_offset, 0), rated=True))
    steering.add(
        "arm", housing.steering_arm(stack, p.steel), place((half, 0, -housing.ARM_THICKNESS / 2))
    )
    steering.join(Welded("arm_root", ("housing", "arm"), throat=7))

    nipple = place((-half, 0, housing.nipple_height(stack)), (-1, 0, 0))
    upper, lower = bearing(p.upper_bearing), bearing(p.lower_bearing)
    for name, part, location in (
        ("grease_nipple", housing.grease_nipple(), nipple),
        ("upper_seal", housing.seal(stack.collar, upper.outer), _at(stack.top - SEAL)),
        ("lower_seal", housing.seal(stack.spigot, lower.outer), _at(stack.bottom + SEAL, DOWN)),
    ):
        steering.add(name, part, location)
        steering.join(Carried(name, ("housing", name)))
    return steering


def _add_pin(swivel: Assembly, stack: Stack, p: Swivel) -> None:
    top, thread = stack.pin_top, stack.thread_diameter
    swivel.add("kingpin", kingpin.kingpin(stack, p.pin_steel), _at(stack.pin_bottom))
    swivel.join(Threaded("pin_thread", ("kingpin", "bracket/upper_lug"), stack.thread))

    swivel.add("upper_flange", kingpin.upper_flange(stack, p.upper_flange, p.steel), _at(top))
    outer = _circle(count=6, radius=thread / 2 + kingpin.FLANGE_OVERHANG / 2, z=top)
    swivel.join(
        Screwed("flange_screws", ("upper_flange", "bracket/upper_lug"), outer, DOWN, p.flange_screw)
    )
    inner = _circle(count=3, radius=PIN_SCREW_CIRCLE * thread, z=top)
    swivel.join(Screwed("upper_pin_screws", ("upper_flange", "kingpin"), inner, DOWN, "M8"))

    swivel.add("lower_flange", kingpin.lower_flange(stack, p.steel), _at(stack.lower_bottom, DOWN))
    swivel.join(Fitted("pin_socket", ("kingpin", "lower_flange"), "H7/g6"))
    swivel.join(Fitted("lower_spigot", ("lower_flange", "bracket/lower_lug"), "H7/g6"))
    end = _circle(count=3, radius=10, z=stack.pin_bottom)
    swivel.join(Screwed("lower_pin_screws", ("lower_flange", "kingpin"), end, UP, "M6"))


def _at(z: float, direction: tuple[int, int, int] = UP) -> cq.Location:
    return place((0, 0, z), direction, up=(0, 1, 0))


def _circle(count: int, radius: float, z: float) -> list[tuple[float, float, float]]:
    turns = (math.tau * i / count for i in range(count))
    return [(radius * math.cos(turn), radius * math.sin(turn), z) for turn in turns]
