"""Weibull's distribution of ranges, as offshore codes use it for the waves of many years."""

import numpy as np

from ..errors import RangeError
from ..types import Array

_LEVELS = 400
_RAREST = (
    1e-8  # the chance of the largest range; or less, so that it comes once in a hundred blocks
)


def weibull_ranges(shape: float, scale: float, cycles: float) -> tuple[Array, Array]:
    """Return the count and the range of each level, from the largest down.

    A level's range is the cubic mean of those that it stands for.
    """
    from scipy.special import gamma, gammaincc

    if not (0.3 <= shape <= 10 and scale > 0 and 1 <= cycles <= 1e12):
        raise RangeError(
            "data: Weibull's shape must be from 0.3 to 10, its scale over 0, and its cycles from 1 to 1e12."
        )
    largest = (-np.log(min(_RAREST, 0.01 / cycles))) ** (1 / shape)
    hazards = np.append((largest * np.linspace(0, 1, _LEVELS) ** 1.5) ** shape, np.inf)
    shares = np.exp(-hazards[:-1]) * -np.expm1(-np.diff(hazards))
    cubes = -np.diff(gammaincc(1 + 3 / shape, hazards)) * gamma(1 + 3 / shape)
    edges = hazards ** (1 / shape)
    ranges = np.cbrt(cubes / shares).clip(edges[:-1], edges[1:])
    return (cycles * shares)[::-1], (scale * ranges)[::-1]
