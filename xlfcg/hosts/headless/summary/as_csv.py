"""The named results of many books, as a row for each."""

import csv
import io
from collections.abc import Mapping, Sequence

from ....cells.typed.values import Cell, CellError
from ..engine.stored_values import Outcome
from .as_text import answers_of, cell_names, first_cells, unit_of

_STARTS_A_FORMULA = tuple("=+-@\t\r\n")


def named_results(outcome: Outcome) -> dict[str, Cell]:
    """Return each named answer under a heading such as "Report!life, flights"."""
    names = {sheet: cell_names(outcome.book, sheet) for sheet in outcome.book.sheets}
    calculated, found = first_cells(outcome.results), {}
    for result in answers_of(outcome, names):
        if name := names[result.formula.sheet].get(result.formula.area):
            heading = f"{result.formula.sheet.name}!{name}", unit_of(result, name, calculated)
            found[", ".join(filter(None, heading))] = result.cells[0][0]
    return found


def _field(value: Cell) -> Cell:
    """Return a value that a spreadsheet program will not run as a formula when it opens the file."""
    if isinstance(value, CellError):
        return value.code
    is_risky = isinstance(value, str) and value.lstrip(" ").startswith(_STARTS_A_FORMULA)
    return f"'{value}" if is_risky else value


def books_csv(rows: Sequence[Mapping[str, Cell]]) -> str:
    """Return the rows under every heading that any of them has."""
    headings, text = list(dict.fromkeys(key for row in rows for key in row)), io.StringIO()
    table = [headings, *([row.get(key, "") for key in headings] for row in rows)]
    csv.writer(text, lineterminator="\n").writerows(map(_field, row) for row in table)
    return text.getvalue()
