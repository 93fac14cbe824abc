"""That every shift drives at its ratio, with the speeds and torques of all members."""

from collections.abc import Iterator

from loadpath.base.term import parameter, solved
from loadpath.drives.animation import animation
from loadpath.drives.drive import Drive, Shift
from loadpath.drives.rotors import Rotor
from loadpath.model.check import Finding, Table, judge, none_of


def shifts(drive: Drive, tolerance: float) -> Iterator[Finding]:
    for id, fault, title in (
        ("shift.lockup", "locks", "Shifts in which the train locks"),
        ("shift.free", "runs free", "Shifts in which the output or another member runs free"),
    ):
        found = [f"{s.name}: {run.cause}" for s, run in drive.running.items() if run.fault == fault]
        yield none_of(id, title, found, "solved")
    for shift in drive.driven:
        if shift.ratio is not None:
            wanted = parameter("i_wanted", shift.ratio)
            yield judge(
                "shift.ratio",
                "How far the ratio is off",
                100 * abs(solved("i", drive.ratio(shift)) / wanted - 1),
                parameter("tolerance", 100 * tolerance, "%"),
                "%",
                clause="Willis's equation, with the teeth counted on the solids",
                cases=[shift.name],
            )
    yield Table(
        "Shifts",
        ["Shift", "Engaged", "Ratio", "Wanted", "Output, rpm", "Output, Nm", "Train"],
        [_row(drive, shift) for shift in drive.shifts],
    )
    names = ["Member", *drive.steady_cases]
    members = _unlike(drive)
    yield Table(
        "Speeds, rpm",
        names,
        [[r.name, *(round(drive.rpm(r.paths[0], s)) for s in drive.driven)] for r in members],
    )
    yield Table(
        "Torques carried, Nm",
        names,
        [
            [r.name, *(round(_carried(drive, r, s) / 1000, 1) for s in drive.driven)]
            for r in members
        ],
    )
    yield from (animation(drive, shift) for shift in drive.driven if not drive.running[shift].fault)


def _row(drive: Drive, shift: Shift) -> list[str | float]:
    run, wanted = drive.running[shift], "" if shift.ratio is None else shift.ratio
    start: list[str | float] = [shift.name, ", ".join(shift.engaged)]
    state = f"{run.fault}: {run.cause}" if run.fault else "drives"
    if not run.speeds:
        return [*start, "", wanted, "", "", state]
    ratio = drive.ratio(shift)
    output = round(drive.speed / ratio), round(drive.torque * ratio / 1000, 1)
    return [*start, round(ratio, 4), wanted, *output, state]


def _unlike(drive: Drive) -> list[Rotor]:
    """Every member that turns, with one planet for each set."""
    repeats = {
        drive.rotor_of[path]
        for joint in drive.meshes
        for twin in drive.twins(joint)[1:]
        for path in twin.parts
        if path not in drive.twins(joint)[0].parts
    }
    return sorted((r for r in drive.rotors if r.carrier and r not in repeats), key=lambda r: r.name)


def _carried(drive: Drive, rotor: Rotor, shift: Shift) -> float:
    """The torque that comes in, which equals what goes out."""
    run = drive.running[shift]
    groups: dict[object, float] = {}
    for relation in run.multipliers:
        key = relation.twins or relation
        groups[key] = groups.get(key, 0) + run.torque(relation, rotor.name)
    ways = (sum(torque for torque in groups.values() if sign * torque > 0) for sign in (1, -1))
    return drive.torque * max(map(abs, ways))
