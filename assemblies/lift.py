"""Paper-roll lift: an arm on a sled between two posts, on a rail, after Majuri (2013)."""

from __future__ import annotations

from collections.abc import Iterator

import loadpath  # first: run as a script, this puts the project's folder on sys.path
from assemblies.lift_layout.parameters import AS_PUBLISHED, Lift
from loadpath import Machine

__all__ = ["AS_PUBLISHED", "Lift", "build", "check", "machine"]


# CadQuery is slow to import, so the two functions that need solids do their own importing.
def build(parameters: Lift) -> loadpath.Assembly:
    from assemblies.lift_layout.assembly import assemble

    return assemble(parameters)


def check(model: loadpath.Model, parameters: Lift) -> Iterator[loadpath.Finding]:
    from checks.lift import findings

    return findings(model, parameters)


machine = Machine("lift", Lift, build, check, variants={"as-published": AS_PUBLISHED})

if __name__ == "__main__":
    loadpath.run(machine)
