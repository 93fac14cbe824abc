"""Choosing bearings from rough loads. The checks then judge them under the solved ones."""

from collections.abc import Iterable

from loadpath import Bearing, InputError, bearing, bearing_names

Duty = list[tuple[float, float]]  # the load in N and the speed in rpm, in each gear
BORE_STEP = 5  # between the bores that they come in
RESERVE = 1.1  # on the load
BALL_EXPONENT, ROLLER_EXPONENT = 1 / 3, 0.3  # of the life, in ISO 281's rating
LEAST_LIFE = 64  # millions of turns, so that a slow bearing is not chosen too small


def stocked(kind: str, bores: Iterable[float]) -> list[Bearing]:
    """The smallest first; length along the shaft counts for more than diameter."""
    wanted = set(bores)
    rows = [row for row in map(bearing, bearing_names(kind)) if row.bore in wanted]
    return sorted(rows, key=lambda row: (row.outer + 2 * row.width, -row.dynamic_rating))


def usage(row: Bearing, duty: Duty, hours: float) -> float:
    """Over 1 if it would be too short-lived or too fast."""
    exponent = BALL_EXPONENT if row.has_balls else ROLLER_EXPONENT
    needed = max(load * max(60e-6 * abs(rpm) * hours, LEAST_LIFE) ** exponent for load, rpm in duty)
    fastest = min(row.limiting_speed, row.reference_speed or row.limiting_speed)
    return max(RESERVE * needed / row.dynamic_rating, *(abs(rpm) / fastest for _, rpm in duty))


def chosen(kinds: Iterable[str], bore: float, duty: Duty, hours: float) -> Bearing:
    """The smallest that will do, of the first kind that has one; else the nearest miss."""
    kinds = list(kinds)
    rows = [row for kind in kinds for row in stocked(kind, [bore])]
    if not rows:
        raise InputError(f"the catalogue has no {kinds[0]} bearing with a bore of {bore:g}")
    return min(rows, key=lambda row: max(usage(row, duty, hours), 1))
