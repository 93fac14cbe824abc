"""The swivel's parameters and variants. Reading them must not import CadQuery."""

from loadpath import Parameters, bearing_names, choice, number

STEELS = ("S355", "S420", "S460")


class Swivel(Parameters):
    gross_mass: float = number(16000, "kg", 1000, 60000, "Of the laden trailer, on four wheels")
    overload_factor: float = number(1.25, "", 1, 3, "On the gross mass, for every strength check")
    hub_rating: float = number(4000, "kg", 500, 15000, "What the hub's seller allows on one hub")
    wheel_offset: float = number(170, "mm", 150, 300, "From the kingpin's axis to the wheel's face")
    steering_angle: float = number(35, "deg", 5, 90, "To either side")

    bearing_span: float = number(170, "mm", 90, 400, "Between the bearings' load centres")
    upper_bearing: str = choice("33111", bearing_names("tapered"), "Takes all of the thrust")
    lower_bearing: str = choice("NU 309", bearing_names("cylindrical"), "Takes radial load only")
    pin_thread: str = choice("M70", ("M60", "M70", "M80", "M90"), "Of the pin, with a pitch of 2")
    housing_wall: float = number(15, "mm", 10, 40, "Beside the larger bearing")
    weld_throat: float = number(7, "mm", 3, 12, "Round the stub axle")
    steel: str = choice("S420", STEELS, "Housing, flanges, lugs and steering arm")
    pin_steel: str = choice("42CrMo4", (*STEELS, "C45", "42CrMo4"), "Kingpin")

    upper_lug: float = number(40, "mm", 30, 80, "Thickness")
    lower_lug: float = number(25, "mm", 15, 60, "Thickness")
    upper_flange: float = number(20, "mm", 8, 40, "Thickness")
    flange_screw: str = choice("M12", ("M8", "M10", "M12"), "Six hold the upper flange to the lug")


AS_PUBLISHED = {"bearing_span": 104, "pin_steel": "S420"}
