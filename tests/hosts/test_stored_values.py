"""`xlfcg calc` on a book that came with values: none is lost or changed unannounced."""

import gc
import json
import warnings

import openpyxl
import pytest

from tests.hosts.packages import linked_book, parts, with_rows
from tests.hosts.why_cases import why_book, wrong_explanations
from tests.support import (
    PLATE,
    PLATE_LIFE,
    calc,
    close,
    differences,
    released_workbooks,
    shared_file,
    stored,
    write_book,
)
from xlfcg.cli import main
from xlfcg.hosts.headless.engine import calculation

LIFE = f'FCG_LIFE("{PLATE}","2024-T3",{{}},150,45)'
UNKNOWN_UNIT = 'IFERROR(CONVERT(0.002,"kN","N"),0)'


def row_book(tmp_path, *cells, attributes=""):
    """One row of numbers, and of pairs of a formula and its stored value."""
    xml = (
        "<c><f>{}</f><v>{}</v></c>".format(*cell)
        if type(cell) is tuple
        else f"<c><v>{cell}</v></c>"
        for cell in cells
    )
    return with_rows(tmp_path / "book.xlsx", f"<row {attributes}>{''.join(xml)}</row>")


def recalculated(book, capsys, *flags):
    out = book.with_name("out.xlsx")
    status = main(["calc", str(book), "-o", str(out), *flags])
    return status, [cell.value for cell in stored(out).active[1]], capsys.readouterr().out


@pytest.mark.parametrize(
    "formula",
    [
        "[1]Loads!A1",
        "IFERROR(MyMacro(D1),5)",
        "SQRT(-D1)",
        "SUBTOTAL(9,D1)",
        "A1/2+1",
        UNKNOWN_UNIT,
    ],
)
def test_what_the_engine_cannot_do_is_kept_and_feeds_the_cells_after_it(tmp_path, capsys, formula):
    cells = ((formula, 2), (LIFE.format("A1"), 7), ("A1*3", 6), 1)
    status, row, out = recalculated(row_book(tmp_path, *cells, attributes='hidden="1"'), capsys)
    assert (status, row) == (1, [2, close(PLATE_LIFE), 6, 1])
    assert "Sheet!A1  2\n    Kept as stored, and not fresh." in out
    assert "0 failed" in out and "1 changed" in out


@pytest.mark.parametrize("lacking", [UNKNOWN_UNIT, 'CONVERT(2,"kN","N")', "MyMacro(1)"])
@pytest.mark.parametrize("reader", ["IFERROR(A1,0)", "COUNT(A1)", 'IFERROR(SUM(INDIRECT("A1")),0)'])
def test_with_no_stored_value_nothing_that_rests_on_it_gets_a_number(tmp_path, lacking, reader):
    row = [f"={lacking}", f"={reader}", "=B1+1", "=IFERROR(1/0,7)"]
    status, out = calc(write_book(tmp_path / "book.xlsx", {"A1": [row]}))
    assert (status, [cell.data_type for cell in stored(out).active[1]]) == (1, ["e", "e", "e", "n"])


def test_a_calculation_frees_its_engine(tmp_path):
    calc(write_book(tmp_path / "book.xlsx", {"A1": f"={LIFE.format(2)}"}))
    gc.collect()
    assert not [x for x in gc.get_objects() if type(x) is calculation._Calculation]


def test_a_long_chain_of_them_is_kept(tmp_path, capsys):
    chain = [(f"SQRT(-{letter}1)", 4) for letter in "ABCDEFGHIJKL"]
    assert recalculated(row_book(tmp_path, 1, *chain), capsys)[:2] == (1, [1, *[4] * 12])


@pytest.mark.parametrize("formula", ["MyMacro(A1)", "MyMacro(A:A)", 'MyMacro(INDIRECT("A1"))'])
@pytest.mark.parametrize("old", [7, ""])
def test_it_is_not_kept_once_a_cell_that_it_reads_has_changed(tmp_path, capsys, formula, old):
    book = row_book(tmp_path, (LIFE.format(2), old), (formula, 14), ("MyMacro(B1)", 28))
    status, row, out = recalculated(book, capsys)
    assert (status, row) == (1, [close(PLATE_LIFE), "#NAME?", "#NAME?"])
    assert "has changed, so its stored value is not kept" in out


def test_it_is_not_kept_when_the_change_shows_only_after_another_is_kept(tmp_path, capsys):
    book = row_book(tmp_path, ("[1]Loads!A1", 2), (LIFE.format("A1"), 7), ("MyMacro(B1)", 14))
    assert recalculated(book, capsys)[1] == [2, close(PLATE_LIFE), "#NAME?"]


def test_changes_are_counted_and_those_with_no_call_behind_them_are_listed(tmp_path, capsys):
    book = row_book(tmp_path, (LIFE.format(2), 7), ("SUM(A:A)*0+1", 14), ("1+1", 3), ("2+2", 4))
    status, _, out = recalculated(book, capsys)
    assert (status, out.count("(was"), "Sheet!C1  2 (was 3)" in out) == (0, 1, True)
    assert out.startswith("Sheet!A1  45,446 cycles\n") and "3 changed" in out
    lines = recalculated(book, capsys, "--all")[2].splitlines()
    assert [line.partition("(was ")[2] for line in lines[:4]] == ["7)", "14)", "3)", ""]
    report = json.loads(recalculated(book, capsys, "--json")[2])
    assert report["counts"] == {"fresh": 4, "failed": 0, "kept": 0, "changed": 3, "unchecked": 0}
    assert [(f["cell"], f["value"], f["was"], f["in_doubt"]) for f in report["formulas"][:3:2]] == [
        ("A1", close(PLATE_LIFE), 7, False),
        ("C1", 2, 3, True),
    ]


def test_the_summary_of_a_template_is_its_answers(capsys, tmp_path):
    assert main(["calc", str(released_workbooks("0.1.0", tmp_path)["life.xlsx"])]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (lines[0], len(lines)) == ("Simpson!A7  N_if = 45,444 cycles", 14)


@pytest.mark.parametrize(
    "name", ["across-sheets", "built-ins", "linked", "matrices", "text-formats", "xlookup"]
)
def test_no_book_from_excel_loses_a_value_or_has_one_changed_unannounced(tmp_path, capsys, name):
    book, out = shared_file(f"data/excel/{name}.xlsx"), tmp_path / "out.xlsx"
    main(["calc", str(book), "-o", str(out)])
    listed = capsys.readouterr().out.partition("the engine is wrong:")[2]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl's, about parts that it lacks
        changes = differences(book, out)
    assert [c for c in changes if f"{c[0][0]}!{c[0][1]} " not in listed] == []
    assert [c for c in changes if str(c[2])[0] == "#" and str(c[1])[0] != "#"] == []
    assert name == "built-ins" or changes == []


def test_plain_drops_the_add_in_and_keeps_another_link(tmp_path):
    book, out = linked_book(tmp_path / "book.xlsx"), tmp_path / "plain.xlsx"
    assert main(["calc", str(book), "--plain"]) == 2
    main(["calc", str(book), "-o", str(out), "--plain"])
    plain = openpyxl.load_workbook(out)
    assert [cell.value for cell in plain.active[1]] == [
        f"={LIFE.format(2)}",
        "=life",
        "=[1]Loads!A1",
        '="[1]!FCG_K([2])"',
    ]
    assert plain.defined_names["life"].value == LIFE.format(2)
    assert [link.file_link.Target for link in plain._external_links] == ["loads.xlsx"]
    assert not any(b"externalLink1" in data or b".xlam" in data for data in parts(out).values())


def test_why_explains_a_cell(tmp_path):
    sheet = stored(calc(why_book(tmp_path / "book.xlsx"))[1]).worksheets[0]
    assert wrong_explanations(cell.value for cell in sheet["Z"]) == []
