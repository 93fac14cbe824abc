"""One stage beside its drum. Its own x runs away from the drum's middle."""

from dataclasses import dataclass

from assemblies.gearbox_layout import duty
from assemblies.gearbox_layout.stack import ALONG, BACK, Stack
from assemblies.gearbox_layout.stage_sizing import SCREWS_IN_RING
from loadpath import Assembly, Bearing, Dowelled, Fitted, Meshed, Pressed, Screwed, Splined, place
from loadpath.gears import Gearing, mating_turn
from parts.gearbox import stage as parts, wheels
from parts.gearbox.sizes import (
    CALLIPER_REACH,
    CALLIPER_WIDTH,
    DISC_WEB,
    DOWEL,
    RING_SCREW,
    SHOULDER,
    Stage,
    pair_length,
)

GAP = 4.0  # between the drum's hub and the carrier
PLATE = 12.0
SCREW_HEAD = 10.0
JAW_CLEARANCE = 3  # on the radius, for a calliper to pass over a wheel
HEAD_CLEARANCE = 5  # from the ring's screws to the disc, where the jaws pass over them
PAST_JAWS, PAST_BAND = 7, 16  # to the reverse gear: beyond half a calliper, or from the disc's web
SUN_SHOULDER = 5  # of the spacers beside it, over the size of its spline


@dataclass(frozen=True)
class Stations:
    """Places along a stage's own x. `reverse` is the gearing that its carrier drives, if any."""

    stage: Stage
    drum_bearing: Bearing
    reverse: Gearing | None = None

    @property
    def inner_plate(self) -> float:
        return pair_length(self.drum_bearing) / 2 + GAP

    @property
    def cage(self) -> float:
        return self.inner_plate + self.stage.inner_bearing.width + SHOULDER

    @property
    def middle(self) -> float:
        return self.cage + self.stage.cage_length / 2

    @property
    def ring(self) -> float:
        return self.middle - self.stage.gearing.width / 2

    @property
    def outer_plate(self) -> float:
        return self.cage + self.stage.cage_length

    @property
    def disc(self) -> float:
        """Further out if the calliper's jaws must pass the ring and its screws."""
        jaws = self.stage.ring_outside / 2 + JAW_CLEARANCE > CALLIPER_REACH
        heads = 2 * self.middle - self.ring + SCREW_HEAD
        clear = heads + (CALLIPER_WIDTH / 2 if jaws else HEAD_CLEARANCE)
        return max(self.outer_plate + PLATE, clear)

    @property
    def reverse_gear(self) -> float:
        """The middle of its teeth, which must pass the disc's band or the calliper's jaws."""
        assert self.reverse
        jaws = self.reverse.teeth[0].tip_diameter / 2 + JAW_CLEARANCE > CALLIPER_REACH
        clear = CALLIPER_WIDTH / 2 + PAST_JAWS if jaws else PAST_BAND
        return self.disc + clear + self.reverse.width / 2

    @property
    def end(self) -> float:
        """Of the carrier's boss, with its bearing."""
        row = self.stage.outer_bearing
        if self.reverse:
            return self.reverse_gear + row.width / 2
        return max(self.outer_plate + SHOULDER + row.width, self.disc + DISC_WEB)


def add_stage(gearbox: Assembly, main: Stack, at: Stations, drum: str, x: float, way: int) -> None:
    """The drum's middle is at `x`, and the stage lies towards +x or -x as `way` says."""
    stage, name = at.stage, at.stage.name
    gearbox.add(name, _assemble(at), place((x, 0, 0), (way, 0, 0), up=(0, 0, way)))
    gearbox.join(Splined(f"{name}_spline", (main.shaft, f"{name}/sun")))
    half = (stage.gearing.width + parts.SUN_OVERHANG) / 2
    ends = (x + way * (at.middle + side * half) for side in (-1, 1))
    smaller = min(stage.inner_bearing.bore, stage.outer_bearing.bore)
    main.hub(next(ends), next(ends), smaller, shoulder=stage.spline_size + SUN_SHOULDER)
    inner, outer = f"{name}/carrier/inner_plate", f"{name}/carrier/outer_plate"
    main.bearing(
        f"{name}_inner_bearing",
        inner,
        stage.inner_bearing,
        x + way * at.inner_plate,
        way,
        locating=True,
    )
    main.bearing(f"{name}_outer_bearing", outer, stage.outer_bearing, x + way * at.end, -way)

    count = SCREWS_IN_RING + stage.dowels
    pair, axis = (f"{name}/ring", drum), BACK if way > 0 else ALONG
    # Half a step apart, the holes of a drum's two sides never meet.
    holes = [
        (x + way * (at.ring + 1), *parts.polar(stage.hole_circle, 360 * (i + way / 4) / count))
        for i in range(count)
    ]
    screws = holes[:: count // SCREWS_IN_RING]
    gearbox.join(
        Screwed(f"{name}_ring_screws", pair, screws, axis, RING_SCREW, "10.9", duty.SLIP_FACTOR)
    )
    gearbox.join(
        Dowelled(f"{name}_dowels", pair, [h for h in holes if h not in screws], axis, DOWEL)
    )


def _assemble(at: Stations) -> Assembly:
    stage, name, own = at.stage, at.stage.name, Assembly()
    sun, planet, ring = stage.gearing.teeth
    carrier, angles = _carrier(at), parts.planet_angles(stage)
    own.add("carrier", carrier)
    own.add("sun", parts.sun(stage), place((at.ring - parts.SUN_OVERHANG / 2, 0, 0)))
    turns = [mating_turn(sun, 0, planet, angle) for angle in angles]
    ring_turn = mating_turn(planet, turns[0], ring, angles[0] + 180)
    own.add("ring", parts.ring(stage), place((at.ring, 0, 0), up=turned_up(ring_turn)))
    wheel, pin = parts.planet(stage), parts.pin(stage, at.disc - at.inner_plate - 1)
    for number, (angle, turn) in enumerate(zip(angles, turns, strict=True), start=1):
        y, z = parts.polar(stage.gearing.centre_distance, angle)
        path, pin_name = f"planet_{number}", f"pin_{number}"
        own.add(path, wheel, place((at.middle, y, z), up=turned_up(turn)))
        own.join(Meshed(f"{name}_sun_mesh", ("sun", path)))
        own.join(Meshed(f"{name}_ring_mesh", (path, "ring")))
        carrier.add(pin_name, pin, place((at.inner_plate, y, z)))
        carrier.join(Pressed(f"{name}_pin_root", (pin_name, "inner_plate"), "H7/r6"))
        carrier.join(Fitted(f"{name}_pin_end", (pin_name, "outer_plate"), "H7/g6"))
        stack = Stack(own, f"carrier/{pin_name}", y, z, shaft_fit="g6")
        stack.pair(f"{name}_planet_bearing", path, stage.planet_bearing, at.middle)
        for face in (at.cage, at.outer_plate):
            stack.hub(face, face, stage.planet_bearing.bore)
        stack.add_spacers(carrier, pin_name, f"{pin_name}_spacer")
    return own


def _carrier(at: Stations) -> Assembly:
    stage, carrier = at.stage, Assembly()
    carrier.add("inner_plate", parts.inner_plate(stage), place((at.inner_plate, 0, 0)))
    outer = parts.outer_plate(stage, at.disc - at.outer_plate, at.end - at.outer_plate)
    carrier.add("outer_plate", outer, place((at.outer_plate, 0, 0)))
    carrier.add(
        "disc", parts.disc(f"{stage.name}_disc", stage.boss_diameter), place((at.disc, 0, 0))
    )
    plies = ["disc", "outer_plate", "inner_plate"]
    if at.reverse:
        reach = at.reverse_gear - at.disc - DISC_WEB
        gear = wheels.carrier_gear(at.reverse, stage, reach)
        carrier.add("gear", gear, place((at.reverse_gear, 0, 0)))
        plies.insert(0, "gear")
    screws = [(at.outer_plate, y, z) for y, z in parts.post_places(stage)]
    carrier.join(
        Screwed(
            f"{stage.name}_carrier_screws",
            plies,
            screws,
            BACK,
            stage.screw,
            "10.9",
            duty.SLIP_FACTOR,
        )
    )
    return carrier


def turned_up(degrees: float) -> tuple[float, float, float]:
    """Where a part's z points when it is turned so far about x."""
    return 0, *parts.polar(1, degrees + 90)
