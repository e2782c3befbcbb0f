"""The failure assessment diagram, between brittle fracture and plastic collapse.

The curve of failure=fad is the generalised one of BS 7910 and R6. Those of option1 and plateau are
Option 1 of BS 7910:2013, without and with a yield plateau; docs/flaws.md says where they were read.
The plasticity term ρ was read in the JCSS
Probabilistic Model Code, part 3, fatigue.
"""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ..errors import RangeError
from ..geometries import Body
from ..geometries.welds import require_residual_stress
from ..materials.material import Material
from ..numerics.roots import first_zero
from ..types import Array, Real

LARGEST_CHI = 4.0  # for which ρ is given
_RHO_ENDS = 1.05  # in L_r


class Point(NamedTuple):
    k_r: Real
    l_r: Real
    chi: Real  # K_res·L_r/K, which does not depend on S

    @property
    def rho_margin(self) -> Real:
        """A margin that is negative where the plasticity term ρ applies and χ is past its range."""
        return np.maximum(1 - self.chi / LARGEST_CHI, self.l_r - _RHO_ENDS)


def curve(material: Material, l_r: Real) -> Real:
    """Return the K_r that the diagram allows, with no regard to its cut-off."""
    kind = material.choices.get("failure")
    if kind not in ("option1", "plateau"):
        return (1 - 0.14 * l_r**2) * (0.3 + 0.7 * np.exp(-0.65 * np.minimum(l_r, 10) ** 6))
    sigma_o, modulus, elastic = material.sigma_o, material.constants["E"], np.minimum(l_r, 1.0)
    allowed = (1 + elastic**2 / 2) ** -0.5
    if kind == "option1":
        mu = min(0.001 * modulus / sigma_o, 0.6)
        allowed = allowed * (0.3 + 0.7 * np.exp(-mu * elastic**6))
    else:
        lam = 1 + modulus * 0.0375 * (1 - 0.001 * sigma_o) / sigma_o
        allowed = np.where(l_r < 1, allowed, (lam + 0.5 / lam) ** -0.5)
    hardening = max(0.3 * (1 - sigma_o / material.constants["sigma_u"]), 1e-9)
    return allowed * np.maximum(l_r, 1.0) ** ((hardening - 1) / (2 * hardening))


def cut_off(material: Material) -> float:
    return (1 + material.constants.get("sigma_u", material.sigma_o) / material.sigma_o) / 2


def limit(material: Material, l_r: Real) -> float:
    """Return the K_r that the diagram allows at one L_r, which is 0 past its cut-off."""
    return float(curve(material, l_r)) if l_r <= cut_off(material) else 0.0


def outline(material: Material, points: int) -> tuple[Array, Array]:
    """Return L_r and K_r along the diagram's edge, down to its cut-off. They are NaN with no sigma_o."""
    if material.sigma_o == np.inf:
        return np.full(points, np.nan), np.full(points, np.nan)
    last = cut_off(material)
    l_r = np.sort([*np.linspace(0, last, points - 3), 1 - 1e-9, 1.0])
    return np.append(l_r, last), np.append(curve(material, l_r), 0.0)


def _limit_load(geometry: Body, material: Material, a: Real, c: Real) -> Real:
    return material.sigma_o * np.maximum(geometry.section(a, c), 1e-12)


def point(
    geometry: Body, material: Material, stress: Real, a: Real, c: Real = None, unit_k: Any = None
) -> Point:
    """Return the assessment point, at the end of the crack front that has the higher K_r.

    `unit_k` is the body's `tips`, where the caller has them already.
    """
    unit_k = geometry.tips(a, c) if unit_k is None else unit_k
    limit_load = _limit_load(geometry, material, a, c)
    l_r = np.maximum(stress, 0) / limit_load
    if not geometry.has_k_res:
        k_max = reduce(np.maximum, (k * stress for k in unit_k))
        return Point(k_max / material.toughness, l_r, 0 * l_r)
    k_r: Real = -np.inf
    chi: Real = 0.0
    for k, k_res in zip(unit_k, geometry.residual_tips(a, c), strict=False):
        # A residual stress that closes the crack adds no plasticity.
        own = np.where(k > 0, np.maximum(k_res, 0) / np.maximum(k * limit_load, 1e-300), 0.0)
        held = np.minimum(own, LARGEST_CHI)
        rho = (0.1 * held**0.714 - 0.007 * held**2 + 3e-5 * held**5) * np.clip(
            4 * (_RHO_ENDS - l_r), 0, 1
        )
        k_r, chi = (
            np.maximum(k_r, (k * stress + k_res) / material.toughness + rho),
            np.maximum(chi, own),
        )
    return Point(k_r, l_r, chi)


def margin(material: Material, at: Point) -> Real:
    """Return a margin that is positive inside the assessment diagram, and zero on its curve."""
    return np.minimum(curve(material, at.l_r) - at.k_r, cut_off(material) - at.l_r)


def assess(geometry: Body, material: Material, a: float, stress: float) -> tuple[float, ...]:
    """Return K_r, L_r, the curve at that L_r, and the factor on the stress that reaches the curve."""
    require_residual_stress(geometry.given)
    material.strength("K_Ic"), material.strength("sigma_o")
    at = point(geometry, material, stress, a)
    if at.chi > LARGEST_CHI:
        raise RangeError(
            f"geometry: the residual stress makes χ = {at.chi:.3g}, but the plasticity term holds "
            f"to {LARGEST_CHI:g}. Check the residual stress, or take a smaller crack."
        )
    factor = failure_stress(geometry, material, np.array([a]))[0] / stress
    return at.k_r, at.l_r, limit(material, at.l_r), factor


def failure_stress(geometry: Body, material: Material, a: Array, c: Array | None = None) -> Array:
    """Return the gross stress at which each crack reaches the diagram."""
    limit_load = np.broadcast_to(_limit_load(geometry, material, a, c), a.shape)

    def inside(l_r: Array, rows: Array) -> Array:
        sizes = a[rows, None], None if c is None else c[rows, None]
        return margin(material, point(geometry, material, l_r * limit_load[rows, None], *sizes))

    samples = np.linspace(0, cut_off(material) * (1 + 1e-9), 200)
    return first_zero(inside, np.zeros(a.size), samples) * limit_load
