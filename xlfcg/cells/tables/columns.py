"""Columns of data, with the titles, unit rows and gaps that people leave in them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from ...core import limits
from ...core.errors import InputError, quoted
from ...core.types import Array
from ...core.units import SYSTEMS, UnitSystem, message_units
from ..journal import doubt, record
from ..typed.numbers import read_quantity, refuse_mixed_marks, with_clear_commas
from ..typed.units import TypedUnit, read_unit
from ..typed.values import (
    Cell,
    as_grid,
    frame_columns,
    is_empty,
    is_frame,
    require_size,
)
from . import rules
from .headed import Headed, is_label, plain_numbers, split_header
from .headers import header_unit
from .meanings import Heading
from .quantities import Wanted
from .remarks import doubt_other_unit, require_no_other_unit
from .rows import without_asides


class Column(NamedTuple):
    """Numbers in their own unit, with NaN for an empty cell."""

    name: str
    numbers: Array
    quantity: str = ""  # that the header names
    unit: TypedUnit | None = None
    texts: Sequence[Cell] = ()  # numbers that were typed as text
    may_lack_first: bool = False  # as a load may, beside the first reading
    dimension: str = ""  # of a bare number
    is_by_symbol: bool = False  # whether its header has only a symbol such as S for its quantity
    around: Sequence[str] = ()  # the titles and notes of its range

    def in_core_units(self, dimension: str, system: UnitSystem) -> Array:
        return self.numbers * (self.unit or system[dimension]).size


def read_column(name: str, value: Any, wanted: Wanted) -> Column:
    """An argument that is one column or row."""
    return read_headed(name, as_headed(name, value), wanted)


def as_headed(name: str, value: Any) -> Headed:
    if is_frame(value) and (value.ndim == 1 or value.shape[1] == 1):
        title, values = frame_columns(value)[-1]
        require_size(name, values.size)
        if is_label(title):
            return Headed([title], values if values.dtype != object else values.tolist())
        value = values
    cells = _as_line(name, value)
    header, start = ([], 0) if isinstance(cells, np.ndarray) else split_header(name, cells)
    return without_asides([Headed(header, cells[start:], start)])[0]


def conversion(name: str, heading: Heading, wanted: Wanted) -> tuple[str, float]:
    """The quantity that the header names, and its factor. Another quantity is refused."""
    if found := wanted.match(heading):
        return found
    if heading.meanings and not wanted.takes_any:
        meaning = heading.meanings[0]
        if heading.firm or (meaning.quantity and meaning.quantity in wanted.quantities):
            raise InputError(
                f"{name} is headed {quoted(heading.text)}, which names {meaning}, but must be "
                f"{wanted.symbol}. Point it at that column, or convert this one and head it so."
            )
    return "", 1.0


def read_headed(name: str, column: Headed, wanted: Wanted) -> Column:
    """Its numbers. How far its header bears the reading out goes into the journal."""
    quantity, factor = conversion(name, column.heading, wanted)
    unit = header_unit(name, column.header, wanted.dimensions)
    numbers, texts = plain_numbers(column.body), []
    if numbers is None:
        numbers, unit = _read_typed(name, column, unit, wanted.dimensions)
        texts = [cell for cell in column.body if type(cell) is str and cell]
    if column.start:
        numbers = np.concatenate([np.full(column.start, np.nan), numbers])
    numbers = _within_limit(name, numbers)
    if unit is None:
        require_no_other_unit(name, column, wanted.dimensions)
    argument = name.partition("'s ")[0]
    record(*(finding._replace(argument=argument) for finding in column.asides))
    record(rules.of_used(argument, column, wanted, numbers, unit))
    return Column(
        name,
        numbers if factor == 1 else numbers * factor,
        quantity,
        unit,
        texts,
        dimension=wanted.dimensions[0],
        is_by_symbol=quantity not in column.heading.text.lower(),
        around=column.around,
    )


def _read_typed(
    name: str, column: Headed, unit: TypedUnit | None, dimensions: tuple[str, ...]
) -> tuple[Array, TypedUnit | None]:
    numbers = np.full(len(column.body), np.nan)
    own_unit, bare_row = None, 0
    for row, cell in enumerate(with_clear_commas(column.body), column.start + 1):
        if is_empty(cell):
            continue
        place = f"{name}, row {row},"
        number, unit_text = read_quantity(place, cell)
        if unit_text:
            cell_unit = read_unit(place[:-1], unit_text, dimensions)
            own_unit = unit or own_unit or cell_unit
            if cell_unit.dimension != own_unit.dimension:
                raise InputError(f"{place} is a {cell_unit.dimension}, unlike the rest. Use one.")
            number *= cell_unit.size / own_unit.size
        else:
            bare_row = bare_row or row
        numbers[row - column.start - 1] = number
    if own_unit and bare_row and not unit:
        raise InputError(
            f"{name}, row {bare_row}, has no unit, but other rows are in {own_unit.label}: it "
            "could be in that, or in the call's units. Put the unit in a header."
        )
    return numbers, unit or own_unit


def _as_line(name: str, value: Any) -> list[Cell] | Array:
    if hasattr(value, "__array__") and np.asarray(value).dtype.kind in "fiu":
        array = np.asarray(value)
        require_size(name, array.size)
        if array.size == max(array.shape, default=1):
            return array.astype(float, copy=False).ravel()
    grid = as_grid(name, value, limits.CELLS)
    if len(grid[0]) == 1:
        return [row[0] for row in grid]
    if len(grid) == 1:
        return grid[0]
    raise InputError(
        f"{name} has {len(grid)} rows and {len(grid[0])} columns, but must be one column or row."
    )


def _within_limit(name: str, numbers: Array) -> Array:
    too_large = abs(numbers) > limits.LARGEST_NUMBER
    if too_large.any():
        row = int(too_large.argmax())
        read_quantity(f"{name}, row {row + 1},", numbers[row])
    return numbers


def aligned(columns: Sequence[Column]) -> tuple[list[Column], Array]:
    """The columns without their empty rows, and the number of each row that is left."""
    texts = (text for column in columns for text in column.texts)
    refuse_mixed_marks(" and ".join(column.name for column in columns), texts)
    _doubt_bare_columns(columns)
    filled = np.zeros((len(columns), max(column.numbers.size for column in columns)), bool)
    for row, column in zip(filled, columns, strict=True):
        row[: column.numbers.size] = ~np.isnan(column.numbers)
    first = filled[0].argmax()
    filled[[column.may_lack_first and column.numbers.size > first for column in columns], first] = (
        True
    )
    complete = filled.all(axis=0)
    partial = filled.any(axis=0) & ~complete
    if partial.any():
        first = int(partial.argmax())
        has, lacks = (columns[int(pick(filled[:, first]))].name for pick in (np.argmax, np.argmin))
        raise InputError(
            f"Row {first + 1} has a number in {has} but none in {lacks}. Fill or clear that row, "
            "and give ranges that start together and are of one length."
        )
    if not complete.any():
        raise InputError(f"{columns[0].name} has no numbers. Check the range that it points at.")
    kept = np.flatnonzero(complete)
    if kept.size < complete.size:
        columns = [column._replace(numbers=column.numbers[kept]) for column in columns]
    return list(columns), kept + 1


def _doubt_bare_columns(columns: Sequence[Column]) -> None:
    """Beside a column in the other system of units, a bare one is probably in that system too.

    Where each column has a range of its own, a note in one may speak of another.
    """
    system = SYSTEMS[message_units.get()]
    foreign = [
        column.unit.label
        for column in columns
        if column.unit and column.unit.is_imperial not in (None, system is SYSTEMS["US"])
    ]
    for column in columns:
        if foreign and not column.unit and column.dimension in ("length", "intensity", "stress"):
            own = system[column.dimension].label
            account = f"is read in {own}, beside a column in {foreign[0]}. Give it its unit."
            doubt(column.name, "the column", account)
        elif not column.unit and column.dimension:
            others = (other.around for other in columns if other.around is not column.around)
            notes = [text for around in others for text in around]
            doubt_other_unit(column.name, notes, (column.dimension,))


@contextmanager
def naming_rows(rows: Array) -> Iterator[None]:
    """Put the row of the range into a refusal of one of its points."""
    try:
        yield
    except InputError as error:
        if error.elements is None or error.elements.size != rows.size:
            raise
        raise type(error)(f"Row {rows[error.elements.argmax()]}: {error}") from None
