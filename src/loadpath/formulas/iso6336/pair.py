"""The geometry of two involute gears in mesh, by ISO 21771."""

from dataclasses import dataclass
from functools import cached_property
from math import acos, asin, atan, cos, isfinite, pi, radians, sin, sqrt, tan

from loadpath.base.errors import require_positive, within_method
from loadpath.formulas.involute import involute
from loadpath.formulas.iso6336.inputs import Wheel

# Shifts and diameters are quoted rounded, so this much overlap, in modules, is not a clash.
_ROUNDING = 0.005


@dataclass(frozen=True)
class Pair:
    """Only the wheel may be internal; either gear may be the larger.

    Properties named after Greek letters are in radians, for the formulas.
    """

    pinion: Wheel
    wheel: Wheel
    module: float  # normal
    pressure_angle: float  # normal
    helix_angle: float  # the hand does not count
    centre_distance: float
    width: float | None = None  # where the faces overlap; None is all of the narrower

    def __post_init__(self) -> None:
        require_positive(self, "a gear pair", "module", "centre_distance", "width")
        within_method(0 < self.pressure_angle < 90, "a pressure angle lies between 0 and 90 deg")
        within_method(abs(self.helix_angle) < 90, "a helix angle must be under 90 deg")
        within_method(not self.pinion.internal, "the internal gear of a pair must be its wheel")
        within_method(
            not self.wheel.internal or self.wheel.teeth > self.pinion.teeth,
            "a ring needs more teeth than its pinion",
        )
        within_method(
            self.common_width <= min(self.pinion.width, self.wheel.width) * (1 + 1e-6),
            "the common width of a gear pair is more than the narrower face",
        )

    @property
    def gears(self) -> tuple[Wheel, Wheel]:
        return self.pinion, self.wheel

    @cached_property
    def common_width(self) -> float:
        return min(self.pinion.width, self.wheel.width) if self.width is None else self.width

    @property
    def ratio(self) -> float:
        """u, positive, and under 1 when the pinion is the larger."""
        return self.wheel.teeth / self.pinion.teeth

    @property
    def ratio_term(self) -> float:
        """(u + 1) / u, or (u - 1) / u with a ring."""
        return (self.ratio + self.wheel.sign) / self.ratio

    @cached_property
    def alpha_n(self) -> float:
        return radians(self.pressure_angle)

    @cached_property
    def beta(self) -> float:
        return radians(abs(self.helix_angle))

    @cached_property
    def alpha_t(self) -> float:
        return atan(tan(self.alpha_n) / cos(self.beta))

    @cached_property
    def beta_b(self) -> float:
        return asin(sin(self.beta) * cos(self.alpha_n))

    @cached_property
    def alpha_wt(self) -> float:
        bases = self.base_diameter(self.wheel) + self.wheel.sign * self.base_diameter(self.pinion)
        within_method(bases < 2 * self.centre_distance, "the centre distance is too small to mesh")
        return acos(bases / (2 * self.centre_distance))

    @cached_property
    def base_pitch(self) -> float:
        """In the transverse section."""
        return pi * self.module / cos(self.beta) * cos(self.alpha_t)

    @cached_property
    def contact_ratio(self) -> float:
        """eps_alpha, taking both flanks as involute wherever the other tip reaches."""
        path = (
            self.tip_curvature(self.pinion) + self.tip_curvature(self.wheel) - self.line_of_action
        )
        return path / self.base_pitch

    @cached_property
    def overlap_ratio(self) -> float:
        return self.common_width * sin(self.beta) / (pi * self.module)

    @property
    def total_contact_ratio(self) -> float:
        return self.contact_ratio + self.overlap_ratio

    @property
    def virtual_contact_ratio(self) -> float:
        return self.contact_ratio / cos(self.beta_b) ** 2

    @cached_property
    def line_of_action(self) -> float:
        """The sum of the two flanks' radii of curvature at any contact; a ring's is negative."""
        return self.wheel.sign * self.centre_distance * sin(self.alpha_wt)

    @cached_property
    def relative_curvature(self) -> float:
        """rho_red, the radius at the pitch point."""
        radius = self.base_diameter(self.pinion) / 2 * tan(self.alpha_wt)
        return radius * (self.line_of_action - radius) / self.line_of_action

    def reference_diameter(self, gear: Wheel) -> float:
        return gear.teeth * self.module / cos(self.beta)

    def base_diameter(self, gear: Wheel) -> float:
        return self.reference_diameter(gear) * cos(self.alpha_t)

    def virtual_teeth(self, gear: Wheel) -> float:
        return gear.teeth / (cos(self.beta_b) ** 2 * cos(self.beta))

    def tip_curvature(self, gear: Wheel) -> float:
        """The flank's radius of curvature at the tip, negative for a ring."""
        base = self.base_diameter(gear)
        within_method(gear.tip_diameter > base, "the tip of a gear lies inside its base circle")
        return gear.sign * sqrt(gear.tip_diameter**2 - base**2) / 2

    def pitch_speed(self, pinion_speed: float) -> float:
        """v at the reference circle, in m/s."""
        return pi * self.reference_diameter(self.pinion) * abs(pinion_speed) / 60000


def require_ratable(pair: Pair) -> None:
    """Refuse a pair outside ISO 6336, or one whose contact ratio would be a fiction."""
    within_method(
        15 <= pair.pressure_angle <= 25, "ISO 6336 needs a pressure angle of 15 to 25 deg"
    )
    within_method(abs(pair.helix_angle) <= 30, "ISO 6336 needs a helix angle of at most 30 deg")
    ratio = pair.contact_ratio
    within_method(
        isfinite(ratio) and 1 <= ratio <= 2.5,
        f"the transverse contact ratio is {ratio:.3f}; ISO 6336 needs 1 to 2.5",
    )
    pinion, wheel = pair.gears
    teeth = pinion.teeth + wheel.sign * wheel.teeth
    room = teeth * (involute(pair.alpha_wt) - involute(pair.alpha_t)) / (2 * tan(pair.alpha_n))
    within_method(
        pinion.shift + wheel.shift <= room + _ROUNDING,
        f"the teeth jam: this centre distance allows a sum of shifts of {room:.4f} at most",
    )
    for gear, mate in ((pinion, wheel), (wheel, pinion)):
        within_method(
            gear.sign * (pair.line_of_action - pair.tip_curvature(mate)) > 0,
            "the teeth interfere: a tip reaches past the other gear's base circle",
        )
        reach = (mate.sign * mate.tip_diameter + gear.sign * gear.root_diameter) / 2
        within_method(
            wheel.sign * pair.centre_distance - reach >= -_ROUNDING * pair.module,
            "the teeth interfere: a tip reaches past the other gear's root circle",
        )
        half_tooth = (pi / 2 + 2 * gear.shift * tan(pair.alpha_n)) / gear.teeth
        at_tip = acos(pair.base_diameter(gear) / gear.tip_diameter)
        within_method(
            half_tooth + gear.sign * (involute(pair.alpha_t) - involute(at_tip)) > 0,
            "the teeth come to a point before the tip diameter",
        )
