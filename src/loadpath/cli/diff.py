"""The diff command."""

from pathlib import Path

from loadpath.regression.diff import differences
from loadpath.regression.record import record_of
from loadpath.report import terminal


def diff(old_folder: Path, new_folder: Path) -> int:
    with terminal.progress() as progress:
        progress("Measuring both")
        old, new = record_of(old_folder), record_of(new_folder)
    lines = differences(old, new)
    what = "parameters, parts and checks"
    if "parts" not in old or "parts" not in new:
        what = "parameters and checks; a refusal holds no parts to compare"
    verdict = "DIFFERENT" if lines else "THE SAME"
    terminal.say(*lines, f"{verdict}: compared {what}.")
    return 1 if lines else 0
