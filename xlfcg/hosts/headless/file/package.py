"""An .xlsx or .xlsm file as a zip of parts. Saving copies every part that was not edited."""

import io
import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lxml import etree

from ...files import HostError, replacing

Element = Any

MOST_UNPACKED_BYTES = 400 * 2**20
MOST_PARTS = 20_000
SUFFIXES = (".xlsx", ".xlsm")
_SAVE_AS = "Open it in a spreadsheet program and save it as .xlsx."


class Package:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.edited: dict[str, Element] = {}  # by name in lower case, as is the next
        self.removed: set[str] = set()
        data = self._read_file()
        with self._reading():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        parts = self._zip.infolist()
        if any(part.flag_bits & 1 for part in parts):
            raise self.refusal("it is encrypted. Save a copy with no password.")
        if sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES or len(parts) > MOST_PARTS:
            raise self._too_large()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        books = [t for kind, t in self.relations("").values() if kind == "officeDocument"]
        if (
            not books
            or not books[0].endswith(".xml")
            or not self.xml(books[0]).tag.endswith("}workbook")
        ):
            raise self.refusal(f"it is a zip file, but no .xlsx workbook. {_SAVE_AS}")
        self.workbook = books[0]
        if path.suffix.lower() not in SUFFIXES:
            raise self.refusal("it is a workbook with the wrong ending. Rename it .xlsx or .xlsm.")

    def refusal(self, reason: str) -> HostError:
        return HostError(f"cannot read {self.path}: {reason}")

    def xml(self, name: str) -> Element:
        if name.lower() not in self._parts:
            raise self.refusal(f"it is damaged: the part {name} is missing. Use another copy.")
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        with self._reading(), self._zip.open(self._parts[name.lower()]) as part:
            tree = etree.parse(part, parser)
        if tree.docinfo.doctype:
            raise self.refusal(f"the part {name} declares a DOCTYPE, which no workbook does.")
        return tree.getroot()

    def editing(self, name: str) -> Element:
        """Return a part's XML, and mark it so that its changes are saved."""
        if name.lower() not in self.edited:
            self.edited[name.lower()] = self.xml(name)
        return self.edited[name.lower()]

    @property
    def names(self) -> list[str]:
        return list(self._parts)

    @staticmethod
    def listing_of(name: str) -> str:
        """Return the name of the part that lists a part's relations."""
        folder, file = posixpath.split(name)
        return posixpath.join(folder, "_rels", f"{file}.rels")

    def relations(self, name: str) -> dict[str, tuple[str, str]]:
        """Return the kind and name of each part that a part points at, by the relation's id."""
        folder, listing = posixpath.dirname(name), self.listing_of(name)
        if listing.lower() not in self._parts:
            return {}
        found = {}
        for relation in self.xml(listing).iterchildren("{*}Relationship"):
            target = posixpath.normpath(posixpath.join("/", folder, relation.get("Target", "")))[1:]
            target = target if target.lower() in self._parts else unquote(target)
            found[relation.get("Id")] = (relation.get("Type", "").rpartition("/")[2], target)
        return found

    def remove_related(self, owner: str, identifier: str) -> None:
        """Remove the part that one of the owner's relations points at, and each mention of it."""
        part = self.relations(owner)[identifier][1]
        self.removed |= {part.lower(), self.listing_of(part).lower()}
        for name, attribute, value in (
            (self.listing_of(owner), "Id", identifier),
            ("[Content_Types].xml", "PartName", f"/{part}"),
        ):
            root = self.editing(name)
            for entry in [e for e in root if e.get(attribute, "").lower() == value.lower()]:
                root.remove(entry)

    def save(self, path: Path) -> None:
        edited = {self._parts[name].filename: root for name, root in self.edited.items()}
        with replacing(path) as temporary, zipfile.ZipFile(temporary, "w") as out:
            for part in (p for p in self._zip.infolist() if p.filename.lower() not in self.removed):
                copy = zipfile.ZipInfo(part.filename, part.date_time)
                copy.compress_type = zipfile.ZIP_DEFLATED
                with out.open(copy, "w") as target:
                    if part.filename in edited:
                        tree = edited[part.filename].getroottree()
                        tree.write(target, encoding="UTF-8", xml_declaration=True, standalone=True)
                    else:
                        with self._reading(), self._zip.open(part) as source:
                            shutil.copyfileobj(source, target)

    def _too_large(self) -> HostError:
        return self.refusal(
            f"it is over the limit of {MOST_UNPACKED_BYTES // 2**20} MB or {MOST_PARTS:,} parts "
            "unpacked. Split the workbook."
        )

    def _read_file(self) -> bytes:
        try:
            if not self.path.is_file():
                raise self.refusal("there is no such file. Check its name and folder.")
            if self.path.stat().st_size > MOST_UNPACKED_BYTES:
                raise self._too_large()
            data = self.path.read_bytes()
        except OSError as error:
            raise self.refusal(f"{error.strerror}. Close it if it is open.") from None
        return data

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (
            zipfile.BadZipFile,
            zlib.error,
            EOFError,
            NotImplementedError,
            ValueError,
            etree.LxmlError,
        ):
            raise self.refusal(
                f"it is damaged, or has a password, or is another kind of file such as .xls or CSV. {_SAVE_AS}"
            ) from None
