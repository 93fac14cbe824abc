"""What the gearbox must stand: the sizing aims at this, and the checks hold it to it."""

from assemblies.gearbox_layout.parameters import Gearbox
from loadpath.gears import Service

ROOT_SAFETY = 1.8
FLANK_SAFETY = 1.2
SAFETY = 1.5  # on yield and on joints
MOST_TWIST = 0.25  # degrees per metre
QUALITY = 6
VISCOSITY = 100  # mm2/s at 40 degrees C
# K_gamma. No member floats, so these are above IEC 61400-4's 1.10, 1.25 and 1.35.
LOAD_SHARING = {3: 1.25, 4: 1.4, 5: 1.5}
# Above this gear the clutch stands in neutral and brake 1 is on. Dragged along by the side shaft,
# the first carrier would fling its planets out harder than any bearing inside them can take.
LAST_CLUTCHED_GEAR = 5
PAD_FRICTION = 0.1  # in oil
SLIP_FACTOR = 0.15  # of machined faces
MESH_FORCE = 2.2  # times torque over diameter: the tangential force with the radial one, roughly


def service(p: Gearbox) -> Service:
    factors = {"K_gamma": LOAD_SHARING[p.planets]}
    return Service(p.life, p.shock_factor, ROOT_SAFETY, FLANK_SAFETY, QUALITY, VISCOSITY, factors)
