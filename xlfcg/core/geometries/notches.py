"""A crack at the root of a notch, and a thumbnail crack in a round bar."""

from functools import cached_property, lru_cache

import numpy as np

from ..domain import Limit, relative_size
from ..errors import InputError, RangeError
from ..solver.shapes import Shape
from ..sources import UNRECORDED, Source, Work
from ..types import Real
from ..units import shown
from ..working import Term
from .bars import DIAMETER, RoundBar, load_of_a_share, require_one_load
from .body import Body
from .collapse import Collapse, each_root, from_stress
from .entry import Dimensions, Entry, Key, Sketch
from .factor import Factor
from .parts import SOLVED_DOMAIN, SOLVER, Part
from .plates import tangent_term
from .solved import FULL_WIDTH, SolvedCrack
from .through_cracks import ThroughCrack

_SHARPEST = 23.0  # the K_t to which the notch was compared with finite elements


@lru_cache(maxsize=256)
def _notch(k_t: float) -> Factor:
    def f(alpha: Real) -> Real:
        alpha = np.maximum(alpha, 1e-300)
        return 1.122 * (1 - np.expm1((1 - k_t**2) * alpha) / alpha) ** 0.5

    return Factor(f, high=np.inf, equation="F = 1.122·√(1 + (1 − exp(−(Kt² − 1)·α))/α)")


class WideNotch(ThroughCrack):
    def check(self) -> None:
        if not 1 <= self.given.get("Kt", 1) <= _SHARPEST:
            raise RangeError(
                f"geometry: Kt is {self.given['Kt']:g}, but must be from 1 to {_SHARPEST:g}. Take a "
                "sharper notch as an edge-crack as deep as the notch and the crack together."
            )

    @cached_property
    def length(self) -> float:
        return self.given["depth"]

    @cached_property
    def factor(self) -> Factor:
        return _notch(self.given["Kt"])

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return self.entry.sources[:1]

    def needed_width(self, a: float) -> float:
        return 12 * (self.length + a)


class NotchedStrip(SolvedCrack):
    @cached_property
    def length(self) -> float:
        return self.given["depth"]

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["width"] * self.given["t"]

    def unchecked_part(self) -> Part:
        if "Kt" in self.given:
            raise InputError(
                "geometry: radius and width set the notch's Kt. Remove Kt, or those two."
            )
        depth, radius, width = (self.given[key] for key in ("depth", "radius", "width"))
        if not (depth <= 0.9 * width and depth / 500 <= radius <= 5 * width):
            raise RangeError(
                f"geometry: a notch {shown(depth, 'length')} deep must leave a tenth of the width, and "
                "have a radius from a 500th of its depth to five widths. Check the three."
            )
        return Part(Shape(width, (), depth, notch=(depth, radius)))


def _notched(given: Dimensions) -> Body:
    return NotchedStrip(given) if {"radius", "width"} & given.keys() else WideNotch(given)


@lru_cache(maxsize=256)
def _thumbnail(share: float) -> Factor:
    """Return F for a surface crack in a round bar. `share` is the part of the stress that is bending."""
    parts = (1 - share, "(0.752 + 2.02α + 0.37y³)"), (share, "(0.923 + 0.199y⁴)")
    of_load = " + ".join(f"{weight:g}·{text}" for weight, text in parts if weight)

    def terms(alpha: Real) -> list[Term]:
        y = 1 - np.sin(np.pi / 2 * alpha)
        tension, bending = 0.752 + 2.02 * alpha + 0.37 * y**3, 0.923 + 0.199 * y**4
        return [
            Term(
                "g",
                1.84 / np.pi * tangent_term(alpha),
                "depth",
                "(1.84/π)·√(tan θ/θ)/cos θ, with θ = πα/2",
            ),
            Term(
                "F_load",
                (1 - share) * tension + share * bending,
                "load",
                f"{of_load}, with y = 1 − sin θ",
            ),
        ]

    return Factor.of_terms(terms, high=0.6 if share == 1 else 0.4, high_included=True)


def _bar_yield(alpha: Real, share: float) -> Real:
    """Return S/σo at which a cracked bar of unit radius is fully plastic.

    The crack front is taken as straight, which errs on the safe side.
    """

    def above(y: Real) -> tuple[Real, Real]:
        """Return the area of the circle above y, and its first moment."""
        half_chord = np.maximum(1 - y**2, 0.0) ** 0.5
        return np.arccos(y) - y * half_chord, 2 / 3 * half_chord**3

    def stresses(neutral: Real, front: Real) -> tuple[Real, Real]:
        (area, moment), (lost_area, lost_moment) = above(neutral), above(front)
        return (2 * area - lost_area) / np.pi - 1, 4 * (2 * moment - lost_moment) / np.pi

    def imbalance(neutral: Real, front: Real) -> Real:
        tension, bending = stresses(neutral, front)
        return share * tension - (1 - share) * bending

    front = 1 - 2 * np.clip(alpha, 1e-12, 1.0)
    return sum(stresses(each_root(imbalance, -1.0, front, front), front))


class Thumbnail(RoundBar):
    def check(self) -> None:
        self.given.require_share("bending")

    @cached_property
    def load(self) -> str:
        return load_of_a_share(self.given)

    @cached_property
    def load_per_stress(self) -> float:
        require_one_load(self.given)
        return super().load_per_stress

    @cached_property
    def factor(self) -> Factor:
        return _thumbnail(self.shares[1])

    @cached_property
    def collapse(self) -> Collapse:
        return from_stress(lambda alpha: _bar_yield(alpha, self.shares[1]), 0.99)


NOTCH = Entry(
    name="notch",
    build=_notched,
    aliases=("notch-crack",),
    summary="Through crack at the root of a notch in a plate's edge; a runs from the root",
    keys={
        "Kt": Key("stress concentration factor, on the gross stress", "number"),
        "depth": Key("depth of the notch"),
        "t": Key("thickness"),
        "radius": Key("radius of a U notch, with width and in place of Kt"),
        "width": FULL_WIDTH,
    },
    equation="F = 1.122·√(1 + (1 − exp(−(Kt² − 1)·α))/α). Kt ≤ 23. The plate has no width, so it "
    "yields at S = σo. With radius and width in place of Kt, F is solved",
    domain=(
        Limit("Kt", lambda at: at.given["Kt"], 1, _SHARPEST, applies=lambda given: "Kt" in given),
        *SOLVED_DOMAIN,
    ),
    stress="given, or P/(width·t)",
    sources=(
        Source(
            Work("Wormsen, Fjeldstad and Härkegård"),
            "the form of the asymptotic solution",
            UNRECORDED,
            "finite elements, for Kt from 2 to 23: −0.3 to +7 %",
        ),
        SOLVER,
    ),
    sketch=Sketch("plate", "notch", "tension"),
    alpha="a/depth",
)

BAR_SURFACE: Entry = Entry(
    name="bar-surface",
    build=Thumbnail,
    aliases=("thumbnail-crack",),
    summary="Thumbnail crack of depth a in a round bar, in tension and bending",
    keys={"d": DIAMETER, "bending": Key("share of S that is bending, default 0", "number")},
    equation="With y = 1 − sin θ and g = (1.84/π)·√(tan θ/θ)/cos θ: F = g·(0.752 + 2.02α + 0.37y³) in "
    "tension, and g·(0.923 + 0.199y⁴) in bending. α ≤ 0.4, or 0.6 in pure bending. The front meets "
    "the surface square; a flatter one has up to 16 % more K. Yield is that of a straight front",
    domain=(relative_size("a/d", high=0.6),),
    sources=(
        Source(
            Work("Forman and Shivakumar"),
            "the surface crack in a solid cylinder",
            UNRECORDED,
            "finite elements: −6 to +4 %",
        ),
    ),
    sketch=Sketch("bar", "half-circle", "both"),
    alpha="a/d",
    stress="4P/(πd²) + 32M/(πd³)",
)

ENTRIES = (NOTCH, BAR_SURFACE)
