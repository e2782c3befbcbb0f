"""Finds the rows of a table that are no data: totals, notes, and headers that are repeated."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ...core.types import Array
from ..journal import IN_DOUBT, LEFT_OUT, Verdict
from ..typed.text import name_key, plain
from ..typed.values import is_empty
from .headers import read_heading
from .raw_column import RawColumn, is_label
from .specs import COUNT

_TOTAL = re.compile(
    r"(?i)\W*(grand |sub[- ]?|zwischen)?(tota(l|ls|le|ux|al)|sums?|summe|somme|suma|σ|overall|"
    r"(ins)?gesamt\w*)(\W.{0,30})?"
)
_PAGE = re.compile(r"(?i)\W*(page|seite|sheet|blatt|continued|cont'?d|fortsetzung|suite|end|eof)\b")
_STATISTICS: dict[str, Callable[..., Array]] = {"max": np.max, "min": np.min, "mean": np.mean}
_MOST_ASIDES = 2000  # past which the text is no aside, and the column is refused
_LAST_ROWS = 8  # that are looked at even if they have no label
_ROUNDING = 2e-3  # of a total or a statistic that is labelled as one
REPEATED_HEADER, PAGE_BREAK = (LEFT_OUT, "repeats the header."), (LEFT_OUT, "ends a page.")
REFUSED = "refused"  # the standing of a row that is neither data nor known not to matter
MAY_BE_A_TOTAL = IN_DOUBT, "is used as data, but may be a total. If it is, leave it out."
_NOT_THE_SUM = (
    REFUSED,
    "is named as a total, but is not the sum of the rows above. Mend or remove it.",
)


class _Row(NamedTuple):
    texts: list[str]
    numbers: Array  # of the columns that hold numbers, with NaN for none
    columns: list[RawColumn]
    above: list[Array]  # the data so far, and the data since the last subtotal
    is_last: bool  # whether no full row follows
    is_full: bool
    follows_a_gap: bool

    def equals(self, statistic: Callable[..., Array], rows: Array, tolerance: float) -> Array:
        """Return, for each column, whether its number is that statistic of the rows."""
        found = statistic(rows, axis=0) if len(rows) else np.nan
        return np.isclose(found, self.numbers, tolerance, 0)


def asides_in(columns: list[RawColumn]) -> Iterator[tuple[int, list[str], Verdict]]:
    """Give the position, the labels and the verdict of each row that may be no data.

    Text among the numbers of any other row is refused when it is read.
    """
    numeric = [column for column in columns if column.holds_numbers]
    if not (suspects := numeric and _suspects(columns, numeric)):
        return
    table = np.array([column.first(suspects[-1] + _LAST_ROWS) for column in numeric]).T
    filled = (~np.isnan(table)).sum(axis=1)
    is_full = filled >= np.bincount(filled[filled > 0], minlength=1).argmax()
    labels = {i: [c.body[i] for c in columns if is_label(c.body[i])] for i in suspects}
    one_word = {i: [text for text in labels[i] if len(text.split()) == 1] for i in suspects}
    summaries = [i for i in suspects if is_total(labels[i]) or _statistics(one_word[i])]
    last_full = np.setdiff1d(np.flatnonzero(is_full), summaries).max(initial=-1)
    is_data, subtotal, terms = filled > 0, 0, np.nan_to_num(table)
    for i, texts in labels.items():
        if not filled[i] and all(_repeats_its_header(column, i) for column in columns):
            yield i, texts, REPEATED_HEADER
            continue
        above = [terms[first:i][is_data[first:i]] for first in (0, subtotal)]
        follows_a_gap = len(above[0]) > 0 and not is_data[i - 1]
        row = _Row(texts, table[i], numeric, above, i >= last_full, is_full[i], follows_a_gap)
        if verdict := _verdict(row):
            is_data[i] &= verdict is MAY_BE_A_TOTAL
            subtotal = i if is_total(texts) else subtotal
            yield i, texts, verdict


def _verdict(row: _Row) -> Verdict | None:
    """Return how a row that is set aside stands, and why. Return None for a row of data."""
    is_alone, says_total, rows = len(row.columns) == 1, is_total(row.texts), len(row.above[0])
    if not row.is_full and any(map(_PAGE.match, row.texts)):
        return PAGE_BREAK
    if np.isnan(row.numbers).all():
        is_short = len(row.texts) < max(len(row.columns), 2)
        if row.is_last and is_short and (row.follows_a_gap or not is_alone):
            return LEFT_OUT, "is a note under the table."
        if row.is_last or (len(row.texts) == 1 and not is_alone):
            return (
                REFUSED,
                "is text among the numbers. Put in the numbers that it stands for, or clear it.",
            )
    sums = _columns_that_add_up(row, says_total)
    if sums and (says_total or (row.is_last and (not row.is_full or (len(sums) > 1 and rows > 2)))):
        return LEFT_OUT, "is the total of the rows above."
    if not row.is_last:
        return _NOT_THE_SUM if says_total else None
    for statistic in _statistics(row.texts):
        if (row.equals(statistic, row.above[0], _ROUNDING) | np.isnan(row.numbers)).all():
            return LEFT_OUT, "sums up the rest."
    if says_total:
        return _NOT_THE_SUM
    if not row.is_full and row.texts and row.follows_a_gap:
        return (
            REFUSED,
            "has a number under the table. Apply it if it bears on the rest, and leave it out.",
        )
    is_telling = is_alone or any(COUNT.match(column.heading) for column in sums)
    could_be = len(sums) > 1 or (sums and is_telling and rows > (7 if is_alone else 2))
    return MAY_BE_A_TOTAL if could_be else None


def _columns_that_add_up(row: _Row, says_total: bool) -> list[RawColumn]:
    tolerance = _ROUNDING if says_total else 1e-9
    is_sum = np.any([row.equals(np.sum, rows, tolerance) for rows in row.above], axis=0)
    if not says_total:
        # Skip evenly spaced columns: in 0, 1, 2, 3 the last value equals the sum only by chance.
        is_sum &= [not column.runs_evenly(3) for column in row.columns]
        is_sum &= np.count_nonzero(row.above[0], axis=0) > 1
    return [row.columns[i] for i in np.flatnonzero(is_sum)]


def is_total(texts: list[str]) -> bool:
    return any(_TOTAL.fullmatch(plain(text[:80])) for text in texts)


def _statistics(texts: list[str]) -> list[Callable[..., Array]]:
    """Return the statistics that the labels name."""
    marks = {mark for text in texts for x in read_heading([text]).meanings for mark in x.marks}
    return [statistic for mark, statistic in _STATISTICS.items() if mark in marks]


def _suspects(columns: list[RawColumn], numeric: list[RawColumn]) -> list[int]:
    """Return the positions of the rows worth judging. They are few, even in a long history."""
    found: set[int] = set()
    for column in columns:
        if not (labels := set(filter(is_label, column.texts))):
            continue
        telling = labels if column.holds_numbers else {x for x in labels if is_total([x])}
        rows = (i for i, cell in enumerate(column.body) if type(cell) is str and cell in labels)
        found.update(i for i in rows if column.body[i] in telling or is_empty(numeric[0].body[i]))
    if len(found) > _MOST_ASIDES:
        return []
    filled = np.flatnonzero(np.any([~np.isnan(column.rough) for column in numeric], axis=0))
    seen = numeric[0].rough.size
    ends_in_sight = seen == len(numeric[0].body) or (filled.size and filled[-1] < seen - 100)
    return sorted(found.union(filled[-_LAST_ROWS:].tolist() if ends_in_sight else ()))


def _repeats_its_header(column: RawColumn, row: int) -> bool:
    """Return whether the row has no other label in this column. A second table's order may differ."""
    cell = column.body[row]
    return not is_label(cell) or name_key(cell) in map(name_key, column.typed_header)
