"""Adds two Basic modules, a script and an event to a LibreOffice profile, and takes them out."""

import os
import sys
from importlib import resources
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from lxml import etree

from ..files import HostError, require_seen_by_others, write_bytes
from . import events
from .basic import HOW_TO_START, SCRIPT_NAME, module_source, why_source
from .program import find_soffice, run_soffice

MODULE, WHY_MODULE = "xlfcg", "xlfcg_why"
_LIBRARY = "{http://openoffice.org/2000/library}"


def profile_folder() -> Path:
    """The folder that holds `user`. XLFCG_LIBREOFFICE_PROFILE names one that is elsewhere."""
    if chosen := os.environ.get("XLFCG_LIBREOFFICE_PROFILE"):
        return Path(chosen).absolute()
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "libreoffice/4"


def own_files(profile: Path) -> tuple[Path, ...]:
    return (
        profile / f"user/basic/Standard/{MODULE}.xba",
        profile / "user/Scripts/python" / SCRIPT_NAME,
        profile / f"user/basic/Standard/{WHY_MODULE}.xba",
    )


def contents() -> tuple[bytes, ...]:
    """Those files, as this Python and this version write them."""
    script = resources.files(__package__).joinpath("bridge.py").read_text(encoding="utf-8")
    script = script.replace('"set by xlfcg install"', ascii(sys.executable))
    return _module(MODULE, module_source()), script.encode(), _module(WHY_MODULE, why_source())


def _module(name: str, source: str) -> bytes:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<script:module xmlns:script="http://openoffice.org/2000/script" '
        f'script:name="{name}" script:language="StarBasic">{escape(source)}</script:module>\n'
    ).encode()


def write_to(folder: Path) -> str:
    paths = [folder / path.name for path in own_files(folder)]
    for path, data in zip(paths, contents(), strict=True):
        write_bytes(path, data)
    return (
        f"Wrote {', '.join(map(str, paths))}, set to {sys.executable}.\nIn Tools > Customize > "
        f"Events, assign XlfcgOpened to {events.EVENT_NAMES}, or cells may show stale numbers."
    )


def install(profile: Path | None = None) -> str:
    profile = profile or profile_folder()
    _require_closed(profile)
    if not _index(profile).exists():
        if not find_soffice():
            raise HostError("LibreOffice is not installed. Install it, and start it once.")
        # Its first start writes the profile, and would write over a library made here.
        run_soffice(profile, "--terminate_after_init")
    index = _read_index(profile)
    for path, data in zip(own_files(profile), contents(), strict=True):
        write_bytes(path, data)
        require_seen_by_others(path)
    listed = {entry.get(f"{_LIBRARY}name") for entry in _entries(index)}
    for name in sorted({MODULE, WHY_MODULE} - listed):
        etree.SubElement(index.getroot(), f"{_LIBRARY}element", {f"{_LIBRARY}name": name})
        _write_index(profile, index)
    events.bind(profile)
    return f"Installed in {profile}, set to {sys.executable}.\n{HOW_TO_START}"


def uninstall(profile: Path | None = None) -> str:
    profile = profile or profile_folder()
    if not any(path.exists() for path in own_files(profile)) and not is_listed(profile):
        return "The LibreOffice functions are not installed."
    _require_closed(profile)
    events.unbind(profile)
    if is_listed(profile):
        index = _read_index(profile)
        for entry in _entries(index):
            index.getroot().remove(entry)
        _write_index(profile, index)
    for path in own_files(profile):
        path.unlink(missing_ok=True)
    return f"Removed from {profile}."


def is_listed(profile: Path) -> bool:
    return _index(profile).exists() and bool(_entries(_read_index(profile)))


def _require_closed(profile: Path) -> None:
    # A running LibreOffice would write its own list of modules back over ours.
    if (profile / ".lock").exists():
        raise HostError(
            f"LibreOffice is running. Close it, or if it is not, delete {profile / '.lock'}."
        )


def _index(profile: Path) -> Path:
    return profile / "user/basic/Standard/script.xlb"


def _read_index(profile: Path) -> Any:
    try:
        return etree.parse(_index(profile), etree.XMLParser(resolve_entities=False))
    except (OSError, etree.LxmlError):
        raise HostError(
            f"cannot read {_index(profile)}. Start LibreOffice once, close it, and try again."
        ) from None


def _entries(index: Any) -> list[Any]:
    return [
        entry for entry in index.getroot() if entry.get(f"{_LIBRARY}name") in (MODULE, WHY_MODULE)
    ]


def _write_index(profile: Path, index: Any) -> None:
    write_bytes(_index(profile), etree.tostring(index, encoding="UTF-8", xml_declaration=True))
