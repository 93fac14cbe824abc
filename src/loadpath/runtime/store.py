"""The cache's folder. Whatever goes wrong in it costs time, and never a result."""

import hashlib
import os
import re
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from loadpath.base.errors import InputError
from loadpath.base.files import write_whole
from loadpath.base.project import CATALOGUES
from loadpath.runtime.versions import library_is_steady, versions

DEFAULT_MEGABYTES = 2000
SEAL_BYTES = 32
_ENTRY = re.compile(r"[0-9a-f]{64}\.(entry|[0-9a-f]{32})")


@dataclass(frozen=True)
class Store:
    """`salt` goes into every key."""

    folder: Path
    limit: int  # bytes
    salt: str

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        try:
            with path.open("rb") as file:
                seal, content = file.read(SEAL_BYTES), file.read(self.limit)
                if seal != _seal(path, content) or not _is_mine(os.fstat(file.fileno())):
                    return None
        except OSError:
            return None
        with suppress(OSError):
            path.touch()
        return content

    def put(self, key: str, content: bytes) -> None:
        if len(content) > self.limit or not library_is_steady():
            return
        path = self._path(key)
        with suppress(OSError):
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            write_whole(path, _seal(path, content) + content, 0o600)

    def trim(self) -> None:
        """The entries that were used longest ago go first. Other files are left alone."""
        entries, room = [], self.limit
        with suppress(OSError), os.scandir(self.folder) as found:
            for entry in (entry for entry in found if _ENTRY.fullmatch(entry.name)):
                with suppress(OSError):
                    entries.append((entry.stat().st_mtime_ns, entry.stat().st_size, entry.path))
        for _, size, path in sorted(entries, reverse=True):
            if (room := room - size) < 0:
                with suppress(OSError):
                    os.unlink(path)

    def _path(self, key: str) -> Path:
        return self.folder / f"{hashlib.sha256((self.salt + key).encode()).hexdigest()}.entry"


def _is_mine(status: os.stat_result) -> bool:
    """Whether nobody else can write to it."""
    return sys.platform == "win32" or (status.st_uid == os.geteuid() and not status.st_mode & 0o022)


def _seal(path: Path, content: bytes) -> bytes:
    """With its name, so that an entry cannot stand in for another."""
    seal = hashlib.sha256(path.name.encode())
    seal.update(content)
    return seal.digest()


def users_store(project: Path) -> Store | None:
    """None if it cannot be used. Entries are pickles: whoever can write one can run code."""
    megabytes = os.environ.get("LOADPATH_CACHE_MB", "").strip() or str(DEFAULT_MEGABYTES)
    if not re.fullmatch(r"[0-9]{1,9}", megabytes):
        raise InputError(f"LOADPATH_CACHE_MB must be a whole number, not {megabytes[:20]!r}")
    try:
        folder = Path(os.environ.get("LOADPATH_CACHE") or _users_cache()).expanduser().absolute()
        # Measuring and drawing look profiles and materials up by name.
        tables = sorted(project.glob(f"{CATALOGUES}/*.[cC][sS][vV]"))
        own = [hashlib.sha256(path.read_bytes()).hexdigest() for path in tables]
        folder.mkdir(0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except (OSError, RuntimeError):
        return None
    if not _is_mine(status):
        advice = "use `chmod go-w` on it, or set LOADPATH_CACHE to a folder of your own"
        print(f"The cache {folder} is not used: others can write to it; {advice}.", file=sys.stderr)
        return None
    return Store(folder, int(megabytes) * 10**6, "".join([versions(), *own]))


def _users_cache() -> Path:
    """Not in the project, where entries could arrive with other people's files."""
    if base := os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"):
        return Path(base, "loadpath")
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "loadpath"
