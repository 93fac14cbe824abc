"""Planetary gearbox: seven gears and reverse, shifted by brakes, after Rytönen (2010)."""

from __future__ import annotations

from collections.abc import Iterator

import loadpath  # first: run as a script, this puts the project's folder on sys.path
from assemblies.gearbox_layout.parameters import AS_PUBLISHED, MARGIN, RATIOS, Gearbox
from loadpath import Machine

__all__ = ["AS_PUBLISHED", "MARGIN", "RATIOS", "Gearbox", "build", "check", "machine"]


# CadQuery is slow to import, so the two functions that need solids do their own importing.
def build(parameters: Gearbox) -> loadpath.Assembly:
    from assemblies.gearbox_layout.assembly import assemble

    return assemble(parameters)


def check(model: loadpath.Model, parameters: Gearbox) -> Iterator[loadpath.Finding]:
    from checks.gearbox import findings

    return findings(model, parameters)


machine = Machine("gearbox", Gearbox, build, check, variants={"as-published": AS_PUBLISHED})

if __name__ == "__main__":
    loadpath.run(machine)
