"""Writes files so that a failure never leaves half of one."""

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


class HostError(Exception):
    """A file or program that cannot be used. The message is one line, with the cure."""


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path beside `path`, which replaces it only if the block succeeds."""
    target = path.resolve()
    temporary = target.with_name(f".xlfcg-{secrets.token_hex(4)}{target.suffix}")
    try:
        if target.exists():
            _require_closed(path, target)
            if not os.access(target, os.W_OK):  # replacing it would not ask
                raise PermissionError("it is read-only")
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            temporary.chmod(stat.S_IMODE(target.stat().st_mode))
        temporary.replace(target)
    except OSError as error:
        raise HostError(
            f"cannot write {path}: {error.strerror or error}. Close it if it is open, or choose "
            "another place."
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as temporary:
        temporary.write_bytes(data)


def require_seen_by_others(written: Path) -> None:
    """Refuse a file that went to the private copy of AppData that the Microsoft Store's Python uses."""
    if "LocalCache" in set(Path(os.path.realpath(written)).parts) - set(written.parts):
        written.unlink()
        raise HostError(
            f"this Python is from the Microsoft Store, and only it would see {written}. Use one "
            "from python.org."
        )


def _require_closed(path: Path, target: Path) -> None:
    """Refuse a file that a spreadsheet program has open, even where the system would let us replace it."""
    marks = (f"~${target.name}", f"~${target.name[2:]}", f".~lock.{target.name}#")
    for mark in map(target.with_name, marks):
        if mark.exists():
            raise HostError(
                f"cannot write {path}: it is open in another program. Close it, or delete "
                f"{mark.name} if it is not."
            )
