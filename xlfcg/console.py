"""Output that survives any console, and a progress line for long work."""

import codecs
import errno
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

_ASCII = {
    **{
        "Δ": "d",
        "√": " sqrt ",
        "α": "alpha",
        "β": "beta",
        "γ": "gamma",
        "σ": "sigma_",
        "Σ": "sum ",
    },
    **{"π": "pi", "λ": "lambda", "θ": "theta", "μ": "u", "µ": "u", "·": "*", "×": "x", "²": "^2"},
    **{"−": "-", "–": "-", "≤": "<=", "≥": ">=", "…": "...", "\u0304": "_bar"},
}
_PROGRESS_EVERY = 0.5  # seconds


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    chars = error.object[error.start : error.end]
    return "".join(
        _ASCII.get(c) or c.encode("ascii", "backslashreplace").decode() for c in chars
    ), error.end


codecs.register_error("xlfcg", _spell_out)


def tolerate_any_console() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="xlfcg")


def as_printed(text: str) -> str:
    """The text as this console spells it, which a table needs for its widths."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "xlfcg").decode(encoding)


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
