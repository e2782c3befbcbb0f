"""The holes of a plate, as a table under its labelled rows."""

import numpy as np

from ...core.errors import InputError, quoted
from ...core.geometries import Geometry
from ...core.solver.shapes import Hole
from ...core.types import Array
from ..journal import Journal
from ..tables.columns import Column, aligned, read_raw
from ..tables.raw_column import RawColumn, is_label
from ..tables.specs import ColumnSpec
from ..typed.text import name_key
from ..typed.values import Cell, Grid, is_empty, transposed

_SPECS = {name: ColumnSpec(name, "length", None) for name in "xyd"} | {
    "bearing": ColumnSpec("bearing", "number", None)
}
_ALIASES = {"diameter": "d", "dia": "d"}


def _name(cell: Cell) -> str:
    """Return the first word of a header, which its unit may follow."""
    words = str(cell).translate(str.maketrans("([,/", "    ")).split()
    return _ALIASES.get(key := name_key(words[0]) if words else "", key)


def holes_start_at(grid: Grid) -> int | None:
    """Return the row of their header, which names x and the diameter."""
    rows = enumerate(grid[1:100], 1)
    return next((top for top, row in rows if {"x", "d"} <= set(map(_name, row))), None)


def _raw_columns(grid: Grid) -> list[RawColumn]:
    """Split the table under its header and any row of units. No other row may be set aside."""
    top = 2 if grid[1:] and all(is_empty(x) or is_label(x) for x in grid[1]) else 1
    return [
        RawColumn(list(filter(is_label, x[:top])), [None] * top + x[top:]) for x in transposed(grid)
    ]


def read_holes(body: Geometry, grid: Grid, journal: Journal) -> Geometry:
    """Return the plate with the holes that a table of x, y, d and bearing lists."""
    columns = {}
    for raw in _raw_columns(grid):
        header = "".join(raw.typed_header[:1])
        if raw.is_empty or (name := _name(header)) in ("hole", "no"):
            continue  # such a column only numbers the holes
        if name not in _SPECS or name in columns:
            raise InputError(
                f"geometry: the table of holes has a column {quoted(header)}, but takes one each "
                "of x, y, d and bearing. Rename or remove it."
            )
        columns[name] = read_raw(f"geometry's {name}", raw, _SPECS[name], journal)
    if not columns:
        return body
    if "holes" not in body.solution.keys:
        raise InputError(f"geometry: {body.solution.name} takes no table of holes. Name it plate.")
    if not {"x", "y", "d"} <= columns.keys():
        raise InputError("geometry: each hole needs x, y and d. On the crack's line, y is 0.")
    pins = columns.pop("bearing", None)
    read, rows = aligned([columns[name] for name in "xyd"], journal)
    x, y, d = (column.in_core_units.tolist() for column in read)
    bearing = _of_rows(pins, rows)
    return body.but(holes=tuple(map(Hole, x, y, [each / 2 for each in d], bearing)))


def _of_rows(pins: Column | None, rows: Array) -> list[float]:
    """Return the bearing of each hole. An empty cell is an open hole."""
    numbers = np.nan_to_num(np.pad(pins.numbers, (0, rows.max()))) if pins else np.zeros(rows.max())
    if np.delete(numbers, rows - 1).any():
        raise InputError("geometry: a row has a bearing, but no hole. Fill or clear it.")
    return numbers[rows - 1].tolist()
