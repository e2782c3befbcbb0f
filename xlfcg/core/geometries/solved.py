"""A through crack in a flat part whose K the solver finds, and the parts that several entries share."""

from functools import cached_property

import numpy as np

from ..errors import InputError, RangeError
from ..solver.shapes import Hole, Shape
from ..sources import Source
from ..types import Array, Real
from .body import Body
from .collapse import Collapse
from .entry import Dimensions, Key
from .factor import Factor
from .parts import BENT_SHEET, SOLVER, Part
from .through_cracks import PlainBody, ThroughCrack

FULL_WIDTH = Key("full width", others=(("W", 1), ("2b", 1)))
EDGE_DISTANCE = Key("from the hole's centre to the edge that the crack grows toward")
FORM = Key("fit takes the handbook's F in place of the solver's", "word", ("solved", "fit"))
A_NEXT = Key("a through flaw in each other ligament, for continuing damage")
BYPASS = Key("the stress that passes the hole, over S, default 1", "number")
K_B = Key("the sheet's secondary bending stress, over S, default 0", "number")
# A through crack has no share of S that is bending, so the plain word is free to mean this.
SECONDARY_BENDING = K_B._replace(others=(("bending", 1),))


def check_loads(given: Dimensions) -> None:
    for key, most in (("bearing", 1e6), ("bypass", 100), ("k_b", 100)):
        if not 0 <= given.get(key, 0) <= most:
            raise RangeError(
                f"geometry: {key} is {given[key]:g}, but must be from 0 to {most:g}. It is a stress "
                "over S, and not a stress itself."
            )
    if given.get("bypass") == 0 and not any(given.only("bearing", "k_b").values()):
        raise RangeError(
            "geometry: with bypass=0 and no bearing, nothing loads the hole. Add bearing."
        )
    if given.get("bending") and {"bypass", "k_b"} & {*given.besides_tension}:
        raise InputError(
            "geometry: bending is a share of S, but k_b and bypass take S as the sheet's own stress. "
            "Give the bending as k_b, its stress over S."
        )


def strip_with_a_hole(given: Dimensions) -> Part:
    """Return a strip whose crack grows from a hole toward x = width. With no b or e, it is infinite."""
    radius, is_twin = given["d"] / 2, given.get("cracks") == 2
    if "e" in given and "b" not in given:
        raise InputError(
            'geometry: a hole with an edge distance e needs the plate\'s width. Add "; width=…".'
        )
    width = 2 * given.get("b", 0.0)
    if is_twin and "a_next" in given:
        raise InputError("geometry: cracks=2 and a_next each put a flaw across the hole. Keep one.")
    x = width - given.get("e", width / 2)
    shape = Shape(width, (Hole(x, 0.0, radius, 1.0),), x + radius)
    return Part(shape, (1.0, given.get("bearing", 0.0)), given.get("a_next", 0.0), is_twin)


def round_lug(given: Dimensions) -> Part:
    width, radius = given["width"], given["d"] / 2
    if "a_next" in given and given.get("residual"):
        raise InputError(
            "geometry: a lug with a_next takes no residual stress. Remove one of them."
        )
    shape = Shape(width, (Hole(width / 2, 0.0, radius, 1.0),), width / 2 + radius, is_lug=True)
    return Part(shape, (0.0, 1.0), given.get("a_next", 0.0))


class SolvedCrack(ThroughCrack):
    """A through crack in a part that the solver takes. A kind gives that part and its `length`."""

    def unchecked_part(self) -> Part:
        raise NotImplementedError

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return (SOLVER, BENT_SHEET) if self.shares[1] else (SOLVER,)

    @cached_property
    def part(self) -> Part:
        (part := self.unchecked_part()).check()
        return part.under(self.shares) if {"k_b", "bypass"} & self.given.keys() else part

    @cached_property
    def factor(self) -> Factor:
        return self.part.factor(self.length)

    @cached_property
    def collapse(self) -> Collapse:
        return self.part.collapse(self.length)

    @cached_property
    def pin_per_width(self) -> float:
        return self.part.pin_per_width

    @cached_property
    def flaws(self) -> Part | None:
        is_uneven_pair = "e" in self.given and self.given.get("cracks") == 2
        return self.part if "a_next" in self.given or is_uneven_pair else None

    @cached_property
    def cure_past_range(self) -> str:
        could_go_on = "a_next" in self.entry.keys and "a_next" not in self.given
        return "Add a_next to follow the damage past this ligament." if could_go_on else ""

    @cached_property
    def under_uniform_stress(self) -> Body:
        part = self.part
        has_a_pin = part.load[1] and any(hole.bearing for hole in part.shape.holes)
        if part.load[0] == 1 and not has_a_pin:
            return self
        pulled = part._replace(shape=part.shape._replace(is_lug=False)).under((1.0, 0.0, 0.0))
        return PlainBody(self.given, pulled.factor(self.length), self.length)

    def components(self, a: Real, c: Real = None) -> Array:
        root = np.asarray((np.pi * a) ** 0.5)[..., None]
        return (self.part.components(self.length)(a / self.length) * root)[None]
