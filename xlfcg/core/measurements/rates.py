"""A test record as rates, with the validity of each point; and the threshold from such rates.

The rules are those of ASTM E647, at second hand. docs/laboratory.md says where each was read.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..geometries import Body
from ..materials.laws.law import RatePoints
from ..types import Array
from ..units import shown
from .reduction import Reduction, mean_between, reduce_readings

UNCHECKED = "unchecked"
# The slow points are the close ones, so a fit that left them out would give too long a life.
TOO_CLOSE = "close readings"
_STEEPEST = -81.0  # per metre: the rule's −0.08 per mm, with room for a test that runs right on it
LEAST_INCREMENT = 0.25e-3
_ROUNDING = 1e-9


class Readings(NamedTuple):
    a: Array
    cycles: Array
    s_max: Array
    s_min: Array


class Method(NamedTuple):
    is_polynomial: bool = False
    step: float = 0.0  # the least growth between the readings that are used
    is_continuous: bool = False  # or else each reading's load has acted since the one before


class Rates(NamedTuple):
    a: Array
    cycles: Array
    dk: Array
    rate: Array
    r: Array
    k_max: Array
    gradient: Array  # (1/K)·dK/da of K_max, from the point before
    increment: Array
    s_max: Array


class _Specimen(NamedTuple):
    """The least ligament, from K_max/σo and S_max/σo; and the greatest increment, from α. Both are over b."""

    least_ligament: Callable[[Array, Array, float], Array]
    greatest_increment: Callable[[Array], Array]


_PINNED = _Specimen(
    lambda k, stress, b: 4 / np.pi * k**2 / b,
    lambda alpha: np.select([alpha <= 0.4, alpha <= 0.6], [0.04, 0.02], 0.01),
)
_SPECIMENS = {
    "compact": _PINNED,
    "eccentric-edge": _PINNED,
    # Its width W is 2b, so W − 2a ≥ 1.25·P_max/(B·σo) is 1 − α ≥ 1.25·S_max/σo.
    "center-crack": _Specimen(
        lambda k, stress, b: 1.25 * stress, lambda alpha: np.where(alpha <= 0.6, 0.06, 0.04)
    ),
}


def rates_of(geometry: Body, readings: Readings, method: Method) -> Rates:
    """Return a point for each interval; or with the polynomial, for each reading that has a slope."""
    a, cycles, s_max, s_min = readings
    if method.is_continuous and not method.is_polynomial:
        s_max, s_min = (np.append(x[0], (x[1:] + x[:-1]) / 2) for x in (s_max, s_min))
    table = reduce_readings(geometry, a, cycles, s_max, s_min, method.is_polynomial, method.step)
    return from_reduction(geometry, table, readings._replace(s_max=s_max, s_min=s_min), method)


def from_reduction(geometry: Body, table: Reduction, readings: Readings, method: Method) -> Rates:
    """Return those points from readings that have been reduced already."""
    _, cycles, s_max, s_min = readings
    used = table.j - 1
    is_at_a_reading = method.is_continuous and method.is_polynomial
    high, low = (
        x[used] if is_at_a_reading else mean_between(x, cycles, used) for x in (s_max, s_min)
    )
    if method.is_polynomial:
        at, increment = table.cycles, np.pad((table.a[6:] - table.a[:-6]) / 6, 3)
    else:
        at, increment = (
            np.append(0, (table.cycles[1:] + table.cycles[:-1]) / 2),
            np.append(0, np.diff(table.a)),
        )
    size, at, rate, high, low, increment = (
        x[~np.isnan(table.rate)] for x in (table.a_avg, at, table.rate, high, low, increment)
    )
    k = geometry.k(size)
    steps = np.diff(np.log(k * high)) / np.where(np.diff(size) > 0, np.diff(size), np.nan)
    gradient = np.append(steps[:1] if steps.size else np.nan, steps)
    return Rates(size, at, k * (high - low), rate, low / high, k * high, gradient, increment, high)


def validity(geometry: Body, rates: Rates, sigma_o: float) -> list[str]:
    """Return "yes" for each point, or the rules that it breaks, or those that could not be checked.

    sigma_o is NaN where it is not known.
    """
    length, unknown = geometry.length, np.full(rates.a.size, np.nan)
    alpha, specimen = rates.a / length, _SPECIMENS.get(geometry.name)
    least = (
        specimen.least_ligament(rates.k_max / sigma_o, rates.s_max / sigma_o, length)
        if specimen
        else unknown
    )
    to_the_greatest = (
        specimen.greatest_increment(alpha) * length / rates.increment - 1 if specimen else unknown
    )
    to_the_least = rates.increment / LEAST_INCREMENT - 1
    margins = {
        "ligament": 1 - alpha - least,
        "gradient": 1 - rates.gradient / _STEEPEST,
        "increment": to_the_greatest,
        TOO_CLOSE: to_the_least,
    }
    marks = []
    for row in zip(*margins.values(), strict=True):
        broken = [rule for rule, margin in zip(margins, row, strict=True) if margin < -_ROUNDING]
        unchecked = [rule for rule, margin in zip(margins, row, strict=True) if np.isnan(margin)]
        marks.append(
            ", ".join(broken) or (f"{UNCHECKED}: {', '.join(unchecked)}" if unchecked else "yes")
        )
    return marks


def doubts_of(geometry: Body, rates: Rates) -> Iterator[str]:
    """Give what is wrong with the record as a whole. Each completes a sentence about it."""
    top = geometry.factor.high * geometry.length
    if not geometry.factor.high_included and rates.a.max() > 0.95 * top:
        yield f"runs to {rates.a.max() / top:.0%} of the way across the specimen. Check the width, and whether a is 2a."
    # Metals grow at about ΔK²/E² per cycle, within a few powers of ten.
    if (
        not 0.3 < np.median(rates.dk) < 300
        or not 1e-14 < np.median(rates.rate / rates.dk**2) < 1e-6
    ):
        dk, rate = (
            shown(np.median(rates.dk), "intensity", 3),
            shown(np.median(rates.rate), "rate", 3),
        )
        yield f"gives {rate} at a ΔK of {dk}, which no metal has. Check the load's unit: a bare force is in N or kip."
    if (rates.gradient < 2 * _STEEPEST).mean() > 0.5:
        yield "sheds its load over twice as fast as the rule allows, which slows the crack. Repeat the test."


def threshold(points: RatePoints, rate: float) -> float:
    """Return ΔK at that rate, from the line of log ΔK on log da/dN through the decade above it."""
    if not rate > 0:
        raise RangeError("rate must be over 0, or left out.")
    near = (points.rate >= rate * (1 - _ROUNDING)) & (points.rate <= 10 * rate * (1 + _ROUNDING))
    decade = f"from {shown(rate, 'rate')} to {shown(10 * rate, 'rate')}"
    if near.sum() < 5:
        raise RangeError(
            f"data has {near.sum()} valid points {decade}, but a threshold needs five. Shed the load "
            "further, or give a higher rate."
        )
    if points.r is not None and np.ptp(points.r[near]) > 0.1:
        raise RangeError(
            f"data has several R {decade}, and each has a threshold of its own. Give one test."
        )
    logs = np.log(points.rate[near] / rate)
    if np.ptp(logs) < np.log(2):
        raise RangeError(
            f"data's points {decade} span under a factor of 2, so they give no line. Add slower ones."
        )
    return float(np.exp(np.polyfit(logs, np.log(points.dk[near]), 1)[1]))
