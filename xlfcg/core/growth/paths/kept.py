"""A crack that one length describes. Its life is N = ∫ da/(da/dN)."""

from functools import partial

import numpy as np

from ...fracture.strength import next_fracture
from ...numerics import quadrature
from ...numerics.roots import first_zero, solve
from ...numerics.tabulation import Tabulated
from ...types import Array, Real
from ..ending import End
from ..job import Job
from ..rate import NO_STRESS
from .path import Path, Starts

_PANELS_AT_ONCE = 2**19
_STOPS = np.array([end in (End.ARREST, End.FLATTENS) for end in End])
_MANY_PANELS, _MANY_STEPS = 200, 3000


class KeptShape(Path):
    def __init__(self, job: Job, starts: Starts, is_rough: bool) -> None:
        super().__init__(job, starts, is_rough)
        self.a, self.end = find_end(job, starts)
        stops = _STOPS[self.end]
        if np.count_nonzero(stops):
            self.duration = cycles_between(job, starts.cases, starts.a, np.where(stops, 0, self.a))
            self.duration[stops] = np.inf
        else:
            self.duration = cycles_between(job, starts.cases, starts.a, self.a)
        if not job.rate.is_exact:
            self.precision = 1e-7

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
            solve(excess, 0 * span, span, moves * 1.0, self.precision / 10)
        )
        return np.where(cycles > 0, a, a_i), None

    def steps(self, points: int) -> tuple[Array, Array]:
        """The sizes of `rows`, and the cycles from each to the next."""
        a = np.geomspace(self.starts.a, self.a, points, axis=1)
        cases = self.starts.cases.repeat(points - 1)
        steps = cycles_between(self.job, cases, a[:, :-1].ravel(), a[:, 1:].ravel())
        return a, steps.reshape(len(a), -1)

    def rows(self, points: int) -> tuple[Array, Array, None]:
        a, steps = self.steps(points)
        return np.hstack([0 * a[:, :1], steps.cumsum(axis=1)]), a, None


def balance(found: Array, wanted: Array) -> Array:
    """log(found/wanted), held finite at lives of 0 and of never."""
    return np.log(np.clip(found / wanted, 1e-30, 1e30))


def find_end(job: Job, starts: Starts) -> tuple[Array, Array]:
    """The crack at the first thing that ends each life, and which thing it is."""
    geometry, material, rate = job.geometry, job.material, job.rate
    (cases, a_i, a_f), factor, length = starts[:3], geometry.factor, geometry.length
    start, root, peak = a_i / length, length**0.5, job.peak[cases]
    ends = np.full((End.RESIDUAL + 1, a_i.size), np.inf)
    if material.fails_on_diagram:
        for end in (End.DIAGRAM, End.RESIDUAL)[: 1 + geometry.has_k_res]:
            ends[end] = first_zero(partial(_on_diagram, job, end, peak), start, factor.samples)
    else:
        if material.toughness < np.inf:
            ends[End.FRACTURE] = next_fracture(geometry, material.toughness, peak, start)
        if material.sigma_o < np.inf:
            share = np.maximum(peak, NO_STRESS) / material.sigma_o
            ends[End.YIELD] = np.maximum(geometry.collapse.crack(share), start)
    # An a_f on the boundary may lie a rounding error past it.
    ends[End.A_F] = np.where(a_f < np.inf, np.minimum(a_f / length, factor.top), np.inf)
    ends[End.BOUNDARY] = factor.top
    if rate.ratio_moves:
        for end, margin in ((End.RATES, rate.room), (End.ARREST, rate.drive)):

            def along(alpha: Array, rows: Array, margin: Real = margin) -> Real:
                return margin(
                    geometry.k(alpha * length), geometry.k_res(alpha * length), cases[rows]
                )

            if end == End.ARREST or material.law_ends:
                ends[end] = first_zero(along, start, factor.samples, is_shared=job.peak.size == 1)
    else:
        if rate.ceiling is not None:
            ends[End.RATES] = factor.reach(start, rate.ceiling[cases] / root)
        if rate.floor is not None or factor.closes:
            floor = np.zeros(a_i.size) if rate.floor is None else rate.floor[cases] / root
            ends[End.ARREST] = factor.reach(start, floor * (1 - 1e-14), direction=-1)
    alpha, ending = ends.min(axis=0), ends.argmin(axis=0)
    crack = np.where(alpha > start, alpha * length, a_i)
    if geometry.has_two_ends and (stops := np.flatnonzero(ending == End.ARREST)).size:
        at_the_surface = rate.drive(*job.tips(crack[stops]), cases[stops])[:, 1]
        ending[stops[at_the_surface > 1e-9]] = End.FLATTENS
    return crack, ending


def _on_diagram(job: Job, end: End, peaks: Array, alpha: Array, rows: Array) -> Array:
    peak, a = peaks[rows, None], alpha * job.geometry.length
    if peak.size > 1 and (peak == peak[0]).all():  # then the rows share most of their points
        distinct, places = np.unique(a, return_inverse=True)
        return job.failure_margins(peak[0], distinct)[end][places].reshape(a.shape)
    return job.failure_margins(peak, a)[end]


def cycles_between(job: Job, cases: Array, low: Array, high: Array) -> Array:
    """From each low to its high. No panel of the integral straddles a kink that is known."""
    owner = (high > low).nonzero()[0]
    if not owner.size:
        return np.zeros(low.size)
    geometry, rate = job.geometry, job.rate

    def slowness(a: Array, rows: Array) -> Array:
        if not rate.ratio_moves:
            return 1 / rate.growing(geometry.k(a), 0.0, cases[rows])
        if not rate.is_exact:
            return 1 / _along_the_crack(job)(a)
        return 1 / np.maximum(rate(geometry.k(a), geometry.k_res(a), cases[rows]), 1e-300)

    if rate.is_exact and not (rate.has_kinks or geometry.factor.knots):
        return quadrature.integrate(slowness, owner, low[owner], high[owner], low.size)
    span, total = (float(low[owner].min()), float(high[owner].max())), np.zeros(low.size)
    cuts = _cuts(job, cases[owner[:1]], span)
    rule = (
        quadrature.NARROW
        if cuts.shape[1] > _MANY_PANELS or owner.size > _MANY_STEPS
        else quadrature.SMOOTH
    )
    rule = rule if rate.is_exact else quadrature.ROUGH
    step = max(1, _PANELS_AT_ONCE // (cuts.shape[1] + 1))
    for first in range(0, owner.size, step):
        some = owner[first : first + step]
        if job.peak.size > 1 and rate.has_kinks:
            cuts = _cuts(job, cases[some], span)
        rows, left, right = _panels(low[some], high[some], cuts)
        total += quadrature.integrate(slowness, some[rows], left, right, low.size, rule)
    return total


def _along_the_crack(job: Job) -> Tabulated:
    """The rate against a, where R moves and the levels are too many to sum at every point."""
    geometry = job.geometry

    def rate(a: Array) -> Array:
        return job.rate(geometry.k(a)[None, :], geometry.k_res(a)[None, :], job.cases(1))[0]

    if "rate against a" not in job.remembered:
        low, high = geometry.factor.samples[[0, -1]] * geometry.length
        job.remembered["rate against a"] = Tabulated(rate, low, high)
    return job.remembered["rate against a"]


def _cuts(job: Job, cases: Array, span: tuple[float, float]) -> Array:
    """The cracks at which the integrand is not smooth: a row for each case, or one for all."""
    factor, length = job.geometry.factor, job.geometry.length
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
