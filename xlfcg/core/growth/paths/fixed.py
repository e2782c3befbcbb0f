"""A crack that one length describes. Its life is N = ∫ da/(da/dN)."""

import numpy as np

from ...cache import cached
from ...numerics import quadrature
from ...numerics.roots import solve
from ...numerics.tabulation import Tabulated
from ...types import Array, Real
from ..ending import End
from ..job import Job
from ..stops import Starts, first_stop
from .path import Path

_PANELS_AT_ONCE = 2**19
_STOPS = np.array([end in (End.ARREST, End.FLATTENS) for end in End])
_MANY_PANELS, _MANY_STEPS = 200, 3000


class FixedAspect(Path):
    """The path of through cracks, and of part-through cracks that keep their aspect ratio."""

    def __init__(self, job: Job, starts: Starts, is_rough: bool) -> None:
        super().__init__(job, starts, is_rough)
        self.a, self.end = first_stop(job, starts)
        stops = _STOPS[self.end]
        if np.count_nonzero(stops):
            self.duration = cycles_between(job, starts.cases, starts.a, np.where(stops, 0, self.a))
            self.duration[stops] = np.inf
        else:
            self.duration = cycles_between(job, starts.cases, starts.a, self.a)
        self.precision = max(job.geometry.precision, 1e-13 if job.rate.is_exact else 1e-7)

    def after(self, cracks: Array, cycles: Array) -> tuple[Array, None]:
        cases, a_i, a = self.starts.cases[cracks], self.starts.a[cracks], self.a[cracks]

        def excess(log_growth: Real, crack: Real) -> Real:
            some = np.atleast_1d(crack).astype(int)
            taken = cycles_between(self.job, cases[some], a_i[some], a_i[some] * np.exp(log_growth))
            return balance(taken, cycles[some]).reshape(np.shape(crack))

        # Where N passes the crack's arrest there is no root, and the search gives the arrest itself.
        moves = np.flatnonzero((cycles < self.duration[cracks]) & (a > a_i) & (cycles > 0))
        span = np.log(a[moves] / a_i[moves])
        a[moves] = a_i[moves] * np.exp(
            solve(excess, 0 * span, span, moves * 1.0, min(self.precision / 10, 1e-8))
        )
        return np.where(cycles > 0, a, a_i), None

    def steps(self, points: int) -> tuple[Array, Array]:
        """Return sizes at even steps of ln a, and the cycles from each to the next."""
        a = np.geomspace(self.starts.a, self.a, points, axis=1)
        cases = self.starts.cases.repeat(points - 1)
        steps = cycles_between(self.job, cases, a[:, :-1].ravel(), a[:, 1:].ravel(), self._is_rough)
        return a, steps.reshape(len(a), -1)

    def rows(self, points: int) -> tuple[Array, Array, None]:
        a, steps = self.steps(points)
        return np.hstack([0 * a[:, :1], steps.cumsum(axis=1)]), a, None


def balance(found: Array, wanted: Array) -> Array:
    """Return ln(found/wanted), held finite where a life is 0 or never ends."""
    return np.log(np.clip(found / wanted, 1e-30, 1e30))


def cycles_between(
    job: Job, cases: Array, low: Array, high: Array, is_rough: bool = False
) -> Array:
    """Return the cycles to grow from each low to its high. The integral is cut at every known kink."""
    owner = (high > low).nonzero()[0]
    if not owner.size:
        return np.zeros(low.size)
    geometry, rate = job.geometry, job.rate

    def dN_da(a: Array, rows: Array) -> Array:
        if not rate.ratio_moves:
            return 1 / rate.growing(job.deepest_tip(a), cases[rows])
        if not rate.is_exact:
            return 1 / cached(_rate_against_size, job, cost=job.load.s_max.size)(a)
        return 1 / np.maximum(rate(job.deepest_tip(a), cases[rows]), 1e-300)

    if rate.is_exact and not (is_rough or rate.has_kinks or geometry.factor.knots):
        return quadrature.integrate(dN_da, owner, low[owner], high[owner], low.size)
    span, total = (float(low[owner].min()), float(high[owner].max())), np.zeros(low.size)
    cuts = _cuts(job, cases[owner[:1]], span)
    rule = (
        quadrature.NARROW
        if cuts.shape[1] > _MANY_PANELS or owner.size > _MANY_STEPS
        else quadrature.SMOOTH
    )
    rule = rule if rate.is_exact and not is_rough else quadrature.ROUGH
    step = max(1, _PANELS_AT_ONCE // (cuts.shape[1] + 1))
    for first in range(0, owner.size, step):
        some = owner[first : first + step]
        if job.peak.size > 1 and rate.has_kinks:
            cuts = _cuts(job, cases[some], span)
        rows, left, right = _panels(low[some], high[some], cuts)
        total += quadrature.integrate(dN_da, some[rows], left, right, low.size, rule)
    return total


def _rate_against_size(job: Job) -> Tabulated:
    """Tabulate the rate against a, where R moves and the levels are too many to sum each time."""
    geometry = job.geometry

    def rate(a: Array) -> Array:
        return job.rate(job.deepest_tip(a[None, :]), job.cases(1))[0]

    low, high = geometry.factor.samples[[0, -1]] * geometry.length
    return Tabulated(rate, low, high)


def _cuts(job: Job, cases: Array, span: tuple[float, float]) -> Array:
    """Return the crack sizes at which the integrand is not smooth, in a row for each case or one for all."""
    factor, length = job.driving_factor, job.geometry.length
    knots = np.array([factor.knots]) * length
    if job.rate.is_exact and not job.rate.has_kinks:
        return knots
    bounds = factor.bounds(span[0] / length, span[1] / length)
    kinks = job.rate.kinks(cases, *(k * length**0.5 for k in bounds))
    if kinks is None:  # short panels, so that none hides a step
        return np.hstack([knots, [np.geomspace(*span, 65)]])
    crossings = factor.crossings(kinks / length**0.5) * length
    return np.hstack([np.broadcast_to(knots, (len(crossings), knots.size)), crossings])


def _panels(low: Array, high: Array, cuts: Array) -> tuple[Array, Array, Array]:
    low, high = low[:, None], high[:, None]
    edges = np.hstack([low, np.sort(np.clip(cuts, low, high), axis=1), high])
    kept = edges[:, 1:] > edges[:, :-1]
    return kept.nonzero()[0], edges[:, :-1][kept], edges[:, 1:][kept]
