"""A book whose calls were frozen into values, or whose results are missing, gives no verdict."""

import re

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.support import calc, filled, load, stored
from tests.templates.cells import FOLDER, calculations, named
from workbooks.source.build import WORKBOOKS

ENDLESS = re.compile("stops growing|crack arrests")


def with_calls_lost(name, path, lost="FCG_", freezes_single_calls=True):
    """As Calc 26.8 saves Basic's calls: an array is emptied, and any other becomes its value."""
    book, values = load(FOLDER / name), stored(FOLDER / name)
    for sheet in book:
        for cell in filled(sheet):
            if isinstance(cell.value, ArrayFormula) and lost in cell.value.text:
                for row in sheet[cell.value.ref]:
                    for member in row:
                        member.value = '=""'
            elif freezes_single_calls and re.match(r"=.*FCG_\w+\(", str(cell.value)):
                cell.value = values[sheet.title][cell.coordinate].value
    book.save(path)
    return stored(calc(path)[1])


def endless_lives(book):
    shown = (cell for sheet in calculations(book) for cell in filled(sheet) if cell.column <= 16)
    return [x.coordinate for x in shown if x.value == 1e99 or ENDLESS.search(str(x.value))]


@pytest.mark.parametrize("name", WORKBOOKS)
def test_each_sheet_says_that_its_calls_are_frozen(tmp_path, name):
    book = with_calls_lost(name, tmp_path / name)
    for sheet in calculations(book):
        assert "frozen into values" in (sheet["B4"].value or sheet["A4"].value)
        assert "frozen into values" in named(sheet, "status").value
        if "verdict" in sheet.defined_names:
            assert not named(sheet, "verdict").value
    assert endless_lives(book) == []


def test_a_missing_life_is_no_endless_life(tmp_path):
    book = with_calls_lost(
        "damage-tolerance.xlsx", tmp_path / "a.xlsx", "FCG_REPORT", freezes_single_calls=False
    )
    assert "The life is missing" in named(book["Report"], "verdict").value
    assert endless_lives(book) == []
