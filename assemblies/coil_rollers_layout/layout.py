"""The main dimensions. A point across the machine is the complex number y + iz."""

import cmath
import math

from assemblies.coil_rollers_layout.parameters import CoilRollers
from loadpath import profile
from parts.coil_rollers import pusher, stand

ENDS = {"idle": -1, "drive": 1}

BASE_PLATE, LEG = 25.0, 300.0
ARM_X = 115.0  # from the barrel to the middle of an arm
STROKE, CLOSED = 550.0, 780.0
RESERVE = math.radians(4)  # that the pusher can rise past the coil
BASE_HEIGHT = 105.0  # of the cylinders' pins above the beams


class Layout:
    def __init__(self, p: CoilRollers) -> None:
        self.p = p
        self.beam, self.leg = profile(p.beam_profile), profile(p.leg_profile)
        self.half = p.barrel_length / 2
        self.beam_top = BASE_PLATE + LEG + self.beam.height
        height = self.beam_top + stand.HOUSING_HEIGHT
        self.first, self.second = (complex(s * p.roller_spacing / 2, height) for s in (-1, 1))

        # The pusher is modelled where both of its rollers touch the coil.
        to_coil = (p.coil_diameter + stand.COVERED) / 2
        coil = 1j * (height + math.sqrt(to_coil**2 - self.second.real**2))
        beside, above = pusher.ROLLERS[1].real, pusher.ROLLERS[1].imag
        from_coil = math.sqrt(((p.coil_diameter + pusher.COVERED) / 2) ** 2 - beside**2) + above
        angle = cmath.phase(coil - self.first) - _angle(p.arm_length, to_coil, from_coil)
        self.pivot = self.first + cmath.rect(p.arm_length, angle)
        self.arm = cmath.rect(1, angle - pusher.SPREAD)
        self.bogie = cmath.rect(1, cmath.phase(coil - self.pivot) - math.pi / 2)

        # The cylinders are fully open at the top, and their stroke sets how far the pusher drops.
        self.crank = self.first + self.arm * pusher.CRANK
        top = self.first + (self.crank - self.first) * cmath.rect(1, RESERVE)
        z = self.beam_top + BASE_HEIGHT
        self.base = complex(top.real - math.sqrt((CLOSED + STROKE) ** 2 - (top.imag - z) ** 2), z)
        sides = abs(pusher.CRANK), abs(self.base - self.first)
        drop = _angle(*sides, abs(self.crank - self.base)) - _angle(*sides, CLOSED)
        self.swing = -math.degrees(drop), math.degrees(RESERVE)

    def point(self, end: int, beyond: float, across: complex) -> tuple[float, float, float]:
        """So far `beyond` that end of the barrels."""
        return end * (self.half + beyond), across.real, across.imag


def direction(across: complex) -> tuple[float, float, float]:
    return 0, across.real, across.imag


def _angle(first: float, second: float, opposite: float) -> float:
    return math.acos((first**2 + second**2 - opposite**2) / (2 * first * second))
