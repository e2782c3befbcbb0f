"""What the add-in does to a book that opens, and FCG_WHY of a cell, in the VBA interpreter."""

import dataclasses
import re

import pytest
from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba.apps.excel._model import Range, Workbook
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, setter
from pyopenvba.interpreter._values import error

from tests.hosts import doubt_cases
from tests.hosts.excel_model import run
from tests.hosts.packages import parts, write_parts
from tests.hosts.why_cases import ASKED, why_book, wrong_explanations
from tests.support import ROOT, calc, filled, load, write_book

TEMPLATE = ROOT / "workbooks/life.xlsx"


def formulas(path):
    """Of an array formula, its text and its range."""
    return {
        (sheet.title, cell.coordinate): (
            cell.value if isinstance(cell.value, str) else (cell.value.text, cell.value.ref)
        )
        for sheet in load(path)
        for cell in filled(sheet)
        if cell.data_type == "f"
    }


@pytest.fixture
def entered(monkeypatch):
    """The formulas that VBA enters, in an Excel whose cells do not reach the add-in."""
    never_calls = MemberSpec(name="Calculate", kind="method", getter=lambda area: None)
    monkeypatch.setitem(Range._vba_members, "calculate", never_calls)
    is_add_in = MemberSpec(name="IsAddin", kind="property", getter=lambda book: False)
    monkeypatch.setitem(Workbook._vba_members, "isaddin", is_add_in)
    texts = []
    for name in ("formula", "formula2", "formulaarray"):
        spec = Range._vba_members[name]

        def enter(area, text, setter=spec.setter):
            texts.append(text)
            setter(area, text)

        monkeypatch.setitem(Range._vba_members, name, dataclasses.replace(spec, setter=enter))
    return texts


@pytest.mark.parametrize("prefix", [b"", b"_xludf."])
def test_a_templates_formulas_are_entered_again_unchanged(excel, entered, tmp_path, prefix):
    unbound = {
        name: re.sub(rb"(?=FCG_\w+\()", prefix, data) if "worksheets" in name else data
        for name, data in parts(TEMPLATE).items()
    }
    excel.run("XlfcgBind", excel.open_workbook(write_parts(tmp_path / "book.xlsx", unbound)))
    excel.save(tmp_path / "after.xlsx")
    expected = formulas(TEMPLATE)
    assert formulas(tmp_path / "after.xlsx") == expected
    assert len(entered) == sum(bool(re.search(r"FCG_\w+\(", str(f))) for f in expected.values())
    assert run(excel, "Application.Calculation & Application.EnableEvents") == "-4105True"


@pytest.mark.parametrize("outer", ["{}", "INDEX({},0,2)"])
def test_an_array_that_calc_has_lengthened_is_entered_as_it_was_typed(
    excel, entered, tmp_path, outer
):
    call = 'FCG_ASSESS("center-crack; b=50; t=4","2024-T3; K_Ic=34; sigma_o=353",2,(150),(45))'
    wrapped = outer.format(f'IF({call}<"",0+{call},""&{call})')
    assert len(wrapped) > 255
    book = write_book(tmp_path / "book.xlsx", {"A1": ArrayFormula("A1:C9", f"={wrapped}")})
    excel.run("XlfcgBind", excel.open_workbook(book))
    assert entered == [f"={outer.format(call)}"]


def test_no_array_formula_of_a_template_is_too_long_to_enter():
    books = ROOT.glob("workbooks/[!~]*.xlsx")
    arrays = [x[0] for path in books for x in formulas(path).values() if isinstance(x, tuple)]
    assert 100 < max(len(text) for text in arrays if "FCG_" in text) <= 255


def test_a_book_whose_formulas_reach_the_add_in_is_left_alone(excel, entered, monkeypatch):
    def calculate(area):
        run(excel, 'FCG_F("edge", 0.1)')

    spec = MemberSpec(name="Calculate", kind="method", getter=calculate)
    monkeypatch.setitem(Range._vba_members, "calculate", spec)
    excel.run("XlfcgBind", excel.open_workbook(TEMPLATE))
    assert entered == []


class AddIn(VBAObject):
    def __init__(self):
        self.states, self.is_saved = [True], False

    @member
    def IsAddin(self):
        return self.states[-1]

    @setter("IsAddin")
    def set_is_add_in(self, value):
        self.states.append(value)

    @setter("Saved")
    def set_saved(self, value):
        self.is_saved = value


@pytest.mark.parametrize(("refuses", "states"), [(False, [True]), (True, [True, False, True])])
def test_descriptions_are_tried_again_as_a_plain_book(excel, monkeypatch, refuses, states):
    add_in = AddIn()

    def describe(application, *arguments, **named):
        if refuses and add_in.states[-1]:
            raise error(1004, "Cannot edit a macro on a hidden workbook")

    names = ("Macro", "Description", "Category", "ArgumentDescriptions")
    spec = MemberSpec(name="MacroOptions", kind="method", getter=describe, parameters=names)
    monkeypatch.setitem(type(excel.application)._vba_members, "macrooptions", spec)
    assert excel.run("XlfcgDescribed", add_in)
    assert (add_in.states, add_in.is_saved) == (states, True)


def test_why_explains_a_cell(excel, tmp_path):
    excel.open_workbook(calc(why_book(tmp_path / "book.xlsx"))[1])
    assert wrong_explanations(run(excel, f'FCG_WHY(Range("{cell}"))') for cell in ASKED) == []


def test_doubts_and_the_explanation_of_a_cell(excel, tmp_path):
    excel.open_workbook(calc(doubt_cases.doubt_book(tmp_path / "book.xlsx"))[1])
    doubts = [run(excel, f'FCG_DOUBTS(Range("{cell}"))') for cell in doubt_cases.ASKED]
    doubt_cases.check(doubts, run(excel, 'FCG_EXPLAIN(Range("F6"))')[1])
