"""Newman and Raju's equations for elliptical cracks in a plate (NASA TM-85793, 1984).

K = (S_tension + H·S_bending)·F·√(πa/Q). Each function returns the whole factor on S·√(πa),
for α = a/t, aspect = a/c ≤ 2, and the parametric angle φ in radians: 0 at the plate's face and
π/2 at the deepest point. The plate's other dimensions are in units of t. Each has a branch for
a ≤ c and one for a > c, and takes floats or arrays.

The surface and corner cracks were read in damocles 0.2.0 and Easigrow (tension) and in bluemira
(tension and bending). The buried ellipse was read in Easigrow, and the crack at a hole in
Nicholas Smith's lectures on damage tolerance.
"""

from collections.abc import Callable
from functools import wraps
from typing import NamedTuple

import numpy as np

from ..types import Real


class Point(NamedTuple):
    """A point on the front, or a column of them."""

    sin: Real
    cos: Real
    phi: Real

    @classmethod
    def at(cls, phi: Real) -> "Point":
        sin, cos = abs(np.sin(phi)), np.cos(phi)
        return cls(sin, cos, phi) if np.ndim(phi) else cls(float(sin), float(cos), phi)


class Plate(NamedTuple):
    t_over_b: float  # 0 where it is wide
    bending: float = 0.0  # the share of S
    radius: float = 0.0  # of a hole, over t
    cracks: int = 1
    bearing: float = 0.0  # a pin's stress over S


Equation = Callable[[Real, Real, Point, Plate], Real]


def _by_branch(branch: Callable[[Real, Real, Point, Plate, bool], Real]) -> Equation:
    @wraps(branch)
    def equation(alpha: Real, aspect: Real, point: Point, plate: Plate) -> Real:
        if not isinstance(aspect, np.ndarray):
            return branch(alpha, aspect, point, plate, aspect <= 1)
        is_long = aspect <= 1
        if is_long.all() or not is_long.any():
            return branch(alpha, aspect, point, plate, bool(is_long.all()))
        long = branch(alpha, np.minimum(aspect, 1), point, plate, True)
        return np.where(is_long, long, branch(alpha, np.maximum(aspect, 1), point, plate, False))

    return equation


@_by_branch
def surface_crack(alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool) -> Real:
    """A half ellipse in the face of a plate of half width b."""
    tension = _half_ellipse(alpha, aspect, point, is_long) * _width(alpha, aspect, plate)
    return tension * _load_mix(alpha, aspect, point, plate.bending, is_long, g22_start=0.55)


@_by_branch
def corner_crack(alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool) -> Real:
    """A quarter ellipse at the corner of a plate of width b."""
    if is_long:
        m1 = 1.08 - 0.03 * aspect
        m2 = -0.44 + 1.06 / (0.3 + aspect)
        m3 = -0.5 + 0.25 * aspect + 14.8 * (1 - aspect) ** 15
        short_axis = alpha
    else:
        m1 = (1.08 - 0.03 / aspect) / aspect**0.5
        m2 = 0.375 / aspect**2
        m3 = -0.25 / aspect**2
        short_axis = alpha / aspect
    g1 = 1 + (0.08 + 0.4 * short_axis**2) * (1 - point.sin) ** 3
    g2 = 1 + (0.08 + 0.15 * short_axis**2) * (1 - point.cos) ** 3
    lam = alpha * plate.t_over_b / aspect * alpha**0.5
    finite_width = 1 + lam * (-0.2 + lam * (9.4 + lam * (-19.4 + 27.1 * lam)))
    tension = _series(alpha, m1, m2, m3) * finite_width * g1 * g2 * _ellipse(aspect, point, is_long)
    return tension * _load_mix(alpha, aspect, point, plate.bending, is_long, g22_start=0.64)


@_by_branch
def embedded_crack(alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool) -> Real:
    """A whole ellipse in the middle of a plate. Here t is half its thickness."""
    m1 = 1.0 if is_long else aspect**-0.5
    m2, m3 = 0.05 / (0.11 + aspect**1.5), 0.29 / (0.23 + aspect**1.5)
    g = 1 - alpha**4 * abs(2.6 - 2 * alpha) ** 0.5 / (1 + 4 * aspect) * abs(point.cos)
    width = _width(alpha, aspect, plate)
    return _series(alpha, m1, m2, m3) * width * g * _ellipse(aspect, point, is_long)


@_by_branch
def hole_corner_crack(alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool) -> Real:
    """A quarter ellipse at each of one or two corners of a central hole; one by Shah's factor."""
    c, r, n = alpha / aspect, plate.radius, plate.cracks
    lam = 1 / (1 + c / r * np.cos(0.85 * point.phi))
    g2 = (1 + lam * (0.358 + lam * (1.425 + lam * (-1.578 + 2.156 * lam)))) / (1 + 0.13 * lam**2)
    g3 = (1 + 0.04 * aspect if is_long else 1.13 - 0.09 / aspect) * (0.85 + 0.15 * alpha**0.25)
    g3 = g3 * (1 + 0.1 * (1 - point.cos) ** 2)
    g4 = 1 - 0.7 * (1 - alpha) * (aspect - 0.2) * (1 - aspect) if is_long else 1.0
    hole, length = r * plate.t_over_b, c * plate.t_over_b
    flaw = (2 * hole + n * length) / (4 * (1 - length) + 2 * n * length) * alpha**0.5
    finite_width = (np.cos(np.pi / 2 * hole) * np.cos(np.pi * flaw)) ** -0.5
    area = alpha * c / r
    single = ((4 / np.pi + area / 2) / (4 / np.pi + area)) ** 0.5 if n == 1 else 1.0
    return _half_ellipse(alpha, aspect, point, is_long) * g2 * g3 * g4 * finite_width * single


def _half_ellipse(alpha: Real, aspect: Real, point: Point, is_long: bool) -> Real:
    if is_long:
        m1 = 1.13 - 0.09 * aspect
        m2 = -0.54 + 0.89 / (0.2 + aspect)
        m3 = 0.5 - 1 / (0.65 + aspect) + 14 * (1 - aspect) ** 24
        face = 0.1 + 0.35 * alpha**2
    else:
        m1 = (1 + 0.04 / aspect) / aspect**0.5
        m2 = 0.2 / aspect**4
        m3 = -0.55 * m2
        face = 0.1 + 0.35 * alpha**2 / aspect
    g = 1 + face * (1 - point.sin) ** 2
    return _series(alpha, m1, m2, m3) * g * _ellipse(aspect, point, is_long)


def _series(alpha: Real, m1: Real, m2: Real, m3: Real) -> Real:
    squared = alpha * alpha
    return m1 + squared * (m2 + m3 * squared)


def _width(alpha: Real, aspect: Real, plate: Plate) -> Real:
    if not plate.t_over_b:
        return 1.0
    return 1 / np.cos(np.pi / 2 * plate.t_over_b * alpha / aspect * alpha**0.5) ** 0.5


def _ellipse(aspect: Real, point: Point, is_long: bool) -> Real:
    """f_φ/√Q: the buried ellipse's own variation along its front."""
    sin, cos, _ = point
    ratio, squared = (
        (aspect, (aspect * cos) ** 2 + sin**2)
        if is_long
        else (1 / aspect, (sin / aspect) ** 2 + cos**2)
    )
    return (squared**0.5 / (1 + 1.464 * ratio**1.65)) ** 0.5


def _load_mix(
    alpha: Real, aspect: Real, point: Point, bending: float, is_long: bool, g22_start: float
) -> Real:
    """1 for pure tension and H for pure bending. The two cracks differ only in G22."""
    if not bending:
        return 1.0
    if is_long:
        ratio = aspect
        h1 = 1 - (0.34 + 0.11 * ratio) * alpha
        g21 = -1.22 - 0.12 * ratio
        g22 = g22_start - 1.05 * ratio**0.75 + 0.47 * ratio**1.5
    else:
        ratio = 1 / aspect
        g12 = 0.55 - 1.93 * ratio**0.75 + 1.38 * ratio**1.5
        h1 = 1 - (0.04 + 0.41 * ratio) * alpha + g12 * alpha**2
        g21 = -2.11 + 0.77 * ratio
        g22 = g22_start - 0.72 * ratio**0.75 + 0.14 * ratio**1.5
    h2 = 1 + g21 * alpha + g22 * alpha**2
    h = h1 + (h2 - h1) * point.sin ** (0.2 + ratio + 0.6 * alpha)
    return 1 - bending + bending * h
