"""One crack's growth, step by step: Simpson's rule as done by hand, and the curve to plot."""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError
from ..fracture.strength import fracture_stress
from ..types import Array
from .ending import End
from .job import Job
from .life import Life, life
from .paths.path import Path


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


def simpson_table(job: Job, a_i: Array, a_f: Array, n: float, uniform: bool) -> SimpsonTable:
    """The rule's own sum over n intervals. n = 0 picks the even n that puts r nearest 1.1."""
    geometry = job.geometry
    geometry.require_one_length("each row of Simpson's table")
    if n and not (2 <= n <= limits.TABLE_ROWS and n % 2 == 0):
        raise RangeError(
            f"n is {n:g}, but Simpson's rule needs an even number from 2 to {limits.TABLE_ROWS:,}."
        )
    whole = _life_with_growth(job, a_i, a_f)
    if whole.end[0] == End.ARREST:
        raise RangeError("The crack arrests, so the sum has no end. Give an a_f short of that.")
    first, last = a_i[0], whole.last.a[0]
    count = int(n) or _intervals_for_ratio(last / first)
    a = (np.linspace if uniform else np.geomspace)(first, last, count + 1)
    k = geometry.k(a)
    y = 1 / whole.stages[0].rates(a, None)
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
    dk = k * job.largest_range
    return SimpsonTable(
        np.arange(count + 1), a, geometry.shown_alpha(a), factor, dk, y, step, total
    )


def growth_curve(job: Job, a_i: Array, a_f: Array, points: float) -> Curve:
    if not (2 <= points <= limits.TABLE_ROWS and points % 1 == 0):
        raise RangeError(
            f"points is {points:g}, but must be a whole number from 2 to {limits.TABLE_ROWS:,}."
        )
    whole = _life_with_growth(job, a_i, a_f)
    curve, last = trace(whole, int(points)), whole.stages[-1]
    law = last.job.material.growth_law
    is_unstable = law and last.job.material.toughness == law.toughness
    if (
        is_unstable
        and whole.end[0] == End.FRACTURE
        and last.job.tips(last.a, last.c)[0].argmax() == 0
    ):
        curve.rate[-1] = np.nan  # it has no bound there, and rounding would give any number
    return curve


def trace(whole: Life, points: int, with_rates: bool = True) -> Curve:
    """The growth of one crack. Past the wall, a is the thickness."""
    first, *beyond = whole.stages
    if not beyond:
        curve = _stage(first, points, with_rates)
    else:
        spans = np.log([stage.a[0] / stage.starts.a[0] for stage in whole.stages])
        # Each stage has its share of the rows, and the wall stands in both.
        early = int(np.clip(round(points * spans[0] / max(spans.sum(), 1e-300)), 2, points - 2))
        early = early if points > 3 else 1
        one = _stage(first, max(early, 2), with_rates)
        two = _stage(beyond[0], max(points - early, 2), with_rates)
        wall = np.full(two.a.size, whole.job.geometry.length)
        two = Curve(two.duration + first.duration, wall, two.a, *two[3:6], ~two.is_through)
        curve = Curve(
            *(np.append(x[:early], y[early - points :]) for x, y in zip(one, two, strict=True))
        )
    curve.duration[-1] = whole.duration[0]
    # The sum of the rows and the whole life differ by rounding, which must not turn N back.
    return curve._replace(duration=np.minimum.accumulate(curve.duration[::-1])[::-1])


def _stage(path: Path, points: int, with_rates: bool) -> Curve:
    job, geometry = path.job, path.job.geometry
    duration, a, c = (None if rows is None else rows[0] for rows in path.rows(points))
    assert duration is not None and a is not None
    toughness = job.material.toughness
    return Curve(
        duration,
        a,
        a / geometry.aspect if c is None else c,
        geometry.tips(a, c)[0] * job.largest_range,
        path.rates(a, c) if with_rates else np.nan * a,
        fracture_stress(geometry, toughness, a, c)
        if toughness < np.inf and job.has_peaks
        else np.nan * a,
        np.zeros(a.size, bool),
    )


def _life_with_growth(job: Job, a_i: Array, a_f: Array) -> Life:
    whole = life(job, a_i, a_f)
    if whole.duration[0] == 0:
        raise RangeError("The crack has failed at a_i, so there is no growth. Lower a_i or S_max.")
    is_still = whole.end[0] == End.ARREST and whole.last.a[0] == a_i[0] and whole.last.c is None
    if is_still or job.rate.drive(*job.tips(a_i), job.cases(1)).max() <= 1e-9:
        raise RangeError(
            "The crack does not grow: the cycle is under the threshold, or does not open it."
        )
    return whole


def _intervals_for_ratio(growth: float) -> int:
    under = max(2, 2 * int(np.log(growth) / np.log(1.1) / 2))
    return min(under, under + 2, key=lambda n: abs(growth ** (1 / n) - 1.1))
