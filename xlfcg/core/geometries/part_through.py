"""Cracks that do not go through the plate: the surface crack and the corner crack."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ..errors import InputError, RangeError
from ..types import Real
from . import collapse, newman_raju
from .collapse import Collapse
from .factor import Factor
from .plates import DOWLING
from .solution import HALF_WIDTH, THICKNESS, WIDTH, Dimensions, Front, Key, Sketch, Solution

Equation = Callable[[Real, float, Real, float, float], Real]

LARGEST_ASPECT = 2.0
_WIDEST = 0.5  # c/b
_DEEPEST, _FACE = math.pi / 2, 0.0


@lru_cache(maxsize=256)
def _factor(
    equation: Equation, aspect: float, t_over_b: float, bending: float, angles: tuple[float, ...]
) -> Factor:
    """The largest F among the points at `angles`."""

    def f(alpha: Real) -> Real:
        width = alpha * t_over_b / aspect
        values = [equation(alpha, aspect, width, phi, bending) for phi in angles]
        return values[0] if len(values) == 1 else np.maximum(*values)

    if t_over_b / aspect < _WIDEST:
        return Factor(f, high_included=True)
    return Factor(f, high=_WIDEST * aspect / t_over_b)


def _t_over_b(given: Dimensions) -> float:
    return given["t"] / given["b"] if "b" in given else 0.0


def _area_lost(given: Dimensions, aspect: float) -> float:
    """The share of the section that the crack takes at α = 1."""
    return math.pi / 4 * _t_over_b(given) / aspect


def _collapse(given: Dimensions) -> Collapse:
    if "b" not in given:
        return collapse.WIDE_BODY
    lost = _area_lost(given, given["aspect"])
    return Collapse(
        lambda alpha: 1 - lost * alpha**2,
        lambda ratio: np.sign(1 - ratio) * (abs(1 - ratio) / lost) ** 0.5,
    )


def _check_growth(given: Dimensions) -> None:
    if given.get("phi", 90) != 90:
        raise InputError(
            f"geometry: phi={given['phi']:g} picks a point for K, but the depth grows by K at "
            "the deepest point. Remove phi; with shape=free, the length grows by its own K."
        )


def _notes(given: Dimensions, alpha: float) -> list[str]:
    notes = []
    if alpha > 0.8 + 1e-9:
        notes.append(f"F is fitted to a/t ≤ 0.8, and the crack reaches {alpha:.2f}.")
    if given["aspect"] < 0.2:
        notes.append("F is fitted to a/c ≥ 0.2.")
    if given.get("bending") and given.get("shape") != "free":
        notes.append("In bending a crack flattens: try shape=free.")
    return notes


def _elliptical(
    name: str, summary: str, equation: Equation, b: Key, last_angle: float, crack: str
) -> Solution:
    def check(given: Dimensions) -> None:
        for key, low, high, cure in (
            ("aspect", 1e-3, LARGEST_ASPECT, "It is a/c: the depth over the length c on the face"),
            ("bending", 0, 1, "It is the share of S that is bending, not a stress"),
            ("phi", 0, last_angle, "It is in degrees, with 90 at the deepest point"),
        ):
            if key in given and not low <= given[key] <= high:
                raise RangeError(
                    f"geometry: {key} is {given[key]:g}, but must be from {low:g} to {high:g}. "
                    f"{cure}."
                )

    def factor(given: Dimensions, *angles: float) -> Factor:
        return _factor(equation, given["aspect"], _t_over_b(given), given.get("bending", 0), angles)

    def front(given: Dimensions) -> Front:
        if given.get("shape") != "free":
            return Front(given["aspect"])
        t_over_b, bending = _t_over_b(given), given.get("bending", 0)

        def ends(alpha: float, aspect: float) -> tuple[float, float]:
            width = alpha * t_over_b / aspect
            return (
                equation(alpha, aspect, width, _DEEPEST, bending),
                equation(alpha, aspect, width, _FACE, bending),
            )

        return Front(
            given["aspect"],
            ends,
            longest=_WIDEST / t_over_b if t_over_b else np.inf,
            section=lambda alpha, aspect: 1 - _area_lost(given, aspect) * alpha**2,
        )

    def section(given: Dimensions) -> float:
        if given.get("bending"):
            raise InputError(
                f"geometry: a force does not set the stress of a {name} with bending. "
                'Give the stress at the cracked face, such as "150 MPa".'
            )
        return (2 if b is HALF_WIDTH else 1) * given["b"] * given["t"]

    return Solution(
        name=name,
        aliases=(name.removesuffix("-crack"),),
        summary=summary,
        keys={
            "t": THICKNESS,
            "aspect": Key("a/c, up to 2", "number"),
            "b": b,
            "bending": Key("share of S that is bending, default 0", "number"),
            "phi": Key("angle on the front, default 90, the deepest point", "angle"),
            "shape": Key("free lets a and c each grow by their own K", "word", ("fixed", "free")),
        },
        equation="Newman and Raju's equations, to the wall and c/b < 0.5; fitted to α ≤ 0.8. "
        "With no b the plate is wide. Yield is that of the net section",
        source="Newman and Raju, NASA TM-85793",
        sketch=Sketch("section", crack, "tension"),
        factor=lambda given: factor(given, math.radians(given.get("phi", 90))),
        peak_factor=lambda given: factor(given, _DEEPEST, _FACE),
        alpha="a/t",
        length=lambda given: given["t"],
        stress="given, or P over the whole section",
        section=section,
        collapse=_collapse,
        front=front,
        has_wall=True,
        check=check,
        check_growth=_check_growth,
        notes=_notes,
    )


@lru_cache(maxsize=256)
def _quarter_circle(high: float) -> Factor:
    return Factor(lambda alpha: 0.722 + 0 * alpha, high=high, high_included=True)


SOLUTIONS = (
    Solution(
        name="quarter-circle",
        summary="Small quarter-circular corner crack of radius a in a bar in tension",
        keys={"b": WIDTH, "t": THICKNESS},
        equation="F = 0.722. a/t ≤ 0.35 and a/b ≤ 0.2. Yield is that of edge-crack",
        source=DOWLING,
        sketch=Sketch("section", "quarter-circle", "tension"),
        factor=lambda given: _quarter_circle(
            min(0.2, 0.35 * _t_over_b(given)) if {"b", "t"} <= given.keys() else 0.2
        ),
        range_keys=("t",),
        stress="P/(bt)",
        force_ratio=lambda given: 1.0,
        collapse=lambda given: collapse.EDGE_TENSION,
        front=lambda given: Front(aspect=1.0),
    ),
    _elliptical(
        "surface-crack",
        "Half-elliptical surface crack of depth a and length 2c",
        newman_raju.surface_crack,
        HALF_WIDTH,
        180,
        "half-ellipse",
    ),
    _elliptical(
        "corner-crack",
        "Quarter-elliptical corner crack of depth a and length c",
        newman_raju.corner_crack,
        WIDTH,
        90,
        "quarter-ellipse",
    ),
)
