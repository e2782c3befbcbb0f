"""A matrix of counts, as a rainflow program writes it. Its corner names its rows and its columns."""

import re
from itertools import filterfalse
from typing import Any

from ...core.errors import InputError, quoted
from ..journal import USED, Finding
from ..tables.headers import read_heading, split_label
from ..tables.raw_column import RawColumn, holds_a_value, is_a_quantity, is_label
from ..tables.rows import is_total
from ..tables.splitting import SplitTable
from ..typed.values import Cell, as_grid, compacted, is_empty, transposed
from .levels import PAIRS

_READ_AS = "is a matrix, and each of its counts is taken as a whole cycle."
_BETWEEN = re.compile(
    r"(?i)\s*(?:\\|/|\||\bvs\b\.?|\bversus\b|\bagainst\b|\bby\b|\bx\b|×|(?<=from)[- ](?=to))\s*"
)
_MOST_TITLES = 10


def _axes(corner: Cell) -> tuple[str, str] | None:
    """Return the headers of the rows and of the columns, if the cell names a pair of loads."""
    for gap in _BETWEEN.finditer(corner[:80]) if is_label(corner) else ():
        down, across = corner[: gap.start()], corner[gap.end() :]
        of_rows, of_columns = read_heading([down]), read_heading([across])
        for one, other in (*PAIRS, *(pair[::-1] for pair in PAIRS)):
            if one.match(of_rows) and other.match(of_columns):
                unit = split_label(across).unit  # which, standing last, may be that of both
                return f"{down}, {unit}" if unit and not split_label(down).unit else down, across
    return None


def matrix_as_levels(name: str, value: Any) -> SplitTable | None:
    """Return a matrix as a table with a row for each of its counts. Return None for anything else."""
    if hasattr(value, "iloc") and value.ndim == 2 and _axes(value.index.name):
        value = [[value.index.name, *value.columns], *value.reset_index().to_numpy(object).tolist()]
    head = value[:_MOST_TITLES] if isinstance(value, list | tuple) else []
    rows = [[x for x in row if not is_empty(x)] for row in head if isinstance(row, list | tuple)]
    if not any(map(_is_its_header, rows)):
        return None
    grid = compacted(name, as_grid(name, value))
    top = next((i for i, row in enumerate(grid) if _is_its_header(row)), None)
    if top is None:
        raise InputError(f"{name}: the corner of a matrix must stand in its first column.")
    side, *beside = transposed(grid[top:])
    remarks = [column for column in beside if not any(map(holds_a_value, column))]
    (corner, *across), *body = transposed([side, *(x for x in beside if x not in remarks)])
    titles = [str(cell) for row in grid[:top] for cell in row if not is_empty(cell)]
    levels = []
    for place, (label, *counts) in enumerate(body, 1):
        if is_label(label) and all(map(is_empty, counts)):
            titles.append(label)
        for level in ((label, *pair) for pair in zip(across, counts, strict=True)):
            if is_empty(level[2]) or is_total(list(filter(is_label, level[:2]))):
                continue
            for cell in filterfalse(is_a_quantity, level):
                raise InputError(
                    f"{name}: row {place} of the matrix has {quoted(cell or '')} in place of a number. "
                    "Label each bin with one value, and give each count as a number or leave it empty."
                )
            levels.append(level)
    headers = (*(_axes(corner) or ()), "unordered count")
    columns = [RawColumn([x], [level[i] for level in levels]) for i, x in enumerate(headers)]
    columns += [RawColumn([], cells) for cells in remarks]
    return SplitTable(name, columns, titles, [Finding(name, "the range", USED, _READ_AS)])


def _is_its_header(row: list[Cell]) -> bool:
    """Return whether the row is a corner and then a bin, which may be typed as "0-20"."""
    starts_a_bin = row[1:] and (not is_label(row[1]) or row[1].lstrip("-<> ")[:1].isdigit())
    return bool(starts_a_bin and _axes(row[0]))
