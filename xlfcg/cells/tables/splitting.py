"""Splits a range, once, into its columns and its leftovers."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core import limits
from ...core.errors import InputError, quoted
from ..journal import Finding
from ..typed import values
from ..typed.values import Cell, Grid, is_empty, require_size, transposed, without_empty
from .headers import is_unit, read_heading
from .raw_column import RawColumn, holds_a_value, is_label
from .rows import MAY_BE_A_TOTAL, PAGE_BREAK, REFUSED, REPEATED_HEADER, asides_in
from .specs import ColumnSpec

_MOST_COLUMNS, _MOST_HEADER_CELLS, _MOST_PREAMBLE = 100, 100, 30


class SplitTable(NamedTuple):
    name: str  # of the argument
    columns: list[RawColumn]  # with the rows that are no data emptied
    titles: list[str]  # and notes, which may speak of the whole table
    findings: list[Finding]  # what became of the rows that are no data

    def with_roles(self, specs: Sequence[ColumnSpec] = ()) -> list[RawColumn]:
        """Return the columns that hold numbers, and any of text that is headed as one of `specs`.

        The second kind is refused when it is read, so that no needed column is dropped unseen.
        """
        numeric = [column for column in self.columns if column.holds_numbers]
        lacking = [x for x in specs if not any(x.match(column.heading) for column in numeric)]
        headed = [x for x in self.columns if any(spec.match(x.heading) for spec in lacking)]
        needed = [x for x in headed if x.texts and x.heading.firm and not x.labels_its_rows]
        return [column for column in self.columns if column in numeric or column in needed]


def split_table(name: str, value: Any, specs: Sequence[ColumnSpec], width: int) -> SplitTable:
    """Split a table that runs down or across. Its headers tell which, or else its usual width."""
    if values.is_frame(value):
        columns = values.frame_columns(value)
        require_size(name, len(columns) * len(value), limits.RANGE_CELLS)
        if any(is_label(title) for title, _ in columns):
            return _table_of(name, [RawColumn.of_frame(*column) for column in columns], [])
    is_array = isinstance(value, np.ndarray) and value.dtype.kind in "fiu"
    runs_down = is_array and value.shape[1:] == (width,) and not np.isnan(value[:1]).any()
    if runs_down or (is_array and value.ndim == 1):  # whose numbers need not become cells
        require_size(name, value.size, limits.RANGE_CELLS if value.ndim == 2 else limits.CELLS)
        arrays = np.atleast_2d(np.asarray(value, float).T)
        return _table_of(name, [RawColumn([], array) for array in arrays], [])
    lines = without_empty(transposed(values.as_grid(name, value))) or [[None]]
    if len(lines) > 1 and _runs_across(lines, specs, width):
        lines = without_empty(transposed(lines))
    if len(lines) > _MOST_COLUMNS:
        raise InputError(f"{name} has over {_MOST_COLUMNS} columns. Check its range.")
    return split_lines(name, lines)


def split_column(name: str, value: Any) -> SplitTable:
    """Split an argument that is one column or one row."""
    if values.is_frame(value) and value.shape[1:] in ((), (1,)):
        require_size(name, value.size)
        title, value = values.frame_columns(value)[-1]
        if is_label(title):
            return SplitTable(name, [RawColumn.of_frame(title, value)], [], [])
    if isinstance(value, np.ndarray) and value.shape[1:] in ((), (1,)):
        require_size(name, value.size)
        return split_table(name, value, (), 1)
    grid = values.as_grid(name, value, limits.CELLS)
    if min(len(grid), len(grid[0])) > 1:
        raise InputError(f"{name} has {len(grid[0])} columns, but must be one column or one row.")
    return split_lines(name, grid if len(grid) == 1 else transposed(grid))


def split_lines(name: str, lines: Grid) -> SplitTable:
    """Split a list of columns. The header ends at the first row that has a number."""
    top, preamble = _preamble(lines)
    start = top + min(_first_number(line[top:] if top else line) for line in lines)
    if top == 0 and len(lines) > 1:
        # A row of text under a whole header is data that cannot be read, and no part of the header.
        rows = range(1, min(start, _MOST_PREAMBLE))
        start = next((i for i in rows if all(_is_like_data(x[i]) for x in lines)), start)
    columns = [RawColumn(_header(name, x[top:start]), [None] * start + x[start:]) for x in lines]
    return _table_of(name, columns, preamble)


def _header(name: str, cells: list[Cell]) -> list[str]:
    texts = [values.checked_text(name, cell) for cell in cells if not is_empty(cell)]
    if len(texts) > _MOST_HEADER_CELLS:
        raise InputError(f"{name} starts with over {_MOST_HEADER_CELLS} cells of text.")
    return texts


def _table_of(name: str, columns: list[RawColumn], preamble: list[str]) -> SplitTable:
    """Return the table of those columns, with its totals and notes set aside."""
    titles = [*preamble, *(text for column in columns for text in _titles(column, len(columns)))]
    findings, emptied = [], []
    for row, texts, verdict in asides_in(columns):
        subject = f"row {row + 1}, {quoted(texts[0])}," if texts else f"row {row + 1}"
        if verdict[0] == REFUSED:
            raise InputError(f"{name}: {subject} {verdict[1]}")
        findings.append(Finding(name, subject, *verdict))
        if verdict is not MAY_BE_A_TOTAL:
            emptied.append(row)
            titles += [] if verdict in (PAGE_BREAK, REPEATED_HEADER) else texts
    for place, column in enumerate(columns, 1):
        column.place = place if len(columns) > 1 else 0
    return SplitTable(name, [column.without(emptied) for column in columns], titles, findings)


def _titles(column: RawColumn, among: int) -> list[str]:
    """Return the cells of a header that may speak of the whole table, and not of their column."""
    if not column.holds_numbers:
        return column.header[:-1] if among > 1 else []
    named = column.heading.text
    is_named_lower = among > 1 and named == read_heading(column.header[-1:]).text
    own = column.header[-1:]
    for cell in column.header[-2:-1]:
        if is_unit(cell) or (not is_named_lower and (cell[:4] in named or named in cell)):
            own.append(cell)
    return [cell for cell in column.header if cell not in own]


def _is_like_data(cell: Cell) -> bool:
    return is_label(cell) and cell[0].isdigit() and not read_heading([cell]).firm


def _preamble(lines: Grid) -> tuple[int, list[str]]:
    """Return the header's row and the rows above it, if those hold labelled numbers."""
    rows = transposed([line[:_MOST_PREAMBLE] for line in lines])
    for top, row in enumerate(rows):
        texts, numbers = list(filter(is_label, row)), list(filter(holds_a_value, row))
        if len(numbers) > 1 or (numbers and not texts):
            break
        if not numbers and sum(bool(read_heading([text]).meanings) for text in texts) > 1:
            above = [[cell for cell in row if not is_empty(cell)] for row in rows[:top]]
            if all(is_label(cell) for row in above for cell in row):
                break
            return top, [" ".join(map(str, row)) for row in above if row]
    return 0, []


def _first_number(line: list[Cell]) -> int:
    return next((i for i, cell in enumerate(line) if holds_a_value(cell)), len(line))


def _runs_across(columns: Grid, specs: Sequence[ColumnSpec], width: int) -> bool:
    first_rows = range(min(len(columns[0]), _MOST_COLUMNS + 1))
    side = [columns[0][row] for row in first_rows if not all(is_empty(c[row]) for c in columns)]
    # Remarks may stand to the right of the numbers.
    is_headed = bool(_labels(columns[-1])) or sum(bool(_labels(c)) for c in columns[:9]) > 1
    down = len(roles_named((x for c in columns[:_MOST_COLUMNS] for x in _labels(c)), specs))
    across, is_labelled = len(roles_named(side, specs)), all(map(is_label, side))
    if max(down, across) > 1 and down != across and len(columns[0]) <= _MOST_COLUMNS:
        return across > down or (is_labelled and not is_headed)
    if is_headed or len(without_empty(transposed(columns))) != len(side):
        return False
    if len(columns) == width:
        return len(side) == width and is_labelled
    return len(side) in (1, width)


def _labels(line: list[Cell]) -> list[Cell]:
    """Return the text that a line of numbers starts with."""
    head = line[:_MOST_COLUMNS]
    start = _first_number(head)
    return [cell for cell in head[:start] if is_label(cell)] if start < len(head) else []


def roles_named(cells: Iterable[Cell], specs: Sequence[ColumnSpec]) -> list[ColumnSpec]:
    """Return the roles that some label among the cells would name as a header."""
    headings = [read_heading([cell]) for cell in cells if is_label(cell)]
    return [spec for spec in specs if any(map(spec.match, headings))]
