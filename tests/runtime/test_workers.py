import operator
import os
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

from loadpath.base.errors import Crashed, InputError, SystemFailure, TimedOut, require
from loadpath.runtime import workers
from loadpath.runtime.workers import Workers
from tests.small import python

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
MODES = [False, pytest.param(True, marks=linux)]


@pytest.mark.parametrize("fork", MODES)
def test_a_job_runs_elsewhere_and_may_print(fork):
    submit = partial(Workers().submit, fork=fork)
    assert submit(os.getpid).result() != os.getpid()
    assert submit(partial(os.write, 1, b"noise\n")).result() == 6
    assert submit(partial(bytes, 10**7)).result() == bytes(10**7)


@pytest.mark.parametrize("fork", MODES)
@pytest.mark.parametrize(
    ("job", "error", "message"),
    [
        (partial(require, False, "size", "too small"), InputError, "size: too small"),
        (partial(os.kill, 0x7FFFFFFF, 0), OSError, None),
        (partial(os._exit, 7), Crashed, "status 7"),
        (partial(operator.truediv, 1, 0), Crashed, "crashed"),
    ],
)
def test_a_job_that_fails_says_how(fork, job, error, message):
    with pytest.raises(error, match=message):
        Workers().submit(job, fork=fork).result()


@pytest.mark.parametrize("fork", MODES)
def test_a_job_that_hangs_is_stopped(fork):
    with pytest.raises(TimedOut, match=r"time limit of 0\.3 s"):
        Workers().submit(partial(time.sleep, 600), 0.3, fork).result()


@pytest.mark.parametrize("forks", MODES)
def test_a_warm_worker_is_kept_only_where_it_can_fork(forks, monkeypatch):
    monkeypatch.setattr(workers, "CAN_FORK", forks)
    warm = Workers(warm_up=int)
    try:
        parent = warm.run(os.getppid)
        with pytest.raises(Crashed):
            warm.run(partial(os._exit, 1))
        assert (warm.run(os.getppid), parent == os.getpid()) == (parent, not forks)
        assert warm.run(os.getpid) != warm.run(os.getpid)
        with pytest.raises(TimedOut):
            warm.run(partial(time.sleep, 600), 0.3)
        assert warm.run(partial(abs, -3)) == 3
    finally:
        warm.stop()


def test_a_worker_that_cannot_start_is_the_environments_fault():
    with pytest.raises(SystemFailure, match="cannot start"):
        Workers(warm_up=partial(os._exit, 1)).run(int)


def test_where_there_is_no_fork_background_work_is_done_here(monkeypatch):
    monkeypatch.setattr(workers, "CAN_FORK", False)
    with Workers(may_fork=True).background(os.getpid, True) as result:
        assert result() == os.getpid()


@linux
@pytest.mark.parametrize(
    "start",
    ["Workers().submit(job)", "Workers().submit(job, fork=True)", "Workers(0, int).submit(job)"],
)
def test_no_worker_outlives_a_killed_parent(start, tmp_path):
    script = f"""
from functools import partial
from loadpath.runtime.workers import Workers
job = partial(exec, "open('started', 'w'); import time; time.sleep(600)")
{start}.result()
"""
    with psutil.Popen(
        [sys.executable, "-c", script], cwd=tmp_path, stdin=subprocess.DEVNULL
    ) as parent:
        while not (tmp_path / "started").exists() and parent.poll() is None:
            time.sleep(0.02)
        children = parent.children(recursive=True)
        parent.kill()
    left = psutil.wait_procs(children, timeout=3)[1]
    assert children and [w for w in left if w.status() != psutil.STATUS_ZOMBIE] == []


SCRIPT = """
import os, cadquery as cq
from loadpath.runtime.workers import Workers
first = os.getpid()
def boolean():
    return cq.Solid.makeBox(2, 2, 2).cut(cq.Solid.makeBox(1, 1, 1)).Volume()
boolean()  # starts the kernel's threads
for in_the_copy in ("pass", "os.abort()", "raise ValueError"):
    def job():
        if os.getpid() != first:
            exec(in_the_copy)
        return round(boolean()), os.getpid() == first
    with Workers(may_fork=True).background(job, True) as result:
        print(*result())
"""


@linux
def test_background_work_is_done_by_the_copy_or_else_here(tmp_path):
    result = python("-c", SCRIPT, cwd=tmp_path, timeout=60)
    assert (result.stdout.splitlines(), result.stderr) == (["7 False", "7 True", "7 True"], "")
