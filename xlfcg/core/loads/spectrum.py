"""What loads a crack: one cycle for each case, or a spectrum for them all."""

from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..types import Array


class Cycles(NamedTuple):
    """A cycle for each case. A steady stress is a cycle from zero, per second."""

    s_max: Array
    s_min: Array
    per: str = "cycle"


class Spectrum(NamedTuple):
    """A block that repeats, as rows of like cycles in the order applied."""

    cycles: Array
    s_max: Array
    s_min: Array
    has_means: bool = True  # a histogram has ranges alone, here from zero

    def scaled(self, factor: float) -> "Spectrum":
        return self._replace(s_max=self.s_max * factor, s_min=self.s_min * factor)

    def rows(self, chosen: Array) -> "Spectrum":
        return Spectrum(self.cycles[chosen], self.s_max[chosen], self.s_min[chosen], self.has_means)

    def clipped(self, level: float) -> "Spectrum":
        return self._replace(s_max=self.s_max.clip(None, level), s_min=self.s_min.clip(None, level))

    def gated(self, least: float) -> "Spectrum":
        # A range that is typed as the gate itself must not be lost to rounding.
        kept = self.s_max - self.s_min >= least * (1 - 1e-12)
        if not kept.any():
            raise RangeError("options: gate is over every range, so no cycle is left. Lower it.")
        return self.rows(kept)

    def merged(self) -> "Spectrum":
        """With all like rows made one, in no order. A measured history has none worth finding."""
        sample = self.s_max[:2000]
        if np.unique(sample).size > 0.95 * sample.size:
            return self
        return self.rows(np.lexsort((self.s_min, self.s_max))).joined()

    def joined(self) -> "Spectrum":
        """With like rows that follow each other made one."""
        differs = (np.diff(self.s_max) != 0) | (np.diff(self.s_min) != 0)
        if differs.all():
            return self
        starts = np.append(True, differs).nonzero()[0]
        return self.rows(starts)._replace(cycles=np.add.reduceat(self.cycles, starts))


Load = Cycles | Spectrum
