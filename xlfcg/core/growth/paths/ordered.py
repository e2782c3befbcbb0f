"""Cracks under a spectrum whose rows act in their order, with or without retardation.

Each is taken cycle by cycle through the first block, the last ones, and any that grows it by much.
In between, the growth of a block is a smooth function of the crack, which is integrated.
"""

import numpy as np

from ...numerics.stepping import Marched, march
from ...types import Array, Real
from ..ending import FAILURES, End, first_end, least
from ..job import Job
from ..stops import CrackState, Starts, first_stop, margins
from .block import Block, Stretch, TooMuchWork
from .block_table import blocks_between
from .path import Path, require_few, within_limits

_FAST = 0.02  # a block that grows the crack by this share is taken cycle by cycle
_COUNTLESS = 1e6  # blocks, of which the last need not be exact
_LAST_BLOCKS = 3
_SHORT_OF_ARREST = (
    2e-3  # of the size, as a crack that creeps towards its arrest would never get there
)
_TIME_IS_UP = End.A_F  # the ending of a crack that is followed only for so many cycles
_STOPS = (End.ARREST, End.FLATTENS)
# Each integration over whole blocks, by the cycles at its start, with the last block's share of growth.
_Skips = dict[float, tuple[Marched, Array]]


class InOrder(Path):
    precision = 1e-6

    def __init__(self, job: Job, starts: Starts, is_rough: bool) -> None:
        super().__init__(job, starts, is_rough)
        require_few(starts, "material: retardation or order=given")
        self._ends = self._ends_between_peaks = None
        if not job.geometry.grows_freely:
            self._ends = self._ends_between_peaks = first_stop(job, starts)
            if job.fails_in_order:
                self._ends_between_peaks = first_stop(job.between_peaks, starts)
        self._skips: list[_Skips] = [{} for _ in starts.a]
        self._cracks = [self._crack(i) for i in range(starts.a.size)]
        found = [(x.duration, x.size[0], x.size[-1], x.ahead[-1], x.end) for x in self._cracks]
        duration, self.a, c, self.ahead, end = np.array(found).reshape(-1, 5).T
        self.end, self.duration = end.astype(int), np.where(np.isin(end, _STOPS), np.inf, duration)
        if job.geometry.grows_freely:
            self.a, self.c = within_limits(job, starts, self.a, end == End.BOUNDARY), c

    def _crack(self, i: int, until: float = np.inf) -> "_Crack":
        last, furthest = (
            ends and (float(ends[0][i]), End(ends[1][i]))
            for ends in (self._ends, self._ends_between_peaks)
        )
        given = self.starts.a, self.starts.a_f, self.starts.elapsed, self.starts.ahead
        a_i, a_f, elapsed, ahead = (0.0 if x is None else float(x[i]) for x in given)
        first = [a_i]
        if self.job.geometry.grows_freely:
            first.append(
                a_i / self.job.geometry.aspect if self.starts.c is None else self.starts.c[i]
            )
        return _Crack(
            self.job,
            np.array(first),
            a_f,
            elapsed,
            ahead,
            last,
            furthest,
            until,
            self._is_rough,
            self._skips[i],
        )

    @property
    def peak(self) -> Array:
        return np.array([crack.peak for crack in self._cracks])

    def after(self, cracks: Array, cycles: Array) -> tuple[Array, Array | None]:
        again = zip(cracks, cycles, strict=True)
        sizes = np.array([self._crack(i, n).size if n else self._cracks[i].first for i, n in again])
        sizes = sizes.reshape(cracks.size, 1 + (self.c is not None))
        return np.minimum(sizes[:, 0], self.a[cracks]), None if self.c is None else sizes[:, 1]

    def rows(self, points: int) -> tuple[Array, Array, Array | None]:
        duration, a, c = np.array([crack.rows(points) for crack in self._cracks]).swapaxes(0, 1)
        return duration, a, None if self.c is None else c

    def rates(self, a: Array, c: Array | None) -> Array:
        """Return the mean rates over a block. They are found at 60 sizes, and interpolated."""
        rows = np.unique(np.linspace(0, a.size - 1, 60).round()).astype(int)
        sizes, crack = np.array([a] if c is None else [a, c]).T[rows], self._cracks[0]
        logs = np.log(np.maximum([crack.rate(size) for size in sizes], 1e-300))
        return np.exp(np.interp(np.arange(a.size), rows, logs))


class _Crack:
    """One crack, followed to its ending or `until` so many cycles. Its size is a, or a and c."""

    def __init__(
        self,
        job: Job,
        first: Array,
        a_f: float,
        elapsed: float,
        ahead: float,
        last: tuple[float, End] | None,
        furthest: tuple[float, End] | None,
        until: float,
        is_rough: bool,
        skips: _Skips,
    ) -> None:
        """Prepare to follow one crack.

        `last` is where and why a crack of fixed aspect ratio stops under the highest peak. If a
        peak counts only when it comes, the crack may grow on from there to `furthest`. `skips` is
        filled when the crack is first followed, and serves when it is followed again.
        """
        geometry = job.geometry
        self._job, self._a_f, self._until, self._last = job, a_f, until, last
        self._is_rough, self._furthest, self.peak = is_rough, furthest, float(job.peak[0])
        self._skips = skips
        largest = np.array(furthest[:1]) if furthest else 1.02 * np.array(geometry.largest_flaw)
        self.size, self.first, self.ahead = first, first, np.full(first.size, ahead)
        self._block = Block(job, largest)
        self._guess = np.zeros(self.size.size)  # of a block's growth, as a share of the crack
        self.duration, self._trail = 0.0, [np.append(0.0, self.size)[:, None]]
        try:
            self.end = self._follow((elapsed - self._block.before_the_top) % self._block.cycles)
        except TooMuchWork:
            self.end = End.UNRESOLVED

    def rows(self, points: int) -> tuple[Array, Array, Array]:
        """Return the duration, a and c at even steps of ln(a·c)."""
        duration, *sizes = np.hstack([*self._trail, np.append(self.duration, self.size)[:, None]])
        logs = np.log(sizes)
        along = np.maximum.accumulate(logs.sum(axis=0))
        at = np.linspace(along[0], along[-1], points)
        a, c = (np.exp(np.interp(at, along, row)) for row in (logs[0], logs[-1]))
        return np.append(0.0, np.interp(at[1:], along, duration)), a, c

    def rate(self, size: Array) -> float:
        """Return the mean da/dN over a block."""
        return float(self._centred(size)[0]) / self._block.cycles

    def _margins(self, size: Array, peaks: Array | None = None) -> dict[End, Real]:
        """Return the margins under the highest peak, or under a peak of its own for each size."""
        job, cases = self._job, np.zeros(size[0].size, int)
        peak = None if peaks is None else np.maximum(peaks, job.between_peaks.peak[0])
        stop = self._last if peaks is None else self._furthest
        if stop is None:
            a, c = size.reshape(2, -1)
            found = margins(CrackState(job, cases, a, c, self._a_f, peak))
            return {end: np.reshape(margin, size.shape[1:]) for end, margin in found.items()}
        to_the_stop = 1 - _SHORT_OF_ARREST * (stop[1] in _STOPS) - size[0] / stop[0]
        if peak is None:
            return {stop[1]: to_the_stop}
        inside = np.minimum(size[0], stop[0])
        found = margins(CrackState(job, cases, inside, None, self._a_f, peak), FAILURES)
        return found | {stop[1]: np.minimum(to_the_stop, found.get(stop[1], np.inf))}

    def _margin(self, size: Array, peaks: Array | None = None) -> Real:
        margin = least(self._margins(size, peaks))
        return np.where(np.isnan(margin), -1.0, margin)

    def _ending(self) -> End:
        return End(first_end(self._margins(self.size)))

    def _follow(self, start: float) -> End:
        has_stopped = self._margin(self.size) <= 1e-13 or (
            self._last and self._last[1] == End.FLATTENS
        )
        if has_stopped and not (self._job.fails_in_order and self._ending() in FAILURES):
            return self._ending()
        direct = 1
        while True:
            before = self.size
            if (end := self._take_block(start)) is not None:
                return end
            start, direct = 0.0, direct - 1
            self._guess = self.size / before - 1
            if direct <= 0 and self._guess.max() < _FAST / 2 and self._margin(self.size) > 0:
                end, crossed = self._skip_blocks()
                if end is not None:
                    return end
                direct = _LAST_BLOCKS if crossed else 1

    def _take_block(self, start: float) -> End | None:
        origin, began = self.size, self.duration - start
        stop = min(self._block.cycles, self._until - began)
        known = self._block.known_growth(origin) if stop - start == self._block.cycles else None
        if known is not None and self._margin(origin + known) > 0:
            self.size, self.duration, self.ahead = origin + known, began + stop, 0 * known
            self._trail.append(np.append(self.duration, self.size)[:, None])
            return _TIME_IS_UP if self.duration >= self._until else None
        for stretch in self._block.run(origin, self.ahead, start, stop):
            sizes = np.hstack([self.size[:, None], origin[:, None] + stretch.grown])
            times = np.append(self.duration, began + stretch.cycles)
            self.ahead = stretch.ahead
            may_end = self._margin(sizes[:, -1]) <= 0
            if may_end and (end := self._end_within(stretch, sizes, times)) is not None:
                return end
            self.size, self.duration = sizes[:, -1], float(times[-1])
            some = slice(None, 0, -max(1, times.size // 40))
            self._trail.append(np.vstack([times[some], sizes[:, some]])[:, ::-1])
        return _TIME_IS_UP if stop < self._block.cycles or self.duration >= self._until else None

    def _end_within(self, stretch: Stretch, sizes: Array, times: Array) -> End | None:
        """Place the crack where it first meets a stopping criterion in the stretch, if it does."""
        peaks = stretch.peaks if self._job.fails_in_order else None
        before, after = self._margin(sizes[:, :-1], peaks), self._margin(sizes[:, 1:], peaks)
        stops = np.minimum(before, after) <= 0
        if not stops.any():
            return None
        i = int(stops.argmax())
        share = before[i] / (before[i] - after[i]) if before[i] > 0 else 0.0
        self.size = sizes[:, i] + share * (sizes[:, i + 1] - sizes[:, i])
        self.duration = times[i] + share * (times[i + 1] - times[i])
        if peaks is None:
            return self._ending()
        end = End(first_end(self._margins(self.size[:, None], peaks[[i]]))[0])
        if end in FAILURES:
            self.peak = max(float(peaks[i]), self._job.geometry.limit_stress)
        return end

    def _centred(self, size: Array) -> Array:
        """Return the growth of a block whose middle is at that size: the rate, to second order."""
        tried = []
        for _ in range(3):
            start = np.maximum(size * (1 - self._guess / 2), self.first)
            known = self._block.known_growth(start)
            growth = self._block.growth(start) if known is None else known
            guess, self._guess = self._guess, np.minimum(growth / size, 2 * _FAST)
            if abs(guess - self._guess).max() < 1e-4:
                return growth
            tried.append((growth, self._guess))
        # Just past a threshold the tries alternate. The block that holds this size is the fast one.
        growth, self._guess = max(tried[1:], key=lambda found: found[0].sum())
        return growth

    def _from_table(self) -> Marched | None:
        """Return what `_integrated` would, for a rough life of fixed aspect under a short block."""
        from scipy.interpolate import make_interp_spline

        if not (self._is_rough and self._last and self._furthest) or self._block.is_long:
            return None
        stop = self._last[0] * (1 - _SHORT_OF_ARREST * (self._last[1] in _STOPS))
        found = blocks_between(self._job, self._furthest[0], self.size[0], stop, _FAST)
        if found is None:
            return None
        s, blocks, shares = found
        states, self._guess = np.column_stack([s, blocks]), shares[-1:]
        is_at_the_stop = s[-1] >= np.log(stop / self.size[0]) - 1e-12
        return Marched(make_interp_spline(s, states, 1), s[-1], states[-1], is_at_the_stop)

    def _integrated(self) -> Marched:
        """Return ln of each size over the present one, and the blocks, until the crack ends or is fast."""
        origin = self.size

        def slope(state: Array) -> Array | None:
            size = origin * np.exp(state[:-1])
            speeds = self._centred(size) / size
            return np.append(speeds, 1.0) / speeds.sum() if speeds.sum() > 1e-200 else None

        def margin(state: Array) -> float:
            return float(self._margin(origin * np.exp(state[:-1])))

        def is_fast(slope: Array) -> bool:
            return bool(slope[:-1].max() > _FAST * slope[-1])

        return march(
            slope, np.zeros(origin.size + 1), margin, 1e-4 if self._is_rough else 1e-5, is_fast
        )

    def _skip_blocks(self) -> tuple[End | None, bool]:
        """Integrate over whole blocks. Return any ending, and whether the last blocks are near."""
        from scipy.optimize import brentq

        origin, per_block = self.size, self._block.cycles
        if self.duration not in self._skips:
            self._skips[self.duration] = self._from_table() or self._integrated(), self._guess
        marched, self._guess = self._skips[self.duration]
        blocks_left = (self._until - self.duration) / per_block
        s, blocks = marched.s, min(float(marched.y[-1]), blocks_left)
        crossed = marched.crossed or blocks == blocks_left
        stalled = not crossed and self._guess.max() < _FAST / 4
        is_last = stalled or (crossed and blocks > _COUNTLESS)
        if not is_last:
            blocks = max(np.floor(blocks) - crossed, 0.0)
        if blocks < marched.y[-1]:
            s = brentq(lambda at: marched.path(at)[-1] - blocks, 0, s) if blocks else 0.0
        if s:
            states = marched.path(np.linspace(0, s, 20 + int(300 * s))).T
            sizes = origin[:, None] * np.exp(states[:-1])
            self._trail.append(np.vstack([self.duration + states[-1] * per_block, sizes]))
            self.size, self.duration = sizes[:, -1], self.duration + blocks * per_block
            self.ahead = np.zeros(origin.size)
        if not is_last:
            return None, crossed
        if stalled:
            return End.ARREST, False
        return _TIME_IS_UP if blocks > blocks_left * (1 - 1e-9) else self._ending(), False
