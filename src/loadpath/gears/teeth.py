"""Involute teeth as the designer states them, and where they must stand to mesh."""

import math
import re
from dataclasses import dataclass

from loadpath.base.errors import CheckError, InputError, require_known
from loadpath.base.names import spelling_key
from loadpath.formulas.hubs import spline_dimensions

MOST_TEETH = 400
# Dedendum, the rack's tip rounding and the shaper's, in modules. None is a full round.
RACKS: dict[str, tuple[float, float | None, float | None]] = {
    "A": (1.25, 0.38, 0.3),
    "D": (1.4, None, None),
}
THINNING = 0.03  # modules, with at least LEAST_THINNING
LEAST_THINNING = 0.07  # mm


@dataclass(frozen=True)
class Teeth:
    """Spur teeth of an ISO 53 `rack`. `shift` has ISO 21771's sign: more makes any tooth thicker.

    `thinning` is this gear's share of the backlash, in mm on the reference circle. `tip` replaces
    the standard tip diameter. Teeth with a `root` diameter are a spline's, and have no fillets.
    """

    module: float
    count: int
    shift: float = 0
    internal: bool = False
    pressure_angle: float = 20
    rack: str = "A"
    thinning: float | None = None
    tip: float | None = None
    root: float | None = None
    designation: str = ""

    def __post_init__(self) -> None:
        for name, value, low, high in (
            ("module", self.module, 0.3, 50),
            ("count", self.count, 6, MOST_TEETH),
            ("shift", self.shift, -2, 2),
            ("pressure angle", self.pressure_angle, 14, 35),
            ("thinning", self.thinning or 0, 0, self.module / 2),
        ):
            if not low <= value <= high:
                raise InputError(f"the teeth's {name} of {value:g} is outside {low:g} to {high:g}")
        require_known("basic rack", RACKS, self.rack)
        if self.count != int(self.count):
            raise InputError(f"a gear cannot have {self.count:g} teeth")
        if not 0 < self.tip_diameter < math.inf:
            raise InputError(f"teeth cannot have a tip diameter of {self.tip_diameter:g}")

    @property
    def diameter(self) -> float:
        """Of the reference circle."""
        return self.module * self.count

    @property
    def tip_diameter(self) -> float:
        standard = self.diameter + 2 * self.side * self.module * (1 + self.shift)
        return round(standard, 2) if self.tip is None else self.tip

    @property
    def side(self) -> int:
        """1 if the teeth point outwards, else -1."""
        return -1 if self.internal else 1

    @property
    def cut_shift(self) -> float:
        """The shift at which the cutter stands to leave the backlash."""
        usual = max(THINNING * self.module, LEAST_THINNING)
        thinning = usual if self.thinning is None else self.thinning
        slope = 2 * self.module * math.tan(math.radians(self.pressure_angle))
        return self.shift - thinning / slope

    def __str__(self) -> str:
        kind = "internal teeth" if self.internal else "teeth"
        return self.designation or (
            f"{self.count} {kind}, module {self.module:g}, {self.pressure_angle:g} degrees, "
            f"ISO 53 {self.rack}, shift {self.shift:.4f} (cut at {self.cut_shift:.4f}), "
            f"tip {self.tip_diameter:g}"
        )


def spline(size: str) -> Teeth:
    """DIN 5480 by reference diameter and module: "W55x2" on a shaft, "N55x2" in a hub."""
    match = re.fullmatch(r"([wn])(\d+\.?\d*)x(\d+\.?\d*)", spelling_key(size))
    if not match:
        raise InputError(f"spline {size[:40]!r}: write W55x2 for a shaft or N55x2 for a hub")
    hub, reference, module = match[1] == "n", float(match[2]), float(match[3])
    try:
        form = spline_dimensions(reference, module)
    except CheckError as error:
        raise InputError(f"spline {size}: {error}") from None
    tip, root = (form.hub_tip, form.hub_root) if hub else (form.shaft_tip, form.shaft_root)
    return Teeth(
        module,
        form.teeth,
        -form.shift if hub else form.shift,
        internal=hub,
        pressure_angle=30,
        thinning=0.04,
        tip=round(tip, 6),
        root=round(root, 6),
        designation=f"spline DIN 5480 {match[1].upper()}{reference:g}x{module:g}x{form.teeth}",
    )


def mating_turn(first: Teeth, turn: float, second: Teeth, direction: float) -> float:
    """How far `second` must be turned to mesh with `first`, which is turned by `turn`.

    Angles are in degrees about the axes, from where a tooth stands when a gear is not turned.
    `direction` is from the axis of `first` to that of `second`.
    """
    if first.internal or second.internal:
        toward_teeth = direction + 180 * second.internal
        phase = (toward_teeth - turn) * first.count / 360 + 0.5
    else:
        toward_teeth = direction + 180
        phase = 0.5 - (direction - turn) * first.count / 360
    pitch = 360 / second.count
    return (toward_teeth - phase * pitch) % pitch
