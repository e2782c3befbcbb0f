"""Which columns of a spectrum are its count and its loads."""

from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np

from ...core.errors import InputError, quoted
from ...core.types import Array
from ..tables.columns import conversion
from ..tables.headed import LONG_RUN, Headed
from ..tables.quantities import (
    COUNT,
    FINISH,
    HALVES,
    INDEX,
    MEAN,
    PEAK,
    RANGE,
    RATIO,
    SIGNAL,
    START,
    TIME,
    VALLEY,
    Wanted,
)
from ..tables.reading import Reading, find, others
from ..tables.splitting import split_table
from ..tables.vocabulary import HARMLESS
from ..typed.values import is_empty

# The columns of each layout, and its max and min from them. The first that is headed is read.
PAIRS: dict[tuple[Wanted, Wanted], Callable[[Array, Array], tuple[Array, Array]]] = {
    (PEAK, VALLEY): lambda high, low: (high, low),
    (START, FINISH): lambda one, other: (np.maximum(one, other), np.minimum(one, other)),
    (RANGE, MEAN): lambda size, mean: (mean + size / 2, mean - size / 2),
    (PEAK, RATIO): lambda high, r: (high, high * r),
    (RANGE, RATIO): lambda size, r: (size / (1 - r), size * r / (1 - r)),
    (PEAK, RANGE): lambda high, size: (high, high - size),
    (VALLEY, RANGE): lambda low, size: (low + size, low),
    (PEAK, MEAN): lambda high, mean: (high, 2 * mean - high),
}
_LOADS = (PEAK, VALLEY, RANGE, MEAN, START, FINISH)
_ROLES = (COUNT, *_LOADS, RATIO, SIGNAL, TIME, INDEX)
_NEAR_COUNTS = ("count", "cycles", "exceedance", "share", "chance", "blocks")

Roles = dict[Wanted, Headed]


def is_headed_spectrum(value: Any, may_be_history: bool) -> bool:
    """Whether a range of loads is a spectrum, and not numbers to be taken one by one."""
    try:
        columns = split_table("spectrum", value, _ROLES, (3,))
    except InputError:
        return False
    roles = [tuple(role for role in _ROLES if role.match(c.heading)) for c in columns]
    if len(columns) == 1:
        return may_be_history and SIGNAL in roles[0] and columns[0].heading.firm
    # Like columns side by side are a grid of cases.
    has_count = any(COUNT in found for found in roles)
    return len({found for found in roles if found or has_count}) > 1


def find_layout(name: str, value: Any, history_only: bool = False) -> Reading:
    """By the first layout that fits. A history has only the role SIGNAL."""
    every = split_table(name, value, _ROLES, (1,) if history_only else (3,))
    if all(is_empty(cell) for column in every for cell in column.body):
        raise InputError(f"{name} has no numbers. Check the range that it points at.")
    columns = [column for column in every if column.holds_numbers] or every[:1]
    for layout in (_one_signal,) if history_only else _LAYOUTS:
        if chosen := layout(name, columns):
            return _reading(name, columns, chosen)
    titles = [quoted(column.heading.text) for column in columns if column.header]
    cure = "." if history_only else "; or head them, such as count, max and min, or range and mean."
    listed = f" ({', '.join(titles[:4])})" if titles else ""
    raise InputError(
        f"{name} has {len(columns)} columns{listed} that "
        f"cannot be told apart. Give one signal, with or without its time{cure}"
    )


def _headed_pair(name: str, columns: list[Headed]) -> Roles | None:
    """Two loads by their headers, such as max and min, or range and mean."""
    headed = _headed_loads(columns)
    pair = next((pair for pair in PAIRS if set(pair) <= set(headed)), None)
    return _with_count(name, columns, pair) if pair else None


def _one_signal(name: str, columns: list[Headed]) -> Roles | None:
    """A history, with or without its time."""
    rest = [column for column in columns if not _is_clock(column, len(columns))] or columns
    signals = [column for column in rest if SIGNAL.match(column.heading)]
    stresses = [c for c in signals if c.quantity in ("stress", "force", "load")]
    rivals = [c for c in others(rest, signals) if _headed_loads([c]) or COUNT.match(c.heading)]
    # An unknown column beside a named signal is left out with a doubt, but two may be max and min.
    unknown = [column for column in others(rest, signals) if not column.heading.firm]
    if len(rest) == 1 or (len(stresses or signals) == 1 and not rivals and len(unknown) < 2):
        return {SIGNAL: (stresses or signals or rest)[0]}
    return None


def _in_the_usual_order(name: str, columns: list[Headed]) -> Roles | None:
    """Count, max and min, where no header speaks against that. A headed count may stand anywhere."""
    three = columns if len(columns) == 3 else [c for c in columns if not _is_beside_the_point(c)]
    if len(three) != 3:
        return None
    three = sorted(three, key=lambda column: not COUNT.match(column.heading))
    roles = dict(zip((COUNT, PEAK, VALLEY), three, strict=True))
    if not all(_could_be(role, column) for role, column in roles.items()):
        return None
    high, low = three[1].values, three[2].values
    if not any(role.match(column.heading) for role, column in roles.items()):
        _refuse_count_last(name, *three)
    elif high.size == low.size and not VALLEY.match(three[2].heading) and (low > high).any():
        return None
    _require_counts(name, three[0])
    return roles


def _one_headed_load(name: str, columns: list[Headed]) -> Roles | None:
    """A histogram of ranges; or peaks, for which FCG_SPECTRUM gives an R."""
    headed = _headed_loads(columns)
    return _with_count(name, columns, headed) if headed in ([RANGE], [PEAK]) else None


def _history(name: str, columns: list[Headed]) -> Roles | None:
    return None if _headed_loads(columns) in ([RANGE], [PEAK]) else _one_signal(name, columns)


_LAYOUTS = (_headed_pair, _history, _in_the_usual_order, _one_headed_load)


def _headed_loads(columns: list[Headed]) -> list[Wanted]:
    loads = [column for column in columns if column.quantity != "surroundings"]
    return [r for r in (*_LOADS, RATIO) if any(r.match(column.heading) for column in loads)]


def _could_be(role: Wanted, column: Headed) -> bool:
    heading = column.heading
    named = any(other.match(heading) for other in (*_LOADS, RATIO, TIME))
    return bool(role.match(heading)) or not (heading.firm or named)


def _is_clock(column: Headed, among: int) -> bool:
    """Whether it only gives the time or the number of each row."""
    heading = column.heading
    if column.quantity in ("time", "index") or (INDEX.match(heading) and column.rises):
        return True
    is_cycles = bool(COUNT.match(heading)) and among == 2
    return (is_cycles or not heading.firm) and among > 1 and column.runs_evenly()


def _is_beside_the_point(column: Headed) -> bool:
    is_sure = column.heading.firm and not INDEX.match(column.heading)
    return (
        column.quantity in HARMLESS
        or (not is_sure and column.numbers_the_rows)
        or _is_clock(column, 3)
    )


def _with_count(name: str, columns: list[Headed], roles: Any) -> Roles:
    loads = {role: find(name, columns, role) or columns[0] for role in roles}
    rest = others(columns, loads.values())
    halves = find(name, rest, HALVES)
    count = _find_count(name, others(rest, [halves]), len(loads) == 2, halves is not None)
    return loads | {role: c for role, c in ((COUNT, count), (HALVES, halves)) if c}


def _find_count(name: str, rest: list[Headed], paired: bool, has_halves: bool) -> Headed | None:
    """The column of counts. One that may be it is taken with a doubt; two such are refused."""
    sure = [c for c in rest if COUNT.match(c.heading) and not INDEX.match(c.heading)]
    if count := find(name, [column for column in sure if not column.runs_evenly()] or sure, COUNT):
        return _require_counts(name, count)
    if has_halves:
        return None
    unknown = []
    for column in rest:
        if INDEX.match(column.heading) and COUNT.match(column.heading):  # "No." or "Cycle"
            if not (np.diff(column.values) == 1).all():
                return _two_readings(name, column) if column.rises else column
        elif column.quantity in _NEAR_COUNTS:
            conversion(f"{name}'s count", column.heading._replace(firm=True), COUNT)
        elif not (column.heading.firm or TIME.match(column.heading) or column.runs_evenly()):
            unknown.append(column)
    likely = [c for c in unknown if c.could_count and not c.numbers_the_rows] or unknown
    if len(likely) == 1 and paired and (likely[0].could_count or likely[0].place == 1):
        return likely[0]
    if unknown:
        raise InputError(
            f"{name}: {likely[0].title} could be a count, or something else. Head it count, or "
            "leave it out."
        )
    return None


def _require_counts(name: str, column: Headed) -> Headed:
    least = 3 if column.values[:1].tolist() == [0] else LONG_RUN
    is_sure = column.quantity == "count" and not TIME.match(column.heading)
    if not is_sure and column.runs_evenly(least):
        _two_readings(name, column)
    return column


def _two_readings(name: str, column: Headed) -> NoReturn:
    raise InputError(
        f"{name}: {column.title} rises row by row, so it could count the cycles or number the "
        "rows. Head it count, or Step; and head the others max and min."
    )


def _refuse_count_last(name: str, first: Headed, second: Headed, last: Headed) -> None:
    """Counts differ by powers of ten, and peaks do not; and a min is seldom exactly 1."""
    one, two, three = first.values, second.values, last.values
    if one.size == two.size == three.size > 0 and last.could_count and three.min() > 0:
        are_peaks = (one >= two).all() and one.max() < 10 * one.min()
        if are_peaks and ((three == 1).any() or not first.could_count):
            raise InputError(
                f"{name}: the columns could be count, max and min; or max, min and count, as some "
                "programs write them. Head them."
            )


def _reading(name: str, columns: list[Headed], chosen: Roles) -> Reading:
    rest = others(columns, chosen.values())
    harmless = HARMLESS | {"life"}
    if COUNT in chosen or HALVES in chosen:
        harmless |= {"exceedance"}
    elif SIGNAL not in chosen:
        # With no count, hours, hertz or a life may be what says how often each row acts.
        harmless -= {"life"} | {
            c.quantity for c in rest if c.quantity in ("time", "frequency") and not c.rises
        }
    clocks = [c for c in rest if c.heading.firm and COUNT.match(c.heading) and _is_clock(c, 2)]
    return Reading(
        name, columns, chosen, harmless, [c for c in rest if _follows(c, chosen)] + clocks
    )


def _follows(column: Headed, chosen: Roles) -> bool:
    """Whether its values are those of another form of the same cycles, such as their range."""
    forms: list[Array] = []
    pair = tuple(role for role in chosen if role in (*_LOADS, RATIO))
    with np.errstate(all="ignore"):
        if pair in PAIRS:
            high, low = PAIRS[pair](*(chosen[r].rough * _factor(r, chosen[r]) for r in pair))
            forms += [high, low, high - low, (high - low) / 2, (high + low) / 2, low / high]
        if COUNT in chosen:
            counts = np.nan_to_num(chosen[COUNT].rough)
            shares = counts / counts.sum()
            forms += [counts.cumsum(), shares, 100 * shares] * (column.quantity != "")
    known = ~np.isnan(column.rough)
    return any(
        np.allclose(form[known], column.values, 6e-3, 6e-3 * abs(column.values).max(initial=0))
        for form in forms
    )


def _factor(role: Wanted, column: Headed) -> float:
    return (role.match(column.heading) or ("", 1.0))[1]
