"""The one reader of tables: it finds the columns, and tells them apart by their headers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ...core import limits
from ...core.errors import InputError, quoted
from ...core.types import Array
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
from .columns import Column, Headed, aligned, is_label, read_headed, split_header
from .headers import read_heading
from .quantities import Wanted

_MOST_COLUMNS = 100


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
            return [
                Headed([title] * is_label(title), x if x.dtype != object else x.tolist())
                for title, x in columns
            ]
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.ndim in (1, 2):
        require_size(name, value.size, limits.RANGE_CELLS if value.ndim == 2 else limits.CELLS)
        if value.ndim == 1 or (value.shape[1] in widths and not np.isnan(value[:1]).any()):
            return [Headed([], x) for x in np.atleast_2d(value.astype(float, copy=False).T)]
    lines = without_empty(transposed(as_grid(name, value))) or [[None]]
    if len(lines) > 1 and _runs_across(lines, roles, widths):
        lines = without_empty(transposed(lines))
    if len(lines) > _MOST_COLUMNS:
        raise InputError(f"{name} has over {_MOST_COLUMNS} columns. Check its range.")
    return headed_lines(name, lines)


def headed_lines(name: str, lines: Grid) -> list[Headed]:
    """The header ends at the first row that has a number, as a remark is text all the way."""
    start = min(_first_number(line) for line in lines)
    return [Headed(split_header(name, line[:start])[0], line[start:], start) for line in lines]


def _first_number(line: list[Cell]) -> int:
    numbers = (i for i, cell in enumerate(line) if not (is_empty(cell) or is_label(cell)))
    return next(numbers, len(line))


def _runs_across(columns: Grid, roles: Sequence[Wanted], widths: Sequence[int]) -> bool:
    filled = [
        row
        for row in range(min(len(columns[0]), _MOST_COLUMNS + 1))
        if not all(is_empty(column[row]) for column in columns)
    ]
    down = count_roles((cell for c in columns[:_MOST_COLUMNS] for cell in _labels(c)), roles)
    across = count_roles((columns[0][row] for row in filled), roles)
    if max(down, across) > 1 and down != across and len(columns[0]) <= _MOST_COLUMNS:
        rows_hold_numbers = sum(is_label(columns[0][row]) for row in filled) == len(filled)
        return across > down or (rows_hold_numbers and not _labels(columns[-1]))
    if _labels(columns[-1]) or len(without_empty(transposed(columns))) != len(filled):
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


def find(name: str, columns: Sequence[Headed], wanted: Wanted) -> Headed | None:
    """The column that is headed as the quantity. One that needs no converting comes first."""
    matches = [(column, found) for column in columns if (found := wanted.match(column.heading))]
    best = [column for column, (_, factor) in matches if factor == 1] or [c for c, _ in matches]
    best = [column for column in best if column.heading.firm] or best
    if len(best) > 1:
        first, second = (quoted(column.heading.text) for column in best[:2])
        raise InputError(
            f"{name} has two columns of {wanted.symbol}, {first} and {second}. Leave one out."
        )
    return best[0] if best else None


def others(columns: Sequence[Headed], taken: Iterable[Headed | None]) -> list[Headed]:
    identities = set(map(id, taken))
    return [column for column in columns if id(column) not in identities]


def holds_numbers(column: Headed) -> bool:
    if isinstance(column.body, np.ndarray):
        return not np.isnan(column.body).all()
    return any(isinstance(c, float | int) or _is_numeral(c) for c in column.body[:1000])


def _is_numeral(cell: Cell) -> bool:
    return isinstance(cell, str) and not (is_empty(cell) or is_label(cell))


def read_roles(name: str, chosen: Mapping[Wanted, Headed]) -> tuple[dict[Wanted, Column], Array]:
    """The chosen columns as numbers, row by row, and the number of each row."""
    read = [read_headed(f"{name}'s {role.symbol}", column, role) for role, column in chosen.items()]
    columns, rows = aligned(read)
    return dict(zip(chosen, columns, strict=True)), rows


def read_pair(name: str, value: Any, first: Wanted, second: Wanted) -> tuple[Column, Column, Array]:
    """A table of two quantities, in that order unless their headers say otherwise."""
    columns = [c for c in split_table(name, value, (first, second), (2,)) if holds_numbers(c)]
    one, other = find(name, columns, first), find(name, columns, second)
    rest = others(columns, (one, other))
    if not (one and other) and len(columns) != 2:
        raise InputError(
            f"{name} has {len(columns)} columns of numbers, but needs two: {first.symbol} and "
            f"{second.symbol}. Check its range."
        )
    found, rows = read_roles(name, {first: one or rest[0], second: other or rest[-1]})
    return found[first], found[second], rows
