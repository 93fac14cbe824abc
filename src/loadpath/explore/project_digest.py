"""A hash of a project's files, by which a sweep knows that it may go on where it was."""

import hashlib
import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from loadpath.base.project import CATALOGUES, DESIGN_FOLDERS
from loadpath.release.manifest import digest_of
from loadpath.runtime.versions import source_digest

OUTPUT = (".sweep", ".size", ".refused", "__pycache__", "site-packages")  # ends of folders' names
PASSING = (".lock", ".swp", ".entry")  # and of files: locks, editors' drafts and the cache


def project_digest(project: Path, folders: Iterable[str] = (".",)) -> str:
    """Without hidden folders, virtual environments, locks and the output of sweeps."""
    found, seen = [], set[str]()
    for top in folders:
        for folder, inner, names in os.walk(project / top, followlinks=True):
            real = os.path.realpath(folder)
            if real in seen or (seen and "pyvenv.cfg" in names):
                inner.clear()
                continue
            seen.add(real)
            inner[:] = sorted(n for n in inner if not (n.startswith(".") or n.endswith(OUTPUT)))
            for path in (Path(folder, n) for n in names if not n.endswith(PASSING)):
                with suppress(OSError):
                    if path.is_file():
                        content = _content(path, path.stat().st_ctime_ns, path.stat().st_mtime_ns)
                        found.append((path.relative_to(project).as_posix(), content))
    return hashlib.sha256(ascii(sorted(found)).encode()).hexdigest()


def code_digest(project: Path) -> str:
    """Of loadpath and of the design's own folders, which a worker must have as they are here."""
    return source_digest() + project_digest(project, (*DESIGN_FOLDERS, CATALOGUES))


@cache
def _content(path: Path, *changed: int) -> str:
    return digest_of(path)
