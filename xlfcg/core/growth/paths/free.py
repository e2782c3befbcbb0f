"""A part-through crack whose depth a and length c each grow by their own K.

The variable of integration is s = ln(a·c), which advances even while one end stands still.
The state is ln a and ln c from their starts, and the duration. One crack with few kinks in its rate
is solved by collocation. Many cracks are taken in steps, all at once.
"""

import math
from contextlib import suppress

import numpy as np

from ...geometries.body import DEPTH
from ...numerics.collocation import Collocation, NotResolved
from ...numerics.trajectories import Method, Trajectories
from ...types import Array
from ..ending import End, first_end, least
from ..job import Job
from ..stops import CrackState, Starts, margins, stops_of
from .path import Path, within_limits

# Each is tried where the one before it stalls, as when an end hovers at its threshold.
_EXACT = Method("DOP853", 2e-11, 1e-13, 500)
_OVER_KINKS = Method("RK45", 1e-9, 1e-7, 30_000)
_ROUGH = Method("RK45", 3e-7, 1e-3, 30_000)
_COARSE = Method("RK45", 3e-6, 0.01, 30_000)  # for a fleet or a doubt, which want 1e-4
_USUAL_ASPECT = 0.75
_FEW_KINKS = 16  # levels
_FEW_TO_COLLOCATE = 3  # levels with kinks, or cracks


class _Collocated:
    """One crack's path, with the methods of Trajectories. The unknown is the change in ln(a/c)."""

    def __init__(self, path: Collocation, ends: list[End]) -> None:
        """Hold the path. `ends` names its margins."""
        self._path, self.s = path, path.end[:1]
        self.end = first_end(dict(zip(ends, path.margins, strict=True)))
        self.y = self._states(*path.end[:, None])

    @staticmethod
    def _states(s: Array, log_aspect: Array, total: Array) -> Array:
        return np.array([(s + log_aspect) / 2, (s - log_aspect) / 2, total])

    def at(self, s: Array, cases: Array) -> Array:
        return self._states(s, *self._path.at(s))

    def at_total(self, total: Array, cases: Array) -> Array:
        return self.at(self._path.where_total_is(total), cases)


class FreeShape(Path):
    def __init__(self, job: Job, starts: Starts, is_rough: bool) -> None:
        super().__init__(job, starts, is_rough)
        self._start = np.array(
            [starts.a, starts.a / job.geometry.aspect if starts.c is None else starts.c]
        )
        self._runs: list[tuple[Array, Trajectories | _Collocated]] = []
        # Where steps are taken, durations are multiplied by a pace that brings them near 1.
        self._pace, self.end = np.ones(starts.a.size), np.zeros(starts.a.size, int)
        states, left = np.zeros((3, starts.a.size)), np.arange(starts.a.size)
        self._has_few_kinks = not job.rate.has_kinks or job.load.levels <= _FEW_TO_COLLOCATE
        self._is_exact = job.rate.is_exact and not (is_rough or job.geometry.precision)
        collocates = left.size <= _FEW_TO_COLLOCATE and (self._has_few_kinks or not self._is_exact)
        for crack in left.tolist() if collocates else ():
            with suppress(NotResolved):
                run = self._collocate(crack)
                self._runs.append((np.array([crack]), run))
                states[:, crack], self.end[crack], left = run.y[:, 0], run.end, left[left != crack]
                self.precision = max(1e-10 if self._has_few_kinks else 3e-6, job.geometry.precision)
        if left.size:
            self._take_in_steps(left, states)
        a, self.c = self._start * np.exp(states[:2])
        self.a = within_limits(job, starts, a, self.end == End.BOUNDARY)
        self._followed = states[2] / self._pace
        self.duration = np.where(self.end == End.ARREST, np.inf, self._followed)

    def _take_in_steps(self, cracks: Array, states: Array) -> None:
        """Follow those cracks, and fill in their final states and their endings."""
        first = self._at(states[:, cracks], cracks)
        self._pace[cracks] = (self._speeds(first) / self._start[:, cracks]).sum(axis=0)
        left = cracks[least(margins(first)) > 1e-13]
        for method in self._methods():
            if left.size:
                run = self._follow(left, method)
                self._runs.append((left, run))
                states[:, left], left = run.y, left[~run.reached]
                self.precision = max(method.tolerance * 10, self.job.geometry.precision)
        self.end[cracks] = first_end(margins(self._at(states[:, cracks], cracks)))
        self.end[left] = End.UNRESOLVED

    def _methods(self) -> tuple[Method, ...]:
        job = self.job
        if self._is_rough:
            return (_COARSE,)
        if job.geometry.precision or not job.rate.is_exact:
            return (_ROUGH,)
        levels = job.load.levels if job.rate.has_kinks else 0
        if levels > _FEW_KINKS:
            return _OVER_KINKS, _ROUGH
        return _EXACT._replace(most_rounds=_EXACT.most_rounds + 300 * levels), _ROUGH

    def _speeds(self, at: CrackState) -> Array:
        """Return da/dN in the first row, and dc/dN in the second."""
        rate, tips = self.job.rate, at.tips
        speeds = rate(tips, at.cases)
        if rate.floor is not None and np.count_nonzero(speeds) < speeds.size:
            # A trial step may land past an arrest, and still needs a finite slope.
            larger = np.maximum(*(tips.k / tips.threshold_share).T)
            lift = rate.floor.take(at.cases) * (1 + 1e-10) / larger
            if np.count_nonzero(lift > 1):
                speeds = rate(tips._replace(k=tips.k * np.maximum(lift, 1.0)[:, None]), at.cases)
        return self.job.carried(np.minimum(np.fmax(speeds, 1e-290), 1e100).T, *at.sizes)

    def _collocate(self, crack: int) -> _Collocated:
        job, geometry = self.job, self.job.geometry
        (a_i, c_i), case, a_f = (
            self._start[:, crack],
            self.starts.cases[[crack]],
            self.starts.a_f[crack],
        )
        known = (
            job.rate.kinks(case, 0.0, np.inf)
            if job.rate.has_kinks and self._has_few_kinks
            else None
        )
        levels = np.append(
            [] if known is None else known, [] if job.rate.floor is None else job.rate.floor[case]
        )
        levels = levels[(levels > 1e-20) & (levels < np.inf)].tolist()
        # F has a seam at a/c = 1, and an end is carried along past the range of a/c.
        aspects = [math.log(aspect * c_i / a_i) for aspect in (1.0, *geometry.aspects)]
        depths = [knot * geometry.length for knot in geometry.factor.knots]
        stops = stops_of(job)

        def field(s: Array, log_aspect: Array) -> tuple[list[Array], list[Array], list[Array]]:
            a, c = a_i * np.exp((s + log_aspect) / 2), c_i * np.exp((s - log_aspect) / 2)
            at = CrackState(job, case.repeat(s.size), a, c, a_f)
            deeper, longer = self._speeds(at) / (a, c)
            kinks = [log_aspect - aspect for aspect in aspects] + [a / x - 1 for x in depths]
            if levels:
                driving = (at.tips.k / at.tips.threshold_share).T
                kinks += [of_an_end / level - 1 for level in levels for of_an_end in driving]
            both = deeper + longer
            slopes = [(deeper - longer) / both, 1 / both]
            return slopes, [stop.margin(at) for stop in stops], kinks

        deepest = min(geometry.largest_flaw.depth, a_f if geometry.sizes_are == DEPTH else np.inf)
        # A crack tends to one a/c, which gives the first guesses of its slope and of s at its end.
        deepening, rounding = math.log(deepest / a_i), math.log(_USUAL_ASPECT * c_i / a_i)
        span = max(2 * deepening - min(rounding, deepening), 0.1)
        limits = 1e-8 if self._is_exact else 1e-5, 150
        if not self._has_few_kinks:
            # These are not cut at, and a life is then right to a tenth of the tolerance or better.
            # If they are too large to smooth over, steps are soon the quicker.
            limits = 1e-3 if self._is_rough else 1e-4, 20
        return _Collocated(
            Collocation(field, span, 0.8 * rounding, *limits), [x.end for x in stops]
        )

    def _at(self, states: Array, cracks: Array) -> CrackState:
        a, c = self._start[:, cracks] * np.exp(states[:2])
        return CrackState(self.job, self.starts.cases[cracks], a, c, self.starts.a_f[cracks])

    def _follow(self, cracks: Array, method: Method) -> Trajectories:
        start, pace, cases = self._start[:, cracks], self._pace[cracks], self.starts.cases[cracks]

        def slope(states: Array, some: Array) -> Array:
            sizes, slopes = start.take(some, 1) * np.exp(states[:2]), np.empty(states.shape)
            at = CrackState(self.job, cases.take(some), sizes[0], sizes[1], np.inf)
            slopes[:2], slopes[2] = self._speeds(at) / sizes, pace.take(some)
            return slopes / (slopes[0] + slopes[1])

        def margin(states: Array, some: Array) -> Array:
            return least(margins(self._at(states, cracks[some])))

        return Trajectories(slope, margin, np.zeros((3, cracks.size)), method)

    def after(self, cracks: Array, cycles: Array) -> tuple[Array, Array]:
        assert self.c is not None
        sizes = np.array([self.a[cracks], self.c[cracks]])
        for followed, run in self._runs:
            some = np.isin(cracks, followed) & (cycles < self._followed[cracks])
            own = cracks[some]
            states = run.at_total(cycles[some] * self._pace[own], followed.searchsorted(own))
            sizes[:, some] = self._start[:, own] * np.exp(states[:2])
        return sizes[0], sizes[1]

    def rows(self, points: int) -> tuple[Array, Array, Array]:
        states = np.zeros((3, self.a.size, points))
        for cracks, run in self._runs:
            s = np.linspace(0, run.s, points, axis=1).ravel()
            found = run.at(s, np.arange(cracks.size).repeat(points))
            states[:, cracks] = found.reshape(3, cracks.size, points)
        states[:, :, 0] = 0.0  # which interpolation leaves a rounding error away
        a, c = self._start[:, :, None] * np.exp(states[:2])
        return states[2] / self._pace[:, None], a, c
