"""The scatter of replicate lives, taken as lognormal."""

import numpy as np

from ..errors import RangeError, require
from ..types import Array


def fit_scatter(lives: Array) -> tuple[float, float, float]:
    """The median, the standard deviation of ln N, and the life that 90 % pass with 95 % confidence."""
    from scipy.special import nctdtrit, ndtri

    require(lives > 0, lambda i: "lives must be over 0. Remove that one.")
    if lives.size < 2:
        raise RangeError("lives has one value, but a scatter needs two or more. Add lives.")
    logs, root = np.log(lives), lives.size**0.5
    tolerance_factor = nctdtrit(lives.size - 1, ndtri(0.9) * root, 0.95) / root
    mean, scatter = logs.mean(), logs.std(ddof=1)
    return np.exp(mean), scatter, np.exp(mean - tolerance_factor * scatter)
