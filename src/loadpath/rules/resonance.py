"""A natural frequency against the speeds that could excite it."""

from collections.abc import Iterator, Mapping

import numpy as np
from scipy.optimize import brentq

from loadpath.base.errors import CheckError, within_method
from loadpath.base.term import maximum, parameter, solved
from loadpath.base.vectors import Array, Vector, unit, vector
from loadpath.model.check import Finding, Table, judge
from loadpath.runtime.run import must_finish
from loadpath.solve.frame import Frame
from loadpath.solve.structure import FrameSolution
from loadpath.solve.vibration import NOTABLE_SHARE, response_at


@must_finish
def resonance(
    frame: FrameSolution,
    part: str,
    at: Vector,
    direction: Vector,
    mass: float,
    speeds: Mapping[str, float],
    *,
    case: str = "",
    margin: float = 0.2,
    crossings: bool = False,
) -> Iterator[Finding]:
    """Check that the natural frequencies lie away from the speeds that could excite them.

    The modes that give way notably to a force at that point, with `mass` added there. They must lie
    the share `margin` from each of the `speeds`, in rpm. With `crossings`, a table gives the
    lighter masses at which the chief mode meets one.
    """
    within_method(
        speeds and min(speeds.values()) > 0 and mass >= 0 and 0 < margin < 1,
        "resonance needs speeds above zero, a mass and a margin under 1",
    )

    hertz = parameter("n", list(speeds.values()), "rpm") / 60

    def response(held_by: Frame, added: float) -> tuple[Array, Array]:
        return response_at(frame, held_by, part, vector(at), unit(direction), added)

    def frequency(added: float) -> float:
        frequencies, shares = response(frame.frames[0], added)
        return float(frequencies[np.argmax(shares)])

    notable: list[float] = []
    for held_by in frame.frames:
        frequencies, shares = response(held_by, mass)
        unseen = shares.sum() < 1 - NOTABLE_SHARE
        if unseen and frequencies[-1] < (1 + margin) * np.max(hertz.value):
            raise CheckError(f"a mode of {part} may lie past the {len(shares)} that are found")
        order = np.argsort(-shares)
        count = max(int((shares >= NOTABLE_SHARE).sum()), 1)
        notable += [float(f"{value:.3g}") for value in frequencies[order[:count]]]
    own, name = notable[0], frame.model[part].part.member or part
    nearest = [min(notable, key=lambda f: abs(f - rpm / 60)) for rpm in speeds.values()]
    yield judge(
        f"{name}.frequency",
        "Distance of a drive's speed from the natural frequency",
        parameter("margin", 100 * margin, "%"),
        maximum(100 * abs(solved("f", nearest, "Hz") / hertz - 1), 1e-6).given(
            parameter("m", mass, "kg")
        ),
        "%",
        clause="Modes of the frame",
        cases=[case] * len(speeds),
        where=list(speeds),
    )
    if crossings:
        empty, rows = frequency(0), []
        for drive, rpm in speeds.items():
            row: list[str | float] = [drive, round(rpm / 60, 2), "never"]
            if own < rpm / 60 < empty:
                row[2] = float(
                    np.round(brentq(lambda m, f: frequency(m) - f, 0, mass, (rpm / 60,), xtol=0.3))
                )
            rows.append(row)
        title = f"Frequency of {name}: {own:g} Hz with {mass:g} kg, {empty:.3g} Hz with none"
        yield Table(title, ("Drive", "Hz", "Met with a mass of, kg"), rows)
