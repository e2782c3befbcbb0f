"""A table's reading: which column has which role. Every other column is accounted for too."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ...core.errors import InputError, quoted
from ...core.types import Array
from ..journal import record
from . import rules
from .columns import Column, aligned, read_headed
from .headed import Headed
from .quantities import Wanted
from .splitting import split_table
from .vocabulary import HARMLESS


class Reading(NamedTuple):
    name: str
    columns: Sequence[Headed]  # all that hold numbers
    chosen: Mapping[Wanted, Headed]
    harmless: frozenset[str] = HARMLESS  # the quantities that cannot bear on this table
    proven: Sequence[Headed] = ()  # the columns that follow from the chosen ones

    def numbers(self) -> tuple[dict[Wanted, Column], Array]:
        """The chosen columns, row by row, and the number of each row. It fills the journal."""
        read = [read_headed(f"{self.name}'s {r.symbol}", c, r) for r, c in self.chosen.items()]
        for column in others(self.columns, self.chosen.values()):
            record(rules.of_unused(self.name, column, self.harmless, column in self.proven))
        columns, rows = aligned(read)
        return dict(zip(self.chosen, columns, strict=True)), rows


def numeric_columns(
    name: str, value: Any, roles: Sequence[Wanted], widths: Sequence[int]
) -> list[Headed]:
    return [column for column in split_table(name, value, roles, widths) if column.holds_numbers]


def find(name: str, columns: Sequence[Headed], wanted: Wanted) -> Headed | None:
    """The column that is headed as the quantity. Of several, the plainest."""
    found = [column for column in columns if wanted.match(column.heading)]
    for is_better in (
        lambda column: column.quantity not in HARMLESS,
        lambda column: wanted.match(column.heading)[1] == 1,  # type: ignore[index]
        lambda column: column.heading.firm,
    ):
        found = list(filter(is_better, found)) or found
    if len(found) > 1:
        first, second = (quoted(column.heading.text) for column in found[:2])
        raise InputError(
            f"{name} has two columns of {wanted.symbol}, {first} and {second}. Leave one out."
        )
    return found[0] if found else None


def others(columns: Sequence[Headed], taken: Iterable[Headed | None]) -> list[Headed]:
    gone = list(taken)
    return [column for column in columns if column not in gone]


def without_harmless(columns: Sequence[Headed], needed: int) -> list[Headed]:
    """Those that may have a role, if that leaves as many as are needed."""
    left = [c for c in columns if not (c.quantity in HARMLESS and c.heading.firm)]
    if len(left) > needed:
        left = [column for column in left if column.heading.firm or not column.numbers_the_rows]
    return left if len(left) >= needed else list(columns)


def read_pair(name: str, value: Any, first: Wanted, second: Wanted) -> tuple[Column, Column, Array]:
    """A table of two quantities, in that order unless their headers say otherwise."""
    columns = numeric_columns(name, value, (first, second), (2,))
    one, other = find(name, columns, first), find(name, columns, second)
    needed = (one, other).count(None)
    rest = without_harmless(others(columns, (one, other)), needed)
    if needed and len(rest) != needed:
        raise InputError(
            f"{name} has {len(columns)} columns of numbers, but needs two: {first.symbol} and "
            f"{second.symbol}. Head them so, or check its range."
        )
    chosen = {first: one or rest[0], second: other or rest[-1]}
    found, rows = Reading(name, columns, chosen, HARMLESS | {"count"}).numbers()
    return found[first], found[second], rows
