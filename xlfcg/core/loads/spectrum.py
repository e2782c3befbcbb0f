"""What loads a crack: rows of cycles, which make one block or are each a case of their own."""

from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..types import Array


class Spectrum(NamedTuple):
    """A block that repeats, as rows of like cycles in the order applied. See also `one_cycle`."""

    cycles: Array
    s_max: Array
    s_min: Array
    has_means: bool = True  # a histogram has ranges alone, here from zero
    has_order: bool = True  # an exceedance curve or a matrix has none of its own
    is_counted: bool = False  # from a history
    ungated: "Spectrum | None" = None  # with the small cycles that a gate dropped
    # Where bending or bearing has a spectrum of its own: see separate.py. s_max and s_min are then
    # only nominal.
    separate: tuple[str, ...] = ()  # the names of those loads
    instants: Array | None = None
    unclipped_peak: float = -np.inf  # which the part must still bear, where the peaks were clipped
    is_a_block: bool = True  # or else each row is the one cycle of a case
    per: str = "cycle"  # a steady stress is a cycle from zero, per second

    @property
    def peaks(self) -> Array:
        """The highest stress of each case."""
        if not self.is_a_block:
            return self.s_max
        return np.maximum(self.s_max.max(keepdims=True), self.unclipped_peak)

    @property
    def levels(self) -> int:
        """The number of different cycles that one crack meets."""
        return self.cycles.size if self.is_a_block else 1

    def scaled(self, factor: float) -> "Spectrum":
        return self._replace(
            s_max=self.s_max * factor,
            s_min=self.s_min * factor,
            ungated=self.ungated and self.ungated.scaled(factor),
            instants=None if self.instants is None else self.instants * factor,
            unclipped_peak=self.unclipped_peak * factor,
        )

    def rows(self, chosen: Array | slice) -> "Spectrum":
        return self._replace(
            cycles=self.cycles[chosen],
            s_max=self.s_max[chosen],
            s_min=self.s_min[chosen],
            instants=None if self.instants is None else self.instants[chosen],
        )

    def unordered(self) -> "Spectrum":
        """Return the spectrum as one with no order of its own. Its largest range comes first."""
        return self.rows((self.s_min - self.s_max).argsort(kind="stable"))._replace(has_order=False)

    def clipped(self, level: float) -> "Spectrum":
        if level >= self.s_max.max():
            return self
        s_max, s_min = self.s_max.clip(None, level), self.s_min.clip(None, level)
        return self._replace(s_max=s_max, s_min=s_min, unclipped_peak=float(self.peaks[0]))

    def gated(self, least: float) -> "Spectrum":
        # A range that is typed as the gate itself must not be lost to rounding.
        kept = self.s_max - self.s_min >= least * (1 - 1e-12)
        if not kept.any():
            raise RangeError("options: gate is over every range, so no cycle is left. Lower it.")
        return self if kept.all() else self.rows(kept)._replace(ungated=self)

    def gain_of_the_gate(self) -> float:
        """Return the share that a gate adds to a life, where the rate goes with the range cubed."""
        before, after = (
            (x.cycles * (x.s_max - x.s_min) ** 3).sum() for x in (self.ungated or self, self)
        )
        return float(before / after - 1) if after else 0.0

    def merged(self) -> "Spectrum":
        """Return the spectrum with all equal rows made one, in no order.

        A measured history has too few equal rows to be worth the search, and is left as it is.
        """
        sample = self.s_max[:2000]
        if self.separate or not self.is_a_block or np.unique(sample).size > 0.95 * sample.size:
            return self
        return self.rows(np.lexsort((self.s_min, self.s_max))).joined()

    def joined(self) -> "Spectrum":
        """Return the spectrum with each run of equal rows made one."""
        differs = (np.diff(self.s_max) != 0) | (np.diff(self.s_min) != 0)
        if self.separate or differs.all():
            return self
        starts = np.append(True, differs).nonzero()[0]
        return self.rows(starts)._replace(cycles=np.add.reduceat(self.cycles, starts))


def one_cycle(s_max: Array, s_min: Array, per: str = "cycle") -> Spectrum:
    """Return a load of constant amplitude for each case."""
    return Spectrum(np.ones(s_max.size), s_max, s_min, is_a_block=False, per=per)
