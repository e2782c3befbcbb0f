"""Columns of data, with the titles, unit rows and gaps that people leave in them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from ...core import limits
from ...core.errors import InputError, quoted
from ...core.types import Array
from ..journal import IN_DOUBT, USED, Finding, Journal, Verdict
from ..typed.numbers import may_be_thousands, read_quantity, refuse_mixed_marks, with_clear_commas
from ..typed.units import IN_EVERY_SYSTEM, TypedUnit, read_unit
from ..typed.values import Cell, is_empty
from .headers import header_unit, is_unit
from .leftovers import check_leftovers, refuse_other_unit
from .meanings import Heading
from .raw_column import RawColumn, plain_numbers
from .specs import COUNT, FLIGHTS, RANGE, SIGNAL, ColumnSpec
from .splitting import split_column
from .vocabulary import SPECIMEN_NAME, TITLES, UNSETTLING

_INCREMENT = re.compile(r"(?i)Δ|delta|incr|^d")


class Column(NamedTuple):
    """Numbers in their own unit, with NaN for an empty cell."""

    name: str
    numbers: Array
    quantity: str = ""  # that the header names
    unit: TypedUnit | None = None
    texts: Sequence[Cell] = ()  # numbers that were typed as text
    dimension: str = ""  # of a bare number
    size: float = 1.0  # of its unit, or with none of the call's
    heading: Heading = Heading()
    may_lack_first: bool = False  # as a load may, beside the first reading

    @property
    def in_core_units(self) -> Array:
        return self.numbers * self.size


def read_column(name: str, value: Any, spec: ColumnSpec, journal: Journal) -> Column:
    """Read an argument that is one column or row."""
    table = split_column(name, value)
    column = read_raw(name, table.columns[0], spec, journal, table.titles)
    journal.findings += table.findings
    check_leftovers(name, table.titles, journal, [column.unit])
    return column


def conversion(name: str, heading: Heading, spec: ColumnSpec) -> tuple[str, float]:
    """Return the quantity that the header names, and its factor. Another quantity is refused."""
    if found := spec.match(heading):
        return found
    if heading.meanings and not spec.takes_any:
        meaning = heading.meanings[0]
        if heading.firm or (meaning.quantity and meaning.quantity in spec.quantities):
            raise InputError(
                f"{name} is headed {quoted(heading.text)}, which names {meaning}, but must be "
                f"{spec.symbol}. Point it at that column, or convert this one and head it so."
            )
    return "", 1.0


def read_raw(
    name: str, raw: RawColumn, spec: ColumnSpec, journal: Journal, titles: Sequence[str] = ()
) -> Column:
    """Read a column whole, or refuse it. How far its header bears that out goes into the journal."""
    quantity, factor = conversion(name, raw.heading, spec)
    unit, texts = header_unit(name, raw.header, spec.dimensions), []
    if (numbers := plain_numbers(raw.body)) is None:
        (numbers, unit), texts = _read_typed(name, raw, unit, spec.dimensions), list(raw.texts)
    if (too_large := abs(numbers) > limits.LARGEST_NUMBER).any():
        read_quantity(f"{name}, row {too_large.argmax() + 1},", numbers[too_large.argmax()])
    if unit is None:
        refuse_other_unit(name, titles, spec.dimensions, journal)
    rows = int(numbers.size - np.isnan(numbers).sum())
    least, most = (float(pick.reduce(numbers)) if rows else 0.0 for pick in (np.fmin, np.fmax))
    argument, extent = name.partition("'s ")[0], (rows, least, most, unit.label if unit else "")
    verdict = _verdict(argument, raw, spec, most, bool(unit))
    journal.findings.append(Finding(argument, raw.title, *verdict, extent))
    numbers = numbers if factor == 1 else numbers * factor
    size = (unit or journal.system[spec.dimensions[0]]).size
    return Column(name, numbers, quantity, unit, texts, spec.dimensions[0], size, raw.heading)


def _verdict(
    argument: str, raw: RawColumn, spec: ColumnSpec, most: float, has_unit: bool
) -> Verdict:
    """Return why a column has its role, or refuse a header that does not bear that out.

    `most` is its largest number.
    """
    heading, role = raw.heading, spec.symbol
    if not heading.meanings and SPECIMEN_NAME.fullmatch(heading.text):
        heading = Heading()  # it says whose numbers they are, and not what they are
    is_named = spec.takes_any or bool(spec.match(heading))
    left_over = () if spec.takes_any else (*heading.unknown, *heading.passed)
    passed = [word for word in left_over if not (word in TITLES or (has_unit and is_unit(word)))]
    is_the_only_reading = spec is SIGNAL  # alone or beside its time, whatever its channel is called
    may_change_it = UNSETTLING.intersection(passed) or (passed and not is_the_only_reading)
    if spec is COUNT and "failure" in heading.text.lower():  # which is a life, as for Miner's rule
        passed, may_change_it = ["failure"], True
    if heading.text and not (is_named or is_the_only_reading):
        raise InputError(
            f"{argument}: {raw.title} is not a header that xlfcg knows. If it is {role}, head it {role}."
        )
    if may_change_it:
        # To head an amplitude with the role's own name, range, would misstate it.
        cure = f"head it {role}" if spec.factor(heading) == 1 else "leave that out of the header"
        raise InputError(
            f"{argument}: {raw.title} could be {role} as it stands, or be changed by "
            f"{quoted(' '.join(passed))}. If it needs no change, {cure}."
        )
    if spec is RANGE and heading.quantity == "acceleration" and _INCREMENT.search(heading.text):
        raise InputError(
            f"{argument}: {raw.title} could be the amplitude about 1 g, or the whole range. Head it "
            '"nz amplitude" or "nz range".'
        )
    if most > spec.largest:
        return IN_DOUBT, f"reaches {most:g}, which is too much for {role}. Check its scale."
    if ("cycles" in spec.dimensions or spec is FLIGHTS) and (texts := may_be_thousands(raw.texts)):
        return IN_DOUBT, f'has "{texts[0]}", read as a decimal. If it is thousands, drop the point.'
    return USED, f"is {role}, by its {'header' if is_named else 'place'}."


def _read_typed(
    name: str, column: RawColumn, of_header: TypedUnit | None, dimensions: tuple[str, ...]
) -> tuple[Array, TypedUnit | None]:
    """Read a column cell by cell, as some may be text with a unit. Return its numbers and their unit."""
    numbers = np.full(len(column.body), np.nan)
    unit, bare_row = of_header, 0
    for row, cell in enumerate(with_clear_commas(column.body), 1):
        if is_empty(cell):
            continue
        place = f"{name}, row {row},"
        numbers[row - 1], unit_text = read_quantity(place, cell)
        if unit_text:
            own = read_unit(place[:-1], unit_text, dimensions)
            unit = unit or own
            if own.dimension != unit.dimension:
                raise InputError(f"{place} is a {own.dimension}, unlike the rest. Use one.")
            numbers[row - 1] *= own.size / unit.size
        else:
            bare_row = bare_row or row
    if unit and bare_row and not of_header:
        raise InputError(
            f"{name}, row {bare_row}, has no unit, but other rows are in {unit.label}: it "
            "could be in that, or in the call's units. Put the unit in a header."
        )
    return numbers, unit


def aligned(columns: Sequence[Column], journal: Journal) -> tuple[list[Column], Array]:
    """Return the columns without their empty rows, and the number of each row that is left."""
    texts = (text for column in columns for text in column.texts)
    refuse_mixed_marks(" and ".join(column.name for column in columns), texts)
    _doubt_bare_columns(columns, journal)
    filled = np.zeros((len(columns), max(column.numbers.size for column in columns)), bool)
    for row, column in zip(filled, columns, strict=True):
        row[: column.numbers.size] = ~np.isnan(column.numbers)
        if column.may_lack_first and (first := filled[0].argmax()) < column.numbers.size:
            row[first] = True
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
    if (kept := np.flatnonzero(complete)).size < complete.size:
        columns = [column._replace(numbers=column.numbers[kept]) for column in columns]
    return list(columns), kept + 1


def _doubt_bare_columns(columns: Sequence[Column], journal: Journal) -> None:
    """Doubt a column with no unit beside one in the other system of units, as it may be in that system too."""
    units = [x.unit for x in columns if x.unit and x.unit.dimension not in IN_EVERY_SYSTEM]
    foreign = [unit.label for unit in units if unit.is_us != (journal.units == "US")]
    for column in columns:
        if foreign and not column.unit and column.dimension in ("length", "intensity", "stress"):
            own = journal.system[column.dimension].label
            account = f"is read in {own}, beside a column in {foreign[0]}. Give it its unit."
            journal.doubt(column.name, "the column", account)


@contextmanager
def naming_rows(rows: Array) -> Iterator[None]:
    """Put the row of the range into a refusal of one of its points."""
    try:
        yield
    except InputError as error:
        if error.elements is None or error.elements.size != rows.size:
            raise
        raise error.after(f"Row {rows[error.elements.argmax()]}: ") from None
