"""A strip with any holes and pins, which the user lists in a table."""

from functools import cached_property

from ..errors import InputError, RangeError
from ..solver.shapes import Shape
from .entry import THICKNESS, Entry, Key, Sketch
from .holes import NO_UNIFORM_RESIDUAL
from .parts import BENT_SHEET, SLIDING, SOLVED_DOMAIN, SOLVER, Part
from .solved import (
    A_NEXT,
    FULL_WIDTH,
    SECONDARY_BENDING,
    SolvedCrack,
    check_loads,
)

MOST_HOLES = 40


class DrilledPlate(SolvedCrack):
    def unchecked_part(self) -> Part:
        given, holes = self.given, self.given.get("holes", ())
        check_loads(given)
        if len(holes) > MOST_HOLES:
            raise RangeError(
                f"geometry: the plate has {len(holes)} holes, but may have {MOST_HOLES}. Leave out "
                "those that are furthest from the crack."
            )
        for number, hole in enumerate(holes, 1):
            if not (given["width"] / 2000 <= hole.radius and abs(hole.y) <= 5 * given["width"]):
                raise RangeError(
                    f"geometry: hole {number} must be a thousandth of the width or more, and within "
                    "five widths of the crack's line. Check its d and y."
                )
            if not 0 <= hole.bearing <= 1e6:
                raise RangeError(f"geometry: the bearing of hole {number} must be from 0 to 1e6.")
        is_facing = given.get("facing") == "yes"
        if is_facing and "a_next" not in given:
            raise InputError(
                'geometry: facing=yes needs the size of those flaws. Add "; a_next=…".'
            )
        shape = Shape(given["width"], holes, given["start"], has_facing_flaws=is_facing)
        return Part(shape, a_next=given.get("a_next", 0.0))

    @cached_property
    def length(self) -> float:
        return self.part.tips.ligaments[0].length

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["width"] * self.given["t"]

    @cached_property
    def shares(self) -> tuple[float, float, float]:
        """Its unit of bearing is every pin at the stress that its row gives."""
        return (
            1.0,
            self.given.get("k_b", 0.0),
            float(any(hole.bearing for hole in self.given.get("holes", ()))),
        )


PLATE = Entry(
    name="plate",
    build=DrilledPlate,
    summary="Through crack in a strip with up to 40 holes and pins; a runs from start",
    keys={
        "width": FULL_WIDTH,
        "start": Key(
            "x of the edge or the side of a hole where the crack starts", may_be_zero=True
        ),
        "t": THICKNESS,
        "a_next": A_NEXT,
        "facing": Key(
            "yes puts a_next on both sides of every hole, so that flaws link up",
            "word",
            ("no", "yes"),
        ),
        "k_b": SECONDARY_BENDING,
        "holes": Key("a table of x, y, d and bearing, under the labelled rows", "table"),
    },
    equation="F is solved for the part. A pin pulls toward +y. Yield is that of the net section",
    domain=(
        SLIDING._replace(
            is_remark=False,
            cure="Check the life with a program that lets a crack turn.",
            applies=lambda given: any(hole.y for hole in given.get("holes", ())),
            when="beside a hole that is off the crack's line",
        ),
        *SOLVED_DOMAIN[1:],
        NO_UNIFORM_RESIDUAL,
    ),
    sources=(SOLVER, BENT_SHEET),
    sketch=Sketch("plate", "holes", "tension"),
    alpha="a/ligament",
    stress="P/(width·t)",
)
