"""A geometry given as a table of F or of K, against a or against alpha, and perhaps of K_res."""

from collections.abc import Callable

import numpy as np

from ...core.errors import InputError, quoted
from ...core.geometries import Geometry, tabulated_factor
from ...core.geometries.custom import from_intensities, loaded_by
from ...core.types import Array
from ...core.units import UnitSystem
from ..journal import doubt
from ..tables import labels
from ..tables.columns import Column, conversion
from ..tables.headed import Headed, is_label
from ..tables.headers import is_unit, split_label
from ..tables.labels import Entry
from ..tables.quantities import ALPHA, APPLIED_K, FACTOR, INSPECTED, K_PER_S, K_RES, Wanted
from ..tables.reading import Reading, find, numeric_columns, others, without_harmless
from ..typed.numbers import unit_of
from ..typed.values import Cell, Grid, compacted, transposed
from .loads import with_limit_load

_NAME = "geometry"
_ORDINATES = (FACTOR, K_PER_S, APPLIED_K)
_ROLES = (INSPECTED, ALPHA, *_ORDINATES, K_RES)
# Labelled rows that may stand above the header. S and P are the load that gave a column of K.
_DIMENSIONS = {"b": "length", "residual": "stress"}
_VOCABULARY = labels.Vocabulary([*_DIMENSIONS, "S_limit", "S", "P"], {})
_LARGEST_F = 12.0  # over which a bare K is more likely in MPa√mm


def read_factor_table(grid: Grid, system: UnitSystem, key_of: Callable[[Cell], object]) -> Geometry:
    entries, rows = _labelled_rows(grid)
    if not entries and len(grid[0]) > 3:
        entries, columns_left = _labelled_rows(transposed(grid))
        rows = transposed(columns_left)
    given = {
        k: x.number(_NAME, _DIMENSIONS[k], system) for k, x in entries.items() if k in _DIMENSIONS
    }
    is_block = any(key_of(row[0]) not in (None, "F") for row in rows[:10])
    reading = _reading(
        numeric_columns(_NAME, rows or [[None]], _ROLES, (2,)), is_block, "b" in given
    )
    (size, x), (ordinate, y), *residual = reading.numbers()[0].items()
    x_unit = None if size is ALPHA else (x.unit or system["length"]).size
    sizes = x.in_core_units("number", system) if size is ALPHA else x.numbers
    k_res = residual[0][1].in_core_units("intensity", system) if residual else None
    loads: dict[str, Entry] = {key: entries[key] for key in ("S", "P") if key in entries}
    if len(loads) != (ordinate is APPLIED_K):
        raise InputError(
            "geometry: a column of K needs one row above it, S or P, with the load that gave it. Any "
            "other column must be F in K = F·S·√(πa), or K/S, and takes no such row."
        )
    if ordinate is FACTOR:
        _doubt_root_pi(reading.chosen[FACTOR], y.numbers[x.numbers.argmin()])
        body = tabulated_factor(sizes, y.in_core_units("number", system), x_unit, given, k_res)
    elif x_unit is None and "b" not in given:
        raise InputError("geometry: K against alpha needs a row for b above it. Add that.")
    else:
        kept, f, force = _from_k(sizes * (x_unit or given["b"]), y, loads, system)
        body = tabulated_factor(
            sizes[kept], f, x_unit, given, None if k_res is None else k_res[kept]
        )
        body = loaded_by(body, *force) if force else body
    return with_limit_load(body, entries.get("S_limit"), system)


def _reading(columns: list[Headed], is_block: bool, has_width: bool) -> Reading:
    size, alpha, residual = (find(_NAME, columns, role) for role in (INSPECTED, ALPHA, K_RES))
    headed = [(role, c) for role in _ORDINATES if (c := find(_NAME, columns, role))]
    role, ordinate = headed[0] if headed else (FACTOR, None)
    rest = others(columns, (size, alpha, ordinate, residual))
    rest = without_harmless(rest, (size or alpha, ordinate).count(None))
    first = size or alpha or (rest.pop(0) if rest else None)
    ordinate = ordinate or (rest.pop(0) if rest else None)
    if is_block or not (first and ordinate) or (rest and not (size or alpha)):
        raise InputError(
            'geometry is neither a labelled block, which has the label "geometry", nor a table '
            "of the columns a (or alpha), F (or K) and perhaps K_res, so headed. Check its range."
        )
    if not headed and ordinate.heading.meanings:
        raise InputError(
            f"geometry: the column after the sizes is headed {quoted(ordinate.heading.text)}, but "
            "must be F in K = F·S·√(πa). Head it F."
        )
    _refuse_a_possible_k_res(rest)
    if not (size or alpha):
        conversion("geometry's first column", first.heading, INSPECTED)
        has_length = any(split_label(text).unit or is_unit(text) for text in first.header)
        if (has_width or first.heading.text) and not has_length:
            raise InputError(
                f"geometry: the first column, headed {quoted(first.heading.text)}, could be a or "
                'a/b. Head it "a", or "alpha" with a row for b above.'
            )
    chosen: dict[Wanted, Headed] = {ALPHA if first is alpha else INSPECTED: first, role: ordinate}
    chosen |= {K_RES: residual} if residual else {}
    return Reading(_NAME, columns, chosen, proven=[alpha] if size and alpha else [])


def _from_k(
    a: Array, column: Column, loads: dict[str, Entry], system: UnitSystem
) -> tuple[Array, Array, tuple[str, float] | None]:
    """The rows that are kept, their F, and for a force or moment its dimension and its size for unit S."""
    load, dimension = 1.0, "stress"
    for key, entry in loads.items():
        quantity, kinds = entry.quantity(_NAME), ("stress",) if key == "S" else ("force", "moment")
        unit = unit_of(f"geometry: {key}", quantity, kinds, system)
        load, dimension = quantity.number * unit.size, unit.dimension
        if not load > 0:
            raise InputError(f"geometry: {key}, the load that gave K, must be over 0.")
    kept, f = from_intensities(
        a, column.in_core_units("intensity" if loads else "root", system) / load
    )
    if not f.size:
        raise InputError("geometry: the table of K has no row with a crack. Check its range.")
    if dimension != "stress":
        if column.unit is None:
            own = system["intensity"].label
            doubt(
                _NAME,
                "the column K",
                f"is read in {own}, which a force cannot bear out. Give its unit.",
            )
        first = f[a[kept].argmin()]
        return kept, f / first, (dimension, 1 / first)
    if column.unit is None and np.median(f) > _LARGEST_F:
        raise InputError(
            f"geometry: that K gives F = {np.median(f):.3g}, so it could be in MPa√m or in MPa√mm. "
            "Put its unit in its header."
        )
    return kept, f, None


def _doubt_root_pi(column: Headed, first: float) -> None:
    if column.heading.text.strip() == "Y" and 1.7 < first < 2.05:
        doubt(
            _NAME,
            column.title,
            "starts near 2, so it may be the Y of K = Y·S·√a, which includes √π. If so, divide it "
            "by 1.772. Then head it F.",
        )


def _labelled_rows(grid: Grid) -> tuple[dict[str, Entry], Grid]:
    entries: dict[str, Entry] = {}
    rows = []
    for row in grid:
        label = row[0] if is_label(row[0]) else ""
        key = _VOCABULARY.find(label) or _VOCABULARY.find(split_label(label).name)
        if key is None or (key in "SP" and all(map(is_label, row))):
            rows.append(row)
            continue
        labels.refuse_repeat(_NAME, key, entries)
        (entries[key],) = labels.from_block(_NAME, compacted(_NAME, [row]), _VOCABULARY, set())
    return entries, rows


def _refuse_a_possible_k_res(rest: list[Headed]) -> None:
    for column in rest:
        heading = column.heading
        is_unknown = heading.text[:1] in ("", "K") and not heading.firm
        if is_unknown or any("residual" in meaning.marks for meaning in heading.meanings):
            raise InputError(
                f"geometry: the column {quoted(heading.text or 'with no header')} could be K_res. "
                "Head it so, or leave it out."
            )
