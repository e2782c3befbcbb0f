"""One crack's growth, step by step: Simpson's rule as done by hand, and the curve to plot."""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError
from ..fracture.strength import fracture_stress
from ..types import Array
from . import free_shape, kept_shape, retarded
from .ending import End, Life
from .life import first_stage_end, grow_stage, life
from .problem import Problem

_FIRST = np.zeros(1, int)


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
    is_through: Array


def simpson_table(
    problem: Problem, a_i: Array, a_f: Array, n: float, uniform: bool
) -> SimpsonTable:
    """The rule's own sum over n intervals. n = 0 picks the even n that puts r nearest 1.1."""
    geometry = problem.geometry
    geometry.require_one_length("each row of Simpson's table")
    if n and not (2 <= n <= limits.TABLE_ROWS and n % 2 == 0):
        raise RangeError(
            f"n is {n:g}, but Simpson's rule needs an even number from 2 to {limits.TABLE_ROWS:,}."
        )
    whole = _life_with_growth(problem, a_i, a_f)
    if whole.end[0] == End.ARREST:
        raise RangeError("The crack arrests, so the sum has no end. Give an a_f short of that.")
    first, last = a_i[0], whole.crack[0]
    count = int(n) or _intervals_for_ratio(last / first)
    a = (np.linspace if uniform else np.geomspace)(first, last, count + 1)
    k = geometry.k(a)
    y = 1 / _rate(problem, a, None)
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
    dk = k * problem.largest_range
    return SimpsonTable(
        np.arange(count + 1), a, geometry.shown_alpha(a), factor, dk, y, step, total
    )


def growth_curve(problem: Problem, a_i: Array, a_f: Array, points: float) -> Curve:
    if not (2 <= points <= limits.TABLE_ROWS and points % 1 == 0):
        raise RangeError(
            f"points is {points:g}, but must be a whole number from 2 to {limits.TABLE_ROWS:,}."
        )
    whole = _life_with_growth(problem, a_i, a_f)
    curve = trace(problem, a_i, a_f, whole, int(points))
    law = problem.material.growth_law
    if law and problem.material.toughness == law.toughness and whole.end[0] == End.FRACTURE:
        geometry = problem.geometry
        is_through = whole.is_through is not None and whole.is_through[0]
        c = None if whole.c is None else whole.c[0]
        if is_through or np.argmax(geometry.tips(whole.crack[0], c)) == 0:
            curve.rate[-1] = np.nan  # it has no bound there, and rounding would give any number
    return curve


def trace(
    problem: Problem, a_i: Array, a_f: Array, whole: Life, points: int, with_rates: bool = True
) -> Curve:
    """The growth of a life that is known. Past the wall, a is the thickness."""
    geometry = problem.geometry
    first_end = first_stage_end(geometry, a_f)
    if whole.is_through is None or not whole.is_through[0]:
        curve = _stage(problem, a_i, first_end, whole, points, with_rates)
    else:
        before = grow_stage(problem, a_i, first_end, None)
        at_wall = before._replace(is_through=np.zeros(1, bool)).size(geometry)
        spans = np.log([before.crack[0] / a_i[0], whole.crack[0] / at_wall[0]])
        # Each stage has its share of the rows, and the wall stands in both.
        early = int(np.clip(round(points * spans[0] / max(spans.sum(), 1e-300)), 2, points - 2))
        early = early if points > 3 else 1
        one = _stage(problem, a_i, first_end, before, max(early, 2), with_rates)
        two = _stage(
            problem.through, at_wall, a_f, whole, max(points - early, 2), with_rates, before
        )
        two = two._replace(
            duration=two.duration + before.duration,
            a=0 * two.a + geometry.length,
            c=two.a,
            is_through=~two.is_through,
        )
        curve = Curve(
            *(np.append(x[:early], y[early - points :]) for x, y in zip(one, two, strict=True))
        )
    curve.duration[-1] = whole.duration[0]
    return curve


def _stage(
    problem: Problem,
    a_i: Array,
    a_f: Array,
    ending: Life,
    points: int,
    with_rates: bool,
    before: Life | None = None,
) -> Curve:
    geometry, start, last = problem.geometry, float(a_i[0]), float(ending.crack[0])
    c, rate = None, np.full(points, np.nan)
    if problem.retards:
        carried = (
            () if before is None or before.ahead is None else (before.duration[0], before.ahead[0])
        )
        path = retarded.Path(problem, start, float(a_f[0]), np.inf, *carried)
        duration, a, lengths = path.samples(points)
        c = lengths if geometry.changes_shape else None
        if with_rates:
            # Found at no more points than a chart needs, as each takes a whole block.
            rows = np.unique(np.linspace(0, points - 1, 60).round()).astype(int)
            sizes = np.array([a] if c is None else [a, c]).T[rows]
            logs = np.log(np.maximum([path.rate(size) for size in sizes], 1e-300))
            rate = np.exp(np.interp(np.arange(points), rows, logs))
    elif geometry.changes_shape and ending.duration[0]:
        duration, a, c = free_shape.Path(problem, 0, start, float(a_f[0])).samples(points)
    else:
        duration, a = kept_shape.samples(problem, start, last, points)
    if with_rates and not problem.retards:
        rate = _rate(problem, a, c)
    toughness = problem.material.toughness
    has_peaks = getattr(problem.load, "has_means", True)
    critical = fracture_stress(geometry, toughness, a, c)
    return Curve(
        duration,
        a,
        a / geometry.aspect if c is None else c,
        geometry.tips(a, c)[0] * problem.largest_range,
        rate,
        critical if toughness < np.inf and has_peaks else np.nan * a,
        np.zeros(a.size, bool),
    )


def _rate(problem: Problem, a: Array, c: Array | None) -> Array:
    """At the deepest point. One that is a rounding error under the threshold still grows."""
    k, k_res = problem.tips(a, c)
    k, k_res = k[:, :1].T, k_res[:, :1].T if np.ndim(k_res) else k_res
    is_large = problem.load.s_max.size * a.size > limits.EXACT_SPECTRUM_WORK and not problem.moving
    loading = problem.loading.smoothed() if is_large else None
    rate = problem.rate(k, k_res, _FIRST, loading)[0]
    return (
        rate
        if rate.all()
        else np.where(rate > 0, rate, problem.rate(k * (1 + 1e-9), k_res, _FIRST, loading)[0])
    )


def _life_with_growth(problem: Problem, a_i: Array, a_f: Array) -> Life:
    whole = life(problem, a_i, a_f)
    if whole.duration[0] == 0:
        raise RangeError("The crack has failed at a_i, so there is no growth. Lower a_i or S_max.")
    is_still = whole.end[0] == End.ARREST and whole.crack[0] == a_i[0] and whole.c is None
    if is_still or problem.drive(*problem.tips(a_i), _FIRST).max() <= 1e-9:
        raise RangeError(
            "The crack does not grow: the cycle is under the threshold, or does not open it."
        )
    return whole


def _intervals_for_ratio(growth: float) -> int:
    under = max(2, 2 * int(np.log(growth) / np.log(1.1) / 2))
    return min(under, under + 2, key=lambda n: abs(growth ** (1 / n) - 1.1))
