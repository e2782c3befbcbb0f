"""K, and the cracks and stresses at fracture and at fully plastic yield."""

import numpy as np

from ..errors import RangeError, require
from ..geometries import Geometry
from ..types import Array
from ..units import shown


def require_positive(name: str, value: Array, dimension: str) -> None:
    require(value > 0, lambda i: f"{name} is {shown(value[i], dimension)}, but must be over 0.")


def factor_at(geometry: Geometry, alpha: Array, as_fp: bool = False) -> Array:
    geometry.require_alpha(alpha)
    value = geometry.fp(alpha) if as_fp else geometry.factor.f(alpha)
    require(np.isfinite(value), lambda i: "alpha is 0, where a point force's K has no bound.")
    return value


def stress_intensity(geometry: Geometry, a: Array, stress: Array) -> Array:
    geometry.require_crack("a", a)
    k = geometry.k(a)
    require(np.isfinite(k), lambda i: "a is 0, where a point force's K has no bound.")
    return k * stress


def critical_crack(geometry: Geometry, toughness: Array, stress: Array) -> Array:
    """The smallest crack at which K rises through the toughness."""
    geometry.require_kept_shape("the critical crack")
    geometry.require_range_keys()
    require_positive("K_Ic", toughness, "intensity")
    require_positive("S_max", stress, "stress")
    factor, length = geometry.peak_factor, geometry.length
    level = toughness / stress / length**0.5
    alpha = factor.first_rise(level)

    def explain(i: int) -> str:
        k_ic, top = shown(toughness[i], "intensity"), shown(factor.top * length, "length")
        if factor.k(factor.top) < level[i]:
            return (
                f"K does not rise through K_Ic, {k_ic}, before the range of "
                f"{geometry.solution.name} ends at a = {top}. Use a solution for a larger crack."
            )
        return f"K is over K_Ic, {k_ic}, for every crack in the range. Lower S_max."

    require(alpha < np.inf, explain)
    return alpha * length


def yield_crack(geometry: Geometry, sigma_o: Array, stress: Array) -> Array:
    """The crack at fully plastic yield. It may lie past the range of F, which is not used."""
    geometry.require_kept_shape("the crack at yield")
    require_positive("sigma_o", sigma_o, "stress")
    require_positive("S_max", stress, "stress")
    if not geometry.collapse.depends_on_crack:
        raise RangeError(
            f"geometry: {geometry.solution.name} with no width yields at S = sigma_o, whatever the "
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
    if geometry.solution.has_wall:
        require(alpha <= 1, lambda i: "The crack reaches the far wall before the section yields.")
    return alpha * geometry.length


def critical_stress(geometry: Geometry, toughness: Array, a: Array) -> Array:
    require_positive("K_Ic", toughness, "intensity")
    require_positive("a", a, "length")
    geometry.require_crack("a", a)
    return toughness / geometry.peak_k(a)


def yield_stress(geometry: Geometry, sigma_o: Array, a: Array) -> Array:
    require_positive("sigma_o", sigma_o, "stress")
    require(a >= 0, lambda i: f"a is {shown(a[i], 'length')}, but must be 0 or more.")
    collapse = geometry.collapse
    if not collapse.depends_on_crack:
        return sigma_o.copy()
    alpha = a / geometry.length
    largest = min(float(collapse.crack(0.0)), 1.0 if geometry.solution.has_wall else np.inf)
    require(
        alpha <= largest * (1 + 1e-12),
        lambda i: (
            f"a is {shown(a[i], 'length')}, but the section ends at "
            f"{shown(largest * geometry.length, 'length')}. Check its unit."
        ),
    )
    return sigma_o * collapse.stress(np.minimum(alpha, largest))
