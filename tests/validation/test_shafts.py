"""DIN 743 against the examples of its supplement 1, Shigley, and the gearbox thesis.

The supplement (2024, examples 5.2 to 5.4) is quoted from github.com/OttoElle/Shaft-Calculator.
"""

from dataclasses import replace
from math import hypot, inf, nan, pi, sqrt

import pytest
from pytest import approx

from loadpath.base.errors import CheckError, InputError
from loadpath.catalog.materials import material
from loadpath.catalog.shaft_steels import ShaftSteel, shaft_steel, shaft_steels
from loadpath.formulas.din743 import Load, Loads, rate
from loadpath.formulas.notches import (
    CrossHole,
    Keyway,
    Plain,
    PressFit,
    RingGroove,
    RoundGroove,
    Shoulder,
    Spline,
    notch_size_factor,
    structure_radius,
    support_factor,
)

STEEL = shaft_steel("42CrMo4")
DUTY = Loads(Load(5e3, 1e3), Load(0, 200e3), Load(160e3, 80e3))
NOTCHES = [
    Shoulder(30, 36, 1),
    RoundGroove(30, 36, 1),
    RingGroove(28.6, 30, 1.6, 0.1),
    Keyway(30, 1),
    PressFit(30),
    Spline(30),
    CrossHole(30, 6),
]


def printed(*values):
    return approx(values, rel=0.005)  # three figures


def stressed(d, tension=(0, 0), bending=(0, 0), torsion=(0, 0)):
    """The loads that cause these mean stresses and amplitudes in a solid bar."""
    moduli = (pi * d**2 / 4, pi * d**3 / 32, pi * d**3 / 16)
    pairs = zip((tension, bending, torsion), moduli, strict=True)
    return Loads(*(Load(mean * w, amplitude * w) for (mean, amplitude), w in pairs))


def polished(case, **stresses):
    """No factor reduces this bar: 440, 550 and 330 MPa reversed, and 900 MPa yield."""
    return rate(Plain(7), STEEL, 7, 1, stressed(7, **stresses), overload_case=case)


def test_example_of_a_shoulder():
    notch = Shoulder(42, 50, 5)
    loads = stressed(42, bending=(500, 50), torsion=(100, 30))
    found = rate(notch, shaft_steel("34CrMo4"), 50, 5, loads, overload_case=1)
    b, t = found.bending, found.torsion
    assert (found.k1_tensile, found.k1_yield) == printed(0.871, 0.832)
    assert (notch.form_factor("bending"), notch.form_factor("torsion")) == printed(1.557, 1.283)
    assert (notch.gradient("bending"), notch.gradient("torsion")) == printed(0.542, 0.23)
    assert (support_factor(0.542, 0.832 * 800), b.size_factor) == printed(1.04, 0.885)
    assert (b.beta, t.beta) == printed(1.497, 1.25)
    assert (b.roughness_factor, t.roughness_factor) == printed(0.902, 0.944)
    assert (b.total_factor, t.total_factor) == printed(1.800, 1.472)
    assert (b.equivalent_mean, t.equivalent_mean) == printed(529.1, 305.5)
    assert (b.reversed_strength, t.reversed_strength) == printed(241.9, 177.5)
    assert (b.sensitivity, t.sensitivity) == printed(0.1613, 0.1135)
    assert (b.endurable, t.endurable) == printed(156.6, 142.8)
    assert (b.yield_strength, t.yield_strength) == printed(838.7, 461.1)
    assert (1 / found.fatigue_usage, 1 / found.yield_usage) == printed(2.62, 1.40)


def test_example_of_a_keyway():
    notch = Keyway(50, 1)
    loads = Loads(bending=Load(0, 1200e3, 1800e3), torque=Load(3000e3, 0, 4500e3))
    found = rate(notch, STEEL, 50, 12.5, loads, overload_case=1)
    b, t = found.bending, found.torsion
    specimen = notch.specimen_factor("bending", found.k1_tensile * 1100)
    assert (specimen, b.beta) == printed(2.95, 2.972)
    assert tuple(notch_size_factor(d, specimen) for d in (50, 40)) == printed(0.940, 0.947)
    assert (b.size_factor, b.roughness_factor, b.total_factor) == printed(0.873, 1, 3.404)
    assert (b.amplitude, t.equivalent_mean, b.equivalent_mean) == printed(97.8, 122.2, 211.7)
    assert (b.reversed_strength, b.sensitivity, b.endurable) == printed(140.7, 0.0792, 123.9)
    assert (b.yield_strength, t.yield_strength) == printed(898.6, 518.8)
    assert (1 / found.fatigue_usage, 1 / found.yield_usage) == printed(1.27, 2.57)


def test_example_of_a_ring_groove():
    notch = RingGroove(76.5, 80, 2.65, 0.25)
    found = rate(notch, shaft_steel("E335"), 80, 25, Loads(bending=Load(8000e3, 2500e3)))
    b, yielding = found.bending, found.k1_yield * 335
    rho, specimen = structure_radius(yielding), notch.specimen_factor("bending", yielding)
    assert (found.k1_tensile, found.k1_yield) == printed(1, 0.897)
    assert (rho, notch.r + 2.9 * rho, specimen, b.beta) == printed(0.107, 0.56, 2.744, 2.823)
    assert tuple(notch_size_factor(d, specimen) for d in (76.5, 30)) == printed(0.932, 0.959)
    assert (b.size_factor, b.roughness_factor, b.total_factor) == printed(0.845, 0.989, 3.352)
    assert (b.equivalent_mean, b.amplitude, b.peak) == printed(182, 56.9, 238.9)
    assert (b.reversed_strength, b.sensitivity, b.endurable) == printed(85.0, 0.0806, 67.6)
    assert (b.yield_strength, 1 / found.fatigue_usage, 1 / found.yield_usage) == printed(
        396.7, 1.19, 1.66
    )


def test_shoulder_against_shigley():
    # 10th edition, example 7-1, read from charts. Its safeties rest on other endurance data and
    # on 99 % reliability, so only the notch is comparable.
    notch = Shoulder(1.1 * 25.4, 1.65 * 25.4, 0.11 * 25.4)
    kinds = ("bending", "torsion")
    assert [notch.form_factor(kind) for kind in kinds] == approx([1.68, 1.42], rel=0.04)
    assert [notch.effect(kind, 724, 565).beta for kind in kinds] == approx([1.58, 1.37], rel=0.04)


@pytest.mark.parametrize(
    ("d", "force", "stresses", "bending_notch", "smith", "safeties"),
    [
        (30, 805, (30.18, 15.1, 37.14), 2.0, 320 / 2.0, (5.3, 5.1, 3.67)),
        (25, 2200, (52.15, 26.1, 175.4), 1.1, 327, (6.2, 2.0, 1.89)),
    ],
)
def test_sections_of_the_gearbox_thesis(d, force, stresses, bending_notch, smith, safeties):
    # Rytönen 2010, 4.2. `smith` is the mean stress read from its diagram, over the notch factor.
    loads = Loads(bending=Load(0, force * 489.25 / 4), torque=Load(160e3, 80e3))
    found = rate(Plain(d), STEEL, d, 4, loads)
    b, t = found.bending, found.torsion
    assert (t.equivalent_mean, t.amplitude, b.amplitude) == printed(*stresses)
    torsion, bending = smith / t.equivalent_mean, 0.83 * 0.88 * 520 / (bending_notch * b.amplitude)
    assert (torsion, bending) == approx(safeties[:2], rel=0.02)  # two figures
    assert 1 / hypot(1 / torsion, 1 / bending) == approx(safeties[2], rel=0.01)  # from those


@pytest.mark.parametrize(
    ("case", "mean", "endurable"),
    [
        (1, 200, 440 - 0.25 * 200),
        (1, 700, 900 - 700),
        (1, -200, 440 + 0.25 * 200),
        (1, -600, 900 - 600),
        (2, 200, 440 / (1 + 0.25 * 2)),
        (2, 700, 900 / (1 + 7)),
        (2, -50, 440 / (1 - 0.25 * 0.5)),
        (2, -400, 900 / (1 + 4)),  # the fatigue line alone would divide by zero
        (2, -600, 900 / (1 + 6)),
    ],
)
def test_each_side_of_the_haigh_diagram(case, mean, endurable):
    assert polished(case, tension=(mean, 100)).tension.endurable == approx(endurable)


def test_a_mean_beyond_yield_leaves_no_amplitude():
    for mean in (2000, -2000):
        assert polished(1, tension=(mean, 1)).fatigue_usage == inf


@pytest.mark.parametrize("case", [1, 2])
def test_the_sign_of_a_moment_earns_nothing(case):
    one = polished(case, tension=(100, 20), bending=(200, 50), torsion=(80, 30))
    assert polished(case, tension=(100, -20), bending=(-200, -50), torsion=(-80, -30)) == one


def test_compression_does_not_cancel_bending():
    found = polished(1, tension=(-400, 0), bending=(400, 50))
    assert found.bending.endurable == approx(900 - 800)
    assert found.yield_usage == approx(400 / 900 + 450 / 1080)


def test_an_unloaded_section():
    found = rate(Plain(30), STEEL, 30, 6.3, Loads())
    assert (found.fatigue_usage, found.yield_usage) == (0, 0)
    assert (found.fatigue_usage, found.yield_usage) == (0, 0)


@pytest.mark.parametrize("steel", shaft_steels().values(), ids=lambda steel: steel.name)
@pytest.mark.parametrize("notch", NOTCHES, ids=lambda notch: notch.description)
def test_a_notch_weakens_and_case_2_scales_with_the_load(notch, steel):
    found = rate(notch, steel, 40, 1, DUTY)
    assert inf > found.fatigue_usage > rate(Plain(30), steel, 40, 1, DUTY).fatigue_usage
    doubled = Loads(Load(10e3, 2e3), Load(0, 400e3), Load(320e3, 160e3))
    assert rate(notch, steel, 40, 1, doubled).fatigue_usage == approx(2 * found.fatigue_usage)


@pytest.mark.parametrize(
    ("notch", "betas"),
    [
        (Keyway(40, 2), (3.45, 3.45, 2.047)),
        (PressFit(40), (2.7, 2.7, 1.755)),
        (Spline(29), (1.256, 1.256, 1.391)),
        (RingGroove(30, 50, 2, 0), (4, 4, 2.5)),
        (RoundGroove(30, 36, 3), (2.207, 1.944, 1.492)),
        (CrossHole(40, 12), (2.642, 1.841, 1.382)),
    ],
)
def test_notches_that_have_no_published_example(notch, betas):
    # Worked from the equations, so this guards against slips and is no validation.
    found = tuple(notch.effect(kind, 1000, 800).beta for kind in ("tension", "bending", "torsion"))
    assert found == printed(*betas)


def test_net_sections():
    loads = Loads(Load(1), Load(1), Load(1))
    drilled = rate(CrossHole(30, 6), STEEL, 30, 4, loads)
    hollow = rate(Plain(30), STEEL, 30, 4, loads, bore=15)
    for found, moduli in ((drilled, (526.9, 1751, 4401)), (hollow, (530.1, 2485, 4970))):
        parts = (found.tension, found.bending, found.torsion)
        assert tuple(1 / part.peak for part in parts) == printed(*moduli)


def test_a_bore_or_a_hard_case_loses_plastic_support():
    hollow = rate(Plain(16), STEEL, 16, 4, DUTY, bore=4)
    assert hollow.bending.yield_strength == approx(1.1 * 900)
    assert hollow.torsion.yield_strength == approx(900 / sqrt(3))
    hard = rate(Shoulder(12, 16, 0.5), shaft_steel("18CrNiMo7-6"), 16, 4, DUTY)
    assert hard.bending.yield_strength == approx(850)
    assert hard.torsion.yield_strength == approx(850 / sqrt(3))


def test_a_shallow_step_is_rated_as_a_deeper_one_without_its_yield_credit():
    shallow, edge = (rate(Shoulder(49, D, 0.3), STEEL, 50, 4, DUTY) for D in (49.1, 50))
    assert shallow.bending.beta == approx(edge.bending.beta)
    assert shallow.bending.yield_strength < edge.bending.yield_strength


@pytest.mark.parametrize(
    ("name", "factors"),
    [
        ("S355", (0.89, 0.75)),
        ("C45", (0.67, 0.57)),
        ("18CrNiMo7-6", (0.67, 0.67)),
        ("16MnCr5", (0.6, 0.6)),
    ],
)
def test_the_largest_blanks_reach_the_floors_of_the_standard(name, factors):
    found = rate(Plain(30), shaft_steel(name), 500, 4, DUTY)
    assert (found.k1_tensile, found.k1_yield) == approx(factors, abs=0.005)


@pytest.mark.parametrize("name", ["S235", "C45", "42CrMo4"])
def test_reference_strengths_agree_with_the_product_standards(name):
    steel, listed = shaft_steel(name), material(name).strength(16)
    assert steel.tensile_strength == listed.tensile_strength
    assert steel.yield_strength == listed.yield_strength


def test_an_unknown_steel():
    with pytest.raises(InputError, match="42CrMo4"):
        shaft_steel("42CrMo")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"notch": Shoulder(30, 40, 0.14)}, "radius of at least 0.15"),
        ({"notch": RoundGroove(30, 40, 0.16)}, "too sharp"),
        ({"notch": Shoulder(30, 30, 1)}, "D larger"),
        ({"notch": Shoulder(30, 41, 1)}, "blank of 40"),
        ({"notch": RingGroove(28, 30, 1.6, 0.9)}, "corner radius"),
        ({"notch": Keyway(30, 3)}, "one or two"),
        ({"notch": CrossHole(30, 9.1)}, "cross hole"),
        ({"notch": CrossHole(30, 6), "bore": 5}, "bore"),
        ({"notch": Keyway(30, 1), "bore": 15.1}, "bore"),
        ({"steel": ShaftSteel("X", "cast", 16, 500, 300)}, "group"),
        ({"blank_diameter": 501}, "500 mm"),
        ({"blank_diameter": nan}, "blank"),
        ({"rz": nan}, "Rz"),
        ({"bore": nan}, "bore"),
        ({"loads": Loads(torque=Load(peak=nan))}, "finite"),
        ({"overload_case": 3}, "overload case"),
    ],
)
def test_what_lies_outside_the_method_is_refused(change, cause):
    usual = {"notch": Plain(30), "steel": STEEL, "blank_diameter": 40, "rz": 4, "loads": DUTY}
    with pytest.raises(CheckError, match=cause):
        rate(**usual | change)


@pytest.mark.parametrize("bad", [nan, inf, -1])
@pytest.mark.parametrize("notch", NOTCHES, ids=lambda notch: notch.description)
def test_every_dimension_of_a_notch_is_checked(notch, bad):
    for field in vars(notch):
        with pytest.raises(CheckError):
            rate(replace(notch, **{field: bad}), STEEL, 40, 4, DUTY)
