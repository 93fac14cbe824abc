"""A pytest plugin for regression snapshots. Turn it on with `-p loadpath.testing`."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from loadpath.base.errors import InputError
from loadpath.regression.diff import differences
from loadpath.regression.record import Record, read_stored, record_of, snapshot_text
from loadpath.runtime.run import project_folder

if TYPE_CHECKING:
    from loadpath.gate import Verdict

UPDATE = "--update-snapshots"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("loadpath").addoption(
        UPDATE, action="store_true", help="record loadpath's regression snapshots afresh"
    )


@pytest.fixture
def regression_snapshot(request: pytest.FixtureRequest) -> Callable[[Verdict | Path, str], None]:
    """Compare a verdict, or a release folder, with tests/regression/NAME.json of the project."""

    def compare(subject: Verdict | Path, name: str) -> None:
        if not re.fullmatch(r"\w[\w.-]*", name):
            raise InputError(f"name a snapshot with letters, digits, . and -, not as {name!r}")
        path = project_folder() / "tests" / "regression" / f"{name}.json"
        record = record_of(subject)
        if "parts" not in record:
            raise InputError(f"{subject} is a refusal and holds no parts; snapshot its verdict")
        fault = _fault(path, record)
        if fault and request.config.getoption(UPDATE):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(snapshot_text(record).encode())
        elif fault:
            pytest.fail(f"{fault}\nTo accept the machine as it is, run pytest {UPDATE}", False)

    return compare


def _fault(path: Path, record: Record) -> str:
    if not path.exists():
        return f"There is no regression snapshot {path}."
    try:
        stored = read_stored(path)
        lines = differences(stored | {"parts": stored["parts"]}, record)
    except InputError as error:
        return f"{error}."
    except (KeyError, TypeError, ValueError, AttributeError):
        return f"The regression snapshot {path} is damaged."
    return "\n".join([f"{record['machine']} differs from {path}:", *lines]) if lines else ""
