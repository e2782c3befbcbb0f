"""A spectrum with its options applied: a ratio, a scale, clipping and gating."""

import re
from typing import Any

import numpy as np

from ...core.errors import InputError, RangeError
from ...core.loads.spectrum import Spectrum
from ...core.units import Unit, UnitSystem
from ..journal import doubt
from ..tables.columns import Column
from ..tables.labels import Entry, Vocabulary, read_entries
from ..tables.quantities import LOAD_DIMENSIONS, SIGNAL
from ..typed.units import read_unit
from ..typed.values import as_grid, is_empty
from .loads import require_scaled
from .spectrum import cycles_of
from .spectrum_layout import find_layout

_NAME = "options"
_KEYS = Vocabulary(["R", "scale", "clip", "gate"], {})
_UNSTATED = "load"  # a force or a moment, as the geometry takes, in the call's units
_OPTIONS_LINE = re.compile(r"\s*(scale|clip|gate)=", re.IGNORECASE)  # "R=0.1" is often a mere title


def prepared_spectrum(data: Any, options: Any, system: UnitSystem) -> tuple[Spectrum, str, Unit]:
    """The cycles, whether they are an S, a P or a pressure, and the unit to show them in."""
    given = read_entries(_NAME, options, _KEYS, set(), "option")
    scale, scale_text = given["scale"].quantity(_NAME) if "scale" in given else (1.0, "")
    scale_unit = read_unit("options: scale", scale_text, LOAD_DIMENSIONS) if scale_text else None
    if not scale > 0:
        raise RangeError("options: scale must be over 0.")
    dimensions = set()
    pressures: list[Column] = []

    def size(column: Column) -> float:
        if "scale" not in given and column.quantity == "pressure":
            pressures.append(column)  # which stay so, for a pipe
        elif "scale" not in given:
            require_scaled(column)
        if scale_unit and column.unit:
            raise InputError(
                f"options: data is in {column.unit.label}, so scale must be a plain number. A scale "
                "with a unit is for a sequence that has none."
            )
        if unit := scale_unit or column.unit:
            dimensions.add(unit.dimension)
            return scale * unit.size
        dimensions.add(_UNSTATED if column.quantity == "force" else "stress")
        return scale * (1.0 if column.quantity == "force" else system["stress"].size)

    ratio = given["R"].number(_NAME, "number", system) if "R" in given else None
    if ratio is not None and not ratio < 1:
        raise RangeError(f"options: R is {ratio:g}, but S_min/S_max must be under 1.")
    layout = find_layout("data", data)
    spectrum = cycles_of(layout, size, ratio)
    if not spectrum.has_means:
        raise InputError('data has ranges alone. Give their ratio in options, such as "R=0.1".')
    if len(dimensions) > 1:
        raise InputError("data has both a stress and a force. Give the two loads as one of them.")
    (dimension,) = dimensions
    if "clip" in given:
        level = _level(given["clip"], dimension, system)
        if level < spectrum.s_max.max():
            doubt(
                _NAME,
                "clip",
                f"lowers the highest peak by {1 - level / spectrum.s_max.max():.0%}, but the part "
                "must still bear that peak. Give it to the geometry as S_limit.",
            )
        spectrum = spectrum.clipped(level)
    if "gate" in given:
        spectrum = spectrum.gated(_level(given["gate"], dimension, system))
    unit = Unit("", 1.0) if dimension == _UNSTATED else system[dimension]
    return (
        spectrum.joined() if SIGNAL in layout.chosen else spectrum,
        "pressure" if pressures else "S" if dimension == "stress" else "P",
        unit,
    )


def under_options(value: Any, system: UnitSystem) -> Any:
    """A table under a line such as "scale=1.1", with that line applied. Any other stays as it is."""
    if not (isinstance(value, list | tuple) and len(value) > 2):
        return value
    line, *beside = value[0] if isinstance(value[0], list | tuple) and value[0] else [value[0]]
    if not (isinstance(line, str) and _OPTIONS_LINE.match(line) and all(map(is_empty, beside))):
        return value
    grid = as_grid("data", value)
    spectrum, symbol, unit = prepared_spectrum([[None] * len(grid[0]), *grid[1:]], line, system)
    headings = [f"{symbol}_{end}, {unit.label}".rstrip(", ") for end in ("max", "min")]
    columns = spectrum.cycles, spectrum.s_max / unit.size, spectrum.s_min / unit.size
    return [["count", *headings], *np.column_stack(columns).tolist()]


def _level(entry: Entry, dimension: str, system: UnitSystem) -> float:
    level = entry.number(_NAME, "number" if dimension == _UNSTATED else dimension, system)
    if level < 0:
        raise RangeError(f"options: {entry.label} must be 0 or more.")
    return level
