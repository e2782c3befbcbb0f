"""One crack's growth, step by step: Simpson's rule as done by hand, and the curve to plot."""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError
from ..fracture.strength import residual_strength
from ..types import Array
from .ending import End
from .life import Life
from .stages import Stage


class SimpsonTable(NamedTuple):
    j: Array
    a: Array
    alpha: Array
    factor: Array
    dk: Array
    dN_da: Array
    step: Array
    total: Array


class Curve(NamedTuple):
    duration: Array
    a: Array
    c: Array
    dk: Array
    rate: Array
    critical_stress: Array
    stage: Array  # the position of each row's stage in the life's list
    a_in_stage: Array  # as that stage's geometry takes it


def simpson_table(whole: Life, n: float, uniform: bool) -> SimpsonTable:
    """Return Simpson's sum over n intervals. With n = 0, the ratio of sizes is nearest 1.1."""
    job, geometry = whole.job, whole.job.geometry
    if n and not (2 <= n <= limits.TABLE_ROWS and n % 2 == 0):
        raise RangeError(
            f"n is {n:g}, but Simpson's rule needs an even number from 2 to {limits.TABLE_ROWS:,}."
        )
    _require_growth(whole)
    if whole.end[0] == End.ARREST:
        raise RangeError("The crack arrests, so the sum has no end. Give an a_f short of that.")
    first, last = whole.a_i[0], whole.last.a[0]
    count = int(n) or _intervals_for_ratio(last / first)
    a = (np.linspace if uniform else np.geomspace)(first, last, count + 1)
    y = 1 / whole.stages[0].path.rates(a, None)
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
    dk = job.largest_dk(a, None)
    return SimpsonTable(
        np.arange(count + 1), a, geometry.shown_alpha(a), factor, dk, y, step, total
    )


def growth_curve(whole: Life, points: float) -> Curve:
    if not (2 <= points <= limits.TABLE_ROWS and points % 1 == 0):
        raise RangeError(
            f"points is {points:g}, but must be a whole number from 2 to {limits.TABLE_ROWS:,}."
        )
    _require_growth(whole)
    curve, last = trace(whole, int(points)), whole.stages[-1].path
    law = last.job.material.growth_law
    is_unstable = law and last.job.material.toughness == law.toughness
    if (
        is_unstable
        and whole.end[0] == End.FRACTURE
        and last.job.tips(last.a, last.c).k.argmax() == 0
    ):
        curve.rate[-1] = np.nan  # it has no bound there, and rounding would give any number
    return curve


def trace(whole: Life, points: int, with_rates: bool = True) -> Curve:
    """Return the growth of one crack. The crack between two stages stands in both."""
    counts = _rows_of_each(whole.stages, points)
    parts = [_of_stage(whole, i, count, with_rates) for i, count in enumerate(counts)]
    rows = np.append(0, np.arange(sum(counts))[1 - points :])
    curve = Curve(*(np.concatenate(column)[rows] for column in zip(*parts, strict=True)))
    curve.duration[-1] = whole.duration[0]
    # The sum of the rows and the whole life differ by rounding, which must not turn N back.
    return curve._replace(duration=np.minimum.accumulate(curve.duration[::-1])[::-1])


def _rows_of_each(stages: list[Stage], points: int) -> list[int]:
    """Share the rows among the stages by their growth in ln a. Each has two or more."""
    spans = np.log([stage.path.a[0] / stage.path.starts.a[0] for stage in stages])
    counts: list[int] = []
    for later, end in zip(range(len(stages))[::-1], spans.cumsum(), strict=True):
        wanted = round(points * end / max(spans.sum(), 1e-300)) if later else points
        counts.append(max(min(wanted, points - 2 * later) - sum(counts), 2))
    return counts


def _of_stage(whole: Life, position: int, points: int, with_rates: bool) -> Curve:
    stage = whole.stages[position]
    job, path = stage.job, stage.path
    duration, a, c = (None if rows is None else rows[0] for rows in path.rows(points))
    assert duration is not None and a is not None
    can_fracture = job.material.toughness < np.inf and job.has_peaks
    return Curve(
        duration + stage.elapsed[0],
        *whole.flaw(stage, a, c),
        job.largest_dk(a, c),
        path.rates(a, c) if with_rates else np.nan * a,
        residual_strength(job.geometry, job.material.toughness, a, c)
        if can_fracture
        else np.nan * a,
        np.full(a.size, position),
        a,
    )


def _require_growth(whole: Life) -> None:
    job, starts = whole.stages[0].job, whole.stages[0].path.starts
    a_i = starts.a
    if whole.duration[0] == 0:
        raise RangeError("The crack has failed at a_i, so there is no growth. Lower a_i or S_max.")
    is_still = whole.end[0] == End.ARREST and whole.last.first == (a_i[0], None)
    if is_still or job.rate.drive(job.tips(a_i, starts.c), job.cases(1)).max() <= 1e-9:
        raise RangeError(
            "The crack does not grow: the cycle is under the threshold, or does not open it."
        )


def _intervals_for_ratio(growth: float) -> int:
    under = max(2, 2 * int(np.log(growth) / np.log(1.1) / 2))
    return min(under, under + 2, key=lambda n: abs(growth ** (1 / n) - 1.1))
