"""Uses the values that a book came with, as the engine is not Excel.

A formula that the engine cannot do keeps its stored value, while all that it reads is unchanged.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from ....cells.typed.values import Cell, CellError
from ..file.book import Book, Formula, Report
from ..formulas.precedents import Precedents
from .arrays import area_of
from .calculation import calculate
from .results import Result
from .store import stored_code

_ROUNDS_ONE_BY_ONE = 6  # after which a chain of such formulas is kept all at once
# Adaptive results, such as a chance or a fit, differ by up to 2e-6 from one processor to another.
_SAME = 2e-5  # relative
_GAVE_AN_ERROR = "The engine gives {}, which the program that saved it did not."
_RESTS_ON_A_FAILURE = "It rests on a formula that the engine cannot do. Use a spreadsheet program."
_STALE = "A cell that it reads has changed, so its stored value is not kept."


@dataclass
class Outcome:
    book: Book
    results: list[Result]
    changed: list[Result]  # from a stored value
    doubtful: list[Result]  # those of them that rest on no FCG_ call

    @property
    def is_sound(self) -> bool:
        return not any(result.failure or result.kept for result in self.results)


def recalculated(book: Book, report: Report, keeps_calls: bool = False) -> Outcome:
    """Calculate a book, and keep the stored value of each formula that the engine cannot do.

    Each round keeps more such values, so that the formulas which read them can be calculated. A
    value is given up again if a cell that it reads turns out to have changed.
    """
    precedents = Precedents(book)
    kept: dict[Formula, str] = {}
    stale: set[Formula] = set()
    for round_number in count():
        results = calculate(book, report, kept, keeps_calls)
        moved = [r for r in results if r.formula.stored is None or has_changed(r)]
        lost = {r.formula: _why_lost(r) for r in results if _is_lost(r, precedents)}
        if not (lost or kept):
            break
        exposed = _exposed(precedents, moved, [*lost, *kept])
        if gone := exposed & kept.keys():
            stale |= precedents.resting_on(gone) & kept.keys()
            kept = {formula: why for formula, why in kept.items() if formula not in stale}
            continue
        fresh = {formula: why for formula, why in lost.items() if formula not in stale}
        first = {formula: why for formula, why in fresh.items() if formula not in exposed}
        if not first or round_number >= _ROUNDS_ONE_BY_ONE:
            # They may read only each other, as in a loop that Excel iterates.
            others = [r.formula for r in moved if r.formula not in fresh]
            spoilt = precedents.resting_on(others) if not first else set()
            first = {formula: why for formula, why in fresh.items() if formula not in spoilt}
        if not first:
            break
        kept |= first
    for result in results:
        if result.formula in lost and result.failure and result.failure.reason:
            result.remark = _STALE
            result.is_beyond_engine = True
    _fail_dependents(precedents, results)
    changed = [result for result in results if has_changed(result)]
    return Outcome(book, results, changed, _resting_on_no_call(precedents, results, changed))


def _fail_dependents(precedents: Precedents, results: list[Result]) -> None:
    """Turn into an error each number that rests on a formula which the engine could not do.

    IFERROR and its like would otherwise pass off the engine's failure as a result.
    """
    beyond = [result.formula for result in results if result.is_beyond_engine]
    if not beyond:
        return
    reads = {result.formula: precedents.of(result.formula) for result in results}
    may_hide = [formula for formula, read in reads.items() if read.is_open and read.hides_errors]
    resting = precedents.resting_on([*beyond, *may_hide])
    error = CellError("#NAME?", _RESTS_ON_A_FAILURE)
    for result in results:
        explains = "FCG_WHY(" in result.formula.text.upper()
        if result.formula in resting and not (result.failure or result.kept or explains):
            result.failure, result.cells = error, [[error] * len(row) for row in result.cells]


def _is_lost(result: Result, precedents: Precedents) -> bool:
    """Return whether the engine failed on a formula that has a stored value and no FCG_ call."""
    stored, failure = result.formula.stored, result.failure
    if stored is None or failure is None or precedents.of(result.formula).calls_fcg:
        return False
    return bool(failure.reason) or has_changed(result)


def _why_lost(result: Result) -> str:
    assert result.failure
    return result.failure.reason or _GAVE_AN_ERROR.format(result.failure.code)


def _exposed(precedents: Precedents, moved: list[Result], among: list[Formula]) -> set[Formula]:
    """Return the formulas that read a cell whose value has changed, or may have."""
    formulas = {result.formula for result in moved}.difference(among)
    exposed = precedents.readers(
        (r.formula.sheet, area)
        for r in moved
        for area in {r.formula.area, area_of(r.formula, r.cells)}
    )
    # What OFFSET or a data table reads is unknown, so any sign of a new input counts.
    if any(formula.stored is None or precedents.of(formula).calls_fcg for formula in formulas):
        exposed |= {formula for formula in among if precedents.of(formula).is_open}
    return exposed


def _resting_on_no_call(
    precedents: Precedents, results: Iterable[Result], changed: list[Result]
) -> list[Result]:
    others = [result for result in changed if not precedents.of(result.formula).calls_fcg]
    if not others:
        return []
    calling = (result.formula for result in results if precedents.of(result.formula).calls_fcg)
    resting = precedents.resting_on(calling)
    return [result for result in others if result.formula not in resting]


def has_changed(result: Result) -> bool:
    return first_change(result) is not None


def first_change(result: Result) -> tuple[int, int, Cell, Cell] | None:
    """Return the first cell of a result that changed: its row, column, stored value and fresh value."""
    old, new = result.formula.stored, result.cells
    if old is None or result.kept:
        return None
    new = [new[0][:1]] if result.formula.kind == "plain" else new
    for row in range(max(len(old), len(new))):
        for column in range(max(len(old[0]), len(new[0]))):
            then, now = (
                grid[row][column] if row < len(grid) and column < len(grid[0]) else None
                for grid in (old, new)
            )
            if not _same(then, now):
                return row, column, then, now
    return None


def _same(then: Cell, now: Cell) -> bool:
    if isinstance(then, CellError) and isinstance(now, CellError):
        return then.code in (now.code, stored_code(now))
    if type(then) in (int, float) and type(now) in (int, float):
        return math.isclose(then, now, rel_tol=_SAME)
    return (type(then), then) == (type(now), now) or {then, now} == {None, ""}
