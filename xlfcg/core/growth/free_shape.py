"""A part-through crack whose depth a and length c each grow by their own K.

The variable of integration is s = ln(a·c), which advances even while one end stands still.
The state is ln a and ln c from their starts, and the duration.
"""

import math
from functools import reduce
from typing import Any

import numpy as np

from .. import limits
from ..errors import RangeError
from ..geometries.ellipses import LARGEST_ASPECT
from ..loads.blocks import TooManyKinks
from ..loads.loading import Loading
from ..loads.spectrum import Spectrum
from ..numerics.stepping import march, march_many
from ..types import Array, Real
from .ending import End, Life
from .problem import Problem

_FEW_LEVELS, _SUMMED_LEVELS, _MOST_LEVELS = 20, 300, 20_000
_MOST_KINKS = 250  # that are worth following one by one
_MOST_EVALUATIONS, _STALL = 200_000, 3_000
_WORTH_AN_ARRAY = 8  # cases
_NO_RATE = 1e-290


class _Stalled(Exception):
    pass


def margins(problem: Problem, cases: Any, a: Real, c: Real, a_f: Real) -> dict[End, Real]:
    """Each falls through zero at its ending. a and c are floats, or have an element for each case."""
    geometry, rows = problem.geometry, np.atleast_1d(cases)
    assert geometry.front is not None
    k, k_res = problem.tips(a, c)
    wall, side = 1 + 1e-14 - a / geometry.length, 1 - c / geometry.length / geometry.front.longest
    room = problem.room(k, k_res, rows)
    return problem.failure_margins(problem.peak[cases], a, c) | {
        End.A_F: 1 - (c if geometry.through else a) / a_f,
        End.BOUNDARY: np.minimum(wall, side),
        End.RATES: room.min(axis=1).reshape(np.shape(a)) if np.ndim(room) else room,
        End.ARREST: problem.drive(k, k_res, rows).max(axis=1).reshape(np.shape(a)) - 1e-9,
        End.ASPECT: 1 + 1e-9 - a / c / LARGEST_ASPECT,
    }


def least(found: dict[End, Real]) -> Real:
    return reduce(np.minimum, found.values())


def first_end(found: dict[End, Real]) -> Real:
    """The ending whose margin is the least; of several at 0 or under, the first."""
    ends = sorted(found)
    values = np.array(np.broadcast_arrays(*(found[end] for end in ends)))
    return np.array(ends)[np.maximum(values, 1e-13).argmin(axis=0)]


def _speeds(problem: Problem, loading: Loading | None, cases: Array, a: Real, c: Real) -> Array:
    """da/dN and dc/dN, side by side."""
    k, k_res = problem.tips(a, c)
    if loading is not None and loading.floor is not None:
        # A trial step may land past an arrest, and still needs a finite slope.
        k *= np.maximum(1.0, loading.floor[cases] * (1 + 1e-10) / k.max(axis=1))[:, None]
    return problem.rate(k, k_res, cases, loading).clip(_NO_RATE, 1e100)


class Path:
    """One crack's growth from a_i, to the end of its life or `until` so many cycles."""

    def __init__(
        self, problem: Problem, case: int, a_i: float, a_f: float, until: float = np.inf
    ) -> None:
        self._problem, self._case, self._cases = problem, case, np.array([case])
        self._a_f, self._until = a_f, until
        self._loading = None if problem.moving else problem.loading
        self._start = self.a, self.c = a_i, a_i / problem.geometry.aspect
        self._solution: Any = None
        self._last = self.duration = self._checked_at = 0.0
        self._evaluations, self._pace = 0, 1.0
        self.ahead = 0.0
        found = self._margins(np.zeros(3))
        if least(found) > 1e-13:
            self._pace = 1 / self._slope(np.zeros(3))[2]  # scales the duration to about 1
            self._follow()
        else:
            self.end = End(first_end(found))

    def samples(self, points: int) -> tuple[Array, Array, Array]:
        """Duration, a and c at even steps of ln(a·c)."""
        log_a, log_c, scaled = self._solution(np.linspace(0, self._last, points))
        return scaled / self._pace, self._start[0] * np.exp(log_a), self._start[1] * np.exp(log_c)

    def _sizes(self, state: Array) -> tuple[float, float]:
        return self._start[0] * math.exp(state[0]), self._start[1] * math.exp(state[1])

    def _margins(self, state: Array) -> dict[End, Real]:
        found = margins(self._problem, self._case, *self._sizes(state), self._a_f)
        return found | {End.STOPPED: 1 - state[2] / self._pace / self._until if self._until else 0}

    def _slope(self, state: Array) -> list[float]:
        a, c = self._sizes(state)
        deeper, longer = _speeds(self._problem, self._loading, self._cases, a, c)[0].tolist()
        both = deeper / a + longer / c
        return [deeper / a / both, longer / c / both, self._pace / both]

    def _follow(self) -> None:
        load = self._problem.load
        levels = load.cycles.size if isinstance(load, Spectrum) else 1
        has_kinks = self._loading is None or self._loading.has_kinks
        may_stay_rough = has_kinks and self._problem.is_rough
        has_many_kinks = has_kinks and levels > _FEW_LEVELS
        starts_rough = may_stay_rough or has_many_kinks or levels > _MOST_LEVELS
        if starts_rough:
            self._follow_roughly(levels)
            if levels > _MOST_LEVELS or (may_stay_rough and self.end != End.UNRESOLVED):
                return
            if has_many_kinks and self._kinks_passed() > _MOST_KINKS:
                return
        try:
            self._follow_exactly(_MOST_EVALUATIONS // (1 + levels // 500))
        except (_Stalled, OverflowError):
            if not starts_rough:
                self._follow_roughly(levels)

    def _kinks_passed(self) -> float:
        if self._loading is None or self._solution is None:
            return np.inf
        k, _ = self._problem.tips(*self.samples(30)[1:])
        try:
            each_end = [self._loading.kinks(self._cases, end.min(), end.max()) for end in k.T]
        except TooManyKinks:
            return np.inf
        return sum(kinks.size for kinks in each_end if kinks is not None)

    def _follow_exactly(self, most_evaluations: int) -> None:
        from scipy.integrate import solve_ivp

        def slope(s: float, state: Array) -> list[float]:
            self._evaluations += 1
            if self._evaluations % _STALL == 0:  # as when an end hovers at a threshold
                if s - self._checked_at < 1e-4 or self._evaluations > most_evaluations:
                    raise _Stalled
                self._checked_at = s
            return self._slope(state)

        def ending(s: float, state: Array) -> float:
            return least(self._margins(state))

        ending.terminal = True  # type: ignore[attr-defined]
        found = solve_ivp(
            slope,
            (0, 200),
            [0, 0, 0],
            "DOP853",
            events=ending,
            dense_output=True,
            rtol=1e-12,
            atol=1e-14,
            max_step=0.2,
        )
        if found.status != 1:
            raise _Stalled
        self._finish(found.sol, found.t[-1], found.y[:, -1])

    def _follow_roughly(self, levels: int) -> None:
        """With a least step, which averages over the steps of the rate."""

        def slope(state: Array) -> Array | None:
            found = np.array(self._slope(state))
            return found if found[2] < self._pace * 1e200 else None

        exact = self._loading
        self._loading = exact.smoothed() if exact and levels > _SUMMED_LEVELS else exact
        marched = march(slope, np.zeros(3), lambda state: least(self._margins(state)), 5e-7)
        self._loading = exact
        self._finish(marched.path and (lambda s: marched.path(s).T), marched.s, marched.y)
        if not marched.crossed:
            found = self._margins(marched.y)
            self.end = End(first_end(found)) if least(found) < 2e-3 else End.UNRESOLVED

    def _finish(self, solution: Any, s: float, state: Array) -> None:
        self._solution, self._last = solution, s
        self.a, self.c = self._sizes(state)
        self.duration, self.end = float(state[2] / self._pace), End(first_end(self._margins(state)))


def require_few(cases: Array, what: str) -> None:
    if cases.size > limits.FOLLOWED_CASES:
        raise RangeError(
            f"{what} takes {limits.FOLLOWED_CASES:,} cases in one call at most. Split the range."
        )


def grow(problem: Problem, a_i: Array, a_f: Array, until: Array) -> Life:
    require_few(a_i, "geometry: shape=free")
    duration, crack, c = np.zeros((3, a_i.size))
    end, left = np.zeros(a_i.size, int), np.ones(a_i.size, bool)
    load = problem.load
    is_small = not isinstance(load, Spectrum) or (
        load.cycles.size <= _FEW_LEVELS and not problem.is_rough
    )
    if a_i.size >= _WORTH_AN_ARRAY and (
        is_small or not (problem.moving or problem.loading.has_kinks)
    ):
        cases, state, ends = _grow_together(problem, a_i, a_f, until)
        (crack[cases], c[cases], duration[cases]), end[cases], left[cases] = state, ends, False
    for i in left.nonzero()[0].tolist():
        path = Path(problem, i, float(a_i[i]), float(a_f[i]), float(until[i]))
        duration[i], crack[i], c[i], end[i] = path.duration, path.a, path.c, path.end
    return Life(duration, crack, end, c)


def _grow_together(
    problem: Problem, a_i: Array, a_f: Array, until: Array
) -> tuple[Array, Array, Array]:
    """The cases that could be followed to their ends; their a, c and duration; and why they end."""
    loading = None if problem.moving else problem.loading
    every = np.arange(a_i.size)
    start = np.array([a_i, a_i / problem.geometry.aspect])
    grows = every[(least(margins(problem, every, *start, a_f)) > 1e-13) & (until > 0)]  # type: ignore[call-arg]
    if not grows.size:
        return grows, np.empty((3, 0)), grows
    start = start[:, grows]
    pace = (_speeds(problem, loading, grows, *start).T / start).sum(axis=0)

    def slope(state: Array, some: Array) -> Array:
        sizes = start[:, some] * np.exp(state[:2])
        speeds = _speeds(problem, loading, grows[some], *sizes).T / sizes
        return np.vstack([speeds, pace[some]]) / speeds.sum(axis=0)

    def found(state: Array, some: Array) -> dict[End, Real]:
        a, c = start[:, some] * np.exp(state[:2])
        cases = grows[some]
        stopped = {End.STOPPED: 1 - state[2] / pace[some] / until[cases]}
        return margins(problem, cases, a, c, a_f[cases]) | stopped

    state, reached = march_many(slope, np.zeros((3, grows.size)), lambda y, i: least(found(y, i)))
    some, state = reached.nonzero()[0], state[:, reached]
    if not some.size:
        return some, state, some
    ended = np.vstack([start[:, some] * np.exp(state[:2]), state[2] / pace[some]])
    return grows[some], ended, first_end(found(state, some))
