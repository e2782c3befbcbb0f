"""A geometry given as a table of F or of K, against a or against alpha, and perhaps of K_res."""

import re
from collections.abc import Callable

import numpy as np

from ...core.errors import InputError, quoted
from ...core.geometries import Body, tabulated_factor
from ...core.geometries.custom import UnderAForce, from_intensities
from ...core.types import Array
from ..journal import Journal
from ..tables.columns import Column, conversion
from ..tables.headers import is_unit, split_label
from ..tables.labels import Named, Vocabulary, from_block
from ..tables.raw_column import RawColumn, holds_a_value, is_label
from ..tables.roles import Roles, by_position, find, others, read_roles
from ..tables.specs import ALPHA, APPLIED_K, FACTOR, INSPECTED, K_PER_S, K_RES
from ..tables.splitting import split_table
from ..typed.units import read_unit
from ..typed.values import Cell, Grid, transposed
from .loads import with_limit_load

_NAME = "geometry"
_ORDINATES = (FACTOR, K_PER_S, APPLIED_K)
_ROLES = (INSPECTED, ALPHA, *_ORDINATES, K_RES)
# Labelled rows that may stand above the header. S and P are the load that gave a column of K.
_DIVISORS = ("W", "d", "r", "t")
_DIMENSIONS = {**dict.fromkeys(("b", *_DIVISORS), "length"), "residual": "stress"}
_RATIO = re.compile(r"(?i)\b(2)?[ac]\s*/\s*\(?(2)?([a-z]+)")
_ALIASES = {"width": "W", "diameter": "d", "radius": "r", "thickness": "t"}
_VOCABULARY = Vocabulary(_NAME, [*_DIMENSIONS, "S_limit", "S", "P"], aliases=_ALIASES)
_LARGEST_F = 12.0  # over which a bare K is more likely in MPa√mm


def read_factor_table(grid: Grid, journal: Journal, key_of: Callable[[Cell], object]) -> Body:
    """Read a table of F or K against the crack's size, with any labelled rows above it."""
    system, (entries, rows) = journal.system, _labelled_rows(grid, journal)
    if not entries and len(grid[0]) > 3:
        entries, columns_left = _labelled_rows(transposed(grid), journal)
        rows = transposed(columns_left)
    dimensions = _DIMENSIONS.keys() & entries.keys()
    given = {key: entries[key].number(_DIMENSIONS[key], system) for key in dimensions}
    table = split_table(_NAME, rows or [[None]], _ROLES, 2)
    is_block = any(
        key_of(row[0]) not in (None, "F") and any(map(holds_a_value, row)) for row in rows[:20]
    )
    roles, explained = _roles(table.with_roles(_ROLES), is_block, "b" in given)
    read, _ = read_roles(table, roles, journal, explained=explained)
    (size, x), (ordinate, y), *_ = read.items()
    x_unit, sizes = (None, x.in_core_units) if size is ALPHA else (x.size, x.numbers)
    given, divisor = _with_divisor(given, roles[size] if size is ALPHA else None)
    k_res = read[K_RES].in_core_units if K_RES in read else None
    loads: Named = {key: entries[key] for key in ("S", "P") if key in entries}
    if len(loads) != (ordinate is APPLIED_K):
        raise InputError(
            "geometry: a column of K needs one row above it, S or P, with the load that gave it. Any "
            "other column must be F in K = F·S·√(πa), or K/S, and takes no such row."
        )
    if ordinate is FACTOR:
        _doubt_root_pi(roles[FACTOR], y.numbers[x.numbers.argmin()], journal)
        body = tabulated_factor(sizes, y.in_core_units, x_unit, given, k_res, divisor)
    elif x_unit is None and "b" not in given:
        raise InputError(f"geometry: K against a ratio needs a row for {divisor} above it. Add it.")
    else:
        cracked, f, force = _from_k(sizes * (x_unit or given["b"]), y, loads, journal)
        k_res = None if k_res is None else k_res[cracked]
        body = tabulated_factor(sizes[cracked], f, x_unit, given, k_res)
        body = UnderAForce(body, *force) if force else body
    return with_limit_load(body, entries.get("S_limit"), system)


def _with_divisor(given: dict[str, float], ratio: RawColumn | None) -> tuple[dict[str, float], str]:
    """Turn the divisor of a ratio such as c/D or 2a/W into b, the crack at a ratio of 1."""
    found = _RATIO.search(ratio.heading.text) if ratio else None
    twice, doubled, name = found.groups() if found else ("", "", "b")
    key = _VOCABULARY.find(name) or name
    key = "b" if key not in given and ratio and ratio.quantity == "alpha" else key
    if unused := given.keys() - {key, "residual"}:
        raise InputError(f"geometry: the table does not use {min(unused)}. Remove that row.")
    b = {"b": given[key] * (2 if doubled else 1) / (2 if twice else 1)} if key in given else {}
    return b | {k: x for k, x in given.items() if k == "residual"}, name if key != "b" else "b"


def _roles(
    columns: list[RawColumn], is_block: bool, has_width: bool
) -> tuple[Roles, list[RawColumn]]:
    """Return the roles, and a column of alpha that only repeats the sizes."""
    size, alpha, residual = (find(_NAME, columns, role) for role in (INSPECTED, ALPHA, K_RES))
    headed = [(role, c) for role in _ORDINATES if (c := find(_NAME, columns, role))]
    role, named = headed[0] if headed else (FACTOR, None)
    found = by_position(others(columns, [size and alpha, residual]), [size or alpha, named])
    if is_block or len(found) < 2 or (found[2:] and not (size or alpha)):
        raise InputError(
            'geometry is neither a labelled block, which has the label "geometry", nor a table '
            "of the columns a (or alpha), F (or K) and perhaps K_res, so headed. Check its range."
        )
    first, ordinate, *rest = found
    conversion("geometry's F, in K = F·S·√(πa),", ordinate.heading._replace(firm=True), role)
    _refuse_a_possible_k_res(rest)
    if not (size or alpha):
        conversion("geometry's first column", first.heading, INSPECTED)
        has_length = any(split_label(text).unit or is_unit(text) for text in first.header)
        if (has_width or first.heading.text) and not has_length:
            raise InputError(
                f"geometry: the first column, headed {quoted(first.heading.text)}, could be a or "
                'a/b. Head it "a", or "alpha" with a row for b above.'
            )
    chosen: Roles = {ALPHA if first is alpha else INSPECTED: first, role: ordinate}
    chosen |= {K_RES: residual} if residual else {}
    return chosen, [alpha] if size and alpha else []


def _from_k(
    a: Array, column: Column, loads: Named, journal: Journal
) -> tuple[Array, Array, tuple[str, float] | None]:
    """Return which rows have a crack, and their F. For a force, also its dimension and size at unit S."""
    load, dimension, system = 1.0, "stress", journal.system  # as for a column of K/S
    for key, entry in loads.items():
        text, kinds = entry.quantity().unit, ("stress",) if key == "S" else ("force", "moment")
        dimension = read_unit(entry.place, text, kinds).dimension if text else kinds[0]
        if not (load := entry.number(dimension, system)) > 0:
            raise InputError(f"geometry: {key}, the load that gave K, must be over 0.")
    cracked, f = from_intensities(a, column.in_core_units / load)
    if dimension != "stress":
        if column.unit is None:
            account = f"has no unit, and is read in {system['intensity'].label}. Give its unit."
            journal.doubt(_NAME, "the column K", account)
        first = f[a[cracked].argmin()]
        return cracked, f / first, (dimension, 1 / first)
    if column.unit is None and np.median(f) > _LARGEST_F:
        raise InputError(
            f"geometry: that K gives F = {np.median(f):.3g}, so it could be in MPa√m or in MPa√mm. "
            "Put its unit in its header."
        )
    return cracked, f, None


def _doubt_root_pi(column: RawColumn, first: float, journal: Journal) -> None:
    if column.heading.text.strip() == "Y" and 1.7 < first < 2.05:
        account = "starts near 2, so it may be the Y of K = Y·S·√a, which includes √π."
        journal.doubt(_NAME, column.title, f"{account} If so, divide it by 1.772. Then head it F.")


def _labelled_rows(grid: Grid, journal: Journal) -> tuple[Named, Grid]:
    """Return the entries of the labelled rows, and the other rows."""
    ratios = (_RATIO.search(cell) for row in grid[:20] for cell in row[:20] if is_label(cell))
    # A row such as t is a divisor only where a header has that ratio.
    unused = {None, *_DIVISORS} - {_VOCABULARY.find(x[3]) or "" for x in ratios if x}
    entries, rows = [], []
    for row in grid:
        key = _VOCABULARY.find_with_unit(row[0])
        if key in unused or (key not in ("b", "residual", "S_limit") and all(map(is_label, row))):
            rows.append(row)
        else:
            entries += from_block([row], _VOCABULARY, journal)
            rows.append([None] * len(row))  # so that the others keep their numbers
    return _VOCABULARY.named(entries), rows


def _refuse_a_possible_k_res(rest: list[RawColumn]) -> None:
    for column in rest:
        heading = column.heading
        is_unknown = heading.text[:1] in ("", "K") and not heading.firm
        if is_unknown or any("residual" in meaning.marks for meaning in heading.meanings):
            raise InputError(
                f"geometry: the column {quoted(heading.text or 'with no header')} could be K_res. "
                "Head it so, or leave it out."
            )
