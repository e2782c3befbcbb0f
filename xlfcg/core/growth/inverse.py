"""The crack, initial crack or stress that goes with a given life."""

from collections.abc import Callable

import numpy as np

from ..errors import require
from ..fracture.strength import require_positive
from ..geometries import Geometry
from ..loads.loading import ConstantAmplitude, Loading
from ..materials.material import Material, require_ratio
from ..numerics.roots import solve
from ..types import Array, Real
from ..units import shown
from . import free_shape, kept_shape
from .ending import End, Life
from .life import grow, require_ending, require_final, require_meaningful, require_start
from .life import life as checked_life

_ATOM = 1e-10  # metres: the smallest initial crack that is looked for
_LEAST_STRESS, _MOST_STRESS = 1e-6, 1e6
_NUDGE = 1e-9


def crack_after(geometry: Geometry, loading: Loading, a_i: Array, duration: Array) -> Array:
    require(duration >= 0, lambda i: f"N is {shown(duration[i])}, but must be 0 or more.")
    require_start(geometry, a_i)
    no_limit = np.full(a_i.size, np.inf)
    whole = grow(geometry, loading, a_i, no_limit)
    unbounded = (whole.end == End.BOUNDARY) & (geometry.factor.high == np.inf)
    # A search with no end of life is sound as long as N comes first.
    require_meaningful(
        geometry, loading, a_i, whole._replace(end=np.where(unbounded, 0, whole.end))
    )
    require(
        duration <= whole.duration * (1 + 1e-11),
        lambda i: (
            f"N is {shown(duration[i], 'cycles')}, but the life ends at "
            f"{shown(whole.duration[i], 'cycles')}. Give a smaller N."
        ),
    )
    if geometry.changes_shape:
        cases = enumerate(zip(a_i.tolist(), duration.tolist(), strict=True))
        paths = (free_shape.Path(geometry, loading, i, a, duration=n) for i, (a, n) in cases)
        return np.array([path.a for path in paths])

    def excess(log_growth: Real, case: Real) -> Real:
        cases = np.atleast_1d(case).astype(int)
        high = a_i[cases] * np.exp(log_growth)
        taken = kept_shape.duration_between(geometry, loading, a_i[cases], high, cases)
        return _balance(taken, duration[cases]).reshape(np.shape(case))

    # Where N passes the crack's arrest there is no root, and the search gives the arrest itself.
    crack = whole.crack.copy()
    moves = np.flatnonzero((crack > a_i) & (duration > 0))
    span = np.log(crack[moves] / a_i[moves])
    crack[moves] = a_i[moves] * np.exp(solve(excess, 0 * span, span, moves * 1.0, 1e-14))
    return np.where(duration > 0, crack, a_i)


def initial_crack(
    geometry: Geometry, material: Material, duration: Array, s_max: Array, s_min: Array, a_f: Array
) -> Array:
    """The largest initial crack such that it and all smaller ones last the duration."""
    require_positive("N", duration, "cycles")
    geometry.solution.check_growth(geometry.given)
    require_final(geometry, a_f)
    require_ending(material, a_f)
    loading = ConstantAmplitude(material, s_max, s_min)
    factor, length = geometry.factor, geometry.length
    low = np.full(duration.size, max(factor.low, _ATOM / length))
    if material.toughness < np.inf:
        # Under a point force, the smallest cracks are the ones that fracture.
        level = material.toughness / loading.peak / length**0.5
        stable = geometry.peak_factor.reach(low, level, direction=-1)
        low = np.where((stable > low) & (stable < np.inf), stable * (1 + _NUDGE), low)
    low = low * length
    high = np.minimum(a_f, factor.top * length)
    if not geometry.changes_shape:
        fails_at, end = kept_shape.find_end(geometry, loading, low, a_f)
        high = np.where(end == End.ARREST, high, fails_at)

    def life_from(a_i: Array, cases: Array) -> Life:
        some = ConstantAmplitude(material, s_max[cases], s_min[cases])
        return grow(geometry, some, a_i, a_f[cases])

    a_i = _search(life_from, low, np.maximum(high, low), duration, "initial crack", "length")
    checked_life(geometry, loading, a_i, a_f)
    return a_i


def allowable_stress(
    geometry: Geometry, material: Material, a_i: Array, duration: Array, r: Array, a_f: Array
) -> Array:
    """The S_max that lasts the duration. The crack at failure moves with it."""
    require_positive("N", duration, "cycles")
    require_ratio(r)
    require_start(geometry, a_i)
    require_final(geometry, a_f)
    require(a_i < a_f, lambda i: "a_f must be over a_i. Leave a_f out to grow to failure.")
    require_ending(material, a_f)
    material.law("cycle").require_ratio(r, np.ones(r.size, bool))

    def life_at(s_max: Array, cases: Array) -> Life:
        loading = ConstantAmplitude(material, s_max, s_max * r[cases])
        return grow(geometry, loading, a_i[cases], a_f[cases])

    low, high = np.full(r.size, _LEAST_STRESS), np.full(r.size, _MOST_STRESS)
    s_max = _search(life_at, low, high, duration, "stress", "stress")
    checked_life(geometry, ConstantAmplitude(material, s_max, s_max * r), a_i, a_f)
    return s_max


def _balance(found: Array, wanted: Array) -> Array:
    """log(found/wanted), held finite at lives of 0 and of never."""
    return np.log(np.clip(found / wanted, 1e-30, 1e30))


def _search(
    life_at: Callable[[Array, Array], Life],
    low: Array,
    high: Array,
    duration: Array,
    what: str,
    dimension: str,
) -> Array:
    """The x at which a life that falls as x rises equals the duration."""
    every = np.arange(duration.size)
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
        return _balance(found, duration[cases]).reshape(np.shape(case))

    x = np.exp(solve(excess, np.log(low), np.log(high), every * 1.0, 1e-13)).clip(low, high)

    def explain(i: int) -> str:
        around = np.array([1 - _NUDGE, 1 + _NUDGE]) * x[i]
        under, over = life_at(around.clip(low[i], high[i]), np.array([i, i])).duration
        start = f"No {what} lasts exactly N = {shown(duration[i], 'cycles')}"
        if over > duration[i]:
            return f"{start}: every one lasts longer, as the crack does not grow or arrests."
        before = (
            "does not grow to failure" if under == np.inf else f"lasts {shown(under, 'cycles')}"
        )
        after = f"lasts {shown(over, 'cycles')}" if over else "fails at once"
        return f"{start}. Under {shown(x[i], dimension)} the crack {before}; over it, it {after}."

    require(abs(life_at(x, every).duration - duration) <= 1e-6 * (duration + 1), explain)
    return x
