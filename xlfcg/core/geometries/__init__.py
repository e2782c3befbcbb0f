"""Cracked bodies. A solution added to a module's SOLUTIONS appears in every function and list."""

from . import bars, holes, lugs, notches, part_through, pipes, plates, point_forces
from .custom import constant_factor, tabulated_factor
from .solution import Geometry, Solution

SOLUTIONS: tuple[Solution, ...] = (
    *plates.SOLUTIONS,
    *bars.SOLUTIONS,
    *part_through.SOLUTIONS,
    *point_forces.SOLUTIONS,
    *holes.SOLUTIONS,
    *part_through.LATER_SOLUTIONS,
    *lugs.SOLUTIONS,
    *pipes.SOLUTIONS,
    *notches.SOLUTIONS,
)

__all__ = ["SOLUTIONS", "Geometry", "Solution", "constant_factor", "tabulated_factor"]
