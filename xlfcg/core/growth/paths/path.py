"""What every way of following a crack gives."""

from typing import NamedTuple

import numpy as np

from ... import limits
from ...errors import RangeError
from ...types import Array
from ..job import Job


class Starts(NamedTuple):
    """An element for each crack."""

    cases: Array  # of the job
    a: Array
    a_f: Array  # infinite where none is given
    elapsed: Array | None = None  # cycles before the start, of a crack that goes on from another
    ahead: Array | None = None  # and from its tip to the edge of an overload's zone


class Path:
    """Cracks in one geometry, from their starts to their endings. c is None for a kept shape."""

    duration: Array  # cycles or seconds; infinite on arrest
    a: Array
    c: Array | None = None
    end: Array
    ahead: Array | None = None
    precision = 1e-13  # of a crack size or a stress that a search can find from its durations

    def __init__(self, job: Job, starts: Starts, is_rough: bool) -> None:
        """A rough path need be right only to 1e-4."""
        self.job, self.starts = job, starts

    def after(self, cracks: Array, cycles: Array) -> tuple[Array, Array | None]:
        """a and c of those cracks, each after its own number of cycles, which is within its life."""
        raise NotImplementedError

    def rows(self, points: int) -> tuple[Array, Array, Array | None]:
        """N, a and c at even steps of the logarithm of the size, with a row for each crack."""
        raise NotImplementedError

    def rates(self, a: Array, c: Array | None) -> Array:
        """da/dN of the first crack at those sizes. One a rounding error under the threshold grows."""
        k, k_res = self.job.tips(a, c)
        k, k_res = k[:, :1].T, k_res[:, :1].T if np.ndim(k_res) else k_res
        rate, nudged = (
            self.job.rate(x, k_res, self.starts.cases[:1])[0] for x in (k, k * (1 + 1e-9))
        )
        return np.where(rate > 0, rate, nudged)


def require_few(starts: Starts, what: str) -> None:
    if starts.a.size > limits.FOLLOWED_CASES:
        raise RangeError(
            f"{what} takes {limits.FOLLOWED_CASES:,} cases in one call at most. Split the range."
        )


def within_limits(job: Job, starts: Starts, a: Array, is_boundary: Array) -> Array:
    """The depth of a free shape, whose root may lie a rounding error to either side of its limit."""
    geometry = job.geometry
    assert geometry.front is not None
    wall = geometry.length * geometry.front.deepest
    deepest = wall if geometry.through else np.minimum(starts.a_f, wall)
    return np.where((a > deepest) | (is_boundary & (a > deepest * (1 - 1e-5))), deepest, a)
