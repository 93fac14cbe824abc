"""The heights and diameters that follow from the two bearings. z = 0 is the wheel's axis."""

from dataclasses import dataclass

from loadpath import bearing, require

SEAL = 10.0  # the width of a seal
SEAL_ROOM = SEAL + 2
GAP = 3.0  # between the housing and each lug
END_FLOAT = 0.3
THREAD_PITCH = 2
SOCKET_WALL = 10.0
COLLAR_UNDERSIZE = 5  # on the thread's diameter
LEAST_UPPER_SEAL, LEAST_LOWER_SEAL = 10, 15  # outside diameter less bore
LEAST_BEARING_GAP = 30


@dataclass(frozen=True)
class Stack:
    upper_bearing: str
    lower_bearing: str
    span: float
    thread_diameter: float
    wall: float
    upper_lug: float
    lower_lug: float

    def __post_init__(self) -> None:
        upper, lower = bearing(self.upper_bearing), bearing(self.lower_bearing)
        require(
            upper.bore >= (lower.shaft_shoulder_min or lower.bore + 1),
            "lower_bearing",
            f"its shoulder on the pin would not pass the upper_bearing's {upper.bore:g} bore",
        )
        require(
            self.collar >= upper.bore + 2 * (upper.shaft_fillet_max or 0) + 2,
            "pin_thread",
            f"it leaves no shoulder for the upper_bearing's {upper.bore:g} bore",
        )
        require(
            self.collar + LEAST_UPPER_SEAL <= upper.outer,
            "pin_thread",
            f"it leaves no room for a seal in the upper_bearing's {upper.outer:g} seat",
        )
        require(
            self.spigot + LEAST_LOWER_SEAL <= lower.outer,
            "lower_bearing",
            f"its {lower.outer:g} seat leaves no room for a seal",
        )
        require(
            self.cup - self.lower_top >= LEAST_BEARING_GAP,
            "bearing_span",
            "the bearings come too close",
        )

    @property
    def thread(self) -> str:
        return f"M{self.thread_diameter:g}x{THREAD_PITCH}"

    @property
    def collar(self) -> float:
        """The pin above the upper bearing, which must pass through the lug's thread."""
        return self.thread_diameter - COLLAR_UNDERSIZE

    @property
    def spigot(self) -> float:
        """The lower flange, in the lower lug."""
        return bearing(self.lower_bearing).bore + 2 * SOCKET_WALL

    @property
    def width(self) -> float:
        """Of the housing, across its flats."""
        return (
            max(bearing(self.upper_bearing).outer, bearing(self.lower_bearing).outer)
            + 2 * self.wall
        )

    @property
    def cup(self) -> float:
        """The height of the housing's shoulder under the upper bearing."""
        return self.span / 2 - (bearing(self.upper_bearing).pressure_centre or 0)

    @property
    def top(self) -> float:
        return self.cup + bearing(self.upper_bearing).width + SEAL_ROOM

    @property
    def lower_top(self) -> float:
        return (bearing(self.lower_bearing).width - self.span) / 2

    @property
    def lower_bottom(self) -> float:
        return self.lower_top - bearing(self.lower_bearing).width

    @property
    def bottom(self) -> float:
        return self.lower_bottom - SEAL_ROOM

    @property
    def pin_top(self) -> float:
        return self.top + GAP + self.upper_lug

    @property
    def pin_bottom(self) -> float:
        return self.bottom - GAP - END_FLOAT - self.lower_lug
