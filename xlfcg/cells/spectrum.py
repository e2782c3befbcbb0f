"""A spectrum: levels in three columns, a rainflow table, or a history to be counted."""

import re
from typing import Any

import numpy as np

from ..core.errors import InputError, require
from ..core.geometries import Geometry
from ..core.loads.loading import Spectrum
from ..core.loads.rainflow import count_cycles
from ..core.units import UnitSystem
from .columns import Column, aligned, is_label, naming_rows, read_column, split_header
from .headers import split_label
from .loads import LOAD_DIMENSIONS, bare_load, stress_per
from .text import name_key
from .units import TypedUnit
from .values import Cell, as_grid, transposed, without_empty

_ROLES = ("count", "max", "min")
_HEADINGS = {
    "max": "max|peak",
    "min": "(?<!no)(?<!alu)min(?!ut)|valley|trough",
    # Taken by position, these would pass for a max or a min.
    "other": "range|mean|amp|alt|ratio|^(r|sa|sm|ds|dp|dsigma|sigmaa|sigmam)$",
    "count": "count|cycles|occurrences|repe|^n[ij]?$",
}


def read_history(name: str, value: Any) -> Column:
    (history,), _ = aligned([read_column(name, value, LOAD_DIMENSIONS)])
    return history


def names_a_force(title: str) -> bool:
    key = name_key(title)
    return key in ("p", "pmax", "pmin", "m", "mmax", "mmin") or "force" in key or "moment" in key


def read_spectrum(value: Any, system: UnitSystem, geometry: Geometry | None) -> Spectrum:
    if isinstance(value, np.ndarray) and value.ndim == 1:
        return _from_history(value, system, geometry)
    columns = _columns(value)
    if len(columns) == 1:
        return _from_history(columns[0], system, geometry)
    by_role = _by_role(columns)
    (count, high, low), rows = aligned(
        [
            read_column(f"spectrum's {role}", by_role[role], dimensions)
            for role, dimensions in zip(
                _ROLES, (("cycles",), LOAD_DIMENSIONS, LOAD_DIMENSIONS), strict=True
            )
        ]
    )
    if (high.unit is None) != (low.unit is None):
        raise InputError(
            "spectrum: only one of max and min has a unit, so the other could be in that, or in "
            "the call's units. Give both."
        )
    if high.unit is None and names_a_force(high.title) != names_a_force(low.title):
        raise InputError(
            "spectrum: only one of max and min is headed as a force, so the other could be a force "
            "or a stress. Head them P_max and P_min, or S_max and S_min."
        )
    cycles = count.in_core_units("cycles", system)
    s_max, s_min = (column.numbers * _to_stress(column, system, geometry) for column in (high, low))
    with naming_rows(rows):
        require(cycles >= 0, lambda i: "the spectrum's count is negative. Check its columns.")
        require(
            s_min <= s_max,
            lambda i: (
                "the spectrum's min is over its max. Order it count, max, min, or add headers."
            ),
        )
    applied = cycles > 0
    if not applied.any():
        raise InputError("spectrum has no cycles: every count is 0.")
    return Spectrum(cycles[applied], s_max[applied], s_min[applied])


def _from_history(cells: Any, system: UnitSystem, geometry: Geometry | None) -> Spectrum:
    history = read_history("spectrum", cells)
    cycles = count_cycles(history.numbers, repeats=True)
    if not cycles.count.size:
        raise InputError("spectrum has no cycles: the history never changes. Check its range.")
    scale = _to_stress(history, system, geometry)
    return Spectrum(cycles.count, cycles.high * scale, cycles.low * scale)


def _to_stress(column: Column, system: UnitSystem, geometry: Geometry | None) -> float:
    stress = TypedUnit(*system["stress"], "stress")
    bare = bare_load(geometry, system) if names_a_force(column.title) else stress
    return stress_per("spectrum", column.unit or bare, geometry)


def _columns(value: Any) -> list[list[Cell]]:
    grid = as_grid("spectrum", value)
    columns = without_empty(transposed(grid))
    if len(columns) <= 1:
        return columns or [[None]]
    filled = without_empty(transposed(columns))
    labelled_rows = {_role([row[0]]) for row in filled if is_label(row[0])}
    if labelled_rows >= set(_ROLES):
        return filled
    has_header = any(map(is_label, columns[-1]))
    return filled if len(filled) in (1, 3) and len(columns) != 3 and not has_header else columns


def _role(header: list[str]) -> str | None:
    """What a column holds, by the nearest of its headers that says."""
    for cell in reversed(header[-2:]):
        key = name_key(split_label(cell).name)
        for role, pattern in _HEADINGS.items():
            if re.search(pattern, key):
                return role
    return None


def _by_role(columns: list[list[Cell]]) -> dict[str, list[Cell]]:
    roles = [_role(split_header("spectrum", column)[0]) for column in columns]
    if all(roles.count(role) == 1 for role in _ROLES):
        return {role: columns[roles.index(role)] for role in _ROLES}
    if len(columns) == 3 and all(r in (None, at) for r, at in zip(roles, _ROLES, strict=True)):
        return dict(zip(_ROLES, columns, strict=True))
    raise InputError(
        f"spectrum has {len(columns)} columns that cannot be told apart. Give one column of "
        "history, or three in the order count, max, min, or head them count, S_max and S_min."
    )
