"""K, and the cracks and stresses at fracture and at fully plastic yield.

With through=yes, a size is the length c, and the shape is the given one.
"""

from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from ..errors import RangeError, require
from ..geometries import Body
from ..geometries.body import LENGTH
from ..numerics.roots import first_zero
from ..types import Array, Formula, Real
from ..units import shown


def require_positive(name: str, value: Array, dimension: str) -> None:
    require(value > 0, lambda i: f"{name} is {shown(value[i], dimension)}, but must be over 0.")


def factor_at(geometry: Body, alpha: Array, as_fp: bool = False) -> Array:
    geometry.require_alpha(alpha)
    value = geometry.fp(alpha) if as_fp else geometry.factor.f(alpha)
    require(
        value < 1e50, lambda i: "alpha is 0, where the F of a point force or a weld has no bound."
    )
    return value


def by_stage(
    geometry: Body, name: str, size: Array, evaluate: Callable[[Body, Array], Array]
) -> Array:
    """Return evaluate(geometry, a), using the through crack's geometry for sizes past the wall."""
    found = np.zeros(size.shape)
    for body, a, is_in_it in geometry.at_size(name, size):
        found = np.where(is_in_it, evaluate(body, a), found)
    return found


def stress_intensity(geometry: Body, a: Array, stress: Array) -> Array:
    k = by_stage(geometry, "a", a, lambda body, size: body.k(size) * stress + body.k_res(size))
    require(np.isfinite(k), lambda i: "a is 0, where a point force's K has no bound.")
    return k


def highest_k(geometry: Body, stress: Real, a: Real, c: Real = None) -> Real:
    """Return K_max at the end of the crack front that governs fracture."""
    ends = zip(geometry.tips(a, c), geometry.residual_tips(a, c), strict=False)
    return reduce(np.maximum, (k * stress + k_res for k, k_res in ends))


def fracture_stress(geometry: Body, toughness: Real, a: Real, c: Real = None) -> Real:
    """Return the gross stress that fractures the crack.

    It is 0 if the residual stress alone does.
    """
    ends = zip(geometry.tips(a, c), geometry.residual_tips(a, c), strict=False)
    stresses = (np.where(k > 0, (toughness - k_res) / k, np.inf) for k, k_res in ends)
    return np.maximum(reduce(np.minimum, stresses), 0.0)


def residual_strength(geometry: Body, toughness: Real, a: Real, c: Real = None) -> Real:
    """Return the highest gross stress that the part survives, with no regard to yield."""
    if not geometry.can_arrest:
        return fracture_stress(geometry, toughness, a, c)
    each = np.vectorize(
        lambda k, size: with_arrest(
            geometry, partial(fracture_stress, geometry, k), np.array([size])
        )[0]
    )
    return each(toughness, a)[()]


def with_arrest(geometry: Body, skin_strength: Formula, a: Array) -> Array:
    """Return the highest stress under which each crack stays, or stops before a member has failed."""
    sizes = np.union1d(a, np.linspace(a.min(), geometry.depths[1], 1500))
    skin, members = (
        skin_strength(sizes),
        [strength(sizes) for strength in geometry.members.values()],
    )
    weakest = reduce(np.minimum, members, np.full(sizes.size, np.inf))
    starts = sizes.searchsorted(a)
    return np.array(
        [np.minimum(skin[i:], np.minimum.accumulate(weakest[i:])).max() for i in starts]
    )


def next_fracture(geometry: Body, toughness: Real, stress: Array, start: Array) -> Array:
    """Return the first α from `start` on at which K_max reaches the toughness, or infinity."""
    length = geometry.length
    if not geometry.has_k_res:
        return geometry.peak_factor.reach(start, toughness / stress / length**0.5)
    limit = np.broadcast_to(toughness, start.shape)

    def margin(alpha: Array, rows: Array) -> Array:
        return 1 - highest_k(geometry, stress[rows, None], alpha * length) / limit[rows, None]

    return first_zero(margin, start, geometry.factor.samples)


def first_fracture(geometry: Body, toughness: Array, stress: Array) -> Array:
    """Return the smallest α at which K_max rises through the toughness, or infinity."""
    length, samples = geometry.length, geometry.factor.samples
    if not geometry.has_k_res:
        return geometry.peak_factor.first_rise(toughness / stress / length**0.5)

    def excess(alpha: Array, rows: Array) -> Array:
        return highest_k(geometry, stress[rows, None], alpha * length) / toughness[rows, None] - 1

    stable = first_zero(excess, np.full(stress.size, samples[0]), samples)
    start = np.minimum(stable * (1 + 1e-9), samples[-1])
    return np.where(stable < np.inf, next_fracture(geometry, toughness, stress, start), np.inf)


def critical_crack(
    geometry: Body, toughness: Array, stress: Array, past_the_wall: Real = None
) -> Array:
    """Return the smallest crack at which K rises through the toughness.

    `past_the_wall` is the toughness of the through crack, if that differs.
    """
    geometry.require_fixed_aspect("the critical crack")
    geometry.require_range_keys()
    require_positive("K_Ic", toughness, "intensity")
    require_positive("S_max", stress, "stress")
    stress = np.maximum(stress, geometry.limit_stress)
    size, last = first_fracture(geometry, toughness, stress) * geometry.length, geometry
    if geometry.sizes_are == LENGTH and geometry.following:
        size /= geometry.aspect
        if geometry.factor.top == 1:
            last = geometry.following
            start = np.full(stress.size, geometry.length / geometry.aspect / last.length)
            toughness = toughness if past_the_wall is None else past_the_wall + 0 * stress
            beyond = next_fracture(last, toughness, stress, start) * last.length
            size = np.where(size < np.inf, size, beyond)

    def explain(i: int) -> str:
        k_ic, top = shown(toughness[i], "intensity"), last.factor.top * last.length
        if highest_k(last, stress[i], top) < toughness[i]:
            return (
                f"K does not rise through K_Ic, {k_ic}, before the range of {last.name} "
                f"ends at a = {shown(top, 'length')}. Use a solution for a larger crack."
            )
        return f"K is over K_Ic, {k_ic}, for every crack in the range. Lower S_max."

    require(size < np.inf, explain)
    return size


def yield_crack(geometry: Body, sigma_o: Array, stress: Array) -> Array:
    """Return the crack size at fully plastic yield.

    It may lie past the range of F, which is not needed.
    """
    geometry.require_fixed_aspect("the crack at yield")
    require_positive("sigma_o", sigma_o, "stress")
    require_positive("S_max", stress, "stress")
    stress = np.maximum(stress, geometry.limit_stress)
    if not geometry.collapse.depends_on_crack:
        raise RangeError(
            f"geometry: {geometry.name} with no width yields at S = sigma_o, whatever the "
            "crack. Use a geometry that has a width."
        )
    alpha = geometry.collapse.crack(stress / sigma_o)
    require(
        alpha >= 0,
        lambda i: (
            f"S_max, {shown(stress[i], 'stress')}, yields the section with no crack: its limit is "
            f"{shown(geometry.collapse.stress(0.0) * sigma_o[i], 'stress')}."
        ),
    )
    size, edge = alpha * geometry.length, geometry.collapse.largest * geometry.length
    if geometry.sizes_are == LENGTH and (through := geometry.following):
        beyond = through.collapse.crack(stress / sigma_o) * through.length
        at_wall = geometry.length / geometry.aspect
        size = np.where(alpha <= 1, alpha * at_wall, np.maximum(beyond, at_wall))
        breaks_through = (alpha <= 1) & geometry.yields_locally(
            np.minimum(alpha, 1) * geometry.length
        )
        size = np.where(breaks_through, np.maximum(beyond, size), size)
        edge = min(edge / geometry.aspect, through.collapse.largest * through.length)
    elif geometry.wall < np.inf:
        require(alpha <= 1, lambda i: "The crack reaches the far wall before the section yields.")
    require(
        size <= edge * (1 + 1e-12),
        lambda i: (
            f"The crack reaches the part's edge, at {shown(edge, 'length')}, before the section "
            "yields. No crack of this geometry yields it at that stress."
        ),
    )
    return size


def critical_stress(geometry: Body, toughness: Array, a: Array) -> Array:
    require_positive("K_Ic", toughness, "intensity")
    require_positive("a", a, "length")
    return by_stage(geometry, "a", a, lambda body, size: residual_strength(body, toughness, size))


def yield_stress(geometry: Body, sigma_o: Array, a: Array) -> Array:
    """Return the gross stress at which the section that remains beside crack a yields fully."""
    require_positive("sigma_o", sigma_o, "stress")
    require(a >= 0, lambda i: f"a is {shown(a[i], 'length')}, but must be 0 or more.")
    if geometry.s_stands_for == geometry.load:
        raise RangeError("geometry: a table of K under a force has no section to yield.")
    if geometry.sizes_are == LENGTH:
        return sigma_o * by_stage(geometry, "a", a, Body.section)
    collapse = geometry.collapse
    if not collapse.depends_on_crack:
        return sigma_o * collapse.stress(0 * a)
    alpha = a / geometry.length
    largest = min(float(collapse.crack(0.0)), collapse.largest, geometry.wall / geometry.length)
    require(
        alpha <= largest * (1 + 1e-12),
        lambda i: (
            f"a is {shown(a[i], 'length')}, but the section ends at "
            f"{shown(largest * geometry.length, 'length')}. Check its unit."
        ),
    )
    return sigma_o * collapse.stress(np.minimum(alpha, largest))
