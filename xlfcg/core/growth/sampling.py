"""A few levels that stand for a long spectrum."""

import numpy as np

from ..loads.spectrum import Spectrum

_LEVELS = 200


def representative_levels(load: Spectrum) -> Spectrum:
    """Return a few levels that stand for a load. The larger ranges are sampled more densely."""
    ranges = load.s_max - load.s_min
    if ranges.size <= _LEVELS or not ranges.any():
        return load.rows(slice(_LEVELS))
    order = ranges.argsort()
    running = (load.cycles * ranges**2)[order].cumsum()
    chosen = order[running.searchsorted((np.arange(_LEVELS) + 0.5) / _LEVELS * running[-1])]
    return load.rows(chosen)._replace(cycles=running[-1] / _LEVELS / ranges[chosen] ** 2)
