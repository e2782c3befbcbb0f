"""The rows of a table that are no data: totals, notes, and headers repeated at a page break."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...core.errors import quoted
from ...core.types import Array
from ..journal import Finding, Standing
from ..typed.text import name_key, plain
from ..typed.values import Cell, is_empty
from .headed import Headed, is_label
from .headers import is_unit, read_heading
from .quantities import COUNT
from .remarks import SCALE_IS_NOT_APPLIED, doubt_of_marks, speaks_of_scale

_TOTAL = re.compile(
    r"(?i)\W*(grand |sub[- ]?|zwischen)?(tota(l|ls|le|ux|al)|sums?|summe|somme|suma|σ|overall|"
    r"(ins)?gesamt\w*)(\W.{0,30})?"
)
_PAGE = re.compile(r"(?i)\W*(page|seite|sheet|blatt|continued|cont'?d|fortsetzung|suite|end|eof)\b")
_STATISTICS: dict[str, Callable[..., Array]] = {"max": np.max, "min": np.min, "mean": np.mean}
_MOST_ASIDES = 2000  # past which the text is no aside, and the column is refused
_MOST_SEARCHED = 200  # different remarks in a column, for a unit
_LAST_ROWS = 8  # that are looked at even if they have no label


@dataclass
class Row:
    """The evidence on one row that might be no data."""

    texts: list[str]
    numbers: Array  # of the columns that hold numbers, with NaN for none
    columns: list[Headed]
    above: list[Array]  # the data so far; and that since the last subtotal
    is_last: bool  # whether no full row follows
    is_full: bool
    follows_a_gap: bool

    @property
    def has_numbers(self) -> bool:
        return not np.isnan(self.numbers).all()

    @property
    def is_alone(self) -> bool:
        return len(self.columns) == 1

    @cached_property
    def says_total(self) -> bool:
        return any(_TOTAL.fullmatch(plain(text)) for text in self.texts)

    def _equals(self, statistic: Callable[..., Array], rows: Array) -> Array:
        """For each column. A printed figure is rounded."""
        if not len(rows):
            return np.zeros(self.numbers.size, bool)
        tolerance = 2e-3 if self.says_total or statistic is not np.sum else 1e-9
        return np.isclose(statistic(np.nan_to_num(rows), axis=0), self.numbers, tolerance, 0)

    @cached_property
    def sums(self) -> list[Headed]:
        """The columns in which it is the sum above. The 3 of 0, 1, 2, 3 is none."""
        equal = np.any([self._equals(np.sum, rows) for rows in self.above], axis=0)
        terms = (np.nan_to_num(self.above[0]) != 0).sum(axis=0)
        return [
            column
            for column, is_sum, count in zip(self.columns, equal, terms, strict=True)
            if is_sum and (self.says_total or (count > 1 and not column.runs_evenly(3)))
        ]

    @property
    def is_a_statistic(self) -> bool:
        """Whether it is labelled as the max, min or mean of the rows above, and is that."""
        marks = {m for text in self.texts for x in read_heading([text]).meanings for m in x.marks}
        return any(
            mark in marks and (self._equals(of, self.above[0]) | np.isnan(self.numbers)).all()
            for mark, of in _STATISTICS.items()
        )

    @property
    def could_be_a_total(self) -> bool:
        enough = len(self.above[0]) > (7 if self.is_alone else 2)
        is_telling = self.is_alone or any(COUNT.match(column.heading) for column in self.sums)
        return len(self.sums) > 1 or bool(self.sums and enough and is_telling)


_KEPT, _OUT = True, False
_SILENT, _DOUBT = Standing.HARMLESS, Standing.DOUBTFUL
# The first rule that holds decides: whether the row is kept, how that stands, and why.
# A row that meets none is data, and text among its numbers is then refused.
RULES: tuple[tuple[Callable[[Row], object], bool, Standing, str], ...] = (
    (lambda r: not r.is_full and any(map(_PAGE.match, r.texts)), _OUT, _SILENT, "ends a page."),
    (
        lambda r: not r.has_numbers and r.is_last and (r.follows_a_gap or not r.is_alone),
        _OUT,
        _SILENT,
        "is a note under the table.",
    ),
    (
        lambda r: not r.has_numbers and (r.is_last or (len(r.texts) == 1 and not r.is_alone)),
        _OUT,
        _DOUBT,
        "is text, and is left out. If it stands for data, put the numbers in; if not, remove it.",
    ),
    (lambda r: r.says_total and r.sums, _OUT, _SILENT, "is the total of the rows above."),
    (
        lambda r: r.is_last and r.has_numbers and r.is_a_statistic,
        _OUT,
        _SILENT,
        "sums up the rest.",
    ),
    (
        lambda r: r.is_last and r.sums and not r.is_full,
        _OUT,
        _SILENT,
        "is the total of the rows above.",
    ),
    (
        lambda r: r.is_last and len(r.sums) > 1 and len(r.above[0]) > 2,
        _OUT,
        _SILENT,
        "is the total of the rows above.",
    ),
    (
        lambda r: r.is_last and r.says_total,
        _OUT,
        _DOUBT,
        "is left out as a total, but is not the sum of the rows above. Check that the range has all.",
    ),
    (
        lambda r: r.is_last and not r.is_full and r.texts and r.follows_a_gap,
        _OUT,
        _DOUBT,
        "has a number that was not read. If it bears on the table, apply it; then remove it.",
    ),
    (
        lambda r: r.says_total or (r.is_last and r.could_be_a_total),
        _KEPT,
        _DOUBT,
        "is used as data, but may be a total. If it is, leave it out of the range.",
    ),
)


def without_asides(columns: list[Headed], preamble: tuple[Finding, ...] = ()) -> list[Headed]:
    """The columns with those rows emptied. Each carries the table's remarks and findings."""
    numeric = [column for column in columns if column.holds_numbers]
    findings, emptied = list(preamble), []
    # The last cell of a header is its own; anything higher may speak of the whole table.
    remarks = [text for column in columns for text in _titles(column, len(columns))]
    remarks += [cell for c in columns if not c.holds_numbers for cell in _units_beside(c)]
    if numeric:
        for position, texts, finding, is_kept in _judged(columns, numeric):
            findings.append(finding)
            if not is_kept:
                emptied.append(position)
                remarks += texts
    remarks = list(dict.fromkeys(remarks))
    around = [*remarks, *(cell for column in numeric for cell in column.header[:-1])]
    lone_notes: list[str] = []
    for column in (column for column in columns if numeric and not column.holds_numbers):
        cells = (cell for cell in _emptied(column.body, emptied) if type(cell) is str and cell)
        different = list(dict.fromkeys(cells))[:_MOST_ASIDES]
        findings += filter(None, [doubt_of_marks(column.title, different)])
        around += [*column.header, *different[:_MOST_SEARCHED]]
        lone_notes += [] if different else column.header
    findings += [
        Finding("", f"the text {quoted(text)}", _DOUBT, SCALE_IS_NOT_APPLIED)
        for text in dict.fromkeys(remarks + lone_notes)
        if speaks_of_scale(text) and not is_unit(text)
    ]
    return [
        replace(c, body=_emptied(c.body, emptied), remarks=remarks, around=around, asides=findings)
        for c in columns
    ]


def _titles(column: Headed, among: int) -> list[str]:
    if not column.holds_numbers:
        return column.header[:-1] if among > 1 else []
    named = column.heading.text
    is_named_lower = among > 1 and named == read_heading(column.header[-1:]).text
    own = [
        cell
        for cell in column.header[-2:]
        if is_unit(cell) or (not is_named_lower and (cell[:4] in named or named in cell))
    ]
    return [cell for cell in column.header[:-1] if cell not in own]


def _units_beside(column: Headed) -> list[str]:
    cells = dict.fromkeys(cell for cell in column.body[:200] if type(cell) is str)
    return [cell for cell in cells if len(cell) > 1 and is_unit(cell)]


def _emptied(body: list[Cell] | Array, positions: list[int]) -> list[Cell] | Array:
    if not positions:
        return body
    body = body.copy()
    for position in positions:
        body[position] = np.nan if isinstance(body, np.ndarray) else None
    return body


def _suspects(columns: list[Headed], numeric: list[Headed]) -> list[int]:
    """The positions of the rows worth judging: few, even in a history of a million."""
    found: set[int] = set()
    for column in columns:
        if isinstance(column.body, list) and str in set(map(type, column.body)):
            texts = {cell for cell in column.body if type(cell) is str}
            if column.holds_numbers:
                texts = set(filter(is_label, texts))
            else:
                texts = {text for text in texts if _TOTAL.fullmatch(plain(text[:80]))} | {
                    cell
                    for cell, beside in zip(column.body, numeric[0].body, strict=True)
                    if type(cell) is str and cell and is_empty(beside) and not is_empty(cell)
                }
            found.update(
                i for i, cell in enumerate(column.body) if type(cell) is str and cell in texts
            )
    if len(found) > _MOST_ASIDES:
        return []
    filled = np.flatnonzero(np.any([~np.isnan(column.rough) for column in numeric], axis=0))
    is_whole = numeric[0].rough.size == len(numeric[0].body) or (
        filled.size and filled[-1] < numeric[0].rough.size - 100
    )
    return sorted(found.union(filled[-_LAST_ROWS:].tolist() if is_whole else ()))


def _judged(
    columns: list[Headed], numeric: list[Headed]
) -> list[tuple[int, list[str], Finding, bool]]:
    suspects = _suspects(columns, numeric)
    if not suspects:
        return []
    table = np.array([column.first(suspects[-1] + _LAST_ROWS) for column in numeric]).T
    counts = (~np.isnan(table)).sum(axis=1)
    usual = np.bincount(counts[counts > 0], minlength=1).argmax()
    is_data, since = counts > 0, 0
    found: list[tuple[int, list[str], Finding, bool]] = []
    labels = {i: [c.body[i] for c in columns if is_label(c.body[i])] for i in suspects}
    sums_up = [i for i in suspects if _is_summary(labels[i])]
    full = np.setdiff1d(np.flatnonzero(counts >= usual), sums_up)
    for i in suspects:
        texts, place = labels[i], f"row {columns[0].start + i + 1}"
        subject = f"{place}, {quoted(texts[0])}," if texts else place
        if not counts[i] and _repeats_the_header(columns, i):
            found.append((i, [], Finding("", subject, _SILENT, "repeats the header."), _OUT))
            continue
        row = Row(
            texts,
            table[i],
            numeric,
            [table[first:i][is_data[first:i]] for first in (0, since)],
            not full.size or i >= full[-1],
            counts[i] >= usual,
            i > 0 and not is_data[i - 1],
        )
        for holds, is_kept, standing, account in RULES:
            if holds(row):
                found.append((i, texts, Finding("", subject, standing, account), is_kept))
                is_data[i] &= is_kept
                since = i if row.says_total else since
                break
    return found


def _repeats_the_header(columns: list[Headed], row: int) -> bool:
    """Each name must stand in its own column, as a second table may have another order."""
    return all(
        name_key(cell) in map(name_key, column.header)
        for column in columns
        if isinstance(cell := column.body[row], str) and is_label(cell)
    )


def _is_summary(texts: list[str]) -> bool:
    keys = ("max", "maximum", "min", "minimum", "mean", "average")
    return any(_TOTAL.fullmatch(plain(text)) or name_key(text) in keys for text in texts)
