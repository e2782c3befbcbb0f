"""One growth curve for all flaws, read backwards: the crack against the cycles that it has left."""

from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..growth import free_shape, kept_shape
from ..growth.curves import trace
from ..growth.ending import End, Life, at_the_wall
from ..growth.life import (
    first_stage_end,
    grow,
    require_ending,
    require_final,
    require_meaningful,
    require_start,
)
from ..growth.problem import Problem
from ..types import Array
from ..units import shown
from .distributions import Flaws

_POINTS, _LIVES = 1500, 14
_MOST_OUTSIDE = 0.05
_SMALLEST = 1e-9  # metres: a smaller flaw is taken as this


class Track(NamedTuple):
    """Against cycles left at the median rate, rising from 0: the flaw, and what an inspector sees."""

    flaw_left: Array
    flaws: Array
    left: Array
    sizes: Array
    smaller_fail: bool = True  # whether a flaw under the last fails like it, or never
    failed: float = 0.0  # the chance of a flaw so small that it fails at once, under a point force

    def flaw_at(self, left: Array) -> Array:
        return np.exp(np.interp(left, self.flaw_left, np.log(self.flaws)))

    def size_at(self, left: Array) -> Array:
        return np.exp(np.interp(left, self.left, np.log(self.sizes)))

    def left_at(self, sizes: Array) -> Array:
        return np.interp(-np.log(sizes), -np.log(self.sizes), self.left)


# The last track and what it is of. A sheet asks about one fleet in several cells.
_remembered: list[tuple[Problem, Flaws | float, float, Track | None]] = []


def track_of(problem: Problem, flaw: Flaws | float, a_f: float) -> Track | None:
    """None where no crack ever fails."""
    for known, known_flaw, known_a_f, track in _remembered:
        if (
            known.geometry is problem.geometry
            and known.material is problem.material
            and (known_flaw, known_a_f) == (flaw, a_f)
            and all(np.array_equal(*x) for x in zip(known.load, problem.load, strict=False))  # type: ignore[arg-type]
        ):
            return track
    if isinstance(flaw, Flaws):
        track = from_flaws(problem.roughly(), flaw, a_f)
    else:
        track = from_one_flaw(problem.roughly(), flaw, a_f)
    _remembered[:] = [(problem, flaw, a_f, track)]
    return track


def from_one_flaw(problem: Problem, a_i: float, a_f: float) -> Track | None:
    """None for a crack that never fails."""
    start, final = np.array([a_i]), np.array([a_f])
    require_start(problem.geometry, start)
    whole = grow(problem, start, final)
    require_meaningful(problem, start, whole)
    if whole.duration[0] == np.inf:
        return None
    if whole.duration[0] == 0:
        return Track(np.zeros(1), start, np.zeros(1), start)
    curve = trace(problem, start, final, whole, _POINTS, with_rates=False)
    left = np.maximum(whole.duration[0] - curve.duration[::-1], 0.0)
    if not (problem.retards or problem.geometry.changes_shape or problem.geometry.through):
        # Summed from the end, as a tiny flaw's life would swamp the last steps.
        a = curve.a[::-1]
        steps = kept_shape.duration_between(problem, a[1:], a[:-1], np.zeros(a.size - 1, int))
        left = np.append(0.0, steps.cumsum())
    sizes = curve.c if problem.geometry.through else curve.a
    # Past the wall the depth stands still, and any flaw as deep has failed no later.
    return Track(left, curve.a[::-1], left, np.minimum.accumulate(sizes[::-1]))


def check(problem: Problem, a_f: float) -> None:
    geometry, final = problem.geometry, np.array([a_f])
    geometry.solution.check_growth(geometry.given)
    geometry.require_range_keys()
    require_final(geometry, final)
    require_ending(problem.material, final)


def from_flaws(problem: Problem, flaws: Flaws, a_f: float) -> Track | None:
    geometry = problem.geometry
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
    least = max(low, _SMALLEST, float(flaws.size(1 - 1e-7)) * (1 - 1e-9))
    first, failed = _first_of_the_last_run(problem, flaws, min(least, top / 2), top, a_f)
    if first is None:
        return (
            Track(np.zeros(1), np.array([np.inf]), np.zeros(1), np.ones(1), False, failed)
            if failed
            else None
        )
    track = from_one_flaw(problem, first, a_f)
    for _ in range(12):  # retardation may shut off a crack that is just over the threshold
        if track is not None or (first := first * 1.25) >= top:
            break
        track = from_one_flaw(problem, first, a_f)
    if track is None:
        return None
    track = track._replace(smaller_fail=first <= least and not failed, failed=failed)
    is_one_curve = not (geometry.changes_shape or problem.retards)
    return track if is_one_curve or track.left.size == 1 else _with_own_lives(problem, track, a_f)


def _fates(problem: Problem, a: Array, a_f: float) -> tuple[Array, Array]:
    """Whether each flaw arrests, and the crack at which its first stage ends otherwise."""
    geometry, cases = problem.geometry, problem.take(np.zeros(a.size, int))
    if geometry.changes_shape:
        found = free_shape.margins(cases, np.arange(a.size), a, a / geometry.aspect, a_f)
        return free_shape.first_end(found) * (
            free_shape.least(found) <= 1e-7
        ) == End.ARREST, np.inf * a
    final = np.full(a.size, a_f)
    crack, end = kept_shape.find_end(cases, a, first_stage_end(geometry, final))
    if geometry.solution.peak_factor:
        # Where only the surface would grow, a kept shape has no life to give.
        require_meaningful(
            cases, a, Life(1 + 0 * a, crack, np.where(end == End.ARREST, end, End.STOPPED))
        )
    return end == End.ARREST, np.where(at_the_wall(geometry, end, crack), np.inf, crack)


def _first_of_the_last_run(
    problem: Problem, flaws: Flaws, least: float, top: float, a_f: float
) -> tuple[float | None, float]:
    """The least flaw of those that grow to the one end, and the chance of a smaller one that fails."""
    a = np.geomspace(least, min(top, max(float(flaws.size(1e-100)), 4 * least)), 300)
    arrests, crack = _fates(problem, a, a_f)
    grows = ~arrests & (crack > a)
    if not grows.any():
        if arrests.all():
            return None, 0.0
        return (least, 0.0) if not arrests.any() else (None, float(flaws.larger(a[arrests][-1])))
    last = crack[grows][-1]

    def in_run(arrests: Array, crack: Array) -> Array:
        return ~arrests & (crack >= last * (1 - 1e-6))

    outside = (~in_run(arrests, crack) & (a < last)).nonzero()[0]
    outside = outside[outside < grows.nonzero()[0][-1]]
    if not outside.size:
        return least, 0.0
    first = outside[-1] + 1
    low, high = a[first - 1 : first + 1]
    for _ in range(4):
        trials = np.geomspace(low, high, 25)
        inside = int(in_run(*_fates(problem, trials, a_f)).argmax())
        low, high = trials[max(inside - 1, 0)], trials[inside]
    edges = flaws.larger(np.concatenate([[1e-300], a[1:first], [high]]))
    return float(high), float(-np.diff(edges)[~arrests[:first]].sum())


def _with_own_lives(problem: Problem, track: Track, a_f: float) -> Track:
    """Each flaw starts with the given shape and no overload, so its life is not quite the curve's."""
    from scipy.interpolate import PchipInterpolator

    flaws, places = np.unique(track.flaws[::-1], return_index=True)
    on_curve = track.flaw_left[::-1][places]
    count = _LIVES if problem.retards or not problem.has_own_cycles else 3 * _LIVES
    tried = np.unique(np.linspace(0, flaws.size - 1, count).round()).astype(int)
    own = grow(
        problem.take(np.zeros(tried.size, int)), flaws[tried], np.full(tried.size, a_f)
    ).duration
    sound = np.isfinite(own) & (own > 0) & (on_curve[tried] > 0)
    if sound.sum() < 2:
        return track
    logs = np.log(flaws)
    ratio = PchipInterpolator(logs[tried[sound]], np.log(own / on_curve[tried])[sound])
    left = on_curve * np.exp(ratio(logs.clip(ratio.x[0], ratio.x[-1])))
    # From the first flaw that fails at once, with its own shape, none has any life.
    at_once = tried[own == 0]
    if at_once.size:
        before = tried[tried < at_once[0]][-1]
        left *= np.interp(logs, logs[[before, at_once[0]]], [1, 0])
    return track._replace(flaw_left=np.maximum.accumulate(left[::-1]), flaws=flaws[::-1])
