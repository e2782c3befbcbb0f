"""What `xlfcg calc` computes, in books as Excel saves them."""

import re
from itertools import pairwise

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

import xlfcg
from tests.hosts.packages import SHEET, parts, with_rows
from tests.support import PARIS, PLATE, PLATE_LIFE, calc, close, put, stored, write_book

ARGUMENTS = f'("{PLATE}","2024-T3",2,150,45)'
CURVE = f'FCG_CURVE("{PLATE}","2024-T3",2,150,45,,{{}})'


def values(tmp_path, cells):
    status, out = calc(write_book(tmp_path / "book.xlsx", cells))
    return status, stored(out).active


@pytest.mark.parametrize(
    "call",
    [
        "fcg_Life{}",
        "[1]!FCG_LIFE{}",
        "_xludf.FCG_LIFE{}",
        "xlfcg.xlam!FCG_LIFE{}",
        "'C:\\Users\\Zoë O''Neil\\XLSTART\\xlfcg.xlam'!FCG_LIFE{}",
        "@FCG_LIFE{}",
        "_xlfn.SINGLE([1]!FCG_LIFE{})",
        "_xlfn.LET(_xlpm.life, FCG_LIFE{}, _xlpm.life)",
        " IF( TRUE ,\n FCG_LIFE{} , 0 )",
    ],
)
def test_every_spelling_calculates_and_is_kept(tmp_path, call):
    formula = "=" + call.format(ARGUMENTS)
    status, out = calc(write_book(tmp_path / "book.xlsx", {"A1": formula}))
    assert (status, stored(out).active["A1"].value) == (0, close(PLATE_LIFE))
    assert openpyxl.load_workbook(out).active["A1"].value == formula


def test_a_skipped_required_argument_is_an_error_and_text_is_not_respelt(tmp_path):
    _, sheet = values(
        tmp_path, {"A1": f'=FCG_LIFE("{PLATE}","2024-T3",2,,)', "A2": '="[1]!FCG_K(,)"'}
    )
    assert (sheet["A1"].value, sheet["A2"].value) == ("#VALUE!", "[1]!FCG_K(,)")


def test_stored_text_keeps_the_spaces_at_its_ends(tmp_path):
    _, out = calc(write_book(tmp_path / "book.xlsx", {"A1": '=" b "'}))
    assert b'<v xml:space="preserve"> b </v>' in parts(out)[SHEET]


def test_shared_formulas_rich_text_and_cells_with_no_address(tmp_path):
    rows = (
        '<row><c><v>100</v></c><c><f t="shared" si="0" ref="B1:B2">FCG_LOAD($C$1,A1)</f><v>7</v></c>'
        '<c t="inlineStr"><is><r><t>edge; b=</t></r><r><t>5; t=2</t></r></is></c></row>'
        '<row><c><v>200</v></c><c><f t="shared" si="0"/><v>7</v></c></row>'
    )
    _, out = calc(with_rows(tmp_path / "book.xlsx", rows))
    assert [cell.value for cell in stored(out).active["B"]] == close([1000, 2000])
    assert parts(out)[SHEET].count(b't="shared"') == 2


def spill_book(path, points, extra=""):
    """A dynamic array that last filled four rows, and a sum over its spill."""
    old = "".join(f'<row r="{row}"><c r="B{row}"><v>777</v></c></row>' for row in (2, 3, 4))
    anchor = f'<c r="A1" cm="1"><f t="array" ref="A1:F4">{CURVE.format(points)}</f><v>0</v></c>'
    total = '<c r="H1"><f>MAX(INDEX(_xlfn.ANCHORARRAY(A1),0,1))</f><v>777</v></c>'
    return with_rows(path, f'<row r="1">{anchor}{total}</row>{old}{extra}')


@pytest.mark.parametrize("points", [2, 6, 2000])
def test_a_spill_shrinks_and_grows_and_a_second_run_changes_nothing(tmp_path, points):
    status, out = calc(spill_book(tmp_path / "book.xlsx", points))
    sheet = stored(out).active
    assert status == 0
    assert (sheet.cell(points + 1, 1).value, sheet["H1"].value) == close((PLATE_LIFE, PLATE_LIFE))
    assert b">777<" not in parts(out)[SHEET]
    assert f'cm="1" t="str"><f t="array" ref="A1:F{points + 1}"'.encode() in parts(out)[SHEET]
    assert parts(calc(out)[1]) == parts(out)


@pytest.mark.parametrize("points", [6, 2000])
def test_a_blocked_spill_is_reported_and_harms_nothing(tmp_path, capsys, points):
    status, out = calc(
        spill_book(tmp_path / "book.xlsx", points, '<row r="6"><c r="C6"><v>5</v></c></row>')
    )
    sheet = stored(out).active
    assert (status, sheet["C6"].value, sheet["B2"].value) == (1, 5, None)
    assert sheet["A1"].data_type == sheet["H1"].data_type == "e"
    assert "Sheet!A1  #SPILL!" in capsys.readouterr().out


def test_a_fixed_array_is_padded_or_cut_as_excel_does(tmp_path, capsys):
    cells = {
        "A1": ArrayFormula("A1:B4", "=" + CURVE.format(2)),
        "D1": ArrayFormula("D1:D2", "=FCG_LIFE" + ARGUMENTS),
        "C1": "=COUNT(A1:B9)",
    }
    status, sheet = values(tmp_path, cells)
    assert [cell.value for cell in sheet["A"]][:4] == ["N, cycles", 0, close(PLATE_LIFE), "#N/A"]
    assert (status, sheet["C1"].value, sheet["D2"].value) == (0, 4, close(PLATE_LIFE))
    assert "cut off" in capsys.readouterr().out


@pytest.mark.parametrize("last", [200, "=100+A100", "=SEQUENCE(1,1,200)"])
def test_a_large_array_feeds_other_cells_whether_it_reads_typed_cells_or_formulas(tmp_path, last):
    cells = {
        "A1": [[row] for row in range(1, 200)] + [[last]],
        "B1": ArrayFormula("B1:B200", "=2*A1:A200"),
        "C1": [["=SUM(B:B)"], ["=FCG_K(1,1000/PI(),B200)"]],
    }
    _, sheet = values(tmp_path, cells)
    assert (sheet["C1"].value, sheet["C2"].value) == close((200 * 201, 400))


def test_arrays_larger_than_the_engine_spills_feed_each_other(tmp_path):
    cells = {
        "A1": ArrayFormula("A1:F12001", "=" + CURVE.format(12_000)),
        "H2": ArrayFormula("H2:H12001", "=B2:B12001*2"),
        "J1": [["=MAX(A:A)"], ["=MIN(H:H)"], ["=COUNT(H:H)"]],
    }
    status, sheet = values(tmp_path, cells)
    assert (status, *(sheet[f"J{row}"].value for row in (1, 2, 3))) == close(
        (0, PLATE_LIFE, 4, 12_000)
    )


def test_whole_columns_of_a_sheet_with_a_stray_far_cell_are_refused(tmp_path, capsys):
    rows = (
        '<row><c><f>FCG_K(1,C:Z,1)</f></c></row><row r="1048576"><c r="C1048576"><v>1</v></c></row>'
    )
    assert calc(with_rows(tmp_path / "book.xlsx", rows))[0] == 1
    assert "over the limit" in capsys.readouterr().out


def test_a_table_with_no_array_flag_is_printed_whole_but_stored_as_excel_shows_it(tmp_path, capsys):
    _, sheet = values(tmp_path, {"A1": "=" + CURVE.format(2)})
    assert (sheet["A1"].value, sheet["A2"].value) == ("N, cycles", None)
    assert re.search("45446.*no array flag", capsys.readouterr().out, re.DOTALL)


def test_names_tables_and_hidden_sheets_with_accents(tmp_path):
    book = openpyxl.Workbook()
    sheet, data = book.active, book.create_sheet("Données d'essai")
    data.sheet_state = "hidden"
    put(
        data,
        {
            "A1": [
                ["dK", "rate [x]", "twice"],
                [10, 1e-5, "=2*Rates[[#This Row],[dK]]"],
                [20, 8e-5, "=2*[@dK]"],
            ]
        },
    )
    data.add_table(Table(displayName="Rates", ref="A1:C3"))
    quoted = "'Données d''essai'!"
    for name, text in {
        "ranges": f"{quoted}$A$2:$A$3",
        "Fit": "FCG_FIT_PARIS(ranges,Rates[rate '[x']])",
        "left": "Sheet!XFD1",
        "gain": "1",
    }.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    sheet.defined_names["gain"] = DefinedName("gain", attr_text="1+1")
    formulas = [
        '=VLOOKUP("m",fit,2,FALSE)',
        "=ranges*gain",
        "=SUM(Rates[twice])",
        '=SUM(INDIRECT("ranges"))',
    ]
    put(sheet, {"A1": [[formula] for formula in formulas], "B1": "=left*2"})
    path = tmp_path / "mes essais été.xlsx"
    book.save(path)
    status, out = calc(path)
    assert [cell.value for cell in stored(out).active["A"]] == close([3, 20, 60, 30])
    assert (status, stored(out).active["B1"].value) == (0, close(6))


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("IFERROR(MyMacro(1),5)", "no function"),
        ("FCG_LIEF(1)", "Did you mean FCG_LIFE"),
        ("B1+1", "circular"),
        ("IFERROR([1]Loads!A1,5)", "another workbook"),
        ("FCG_K(edge,1,2)", "Text needs quotes"),
        ("IFERROR(SUM(C1:D2 D1:E2),5)", "intersect"),
        ("FCG_K(1,C1:XFD1048576,2)", "limit"),
        ("SUM(1,", "cannot be read"),
        ('TEXT(1.5,"# ?/?")', "TEXT lacks"),
        ("_xlfn.XLOOKUP(1,C1:C2,D1:D2,0,1,2)", "binary search"),
        ("LARGE(Sheet:Sheet!C1,1)", "several sheets"),
        ("SINH(1000)", "#NUM!"),
        ('VLOOKUP("m",FCG_FIT_PARIS(1,1),2,FALSE)', "#NUM! FCG_FIT_PARIS: data has 1"),
        ('FCG_K(FCG_F("banana",1),1,2)', "banana"),
    ],
)
def test_what_fails_is_reported_by_cell_and_leaves_no_stale_value(tmp_path, capsys, formula, words):
    old = "<v>7</v>" * ("FCG_" in formula)  # any other would be kept
    rows = f"<row><c><f>{formula}</f>{old}</c><c><f>A1*2</f><v>14</v></c></row><row><c><f>1+1</f></c></row>"
    status, out = calc(with_rows(tmp_path / "book.xlsx", rows))
    sheet = stored(out).active
    assert (status, sheet["A1"].data_type, sheet["B1"].data_type, sheet["A2"].value) == (
        1,
        "e",
        "e",
        2,
    )
    assert re.search(f"Sheet!A1 .*{words}", capsys.readouterr().out)


def test_a_failure_that_the_user_handles_is_none(tmp_path):
    status, sheet = values(tmp_path, {"A1": '=IFERROR(FCG_F("banana",1),"?")'})
    assert (status, sheet["A1"].value) == (0, "?")


def test_a_users_text_stays_text(tmp_path, capsys):
    formula = '=VLOOKUP("source",FCG_MATERIAL(B1:C2),2,FALSE)&CHAR(27)'
    _, sheet = values(tmp_path, {"A1": formula, "B1": [["K_Ic", 30], ["source", '="=1+1 <b>"']]})
    assert (sheet["A1"].data_type, sheet["A1"].value[:8]) == ("s", "=1+1 <b>")
    assert "\x1b" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("SUMPRODUCT(--ISNUMBER(A1:A9))", 3),
        ("SUMPRODUCT(ROW(A2:A4))", 9),
        ("SUMPRODUCT(LEFT(B1:B3,1)*1)", 14),
        ("SUMPRODUCT(ROUND(A1:A3/3,{0,1}))", 4),
        ("SUMPRODUCT(SLOPE(LN(B1:B3),LN(A1:A3)))", 2),
        ("SQRT(B1:B3)", 1),
        ("B:B*2", 2),
        ("SUM(Sheet:Sheet!A1:B2)", 8),
        ("SUM(MMULT(A1:B2,MINVERSE(A1:B2)))", 2),
        ("MDETERM(A2:B3)", 6),
        ("SUM(MMULT(A1:B2,A1:B3))", "#VALUE!"),
        ("FLOOR(-2.5,-2)&FLOOR(-2.5,2)", "-2-4"),
        ("SUMXMY2(A2:A4,B1:B3)", 2),
        ('TEXT(1234.56,"#,##0.0")', "1,234.6"),
        ("ROUND(FCG_K(1,1000/PI(),2.4),0)", 2),
        ("SUMPRODUCT(COUNTIF(B1:B3,A1:A3))", "#NAME?"),
        ("SUMPRODUCT(IFERROR(MATCH(A1:A3,B1:B3,0),0))", "#NAME?"),
        ('ROWS(FCG_CURVE(1,"banana",1,1))', "#VALUE!"),
    ],
)
def test_an_array_in_place_of_one_value_is_run_cell_by_cell_or_refused(tmp_path, formula, expected):
    _, sheet = values(tmp_path, {"A1": [[1, 1], [2, 4], [3, 9]], "D1": f"={formula}"})
    assert sheet["D1"].value == (expected if isinstance(expected, str) else close(expected))


def test_a_filled_down_column_is_gathered_without_changing_any_result(tmp_path, capsys):
    cracks = [1 + row / 400 for row in range(600)]
    cracks[5], cracks[6], cracks[7] = -1, True, "0.2 cm"
    rows = [
        [
            a,
            f'=FCG_LIFE("{PLATE}","2024-T3",A{row},150,45)',
            f'=FCG_GROW(1,"{PARIS}",A{row},B{row},0)',
        ]
        for row, a in enumerate(cracks, 1)
    ]
    status, sheet = values(tmp_path, {"A1": rows, "E1": "=COUNT(C:C)"})
    lives = [cell.value for cell in sheet["B"]]
    assert lives[5:8] == ["#NUM!", "#VALUE!", close(PLATE_LIFE)]
    assert lives[8:] == close(xlfcg.life(PLATE, "2024-T3", cracks[8:], 150, 45), 1e-12)
    assert (status, sheet["E1"].value, sheet["C401"].value) == (1, 598, close(2))
    assert "Sheet!B6  #NUM! FCG_LIFE: a_i is -1 mm" in capsys.readouterr().out


@pytest.mark.parametrize("kind", ['cm="1"', ""])
@pytest.mark.parametrize("other_calls", [0, 600])
def test_a_long_chain_of_arrays_is_calculated_in_order(tmp_path, kind, other_calls):
    """Each column doubles the cells that the array to its right spills, but not its first."""
    letters = [get_column_letter(column) for column in range(1, 32)]
    cells = "".join(
        f'<c r="{here}1" {kind}><f t="array" ref="{here}1:{here}3">'
        f'FCG_STRESS("edge; b=1; t=1",{{2;2;2}}*{right}3)</f></c>'
        for here, right in pairwise(letters)
    )
    rows = f'<row r="1">{cells}</row><row r="3"><c r="{letters[-1]}3"><v>1</v></c></row>'
    rows += "<row><c><f>FCG_F(1,A2)+A3</f></c></row>" * (1 + other_calls)
    status, out = calc(with_rows(tmp_path / "book.xlsx", rows))
    assert (status, stored(out).active["A3"].value) == (0, close(2**30))
    assert stored(out).active["A4"].value == close(2**30 + 1)
