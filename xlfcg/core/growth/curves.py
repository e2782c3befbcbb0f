"""One crack's growth, step by step: Simpson's rule as done by hand, and the curve to plot."""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError
from ..geometries import Geometry
from ..loads.loading import ConstantAmplitude
from ..types import Array
from . import free_shape, kept_shape
from .ending import End, Life
from .life import life


class SimpsonTable(NamedTuple):
    j: Array
    a: Array
    alpha: Array
    factor: Array
    dk: Array
    slowness: Array
    step: Array
    total: Array


class Curve(NamedTuple):
    duration: Array
    a: Array
    c: Array
    dk: Array
    rate: Array
    critical_stress: Array


def simpson_table(
    geometry: Geometry, loading: ConstantAmplitude, a_i: Array, a_f: Array, n: float, uniform: bool
) -> SimpsonTable:
    """The rule's own sum over n intervals. n = 0 picks the even n that puts r nearest 1.1."""
    geometry.require_kept_shape("each row of Simpson's table")
    if n and not (2 <= n <= limits.TABLE_ROWS and n % 2 == 0):
        raise RangeError(
            f"n is {n:g}, but Simpson's rule needs an even number from 2 to {limits.TABLE_ROWS:,}."
        )
    whole = _life_with_growth(geometry, loading, a_i, a_f)
    if whole.end[0] == End.ARREST:
        raise RangeError("The crack arrests, so the sum has no end. Give an a_f short of that.")
    first, last = a_i[0], whole.crack[0]
    count = int(n) or _intervals_for_ratio(last / first)
    a = (np.linspace if uniform else np.geomspace)(first, last, count + 1)
    k = geometry.k(a)
    y = 1 / _rate(loading, k)
    if uniform:
        pairs = (last - first) / count * (y[:-2:2] + 4 * y[1::2] + y[2::2]) / 3
    else:
        r = (last / first) ** (1 / count)
        weighted = y[:-2:2] * r * (2 - r) + y[1::2] * (r + 1) ** 2 + y[2::2] * (2 * r - 1)
        pairs = a[:-2:2] * (r**2 - 1) / (6 * r) * weighted
    step, total = np.full((2, count + 1), np.nan)
    step[::2] = np.append(0.0, pairs)
    total[::2] = step[::2].cumsum()
    alpha = a / geometry.length
    factor = geometry.written_factor(alpha)
    dk = k * loading.range[0]
    return SimpsonTable(
        np.arange(count + 1), a, shown_alpha(geometry, a), factor, dk, y, step, total
    )


def growth_curve(
    geometry: Geometry, loading: ConstantAmplitude, a_i: Array, a_f: Array, points: float
) -> Curve:
    if not (2 <= points <= limits.TABLE_ROWS and points % 1 == 0):
        raise RangeError(
            f"points is {points:g}, but must be a whole number from 2 to {limits.TABLE_ROWS:,}."
        )
    whole = _life_with_growth(geometry, loading, a_i, a_f)
    if geometry.changes_shape:
        path = free_shape.Path(geometry, loading, 0, float(a_i[0]), float(a_f[0]))
        duration, a, c = path.samples(int(points))
        k, at_surface = np.array(list(map(path.k, a.tolist(), c.tolist()))).T
        peak_k = np.maximum(k, at_surface)
    else:
        a = np.geomspace(a_i[0], whole.crack[0], int(points))
        steps = kept_shape.duration_between(geometry, loading, a[:-1], a[1:], np.zeros_like(a, int))
        duration = np.append(0.0, steps.cumsum())
        c = a / (geometry.front.aspect if geometry.front else np.nan)
        k, peak_k = geometry.k(a), geometry.peak_k(a)
    duration[-1] = whole.duration[0]
    rate = _rate(loading, k)
    toughness = loading.material.toughness
    if toughness == loading.law.toughness and whole.end[0] == End.FRACTURE and k[-1] == peak_k[-1]:
        rate[-1] = np.nan  # it has no bound there, and rounding would give any large number
    critical = (toughness if toughness < np.inf else np.nan) / peak_k
    return Curve(duration, a, c, k * loading.range[0], rate, critical)


def shown_alpha(geometry: Geometry, a: Array) -> Array:
    """α, or NaN where the body has no dimension to measure it by."""
    return a / (geometry.length if geometry.solution.alpha else np.nan)


def _rate(loading: ConstantAmplitude, k: Array) -> Array:
    floor = 0.0 if loading.floor is None else loading.floor[0] * (1 - 1e-9)
    return np.where(k > floor, loading.rate(abs(k)[None, :], np.zeros(1, int))[0], 0.0)


def _life_with_growth(
    geometry: Geometry, loading: ConstantAmplitude, a_i: Array, a_f: Array
) -> Life:
    whole = life(geometry, loading, a_i, a_f)
    if whole.duration[0] == 0:
        raise RangeError("The crack has failed at a_i, so there is no growth. Lower a_i or S_max.")
    if loading.floor is not None and geometry.peak_k(a_i)[0] * (1 - 1e-9) <= loading.floor[0]:
        raise RangeError(
            "The crack does not grow: the cycle is under the threshold, or does not open it."
        )
    return whole


def _intervals_for_ratio(growth: float) -> int:
    under = max(2, 2 * int(np.log(growth) / np.log(1.1) / 2))
    return min(under, under + 2, key=lambda n: abs(growth ** (1 / n) - 1.1))
