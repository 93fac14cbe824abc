"""A worker: it loads the libraries once, and gives each trial a fresh copy of itself.

Trials come in and outcomes go out as lines of JSON. It ends when its input is closed.
"""

import json
import os
import select
import signal
import sys
from dataclasses import asdict
from importlib import import_module
from typing import TextIO

from loadpath.cache import watch
from loadpath.explore.trial import Outcome, Trial
from loadpath.runtime.process import tune_for_building

LIBRARIES = ("explore.attempt", "rules", "stock", "fe")


def main() -> None:
    trials, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    for stream in range(3):  # a machine's own output must not mix with the answers
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    watch.start()
    tune_for_building()
    try:
        for name in LIBRARIES:
            import_module(f"loadpath.{name}")
    except ImportError as error:
        print(f"a library is missing or broken: {error}", file=answers, flush=True)
        return
    print(file=answers, flush=True)
    for line in trials:
        trial = Trial(**json.loads(line))
        if sys.platform == "win32":  # which cannot make copies
            print(_answer(trial), file=answers, flush=True)
            return
        print(_answer_of_a_copy(trial, trials), file=answers, flush=True)


def _answer(trial: Trial) -> str:
    return json.dumps(asdict(import_module("loadpath.explore.attempt").attempt(trial)))


def _answer_of_a_copy(trial: Trial, trials: TextIO) -> str:
    reading, writing = os.pipe()
    if not (copy := os.fork()):
        try:
            with os.fdopen(writing, "w") as file:
                print(_answer(trial), file=file)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as answer:
        if trials in select.select([trials, answer], [], [])[0]:  # whoever asked is gone
            os.killpg(0, signal.SIGKILL)
        line = answer.readline()
    status = os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])
    if line.endswith("\n"):
        return line.rstrip()
    cause = signal.strsignal(-status) if status < 0 else f"status {status}"
    return json.dumps(asdict(Outcome("crashed", f"its process ended early ({cause})")))


if __name__ == "__main__":
    main()
