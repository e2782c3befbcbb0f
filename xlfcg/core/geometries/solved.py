"""A through crack in a flat part whose K the solver finds, and the parts that several entries share."""

from functools import cached_property

import numpy as np

from ..errors import InputError
from ..solver.shapes import Hole, Shape
from ..sources import Source
from ..types import Array, Real
from .body import Body, PlainBody, ThroughCrack
from .collapse import Collapse
from .entry import Dimensions, Key
from .factor import Factor
from .parts import SOLVER, Part

FULL_WIDTH = Key("full width", others=(("W", 1), ("2b", 1)))
EDGE_DISTANCE = Key("from the hole's centre to the edge that the crack grows toward")
FORM = Key("fit takes the handbook's F in place of the solver's", "word", ("solved", "fit"))
A_NEXT = Key("a through flaw in each other ligament, for continuing damage")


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

    sources: tuple[Source, ...] = (SOLVER,)

    def unchecked_part(self) -> Part:
        raise NotImplementedError

    @cached_property
    def part(self) -> Part:
        (part := self.unchecked_part()).check()
        return part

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
        if not (part.load[1] and any(hole.bearing for hole in part.shape.holes)):
            return self
        pulled = part._replace(shape=part.shape._replace(is_lug=False), load=(1.0, 0.0))
        return PlainBody(self.given, pulled.factor(self.length), self.length)

    def components(self, a: Real, c: Real = None) -> Array:
        root = np.asarray((np.pi * a) ** 0.5)[..., None]
        return (self.part.components(self.length)(a / self.length) * root)[None]
