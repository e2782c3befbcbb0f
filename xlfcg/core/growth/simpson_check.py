"""A plain check of a life, which shares none of its integration."""

import numpy as np

from .life import Life

_INTERVALS, _OVER_KINKS = 40, 400


def by_simpsons_rule(whole: Life) -> tuple[float, int]:
    """Return the life by Simpson's rule in ln a, or in ln(a·c), and the number of its intervals."""
    from scipy.integrate import simpson

    total, intervals = 0.0, _OVER_KINKS if whole.job.rate.has_kinks else _INTERVALS
    for stage in (each.path for each in whole.stages):
        sizes = np.array([rows[0] for rows in stage.rows(intervals + 1)[1:] if rows is not None])
        job = stage.job
        rates = job.rate(job.tips(*sizes).nudged(), job.cases(intervals + 1)).T[: len(sizes)]
        rates = job.carried(rates, *sizes) if len(sizes) > 1 else rates
        along = np.log(sizes).sum(axis=0)
        if along[-1] > along[0]:
            total += simpson(1 / (rates / sizes).sum(axis=0), dx=(along[-1] - along[0]) / intervals)
    return float(total), intervals * len(whole.stages)
