"""The depths of flaw that are tolerable at given lengths: now, and over a service life."""

import numpy as np

from ..errors import require
from ..fracture.measured_flaws import first_failing_depth
from ..geometries import Body
from ..numerics.roots import solve
from ..types import Array, Real
from ..units import shown
from .checked import life
from .ending import FAILURES, End, least
from .job import Job
from .life import Life, require_ending, require_meaningful
from .paths.fixed import balance
from .search import Search
from .stops import CrackState, margins


def deepest_with_a_life(job: Job, lengths: Array, a_f: Array, cases: Array) -> Array:
    """Return the depth at which each flaw's life has ended, or else the deepest that the solution takes."""
    geometry = job.geometry
    any_aspect = job.at_the_first_cycle.altered(job.given_geometry.of_any_shape)
    any_aspect.peak = job.at_the_first_cycle.peak

    def margin(body: Body, a: Array, c: Array, rows: Array) -> Real:
        return least(
            margins(CrackState(any_aspect, cases[rows], a, c, a_f[rows]), (*FAILURES, End.A_F))
        )

    deepest = np.minimum(geometry.aspects[1] * lengths, geometry.largest_flaw.depth)
    return np.minimum(first_failing_depth(geometry, lengths, margin), deepest)


def _ladder(geometry: Body) -> Array:
    """Return the falling depths that a search tries first, as shares of the deepest.

    A flaw that keeps its shape may last longer when it is deeper, as K falls at its deepest point.
    Close steps find the shallowest that fails.
    """
    if geometry.grows_freely:
        return np.array([1, 0.7, 0.45, 0.25, 0.1, 0.03, 1e-9])
    return np.append(np.geomspace(1, 0.03, 16), 1e-9)


def _shallowest_failing(lasts: Array) -> Array:
    """Return the place of each row's last depth that does not last, or -1 where all do."""
    return np.where(lasts, -1, np.arange(lasts.shape[1])).max(axis=1)


def initial_depth(job: Job, duration: Array, a_f: Array) -> Array:
    """Return the depth up to which every flaw of the geometry's length lasts each duration."""
    geometry, cases = job.geometry, job.cases(duration.size)
    geometry.of_any_shape.require_final(a_f)
    require_ending(job.material, a_f)
    high = deepest_with_a_life(job, np.full(duration.size, geometry.held_length), a_f, cases)
    low = np.full(duration.size, geometry.depths[0])
    if geometry.grows_freely:
        high = np.maximum(high * (1 - 1e-6), low)
    shares = np.ones(1) if geometry.grows_freely else _ladder(geometry)[:-1]
    ladder = np.maximum(high[:, None] * shares, low[:, None])
    tried = Life(job, ladder.ravel(), a_f.repeat(shares.size), cases.repeat(shares.size), True)
    failing = _shallowest_failing(tried.duration.reshape(ladder.shape) >= duration[:, None])
    require(
        failing >= 0,
        lambda i: (
            f"Every flaw of that length lasts N, up to a depth of {shown(high[i], 'length')}, where the "
            "solution ends. Give a longer flaw, or aspect."
        ),
    )
    search = Search(
        lambda a, some: [Life(job, a, a_f[some], cases[some])],
        low,
        ladder[np.arange(duration.size), failing],
        duration,
        "depth",
        "length",
    )
    found = search.in_a_bracket(job.fails_in_order)
    for case in range(found.size):
        life(job.of_case(case), found[[case]], a_f[[case]])
    return found


def tolerable_depths(job: Job, lengths: Array, duration: float) -> tuple[Array, Array]:
    """Return the depth that fails now and the depth that lasts the duration, to 1e-3, at each length.

    Each is 0 where no flaw is tolerable, and the deepest that the solution takes where every one is.
    """
    job.geometry.check_growth()
    cases, never = job.cases(lengths.size), np.full(lengths.size, np.inf)
    require_ending(job.material, never)
    low, now = (
        job.geometry.aspects[0] * lengths,
        deepest_with_a_life(job, lengths, never, cases),
    )
    now = np.where(now > low * (1 + 1e-9), now, 0.0)
    if not duration:
        return now, now

    def excess(log_a: Real, flaws: Real) -> Real:
        some = np.atleast_1d(flaws).astype(int)
        found = Life(
            job, np.exp(np.atleast_1d(log_a)), never[some], cases[some], True, lengths[some]
        )
        # A flaw whose deepest point stops is as good as arrested, for a search that only passes it.
        require_meaningful(found, np.where(found.end == End.FLATTENS, End.ARREST, found.end))
        return np.tanh(balance(found.duration, np.array(duration)) / 2).reshape(np.shape(flaws))

    # A ladder of depths in one pass brackets every root, and costs little more than one depth.
    every = np.arange(lengths.size)
    ladder = np.log(np.maximum(now * (1 - 1e-6), low))[:, None] + np.log(_ladder(job.geometry))
    ladder = np.maximum(ladder, np.log(low)[:, None])
    lasts = excess(ladder.ravel(), every.repeat(ladder.shape[1])).reshape(ladder.shape) >= 0
    first = _shallowest_failing(lasts) + 1
    later, some = np.where(first == 0, now, 0.0), every[(first > 0) & lasts[:, -1]]
    brackets = ladder[some, first[some]], ladder[some, first[some] - 1]
    later[some] = np.exp(solve(excess, *brackets, some * 1.0, 3e-4, few=3))
    return now, later
