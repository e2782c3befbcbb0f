"""A geometry given as a table of F, against a or against alpha, and perhaps of K_res."""

from collections.abc import Callable

from ...core.errors import InputError, quoted
from ...core.geometries import Geometry, tabulated_factor
from ...core.units import UnitSystem
from ..journal import doubt
from ..tables import labels
from ..tables.columns import conversion
from ..tables.headed import Headed, is_label
from ..tables.headers import is_unit, split_label
from ..tables.quantities import ALPHA, FACTOR, INSPECTED, K_RES
from ..tables.reading import Reading, find, numeric_columns, others, without_harmless
from ..typed.values import Cell, Grid, compacted, transposed

_NAME = "geometry"
_ROLES = (INSPECTED, ALPHA, FACTOR, K_RES)
# Labelled rows that may stand above the header, and their dimensions.
_KEYS = {"b": "length", "residual": "stress", "S_limit": "stress"}
_VOCABULARY = labels.Vocabulary(_KEYS, {})


def read_factor_table(grid: Grid, system: UnitSystem, key_of: Callable[[Cell], object]) -> Geometry:
    given, rows = _labelled_rows(grid, system)
    if not given and len(grid[0]) > 3:
        given, columns_left = _labelled_rows(transposed(grid), system)
        rows = transposed(columns_left)
    columns = numeric_columns(_NAME, rows or [[None]], _ROLES, (2,))
    size, alpha, factor, residual = (find(_NAME, columns, role) for role in _ROLES)
    rest = others(columns, (size, alpha, factor, residual))
    rest = without_harmless(rest, (size or alpha, factor).count(None))
    is_block = any(key_of(row[0]) not in (None, "F") for row in rows[:10])
    first = size or alpha or (rest.pop(0) if rest else None)
    factor = factor or (rest.pop(0) if rest else None)
    if is_block or not (first and factor) or (rest and not (size or alpha)):
        raise InputError(
            'geometry is neither a labelled block, which has the label "geometry", nor a table '
            "of the columns a (or alpha), F and perhaps K_res, so headed. Check its range."
        )
    _require_understood(factor, rest)
    is_ratio = first is alpha
    if not (size or alpha):
        conversion("geometry's first column", first.heading, INSPECTED)
        has_length = any(split_label(text).unit or is_unit(text) for text in first.header)
        if ("b" in given or first.heading.text) and not has_length:
            raise InputError(
                f"geometry: the first column, headed {quoted(first.heading.text)}, could be a or "
                'a/b. Head it "a", or "alpha" with a row for b above.'
            )
    chosen = {ALPHA if is_ratio else INSPECTED: first, FACTOR: factor}
    chosen |= {K_RES: residual} if residual else {}
    x, f, *k_res = (
        Reading(_NAME, columns, chosen, proven=[alpha] if size and alpha else [])
        .numbers()[0]
        .values()
    )
    if factor.heading.text.strip() == "Y" and 1.7 < f.numbers[x.numbers.argmin()] < 2.05:
        doubt(
            _NAME,
            factor.title,
            "starts near 2, so it may be the Y of K = Y·S·√a, which includes √π. If so, divide it "
            "by 1.772. Then head it F.",
        )
    return tabulated_factor(
        x.in_core_units("number", system) if is_ratio else x.numbers,
        f.in_core_units("number", system),
        None if is_ratio else (x.unit or system["length"]).size,
        given,
        k_res[0].in_core_units("intensity", system) if k_res else None,
    )


def _labelled_rows(grid: Grid, system: UnitSystem) -> tuple[dict[str, float], Grid]:
    given: dict[str, float] = {}
    rows = []
    for row in grid:
        key = _VOCABULARY.find(split_label(row[0]).name) if is_label(row[0]) else None
        if key is None:
            rows.append(row)
            continue
        (entry,) = labels.from_block(_NAME, compacted(_NAME, [row]), _VOCABULARY, set())
        labels.refuse_repeat(_NAME, key, given)
        given[key] = entry.number(_NAME, _KEYS[key], system)
    return given, rows


def _require_understood(factor: Headed, rest: list[Headed]) -> None:
    if factor.heading.meanings and not FACTOR.match(factor.heading):
        raise InputError(
            f"geometry: the column after the sizes is headed {quoted(factor.heading.text)}, but "
            "must be F in K = F·S·√(πa). Head it F."
        )
    for column in rest:
        heading = column.heading
        if (heading.text[:1] in ("", "K") and not heading.firm) or any(
            "residual" in m.marks for m in heading.meanings
        ):
            raise InputError(
                f"geometry: the column {quoted(heading.text or 'with no header')} could be K_res. "
                "Head it so, or leave it out."
            )
