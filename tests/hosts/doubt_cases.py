"""One book of doubts, and what FCG_DOUBTS and FCG_EXPLAIN must say of its cells in every host."""

import re

import openpyxl
from openpyxl.worksheet.formula import ArrayFormula

from tests.support import PLATE, PLATE_LIFE, close, put

LIFE = f'FCG_LIFE("{PLATE}","2024-T3",{{}})'
CELLS = {
    "A1": [["n", "max", "min", "use"], [5, 100, 20, "yes"], [9, 80, 40, "omit"]],
    "F1": "=" + LIFE.format("2,150,45"),
    "F2": "=2*" + LIFE.format("2,150,0.5"),
    "F3": "=F2/3+F1",
    "F4": "=" + LIFE.format("-2,150"),
    "F5": "=" + LIFE.format("2,H1:J3"),
    "F6": "=F1/2",
    "F7": '=FCG_LIFE("surface; t=25; aspect=2","C=1e-8 m/cycle; n=3; Kc=500",0.002,100,0.1)',
    "H1": ArrayFormula("H1:J3", "=FCG_SPECTRUM(A1:D3)"),
}
ASKED = {
    "F1": "^$",
    "F2": "^S_min: 0.5 is read as 0.5 MPa",
    "F3": "^F2: S_min: 0.5",
    "F4": "^a_i is -2 mm",
    "F5": '^H1: data: the text "omit" is left out',
    "F1:F4": "^F2: S_min.* F4: a_i is -2 mm",
    "F7": "^.{260,}Yield is not checked",
    "A2": "^$",
}


def doubt_book(path):
    """With the questions down column Z, and an explanation of F6 from L1."""
    book = openpyxl.Workbook()
    explanation = ArrayFormula("L1:Q9", "=FCG_EXPLAIN(F6)")
    put(book.active, {**CELLS, "Z1": [[f"=FCG_DOUBTS({x})"] for x in ASKED], "L1": explanation})
    book.save(path)
    return path


def check(doubts, first_row_of_explanation):
    pairs = zip(ASKED.items(), doubts, strict=True)
    wrong = [(x, said) for (x, words), said in pairs if not re.search(words, said or "")]
    assert not wrong, wrong
    section, item, _, value, unit, _ = first_row_of_explanation
    assert (section, item, value, unit) == ("Result", "FCG_LIFE", close(PLATE_LIFE), "cycles")


def check_saved(sheet):
    check([cell.value for cell in sheet["Z"][: len(ASKED)]], [x.value for x in sheet["L2:Q2"][0]])
