"""Fillet weld groups: static strength, size limits and fatigue."""

from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.base.errors import CheckError, unknown
from loadpath.base.term import (
    Operand,
    Term,
    as_term,
    assumed,
    catalogue,
    maximum,
    measured,
    minimum,
    named,
    parameter,
    solved,
    sqrt,
)
from loadpath.elements.judge import JointJudge
from loadpath.elements.welded import WELD_NOTE, Welded, WeldGroup
from loadpath.formulas import welds as formulas
from loadpath.measure.strength import mean_wall, strength_of
from loadpath.model.check import Check, Finding, Note, guarded, judge
from loadpath.model.unfinished import must_finish
from loadpath.solve.structure import FrameSolution

LOW_CYCLE = 1e4  # the curves of EN 1993-1-9 start here


def weld_group(
    frame: FrameSolution, joint: Welded, group: WeldGroup, safety: float
) -> Iterator[Finding]:
    checks = JointJudge(frame, joint, safety)
    parts = [frame.model[path].part for path in joint.parts]
    correlations = [part.material.weld_correlation or 0 for part in parts]
    if not all(correlations):
        name = parts[correlations.index(0)].material.name
        raise CheckError(f"EN 1993-1-8 does not cover welds on {name}")
    along, across = group.line_forces(frame.joint_forces(joint)[:, 0])
    force = sqrt(
        solved("f_along", np.abs(along), "N/mm") ** 2
        + solved("f_across", np.linalg.norm(across, axis=2), "N/mm") ** 2
    )
    f_u = catalogue("f_u", min(strength_of(part).tensile_strength for part in parts), "MPa")
    yield checks.load(
        "weld",
        "Fillet weld",
        (force / _throat(frame, joint)).given(measured("L_w", group.length, "mm")),
        formulas.design_shear_strength(f_u, catalogue("beta_w", max(correlations))),
        "EN 1993-1-8 4.5.3.3",
        "MPa",
    )

    a = parameter("a", joint.throat, "mm")
    straight = [run.length for run in group.runs if run.straight]
    longest = [measured("l", max(straight), "mm") / (100 * a)] if straight else []
    yield checks.detail(
        "weld_size",
        "Throat of 3 to 15 mm, and straight runs of at most 100 throats",
        maximum(3 / a, a / 15, *longest),
        1,
        "SFS 2373 6.3.4, 6.3.7",
        "",
    )
    yield Note(
        "requirement",
        f"{joint.name}{WELD_NOTE}{joint.throat:g}, {_extent(joint, group)}",
        tuple(joint.parts),
    )
    yield Note(
        "assumption",
        "Weld beads are not in the solids, so neither their mass nor their clash with other parts "
        "is counted. A groove beside a rounded corner is filled to the stated throat.",
    )


@must_finish
def weld_fatigue(
    frame: FrameSolution,
    ranges: Sequence[tuple[str, str]],
    cycles: Operand,
    category: Operand = 36,
    partial_factor: float = 1.15,
) -> Iterator[Finding]:
    """Every weld, for `cycles` of the worst of the `ranges`, each a pair of load cases.

    `category` serves for direct and shear stress alike; `partial_factor` is gamma_Mf.
    """
    ranges = list(ranges)
    for name in (name for pair in ranges for name in pair):
        if name not in frame.cases:
            raise unknown("load case", name, frame.cases)
    count, detail = as_term(cycles, "N", ""), as_term(category, "Delta_sigma_C", "MPa")
    if all(a == b for a, b in ranges) or not float(count) >= LOW_CYCLE or not partial_factor >= 1:
        raise CheckError(
            f"fatigue needs two load cases, {LOW_CYCLE:g} cycles and a partial factor of 1 or more"
        )
    gamma = assumed("gamma_Mf", partial_factor)
    strengths = (
        named("Delta_sigma_R", formulas.direct_fatigue_strength(detail, count) / gamma),
        named("Delta_tau_R", formulas.shear_fatigue_strength(detail, count) / gamma),
    )
    for joint, group in frame.joints.items():
        if isinstance(joint, Welded) and isinstance(group, WeldGroup):
            checks = _fatigue(frame, joint, group, ranges, *strengths)
            yield from guarded(f"{joint.name}.fatigue", checks, joint.key)
    yield Note("not checked", "Fatigue away from the welds, as at holes and notches.")


def _fatigue(
    frame: FrameSolution,
    joint: Welded,
    group: WeldGroup,
    ranges: Sequence[tuple[str, str]],
    direct_strength: Term,
    shear_strength: Term,
) -> Iterator[Check]:
    wrench = dict(zip(frame.cases, frame.joint_forces(joint)[:, 0], strict=True))
    along, across = group.line_forces(np.array([wrench[a] - wrench[b] for a, b in ranges]))
    throat = _throat(frame, joint)
    direct = solved("Delta_f_across", np.linalg.norm(across, axis=2), "N/mm") / throat
    shear = solved("Delta_f_along", np.abs(along), "N/mm") / throat
    damage = formulas.fatigue_damage(
        direct.named("Delta_sigma"), direct_strength, shear.named("Delta_tau"), shear_strength
    )
    yield judge(
        f"{joint.name}.fatigue",
        "Fatigue damage in the weld's throat",
        damage,
        1,
        "",
        clause="EN 1993-1-9 5(6), 7.1, 8(3)",
        cases=[f"{a} to {b}" for a, b in ranges],
        where=joint.key,
    )


def _throat(frame: FrameSolution, joint: Welded) -> Term:
    """A throat thicker than the wall that it joins only moves the failure into that wall."""
    wall = min(mean_wall(frame.model[path].part) for path in joint.parts)
    return minimum(parameter("a", joint.throat, "mm"), measured("t", wall, "mm")).named("a_eff")


def _extent(joint: Welded, group: WeldGroup) -> str:
    lengths = sorted((round(run.length) for run in group.runs), reverse=True)
    if all(run.closed for run in group.runs):
        return "all round" + (" on both sides" if len(lengths) == 2 else "")
    return f"{' + '.join(map(str, lengths))} mm long"
