"""ISO 6336 for spur gears that are known by their outlines."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from loadpath.base.errors import InputError
from loadpath.catalog.gear_steels import gear_steel
from loadpath.formulas import iso6336
from loadpath.formulas.iso6336.load_factors import load_sharing_factor
from loadpath.gears.meshing import Meshing
from loadpath.gears.toothing import Toothing

FLANK_RZ = 4.8  # micrometres: ground flanks, and roots as they are cut
ROOT_RZ = 20.0


@dataclass(frozen=True)
class Service:
    """What gears must stand, and how well they are made.

    `viscosity` is the oil's at 40 degrees in mm2/s, and `quality` a grade of ISO 1328-1:1995.
    `factors` are entered in place of computed ones, by their names in ISO 6336.
    """

    hours: float
    application_factor: float = 1.0
    root_safety: float = 1.8
    flank_safety: float = 1.2
    quality: int = 6
    viscosity: float = 100
    factors: Mapping[str, float | tuple[float, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not (self.hours > 0 and self.application_factor >= 1):
            raise InputError("a service needs hours above zero and an application factor from 1")
        if not (self.root_safety >= 1 and self.flank_safety >= 1):
            raise InputError("the safeties of a service must be at least 1")

    def sharing(self, planets: int) -> float:
        """K_gamma. An entered one is for planets, and does not raise a lone mesh."""
        entered = self.factors.get("K_gamma")
        if planets > 1 and isinstance(entered, float | int):
            return min(entered, planets)
        return load_sharing_factor(planets)


@dataclass(frozen=True)
class Body:
    """What lies behind a gear's teeth, and how they are used."""

    steel: str
    width: float
    rim_diameter: float | None = None
    web_width: float | None = None
    meshes: int = 1  # that each tooth passes in a turn, on one flank
    reversed_bending: bool = False


def rate(
    meshing: Meshing,
    bodies: tuple[Body, Body],
    service: Service,
    torque: float,
    speed: float,
    *,
    width: float,
    slope: float,
    planets: int = 1,
    ring_turns: bool = True,
) -> iso6336.Rating:
    """`torque` in one mesh and `speed` against the carrier are those of the first gear.

    `slope` is the angle between the two axes under load, in radians.
    """
    first, second = meshing.gears
    speeds = abs(speed), abs(speed) * first.count / second.count
    pinion, wheel = (
        _wheel(gear, body, meshing.pressure_angle, service, own)
        for gear, body, own in zip(meshing.gears, bodies, speeds, strict=True)
    )
    module = meshing.module
    force = 2 * abs(torque) / (module * first.count)
    sharing = service.sharing(planets)
    slenderness = width / (module * min(first.count, second.count))
    # The smaller gear's own bending and twist, as ISO 6336-1 has them for one at mid span.
    wind_up = 0.023 * force * service.application_factor * sharing / width * slenderness**2
    load = iso6336.Load(
        force,
        speed,
        service.application_factor,
        service.viscosity,
        1000 * abs(slope) * width + planets * wind_up,
        planets,
        ring_fixed=not ring_turns,
        sun_is_wheel=bodies[1].meshes > 1 and not second.internal,
    )
    pair = iso6336.Pair(pinion, wheel, module, meshing.pressure_angle, 0, meshing.distance, width)
    entered = dict(service.factors)
    if "K_gamma" in entered:
        entered["K_gamma"] = sharing
    return iso6336.rate(pair, load, entered)


def _wheel(
    gear: Toothing, body: Body, pressure_angle: float, service: Service, speed: float
) -> iso6336.Wheel:
    module, shift = gear.module(pressure_angle), gear.shift(pressure_angle)
    dedendum = gear.side * (gear.count - gear.root_diameter / module) / 2 + shift
    return iso6336.Wheel(
        gear.count,
        shift,
        gear.tip_diameter,
        gear.root_diameter,
        body.width,
        gear_steel(body.steel),
        gear.internal,
        flank_rz=FLANK_RZ,
        root_rz=ROOT_RZ,
        cycles=60 * speed * service.hours * body.meshes,
        reversed_bending=body.reversed_bending,
        rim_diameter=body.rim_diameter,
        web_width=body.web_width,
        rack_dedendum=dedendum,
        quality=service.quality,
        root=gear.root,
    )
