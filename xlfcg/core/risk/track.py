"""A fleet's flaws as risk needs them: each one's life, and what an inspector sees on the way.

A kept shape in mixed order follows one curve from any start. Any other crack starts with the given
shape and no overload, so each flaw has a path of its own, and those between are interpolated.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError
from ..growth.checks import require_ending, require_final, require_start
from ..growth.curves import trace
from ..growth.ending import End, least
from ..growth.job import Job
from ..growth.life import Life, at_the_wall, first_stage_end, require_meaningful
from ..growth.paths.kept import KeptShape, find_end
from ..growth.paths.path import Starts
from ..numerics.roots import first_zero
from ..types import Array
from ..units import shown
from .distributions import Flaws

_POINTS = 1500  # of one curve
_ROWS, _COLUMNS = 60, 500  # of each flaw's own path, as it is found and as it is looked up
_SHARES = np.linspace(0, 1, _COLUMNS) ** 4
_LIFE_TOLERANCE, _MOST_AT_ONCE = 5e-4, 8
_MOST_OUTSIDE = 0.05
_SMALLEST = 1e-9  # metres: a smaller flaw is taken as this


class Track(NamedTuple):
    """Against cycles left at the median rate, rising from 0: the flaw, and what an inspector sees."""

    flaw_left: Array
    flaws: Array
    left: Array
    sizes: Array
    least: float = 0.0  # a flaw from this size up to the last one fails as that does; others never
    failed: float = 0.0  # the chance of a flaw so small that it fails at once, under a point force
    # Where each flaw has its own path: ln of some lives, rising, and for each a row of ln size
    # at even steps of the fourth root of the share of that life that is left.
    own: tuple[Array, Array] | None = None

    def flaw_at(self, left: Array) -> Array:
        return np.exp(np.interp(left, self.flaw_left, np.log(self.flaws)))

    def size_at(self, left: Array, life: Array) -> Array:
        if self.own is None:
            return np.exp(np.interp(left, self.left, np.log(self.sizes)))
        lives, sizes = self.own
        row = np.interp(np.log(life), lives, np.arange(lives.size)).clip(0, lives.size - 1 - 1e-9)
        column = np.sqrt(np.sqrt(np.fmin(left / life, 1 - 1e-9))) * (_COLUMNS - 1)
        i, j = row.astype(int), column.astype(int)
        u, v = row - i, column - j
        near, far = (sizes[k, j] + v * (sizes[k, j + 1] - sizes[k, j]) for k in (i, i + 1))
        return np.exp(near + u * (far - near))

    def left_at(self, sizes: Array) -> Array:
        return np.interp(-np.log(sizes), -np.log(self.sizes), self.left)


def track_of(job: Job, flaw: Flaws | float, a_f: float, horizon: float) -> Track | None:
    """None where no crack ever fails. The job keeps it, as a sheet asks in several cells.

    A flaw whose life is over the horizon may be left out.
    """
    geometry, final = job.geometry, np.array([a_f])
    geometry.solution.check_growth(geometry.given)
    geometry.require_range_keys()
    require_final(geometry, final)
    require_ending(job.material, final)
    key = flaw, a_f, horizon if job.is_in_order else None
    if job.remembered.get("track", [None])[0] != key:
        if isinstance(flaw, Flaws):
            job.remembered["track"] = key, _of_flaws(job, flaw, a_f, horizon)
        else:
            job.remembered["track"] = key, _of_one_flaw(job, flaw, a_f)
    return job.remembered["track"][1]


def _lives(job: Job, flaws: Array, a_f: float) -> Life:
    return Life(job, flaws, np.full(flaws.size, a_f), is_rough=True)


def _of_one_flaw(job: Job, a_i: float, a_f: float) -> Track | None:
    start = np.array([a_i])
    require_start(job.geometry, start)
    whole = _lives(job, start, a_f)
    require_meaningful(whole, whole.end)
    if whole.duration[0] == np.inf:
        return None
    if whole.duration[0] == 0:
        return Track(np.zeros(1), start, np.zeros(1), start)
    if isinstance(path := whole.stages[0], KeptShape) and not job.geometry.through:
        # Summed from the end, as a tiny flaw's life would swamp the last steps.
        a, steps = (row[0, ::-1] for row in path.steps(_POINTS))
        left = np.append(0.0, steps.cumsum())
        return Track(left, a, left, a)
    curve = trace(whole, _POINTS, with_rates=False)
    left = whole.duration[0] - curve.duration[::-1]
    sizes = curve.c if job.geometry.through else curve.a
    # Past the wall the depth stands still, and any flaw as deep has failed no later.
    return Track(left, curve.a[::-1], left, np.minimum.accumulate(sizes[::-1]))


def _of_flaws(job: Job, flaws: Flaws, a_f: float, horizon: float) -> Track | None:
    geometry = job.geometry
    low, top = geometry.factor.low * geometry.length, geometry.factor.top * geometry.length
    for share, side, limit in (
        (1 - flaws.larger(low or 1e-300), "under", low),
        (flaws.larger(top), "over", top),
    ):
        if share > _MOST_OUTSIDE:
            raise RangeError(
                f"a_i: {share:.0%} of the flaws are {side} {shown(limit, 'length')}, outside the "
                f"range of {geometry.solution.name}. Check their unit, or widen the geometry."
            )
    smallest = min(max(low, _SMALLEST, float(flaws.size(1 - 1e-7)) * (1 - 1e-9)), top / 2)
    a = np.geomspace(smallest, min(top, max(float(flaws.size(1e-100)), 4 * smallest)), 300)
    first, failing, failed = _first_of_the_last_run(job, flaws, a, a_f)
    if first is None:
        never = np.zeros(1), np.array([np.inf]), np.zeros(1), np.ones(1)
        return Track(*never, np.inf, failed) if failed else None
    if geometry.changes_shape or job.is_in_order:
        track = _of_own_paths(job, flaws, (first, top), a_f, horizon)
    else:
        track = _of_one_flaw(job, first, a_f)
    if track is None:
        return None
    grows_from_first = track.flaws[-1] <= first * (1 + 1e-9)
    return track._replace(least=failing if grows_from_first else track.flaws[-1], failed=failed)


def _fates(job: Job, a: Array, a_f: float) -> tuple[Array, Array]:
    """How each flaw's first stage ends, as far as that shows with no growth; and at which crack."""
    geometry, cases = job.geometry, job.cases(a.size)
    if geometry.changes_shape:
        margins = job.free_margins(cases, a, a / geometry.aspect, a_f)
        is_still = margins.pop(End.ARREST) <= 1e-7
        has_ended = least(margins) <= 1e-13
        return np.where(is_still & ~has_ended, End.ARREST, End.A_F), np.where(has_ended, a, np.inf)
    crack, end = find_end(job, Starts(cases, a, first_stage_end(geometry, np.full(a.size, a_f))))
    return end, np.where(at_the_wall(geometry, end, crack), np.inf, crack)


def _first_of_the_last_run(
    job: Job, flaws: Flaws, a: Array, a_f: float
) -> tuple[float | None, float, float]:
    """The least flaw of those that grow to the one end; the least that is taken to fail as it does;
    and the chance of a smaller one that fails.
    """
    end, crack = _fates(job, a, a_f)
    stops = (end == End.ARREST) | (end == End.FLATTENS)
    grows = ~stops & (crack > a)
    stalls = (end == End.FLATTENS) & ((crack > a) | (not grows.any()) | (a > a[grows.argmax()]))
    if stalls.any():
        stalled = _lives(job, a[stalls][:1], a_f)
        require_meaningful(stalled, stalled.end)
    if not grows.any():
        if stops.all():
            return None, 0.0, 0.0
        return (None, 0.0, float(flaws.larger(a[stops][-1]))) if stops.any() else (a[0], 0.0, 0.0)
    last = crack[grows][-1]

    def edge(is_inside: Callable[[Array, Array], Array]) -> tuple[float, int]:
        """The least flaw from which all are inside, and the place of the first such among `a`."""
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


def _of_own_paths(
    job: Job, flaws: Flaws, span: tuple[float, float], a_f: float, horizon: float
) -> Track | None:
    """Flaws are placed by their gap, which is ln of the largest with any life over their own size."""
    from scipy.interpolate import PchipInterpolator

    first, largest = span[0], _largest_with_a_life(job, *span, a_f)
    widest = np.log(largest / first)
    if widest < 1e-3:
        return _of_one_flaw(job, first, a_f)
    # A path in order is costly, and is followed by itself. Free shapes are followed all at once.
    step, near, across, rounds = (0.45, 3, 1, 8) if job.is_in_order else (0.1, 12, 15, 2)
    rounds = rounds if job.load.s_max.size <= limits.EXACT_LEVELS else min(rounds, 3)
    grown: dict[float, tuple[float, Array]] = {}

    def grow(gaps: Array) -> Array:
        found = _lives(job, largest * np.exp(-gaps), a_f)
        require_meaningful(found, found.end)
        grown.update(
            zip(gaps.tolist(), zip(found.duration, _seen(found), strict=True), strict=True)
        )
        return found.duration

    knee = min(2.5 * step, widest / 2)
    gaps = np.linspace(knee, widest, 2 + int((widest - knee) / step))
    gaps = np.append(np.geomspace(knee / 1000, knee, near, endpoint=False), gaps)
    if job.is_in_order:
        last = next(
            (i for i in range(gaps.size) if grow(gaps[[i]])[0] > horizon and i > 3), gaps.size
        )
        gaps = gaps[: last + 1]
        widest = gaps[-1]
    else:
        grow(gaps)
    if (arrests := np.array([grown[gap][0] == np.inf for gap in gaps])).any():
        if arrests[0]:
            return None
        fails, lasts = gaps[arrests.argmax() - 1 : arrests.argmax() + 1]
        while lasts - fails > 5e-4:
            trials = np.linspace(fails, lasts, across + 2)
            at = np.append(grow(trials[1:-1]) == np.inf, True).argmax()
            fails, lasts = trials[at : at + 2]
        widest = fails

    def known() -> tuple[Array, Array]:
        gaps = np.array(
            sorted(g for g, (life, _) in grown.items() if g <= widest and 0 < life < np.inf)
        )
        return gaps, np.array([grown[gap][0] for gap in gaps])

    gaps, lives = known()
    if gaps.size < 3:
        return _of_one_flaw(job, largest * np.exp(-widest), a_f)
    errors = np.ones(gaps.size - 1)  # of the life in each interval, as far as they are known
    for _ in range(rounds):
        # Where there is no time for all, those come first that hold the most flaws.
        chances = flaws.larger(largest * np.exp(-gaps))
        is_wanted = (errors > _LIFE_TOLERANCE) & (gaps[1:] > 0.02) & (lives[:-1] < horizon)
        order = np.argsort(-errors * np.diff(chances) ** 0.25)
        order = order[is_wanted[order]][: _MOST_AT_ONCE if job.is_in_order else None]
        if not order.size:
            break
        middles = np.sqrt(gaps[1:] * gaps[:-1])[order]
        expected = PchipInterpolator(np.log(gaps), np.log(lives))(np.log(middles))
        errors[order] = abs(np.log(grow(middles)) - expected) / 4
        before, (gaps, lives) = gaps, known()
        errors = errors[before.searchsorted(gaps[:-1], "right") - 1]
    if job.is_in_order and lives[0] < horizon < lives[-1]:
        # The chance by the horizon hangs on the one flaw that has that life.
        curve = PchipInterpolator(np.log(gaps), np.log(lives))
        deciding = np.exp(curve.solve(np.log(horizon), extrapolate=False)[:1])
        if deciding.size and abs(gaps - deciding).min() > 1e-4:
            grow(deciding)
            gaps, lives = known()
    is_rising = np.append(True, lives[1:] > np.maximum.accumulate(lives)[:-1])
    fine = np.unique(
        [*gaps, *np.geomspace(gaps[0], widest, _POINTS), *np.linspace(gaps[0], widest, _POINTS)]
    )
    left = np.exp(PchipInterpolator(np.log(gaps), np.log(lives))(np.log(fine)))
    sizes = np.array([grown[gap][1] for gap in gaps[is_rising]])
    return Track(
        np.append(0.0, np.maximum.accumulate(left)),
        largest * np.exp(-np.append(0.0, fine)),
        lives[is_rising][-1] * _SHARES,
        np.exp(np.minimum.accumulate(sizes[-1])),
        own=(np.log(lives[is_rising]), sizes) if len(sizes) > 1 else None,
    )


def _largest_with_a_life(job: Job, first: float, top: float, a_f: float) -> float:
    geometry, start = job.geometry, np.array([first])
    if not geometry.changes_shape:
        return min(float(_fates(job, start, a_f)[1][0]), top)

    def margin(a: Array, rows: Array) -> Array:
        found = job.free_margins(job.cases(a.size), a.ravel(), a.ravel() / geometry.aspect, a_f)
        del found[End.ARREST]
        return np.reshape(least(found), a.shape)

    return min(float(first_zero(margin, start, np.geomspace(first, top, 300))[0]), top)


def _seen(found: Life) -> Array:
    """For each flaw, ln of the size that an inspector sees when each of _SHARES of its life is left."""
    geometry, on = found.job.geometry, found.last.is_through
    cycles, a, c = found.stages[0].rows(_ROWS)
    sizes = a if geometry.through is None else a / geometry.aspect if c is None else c
    beyond = iter(zip(*found.stages[1].rows(_ROWS)[:2], strict=True)) if on.any() else iter(())
    seen = np.zeros((on.size, _COLUMNS))
    for i, (times, path) in enumerate(zip(cycles, sizes, strict=True)):
        if on[i]:
            later, lengths = next(beyond)
            times, path = np.append(times, times[-1] + later), np.append(path, lengths)
        if 0 < found.duration[i] < np.inf:
            left = np.maximum(1 - times / times[-1], 0.0)[::-1]
            seen[i] = np.interp(_SHARES**0.25, left**0.25, np.log(path[::-1]))
    return seen
