"""The layouts of a table of loads. Each names the loads that it needs, and finds its other columns."""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError, quoted
from ..tables import specs
from ..tables.columns import conversion
from ..tables.raw_column import LONG_RUN, RawColumn
from ..tables.roles import Roles, find, others
from ..tables.specs import COUNT, EXCEEDANCES, INDEX, PEAK, RANGE, SIGNAL, TIME, VALLEY, ColumnSpec
from ..tables.splitting import SplitTable
from .levels import PAIRS, Builder, from_exceedances, from_history, from_levels, pair_among
from .separate_loads import separate_columns

LOADS = (PEAK, VALLEY, RANGE, specs.MEAN, specs.START, specs.FINISH, specs.RATIO)
SPECS = (COUNT, *LOADS, SIGNAL, TIME, INDEX, EXCEEDANCES)
_NEAR_COUNTS = ("count", "cycles", "exceedance", "share", "chance", "blocks")
Named = tuple[ColumnSpec, ...]  # the loads that a table's headers name
_ONE_LOAD, _NO_LOAD = ((RANGE,), (PEAK,)), ((),)
_ANY_LOADS = (*PAIRS, *_ONE_LOAD, *_NO_LOAD)


class Layout(NamedTuple):
    description: str  # as the working gives it
    needs: Collection[Named]  # any one of these
    roles: Callable[[str, list[RawColumn], Named], Roles | None]  # None where the rest do not fit
    build: Builder = from_levels


def _exceedance_curve(name: str, columns: list[RawColumn], loads: Named) -> Roles | None:
    curve = find(name, columns, EXCEEDANCES)
    if curve is None or any(map(_is_surely_a_count, rest := others(columns, [curve]))):
        return None
    if loads:
        return {spec: find(name, rest, spec) or rest[0] for spec in loads} | {EXCEEDANCES: curve}
    if not (peaks := rest and _one_signal(name, rest, ())):
        raise InputError(f"{name} has exceedances, but no loads. Head those max and min.")
    return {specs.PEAK_OR_SIGNAL: peaks[SIGNAL], EXCEEDANCES: curve}


def _counted(name: str, columns: list[RawColumn], loads: Named) -> Roles:
    """Return the roles of those loads, and of the counts of whole and half cycles if there are any."""
    found = {spec: find(name, columns, spec) or columns[0] for spec in loads}
    if halves := find(name, others(columns, found.values()), specs.HALVES):
        found[specs.HALVES] = halves
    count = _find_count(name, others(columns, found.values()))
    return found | {COUNT: count} if count else found


def _one_signal(name: str, columns: list[RawColumn], loads: Named) -> Roles | None:
    """Take the one column that is no clock, or else the one that is headed as a signal."""
    rest = [column for column in columns if not is_clock(column, len(columns))] or columns
    signals = [column for column in rest if SIGNAL.match(column.heading)]
    signals = [c for c in signals if c.quantity in ("stress", "force", "load")] or signals
    rivals = [c for c in others(rest, signals) if _headed_loads([c]) or COUNT.match(c.heading)]
    if len(rest) == 1 or (len(signals) == 1 and not rivals):
        return {SIGNAL: (signals or rest)[0]}
    return None


def _in_order(name: str, columns: list[RawColumn], loads: Named) -> Roles | None:
    """Take three columns with no header as count, max and min, unless they could be max, min and count."""
    if len(columns) != 3 or any(column.heading.text for column in columns):
        return None
    first, second, last = (column.values for column in columns)
    could_end_in_counts = first.size == second.size and columns[2].could_count and last.min() > 0
    # Counts differ by powers of ten, while peaks do not.
    if could_end_in_counts and (first >= second).all() and first.max() < 10 * first.min():
        raise InputError(
            f"{name}: the columns could be count, max and min; or max, min and count, as some "
            "programs write them. Head them."
        )
    return {COUNT: _checked_counts(name, columns[0]), PEAK: columns[1], VALLEY: columns[2]}


_CURVE = (
    "is an exceedance curve. The logarithm of the count is straight between its rows, the "
    "highest row's cycles stay at its level, and nothing lies under the lowest"
)
HISTORY = Layout(
    "is a history, counted by rainflow as repeating", _ANY_LOADS, _one_signal, from_history
)
# The first layout that fits is read.
LAYOUTS = (
    Layout(_CURVE, _ANY_LOADS, _exceedance_curve, from_exceedances),
    Layout("is a list of levels", PAIRS, _counted),
    HISTORY._replace(needs=_NO_LOAD),
    Layout("is a list of levels, in the usual order of count, max and min", _NO_LOAD, _in_order),
    Layout("is a list of ranges or of peaks", _ONE_LOAD, _counted),
)


def is_headed_spectrum(table: SplitTable, may_be_history: bool) -> bool:
    """Return whether a range of loads is a spectrum, and not numbers to be taken one by one."""
    named = [tuple(spec for spec in SPECS if spec.match(c.heading)) for c in table.columns]
    if len(named) == 1:
        return may_be_history and SIGNAL in named[0] and table.columns[0].heading.firm
    if separate_columns(table.name, table.columns)[0]:
        return True
    # Like columns side by side are a grid of cases.
    has_count = any(COUNT in roles or EXCEEDANCES in roles for roles in named)
    return len({roles for roles in named if roles or has_count}) > 1


def find_layout(
    name: str, columns: list[RawColumn], layouts: Iterable[Layout]
) -> tuple[Layout, Roles]:
    headed = _headed_loads(columns)
    loads = pair_among(headed) or (headed if headed in _ONE_LOAD else ())
    for layout in layouts:
        if loads in layout.needs and (roles := layout.roles(name, columns, loads)):
            return layout, roles
    titles = [quoted(column.heading.text) for column in columns if column.header]
    listed = f" ({', '.join(titles[:4])})" if titles else ""
    cure = "Give one signal, with or without its time."
    if layouts is LAYOUTS:
        cure += ' Or head them, such as count, max and min. A matrix needs a corner such as "range \\ mean".'
    raise InputError(f"{name} has {len(columns)} columns{listed} that cannot be told apart. {cure}")


def _headed_loads(columns: list[RawColumn]) -> Named:
    loads = [column for column in columns if column.quantity != "surroundings"]
    return tuple(spec for spec in LOADS if any(spec.match(column.heading) for column in loads))


def is_clock(column: RawColumn, among: int) -> bool:
    """Return whether the column only gives the time or the number of each row."""
    heading = column.heading
    is_named = column.quantity == "time" or (heading.firm and column.labels_its_rows)
    if is_named or (INDEX.match(heading) and column.rises):
        return not COUNT.match(heading) or column.rises
    is_cycles = bool(COUNT.match(heading)) and among == 2
    return (is_cycles or not heading.firm) and among > 1 and column.runs_evenly()


def _is_surely_a_count(column: RawColumn) -> bool:
    """Return whether its header names a count, and cannot also number the rows, as "No." can."""
    return bool(COUNT.match(column.heading)) and not INDEX.match(column.heading)


def _find_count(name: str, rest: list[RawColumn]) -> RawColumn | None:
    """Return the column that is headed as the counts."""
    sure = list(filter(_is_surely_a_count, rest))
    if count := find(name, [column for column in sure if not column.runs_evenly()] or sure, COUNT):
        return _checked_counts(name, count)
    for column in rest:
        if COUNT.match(column.heading):  # which may also number the rows, as "No." may
            if not (np.diff(column.values) == 1).all():
                return _checked_counts(name, column, may_number_rows=True)
        elif column.quantity in _NEAR_COUNTS:
            conversion(f"{name}'s count", column.heading._replace(firm=True), COUNT)
        elif not (column.heading.firm or TIME.match(column.heading) or column.runs_evenly()):
            raise InputError(
                f"{name}: {column.title} could be a count, or something else. Head it count, or note."
            )
    return None


def _checked_counts(name: str, column: RawColumn, may_number_rows: bool = False) -> RawColumn:
    """Refuse counts that rise evenly, or that rise at all where their header may number the rows."""
    least = 3 if column.values[:1].tolist() == [0] else LONG_RUN
    is_sure = column.period or (column.quantity == "count" and not TIME.match(column.heading))
    if (may_number_rows and column.rises) or (not is_sure and column.runs_evenly(least)):
        raise InputError(
            f"{name}: {column.title} rises row by row, so it could count the cycles or number the "
            "rows. Head it count, or Step; and head the others max and min."
        )
    return column
