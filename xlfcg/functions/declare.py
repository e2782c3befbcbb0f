"""One declaration gives a function its arguments, its help and its calculation."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..cells import journal
from ..cells.journal import Finding
from ..cells.results import Record, Table, to_cell
from ..cells.tables.columns import Column, aligned, naming_rows
from ..cells.typed.units import read_system
from ..cells.typed.values import Cell, CellError, Grid, as_cell_error, as_grid, checked_text, single
from ..core import limits
from ..core.errors import InputError, RangeError
from ..core.units import Unit, message_units
from .arguments import GEOMETRY, UNITS, Argument, size_unit
from .broadcast import OUT_OF_SCALE, Outcome, broadcast
from .numeric import Context, Numbers, Numeric, is_skipped

REGISTRY: dict[str, "Function"] = {}

# What a function returns, where that is not one number for each element.
WHOLE = ("list", "table", "text", "cells")


class Function:
    """`returns` is one of WHOLE, or the dimension of a number.

    "load" is the geometry's force or moment. "size" is a crack's, which is the length c where the
    crack may go through the wall.
    """

    def __init__(
        self, body: Callable[..., Any], group: str, returns: str, arguments: Sequence[Argument]
    ) -> None:
        self.python_name = body.__name__.removeprefix("fcg_")
        self.name = body.__name__.upper()
        self.summary, _, self.details = inspect.cleandoc(body.__doc__ or "").partition("\n\n")
        self.summary = self.summary.replace("\n", " ")
        self.group, self.returns, self.arguments = group, returns, tuple(arguments)
        self._body, self._names = body, [argument.name for argument in arguments]
        self.numeric_positions = [i for i, a in enumerate(arguments) if isinstance(a.read, Numeric)]
        self._units_at = next((i for i, a in enumerate(arguments) if a is UNITS), None)
        # A list or table is built with its units; a number is converted here.
        self._read = [a for a in self.arguments if a is not UNITS or returns in WHOLE]
        assert self._read == list(arguments[: len(self._read)]), "units must come last"

    @property
    def usage(self) -> str:
        names = (f"[{a.name}]" if a.optional else a.name for a in self.arguments)
        return f"{self.name}({', '.join(names)})"

    def signature(self, rename: Callable[[str], str] = str) -> inspect.Signature:
        kind, required = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.empty
        return inspect.Signature(
            [
                inspect.Parameter(rename(a.name), kind, default=None if a.optional else required)
                for a in self.arguments
            ]
        )

    def in_sheet(self, values: Sequence[Any], findings: list[Finding] | None = None) -> Cell | Grid:
        """The cell or cells that the formula gives. A failure is a CellError."""
        try:
            result = self.evaluate(values, findings)
        except InputError as error:
            return as_cell_error(error)
        if isinstance(result, Outcome):
            return _for_sheet(result)
        return result.to_rows() if isinstance(result, Record | Table) else result

    def result_unit(self, values: Sequence[Any]) -> str:
        """The unit of the number that a call, known to be sound, returns."""
        if self.returns in WHOLE:
            return ""
        context = Context(self._units(values))
        if self.returns in ("load", "size", "stress") and self.arguments[0] is GEOMETRY:
            self.arguments[0].read(values[0], context)
        return self.unit_in(context).label

    def unit_in(self, context: Context) -> Unit:
        if self.returns == "size" and context.geometry:
            return size_unit(context.geometry, context.system)
        if self.returns == "stress" and context.geometry:
            return context.geometry.unit_of_s(context.system)
        return context.system["number" if self.returns in WHOLE else self._dimension(context)]

    @property
    def inquires(self) -> bool:
        """Whether it looks into a cell's own formula, which takes the host's help."""
        return self.arguments[0].may_be_a_cell

    def _dimension(self, context: Context) -> str:
        if self.returns == "load" and context.geometry:
            return context.geometry.load
        return "length" if self.returns == "size" else self.returns

    def _units(self, values: Sequence[Any]) -> str:
        if self._units_at is None or self._units_at >= len(values):
            return "SI"
        cell = single("units", values[self._units_at])
        return "SI" if is_skipped(cell) else read_system(checked_text("units", str(cell)))

    def evaluate(self, values: Sequence[Any], findings: list[Finding] | None = None) -> Any:
        """The result. What its readers decided is added to `findings`."""
        return self.run(values, findings)[0]

    def run(
        self, values: Sequence[Any], findings: list[Finding] | None
    ) -> tuple[Any, list[Any], Context]:
        """The result, the arguments as they were read, and the context that they were read in."""
        if len(values) > len(self.arguments):
            raise InputError(f"There are {len(values)} arguments, too many for {self.usage}.")
        context = Context(self._units(values))
        padded = [*values, *[None] * (len(self._read) - len(values))]
        context.given = dict(zip(self._names, values, strict=False))
        tokens = (
            message_units.set(context.units),
            journal.current.set([] if findings is None else findings),
        )
        try:
            with np.errstate(all="ignore"):
                read = [a.read(x, context) for a, x in zip(self._read, padded, strict=False)]
                if self.returns in WHOLE:
                    return self._evaluate_whole(padded, read, context), read, context
                outcome = broadcast(self._body, read.copy(), self.numeric_positions)
                size = self.unit_in(context).size
                if size != 1:
                    outcome = outcome._replace(values=outcome.values / size)
                return outcome, read, context
        except (OverflowError, ZeroDivisionError, np.linalg.LinAlgError):
            raise RangeError(OUT_OF_SCALE) from None
        finally:
            message_units.reset(tokens[0])
            journal.current.reset(tokens[1])

    def _evaluate_whole(self, values: list[Any], read: list[Any], context: Context) -> Any:
        for i in self.numeric_positions:
            if isinstance(read[i], Numbers):
                read[i] = self._read[i].read(single(self._read[i].name, values[i]), context)
        data = [i for i, a in enumerate(self._read) if isinstance(read[i], Column)]
        if len(data) < 2:
            return self._body(*read)
        shared = [i for i in data if self._read[i].may_be_shared and _is_one_cell(values[i])]
        columns, rows = aligned([read[i] for i in data if i not in shared])
        for i in data:
            source = aligned([read[i]])[0][0] if i in shared else columns.pop(0)
            read[i] = np.broadcast_to(source.numbers, rows.shape)
        with naming_rows(rows):
            return self._body(*read)


def _is_one_cell(value: Any) -> bool:
    grid = as_grid("An argument", value)
    return len(grid) == len(grid[0]) == 1


def _for_sheet(outcome: Outcome) -> Cell | Grid:
    if not outcome.shape:
        return to_cell(outcome.values[0])
    cells: list[Any] = outcome.values.clip(-limits.NEVER, limits.NEVER).tolist()
    for positions, error in reversed(outcome.faults):
        value: CellError = as_cell_error(error)
        for position in positions.tolist():
            cells[position] = value
    width = outcome.shape[1] if len(outcome.shape) == 2 else 1
    if len(cells) == 1:
        return cells[0]
    return [cells[first : first + width] for first in range(0, len(cells), width)]


def declare(group: str, returns: str, *arguments: Argument) -> Callable[[Any], Function]:
    """Makes the decorated body a worksheet function, named after it in upper case."""

    def register(body: Callable[..., Any]) -> Function:
        function = Function(body, group, returns, arguments)
        REGISTRY[function.name] = function
        return function

    return register
