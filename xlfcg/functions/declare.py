"""One declaration gives a function its arguments, its help and its calculation."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..cells.journal import Finding, Journal
from ..cells.results import Record, Table, to_cell
from ..cells.tables.columns import Column, aligned, naming_rows
from ..cells.typed.units import read_system
from ..cells.typed.values import Cell, CellError, Grid, as_cell_error, as_grid, checked_text, single
from ..core import limits
from ..core.errors import InputError, RangeError
from ..core.units import Unit
from . import by_length
from .arguments import GEOMETRY, Argument
from .broadcast import OUT_OF_SCALE, Outcome, broadcast
from .numeric import Context, Numbers, Numeric, Progress, is_skipped
from .views import size_unit

REGISTRY: dict[str, "Function"] = {}

FOR_TEMPLATES = "Templates"  # the group of the functions that only a template calls

# What a function returns, where that is not one number for each element.
WHOLE = ("list", "table", "text", "cells")


class Function:
    """A worksheet function: its arguments, its help and its calculation.

    `returns` is one of WHOLE, or the dimension of a number. "load" is the geometry's force or moment. "size" is a crack's, which is the length c where the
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
        self._depth = next((name for name in self._names if name in by_length.DEPTHS), "")
        self._units_at = next((i for i, a in enumerate(arguments) if a.name == "units"), None)
        # A list or table is built with its units; a number is converted here.
        self._read = [a for a in self.arguments if a.name != "units" or returns in WHOLE]
        assert self._read == list(arguments[: len(self._read)]), "a number's units must come last"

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

    def in_sheet(
        self,
        values: Sequence[Any],
        findings: list[Finding] | None = None,
        progress: Progress | None = None,
    ) -> Cell | Grid:
        """Return the cell or cells that the formula gives. A failure is a CellError."""
        try:
            result = self.run(self.context_of(values, findings, progress))
        except InputError as error:
            return as_cell_error(error)
        if isinstance(result, Outcome):
            return _for_sheet(result)
        return result.to_rows() if isinstance(result, Record | Table) else result

    def result_unit(self, values: Sequence[Any]) -> str:
        """Return the unit of a call's result. The call must already have succeeded."""
        if self.returns in WHOLE:
            return ""
        context = self.context_of(values)
        if self.returns in ("load", "size", "stress") and self.arguments[0] is GEOMETRY:
            context.read["geometry"] = GEOMETRY.read(values[0], context)
        return self.unit_in(context).label

    def unit_in(self, context: Context) -> Unit:
        if (
            self.returns == "size"
            and context.geometry
            and not (context.geometry.held_length and not self._depth)
        ):
            return size_unit(context.geometry, context.system)
        if self.returns == "stress" and context.geometry:
            return context.geometry.unit_of_s(context.system)
        return context.system["number" if self.returns in WHOLE else self._dimension(context)]

    @property
    def is_listed(self) -> bool:
        """Whether it is offered to users. The others are there for the templates that call them."""
        return self.group != FOR_TEMPLATES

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

    def context_of(
        self,
        values: Sequence[Any],
        findings: list[Finding] | None = None,
        progress: Progress | None = None,
        keeps_lives: bool = False,
    ) -> Context:
        """Return a new call's context. What its readers decide will be added to `findings`."""
        if len(values) > len(self.arguments):
            raise InputError(f"There are {len(values)} arguments, too many for {self.usage}.")
        given = dict(zip(self._names, values, strict=False))
        context = Context(Journal(self._units(values), findings), given, progress)
        context.views = [] if keeps_lives else None
        return context

    def run(self, context: Context) -> Any:
        """Read the arguments into the context, and return the result in the call's units."""
        try:
            with np.errstate(all="ignore"):
                for name, _, read, *_ in self._read:
                    context.read[name] = read(context.given.get(name), context)
                    if name == self._depth:
                        self._shape_the_flaw(context)
                if self.returns in WHOLE:
                    return context.result_of(self._evaluate_whole(context), np.zeros(1, int))
                values = list(context.read.values())
                outcome = broadcast(
                    self._body_for(context), values, self.numeric_positions, context
                )
                size = self.unit_in(context).size
                return outcome if size == 1 else outcome._replace(values=outcome.values / size)
        except (OverflowError, ZeroDivisionError, np.linalg.LinAlgError):
            raise RangeError(OUT_OF_SCALE) from None
        except InputError as error:
            error.quoting_in(context.system)
            raise

    def _body_varies(self, context: Context) -> bool:
        depth = context.read.get(self._depth)
        if not (context.geometry and isinstance(depth, float | Numbers)):
            return False
        depths = depth.values if isinstance(depth, Numbers) else depth
        return by_length.depends_on(context.geometry, self._depth, depths)

    def _shape_the_flaw(self, context: Context) -> None:
        geometry, depth = context.geometry, context.read[self._depth]
        if not (geometry and self._body_varies(context)):
            return
        if isinstance(depth, float):
            found = by_length.shaped(geometry, self._depth, depth)
            context.read["geometry"], context.read[self._depth] = found
        elif depth.values.size == 1 and not depth.faults:
            context.read["geometry"], size = by_length.shaped(
                geometry, self._depth, depth.values.item()
            )
            context.read[self._depth] = Numbers(np.full(depth.values.shape, size))

    def _body_for(self, context: Context) -> Callable[..., Any]:
        if not (isinstance(context.read.get(self._depth), Numbers) and self._body_varies(context)):
            return self._body
        return by_length.case_by_case(
            self._body, self._depth, self._names.index(self._depth), self.numeric_positions
        )

    def _evaluate_whole(self, context: Context) -> Any:
        """Call the body once. Each number is one cell, and columns are lined up row by row."""
        read, given = context.read, context.given
        for argument in (self._read[i] for i in self.numeric_positions):
            if isinstance(read[argument.name], Numbers):
                read[argument.name] = argument.read(
                    single(argument.name, given[argument.name]), context
                )
        data = [a for a in self._read if isinstance(read[a.name], Column)]
        if len(data) < 2:
            return self._body(*read.values())
        shared = [a.name for a in data if a.may_be_shared and _is_one_cell(given[a.name])]
        columns, rows = aligned(
            [read[a.name] for a in data if a.name not in shared], context.journal
        )
        for name in (argument.name for argument in data):
            source = (
                aligned([read[name]], context.journal)[0][0] if name in shared else columns.pop(0)
            )
            read[name] = np.broadcast_to(source.numbers, rows.shape)
        with naming_rows(rows):
            return self._body(*read.values())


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
    """Make the decorated function a worksheet function, with its name in upper case."""

    def register(body: Callable[..., Any]) -> Function:
        function = Function(body, group, returns, arguments)
        REGISTRY[function.name] = function
        return function

    return register
