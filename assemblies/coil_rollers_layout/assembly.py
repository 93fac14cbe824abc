"""The coil rollers, put together from their parameters."""

from assemblies.coil_rollers_layout.layout import Layout
from assemblies.coil_rollers_layout.parameters import CoilRollers
from assemblies.coil_rollers_layout.pusher import add_pusher
from assemblies.coil_rollers_layout.stand import add_frames, add_rollers
from loadpath import Assembly


def assemble(parameters: CoilRollers) -> Assembly:
    machine, layout = Assembly(), Layout(parameters)
    for add in (add_frames, add_rollers, add_pusher):
        add(machine, layout)
    return machine
