"""An independent calculation: the published equations in plain math, with quad and brentq.

Lengths are in mm, stresses in MPa and rates in m/cycle. It imports nothing of xlfcg.
"""

from itertools import pairwise
from math import cos, pi, sin, sqrt, tan

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq


def _root_tan(x):
    return sqrt(tan(pi * x / 2) / (pi * x / 2)) / cos(pi * x / 2)


def _from_fp(fp, force_ratio):
    return lambda x: fp(x) / force_ratio / sqrt(pi * x)


def _series(x, *coefficients):
    return sum(c * x**power for power, c in enumerate(coefficients))


F = {
    "center-crack": lambda x: (1 - 0.5 * x + 0.326 * x**2) / sqrt(1 - x),
    "center-crack; form=secant": lambda x: sqrt(1 / cos(pi * x / 2)),
    "center-crack; form=tada": lambda x: _series(x, 1, 0, -0.025, 0, 0.06) / sqrt(cos(pi * x / 2)),
    "double-edge": lambda x: _series(x, 1.122, -0.561, -0.205, 0.471, -0.190) / sqrt(1 - x),
    "edge-crack": lambda x: 0.265 * (1 - x) ** 4 + (0.857 + 0.265 * x) / (1 - x) ** 1.5,
    "edge-crack; form=tada": lambda x: (
        _root_tan(x) * (0.752 + 2.02 * x + 0.37 * (1 - sin(pi * x / 2)) ** 3)
    ),
    "edge-bending": lambda x: _root_tan(x) * (0.923 + 0.199 * (1 - sin(pi * x / 2)) ** 4),
    "three-point-bend": lambda x: (
        (1.99 - x * (1 - x) * _series(x, 2.15, -3.93, 2.7))
        / (sqrt(pi) * (1 + 2 * x) * (1 - x) ** 1.5)
    ),
    "compact": _from_fp(
        lambda x: (2 + x) * _series(x, 0.886, 4.64, -13.32, 14.72, -5.6) / (1 - x) ** 1.5, 1
    ),
    "round-tension": lambda x: (
        _series(1 - x, 1, 1 / 2, 3 / 8, -0.363, 0.731) / (2 * (1 - x) ** 1.5)
    ),
    "round-bending": lambda x: (
        3 * _series(1 - x, 1, 1 / 2, 3 / 8, 5 / 16, 35 / 128, 0.537) / (8 * (1 - x) ** 2.5)
    ),
    "rivet-row": _from_fp(lambda x: (1 / sqrt(sin(pi * x)) + sqrt(tan(pi * x / 2) / 2)) / 2, 0.5),
    "collinear-forces": _from_fp(lambda x: 1 / sqrt(sin(pi * x)), 0.5),
    "crack-face-force": _from_fp(
        lambda x: (1.297 - 0.297 * cos(pi * x / 2)) / sqrt(sin(pi * x)), 0.5
    ),
}


def unit_k(name, b):
    """K for unit stress, against a. The name may be a constant F."""
    f = F[name] if isinstance(name, str) else lambda x: name
    return lambda a: f(a / b) * sqrt(pi * a / 1000)


def walker(c0, m, gamma, r):
    return lambda dk: c0 * dk**m / (1 - r) ** (m * (1 - (gamma if r >= 0 else 0)))


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-300, rtol=1e-15)


def critical(k, k_ic, s_max, low, high):
    return root(lambda a: k(a) * s_max - k_ic, low, high)


def integral(growth, a_i, a_f, kinks=()):
    """Cycles, for growth(a) in metres a cycle."""
    edges = sorted({*np.geomspace(a_i, a_f, 12), *(a for a in kinks if a_i < a < a_f)})
    parts = (
        quad(lambda a: 1e-3 / growth(a), *ends, epsabs=0, epsrel=1e-11, limit=200)
        for ends in pairwise(edges)
    )
    return sum(part[0] for part in parts)


def life(k, rate, stress_range, a_i, a_f):
    return integral(lambda a: rate(k(a) * stress_range), a_i, a_f)


def closed_form(c, m, f, stress_range, a_i, a_f):
    power = 1 - m / 2
    span = np.log(a_f / a_i)
    grown = span if power == 0 else (a_i / 1000) ** power * np.expm1(power * span) / power
    return grown / (c * (f * stress_range * sqrt(pi)) ** m)


def elliptical(kind, a, c, t, b, phi, bending=0.0):
    """K/S by Newman and Raju, written out branch by branch."""
    x, s, k = a / t, sin(phi), cos(phi)
    corner = kind == "corner-crack"
    if a <= c:
        r = a / c
        angular = (r**2 * k**2 + s**2) ** 0.25
        h1 = 1 - 0.34 * x - 0.11 * r * x
        h2 = _series(
            x, 1, -1.22 - 0.12 * r, (0.64 if corner else 0.55) - 1.05 * r**0.75 + 0.47 * r**1.5
        )
        if corner:
            m = 1.08 - 0.03 * r, -0.44 + 1.06 / (0.3 + r), -0.5 + 0.25 * r + 14.8 * (1 - r) ** 15
            g = (1 + (0.08 + 0.4 * x**2) * (1 - s) ** 3) * (1 + (0.08 + 0.15 * x**2) * (1 - k) ** 3)
        else:
            m = 1.13 - 0.09 * r, -0.54 + 0.89 / (0.2 + r), 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
            g = 1 + (0.1 + 0.35 * x**2) * (1 - s) ** 2
    else:
        r, y = c / a, c / t
        angular = (r**2 * s**2 + k**2) ** 0.25
        h1 = _series(x, 1, -0.04 - 0.41 * r, 0.55 - 1.93 * r**0.75 + 1.38 * r**1.5)
        h2 = _series(
            x, 1, -2.11 + 0.77 * r, (0.64 if corner else 0.55) - 0.72 * r**0.75 + 0.14 * r**1.5
        )
        if corner:
            m = sqrt(r) * (1.08 - 0.03 * r), 0.375 * r**2, -0.25 * r**2
            g = (1 + (0.08 + 0.4 * y**2) * (1 - s) ** 3) * (1 + (0.08 + 0.15 * y**2) * (1 - k) ** 3)
        else:
            m = sqrt(r) * (1 + 0.04 * r), 0.2 * r**4, -0.11 * r**4
            g = 1 + (0.1 + 0.35 * r * x**2) * (1 - s) ** 2
    w = c / b * sqrt(x)
    width = _series(w, 1, -0.2, 9.4, -19.4, 27.1) if corner else 1 / sqrt(cos(pi * w / 2))
    h = h1 + (h2 - h1) * s ** (0.2 + r + 0.6 * x)
    f = _series(x**2, *m) * g * angular * width * (1 - bending + bending * h)
    return f * sqrt(pi * a / 1000 / (1 + 1.464 * r**1.65))


def free_shape(kind, rate, stress, a_i, c_i, a_f, t, b, bending=0.0, steps=1500):
    """Cycles and the final c, by classical Runge-Kutta in ln a."""

    def slope(u, y):
        a = np.exp(u)
        deeper, longer = (
            rate(stress * elliptical(kind, a, y[1], t, b, phi, bending)) for phi in (pi / 2, 0)
        )
        return a * np.array([1e-3, longer]) / deeper

    y, h = np.array([0.0, c_i]), np.log(a_f / a_i) / steps
    for u in np.log(a_i) + h * np.arange(steps):
        k1 = slope(u, y)
        k2 = slope(u + h / 2, y + h / 2 * k1)
        k3 = slope(u + h / 2, y + h / 2 * k2)
        y = y + h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(u + h, y + h * k3))
    return y


def nasgro(dk, r, c=1e-10, n=3, p=0.25, q=1, kc=70, dk1=1.0):
    """For alpha = 2, smax_ratio = 0.3 and Cth = 0. It takes arrays."""
    a0, a1 = 0.345 * sqrt(cos(0.15 * pi)), 0.273 * 0.3
    a3 = 2 * a0 + a1 - 1

    def open_share(r):
        cubic = a0 + a1 * r + (1 - a0 - a1 - a3) * r**2 + a3 * r**3
        return (1 - np.where(r >= 0, np.maximum(r, cubic), a0 + a1 * np.maximum(r, -2))) / (1 - r)

    threshold = dk1 / open_share(r)
    near_threshold = np.maximum(1 - threshold / dk, 0) ** p
    return c * (open_share(r) * dk) ** n * near_threshold / (1 - dk / (1 - r) / kc) ** q


def cycle_by_cycle(rows, tips, sizes, rate, ended, retard=None, most=3e6, bears=None):
    """The cycles until ended(sizes) reaches 0, and the sizes then, in a plain loop.

    tips(*sizes) gives (k, K_res) at each end of the front, and rate(ΔK, K_max) the metres a cycle.
    retard is (sigma_o, beta, SOLR or None, Wheeler's exponent or K_th).
    bears(S_max, *sizes) says whether the crack survives that peak when it comes.
    """
    sizes, edges, done = list(sizes), [0.0] * len(sizes), 0
    while done < most:
        for count, high, low in rows:
            for _ in range(int(count)):
                before = list(sizes)
                if bears and not bears(high, *sizes):
                    return done, sizes
                for end, (k, k_res) in enumerate(tips(*before)):
                    k_max, share, a = k * high + k_res, 1.0, before[end]
                    if retard and k_max > 0:
                        sigma_o, beta, shut_off, other = retard
                        zone = 1000 * (k_max / sigma_o) ** 2 / (beta * pi)
                        if a + zone >= edges[end]:
                            edges[end] = a + zone
                        elif shut_off:
                            needed = sigma_o * sqrt(beta * pi * (edges[end] - a) / 1000)
                            k_max -= max(0, 1 - other / k_max) / (shut_off - 1) * (needed - k_max)
                        else:
                            share = (zone / (edges[end] - a)) ** other
                    if k_max > 0:
                        sizes[end] += 1000 * share * rate(k * (high - low), k_max)
                if ended(*sizes) <= 0:
                    part = ended(*before) / (ended(*before) - ended(*sizes))
                    return done + part, sizes
                done += 1
    return np.inf, sizes


def embedded(a, c, t, b, phi):
    """K/S of Newman and Raju's buried ellipse, in a plate of thickness t."""
    x, r = 2 * a / t, min(a / c, c / a)
    angular = (r * cos(phi)) ** 2 + sin(phi) ** 2 if a <= c else (r * sin(phi)) ** 2 + cos(phi) ** 2
    m = 1 if a <= c else sqrt(r), 0.05 / (0.11 + (a / c) ** 1.5), 0.29 / (0.23 + (a / c) ** 1.5)
    g = 1 - x**4 * sqrt(2.6 - 2 * x) / (1 + 4 * a / c) * abs(cos(phi))
    f = _series(x**2, *m) * g * angular**0.25 / sqrt(cos(pi * c / (2 * b) * sqrt(x)))
    return f * sqrt(pi * a / 1000 / (1 + 1.464 * r**1.65))


def hole_corner(a, c, t, b, radius, cracks, phi):
    """K/S of Newman and Raju's corner cracks at a hole, as their surface crack times the rest."""
    x, lam = a / t, 1 / (1 + c / radius * cos(0.85 * phi))
    g2 = _series(lam, 1, 0.358, 1.425, -1.578, 2.156) / (1 + 0.13 * lam**2)
    g3 = (1 + 0.04 * a / c if a <= c else 1.13 - 0.09 * c / a) * (1 + 0.1 * (1 - cos(phi)) ** 2)
    g4 = 1 - 0.7 * (1 - x) * (a / c - 0.2) * (1 - a / c) if a <= c else 1
    flaw = pi * (2 * radius + cracks * c) / (4 * (b - c) + 2 * cracks * c) * sqrt(x)
    width = 1 / sqrt(cos(pi * radius / (2 * b)) * cos(flaw))
    shah = sqrt((4 / pi + a * c / (2 * t * radius)) / (4 / pi + a * c / (t * radius)))
    rest = g2 * g3 * (0.85 + 0.15 * x**0.25) * g4 * width * (shah if cracks == 1 else 1)
    return elliptical("surface-crack", a, c, t, np.inf, phi) * rest


def maddox(z, length, bending):
    """M_k at a/t = z, for L/t = length."""
    if bending and length <= 1:
        shallow = z <= 0.03 * length**0.55
        value = 0.45 * length**0.21 * z**-0.31 if shallow else 0.68 * z ** (-0.19 * length**0.21)
    elif bending:
        value = 0.45 * z**-0.31 if z <= 0.03 else 0.68 * z**-0.19
    elif length <= 2:
        shallow = z <= 0.05 * length**0.55
        value = 0.51 * length**0.27 * z**-0.31 if shallow else 0.83 * z ** (-0.15 * length**0.46)
    else:
        value = 0.615 * z**-0.31 if z <= 0.073 else 0.83 * z**-0.2
    return max(value, 1)


def balanced(spans, line):
    """The width of metal that carries a force on that line at yield, by a linear programme over fibres."""
    from scipy.optimize import linprog

    edges = [np.linspace(*span, 2001) for span in spans]
    widths = np.concatenate([np.diff(x) for x in edges])
    arms = np.concatenate([(x[1:] + x[:-1]) / 2 for x in edges]) - line
    return -linprog(-widths, A_eq=[widths * arms], b_eq=[0], bounds=(-1, 1)).fun
