"""Dog clutches and freewheels."""

import math
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

import loadpath as lp
from loadpath import gears, stock
from loadpath.drives.coupling import couplings
from loadpath.stock import Step
from tests.small import FIXED, model_of, worst
from tests.trains import STEEL, X

SHAFT, HUB = gears.spline("W30x2"), gears.spline("N30x2")
TORQUE, SHOCK = 100_000, 1.5
BEARING = "6004"


def ring(name, outside, length, bore=20):
    return stock.round_bar(name, outside, length, "C45", bore=bore)


def on_bearings(shaft, housing, *xs):
    return [
        lp.BearingJoint(shaft, (shaft, housing), BEARING, (x, 0, 0), X, "k6", "H7", x == xs[0])
        for x in xs
    ]


def drive_of(model, shifts, speed=1000):
    supports = [lp.Support("ground", "housing", (-40, 0, -30), FIXED)]
    service = gears.Service(1000, SHOCK)
    return lp.Drive(model, shifts, "source", "sink", TORQUE, speed, service, supports)


@cache
def clutch_parts():
    """The hub's spline ends at x = 20, and the dogs' runs from 22 to 42."""
    shaft = stock.shaft("shaft", [Step(20, 150)], "42CrMo4")
    spline = stock.with_teeth(ring("hub", SHAFT.tip_diameter, 20), SHAFT)
    sleeve = stock.with_teeth(
        stock.round_bar("sleeve", 50, 20, STEEL, bore=HUB.tip_diameter), HUB, 180 / HUB.count
    )
    placed = {
        "input": (shaft, -130),
        "source": (ring("end", 40, 20), -130),
        "housing": (ring("housing", 70, 50, 42), -70),
        "hub": (spline, 0),
        "sleeve": (sleeve, 0),
        "dogs": (spline, 22),
        "output": (shaft, 22),
        "back": (ring("back", 70, 50, 42), 60),
        "sink": (ring("end", 40, 20), 152),
    }
    return {name: (part, lp.place((x, 0, 0))) for name, (part, x) in placed.items()}


def clutched(travel, pressure=90, engaged=("clutch",)):
    seats = ("input", "source"), ("input", "hub"), ("output", "dogs"), ("output", "sink")
    model = model_of(
        *(lp.Pressed("seat", parts) for parts in seats),
        *on_bearings("input", "housing", -70, -32),
        *on_bearings("output", "back", 60, 98),
        lp.Splined("slide", ("hub", "sleeve")),
        lp.Clutch("clutch", ("dogs", "sleeve"), (travel, 0, 0), pressure),
        **clutch_parts(),
    )
    supports = [
        lp.Support("ground", part, (x, 0, -30), FIXED)
        for part, x in (("housing", -40), ("back", 80))
    ]
    shifts, service = [lp.Shift("on", engaged)], gears.Service(1000, SHOCK)
    return lp.Drive(model, shifts, "source", "sink", TORQUE, 1000, service, supports)


def flank_pressure(length):
    """The normal force over the radial height of 14 teeth, 80 % bearing: DIN 5480 30x2."""
    return SHOCK * TORQUE / (27.8 / 2 * math.cos(math.radians(30))) / (0.8 * 14 * 1.8 * length)


@pytest.mark.parametrize(("travel", "length", "where"), [(8, 6, "dogs"), (16, 4, "hub")])
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_a_clutch_is_judged_on_its_shorter_engagement(travel, length, where, share, status):
    check = worst(couplings(clutched(travel, flank_pressure(length) / share)))["clutch.pressure"]
    assert check.demand == approx(flank_pressure(length), rel=1e-3)
    assert (check.where, check.status) == (where, status)


def test_a_clutch_drives_only_when_engaged():
    on, off = clutched(8), clutched(8, engaged=())
    assert on.ratio(on.shifts[0]) == approx(1)
    assert on.travels(on.shifts[0]) == {"sleeve": 8}
    assert off.driven == []


@pytest.mark.parametrize("travel", [1.5, -8])
def test_a_sleeve_must_reach_the_dogs(travel):
    with pytest.raises(lp.CheckError, match="no spline that lies in"):
        clutched(travel)


def test_a_sleeve_must_stay_on_its_hub():
    assert worst(couplings(clutched(21)))["clutch.pressure"].status == "error"


def freewheeled(drives, bore=20, source="buy"):
    """The unit is the input, and the shaft the output."""
    return model_of(
        *on_bearings("shaft", "housing", -70, -32),
        lp.Pressed("seat", ("shaft", "sink")),
        lp.Freewheel("freewheel", ("shaft", "source"), drives),
        shaft=(stock.shaft("shaft", [Step(20, 150)], "42CrMo4"), lp.place((-130, 0, 0))),
        sink=(ring("end", 40, 20), lp.place((-130, 0, 0))),
        housing=(ring("housing", 70, 50, 42), lp.place((-70, 0, 0))),
        source=replace(ring("unit", 50, 20, bore), source=source),
    )


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("turning", [1, -1])
def test_a_freewheel_drives_one_way_only(sense, turning):
    drive = drive_of(freewheeled((2 * sense, 0, 0)), [lp.Shift("run")], 1000 * turning)
    assert [drive.ratio(shift) for shift in drive.driven] == approx([1] * (sense == turning))


def test_a_freewheel_is_bought_for_the_torque_with_its_application_factor():
    (note,) = couplings(drive_of(freewheeled(X), [lp.Shift("run")]))
    assert "rated for 150 Nm" in note.text
    assert note.parts == ("source",)


@pytest.mark.parametrize(
    ("changed", "error", "message"),
    [
        ({"drives": (1, 1, 0)}, lp.CheckError, "about the shaft's axis"),
        ({"bore": 21}, lp.CheckError, "bore of its own diameter"),
        ({"source": "make"}, lp.InputError, "bought freewheel"),
    ],
)
def test_a_freewheel_that_does_not_fit_is_refused(changed, error, message):
    with pytest.raises(error, match=message):
        drive_of(freewheeled(**{"drives": X} | changed), [lp.Shift("run")])
