"""Where and why a life ends."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..geometries import Geometry
from ..types import Array


class End(IntEnum):
    """In order of precedence, where two fall at the same crack."""

    FRACTURE = 0
    YIELD = 1
    DIAGRAM = 2  # the failure assessment diagram, in place of those two
    A_F = 3
    STOPPED = 4  # the cycles that were asked for have passed
    BOUNDARY = 5  # the far wall, or the end of the geometry's range
    RATES = 6  # the last point of a rate table
    ARREST = 7
    ASPECT = 8  # a free shape left the range of a/c
    RESIDUAL = 9  # the residual stress left the range of the diagram's plasticity term
    UNRESOLVED = 10  # the crack could not be followed


FAILURES = (End.FRACTURE, End.YIELD, End.DIAGRAM)


class Life(NamedTuple):
    duration: Array  # cycles or seconds; infinite on arrest
    crack: Array  # a, in the geometry that it ends in
    end: Array
    c: Array | None = None  # of a free shape
    ahead: Array | None = None  # from the tip to the edge of an overload's zone
    is_through: Array | None = None  # whether it has gone on through the wall

    def size(self, geometry: Geometry) -> Array:
        """a; or, for a crack that may go on through the wall, its length c."""
        if self.is_through is None:
            return self.crack
        on_the_face = self.crack / geometry.aspect if self.c is None else self.c
        return np.where(self.is_through, self.crack, on_the_face)


def at_the_wall(geometry: Geometry, end: Array, crack: Array) -> Array:
    reached = (end == End.BOUNDARY) & (crack >= geometry.length * (1 - 1e-9))
    return reached & geometry.solution.has_wall


def ends_by(geometry: Geometry, life: Life) -> str:
    """The word for the first case's ending."""
    end = End(life.end[0])
    if geometry.through is None and at_the_wall(geometry, life.end, life.crack)[0]:
        return "wall"
    words = {End.FRACTURE: "fracture", End.YIELD: "yield", End.DIAGRAM: "fad", End.A_F: "a_f"}
    return (words | {End.ARREST: "arrest"}).get(end, "range")
