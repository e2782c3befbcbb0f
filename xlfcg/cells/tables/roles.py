"""Gives a table's columns their roles, reads them, and accounts for everything else in it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce
from itertools import chain
from string import digits
from typing import Any

import numpy as np

from ...core.errors import InputError, quoted
from ...core.types import Array
from ..journal import LEFT_OUT, Finding, Journal
from .columns import Column, aligned, read_raw
from .headers import is_unit
from .leftovers import check_leftovers
from .raw_column import RawColumn
from .specs import ColumnSpec
from .splitting import SplitTable, split_table
from .vocabulary import HARMLESS

Roles = dict[ColumnSpec, RawColumn]
_MOST_REMARKS = 2000  # that are looked at, in one column


def read_roles(
    table: SplitTable,
    roles: Mapping[ColumnSpec, RawColumn],
    journal: Journal,
    irrelevant: Collection[str] = HARMLESS,
    explained: Collection[RawColumn] = (),
) -> tuple[dict[ColumnSpec, Column], Array]:
    """Return the columns that have roles, row by row, and the number of each row.

    `irrelevant` are the quantities that cannot bear on this kind of table. `explained` are columns
    that the caller reads itself, or that follow from those with roles.
    """
    name, spare = table.name, others(table.columns, [*roles.values(), *explained])
    of_text = {x: list(x.texts)[:_MOST_REMARKS] for x in spare if not x.holds_numbers}
    # A column of units speaks of the whole table. One letter, numbered or not, is a name.
    texts = (x for own in of_text.values() for x in own[:200] if len(x.rstrip(digits)) > 1)
    titles = [*table.titles, *filter(is_unit, texts)]
    read = [
        read_raw(f"{name}'s {spec.symbol}", raw, spec, journal, titles)
        for spec, raw in roles.items()
    ]
    journal.findings += table.findings
    remarks = (x.header[-1:] + own for x, own in of_text.items() if not (x.labels_its_rows and own))
    check_leftovers(name, chain(titles, *remarks), journal, [column.unit for column in read])
    columns, rows = aligned(read, journal)
    unused = others(table.with_roles(), roles.values())
    with_data = [np.flatnonzero(~np.isnan(x.rough)) + 1 for x in unused if not x.labels_its_rows]
    for raw in unused:
        account = _why_unused(
            name,
            raw,
            irrelevant,
            raw in explained,
            reduce(np.union1d, with_data, rows[: raw.rough.size]),
        )
        journal.findings.append(Finding(name, raw.title, LEFT_OUT, account))
    return dict(zip(roles, columns, strict=True)), rows


def _why_unused(
    name: str, column: RawColumn, irrelevant: Collection[str], is_explained: bool, rows: Array
) -> str:
    """Return why a column of numbers with no role does not matter, or refuse it."""
    if is_explained and column.values.size:
        return "follows from the other columns, or says how to read them."
    filled = np.flatnonzero(~np.isnan(column.rough)) + 1
    flags = {cell for cell in column.body[: column.rough.size] if isinstance(cell, bool | np.bool_)}
    if column.numbers_the_rows:  # as a form's rows are, before they are filled
        filled = filled[filled < rows[-1]]
    if column.labels_its_rows and (lone := np.setdiff1d(filled, rows)).size:
        fault = f"has a number in row {lone[0]}, which has no data. Fill or clear that row."
    elif len(flags) > 1 or (column.quantity == "validity" and np.unique(column.values).size > 1):
        fault = "may rule rows out. Remove the rows that it marks, and then the column."
    elif column.quantity in irrelevant and not column.heading.unknown:
        return f"is {column.heading.meanings[0]}, which does not bear on the answer."
    elif column.numbers_the_rows and column.values.size > 2:
        return "numbers the rows."
    else:
        fault = "has no role. Apply it to the other columns if it bears on them, and head it note."
    raise InputError(f"{name}: {column.title} {fault}")


def find(name: str, columns: Sequence[RawColumn], spec: ColumnSpec) -> RawColumn | None:
    """Return the column that is headed as the quantity. Of several, return the plainest."""
    found = [column for column in columns if spec.match(column.heading)]
    found = [column for column in found if column.quantity not in HARMLESS] or found
    found = [column for column in found if spec.factor(column.heading) == 1] or found
    found = [column for column in found if column.heading.firm] or found
    if len(found) > 1:
        both = " and ".join(quoted(column.heading.text) for column in found[:2])
        raise InputError(f"{name} has two columns of {spec.symbol}, {both}. Keep one.")
    return found[0] if found else None


def by_header(table: SplitTable, specs: Sequence[ColumnSpec]) -> Roles:
    """Return the column of each quantity that a header names."""
    columns = table.with_roles(specs)
    return {spec: column for spec in specs if (column := find(table.name, columns, spec))}


def others(columns: Sequence[RawColumn], taken: Iterable[RawColumn | None]) -> list[RawColumn]:
    gone = list(taken)
    return [column for column in columns if column not in gone]


def by_position(columns: Sequence[RawColumn], headed: list[RawColumn | None]) -> list[RawColumn]:
    """Return the headed columns with others in place of each None, in order, and then any spare ones.

    A column that is placed so must have no header, or else it is refused when it is read.
    """
    rest = others(columns, headed)
    left = [c for c in rest if not (c.quantity in HARMLESS and c.heading.firm)]
    rest = left if len(left) >= headed.count(None) else rest
    return [column or rest.pop(0) for column in headed if column or rest] + rest


def read_pair(
    name: str, value: Any, first: ColumnSpec, second: ColumnSpec, journal: Journal
) -> tuple[Column, Column, Array]:
    """Read a table of two quantities. They are in that order unless their headers say otherwise."""
    table = split_table(name, value, (first, second), 2)
    columns, roles = table.with_roles((first, second)), by_header(table, (first, second))
    pair = by_position(columns, [roles.get(first), roles.get(second)])
    if len(roles) < 2 and len(pair) != 2:
        raise InputError(
            f"{name} has {len(columns)} columns of numbers, but needs two: {first.symbol} and "
            f"{second.symbol}. Head them so, or check its range."
        )
    roles = {first: pair[0], second: pair[1]}
    found, rows = read_roles(table, roles, journal, HARMLESS | {"count"})
    return found[first], found[second], rows
