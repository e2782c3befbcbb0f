"""`xlfcg calc` never harms a file, and says in one line why it cannot use one."""

import os
import re
import shutil
import zipfile

import pytest

from tests.hosts.packages import SHEET, parts, write_parts
from tests.support import ROOT, calc, write_book
from xlfcg.cli import main
from xlfcg.hosts.headless.file import package

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.fixture
def book(tmp_path):
    return write_book(tmp_path / "book.xlsx", {"A1": "=FCG_K(1,2,3)"})


def refused(folder, capsys, *arguments):
    before = {path: path.read_bytes() for path in folder.iterdir() if path.is_file()}
    assert main(["calc", *map(str, arguments)]) == 2
    assert {path: path.read_bytes() for path in folder.iterdir() if path.is_file()} == before
    (line,) = capsys.readouterr().err.splitlines()
    return line


def test_only_stored_values_change_and_macros_and_charts_stay(tmp_path):
    original = parts(ROOT / "workbooks/life.xlsx") | {"xl/vbaProject.bin": b"macros"}
    stale = original | {SHEET: re.sub(rb"(</f><v>)[\d.]+", rb"\g<1>7", original[SHEET])}
    assert stale != original
    assert parts(calc(write_parts(tmp_path / "book.xlsm", stale))[1]).keys() == original.keys()
    fresh = parts(tmp_path / "out-book.xlsm")
    without_values = [
        {n: re.sub(rb"<v>[^<]*</v>", b"", data) for n, data in p.items()} for p in (fresh, original)
    ]
    assert without_values[0] == without_values[1]
    assert b"</f><v>45446.445" in fresh[SHEET]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: b"", "damaged"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: OLE, ".xls"),
        (lambda data: OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda data: b"a,N\n1,2\n", "CSV"),
    ],
)
def test_a_file_that_is_no_workbook(book, capsys, spoil, words):
    book.write_bytes(spoil(book.read_bytes()))
    assert words in refused(book.parent, capsys, book, "-o", book.with_name("out.xlsx"))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({SHEET: b"<worksheet"}, "damaged"),
        ({SHEET: b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet/>'}, "DOCTYPE"),
        (
            {
                SHEET: b'<worksheet><sheetData><row><c t="s"><v>9</v></c></row></sheetData></worksheet>'
            },
            "damaged",
        ),
        ({"xl/workbook.xml": b'<document xmlns="word"/>'}, "no .xlsx workbook"),
        ({"_rels/.rels": b"<Relationships/>"}, "no .xlsx workbook"),
    ],
)
def test_a_zip_that_is_no_sound_workbook(book, capsys, change, words):
    assert words in refused(book.parent, capsys, write_parts(book, parts(book) | change))


def test_a_missing_or_misnamed_book(book, capsys):
    assert "no such file" in refused(book.parent, capsys, book.with_name("other.xlsx"))
    assert "Rename" in refused(book.parent, capsys, shutil.copy(book, book.with_suffix(".xls")))


def test_a_book_that_unpacks_past_the_limit_is_not_unpacked(book, capsys):
    with (
        zipfile.ZipFile(book, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped,
        zipped.open("big", "w") as part,
    ):
        for _ in range(package.MOST_UNPACKED_BYTES // 2**20):
            part.write(bytes(2**20))
    assert "400 MB" in refused(book.parent, capsys, book)


@pytest.mark.parametrize("lock", ["~$out.xlsx", ".~lock.out.xlsx#"])
def test_an_out_that_is_open_elsewhere(book, capsys, lock):
    out = shutil.copy(book, book.with_name("out.xlsx"))
    book.with_name(lock).touch()
    assert "open in another program" in refused(book.parent, capsys, book, "-o", out)


def test_an_out_that_cannot_be_written(book, capsys):
    assert "No such file or directory" in refused(
        book.parent, capsys, book, "-o", book.parent / "no/out.xlsx"
    )
    assert "end in .xlsx" in refused(book.parent, capsys, book, "-o", book.with_suffix(".csv"))
    book.chmod(0o444)
    if not os.access(book, os.W_OK):  # as root may write any file
        assert "cannot write" in refused(book.parent, capsys, book, "-o", book)


def test_a_write_that_fails_half_way_leaves_the_old_file(book, capsys, monkeypatch):
    def full_disk(source, target):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(package.shutil, "copyfileobj", full_disk)
    assert "No space" in refused(book.parent, capsys, book, "-o", book)


def test_writing_in_place_keeps_the_files_mode(book):
    book.chmod(0o600)
    mode = book.stat().st_mode
    assert main(["calc", str(book), "-o", str(book)]) == 0
    assert (book.stat().st_mode, b"<v>0.237" in parts(book)[SHEET]) == (mode, True)
