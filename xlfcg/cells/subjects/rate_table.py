"""A material's table of growth rates: in columns, or as a grid with R across the top."""

import re
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError, quoted, require
from ...core.materials.laws.law import RatePoints
from ...core.materials.material import require_ratio
from ...core.measurements.rates import TOO_CLOSE
from ...core.types import Array
from ..journal import Journal
from ..tables.columns import Column, conversion, naming_rows, read_raw
from ..tables.headers import header_unit, read_heading
from ..tables.leftovers import check_leftovers
from ..tables.raw_column import RawColumn, holds_a_value, is_label
from ..tables.roles import by_header, read_roles
from ..tables.specs import DK, RATE, RATIO, VALIDITY
from ..tables.splitting import SplitTable, split_lines
from ..tables.vocabulary import HARMLESS
from ..typed.numbers import read_quantity, refuse_mixed_marks
from ..typed.text import name_key
from ..typed.values import Cell, Grid, from_row, is_empty, transposed, without_empty

_RATIO_LABEL = re.compile(r"(?i)(?:.*[\s,(\[])?R\s*[=:]?\s*([-−+.\d][\d.,]*)\s*[)\]]?")
# What a test machine records beside the rates.
OF_THE_TEST = HARMLESS | set(
    "crack length_c alpha F F_P K cycles count force stress load gradient".split()
)
_VALID_MARKS = ("valid", "yes", "y", "ok", "true", "1", "10")  # as name_key spells them
_Points = tuple[Column, Column, Array | None, Array]  # ΔK, the rate, R, and the rows of the range


class RateBlock(NamedTuple):
    name: str  # of the argument
    above: Grid  # the rows of other constants
    lines: Grid  # from its header on
    table: SplitTable | None  # None for a grid


def find_table(name: str, grid: Grid, journal: Journal) -> RateBlock | None:
    """Return the rate table within a block, if one of its rows or columns is such a table's header."""
    for lines in (grid, transposed(grid)):
        for position, line in enumerate(lines[:100]):
            headings = [read_heading([cell]) for cell in line[:100] if is_label(cell)]
            named = [heading.meanings[0].quantity for heading in headings if heading.meanings]
            if "rate" not in named or _is_remark(line):
                continue
            rest = without_empty(lines[position:])
            is_grid = named[0] == "rate" and _ratios_at(rest) is not None
            # A labelled block has one line of values under its header, and a table has more.
            has_rows = sum(sum(map(holds_a_value, row)) > 1 for row in rest[1:8]) > 1
            if is_grid or ("K" in named and has_rows):
                remarks = [" ".join(filter(is_label, x)) for x in lines[:position] if _is_remark(x)]
                check_leftovers(name, remarks, journal)
                in_place = transposed(from_row(lines, position))
                table = None if is_grid else split_lines(name, without_empty(in_place))
                return RateBlock(name, list(filterfalse(_is_remark, lines[:position])), rest, table)
    return None


def _is_remark(line: list[Cell]) -> bool:
    first = next((cell for cell in line if not is_empty(cell)), "")
    return isinstance(first, str) and first.startswith("#") and first != "#"


def refuse_unheaded(grid: Grid) -> None:
    """Refuse a block that is mostly numbers, since it must be a rate table with no header."""
    rows = list(filterfalse(_is_remark, grid))
    if sum(not any(map(is_label, row)) for row in rows) > max(2, len(rows) / 2):
        titles = [quoted(cell) for cell in rows[0] if is_label(cell)][:3]
        headed = f", headed {', '.join(titles)}," if titles else ""
        raise InputError(
            f'material is a table{headed} with no columns dK and da/dN. Head them "dK" and "da/dN, '
            'm/cycle"; or, for a grid with R across the top, put the second in its corner.'
        )


def _ratio(cell: Cell) -> Cell:
    """Return the R in a cell of a grid's header, as a number or its text, or else None."""
    if not is_label(cell):
        return None if is_empty(cell) else cell
    found = _RATIO_LABEL.fullmatch(cell.strip())
    return found and found[1]


def _ratios_at(lines: Grid) -> int | None:
    """Return the row that holds a grid's ratios.

    That is the row of its corner label, or else the first row of numbers if it is one cell shorter
    than the rest.
    """
    for position, line in enumerate(lines[:-2][:20]):
        cells = [cell for cell in line if not is_empty(cell)]
        ratios = [cell for cell in cells if _ratio(cell) is not None]
        if ratios and not _is_remark(line):
            widest = max(sum(not is_empty(cell) for cell in row) for row in lines[position + 1 :])
            is_short = len(ratios) == widest - 1 and len(cells) - len(ratios) <= 1
            # Under a header of columns, a short first row is only a row with a gap.
            under_columns = position > 0 and sum(map(is_label, lines[0])) >= widest
            # Where R runs down the side, the rates run across the top.
            are_rates = any(type(cell) is float and 0 < cell < 1e-3 for cell in ratios)
            return position if is_short and not (under_columns or are_rates) else None
    return None


def read_points(found: RateBlock, k_unit: float | None, journal: Journal) -> RatePoints:
    """Read a rate table's points. `k_unit` is the unit of a grid's ΔK, if a row above gives it."""
    name, _, lines, table = found
    read = _from_columns(table, journal) if table else _from_grid(name, lines, journal)
    dk, rate, ratios, rows = read
    if rate.unit is None:
        raise InputError(
            f'{name}: da/dN needs its unit, as a bare one may be out by 1000. Head it "da/dN, '
            'm/cycle", or mm/cycle or in/cycle.'
        )
    if k_unit and (dk.unit or table):
        raise InputError("material: here the unit of ΔK goes in its header. Remove dK_unit.")
    is_mixed = not (k_unit or dk.unit) and rate.unit.is_us != (journal.units == "US")
    if is_mixed and (rate.unit.is_us or not table):
        cure = "Put its unit in its header" if table else "Add a row dK_unit above it"
        raise InputError(
            f"{name}: the table's rates are in {rate.unit.label}, so its ΔK could be in MPa√m or "
            f"ksi√in. {cure}."
        )
    points = RatePoints(dk.numbers * (k_unit or dk.size), rate.in_core_units, ratios)
    with naming_rows(rows):
        is_positive = np.minimum(points.dk, points.rate) > 0
        require(is_positive, lambda i: "each dK needs a da/dN, and both must be over 0.")
        require_ratio(np.zeros(1) if ratios is None else ratios)
    points.require_possible(name)
    return points


def faults_in(table: SplitTable) -> tuple[list[RawColumn], dict[int, str]]:
    """Return a table's columns of validity, and the mark at each position that is not valid."""
    columns = [column for column in table.columns if VALIDITY.match(column.heading)]
    marks = ((i, str(x)) for c in columns for i, x in enumerate(c.body) if not is_empty(x))
    return columns, {i: mark for i, mark in marks if name_key(mark) not in _VALID_MARKS}


def _from_columns(table: SplitTable, journal: Journal) -> _Points:
    name, roles = table.name, by_header(table, (DK, RATE, RATIO))
    for role in (role for role in (DK, RATE) if role not in roles):
        for column in table.columns:
            if any(x.quantity in role.quantities - {""} for x in column.heading.meanings):
                conversion(f"{name}'s {role.symbol}", column.heading._replace(firm=True), role)
        raise InputError(f"{name}: no column of numbers is headed {role.symbol}. Check the range.")
    marks, faults = faults_in(table)
    read, rows = read_roles(table, roles, journal, OF_THE_TEST, marks)
    if row := next(
        (row for row in rows.tolist() if faults.get(row - 1, TOO_CLOSE) != TOO_CLOSE), None
    ):
        raise InputError(
            f"{name}: row {row} is marked {quoted(faults[row - 1])}. Remove that "
            "row, or leave out the column of marks to use it."
        )
    ratios = read[RATIO].in_core_units if RATIO in read else None
    if ratios is not None and np.unique(ratios, return_counts=True)[1].min() == 1:
        ratios = ratios.round(2)  # a machine records the R that it reached
    return read[DK], read[RATE], ratios, rows


def _from_grid(name: str, lines: Grid, journal: Journal) -> _Points:
    """Read a grid of ΔK that has a rate on each row and a stress ratio over each column."""
    top = _ratios_at(lines) or 0
    header = [x for line in filterfalse(_is_remark, lines[: top + 1]) for x in line if is_label(x)]
    of_k = [c for c in header if any(m.quantity == "K" for m in read_heading([c]).meanings)]
    of_k = [re.sub(r"(?i)[\s,(\[]*(at\s+)?\bR\s*=.*", "", cell) for cell in of_k]
    of_rate = [x for x in header if _ratio(x) is None and x not in of_k and name_key(x) != "r"]
    of_rate = [re.sub(r"\s*\\.*", "", cell) for cell in of_rate]
    typed = [_ratio(cell) for cell in lines[top] if _ratio(cell) is not None]
    body = [[None] * len(lines[0])] * (top + 1) + lines[top + 1 :]
    first, *curves = without_empty(transposed(body))
    if len(curves) != len(typed):
        raise InputError(
            f"{name}: the grid has {len(typed)} ratios over {len(curves)} columns of ΔK. Give "
            "each column its R."
        )
    refuse_mixed_marks(name, (cell for line in lines[top:] for cell in line))
    ratios, units = zip(*(read_quantity(f"{name}: a grid's R", x) for x in typed), strict=True)
    if any(units) or max(ratios) >= 1:
        raise InputError(f"{name}: across the top of a grid, each R must be a number under 1.")
    rate = read_raw(f"{name}'s da/dN", RawColumn(of_rate, first), RATE, journal)
    header_unit(f"{name}'s ΔK", of_k, DK.dimensions)
    columns = [read_raw(f"{name}'s ΔK", RawColumn(of_k[:1], x), DK, journal) for x in curves]
    if len({column.unit for column in columns}) > 1:
        raise InputError(f"{name}: the grid's columns of ΔK are in different units. Use one.")
    ranges = np.array([column.numbers for column in columns])
    curve, row = np.nonzero(~np.isnan(ranges))  # a curve may be shorter than the column of rates
    dk = columns[0]._replace(numbers=ranges[curve, row])
    return dk, rate._replace(numbers=rate.numbers[row]), np.array(ratios)[curve], row + 1
