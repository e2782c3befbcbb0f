"""Growth rates from readings of crack length against cycles (ASTM E647)."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..errors import RangeError, require
from ..geometries import Body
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
    geometry: Body,
    a: Array,
    cycles: Array,
    s_max: Array,
    s_min: Array,
    polynomial: bool,
    step: float,
) -> Reduction:
    """Return the rate and ΔK at each reading that is kept, with NaN where the method gives none.

    A reading's load acts from the reading before it, so the first one's is not used.
    """
    geometry.in_its_given_shape().require_one_length("ΔK at a reading")
    sound = s_max > np.maximum(s_min, 0)
    cure = "P_max must be over 0 and over P_min. Give the maximum first."
    if not sound[1:].any() and a.size > 1:
        raise RangeError(cure)
    require(np.append(True, sound[1:]), lambda i: cure)
    _require_advance("N", cycles, "cycles", "Correct or remove that reading.")
    geometry.require_crack("a", a)
    kept, ranges = np.arange(a.size), s_max - s_min
    if step:
        kept = _spaced(a, step)
        ranges = mean_between(ranges, cycles, kept)
        a, cycles = a[kept], cycles[kept]
    least = _WINDOW if polynomial else 2
    if a.size < least:
        cure = (
            "Lower step" if step else 'Add readings, or use "secant"' if polynomial else "Add some"
        )
        raise RangeError(f"a has {a.size} of the {least} readings that the method needs. {cure}.")
    rate, a_avg = np.full((2, a.size), np.nan)
    if polynomial:
        slope, fitted = _seven_point(a, cycles)
        # A crack that stands still has a slope of rounding errors.
        rises = slope * (cycles[6:] - cycles[:-6]) > 1e-12 * fitted
        rate[3:-3], a_avg[3:-3] = np.where(rises, (slope, fitted), np.nan)
        if not rises.any():
            raise RangeError("a does not advance anywhere. Check that it is the crack's size.")
        geometry.require_crack("the fitted a", a_avg[3:-3], given=rises)
    else:
        cure = 'Correct it; or, for a noisy record, use "polynomial" or "secant; step=0.25 mm".'
        _require_advance("a", a, "length", cure)
        rate[1:], a_avg[1:] = np.diff(a) / np.diff(cycles), (a[1:] + a[:-1]) / 2
    return Reduction(
        kept + 1,
        a,
        cycles,
        rate,
        a_avg,
        geometry.shown_alpha(a_avg),
        geometry.written_factor(a_avg / geometry.length),
        geometry.k(a_avg) * ranges,
    )


def _spaced(a: Array, step: float) -> Array:
    """Return the indices of the first reading, and of each that is `step` past the last one kept."""
    furthest, kept = np.maximum.accumulate(a), [0]
    while (following := int(furthest.searchsorted(a[kept[-1]] + step * (1 - 1e-9)))) < a.size:
        kept.append(max(following, kept[-1] + 1))
        if kept[-1] == a.size - 1:
            break
    return np.array(kept)


def mean_between(ranges: Array, cycles: Array, kept: Array) -> Array:
    """Return the load from each kept reading's predecessor, as a mean over its cycles."""
    applied = np.append(0.0, (ranges[1:] * np.diff(cycles)).cumsum())
    return np.append(np.nan, np.diff(applied[kept]) / np.diff(cycles[kept]))


def _require_advance(name: str, values: Array, dimension: str, cure: str) -> None:
    require(
        np.append(True, np.diff(values) > 0),
        lambda i: (
            f"{name} does not advance: {shown(values[i], dimension)} follows "
            f"{shown(values[i - 1], dimension)}. {cure}"
        ),
    )


def _seven_point(a: Array, cycles: Array) -> tuple[Array, Array]:
    """Return the slope and value, at the middle reading, of a least-squares parabola through seven."""
    n = sliding_window_view(cycles, _WINDOW)
    half_span = (n[:, -1:] - n[:, :1]) / 2
    basis = ((n - n[:, 3:4]) / half_span)[:, :, None] ** np.arange(3)
    rise = sliding_window_view(a, _WINDOW) - a[3:-3, None]
    value, slope, _ = (np.linalg.pinv(basis) @ rise[:, :, None])[:, :, 0].T
    return slope / half_span[:, 0], a[3:-3] + value
