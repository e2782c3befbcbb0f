"""A part-through crack whose depth a and length c each grow by their own K.

The variable of integration is s = ln(a·c), which advances even while one end stands still.
The state is ln a and ln c from their starts, and the duration. One crack with few kinks in its rate
is solved by collocation. Many cracks are taken in steps, all at once.
"""

from contextlib import suppress

import numpy as np

from ...geometries.body import DEPTH
from ...numerics.collocation import Collocation, NotResolved
from ...numerics.trajectories import Method, Trajectories
from ...types import Array, Real
from ..ending import End, first_end, least
from ..job import Job
from ..stops import CrackState, Starts, margins
from .path import Path, within_limits

# Each is tried where the one before it stalls, as when an end hovers at its threshold.
_EXACT = Method("DOP853", 2e-11, 1e-13, 500)
_OVER_KINKS = Method("RK45", 1e-9, 1e-7, 30_000)
_ROUGH = Method("RK45", 3e-7, 1e-3, 30_000)
_COARSE = Method("RK45", 3e-6, 0.03, 30_000)  # for a fleet or a doubt, which want 1e-4
_FEW_KINKS = 16  # levels
_FEW_TO_COLLOCATE = 3  # levels with kinks, or cracks


class _Collocated:
    """One crack's path, with the methods of Trajectories. The unknown is the change in ln(a/c)."""

    def __init__(self, path: Collocation) -> None:
        self._path, self.s = path, path.end[:1]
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
        # Durations are multiplied by the pace, which brings them near 1.
        first = CrackState(job, starts.cases, *self._start, starts.a_f)  # type: ignore[call-arg]
        self._pace = (self._speeds(first) / self._start).sum(axis=0)
        self._runs: list[tuple[Array, Trajectories | _Collocated]] = []
        states, every = np.zeros((3, starts.a.size)), np.arange(starts.a.size)
        left = every[least(margins(first)) > 1e-13]
        is_smooth = not job.rate.has_kinks or job.load.levels <= _FEW_TO_COLLOCATE
        for crack in left if is_smooth and left.size <= _FEW_TO_COLLOCATE else ():
            with suppress(NotResolved):
                whole = self._collocate(crack)
                self._runs.append((every[[crack]], whole))
                states[:, [crack]], left = whole.y, left[left != crack]
                self.precision = max(1e-10, job.geometry.precision)
        for method in self._methods(is_rough):
            if left.size:
                run = self._follow(left, method)
                self._runs.append((left, run))
                states[:, left], left = run.y, left[~run.reached]
                self.precision = max(method.tolerance * 10, job.geometry.precision)
        self.end = first_end(self._margins(states, every))
        self.end[left] = End.UNRESOLVED
        a, self.c = self._start * np.exp(states[:2])
        self.a = within_limits(job, starts, a, self.end == End.BOUNDARY)
        self._followed = states[2] / self._pace
        self.duration = np.where(self.end == End.ARREST, np.inf, self._followed)

    def _methods(self, is_rough: bool) -> tuple[Method, ...]:
        job = self.job
        if is_rough:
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
        if rate.floor is not None:
            # A trial step may land past an arrest, and still needs a finite slope.
            larger = (tips.k / tips.threshold_share).max(axis=1)
            lift = np.maximum(1.0, rate.floor.take(at.cases) * (1 + 1e-10) / larger)
            tips = tips._replace(k=tips.k * lift[:, None])
        speeds = np.minimum(np.fmax(rate(tips, at.cases), 1e-290), 1e100).T
        return self.job.carried(speeds, np.array([at.a, at.c]))

    def _collocate(self, crack: int) -> _Collocated:
        job, geometry = self.job, self.job.geometry
        (a_i, c_i), case, a_f = (
            self._start[:, crack],
            self.starts.cases[[crack]],
            self.starts.a_f[crack],
        )
        known = job.rate.kinks(case, 0.0, np.inf) if job.rate.has_kinks else None
        levels = np.append(
            [] if known is None else known, [] if job.rate.floor is None else job.rate.floor[case]
        )
        levels = levels[(levels > 1e-20) & (levels < np.inf), None, None]
        # F has a seam at a/c = 1, and an end is carried along past the range of a/c.
        aspects = np.log([1.0, *geometry.aspects])[:, None] - np.log(a_i / c_i)
        depths = np.array(geometry.factor.knots)[:, None] * geometry.length

        def field(s: Array, log_aspect: Array) -> tuple[Array, Array, Array, Array]:
            a, c = a_i * np.exp((s + log_aspect) / 2), c_i * np.exp((s - log_aspect) / 2)
            at = CrackState(job, case.repeat(s.size), a, c, a_f)
            deeper, longer = self._speeds(at) / (a, c)
            driving = (at.tips.k / at.tips.threshold_share).T
            kinks = log_aspect - aspects, a / depths - 1, (driving / levels - 1).reshape(-1, s.size)
            found = np.array(np.broadcast_arrays(*margins(at).values()))
            both = deeper + longer
            return (deeper - longer) / both, self._pace[crack] / both, found, np.vstack(kinks)

        deepest = min(geometry.largest_flaw.depth, a_f if geometry.sizes_are == DEPTH else np.inf)
        span = max(1.6 * np.log(deepest / a_i), 0.1)
        tolerance = 1e-5 if self._is_rough or geometry.precision or not job.rate.is_exact else 1e-8
        return _Collocated(Collocation(field, span, tolerance))

    def _margins(self, states: Array, cracks: Array) -> dict[End, Real]:
        a, c = self._start[:, cracks] * np.exp(states[:2])
        return margins(
            CrackState(self.job, self.starts.cases[cracks], a, c, self.starts.a_f[cracks])
        )

    def _follow(self, cracks: Array, method: Method) -> Trajectories:
        start, pace, cases = self._start[:, cracks], self._pace[cracks], self.starts.cases[cracks]

        def slope(states: Array, some: Array) -> Array:
            sizes, slopes = start.take(some, 1) * np.exp(states[:2]), np.empty(states.shape)
            at = CrackState(self.job, cases.take(some), sizes[0], sizes[1], np.inf)
            slopes[:2], slopes[2] = self._speeds(at) / sizes, pace.take(some)
            return slopes / (slopes[0] + slopes[1])

        def margin(states: Array, some: Array) -> Array:
            return least(self._margins(states, cracks[some]))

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
