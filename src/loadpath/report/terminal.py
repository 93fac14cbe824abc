"""Progress and results on the terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from loadpath.report.numbers import figure, reason, utilisation

PASSES_SHOWN = 12
WIDTH_WHEN_PIPED = 120


def console(stderr: bool = False) -> Console:
    """Prints users' text as it is, with no markup."""
    result = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not result.is_terminal:
        result.width = WIDTH_WHEN_PIPED
    return result


def say(*lines: str, stderr: bool = False, style: str | None = None) -> None:
    """Each line unbroken, so that a path or a command in it can be copied."""
    console(stderr).print("\n".join(lines), style=style, soft_wrap=True)


def table(*headings: str, numeric: tuple[str, ...] = ()) -> Table:
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for i, heading in enumerate(headings):
        justify: Any = "right" if heading in numeric else "left"
        result.add_column(heading, justify=justify, overflow="fold", no_wrap=i == 0)
    return result


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal, and a line for each stage elsewhere; both on standard error."""
    errors = console(stderr=True)
    if errors.is_terminal:
        with errors.status("Starting") as status:
            yield lambda stage: status.update(Text(stage))
    else:
        yield lambda stage: errors.print(f"{stage} ...")


def print_results(results: dict[str, Any]) -> None:
    output, checks = console(), results["checks"]
    faults = [check for check in checks if check["status"] != "pass"]
    # Limits of size sit near 1.00 by design, so passes under a load come first.
    passes = sorted(checks[len(faults) :], key=lambda check: not check["case"])
    shown = faults + passes[: max(PASSES_SHOWN - len(faults), 0)]
    rows = table(
        "Check", "Status", "Use", "Demand", "Allowed", "Case", numeric=("Use", "Demand", "Allowed")
    )
    for check in shown:
        allowed = None if check["error"] else check["capacity"] / check["required_safety"]
        rows.add_row(
            check["id"],
            Text(check["status"], "green" if check["status"] == "pass" else "bold red"),
            utilisation(check),
            figure(check["demand"]),
            f"{figure(allowed)} {check['unit']}".rstrip(),
            check["case"],
        )
    output.print(rows)
    if len(shown) < len(checks):
        output.print(f"{len(checks) - len(shown)} more checks pass.")
    output.print()
    for check in faults:
        output.print(Text.assemble((check["id"], "bold red"), f" {reason(check)}"), soft_wrap=True)
