"""Respells the FCG_ calls of a book: as plain names with no link to an add-in, or for xlwings Lite."""

import posixpath
import re
from collections.abc import Callable

from ...excel.vba import FILE_NAME
from .package import Element, Package

_TEXT = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')*'"
_PREFIX = re.compile(
    rf"(?i){_TEXT}|((?:(?:{_QUOTED}|[\w.\[\]]+)!|_xludf\.|_xll\.|_xldudf_\w+?_)+)(?=FCG_\w+\()|{_QUOTED}"
)
_PLAIN_CALL = re.compile(rf"{_TEXT}|{_QUOTED}|\b(FCG_\w+\()")
_LITE_PREFIX = "_xldudf_XLW_"
# Not the column of a table, as in Loads[1] or Loads[[1]:[2]].
_LINK = re.compile(rf"{_TEXT}|(?<![\w\[\]])\[(\d+)\](?![\],:])")
_FORMULAS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula")
_FORMULAS_IN_ATTRIBUTES = ("link", "macro", "textlink", "fmlaLink", "fmlaRange")
_PARTS_WITH_FORMULAS = re.compile(r"xl/(worksheets|charts|tables|drawings|ctrlprops)/[^/]+\.xml")


def make_plain(package: Package) -> None:
    """Remove an add-in's prefix from each FCG_ call, and the links that served only that prefix."""
    used: set[int] = set()
    served: set[int] = set()  # the links through which an FCG_ function was called

    def without_prefix(found: re.Match[str]) -> str:
        served.update(map(int, re.findall(r"\[(\d+)\]", found[1] or "")))
        return "" if found[1] else found[0]

    def strip(text: str) -> str:
        text = _PREFIX.sub(without_prefix, text)
        used.update(int(number) for number in _LINK.findall(text) if number)
        return text

    _respell(package, strip)
    links = package.editing(package.workbook).findall("{*}externalReferences/{*}externalReference")
    dropped = [
        number
        for number, link in enumerate(links, 1)
        if number not in used and (number in served or _is_add_in(package, link))
    ]

    def renumbered(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        return f"[{int(found[1]) - sum(number < int(found[1]) for number in dropped)}]"

    for number in dropped:
        _remove(package, links[number - 1])
    if dropped:
        _respell(package, lambda text: _LINK.sub(renumbered, text))


def spell_for_lite(package: Package) -> None:
    """Write each plain FCG_ call as Excel saves one of xlwings Lite, so that Lite answers it."""

    def prefixed(found: re.Match[str]) -> str:
        return f"{_LITE_PREFIX}{found[1]}" if found[1] else found[0]

    _respell(package, lambda text: _PLAIN_CALL.sub(prefixed, text))


def _respell(package: Package, respelt: Callable[[str], str]) -> None:
    for part in (package.workbook, *filter(_PARTS_WITH_FORMULAS.fullmatch, package.names)):
        root = package.edited.get(part.lower())
        root, has_changed = package.xml(part) if root is None else root, False
        for element in root.iter("{*}*"):
            if element.text and element.tag.rpartition("}")[2] in _FORMULAS:
                old, element.text = element.text, respelt(element.text)
                has_changed |= old != element.text
            for name in set(_FORMULAS_IN_ATTRIBUTES).intersection(element.attrib):
                old = element.get(name)
                element.set(name, respelt(old))
                has_changed |= old != element.get(name)
        if has_changed:
            package.edited[part.lower()] = root


def _identifier(link: Element) -> str:
    return next(value for key, value in link.items() if key.endswith("}id"))


def _part(package: Package, link: Element) -> str:
    return package.relations(package.workbook)[_identifier(link)][1]


def _is_add_in(package: Package, link: Element) -> bool:
    targets = (target for _, target in package.relations(_part(package, link)).values())
    return any(posixpath.basename(t.replace("\\", "/")).lower() == FILE_NAME for t in targets)


def _remove(package: Package, link: Element) -> None:
    package.remove_related(package.workbook, _identifier(link))
    listing = link.getparent()
    listing.remove(link)
    if not len(listing):
        listing.getparent().remove(listing)
