"""Replacing a folder whole, so that a crash or a second run never leaves half of one."""

import ctypes
import os
import shutil
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from loadpath.base.errors import SystemFailure
from loadpath.release.manifest import files_in

LOCK_WAIT = 600  # seconds
KEPT = "kept"


@contextmanager
def locked(out: Path, name: str) -> Iterator[None]:
    """Hold `name` in `out` against other runs. The lock dies with its process."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        with FileLock(out / f".{name}.lock", timeout=LOCK_WAIT):
            yield
    except Timeout as error:
        raise SystemFailure(f"another run has held {out / name} for {LOCK_WAIT} s") from error
    except OSError as error:
        raise SystemFailure(f"cannot write in {out}: {error.strerror or error}") from error


def replace_folder(
    target: Path, write: Callable[[Path], None], ours: Callable[[Path], Collection[str]]
) -> None:
    """Have `write` fill a new folder, and swap it in for `target`. Call with the lock held.

    `ours` names the files of the old folder that may go. All others are carried over.
    """
    staging, retired = (target.with_name(f".{target.name}.{role}") for role in ("new", "old"))
    if retired.is_dir() and not target.exists():
        retired.rename(target)  # a run was killed between the two renames in _swap
    if target.is_symlink() or (target.exists() and not target.is_dir()):
        raise SystemFailure(f"cannot write {target}: a file or link of that name is in the way")
    _remove(staging, retired)
    try:
        staging.mkdir()
        write(staging)
        _flush(staging)
        if target.exists():
            _carry_over(target, staging, ours(target))
            _swap(staging, target, retired)
        else:
            staging.rename(target)
    finally:
        _remove(staging, *([retired] if target.exists() else []))


def remove_own_files(folder: Path, names: Collection[str]) -> None:
    """Remove the named files, and the folder if nothing else is in it."""
    if folder.is_dir() and not folder.is_symlink():
        for name in names:
            (folder / name).unlink(missing_ok=True)
        with suppress(OSError):
            folder.rmdir()


def _carry_over(old: Path, new: Path, ours: Collection[str]) -> None:
    """A user's file keeps its place, unless a new file needs that; then it goes under `kept`."""
    theirs = [name for name in files_in(old) if name not in ours]
    for name in sorted(theirs, key=lambda name: not name.startswith(KEPT)):
        places = (new / name if n == 0 else new / f"{KEPT}-{n}" / name for n in count())
        place = next(path for path in places if _is_free(path))
        place.parent.mkdir(parents=True, exist_ok=True)
        try:
            os.link(old / name, place, follow_symlinks=False)  # an editor may have it open
        except (OSError, NotImplementedError):
            shutil.copy2(old / name, place, follow_symlinks=False)


def _is_free(path: Path) -> bool:
    return not os.path.lexists(path) and not any(parent.is_file() for parent in path.parents)


def _swap(staging: Path, target: Path, retired: Path) -> None:
    if _exchange(staging, target):
        return
    target.rename(retired)
    try:
        staging.rename(target)
    except BaseException:
        retired.rename(target)
        raise


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system and the file system can."""
    if sys.platform == "win32":
        return False
    libc, here, exchange = ctypes.CDLL(None), -100, 2
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(here, bytes(first), here, bytes(second), exchange) == 0)
    if hasattr(libc, "renamex_np"):
        return bool(libc.renamex_np(bytes(first), bytes(second), exchange) == 0)
    return False


def _flush(folder: Path) -> None:
    for name in files_in(folder):
        with (folder / name).open("r+b") as file:
            os.fsync(file.fileno())


def _remove(*folders: Path) -> None:
    for folder in folders:
        shutil.rmtree(folder, ignore_errors=True)
