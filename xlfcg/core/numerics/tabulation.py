"""A costly positive function with many small steps, tabulated only where it is asked for.

It is parabolas in logs, on panels that are halved until they fit. The error of a panel on a
staircase is as often high as low, so a narrow one may have more: an integral is right to 3e-5.
"""

from collections.abc import Callable

import numpy as np

from ..types import Array

_CELL = 0.5  # in ln x
_TOLERANCE = 1.5e-5  # on the error in ln y, times the root of the panel's width
_NARROWEST = 1e-7


class Tabulated:
    def __init__(self, function: Callable[[Array], Array], low: float, high: float) -> None:
        """Prepare to tabulate a function of rising x from low to high.

        Outside them, the nearer end's value serves.
        """
        self._function, self._origin = function, np.log(low)
        self._top = np.log(high) - self._origin
        self._built: set[int] = set()
        # A column for each panel: its left end and its width; ln y at the left end, and the
        # parabola's two other coefficients; and the least and the greatest ln y at its nodes.
        self._panels = np.empty((7, 0))

    def __call__(self, x: Array) -> Array:
        at = np.log(np.fmax(x, 1e-300)) - self._origin  # a trial step may give NaN
        at = np.minimum(np.maximum(at, 0.0), self._top * (1 - 1e-15))
        first, last = int(at.min() / _CELL), int(at.max() / _CELL)
        if missing := sorted(set(range(first, last + 1)) - self._built):
            self._build(np.array(missing) * _CELL)
            self._built.update(missing)
        panel = self._panels[0].searchsorted(at, "right") - 1
        left, width, start, slope, bend, least, most = self._panels.take(panel, axis=1)
        u = (at - left) / width
        # Across a step, a parabola would overshoot.
        return np.exp(np.minimum(np.maximum(start + u * (slope + u * bend), least), most))

    def _log_values(self, at: Array) -> Array:
        distinct, where = np.unique(at, return_inverse=True)
        values = self._function(np.exp(distinct + self._origin))
        return np.log(values.clip(1e-300, 1e100))[where].reshape(at.shape)

    def _build(self, left: Array) -> None:
        width = np.minimum(_CELL, self._top - left)
        y = self._log_values(left + np.outer([0, 0.5, 1], width))
        done = [self._panels]
        while left.size:
            early, late = self._log_values(left + np.outer([0.25, 0.75], width))
            error = np.maximum(
                abs(early - (3 * y[0] + 6 * y[1] - y[2]) / 8),
                abs(late - (3 * y[2] + 6 * y[1] - y[0]) / 8),
            )
            fits = np.tile((error * width**0.5 <= _TOLERANCE) | (width < _NARROWEST), 2)
            y = np.hstack([[y[0], early, y[1]], [y[1], late, y[2]]])
            left, width = np.append(left, left + width / 2), np.tile(width / 2, 2)
            slope, bend = 4 * y[1] - 3 * y[0] - y[2], 2 * (y[0] + y[2]) - 4 * y[1]
            done.append(np.array([left, width, y[0], slope, bend, y.min(0), y.max(0)])[:, fits])
            left, width, y = left[~fits], width[~fits], y[:, ~fits]
        panels = np.hstack(done)
        self._panels = panels.take(panels[0].argsort(), axis=1)
