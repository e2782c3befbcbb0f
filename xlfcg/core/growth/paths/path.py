"""What every way of following a crack gives."""

import numpy as np

from ... import limits
from ...errors import RangeError
from ...geometries.body import DEPTH
from ...types import Array
from ..job import Job
from ..stops import Starts


class Path:
    """The growth of cracks in one geometry, from their starts to their endings.

    c is None unless the shape is free.
    """

    duration: Array  # cycles or seconds; infinite on arrest
    a: Array
    c: Array | None = None
    end: Array
    ahead: Array | None = None
    precision = 1e-13  # of a crack size or a stress that a search can find from its durations

    def __init__(self, job: Job, starts: Starts, is_rough: bool) -> None:
        """Follow the cracks from their starts. A rough path need be right only to 1e-4."""
        self.job, self.starts, self._is_rough = job, starts, is_rough

    @property
    def peak(self) -> Array:
        """The stress that each crack had to bear at its ending."""
        return self.job.peak[self.starts.cases]

    def after(self, cracks: Array, cycles: Array) -> tuple[Array, Array | None]:
        """Return a and c of those cracks, each after its own number of cycles within its life."""
        raise NotImplementedError

    def rows(self, points: int) -> tuple[Array, Array, Array | None]:
        """Return N, a and c at even steps of the logarithm of the size, in a row for each crack."""
        raise NotImplementedError

    def rates(self, a: Array, c: Array | None) -> Array:
        """Return da/dN of the first crack at those sizes.

        A size that lies only a rounding error under the threshold counts as growing.
        """
        tips = self.job.tips(a, c).rearranged(lambda x: x[None, :, 0])
        rate, nudged = (self.job.rate(x, self.starts.cases[:1])[0] for x in (tips, tips.nudged()))
        return np.where(rate > 0, rate, nudged)


def require_few(starts: Starts, what: str) -> None:
    if starts.a.size > limits.FOLLOWED_CASES:
        raise RangeError(
            f"{what} takes {limits.FOLLOWED_CASES:,} cases in one call at most. Split the range."
        )


def within_limits(job: Job, starts: Starts, a: Array, is_boundary: Array) -> Array:
    """Return the final depth of a free shape, placed exactly on the wall or a_f that ended it."""
    wall = job.geometry.largest_flaw.depth
    deepest = np.minimum(starts.a_f, wall) if job.geometry.sizes_are == DEPTH else wall
    return np.where((a > deepest) | (is_boundary & (a > deepest * (1 - 1e-5))), deepest, a)
