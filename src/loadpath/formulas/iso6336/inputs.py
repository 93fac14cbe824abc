"""What a rating is given: the steel, each gear and the load."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from math import inf, isfinite

from loadpath.base.errors import CheckError, require_positive, within_method
from loadpath.catalog.gear_steels import GearSteel


def _require_not_negative(owner: object, what: str, *fields: str) -> None:
    for field in fields:
        value = getattr(owner, field)
        if value is not None and not 0 <= value < inf:
            raise CheckError(f"the {field} of {what} must be finite and not negative, not {value}")


@dataclass(frozen=True)
class Root:
    """The critical section of a tooth of the virtual spur gear, and the load on it."""

    chord: float  # s_Fn
    arm: float  # h_Fe
    fillet: float  # rho_F
    load_angle: float  # alpha_Fen

    def __post_init__(self) -> None:
        require_positive(self, "a tooth root", "chord", "arm", "fillet")
        within_method(abs(self.load_angle) < 60, "the load angle of a tooth must be under 60 deg")


@dataclass(frozen=True)
class Wheel:
    """One gear. Teeth and diameters are positive, for a ring too.

    `shift` has the sign of ISO 21771: a positive one thickens the tooth of either kind of gear.
    `root`, for spur gears, takes the diameter of the outer point of single pair contact and
    returns the form measured on the real outline, which then replaces the formulas'.

    With `cutter_teeth`, a ring's fillet follows the 2006 formula, which can be much rounder than
    what the shaper really cuts: 0.49 against 0.30 modules on the published 56-tooth ring, where
    the real outline has 19 % more stress. Leave it out, or measure the root, to be safe.
    """

    teeth: int
    shift: float
    tip_diameter: float
    root_diameter: float
    width: float
    steel: GearSteel
    internal: bool = False
    _: KW_ONLY
    flank_rz: float  # micrometres
    root_rz: float  # micrometres
    cycles: float = 1e10  # N_L; the default is where the life factors are lowest
    reversed_bending: bool = False
    rim_diameter: float | None = None  # the bore, or the outside of a ring; None is solid
    web_width: float | None = None  # b_s under the rim; None is as wide as the face
    rack_dedendum: float = 1.25  # modules
    rack_fillet: float = 0.38  # modules
    cutter_teeth: int | None = None  # of the unshifted shaper that cuts a ring
    quality: int = 6  # ISO 1328-1:1995
    base_pitch_deviation: float | None = None  # f_pb, micrometres
    form_deviation: float | None = None  # f_falpha, micrometres
    helix_deviation: float | None = None  # f_Hbeta, micrometres
    tip_relief: float = 0.0  # C_a, micrometres
    root: Callable[[float], Root] | None = None

    def __post_init__(self) -> None:
        require_positive(self, "a gear", "teeth", "tip_diameter", "root_diameter", "width")
        require_positive(self, "a gear", "flank_rz", "root_rz", "web_width", "cutter_teeth")
        require_positive(self, "a gear", "rack_dedendum")
        _require_not_negative(self, "a gear", "cycles", "rim_diameter", "rack_fillet", "tip_relief")
        _require_not_negative(
            self, "a gear", "base_pitch_deviation", "form_deviation", "helix_deviation"
        )
        within_method(self.teeth % 1 == 0, "a gear needs a whole number of teeth")
        within_method(isfinite(self.shift), "the profile shift of a gear must be finite")
        within_method(self.quality in range(13), "the grades of ISO 1328-1:1995 are 0 to 12")
        within_method(
            self.depth > 0, "the tip and root diameters of a gear are the wrong way round"
        )
        within_method(self.rim > 0, "the rim diameter of a gear cuts into its teeth")

    @property
    def sign(self) -> int:
        """ISO 21771 makes one formula serve both kinds of gear by counting a ring negative."""
        return -1 if self.internal else 1

    @property
    def depth(self) -> float:
        return self.sign * (self.tip_diameter - self.root_diameter) / 2

    @property
    def rim(self) -> float:
        """s_R, the steel behind the teeth."""
        if self.rim_diameter is None or (self.rim_diameter == 0 and not self.internal):
            return inf
        return self.sign * (self.root_diameter - self.rim_diameter) / 2


@dataclass(frozen=True)
class Load:
    """The load on one mesh. The signs of the force, speed and misalignment do not count."""

    force: float  # F_t at the reference circle, per mesh, before K_gamma
    speed: float  # of the pinion, relative to the carrier
    application_factor: float
    viscosity_40: float  # mm2/s
    misalignment: float  # f_sh from bending and twist of the shafts, micrometres over the face
    planets: int = 1
    ring_fixed: bool = True  # of an internal mesh: the ring is held and does not vibrate
    sun_is_wheel: bool = False  # of an external mesh with planets: the pinion is the planet

    def __post_init__(self) -> None:
        within_method(0 < abs(self.force) < inf, "a gear rating needs a finite force, not zero")
        within_method(isfinite(self.speed), "the speed of a gear must be finite")
        within_method(isfinite(self.misalignment), "the misalignment of a mesh must be finite")
        within_method(1 <= self.application_factor < inf, "the application factor is at least 1")
        require_positive(self, "a gear load", "viscosity_40", "planets")
        within_method(self.planets % 1 == 0, "a gear stage needs a whole number of planets")
