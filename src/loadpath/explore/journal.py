"""Running trials, and keeping each outcome on disk at once, so that a killed run can go on."""

import hashlib
import json
import os
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, as_completed
from contextlib import suppress
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

from loadpath.base.errors import SystemFailure, describe_fault
from loadpath.cache.watch import are_met
from loadpath.cost.rates import Rates
from loadpath.explore.trial import Outcome, Trial
from loadpath.explore.workers import run_trial
from loadpath.runtime.versions import source_digest, versions

FILE_NAME = ".trials"
Listener = Callable[[Trial, Outcome, bool], None]  # the last: whether it is from an earlier run


class Journal:
    """A line is used only while loadpath, its libraries and all the trial read are unchanged."""

    def __init__(self, folder: Path, executor: Executor, rates: Rates, listener: Listener) -> None:
        self._path, self._executor, self._listener = folder / FILE_NAME, executor, listener
        self._salt = versions() + ascii(rates)
        self._known: dict[str, Outcome] = {}
        folder.mkdir(parents=True, exist_ok=True)
        still_true = cache(lambda *need: are_met([need]))
        lines = []
        for line in self._path.read_bytes().splitlines() if self._path.exists() else ():
            seal, _, text = line.partition(b" ")
            if seal == self._seal(text):
                key, content = json.loads(text)
                if all(still_true(*need) for need in content["needs"]):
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
            if outcome.needs is not None:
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
        outcome = future.result()
    except (SystemFailure, ImportError):
        raise
    except Exception as error:  # as when a cluster loses the worker
        return Outcome("crashed", describe_fault(error))
    if outcome.library not in ("", source_digest()):
        raise SystemFailure("a worker has another version of loadpath")
    if not are_met(need for need in outcome.needs or () if need[0] == "file"):
        raise SystemFailure("the machine's files have been edited, or a worker has other ones")
    return outcome


def write_whole(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()
