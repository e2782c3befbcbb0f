"""Why a life ends."""

from enum import IntEnum
from functools import reduce

import numpy as np

from ..types import Real


class End(IntEnum):
    """The ways in which a life can end.

    If two fall at the same crack size, the lower number counts.
    """

    FRACTURE = 0
    YIELD = 1
    DIAGRAM = 2  # the failure assessment diagram, in place of those two
    A_F = 3
    BOUNDARY = 4  # the far wall, or the end of the geometry's range
    RATES = 5  # the last point of a rate table
    ARREST = 6
    RESIDUAL = 7  # the residual stress left the range of the diagram's plasticity term
    FLATTENS = 8  # a crack of fixed aspect stopped at its deepest point, but not at the surface
    UNRESOLVED = 9  # the crack could not be followed


FAILURES = (End.FRACTURE, End.YIELD, End.DIAGRAM)


def least(margins: dict[End, Real]) -> Real:
    return reduce(np.minimum, margins.values())


def first_end(margins: dict[End, Real]) -> Real:
    """Return the ending with the least margin. If several are reached, the first in End stands."""
    ends = sorted(margins)
    values = np.array(np.broadcast_arrays(*(margins[end] for end in ends)))
    return np.array(ends)[np.maximum(values, 1e-13).argmin(axis=0)]
