"""What a cell can hold, and ranges of cells."""

import math
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...core import limits
from ...core.errors import InputError, RangeError

Cell = Any  # None, a number, text, a bool or a CellError
Grid = list[list[Cell]]

ERROR_CODES = frozenset(
    {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!"}
)


class CellError(NamedTuple):
    """An error value, such as #NUM!, with its reason where that is known."""

    code: str
    reason: str = ""


class PassedError(InputError):
    """An argument holds an error value, which comes out as that error."""

    def __init__(self, name: str, code: str) -> None:
        super().__init__(f"{name} holds the error {code}. Cure the cell that it comes from.")
        self.code = code


def as_cell_error(error: InputError) -> CellError:
    if isinstance(error, PassedError):
        return CellError(error.code, str(error))
    return CellError("#NUM!" if isinstance(error, RangeError) else "#VALUE!", str(error))


def is_nan(cell: Cell) -> bool:
    return isinstance(cell, float | np.floating) and math.isnan(cell)


def is_empty(cell: Cell) -> bool:
    """Return whether a cell is empty. Blank text is, and so is NaN, which marks a gap in an array."""
    if type(cell) is float:
        return math.isnan(cell)
    if isinstance(cell, str):
        return not cell.strip(" \t\r\n\u00a0\u202f\u200b\ufeff")
    return cell is None or is_nan(cell)


def is_left_empty(cell: Cell) -> bool:
    """Return whether the user left a cell empty. NaN does not count, as it is a failed calculation."""
    return is_empty(cell) and not is_nan(cell)


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float | int | np.floating | np.integer) and not isinstance(cell, bool)


def is_range(value: Any) -> bool:
    if isinstance(value, str | float | int | np.generic | CellError) or value is None:
        return False
    return isinstance(value, list | tuple | range) or (
        hasattr(value, "__array__") and not is_quantity(value)
    )


def is_quantity(value: Any) -> bool:
    return hasattr(type(value), "magnitude") and hasattr(type(value), "units")


def is_frame(value: Any) -> bool:
    """Return whether it is a pandas DataFrame or Series, without importing pandas."""
    return hasattr(value, "iloc") and hasattr(value, "to_numpy")


def frame_columns(frame: Any) -> list[tuple[Cell, Any]]:
    """Return each column's header and values. A DataFrame's index is a column if it has a name."""
    if frame.ndim == 1:
        return [(frame.name if isinstance(frame.name, str) else None, _frame_values(frame))]
    titles = [" ".join(map(str, t)) if isinstance(t, tuple) else t for t in frame.columns]
    # Whole numbers are the positions that pandas gives to columns with no name.
    unnamed = all(isinstance(title, int | np.integer) for title in titles)
    columns = [
        (None if unnamed or str(title).startswith("Unnamed: ") else title, frame.iloc[:, i])
        for i, title in enumerate(titles)
    ]
    if isinstance(frame.index.name, str) and not unnamed:
        columns.insert(0, (frame.index.name, frame.index))
    return [(title, _frame_values(values)) for title, values in columns]


def _frame_values(series: Any) -> Any:
    if series.dtype.kind in "fiu":
        return series.to_numpy(float, na_value=np.nan)
    return series.astype(object).where(series.notna(), None).to_numpy()


def as_named_values(value: Any) -> Any:
    """Return a Series whose index holds names as a mapping. Return anything else unchanged."""
    if not (is_frame(value) and value.ndim == 1 and all(type(k) is str for k in value.index)):
        return value
    units = value.attrs.get("units", {})
    return {
        name: f"{float(cell)!r} {units[name]}" if units.get(name) and is_number(cell) else cell
        for name, cell in value.items()
    }


def refuse_error(name: str, cell: Cell) -> None:
    if isinstance(cell, CellError):
        raise PassedError(name, cell.code)
    # Some programs save an error as its text.
    if isinstance(cell, str) and cell in ERROR_CODES:
        raise PassedError(name, cell)


def checked_text(name: str, text: str) -> str:
    refuse_error(name, text)
    if len(text) > limits.TEXT_LENGTH:
        raise InputError(
            f"{name} has {len(text):,} characters, over the limit of {limits.TEXT_LENGTH:,}."
        )
    return text


def require_size(name: str, cells: int, limit: int = limits.CELLS) -> None:
    if cells > limit:
        raise RangeError(f"{name} has {cells:,} cells, over the limit of {limit:,}. Split it.")


def as_grid(name: str, value: Any, limit: int = limits.RANGE_CELLS) -> Grid:
    """Return a value as rows of equal length. A flat sequence is a column."""
    if hasattr(value, "to_rows"):
        return value.to_rows()
    if not is_range(value):
        return [[value]]
    if is_frame(value):
        columns = frame_columns(value)
        require_size(name, len(columns) * len(value), limit)
        header = [[title for title, _ in columns]]
        lines = map(list, zip(*(values.tolist() for _, values in columns), strict=True))
        return [*without_empty(header), *lines] or [[None]]
    if not isinstance(value, list | tuple | range):
        array = np.atleast_1d(np.asarray(value))
        require_size(name, array.size, limit)
        value = array.tolist()
    require_size(name, len(value), limit)
    if set(map(type, value)) == {list} and len(widths := set(map(len, value))) == 1 and value[0]:
        require_size(name, len(value) * widths.pop(), limit)
        return list(value)
    if value and set(map(type, value)) <= {float, int, str}:
        return [[cell] for cell in value]
    width = max((len(row) for row in value if is_range(row)), default=1) or 1
    require_size(name, len(value) * width, limit)
    rows = [row if type(row) is list else list(row) if is_range(row) else [row] for row in value]
    padded = [row if len(row) == width else row + [None] * (width - len(row)) for row in rows]
    return padded or [[None]]


def single(name: str, value: Any) -> Cell:
    """Return the one cell of an argument that takes no range."""
    if is_range(value):
        grid = as_grid(name, value)
        if len(grid) * len(grid[0]) > 1:
            raise InputError(f"{name} is a range, but takes one value here. Point it at one cell.")
        value = grid[0][0]
    refuse_error(name, value)
    return value


def transposed(grid: Grid) -> Grid:
    if len(grid) > 100 > len(grid[0]):  # zip is slow to take thousands of rows
        return [[row[i] for row in grid] for i in range(len(grid[0]))]
    return [list(column) for column in zip(*grid, strict=True)]


def without_empty(lines: Grid) -> Grid:
    # A number in the first place, as in most lines of data, settles it at once.
    return [
        x
        for x in lines
        if (x and type(x[0]) is float and not math.isnan(x[0])) or not all(map(is_empty, x))
    ]


def compacted(name: str, grid: Grid) -> Grid:
    """Return a block without its empty rows and columns. An error in any of its cells is raised."""
    rows = without_empty(grid)
    require_size(name, len(rows), limits.TABLE_ROWS + 100)
    for cell in chain.from_iterable(rows):
        if type(cell) is not float:
            refuse_error(name, cell)
    if rows and not any(all(is_empty(row[i]) for row in rows) for i in range(len(rows[0]))):
        return list(map(list, rows))
    return transposed(without_empty(transposed(rows)))


def trimmed(name: str, grid: Grid) -> Grid:
    """Return the grid without its empty columns and its last empty rows. The other rows keep their numbers."""
    kept = compacted(name, grid)
    if len(kept) in (0, len(grid)):
        return kept
    filled = [i for i, row in enumerate(grid) if not all(map(is_empty, row))]
    rows = dict(zip(filled, kept, strict=True))
    return [rows.get(i) or [None] * len(kept[0]) for i in range(filled[-1] + 1)]


def from_row(grid: Grid, first: int) -> Grid:
    """Return the grid with the rows above that one emptied, so that the others keep their numbers."""
    return [[None] * len(grid[0])] * first + grid[first:]
