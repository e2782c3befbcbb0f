"""A multiplier on K, as a table headed a and beta under a geometry's labelled rows."""

from ...core.errors import InputError
from ...core.geometries import Body
from ...core.geometries.custom import interpolated
from ...core.geometries.multipliers import Multiplied
from ..journal import Journal
from ..tables.columns import aligned, naming_rows, read_raw
from ..tables.headers import split_label
from ..tables.raw_column import RawColumn, holds_a_value, is_label
from ..tables.specs import ColumnSpec
from ..typed.text import name_key
from ..typed.values import Cell, Grid, transposed

_SPECS = {"a": ColumnSpec("a", "length"), "beta": ColumnSpec("beta", "number")}


def _name(cell: Cell) -> str:
    return name_key(split_label(cell).name).replace("β", "beta") if is_label(cell) else ""


def is_header_of_multiplier(row: list[Cell]) -> bool:
    return _SPECS.keys() <= set(map(_name, row))


def read_multiplier(body: Body, grid: Grid, journal: Journal) -> Body:
    """Return the body with its K times the table's beta. A header with no rows changes nothing."""
    top = next((i for i, row in enumerate(grid) if any(map(holds_a_value, row))), len(grid))
    columns = {}
    for cells in transposed(grid):
        raw = RawColumn(list(filter(is_label, cells[:top])), [None] * top + cells[top:])
        if raw.is_empty:
            continue
        name = _name("".join(raw.typed_header[:1]))
        if name not in _SPECS or name in columns:
            raise InputError(
                "geometry: the table of beta takes the columns a and beta. Remove any other."
            )
        columns[name] = read_raw(f"geometry's {name}", raw, _SPECS[name], journal)
    if not columns:
        return body
    if len(columns) < 2:
        raise InputError("geometry: the table of beta needs numbers under both a and beta.")
    (a, beta), rows = aligned([columns[name] for name in _SPECS], journal)
    with naming_rows(rows):
        table = interpolated(a.in_core_units, beta.in_core_units, "beta")
    return body.wrapped(lambda shaped: Multiplied(shaped, table))
