"""The depth at which a flaw of a given length fails."""

from collections.abc import Callable

import numpy as np

from ..errors import require
from ..geometries import Body
from ..numerics.roots import first_zero
from ..types import Array, Real
from ..units import shown
from .strength import highest_k, require_positive

Margin = Callable[[Body, Array, Array, Array], Real]  # from a body, a, c and the rows' cases


def first_failing_depth(geometry: Body, lengths: Array, margin: Margin) -> Array:
    """Return the least depth at which the margin is 0 for each length c, or infinity if there is none."""
    body, (least, most) = geometry.of_any_shape, geometry.aspects
    assert body.front
    longest = body.front.longest * body.length
    require(
        lengths < longest,
        lambda i: (
            f"geometry: c is {shown(lengths[i], 'length')}, but must be under {shown(longest, 'length')}."
        ),
    )
    low, high = least * lengths, np.minimum(most * lengths, body.front.deepest * body.length)

    def depth(share: Array, rows: Array) -> Array:
        return low[rows, None] * (high / low)[rows, None] ** share

    def along(share: Array, rows: Array) -> Real:
        a, c, cases = np.broadcast_arrays(depth(share, rows), lengths[rows, None], rows[:, None])
        return np.reshape(margin(body, a.ravel(), c.ravel(), cases.ravel()), a.shape)

    found = first_zero(along, np.zeros(lengths.size), np.linspace(0, 1, 300))
    return np.where(
        found <= 1, depth(np.minimum(found, 1)[:, None], np.arange(lengths.size))[:, 0], np.inf
    )


def _required(geometry: Body, stress: Array, margin: Margin, fails: str) -> Array:
    depths, (low, high) = (
        first_failing_depth(geometry, np.full(stress.size, geometry.held_length), margin),
        geometry.depths,
    )
    require(
        depths > low * (1 + 1e-9),
        lambda i: f"A flaw of that length {fails} at every depth. Lower S_max.",
    )
    require(
        depths < np.inf,
        lambda i: (
            f"No flaw of that length {fails} up to a depth of {shown(high, 'length')}, where the wall or "
            "the solution ends. Every such depth bears this stress."
        ),
    )
    return depths


def critical_depth(geometry: Body, toughness: Array, stress: Array) -> Array:
    require_positive("K_Ic", toughness, "intensity")
    require_positive("S_max", stress, "stress")
    peak = np.maximum(stress, geometry.limit_stress)
    return _required(
        geometry,
        stress,
        lambda body, a, c, i: 1 - highest_k(body, peak[i], a, c) / toughness[i],
        "fractures",
    )


def yield_depth(geometry: Body, sigma_o: Array, stress: Array) -> Array:
    require_positive("sigma_o", sigma_o, "stress")
    require_positive("S_max", stress, "stress")
    share = np.maximum(stress, geometry.limit_stress) / sigma_o
    return _required(
        geometry,
        stress,
        lambda body, a, c, i: body.section(a, c) - share[i] + 0 * a,
        "yields the section",
    )
