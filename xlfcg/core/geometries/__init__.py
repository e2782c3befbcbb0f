"""Cracked bodies. An entry that is added to the catalogue appears in every function and list."""

from . import bars, hole_corners, holes, lugs, notches, part_through, pipes, plates, point_forces
from .body import Body, Flaw
from .buried import EMBEDDED_CRACK
from .custom import constant_factor, tabulated_factor
from .drilled_plates import PLATE
from .entry import Entry
from .panels import STIFFENED_PANEL
from .rows import HOLE_ROW

CATALOGUE: list[Entry] = [
    *plates.ENTRIES,
    *bars.ENTRIES,
    *part_through.ENTRIES,
    *point_forces.ENTRIES,
    holes.HOLE_CRACK,
    hole_corners.HOLE_CORNER_CRACK,
    EMBEDDED_CRACK,
    lugs.LUG,
    *pipes.ENTRIES,
    *notches.ENTRIES,
    PLATE,
    hole_corners.LUG_CORNER_CRACK,
    plates.ECCENTRIC_EDGE,
    STIFFENED_PANEL,
    HOLE_ROW,
]

__all__ = ["CATALOGUE", "Body", "Entry", "Flaw", "constant_factor", "tabulated_factor"]
