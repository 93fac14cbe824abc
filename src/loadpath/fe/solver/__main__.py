"""Solve the problem in the folder given, and leave the result or the reason for none there."""

import os
import pickle
import sys
import threading
from pathlib import Path

import ngsolve

from loadpath.base.errors import CheckError
from loadpath.fe.solver.refinement import solve


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def main(folder: Path) -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    ngsolve.SetNumThreads(1)  # threads would change the last digits, and with them the next mesh
    outcome: object
    try:
        outcome = solve(pickle.loads((folder / "problem").read_bytes()), folder)
    except (CheckError, OSError) as error:
        outcome = error
    (folder / "outcome").write_bytes(pickle.dumps(outcome))
    os._exit(0)  # without unloading the libraries


if __name__ == "__main__":
    main(Path(sys.argv[1]))
