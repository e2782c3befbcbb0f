"""One book of failures, and what FCG_WHY must say of its cells in every host."""

import re

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests.support import PLATE, put

LIFE = f'FCG_LIFE("{PLATE}","2024-T3",{{}})'
CELLS = {
    "A1": [[2], [-1], [3]],
    "B1": "=" + LIFE.format("A1,150,45"),
    "B2": "=" + LIFE.format("A2,150,45"),
    "B3": f'=ROUND({LIFE.format("A1,150")}/2+FCG_K(FCG_F("banana",0.1),A1,100),0)',
    "B4": "=B1+B2*2",
    "B5": "=" + LIFE.format("B4,150"),
    "B6": "=" + LIFE.format("'Load cases'!A1,150"),
    "B7": "=" + LIFE.format("A1,60000"),
    "B8": "=" + LIFE.format("A1,150000000"),
    "B9": '=IF(A1>0,1/0,FCG_F("banana",1))',
    "B10": '=IFERROR(FCG_F("edge",SUM({1,2;3,4})),"?")',
    "B11": "=" + LIFE.format("crack,150"),
    "B12": "=SUM(B1:B2)",
    "C1": ArrayFormula("C1:C3", "=" + LIFE.format("A1:A3,150")),
    "D1": [["FCG_LIST"], ["FCG_LIEF"]],
}
ASKED = {
    "B1": "^OK$",
    "B2": "^FCG_LIFE: a_i is -1 mm",
    "B3": "^FCG_F: .*banana",
    "B4": "^The error comes from B2, which is #NUM!. FCG_LIFE: a_i is -1 mm",
    "B5": "^The error comes from B2, .*a_i is -1 mm",
    "B6": "^The error comes from '?Load cases'?.A1, which is #DIV/0!.*own steps",
    "B7": '^FCG_LIFE gives 0.*force, write "60000 N"',
    "B8": "^FCG_LIFE gives 0.*pascals",
    "B9": "^It comes from the formula's own steps",
    "B10": "^FCG_F: alpha is 10",
    "B11": "^FCG_LIFE: a_i is -1 mm",
    "B12": "^The error comes from B2",
    "C2": "^FCG_LIFE: a_i is -1 mm",
    "C3": "^OK$",
    "A1": "no formula",
    "D1": "^OK$",
    "D2": "Did you mean FCG_LIFE",
}


def why_book(path):
    """With the questions down column Z."""
    book = openpyxl.Workbook()
    put(book.active, {**CELLS, "Z1": [[f"=FCG_WHY({cell})"] for cell in ASKED]})
    put(book.create_sheet("Load cases"), {"A1": "=1/0"})
    book.defined_names["crack"] = DefinedName("crack", attr_text="Sheet!$A$2")
    book.save(path)
    return path


def wrong_explanations(answers):
    pairs = zip(ASKED.items(), answers, strict=True)
    return [(cell, said) for (cell, words), said in pairs if not re.search(words, str(said))]
