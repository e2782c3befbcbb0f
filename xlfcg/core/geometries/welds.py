"""Maddox's magnification M_k at a weld toe, for α = a/t and an attachment of length L.

Read in the JCSS Probabilistic Model Code, part 3, fatigue, annex A. It is for a sharp toe at 45°.
"""

from typing import NamedTuple

import numpy as np

from ..errors import InputError, RangeError
from ..sources import JCSS, Source, Work
from ..types import Real
from ..units import shown
from .entry import Dimensions, Key

SURFACE_DEPTH = 0.15e-3  # metres: the depth whose M_k serves at the surface
FORMULA = "Maddox's v·α^w for that L/t, and at least 1"
WELD = Key("at a weld toe: the attachment's length L; a life then needs residual too")
MADDOX = Source(
    Work("Maddox"),
    "M_k at a weld toe",
    JCSS,
    "a second transcription; its branches meet within 2.8 %",
)


MISALIGNMENT = Key(
    "the offset e between equal plates, which adds a bending stress of 3·S·e/t", may_be_zero=True
)


def require_attachment(given: Dimensions) -> None:
    if "weld" in given and given.get("phi", 90) % 90:
        raise RangeError("geometry: at a weld toe, M_k is known for phi=0 and phi=90 alone.")
    if "misalignment" in given and given["misalignment"] >= given["t"]:
        raise RangeError(
            "geometry: misalignment must be under t. It is the offset between the plates."
        )
    if "weld" in given and given["weld"] < 0.1 * given["t"]:
        raise RangeError(
            f"geometry: weld is {shown(given['weld'], 'length')}, but must be a tenth of t or more. "
            "It is the attachment's length from toe to toe, and not a yes or no."
        )


def require_residual_stress(given: Dimensions) -> None:
    """Refuse to take a weld as free of residual stress unless the user says so."""
    if "weld" in given and not {"residual", "K_res"} & given.keys():
        raise InputError(
            'geometry: a weld needs its residual stress. Add "; residual=…": the yield strength as '
            "welded, a fifth of it after heat treatment, or 0 to leave it out."
        )


def toe_of(given: Dimensions) -> tuple[float, float] | None:
    """Return L/t, and α at the depth whose M_k serves at the surface; or None with no weld."""
    return (given["weld"] / given["t"], SURFACE_DEPTH / given["t"]) if "weld" in given else None


class Magnification(NamedTuple):
    """The magnification at a weld toe, M_k = v·α^w, which is never under 1.

    One pair of v and w holds up to the knee, and another past it.
    """

    knee: float
    shallow: float  # v; its w is -0.31
    deep: float
    deep_power: float

    def __call__(self, alpha: Real) -> Real:
        alpha = np.maximum(alpha, 1e-300)
        deep = np.maximum(self.deep * alpha**self.deep_power, 1.0)
        return np.where(alpha <= self.knee, np.maximum(self.shallow * alpha**-0.31, 1.0), deep)[()]

    @property
    def knots(self) -> tuple[float, ...]:
        return self.knee, self.shallow ** (1 / 0.31), self.deep ** (-1 / self.deep_power)


def in_tension(l_over_t: float) -> Magnification:
    if l_over_t > 2:
        return Magnification(0.073, 0.615, 0.83, -0.2)
    return Magnification(0.05 * l_over_t**0.55, 0.51 * l_over_t**0.27, 0.83, -0.15 * l_over_t**0.46)


def in_bending(l_over_t: float) -> Magnification:
    ratio = min(l_over_t, 1.0)
    return Magnification(0.03 * ratio**0.55, 0.45 * ratio**0.21, 0.68, -0.19 * ratio**0.21)
