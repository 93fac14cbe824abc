"""Measurements taken from solids."""

from loadpath.base.vectors import axes_along
from loadpath.measure.features import bores, bounds, material_along, middle
from loadpath.measure.mass import MassProperties, mass_properties
from loadpath.measure.sections import Section, section
from loadpath.measure.survey import notches
from loadpath.model.motion import turning

__all__ = [
    "MassProperties",
    "Section",
    "axes_along",
    "bores",
    "bounds",
    "mass_properties",
    "material_along",
    "middle",
    "notches",
    "section",
    "turning",
]
