"""A screw with an ISO metric thread, tightened to a given preload. Units: mm, N, Nmm, MPa."""

from loadpath.base.term import PI, Operand, Term, named
from loadpath.formulas.hubs import require_positive
from loadpath.formulas.threads import core_diameter, pitch_diameter


def tightening_torque(
    preload: Operand,
    d: Operand,
    pitch: Operand,
    thread_friction: Operand,
    head_friction: Operand,
    bearing_diameter: Operand,
) -> Term:
    """VDI 2230 (Rytönen 2010, equation 5), with the mean diameter of the face under the head."""
    require_positive(head_friction=head_friction, bearing_diameter=bearing_diameter)
    head = preload * head_friction * bearing_diameter / 2
    return thread_torque(preload, d, pitch, thread_friction) + head


def thread_torque(preload: Operand, d: Operand, pitch: Operand, friction: Operand) -> Term:
    require_positive(preload=preload, pitch=pitch, thread_friction=friction)
    require_positive(core_diameter=core_diameter(d, pitch))
    d_2 = named("d_2", pitch_diameter(d, pitch))
    return preload * (pitch / PI + 1.155 * friction * d_2) / 2
