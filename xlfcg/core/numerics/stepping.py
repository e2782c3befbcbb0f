"""Two kinds of stepping that scipy's solve_ivp lacks, on its own Runge-Kutta tables.

`march` has a least step, so that a slope with jumps cannot stall it. `march_many` gives each
of many independent cases its own steps, in one array.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..types import Array

_LEAST_STEP, _LONGEST_STEP = 4e-4, 0.25
_MOST_ROUNDS = 250


class Marched(NamedTuple):
    path: Any  # y against s, or None if no step was taken
    s: float
    y: Array
    crossed: bool  # whether the margin ended it


def march(
    slope: Callable[[Array], Array | None],
    start: Array,
    margin: Callable[[Array], float],
    tolerance: float,
    leave: Callable[[Array], bool] = lambda slope: False,
) -> Marched:
    """From s = 0 until the margin is 0, there is no slope, or `leave` says so of a slope.

    The last element of y is a running total, whose error is relative. The others' is absolute.
    """
    from scipy.interpolate import CubicHermiteSpline
    from scipy.optimize import brentq

    y, first = start, slope(start)
    nodes, step, crossed = [(0.0, y, first)], 0.02, False
    while first is not None and not (crossed or leave(first)):
        # Bogacki and Shampine's pair.
        second = slope(y + step / 2 * first)
        third = None if second is None else slope(y + 0.75 * step * second)
        after = last = None
        if second is not None and third is not None:
            after = y + step * (2 * first + 3 * second + 4 * third) / 9
            last = slope(after)
        if after is None or last is None or second is None or third is None:
            if step <= _LEAST_STEP:
                break
            step = max(step / 4, _LEAST_STEP)
            continue
        errors = abs(step * (5 * first - 6 * second - 8 * third + 9 * last) / 72)
        errors[-1] /= after[-1] + 0.05 * last[-1]
        excess = float(errors.max()) / tolerance
        if excess <= 1 or step <= _LEAST_STEP:
            y, first, crossed = after, last, not margin(after) > 0
            nodes.append((nodes[-1][0] + step, y, first))
        step *= min(4.0, max(0.25, 0.85 * (excess + 1e-9) ** (-1 / 3)))
        step = min(max(step, _LEAST_STEP), _LONGEST_STEP)
    if len(nodes) == 1:
        return Marched(None, 0.0, start, False)
    path, s = CubicHermiteSpline(*zip(*nodes, strict=True)), nodes[-1][0]
    if crossed:
        s = brentq(lambda at: np.nan_to_num(margin(path(at)), nan=-1), nodes[-2][0], s, xtol=1e-14)
    return Marched(path, s, path(s), crossed)


def march_many(
    slope: Callable[[Array, Array], Array], start: Array, margin: Callable[[Array, Array], Array]
) -> tuple[Array, Array]:
    """Each column of y where its margin(y, cases) is 0, to 1e-10; and which cases got there."""
    from scipy.integrate import DOP853
    from scipy.optimize.elementwise import find_root

    def advance(y: Array, first: Array, step: Array, cases: Array) -> tuple[Array, Array]:
        stages = np.empty((DOP853.n_stages + 1, y.size))
        stages[0] = first.ravel()
        for i in range(1, DOP853.n_stages):
            towards = (DOP853.A[i, :i] @ stages[:i]).reshape(y.shape)
            stages[i] = slope(y + step * towards, cases).ravel()
        return y + step * (DOP853.B @ stages[:-1]).reshape(y.shape), stages

    y, cases = start.copy(), np.arange(start.shape[1])
    slopes, steps, reached = slope(y, cases), np.full(cases.size, 0.2), np.zeros(cases.size, bool)
    for _ in range(_MOST_ROUNDS):
        step = steps[cases]
        after, stages = advance(y[:, cases], slopes[:, cases], step, cases)
        last = slope(after, cases)
        stages[-1] = last.ravel()
        fifth, third = (
            ((e @ stages).reshape(after.shape) ** 2).sum(0) for e in (DOP853.E5, DOP853.E3)
        )
        excess = np.nan_to_num(
            step * fifth / np.sqrt(fifth + third / 100 + 1e-300) / 2e-11, nan=1e9
        )
        crossed = (excess <= 1) & ~(margin(after, cases) > 0)
        moves = (excess <= 1) & ~crossed
        y[:, cases[moves]], slopes[:, cases[moves]] = after[:, moves], last[:, moves]
        change = (0.9 * (excess + 1e-12) ** (-1 / 8)).clip(0.2, 4)
        steps[cases] = np.where(crossed, step, np.minimum(step * change, 0.4))
        reached[cases[crossed]] = True
        cases = cases[~crossed]
        if not cases.size:
            break

    def margin_after(step: Array, case: Array) -> Array:
        some = case.astype(int)
        return margin(advance(y[:, some], slopes[:, some], step, some)[0], some)

    cases = reached.nonzero()[0]
    if cases.size:
        found = find_root(
            margin_after,
            (0 * steps[cases], steps[cases]),
            args=(cases * 1.0,),
            tolerances={"xatol": 1e-12, "fatol": 1e-13},
        )
        reached[cases] = found.success
        y[:, cases] = advance(y[:, cases], slopes[:, cases], found.x, cases)[0]
    return y, reached
