"""The life of a crack that one length describes: N = ∫ da/(da/dN)."""

from functools import partial

import numpy as np

from ..fracture.strength import next_fracture
from ..loads.blocks import TooManyKinks
from ..loads.loading import Loading
from ..numerics import quadrature
from ..numerics.roots import first_zero, solve
from ..numerics.tabulation import Tabulated
from ..types import Array, Real
from .ending import End, Life
from .problem import Problem

_PANELS_AT_ONCE = 2**19
_MANY_PANELS = 200
_SUMMED_LEVELS = 200  # whose rates are added up at every point, where R moves


def grow(problem: Problem, a_i: Array, a_f: Array, until: Array | None = None) -> Life:
    crack, end = find_end(problem, a_i, a_f)
    arrests = end == End.ARREST
    duration = duration_between(problem, a_i, np.where(arrests, a_i, crack))
    duration[arrests] = np.inf
    if until is None:
        return Life(duration, crack, end)

    def excess(log_growth: Real, case: Real) -> Real:
        cases = np.atleast_1d(case).astype(int)
        taken = duration_between(problem, a_i[cases], a_i[cases] * np.exp(log_growth), cases)
        return balance(taken, until[cases]).reshape(np.shape(case))

    # Where N passes the crack's arrest there is no root, and the search gives the arrest itself.
    stops = until < duration
    moves = np.flatnonzero(stops & (crack > a_i) & (until > 0))
    span = np.log(crack[moves] / a_i[moves])
    crack[moves] = a_i[moves] * np.exp(solve(excess, 0 * span, span, moves * 1.0, 1e-14))
    crack = np.where(until > 0, crack, a_i)
    return Life(np.minimum(duration, until), crack, np.where(stops & ~arrests, End.STOPPED, end))


def balance(found: Array, wanted: Array) -> Array:
    """log(found/wanted), held finite at lives of 0 and of never."""
    return np.log(np.clip(found / wanted, 1e-30, 1e30))


def find_end(problem: Problem, a_i: Array, a_f: Array) -> tuple[Array, Array]:
    """The crack at the first thing that ends each life, and which thing it is."""
    geometry, material, peak = problem.geometry, problem.material, problem.peak
    factor, length = geometry.factor, geometry.length
    start, root = a_i / length, length**0.5
    ends = np.full((End.RESIDUAL + 1, a_i.size), np.inf)
    if material.fails_on_diagram:
        for end in (End.DIAGRAM, End.RESIDUAL)[: 1 + geometry.has_k_res]:
            ends[end] = first_zero(partial(_on_diagram, problem, end), start, factor.samples)
    else:
        if material.toughness < np.inf:
            ends[End.FRACTURE] = next_fracture(geometry, material.toughness, peak, start)
        if material.sigma_o < np.inf:
            ends[End.YIELD] = np.maximum(geometry.collapse.crack(peak / material.sigma_o), start)
    # An a_f on the boundary may lie a rounding error past it.
    ends[End.A_F] = np.where(a_f < np.inf, np.minimum(a_f / length, factor.top), np.inf)
    ends[End.BOUNDARY] = factor.top
    if problem.moving:
        for end, margin in ((End.RATES, problem.room), (End.ARREST, problem.drive)):

            def along(alpha: Array, cases: Array, margin: Real = margin) -> Real:
                return margin(geometry.k(alpha * length), geometry.k_res(alpha * length), cases)

            ends[end] = first_zero(along, start, factor.samples)
    else:
        loading = problem.loading
        if loading.ceiling is not None:
            ends[End.RATES] = factor.reach(start, loading.ceiling / root)
        if loading.floor is not None or factor.closes:
            floor = np.zeros(a_i.size) if loading.floor is None else loading.floor / root
            ends[End.ARREST] = factor.reach(start, floor * (1 - 1e-14), direction=-1)
    alpha = ends.min(axis=0)
    return np.where(alpha > start, alpha * length, a_i), ends.argmin(axis=0)


def _on_diagram(problem: Problem, end: End, alpha: Array, cases: Array) -> Array:
    peak, a = problem.peak[cases, None], alpha * problem.geometry.length
    if peak.size > 1 and (peak == peak[0]).all():  # then the rows share most of their points
        distinct, places = np.unique(a, return_inverse=True)
        return problem.failure_margins(peak[0], distinct)[end][places].reshape(a.shape)
    return problem.failure_margins(peak, a)[end]


def duration_between(
    problem: Problem, low: Array, high: Array, cases: Array | None = None
) -> Array:
    """The cycles from each low to its high, under the loads of `cases` (default: in order)."""
    owner = (high > low).nonzero()[0]
    if not owner.size:
        return np.zeros(low.size)
    geometry, loads = problem.geometry, np.arange(low.size) if cases is None else cases
    rule, loading = quadrature.SMOOTH, None if problem.moving else problem.loading
    is_cut = loading is None or loading.has_kinks or geometry.factor.knots
    span = (float(low[owner].min()), float(high[owner].max())) if is_cut else (0.0, 0.0)
    try:
        if problem.is_rough and loading and loading.has_kinks and _is_costly(problem):
            raise TooManyKinks
        cuts = _cuts(problem, loading, loads[owner[:1]], span) if is_cut else None
    except TooManyKinks:
        rule, loading = quadrature.ROUGH, problem.loading.smoothed()
        cuts = _cuts(problem, None, owner, span)

    def slowness(a: Array, rows: Array) -> Array:
        if loading is not None:
            return 1 / loading.rate(geometry.k(a), loads[rows])
        if table is not None:
            return 1 / table(a)
        return 1 / np.maximum(problem.rate(geometry.k(a), geometry.k_res(a), loads[rows]), 1e-300)

    table = _along_the_crack(problem)
    if cuts is None:
        return quadrature.integrate(slowness, owner, low[owner], high[owner], low.size)
    total = np.zeros(low.size)
    step = max(1, _PANELS_AT_ONCE // (cuts.shape[1] + 1))
    is_by_case = loading is not None and loading.has_kinks and problem.has_own_cycles
    for first in range(0, owner.size, step):
        some = owner[first : first + step]
        if is_by_case and owner.size > 1:
            cuts = _cuts(problem, loading, loads[some], span)
        rows, left, right = _panels(low[some], high[some], cuts)
        if table is not None:
            rule = quadrature.ROUGH
        elif rule is quadrature.SMOOTH and cuts is not None and cuts.shape[1] > _MANY_PANELS:
            rule = quadrature.NARROW
        total += quadrature.integrate(slowness, some[rows], left, right, low.size, rule)
    return total


def _is_costly(problem: Problem) -> bool:
    """Whether the rate is a long sum at every point, as it is but for a power law."""
    has_running_sums = problem.material.law("cycle").exponent is not None
    return problem.load.s_max.size > _SUMMED_LEVELS and not has_running_sums


def _along_the_crack(problem: Problem) -> Tabulated | None:
    """The rate against a, where R moves and the levels are too many to sum at every point."""
    geometry, moving = problem.geometry, problem.moving
    if moving is None or moving.terms <= _SUMMED_LEVELS:
        return None

    def rate(a: Array) -> Array:
        return problem.rate(geometry.k(a)[None, :], geometry.k_res(a)[None, :], np.zeros(1, int))[0]

    if problem.table is None:
        low, high = geometry.factor.samples[[0, -1]] * geometry.length
        problem.table = Tabulated(rate, low, high)
    return problem.table


def _cuts(
    problem: Problem, loading: Loading | None, cases: Array, span: tuple[float, float]
) -> Array | None:
    """The cracks at which the integrand is not smooth. A panel must not straddle one.

    With no loading to say where they are, the panels are short, so that none hides a step.
    """
    factor, length = problem.geometry.factor, problem.geometry.length
    knots = np.array([factor.knots]) * length
    if loading is None:
        return np.hstack([knots, [np.geomspace(*span, 65)]])
    kinks = None
    if loading.has_kinks:
        bounds = factor.bounds(span[0] / length, span[1] / length)
        kinks = loading.kinks(cases, *(k * length**0.5 for k in bounds))
    if kinks is None:
        return knots if factor.knots else None
    crossings = factor.crossings(kinks / length**0.5) * length
    return np.hstack([np.broadcast_to(knots, (len(crossings), knots.size)), crossings])


def _panels(low: Array, high: Array, cuts: Array | None) -> tuple[Array, Array, Array]:
    low, high = low[:, None], high[:, None]
    inside = low if cuts is None else np.sort(np.clip(cuts, low, high), axis=1)
    edges = np.hstack([low, inside, high])
    kept = edges[:, 1:] > edges[:, :-1]
    return kept.nonzero()[0], edges[:, :-1][kept], edges[:, 1:][kept]


def samples(problem: Problem, a_i: float, last: float, points: int) -> tuple[Array, Array]:
    """The duration and the crack, at even steps of ln a."""
    a = np.geomspace(a_i, last, points)
    steps = duration_between(problem, a[:-1], a[1:], np.zeros(points - 1, int))
    return np.append(0.0, steps.cumsum()), a
