"""The whole trailer, put together from its parameters."""

from assemblies.trailer_layout.bogie import add_bogie
from assemblies.trailer_layout.crane import add_crane_base
from assemblies.trailer_layout.frame import add_bunks, add_notch_members, add_rails
from assemblies.trailer_layout.front import add_drawbar, add_front
from assemblies.trailer_layout.headboard import add_headboard
from assemblies.trailer_layout.layout import Layout
from assemblies.trailer_layout.legs import add_legs
from assemblies.trailer_layout.parameters import Trailer
from assemblies.trailer_layout.steering import add_steering
from loadpath import Assembly


def assemble(parameters: Trailer) -> Assembly:
    trailer, layout = Assembly(), Layout(parameters)
    for add in (
        add_rails,
        add_bunks,
        add_bogie,
        add_notch_members,
        add_front,
        add_crane_base,
        add_legs,
        add_headboard,
    ):
        add(trailer, layout)
    add_steering(trailer, add_drawbar(trailer, layout), layout)
    return trailer
