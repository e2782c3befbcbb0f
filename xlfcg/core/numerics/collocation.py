"""One differential equation and its running total, solved a whole stretch at a time.

Steps cost one call of the slope for each stage, and for one case numpy's overhead is all of that
cost. Here y is unknown at Gauss's nodes across a stretch, and each of Newton's iterations is one
call for all of them. A stretch is cut where the slope has a kink, and where the path ends.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from ..types import Array
from .roots import solve

_ORDER = 28
_x, _weights = legendre.leggauss(_ORDER)
_TO_SERIES = np.linalg.inv(legendre.legvander(_x, _ORDER - 1))
_INTEGRAL_SERIES = legendre.legint(_TO_SERIES, lbnd=-1) / 2  # from a slope at the nodes
# The points at which the field is asked for: the start, the nodes, just short of the end, and the end.
_PLACES = np.concatenate([[0.0], (_x + 1) / 2, [1 - 1e-6, 1.0]])
_NODES = slice(1, _ORDER + 1)
_INTEGRAL = legendre.legvander(2 * _PLACES - 1, _ORDER) @ _INTEGRAL_SERIES
_BARYCENTRIC = (-1.0) ** np.arange(_ORDER) * np.sqrt((1 - _x**2) * _weights)
_IDENTITY = np.eye(_ORDER)

_NUDGE = 1e-7
_CONVERGED = 1e-6  # a last correction so small leaves an error of its square
_LONGEST, _SHORTEST = 7.0, 1e-7  # of a stretch
_MOST_ITERATIONS, _MOST_IN_A_STRETCH = 150, 12

# From s and y: dy/ds, the total's slope, margins that end the path at 0, and values that are 0 at kinks.
Field = Callable[[Array, Array], tuple[Array, Array, Array, Array]]


class NotResolved(Exception):
    """The path has more kinks than this method can follow. Steps will do better."""


class _Stretch(NamedTuple):
    start: Array  # s, y and the total
    span: float  # of its nodes
    slopes: Array  # of y and of the total, at the nodes
    end: Array


class Collocation:
    """The path of y and of a total from s = 0, where both are 0, until a margin is 0."""

    def __init__(self, field: Field, first_span: float, tolerance: float) -> None:
        self._field, self._tolerance, self._iterations = field, tolerance, 0
        self._stretches: list[_Stretch] = []
        self.end, span, slope, has_ended = np.zeros(3), min(first_span, _LONGEST), 0.0, False
        while not has_ended:
            if span < _SHORTEST or self._iterations > _MOST_ITERATIONS:
                raise NotResolved
            stretch, has_ended, span = self._stretch(span, slope)
            if stretch:
                self._stretches.append(stretch)
                self.end, slope = stretch.end, stretch.slopes[0, -1]

    def _stretch(self, span: float, slope: float) -> tuple[_Stretch | None, bool, float]:
        """Return the next stretch, whether it ends the path, and a span for the one after.

        There is no stretch if that span is too long to solve.
        """
        start, planned, count = self.end, span, _PLACES.size
        y = start[1] + slope * (1 - np.exp(-span * _PLACES))
        for _ in range(_MOST_IN_A_STRETCH):
            self._iterations += 1
            s = start[0] + span * _PLACES
            rise, pace, margins, kinks = self._field(np.append(s, s), np.append(y, y + _NUDGE))
            found = np.vstack([rise, pace, margins, kinks])
            values, by_y = found[:, :count], (found[:, count:] - found[:, :count]) / _NUDGE
            is_sound = np.isfinite(by_y).all(axis=0)
            if is_sound.all():
                residual = (start[1] + span * (_INTEGRAL @ values[0, _NODES]) - y)[_NODES]
                jacobian = _IDENTITY - span * _INTEGRAL[_NODES] * by_y[0, _NODES].clip(-1e3, 1e3)
                slopes = values[0, _NODES] + by_y[0, _NODES] * np.linalg.solve(jacobian, residual)
                change = (start[1] + span * (_INTEGRAL @ slopes) - y).clip(-1, 1)
                y, values = y + change, values + by_y * change
            share, event = _first_event(values[2:], len(margins), is_sound)
            if is_sound.all() and max(abs(change).max(), abs(share - 1) * span) < _CONVERGED:
                slopes = values[:2, _NODES]
                gained = span * (slopes @ _INTEGRAL[-1] + (share - 1) * slopes[:, -1])
                end = start + np.append(share * span, gained)
                errors = span * abs(slopes @ _TO_SERIES[-2:].T).sum(axis=1) / [1, end[2]]
                if errors.max() > self._tolerance:
                    break
                following = max(planned - span, 1.0) if event >= 0 else 2 * span
                stretch = _Stretch(start, span, slopes, end)
                return stretch, 0 <= event < len(margins), min(following, _LONGEST)
            if share * span < _SHORTEST:
                raise NotResolved
            y, span = _respaced(y, share), share * span
        return None, False, span / 2

    def at(self, s: Array) -> Array:
        """Return y and the total, in two rows."""
        states = np.zeros((2, s.size))
        for start, span, slopes, _ in self._stretches:
            within = s >= start[0]
            x = np.minimum(2 * (s[within] - start[0]) / span - 1, 1 + 1e-5)
            gained = legendre.legval(x, _INTEGRAL_SERIES @ slopes.T)
            states[:, within] = start[1:, None] + span * gained
        return states

    def where_total_is(self, totals: Array) -> Array:
        """Return the s at which the total has each of those values."""

        def excess(s: Array, total: Array) -> Array:
            return self.at(np.atleast_1d(s))[1].reshape(np.shape(s)) - total

        return solve(excess, 0 * totals, 0 * totals + self.end[0], totals, 1e-14)


def _first_event(events: Array, margins: int, is_sound: Array) -> tuple[float, int]:
    """Return the share of the span at which the first event falls, and its row; or 1 and -1.

    An event just past the end counts too, so that a stretch can close in on it from either side.
    """
    # A stretch that starts on a kink is on the side of its first node.
    sides = np.sign(np.where(abs(events[:, 0]) > 1e-8, events[:, 0], events[:, 1]))
    sides[:margins] = 1
    events = events * sides[:, None] + (sides == 0)[:, None]
    events[:, 0] = np.maximum(events[:, 0], 0.0)
    is_past = (events[:, 1:] < 0).any(axis=0) | ~is_sound[1:]
    after = int(is_past.argmax()) + 1 if is_past.any() else _PLACES.size - 1
    if not is_sound[after]:
        return _PLACES[max(after - 1, 1)], -1
    one, other = events[:, after - 1], events[:, after]
    step = _PLACES[after] - _PLACES[after - 1]
    shares = np.where(other < one, _PLACES[after] + step * other / (one - other), np.inf)
    first = int(shares.argmin())
    return (float(shares[first]), first) if shares[first] < 1.25 else (1.0, -1)


def _respaced(y: Array, share: float) -> Array:
    """Return y at the places of a span that is so many times as long. Past the end it goes straight on."""
    places = share * _PLACES
    weights = _BARYCENTRIC / (np.minimum(places, 1.0)[:, None] - _PLACES[_NODES] + 1e-300)
    inside = weights @ y[_NODES] / weights.sum(axis=1)
    inside[0] = y[0]
    slope = (y[-1] - y[-3]) / (_PLACES[-1] - _PLACES[-3])
    return inside + slope * np.maximum(places - 1, 0.0)
