"""When to inspect: first within the life, and then within the part of it in which the crack can be found."""

from typing import NamedTuple

import numpy as np

from ..cache import cached
from ..errors import RangeError
from ..numerics.roots import solve
from .checked import life as checked_life
from .life import Life


class Detectable(NamedTuple):
    """The crack that inspection is sure to find."""

    size: float
    measure: str = "size"  # as results give it; or "depth"; or "length", all of that which shows on the surface


class Plan(NamedTuple):
    life: float
    first: float
    repeat: float
    in_sight: float  # the cycles from the detectable crack to the end of life


def _cycles_to(whole: Life, detectable: Detectable) -> float:
    """Return the cycles until the grown crack can be found, or the whole life if it never can."""

    def excess(cycles: float) -> float:
        seen = whole.job.geometry.measure(whole.flaw_after(cycles), detectable.measure)
        return float(seen[0]) / detectable.size - 1

    life = whole.duration
    if excess(0.0) >= -1e-12:
        return 0.0
    if excess(life[0]) < 0:
        return float(life[0])
    precision = max(stage.path.precision for stage in whole.stages)
    share = solve(lambda x, _: excess(x * life[0]), np.zeros(1), np.ones(1), np.zeros(1), precision)
    return float(share[0] * life[0])


def plan(whole: Life, detectable: Detectable, x_first: float, x_repeat: float) -> Plan:
    if not min(x_first, x_repeat) >= 1:
        raise RangeError("X_first and X_repeat are factors on life, and must be 1 or more.")
    if not detectable.size > 0:
        raise RangeError("a_d must be over 0.")
    life = float(whole.duration[0])
    first, in_sight = life / x_first, life
    if 0 < life < np.inf:
        in_sight -= cached(_cycles_to, whole, detectable, cost=whole.job.load.s_max.size)
    elif life:
        in_sight = cached(_from_the_detectable_crack, whole, detectable)
        first = in_sight / x_repeat
    in_sight = in_sight if in_sight >= 1 else 0.0
    return Plan(life, first, in_sight / x_repeat, in_sight)


def _from_the_detectable_crack(whole: Life, detectable: Detectable) -> float:
    """Return the life of a crack of the given shape that an inspection has just missed.

    A flaw that does not grow is no proof that the part has no larger one.
    """
    body, a_i = whole.job.geometry, whole.a_i
    flaw = body.flaw(body, a_i, None)
    a = a_i * max(detectable.size / float(body.measure(flaw, detectable.measure)[0]), 1.0)
    if body.size(a, None)[0] >= whole.a_f[0]:
        return 0.0
    if a[0] < body.depths[1]:
        return float(checked_life(whole.job, a, whole.a_f).duration[0])
    if body.following is None or detectable.measure == "depth":
        return 0.0
    return float(checked_life(whole.job.through, a / body.aspect, whole.a_f).duration[0])
