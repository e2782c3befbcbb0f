"""Workbooks as Excel writes them, made by editing the XML of one from openpyxl."""

import zipfile

import openpyxl
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink, ExternalSheetNames

from tests.support import PLATE, write_book

SHEET = "xl/worksheets/sheet1.xml"


def parts(path):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def write_parts(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, data in contents.items():
            package.writestr(name, data)
    return path


def with_rows(path, rows):
    """A book whose sheet has the given XML for its rows."""
    contents = parts(write_book(path, {}))
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    contents[SHEET] = (
        f'<worksheet xmlns="{namespace}"><dimension ref="A1"/><sheetData>{rows}</sheetData></worksheet>'
    )
    return write_parts(path, contents)


def linked_book(path):
    """With a link to the add-in, and after it one to a book of loads."""
    book, call = openpyxl.Workbook(), f'FCG_LIFE("{PLATE}","2024-T3",2,150,45)'
    for target in ("file:///C:\\Users\\a\\XLSTART\\xlfcg.xlam", "loads.xlsx"):
        link = ExternalLink(ExternalBook(ExternalSheetNames(["Loads"]), id="rId1"))
        link.file_link = Relationship(
            type="externalLinkPath", Target=target, TargetMode="External", Id="rId1"
        )
        book._external_links.append(link)
    book.defined_names["life"] = DefinedName("life", attr_text=f"_xludf.{call}")
    book.active.append([f"=[1]!{call}", "=life", "=[2]Loads!A1", '="[1]!FCG_K([2])"'])
    book.save(path)
    return path
