"""A part-through crack whose depth a and length c each grow by their own K.

The variable of integration is s = ln(a·c), which advances even while one end stands still.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .. import limits
from ..errors import RangeError
from ..geometries import Geometry
from ..geometries.part_through import LARGEST_ASPECT
from ..loads.loading import Loading
from ..types import Array
from .ending import End, Life

Margin = Callable[[float, float], float]  # of a and c: falls through zero at an ending
_TERMS_PER_EVALUATION = 500  # rates that cost as much to sum as K does to find


class _TooMuchWork(Exception):
    pass


class Path:
    """One crack's growth from a_i, to the end of its life or to `duration`."""

    def __init__(
        self,
        geometry: Geometry,
        loading: Loading,
        crack: int,
        a_i: float,
        a_f: float = np.inf,
        duration: float = np.inf,
    ) -> None:
        assert geometry.front is not None and geometry.front.ends is not None
        self._front, self._ends, self._t = geometry.front, geometry.front.ends, geometry.length
        self._loading, self._crack = loading, np.array([crack])
        self._floor = 0.0 if loading.floor is None else float(loading.floor[crack])
        self._start = self.a, self.c = a_i, a_i / geometry.front.aspect
        self._evaluations, self._solution = 0, None
        self.duration = 0.0
        self.end: End | None = None
        margins = self._margins(a_f)
        for end, margin in margins:
            if margin(self.a, self.c) <= 1e-13:
                self.end = end
                return
        if duration > 0:
            self._follow(margins, duration)
            self.a = min(self.a, a_f, self._t)

    def k(self, a: float, c: float) -> tuple[float, float]:
        """K for unit stress, at the deepest point and at the surface."""
        deepest, surface = self._ends(a / self._t, a / c)
        root = math.sqrt(math.pi * a)
        return deepest * root, surface * root

    def yield_ratio(self, a: float, c: float) -> float:
        return self._front.section(a / self._t, a / c)

    def samples(self, points: int) -> tuple[Array, Array, Array]:
        """Duration, a and c at even steps of ln(a·c)."""
        assert self._solution is not None
        log_a, log_c, scaled = self._solution(np.linspace(0, self._solution.t_max, points))
        return scaled / self._pace, self._start[0] * np.exp(log_a), self._start[1] * np.exp(log_c)

    def _margins(self, a_f: float) -> list[tuple[End, Margin]]:
        loading, (crack,) = self._loading, self._crack
        material, peak = loading.material, float(loading.peak[crack])
        ceiling = np.inf if loading.ceiling is None else float(loading.ceiling[crack])
        # Each is a ratio, so that a limit that is not given is a margin of 1.
        return [
            (End.FRACTURE, lambda a, c: 1 - max(self.k(a, c)) * peak / material.toughness),
            (End.YIELD, lambda a, c: self.yield_ratio(a, c) - peak / material.sigma_o),
            (End.A_F, lambda a, c: 1 - a / a_f),
            (End.BOUNDARY, lambda a, c: 1 + 1e-14 - a / self._t),
            (End.BOUNDARY, lambda a, c: 1 - c / self._t / self._front.longest),
            (End.RATES, lambda a, c: 1 - max(self.k(a, c)) / ceiling),
            (End.ARREST, lambda a, c: 1 - min(self._floor / max(self.k(a, c)), 2) - 1e-9),
            (End.ASPECT, lambda a, c: 1 + 1e-9 - a / c / LARGEST_ASPECT),
        ]

    def _speeds(self, a: float, c: float) -> tuple[float, float]:
        """d(ln a)/dN and d(ln c)/dN."""
        self._evaluations += 1 + self._loading.terms // _TERMS_PER_EVALUATION
        if self._evaluations > limits.FREE_SHAPE_EVALUATIONS:
            raise _TooMuchWork
        k = np.array([self.k(a, c)])
        # A trial step may land past an arrest or a fracture, and still needs a finite slope.
        k *= max(1.0, self._floor * (1 + 1e-10) / k.max())
        rates = np.where(k > self._floor, self._loading.rate(abs(k), self._crack), 0.0)
        deeper, longer = rates[0].clip(1e-290, 1e100).tolist()
        return deeper / a, longer / c

    def _sizes(self, state: Array) -> tuple[float, float]:
        return self._start[0] * math.exp(state[0]), self._start[1] * math.exp(state[1])

    def _slope(self, s: float, state: Array) -> list[float]:
        deeper, longer = self._speeds(*self._sizes(state))
        both = deeper + longer
        return [deeper / both, longer / both, self._pace / both]

    def _follow(self, margins: list[tuple[End, Margin]], duration: float) -> None:
        from scipy.integrate import solve_ivp

        self._pace = sum(self._speeds(self.a, self.c))  # scales the duration to about 1
        events: list[Any] = [
            lambda s, state, margin=margin: margin(*self._sizes(state)) for _, margin in margins
        ]
        events.append(lambda s, state: 1 - state[2] / self._pace / duration)
        for event in events:
            event.terminal = True
        try:
            found = solve_ivp(
                self._slope,
                (0, 200),
                [0, 0, 0],
                "DOP853",
                events=events,
                dense_output=True,
                rtol=1e-12,
                atol=1e-14,
                max_step=0.2,
            )
        except (_TooMuchWork, OverflowError):
            found = None
        if found is None or found.status != 1:
            self.end = End.UNRESOLVED
            return
        self._solution = found.sol
        self.a, self.c = self._sizes(found.y[:, -1])
        self.duration = float(found.y[2, -1] / self._pace)
        reached = [end for (end, _), at in zip(margins, found.t_events, strict=False) if at.size]
        self.end = reached[0] if reached else None


def require_few(cases: Array) -> None:
    if cases.size > limits.FREE_SHAPE_CASES:
        raise RangeError(
            f"geometry: shape=free takes {limits.FREE_SHAPE_CASES:,} cases in one call at most. "
            "Split the range."
        )


def grow(geometry: Geometry, loading: Loading, a_i: Array, a_f: Array) -> Life:
    require_few(a_i)
    life = Life(np.empty(a_i.size), np.empty(a_i.size), np.empty(a_i.size, int))
    for i in range(a_i.size):
        path = Path(geometry, loading, i, float(a_i[i]), float(a_f[i]))
        life.duration[i] = np.inf if path.end == End.ARREST else path.duration
        life.crack[i], life.end[i] = path.a, path.end
    return life
