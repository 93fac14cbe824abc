"""Noting what a machine's own code reads, so that a finished run can be known to be current."""

import hashlib
import os
import sys
import sysconfig
from collections.abc import Callable, Iterable, Sequence
from functools import cache, wraps
from importlib import import_module
from pathlib import Path
from types import FrameType
from typing import Any

from loadpath.runtime.versions import PACKAGE, edited_meanwhile

Need = Sequence[str]  # a kind, a name, and its state

# The parts of the library that call a machine's code, or read its files for it.
_AGENTS = tuple(str(PACKAGE / name) for name in ("catalog", "base", "stock/step", "gate.py"))
_KINDS = {"open": "file", "sqlite3.connect": "file", "os.listdir": "folder", "os.scandir": "folder"}
_UNTRACEABLE = {"subprocess.Popen", "os.system", "os.fork", "os.posix_spawn", "socket.connect"}
# The kernel opens these files itself, out of Python's sight.
_NATIVE_READERS = (
    ("STEPControl", "STEPControl_Reader", "ReadFile"),
    ("STEPCAFControl", "STEPCAFControl_Reader", "ReadFile"),
    ("XSControl", "XSControl_Reader", "ReadFile"),
    ("BRepTools", "BRepTools", "Read_s"),
    ("BinTools", "BinTools", "Read_s"),
    ("RWStl", "RWStl", "ReadFile_s"),
    ("StlAPI", "StlAPI_Reader", "Read"),
    ("TDocStd", "TDocStd_Application", "Open"),
)
UNKNOWN = "unknown"

_seen: dict[tuple[str, str], str] = {}


@cache
def start() -> None:
    """For the rest of the process, which must be loadpath's own."""
    sys.addaudithook(_hear)
    for name in ("exists", "isfile", "isdir"):
        _wrap(os.path, name, "entry")
    _wrap(Path, "stat", "entry")
    _wrap(os, "readlink", "link")
    _wrap(type(os.environ), "__getitem__", "variable")
    if "cadquery" in sys.modules:
        _watch_kernel()


def is_watching() -> bool:
    return bool(start.cache_info().currsize)


def needs() -> list[Need] | None:
    """All that has been read. None if some of it cannot be traced, or has changed since."""
    files = {getattr(module, "__dict__", {}).get("__file__") for module in [*sys.modules.values()]}
    for file in (file for file in files if isinstance(file, str) and _is_users(file)):
        _note("file", file)
    found = [(*what, state) for what, state in sorted(_seen.items())]
    read = (name for kind, name, state in found if kind == "file" and state)
    return [*found] if are_met(found) and not any(map(edited_meanwhile, read)) else None


def are_met(some: Iterable[Need]) -> bool:
    return all(state != UNKNOWN and _state(kind, name) == state for kind, name, state in some)


def _state(kind: str, name: str) -> str:
    """Empty for what is not there."""
    try:
        if kind == "file":
            if not os.path.isfile(name):
                return UNKNOWN if os.path.exists(name) else ""
            with open(name, "rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
        states: dict[str, Callable[[], object]] = {
            "folder": lambda: sorted(set(os.listdir(name)) - {"__pycache__"}),
            "entry": lambda: (os.path.isfile(name), os.path.isdir(name)),
            "link": lambda: os.readlink(name),
            "variable": lambda: os.environ.get(name),
        }
        found = states[kind]()
    except (FileNotFoundError, NotADirectoryError):
        return ""
    except (OSError, ValueError, KeyError):
        return UNKNOWN
    return hashlib.sha256(ascii(found).encode()).hexdigest()


def _note(kind: str, name: Any) -> None:
    if isinstance(name, str | bytes | os.PathLike):
        text = os.fsdecode(name)
        what = kind, text if kind == "variable" else os.path.join(os.getcwd(), text)
        if what not in _seen:
            _seen[what] = _state(*what)


def _hear(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "exec":
        file = getattr(arguments[0], "co_filename", "<")
        if _is_users(file):
            _note("file", file)
    elif event == "import":
        if arguments[0] == "cadquery.occ_impl.shapes":
            _watch_kernel()
    elif event in _KINDS:
        only_written = event == "open" and arguments[2] & os.O_WRONLY
        if not only_written and _asked_by_machine(sys._getframe().f_back):
            _note(_KINDS[event], "." if arguments[0] is None else arguments[0])
    elif event in _UNTRACEABLE and _asked_by_machine(sys._getframe().f_back):
        _seen[event, ""] = UNKNOWN


def _wrap(owner: object, name: str, kind: str) -> None:
    original = getattr(owner, name)

    @wraps(original)
    def watched(*arguments: Any, **options: Any) -> Any:
        if _asked_by_machine(sys._getframe().f_back):
            for argument in (*arguments, *options.values()):
                _note(
                    kind, argument.ToExtString() if hasattr(argument, "ToExtString") else argument
                )
        return original(*arguments, **options)

    setattr(owner, name, watched)


@cache
def _watch_kernel() -> None:
    for module, owner, name in _NATIVE_READERS:
        _wrap(getattr(import_module(f"OCP.{module}"), owner), name, "file")


def _asked_by_machine(frame: FrameType | None) -> bool:
    """Other libraries only act for whoever called them, except while they are imported."""
    while frame:
        file = frame.f_code.co_filename
        if file.startswith("<frozen importlib"):
            return False
        if file.startswith(f"{PACKAGE}{os.sep}"):
            return file.startswith(_AGENTS)
        if _is_users(file):
            return True
        frame = frame.f_back
    return True


@cache
def _is_users(file: str) -> bool:
    standard = f"{sysconfig.get_path('stdlib')}{os.sep}"
    installed = {"site-packages", "dist-packages"}.intersection(file.split(os.sep))
    return not (installed or file.startswith(("<", standard, f"{PACKAGE}{os.sep}")))
