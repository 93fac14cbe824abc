"""A machine's checks as a JUnit XML file, which CI servers show as tests."""

import re
from collections import Counter
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from loadpath.base.errors import SystemFailure
from loadpath.report.numbers import reason, utilisation

_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_ELEMENTS = {"fail": "failure", "error": "error"}

Case = tuple[str, str, str]  # its name, its status and what there is to say of it


def write_checks(path: Path, results: dict[str, Any]) -> None:
    cases = [
        (
            check["id"],
            check["status"],
            f"utilisation {utilisation(check)}" if check["status"] == "pass" else reason(check),
        )
        for check in sorted(results["checks"], key=lambda check: check["id"])
    ]
    _write(path, f"{results['machine']}.{results['variant']}", cases)


def write_unfinished(path: Path, why: str) -> None:
    """So that the file of an earlier run is never taken for this one's."""
    _write(path, "loadpath", [("build", "error", why)])


def _write(path: Path, name: str, cases: list[Case]) -> None:
    counts = Counter(status for _, status, _ in cases)
    totals = {"tests": len(cases), "failures": counts["fail"], "errors": counts["error"]}
    attributes = {"name": name, **{key: str(total) for key, total in totals.items()}}
    root = ElementTree.Element("testsuites", attributes)
    suite = ElementTree.SubElement(root, "testsuite", attributes)
    for id, status, text in cases:
        case = ElementTree.SubElement(suite, "testcase", classname=name, name=id)
        if status == "pass":
            ElementTree.SubElement(case, "system-out").text = text
        else:
            ElementTree.SubElement(case, _ELEMENTS[status], message=text).text = f"{id} {text}"
    ElementTree.indent(root)
    xml = _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", ElementTree.tostring(root, "unicode"))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n'.encode())
    except OSError as error:
        raise SystemFailure(f"cannot write {path}: {error.strerror or error}") from error
