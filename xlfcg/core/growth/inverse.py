"""The crack, initial crack or stress that goes with a given life."""

from collections.abc import Callable

import numpy as np

from ..errors import InputError, RangeError, require
from ..fracture.strength import require_positive
from ..geometries import Geometry
from ..loads.spectrum import Cycles, Spectrum
from ..materials.material import Material, require_ratio
from ..numerics.roots import solve
from ..types import Array, Real
from ..units import shown
from .checks import require_ending, require_final, require_room, require_start
from .ending import End
from .job import Job
from .life import Life, first_stage_end, life, require_meaningful, shared_life
from .paths.kept import balance, find_end
from .paths.path import Starts
from .rate import NO_STRESS, require_means

_ATOM = 1e-10  # metres: the smallest initial crack that is looked for
_LEAST_STRESS, _MOST_STRESS = 1e-6, 1e6
_NUDGE = 1e-9

Lives = Callable[[Array, Array], list[Life]]  # at trial values, for some of the elements


def crack_after(job: Job, a_i: Array, duration: Array) -> Array:
    require(duration >= 0, lambda i: f"N is {shown(duration[i])}, but must be 0 or more.")
    require_start(job.geometry, a_i)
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
    return whole.after(duration).size(job.geometry)


def initial_crack(job: Job, duration: Array, a_f: Array) -> Array:
    """The largest initial crack such that it and all smaller ones last the duration."""
    geometry, material, cases = job.geometry, job.material, job.cases(duration.size)
    require_positive("N", duration, "cycles")
    geometry.solution.check_growth(geometry.given)
    require_final(geometry, a_f)
    require_ending(material, a_f)
    factor, length = geometry.factor, geometry.length
    low = np.full(duration.size, max(factor.low, _ATOM / length))
    if material.toughness < np.inf:
        # Under a point force, the smallest cracks are the ones that fracture.
        level = material.toughness / np.maximum(job.peak[cases], NO_STRESS) / length**0.5
        stable = geometry.peak_factor.reach(low, level, direction=-1)
        nudge = 2.0 if material.fails_on_diagram or geometry.has_k_res else 1 + _NUDGE
        low = np.where((stable > low) & (stable < np.inf), stable * nudge, low)
    low = low * length
    high = np.minimum(a_f * (geometry.aspect if geometry.through else 1), factor.top * length)
    if not geometry.changes_shape:
        fails_at, end = find_end(job, Starts(cases, low, first_stage_end(geometry, a_f)))
        high = np.where((end == End.ARREST) | (end == End.FLATTENS), high, fails_at)

    def lives(a_i: Array, some: Array) -> list[Life]:
        return [Life(job, a_i, a_f[some], cases[some])]

    a_i = _search(lives, low, np.maximum(high, low), duration, "initial crack", "length")
    life(job, a_i, a_f)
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
        at_unit_peak = Job(geometry, material, shape.scaled(1 / shape.s_max.max()))
    else:
        require_ratio(shape)
    require_start(geometry, a_i)
    require_final(geometry, a_f)
    require_room(geometry, a_i, a_f)
    require_ending(material, a_f)
    if not (isinstance(shape, Spectrum) or geometry.has_k_res):
        material.law("cycle").require_ratio(shape, np.ones(shape.size, bool))

    def lives(s_max: Array, some: Array, grow: Callable[..., Life] = Life) -> list[Life]:
        if isinstance(shape, Spectrum):
            each = zip(s_max.tolist(), some.tolist(), strict=True)
            return [grow(at_unit_peak.scaled(peak), a_i[[i]], a_f[[i]]) for peak, i in each]
        return [
            grow(Job(geometry, material, Cycles(s_max, s_max * shape[some])), a_i[some], a_f[some])
        ]

    def trials(s_max: Array, some: Array) -> list[Life]:
        try:
            return lives(s_max, some)
        except InputError as error:  # its elements are those of a trial
            raise type(error)(str(error)) from None

    bounds = np.full(a_i.size, _LEAST_STRESS), np.full(a_i.size, _MOST_STRESS)
    s_max = _search(trials, *bounds, duration, "stress", "stress")
    lives(s_max, np.arange(a_i.size), life)
    return s_max


def _search(
    lives: Lives, low: Array, high: Array, duration: Array, what: str, dimension: str
) -> Array:
    """The x at which a life that falls as x rises equals the duration."""
    every, known, precision = np.arange(duration.size), {}, 0.0

    def life_at(log_x: Array, some: Array) -> Array:
        nonlocal precision
        if (key := (log_x.tobytes(), some.tobytes())) not in known or some.size > 1:
            found = lives(np.exp(log_x).clip(low[some], high[some]), some)
            precision = max(precision, *(stage.precision for x in found for stage in x.stages))
            durations = np.concatenate([x.duration for x in found])
            if some.size > 1:
                return durations
            known[key] = durations
        return known[key]

    def excess(log_x: Real, element: Real) -> Real:
        some = np.atleast_1d(element).astype(int)
        return balance(life_at(np.atleast_1d(log_x), some), duration[some]).reshape(
            np.shape(element)
        )

    # The bracket is closed in from the top, where lives are short, and so cheap and tame.
    least, left, right, some = np.log(low), np.log(high), np.log(high), every
    while some.size:
        right[some], left[some] = left[some], np.maximum(left[some] - np.log(4), least[some])
        is_short = (longest := life_at(left[some], some)) < duration[some]
        if (is_hopeless := is_short & (left[some] == least[some])).any():
            i = is_hopeless.argmax()
            raise RangeError(
                f"No {what} lasts N = {shown(duration[some[i]], 'cycles')}: the least that applies, "
                f"{shown(low[some[i]], dimension)}, lasts {shown(longest[i], 'cycles')}. Lower N or the load.",
                np.isin(every, some[is_hopeless]),
            )
        some = some[is_short]
    log_x = solve(excess, left, right, every * 1.0, precision)
    x = np.exp(log_x).clip(low, high)

    def explain(i: int) -> str:
        nudge = max(_NUDGE, 10 * precision)
        under, over = life_at(log_x[i] + np.array([-nudge, nudge]), np.array([i, i]))
        start = f"No {what} lasts exactly N = {shown(duration[i], 'cycles')}"
        if over > duration[i]:
            return f"{start}: every one lasts longer, as the crack does not grow or arrests."
        before = (
            "does not grow to failure" if under == np.inf else f"lasts {shown(under, 'cycles')}"
        )
        after = f"lasts {shown(over, 'cycles')}" if over else "fails at once"
        return f"{start}. Under {shown(x[i], dimension)} the crack {before}; over it, it {after}."

    miss = min(max(1e-6, 2e3 * precision), 1e-3)
    require(abs(life_at(log_x, every) - duration) <= miss * (duration + 1), explain)
    return x
