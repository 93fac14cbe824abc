"""A record: the figures of a machine that are compared, as plain data."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadpath.base.errors import InputError

if TYPE_CHECKING:
    from loadpath.gate import Verdict

FORMAT = 1

Record = dict[str, Any]


def record_of(subject: Verdict | Path) -> Record:
    """Of a verdict, or of a folder that `build` wrote. A refusal's folder has no `parts`."""
    if not isinstance(subject, Path):
        from loadpath.regression.parts import parts_of_model
        from loadpath.release.results import results

        return _of_results(results(subject)) | {"parts": parts_of_model(subject.model)}
    path = subject / "results.json"
    if not path.is_file():
        raise InputError(f"{subject} is not a release: it has no {path.name}")
    try:
        record = _of_results(read_stored(path))
    except (KeyError, TypeError, AttributeError):
        raise InputError(f"{path} does not hold the results of a build") from None
    if not record["passed"]:
        return record
    from loadpath.regression.parts import parts_of_release

    return record | {"parts": parts_of_release(subject, record["machine"])}


def read_stored(path: Path) -> dict[str, Any]:
    """A snapshot, or results.json, whose first format has all that a record needs."""
    try:
        content = json.loads(path.read_bytes(), parse_constant=int)  # which refuses NaN
    except (ValueError, RecursionError):
        raise InputError(f"{path} is not valid JSON") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(f"{path} is not of format {FORMAT}; try a newer loadpath")
    return content


def snapshot_text(record: Record) -> str:
    """A line for each parameter, check and part, so that version control shows which changed."""

    def text(value: object) -> str:
        if not isinstance(value, dict) or not value:
            return json.dumps(value)
        lines = (f"  {json.dumps(key)}: {json.dumps(value[key])}" for key in sorted(value))
        return "{\n" + ",\n".join(lines) + "\n }"

    entries = {"format": FORMAT, "kind": "regression snapshot", **record}.items()
    return "{\n" + ",\n".join(f' "{key}": {text(value)}' for key, value in entries) + "\n}\n"


def _of_results(results: dict[str, Any]) -> Record:
    return {
        "machine": str(results["machine"]),
        "variant": results["variant"],
        "passed": results["passed"],
        "parameters": dict(results["parameters"]),
        "mass_kg": results["mass_kg"] and float(results["mass_kg"]),
        "checks": {
            check["id"]: {
                "status": check["status"],
                "utilisation": check["utilisation"] and round(check["utilisation"], 4),
                **({"fe": True} if "fe" in check else {}),
            }
            for check in results["checks"]
        },
    }
