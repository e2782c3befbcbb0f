"""Cracks opened by forces on or near their faces. K falls as they grow, at first."""

from functools import cached_property

import numpy as np

from ..sources import from_dowling
from ..types import Formula
from . import collapse
from .body import Body
from .entry import HALF_PITCH, HALF_WIDTH, THICKNESS, Dimensions, Entry, Key, Sketch
from .factor import Factor
from .plates import ANY_CRACK, CENTER_CRACK, PlateUnderAForce


class OpenedByForce(PlateUnderAForce):
    fp_per_k = 0.5
    published_factor = "F_P"
    plain_collapse = collapse.NET_SECTION

    def __init__(self, given: Dimensions, factor: Factor) -> None:
        super().__init__(given)
        self.factor = factor

    @cached_property
    def under_uniform_stress(self) -> Body:
        return CENTER_CRACK.body({"b": self.given["b"]})


def _opened_by_force(
    name: str, summary: str, b: Key, equation: str, fp: Formula, sketch: Sketch
) -> Entry:
    """Return the entry for forces on a crack's faces, from F_P in K = F_P·P/(t√b)."""
    factor = Factor(
        lambda alpha: 2 * fp(alpha) / (np.pi * alpha) ** 0.5,
        equation=equation.replace("θ", "(πα/2)"),
    )
    return Entry(
        name=name,
        build=lambda given: OpenedByForce(given, factor),
        summary=summary,
        keys={"b": b, "t": THICKNESS},
        equation=f"{equation}. 0 < α < 1",
        domain=ANY_CRACK,
        sources=(from_dowling("forces on the faces of a crack"),),
        sketch=sketch,
        stress="P/(2bt)",
    )


ENTRIES = (
    _opened_by_force(
        "rivet-row",
        "Cracked holes at pitch 2b, each loaded by P; a includes the hole's radius",
        HALF_PITCH,
        "F_P = (1/√(sin πα) + √(0.5·tan θ))/2",
        lambda alpha: (np.sin(np.pi * alpha) ** -0.5 + (np.tan(np.pi / 2 * alpha) / 2) ** 0.5) / 2,
        Sketch("row", "rivet", "rivet"),
    ),
    _opened_by_force(
        "collinear-forces",
        "Cracks of length 2a at pitch 2b, each opened by P",
        HALF_PITCH,
        "F_P = 1/√(sin πα)",
        lambda alpha: np.sin(np.pi * alpha) ** -0.5,
        Sketch("row", "center", "faces"),
    ),
    _opened_by_force(
        "crack-face-force",
        "One centre crack of length 2a, opened by P",
        HALF_WIDTH,
        "F_P = (1.297 − 0.297 cos θ)/√(sin πα)",
        lambda alpha: (1.297 - 0.297 * np.cos(np.pi / 2 * alpha)) / np.sin(np.pi * alpha) ** 0.5,
        Sketch("plate", "center", "faces"),
    ),
)
