"""The solver's F for a hole in the middle of a strip or a lug, from a table that ships with xlfcg.

Such a part has two ratios, d/W and the crack over its ligament, so it was solved once for all.
`python -m benchmarks.tabulate_holes` writes the table. It holds ln F as a Chebyshev series in
ln(d/(W − d)) and in a coordinate along the ligament that stretches both of its ends.
"""

import json
from functools import cache
from importlib import resources

import numpy as np
from numpy.polynomial import chebyshev

from ..solver.shapes import Shape
from ..types import Array, Real
from .factor import Factor

FILE_NAME = "central_holes.json"
RATIOS = (0.002, 0.9)  # the range of d/W
FURTHEST = 0.98  # share of the ligament
WIDE_REACH = 392.0  # radii, to which a crack in a plate of no width is tabulated
ACCURACY = 3e-3  # against the solver
_LOGITS = tuple(np.log(ratio / (1 - ratio)) for ratio in RATIOS)


def across(ratio: Real) -> Real:
    """Return the table's coordinate for d/W, from −1 to 1."""
    return (2 * np.log(ratio / (1 - ratio)) - sum(_LOGITS)) / (_LOGITS[1] - _LOGITS[0])


def along(alpha: Real, ligament: float) -> Real:
    """Return the table's coordinate for a crack, from −1 to 1. Both lengths are over the radius."""
    offset = 0.5 * ligament / (1 + ligament)
    first = np.log(offset / ligament)
    last = np.log((FURTHEST * ligament + offset) / ((1 - FURTHEST) * ligament))
    held = np.minimum(alpha, FURTHEST * ligament)
    return (2 * np.log((held + offset) / (ligament - held)) - first - last) / (last - first)


@cache
def _series() -> dict[str, Array]:
    text = resources.files(__package__).joinpath(FILE_NAME).read_text(encoding="ascii")
    return {name: np.array(rows) for name, rows in json.loads(text).items()}


def _summed(x: Real, series: Array) -> Real:
    """Sum Chebyshev series along their first axis, in fewer array operations than Clenshaw's way."""
    angle = np.arccos(np.minimum(np.maximum(x, -1.0), 1.0))
    return np.cos(np.multiply.outer(angle, np.arange(len(series)))) @ series


def factor(shape: Shape, is_twin: bool, load: tuple[float, float], length: float) -> Factor | None:
    """Return F against α = a/length under that tension and pin, or None for a part that is not tabulated."""
    if len(shape.holes) != 1 or shape.notch or shape.is_endless or not shape.width:
        return None
    x, y, radius, bearing = shape.holes[0]
    ratio, is_central = 2 * radius / shape.width, abs(2 * x / shape.width - 1) < 1e-12
    if y or not is_central or shape.start < x or not RATIOS[0] <= ratio <= RATIOS[1]:
        return None
    strip = "two cracks" if is_twin else "one crack"
    weights = (
        {"lug": load[1]} if shape.is_lug else {strip: load[0], f"{strip}, pin": load[1] * bearing}
    )
    weights = {name: weight for name, weight in weights.items() if weight} or {strip: 0.0}
    series = np.column_stack(
        [chebyshev.chebval(across(ratio), _series()[name]) for name in weights]
    )
    amounts, ligament, per_alpha = np.array([*weights.values()]), 1 / ratio - 1, length / radius
    return Factor(
        lambda alpha: np.exp(_summed(along(alpha * per_alpha, ligament), series)) @ amounts,
        high=FURTHEST * ligament / per_alpha,
        equation="F is solved for this part by distributed dislocations, and read from a table",
        error=lambda alpha: ACCURACY + 0 * alpha,
    )


def wide_pin(alpha: Real, cracks: int) -> Real:
    """Return F of unit bearing stress in a plate of no width. Past the table, K falls as 1/√a."""
    series = _series()["two cracks, wide pin" if cracks == 2 else "one crack, wide pin"]
    held = np.minimum(alpha, WIDE_REACH)
    inside = np.exp(_summed(along(held, WIDE_REACH / FURTHEST), series))
    return inside * (1 + held) / (1 + alpha)
