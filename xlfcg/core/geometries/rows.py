"""An endless row of holes, with an equal crack on both sides of every one."""

from functools import cached_property

from ..errors import RangeError
from ..solver.shapes import Hole, Shape
from ..units import shown
from .entry import THICKNESS, Entry, Key, Sketch
from .holes import BEARING, HOLE, NO_UNIFORM_RESIDUAL
from .parts import BENT_SHEET, SOLVED_DOMAIN, SOLVER, Part
from .solved import BYPASS, SECONDARY_BENDING, SolvedCrack, check_loads


class HoleRow(SolvedCrack):
    def check(self) -> None:
        check_loads(self.given)

    def unchecked_part(self) -> Part:
        d, pitch = self.given["d"], self.given["pitch"]
        if not 1.1 * d <= pitch <= 200 * d:
            raise RangeError(
                f"geometry: pitch is {shown(pitch, 'length')}, but must be from 1.1d to 200d. It runs "
                "from the centre of one hole to that of the next."
            )
        shape = Shape(pitch, (Hole(pitch / 2, 0.0, d / 2, 1.0),), (pitch + d) / 2, is_endless=True)
        return Part(shape, is_twin=True).under(self.shares)

    @cached_property
    def length(self) -> float:
        return (self.given["pitch"] - self.given["d"]) / 2

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["pitch"] * self.given["t"]


HOLE_ROW = Entry(
    name="hole-row",
    build=HoleRow,
    aliases=("row-of-holes",),
    summary="Endless row of holes, each with a through crack on both sides; a runs from the bore",
    keys={
        "d": HOLE,
        "pitch": Key("between the holes' centres"),
        "t": THICKNESS,
        "bearing": BEARING,
        "bypass": BYPASS,
        "k_b": SECONDARY_BENDING,
    },
    equation="F is solved for the row, to 0.98 of the way to the next crack. Yield is that of the net "
    "section, which comes before the tips' plastic zones touch",
    domain=(*SOLVED_DOMAIN[1:], NO_UNIFORM_RESIDUAL),
    sources=(SOLVER, BENT_SHEET),
    sketch=Sketch("row", "holes", "tension"),
    alpha="2a/(pitch − d)",
    stress="P/(pitch·t)",
)
