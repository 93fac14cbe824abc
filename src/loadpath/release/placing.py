"""Putting a release or a refusal in its place. Nothing here needs CadQuery."""

from collections.abc import Callable
from pathlib import Path

from loadpath.base.errors import InputError
from loadpath.base.names import file_stem
from loadpath.release.folder import locked, remove_own_files, replace_folder
from loadpath.release.manifest import MANIFEST, verify

REFUSAL_FILES = ("results.json", "report.html", "report.pdf")


def release_folder(machine: str, out: Path) -> Path:
    return out / file_stem(machine)


def place(machine: str, passed: bool, out: Path, write: Callable[[Path], None]) -> Path:
    """`write` fills a new folder, which takes the place of the old one."""
    released = release_folder(machine, out)
    refused = released.with_name(f"{released.name}.refused")
    target = released if passed else refused
    with locked(out, released.name):
        replace_folder(target, write, _written_by_us if passed else lambda _: REFUSAL_FILES)
        if passed:
            remove_own_files(refused, REFUSAL_FILES)
    return target


def _written_by_us(folder: Path) -> set[str]:
    """A released file that was edited since is the user's, and so is a folder with no manifest."""
    try:
        return {MANIFEST, *verify(folder).intact}
    except InputError:
        return set()
