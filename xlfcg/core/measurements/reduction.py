"""Growth rates from readings of crack length against cycles (ASTM E647)."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..errors import RangeError, require
from ..geometries import Geometry
from ..growth.curves import shown_alpha
from ..types import Array
from ..units import shown

_WINDOW = 7


class Reduction(NamedTuple):
    j: Array
    a: Array
    cycles: Array
    rate: Array
    a_avg: Array
    alpha_avg: Array
    factor: Array
    dk: Array


def reduce_readings(
    geometry: Geometry, a: Array, cycles: Array, s_max: float, s_min: float, polynomial: bool
) -> Reduction:
    """A row for each reading, with NaN where the method gives no value."""
    geometry.require_kept_shape("ΔK at a reading")
    if not s_max > max(s_min, 0):
        raise RangeError("P_max must be over 0 and over P_min. Give the maximum first.")
    least = _WINDOW if polynomial else 2
    if a.size < least:
        cure = 'Add readings, or use "secant"' if polynomial else "Add readings"
        raise RangeError(f"a has {a.size} of the {least} readings that the method needs. {cure}.")
    for name, values, dimension in (("a", a, "length"), ("N", cycles, "cycles")):
        _require_advance(name, values, dimension)
    geometry.require_crack("a", a)
    rate, a_avg = np.full((2, a.size), np.nan)
    if polynomial:
        rate[3:-3], a_avg[3:-3] = _seven_point(a, cycles)
        geometry.require_crack("the fitted a", a_avg, given=~np.isnan(a_avg))
    else:
        rate[1:], a_avg[1:] = np.diff(a) / np.diff(cycles), (a[1:] + a[:-1]) / 2
    return Reduction(
        np.arange(1, a.size + 1),
        a,
        cycles,
        rate,
        a_avg,
        shown_alpha(geometry, a_avg),
        geometry.written_factor(a_avg / geometry.length),
        geometry.k(a_avg) * (s_max - s_min),
    )


def _require_advance(name: str, values: Array, dimension: str) -> None:
    require(
        np.append(True, np.diff(values) > 0),
        lambda i: (
            f"{name} does not advance: {shown(values[i], dimension)} follows "
            f"{shown(values[i - 1], dimension)}. Correct or remove that reading."
        ),
    )


def _seven_point(a: Array, cycles: Array) -> tuple[Array, Array]:
    """The slope and value, at the middle reading, of a least-squares parabola through seven."""
    n = sliding_window_view(cycles, _WINDOW)
    half_span = (n[:, -1:] - n[:, :1]) / 2
    basis = ((n - n[:, 3:4]) / half_span)[:, :, None] ** np.arange(3)
    rise = sliding_window_view(a, _WINDOW) - a[3:-3, None]
    value, slope, _ = (np.linalg.pinv(basis) @ rise[:, :, None])[:, :, 0].T
    return slope / half_span[:, 0], a[3:-3] + value
