"""The crack, initial crack or stress that goes with a given life."""

from collections.abc import Callable

import numpy as np

from ..errors import InputError, RangeError, require
from ..fracture.strength import require_positive
from ..geometries import Geometry
from ..loads.loading import require_means
from ..loads.spectrum import Cycles, Spectrum
from ..materials.material import Material, require_ratio
from ..numerics.roots import solve
from ..types import Array, Real
from ..units import shown
from . import kept_shape
from .ending import End, Life
from .life import (
    first_stage_end,
    grow,
    life,
    require_ending,
    require_final,
    require_meaningful,
    require_room,
    require_start,
)
from .problem import Problem

_ATOM = 1e-10  # metres: the smallest initial crack that is looked for
_LEAST_STRESS, _MOST_STRESS = 1e-6, 1e6
_NUDGE = 1e-9


def crack_after(problem: Problem, a_i: Array, duration: Array) -> Array:
    geometry = problem.geometry
    require(duration >= 0, lambda i: f"N is {shown(duration[i])}, but must be 0 or more.")
    require_start(geometry, a_i)
    no_limit = np.full(a_i.size, np.inf)
    reached = grow(problem, a_i, no_limit, duration)
    # A crack with no end of life is sound as long as N comes first.
    stopped = np.where(reached.end == End.BOUNDARY, End.STOPPED, reached.end)
    require_meaningful(problem, a_i, reached._replace(end=stopped))
    require(
        duration <= reached.duration * (1 + (1e-4 if problem.retards else 1e-9)),
        lambda i: (
            f"N is {shown(duration[i], 'cycles')}, but the life ends at "
            f"{shown(reached.duration[i], 'cycles')}. Give a smaller N."
        ),
    )
    return reached.size(geometry)


def initial_crack(problem: Problem, duration: Array, a_f: Array) -> Array:
    """The largest initial crack such that it and all smaller ones last the duration."""
    geometry, material = problem.geometry, problem.material
    require_positive("N", duration, "cycles")
    geometry.solution.check_growth(geometry.given)
    require_final(geometry, a_f)
    require_ending(material, a_f)
    factor, length = geometry.factor, geometry.length
    low = np.full(duration.size, max(factor.low, _ATOM / length))
    if material.toughness < np.inf:
        # Under a point force, the smallest cracks are the ones that fracture.
        level = material.toughness / problem.peak / length**0.5
        stable = geometry.peak_factor.reach(low, level, direction=-1)
        nudge = 2.0 if material.fails_on_diagram or geometry.has_k_res else 1 + _NUDGE
        low = np.where((stable > low) & (stable < np.inf), stable * nudge, low)
    low = low * length
    high = np.minimum(a_f * (geometry.aspect if geometry.through else 1), factor.top * length)
    if not geometry.changes_shape:
        fails_at, end = kept_shape.find_end(problem, low, first_stage_end(geometry, a_f))
        high = np.where(end == End.ARREST, high, fails_at)

    def life_from(a_i: Array, cases: Array) -> Life:
        return grow(problem.take(cases), a_i, a_f[cases])

    bounds = low, np.maximum(high, low)
    a_i = _search(life_from, bounds, duration, problem, "initial crack", "length")
    life(problem, a_i, a_f)
    return a_i


def allowable_stress(
    geometry: Geometry,
    material: Material,
    a_i: Array,
    duration: Array,
    shape: Array | Spectrum,
    a_f: Array,
) -> Array:
    """The S_max that lasts the duration, at each R or as the highest peak of a spectrum."""
    require_positive("N", duration, "cycles")
    if isinstance(shape, Spectrum):
        require_means(material, shape, "the answer is its highest peak")
        if not shape.s_max.max() > 0:
            raise RangeError("R is a spectrum with no peak over 0, so no scale gives it one.")
    else:
        require_ratio(shape)
    require_start(geometry, a_i)
    require_final(geometry, a_f)
    require_room(geometry, a_i, a_f)
    require_ending(material, a_f)
    bounds = np.full(a_i.size, _LEAST_STRESS), np.full(a_i.size, _MOST_STRESS)
    if isinstance(shape, Spectrum):
        at_unit_peak = Problem(geometry, material, shape.scaled(1 / shape.s_max.max()))

        def scaled_life(s_max: Array, cases: Array, method: Callable[..., Life] = grow) -> Life:
            lives = [
                method(at_unit_peak.scaled(peak), a_i[[case]], a_f[[case]])[:3]
                for peak, case in zip(s_max.tolist(), cases.tolist(), strict=True)
            ]
            return Life(*map(np.concatenate, zip(*lives, strict=True)))

        s_max = _search(scaled_life, bounds, duration, at_unit_peak, "stress", "stress")
        scaled_life(s_max, np.arange(a_i.size), life)
        return s_max
    if not geometry.has_k_res:
        material.law("cycle").require_ratio(shape, np.ones(shape.size, bool))

    def at(s_max: Array, cases: Array | slice) -> Problem:
        return Problem(geometry, material, Cycles(s_max, s_max * shape[cases]))

    def life_at(s_max: Array, cases: Array) -> Life:
        try:
            return grow(at(s_max, cases), a_i[cases], a_f[cases])
        except InputError as error:  # its elements are those of a trial
            raise type(error)(str(error)) from None

    s_max = _search(life_at, bounds, duration, at(bounds[0], slice(None)), "stress", "stress")
    life(at(s_max, slice(None)), a_i, a_f)
    return s_max


def _search(
    life_at: Callable[[Array, Array], Life],
    bounds: tuple[Array, Array],
    duration: Array,
    problem: Problem,
    what: str,
    dimension: str,
) -> Array:
    """The x at which a life that falls as x rises equals the duration."""
    every, (low, high) = np.arange(duration.size), bounds
    step = 1e-6 if problem.retards else 1e-13
    if not problem.has_own_cycles:
        low, high = _narrowed(life_at, low, high, duration)
    longest = life_at(low, every).duration
    require(
        longest >= duration,
        lambda i: (
            f"No {what} lasts N = {shown(duration[i], 'cycles')}: the least that applies, "
            f"{shown(low[i], dimension)}, lasts {shown(longest[i], 'cycles')}. Lower N or the load."
        ),
    )

    def excess(log_x: Real, case: Real) -> Real:
        cases = np.atleast_1d(case).astype(int)
        found = life_at(np.atleast_1d(np.exp(log_x)), cases).duration
        return kept_shape.balance(found, duration[cases]).reshape(np.shape(case))

    x = np.exp(solve(excess, np.log(low), np.log(high), every * 1.0, step)).clip(low, high)

    def explain(i: int) -> str:
        nudge = max(_NUDGE, 10 * step)
        around = np.array([1 - nudge, 1 + nudge]) * x[i]
        under, over = life_at(around.clip(low[i], high[i]), np.array([i, i])).duration
        start = f"No {what} lasts exactly N = {shown(duration[i], 'cycles')}"
        if over > duration[i]:
            return f"{start}: every one lasts longer, as the crack does not grow or arrests."
        before = (
            "does not grow to failure" if under == np.inf else f"lasts {shown(under, 'cycles')}"
        )
        after = f"lasts {shown(over, 'cycles')}" if over else "fails at once"
        return f"{start}. Under {shown(x[i], dimension)} the crack {before}; over it, it {after}."

    found = life_at(x, every).duration
    require(abs(found - duration) <= problem.precision * (duration + 1), explain)
    return x


def _narrowed(
    life_at: Callable[[Array, Array], Life], low: Array, high: Array, duration: Array
) -> tuple[Array, Array]:
    """The bracket, closed in from the top, where a spectrum's lives are short and so cheap."""
    low, high, cases = low.copy(), high.copy(), np.arange(duration.size)
    while (cases := cases[high[cases] / 4 > low[cases]]).size:
        trial = high[cases] / 4
        lasts = life_at(trial, cases).duration >= duration[cases]
        low[cases[lasts]], high[cases[~lasts]] = trial[lasts], trial[~lasts]
        cases = cases[~lasts]
    return low, high
