"""Measurements taken from solids."""

from loadpath.measure.features import bores, bounds, middle
from loadpath.measure.mass import MassProperties, mass_properties
from loadpath.measure.sections import Section, section
from loadpath.measure.survey import notches
from loadpath.model.motion import turning

__all__ = [
    "MassProperties",
    "Section",
    "bores",
    "bounds",
    "mass_properties",
    "middle",
    "notches",
    "section",
    "turning",
]
