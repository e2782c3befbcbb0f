"""K of a through crack under any stress on its faces, by distributed dislocations.

The crack is a row of dislocations whose stresses cancel those of the uncracked part. Gauss-Jacobi
quadrature makes that a linear system, and its solution for the tip is the weight function.
Method: Hills, Kelly, Dai and Korsunsky, Solution of Crack Problems.
"""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import InputError, RangeError, require
from ..types import Array
from ..units import shown
from . import kernels
from .body import Body
from .holes import hole_share
from .kernels import Kernel

BODIES = ("edge-crack", "center-crack", "hole-crack")
ROWS = 121
_POINTS = 96
_order = np.arange(1, _POINTS + 1)
_angles = np.pi * (2 * _order - 1) / (2 * _POINTS + 1)
_SOURCES = (1 + np.cos(_angles)) / 2
_STATIONS = (1 + np.cos(2 * np.pi * _order / (2 * _POINTS + 1))) / 2
_FROM_TIP_TO_MOUTH = np.concatenate([[1], _STATIONS, [0]])
_WEIGHTS = 2 * _SOURCES / (2 * _POINTS + 1)
# Krenk's formula, which carries the density on to the tip, scaled to give F.
_TO_TIP = 8**0.5 / (2 * _POINTS + 1) * np.sin(_POINTS * _angles) / np.tan(_angles / 2)


class Profile(NamedTuple):
    a: Array
    factor: Array
    k_res: Array


def as_weighted(body: Body) -> Body:
    """Return the body whose F goes with its weight function. At a central hole, that is the fit's."""
    is_central_hole = body.name == "hole-crack" and not {"form", "e", "a_next"} & body.given.keys()
    return body.replace(form="fit") if is_central_hole else body


def require_central(body: Body) -> None:
    if body.name == "center-crack" and "e" in body.given:
        raise InputError("geometry: a crack off the centre takes no stress profile. Remove e.")


def _method(geometry: Body) -> tuple[Kernel, float]:
    """Return the geometry's kernel, and the largest α for which it holds."""
    name, given = geometry.name, geometry.given
    require_central(geometry)
    if name in ("edge-crack", "center-crack"):
        return kernels.strip if name == "edge-crack" else kernels.center, 0.9
    if name != "hole-crack":
        raise InputError(
            f"geometry: {name} has no weight function. Use edge-crack, center-crack or hole-crack. "
            "A surface or corner crack takes its profile in its own block."
        )
    hole = hole_share(given)
    body = kernels.hole_in_strip(1 / hole) if hole else kernels.hole

    def kernel(x: Array, q: Array) -> Array:
        return body(1 + x, 1 + q) + (body(-1 - x, 1 + q) if given.get("cracks") == 2 else 0)

    return kernel, min(0.8 * (1 / hole - 1), 200.0) if hole else 200.0


def weights(kernel: Kernel, alpha: float) -> Array:
    """Return the weights by which the stresses at α·_STATIONS sum to F."""
    system = -alpha * kernel(alpha * _STATIONS[:, None], alpha * _SOURCES) * _WEIGHTS
    return np.linalg.solve(system.T, _TO_TIP)


def require_positions(x: Array) -> None:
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


def _rows(x: Array, columns: list[Array], last: float, count: int) -> Array:
    """Return the crack sizes at which to tabulate F.

    They are closest where F changes fastest: at the two ends, and in any thin layer of stress.
    """
    usual = last * np.sin(np.linspace(0, np.pi / 2, count)) ** 2.5
    change = sum(
        np.append(0, abs(np.diff(y)).cumsum()) / max(abs(y).max(), 1e-300) for y in columns
    )
    steps = np.diff(np.interp(usual, x, change))
    if steps.max() < 0.25 or x[1] > usual[-1] / 50:
        return usual
    a = np.geomspace(min(x[1], usual[1]) / 20, last, 5000)
    measures = np.interp(a, x, change), np.log(a / a[0]), np.interp(a, usual, np.arange(count))
    along = sum((measure - measure[0]) / max(np.ptp(measure), 1e-300) for measure in measures)
    return np.append(0.0, np.interp(np.linspace(0, along[-1], count - 1), along, a))  # type: ignore[index]


def profile(
    geometry: Body, x: Array, stress: Array | None, residual: Array | None, rows: int = ROWS
) -> Profile:
    """Return F and K_res under a stress profile, from a = 0 to its last x.

    Between the profile's points, each stress is a monotone cubic.
    """
    from scipy.interpolate import PchipInterpolator

    geometry = as_weighted(geometry)
    kernel, furthest = _method(geometry)
    require_positions(x)
    order = x.argsort()
    length = geometry.length
    columns = [values[order] for values in (stress, residual) if values is not None]
    alpha = _rows(x[order] / length, columns, min(x.max() / length, furthest), rows)
    least = np.maximum(alpha, 1e-7 * min(alpha[-1], 1.0))
    each = np.array([weights(kernel, size) for size in least.tolist()])
    ends = np.outer(least * length, _FROM_TIP_TO_MOUTH)

    def weighted(values: Array) -> Array:
        # Means between a station's neighbours: the weights alternate, which a step would feel.
        force = PchipInterpolator(x[order], values[order]).antiderivative()(ends)
        return (each * (force[:, 2:] - force[:, :-2]) / (ends[:, 2:] - ends[:, :-2])).sum(axis=1)

    a = alpha * length
    factor = geometry.factor.f(alpha) if stress is None else weighted(stress)
    k_res = geometry.k_res(a) + (
        0 * a if residual is None else weighted(residual) * (np.pi * a) ** 0.5
    )
    opens = int(np.append(factor < 1e-6, True).argmax())  # the table ends where the crack shuts
    if opens < 2:
        raise RangeError("stress must be over 0 at x = 0, or S does not open the crack.")
    return Profile(a[:opens], factor[:opens], k_res[:opens])
