"""Newman and Raju's equations for elliptical cracks in a plate (NASA TM-85793, 1984).

K = (S_tension + H·S_bending)·F·√(πa/Q). Each function returns the terms whose product multiplies
S·√(πa), for α = a/t, aspect = a/c ≤ 2, and the parametric angle φ in radians: 0 at the plate's face
and π/2 at the deepest point. The plate's other dimensions are in units of t. Each has a branch for
a ≤ c and one for a > c, and takes floats or arrays.
"""

from collections.abc import Callable
from functools import wraps
from typing import NamedTuple

import numpy as np

from ..types import Real
from ..working import Term, product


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
    tension: float = 1.0  # that passes a hole, over S. Its bending is then over S too


Equation = Callable[[Real, Real, Point, Plate], list[Term]]


def _by_branch(branch: Callable[[Real, Real, Point, Plate, bool], list[Term]]) -> Equation:
    """Turn an equation that is told whether a ≤ c into one that finds out, element by element."""

    @wraps(branch)
    def equation(alpha: Real, aspect: Real, point: Point, plate: Plate) -> list[Term]:
        if not isinstance(aspect, np.ndarray):
            return branch(alpha, aspect, point, plate, aspect <= 1)
        is_long = aspect <= 1
        if (long_ones := np.count_nonzero(is_long)) in (0, is_long.size):
            return branch(alpha, aspect, point, plate, long_ones == is_long.size)
        long = product(branch(alpha, np.minimum(aspect, 1), point, plate, True))
        deep = product(branch(alpha, np.maximum(aspect, 1), point, plate, False))
        return [Term("F", np.where(is_long, long, deep), "both branches", "")]

    return equation


@_by_branch
def surface_crack(
    alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool
) -> list[Term]:
    """Return the factors of F for a half ellipse in the face of a plate of half width b."""
    return [
        *_half_ellipse(alpha, aspect, point, is_long),
        *_width(alpha, aspect, plate),
        *_load_mix(alpha, aspect, point, plate.bending, is_long, g22_start=0.55),
    ]


@_by_branch
def corner_crack(
    alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool
) -> list[Term]:
    """Return the factors of F for a quarter ellipse at the corner of a plate of width b."""
    if is_long:
        m1 = 1.08 - 0.03 * aspect
        m2 = -0.44 + 1.06 / (0.3 + aspect)
        m3 = -0.5 + 0.25 * aspect + 14.8 * (1 - aspect) ** 15
        series = "1.08 − 0.03r + (−0.44 + 1.06/(0.3 + r))α² + (−0.5 + 0.25r + 14.8(1 − r)^15)α⁴, with r = a/c"
        short_axis = alpha
    else:
        m1 = (1.08 - 0.03 / aspect) / aspect**0.5
        m2 = 0.375 / aspect**2
        m3 = -0.25 / aspect**2
        series = "(1.08 − 0.03r)√r + 0.375r²α² − 0.25r²α⁴, with r = c/a"
        short_axis = alpha / aspect
    g1 = 1 + (0.08 + 0.4 * short_axis**2) * (1 - point.sin) ** 3
    g2 = 1 + (0.08 + 0.15 * short_axis**2) * (1 - point.cos) ** 3
    lam = alpha * plate.t_over_b / aspect * alpha**0.5
    finite_width = 1 + lam * (-0.2 + lam * (9.4 + lam * (-19.4 + 27.1 * lam)))
    return [
        Term("M", _series(alpha, m1, m2, m3), "depth", series),
        Term(
            "g1",
            g1,
            "front face",
            "1 + (0.08 + 0.4s²)(1 − sin φ)³, where s is the lesser of a/t and c/t",
        ),
        Term("g2", g2, "side face", "1 + (0.08 + 0.15s²)(1 − cos φ)³"),
        _ellipse(aspect, point, is_long),
        Term("f_w", finite_width, "width", "1 − 0.2λ + 9.4λ² − 19.4λ³ + 27.1λ⁴, with λ = (c/b)√α"),
        *_load_mix(alpha, aspect, point, plate.bending, is_long, g22_start=0.64),
    ]


@_by_branch
def embedded_crack(
    alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool
) -> list[Term]:
    """Return the factors of F for an ellipse in the middle of a plate.

    Here t is half the thickness.
    """
    m1 = 1.0 if is_long else aspect**-0.5
    m2, m3 = 0.05 / (0.11 + aspect**1.5), 0.29 / (0.23 + aspect**1.5)
    series = (
        "1" if is_long else "1/√r"
    ) + " + 0.05α²/(0.11 + r^1.5) + 0.29α⁴/(0.23 + r^1.5), with r = a/c"
    g = 1 - alpha**4 * abs(2.6 - 2 * alpha) ** 0.5 / (1 + 4 * aspect) * abs(point.cos)
    return [
        Term("M", _series(alpha, m1, m2, m3), "depth", series),
        Term("g", g, "free faces", "1 − α⁴·√(2.6 − 2α)·|cos φ|/(1 + 4a/c)"),
        _ellipse(aspect, point, is_long),
        *_width(alpha, aspect, plate),
    ]


@_by_branch
def hole_corner_crack(
    alpha: Real, aspect: Real, point: Point, plate: Plate, is_long: bool
) -> list[Term]:
    """Return the factors of F for quarter ellipses at a central hole.

    The equation is for two cracks, and Shah's factor converts it to one.
    """
    c, r, n = alpha / aspect, plate.radius, plate.cracks
    g2 = _hole(c / r, 0.85 * point.phi)
    g3 = (1 + 0.04 * aspect if is_long else 1.13 - 0.09 / aspect) * (0.85 + 0.15 * alpha**0.25)
    g3 = g3 * (1 + 0.1 * (1 - point.cos) ** 2)
    of_g3 = "(1 + 0.04a/c)" if is_long else "(1.13 − 0.09c/a)"
    terms = [
        *_half_ellipse(alpha, aspect, point, is_long),
        Term(
            "g2",
            g2,
            "hole",
            "(1 + 0.358λ + 1.425λ² − 1.578λ³ + 2.156λ⁴)/(1 + 0.13λ²), with λ = 1/(1 + (2c/d)·cos 0.85φ)",
        ),
        Term("g3", g3, "bore", of_g3 + "(0.85 + 0.15α^¼)(1 + 0.1(1 − cos φ)²)"),
    ]
    if is_long:
        g4 = 1 - 0.7 * (1 - alpha) * (aspect - 0.2) * (1 - aspect)
        terms.append(Term("g4", g4, "long crack", "1 − 0.7(1 − α)(a/c − 0.2)(1 − a/c)"))
    if plate.t_over_b:
        hole, length = r * plate.t_over_b, c * plate.t_over_b
        flaw = (2 * hole + n * length) / (4 * (1 - length) + 2 * n * length) * alpha**0.5
        finite_width = (np.cos(np.pi / 2 * hole) * np.cos(np.pi * flaw)) ** -0.5
        terms.append(
            Term(
                "f_w",
                finite_width,
                "width",
                "√(sec(πd/4b)·sec(π√α(d + nc)/(4(b − c) + 2nc))), for n cracks",
            )
        )
    if n == 1:
        area = alpha * c / r
        single = ((4 / np.pi + area / 2) / (4 / np.pi + area)) ** 0.5
        terms.append(Term("F_one", single, "one crack, by Shah", "√((4/π + ac/td)/(4/π + 2ac/td))"))
    return terms


def hole_bending(alpha: Real, aspect: Real, point: Point, plate: Plate) -> Real:
    """Return F in bending over F in tension, for a corner crack at a hole."""
    is_long = aspect <= 1
    r = np.where(is_long, aspect, 1 / aspect)
    g11, g12, g13, g21, g22, g23, p = (
        np.where(is_long, long, deep)
        for long, deep in (
            (-0.43 - 0.74 * r - 0.84 * r**2, -2.07 + 0.06 * r),
            (1.25 - 1.19 * r + 4.39 * r**2, 4.35 + 0.16 * r),
            (-1.94 + 4.22 * r - 5.51 * r**2, -2.93 - 0.3 * r),
            (-1.5 - 0.04 * r - 1.73 * r**2, -3.64 + 0.37 * r),
            (1.71 - 3.17 * r + 6.84 * r**2, 5.87 - 0.49 * r),
            (-1.28 + 2.71 * r - 5.22 * r**2, -4.32 + 0.53 * r),
            (0.1 + 1.3 * alpha + 1.1 * r - 0.7 * r * alpha, 0.2 + r + 0.6 * alpha),
        )
    )
    h1 = 1 + alpha * (g11 + alpha * (g12 + alpha * g13))
    h2 = 1 + alpha * (g21 + alpha * (g22 + alpha * g23))
    reach = alpha / aspect / plate.radius
    in_bending, in_tension = (
        _hole(reach, mu * point.phi) for mu in (0.85 - 0.25 * alpha**0.25, 0.85)
    )
    return (h1 + (h2 - h1) * point.sin**p) * in_bending / in_tension


def _hole(c_over_r: Real, angle: Real) -> Real:
    """Return g2, the hole's concentration of stress."""
    lam = 1 / (1 + c_over_r * np.cos(angle))
    return (1 + lam * (0.358 + lam * (1.425 + lam * (-1.578 + 2.156 * lam)))) / (1 + 0.13 * lam**2)


def _half_ellipse(alpha: Real, aspect: Real, point: Point, is_long: bool) -> list[Term]:
    if is_long:
        m1 = 1.13 - 0.09 * aspect
        m2 = -0.54 + 0.89 / (0.2 + aspect)
        m3 = 0.5 - 1 / (0.65 + aspect) + 14 * (1 - aspect) ** 24
        series = "1.13 − 0.09r + (−0.54 + 0.89/(0.2 + r))α² + (0.5 − 1/(0.65 + r) + 14(1 − r)^24)α⁴, with r = a/c"
        face, of_g = 0.1 + 0.35 * alpha**2, "1 + (0.1 + 0.35α²)(1 − sin φ)²"
    else:
        m1 = (1 + 0.04 / aspect) / aspect**0.5
        m2 = 0.2 / aspect**4
        m3 = -0.55 * m2
        series = "(1 + 0.04r)√r + 0.2r⁴α² − 0.11r⁴α⁴, with r = c/a"
        face, of_g = 0.1 + 0.35 * alpha**2 / aspect, "1 + (0.1 + 0.35α²·c/a)(1 − sin φ)²"
    return [
        Term("M", _series(alpha, m1, m2, m3), "depth", series),
        Term("g", 1 + face * (1 - point.sin) ** 2, "free face", of_g),
        _ellipse(aspect, point, is_long),
    ]


def _series(alpha: Real, m1: Real, m2: Real, m3: Real) -> Real:
    squared = alpha * alpha
    return m1 + squared * (m2 + m3 * squared)


def _width(alpha: Real, aspect: Real, plate: Plate) -> list[Term]:
    if not plate.t_over_b:
        return []
    secant = 1 / np.cos(np.pi / 2 * plate.t_over_b * alpha / aspect * alpha**0.5)
    return [Term("f_w", secant**0.5, "width", "√(sec(π·c·√α/2b))")]


def _ellipse(aspect: Real, point: Point, is_long: bool) -> Term:
    """Return f_φ/√Q, which is the F of a buried ellipse along its front."""
    sin, cos, _ = point
    if is_long:
        ratio, squared = aspect, (aspect * cos) ** 2 + sin**2
        formula = "((a/c)²cos²φ + sin²φ)^¼/√(1 + 1.464(a/c)^1.65)"
    else:
        ratio, squared = 1 / aspect, (sin / aspect) ** 2 + cos**2
        formula = "((c/a)²sin²φ + cos²φ)^¼/√(1 + 1.464(c/a)^1.65)"
    return Term("f_φ/√Q", (squared**0.5 / (1 + 1.464 * ratio**1.65)) ** 0.5, "ellipse", formula)


def _load_mix(
    alpha: Real, aspect: Real, point: Point, bending: float, is_long: bool, g22_start: float
) -> list[Term]:
    """Return the terms for a share of bending. The surface and corner cracks differ only in G22."""
    if not bending:
        return []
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
    return [
        Term("H", h, "F in bending over F in tension", "H1 + (H2 − H1)·sin^p φ", False),
        Term("F_load", 1 - bending + bending * h, "bending", "1 − bending + bending·H"),
    ]
