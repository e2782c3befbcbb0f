"""Cycle after cycle of a spectrum, with or without retardation, in array operations.

The edge of the overloads' zones is a running maximum, so a stretch of cycles is solved by passes:
each takes the crack's positions from the last. A row of many cycles is cut into pieces, each of
which grows at the rate of its middle.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ... import limits
from ...cache import cached
from ...errors import RangeError
from ...loads.retardation import Retardation
from ...loads.spectrum import Spectrum
from ...types import Array
from ..job import Job
from ..tips import Tips

_MOST_ROWS, _MOST_PIECES, _MOST_PASSES = 2**13, 400, 14  # in one stretch
_MOST_GROWTH = 0.05  # in one stretch, as a share of the crack
_TABLE_STEP, _ROUGHEST = 0.04, 1.5e-3  # in ln a; and the third difference, for 3e-5
_COST_OF_A_PASS = 500  # in pieces


class TooMuchWork(Exception):
    pass


class Stretch(NamedTuple):
    """The growth over some cycles of a block.

    Sizes and zones have a row for each end of the front.
    """

    cycles: Array  # at the end of each piece, from the start of the block
    grown: Array  # by then, since the run began
    ahead: Array  # from each tip to its edge, at the last
    peaks: Array  # the applied S_max of each piece


def _empty_table(job: Job, largest: float) -> dict[int, float]:
    """Return a new table. The arguments name it in the cache, so that a job's cracks share it."""
    return {}


def _severities(job: Job, spectrum: Spectrum, largest: Array) -> Array:
    """Return a number for each level that is greatest for the one with the highest K_max."""
    if not spectrum.separate:
        return spectrum.s_max
    middling = np.array([(job.geometry.depths[0] + min(largest[0], job.geometry.depths[1])) / 2])
    return job.cycles_at_the_tip(spectrum, middling, None)[1][0]


class Block:
    """The spectrum, turned to start at its highest peak, which no earlier zone reaches past."""

    def __init__(self, job: Job, largest: Array) -> None:
        """Prepare a job's block. K is never asked for at sizes past `largest`."""
        spectrum = job.effective_load.joined()
        # Where the peaks only fall, as those of an exceedance curve do, the first is the one overload.
        overloads = spectrum.cycles[: 1 if (np.diff(spectrum.s_max) <= 0).all() else None]
        if job.method.retards and overloads.min() < 0.5:
            raise RangeError(
                f"spectrum has a count of {overloads.min():g}, but with retardation each "
                "level acts in every block. Multiply the counts, so that the rarest is 1."
            )
        top = int(_severities(job, spectrum, largest).argmax())
        self.before_the_top = float(spectrum.cycles[:top].sum())
        self._levels = spectrum.rows(np.roll(np.arange(spectrum.cycles.size), -top))
        counts = self._levels.cycles
        self._ends = np.append(0.0, counts.cumsum())
        self.cycles, self.is_long = float(self._ends[-1]), counts.size > limits.EXACT_LEVELS
        self._residual = job.geometry.residual_as_load or 0.0  # which is in the peaks
        self._job, self._model = job, Retardation(job.material, job.method.retards)
        self._smallest = job.geometry.factor.low * job.geometry.length
        self._largest, self._length, self._work = largest[:, None], self.cycles, 0

    def run(self, size: Array, ahead: Array, start: float, stop: float) -> Iterator[Stretch]:
        grown = np.zeros(size.size)
        while start < stop:
            first = int(self._ends.searchsorted(start, "right")) - 1
            furthest = self._ends[min(first + _MOST_ROWS, self._ends.size - 1)]
            end = min(stop, furthest, max(np.floor(start + self._length), np.floor(start) + 1))
            found = self._stretch(size + grown, ahead, first, start, end)
            if found is None:
                self._length = (end - start) / 4
                continue
            counts, growth, ahead, peaks = found
            if (growth[:, -1] < _MOST_GROWTH / 4 * size).all():
                self._length = min(3 * self._length, self.cycles)
            yield Stretch(
                start + counts.cumsum(), grown[:, None] + growth, ahead, peaks - self._residual
            )
            start, grown = end, grown + growth[:, -1]

    def growth(self, size: Array) -> Array:
        """Return the growth in one block from that size. It gives up at a fifth of the size."""
        for stretch in self.run(size, np.zeros(size.size), 0.0, self.cycles):
            if (stretch.grown[:, -1] > 0.2 * size).any():
                break
        return stretch.grown[:, -1]

    def shares_grown(self, sizes: Array) -> Array:
        """Return the share by which a short block grows each of many cracks of fixed aspect.

        It is NaN for a crack that grows by too much to be solved at once.
        """
        sizes = np.maximum(sizes, self._smallest)
        if (found := self._stretch(sizes, 0 * sizes, 0, 0.0, self.cycles)) is not None:
            return found[1][:, -1] / sizes
        if sizes.size == 1:
            return np.array([np.nan])
        return np.concatenate([self.shares_grown(half) for half in np.array_split(sizes, 2)])

    @cached_property
    def _table(self) -> dict[int, float]:
        return cached(_empty_table, self._job, float(self._largest[0, 0]), cost=self._ends.size)

    def known_growth(self, size: Array) -> Array | None:
        """Return a long block's growth from a table, or None if the crack is free or the table too rough.

        ln growth is interpolated against ln a. The table's nodes are found as they are needed.
        """
        if size.size > 1 or not self.is_long:
            return None
        table = self._table
        place, u = divmod(math.log(size[0]) / _TABLE_STEP, 1)
        for node in (nodes := range(int(place) - 1, int(place) + 3)):
            if node not in table:
                a = math.exp(node * _TABLE_STEP)
                is_inside = self._smallest <= a < self._largest[0, 0]
                growth = self.growth(np.array([a]))[0] if is_inside else 0.0
                is_whole = 0 < growth < min(0.2 * a, self._largest[0, 0] - a)
                table[node] = math.log(growth) if is_whole else math.nan
        p, q, r, s = (table[node] for node in nodes)
        third = s - 3 * r + 3 * q - p
        if not abs(third) < _ROUGHEST:
            return None
        return np.exp([q + u * (r - q + (u - 1) * ((r - 2 * q + p) / 2 + (u + 1) * third / 6))])

    def _tips(self, sizes: Array) -> Tips:
        """Return the tips in the shape of the sizes."""
        sizes = np.minimum(sizes, self._largest)
        if not self._job.geometry.grows_freely:
            return self._job.deepest_tip(sizes)
        return self._job.tips(*sizes).rearranged(lambda x: x.swapaxes(0, 1))

    def _pieces(self, size: Array, rows: Array, counts: Array) -> tuple[Array, Array]:
        """Split the rows of the spectrum, so that no piece grows by much of the crack or its plastic zone."""
        if counts.max() <= 1:
            return rows, counts
        material, tips = self._job.material, self._tips(size[:, None] * [1.0, 1 + _MOST_GROWTH])
        higher = np.arange(size.size), tips.k.argmax(axis=1)
        tips = tips.rearranged(lambda x: x[higher][:, None])
        dk, k_max = tips.cycles(self._levels.rows(rows))[0]
        r, grows = material.drives(1.05 * dk, k_max, tips.threshold_share)
        rates = material.law("cycle").rate_of_short(1.05 * dk, r, tips.threshold_share)
        unretarded = np.where(grows, rates, 0.0).clip(0, size[:, None]) * counts
        fine = 0.003 * size[:, None]
        if self._job.method.retards:
            overload = tips.cycles(self._levels.rows(slice(1)))[0][1]
            fine = np.minimum(fine, 0.01 * self._model.zone(overload))
        wanted = (unretarded / np.maximum(fine, 1e-300)).max(axis=0)
        if wanted.max() <= 1:
            return rows, counts
        wanted *= min(1.0, _MOST_PIECES / wanted.sum())
        pieces = np.ceil(wanted).clip(1, np.maximum(np.floor(counts), 1)).astype(int)
        return rows.repeat(pieces), (counts / pieces).repeat(pieces)

    def _stretch(
        self, size: Array, ahead: Array, first: int, start: float, end: float
    ) -> tuple[Array, Array, Array, Array] | None:
        """Return each piece's count and the growth by its end, the zones left, and the peaks.

        Return None if the stretch grows the crack by too much to be solved at once.
        """
        last = int(self._ends.searchsorted(end))
        bounds = self._ends[first : last + 1].clip(start, end)
        rows, counts = self._pieces(size, np.arange(first, last), bounds[1:] - bounds[:-1])
        levels, origin = self._levels.rows(rows), size[:, None]
        # The shares of a piece's growth that lie ahead of its last cycle, and of its middle one.
        # With no retardation, growth is continuous, as it is in a life whose levels are mixed.
        after_last = 1 / np.maximum(counts, 1) * self._job.method.retards
        after_middle, has_long_pieces = (1 + after_last) / 2, after_last.min() < 1
        growth = grown = np.zeros((size.size, counts.size))
        edges, is_one_cycle, change = np.empty((size.size, counts.size + 1)), end - start <= 1, None
        edges[:, 0] = ahead
        for _ in range(_MOST_PASSES):
            self._work += counts.size + _COST_OF_A_PASS
            if self._work > limits.RETARDATION_WORK:
                raise TooMuchWork
            middle = grown - growth * after_middle
            tips = self._tips(origin + middle)
            cycles = tips.cycles(levels)
            k_max = cycles[0][1]
            reach = self._model.zone(k_max)
            if has_long_pieces:  # whose last cycle, which sets the edge, lies past their middle
                further = growth * (after_middle - after_last)
                reach = further + reach * (1 + further / origin)
            np.add(middle, reach, out=edges[:, 1:])
            edge = np.maximum.accumulate(edges, axis=1)
            ahead = edge[:, :-1] - middle
            rate = self._model.rate(*cycles[0], ahead, tips.threshold_share)
            for second in cycles[1:]:
                rate += self._model.rate(*second, ahead, tips.threshold_share)
            if self._job.geometry.grows_freely:
                rate = self._job.carried(rate, *(origin + middle))
            growth = np.minimum(rate * counts, origin)
            grown, before = growth.cumsum(axis=1), grown
            total = grown[:, -1:]
            if not is_one_cycle and not (total <= _MOST_GROWTH * origin).all():
                return None
            earlier, change = change, float((abs(grown - before) / (total + 1e-300)).max())
            # Each pass gains about as much as the last one did.
            if is_one_cycle or not change or (earlier and change * change <= 1e-5 * earlier):
                break
        else:
            if change and change > 1e-3:
                return None
        # With several components, a peak is the share of the worst load's K that it gives.
        peaks = ((k_max - tips.k_res) / tips.k).max(axis=0) if levels.separate else levels.s_max
        return counts, grown, edge[:, -1] - grown[:, -1], peaks
