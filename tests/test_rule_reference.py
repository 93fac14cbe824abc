"""The reference page keeps up with the rules and with the tests that it cites."""

import re

import loadpath as lp
from loadpath import rules
from tests.small import ROOT

PAGE = (ROOT / "docs" / "rule-reference.md").read_text("utf-8")
ROWS = [line.strip("| ").split(" | ") for line in PAGE.splitlines() if line.startswith("| `")]


def test_every_rule_and_every_checked_joint_has_a_row():
    listed = set(re.findall(r"`([\w.]+)`", " ".join(row[0] for row in ROWS)))
    kinds = [getattr(lp, name) for name in lp.__all__]
    joints = [kind for kind in kinds if isinstance(kind, type) and issubclass(kind, lp.Joint)]
    wanted = {kind.__name__ for kind in joints if kind.checks is not lp.Joint.checks}
    wanted |= {f"rules.{name}" for name in rules.__all__}
    assert wanted - listed == {"rules.strength"}  # which runs the rows of members and joints


def test_every_row_is_complete_and_cites_tests_that_exist():
    for rule, clause, applies, excludes, cases in ROWS:
        cited = re.findall(r'\(\.\./(tests/\S+) "(\w+)"\)', cases)
        assert all([clause, applies, excludes, cited]), rule
        for path, name in cited:
            assert f"def {name}(" in (ROOT / path).read_text("utf-8"), rule
