"""The console's output, and a progress line for long work."""

import errno
import io
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

_PROGRESS_EVERY = 0.5  # seconds


def write_utf_8() -> None:
    """Make the output UTF-8, which a redirected stream on Windows is not."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def is_closed_pipe(error: Exception) -> bool:
    """As under `| head`. Windows calls it an invalid argument, and names no file."""
    return isinstance(error, BrokenPipeError) or (
        isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None
    )


class Progress:
    """One line on a terminal, which appears only once the work has lasted a moment."""

    def __init__(self) -> None:
        self._on_terminal = sys.stderr.isatty()
        self._next = time.monotonic() + _PROGRESS_EVERY
        self._width = 0

    def show(self, what: str, done: int, total: int) -> None:
        if self._on_terminal and time.monotonic() >= self._next:
            self._next = time.monotonic() + _PROGRESS_EVERY
            self._write(f"{min(done, total):,} of {total:,} {what}")

    def clear(self) -> None:
        if self._width:
            self._write("")

    def _write(self, line: str) -> None:
        print(f"\r{line:<{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)


@contextmanager
def progress() -> Iterator[Progress]:
    line = Progress()
    try:
        yield line
    finally:
        line.clear()
