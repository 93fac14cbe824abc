"""Running the solver in a process of its own, so that a crash or a hang costs only one check."""

import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future
from pathlib import Path
from tempfile import TemporaryDirectory

from loadpath.base.errors import CheckError, SystemFailure
from loadpath.fe.solver.problem import Problem
from loadpath.model.fe_result import Result
from loadpath.runtime.cache import key_of
from loadpath.runtime.store import in_use

# -P keeps a file in the user's folder from standing in for a library.
COMMAND = [sys.executable, "-P", "-m", "loadpath.fe.solver"]

# One more than the cores, so that the last does not run alone; few, as each may take gigabytes.
_places = threading.Semaphore(min((os.cpu_count() or 1) + 1, 4))


def launch(problem: Problem, time_limit: float) -> Future[Result]:
    """Starts as soon as there is room. The time counts from then."""
    future: Future[Result] = Future()
    store, key = in_use.get(), key_of("study", lambda: (problem, time_limit))
    if store and key and (kept := store.get(key)):
        future.set_result(pickle.loads(kept))
        return future

    def work() -> None:
        with _places:
            try:
                result = _run(problem, time_limit)
                if store and key:
                    store.put(key, pickle.dumps(result))
                future.set_result(result)
            except OSError as error:
                future.set_exception(SystemFailure(f"cannot run the FE solver: {error}"))
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    return future


def _run(problem: Problem, time_limit: float) -> Result:
    with TemporaryDirectory(prefix="loadpath-") as name:
        folder = Path(name)
        (folder / "problem").write_bytes(pickle.dumps(problem))
        settings = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
        with (
            (folder / "log").open("wb") as log,
            subprocess.Popen(
                [*COMMAND, name], stdin=subprocess.PIPE, stdout=log, stderr=log, env=settings
            ) as process,
        ):
            try:
                status = process.wait(time_limit)
            except subprocess.TimeoutExpired:
                process.kill()
                raise CheckError(f"it was stopped at its time limit of {time_limit:g} s") from None
        if status or not (folder / "outcome").exists():
            last = (folder / "log").read_text(errors="replace").strip().rpartition("\n")[2][:200]
            raise CheckError(f"the mesher or solver crashed (status {status}) {last}".rstrip())
        outcome = pickle.loads((folder / "outcome").read_bytes())
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
