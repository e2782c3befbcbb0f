"""A table of loads in any layout, read first in its own units and then as a spectrum."""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import InputError, quoted, require
from ...core.loads.issued import mission_mix
from ...core.loads.spectrum import Spectrum
from ...core.types import Array
from ..journal import Journal
from ..tables import specs
from ..tables.columns import Column, naming_rows
from ..tables.raw_column import RawColumn
from ..tables.roles import Roles, others, read_roles
from ..tables.specs import COUNT, EXCEEDANCES, RATIO, SIGNAL, ColumnSpec
from ..tables.splitting import SplitTable, split_table
from ..tables.vocabulary import HARMLESS
from ..typed.units import means_no_unit
from .layouts import HISTORY, LAYOUTS, LOADS, SPECS, find_layout, is_clock
from .levels import PAIRS, Builder, from_levels
from .matrix import matrix_as_levels
from .missions import Mix, mission_columns, read_mix
from .separate_loads import separate_columns, with_separate_loads

_COUNTS: tuple[ColumnSpec, ...] = (COUNT, specs.HALVES, EXCEEDANCES)


class LoadTable(NamedTuple):
    name: str  # of the argument
    build: Builder
    loads: dict[ColumnSpec, Column]  # with any column of R
    counts: list[Column]
    rows: Array  # of the range
    mix: Mix | None

    def spectrum(self, size: Callable[[Column], float], added: dict[ColumnSpec, float]) -> Spectrum:
        """Return the cycles in the order applied.

        `size` gives what a column's 1 is worth. `added` is the R, mean or min of every row.
        """
        loads = {spec: np.full(self.rows.size, value) for spec, value in added.items()}
        for spec, column in self.loads.items():
            role = specs.PEAK if spec is specs.PEAK_OR_SIGNAL else spec
            loads[role] = column.numbers * (column.size if spec is RATIO else size(column))
        one_each = np.broadcast_to(1.0, self.rows.size)  # which takes no memory in a long history
        counts = [count.in_core_units for count in self.counts] or [one_each]
        with naming_rows(self.rows):
            require(reduce(np.minimum, counts) >= 0, lambda i: "the spectrum's count is negative.")
            spectrum = self.build(self.name, reduce(np.add, counts), loads)
        spectrum = mission_mix(spectrum, *self.mix) if self.mix else spectrum
        if any("unordered" in x.marks for count in self.counts for x in count.heading.meanings):
            spectrum = spectrum.unordered()
        if not spectrum.cycles.any():
            raise InputError(f"{self.name} has no cycles: every count is 0.")
        if any("clipped" in x.marks for count in self.counts for x in count.heading.meanings):
            spectrum = spectrum._replace(unclipped_peak=float(spectrum.s_max.max()))
        return spectrum if spectrum.is_counted else spectrum.rows(spectrum.cycles > 0)


def split_spectrum(name: str, value: Any) -> SplitTable:
    return matrix_as_levels(name, value) or split_table(name, value, SPECS, 3)


def read_history(name: str, value: Any, journal: Journal) -> Column:
    table = split_table(name, value, SPECS, 1)
    roles = find_layout(name, _candidates(table, []), (HISTORY,))[1]
    return _read(table, roles, [], journal)[0][SIGNAL]


def read_loads(table: SplitTable, journal: Journal) -> LoadTable:
    """Find the layout of a table of loads, and read each column that has a role in it."""
    name, of_missions = table.name, mission_columns(table)
    separate, columns = separate_columns(name, _candidates(table, of_missions))
    layout, roles = find_layout(name, columns, LAYOUTS)
    if of_missions and (layout.build is not from_levels or separate):
        raise InputError(f"{name}: a mission mix needs each mission's count, max and min alone.")
    if separate and EXCEEDANCES in roles:
        raise InputError(f"{name}: separate loads need a list of levels or a history. Give one.")
    build = with_separate_loads if separate else layout.build
    taken = [column.place for column in separate.values()]
    table = table._replace(columns=[c for c in table.columns if c.place not in taken])
    loads, rows = _read(table, roles | separate, of_missions, journal)
    journal.note(name, "the table", f"{layout.description}.")
    counts = [loads.pop(spec) for spec in _COUNTS if spec in loads]
    pair = [loads[spec] for spec in roles if spec in loads and spec is not RATIO]
    _require_alike(name, pair)
    if specs.VALLEY in loads and looks_like_a_ratio(*(column.numbers for column in pair)):
        journal.doubt(name, "its min", "lies between -1 and 1, as an R would. If so, head it R.")
    period = next((roles[x].period for x in _COUNTS if x in roles and roles[x].period), "")
    if of_missions and period not in ("", "flight", "mission", "sortie", "trip"):
        raise InputError(
            f"{name}: the count is per {period}, but a mission's is per flight. Convert it."
        )
    if period := of_missions[1].period if of_missions else period:
        period = period if period[0].isdigit() else f"one {period}"
        journal.note(name, "one block", f"stands for {period}.")
    mix = read_mix(table, rows, journal) if of_missions else None
    return LoadTable(name, build, loads, counts, rows, mix)


def _candidates(table: SplitTable, of_missions: list[RawColumn]) -> list[RawColumn]:
    """Return the columns that may be loads or counts."""
    if all(column.is_empty for column in table.columns):
        raise InputError(f"{table.name} has no numbers. Check the range that it points at.")
    return others(table.with_roles((*_COUNTS, *LOADS)), of_missions) or table.columns[:1]


def _read(
    table: SplitTable, roles: Roles, of_missions: list[RawColumn], journal: Journal
) -> tuple[dict[ColumnSpec, Column], Array]:
    """Read the columns that have roles, and refuse what else could say how often a row acts."""
    name, rest = table.name, others(table.with_roles(), [*roles.values(), *of_missions])
    irrelevant = HARMLESS | {"life"}
    lacking: tuple[ColumnSpec, ...] = (EXCEEDANCES,)
    if any(spec in roles for spec in _COUNTS):
        irrelevant, lacking = irrelevant | {"exceedance"}, ()
    elif SIGNAL not in roles:  # then hours, hertz or a life may stand for the count
        steady = {c.quantity for c in rest if not c.rises} & {"time", "frequency"}
        irrelevant, lacking = HARMLESS - steady, _COUNTS
    for column in (column for column in table.columns if column.is_empty):
        if any(spec.match(column.heading) for spec in (*lacking, specs.FLIGHTS)):
            raise InputError(f"{name}: {column.title} is empty. Fill it, or leave it out.")
    clocks = [c for c in rest if c.heading.firm and COUNT.match(c.heading) and is_clock(c, 2)]
    explained = [*of_missions, *clocks, *(column for column in rest if _follows(column, roles))]
    read, rows = read_roles(table, roles, journal, irrelevant, explained)
    if SIGNAL in roles:
        for text in filter(means_no_unit, roles[SIGNAL].header[-1:]):
            journal.doubt(name, quoted(text), "is read as no unit. If it is a value, put that in.")
        if not table.findings and (gaps := rows[:-1][np.diff(rows) > 1] + 1).size:
            journal.doubt(name, f"row {gaps[0]}", "is empty, and is left out. Fill or remove it.")
    return read, rows


def looks_like_a_ratio(high: Any, low: Any) -> bool:
    """Return whether a min, as it was typed, is more likely an R."""
    return bool(np.any(low) and np.min(low) >= -1 and np.max(low) < 1 and np.min(high) > 10)


def _require_alike(name: str, loads: list[Column]) -> None:
    bare = [column for column in loads if not column.unit]
    if 0 < len(bare) < len(loads) or len({column.quantity == "force" for column in bare}) > 1:
        what = "has a unit" if len(bare) < len(loads) else "is headed as a force"
        raise InputError(
            f"{name}: only one of its two loads {what}, so the other could be like it, or be a "
            "stress in the call's units. Give both their units."
        )


def _follows(column: RawColumn, roles: Roles) -> bool:
    """Return whether its values are another form of the same cycles, such as their range."""
    forms: list[Array] = []
    pair = tuple(spec for spec in roles if spec in LOADS)
    if pair in PAIRS:
        high, low = PAIRS[pair](*(roles[x].rough * x.factor(roles[x].heading) for x in pair))
        forms += [high, low, high - low, (high - low) / 2, (high + low) / 2, low / high]
    if COUNT in roles and column.quantity:
        counts = np.nan_to_num(roles[COUNT].rough)
        forms += [counts.cumsum(), counts / counts.sum(), 100 * counts / counts.sum()]
    known, tolerance = ~np.isnan(column.rough), 6e-3 * abs(column.values).max(initial=0)
    return any(np.allclose(form[known], column.values, 6e-3, tolerance) for form in forms)
