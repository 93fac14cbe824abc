"""Reusable checks: a solved frame or study in, findings out."""

from loadpath.drives.checks import drive
from loadpath.elements.bearing_life import Duty, Lubrication, bearing_life
from loadpath.rules.ball_screws import ball_screw, holding_torque, screw_torque
from loadpath.rules.chains import chain
from loadpath.rules.cylinders import cylinder
from loadpath.rules.guides import bush_friction, running_bush
from loadpath.rules.hazards import Hazard, hazards
from loadpath.rules.members import deflection
from loadpath.rules.power import belt, brake, motor
from loadpath.rules.resonance import resonance
from loadpath.rules.rolling_bearings import bearings
from loadpath.rules.shafts import axle, shaft
from loadpath.rules.solids import solid_stress
from loadpath.rules.springs import spring
from loadpath.rules.stability import tipping
from loadpath.rules.strength import strength
from loadpath.rules.travel import travel
from loadpath.rules.welds import weld_fatigue

__all__ = [
    "Duty",
    "Hazard",
    "Lubrication",
    "axle",
    "ball_screw",
    "bearing_life",
    "bearings",
    "belt",
    "brake",
    "bush_friction",
    "chain",
    "cylinder",
    "deflection",
    "drive",
    "hazards",
    "holding_torque",
    "motor",
    "resonance",
    "running_bush",
    "screw_torque",
    "shaft",
    "solid_stress",
    "spring",
    "strength",
    "tipping",
    "travel",
    "weld_fatigue",
]
