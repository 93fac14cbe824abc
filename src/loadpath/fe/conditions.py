"""Supports and loads on solids, in the machine's coordinates. Units: mm, N, MPa."""

from dataclasses import dataclass

from loadpath.base.vectors import GRAVITY, Array, Vector
from loadpath.fe.regions import Region


@dataclass(frozen=True, eq=False)
class Fixed:
    """No point of the region moves along the axes that `holds` lists."""

    on: Region
    holds: str = "x y z"


@dataclass(frozen=True, eq=False)
class Symmetry:
    """A flat cut through a symmetric part with symmetric loads, or a frictionless flat support."""

    on: Region


@dataclass(frozen=True, eq=False)
class Force:
    """A force in N on the region.

    Spread evenly. With `at` it is a remote force, whose moment is spread linearly.
    """

    on: Region
    force: Vector
    at: Vector | None = None
    moment: Vector = (0, 0, 0)


@dataclass(frozen=True, eq=False)
class Moment:
    """A pure moment in Nmm, spread linearly over the region."""

    on: Region
    moment: Vector


@dataclass(frozen=True, eq=False)
class Pressure:
    """A pressure in MPa on the region. A positive one pushes on the surface."""

    on: Region
    pressure: float


@dataclass(frozen=True, eq=False)
class BearingLoad:
    """A pin or ring pressing on the half of a cylinder that faces it, as a cosine.

    A tilting moment, or the force acting `at` another point, makes the pressure vary along it.
    Force and moment along the axis are spread evenly.
    """

    on: Region
    force: Vector
    at: Vector | None = None
    moment: Vector = (0, 0, 0)


@dataclass(frozen=True, eq=False)
class Gravity:
    """The solids' own weight, in N per kg."""

    acceleration: Vector = (0, 0, -GRAVITY)


@dataclass(frozen=True, eq=False)
class Hardware:
    """The weight of something light on the part, such as a bolt. It is spread over the solid."""

    wrench: Array
    at: Array


SolidSupport = Fixed | Symmetry
SolidLoad = Force | Moment | Pressure | BearingLoad | Gravity | Hardware
