"""The holes of a plate, as a table under its labelled rows."""

import numpy as np

from ...core.errors import InputError, quoted
from ...core.geometries import Body
from ...core.solver.shapes import Hole
from ..journal import Journal
from ..tables.columns import aligned, read_raw
from ..tables.headers import split_label
from ..tables.raw_column import RawColumn, holds_a_value, is_label
from ..tables.specs import ColumnSpec
from ..typed.text import name_key
from ..typed.values import Cell, Grid, transposed

_SPECS = {x: ColumnSpec(x, "length") for x in "xyd"} | {"bearing": ColumnSpec("bearing", "number")}
_ALIASES = {"diameter": "d", "dia": "d"}


def _name(cell: Cell) -> str:
    """Return the first word of a header, which its unit may follow."""
    words = str(cell).translate(str.maketrans("([,/", "    ")).split()
    return _ALIASES.get(key := name_key(words[0]) if words else "", key)


def is_header_of_holes(row: list[Cell]) -> bool:
    return {"x", "d"} <= set(map(_name, row))


def read_holes(body: Body, grid: Grid, journal: Journal) -> Body:
    """Return the plate with the holes that a table of x, y, d and bearing lists."""
    # A row of units may stand under the header. No other row is set aside, as a total would be.
    top = next((i for i, row in enumerate(grid) if any(map(holds_a_value, row))), len(grid))
    columns = {}
    for cells in transposed(grid):
        raw = RawColumn(list(filter(is_label, cells[:top])), [None] * top + cells[top:])
        header = "".join(raw.typed_header[:1])
        name = _name(header)
        if raw.is_empty or name in ("hole", "no") or (name not in _SPECS and not raw.holds_numbers):
            continue  # such a column only names or describes the holes
        is_plain = name_key(split_label(header).name) in (name, *_ALIASES)  # as "d/2" is not
        if name not in _SPECS or name in columns or not is_plain:
            raise InputError(
                f"geometry: the table of holes has a column {quoted(header)}, but takes one each "
                "of x, y, d and bearing. Rename or remove it."
            )
        columns[name] = read_raw(f"geometry's {name}", raw, _SPECS[name], journal)
    if not columns:
        return body
    if "holes" not in body.entry.keys:
        raise InputError(f"geometry: {body.name} takes no table of holes. Name it plate.")
    if not {"x", "y", "d"} <= columns.keys():
        raise InputError("geometry: each hole needs x, y and d. On the crack's line, y is 0.")
    read, rows = aligned([columns[name] for name in "xyd"], journal)
    x, y, d = (column.in_core_units.tolist() for column in read)
    bearing = columns.get("bearing")  # which is empty for an open hole
    pins = np.nan_to_num(bearing.in_core_units) if bearing else np.zeros(len(grid))
    if np.delete(pins, rows - 1).any():
        raise InputError("geometry: a row has a bearing, but no hole. Fill or clear it.")
    return body.replace(
        holes=tuple(map(Hole, x, y, [each / 2 for each in d], pins[rows - 1].tolist()))
    )
