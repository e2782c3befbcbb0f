"""Through cracks at an open hole: Bowie's solution, as Newman fitted it.

With r the hole's radius, α = a/r and λ = 1/(1 + α), F is a quartic in λ, times Newman's
correction for a plate of half width b with n cracks:

    √(sec(πr/2b)·sec(π(2r + na)/(4(b − a) + 2na)))

The quartics were read in public implementations, Easigrow among them, and the two secants in the
SCT-CG1 tool's account of NASGRO's case TC23. The tests compare F with the fits of Grandt and of
Tada. For a crack longer than the hole's diameter it falls up to 5 % under the long-crack limit.
"""

from functools import lru_cache

import numpy as np

from ..errors import RangeError
from ..types import Real
from ..units import shown
from .collapse import WIDE_BODY, Collapse
from .factor import Factor
from .solution import HALF_WIDTH, THICKNESS, Dimensions, Key, Sketch, Solution

_QUARTICS = {1: (0.707, -0.18, 6.55, -10.54, 6.85), 2: (1.0, -0.15, 3.46, -4.47, 3.52)}


@lru_cache(maxsize=256)
def _factor(cracks: int, r_over_b: float) -> Factor:
    c0, c1, c2, c3, c4 = _QUARTICS[cracks]

    def f(alpha: Real) -> Real:
        lam, a_over_b = 1 / (1 + alpha), alpha * r_over_b
        flaw = (2 * r_over_b + cracks * a_over_b) / (4 * (1 - a_over_b) + 2 * cracks * a_over_b)
        finite_width = (np.cos(np.pi / 2 * r_over_b) * np.cos(np.pi * flaw)) ** -0.5
        return (c0 + lam * (c1 + lam * (c2 + lam * (c3 + lam * c4)))) * finite_width

    return Factor(f, high=1 / r_over_b - 1 if r_over_b else np.inf)


def _r_over_b(given: Dimensions) -> float:
    return given["d"] / 2 / given["b"] if "b" in given else 0.0


def _collapse(given: Dimensions) -> Collapse:
    hole = _r_over_b(given)
    if not hole:
        return WIDE_BODY
    per_alpha = hole * given.get("cracks", 1) / 2
    return Collapse(
        lambda alpha: 1 - hole - per_alpha * alpha, lambda ratio: (1 - hole - ratio) / per_alpha
    )


def _check(given: Dimensions) -> None:
    if given.get("cracks", 1) not in _QUARTICS:
        raise RangeError(f"geometry: cracks is {given['cracks']:g}, but must be 1 or 2.")
    if "d" in given and _r_over_b(given) > 0.5 * (1 + 1e-12):
        raise RangeError(
            f"geometry: d is {shown(given['d'], 'length')}, but the width correction holds for "
            f"a hole of up to half the plate's width, {shown(given['b'], 'length')}."
        )


SOLUTIONS = (
    Solution(
        name="hole-crack",
        aliases=("hole", "open-hole"),
        summary="One or two through cracks at an open hole; a runs from the hole's edge",
        keys={
            "d": Key("diameter of the hole"),
            "b": HALF_WIDTH,
            "t": THICKNESS,
            "cracks": Key("1 or 2, default 1", "number"),
        },
        equation="With λ = 1/(1 + α), one crack: F = 0.707 − 0.18λ + 6.55λ² − 10.54λ³ + 6.85λ⁴; "
        "two: F = 1 − 0.15λ + 3.46λ² − 4.47λ³ + 3.52λ⁴; times a secant correction for the "
        "width, with d ≤ b. With no b the plate is wide. Yield is that of the net section",
        source="Bowie's solution, as fitted by Newman",
        sketch=Sketch("plate", "hole", "tension"),
        factor=lambda given: _factor(int(given.get("cracks", 1)), _r_over_b(given)),
        alpha="2a/d",
        length=lambda given: given["d"] / 2,
        stress="P/(2bt)",
        section=lambda given: 2 * given["b"] * given["t"],
        collapse=_collapse,
        check=_check,
        notes=lambda given, alpha: ["Past a = d, this fit of F is up to 5 % low."] * int(alpha > 2),
    ),
)
