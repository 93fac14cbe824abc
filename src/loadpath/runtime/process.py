"""Settings of the whole process, which only the command line may take the liberty to change."""

import ctypes
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


def tune_for_building() -> None:
    """Suit the process to many small matrices and short-lived arrays. Call before numpy loads."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads only wait on matrices this small
    if sys.platform == "linux" and hasattr(libc := ctypes.CDLL(None), "mallopt"):
        libc.mallopt(_M_TRIM_THRESHOLD, 256 << 20)  # reuse freed memory instead of faulting it in
        libc.mallopt(_M_MMAP_THRESHOLD, 32 << 20)
    gc.set_threshold(100_000)  # each search for garbage walks all of the large libraries


@contextmanager
def output_to_stderr() -> Iterator[None]:
    """Whatever a machine's code or a native library prints must not spoil the JSON."""
    sys.stdout.flush()
    saved = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        if sys.platform != "win32":
            ctypes.CDLL(None).fflush(None)
        os.dup2(saved, 1)
        os.close(saved)
