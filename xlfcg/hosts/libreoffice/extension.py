"""Builds xlfcg.oxt, the extension for today's Calc, and adds it to a profile with `unopkg`."""

import io
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from ..._version import __version__
from ...functions import REGISTRY, Function
from ...functions.numeric import Numeric
from ..files import HostError, require_seen_by_others
from .program import run_unopkg
from .respelling import OF_CELL
from .scripts import BRIDGE_NAME, bridge_source, script

NAME = "extension"
FILE_NAME = "xlfcg.oxt"
IDENTIFIER = "org.xlfcg"
# Calc saves a call in an .ods file under this name, so it must never change.
SERVICE = "org.xlfcg.Functions"
MENU = {
    "FCG_WHY": "Why Does This Cell Fail?",
    "FCG_DOUBTS": "Doubts About These Cells",
    "FCG_EXPLAIN": "Write Out This Cell's Working",
}
_MEDIA_TYPES = {
    # LibreOffice reads a type library from its source if the file's name ends in .idl.
    "xlfcg.idl": "uno-typelibrary;type=RDB",
    "xlfcg_addin.py": "uno-component;type=Python",
    "CalcAddIns.xcu": "configuration-data",
    "Addons.xcu": "configuration-data",
    "Jobs.xcu": "configuration-data",
}


def add(profile: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        path.write_bytes(contents())
        run_unopkg(profile, "add", "--force", path)
    for unpacked in _unpacked_in(profile):
        require_seen_by_others(unpacked / "description.xml")


def remove(profile: Path) -> None:
    run_unopkg(profile, "remove", IDENTIFIER)


def is_in(profile: Path) -> bool:
    return bool(_unpacked_in(profile))


def require_current(profile: Path) -> None:
    def is_current(folder: Path) -> bool:
        files = {folder / name: text.encode() for name, text in parts().items()}
        return all(path.exists() and path.read_bytes() == text for path, text in files.items())

    if not any(map(is_current, _unpacked_in(profile))):
        raise HostError("The extension is set to another Python, or another version of xlfcg.")


def _unpacked_in(profile: Path) -> list[Path]:
    """Return the folder that holds the extension, if any. LibreOffice leaves old copies about."""
    cache = profile / "user/uno_packages/cache"
    register = cache / "uno_packages.pmap"
    in_use = register.read_bytes() if register.exists() else b""
    copies = cache.glob(f"uno_packages/*_/{FILE_NAME}")
    return [path for path in copies if path.parent.name.removesuffix("_").encode() in in_use]


def parts() -> dict[str, str]:
    """Return the extension's files by name, as this Python and this version write them."""
    tables = [name for name, f in REGISTRY.items() if f.returns in ("list", "table", "cells")]
    return {
        "description.xml": _description(),
        "META-INF/manifest.xml": _manifest(),
        "xlfcg.idl": _interface(),
        "CalcAddIns.xcu": _wizard_entries(),
        "Addons.xcu": _menu(),
        "Jobs.xcu": _on_opening(),
        "xlfcg_addin.py": script("addin.py", {name: _as_text(f) for name, f in REGISTRY.items()}),
        "pythonpath/xlfcg_respelling.py": script("respelling.py", "|".join(tables)),
        f"pythonpath/{BRIDGE_NAME}": bridge_source(),
    }


def contents() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts().items():
            archive.writestr(name, text)
    return packed.getvalue()


def _description() -> str:
    return (
        '<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="{IDENTIFIER}"/><version value="{__version__}"/>'
        '<display-name><name lang="en">xlfcg: fatigue crack growth</name></display-name>'
        "</description>"
    )


def _manifest() -> str:
    entries = "".join(
        f'<manifest:file-entry manifest:media-type="application/vnd.sun.star.{media_type}" '
        f'manifest:full-path="{name}"/>'
        for name, media_type in _MEDIA_TYPES.items()
    )
    namespace = 'xmlns:manifest="http://openoffice.org/2001/manifest"'
    return f"<manifest:manifest {namespace}>{entries}</manifest:manifest>"


def _as_text(function: Function) -> list[int]:
    """Return the positions of the required numbers, which Calc is to pass as text.

    In any other form, it passes an empty cell as 0. A number with a default takes both as left out.
    """
    arguments = enumerate(function.arguments)
    return [i for i, x in arguments if isinstance(x.read, Numeric) and x.read.default is None]


def _interface() -> str:
    """Return the functions' signatures in UNO's interface language."""
    book = "[in] com::sun::star::beans::XPropertySet book"  # Calc fills this in, unseen
    methods = ""
    for function in REGISTRY.values():
        types = dict.fromkeys(_as_text(function), "sequence< sequence<string> >")
        positions = range(len(function.arguments))
        arguments = "".join(f", [in] {types.get(i, 'any')} a{i}" for i in positions)
        methods += f"    any {function.name}({book}{arguments});\n"
        if function.inquires:
            cells = "[in] com::sun::star::table::XCellRange a0"
            methods += f"    any {function.name}{OF_CELL}({book}, {cells});\n"
    return f"module org {{ module xlfcg {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _wizard_entries() -> str:
    twins = (_wizard_entry(f, OF_CELL) for f in REGISTRY.values() if f.inquires)
    functions = _group("AddInFunctions", *map(_wizard_entry, REGISTRY.values()), *twins)
    return _settings("CalcAddIns", _group("AddInInfo", _item(SERVICE, functions)))


def _wizard_entry(function: Function, suffix: str = "") -> str:
    arguments = (
        _item(f"a{i}", _text("DisplayName", argument.name), _text("Description", argument.help))
        for i, argument in enumerate(function.arguments)
    )
    return _item(
        function.name + suffix,
        _text("DisplayName", function.name),
        _text("Description", function.summary if function.is_listed else "For the templates only."),
        _setting("Category", "Add-In"),
        _text("CompatibilityName", function.name),  # its name in an .xlsx file
        _group("Parameters", *arguments),
    )


def _menu() -> str:
    """Return the settings that give Calc a menu named xlfcg."""
    in_calc = _setting("Context", "com.sun.star.sheet.SpreadsheetDocument")
    commands = (
        _item(f"m{i}", _setting("URL", f"service:org.xlfcg.Menu?{name}"), _text("Title", title))
        for i, (name, title) in enumerate(MENU.items())
    )
    menu = _item(IDENTIFIER, _text("Title", "~xlfcg"), in_calc, _group("Submenu", *commands))
    return _settings("Addons", _group("AddonUI", _group("OfficeMenuBar", menu)))


def _on_opening() -> str:
    job = _item("org.xlfcg.OnOpening", _setting("Service", "org.xlfcg.OnOpening"))
    listed = _group("JobList", _item("org.xlfcg.OnOpening"))
    # Other extensions have jobs on these events too, so ours joins their lists.
    events = (
        f'<node oor:name="{event}" oor:op="fuse">{listed}</node>'
        for event in ("onDocumentAdded", "onDocumentOpened")
    )
    return _settings("Jobs", _group("Jobs", job) + _group("Events", *events))


def _settings(name: str, inside: str) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">{inside}</oor:component-data>'
    )


def _group(name: str, *inside: str) -> str:
    return f'<node oor:name="{name}">{"".join(inside)}</node>'


def _item(name: str, *inside: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">{"".join(inside)}</node>'


def _setting(name: str, value: str) -> str:
    return f'<prop oor:name="{name}"><value>{escape(value)}</value></prop>'


def _text(name: str, value: str) -> str:
    """Return a setting that LibreOffice keeps by language. English stands in for all."""
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(value)}</value></prop>'
