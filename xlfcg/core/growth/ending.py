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
    STRINGER = 3
    RIVET = 4
    A_F = 5
    BOUNDARY = 6  # the far wall, or the end of the geometry's range
    RATES = 7  # the last point of a rate table
    ARREST = 8
    RESIDUAL = 9  # the residual stress left the range of the diagram's plasticity term
    FLATTENS = 10  # a crack of fixed aspect stopped at its deepest point, but not at the surface
    UNRESOLVED = 11  # the crack could not be followed


FAILURES = (End.FRACTURE, End.YIELD, End.DIAGRAM, End.STRINGER, End.RIVET)


def least(margins: dict[End, Real]) -> Real:
    return reduce(np.minimum, margins.values())


def first_end(margins: dict[End, Real]) -> Real:
    """Return the ending with the least margin. If several are reached, the first in End stands."""
    ends = sorted(margins)
    values = np.array(np.broadcast_arrays(*(margins[end] for end in ends)))
    return np.array(ends)[np.maximum(values, 1e-13).argmin(axis=0)]
