"""The templates as Calc opens and prints them, where it lacks the functions."""

import math
import re
from typing import NamedTuple

import pypdf
import pytest

from tests.hosts.packages import parts, write_parts
from tests.support import differences, stored
from tests.templates.cells import FOLDER, calculations, overtyped
from workbooks.source.build import WORKBOOKS
from xlfcg.hosts.libreoffice.program import convert, find_soffice

pytestmark = pytest.mark.skipif(not find_soffice(), reason="LibreOffice is not installed")
with_one_printing = pytest.mark.xdist_group("printed")
PAPERS = {"A4": b'paperSize="9"', "Letter": b'paperSize="1"'}


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """For each paper and workbook, the pieces of text on each page."""
    folder = tmp_path_factory.mktemp("printed")
    for paper, size in PAPERS.items():
        for name in WORKBOOKS:
            changed = {k: v.replace(PAPERS["A4"], size) for k, v in parts(FOLDER / name).items()}
            write_parts(folder / f"{paper} {name}", changed)
    convert(folder / "profile", sorted(folder.glob("*.xlsx")), folder, "pdf")
    return {path.stem: [*map(pieces, pypdf.PdfReader(path).pages)] for path in folder.glob("*.pdf")}


class Piece(NamedTuple):
    depth: float  # from the top, as a share of the page
    points: float
    words: str


def pieces(page):
    found = []

    def note(words, outer, inner, font, size):
        if words.strip():
            scale = math.hypot(*outer[:2]) * math.hypot(*inner[:2])
            height = inner[4] * outer[1] + inner[5] * outer[3] + outer[5]
            found.append(Piece(1 - height / page.mediabox.height, size * scale, words))

    page.extract_text(visitor_text=note)
    return found


@with_one_printing
def test_no_page_is_empty_and_no_cell_is_too_narrow(printed):
    assert len(printed) == len(PAPERS) * len(WORKBOOKS)
    pages = {(name, i): page for name in printed for i, page in enumerate(printed[name], 1)}
    assert [place for place, page in pages.items() if not page] == []
    assert [place for place, page in pages.items() if any("##" in x for *_, x in page)] == []


@with_one_printing
def test_no_page_is_an_orphan(printed):
    pages = {(name, i): page for name in printed for i, page in enumerate(printed[name], 1)}
    texts = {place: " ".join(words for *_, words in page) for place, page in pages.items()}
    of_drawings = ("The geometries, and", "Geometries, continued")
    short = {place: text for place, text in texts.items() if len(text.split()) < 25}
    assert [place for place, text in short.items() if not text.startswith(of_drawings)] == []


@with_one_printing
def test_every_page_is_filled_well_past_its_middle(printed):
    pages = {(name, i): page for name in printed for i, page in enumerate(printed[name], 1)}
    # The depth of text says nothing of drawings, of rows left for the user, or of a table that needs the functions.
    otherwise_filled = (
        "The geometries",
        "Geometries",
        "The loads",
        "The reported flaws",
        "The growth rate between",
    )
    lowest = {
        place: round(max(piece.depth for piece in page), 2)
        for place, page in pages.items()
        if not page[0].words.startswith(otherwise_filled)
    }
    assert {place: depth for place, depth in lowest.items() if depth < 0.7} == {}


def test_a_place_to_paste_is_printed_once_it_is_filled(tmp_path):
    record = [["a, mm", "N"], *([12 + i, 7_654_321 + 1000 * i] for i in range(9))]
    path = overtyped(
        "test-data.xlsx", {"Test report": {"pasted_record": record}}, tmp_path / "record.xlsx"
    )
    convert(tmp_path / "profile", [path, FOLDER / "test-data.xlsx"], tmp_path, "pdf")
    filled, empty = (
        [page.extract_text() for page in pypdf.PdfReader(tmp_path / f"{name}.pdf").pages]
        for name in ("record", "test-data")
    )
    assert ["7654321" in page for page in filled if "machine" in page] == [True]
    assert [page for page in empty if "machine" in page] == []


@with_one_printing
def test_no_type_is_under_8_pt(printed):
    every = [(name, *piece) for name in printed for page in printed[name] for piece in page]
    assert {(name, round(size, 1)) for name, _, size, _ in every if size < 8} == set()


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("name", ["damage-tolerance", "pipeline"])
@with_one_printing
def test_the_report_is_three_pages(printed, paper, name):
    pages = ["".join(x for *_, x in page) for page in printed[f"{paper} {name}"]]
    assert ("Doubts" in pages[0], "From twice the initial crack" in pages[2]) == (True, True)
    assert "The part and its crack" in pages[3]


def test_without_the_functions_each_sheet_says_so_and_keeps_its_numbers(tmp_path):
    convert(tmp_path / "profile", [FOLDER / name for name in WORKBOOKS], tmp_path)
    for name in WORKBOOKS:
        opened = stored(tmp_path / name)
        for sheet in calculations(opened):
            assert "functions are missing" in (sheet["B4"].value or sheet["A4"].value)
        moved = [place for place, *_ in differences(tmp_path / name, FOLDER / name, floor=1e-13)]
        on_the_page = (opened[title][x] for title, x in moved if opened[title][x].column <= 16)
        # The laboratory's long tables are array formulas, which Calc empties.
        on_the_page = (
            x for x in on_the_page if x.value or x.parent.title not in ("Rates", "Design curve")
        )
        assert [x for x in on_the_page if "functions are missing" not in str(x.value)] == []


@with_one_printing
def test_without_the_functions_no_verdict_is_shown(printed):
    for name in ("A4 damage-tolerance", "A4 design"):
        words = "".join(x for page in printed[name] for *_, x in page)
        assert "functions are missing" in words
        assert not re.search(r"Inspect first|Inspect at least|leaks before|\bpass\b|\bOK\b", words)
