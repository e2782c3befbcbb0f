"""An elliptical flaw inside a plate, 2a high and 2c long, which may break out of the nearer face.

A flaw that grows keeps its centre, at the depth h. A user measures its ligament p instead, so a body
that is given by p serves flaws of any height at that ligament, and each life starts by finding its h.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError, RangeError
from ..sources import BS_7910, NEWMAN_RAJU, Source
from ..types import Real
from ..units import shown
from ..working import Term, product
from . import collapse, newman_raju, welds
from .body import Body, Flaw
from .ellipses import FITTED, KEYS, Ellipse
from .entry import HALF_WIDTH, OF_ANY_BODY, THICKNESS, Entry, Key, Sketch
from .newman_raju import Plate, Point
from .part_through import (
    BENDING,
    FITTED_IN_A_PLATE,
    SURFACE_CRACK,
    TRANSCRIBED,
    InAPlate,
    require_no_bending,
    t_over_b,
)

# BS 7910's λ1 to λ4, for a flaw near the face; and for a small and a large one further in.
_LAMBDAS = np.array(
    [(1.044, -2.44, 0.0, -3.166), (0.94, -1.875, -0.1146, -1.844), (1.06, -2.2, -0.6666, -0.6666)]
)


def _in_bending(a: Real, p: Real) -> Real:
    """Return M_b·√Q at the nearer tip. Both lengths are over t."""
    branch = np.where(p <= 0.1841, 0, np.where(a <= 0.125, 1, 2))
    first, by_p, by_a, by_both = np.moveaxis(_LAMBDAS[branch], -1, 0)
    return first + by_p * p + by_a * a + by_both * p * a


@dataclass(frozen=True)
class _NearAFace:
    """The equation of a flaw that is central in a wall of 2(a + p). Its lengths are over the body's own."""

    t: float
    p: float | None  # None where the centre is held, at the depth 1

    def ligament(self, alpha: Real) -> Real:
        return 1 - alpha if self.p is None else self.p + 0 * alpha

    def __call__(self, alpha: Real, aspect: Real, point: Point, plate: Plate) -> list[Term]:
        p = self.ligament(alpha)
        share = alpha / (alpha + p)
        terms = newman_raju.embedded_crack(share, aspect, point, Plate(0.0))
        if plate.t_over_b:
            secant = 1 / np.cos(np.pi / 2 * plate.t_over_b * alpha / aspect * share**0.5)
            terms.append(Term("f_w", secant**0.5, "width", "√(sec(π·c·√α/2b))"))
        if not plate.bending:
            return terms
        # At the nearer tip, an endless wall would give 1/√Q.
        of_the_ellipse = product(
            newman_raju.embedded_crack(0 * share, aspect, Point.at(math.pi / 2), Plate(0.0))
        )
        nearest = product(
            newman_raju.embedded_crack(share, aspect, Point.at(math.pi / 2), Plate(0.0))
        )
        at_the_tip = _in_bending(alpha / self.t, p / self.t) * of_the_ellipse / nearest
        at_the_centre = 1 - 2 * (alpha + p) / self.t
        h = at_the_centre + (at_the_tip - at_the_centre) * point.sin
        formula = "M_b over M_m at the nearer tip, and 1 − 2(a + p)/t at the ends"
        return [
            *terms,
            Term("H", h, "F in bending over F in tension", formula, False),
            Term(
                "F_load",
                1 - plate.bending + plate.bending * h,
                "bending",
                "1 − bending + bending·H",
            ),
        ]


class BuriedCrack(InAPlate):
    last_angle = 360.0
    on_the_surface = 0.0

    def check(self) -> None:
        super().check()
        given = self.given
        if {"p", "h"} <= given.keys():
            raise InputError("geometry: p and h each place the flaw in the wall. Keep one.")
        for key, most in (("p", 1 - 1e-9), ("h", 1 + 1e-9)):
            if key in given and given[key] > most * given["t"] / 2:
                raise RangeError(
                    f"geometry: the flaw's centre lies past the middle of the wall, at "
                    f"{shown(given['t'] / 2, 'length')}. Measure p or h from the nearer face."
                )

    @cached_property
    def length(self) -> float:
        """The half height at which the flaw meets the face; or with p, at which it is central."""
        return self.given.get("h", self.given["t"] / 2 - self.given.get("p", 0.0))

    @cached_property
    def _place(self) -> _NearAFace:
        if not {"p", "h"} & self.given.keys():
            return _NearAFace(2.0, None)
        p = self.given["p"] / self.length if "p" in self.given else None
        return _NearAFace(self.given["t"] / self.length, p)

    @cached_property
    def ellipse(self) -> Ellipse:
        plate = Plate(t_over_b(self.given) / self._place.t, self.bent)
        return Ellipse(self._place, plate, face=self.face)

    @cached_property
    def load_per_stress(self) -> float:
        require_no_bending(self)
        return 2 * self.given["b"] * self.given["t"]

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        lost = math.pi / 2 * t_over_b(self.given) / aspect * (alpha / self._place.t) ** 2
        return (1 - lost) / self.face

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        a, p = alpha / self._place.t, self._place.ligament(alpha) / self._place.t
        share = collapse.buried_ligament(2 * a, p, a / aspect, t_over_b(self.given), self.bent)
        return share / self.face

    def broken_out(self, flaw: Flaw) -> tuple[Body, float] | None:
        """Return the surface flaw that encloses this one once its ligament has failed, and its depth."""
        if "h" not in self.given:  # a central flaw breaks both faces at once
            return None
        depth, c = self.given["h"] + flaw.depth, flaw.c + (self.given["h"] + flaw.depth) / 2
        kept = self.given.only(
            "t", "b", "bending", "misalignment", "shape", "collapse", *OF_ANY_BODY
        )
        body = SURFACE_CRACK.body({**kept, "aspect": max(depth / c, self.aspects[0])})
        return (body, depth) if depth < body.depths[1] else None


EMBEDDED_CRACK = Entry(
    name="embedded-crack",
    build=BuriedCrack,
    aliases=("embedded", "buried-crack"),
    summary="Buried elliptical crack, 2a high and 2c long; in the middle of a plate, or near a face",
    keys={"t": THICKNESS, "b": HALF_WIDTH}
    | KEYS
    | {
        "p": Key("the ligament to the nearer face; with none the flaw is central"),
        "h": Key("in place of p, the depth of the flaw's centre"),
        "bending": BENDING,
        "misalignment": welds.MISALIGNMENT,
    },
    equation=f"{FITTED_IN_A_PLATE}. With p or h, the wall is taken as 2(a + p), and where the ligament fails "
    "the flaw goes on as a surface flaw of depth 2a + p and length 2c + 2a + p",
    domain=FITTED,
    sources=(
        Source(NEWMAN_RAJU, "the embedded crack", "Easigrow", f"{TRANSCRIBED}; Irwin's ellipse"),
        Source(
            BS_7910,
            "M.4.3 for a flaw near a face, and P.11 for its ligaments",
            "pyintegrity",
            "nothing else",
        ),
    ),
    sketch=Sketch("section", "whole-ellipse", "tension"),
    alpha="2a/t, or a/h",
    stress="P/(2bt)",
)
