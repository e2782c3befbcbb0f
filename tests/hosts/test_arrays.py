"""Formulas that rest on each other in `xlfcg calc`, however they read and wherever they stand."""

import random

import pytest

from tests.hosts.packages import with_rows
from tests.support import calc, close, stored, write_book

KINDS = {"plain": None, "fixed": "", "spill": 'cm="1"'}
# Ways to read the third cell of column @, which is % columns from K. It holds 0, x and 2x.
READINGS = (
    "MAX(@1:@3)",
    "MAX(@:@)",
    "MAX(@1:INDEX(@1:@3,3))",
    "MAX(@1:INDEX(@5:@6,1))",
    "MAX(INDEX(@5:@6,1):INDEX(@1:@1,1))",
    "MAX(@1:IF(TRUE,@5,@6))",
    "OFFSET(K1,2,%)",
    'INDIRECT("@"&amp;3)',
    'SUMIF(K1:K3,"",@1)*2/3',
    'AVERAGEIF(K1:K3,"",@1)*2',
)


def array(area, formula, flag=""):
    first = area.partition(":")[0]
    return f'<c r="{first}" {flag}><f t="array" ref="{area}">{formula}</f></c>'


def calculated(folder, *rows):
    text = "".join(f'<row r="{number}">{cells}</row>' for number, cells in enumerate(rows, 1))
    status, out = calc(with_rows(folder / "book.xlsx", text))
    return status, stored(out).active


@pytest.mark.parametrize("kind", [*KINDS, "mixed"])
@pytest.mark.parametrize("reading", READINGS)
def test_each_column_doubles_the_last(tmp_path, reading, kind):
    pick = random.Random(reading + kind)
    order, last, rows = pick.sample("ABCDEFGH", 8), "1", [{}, {}, {}]
    for column in order:
        flag = KINDS[pick.choice(list(KINDS)) if kind == "mixed" else kind]
        if flag is None:
            for row, formula in enumerate(("0", last, f"2*{last}")):
                rows[row][column] = f'<c r="{column}{row + 1}"><f>{formula}</f></c>'
        else:
            rows[0][column] = array(f"{column}1:{column}3", f"{{0;1;2}}*{last}", flag)
        last = reading.replace("@", column).replace("%", str(ord(column) - ord("K")))
    status, sheet = calculated(tmp_path, *("".join(map(row.get, sorted(row))) for row in rows))
    assert (status, [sheet[f"{x}3"].value for x in order]) == (0, [2**i for i in range(1, 9)])


@pytest.mark.parametrize("flag", ["", 'cm="1"'])
def test_a_whole_array_is_read_by_its_first_cell(tmp_path, flag):
    whole = "_xlfn.ANCHORARRAY(C1)"
    readers = f'<c r="A1"><f>SUM({whole})</f></c><c r="B1"><f>SUMIF({whole},"&gt;1",D1)</f></c>'
    arrays = array("C1:C3", "{1;2;3}", flag) + array("D1:D3", "10*C1:C3", flag)
    status, sheet = calculated(tmp_path, readers + arrays)
    assert (status, sheet["A1"].value, sheet["B1"].value) == (0, 6, 50)


@pytest.mark.parametrize(("rows", "total"), [(1, 1), (2, 3), (4, 10), (5, "#VALUE!")])
def test_a_spill_takes_its_size_from_a_cell_of_another(tmp_path, rows, total):
    """Until that cell is known, it has three rows. A fifth is blocked."""
    size = array("C1:C2", f"{{0;{rows - 3}}}", 'cm="1"')
    counting = array("B1:B3", '_xlfn.SEQUENCE(3+INDIRECT("C2"))', 'cm="1"')
    first = f'<c r="A1"><f>B1+SUM(INDIRECT("B2:B4"))</f></c>{counting}{size}'
    _, sheet = calculated(tmp_path, first, "", "", "", '<c r="B5"><v>100</v></c>')
    assert (sheet["A1"].value, sheet["B5"].value) == (total, 100)


@pytest.mark.parametrize(
    ("formula", "total"),
    [
        ('SUMIF(A:A,"x",B1)', 40),
        ('SUMIF(A:A,"x",B:B)', 40),
        ('SUMIF(A1:A2,"y",B2)', 30),
        ('SUMIF(A1:A2,"x",B1:B3)', 10),
        ('SUMIF(A1:A3,"x",INDEX(B1:B3,1))', 40),
        ('SUMIF(OFFSET(A1,0,0,3),"x",B1)', 40),
        ("SUM(B1:INDEX(B3:B9,1))", 60),
        ("ROWS(B1:INDEX(B3:B9,1))", 3),
        ('VLOOKUP("y",A1:INDEX(B3:B9,1),2,FALSE)', 20),
        ("INDEX(B1:INDEX(B3:B9,1),2)", 20),
        ("SUMPRODUCT(B1:INDEX(B3:B9,1)*2)", 120),
        ("SUMPRODUCT(--(B1:INDEX(B1:B9,3)>10))", 2),
        ('COUNTIF(B1:INDEX(B3:B9,1),">10")', 2),
        ("SUM(FCG_K(1,1000/PI(),B1:INDEX(B3:B9,1)))", 60),
    ],
)
def test_a_range_that_is_not_written_out_is_the_one_that_excel_takes(tmp_path, formula, total):
    cells = {"A1": [["x", 10], ["y", "=B1*2"], ["x", "=B2+10"]], "D1": f"={formula}"}
    status, out = calc(write_book(tmp_path / "book.xlsx", cells))
    assert (status, stored(out).active["D1"].value) == (0, close(total))


def test_with_no_array_flag_a_span_in_a_calculation_is_refused(tmp_path):
    """Excel takes its cell in the formula's row."""
    cells = {"B1": [[10], [20], [30]], "D2": "=IFERROR(SUM(2*B1:INDEX(B1:B9,3)),0)"}
    status, out = calc(write_book(tmp_path / "book.xlsx", cells))
    assert (status, stored(out).active["D2"].value) == (1, "#NAME?")


def test_a_span_from_a_title_takes_in_a_formula_beside_the_title(tmp_path):
    first = '<c r="A1"><f>SUM(B1:INDEX(B2:C3,2,2))</f></c><c r="C1"><f>D1</f></c>'
    _, sheet = calculated(tmp_path, first + '<c r="D1"><f>E1</f></c><c r="E1"><f>3+4</f></c>')
    assert sheet["A1"].value == 7


@pytest.mark.parametrize(
    "rows",
    [
        (array("A1:A3", "{1;2;3}*A2"),),
        (array("A1:A3", '{1;2;3}+INDIRECT("A"&amp;C1)') + '<c r="C1"><f>1+1</f></c>',),
        (
            array("A1:A3", "{1;2;3}+B1")
            + '<c r="B1"><f>OFFSET(C1,1,-2*C1)</f></c><c r="C1"><f>2-1</f></c>',
        ),
        (array("A1:A3", "{1;2;3}"), '<c r="A2"><f>7</f></c>'),
    ],
    ids=["it reads itself", "by INDIRECT", "through another's OFFSET", "it covers a formula"],
)
def test_a_fixed_array_that_cannot_be_is_an_error_in_every_cell(tmp_path, rows):
    status, sheet = calculated(tmp_path, *rows)
    assert (status, sheet["A1"].data_type, sheet["A3"].data_type) == (1, "e", "e")
