"""The equations of cracks in a pipe's wall. x = a/t, and every length is in units of t.

pipes.py names the source of each, and what it was checked against.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..types import Array, Real
from ..working import Term, product
from .collapse import each_root
from .holes import polynomial
from .newman_raju import Plate, Point, surface_crack
from .plates import edge_in_bending, edge_in_tension

# The rotation that an edge crack adds, in tension and in bending, over (x/(1 − x))².
_TURN_IN_TENSION = (0.6275, -1.4879, 2.8833, -3.5312, 2.4276, -0.7137)
_TURN_IN_BENDING = (0.6238, -2.0461, 4.2534, -5.6089, 4.0841, -1.2435)
DEEPEST_LONG = 0.85  # past which W is the small difference of two large fits


class Wall(NamedTuple):
    """The stresses in the wall for unit S, and how the rest of the pipe holds the cracked part."""

    membrane: float
    bending: float  # at the cracked face
    spring: float  # k, against the rotation of a long crack
    long_stresses: tuple[float, float]  # the membrane and bending stress of a long crack
    bulge: float = 0.0  # √(5t/Ri) for an axial crack on the outside

    def bent(self, ratio: float) -> "Wall":
        """Return the wall with a further bending stress of so many times its membrane stress."""
        membrane, bending = self.long_stresses
        return self._replace(
            bending=self.bending + ratio * self.membrane,
            long_stresses=(membrane, bending + ratio * membrane),
        )

    def long(self, x: Real) -> Real:
        """Return F of a long crack, as an edge crack whose rotation the rest of the pipe resists."""
        (membrane, bending), scale = self.long_stresses, (x / (1 - x)) ** 2
        in_tension, in_bending = (
            scale * polynomial(x, c) for c in (_TURN_IN_TENSION, _TURN_IN_BENDING)
        )
        moment = (bending * self.spring - membrane * in_tension) / (self.spring + in_bending)
        return membrane * edge_in_tension(x) + moment * edge_in_bending(x)

    def __call__(self, x: Real, aspect: Real, point: Point, plate: Plate) -> list[Term]:
        """Return the terms of F for a half ellipse. A long crack's F caps it at the deepest point."""
        total = self.membrane + self.bending
        terms = [
            Term("S_wall/S", total, "stress at the cracked face", "with any pressure in the crack"),
            *surface_crack(x, aspect, point, Plate(0.0, self.bending / total)),
        ]
        if self.bulge:
            u = np.minimum(np.maximum(np.log2(1 / aspect) / 4, 0.0), 1.0)
            exponent = (
                point.sin * x * u**2 * self.bulge * (1.41 - u**2 * (0.55 + 0.79 * self.bulge))
            )
            formula = "exp(α·sin φ·u²·w·(1.41 − u²(0.55 + 0.79w))), with u = log2(c/a)/4 in 0 to 1, and w = √(5t/Ri)"
            terms.append(Term("M_b", np.exp(exponent), "bulging", formula))
        if isinstance(point.sin, float) and point.sin <= 0.5:
            return terms
        f = product(terms)
        if not np.count_nonzero((f > np.interp(x, *_under_the_cap(self))) & (point.sin > 0.5)):
            return terms
        # Past its own range the cap keeps rising, as an edge crack's F does, so that it cannot bind.
        held = np.minimum(x, DEEPEST_LONG)
        cap = self.long(held) * np.exp(20 * (x - held))
        if np.count_nonzero(binds := (cap < f) & (point.sin > 0.5)):
            lowered = np.where(binds, cap / f, 1.0)[()]
            terms.append(Term("F_cap", lowered, "cap", "lowers F to that of a long crack"))
        return terms


@lru_cache(maxsize=256)
def _under_the_cap(wall: Wall) -> tuple[Array, Array]:
    """Return a table of F that is safely under a long crack's. Most cracks are under it too, and need no cap."""
    x = np.linspace(0, DEEPEST_LONG, 200)
    long = wall.long(x)
    return x, long - 0.01 * (abs(long) + abs(long[0]))


def axial_wall(radius: float, is_inside: bool, by_pressure: bool = True) -> Wall:
    """Return the wall of that mean radius. Pressure also acts on the faces of an inside crack."""
    inner, bulge = radius - 0.5, 0.0 if is_inside else (5 / (radius - 0.5)) ** 0.5
    stresses = (inner + 1, 0.5) if is_inside else (inner, -0.5)
    stresses = stresses if by_pressure else (1.0, 0.0)
    return Wall(*stresses, radius / 9, stresses, bulge)


def girth_wall(radius: float, is_inside: bool, share: float) -> Wall:
    """Return the stress in the wall at a girth crack.

    S is the stress at the outer fibre, and `share` of it comes from a bending moment on the pipe.
    """
    outer = radius + 0.5
    across = share / 2 / outer * (-1 if is_inside else 1)
    return Wall(1 - share + share * radius / outer, across, 0.0826 * radius**0.5, (1.0, 0.0))


def anderson(x: Real, aspect: float, radius: float) -> Real:
    """Return Anderson's F at the deepest point of an inside axial crack, under unit pressure."""
    xi = 2 * x / aspect
    curvature = (1 + 0.02 * xi + 0.0191 * xi**2) * (20 - radius) ** 2 / 1400
    shape = 1 + 1.464 * min(aspect, 1 / aspect) ** 1.65
    return radius * (1.12 + 0.053 * xi + 0.0055 * xi**2 + curvature) / shape**0.5


def folias(lam: Real) -> Real:
    """Return Folias's bulging factor of an axial through crack, where λ = c/√(Rt)."""
    short = np.minimum(lam, 5.0) ** 2
    return np.where(lam <= 5, (1 + 1.255 * short - 0.0135 * short**2) ** 0.5, 3.3 + 0.064 * lam**2)[
        ()
    ]


def zahoor(s: Real, radius: float, share: float) -> Real:
    """Return Zahoor's F of a girth crack through the wall, where s = a/(πR)."""
    thinness = (0.125 * radius - 0.25 if radius <= 10 else 0.4 * radius - 3) ** 0.25
    tension = 1 + thinness * (5.3303 * s**1.5 + 18.773 * s**4.24)
    bending = 1 + thinness * (4.5967 * s**1.5 + 2.6422 * s**4.24)
    return (1 - share) * tension + share * radius / (radius + 0.5) * bending


def axial_yield(x: Real, c: Real, radius: float) -> Real:
    """Return the pressure, over σo, at which the ligament under an axial crack fails by Kiefner's equation."""
    return np.maximum(1 - x, 0.0) / np.maximum(1 - x / folias(c / radius**0.5), 1e-12) / radius


def girth_yield(x: Real, theta: Real, radius: float, share: float) -> Real:
    """Return S/σo at which the net section is fully plastic, for a girth crack of half angle θ."""

    if share == 0:  # then the root has a closed form
        neutral = np.arcsin(np.minimum(x * np.sin(theta) / 2, 1.0))
        within = 1 - x * theta / np.pi - 2 * neutral / np.pi
        return np.maximum(np.where(theta + neutral <= np.pi, within, 1 - x), 0.0)[()]

    def spare(s: Real, x: Real, theta: Real) -> Real:
        tension = (1 - share) * s
        neutral = (np.pi - x * theta - np.pi * tension) / 2
        moment = 2 * np.sin(neutral) - x * np.sin(theta)
        # Where the crack reaches into the part that is in compression.
        beyond = (2 - x) * np.sin(np.pi * (1 - x - tension) / (2 - x))
        capacity = 2 / np.pi * np.where(theta + neutral <= np.pi, moment, beyond)
        return capacity - share * s * radius / (radius + 0.5)

    most = np.minimum(2.0, (1 - x * theta / np.pi) / max(1 - share, 1e-9))
    return each_root(spare, 0.0, most, x, theta)


def girth_ligament(x: Real, theta: Real) -> Real:
    """Return the membrane stress, over σo, at which the ligament under a girth flaw of half angle θ collapses."""
    left = np.maximum(1 - x, 0.0)
    return left * (np.pi - theta * x) / np.maximum(np.pi * left + 2 * x * np.sin(theta), 1e-300)
