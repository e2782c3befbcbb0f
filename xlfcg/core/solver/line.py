"""Fixed panels along the cracks' line, on which the boundary's response is worked out once.

That response is smooth inside a ligament. So any crack can read it by interpolation, and a part with many
cracks then costs little more to solve than those cracks alone.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..types import Array
from .curves import Curves, graded, line
from .influence import Rule, gauss_rule

_RATIO = 3.5  # between the lengths of neighbouring panels
_ORDER, _FINE_ORDER = 5, 10


class Line:
    def __init__(self, spans: Sequence[tuple[float, float, float, float]], beside: Array) -> None:
        """Divide each span, which is its left and right end and then the shortest panel at each.

        The panels also shrink near the points of other boundaries that lie `beside` the line.
        """
        panels = Curves.joined(*(line(*x) for span in spans for x in pairwise(_breaks(*span))))
        self.panels = graded(panels, beside, beside.imag)[0] if beside.size else panels
        self._lefts, self._rights = self.panels.at(np.array([-1.0, 1.0])).real.T
        self.rule = gauss_rule(_ORDER)
        self.nodes = self.panels.at(self.rule.nodes).ravel()

    def _interpolation(self, x: Array) -> tuple[Array, Array]:
        """Return for each x the nodes of the line that it is interpolated from, and their weights."""
        panel = (self._lefts.searchsorted(x) - 1).clip(0)
        u = 2 * (x - self._lefts[panel]) / (self._rights - self._lefts)[panel] - 1
        weights = u[..., None] ** np.arange(_ORDER) @ self.rule.to_powers
        return _ORDER * panel[..., None] + np.arange(_ORDER), weights

    def _sparse(self, nodes: Array, weights: Array) -> Any:
        """Return the real matrix that has those weights, in a pair of rows for each of their rows."""
        from scipy.sparse import csr_array

        columns = 2 * nodes[:, None] + np.arange(2)[:, None]
        starts = nodes.shape[1] * np.arange(2 * len(nodes) + 1)
        entries = weights.repeat(2, axis=0).ravel(), columns.ravel(), starts
        return csr_array(entries, (2 * len(nodes), 2 * self.nodes.size))

    def transfers(self, cracks: Curves, rule: Rule) -> tuple[Any, Any]:
        """Return the matrices from R on the line to R on the cracks, and from their density to the line's."""
        fine, order = gauss_rule(_FINE_ORDER), rule.nodes.size
        # The dislocations of each node of a crack are lumped at the fine rule's points.
        lumps = (np.vander(fine.nodes, order, increasing=True) @ rule.to_powers).T * fine.weights
        nodes, weights = self._interpolation(cracks.at(fine.nodes).real)
        weights = (weights / self.rule.weights)[:, None] * lumps[..., None]
        rows = order * cracks.centre.size
        to_the_line = self._sparse(
            nodes.repeat(order, axis=0).reshape(rows, -1), weights.reshape(rows, -1)
        )
        to_the_line.sum_duplicates()
        return self._sparse(*self._interpolation(cracks.at(rule.nodes).real.ravel())), to_the_line.T


def _breaks(left: float, right: float, at_left: float, at_right: float) -> Array:
    half = (right - left) / 2

    def from_an_end(least: float) -> Array:
        return np.geomspace(least, half, int(np.log(half / least) / np.log(_RATIO)) + 2)

    return np.concatenate(
        [[left], left + from_an_end(at_left), right - from_an_end(at_right)[-2::-1], [right]]
    )
