"""Where an array formula's result goes.

The engine has no fixed ranges, and spills 10,000 cells at most. A larger result is kept here, and
the book is calculated again with it entered as constants.
"""

from ....cells.typed.values import CellError, Grid
from ..file.addresses import LAST_COLUMN, LAST_ROW, Area
from ..file.book import Book, Formula
from ..formulas.precedents import reads_of

MOST_SPILLED = 10_000
_WORTH_GOING_FIRST = 100  # cells


def goes_first(book: Book, formula: Formula) -> bool:
    """Whether it is a large array that reads only typed cells.

    For each cell of an array, the engine walks all that rests on it. So such an array is
    calculated before the other formulas are entered.
    """
    if formula.kind != "fixed" or formula.area.height * formula.area.width < _WORTH_GOING_FIRST:
        return False
    reads = reads_of(book, formula)
    if reads.is_open or reads.calls_fcg:
        return False
    return not any(
        other.kind == "spill" or other.area.overlaps(area)
        for sheet, area in reads.places
        for other in sheet.formulas
    )


def fitted(rows: Grid, area: Area) -> Grid:
    """A result in a fixed range: cut, or repeated if it is one row or column, or padded."""
    down, across, absent = area.height, area.width, CellError("#N/A")
    rows = [(row * across if len(row) == 1 else row + [absent] * across)[:across] for row in rows]
    return (rows * down if len(rows) == 1 else rows + [[absent] * across] * down)[:down]


def area_of(formula: Formula, rows: Grid) -> Area:
    top, left = formula.area[:2]
    return Area(top, left, top + len(rows) - 1, left + len(rows[0]) - 1)


def is_barred(formula: Formula, rows: Grid) -> bool:
    """Whether a spill meets merged cells, a table or a fixed array. The engine knows none."""
    area = area_of(formula, rows)
    if formula.kind != "spill" or area.height * area.width == 1:
        return False
    fixed = (other.area for other in formula.sheet.formulas if other.kind in ("fixed", "what-if"))
    return any(map(area.overlaps, (*formula.sheet.bars_spills, *fixed)))


def is_blocked(formula: Formula, rows: Grid) -> bool:
    top, left, bottom, right = area_of(formula, rows)
    others = (other.area[:2] for other in formula.sheet.formulas if other is not formula)
    taken = (*formula.sheet.constants, *others)
    off_the_sheet = bottom > LAST_ROW or right > LAST_COLUMN
    return off_the_sheet or any(top <= row <= bottom and left <= col <= right for row, col in taken)
