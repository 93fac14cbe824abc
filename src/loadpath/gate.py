"""Build a machine, run its checks and give the verdict. Whatever goes wrong here refuses it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from loadpath.base.errors import CheckError, InputError, SystemFailure, describe_fault
from loadpath.measure.features import surfaces
from loadpath.measure.mesh import mesh_all
from loadpath.model.animation import Animation
from loadpath.model.assembly import Assembly, Model
from loadpath.model.check import Check, Finding, Note, Table, guarded, without_errors
from loadpath.model.machine import Machine
from loadpath.model.parameters import Parameters
from loadpath.rules import geometry
from loadpath.runtime.cache import cached, key_of
from loadpath.runtime.run import RuleCalls, current, running
from loadpath.runtime.versions import require_current_code
from loadpath.solve.structure import FrameSolution

Progress = Callable[[str], None]
MANY_FACES = 5000


@dataclass(frozen=True, eq=False)
class Verdict:
    machine: str
    variant: str
    parameters: Parameters
    model: Model
    checks: tuple[Check, ...]  # one for each id, the worst first
    notes: tuple[Note, ...]
    tables: tuple[Table, ...] = ()
    animations: tuple[Animation, ...] = ()
    frames: tuple[FrameSolution, ...] = ()  # those that a rule was given, so none that was a trial

    @property
    def passed(self) -> bool:
        return bool(self.checks) and all(check.status == "pass" for check in self.checks)

    def __getitem__(self, id: str) -> Check:
        return {check.id: check for check in self.checks}[id]


def evaluate(
    machine: Machine[Any],
    variant: str = "default",
    overrides: Mapping[str, object] = {},
    progress: Progress = lambda stage: None,
) -> Verdict:
    """Build and check, writing nothing. Raises InputError if the machine cannot be built."""
    parameters = machine.configure(variant, overrides)
    progress("Building the solids")
    model = built(machine, parameters, overrides)

    progress("Solving and checking")
    key_of("model", lambda: model.instances)  # takes each solid's digest before any work on it
    if intricate := is_intricate(model):  # else both processes would mesh every part
        parts = dict.fromkeys(item.part for item in model)
        mesh_all(sorted(parts, key=lambda part: len(surfaces(part))))
    job = partial(cached, "geometry", lambda: model, lambda: list(_geometry(model)), without_errors)
    with current().workers.background(job, intricate) as of_geometry:
        with running(calls=(calls := RuleCalls()), spare_work=of_geometry):
            found = list(guarded("machine.checks", _findings(machine, model, parameters, calls)))
        own = _without_waived(found)
        progress("Checking the geometry")
        findings = [*of_geometry(), *own, *_left_out(model, own)]
    require_current_code()
    return Verdict(
        machine.name,
        variant,
        parameters,
        model,
        _worst(findings),
        _notes(findings),
        tuple(item for item in own if isinstance(item, Table)),
        tuple(item for item in own if isinstance(item, Animation)),
        tuple(dict.fromkeys(item for item in calls.arguments if isinstance(item, FrameSolution))),
    )


def built(machine: Machine[Any], parameters: Parameters, changed: Iterable[str]) -> Model:
    try:
        built = machine.build(parameters)
        model = built.build() if isinstance(built, Assembly) else built
        if not isinstance(model, Model):
            raise InputError("its build function must return an Assembly")
    except (ImportError, MemoryError, OSError, SystemFailure):
        raise
    except Exception as error:
        message = describe_fault(error)
        names = ", ".join(changed)
        if names and not all(name in message for name in changed):
            message += f" (with {names} as given)"
        raise InputError(f"cannot build {machine.name}: {message}") from error
    return model


def is_intricate(model: Model) -> bool:
    """Whether its solids have so many faces that work on them is worth a second process."""
    return sum(len(surfaces(part)) for part in {item.part for item in model}) > MANY_FACES


def _geometry(model: Model) -> Iterator[Finding]:
    yield from guarded("geometry.valid", geometry.valid_solids(model))
    yield from guarded("geometry.overlap", geometry.no_overlaps(model))
    yield from guarded("geometry.attached", geometry.all_attached(model))


def _findings(
    machine: Machine[Any], model: Model, parameters: Parameters, calls: RuleCalls
) -> Iterator[Finding]:
    yield from machine.check(model, parameters)
    if calls.unfinished:
        rule = calls.unfinished[0]
        raise CheckError(f"{rule} was called but not run; put `yield from` before it")


def _without_waived(findings: list[Finding]) -> list[Finding]:
    covered = {cover for item in findings if isinstance(item, Check) for cover in item.covers}
    return [
        f for f in findings if not (isinstance(f, Check) and f.waived_by and f.waived_by in covered)
    ]


def _left_out(model: Model, findings: list[Finding]) -> Iterator[Finding]:
    checks = [item for item in findings if isinstance(item, Check)]
    if not checks:
        yield Check("machine.checks", "No checks", error="the machine has no checks of its own")
    if not checks or any(check.problem for check in checks):
        return  # what an error kept from being checked would only bury that error
    covered = {path for check in checks for path in check.covers}
    for joint in model.joints:
        if joint.to_cover and joint.to_cover not in covered:
            yield Check(f"{joint.name}.unchecked", where=joint.key, error="no check covers it")
    for motion in model.motions:
        if motion.to_cover not in covered:
            yield Check(f"{motion.name}.unchecked", error="rules.travel must check this motion")
    bare = {i.part.name for i in model if i.part.source == "make" and i.path not in covered}
    if bare:
        yield Note("not checked", f"Stress within these parts: {', '.join(sorted(bare))}.")


def _worst(findings: list[Finding]) -> tuple[Check, ...]:
    """Rounding keeps noise from choosing between twins; it never lets a pass hide a failure."""

    def rank(check: Check) -> tuple[bool, float]:
        return check.status != "pass", round(check.severity, 5)

    by_id: dict[str, Check] = {}
    for check in findings:
        if isinstance(check, Check):
            by_id[check.id] = max(by_id.get(check.id, check), check, key=rank)
    return tuple(sorted(sorted(by_id.values(), key=lambda c: c.id), key=rank, reverse=True))


def _notes(findings: list[Finding]) -> tuple[Note, ...]:
    merged: dict[tuple[str, str], Note] = {}
    for note in findings:
        if isinstance(note, Note):
            key = note.kind, note.subject or note.text
            earlier = merged.get(key, note)
            parts = tuple(dict.fromkeys(earlier.parts + note.parts))
            merged[key] = replace(max(earlier, note, key=lambda item: item.size), parts=parts)
    return tuple(merged.values())
