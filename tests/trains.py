"""Small drives, and outlines of gears as polygons, that the tests of gears and drives share."""

import math
import re
from functools import cache
from types import SimpleNamespace

import numpy as np
import shapely
from shapely import affinity

import loadpath as lp
from loadpath import gears, stock
from loadpath.gears.generation import half_tooth
from loadpath.measure.faces import points_along
from loadpath.stock import Step
from tests.small import FIXED, ROOT, box, cut, drill

STEEL = "18CrNiMo7-6"
X = (1, 0, 0)
SUN, PLANET = gears.Teeth(2, 18, 0.1), gears.Teeth(2, 24, -0.1)
RING = gears.Teeth(2, 66, 0.1, internal=True, tip=128.8)
ORBIT = 42
PAD_RADIUS, CLAMP_FORCE, FRICTION = 75, 2000, 0.4


def plain_gear(teeth, width=5):
    rim = teeth.diameter + 14 * teeth.module if teeth.internal else 0
    return stock.gear("gear", teeth, width, STEEL, rim)


def solid_outline(part, internal=False):
    """The toothed edge of a plain gear's face at x = 0, in y and z. A ring gives its hole."""
    face = part.solid.faces("<X")
    wire = face.innerWires()[0] if internal else face.outerWire()
    curves = [points_along(edge, 16)[:, 1:] for edge in wire.Edges()]
    (polygon,) = shapely.get_parts(shapely.polygonize(shapely.linestrings(np.round(curves, 6))))
    return polygon


def cut_outline(teeth, points=14):
    """The same from the cutter's path, with no solid."""
    radii, angles = half_tooth(teeth).points(points).T
    tooth = np.append((radii * np.exp(-1j * angles))[::-1], radii * np.exp(1j * angles))
    whole = np.outer(np.exp(1j * math.tau * np.arange(teeth.count) / teeth.count), tooth).ravel()
    return shapely.Polygon(np.column_stack([whole.real, whole.imag]).round(7))


def posed(outline, turn, distance=0, direction=0):
    centre = distance * np.exp(1j * math.radians(direction))
    return affinity.translate(affinity.rotate(outline, turn, (0, 0)), centre.real, centre.imag)


def overlap(pinion, mate, internal=False):
    """The area that is metal in both."""
    return (pinion.difference(mate) if internal else pinion.intersection(mate)).area


@cache
def reducer():
    """The names that the example in the manual defines."""
    page = (ROOT / "docs" / "drives.md").read_text("utf-8")
    namespace = {"__name__": "reducer"}
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], namespace)
    return SimpleNamespace(**namespace)


@cache
def _planetary_parts():
    holes = [drill(10, (-1, *_planet_centre(i)), X) for i in range(3)]
    drum = [Step(60, 24), Step(160, 26)]
    hollow = [Step(42, 30), Step(142, 4), Step(RING.tip_diameter, 16)]
    gaps = box((-10.5, 16.5), (-6, 6), (70, 80)), box((-12, 18), (-6, 6), (79, 82))
    jaws = box((-16, 22), (-5, 5), (71, 88)).cut(*gaps)
    return SimpleNamespace(
        sun=stock.gear("sun", SUN, 16, STEEL, 20),
        planet=stock.gear("planet", PLANET, 16, STEEL, 26),
        ring=stock.with_teeth(stock.turned("ring", drum, STEEL, bore=hollow), RING, _ring_turn()),
        carrier=cut(stock.round_bar("carrier", 110, 12, "C45", bore=20), *holes),
        pin=stock.round_bar("pin", 10, 30, "42CrMo4"),
        hub=stock.round_bar("hub", 40, 20, "C45", bore=20),
        sleeve=stock.round_bar("sleeve", 70, 40, "S355", bore=42),
        input=stock.shaft("input", [Step(20, 120)], "42CrMo4"),
        output=stock.shaft("output", [Step(20, 86)], "42CrMo4"),
        calliper=lp.Part("calliper", jaws, lp.material("S355"), source="buy"),
    )


def _planet_centre(number):
    return ORBIT * math.cos(number * math.tau / 3), ORBIT * math.sin(number * math.tau / 3)


def _ring_turn():
    return gears.mating_turn(PLANET, gears.mating_turn(SUN, 0, PLANET, 0), RING, 180)


@cache
def planetary(braked=False, misphased=0):
    """The sun drives three planets, the first on the y axis, and the carrier is the output.

    The ring rides on the input shaft. `misphased` turns the first planet by so many degrees.
    """
    parts, stage = _planetary_parts(), lp.Assembly()
    for name, part, x in (
        ("input", parts.input, -104),
        ("input_hub", parts.hub, -104),
        ("front", parts.sleeve, -80),
        ("ring", parts.ring, -34),
        ("sun", parts.sun, 0),
        ("carrier", parts.carrier, 18),
        ("output", parts.output, 18),
        ("back", parts.sleeve, 40),
        ("output_hub", parts.hub, 84),
    ):
        stage.add(name, part, lp.place((x, 0, 0)))
    for shaft, hubs in (("input", ("sun", "input_hub")), ("output", ("carrier", "output_hub"))):
        for hub in hubs:
            stage.join(lp.Pressed(f"{hub}_seat", (shaft, hub)))

    def bearings(name, ends, size, xs, centre=(0, 0), fits=("k6", "H7")):
        for x in xs:
            stage.join(lp.BearingJoint(name, ends, size, (x, *centre), X, *fits, x == xs[0]))

    bearings("input", ("input", "front"), "6004", (-80, -52))
    bearings("output", ("output", "back"), "6004", (40, 68))
    bearings("ring", ("input", "ring"), "6004", (-34, -16), fits=("k6", "N7"))
    for i in range(3):
        centre, planet, pin = _planet_centre(i), f"planet_{i}", f"pin_{i}"
        turn = math.radians(gears.mating_turn(SUN, 0, PLANET, 120 * i) + misphased * (i == 0))
        up = (0, -math.sin(turn), math.cos(turn))
        stage.add(planet, parts.planet, lp.place((0, *centre), up=up))
        stage.add(pin, parts.pin, lp.place((0, *centre)))
        stage.join(lp.Pressed("pin", (pin, "carrier")))
        bearings(planet, (pin, planet), "6000", (0, 8), centre, ("h6", "N7"))
        stage.join(lp.Meshed("inner", ("sun", planet)))
        stage.join(lp.Meshed("outer", (planet, "ring")))
    if braked:
        stage.add("calliper", parts.calliper)
        stage.join(lp.Brake("brake", ("ring", "calliper"), CLAMP_FORCE, FRICTION))
    return stage.build()


def planetary_drive(model, torque=10_000, speed=3000, shifts=None, application_factor=1, **entered):
    """The ring is held by a support, unless the model has a brake for it."""
    braked = "calliper" in model.instances
    held = ("calliper", (0, 0, 85)) if braked else ("ring", (-20, 0, 25))
    supports = [
        lp.Support("ground", part, at, FIXED)
        for part, at in (("front", (-60, 0, -30)), ("back", (60, 0, -30)), held)
    ]
    shifts = shifts or [lp.Shift("low", ["brake"] * braked, 1 + RING.count / SUN.count)]
    service = gears.Service(1000, application_factor, factors=entered)
    return lp.Drive(model, shifts, "input_hub", "output_hub", torque, speed, service, supports)
