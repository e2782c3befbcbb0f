"""Bracketed roots, one or a million, from scipy."""

from collections.abc import Callable

import numpy as np

from ..types import Array, Real

# scipy's array solver costs about a millisecond to start; brentq, 20 µs for each root.
_FEW = 32
_TOLERANCE = 2e-15


def solve(
    residual: Callable[[Real, Real], Real], low: Array, high: Array, given: Array, step: float = 0.0
) -> Array:
    """For each element, the x between low and high where residual(x, given) is zero.

    A root is good to `step`, or to rounding. Where rounding leaves both ends on one side of
    zero, the root is the nearer end.
    """
    # Imported here, because it is most of the start-up time and many calls need no root.
    from scipy.optimize import brentq

    if low.size > _FEW:
        return _solve_many(residual, low, high, given, step)
    roots = []
    for left, right, value in zip(low.tolist(), high.tolist(), given.tolist(), strict=True):
        try:
            root = brentq(residual, left, right, (value,), step or 1e-300, _TOLERANCE, 300)
        except ValueError as error:
            if "different signs" not in str(error):
                raise
            root = left if abs(residual(left, value)) <= abs(residual(right, value)) else right
        roots.append(root)
    return np.array(roots)


def _solve_many(
    residual: Callable[[Real, Real], Real], low: Array, high: Array, given: Array, step: float
) -> Array:
    from scipy.optimize.elementwise import find_root

    tolerances = {"xatol": step, "xrtol": _TOLERANCE, "fatol": 0.0, "frtol": 0.0}
    found = find_root(residual, (low, high), args=(given,), tolerances=tolerances)
    at_left, at_right = np.abs(found.f_bracket)
    return np.where(found.success, found.x, np.where(at_left <= at_right, *found.bracket))
