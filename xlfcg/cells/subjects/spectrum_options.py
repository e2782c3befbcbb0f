"""A spectrum with its options applied: a value that completes it, a scale, clipping and gating."""

import re
from typing import Any, NamedTuple

from ...core.errors import InputError, RangeError
from ...core.geometries import Body
from ...core.loads.spectrum import Spectrum
from ...core.units import UnitSystem
from ..journal import Journal
from ..tables.columns import Column
from ..tables.labels import Named, Vocabulary, read_entries
from ..tables.specs import LOAD_DIMENSIONS, MEAN, RATIO, SIGNAL, VALLEY, ColumnSpec
from ..typed.units import TypedUnit, read_unit
from ..typed.values import Grid, as_grid, is_empty
from .layouts import is_headed_spectrum
from .loads import column_stress, require_scaled
from .spectrum import LoadTable, read_loads, split_spectrum

_COMPLETES = {"R": RATIO, "mean": MEAN, "min": VALLEY}
_KEYS = Vocabulary("options", [*_COMPLETES, "scale", "clip", "gate"])
_OPTIONS_LINE = re.compile(r"(?i)\s*(scale|clip|gate|mean|min)=")  # "R=0.1" is often a mere title


class Prepared(NamedTuple):
    spectrum: Spectrum  # in the core's units
    quantity: str  # "stress", "force" or "pressure"
    unit: TypedUnit  # the call's own. A bare force has no label, as a geometry may take it as a moment.


def options_line(name: str, value: Any) -> tuple[Grid, str] | None:
    """Return the table and the line of options that stands over it, if one does."""
    top = value[0] if isinstance(value, list | tuple) and len(value) > 2 else None
    line, *beside = top if isinstance(top, list | tuple) and top else [top]
    if not (isinstance(line, str) and _OPTIONS_LINE.match(line) and all(map(is_empty, beside))):
        return None
    grid = as_grid(name, value)
    return [[None] * len(grid[0]), *grid[1:]], line


def read_spectrum(
    value: Any, name: str, geometry: Body | None, only_if: str, journal: Journal
) -> Spectrum | None:
    """Return the spectrum in gross stresses. A line of options may stand over its table.

    `only_if` is "headed" or "levels" for an argument that may also be plain numbers, which give
    None. With "levels", one headed column is plain numbers too.
    """
    if found := options_line(name, value):
        spectrum, quantity, unit = prepared(name, *found, journal)
        one = Column(name, spectrum.s_max, quantity, unit if unit.label else None)
        return spectrum.scaled(column_stress(one, geometry, journal) / unit.size)
    try:
        table = split_spectrum(name, value)
    except InputError as error:
        if only_if and "matrix" not in error.message:
            return None
        raise
    if only_if and not is_headed_spectrum(table, may_be_history=only_if == "headed"):
        return None
    return read_loads(table, journal).spectrum(lambda x: column_stress(x, geometry, journal), {})


def prepared(name: str, data: Any, options: Any, journal: Journal) -> Prepared:
    """Read a table of loads, and scale, complete, clip and gate it as the options say."""
    system, given = journal.system, read_entries(options, _KEYS, journal)
    scale, scale_text = given["scale"].quantity() if "scale" in given else (1.0, "")
    scale_unit = read_unit("options: scale", scale_text, LOAD_DIMENSIONS) if scale_text else None
    if not scale > 0:
        raise RangeError("options: scale must be over 0.")

    def unit_of(column: Column) -> TypedUnit:
        if "scale" not in given and column.quantity != "pressure":
            require_scaled(column)
        if scale_unit and column.unit:
            raise InputError(
                f"options: data is in {column.unit.label}, so scale must be a plain number. A scale "
                "with a unit is for a sequence that has none."
            )
        if column.quantity == "force":
            return scale_unit or column.unit or TypedUnit("", system["force"].size, "force")
        return scale_unit or column.unit or TypedUnit(*system["stress"], "stress")

    table = read_loads(split_spectrum(name, data), journal)
    first, *rest = (column for spec, column in table.loads.items() if spec is not RATIO)
    unit = unit_of(first)
    if any(unit_of(column).dimension != unit.dimension for column in rest):
        raise InputError(f"{name} has both a stress and a force. Give its loads as one of them.")
    # A bare mean or min is one more number of the table. One with a unit takes only a plain scale.
    factors = scale * unit.size, 1.0 if scale_unit else scale
    added = _completion(table, given, unit.dimension, factors, system)
    spectrum = table.spectrum(lambda column: scale * unit_of(column).size, added)
    if not spectrum.has_means:
        raise InputError(f'{name} has ranges alone. Give their ratio in options, such as "R=0.1".')
    spectrum = _clipped_and_gated(spectrum, given, unit, journal)
    quantity = "stress" if unit.dimension == "stress" else "force"
    quantity = "pressure" if first.quantity == "pressure" and "scale" not in given else quantity
    own = TypedUnit(*system[unit.dimension], unit.dimension) if unit.label else unit
    return Prepared(spectrum.joined() if spectrum.is_counted else spectrum, quantity, own)


def _completion(
    table: LoadTable, given: Named, dimension: str, factors: tuple[float, float], system: UnitSystem
) -> dict[ColumnSpec, float]:
    """Return the R, mean or min that the options give to a table with one column of loads.

    `factors` multiply a bare value, and one with a unit.
    """
    if not (keys := [key for key in _COMPLETES if key in given]):
        return {}
    if len(keys) > 1:
        raise InputError(f"options: {' and '.join(keys)} each set the valleys. Keep one.")
    key, (column, *others) = keys[0], table.loads.values()
    if others or SIGNAL in table.loads:
        raise InputError(
            f"options: {key} serves one column of ranges or peaks, but {table.name} sets its own. "
            f"Remove {key}."
        )
    if key == "R":
        if not (ratio := given["R"].number("number", system)) < 1:
            raise RangeError(f"options: R is {ratio:g}, but S_min/S_max must be under 1.")
        return {RATIO: ratio}
    number, text = given[key].quantity()
    if text:
        return {_COMPLETES[key]: given[key].number(dimension, system) * factors[1]}
    if number and column.unit and column.unit.size != system[column.unit.dimension].size:
        raise InputError(
            f"options: {key} could be in {column.unit.label}, or in the call's units. Give its unit."
        )
    return {_COMPLETES[key]: number * factors[0]}


def _clipped_and_gated(
    spectrum: Spectrum, given: Named, unit: TypedUnit, journal: Journal
) -> Spectrum:
    # A bare force may be a moment, so its clip and gate can have no unit either.
    kind, size = (unit.dimension, 1.0) if unit.label else ("number", unit.size)
    for key in (key for key in ("clip", "gate") if key in given):
        if (level := size * given[key].number(kind, journal.system)) < 0:
            raise RangeError(f"{given[key].place} must be 0 or more.")
        if spectrum.separate and level:
            raise InputError(f"options: separate loads can take no {key}. Remove it.")
        if key == "clip" and not spectrum.separate:
            spectrum = spectrum.clipped(level)
        elif key == "gate":
            spectrum = spectrum.gated(level)
    return spectrum
