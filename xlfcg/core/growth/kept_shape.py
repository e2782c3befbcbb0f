"""The life of a crack that one length describes: N = ∫ da/(da/dN)."""

import numpy as np

from ..geometries import Geometry
from ..loads.loading import Loading
from ..numerics.quadrature import integrate
from ..types import Array
from .ending import End, Life

_PANELS_AT_ONCE = 2**19


def grow(geometry: Geometry, loading: Loading, a_i: Array, a_f: Array) -> Life:
    crack, end = find_end(geometry, loading, a_i, a_f)
    arrests = end == End.ARREST
    duration = duration_between(geometry, loading, a_i, np.where(arrests, a_i, crack))
    duration[arrests] = np.inf
    return Life(duration, crack, end)


def find_end(geometry: Geometry, loading: Loading, a_i: Array, a_f: Array) -> tuple[Array, Array]:
    """The crack at the first thing that ends each life, and which thing it is."""
    factor, material, length = geometry.factor, loading.material, geometry.length
    start, root = a_i / length, length**0.5
    ends = np.full((End.ARREST + 1, a_i.size), np.inf)
    if material.toughness < np.inf:
        ends[End.FRACTURE] = geometry.peak_factor.reach(
            start, material.toughness / root / loading.peak
        )
    if material.sigma_o < np.inf:
        ends[End.YIELD] = np.maximum(
            geometry.collapse.crack(loading.peak / material.sigma_o), start
        )
    # An a_f on the boundary may lie a rounding error past it.
    ends[End.A_F] = np.where(a_f < np.inf, np.minimum(a_f / length, factor.top), np.inf)
    ends[End.BOUNDARY] = factor.top
    if loading.ceiling is not None:
        ends[End.RATES] = factor.reach(start, loading.ceiling / root)
    if loading.floor is not None or factor.closes:
        floor = np.zeros(a_i.size) if loading.floor is None else loading.floor / root
        ends[End.ARREST] = factor.reach(start, floor * (1 - 1e-14), direction=-1)
    alpha = ends.min(axis=0)
    return np.where(alpha > start, alpha * length, a_i), ends.argmin(axis=0)


def duration_between(
    geometry: Geometry, loading: Loading, low: Array, high: Array, cracks: Array | None = None
) -> Array:
    """The cycles from each low to its high, for the loads of `cracks` (default: in order)."""
    owner = (high > low).nonzero()[0]
    if not owner.size:
        return np.zeros(low.size)
    loads = np.arange(low.size) if cracks is None else cracks

    def slowness(a: Array, rows: Array) -> Array:
        return 1 / loading.rate(geometry.k(a), loads[rows])

    cuts = _cuts(geometry, loading, loads[owner[:1]])
    if cuts is None:
        return integrate(slowness, owner, low[owner], high[owner], low.size)
    total = np.zeros(low.size)
    step = max(1, _PANELS_AT_ONCE // (cuts.shape[1] + 1))
    for first in range(0, owner.size, step):
        some = owner[first : first + step]
        if owner.size > 1:
            cuts = _cuts(geometry, loading, loads[some])
        rows, left, right = _panels(low[some], high[some], cuts)
        loading.require_work(rows.size // some.size)
        total += integrate(slowness, some[rows], left, right, low.size)
    return total


def _cuts(geometry: Geometry, loading: Loading, cracks: Array) -> Array | None:
    """The cracks at which the integrand is not smooth. A panel must not straddle one."""
    factor, kinks = geometry.factor, loading.kinks(cracks)
    if kinks is None:
        return np.array([factor.knots]) * geometry.length if factor.knots else None
    crossings = factor.crossings(kinks / geometry.length**0.5)
    knots = np.broadcast_to(factor.knots, (len(crossings), len(factor.knots)))
    return np.hstack([knots, crossings]) * geometry.length


def _panels(low: Array, high: Array, cuts: Array | None) -> tuple[Array, Array, Array]:
    low, high = low[:, None], high[:, None]
    inside = low if cuts is None else np.sort(np.clip(cuts, low, high), axis=1)
    edges = np.hstack([low, inside, high])
    kept = edges[:, 1:] > edges[:, :-1]
    return kept.nonzero()[0], edges[:, :-1][kept], edges[:, 1:][kept]
