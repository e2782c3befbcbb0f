"""A spectrum gathered into a few bands of range, with the share of the growth that each gives."""

from typing import NamedTuple

import numpy as np

from ..types import Array
from .job import Job

BANDS = 20


class Bands(NamedTuple):
    """A spectrum in bands of range, from the largest down.

    NaN fills the rows that are not needed.
    """

    range: Array  # the largest in the band
    peak: Array  # the highest
    cycles: Array
    exceedances: Array  # the cycles of this band and of those above it
    share: Array


def bands(job: Job, a: float, count: int = BANDS) -> Bands:
    """Return so many bands at that crack, with no retardation. A few ranges each have their own."""
    load, size = job.load, np.array([a])
    ranges, counts = load.s_max - load.s_min, load.cycles
    distinct, band = np.unique(-ranges.round(9), return_inverse=True)
    if distinct.size > count:
        band = np.unique(
            ((1 - ranges / ranges.max()) * count).astype(int).clip(0, count - 1),
            return_inverse=True,
        )[1]
    growth = counts * job.material.growth(*job.cycles_at_the_tip(load, size, None))[0]
    largest, highest = np.full((2, band.max() + 1), -np.inf)
    np.maximum.at(largest, band, ranges)
    np.maximum.at(highest, band, load.s_max)
    cycles = np.bincount(band, counts)
    shares = np.nan_to_num(np.bincount(band, growth) / growth.sum())
    columns = (
        largest,
        highest if job.has_peaks else np.nan * highest,
        cycles,
        cycles.cumsum(),
        shares,
    )
    return Bands(*(np.append(column, np.full(count - column.size, np.nan)) for column in columns))
