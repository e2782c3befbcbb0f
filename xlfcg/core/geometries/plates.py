"""Through cracks in plates and test specimens. α = a/b, β = 1 − α and θ = πα/2."""

from collections.abc import Callable

import numpy as np

from ..types import Real
from . import collapse
from .factor import Factor
from .solution import HALF_WIDTH, THICKNESS, WIDTH, Dimensions, Geometry, Key, Sketch, Solution

DOWLING = "Dowling, Mechanical Behavior of Materials"
TADA = "Tada, Paris and Irwin, as tabulated in Anderson, Fracture Mechanics"


def _by_form(**forms: Factor) -> Callable[[Dimensions], Factor]:
    return lambda given: forms[given.get("form", "default")]


def _center(alpha: Real) -> Real:
    return (1 + alpha * (0.326 * alpha - 0.5)) / (1 - alpha) ** 0.5


def _center_secant(alpha: Real) -> Real:
    return np.cos(np.pi / 2 * alpha) ** -0.5


def _center_tada(alpha: Real) -> Real:
    return _center_secant(alpha) * (1 - 0.025 * alpha**2 + 0.06 * alpha**4)


CENTER_CRACK = Solution(
    name="center-crack",
    aliases=("centre-crack", "center", "centre", "CCT", "M(T)", "middle-tension"),
    summary="Centre crack of length 2a in a plate in tension",
    keys={
        "b": HALF_WIDTH,
        "t": THICKNESS,
        "form": Key("another published F", "word", ("default", "tada", "secant")),
    },
    equation="F = (1 − 0.5α + 0.326α²)/√β. form=secant: √(sec θ). "
    "form=tada: √(sec θ)·(1 − 0.025α² + 0.06α⁴). α < 1",
    source=f"{DOWLING}; ASTM E647 (secant); {TADA}",
    sketch=Sketch("plate", "center", "tension"),
    factor=_by_form(
        default=Factor(_center), tada=Factor(_center_tada), secant=Factor(_center_secant)
    ),
    stress="P/(2bt)",
    force_ratio=lambda given: 0.5,
    collapse=lambda given: collapse.NET_SECTION,
)


def _double_edge(alpha: Real) -> Real:
    polynomial = 1.122 - 0.561 * alpha - 0.205 * alpha**2 + 0.471 * alpha**3 - 0.190 * alpha**4
    return polynomial / (1 - alpha) ** 0.5


DOUBLE_EDGE = Solution(
    name="double-edge",
    aliases=("DENT", "DE(T)", "double-edge-crack"),
    summary="A crack of depth a in each edge of a plate in tension",
    keys={"b": HALF_WIDTH, "t": THICKNESS},
    equation="F = (1.122 − 0.561α − 0.205α² + 0.471α³ − 0.190α⁴)/√β. α < 1",
    source=TADA,
    sketch=Sketch("plate", "both-edges", "tension"),
    factor=_by_form(default=Factor(_double_edge)),
    stress="P/(2bt)",
    force_ratio=lambda given: 0.5,
    collapse=lambda given: collapse.NET_SECTION,
)


def edge_in_tension(alpha: Real) -> Real:
    return 0.265 * (1 - alpha) ** 4 + (0.857 + 0.265 * alpha) / (1 - alpha) ** 1.5


def tangent_term(alpha: Real) -> Real:
    """√(tan θ/θ)/cos θ, written with sinc so that it holds at α = 0."""
    return np.sinc(alpha / 2) ** 0.5 / np.cos(np.pi / 2 * alpha) ** 1.5


def _edge_tada(alpha: Real) -> Real:
    return tangent_term(alpha) * (
        0.752 + 2.02 * alpha + 0.37 * (1 - np.sin(np.pi / 2 * alpha)) ** 3
    )


EDGE_CRACK = Solution(
    name="edge-crack",
    aliases=("SENT", "SE(T)", "edge", "single-edge"),
    summary="Edge crack of depth a in a plate in tension",
    keys={
        "b": WIDTH,
        "t": THICKNESS,
        "form": Key("another published F", "word", ("default", "tada")),
    },
    equation="F = 0.265β⁴ + (0.857 + 0.265α)/β^1.5. "
    "form=tada: √(tan θ/θ)·(0.752 + 2.02α + 0.37(1 − sin θ)³)/cos θ. α < 1",
    source=f"{DOWLING}; {TADA}",
    sketch=Sketch("plate", "edge", "tension"),
    factor=_by_form(default=Factor(edge_in_tension), tada=Factor(_edge_tada)),
    stress="P/(bt)",
    force_ratio=lambda given: 1.0,
    collapse=lambda given: collapse.EDGE_TENSION,
)


def _as_strip(given: Dimensions) -> Geometry:
    return Geometry(EDGE_CRACK, {"b": given["b"]})


def edge_in_bending(alpha: Real) -> Real:
    return tangent_term(alpha) * (0.923 + 0.199 * (1 - np.sin(np.pi / 2 * alpha)) ** 4)


EDGE_BENDING = Solution(
    name="edge-bending",
    summary="Edge crack of depth a in a beam in pure bending",
    keys={"b": WIDTH, "t": THICKNESS},
    equation="F = √(tan θ/θ)·(0.923 + 0.199(1 − sin θ)⁴)/cos θ. α < 1",
    source=DOWLING,
    sketch=Sketch("plate", "edge", "bending"),
    factor=_by_form(default=Factor(edge_in_bending)),
    load="moment",
    stress="6M/(b²t)",
    section=lambda given: given["b"] ** 2 * given["t"] / 6,
    collapse=lambda given: collapse.BENDING,
    in_tension=_as_strip,
)


def _three_point(alpha: Real) -> Real:
    numerator = 1.99 - alpha * (1 - alpha) * (2.15 - 3.93 * alpha + 2.7 * alpha**2)
    return numerator / (np.pi**0.5 * (1 + 2 * alpha) * (1 - alpha) ** 1.5)


def _span_ratio(given: Dimensions) -> float:
    return given["span"] / given["b"] if "span" in given else 4.0


def _span_notes(given: Dimensions, alpha: float) -> list[str]:
    ratio = _span_ratio(given)
    return [f"F is fitted for a span of 4b, not {ratio:.3g}b."] if abs(ratio - 4) > 0.02 else []


THREE_POINT_BEND = Solution(
    name="three-point-bend",
    aliases=("SE(B)", "SENB", "3-point-bend", "3PB"),
    summary="Edge crack of depth a in a beam under a central force",
    keys={"b": WIDTH, "t": THICKNESS, "span": Key("between the supports, default 4b")},
    equation="F = (1.99 − αβ(2.15 − 3.93α + 2.7α²))/(√π(1 + 2α)β^1.5), for span = 4b. α < 1",
    source="ASTM E399",
    sketch=Sketch("plate", "edge", "three-point"),
    factor=_by_form(default=Factor(_three_point)),
    stress="3P·span/(2b²t)",
    force_ratio=lambda given: 1.5 * _span_ratio(given),
    collapse=lambda given: collapse.BENDING,
    in_tension=_as_strip,
    notes=_span_notes,
)


def _compact(alpha: Real) -> Real:
    polynomial = 0.886 + 4.64 * alpha - 13.32 * alpha**2 + 14.72 * alpha**3 - 5.6 * alpha**4
    return (2 + alpha) * polynomial / (1 - alpha) ** 1.5 / (np.pi * alpha) ** 0.5


COMPACT = Solution(
    name="compact",
    aliases=("C(T)", "compact-tension"),
    summary="Compact specimen; a and b run from the load line",
    keys={"b": WIDTH, "t": THICKNESS},
    equation="F_P = (2 + α)(0.886 + 4.64α − 13.32α² + 14.72α³ − 5.6α⁴)/β^1.5. 0.2 ≤ α < 1",
    source=DOWLING,
    sketch=Sketch("plate", "compact", "pins"),
    factor=_by_form(default=Factor(_compact, low=0.2)),
    stress="P/(bt)",
    force_ratio=lambda given: 1.0,
    written_as_fp=True,
    collapse=lambda given: collapse.COMPACT,
    in_tension=_as_strip,
)

SOLUTIONS = (CENTER_CRACK, DOUBLE_EDGE, EDGE_CRACK, EDGE_BENDING, THREE_POINT_BEND, COMPACT)
