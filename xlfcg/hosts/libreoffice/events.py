"""Has Calc run our macro when a book opens, through the profile's list of application events."""

from pathlib import Path
from typing import Any

from lxml import etree

from ..files import HostError, write_bytes

MACRO = "vnd.sun.star.script:Standard.xlfcg.XlfcgOpened?language=Basic&location=application"
# An event runs one macro only, and the user's own keeps it. We take the first set that is free.
# Each set covers a book that is opened, and one that is made from a template file.
_CHOICES = (("OnLoadFinished", "OnCreate"), ("OnViewCreated",))
_BINDINGS = "/org.openoffice.Office.Events/ApplicationEvents/Bindings"
_OOR = "{http://openoffice.org/2001/registry}"


def bind(profile: Path) -> None:
    settings = _read(profile)
    _remove_ours(settings)
    taken = {event for event, macro, _ in _bindings(settings) if macro}
    events = next((events for events in _CHOICES if taken.isdisjoint(events)), None)
    if events is None:
        raise HostError(
            "your own macros hold every event at which xlfcg could refresh a book. In Tools > "
            "Customize > Events, remove the one for View created, and try again."
        )
    for event in events:
        item = etree.SubElement(settings, "item", {f"{_OOR}path": _BINDINGS})
        node = etree.SubElement(item, "node", {f"{_OOR}name": event, f"{_OOR}op": "replace"})
        field = etree.SubElement(node, "prop", {f"{_OOR}name": "BindingURL", f"{_OOR}op": "fuse"})
        etree.SubElement(field, "value").text = MACRO
    _write(profile, settings)


def unbind(profile: Path) -> None:
    if _path(profile).exists() and _remove_ours(settings := _read(profile)):
        _write(profile, settings)


def is_bound(profile: Path) -> bool:
    ours = {event for event, macro, _ in _bindings(_read(profile)) if macro == MACRO}
    return any(ours.issuperset(events) for events in _CHOICES)


def _bindings(settings: Any) -> list[tuple[str, str, Any]]:
    """Each event that has a setting, its macro, and the item that holds them."""
    return [
        (node.get(f"{_OOR}name"), node.findtext("prop/value") or "", item)
        for item in settings.iterfind("item")
        if item.get(f"{_OOR}path") == _BINDINGS
        for node in item.iterfind("node")
    ]


def _remove_ours(settings: Any) -> bool:
    ours = [item for _, macro, item in _bindings(settings) if macro == MACRO]
    for item in ours:
        settings.remove(item)
    return bool(ours)


def _path(profile: Path) -> Path:
    return profile / "user/registrymodifications.xcu"


def _read(profile: Path) -> Any:
    if not _path(profile).exists():
        return etree.Element(f"{_OOR}items", nsmap={"oor": _OOR[1:-1]})
    try:
        parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
        return etree.parse(_path(profile), parser).getroot()
    except (OSError, etree.LxmlError):
        raise HostError(
            f"cannot read {_path(profile)}. Start LibreOffice once, close it, and try again."
        ) from None


def _write(profile: Path, settings: Any) -> None:
    write_bytes(_path(profile), etree.tostring(settings, encoding="UTF-8", xml_declaration=True))
