"""From a range to its columns: which way the table runs, and where its header ends."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...core import limits
from ...core.errors import InputError, quoted
from ..journal import Finding, Standing
from ..typed.values import (
    Cell,
    Grid,
    as_grid,
    frame_columns,
    is_empty,
    is_frame,
    require_size,
    transposed,
    without_empty,
)
from .headed import Headed, is_label, split_header
from .headers import read_heading
from .quantities import Wanted
from .rows import without_asides

_MOST_COLUMNS, _MOST_PREAMBLE = 100, 30


def split_table(
    name: str, value: Any, roles: Sequence[Wanted], widths: Sequence[int]
) -> list[Headed]:
    """The columns, or the rows of a table that runs across. Empty ones are left out.

    Headers tell which way it runs. With none, the usual `widths` do.
    """
    if is_frame(value):
        columns = frame_columns(value)
        require_size(name, len(columns) * len(value), limits.RANGE_CELLS)
        if any(is_label(title) for title, _ in columns):
            return _table(
                [([t] * is_label(t), x if x.dtype != object else x.tolist()) for t, x in columns]
            )
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.ndim in (1, 2):
        require_size(name, value.size, limits.RANGE_CELLS if value.ndim == 2 else limits.CELLS)
        if value.ndim == 1 or (value.shape[1] in widths and not np.isnan(value[:1]).any()):
            return _table([([], x) for x in np.atleast_2d(value.astype(float, copy=False).T)])
    lines = without_empty(transposed(as_grid(name, value))) or [[None]]
    if len(lines) > 1 and _runs_across(lines, roles, widths):
        lines = without_empty(transposed(lines))
    if len(lines) > _MOST_COLUMNS:
        raise InputError(f"{name} has over {_MOST_COLUMNS} columns. Check its range.")
    return headed_lines(name, lines)


def headed_lines(name: str, lines: Grid) -> list[Headed]:
    """The header ends at the first row that has a number, as a remark is text all the way."""
    top, preamble = _preamble(lines)
    start = top + min(_first_number(line[top:] if top else line) for line in lines)
    return _table(
        [(split_header(name, x[top:start])[0], x[start:]) for x in lines], start, preamble
    )


def _table(
    columns: list[tuple[list[str], Any]], start: int = 0, preamble: tuple[Finding, ...] = ()
) -> list[Headed]:
    places = range(1, len(columns) + 1) if len(columns) > 1 else [0]
    headed = [Headed(*column, start, place) for column, place in zip(columns, places, strict=True)]
    return without_asides(headed, preamble)


def _preamble(lines: Grid) -> tuple[int, tuple[Finding, ...]]:
    """Where the header is, if labelled numbers such as a report's own stand above it."""
    rows = transposed([line[:_MOST_PREAMBLE] for line in lines])
    for top, row in enumerate(rows):
        texts = [cell for cell in row if is_label(cell)]
        numbers = [cell for cell in row if not (is_empty(cell) or is_label(cell))]
        if len(numbers) > 1 or (numbers and not texts):
            break
        if not numbers and sum(bool(read_heading([text]).meanings) for text in texts) > 1:
            above = [[cell for cell in row if not is_empty(cell)] for row in rows[:top]]
            if all(is_label(cell) for row in above for cell in row):
                break
            account = "stands above the header, and was not read. Start the range under it."
            said = (quoted(" ".join(map(str, row))) for row in above if row)
            return top, tuple(Finding("", text, Standing.DOUBTFUL, account) for text in said)
    return 0, ()


def _first_number(line: list[Cell]) -> int:
    numbers = (i for i, cell in enumerate(line) if not (is_empty(cell) or is_label(cell)))
    return next(numbers, len(line))


def _runs_across(columns: Grid, roles: Sequence[Wanted], widths: Sequence[int]) -> bool:
    filled = [
        row
        for row in range(min(len(columns[0]), _MOST_COLUMNS + 1))
        if not all(is_empty(column[row]) for column in columns)
    ]
    # Remarks may stand to the right of the numbers.
    is_headed = bool(_labels(columns[-1])) or sum(bool(_labels(c)) for c in columns[:9]) > 1
    down = count_roles((cell for c in columns[:_MOST_COLUMNS] for cell in _labels(c)), roles)
    across = count_roles((columns[0][row] for row in filled), roles)
    if max(down, across) > 1 and down != across and len(columns[0]) <= _MOST_COLUMNS:
        rows_hold_numbers = sum(is_label(columns[0][row]) for row in filled) == len(filled)
        return across > down or (rows_hold_numbers and not is_headed)
    if is_headed or len(without_empty(transposed(columns))) != len(filled):
        return False
    is_labelled = all(is_label(columns[0][row]) for row in filled)
    return len(filled) == 1 < len(columns) not in widths[:1] or (
        len(filled) in widths and (is_labelled or len(columns) != widths[0])
    )


def _labels(line: list[Cell]) -> list[Cell]:
    """The text that a line of numbers starts with."""
    head = line[:_MOST_COLUMNS]
    start = _first_number(head)
    return [cell for cell in head[:start] if is_label(cell)] if start < len(head) else []


def count_roles(cells: Iterable[Cell], roles: Sequence[Wanted]) -> int:
    headings = [read_heading([cell]) for cell in cells if is_label(cell)]
    return sum(any(role.match(heading) for heading in headings) for role in roles)
