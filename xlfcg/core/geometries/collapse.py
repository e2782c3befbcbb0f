"""The stress at which a cracked section is fully plastic, as Dowling gives it for each body."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ..numerics.roots import solve
from ..types import Formula, Real


class Collapse(NamedTuple):
    stress: Formula  # S/σo at yield, from α
    crack: Formula  # the inverse: α at yield, from S/σo. Negative if no crack is needed
    depends_on_crack: bool = True
    largest: float = np.inf  # the α at which the crack reaches an edge, if other metal is then left

    def scaled(self, load: float) -> "Collapse":
        """Return the collapse of the same section when it carries so many times S."""
        return self._replace(
            stress=lambda alpha: self.stress(alpha) / load,
            crack=lambda ratio: self.crack(ratio * load),
        )


def ligament_power(coefficient: float, power: float) -> Collapse:
    """Return the collapse solution S/σo = coefficient·(1 − α)^power."""
    return Collapse(
        lambda alpha: coefficient * (1 - alpha) ** power,
        lambda ratio: 1 - (ratio / coefficient) ** (1 / power),
    )


NET_SECTION = ligament_power(1.0, 1)
BENDING = ligament_power(1.5, 2)

# A pinned strip: the ligament carries the force and the moment of its offset.
EDGE_TENSION = Collapse(
    lambda alpha: (2 * alpha**2 - 2 * alpha + 1) ** 0.5 - alpha,
    lambda ratio: 1 + ratio - (2 * ratio * (1 + ratio)) ** 0.5,
)

COMPACT = Collapse(
    lambda alpha: (2 * (1 + alpha**2)) ** 0.5 - (1 + alpha),
    lambda ratio: 1 + ratio - (2 * ratio * (2 + ratio)) ** 0.5,
)

WIDE_BODY = Collapse(
    lambda alpha: 1 + 0 * alpha,
    lambda ratio: np.where(ratio >= 1, -1.0, np.inf),
    depends_on_crack=False,
)


def from_stress(stress: Formula, top: float) -> Collapse:
    """Return the collapse for a yield stress that falls as α rises to `top`. Its inverse is a root."""

    @cache
    def at_both_ends() -> tuple[Real, Real]:
        return stress(0.0), stress(top)

    def crack(ratio: Real) -> Real:
        wanted, (uncracked, least) = np.ravel(ratio), at_both_ends()
        found = np.where(wanted >= uncracked, -1.0, np.inf)
        inside = (wanted < uncracked) & (wanted >= least)
        ends = np.zeros(inside.sum()), np.full(inside.sum(), top)
        found[inside] = solve(lambda alpha, level: stress(alpha) - level, *ends, wanted[inside])
        return found.reshape(np.shape(ratio))

    return Collapse(stress, crack)


def each_root(residual: Callable[..., Real], low: Real, high: Real, *given: Real) -> Real:
    """Return the zero of residual(x, *given) between low and high, for arrays of any shape."""
    low, high, *arrays = np.broadcast_arrays(low, high, *given)
    flat = [array.ravel() for array in arrays]

    def of_case(x: Real, case: Real) -> Real:
        return residual(x, *(array[np.asarray(case, int)] for array in flat))

    return solve(of_case, low.ravel(), high.ravel(), np.arange(low.size) * 1.0).reshape(low.shape)[
        ()
    ]


def balanced_section(spans: Sequence[tuple[Real, Real]], line: float) -> Real:
    """Return the width of metal that carries a force along x = `line`, when it is fully plastic.

    `spans` are the ends of each piece of metal, from left to right. Where they are uneven about the
    line, the outermost metal on the heavier side is in compression, so that the moment balances.
    """
    offsets = [(left - line, right - line) for left, right in spans]
    moment = sum(right**2 - left**2 for left, right in offsets) / 2
    carried = sum(right - left for left, right in offsets)
    # Turning metal from tension to compression changes its moment twice over.
    from_the_right, from_the_left = offsets[::-1], [(-right, -left) for left, right in offsets]
    for excess, outermost_first in ((moment, from_the_right), (-moment, from_the_left)):
        if not np.count_nonzero(excess > 0):
            continue
        excess = np.maximum(excess, 0.0)
        for near, far in outermost_first:
            near, far = np.maximum(near, 0.0), np.maximum(far, 0.0)
            turned = np.minimum(excess, far**2 - near**2)
            carried = carried - 2 * (far - (far**2 - turned) ** 0.5)
            excess = excess - turned
    return np.maximum(carried, 0.0)


def bent_section(tension: float, bending: float) -> float:
    """Return S/σo at which a sheet is fully plastic, where S stands for that tension and bending."""
    return 3 / (bending + (bending**2 + 9 * tension**2) ** 0.5)


def wide_sheet(tension: float, bending: float) -> Collapse:
    """Return the yield of a sheet so wide that its crack and its pin do not matter."""
    return WIDE_BODY.scaled(1 / bent_section(max(tension, 1e-9), bending))


def surface_ligament(alpha: Real, c: Real, t_over_b: float, bending: float) -> Real:
    """Return S/σo at which the ligament under a surface crack collapses, by Willoughby and Davey.

    σ_ref = (P_b + √(P_b² + 9·P_m²(1 − α″)²))/(3(1 − α″)²), where α″ = (a/t)/(1 + t/c), or (a/t)(c/b)
    in a plate with b < c + t. Here c is over t, and `bending` is the share of S.
    """
    left = 1 - alpha * np.minimum(c * np.maximum(1 / (1 + c), t_over_b), 1.0)
    reference = bending + (bending**2 + (3 * (1 - bending) * left) ** 2) ** 0.5
    return 3 * left**2 / np.maximum(reference, 1e-300)


def buried_ligament(height: Real, p: Real, c: Real, t_over_b: float, bending: float) -> Real:
    """Return S/σo at which the ligaments beside a buried flaw collapse, by BS 7910's equation P.11.

    σ_ref = (X + √(X² + 9·P_m²·D))/(3D), where X = P_b + 3·P_m·α″ and D = (1 − α″)² + 4pα″/t. The
    flaw's height 2a, its nearer ligament p and its half length c are all over t.
    """
    lost = height * np.minimum(c * np.maximum(1 / (1 + c), t_over_b), 1.0)
    x, d = bending + 3 * (1 - bending) * lost, (1 - lost) ** 2 + 4 * np.maximum(p, 0.0) * lost
    return 3 * d / (x + (x**2 + 9 * (1 - bending) ** 2 * d) ** 0.5)
