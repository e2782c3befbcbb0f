"""Initial flaws, and the chance of finding a crack."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError, require
from ..types import Array, Formula
from ..units import shown


class Flaws(NamedTuple):
    larger: Formula  # the chance of a flaw larger than a
    size: Formula  # the inverse


class Detection(NamedTuple):
    missed: Callable[[Array], Array]
    sizes: Array  # between which that changes little, and smoothly
    measure: str = (
        "size"  # of the crack that it goes by: that of results, its "depth" or its "length"
    )


def _require_positive(argument: str, **values: float) -> None:
    for name, value in values.items():
        if not value > 0:
            raise RangeError(f"{argument}: {name} must be over 0.")


@lru_cache(maxsize=4)  # so that the same flaws are the same key of the cache
def lognormal(median: float, sigma: float) -> Flaws:
    # scipy.special has the same functions as scipy.stats, which takes a second to load.
    from scipy.special import ndtr, ndtri

    _require_positive("a_i", median=median)
    if not 1e-4 <= sigma <= 5:
        raise RangeError(
            f"a_i: sigma is {sigma:g}, but must be from 0.0001 to 5. It is the standard deviation "
            "of ln a. For a known flaw, give a number."
        )
    return Flaws(
        lambda a: ndtr(np.log(median / a) / sigma), lambda p: median * np.exp(-sigma * ndtri(p))
    )


def lognormal_of_mean(mean: float, cov: float) -> Flaws:
    _require_positive("a_i", mean=mean, cov=cov)
    return lognormal(mean / (1 + cov**2) ** 0.5, np.log1p(cov**2) ** 0.5)


@lru_cache(maxsize=4)
def weibull(scale: float, shape: float = 1.0) -> Flaws:
    _require_positive("a_i", scale=scale)
    if not 0.1 <= shape <= 1000:
        raise RangeError(f"a_i: shape is {shape:g}, but must be from 0.1 to 1000.")
    return Flaws(
        lambda a: np.exp(-((a / scale) ** shape)), lambda p: scale * (-np.log(p)) ** (1 / shape)
    )


def _sorted_table(argument: str, a: Array, chance: Array) -> Array:
    if not 2 <= a.size <= limits.TABLE_ROWS:
        raise RangeError(f"{argument} has {a.size} rows, but needs 2 to {limits.TABLE_ROWS:,}.")
    require(a >= 0, lambda i: f"{argument}: a is {shown(a[i], 'length')}, but must be 0 or more.")
    require(
        (chance >= 0) & (chance <= 1),
        lambda i: (
            f"{argument}: a chance is {chance[i]:g}, but must be from 0 to 1. For percentages, "
            'put "%" in the header.'
        ),
    )
    order = a.argsort()
    if (np.diff(a[order]) <= 0).any():
        raise RangeError(f"{argument} has two rows at one size. Keep one.")
    return order


def tabulated_flaws(a: Array, larger: Array) -> Flaws:
    """Return a distribution of flaws from a table of the chance of a larger one.

    Between rows the log of the chance is linear in a, but towards a chance of 0 the chance itself
    is. Parts with a flaw under the first row have that row's flaw. Past the last row, the last
    slope goes on.
    """
    order = _sorted_table("a_i", a, larger)
    rises = np.zeros(a.size, bool)
    rises[order[1:]] = np.diff(larger[order]) > 0
    require(
        ~rises,
        lambda i: (
            "a_i: the chance rises with a, but must be that of a larger flaw, which falls. For a "
            "cumulative distribution, give 1 minus it."
        ),
    )
    a, larger = a[order], larger[order]
    if not larger[0] > larger[-1]:
        raise RangeError("a_i: the chance of a larger flaw never falls. Add rows for larger flaws.")
    last = int((larger > 0).sum()) - 1
    logs = np.log(larger[: last + 1])
    if last + 1 < a.size:
        share = np.append(np.linspace(1, 0.1, 46)[1:], np.geomspace(0.1, 1e-12, 240)[1:])
        tail = a[last + 1] - share * (a[last + 1] - a[last]), logs[-1] + np.log(share)
    elif logs[-1] < logs[-2]:
        tail = a[-1] + 700 * (a[-1] - a[-2]) / (logs[-2] - logs[-1]), logs[-1] - 700
    else:
        raise RangeError("a_i: the chance must still be falling at the last row, or end at 0.")
    sizes, logs = np.append(a[: last + 1], tail[0]), np.append(logs, tail[1])
    return Flaws(
        lambda x: np.exp(np.interp(x, sizes, logs, left=0.0, right=-np.inf)),
        lambda p: np.interp(-np.log(p), -logs, sizes),
    )


def lognormal_detection(a50: float, a90: float, ceiling: float) -> Detection:
    from scipy.special import ndtr, ndtri

    _require_positive("pod", a50=a50)
    if not a90 > a50:
        raise RangeError(
            f"pod: a90, {shown(a90, 'length')}, must be over a50, {shown(a50, 'length')}: it is "
            "the larger crack that is found nine times in ten."
        )
    if not 0 < ceiling <= 1:
        raise RangeError(f"pod: max is {ceiling:g}, but must be a chance over 0 and at most 1.")
    sigma = np.log(a90 / a50) / ndtri(0.9)
    scores = np.append(np.arange(-4.5, 2, 0.25), np.sqrt(np.arange(4, 150, 1.0)))
    return Detection(
        lambda a: 1 - ceiling + ceiling * ndtr(np.log(a50 / a) / sigma),
        a50 * np.exp(sigma * scores),
    )


def weibull_detection(scale: float, shape: float, a0: float, ceiling: float) -> Detection:
    """Return the detection curve ceiling·(1 − exp(−((a − a0)/scale)^shape)), which is 0 under a0."""
    _require_positive("pod", scale=scale)
    if not (0.1 <= shape <= 100 and a0 >= 0 and 0 < ceiling <= 1):
        raise RangeError(
            "pod: shape must be from 0.1 to 100, a0 must be 0 or more, and max from 0 to 1."
        )
    hazards = np.append(np.geomspace(1e-5, 0.5, 30, endpoint=False), np.arange(0.5, 50, 0.4))
    return Detection(
        lambda a: 1 - ceiling + ceiling * np.exp(-((np.maximum(a - a0, 0.0) / scale) ** shape)),
        a0 + scale * hazards ** (1 / shape),
    )


def loglogistic_detection(a50: float, b: float, ceiling: float) -> Detection:
    """Return the detection curve ceiling·(1 − 1/(1 + (a/a50)^b))."""
    _require_positive("pod", a50=a50)
    if not (0.1 <= b <= 100 and 0 < ceiling <= 1):
        raise RangeError("pod: b must be from 0.1 to 100, and max from 0 to 1.")
    return Detection(
        lambda a: 1 - ceiling + ceiling / (1 + (a / a50) ** b),
        a50 * np.exp(np.arange(-10, 25, 0.35) / b),
    )


# DNV-RP-C210's curves, as the program offshoreanalyses has them: what each goes by, a50 in mm, and b.
_SURFACE_METHODS = {"good": (0.40, 1.43), "normal": (0.45, 0.90), "underwater": (1.16, 0.90)}
OFFSHORE_CURVES = {
    **{
        f"{method}-{conditions}": ("depth", *curve)
        for method in ("eddy-current", "magnetic-particle")
        for conditions, curve in _SURFACE_METHODS.items()
    },
    "ultrasonic": ("depth", 0.41, 0.642),
    "visual-easy": ("length", 15.78, 1.079),
    "visual-moderate": ("length", 37.15, 1.095),
    "visual-difficult": ("length", 83.03, 1.079),
}


def offshore_detection(name: str, ceiling: float) -> Detection:
    measure, a50, b = OFFSHORE_CURVES[name]
    return loglogistic_detection(a50 / 1000, b, ceiling)._replace(measure=measure)


def exponential_detection(mean: float, a0: float, ceiling: float) -> Detection:
    return weibull_detection(mean, 1.0, a0, ceiling)


def sure_detection(size: float) -> Detection:
    _require_positive("pod", **{"the size that is always found": size})
    # A size typed in other units may land a rounding error under it.
    return Detection(
        lambda a: 1.0 * (a < size * (1 - 1e-12)), size * np.array([1 - 1e-7, 1 + 1e-7])
    )


def tabulated_detection(a: Array, found: Array) -> Detection:
    """Return a detection curve that is linear between the rows of a table.

    Nothing under the first row is found, and past the last row its chance holds.
    """
    order = _sorted_table("pod", a, found)
    falls = np.zeros(a.size, bool)
    falls[order[1:]] = np.diff(found[order]) < 0
    require(
        ~falls,
        lambda i: (
            "pod: the chance falls as a grows, but must be that of finding the crack. Smooth it."
        ),
    )
    a, found = a[order], found[order]
    steps = np.interp(np.linspace(0, a.size - 1, min(6 * a.size - 5, 151)), np.arange(a.size), a)
    return Detection(
        lambda x: 1 - np.interp(x, a, found, left=0.0),
        np.append(a[0] * (1 - 1e-7), steps + 1e-7 * a[0]),
    )
