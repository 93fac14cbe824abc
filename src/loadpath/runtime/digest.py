"""A digest of values by their content: numbers, arrays, solids and the library's own records."""

import hashlib
import io
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np


class Opaque(Exception):
    """The value is of a kind whose behaviour its content does not settle, as a user's class."""


_solids: WeakKeyDictionary[object, str] = WeakKeyDictionary()


def digest(value: object) -> str:
    whole = hashlib.sha256()
    for piece in _pieces(value):
        whole.update(len(piece).to_bytes(8) + piece)
    return whole.hexdigest()


def solid_digest(part: Any) -> str:
    """Taken once, for the kernel leaves notes of its work on a solid that change no dimension."""
    if part not in _solids:
        _solids[part] = digest(part.solid)
    return _solids[part]


def _pieces(value: Any) -> Iterator[bytes]:
    kind = type(value)
    home = kind.__module__.partition(".")[0]
    if home not in ("builtins", "collections", "numpy", "cadquery", "loadpath"):
        raise Opaque(kind.__qualname__)
    yield f"{kind.__module__}.{kind.__qualname__}".encode()
    if value is None or isinstance(value, bool | int | float | complex | str | np.generic):
        yield ascii(value.item() if isinstance(value, np.generic) else value).encode()
    elif isinstance(value, bytes):
        yield value
    elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
        yield from (f"{value.dtype}{value.shape}".encode(), value.tobytes())
    elif isinstance(value, set | frozenset):
        yield "".join(sorted(map(digest, value))).encode()
    elif isinstance(value, Mapping | list | tuple):
        yield str(len(value)).encode()
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from _pieces(item)
    elif is_dataclass(value):
        for field in fields(value):
            item = getattr(value, field.name)
            yield from [solid_digest(value).encode()] if field.name == "solid" else _pieces(item)
    elif home == "cadquery":
        yield _of_cad(value)
    else:
        raise Opaque(kind.__qualname__)


def _of_cad(value: object) -> bytes:
    # The FE solver and the command line use this module without CadQuery.
    import cadquery as cq
    from OCP.BinTools import BinTools, BinTools_FormatVersion_CURRENT

    if isinstance(value, cq.Location):
        move = value.wrapped.Transformation()
        return np.array([move.Value(i, j) for i in (1, 2, 3) for j in (1, 2, 3, 4)]).tobytes()
    if isinstance(value, cq.Vector):
        return np.array(value.toTuple()).tobytes()
    if not isinstance(value, cq.Shape):
        raise Opaque(type(value).__qualname__)
    file = io.BytesIO()
    BinTools.Write_s(value.wrapped, file, False, False, BinTools_FormatVersion_CURRENT)
    return file.getvalue()
