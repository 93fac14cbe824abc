"""The two stabiliser legs, and the cylinders that fold them up their masts."""

import cmath
import math

from assemblies.trailer_layout.crane import CRANE_X, MAST, PIVOT_HEIGHT, PIVOT_OFFSET
from assemblies.trailer_layout.cylinders import (
    BARREL_RATIO,
    DEAD_BORES,
    DEAD_LENGTH,
    FORK_PLAY,
    ROD_RATIO,
)
from assemblies.trailer_layout.layout import SIDES, Layout
from loadpath import Assembly, Pinned, Turning, Welded, cylinder, place, profile, require, stock
from parts.trailer import crane as parts
from parts.trailer.colours import LEG

HEEL, LUG_ALONG, LUG_RISE, LUG = 85.0, 280.0, 72.0, 30.0
FOOT, PIN, TIP_PIN = 20.0, 50.0, 45.0
FOOT_EXTRA_X, FOOT_EXTRA_Y = 100, 60  # over the end of the tube
LEAST_SPREAD = 20  # from the pivot out to the foot
FLATTEST = 1.7  # that spread, over the drop to the foot
SPARE_DROP = 5.0  # degrees below level ground
TIGHTEST = 15.0  # degrees between the mast and the lug, when folded
STROKE_STEP = 10
EYE_EXTRA, FORK_EXTRA = 2, 41  # their widths, over those of the leg and of its lug


def add_legs(trailer: Assembly, at: Layout) -> None:
    """They are modelled standing on level ground. A point is the complex number y + iz."""
    p, section = at.p, profile(at.p.leg_profile)
    pivot = complex(at.outer + PIVOT_OFFSET, PIVOT_HEIGHT)
    run = complex(p.leg_reach, FOOT) - pivot
    require(
        LEAST_SPREAD <= run.real <= -FLATTEST * run.imag,
        "leg_reach",
        "the legs would be too steep or too flat",
    )
    along = run / abs(run)
    seat = pivot + along * complex(LUG_ALONG, section.height / 2)
    tip, base = seat + 1j * along * LUG_RISE, pivot + 1j * MAST
    require(
        BARREL_RATIO * p.leg_cylinder_bore < section.width + 1,
        "leg_cylinder_bore",
        "it is wider than leg_profile",
    )

    crank, down = abs(tip - pivot), 90 - math.degrees(cmath.phase(tip - pivot))
    full, least = (
        abs(cmath.rect(crank, math.radians(a)) - MAST) for a in (down + SPARE_DROP, TIGHTEST)
    )
    full = math.floor(full)
    longest = min(full - least, (full - DEAD_LENGTH - DEAD_BORES * p.leg_cylinder_bore) / 2)
    stroke = STROKE_STEP * math.floor(longest / STROKE_STEP)
    low, high = (
        down - math.degrees(math.acos((crank**2 + MAST**2 - length**2) / (2 * crank * MAST)))
        for length in (full, full - stroke)
    )

    def point(across: complex, sign: int = 1, x: float = 0) -> tuple[float, float, float]:
        return x, sign * across.real, across.imag

    leg, foot = Assembly(), section.height / -along.imag + FOOT_EXTRA_Y
    ends = point(pivot - HEEL * along), point(pivot + run)
    tube = stock.bar_between(
        "leg", p.leg_profile, *ends, p.steel, up=point(1j * along), end_cut=(0, 0, 1), colour=LEG
    )
    leg.add("tube", *tube)
    plate = parts.flat("leg_foot", section.width + FOOT_EXTRA_X, round(foot), FOOT, p.steel)
    leg.add("foot", plate, place((0, p.leg_reach, 0)))
    lug = parts.lug(
        "leg_lug", half_base=105, rise=LUG_RISE, radius=70, thickness=LUG, steel=p.steel
    )
    leg.add("lug", lug, place(point(seat), point(1j * along), (1, 0, 0)))
    for part in ("foot", "lug"):
        leg.join(Welded(f"leg_{part}", ("tube", part), p.weld_throat))

    eyes = (
        stock.Eye(PIN, width=section.width + EYE_EXTRA),
        stock.Eye(TIP_PIN, width=LUG + FORK_EXTRA, gap=LUG + FORK_PLAY, neck=110),
    )
    ram = cylinder(
        "leg_cylinder",
        point(base),
        point(tip),
        (1, 0, 0),
        bore=p.leg_cylinder_bore,
        rod=round(ROD_RATIO * p.leg_cylinder_bore),
        stroke=stroke,
        closed=full - stroke,
        pressure=p.oil_pressure,
        eyes=eyes,
    )
    for side, sign in SIDES.items():
        name, own = f"leg_{side}", f"leg_cylinder_{side}"
        for path, child in ((name, leg), (own, ram)):
            trailer.add(path, child, place((CRANE_X, 0, 0), (sign, 0, 0)))
        trailer.allow(Turning(name, name, (sign, 0, 0), (low, high), point(pivot, sign, CRANE_X)))
        masts = [f"crane_base/{end}_mast_{side}" for end in ("front", "rear")]
        for joint, holders, turning, across, pin in (
            ("leg_pivot", masts, f"{name}/tube", pivot, PIN),
            ("leg_cylinder_base", masts, f"{own}/barrel", base, PIN),
            ("leg_cylinder_tip", [f"{own}/rod"], f"{name}/lug", tip, TIP_PIN),
        ):
            centre = point(across, sign, CRANE_X)
            trailer.join(
                Pinned(joint, [*holders, turning], [turning], centre, (sign, 0, 0), pin, "42CrMo4")
            )
