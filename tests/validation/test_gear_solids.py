"""Gear solids against closed forms, a published rating and solid FE.

The published stage is the first of KISSsoft's report on the NREL 5 MW gearbox, from
github.com/gfsReboucas/Drivetrain, @NREL_5MW/stage_01.rtf. Its figures are without backlash.
"""

import math
from dataclasses import astuple, replace
from functools import cache

import cadquery as cq
import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import brentq

from loadpath import fe, stock
from loadpath.gears import Teeth, mating_turn
from loadpath.gears.toothing import toothing_of
from loadpath.measure.features import material_along
from loadpath.measure.teeth import tooth_rings
from loadpath.model.part import Instance
from tests.small import drill
from tests.trains import STEEL, X, overlap, plain_gear, posed, solid_outline

SUN = Teeth(45, 19, 0.6170, thinning=0, tip=978.808)
PLANET = Teeth(45, 17, 0.8021, thinning=0, tip=905.470)
RING = Teeth(45, 56, -0.5013, internal=True, thinning=0, tip=2475.118)
DISTANCE = 863

gear_of = cache(plain_gear)


def inv(angle):
    return math.tan(angle) - angle


def base_radius(teeth):
    return teeth.module * teeth.count / 2 * math.cos(math.radians(teeth.pressure_angle))


def span_by_ray(teeth, over):
    """Between the outer flanks of `over` teeth, or of a ring's gaps, on a tangent of the base."""
    first = 0.5 if teeth.internal else 0
    middle = (first + (over - 1) / 2) * math.tau / teeth.count
    touch = np.array([2, math.cos(middle), math.sin(middle)]) * (1, *[base_radius(teeth)] * 2)
    along = np.array([0, -math.sin(middle), math.cos(middle)])
    metal = np.array(material_along(Instance("gear", gear_of(teeth), cq.Location()), touch, along))
    # The jaws bear on flanks that face away from the middle; a ring's face towards it.
    lows, highs = metal.T[::-1] if teeth.internal else metal.T
    ends = []
    for hits, side in ((lows, -1), (highs, 1)):
        pitches = side * np.arctan2(hits, base_radius(teeth)) * teeth.count / math.tau
        (end,) = hits[((over - 1) / 2 < pitches) & (pitches < over / 2)]
        ends.append(end)
    return ends[1] - ends[0]


@pytest.mark.parametrize(
    ("teeth", "over"),
    [
        (Teeth(2, 20, thinning=0), 3),
        (Teeth(3, 17, 0.4, thinning=0.12), 3),
        (Teeth(1, 31, -0.3, rack="D", thinning=0.05), 3),
        (Teeth(8, 12, 0.2, rack="D", thinning=0.3), 2),
        (Teeth(2.5, 24, 0.1, pressure_angle=25, thinning=0.1), 4),
        (Teeth(2, 48, internal=True, thinning=0, tip=93), 6),
        (Teeth(3, 51, -0.4, internal=True, thinning=0.15), 7),
        (Teeth(1.5, 45, -0.25, internal=True, rack="D", thinning=0.07), 6),
    ],
    ids=str,
)
def test_span_over_teeth(teeth, over):
    alpha, m = math.radians(teeth.pressure_angle), teeth.module
    plain = m * math.cos(alpha) * ((over - 0.5) * math.pi + teeth.count * inv(alpha))
    thicker = 2 * teeth.shift * m * math.sin(alpha) - teeth.thinning * math.cos(alpha)
    expected = plain - thicker if teeth.internal else plain + thicker
    assert span_by_ray(teeth, over) == approx(expected, abs=0.001)
    stated, span = tooth_rings(gear_of(teeth))[0].toothing.span()
    pitch = math.pi * m * math.cos(alpha)
    assert span == approx(expected + (stated - over) * pitch, abs=0.001)


@pytest.mark.parametrize(
    ("teeth", "over", "span", "root"),
    [(SUN, 3, 363.082, 798.030), (PLANET, 3, 367.520, 724.692), (RING, 8, 1047.070, 2677.618)],
    ids=["sun", "planet", "ring"],
)
def test_published_spans(teeth, over, span, root):
    """The shifts are printed to 0.00005, which is 0.0015 mm of span and 0.0045 of diameter."""
    assert span_by_ray(teeth, over) == approx(span, abs=0.002)
    if not teeth.internal:
        assert tooth_rings(gear_of(teeth))[0].toothing.root_diameter == approx(root, abs=0.005)


def single_contact_roll(teeth, mate):
    """From the base circle to the outer point of single pair contact."""
    own, other = base_radius(teeth), base_radius(mate)
    mate_roll = math.sqrt(mate.tip**2 / 4 - other**2)
    if mate.internal:
        start = mate_roll - math.sqrt(DISTANCE**2 - (other - own) ** 2)
    else:
        start = math.sqrt(DISTANCE**2 - (other + own) ** 2) - mate_roll
    return start + math.tau * own / teeth.count


@pytest.mark.parametrize(
    ("teeth", "mate", "published"),
    [
        (SUN, PLANET, (101.18, 64.83, 18.12, 30.75)),
        (PLANET, SUN, (104.13, 65.24, 17.19, 33.33)),
        (PLANET, RING, (104.13, 49.53, 17.19, 29.87)),
    ],
    ids=["sun", "planet on the sun", "planet on the ring"],
)
def test_published_root_form(teeth, mate, published):
    """The cutter's path gives the printed digits. The solid's fillet is a curve fitted to it
    within 0.0001 modules, which leaves its radius, a second derivative, up to 2 % off.
    """
    loaded = 2 * math.hypot(base_radius(teeth), single_contact_roll(teeth, mate))
    assert astuple(toothing_of(teeth).root(loaded)) == approx(published, abs=0.01)
    root = tooth_rings(gear_of(teeth))[0].toothing.root(loaded)
    chord, arm, fillet, angle = published
    assert (root.chord, root.arm, root.load_angle) == approx((chord, arm, angle), rel=1e-3)
    assert root.fillet == approx(fillet, rel=0.025)


MESHES = [
    (Teeth(2, 18, thinning=0.1), Teeth(2, 24, thinning=0.1), 0),
    (Teeth(2, 17, 0.3, thinning=0.08), Teeth(2, 23, -0.1, thinning=0.14), 37),
    (Teeth(2, 18, thinning=0.1), Teeth(2, 19, 0.2, rack="D", thinning=0.1), -118),
    (Teeth(2, 18, thinning=0.1), Teeth(2, 48, internal=True, thinning=0.1, tip=93.4), 180),
    (Teeth(2, 17, 0.3, thinning=0.08), Teeth(2, 45, -0.5, internal=True, thinning=0.12), 71),
]


def tight_distance(first, second):
    """Where the teeth would have no play if they were not thinned."""
    count, alpha = first.count + second.side * second.count, math.radians(20)
    rise = inv(alpha) + 2 * math.tan(alpha) * (first.shift + second.shift) / count
    working = brentq(lambda angle: inv(angle) - rise, 0.01, 1)
    return first.module * abs(count) / 2 * math.cos(alpha) / math.cos(working)


@cache
def outline_of(teeth):
    return solid_outline(gear_of(teeth), teeth.internal)


@pytest.mark.parametrize(("first", "second", "direction"), MESHES)
def test_a_mesh_turns_through_a_pitch_with_half_its_backlash_on_each_side(first, second, direction):
    """Chords stand in for the flanks, and are up to 0.002 mm off on each."""
    half_backlash = (first.thinning + second.thinning) * math.cos(math.radians(20)) / 2
    start, distance = mating_turn(first, 4, second, direction), tight_distance(first, second)
    for turn in np.linspace(0, 360 / first.count, 9):
        rolled = start - second.side * turn * first.count / second.count
        pinion = posed(outline_of(first), 4 + turn)
        mate = posed(outline_of(second), rolled, distance, direction)
        assert overlap(pinion, mate, second.internal) == 0
        near = [a.exterior & b.exterior.envelope for a, b in ((pinion, mate), (mate, pinion))]
        assert shapely.distance(*near) == approx(half_backlash, abs=0.004)
        off = (mating_turn(first, 4 + turn, second, direction) - rolled) * second.count / 360
        assert off == approx(round(off), abs=1e-9)


@pytest.mark.parametrize(("first", "second", "direction"), MESHES)
def test_a_gear_turned_by_half_a_pitch_overlaps(first, second, direction):
    turn = mating_turn(first, 4, second, direction) + 180 / second.count
    mate = posed(outline_of(second), turn, tight_distance(first, second), direction)
    assert overlap(posed(outline_of(first), 4), mate, second.internal) > first.module**2


@pytest.mark.slow
def test_solid_fe_of_the_published_sun_gives_its_nominal_root_stress():
    """A slice of three teeth in plane strain.

    ISO 6336 leaves out the load's radial share, which relieves the side in tension.
    """
    thickness, pitch, alpha = 20, math.tau / SUN.count, math.radians(20)
    whole = stock.gear("sun", SUN, thickness, STEEL, 482.33)
    fan = [(0, 0), *((700 * math.cos(k * pitch), 700 * math.sin(k * pitch)) for k in (-1.5, 1.5))]
    fan.insert(2, (700, 0))
    wedge = cq.Workplane("YZ").polyline(fan).close().extrude(thickness).findSolid()
    part = replace(whole, solid=whole.solid.intersect(wedge))

    base, roll = base_radius(SUN), single_contact_roll(SUN, PLANET)
    foot = (math.pi / 2 + 2 * SUN.shift * math.tan(alpha)) / SUN.count + inv(alpha)
    tangent = np.exp(1j * (foot - roll / base))
    contact, push = tangent * (base + 1j * roll), -1j * tangent
    force = push * 779_454.9 / math.cos(alpha) * thickness / 491
    patch = fe.faces(
        part, lambda face: face.geomType() == "EXTRUSION", drill(30, (-1, *yz(contact)), X)
    )
    load = fe.Force(patch, (0, *yz(force)), at=(thickness / 2, *yz(contact)))

    radii, angles = tooth_rings(whole)[0].toothing.outline.T
    flank = radii * np.exp(1j * angles)
    critical = flank[np.argmin(np.abs(flank.imag - 101.18 / 2))]
    fillet = [flank[np.argmin(np.abs(flank - critical - step))] for step in range(-9, 7, 3)]
    probes = {str(i): (thickness / 2, *yz(point * 0.99999)) for i, point in enumerate(fillet)}
    held = fe.faces(part, lambda face: math.hypot(*face.Center().toTuple()[1:]) < 330)
    held = fe.Region("rim", tuple(f for f in held.faces if abs(f.normalAt().x) < 0.5))
    supports = [fe.Fixed(held), *(fe.Symmetry(fe.faces(part, side)) for side in ("<X", ">X"))]
    study = fe.Study(part, supports, load, probes=probes, tolerance=0.05)
    tensors = [study.stress(name)[0][[[0, 3, 5], [3, 1, 4], [5, 4, 2]]] for name in probes]
    tension = np.linalg.eigvalsh(tensors)[:, -1]
    assert 0 < np.argmax(tension) < len(tension) - 1
    assert tension.max() == approx(113.46, rel=0.15)


def yz(point):
    return float(point.real), float(point.imag)
