"""A hub on a splined shaft."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from loadpath.base.term import PI, Term, assumed, catalogue, measured, parameter
from loadpath.elements.judge import JointJudge
from loadpath.elements.placed_teeth import SplineFit, spline_fit
from loadpath.elements.socket import RoundJoint, Socket, socket_loads, socket_torque, wall_diameter
from loadpath.formulas import hubs as formulas
from loadpath.measure.strength import yield_of
from loadpath.model.assembly import Model
from loadpath.model.check import Check, Finding
from loadpath.model.features import RoundLength
from loadpath.model.joint import Holders, Joint
from loadpath.solve.structure import FrameSolution

FLANKS = "Mean pressure on the share q of the teeth"
BEARING_SHARE = 0.8


@dataclass(frozen=True, eq=False)
class SplineSeat(Socket):
    fit: SplineFit


@dataclass(frozen=True, eq=False)
class Splined(RoundJoint):
    """A hub on an involute spline.

    The first of the `parts` has the external spline. `pressure` is allowed on its flanks.
    """

    pressure: float = 90

    holders = Holders("the flanks", thrust="")
    load_patches = Joint.load_patches

    def measure(self, model: Model) -> SplineSeat:
        found = spline_fit(model[self.parts[0]], model[self.parts[1]])
        return SplineSeat(found.engagement, self._connections(found.engagement), found)

    def checks(self, frame: FrameSolution, seat: SplineSeat, safety: float) -> Iterator[Finding]:
        """The allowed pressure holds its own safety. The flanks also centre the hub."""
        judge, fit = JointJudge(frame, self, 1), seat.fit
        _, radial, tilt = socket_loads(judge)
        # A side load F presses the flanks that face it as a torque of F d would press them all.
        side = (radial + 6 * tilt / measured("L", fit.engagement.length, "mm")).named("F")
        diameter = measured("d_a1", round(fit.shaft.toothing.tip_diameter, 3), "mm")
        pressure = flank_pressure(fit, (socket_torque(judge) + side * diameter).named("T_eq"))
        allowed = parameter("p_max", self.pressure, "MPa")
        yield judge.load("pressure", "Pressure on the flanks", pressure, allowed, FLANKS, "MPa")
        yield _hub_wall(JointJudge(frame, self, safety), fit)


def flank_pressure(fit: SplineFit, torque: Term) -> Term:
    return formulas.spline_pressure(
        torque,
        measured("d_a1", round(fit.shaft.toothing.tip_diameter, 3), "mm"),
        measured("d_a2", round(fit.hub.toothing.tip_diameter, 3), "mm"),
        measured("L", fit.engagement.length, "mm"),
        measured("z", fit.shaft.toothing.count),
        assumed("q", BEARING_SHARE),
    )


def _hub_wall(judge: JointJudge, fit: SplineFit) -> Check:
    """Flanks of 30 degrees wedge the hub open, as a pressure in a thin ring would."""
    hub, teeth = fit.hub, fit.hub.toothing
    outside = wall_diameter(
        hub.instance,
        RoundLength(fit.engagement.start, fit.engagement.end, teeth.root_diameter),
        outwards=True,
    )
    d = measured("d", teeth.tip_diameter, "mm")
    wall = measured("s", (outside - teeth.root_diameter) / 2, "mm")
    wedge = 2 * socket_torque(judge) / d * catalogue("tan_alpha", math.tan(math.radians(30)))
    stress = wedge / (2 * PI * wall * measured("L", fit.engagement.length, "mm"))
    f_y = yield_of(hub.instance.part)
    return judge.load("hub", "Hoop stress in the hub", stress, f_y, "Thin ring", "MPa")
