"""A column before it is read, and the evidence that its header and its values give."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...core.errors import quoted
from ...core.types import Array
from ..typed.numbers import split_quantity
from ..typed.text import name_key, plain
from ..typed.values import Cell, is_empty, is_number
from .headers import is_unit, read_heading, tidied_header

_ENOUGH_ROWS = 5000  # to judge a column by
LONG_RUN = 5  # rows that step evenly, from which on they may be numbered and not counted
_LIKE_NUMBERS = ("2a", "2b", "2c", "2n")
# A slip, a qualified number or a missing one is no title, even in the first row.
_MISTYPED = re.compile(
    r"(?=.*\d)[-+<>~≈\d.,oOlI ]+[*?a-z]?|\d+(\.\d+)?[eE][-+]?"
    r"|(?i:(approx|about|ca|circa|est)\.? ?[-+]?[\d.,]+|[-+]?inf(inity)?|nan|n/a|null)"
)


@dataclass(eq=False)
class RawColumn:
    typed_header: list[str]
    body: list[Cell] | Array  # a cell for each row of the range, so those of the header are empty
    place: int = 0  # among the columns of its table, from 1; 0 if it is an argument by itself

    def __post_init__(self) -> None:
        self.header, self.period = tidied_header(self.typed_header)
        self.heading = read_heading(self.header)
        self.quantity = self.heading.quantity

    @classmethod
    def of_frame(cls, title: Cell, values: Array) -> "RawColumn":
        body = values.tolist() if values.dtype == object else values
        return cls([title] if is_label(title) else [], body)

    def without(self, rows: Sequence[int]) -> "RawColumn":
        """Return the column with those rows emptied. The others keep their positions."""
        body = self.body.copy() if rows else self.body
        for row in rows:
            body[row] = None  # which is NaN in an array
        return replace(self, body=body) if rows else self

    @cached_property
    def texts(self) -> dict[str, None]:
        """The different texts of its body, in their order."""
        if isinstance(self.body, np.ndarray) or str not in set(map(type, self.body)):
            return {}
        different = dict.fromkeys(cell for cell in self.body if type(cell) is str)
        return {text: None for text in different if not is_empty(text)}

    def names(self) -> list[str]:
        """Return the name in each row. An empty cell goes on with the name above it."""
        names = [""]
        for cell in self.body:
            names.append(names[-1] if is_empty(cell) else str(cell).strip().removesuffix(".0"))
        return names[1:]

    @property
    def labels_its_rows(self) -> bool:
        """Whether its header says that it only tells the rows apart, as a time or a number does."""
        return any(x.quantity in ("time", "index", "mission") for x in self.heading.meanings)

    @property
    def title(self) -> str:
        """The column as a message names it."""
        if self.header:
            return f"the column {quoted(self.heading.text or self.header[-1])}"
        return f"column {self.place}" if self.place else "the column"

    @cached_property
    def rough(self) -> Array:
        """Its first rows as numbers, with no unit, and NaN for any other cell."""
        return self.first(_ENOUGH_ROWS)

    def first(self, rows: int) -> Array:
        cells = self.body[:rows]
        numbers = plain_numbers(cells)
        return np.array([_roughly(cell) for cell in cells], float) if numbers is None else numbers

    @cached_property
    def values(self) -> Array:
        return self.rough[~np.isnan(self.rough)]

    @cached_property
    def holds_numbers(self) -> bool:
        if isinstance(self.body, np.ndarray):
            return not np.isnan(self.body).all()
        cells = (x for x in self.body[:1000] if isinstance(x, float | int | np.number | str))
        return any(not isinstance(cell, str) or holds_a_value(cell) for cell in cells)

    @property
    def is_empty(self) -> bool:
        return not (self.holds_numbers or self.texts)

    def runs_evenly(self, least: int = LONG_RUN) -> bool:
        steps = np.diff(self.values)
        return steps.size >= least - 1 and steps[0] > 0 and bool(np.ptp(steps) <= 0.02 * steps[0])

    @property
    def numbers_the_rows(self) -> bool:
        values = self.values
        return values.size > 1 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())

    @property
    def rises(self) -> bool:
        return bool((np.diff(self.values) > 0).all())

    @property
    def could_count(self) -> bool:
        """Whether it holds only whole or half cycles."""
        return bool(self.values.size and (self.values >= 0).all() and not (self.values % 0.5).any())


def plain_numbers(cells: list[Cell] | Array) -> Array | None:
    """Return the cells as floats, with NaN for an empty one, or None if any has to be parsed."""
    if isinstance(cells, np.ndarray):
        return np.asarray(cells, float)
    kinds = set(map(type, cells))
    if str in kinds:  # Calc passes an empty cell as empty text
        cells = [None if cell == "" else cell for cell in cells]
        kinds = set(map(type, cells))
    with suppress(OverflowError):
        if kinds <= {float, int, type(None)}:
            return np.array(cells, float)
    return None


def _roughly(cell: Cell) -> float:
    if is_number(cell) and abs(cell) < 1e300:
        return cell
    quantity = split_quantity(cell) if isinstance(cell, str) and holds_a_value(cell) else None
    return quantity.number if quantity else np.nan


def holds_a_value(cell: Cell) -> bool:
    return not (is_empty(cell) or is_label(cell))


def is_label(cell: Cell) -> bool:
    """Return whether the cell is text that was not meant as a number."""
    if not isinstance(cell, str) or is_empty(cell):
        return False
    if len(cell) > 80 or name_key(cell) in _LIKE_NUMBERS:
        return True
    return not (is_a_quantity(cell) or _MISTYPED.fullmatch(plain(cell)))


def is_a_quantity(cell: Cell) -> bool:
    """Return whether the cell is a number, alone or with a unit."""
    quantity = split_quantity(cell) if isinstance(cell, str) else None
    return is_number(cell) or bool(quantity and (not quantity.unit or is_unit(quantity.unit)))
