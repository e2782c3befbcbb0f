"""Where and why a life ends."""

from enum import IntEnum
from typing import NamedTuple

from ..types import Array


class End(IntEnum):
    """In order of precedence, where two fall at the same crack."""

    FRACTURE = 0
    YIELD = 1
    A_F = 2
    BOUNDARY = 3  # the far wall, or the end of the geometry's range
    RATES = 4  # the last point of a rate table
    ARREST = 5
    ASPECT = 6  # a free shape left the range of a/c
    UNRESOLVED = 7  # a free shape could not be followed


class Life(NamedTuple):
    duration: Array  # cycles, blocks or seconds; infinite on arrest
    crack: Array
    end: Array
