"""A spectrum's cycles, from a table in any layout or from a history that is counted."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...core.errors import InputError, require
from ...core.geometries import Geometry
from ...core.loads.rainflow import cycles_in_order
from ...core.loads.spectrum import Spectrum
from ...core.materials.material import require_ratio
from ...core.types import Array
from ...core.units import UnitSystem
from ..journal import doubt
from ..tables.columns import Column, naming_rows
from ..tables.quantities import COUNT, HALVES, PEAK, RANGE, RATIO, SIGNAL, VALLEY
from ..tables.reading import Reading
from .loads import column_stress
from .spectrum_layout import PAIRS, find_layout

Size = Callable[[Column], float]  # of a column's 1, in the unit that the spectrum is wanted in


def read_spectrum(
    value: Any, system: UnitSystem, geometry: Geometry | None, name: str = "spectrum"
) -> Spectrum:
    return cycles_of(find_layout(name, value), lambda c: column_stress(c, geometry, system))


def read_history(name: str, value: Any) -> Column:
    return find_layout(name, value, history_only=True).numbers()[0][SIGNAL]


def cycles_of(layout: Reading, size: Size, ratio: float | None = None) -> Spectrum:
    """The cycles in the order applied. `ratio` is R for a table that gives none."""
    name = layout.name
    columns, rows = layout.numbers()
    counts = [columns.pop(role) for role in (COUNT, HALVES) if role in columns]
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
    each = [count.numbers * _ratio_size(count) for count in counts] or [np.ones(rows.size)]
    cycles = np.sum(each, axis=0)
    with naming_rows(rows):
        require(
            np.min(each, axis=0) >= 0,
            lambda i: "the spectrum's count is negative. Check its columns.",
        )
        if RANGE in values:
            require(values[RANGE] >= 0, lambda i: "the spectrum's range is negative.")
            require_ratio(values.get(RATIO, np.zeros(1)))
        first, second = values
        s_max, s_min = PAIRS[first, second](*values.values())
        require(
            s_min <= s_max,
            lambda i: (
                "the spectrum's min is over its max. Order it count, max, min, or add headers."
            ),
        )
    if VALLEY in columns and looks_like_a_ratio(*(column.numbers for column in loads)):
        doubt(name, "its min", "lies between -1 and 1, as an R would. If it is R, head it so.")
    applied = cycles > 0
    if not applied.any():
        raise InputError(f"{name} has no cycles: every count is 0.")
    return Spectrum(cycles[applied], s_max[applied], s_min[applied], has_means)


def looks_like_a_ratio(high: Any, low: Any) -> bool:
    """Of the numbers as they were typed."""
    return bool(np.any(low) and np.min(low) >= -1 and np.max(low) < 1 and np.min(high) > 10)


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
