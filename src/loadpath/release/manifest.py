"""The manifest: every file of a release with its SHA-256."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from loadpath.base.errors import InputError

FORMAT = 1
MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Verification:
    intact: list[str]
    changed: list[str]
    missing: list[str]
    foreign: list[str]


def write_manifest(folder: Path, about: dict[str, object]) -> None:
    files = {name: digest_of(folder / name) for name in files_in(folder)}
    write_json(folder / MANIFEST, {"format": FORMAT, **about, "files": files})


def verify(folder: Path) -> Verification:
    listed = _listed_files(folder)
    present = set(files_in(folder)) - {MANIFEST}
    found = [name for name in listed if name in present and (folder / name).is_file()]
    intact = [name for name in found if digest_of(folder / name) == listed[name]]
    return Verification(
        intact,
        changed=sorted(set(found) - set(intact)),
        missing=sorted(listed.keys() - set(found)),
        foreign=sorted(present - listed.keys()),
    )


def files_in(folder: Path) -> list[str]:
    """Relative paths of all but the real folders. Links are listed, not followed."""
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def json_text(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def write_json(path: Path, content: object) -> None:
    path.write_bytes(json_text(content).encode())


def _listed_files(folder: Path) -> dict[str, str]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
        raise InputError(f"{folder} is not a release: it has no {MANIFEST}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{folder / MANIFEST} is not valid JSON") from None
    files = manifest.get("files") if isinstance(manifest, dict) else None
    if not isinstance(files, dict) or not files:
        raise InputError(f"{folder / MANIFEST} lists no files")
    if manifest.get("format") != FORMAT:
        raise InputError(f"{folder / MANIFEST} is not of format {FORMAT}; try a newer loadpath")
    if any(PurePosixPath(name).is_absolute() or ".." in name.split("/") for name in files):
        raise InputError(f"{folder / MANIFEST} lists a file outside its folder")
    return files


def digest_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
