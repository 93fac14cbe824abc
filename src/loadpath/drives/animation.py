"""The gears that carry the load in one shift, seen along their axes and turning as solved."""

import math

import numpy as np

from loadpath.base.vectors import Array, axes_along, from_polar
from loadpath.drives.drive import Drive, Shift
from loadpath.drives.rotors import Rotor
from loadpath.elements.placed_teeth import PlacedTeeth
from loadpath.model.animation import Animation, Wheel

POINTS_PER_FLANK = 9
TEETH_PER_SECOND = 5  # on the screen, for the fastest gear
CARRIER = "#39434b"


def animation(drive: Drive, shift: Shift) -> Animation:
    page = axes_along(drive.axis)[1:]
    gears = dict.fromkeys(
        gear
        for joint, mesh in drive.meshes.items()
        if drive.torque_on(joint.parts[0], joint, shift)
        for gear in mesh.gears
    )
    wheels = []
    ordered = sorted(gears, key=lambda gear: -gear.toothing.tip_diameter)
    for frame in dict.fromkeys([drive.housing, *(_frame(drive, gear) for gear in ordered)]):
        rpm = drive.rpm(frame.paths[0], shift)
        own = [
            _wheel(gear, page, drive.rpm(gear.path, shift) - rpm)
            for gear in ordered
            if _frame(drive, gear) is frame
        ]
        if frame.centre is None:
            wheels += own
        else:
            x, y = page @ frame.centre
            arms = np.array([np.subtract(wheel.centre, (x, y)) for wheel in own])
            spider = np.vstack([point for arm in arms for point in (0 * arm, arm)])
            wheels.append(Wheel((x, y), rpm, CARRIER, spider, riders=own))
    rate = max((abs(drive.rpm(g.path, shift)) * g.toothing.count for g in gears), default=0)
    slowed = float(f"{max(rate / 60 / TEETH_PER_SECOND, 1):.1g}")
    caption = (
        f"{' and '.join(shift.engaged) or 'Nothing'} engaged: {drive.speed:.0f} rpm in, "
        f"{drive.speed / drive.ratio(shift):.0f} rpm out. Slowed {slowed:g} times."
    )
    return Animation(shift.name, caption, wheels, slowed)


def _frame(drive: Drive, gear: PlacedTeeth) -> Rotor:
    return drive.rotor_of[gear.path].carrier or drive.housing


def _wheel(gear: PlacedTeeth, page: Array, rpm: float) -> Wheel:
    half = gear.toothing.outline
    half = half[np.linspace(0, len(half) - 1, POINTS_PER_FLANK).round().astype(int)]
    radii, angles = np.vstack([half[:0:-1], half[:1], half[:1], half[1:-1]]).T
    angles[:POINTS_PER_FLANK] *= -1
    turn = gear.ring.turn
    tooth = page @ (np.array([0, math.cos(turn), math.sin(turn)]) @ gear.instance.axes)
    angles += math.atan2(tooth[1], tooth[0])
    x, y = page @ gear.centre
    outline = from_polar(radii, angles)
    rim = (gear.ring.rim_diameter or 0) / 2
    return Wheel((x, y), rpm, gear.instance.part.colour, outline, gear.toothing.count, rim)
