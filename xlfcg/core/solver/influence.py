"""The resultant force that dislocations on panels give at points.

For a complex density q along cuts in an infinite sheet, Muskhelishvili's resultant force is

    R(z) = −1/2π · ∫ (2q·ln|z − t| + conj(q)·(z − t)/conj(z − t)) ds(t)

which has only a logarithmic singularity. On each panel, q·ds/du is a polynomial in u.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial

from ..types import Array
from .curves import Curves

_PAIRS_AT_ONCE = 2**16  # of a point and a node, which keeps the working arrays small
_TERMS = 14  # of the series for a row, in which each is under a quarter of the last
_NEAR = 1.4  # panel lengths, within which Gauss's rule does not resolve the singularity


class Rule(NamedTuple):
    """Gauss's rule on a panel, with the matrices that act on the values at its nodes."""

    nodes: Array
    weights: Array
    to_powers: Array  # gives the coefficients of 1, u, u², …
    running_integral: Array  # gives the integral from −1 to each node
    crowded_nodes: Array  # from 0 to 1, crowded towards a singularity at 0
    crowded_weights: Array


@cache
def gauss_rule(order: int) -> Rule:
    nodes, weights = legendre.leggauss(order)
    to_legendre = np.linalg.inv(legendre.legvander(nodes, order - 1))
    running = legendre.legvander(nodes, order) @ legendre.legint(to_legendre, lbnd=-1)
    fine, fine_weights = legendre.leggauss(2 * order + 2)
    fine = (fine + 1) / 2
    to_powers = np.linalg.inv(np.vander(nodes, increasing=True))
    return Rule(nodes, weights, to_powers, running, fine**3, 1.5 * fine**2 * fine_weights)


def _kernels(offset: Array) -> tuple[Array, Array]:
    """Return 2·ln|offset| and offset/conj(offset)."""
    squared = offset.real**2 + offset.imag**2 + 1e-300
    return np.log(squared), offset * offset / squared


def influence(points: Array, panels: Curves, rule: Rule) -> Array:
    """Return the real matrix from q·ds/du at the panels' nodes to R at the points.

    Each complex number is two rows or columns: its real part, and then its imaginary part.
    """
    sources, (start, end) = panels.at(rule.nodes), panels.at(np.array([-1.0, 1.0])).T
    matrix = np.empty((points.size, 2, sources.size, 2))
    step = max(1, _PAIRS_AT_ONCE // sources.size)
    for first in range(0, points.size, step):
        z, rows = points[first : first + step], matrix[first : first + step]
        log, turn = (kernel * rule.weights for kernel in _kernels(z[:, None, None] - sources))
        i, j = np.nonzero(abs(z[:, None] - (start + end) / 2) < _NEAR * abs(end - start))
        log[i, j], turn[i, j] = _near_field(z[i], panels.some(j), rule)
        log, turn = (kernel.reshape(z.size, -1) / (-2 * np.pi) for kernel in (log, turn))
        rows[:, 0, :, 0], rows[:, 1, :, 1] = log + turn.real, log - turn.real
        rows[:, 0, :, 1] = rows[:, 1, :, 0] = turn.imag
    return matrix.reshape(2 * points.size, -1)


def _near_field(z: Array, panels: Curves, rule: Rule) -> tuple[Array, Array]:
    """Integrate over each panel in two parts, which meet at its nearest point to its own z."""
    foot, crowded, weight = panels.nearest(z)[:, None], rule.crowded_nodes, rule.crowded_weights
    u = np.hstack([foot - (1 + foot) * crowded, foot + (1 - foot) * crowded])
    weights = np.hstack([(1 + foot) * weight, (1 - foot) * weight])
    log, turn = _kernels(z[:, None] - panels.at(u))
    kernels = np.stack([log, turn.real, turn.imag], axis=1) * weights[:, None, :]
    powers = np.vander(u.ravel(), rule.nodes.size, increasing=True).reshape(
        *u.shape, rule.nodes.size
    )
    moments = kernels @ powers @ rule.to_powers
    return moments[:, 0], moments[:, 1] + 1j * moments[:, 2]


def of_a_row(points: Array, panels: Curves, rule: Rule, period: float) -> Array:
    """Return `influence` for panels that repeat along x without end. The dislocations must sum to 0.

    The two nearest copies are integrated as the panels are. The others are smooth, and sum to a series.
    """
    from scipy.special import zeta

    matrix = sum(influence(points + shift * period, panels, rule) for shift in (-1, 0, 1))
    offset = (points[:, None] - panels.at(rule.nodes).ravel()) / period
    orders = np.arange(1, _TERMS + 1)
    sums, squared = zeta(2 * orders, 2), offset**2
    log = -2 * (squared * polynomial.polyval(squared, sums / orders)).real
    turn = -4j * offset.imag * np.conj(offset * polynomial.polyval(squared, sums))
    blocks = np.array([[log + turn.real, turn.imag], [turn.imag, log - turn.real]])
    blocks *= np.tile(rule.weights, panels.centre.size) / (-2 * np.pi)
    return matrix + blocks.transpose(2, 0, 3, 1).reshape(2 * points.size, -1)
