"""A fleet's flaws as risk needs them: each one's life, and what an inspector sees on the way.

A crack of fixed aspect in mixed order follows one curve from any start. Any other crack starts with the given
shape and no overload, so each flaw has a path of its own, and those between are interpolated.
"""

from collections.abc import Callable

import numpy as np

from ..cache import cached
from ..errors import RangeError
from ..growth.checked import RoughLife, require_no_guess
from ..growth.ending import End, least
from ..growth.job import Job
from ..growth.life import require_ending, require_meaningful
from ..growth.stages import at_the_wall
from ..growth.stops import CrackState, Starts, first_stop, margins
from ..growth.tolerable import deepest_with_a_life
from ..numerics.roots import first_zero
from ..types import Array
from ..units import shown
from .distributions import Flaws
from .life_table import (
    COLUMNS,
    Question,
    RemainingLifeTable,
    of_one_flaw,
    rough_lives,
)
from .own_paths import of_own_paths

_MOST_OUTSIDE = 0.05
_SMALLEST = 1e-9  # metres: a smaller flaw is taken as this


def remaining_lives(asked: Question, is_as_given: bool = True) -> RemainingLifeTable | None:
    """Return the table, or None where no crack ever fails. Only the user's own job is checked for a guess."""
    job, geometry, final = asked.job, asked.job.geometry, np.array([asked.a_f])
    geometry.check_growth()
    geometry.require_range_keys()
    geometry.of_any_shape.require_final(final)
    require_ending(job.material, final)
    typical = float(asked.flaw.size(0.5) if isinstance(asked.flaw, Flaws) else asked.flaw)
    if is_as_given and geometry.depths[0] < typical < geometry.depths[1]:
        cached(_require_no_guess, job, typical, asked.a_f, cost=job.load.s_max.size)
    if not job.is_in_order:
        asked = asked._replace(horizon=np.inf, cycles=())
    return cached(_table_for, asked, cost=job.load.s_max.size + 20 * COLUMNS)


def _require_no_guess(job: Job, flaw: float, a_f: float) -> None:
    require_no_guess(RoughLife(job, np.array([flaw]), np.array([a_f])))


def _table_for(asked: Question) -> RemainingLifeTable | None:
    if isinstance(asked.flaw, Flaws):
        return _of_flaws(asked, asked.flaw)
    return of_one_flaw(asked, asked.flaw)


def _of_flaws(asked: Question, flaws: Flaws) -> RemainingLifeTable | None:
    """Return the table for a distribution of flaws, most of which must lie in the geometry's range."""
    job, a_f, geometry = asked.job, asked.a_f, asked.job.geometry
    low, top = geometry.depths
    for share, side, limit in (
        (1 - flaws.larger(low or 1e-300), "under", low),
        (flaws.larger(top), "over", top),
    ):
        if share > _MOST_OUTSIDE:
            raise RangeError(
                f"a_i: {share:.0%} of the flaws are {side} {shown(limit, 'length')}, outside the "
                f"range of {geometry.name}. Check their unit, or widen the geometry."
            )
    smallest = min(max(low, _SMALLEST, float(flaws.size(1 - 1e-7)) * (1 - 1e-9)), top / 2)
    a = np.geomspace(smallest, min(top, max(float(flaws.size(1e-100)), 4 * smallest)), 300)
    first, failing, failed = _first_of_the_last_run(job.at_the_first_cycle, flaws, a, a_f)
    if first is None:
        never = np.zeros(1), np.array([np.inf]), np.zeros(1), np.ones(1)
        return RemainingLifeTable(*never, np.inf, failed) if failed else None
    if geometry.depends_on_growth or job.is_in_order:
        largest = _largest_with_a_life(job.at_the_first_cycle, first, top, a_f)
        table = of_own_paths(asked, flaws, first, largest)
    else:
        table = of_one_flaw(asked, first)
    if table is None:
        return None
    grows_from_first = table.flaws[-1] <= first * (1 + 1e-9)
    return table._replace(least=failing if grows_from_first else table.flaws[-1], failed=failed)


def _fates(job: Job, a: Array, a_f: float) -> tuple[Array, Array]:
    """Return how each flaw's first stage ends and at which size, as far as that is known without
    growing it.
    """
    geometry, cases = job.geometry, job.cases(a.size)
    if geometry.held_length is not None:  # whose paths show which of them arrest
        return np.full(a.size, End.A_F), np.where(
            a < _largest_with_a_life(job, 0, np.inf, a_f), np.inf, a
        )
    if geometry.flaws is not None:  # the others go on, whatever becomes of this one
        return np.full(a.size, End.A_F), np.where(geometry.size(a, None) < a_f, np.inf, a)
    if geometry.grows_freely:
        found = margins(CrackState(job, cases, a, a / geometry.aspect, a_f))
        is_still = found.pop(End.ARREST) <= 1e-7
        if geometry.following or geometry.has_a_held_ligament:  # which outlives its ligament
            found.pop(End.YIELD, None)
        has_ended = least(found) <= 1e-13
        return np.where(is_still & ~has_ended, End.ARREST, End.A_F), np.where(has_ended, a, np.inf)
    crack, end = first_stop(job, Starts(cases, a, np.full(a.size, a_f)))
    goes_on = at_the_wall(geometry, end, crack)
    if geometry.following:
        goes_on |= (end == End.YIELD) & geometry.yields_locally(crack)
    return end, np.where(goes_on, np.inf, crack)


def _first_of_the_last_run(
    job: Job, flaws: Flaws, a: Array, a_f: float
) -> tuple[float | None, float, float]:
    """Sort out the flaws that arrest, or that stop at an earlier ending than the large ones.

    Return the least flaw that grows to the last ending, the least that is taken to fail as that
    one does, and the chance of a still smaller flaw that fails.
    """
    end, crack = _fates(job, a, a_f)
    stops = (end == End.ARREST) | (end == End.FLATTENS)
    grows = ~stops & (crack > a)
    stalls = (end == End.FLATTENS) & ((crack > a) | (not grows.any()) | (a > a[grows.argmax()]))
    if stalls.any():
        stalled = rough_lives(job, a[stalls][:1], a_f)
        require_meaningful(stalled, stalled.end)
    if not grows.any():
        if stops.all():
            return None, 0.0, 0.0
        return (None, 0.0, float(flaws.larger(a[stops][-1]))) if stops.any() else (a[0], 0.0, 0.0)
    last = crack[grows][-1]

    def edge(is_inside: Callable[[Array, Array], Array]) -> tuple[float, int]:
        """Return the least flaw from which all pass `is_inside`, and the index of the first such in `a`."""
        outside = np.flatnonzero(~is_inside(end, crack)[: np.flatnonzero(grows)[-1]])
        if not outside.size:
            return 0.0, 0
        low, high = a[outside[-1] : outside[-1] + 2]
        for _ in range(4):
            trials = np.geomspace(low, high, 25)
            inside = int(is_inside(*_fates(job, trials, a_f)).argmax())
            low, high = trials[max(inside - 1, 0)], trials[inside]
        return float(high), outside[-1] + 1

    def in_run(end: Array, crack: Array) -> Array:
        return (end != End.ARREST) & (end != End.FLATTENS) & (crack >= last * (1 - 1e-6))

    first, place = edge(in_run)
    failing = first
    if (end == End.FLATTENS).any():
        # Such a flaw grows along the surface until its depth follows. It outlasts the first that
        # grows at once, so that one's life is the safe one to give it.
        failing, place = edge(lambda end, crack: in_run(end, crack) | (end == End.FLATTENS))
    edges = (
        flaws.larger(np.concatenate([[1e-300], a[1:place], [failing]])) if place else np.zeros(1)
    )
    return first or a[0], failing, float(-np.diff(edges)[~stops[:place]].sum())


def _largest_with_a_life(job: Job, first: float, top: float, a_f: float) -> float:
    geometry, start = job.geometry, np.array([first])
    if geometry.held_length is not None:
        return float(
            deepest_with_a_life(
                job, np.array([geometry.held_length]), np.array([a_f]), job.cases(1)
            )[0]
        )
    if geometry.flaws is not None:
        return min(geometry.depth_at(a_f), top * (1 - 1e-3))
    if not geometry.grows_freely:
        return min(float(_fates(job, start, a_f)[1][0]), top)

    def margin(a: Array, rows: Array) -> Array:
        found = margins(
            CrackState(job, job.cases(a.size), a.ravel(), a.ravel() / geometry.aspect, a_f)
        )
        del found[End.ARREST]
        if geometry.following and End.YIELD in found and geometry.yields_locally(top / 2):
            del found[End.YIELD]
        return np.reshape(least(found), a.shape)

    return min(float(first_zero(margin, start, np.geomspace(first, top, 300))[0]), top)
