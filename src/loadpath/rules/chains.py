"""Roller chains: strength, length and wrap."""

from collections.abc import Iterator

import numpy as np

from loadpath.base.term import assumed, catalogue, maximum, measured, parameter, solved
from loadpath.catalog.chains import chain_size
from loadpath.elements.chain import Chain, ChainPath, chains_of
from loadpath.elements.judge import JointJudge
from loadpath.formulas import chains as formulas
from loadpath.model.check import Finding, Note, guarded
from loadpath.model.unfinished import must_finish
from loadpath.solve.structure import FrameSolution

LEAST_WRAP = 120  # degrees
SLACK = 0.01  # of its length, that a chain may hang loose
NO_LOAD = 1.0  # N


@must_finish
def chain(frame: FrameSolution, name: str, safety: float) -> Iterator[Finding]:
    """Every chain of that name. `safety` is on its breaking load, and stands in for wear too."""
    for joint in chains_of(frame.model, name):
        yield from guarded(f"{name}.evaluation", _chain(frame, joint, safety), joint.key)
    yield Note("not checked", "Wear and fatigue of chains, their speed, and the sprockets' teeth.")


def _chain(frame: FrameSolution, joint: Chain, safety: float) -> Iterator[Finding]:
    judge, path, size = (
        JointJudge(frame, joint, safety),
        frame.joints[joint],
        chain_size(joint.size),
    )
    assert isinstance(path, ChainPath)
    pull = frame.joint_forces(joint)[:, 0, 0].round(1)
    breaking = catalogue("F_B", size.tensile_strength, "N")
    yield judge.load("pull", "Pull", solved("F", np.abs(pull), "N"), breaking, "ISO 606")
    yield JointJudge(frame, joint, 1).load(
        "direction",
        "Push in the strand that should be tight",
        solved("F_push", np.maximum(-pull, 0), "N"),
        assumed("F_0", NO_LOAD, "N"),
        "Statics",
    )

    pitch, links = catalogue("p", size.pitch, "mm"), parameter("X", joint.links)
    first, second = (measured(f"z_{i}", z) for i, z in enumerate(path.teeth, start=1))
    taut = formulas.links(first, second, measured("a", round(path.distance, 3), "mm"), pitch)
    yield judge.detail("length", "Links that it needs", taut, links, "Geometry", "")
    yield judge.detail(
        "slack",
        "Spare chain, against what may hang loose or is taken up",
        maximum(links - taut.named("X_0"), 0) * pitch,
        assumed("k", SLACK) * links * pitch + parameter("take_up", joint.take_up, "mm"),
        "Geometry",
    )
    yield judge.detail(
        "even",
        "An odd number of links needs a cranked one, which is weaker",
        parameter("odd", joint.links % 2).given(links),
        assumed("under_one", 0.5),
        "The makers' rule",
        "",
    )
    wrap = measured("beta", path.wraps.min(), "deg")
    least = assumed("beta_min", LEAST_WRAP, "deg")
    yield judge.detail(
        "wrap", "Wrap on the smaller sprocket", least, wrap, "The makers' rule", "deg"
    )
    if joint.take_up:
        text = f"{joint.name}: fit a tensioner that takes up {joint.take_up:g} mm; none is modelled"
        yield Note("requirement", text, (f"{joint.key}/chain",))
