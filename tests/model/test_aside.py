import os
import sys

import pytest

from tests.small import python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

SCRIPT = """
import os, cadquery as cq
may_fork.set(True)
first = os.getpid()
def boolean():
    return cq.Solid.makeBox(2, 2, 2).cut(cq.Solid.makeBox(1, 1, 1)).Volume()
boolean()  # starts the kernel's threads
def job():
    if os.getpid() != first:
        {in_the_copy}
    return round(boolean()), os.getpid() == first
with aside(job, True) as result:
    print(*result())
"""


@pytest.mark.parametrize(
    ("in_the_copy", "printed"),
    [("pass", "7 False"), ("os.abort()", "7 True"), ("raise ValueError", "7 True")],
)
def test_a_job_is_done_by_the_copy_or_else_here(in_the_copy, printed, tmp_path):
    script = SCRIPT.format(in_the_copy=in_the_copy)
    result = python("-c", script, cwd=tmp_path, env=os.environ, timeout=60)
    assert (result.stdout.strip(), result.stderr) == (printed, "")
