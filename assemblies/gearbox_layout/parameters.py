"""The gearbox's parameters and variants. Reading them must not import CadQuery."""

import math

from loadpath import Parameters, choice, number, numbers

RATIOS = (5.0, 3.9, 3.05, 2.4, 1.85, 1.45, 1.13)
MARGIN = 1.14  # on the engine's torque


class Gearbox(Parameters):
    power: float = number(50, "kW", 5, 300, "Of the engine")
    input_speed: float = number(3400, "rpm", 500, 6000, "At that power")
    ratios: tuple[float, ...] = numbers(RATIOS, "", 0.7, 10, "Overall, first gear first")
    planets: int = number(3, "", 3, 5, "In each stage")
    life: float = number(10000, "h", 100, 100000, "Of gears and bearings, in any one gear")
    shock_factor: float = number(2.0, "", 1, 3, "On the design torque, for every strength check")

    main_shaft: int = number(0, "mm", 0, 70, "At its ends, in steps of 5; 0 has it sized")
    side_shaft: int = number(0, "mm", 0, 100, "At the output, in steps of 5; 0 has it sized")
    dowels: int = number(0, "", 0, 30, "In each ring, in threes; 0 has them sized")
    selector: str = choice("dog clutch", ("dog clutch", "freewheels"), "Of first and reverse")
    drum_bearings: str = choice("ball", ("ball", "needle"), "Two under each drum")
    planet_bearings: str = choice("any", ("any", "ball"), "'any' takes rollers where balls fail")
    clamp_force: float = number(0, "kN", 0, 100, "Of each calliper; 0 has it sized")

    @property
    def torque(self) -> float:
        """The design torque in Nmm."""
        return MARGIN * self.power * 1e6 / (self.input_speed * math.pi / 30)


AS_PUBLISHED = {
    "main_shaft": 25,
    "side_shaft": 45,
    "dowels": 6,
    "selector": "freewheels",
    "drum_bearings": "needle",
    "planet_bearings": "ball",
}
