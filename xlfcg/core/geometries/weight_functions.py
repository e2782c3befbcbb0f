"""K of a through crack under any stress on its faces, by distributed dislocations.

The crack is a row of dislocations whose stresses cancel those of the uncracked part. Each kernel
is the opening stress at x of a dislocation at q, in a body whose edges are free. Gauss-Jacobi
quadrature makes that a linear system, and its solution for the tip is the weight function.
Method: Hills, Kelly, Dai and Korsunsky, Solution of Crack Problems. The kernels are derived here.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import InputError, RangeError, require
from ..types import Array
from ..units import shown
from .holes import hole_share, width_factor
from .solution import Geometry

Kernel = Callable[[Array, Array], Array]  # of a column of x and a row of q

ROWS = 121
_POINTS = 96
_order = np.arange(1, _POINTS + 1)
_angles = np.pi * (2 * _order - 1) / (2 * _POINTS + 1)
_SOURCES = (1 + np.cos(_angles)) / 2
_STATIONS = (1 + np.cos(2 * np.pi * _order / (2 * _POINTS + 1))) / 2
_WEIGHTS = 2 * _SOURCES / (2 * _POINTS + 1)
# Krenk's formula, which carries the density on to the tip, scaled to give F.
_TO_TIP = 8**0.5 / (2 * _POINTS + 1) * np.sin(_POINTS * _angles) / np.tan(_angles / 2)


class Profile(NamedTuple):
    a: Array
    factor: Array
    k_res: Array


def _edge_image(x: Array, q: Array) -> Array:
    """What the free edge of a half plane adds."""
    return -2 / (x + q) + (3 * q + x) / (x + q) ** 2 - 4 * x * q / (x + q) ** 3


def _strip(x: Array, q: Array) -> Array:
    """A strip of unit width: each edge's image, and a Fourier integral for their effect on each other.

    At wavenumber s, the stress function from an edge at distance d is (A + B·s·d)·exp(−s·d)/s².
    """
    nodes, weights = np.polynomial.legendre.leggauss(48)
    s, weights = 15 * (nodes + 1)[:, None], 15 * weights
    near, one = np.exp(-s), np.ones_like(s)
    # Rows: the stress function and its slope at the left edge, and then at the right.
    at_own, at_other = ((one, 0 * s), (-one, one)), ((near, s * near), (near, (s - 1) * near))
    rows = [(*own, *other) for own, other in zip(at_own, at_other, strict=True)]
    rows += [(*other, *own) for own, other in zip(at_own, at_other, strict=True)]
    matrix = np.array(rows)[..., 0].transpose(2, 0, 1)
    left, right = (
        sign * np.exp(-s * d) * np.array([-s * d, 1 - 2 * s * d])
        for d, sign in ((q, 1), (1 - q, -1))
    )
    unmet = [row[0] * image[0] + row[1] * image[1] for image in (right, left) for row in at_other]
    terms = np.linalg.solve(matrix, -np.array(unmet).transpose(1, 0, 2))
    stresses = [np.exp(-s * d) * part for d in (x.T, 1 - x.T) for part in (1, s * d - 2)]
    basis = np.array(stresses).transpose(2, 1, 0) * weights[:, None]
    rest = basis.reshape(len(x), -1) @ terms.reshape(-1, q.size)
    return 1 / (x - q) + _edge_image(x, q) - _edge_image(1 - x, 1 - q) + rest


def _center(x: Array, q: Array) -> Array:
    """A symmetric crack, in units of the half width."""
    return (_strip((1 + x) / 2, (1 + q) / 2) + _strip((1 - x) / 2, (1 + q) / 2)) / 2


def _hole(x: Array, q: Array) -> Array:
    """Beside a hole of unit radius, from its centre. The dislocation's cut ends in the hole."""
    image, spread = q * x - 1, q * q - 1
    of_hole = -q / image - q * spread / image**2 + spread**2 / (q * image**3) + spread / (q * x * x)
    return 1 / (x - q) + of_hole


def _method(geometry: Geometry) -> tuple[Kernel, float, Callable[[float], float]]:
    """The kernel, the largest α that it serves, and a correction for what it leaves out."""
    name, given = geometry.solution.name, geometry.given
    if name in ("edge-crack", "center-crack"):
        return _strip if name == "edge-crack" else _center, 0.9, lambda alpha: 1.0
    if name != "hole-crack":
        raise InputError(
            f"geometry: {name} has no weight function. Use edge-crack, center-crack or hole-crack."
        )
    cracks, hole = int(given.get("cracks", 1)), hole_share(given)

    def kernel(x: Array, q: Array) -> Array:
        return _hole(1 + x, 1 + q) + (_hole(-1 - x, 1 + q) if cracks == 2 else 0)

    def for_width(alpha: float) -> float:
        # The profile has the edges' effect on the hole. The divisor is fitted to finite elements.
        share = alpha * hole / (1 - hole)
        return (
            width_factor(alpha, cracks, hole)
            / width_factor(0, cracks, hole)
            / (1 + 0.045 * share**2)
        )

    return kernel, 0.8 * (1 / hole - 1) if hole else 200.0, for_width


def weights(kernel: Kernel, alpha: float) -> Array:
    """Those of the stresses at α·_STATIONS, whose sum is F."""
    system = -alpha * kernel(alpha * _STATIONS[:, None], alpha * _SOURCES) * _WEIGHTS
    return np.linalg.solve(system.T, _TO_TIP)


def profile(geometry: Geometry, x: Array, stress: Array | None, residual: Array | None) -> Profile:
    """F and K_res from a = 0 to the end of x. Between points, a stress is a monotone cubic."""
    from scipy.interpolate import PchipInterpolator

    kernel, furthest, correction = _method(geometry)
    if not 2 <= x.size <= limits.TABLE_ROWS:
        raise RangeError(f"x has {x.size} points, but needs 2 to {limits.TABLE_ROWS:,}.")
    rising = x[-1] > x[0]
    require(
        np.append(True, np.diff(x) * (1 if rising else -1) > 1e-12 * abs(x).max()),
        lambda i: "x does not run in one direction. Sort the points, and remove repeats.",
    )
    if abs(x.min()) > 1e-9 * x.max():
        raise RangeError(
            f"x starts at {shown(x.min(), 'length')}, but must start at 0, the crack's origin: the "
            "edge of the plate or hole, or the centre. No stress is extrapolated."
        )
    order = slice(None, None, 1 if rising else -1)
    length = geometry.length
    # The rows are closest at the two ends, where F changes fastest.
    alpha = min(x.max() / length, furthest) * np.sin(np.linspace(0, np.pi / 2, ROWS)) ** 2.5
    least = np.maximum(alpha, 1e-7 * min(alpha[-1], 1.0))
    each = np.array([weights(kernel, size) * correction(size) for size in least.tolist()])
    places = np.outer(alpha * length, _STATIONS)

    def weighted(values: Array) -> Array:
        return (each * PchipInterpolator(x[order], values[order])(places)).sum(axis=1)

    a = alpha * length
    factor = geometry.factor.f(alpha) if stress is None else weighted(stress)
    k_res = geometry.k_res(a) + (
        0 * a if residual is None else weighted(residual) * (np.pi * a) ** 0.5
    )
    opens = int(np.append(factor < 1e-6, True).argmax())  # the table ends where the crack shuts
    if opens < 2:
        raise RangeError("stress must be over 0 at x = 0, or S does not open the crack.")
    return Profile(a[:opens], factor[:opens], k_res[:opens])
