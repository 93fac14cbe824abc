"""The swap itself, in real processes that are killed, starved and run at once."""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from loadpath.release import folder
from tests.small import contents, python

WRITER = """
import os, signal, sys, time
from pathlib import Path
from loadpath.base.errors import SystemFailure
from loadpath.release import folder

out, text, fault = Path(sys.argv[1]), sys.argv[2], sys.argv[3]

def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)

def write(new):
    for name in "abc":
        (new / name).write_text(text)
        die() if fault == "kill writing" else time.sleep(0.02)

if fault == "kill after swap":
    exchange = folder._swap
    folder._swap = lambda *paths: die(exchange(*paths))
if fault == "kill between renames":
    folder._exchange, rename = lambda *_: False, Path.rename
    Path.rename = lambda *paths: die(rename(*paths))
if fault == "as a user" and os.geteuid() == 0:
    os.setuid(65534)
try:
    for _ in range(8 if fault == "again and again" else 1):
        with folder.locked(out, "m"):
            folder.replace_folder(out / "m", write, lambda old: "abc")
except SystemFailure as error:
    sys.exit(str(error))
"""

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals and users")


def run(out, text, fault="none"):
    return python("-c", WRITER, out, text, fault)


def whole(text):
    return dict.fromkeys("abc", text.encode())


@pytest.mark.parametrize(("fault", "left"), [("kill writing", "old"), ("kill after swap", "new")])
def test_a_kill_leaves_a_whole_release_and_the_next_run_tidies_up(tmp_path, fault, left):
    run(tmp_path, "old")
    assert run(tmp_path, "new", fault).returncode == -signal.SIGKILL
    assert contents(tmp_path / "m") == whole(left)
    run(tmp_path, "next")
    assert contents(tmp_path / "m") == whole("next")
    assert {path.name for path in tmp_path.iterdir()} <= {".m.lock", "m"}


def test_without_an_atomic_swap_a_kill_loses_nothing(tmp_path):
    run(tmp_path, "old")
    (tmp_path / "m" / "mine").write_text("notes")
    run(tmp_path, "new", "kill between renames")
    assert contents(tmp_path / ".m.old") == whole("old") | {"mine": b"notes"}
    run(tmp_path, "next")
    assert contents(tmp_path / "m") == whole("next") | {"mine": b"notes"}


def test_runs_at_once_never_mix(tmp_path):
    run(tmp_path, "0")
    command = [sys.executable, "-c", WRITER, tmp_path]
    writers = [subprocess.Popen([*command, text, "again and again"]) for text in "12"]
    while any(writer.poll() is None for writer in writers):
        with folder.locked(tmp_path, "m"):
            assert contents(tmp_path / "m") in map(whole, "012")
    assert [writer.returncode for writer in writers] == [0, 0]
    assert contents(tmp_path / "m") in map(whole, "12")


def test_an_unwritable_folder_keeps_its_release():
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        run(out, "old")
        out.chmod(0o555)
        result = run(out, "new", "as a user")
        out.chmod(0o755)
        assert result.stderr == f"cannot write in {out}: Permission denied\n"
        assert contents(out / "m") == whole("old")


def test_links_are_carried_over_and_not_followed(tmp_path):
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    (elsewhere / "file").write_text("mine")
    run(tmp_path, "old")
    (tmp_path / "m" / "link").symlink_to(elsewhere)
    run(tmp_path, "new")
    assert os.readlink(tmp_path / "m" / "link") == str(elsewhere)
    assert contents(elsewhere) == {"file": b"mine"}
