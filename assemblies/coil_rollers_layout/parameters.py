"""The coil rollers' parameters and variants. Reading them must not import CadQuery."""

from loadpath import Parameters, choice, number, numbers

BEAMS = [f"HE {size} {series}" for series in "AB" for size in (220, 240, 260)]
LEGS = [f"HE {size} {series}" for series in "AB" for size in (120, 140, 160)]


class CoilRollers(Parameters):
    coil_mass: float = number(36_000, "kg", 1000, 80_000, "Mass of the coil")
    coil_diameter: float = number(2200, "mm", 1400, 2800, "Its outside diameter")
    coil_width: float = number(700, "mm", 700, 1700, "Width of the narrowest coil")
    coil_offset: float = number(0, "mm", 0, 400, "How far it may lie from the rollers' middle")
    life: float = number(8000, "h", 100, 100_000, "Life of the bearings")
    roller_speed: float = number(42.4, "rpm", 1, 100, "Speed of the turning rollers")
    motor_torque: float = number(2204, "Nm", 100, 6000, "Greatest torque on each of them")
    press: float = number(50, "kg", 10, 200, "What the pusher must press with")
    air_pressure: float = number(0.5, "MPa", 0.2, 1, "At the cylinders")

    roller_spacing: float = number(810, "mm", 760, 1000, "Between the turning rollers")
    barrel_length: float = number(2000, "mm", 1700, 2600, "Of turning and pusher rollers")
    journal_diameter: float = number(135, "mm", 135, 150, "Of the turning rollers")
    fillet_radius: float = number(50, "mm", 5, 70, "From the barrel to the journal")
    beam_profile: str = choice("HE 240 B", BEAMS, "Beams under the bearings")
    leg_profile: str = choice("HE 160 B", LEGS, "Legs")

    arm_length: float = number(279, "mm", 268, 300, "From the roller to the bogie's pivot")
    drive_links: int = number(90, "", 60, 120, "Links of the chain along the arm")
    pivot_bearing: str = choice(
        "6306", ("6204", "6304", "6205", "6305", "6206", "6306"), "Of the bogie's pivot"
    )
    pivot_span: float = number(42, "mm", 24, 42, "Between those two bearings")
    cylinder_bore: float = number(50, "mm", 32, 80, "Of the pusher's two cylinders")
    bush_bore: tuple[float, ...] = numbers((0.2, 0.26), "mm", 0, 1, "Deviations of the bushes")


AS_PUBLISHED = {
    "arm_length": 270,
    "drive_links": 82,
    "pivot_bearing": "6204",
    "pivot_span": 32,
    "bush_bore": (0.34, 0.4),
}
