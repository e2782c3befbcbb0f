"""Calculates every formula of a book afresh, with a reason for each error."""

import math
from collections.abc import Hashable, Iterator, Mapping
from functools import partial
from itertools import groupby
from typing import Any

import formualizer

from ....cells.journal import Finding, doubts_in
from ....cells.typed.values import Cell, CellError, Grid
from ....functions import REGISTRY, Function
from ....functions.declare import WHOLE
from ....functions.help import deserves_doubt, names_a_function
from ...answer import answer
from ...files import HostError
from ..file.addresses import Area, quoted_sheet
from ..file.book import Book, Formula, Report
from ..formulas.built_ins import GIVING_CELLS, cell_by_cell, text_can_do
from ..formulas.corrections import corrected
from ..formulas.precedents import Place
from ..formulas.references import find_name
from ..formulas.rewrite import (
    EACH,
    FORMAT,
    NAMED,
    ONE,
    OWN,
    PLACE,
    SIZE,
    UNCHECKED,
    VALUES,
    WHY,
    CannotCalculate,
    Rewriter,
)
from . import batches, inquiries
from .arrays import PICK, Arrays, Known, area_of, fitted
from .results import Result, Site, cause_among
from .values import IN_A_LOOP, from_engine, to_engine
from .why import Explanations

_MOST_ROUNDS = 8  # of calculation, where arrays feed each other, or FCG_WHY explains a cell
_LONGEST_TEXT = 32_767  # that a cell of Excel holds
_WORTH_GATHERING = 500  # calls

Inquiry = tuple[str, Place]  # a function such as FCG_WHY, and the cells that it is asked about


def calculate(
    book: Book, report: Report, kept: Mapping[Formula, str] = {}, keeps_calls: bool = False
) -> list[Result]:
    """Return a result for each formula, in order.

    A formula in `kept` keeps its stored value, for the reason given there. With `keeps_calls`, each
    result holds its calls, for FCG_DOUBTS and FCG_EXPLAIN.
    """
    known, finds_cells = Known({}, {}), False
    explained: dict[Inquiry, Cell | Grid] = {}
    for _ in range(_MOST_ROUNDS):
        calculation = _Calculation(book, report, known, kept, explained, keeps_calls)
        try:
            results = calculation.run()
        except formualizer.ExcelEvaluationError as error:
            raise HostError(
                f"the formula engine stopped: {error}. Use a spreadsheet program."
            ) from None
        finally:
            calculation.close()
        explanations = Explanations(book, results)
        found = {
            (name, (sheet, area)): explanations.of((sheet, Area.of_cell(*area[:2])))
            if name == "FCG_WHY"
            else inquiries.answer(name, book, results, (sheet, area))
            for name, (sheet, area) in calculation.asked_about
        }
        finds_cells |= calculation.finds_cells
        arrays = calculation.arrays.known_from(results, finds_cells)
        if (arrays, found) == (known, explained) or (len(results) == 1 and not found):
            return results
        known, explained = arrays, found
    raise HostError(
        "its arrays do not settle: one refers to itself or to random numbers, or too many take "
        "their sizes from each other. Use a spreadsheet program."
    )


def _first_error(value: Cell | Grid) -> CellError | None:
    if type(value) is not list:
        return value if type(value) is CellError else None
    return next((cell for row in value for cell in row if type(cell) is CellError), None)


def _runs(constants: dict[tuple[int, int], Cell]) -> Iterator[tuple[int, int, Grid]]:
    """Yield the unbroken stretches of each column, which the engine takes far faster than single cells."""
    places = sorted((column, row) for row, column in constants)
    for _, run in groupby(enumerate(places), lambda item: (item[1][0], item[1][1] - item[0])):
        stretch = [place for _, place in run]
        column, top = stretch[0]
        yield top, column, [[constants[row, column]] for _, row in stretch]


def _as_shown(cell: Any) -> Any:
    if type(cell) is float and not math.isfinite(cell):
        return to_engine(CellError("#NUM!"))
    if type(cell) is str and len(cell) > _LONGEST_TEXT:
        return to_engine(CellError("#VALUE!"))
    return 0.0 if cell is None else cell


def _size(axis: float, value: Any) -> Any:
    """Calculate ROWS or COLUMNS.

    The engine's own versions take an error for a table of one cell.
    """
    if type(value) is list:
        return float(len(value[0] if axis else value))
    return value if type(value) is dict else 1.0


class _Calculation:
    def __init__(
        self,
        book: Book,
        report: Report,
        known: Known,
        kept: Mapping[Formula, str],
        explained: Mapping[Inquiry, Cell | Grid],
        keeps_calls: bool,
    ) -> None:
        self._book, self._report, self._entered = book, report, known.large
        self._kept, self._explained = kept, explained
        self._keeps_calls = keeps_calls
        self._asks_about: dict[int, Inquiry] = {}
        self.asked_about: set[Inquiry] = set()
        self.arrays = Arrays(book, known)
        self.finds_cells = False  # whether any formula reads cells that its text does not show
        areas = self.arrays.areas | {formula: formula.area for formula in kept}
        self._spills = {(f.sheet.name.lower(), *f.area[:2]): area for f, area in areas.items()}
        self._sites: list[Site] = []
        self._entries: list[tuple[str, int, int, str]] = []
        self._gathered: dict[Hashable, batches.Call] | None = None  # during the trial run
        self._known: dict[Hashable, float] = {}
        self._calls = 0
        self._interrupted = False
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # the functions hold Python's lock anyway
        settings.date_system = "1904" if book.dates_from_1904 else "1900"
        self._engine = formualizer.Workbook(
            config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        )
        self._engine.set_temporal_egress("serial")
        for name, function in REGISTRY.items():
            self._engine.register_function(name, partial(self._call, function))
        helpers = {
            PLACE: self._place,
            PICK: self._pick,
            NAMED: self._named,
            ONE: self._one,
            EACH: cell_by_cell,
            SIZE: _size,
            OWN: corrected,
            FORMAT: self._format,
            WHY: self._why,
            UNCHECKED: self._unchecked,
            VALUES: lambda cells: cells,
        }
        for name, helper in helpers.items():
            self._engine.register_function(name, helper)

    def run(self) -> list[Result]:
        """Load the book into the engine, calculate it, and return the result of each formula."""
        for sheet in self._book.sheets:
            self._engine.add_sheet(sheet.name)
            for top, column, cells in _runs(sheet.constants):
                self._engine.set_values_batch(sheet.name, top, column, to_engine(cells))
        for formula, cells in self._entered.items():
            self._engine.set_values_batch(formula.sheet.name, *formula.area[:2], to_engine(cells))
        for formula in self._kept:
            cells = to_engine(formula.stored)
            self._engine.set_values_batch(formula.sheet.name, *formula.area[:2], cells)
        results = [self._enter(f) for sheet in self._book.sheets for f in sheet.formulas]
        self._keeps_calls |= any(name != "FCG_WHY" for name, _ in self._asks_about.values())
        # A trial run costs as much as the book's other formulas do.
        if len(self._sites) >= max(_WORTH_GATHERING, len(self._entries) / 4):
            self._gather()
        self._evaluate()
        for result in results:
            if result.kept:
                continue
            if result.failure is None:
                cause = cause_among(result.sites)
                self._collect(result, cause.error if cause else None)
            elif result.formula.kind != "spill":
                area = result.formula.area
                result.cells = [[result.failure] * area.width] * area.height
        return results

    def close(self) -> None:
        """Free the engine. It holds this object's methods where Python's collector cannot see them."""
        del self._engine

    def _evaluate(self) -> None:
        for entry in self._entries:
            self._engine.set_formula(*entry)
        try:
            self._engine.evaluate_all()
        finally:
            if self._interrupted:
                raise KeyboardInterrupt

    def _gather(self) -> None:
        """Run the book once only to list its calls, and then calculate those together."""
        self._gathered = {}
        self._evaluate()
        calls, self._gathered = self._gathered, None
        for key, value in batches.answers(calls):
            self._known[key] = value
            self._count_call()

    def _count_call(self) -> None:
        self._calls += 1
        self._report("calls", self._calls, len(self._sites))

    def _enter(self, formula: Formula) -> Result:
        """Rewrite a formula for the engine and queue it. One that cannot be calculated gets its error."""
        if formula in self._kept:
            return Result(formula, formula.stored or [], kept=self._kept[formula])
        result = Result(formula)

        def new_site() -> int:
            result.sites.append(Site(result))
            self._sites.append(result.sites[-1])
            return len(self._sites) - 1

        sheet, area = formula.sheet.name, formula.area
        try:
            rewriter = Rewriter(self._book, formula, new_site, self._spills)
            text = rewriter.rewritten()
            self._entries.append((sheet, area.top, area.left, text))
            for picking in self.arrays.picking(formula, len(self._sites) - 1):
                self._entries.append((sheet, *picking))
            capitals = text.upper()
            self.finds_cells |= any(f"{name}(" in capitals for name in GIVING_CELLS)
            self._asks_about |= rewriter.asks_about
            result.unchecked = list(dict.fromkeys(rewriter.unchecked))
            if rewriter.is_one_call:
                result.sites[0].gives_unit = True
        except CannotCalculate as refusal:
            result.failure, result.is_beyond_engine = refusal.error, True
            height, width = (1, 1) if formula.kind == "spill" else (area.height, area.width)
            result.cells = [[refusal.error] * width] * height
            self._engine.set_values_batch(sheet, area.top, area.left, to_engine(result.cells))
        return result

    def _call(self, function: Function, number: float, *arguments: Any) -> Any:
        """Answer the engine's call of one of our functions. `number` says which call site it is.

        In the trial run the arguments are only gathered, so that like calls can be answered as one
        range.
        """
        site, values = self._sites[int(number)], [from_engine(value) for value in arguments]
        key = (
            batches.key_of(function, values) if self._known or self._gathered is not None else None
        )
        if self._gathered is not None:
            if key and function.returns not in WHOLE and CellError not in map(type, values):
                self._gathered[key] = (function, values)
            return to_engine(CellError("#N/A"))
        try:
            value: Any = self._known.get(key)
            if value is None:
                findings: list[Finding] = []
                value = answer(
                    function.name, values, findings, partial(self._report, "cells of a range")
                )
                site.doubts = doubts_in(findings) if findings else ()
                self._count_call()
            if site.gives_unit and type(value) is not CellError:
                site.result.unit = function.result_unit(values)
        except KeyboardInterrupt:  # the engine would swallow it, and carry on
            self._interrupted = True
            self._engine.cancel()
            raise
        site.error = _first_error(value)
        if site.error:
            site.error = CellError(site.error.code, f"{function.name}: {site.error.reason}")
        is_notable = self._keeps_calls or site.error or deserves_doubt(function, value)
        site.call = (function, values, value) if is_notable else None
        return to_engine(value)

    def _why(self, number: float, value: Any) -> Any:
        """Answer FCG_WHY, FCG_DOUBTS or FCG_EXPLAIN of a cell, from the previous round of calculation."""
        name, (sheet, area) = inquiry = self._asks_about[int(number)]
        is_typed = area[:2] in sheet.constants
        is_a_slip = (
            name == "FCG_WHY" and is_typed and isinstance(value, str)
        )  # of a function's name
        if names_a_function(value, is_typed) or is_a_slip:
            return self._call(REGISTRY[name], number, value)
        self.asked_about.add(inquiry)
        return to_engine(self._explained.get(inquiry, "OK" if name == "FCG_WHY" else ""))

    def _place(self, number: float, value: Any) -> Any:
        """Record a formula's result, and return the part of it that the engine is to hold."""
        result = self._sites[int(number)].result
        formula = result.formula
        is_array = type(value) is list or formula.kind == "fixed"
        grid = value if type(value) is list else [[value]]
        rows = from_engine([list(map(_as_shown, row)) for row in grid])
        if formula.kind == "fixed":
            result.size = (
                formula.area.height if len(rows) == 1 else len(rows),
                formula.area.width if len(rows[0]) == 1 else len(rows[0]),
            )
            rows = fitted(rows, formula.area)
        placed = self.arrays.place(formula, rows)
        return to_engine(placed) if is_array or value is None else value

    def _pick(self, number: float, first: Any, row: float, column: float) -> Any:
        cell = self.arrays.pick(self._sites[int(number)].result.formula, int(row), int(column))
        return first if cell is None else to_engine(cell)

    def _one(self, number: float, function: str, value: Any) -> Any:
        if type(value) is not list or self._gathered is not None:
            return value
        if len(value) * len(value[0]) == 1:
            return value[0][0]
        return self._refuse(number, f"{function} takes one value there")

    def _format(self, number: float, value: Any) -> Any:
        if text_can_do(value) or self._gathered is not None:
            return value
        return self._refuse(number, "TEXT lacks that format")

    def _unchecked(self, number: float, function: str, value: Any) -> Any:
        """Pass on the value of a function that is not vouched for, unless it is an error.

        The engine gives the same errors for what it lacks, such as a unit of CONVERT, as for bad input.
        """
        error = _first_error(from_engine(value))
        if error is None or self._gathered is not None:
            return value
        return self._refuse(number, f"{function} gives {error.code} here", error.code)

    def _refuse(self, number: float, lack: str, code: str = "#NAME?") -> Any:
        """Fail the whole formula, so that IFERROR cannot hide a feature that the engine lacks."""
        result = self._sites[int(number)].result
        result.failure = CellError(code, f"The engine's {lack}. Use a spreadsheet program.")
        result.is_beyond_engine = True
        result.cells = [[result.failure]]
        return to_engine(result.failure)

    def _named(self, number: float, text: Any) -> Any:
        """Replace a defined name with its formula for INDIRECT, as the engine is given no names."""
        if not isinstance(text, str):
            return text
        sheet_name, _, name = text.rpartition("!")
        formula = self._sites[int(number)].result.formula
        return find_name(self._book, formula, sheet_name, name) or text

    def _collect(self, result: Result, cause: CellError | None) -> None:
        """Read a formula's cells back from the engine, with the reason for any error among them."""
        formula = result.formula
        held = self._spilled(formula)
        # The engine may find a loop only after an array has been placed.
        result.cells = held if held[0][0] is IN_A_LOOP else self.arrays.cells_of(formula) or held
        area = area_of(formula, result.cells)
        height, width = result.size or (area.height, area.width)
        # The #N/A that pads a fixed range is no failure.
        error = _first_error([row[:width] for row in result.cells[:height]])
        if error and cause and not error.reason:
            if area.size == 1:
                result.cells = [[cause]]  # the engine's VLOOKUP turns any error into #REF!
            error = cause
        result.failure = error
        if formula.kind == "fixed" and area != formula.area:
            result.cells = [[result.cells[0][0]] * formula.area.width] * formula.area.height
        elif height > area.height or width > area.width:
            result.remark = (
                f"Its result has {height} rows and {width} columns, so some are cut off."
            )
        elif formula.kind == "plain" and area != formula.area:
            result.remark = (
                "It is saved with no array flag, so Excel and the stored value show only its "
                "first cell. Enter it again in Excel, or as an array formula."
            )

    def _spilled(self, formula: Formula) -> Grid:
        name, (top, left) = formula.sheet.name, formula.area[:2]
        report = self._engine.inspect_cell(f"{quoted_sheet(name)}!{Area.of_cell(top, left)}")
        spill = report.cell.spill
        extent = spill and spill.extent and Area.parse(str(spill.extent).rpartition("!")[2])
        if extent:
            cells = self._engine.sheet(name).get_values(formualizer.RangeAddress(name, *extent))
        else:
            cells = [[self._engine.get_value(name, top, left)]]
        return from_engine([list(map(_as_shown, row)) for row in cells])
