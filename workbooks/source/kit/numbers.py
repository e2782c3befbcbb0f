"""Makes every formula read an input through its number, so that an input may be typed with a unit.

An input's own name stays on its cell, as scripts fill it. The same name with NUMBER after it is that
cell's value in the unit shown. The builders write the plain names, and this replaces them at the end.
"""

from collections.abc import Collection

from openpyxl import Workbook
from openpyxl.formula.tokenizer import Token, Tokenizer
from openpyxl.worksheet.formula import ArrayFormula

NUMBER = "_value"


def _through_numbers(formula: str, names: Collection[str]) -> str:
    tokens, parts = Tokenizer(formula).items, ["="]
    for before, token in zip([None, *tokens], tokens, strict=False):
        asks_for_the_cell = before is not None and before.value.endswith(("ISFORMULA(", "COUNTA("))
        is_an_input = token.subtype == Token.RANGE and token.value + NUMBER in names
        parts.append(token.value + NUMBER * (is_an_input and not asks_for_the_cell))
    return "".join(parts)


def read_inputs_as_numbers(book: Workbook) -> None:
    for sheet in book:
        names = {
            name for name in (*book.defined_names, *sheet.defined_names) if name.endswith(NUMBER)
        }
        for cell in sheet._cells.values() if names else ():
            if isinstance(cell.value, ArrayFormula):
                cell.value.text = _through_numbers(cell.value.text, names)
            elif cell.data_type == "f":
                cell.value = _through_numbers(cell.value, names)
