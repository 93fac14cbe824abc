"""Steering swivel: one of four kingpin units of a roll trailer, after Toivonen (2019)."""

from __future__ import annotations

from collections.abc import Iterator

import loadpath  # first: run as a script, this puts the project's folder on sys.path
from assemblies.swivel_layout.parameters import AS_PUBLISHED, STEELS, Swivel
from loadpath import Machine

__all__ = ["AS_PUBLISHED", "STEELS", "Swivel", "build", "check", "machine"]


# CadQuery is slow to import, so the two functions that need solids do their own importing.
def build(parameters: Swivel) -> loadpath.Assembly:
    from assemblies.swivel_layout.assembly import assemble

    return assemble(parameters)


def check(model: loadpath.Model, parameters: Swivel) -> Iterator[loadpath.Finding]:
    from checks.swivel import findings

    return findings(model, parameters)


machine = Machine("swivel", Swivel, build, check, variants={"as-published": AS_PUBLISHED})

if __name__ == "__main__":
    loadpath.run(machine)
