"""Rainflow counting (ASTM E1049).

A cycle is a pair of reversals whose range lies within the ranges on either side. Taking one
out only widens its neighbours, so each pass takes out all such pairs at once. What is left
counts as half cycles, which gives the same totals as the standard's walk.
"""

from typing import NamedTuple

import numpy as np

from ..types import Array


class Cycles(NamedTuple):
    count: Array  # type: ignore[assignment]
    high: Array
    low: Array
    range: Array


def count_cycles(history: Array, repeats: bool) -> Cycles:
    """Equal cycles merged, by range and then maximum, descending."""
    if repeats:
        top = int(history.argmax())
        history = np.concatenate([history[top:], history[: top + 1]])
    points = _reversals(history)
    if points.size < 2:
        return Cycles(*np.empty((4, 0)))
    # With valleys negated, one range covers its neighbour when its far end is the larger.
    sign = np.empty(points.size)
    sign[::2], sign[1::2] = (1, -1) if points[0] > points[1] else (-1, 1)
    points, firsts, seconds = _close_cycles(points, sign)
    whole = sum(part.size for part in firsts)
    one, other = np.concatenate([*firsts, points[:-1]]), np.concatenate([*seconds, points[1:]])
    count = np.ones(one.size)
    count[whole:] = 0.5
    return _merge(count, np.maximum(one, other), np.minimum(one, other))


def _reversals(history: Array) -> Array:
    moves = history[1:] != history[:-1]
    if not moves.all():
        history = history[np.append(True, moves)]
    if history.size < 3:
        return history
    rises = history[1:] > history[:-1]
    return history.compress(np.concatenate([[True], rises[1:] != rises[:-1], [True]]))


def _close_cycles(points: Array, sign: Array) -> tuple[Array, list[Array], list[Array]]:
    """The points left open, and the first and second points of the closed cycles."""
    firsts, seconds = [], []
    while points.size >= 4:
        reach = points * sign[: points.size]
        closed = (reach[2:-1] <= reach[:-3]) & (reach[1:-2] <= reach[3:])
        # Pairs that share a point are equal, and only every other one can go.
        closed[1::2] &= ~closed[:-1:2]
        closed[1:-1:2] &= ~closed[2::2]
        at = closed.nonzero()[0] + 1
        if at.size * 100 < points.size:
            if at.size:
                points, first, second = _close_one_by_one(points)
                firsts.append(first)
                seconds.append(second)
            break
        firsts.append(points[at])
        seconds.append(points[at + 1])
        kept = np.ones(points.size, bool)
        kept[at] = kept[at + 1] = False
        points = points.compress(kept)
    return points, firsts, seconds


def _close_one_by_one(points: Array) -> tuple[Array, Array, Array]:
    """For a history that spirals in and out, where a pass would close one cycle only."""
    stack: list[float] = []
    closed: list[float] = []
    for point in points.tolist():
        while len(stack) >= 3:
            before, first, second = stack[-3:]
            if first > second:
                covered = before <= second and first <= point
            else:
                covered = before >= second and first >= point
            if not covered:
                break
            closed += stack[-2:]
            del stack[-2:]
        stack.append(point)
    return np.array(stack), np.array(closed[::2]), np.array(closed[1::2])


def _merge(count: Array, high: Array, low: Array) -> Cycles:
    ranges = high - low
    order = ranges.argsort()[::-1]
    count, high, low, ranges = count[order], high[order], low[order], ranges[order]
    # 0.3 − 0.1 and 0.5 − 0.3 are one range, though they differ in the last bit.
    new_range = np.append(True, ranges[:-1] - ranges[1:] > 4e-16 * max(high.max(), -low.min()))
    if new_range.all():
        return Cycles(count, high, low, ranges)
    range_rank = new_range.cumsum() - 1
    key = range_rank * high.size - np.unique(high, return_inverse=True)[1]
    order = key.argsort()
    starts = np.append(True, np.diff(key[order]) != 0).nonzero()[0]
    chosen = order[starts]
    merged = np.add.reduceat(count[order], starts)
    return Cycles(merged, high[chosen], low[chosen], ranges[new_range][range_rank[chosen]])
