"""The chance of failure by a time, with inspections, by quadrature.

A factor X on the rate only stretches time: a crack that fails at t has X·(t − t_i) cycles left,
at the median rate, when it is inspected at t_i. So the risk is an integral over the time of failure
of the chance that every earlier inspection missed the crack, and then one over X.
"""

import itertools
from collections.abc import Callable

import numpy as np

from .. import limits
from ..errors import InputError, RangeError
from ..growth.job import Job
from ..types import Array, Formula, Real
from ..units import shown
from .distributions import Detection, Flaws
from .life_table import Question
from .remaining_life import remaining_lives

_CELLS = 32  # even ones in each interval, besides those that follow the detection curve
_MARKS_OF_PATHS = 40
_SCORES = np.arange(-8.0, 14.1, 2.0)  # of X, where its integral is first cut
_TOLERANCE, _MOST_HALVINGS, _MOST_SCORES = 2e-5, 14, 6000
_BETWEEN_PATHS = 2e-4  # the tolerance where lives are interpolated between flaws, and so less exact
_AT_ONCE = 2**20
# An inspection so many intervals back changes so slowly that it is sampled at so many nodes. This
# keeps the cost of an interval nearly the same, however many inspections came before it.
_FAR = ((24, 3), (4, 7))
_LARGEST_BEND = 3e-3  # in ln of the chance of a miss, between three nodes, that may be interpolated
_BATCHES = 8  # a batch of intervals spans at most an eighth of the life before it


class Fleet:
    """Parts with one geometry, material and load, whose flaws and rates vary."""

    def __init__(
        self,
        job: Job,
        flaw: Flaws | float,
        a_f: float,
        pod: Detection | None,
        cycles: Array,
        is_as_given: bool = True,
    ) -> None:
        """Tabulate the fleet's lives.

        `cycles` are the times at which the risk will be asked for.
        """
        self._flaws, self._pod = flaw if isinstance(flaw, Flaws) else None, pod
        self._scatter = job.material.constants.get("scatter", 0.0)
        horizon = float(cycles.max() * np.exp(8 * self._scatter))
        # Scatter in the rate smooths the steps of a life, so no one flaw then decides the chance.
        exact_at = () if self._scatter else tuple(np.unique(cycles).tolist())
        asked = Question(job, flaw, a_f, pod.measure if pod else "size", horizon, exact_at)
        self._table, spread = remaining_lives(asked, is_as_given), 1.0
        if isinstance(flaw, Flaws):
            spread = np.log(flaw.size(0.16) / max(flaw.size(0.84), 1e-300)) / 2
        self._has_own_paths = self._table is not None and self._table.own is not None
        self._tolerance = _BETWEEN_PATHS if self._has_own_paths else _TOLERANCE
        # Lives that bunch together need finer cells.
        self._cells = int(_CELLS * np.clip(0.3 / max(spread, self._scatter, 1e-9), 1, 60))

    def risk(self, cycles: Array, times: Array) -> Array:
        """Return the chance of failure by each number of cycles, with inspections at the rising `times`."""
        if self._table is None:
            return np.zeros(cycles.size)
        times = times[times < cycles.max()]
        if self._flaws is None:
            return self._of_one_flaw(cycles, times)
        if not self._scatter:
            return self._of_rates(np.ones(1), cycles, times)[0]

        def weighted(scores: Array) -> Array:
            density = np.exp(-(scores**2) / 2) / (2 * np.pi) ** 0.5
            step = max(1, _AT_ONCE // (4000 + 7 * times.size + cycles.size))
            parts = np.split(np.exp(self._scatter * scores), range(step, scores.size, step))
            return density[:, None] * np.vstack([self._of_rates(x, cycles, times) for x in parts])

        return np.minimum(_simpson(weighted, self._tolerance), 1.0)

    def _fails_within(self, left: Array) -> Array:
        """Return the chance of a flaw whose life is no more than `left` cycles."""
        table, flaws = self._table, self._flaws
        assert table is not None and flaws is not None
        every = flaws.larger(table.least) if table.least else 1.0
        larger = np.where(left >= table.flaw_left[-1], every, flaws.larger(table.flaw_at(left)))
        return larger + table.failed

    def _missed(self, left: Array, life: Real = None) -> Array:
        assert self._table is not None and self._pod is not None
        return self._pod.missed(self._table.sizes_of(life)(left))

    def _marks(self) -> Array:
        """Return the remaining lives at the sizes where the chance of detection changes."""
        assert self._table is not None and self._pod is not None
        marks = np.unique(self._table.left_at(self._pod.sizes[self._pod.sizes > 0]))
        # They are those of one path, so for the others a few of them serve as well.
        return marks[:: 1 + marks.size // _MARKS_OF_PATHS] if self._has_own_paths else marks

    def _of_rates(self, rates: Array, cycles: Array, times: Array) -> Array:
        """Return the chances of failure, in a row for each factor on the growth rate."""
        x = rates[:, None]
        risk = self._fails_within(x * np.minimum(cycles, times[0] if times.size else np.inf))
        if not times.size:
            return risk
        spans, marks = np.diff(times, append=cycles.max()), self._marks() / x
        step = times[-1] - times[-2] if times.size > 1 else np.inf
        is_even = np.allclose(spans[:-1], step, rtol=1e-9) and spans[-1] <= step * (1 + 1e-9)
        missed, since, next_batch = np.ones(1), np.zeros(1), 0
        for i, (time, span) in enumerate(zip(times, spans, strict=True)):
            if not (is_even and i):
                # With even spacing, one set of points serves every interval.
                wraps = is_even and times.size > 1
                since = _points(marks % span if wraps else marks, span, self._cells)
            # With even spacing on one curve, each interval adds one miss to those of the last. Where
            # each flaw has its own path, all are found anew for each batch, at its middle life.
            if not is_even or i == 0 or (self._has_own_paths and i >= next_batch):
                batch = max(1, min(i // _BATCHES, times.size - i)) if is_even else 1
                middle, next_batch = (time + times[i + batch - 1]) / 2, i + batch
                missed = self._all_missed(lambda t: x, middle, time - times[: i + 1], since)
            else:
                missed = missed * self._missed(x * (since + time - times[0]), x * (time + since))
            later = cycles > time
            failed = self._fails_within(x * (time + since))
            wanted = np.minimum(cycles[later] - time, span)
            risk[:, later] += _accumulated(
                since, failed, missed, wanted, self._fails_within(x * (time + wanted))
            )
        return risk

    def _all_missed(self, rate: Formula, time: float, ages: Array, since: Array) -> Array:
        """Return the chance that every inspection missed a crack that fails `since` the time.

        `ages` say how long before the time each inspection was, the oldest first. `rate` gives the
        factor on the rate of a crack that fails at a given time, in a row for each row of `since`.
        """
        span, x = since[0, -1], np.broadcast_to(rate(time + since), since.shape)
        logs = np.zeros(since.shape)

        def log_missed(x: Array, since: Array, age: Real) -> Array:
            return np.log(np.maximum(self._missed(x * (since + age), x * (since + time)), 1e-300))

        for intervals, count in _FAR:
            if (far := int((ages > intervals * span).sum())) <= 4:
                continue
            nodes, (oldest, ages) = np.linspace(0, span, count)[None, :], np.split(ages, [far])
            each = log_missed(rate(time + nodes)[..., None], nodes[..., None], oldest)
            # Where the crack passes a step of the detection curve, that inspection is taken exactly.
            is_abrupt = abs(np.diff(each, 2, axis=1)).max(axis=1) > _LARGEST_BEND
            rows, which = is_abrupt.nonzero()
            np.add.at(logs, rows, log_missed(x[rows], since[rows], oldest[which, None]))
            smooth = each.sum(axis=-1, where=~is_abrupt[:, None, :])
            cell, share = np.divmod(np.minimum(since / span, 1 - 1e-12) * (count - 1), 1)
            before, after = (np.take_along_axis(smooth, cell.astype(int) + i, 1) for i in (0, 1))
            logs += before + share * (after - before)
        assert self._table is not None and self._pod is not None
        missed, size_at = np.exp(logs), self._table.sizes_of(x * (since + time))
        for age in ages:
            missed *= self._pod.missed(size_at(x * (since + age)))
        return missed

    def _of_one_flaw(self, cycles: Array, times: Array) -> Array:
        """Return the chance that a known flaw has failed by each of `cycles`, unseen at each of `times`.

        Only the scatter of the rate makes its life uncertain. The chance is summed over the
        intervals between inspections.
        """
        from scipy.special import ndtr

        assert self._table is not None
        median = self._table.left[-1]
        if not (self._scatter and median):
            before = times[times < median]
            return (cycles >= median) * (
                self._missed(median - before).prod() if before.size else 1.0
            )

        def fails_by(t: Array) -> Array:
            return ndtr(np.log(t / median) / self._scatter)

        risk = fails_by(np.minimum(cycles, times[0] if times.size else np.inf))
        spans = np.diff(times, append=cycles.max())
        for i, (time, span) in enumerate(zip(times, spans, strict=True)):
            shares = 1 - self._marks() / median
            # When the crack passes each mark at one of the last inspections, or X each score.
            marks = (times[max(0, i - 2) : i + 1, None] / shares[shares > 0]).ravel()
            marks = (
                np.append(marks, median * np.exp(self._scatter * np.arange(-12, 8, 0.05))) - time
            )
            since = _points(marks[None, (marks > 0) & (marks < span)], span, self._cells)
            t, later = time + since, cycles > time
            missed = self._all_missed(
                lambda life: median / life, time, time - times[: i + 1], since
            )
            wanted = np.minimum(cycles[later] - time, span)
            risk[later] += _accumulated(
                since, fails_by(t), missed, wanted, fails_by(time + wanted)[None, :]
            )[0]
        return risk

    def interval(self, cycles: float, allowed: float) -> float:
        """Return the spacing of the fewest inspections that hold the risk to what is allowed."""
        if not 0 < allowed < 1:
            raise RangeError(f"risk is {allowed:g}, but must be a chance over 0 and under 1.")
        found: dict[int, float] = {}

        def holds(count: int) -> bool:
            times = cycles / (count + 1) * np.arange(1, count + 1)
            found[count] = self.risk(np.array([cycles]), times)[0]
            return found[count] <= allowed

        at_once = self.risk(np.zeros(1), np.empty(0))[0]
        if at_once > allowed:
            raise RangeError(
                f"No inspections hold the risk to {allowed:g}: a share of {at_once:.3g} has failed "
                "from the start. Lower the load or the flaws."
            )
        low, high = -1, 0
        while not holds(high):
            if high == limits.INSPECTIONS:
                raise RangeError(
                    f"No inspections hold the risk to {allowed:g}: {high:,} of them leave "
                    f"{found[high]:.3g}. Find smaller cracks, or lower N or the load."
                )
            low, high = high, min(2 * high + 1, limits.INSPECTIONS)
        for tries in itertools.count():
            if high - low <= 1:
                break
            # Many inspections are costly to try, so the first guesses follow the trend.
            share = 0.5
            if tries < 4 and found[high] > 0:
                share = np.log(found[low] / allowed) / np.log(found[low] / found[high])
            middle = min(max(low + round(share * (high - low)), low + 1), high - 1)
            low, high = (low, middle) if holds(middle) else (middle, high)
        # Where lives bunch together, fewer inspections may fall at better times.
        is_bunched = self._cells > _CELLS or (self._flaws is None and self._scatter < 0.1)
        fewer = (k for k in range(1, min(high, 60)) if is_bunched and k not in found and holds(k))
        return cycles / (next(fewer, high) + 1)


def inspection_times(inspections: Array | float, cycles: float, pod: Detection | None) -> Array:
    """Return the times of inspection, from an interval or a list. An interval of 0 means none."""
    if isinstance(inspections, np.ndarray):
        times, most = np.unique(inspections), limits.LISTED_INSPECTIONS
        count = float((times < cycles).sum())
    else:
        times, most = np.array([inspections] if inspections else []), limits.INSPECTIONS
        count = np.ceil(cycles / inspections * (1 - 1e-12)) - 1 if inspections > 0 else 0
    if times.size and times[0] < 0:
        raise RangeError(
            f"inspections has {shown(times[0], 'cycles')}, but a time must be 0 or more."
        )
    if times.size and pod is None:
        raise InputError(
            'inspections need a pod, the chance of finding a crack, such as "a50=1; a90=2.5".'
        )
    if count > most:
        raise RangeError(
            f"inspections: {count:,.0f} come before N, over the limit of {most:,}. Check that they "
            "are in cycles, and that one number is the interval."
        )
    return times if isinstance(inspections, np.ndarray) else inspections * np.arange(1, count + 1)


def _points(marks: Array, span: float, cells: int) -> Array:
    """Return for each row the ends and middles of even cells from 0 to the span, also cut at the marks."""
    even = np.broadcast_to(np.linspace(0, span, cells + 1), (len(marks), cells + 1))
    edges = np.sort(np.hstack([even, marks.clip(0, span)]), axis=1)
    points = np.empty((len(edges), 2 * edges.shape[1] - 1))
    points[:, ::2], points[:, 1::2] = edges, (edges[:, 1:] + edges[:, :-1]) / 2
    return points


def _accumulated(
    points: Array, failed: Array, missed: Array, wanted: Array, by_then: Array
) -> Array:
    """Return ∫ missed·d(failed) in each row up to each wanted point.

    `by_then` is `failed` at those points.
    """
    halves = np.diff(failed) * (missed[:, 1:] + missed[:, :-1]) / 2
    fine = halves[:, ::2] + halves[:, 1::2]
    coarse = np.diff(failed[:, ::2]) * (missed[:, 2::2] + missed[:, :-2:2]) / 2
    # Richardson's correction, shared between the halves so that the sum still never falls.
    gain = (1 + (fine - coarse) / (3 * np.maximum(fine, 1e-300))).clip(0.5, 1.5)
    halves = np.maximum(halves * gain.repeat(2, axis=1), 0.0)
    if (wanted >= points[0, -1]).all():
        return halves.sum(axis=1, keepdims=True)
    rows = np.arange(len(points))[:, None]
    at = np.array([row.searchsorted(wanted) for row in points]).clip(1, halves.shape[1]) - 1
    start, rise = failed[rows, at], failed[rows, at + 1] - failed[rows, at]
    share = ((by_then - start) / np.maximum(rise, 1e-300)).clip(0, 1)
    first, last = missed[rows, at], missed[rows, at + 1]
    part = share * (2 * first + (last - first) * share) / np.maximum(first + last, 1e-300)
    before = np.hstack([0 * rows, halves.cumsum(axis=1)])
    return before[rows, at] + halves[rows, at] * part


def _simpson(integrand: Callable[[Array], Array], tolerance: float) -> Array:
    """Integrate over the normal score by adaptive Simpson's rule.

    Each column is held to its own relative tolerance, which scipy's integrators cannot do.
    """
    left, width = _SCORES[:-1], np.diff(_SCORES)
    values = integrand(np.linspace(_SCORES[0], _SCORES[-1], 2 * left.size + 1))
    ends = np.array([values[:-1:2], values[1::2], values[2::2]])
    settled, used = np.zeros(values.shape[1]), 0
    for halvings in range(_MOST_HALVINGS + 1):
        early, late = np.split(integrand(np.append(left + width / 4, left + 0.75 * width)), 2)
        coarse = (ends[0] + 4 * ends[1] + ends[2]) * width[:, None] / 6
        fine = (ends[0] + 4 * (early + late) + 2 * ends[1] + ends[2]) * width[:, None] / 12
        total, used = settled + fine.sum(axis=0), used + 2 * left.size
        # A wide panel may agree with itself by chance.
        doubt = np.maximum(abs(fine - coarse) / 4, fine * (width[:, None] > 1.5))
        rough = (doubt > tolerance * np.maximum(total, 1e-40)).any(axis=1)
        if not rough.any() or halvings == _MOST_HALVINGS or used > _MOST_SCORES:
            break
        settled += fine[~rough].sum(axis=0)
        ends = np.concatenate([[ends[0], early, ends[1]], [ends[1], late, ends[2]]], axis=1)[
            :, np.tile(rough, 2)
        ]
        left, width = (
            np.append(left[rough], (left + width / 2)[rough]),
            np.tile(width[rough] / 2, 2),
        )
    return total
