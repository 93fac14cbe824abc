"""Running trials, and keeping each outcome on disk at once, so that a killed run can go on."""

import hashlib
import json
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, as_completed
from dataclasses import asdict, replace
from pathlib import Path

from loadpath.base.errors import SystemFailure, describe_fault
from loadpath.base.files import write_whole
from loadpath.cost.rates import Rates
from loadpath.explore.executors import run_trial
from loadpath.explore.project_digest import code_digest, project_digest
from loadpath.explore.trial import Outcome, Trial
from loadpath.runtime.versions import versions

FILE_NAME = ".trials"
Listener = Callable[[Trial, Outcome, bool], None]  # the last: whether it is from an earlier run


class Journal:
    """A line is used only while loadpath, its libraries and the project's files are unchanged."""

    def __init__(
        self, project: Path, folder: Path, executor: Executor, rates: Rates, listener: Listener
    ) -> None:
        self._path, self._executor, self._listener = folder / FILE_NAME, executor, listener
        self._project, self._code = project, code_digest(project)
        self._files = project_digest(project)
        self._salt = versions() + ascii(rates) + self._code + self._files
        self._known: dict[str, Outcome] = {}
        folder.mkdir(parents=True, exist_ok=True)
        lines = []
        for line in self._path.read_bytes().splitlines() if self._path.exists() else ():
            seal, _, text = line.partition(b" ")
            if seal == self._seal(text):
                key, content = json.loads(text)
                self._known[key] = Outcome(**content)
                lines.append(line + b"\n")
        write_whole(self._path, b"".join(lines))

    def run(self, trials: Sequence[Trial]) -> list[Outcome]:
        found: dict[int, Outcome] = {}
        futures: dict[Future[Outcome], int] = {}
        for number, trial in enumerate(trials):
            if trial.cached and (earlier := self._known.get(_key(trial))):
                found[number] = earlier
                self._listener(trial, earlier, True)
            else:
                futures[self._executor.submit(run_trial, trial)] = number
        for future in as_completed(futures):
            number = futures[future]
            found[number] = outcome = _outcome_of(future)
            if outcome.code not in ("", self._code):
                raise SystemFailure(
                    "the machine's files have been edited, or a worker has other ones or another "
                    "version of loadpath"
                )
            if outcome.lasting and project_digest(self._project) == self._files:
                text = json.dumps([_key(trials[number]), asdict(outcome)]).encode()
                with self._path.open("ab") as file:
                    file.write(self._seal(text) + b" " + text + b"\n")
            self._listener(trials[number], outcome, False)
        return [found[number] for number in range(len(trials))]

    def _seal(self, text: bytes) -> bytes:
        return hashlib.sha256(self._salt.encode() + text).hexdigest().encode()


def _key(trial: Trial) -> str:
    return json.dumps(asdict(replace(trial, time_limit=0, cached=True)), sort_keys=True)


def _outcome_of(future: Future[Outcome]) -> Outcome:
    try:
        return future.result()
    except (SystemFailure, ImportError):
        raise
    except Exception as error:  # as when a cluster loses the worker
        return Outcome("crashed", describe_fault(error))
