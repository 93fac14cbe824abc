"""Reading a text file in any of the usual encodings, and writing a file whole."""

import codecs
import uuid
from contextlib import suppress
from pathlib import Path

from loadpath.base.errors import InputError

MOST_BYTES = 1_000_000
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Latin-1 takes the five bytes that other Windows code pages use and this one does not.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


def read_text(path: Path, form: str, most_bytes: int = MOST_BYTES) -> str:
    """With plain newlines. `form` is what to save the file as if it is no text."""
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    if len(data) > most_bytes:
        raise InputError(f"{path} is larger than the limit of {most_bytes / 1e6:g} MB")
    with suppress(UnicodeDecodeError):
        text = _decoded(data).replace("\ufeff", "").rstrip("\x1a")
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path} is not a text file; save it as {form} in UTF-8")


def _decoded(data: bytes) -> str:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if data.count(0) > len(data) / 4:
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    # Byte by byte, so that one row pasted from another program does not garble the others.
    return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)


def write_whole(path: Path, content: bytes, mode: int = 0o666) -> None:
    """Through a draft of its own, so that neither a kill nor another run leaves half a file."""
    draft = path.with_suffix(f".{uuid.uuid4().hex}")
    try:
        draft.touch(mode)
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
