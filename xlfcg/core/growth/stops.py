"""The criteria that stop a crack. Every kind of path uses this one list."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ..fracture import diagram
from ..fracture.strength import next_fracture
from ..numerics.roots import first_zero
from ..types import Array, Real
from .ending import End, least
from .job import Job
from .rate import NO_STRESS
from .tips import Tips

_STABLE = 1e-4  # the margin to fracture at which a running crack stops


class Starts(NamedTuple):
    """The cracks that a path follows. Each array has an element for each crack."""

    cases: Array  # of the job
    a: Array
    a_f: Array  # as the body's `size` gives it, and infinite where none is given
    elapsed: Array | None = None  # the cycles of earlier stages
    ahead: Array | None = None  # from the tip to the edge of an earlier overload's plastic zone
    c: Array | None = None  # of a free shape that does not start with the geometry's aspect


class CrackState:
    """Cracks of given sizes under a job's load.

    For a free shape, a and c have an element for each crack. For any other, c is None, and a has a
    row of sizes for each of the `cases`.
    """

    def __init__(
        self, job: Job, cases: Array, a: Array, c: Array | None, a_f: Real, peak: Real = None
    ) -> None:
        """Hold the cracks.

        `peak` is the stress that they must bear; the default is the job's highest.
        """
        self.job, self.cases, self.a, self.c, self.a_f = job, cases, a, c, a_f
        self._peak = peak
        # One crack is given as floats, which are several times as fast.
        self.sizes: tuple[Real, Real] = (
            (a.item(), c.item()) if c is not None and a.size == 1 else (a, c)
        )

    @property
    def peak(self) -> Real:
        if self._peak is not None:
            return self._peak
        return self.job.peak[self.cases] if self.c is not None else self.job.peak[self.cases, None]

    @cached_property
    def tips(self) -> Tips:
        return self.job.deepest_tip(self.a) if self.c is None else self.job.tips(self.a, self.c)

    @cached_property
    def on_the_diagram(self) -> diagram.Point:
        job, unit_k = self.job, None if self.c is None else self.tips.k.T
        return diagram.point(job.geometry, job.material, self.peak, *self.sizes, unit_k)

    def of_rate(self, margin: Callable[..., Array], of_both_ends: np.ufunc) -> Array:
        found = margin(self.tips, self.cases)
        return found if self.c is None else of_both_ends(*found.T)


Margin = Callable[[CrackState], Real]
# Gives the first α from each start at which a crack of fixed aspect stops, or None to search.
Shortcut = Callable[[Job, Starts, Array], Real]


class Stop(NamedTuple):
    end: End
    applies: Callable[[Job], object]
    margin: Margin  # over 0 while the crack may go on
    shortcut: Shortcut = lambda job, starts, alpha: None


def _to_fracture(at: CrackState) -> Real:
    if at.c is not None and not at.job.geometry.has_k_res:  # whose tips are known already
        return 1 - at.peak * np.maximum(*at.tips.k.T) / at.job.material.toughness
    return 1 - at.job.highest_k(at.peak, *at.sizes) / at.job.material.toughness


def _to_yield(at: CrackState) -> Real:
    return at.job.geometry.section(*at.sizes) - at.peak / at.job.material.sigma_o


def _to_the_final_size(at: CrackState) -> Real:
    return 1 - at.job.geometry.size(at.a, at.c) / at.a_f


def _to_the_boundary(at: CrackState) -> Real:
    assert at.c is not None
    return np.minimum(*at.job.geometry.margins_to_the_boundary(at.a, at.c))


def _at_fracture(job: Job, starts: Starts, alpha: Array) -> Array:
    return next_fracture(job.geometry, job.material.toughness, job.peak[starts.cases], alpha)


def _at_yield(job: Job, starts: Starts, alpha: Array) -> Array:
    share = np.maximum(job.peak[starts.cases], NO_STRESS) / job.material.sigma_o
    return np.maximum(job.geometry.collapse.crack(share), alpha)


def _at_the_final_size(job: Job, starts: Starts, alpha: Array) -> Real:
    if starts.a_f.size == 1 and starts.a_f.item() == np.inf:
        return np.inf
    # An a_f on the boundary may lie a rounding error past it.
    alpha, top = job.geometry.depth_at(starts.a_f) / job.geometry.length, job.geometry.factor.top
    return np.where(alpha <= top * (1 + 1e-9), np.minimum(alpha, top), np.inf)


def _at_the_last_rate(job: Job, starts: Starts, alpha: Array) -> Array | None:
    if job.rate.ceiling is None:
        return None
    return job.geometry.factor.reach(
        alpha, job.rate.ceiling[starts.cases] / job.geometry.length**0.5
    )


def _at_arrest(job: Job, starts: Starts, alpha: Array) -> Real:
    if (rate := job.rate).ratio_moves:
        return None
    if rate.floor is None and not job.geometry.factor.closes:
        return np.inf
    floor = 0 * alpha if rate.floor is None else rate.floor[starts.cases] / job.geometry.length**0.5
    return job.driving_factor.reach(alpha, floor * (1 - 1e-14), direction=-1)


def _of_a_member(end: End, name: str) -> Stop:
    return Stop(
        end,
        lambda job: name in job.geometry.members,
        lambda at: 1 - at.peak / at.job.geometry.members[name](at.a),
    )


STOPS = (
    Stop(
        End.FRACTURE,
        lambda job: job.material.toughness < np.inf and not job.method.fails_on_diagram,
        _to_fracture,
        _at_fracture,
    ),
    Stop(
        End.YIELD,
        lambda job: job.material.sigma_o < np.inf and not job.method.fails_on_diagram,
        _to_yield,
        _at_yield,
    ),
    Stop(
        End.DIAGRAM,
        lambda job: job.method.fails_on_diagram,
        lambda at: diagram.margin(at.job.material, at.on_the_diagram),
    ),
    _of_a_member(End.STRINGER, "stringer"),
    _of_a_member(End.RIVET, "rivet"),
    Stop(End.A_F, lambda job: True, _to_the_final_size, _at_the_final_size),
    Stop(
        End.BOUNDARY,
        lambda job: True,
        _to_the_boundary,
        lambda job, starts, alpha: job.geometry.factor.top,
    ),
    Stop(
        End.RATES,
        lambda job: job.material.law_ends,
        lambda at: at.of_rate(at.job.rate.margin_to_last_rate, np.minimum),
        _at_the_last_rate,
    ),
    Stop(
        End.ARREST,
        lambda job: True,
        # A free shape only creeps up to its arrest, so it is stopped a little short.
        lambda at: at.of_rate(at.job.rate.drive, np.maximum) - (0 if at.c is None else 1e-9),
        _at_arrest,
    ),
    Stop(
        End.RESIDUAL,
        lambda job: job.method.fails_on_diagram and job.geometry.has_k_res,
        lambda at: at.on_the_diagram.rho_margin,
    ),
)


def stops_of(job: Job) -> list[Stop]:
    return [stop for stop in STOPS if stop.applies(job)]


def margins(at: CrackState, among: tuple[End, ...] = tuple(End)) -> dict[End, Real]:
    """Return the margin to each stopping criterion that applies. Zero means that it is reached."""
    return {
        stop.end: stop.margin(at) for stop in STOPS if stop.end in among and stop.applies(at.job)
    }


def first_stop(job: Job, starts: Starts) -> tuple[Array, Array]:
    """Return the size at which each crack of fixed aspect stops, and which criterion stops it."""
    geometry = job.geometry
    start = starts.a / geometry.length
    stops = stops_of(job)
    stops_at = np.empty((len(stops), start.size))
    for row, stop in enumerate(stops):
        found = stop.shortcut(job, starts, start)
        if found is None:
            along = partial(_margin_along, stop.margin, job, starts.cases)
            found = first_zero(along, start, geometry.factor.samples, job.peak.size == 1)
        stops_at[row] = found
    alpha = np.minimum.reduce(stops_at)
    end = np.array([int(stop.end) for stop in stops])[stops_at.argmin(axis=0)]
    crack = np.where(alpha > start, alpha * geometry.length, starts.a)
    if (
        geometry.front
        and geometry.front.ends
        and (arrested := np.flatnonzero(end == End.ARREST)).size
    ):
        at_the_surface = job.rate.drive(job.tips(crack[arrested]), starts.cases[arrested])[:, 1]
        end[arrested[at_the_surface > 1e-9]] = End.FLATTENS
    return crack, end


def end_of_the_run(job: Job, cases: Array, a: Array) -> Array:
    """Return the size at which each running crack is stable again, or infinity if it never is."""

    def instability(at: CrackState) -> Real:
        return _STABLE - least(margins(at, (End.FRACTURE, End.DIAGRAM)))

    body = job.geometry
    along = partial(_margin_along, instability, job, cases)
    return first_zero(along, a / body.length * (1 + 1e-4), body.factor.samples) * body.length


def _margin_along(margin: Margin, job: Job, cases: Array, alpha: Array, rows: Array) -> Real:
    return margin(CrackState(job, cases[rows], alpha * job.geometry.length, None, np.inf))
