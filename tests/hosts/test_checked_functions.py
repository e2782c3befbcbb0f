"""The spreadsheet functions that `xlfcg calc` vouches for, against Calc on generated arguments."""

import json
import math

import formualizer
import pytest

from tests.hosts import generated_formulas as generated
from tests.person.desk import saved_by_todays_calc
from tests.support import calc, close, stored, write_book
from xlfcg.cli import main
from xlfcg.hosts.headless.formulas.built_ins import CHECKED
from xlfcg.hosts.headless.formulas.corrections import CORRECTED


def agrees(ours, calcs):
    if "e" in (ours.data_type, calcs.data_type):
        # Calc has errors of its own in place of #NUM! and #REF!, so only #N/A is told apart.
        return ours.data_type == calcs.data_type and (ours.value == "#N/A") == (
            calcs.value == "#N/A"
        )
    one, other = ours.value or 0, calcs.value or 0
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return math.isclose(one, other, rel_tol=1e-9)


def disagreements(folder, each, seed):
    formulas = generated.formulas(each, seed)
    cells = {f"{letter}1": [[x] for x in column] for letter, column in generated.CELLS.items()}
    book = write_book(folder / "book.xlsx", {**cells, "K11": [[x] for x in formulas]})
    (by_calc,) = saved_by_todays_calc(folder / "profile", [book], folder / "by Calc")
    ours, calcs = (stored(path).active["K"][10:] for path in (calc(book)[1], by_calc))
    found = zip(formulas, ours, calcs, strict=True)
    return [(formula, a.value, b.value) for formula, a, b in found if not agrees(a, b)]


def test_each_agrees_with_calc(tmp_path):
    assert disagreements(tmp_path, each=60, seed=1) == []


def test_every_checked_function_has_generated_formulas():
    operators = {name for name in generated.WHOLE_FORMULAS if name.islower()}
    assert {*generated.ARGUMENTS, *generated.WHOLE_FORMULAS} - operators == CHECKED


CELLS = [[5.11e-13, 1, "x"], [9.25e-13, "2", "=1/0"], [2e-12, 3, None]]  # from A1
# For each correction, a formula that the bare engine gets wrong, and its value by hand.
FAULTS = {
    "MATCH": ("MATCH(A2,A1:A3,0)", 2),
    "VLOOKUP": ("VLOOKUP(A2,A1:A3,1,FALSE)*1E13", 9.25),
    "HLOOKUP": ("HLOOKUP(2E-12,{1.5E-12,2E-12;1,2},2,FALSE)", 2),
    "LOOKUP": ("LOOKUP(1E+99,B1:B20)", 3),
    "XLOOKUP": ("XLOOKUP(A2,A1:A3,{1;2;3})", 2),
    "SWITCH": ("SWITCH(A2,A1,1,A2,2)", 2),
    "SUMIF": ('IFERROR(SUMIF(A1:A3,">0",C1:C3),-1)', -1),
    "AVERAGEIF": (
        'IFERROR(AVERAGEIF(A1:A3,">0",C1:C3),-1)+IFERROR(AVERAGEIF(A1:A3,"1E-12",A1:A3),-1)',
        -2,
    ),
    "SUMIFS": ('IFERROR(SUMIFS(C1:C3,A1:A3,">0"),-1)', -1),
    "AVERAGEIFS": ('IFERROR(AVERAGEIFS(B1:C3,B1:C3,"<>0"),-1)', -1),
    "SEARCH": ('IFERROR(SEARCH("δ?","a ΔK"),0)+IFERROR(SEARCH("5",3*25.4),0)+SEARCH("k","ΔK")', 5),
    "MAXIFS": ("MAXIFS(A1:A3,A1:A3,A1)*1E13", 5.11),
    "MINIFS": ("MINIFS(A1:A3,A1:A3,A2)*1E13", 9.25),
    "COUNTED": ("COUNT(1/0,A1)", 1),
    "COUNTIF": ('COUNTIF(A1:A3,"1E-12")', 0),
    "COUNTIFS": ('COUNTIFS(A1:A3,"1E-12")', 0),
    "SUMPRODUCT": ("SUMPRODUCT(B1:B3,B1:B3)", 10),
    "SUMXMY2": ("SUMXMY2(B1:B3,{0;1;0})", 10),
    "SUMX2MY2": ("SUMX2MY2(B1:B3,{0;1;0})", 10),
    "SUMX2PY2": ("SUMX2PY2(B1:B3,{0;1;0})", 10),
    "MMULT": ("SUM(MMULT({1,2},{3;4}))", 11),
    "MINVERSE": ("SUM(MINVERSE({2,0;0,4}))", 0.75),
    "MDETERM": ("MDETERM({1,2;3,4})", -2),
    "INT": ("INT(4.35*100)", 435),
    "FLOOR": ("FLOOR(1.2,0.1)", 1.2),
    "CEILING": ("CEILING(0.1+0.2,0.1)", 0.3),
    "MROUND": ("MROUND(1.005,0.01)", 1.01),
    "=": ("(3*25.4=76.2)*1", 1),
    "<>": ("(3*25.4<>76.2)*1", 0),
    "<": ("(3*25.4<76.2)*1", 0),
    ">": ("(76.2>3*25.4)*1", 0),
    "<=": ("(76.2<=3*25.4)*1", 1),
    ">=": ("(3*25.4>=76.2)*1", 1),
    "CONCATENATE": ('"b="&3*25.4', "b=76.2"),
    "UPPER": ('UPPER("δk")', "ΔK"),
    "LOWER": ('LOWER("ΔK")', "δk"),
    "a number for text": ("LEN(3*25.4)", 4),
    "a skipped argument": ("INDEX(LINEST({12;14;16},{1;2;3},,TRUE),1,1)", 2),
    "the formula's own cell": ("ROW(E1)+ROWS(E1:E4)", 5),
    "a range upside down": ("SUM(B3:B1)", 4),
}


def by_the_bare_engine(formula):
    book = formualizer.Workbook()
    book.add_sheet("S")
    for row, cells in enumerate(CELLS, 1):
        for column, cell in enumerate(cells, 1):
            put = book.set_formula if str(cell).startswith("=") else book.set_value
            put("S", row, column, cell)
    try:
        book.set_formula("S", 1, 5, f"={formula}")
        book.evaluate_all()
    except formualizer.ExcelEvaluationError:
        return None
    return book.get_value("S", 1, 5)


@pytest.mark.parametrize("fault", FAULTS)
def test_each_correction_is_right_and_is_still_needed(tmp_path, fault):
    formula, right = FAULTS[fault]
    right = right if isinstance(right, str) else close(right)
    _, out = calc(write_book(tmp_path / "book.xlsx", {"A1": CELLS, "E1": f"={formula}"}))
    assert stored(out).active["E1"].value == right
    assert by_the_bare_engine(formula) != right, "The engine has mended this. Drop its correction."


def test_every_correction_has_such_a_test():
    assert CORRECTED.keys() <= FAULTS.keys()


def test_any_other_function_is_reported_as_unchecked_and_fails_a_strict_run(tmp_path, capsys):
    cells = {"A1": '=CONVERT(1,"in","m")', "A2": "=SUM(1,2)", "A3": '=TEXT(1,"ddd")'}
    book = str(write_book(tmp_path / "book.xlsx", cells))
    assert main(["calc", book]) == 0
    printed = capsys.readouterr().out
    assert "does not vouch for CONVERT" in printed and "2 unchecked" in printed
    assert main(["calc", book, "--strict", "--json"]) == 1
    formulas = json.loads(capsys.readouterr().out)["formulas"]
    assert [formula["unchecked"] for formula in formulas] == [["CONVERT"], [], ["TEXT"]]
    assert main(["eval", "=ERF(1)", "--strict"]) == 1


def test_a_formulas_own_row_is_no_loop_beside_many_calls(tmp_path):
    rows = [[f"=FCG_K(1,ROW(A{row})*1000/PI(),1)"] for row in range(1, 601)]
    status, out = calc(write_book(tmp_path / "book.xlsx", {"A1": rows}))
    assert (status, stored(out).active["A400"].value) == (0, close(20))


@pytest.mark.parametrize(
    "mean",
    [
        *(f"{name}(A1:A3)" for name in "AVERAGE AVERAGEA GEOMEAN HARMEAN MEDIAN STDEV.P".split()),
        'AVERAGEIF(B1:B3,">0",A1:A3)',
        'AVERAGEIFS(A1:A3,B1:B3,">0")',
        "TRIMMEAN(A1:A3,0.1)",
        "SUBTOTAL(1,A1:A3)",
    ],
)
def test_no_mean_skips_an_error(tmp_path, mean):
    cells = {"A1": [[2, 1], ["=1/0", 1], [4, 1]], "D1": f"={mean}"}
    assert (
        stored(calc(write_book(tmp_path / "book.xlsx", cells))[1]).active["D1"].value == "#DIV/0!"
    )
