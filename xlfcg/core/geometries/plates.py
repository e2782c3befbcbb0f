"""Through cracks in plates and test specimens. α = a/b, β = 1 − α and θ = πα/2."""

from functools import cached_property, lru_cache

import numpy as np

from ..domain import Limit, relative_size
from ..errors import InputError, RangeError
from ..solver.shapes import Shape
from ..sources import ANDERSON, E399, E647, TADA, UNRECORDED, Source, from_dowling
from ..types import Real
from ..units import shown
from . import collapse
from .body import Body
from .collapse import Collapse
from .entry import HALF_WIDTH, NET_THICKNESS, THICKNESS, WIDTH, Entry, Key, Sketch
from .factor import Factor
from .parts import Part
from .solved import SolvedCrack
from .through_cracks import ThroughCrack, require_net_thickness

ANY_CRACK = (relative_size("a/b"),)
_EXAMPLES = f"worked examples that follow {ANDERSON}"
_PRINTED = "their printed figures, to 0.05 %"


def _from_tada(part: str) -> Source:
    return Source(TADA, part, _EXAMPLES, _PRINTED)


class PlateUnderAForce(ThroughCrack):
    """A through crack in a plate or specimen whose S is in proportion to P/(bt)."""

    fp_per_k: float
    plain_collapse: Collapse  # with no side grooves

    def check(self) -> None:
        require_net_thickness(self.given)

    @cached_property
    def _effective_share(self) -> float:
        """The effective thickness of a specimen with side grooves, over its whole thickness."""
        return (self.given["B_N"] / self.given["t"]) ** 0.5 if "B_N" in self.given else 1.0

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["b"] * self.given["t"] * self._effective_share / self.fp_per_k

    @cached_property
    def collapse(self) -> Collapse:
        whole = self.plain_collapse
        return whole.scaled(1 / self._effective_share) if "B_N" in self.given else whole


class BentStrip(PlateUnderAForce):
    """An edge crack whose load also bends the strip, as a residual stress does not."""

    @cached_property
    def under_uniform_stress(self) -> Body:
        return EDGE_CRACK.body({"b": self.given["b"]})


def _center(alpha: Real) -> Real:
    return (1 + alpha * (0.326 * alpha - 0.5)) / (1 - alpha) ** 0.5


def _center_secant(alpha: Real) -> Real:
    return 1 / np.cos(np.pi / 2 * alpha) ** 0.5


def _center_tada(alpha: Real) -> Real:
    return _center_secant(alpha) * (1 - 0.025 * alpha**2 + 0.06 * alpha**4)


_CENTER_FORMS = {
    "default": Factor(_center, equation="F = (1 − 0.5α + 0.326α²)/√(1 − α)"),
    "tada": Factor(_center_tada, equation="F = √(sec(πα/2))·(1 − 0.025α² + 0.06α⁴)"),
    "secant": Factor(_center_secant, equation="F = √(sec(πα/2))"),
}


class CenterCrack(PlateUnderAForce):
    fp_per_k = 0.5
    plain_collapse = collapse.NET_SECTION

    @cached_property
    def factor(self) -> Factor:
        return _CENTER_FORMS[self.given.get("form", "default")]


class OffCentreCrack(SolvedCrack):
    """A crack that is nearer to one edge. Its K is that of the nearer tip."""

    fp_per_k = 0.5

    def check(self) -> None:
        if "form" in self.given:
            raise InputError("geometry: with e the solver finds F. Remove form.")

    def unchecked_part(self) -> Part:
        b, e = self.given["b"], self.given["e"]
        if not b / 100 <= e <= b * (1 + 1e-12):
            raise RangeError(
                f"geometry: e is {shown(e, 'length')}, but must be from a hundredth of the half width to "
                f"all of it, {shown(b, 'length')}. It runs to the nearer edge."
            )
        return Part(Shape(2 * b, (), e, is_split=True), (1.0, 0.0), is_twin=True)

    @cached_property
    def flaws(self) -> Part | None:
        return None if self.given.get("shape") == "fixed" else self.part

    @cached_property
    def load_per_stress(self) -> float:
        return 2 * self.given["b"] * self.given["t"]


CENTER_CRACK = Entry(
    name="center-crack",
    build=lambda given: (OffCentreCrack if "e" in given else CenterCrack)(given),
    aliases=("centre-crack", "center", "centre", "CCT", "M(T)", "middle-tension"),
    summary="Centre crack of length 2a in a plate in tension",
    keys={
        "b": HALF_WIDTH,
        "t": THICKNESS,
        "form": Key("another published F", "word", ("default", "tada", "secant")),
        "e": Key("from the crack's middle to the nearer edge, if it is off the centre"),
        "shape": Key(
            "with e, fixed keeps the crack's middle; else each tip grows by its own K",
            "word",
            ("free", "fixed"),
        ),
    },
    equation="F = (1 − 0.5α + 0.326α²)/√β. form=secant: √(sec θ). "
    "form=tada: √(sec θ)·(1 − 0.025α² + 0.06α⁴). α < 1. With e, F is solved",
    domain=ANY_CRACK,
    sources=(
        from_dowling("the centre crack", "our weight function, to 0.5 %"),
        Source(E647, "form=secant", _EXAMPLES, _PRINTED),
        _from_tada("form=tada"),
    ),
    sketch=Sketch("plate", "center", "tension"),
    stress="P/(2bt)",
)


def _double_edge(alpha: Real) -> Real:
    polynomial = 1.122 - 0.561 * alpha - 0.205 * alpha**2 + 0.471 * alpha**3 - 0.190 * alpha**4
    return polynomial / (1 - alpha) ** 0.5


class DoubleEdge(PlateUnderAForce):
    fp_per_k = 0.5
    plain_collapse = collapse.NET_SECTION
    factor = Factor(
        _double_edge, equation="F = (1.122 − 0.561α − 0.205α² + 0.471α³ − 0.190α⁴)/√(1 − α)"
    )


DOUBLE_EDGE = Entry(
    name="double-edge",
    build=DoubleEdge,
    aliases=("DENT", "DE(T)", "double-edge-crack"),
    summary="A crack of depth a in each edge of a plate in tension",
    keys={"b": HALF_WIDTH, "t": THICKNESS},
    equation="F = (1.122 − 0.561α − 0.205α² + 0.471α³ − 0.190α⁴)/√β. α < 1",
    domain=ANY_CRACK,
    sources=(_from_tada("the double edge crack"),),
    sketch=Sketch("plate", "both-edges", "tension"),
    stress="P/(2bt)",
)


def edge_in_tension(alpha: Real) -> Real:
    return 0.265 * (1 - alpha) ** 4 + (0.857 + 0.265 * alpha) / (1 - alpha) ** 1.5


def tangent_term(alpha: Real) -> Real:
    """Return √(tan θ/θ)/cos θ. The tiny term makes it hold at α = 0."""
    theta = np.pi / 2 * alpha + 1e-300
    return (np.sin(theta) / theta) ** 0.5 / np.cos(theta) ** 1.5


def _edge_tada(alpha: Real) -> Real:
    return tangent_term(alpha) * (
        0.752 + 2.02 * alpha + 0.37 * (1 - np.sin(np.pi / 2 * alpha)) ** 3
    )


_EDGE_FORMS = {
    "default": Factor(edge_in_tension, equation="F = 0.265(1 − α)⁴ + (0.857 + 0.265α)/(1 − α)^1.5"),
    "tada": Factor(
        _edge_tada,
        equation="F = √(tan θ/θ)·(0.752 + 2.02α + 0.37(1 − sin θ)³)/cos θ, with θ = πα/2",
    ),
}


class EdgeCrack(PlateUnderAForce):
    fp_per_k = 1.0
    plain_collapse = collapse.EDGE_TENSION

    @cached_property
    def factor(self) -> Factor:
        return _EDGE_FORMS[self.given.get("form", "default")]


EDGE_CRACK = Entry(
    name="edge-crack",
    build=EdgeCrack,
    aliases=("SENT", "SE(T)", "edge", "single-edge"),
    summary="Edge crack of depth a in a plate in tension",
    keys={
        "b": WIDTH,
        "t": THICKNESS,
        "form": Key("another published F", "word", ("default", "tada")),
    },
    equation="F = 0.265β⁴ + (0.857 + 0.265α)/β^1.5. "
    "form=tada: √(tan θ/θ)·(0.752 + 2.02α + 0.37(1 − sin θ)³)/cos θ. α < 1",
    domain=ANY_CRACK,
    sources=(
        from_dowling("the edge crack", "our weight function, to 1.2 %"),
        _from_tada("form=tada"),
    ),
    sketch=Sketch("plate", "edge", "tension"),
    stress="P/(bt)",
)


def edge_in_bending(alpha: Real) -> Real:
    return tangent_term(alpha) * (0.923 + 0.199 * (1 - np.sin(np.pi / 2 * alpha)) ** 4)


class EdgeBending(ThroughCrack):
    collapse = collapse.BENDING
    factor = Factor(
        edge_in_bending, equation="F = √(tan θ/θ)·(0.923 + 0.199(1 − sin θ)⁴)/cos θ, with θ = πα/2"
    )

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["b"] ** 2 * self.given["t"] / 6

    @cached_property
    def under_uniform_stress(self) -> Body:
        return EDGE_CRACK.body({"b": self.given["b"]})


EDGE_BENDING = Entry(
    name="edge-bending",
    build=EdgeBending,
    summary="Edge crack of depth a in a beam in pure bending",
    keys={"b": WIDTH, "t": THICKNESS},
    equation="F = √(tan θ/θ)·(0.923 + 0.199(1 − sin θ)⁴)/cos θ. α < 1",
    domain=ANY_CRACK,
    sources=(from_dowling("the edge crack in bending", "our weight function, to 2.5 %"),),
    sketch=Sketch("plate", "edge", "bending"),
    load="moment",
    stress="6M/(b²t)",
)


def _three_point(alpha: Real) -> Real:
    numerator = 1.99 - alpha * (1 - alpha) * (2.15 - 3.93 * alpha + 2.7 * alpha**2)
    return numerator / (np.pi**0.5 * (1 + 2 * alpha) * (1 - alpha) ** 1.5)


@lru_cache(maxsize=256)
def _of_a_span(ratio: float) -> Factor:
    """Return F for that span over b. The effect of the shear force falls as the span grows."""
    standard = "(1.99 − α(1 − α)(2.15 − 3.93α + 2.7α²))/(√π(1 + 2α)(1 − α)^1.5)"
    if abs(ratio - 4) < 1e-9:
        return Factor(_three_point, equation=f"F = {standard}")
    weight = 4 / ratio
    return Factor(
        lambda alpha: weight * _three_point(alpha) + (1 - weight) * edge_in_bending(alpha),
        equation=f"F = w·{standard} + (1 − w)·(F of edge-bending), with w = 4b/span",
    )


class ThreePointBend(BentStrip):
    plain_collapse = collapse.BENDING

    def check(self) -> None:
        super().check()
        if {"span", "b"} <= self.given.keys() and self._span_ratio < 1:
            raise RangeError("geometry: span must be at least the beam's width b. Check both.")

    @cached_property
    def _span_ratio(self) -> float:
        return self.given["span"] / self.given["b"] if "span" in self.given else 4.0

    @cached_property
    def fp_per_k(self) -> float:
        return 1.5 * self._span_ratio

    @cached_property
    def factor(self) -> Factor:
        return _of_a_span(self._span_ratio)


THREE_POINT_BEND = Entry(
    name="three-point-bend",
    build=ThreePointBend,
    aliases=("SE(B)", "SENB", "3-point-bend", "3PB"),
    summary="Edge crack of depth a in a beam under a central force",
    keys={
        "b": WIDTH,
        "t": THICKNESS,
        "span": Key("between the supports, default 4b"),
        "B_N": NET_THICKNESS,
    },
    equation="F = (1.99 − αβ(2.15 − 3.93α + 2.7α²))/(√π(1 + 2α)β^1.5), for span = 4b. With another "
    "span, that F has the weight 4b/span, and the F of edge-bending has the rest. α < 1",
    domain=(
        *ANY_CRACK,
        Limit(
            "span/b",
            lambda at: at.given["span"] / at.given["b"],
            low=2.5,
            says="The beam is too short for the blend of F",
            cure="Give F as a table, from finite elements.",
            applies=lambda given: "span" in given,
        ),
    ),
    sources=(Source(E399, "the bend specimen", _EXAMPLES, _PRINTED),),
    sketch=Sketch("plate", "edge", "three-point"),
    stress="3P·span/(2b²t)",
)


def _compact(alpha: Real) -> Real:
    polynomial = 0.886 + 4.64 * alpha - 13.32 * alpha**2 + 14.72 * alpha**3 - 5.6 * alpha**4
    return (2 + alpha) * polynomial / (1 - alpha) ** 1.5 / (np.pi * alpha) ** 0.5


class Compact(BentStrip):
    fp_per_k = 1.0
    published_factor = "F_P"
    plain_collapse = collapse.COMPACT
    factor = Factor(
        _compact,
        low=0.2,
        equation="F_P = (2 + α)(0.886 + 4.64α − 13.32α² + 14.72α³ − 5.6α⁴)/(1 − α)^1.5",
    )


COMPACT = Entry(
    name="compact",
    build=Compact,
    aliases=("C(T)", "compact-tension"),
    summary="Compact specimen; a and b run from the load line",
    keys={"b": WIDTH, "t": THICKNESS, "B_N": NET_THICKNESS},
    equation="F_P = (2 + α)(0.886 + 4.64α − 13.32α² + 14.72α³ − 5.6α⁴)/β^1.5. 0.2 ≤ α < 1",
    domain=(relative_size("a/b", low=0.2),),
    sources=(from_dowling("the compact specimen"),),
    sketch=Sketch("plate", "compact", "pins"),
    stress="P/(bt)",
)


def _eccentric(alpha: Real) -> Real:
    polynomial = np.polyval((-9.27, 30.15, -38.9, 26.25, -10.88, 3.97), alpha)
    return (1.4 + alpha) * polynomial / (1 - alpha) ** 1.5 / np.pi**0.5


def _eccentric_yield(alpha: Real) -> Real:
    """Return S/σo at yield of a ligament that carries the force, and its moment from pins at 0.2b."""
    return ((0.6 + alpha) ** 2 + (1 - alpha) ** 2) ** 0.5 - (0.6 + alpha)


_ECCENTRIC = "F_P = √(α)(1.4 + α)(3.97 − 10.88α + 26.25α² − 38.9α³ + 30.15α⁴ − 9.27α⁵)/(1 − α)^1.5"


class EccentricEdge(BentStrip):
    fp_per_k = 1.0
    published_factor = "F_P"
    plain_collapse = collapse.from_stress(_eccentric_yield, 1.0)
    factor = Factor(_eccentric, equation=_ECCENTRIC)


ECCENTRIC_EDGE = Entry(
    name="eccentric-edge",
    build=EccentricEdge,
    aliases=("ESE(T)",),
    summary="Eccentrically loaded edge-crack specimen; a and b run from the cracked edge",
    keys={"b": WIDTH, "t": THICKNESS, "B_N": NET_THICKNESS},
    equation=f"{_ECCENTRIC}. α < 1",
    domain=ANY_CRACK,
    sources=(Source(E647, "the ESE(T) specimen", UNRECORDED, "finite elements, to 0.5 %"),),
    sketch=Sketch("plate", "edge", "pins"),
    stress="P/(bt)",
)

ENTRIES = (CENTER_CRACK, DOUBLE_EDGE, EDGE_CRACK, EDGE_BENDING, THREE_POINT_BEND, COMPACT)
