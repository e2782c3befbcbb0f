"""A spectrum: cycles in any of the usual layouts, or a history to be counted."""

from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn

import numpy as np

from ...core.errors import InputError, quoted, require
from ...core.geometries import Geometry
from ...core.loads.rainflow import cycles_in_order
from ...core.loads.spectrum import Spectrum
from ...core.materials.material import require_ratio
from ...core.types import Array
from ...core.units import UnitSystem
from ..tables import splitting as tables
from ..tables.columns import Column, Headed, conversion, naming_rows, read_headed
from ..tables.quantities import (
    COUNT,
    FINISH,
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
from ..typed.values import is_empty
from .loads import column_stress

# The columns of each layout, and its max and min from them. The first that is headed is read.
_LAYOUTS: dict[tuple[Wanted, Wanted], Callable[[Array, Array], tuple[Array, Array]]] = {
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
_LONG_RUN = 5  # rows that step evenly, from which on they may be numbered and not counted

Size = Callable[[Column], float]  # of a column's 1, in the unit that the spectrum is wanted in


class Layout(NamedTuple):
    """The columns that are read. A history has only the role SIGNAL."""

    name: str
    chosen: dict[Wanted, Headed]


def read_spectrum(
    value: Any, system: UnitSystem, geometry: Geometry | None, name: str = "spectrum"
) -> Spectrum:
    return cycles_of(find_layout(name, value), lambda c: column_stress(c, geometry, system))


def is_headed_spectrum(value: Any, may_be_history: bool) -> bool:
    """Whether a range of loads is a spectrum, and not numbers to be taken one by one."""
    try:
        columns = tables.split_table("spectrum", value, _ROLES, (3,))
    except InputError:
        return False
    roles = [[role for role in _ROLES if role.match(c.heading)] for c in columns]
    if len(columns) == 1:
        return may_be_history and SIGNAL in roles[0] and columns[0].heading.firm
    # Like columns side by side are a grid of cases.
    return len({tuple(found) for found in roles if found}) > 1


def read_history(name: str, value: Any) -> Column:
    layout = find_layout(name, value, history_only=True)
    return tables.read_roles(name, layout.chosen)[0][SIGNAL]


def find_layout(name: str, value: Any, history_only: bool = False) -> Layout:
    every = tables.split_table(name, value, _ROLES, (1,) if history_only else (3,))
    if all(is_empty(cell) for column in every for cell in column.body):
        raise InputError(f"{name} has no numbers. Check the range that it points at.")
    columns = [column for column in every if tables.holds_numbers(column)] or every[:1]
    headed = [] if history_only else [r for r in (*_LOADS, RATIO) if _has(columns, r)]
    roles = next((pair for pair in _LAYOUTS if set(pair) <= set(headed)), None)
    roles_read = roles or [role for role in headed if role in (RANGE, PEAK)][:1]
    if roles or (len(headed) == 1 and roles_read and not _by_position(columns)):
        chosen = {role: tables.find(name, columns, role) or columns[0] for role in roles_read}
        count = _find_count(name, columns, tables.others(columns, chosen.values()), bool(roles))
        return Layout(name, chosen | ({COUNT: count} if count else {}))
    rest = [column for column in columns if not _is_clock(column, len(columns))] or columns
    signals = [column for column in rest if SIGNAL.match(column.heading)]
    stresses = [c for c in signals if c.heading.meanings[0].quantity in ("stress", "force", "load")]
    unread = [c for c in tables.others(rest, signals) if _could_be_load(c)]
    if len(rest) == 1 or (len(stresses or signals) == 1 and not unread):
        return Layout(name, {SIGNAL: (stresses or signals or rest)[0]})
    placed = columns if len(columns) == 3 else rest
    if not history_only and _by_position(placed):
        _require_counts(name, placed[0])
        return Layout(name, dict(zip((COUNT, PEAK, VALLEY), placed, strict=True)))
    titles = [quoted(column.heading.text) for column in columns if column.header]
    cure = "." if history_only else "; or head them, such as count, max and min, or range and mean."
    listed = f" ({', '.join(titles[:4])})" if titles else ""
    raise InputError(
        f"{name} has {len(columns)} columns{listed} that "
        f"cannot be told apart. Give one signal, with or without its time{cure}"
    )


def _has(columns: list[Headed], role: Wanted) -> bool:
    return any(role.match(column.heading) for column in columns)


def _by_position(columns: list[Headed]) -> bool:
    """Whether they are three, and no header speaks against count, max and min."""

    def fits(column: Headed, role: Wanted) -> bool:
        heading = column.heading
        named = any(other.match(heading) for other in (*_LOADS, RATIO, TIME))
        return bool(role.match(heading)) or not (heading.firm or named)

    return len(columns) == 3 and all(map(fits, columns, (COUNT, PEAK, VALLEY)))


def _could_be_load(column: Headed) -> bool:
    heading = column.heading
    return not heading.firm or any(role.match(heading) for role in (COUNT, RATIO, *_LOADS))


def _steps(column: Headed) -> Array:
    """The differences down its first rows, and NaN if they cannot be read."""
    try:
        numbers = read_headed("", Headed([], column.body[:5000]), COUNT).numbers
    except InputError:
        return np.array([np.nan])
    return np.diff(numbers[~np.isnan(numbers)])


def _runs_evenly(column: Headed, least: int = _LONG_RUN) -> bool:
    steps = _steps(column)
    return steps.size >= least - 1 and steps[0] > 0 and bool(np.ptp(steps) <= 0.02 * steps[0])


def _is_clock(column: Headed, among: int) -> bool:
    """Whether it only gives the time or the number of each row."""
    heading = column.heading
    if TIME.match(heading) or INDEX.match(heading):
        return True
    is_cycles = bool(COUNT.match(heading)) and among == 2
    return (is_cycles or not heading.firm) and among > 1 and _runs_evenly(column)


def _find_count(name: str, every: list[Headed], rest: list[Headed], paired: bool) -> Headed | None:
    """The column of counts. One that may be it, and is not surely so, is refused."""
    sure = [c for c in rest if COUNT.match(c.heading) and not INDEX.match(c.heading)]
    counts = [column for column in sure if not _runs_evenly(column)] or sure
    if count := tables.find(name, counts, COUNT):
        return _require_counts(name, count)
    for column in rest:
        heading = column.heading
        quantity = heading.meanings[0].quantity if heading.meanings else ""
        if INDEX.match(heading) and COUNT.match(heading):  # "No." or "Cycle"
            steps = _steps(column)
            if not (steps == 1).all():
                return column if (steps <= 0).any() else _two_readings(name, column)
        elif quantity in ("count", "cycles", "exceedance", "share", "chance", "blocks"):
            conversion(f"{name}'s count", heading._replace(firm=True), COUNT)
        elif not heading.firm and not (TIME.match(heading) or _runs_evenly(column)):
            if paired and len(every) == 3 and column is every[0]:
                return column
            raise InputError(
                f"{name}: the column {quoted(heading.text or 'with no header')} could be a count. "
                "Head it count, or leave it out."
            )
    return None


def _require_counts(name: str, column: Headed) -> Headed:
    surely = column.heading.meanings and column.heading.meanings[0].quantity == "count"
    starts_at_zero = next((c for c in column.body[:9] if c is not None), None) in (0, "0")
    if not surely and _runs_evenly(column, 3 if starts_at_zero else _LONG_RUN):
        _two_readings(name, column)
    return column


def _two_readings(name: str, column: Headed) -> NoReturn:
    which = quoted(column.heading.text) if column.header else "that comes first"
    raise InputError(
        f"{name}: the column {which} rises row by row, so it could count the cycles or number the "
        "rows. Head it count, or Step; and head the others max and min."
    )


def cycles_of(layout: Layout, size: Size, ratio: float | None = None) -> Spectrum:
    """The cycles in the order applied. `ratio` is R for a table that gives none."""
    name = layout.name
    columns, rows = tables.read_roles(name, layout.chosen)
    count = columns.pop(COUNT, None)
    loads = [column for role, column in columns.items() if role is not RATIO]
    _require_alike(name, loads)
    if ratio is not None and (len(columns) > 1 or SIGNAL in columns):
        raise InputError(f"options: R serves a table of ranges, but {name} sets its own. Remove R.")
    if SIGNAL in columns:
        return _counted(name, columns[SIGNAL].numbers, size(columns[SIGNAL]))
    values = {
        role: column.numbers * (size(column) if role is not RATIO else _ratio_size(column))
        for role, column in columns.items()
    }
    has_means = len(values) > 1 or ratio is not None
    if len(values) == 1:
        if PEAK in values and ratio is None:
            raise InputError(
                f"{name} has a max, but no min, range or R. Add that column, or use "
                'FCG_SPECTRUM(data, "R=…"). If it is a history, head it S.'
            )
        values[RATIO] = np.full(rows.size, ratio or 0.0)
    cycles = np.ones(rows.size) if count is None else count.numbers * _ratio_size(count)
    with naming_rows(rows):
        require(cycles >= 0, lambda i: "the spectrum's count is negative. Check its columns.")
        if RANGE in values:
            require(values[RANGE] >= 0, lambda i: "the spectrum's range is negative.")
            require_ratio(values.get(RATIO, np.zeros(1)))
        first, second = values
        s_max, s_min = _LAYOUTS[first, second](*values.values())
        require(
            s_min <= s_max,
            lambda i: (
                "the spectrum's min is over its max. Order it count, max, min, or add headers."
            ),
        )
    applied = cycles > 0
    if not applied.any():
        raise InputError(f"{name} has no cycles: every count is 0.")
    return Spectrum(cycles[applied], s_max[applied], s_min[applied], has_means)


def _ratio_size(column: Column) -> float:
    return column.unit.size if column.unit else 1.0


def _counted(name: str, history: Array, size: float) -> Spectrum:
    high, low = cycles_in_order(history if size > 0 else -history)
    if not high.size:
        raise InputError(f"{name} has no cycles: the history never changes. Check its range.")
    return Spectrum(np.ones(high.size), high * abs(size), low * abs(size))


def _require_alike(name: str, loads: list[Column]) -> None:
    if len({column.unit is None for column in loads}) > 1:
        raise InputError(
            f"{name}: only one of its two loads has a unit, so the other could be in that, or in "
            "the call's units. Give both."
        )
    if loads[0].unit is None and len({column.quantity == "force" for column in loads}) > 1:
        raise InputError(
            f"{name}: only one of its two loads is headed as a force, so the other could be a force "
            "or a stress. Head them alike, such as P_max and P_min, or S_max and S_min."
        )
