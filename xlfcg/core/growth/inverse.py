"""The crack, initial crack or stress that goes with a given life."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..errors import InputError, RangeError, require
from ..fracture.strength import require_positive
from ..geometries import Body
from ..geometries.body import DEPTH
from ..loads.spectrum import Spectrum, one_cycle
from ..materials.material import Material, require_ratio
from ..types import Array
from ..units import shown
from .checked import RoughLife, life, require_no_guess
from .ending import End
from .job import Job
from .life import Life, require_ending, require_meaningful, shared_life
from .rate import NO_STRESS, require_means
from .search import Search
from .stops import Starts, first_stop
from .tolerable import initial_depth

_ATOM = 1e-10  # metres: the smallest initial crack that is looked for
_LEAST_STRESS, _MOST_STRESS = 1e-6, 1e6
_NUDGE = 1e-9
_GUESSES = 24
_USUAL_SLOPE = -3.5  # of ln life against ln stress


def crack_after(job: Job, a_i: Array, duration: Array) -> Array:
    require(duration >= 0, lambda i: f"N is {shown(duration[i])}, but must be 0 or more.")
    job.geometry.require_start(a_i)
    whole = shared_life(job, a_i, np.full(a_i.size, np.inf))
    # An ending that N does not reach is no fault, and nor is the lack of one.
    is_moot = (duration < whole.duration) & (whole.end != End.FLATTENS)
    require_meaningful(whole, np.where(is_moot | (whole.end == End.BOUNDARY), End.A_F, whole.end))
    require(
        duration <= whole.duration * (1 + (1e-4 if job.is_in_order else 1e-9)),
        lambda i: (
            f"N is {shown(duration[i], 'cycles')}, but the life ends at "
            f"{shown(whole.duration[i], 'cycles')}. Give a smaller N."
        ),
    )
    require_no_guess(whole)
    grown = whole.after(duration)
    if job.geometry.sizes_are == DEPTH:
        is_through = np.array([stage.job.geometry.front is None for stage in whole.stages])
        require(
            ~is_through[grown.stage],
            lambda i: (
                f"By N = {shown(duration[i], 'cycles')} the crack is through the wall, so it has no "
                "depth to give. Add through=yes to the geometry for its length c, or read FCG_CURVE."
            ),
        )
    return grown.size


def initial_crack(job: Job, duration: Array, a_f: Array) -> Array:
    """Return the largest initial crack such that it and all smaller ones last the duration."""
    geometry, material, cases = job.geometry, job.material, job.cases(duration.size)
    require_positive("N", duration, "cycles")
    geometry.check_growth()
    if geometry.held_length is not None:
        return initial_depth(job, duration, a_f)
    geometry.require_final(a_f)
    require_ending(material, a_f)
    factor, length = geometry.factor, geometry.length
    low = np.full(duration.size, max(factor.low, _ATOM / length))
    if material.toughness < np.inf:
        # Under a point force, the smallest cracks are the ones that fracture.
        level = material.toughness / np.maximum(job.peak[cases], NO_STRESS) / length**0.5
        stable = geometry.peak_factor.reach(low, level, direction=-1)
        nudge = 2.0 if job.method.fails_on_diagram or geometry.has_k_res else 1 + _NUDGE
        low = np.where((stable > low) & (stable < np.inf), stable * nudge, low)
    low = low * length
    high = np.minimum(geometry.depth_at(a_f), factor.top * length)
    if geometry.flaws is not None:
        high = high * (1 - 1e-3)
    elif not geometry.grows_freely:
        fails_at, end = first_stop(job.at_the_first_cycle, Starts(cases, low, a_f))
        goes_on = (end == End.ARREST) | (end == End.FLATTENS)
        if geometry.following:  # as it may where only its ligament yields
            goes_on |= end == End.YIELD
        if geometry.can_arrest:
            goes_on |= (end == End.FRACTURE) | (end == End.DIAGRAM)
        high = np.where(goes_on, high, fails_at)

    def lives(a_i: Array, some: Array) -> list[Life]:
        return [Life(job, a_i, a_f[some], cases[some])]

    search = Search(lives, low, np.maximum(high, low), duration, "initial crack", "length")
    is_one_free_shape = geometry.grows_freely and geometry.flaws is None and duration.size == 1
    if is_one_free_shape and job.load.is_a_block:
        guess = _first_guess(job, float(low[0]), float(high[0]), float(duration[0]), a_f)
        if guess and (a_i := search.from_a_guess(*guess)) is not None:
            geometry.require_start(a_i)
            geometry.require_room(a_i, a_f)
            require_no_guess(RoughLife(job, a_i, a_f))
            return a_i
    a_i = search.in_a_bracket(job.fails_in_order)
    life(job, a_i, a_f)
    return a_i


def _first_guess(
    job: Job, low: float, high: float, duration: float, a_f: Array
) -> tuple[float, float] | None:
    """Return ln of the free crack with about that life, and the slope of ln life against it.

    Many rough paths in mixed order cost less together than one exact path.
    """
    mixed = job.altered(method=job.method.mixed())
    logs = np.linspace(np.log(max(low, high / 300)), np.log(high), _GUESSES)
    for _ in range(1 if job.is_in_order else 2):
        lives = Life(mixed, np.exp(logs), a_f.repeat(_GUESSES), is_rough=True).duration
        short = int((lives < duration).argmax())
        if short == 0:
            return None
        known, logs = logs, np.linspace(logs[short - 1], logs[short], _GUESSES)
    near = np.flatnonzero(
        (abs(np.arange(_GUESSES) - short + 0.5) < (2 if job.is_in_order else 6))
        & (lives > 0)
        & (lives < np.inf)
    )
    if near.size < 3:
        return None
    size_by_life = np.polynomial.Polynomial.fit(
        np.log(lives[near] / duration), known[near], min(near.size - 2, 3)
    )
    return size_by_life(0.0), 1 / size_by_life.deriv()(0.0)


def allowable_stress(
    geometry: Body,
    material: Material,
    a_i: Array,
    duration: Array,
    shape: Array | Spectrum,
    a_f: Array,
) -> Array:
    """Return the S_max that lasts the duration, at each R or as the highest peak of a spectrum."""
    require_positive("N", duration, "cycles")
    if isinstance(shape, Spectrum):
        require_means(material, shape, "the answer is its highest peak")
        if not shape.s_max.max() > 0:
            raise RangeError("R is a spectrum with no peak over 0, so no scale gives it one.")
        at_unit_peak = Job(geometry, material, shape.scaled(1 / shape.peaks[0]))
    else:
        require_ratio(shape)
    geometry.require_start(a_i)
    geometry.require_final(a_f)
    geometry.require_room(a_i, a_f)
    require_ending(material, a_f)
    if not (isinstance(shape, Spectrum) or geometry.has_k_res):
        material.law("cycle").require_ratio(shape, np.ones(shape.size, bool))

    def lives(s_max: Array, some: Array, grow: Callable[..., Any] = Life) -> list[Any]:
        if isinstance(shape, Spectrum):
            each = zip(s_max.tolist(), some.tolist(), strict=True)
            return [grow(at_unit_peak.scaled(peak), a_i[[i]], a_f[[i]]) for peak, i in each]
        return [
            grow(
                Job(geometry, material, one_cycle(s_max, s_max * shape[some])), a_i[some], a_f[some]
            )
        ]

    def trials(s_max: Array, some: Array) -> list[Life]:
        try:
            return lives(s_max, some)
        except InputError as error:  # its elements are those of a trial
            raise error.after() from None

    bounds = np.full(a_i.size, _LEAST_STRESS), np.full(a_i.size, _MOST_STRESS)
    search = Search(trials, *bounds, duration, "stress", "stress")
    if geometry.grows_freely and a_i.size == 1:
        s_max = search.from_a_guess(search.near_the_root(), _USUAL_SLOPE)
        if s_max is not None:
            require_no_guess(*lives(s_max, np.zeros(1, int), RoughLife))
            return s_max
    s_max = search.in_a_bracket(isinstance(shape, Spectrum) and at_unit_peak.fails_in_order)
    lives(s_max, np.arange(a_i.size), life)
    return s_max
