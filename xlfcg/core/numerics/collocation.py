"""One differential equation and its running total, solved a whole stretch at a time.

Steps cost one call of the slope for each stage, and for one case numpy's overhead is all of that
cost. Here y is unknown at Gauss's nodes across a stretch, and each of Newton's iterations is one
call for all of them. A stretch is cut where the slope has a kink, and where the path ends.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from ..types import Array
from .roots import solve

_ORDER = 40
_x, _weights = legendre.leggauss(_ORDER)
_TO_SERIES = np.linalg.inv(legendre.legvander(_x, _ORDER - 1))
_INTEGRAL_SERIES = legendre.legint(_TO_SERIES, lbnd=-1) / 2  # from a slope at the nodes
# The points at which the field is asked for: the start, the nodes, just short of the end, and the end.
_LAST_GAP = 2e-5
_PLACES = np.concatenate([[0.0], (_x + 1) / 2, [1 - _LAST_GAP, 1.0]])
_PLACES_TWICE = np.tile(_PLACES, 2)  # for y, and for y with a nudge
_NODES = slice(1, _ORDER + 1)
_INTEGRAL = legendre.legvander(2 * _PLACES - 1, _ORDER) @ _INTEGRAL_SERIES
_BARYCENTRIC = (-1.0) ** np.arange(_ORDER) * np.sqrt((1 - _x**2) * _weights)
_IDENTITY = np.eye(_ORDER)

_SETTLES = 1.2  # the s over which the first guess of y levels off
_NUDGE = 1e-7
_CONVERGED = 6e-5  # a last correction so small leaves an error of about a tenth of its square
_A_JUMP = 100 * _LAST_GAP  # in a margin, across that gap
_LONGEST, _SHORTEST = 7.0, 1e-7  # of a stretch
_MOST_IN_A_STRETCH = 12  # iterations

# From s and y: the slopes of y and of the total, margins that end the path at 0, and values that are 0 at kinks.
Field = Callable[[Array, Array], tuple[Sequence[Array], Sequence[Array], Sequence[Array]]]


class NotResolved(Exception):
    """The path ends where it starts, or has more kinks than this method can follow."""


class _Stretch(NamedTuple):
    start: Array  # s, y and the total
    span: float  # of its nodes
    slopes: Array  # of y and of the total, at the nodes
    end: Array
    margins: Array  # at its end

    @property
    def error(self) -> float:
        """The larger of the error in y and the relative error in the total, from the series' last terms."""
        of_y, of_the_total = self.span * abs(self.slopes @ _TO_SERIES[-2:].T).sum(axis=1)
        return max(of_y, of_the_total / self.end[2])


def _to_its_end(
    start: Array, span: float, share: float, values: Array, last_slopes: Array
) -> _Stretch:
    """Return the stretch that ends at a share of its span very near 1. `values` are the slopes and the margins."""
    slopes, (before, last) = values[:2, _NODES], values[2:, -2:].T
    gained = span * (slopes @ _INTEGRAL[-1] + (share - 1) * last_slopes)
    margins = last + (share - 1) / _LAST_GAP * (last - before)
    return _Stretch(start, span, slopes, start + np.append(share * span, gained), margins)


class Collocation:
    """The path of y and of a total from s = 0, where both are 0, until a margin is 0."""

    def __init__(
        self, field: Field, first_span: float, slope: float, tolerance: float, most_iterations: int
    ) -> None:
        """Solve the path. The span and dy/ds at the start are only first guesses."""
        self._field, self._tolerance, self._iterations = field, tolerance, 0
        self._stretches: list[_Stretch] = []
        self.end, span, has_ended = np.zeros(3), min(first_span, _LONGEST), False
        while not has_ended:
            if span < _SHORTEST or self._iterations > most_iterations:
                raise NotResolved
            stretch, has_ended, span = self._stretch(span, slope)
            if stretch:
                self._stretches.append(stretch)
                self.end, self.margins, slope = stretch.end, stretch.margins, stretch.slopes[0, -1]

    def _stretch(self, span: float, slope: float) -> tuple[_Stretch | None, bool, float]:
        """Return the next stretch, whether it ends the path, and a span for the one after.

        There is no stretch if that span is too long to solve.
        """
        start, planned, count, was_cut = self.end, span, _PLACES.size, False
        y = start[1] + slope * _SETTLES * (1 - np.exp(-span * _PLACES / _SETTLES))
        for _ in range(_MOST_IN_A_STRETCH):
            self._iterations += 1
            s = start[0] + span * _PLACES_TWICE
            rises, margins, kinks = self._field(s, np.concatenate([y, y + _NUDGE]))
            found, endings = np.array([*rises, *margins, *kinks]), len(margins)
            if self._iterations == 1 and not found[2 : 2 + endings, 0].min() > 1e-13:
                raise NotResolved
            values, by_y = found[:, :count], (found[:, count:] - found[:, :count]) / _NUDGE
            is_sound, unsettled = np.isfinite(by_y).all(axis=0), np.inf
            if is_sound.all():
                residual = start[1] + span * (_INTEGRAL @ values[0, _NODES]) - y
                change = _correction(residual, span * by_y[0, _NODES])
                # The total's slope is nearly exponential in y, and so is corrected in its logarithm.
                pace = values[1] * np.exp(by_y[1] / values[1] * change)
                y, values = y + change, values + by_y * change
                values[1] = pace
                unsettled = abs(change[_NODES]).max() / min(span, 1) ** 0.5
            share, event = _first_event(values[2:], endings, is_sound)
            if was_cut and share > 1:
                share, event = 1.0, -1
            if unsettled < _CONVERGED and abs(share - 1) * max(span, 1) < _LAST_GAP:
                if 0 <= event < endings and abs(np.diff(values[2 + event, -2:])[0]) > _A_JUMP:
                    raise NotResolved  # as a margin that jumps cannot be interpolated
                # The slope may jump at the end, so the last step takes the one just before it.
                stretch = _to_its_end(
                    start, span, share, values[: 2 + endings], found[:2, count - 2]
                )
                if stretch.error <= self._tolerance:
                    following = max(planned - span, 1.0) if event >= 0 else 2 * span
                    following = planned - span if was_cut else min(following, _LONGEST)
                    return stretch, 0 <= event < endings, following
                # A slope is roughest just before fracture, so only the last part is left for later.
                share, planned, was_cut = 0.85 if event >= 0 else 0.5, span, True
            if share * span < _SHORTEST:
                raise NotResolved
            y, span = _respaced(y, share), share * span
        return None, False, span / 2

    def at(self, s: Array) -> Array:
        """Return y and the total, in two rows."""
        states = np.zeros((2, s.size))
        for start, span, slopes, *_ in self._stretches:
            within = s >= start[0]
            x = np.minimum(2 * (s[within] - start[0]) / span - 1, 1 + 1e-4)
            gained = legendre.legval(x, _INTEGRAL_SERIES @ slopes.T)
            states[:, within] = start[1:, None] + span * gained
        return states

    def where_total_is(self, totals: Array) -> Array:
        """Return the s at which the total has each of those values."""

        def excess(s: Array, total: Array) -> Array:
            return self.at(np.atleast_1d(s))[1].reshape(np.shape(s)) - total

        return solve(excess, 0 * totals, 0 * totals + self.end[0], totals, 1e-14)


def _correction(residual: Array, stiffness: Array) -> Array:
    """Return Newton's change of y at every place, from the span times d(slope)/dy at the nodes."""
    stiffness = np.minimum(np.maximum(stiffness, -1e3), 1e3)
    at_nodes = np.linalg.solve(_IDENTITY - _INTEGRAL[_NODES] * stiffness, residual[_NODES])
    return np.minimum(np.maximum(residual + _INTEGRAL @ (stiffness * at_nodes), -1), 1)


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
    place, step = float(_PLACES[after]), float(_PLACES[after] - _PLACES[after - 1])
    falling = enumerate(events[:, after - 1 : after + 1].tolist())
    shares = [
        (place + step * other / (one - other), row) for row, (one, other) in falling if other < one
    ]
    first = min(shares, default=(np.inf, -1))
    return first if first[0] < 1.25 else (1.0, -1)


def _respaced(y: Array, share: float) -> Array:
    """Return y at the places of a span that is so many times as long. Past the end it goes straight on."""
    places = share * _PLACES
    weights = _BARYCENTRIC / (np.minimum(places, 1.0)[:, None] - _PLACES[_NODES] + 1e-300)
    inside = weights @ y[_NODES] / weights.sum(axis=1)
    inside[0] = y[0]
    slope = (y[-1] - y[-3]) / (_PLACES[-1] - _PLACES[-3])
    return inside + slope * np.maximum(places - 1, 0.0)
