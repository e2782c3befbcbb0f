"""What `calc` stores is what Excel would, and the files break none of its rules."""

import runpy

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from tests.hosts.packages import SHEET, parts, write_parts
from tests.support import ROOT, calc, close, put, shared_file, stored, write_book

NUMBERS = {"A1": [[1], [2], [3]]}


def checked(path):
    book = runpy.run_path(shared_file("tools/excel_rules.py"))["Book"](path)
    book.check()
    return book


@pytest.mark.parametrize("path", sorted(ROOT.glob("workbooks/*.xlsx")), ids=lambda path: path.stem)
def test_a_template_breaks_no_rule(path):
    assert not checked(path).breaches


def spilling(path, obstacle):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet["A1"] = ArrayFormula("A1", '=FCG_CURVE(1,"2024-T3",2,100,0,,6)')
    if obstacle == "merged":
        sheet.merge_cells("B4:C4")
    elif obstacle == "table":
        put(sheet, {"H2": "x"})
        sheet.add_table(Table(displayName="Readings", ref="B3:B5", headerRowCount=0))
    elif obstacle == "fixed":
        sheet["B4"] = ArrayFormula("B4:B5", "={1;2}")
    book.save(path)
    contents = parts(path)
    contents[SHEET] = contents[SHEET].replace(b'<c r="A1"', b'<c r="A1" cm="1"')
    return write_parts(path, contents)


@pytest.mark.parametrize("obstacle", ["merged", "table", "fixed", None])
def test_a_spill_is_blocked_where_excel_blocks_it(tmp_path, capsys, obstacle):
    status, out = calc(spilling(tmp_path / "book.xlsx", obstacle))
    assert (status, "#SPILL!" in capsys.readouterr().out) == (int(bool(obstacle)), bool(obstacle))
    assert (stored(out).active["A7"].value is None) == bool(obstacle)


@pytest.mark.parametrize("obstacle", ["merged", "fixed", None])
def test_what_calc_writes_breaks_no_rule_that_its_input_kept(tmp_path, obstacle):
    source = spilling(tmp_path / "book.xlsx", obstacle)
    assert set(checked(calc(source)[1]).breaches) <= set(checked(source).breaches)


@pytest.mark.parametrize(
    ("formula", "in_row_2"),
    [
        ("SUM(A1:A3*2)", 4),
        ("SUM(-A1:A3)", -2),
        ("MAX(ABS(A1:A3))", 2),
        ("SUM(IF(A1:A3>1,A1:A3))", 6),
        ("SUM(numbers*2)", 4),
        ("FCG_WALKER_C(A1:A3*2,3,1,0)", 4),
        ("SUM(A1:A3)*2", 12),
        ("SUM(doubled)", 12),
        ("SUMPRODUCT(A1:A3*2)", 12),
        ("SUMPRODUCT(MAX(A1:A3*2))", 6),
        ("SUM(INDEX(A1:A3*2,0))", 12),
    ],
)
def test_with_no_array_flag_a_range_in_a_calculation_is_cut_to_the_row(tmp_path, formula, in_row_2):
    book = openpyxl.load_workbook(write_book(tmp_path / "b.xlsx", NUMBERS | {"C2": f"={formula}"}))
    for name, text in {"numbers": "Sheet!$A$1:$A$3", "doubled": "Sheet!$A$1:$A$3*2"}.items():
        book.defined_names.add(DefinedName(name, attr_text=text))
    book.save(tmp_path / "b.xlsx")
    assert stored(calc(tmp_path / "b.xlsx")[1]).active["C2"].value == close(in_row_2)


def test_a_name_that_ends_in_index_works_in_an_array_formula(tmp_path):
    cells = NUMBERS | {"C1": ArrayFormula("C1:C2", '=IF(some="","",some)'), "D1": "=SUM(some)"}
    book = openpyxl.load_workbook(write_book(tmp_path / "b.xlsx", cells))
    book.defined_names.add(DefinedName("some", attr_text="Sheet!$A$1:INDEX(Sheet!$A$1:$A$9,2)"))
    book.save(tmp_path / "b.xlsx")
    sheet = stored(calc(tmp_path / "b.xlsx")[1]).active
    assert [sheet[cell].value for cell in ("C1", "C2", "D1")] == [1, 2, 3]


def test_text_too_long_for_a_cell_is_an_error(tmp_path):
    cells = {"A1": '=REPT("x",20000)', "A2": "=A1&A1"}
    assert stored(calc(write_book(tmp_path / "b.xlsx", cells))[1]).active["A2"].value == "#VALUE!"
