"""A damage-tolerance assessment: the life, the inspection period, and its margins."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..fracture import strength
from ..geometries.body import DEPTH, LENGTH
from ..types import Array
from .ending import End
from .job import Job
from .life import Life


class Assessment(NamedTuple):
    """The critical sizes and lives of one job. NaN stands for a value that does not apply."""

    a_c: float
    a_o: float
    a_f: float
    ends_by: str
    n_if: float
    x_life: float
    x_n: float
    n_p: float
    a_p: float
    x_c: float
    x_o: float
    a_p_is: str  # what a_p measures, such as the depth


def assess(whole: Life, n_service: float, x_n: float) -> Assessment:
    """Return a life's critical cracks and safety factors, and the crack after one inspection period.

    The period is the life divided by `x_n`. A value that does not apply to the job is NaN.
    """
    if n_service < 0:
        raise RangeError(f"N_service is {n_service:g}, but must be over 0, or left out.")
    if x_n < 1:
        raise RangeError(f"X_N is {x_n:g}, but a safety factor on life must be 1 or more.")
    job, geometry = whole.job, whole.job.geometry
    n_if, last = whole.duration[0], whole.last.size[0]
    period = whole.after(whole.duration / x_n)
    stress = job.peak[0] if job.peak[0] > 1e-100 and job.has_peaks else np.nan
    has_stages = geometry.can_arrest or (geometry.following and geometry.sizes_are == DEPTH)
    if geometry.depends_on_growth or has_stages:
        a_c, a_o = (last if whole.end[0] == end else np.nan for end in (End.FRACTURE, End.YIELD))
    else:
        a_c, a_o = _failure_cracks(job, whole.a_i) if stress > 0 else (np.nan, np.nan)
    if np.isnan(a_c) and whole.end[0] == End.FRACTURE:
        a_c = last
    stage, at = whole.stages[period.stage[0]].job, period.first
    return Assessment(
        a_c,
        a_o,
        last,
        whole.ends_by,
        n_if,
        n_if / n_service if n_service else np.nan,
        x_n,
        n_if / x_n,
        period.size[0],
        _known(strength.residual_strength(stage.geometry, stage.material.toughness, *at)) / stress,
        stage.geometry.yield_stress(job.material.sigma_o, *at) / stress,
        geometry.size_is(stage.geometry),
    )


def _known(value: float) -> float:
    return value if value < np.inf else np.nan


def _failure_cracks(job: Job, a_i: Array) -> tuple[float, float]:
    """Return the cracks at fracture and at yield. They lie ahead of a_i, unless it is past them."""
    geometry, material, peak = job.geometry, job.material, job.peak
    toughness, start = np.array([material.toughness]), a_i / geometry.length
    a_c = a_o = np.nan
    if geometry.sizes_are == LENGTH:
        with suppress(RangeError):
            a_c = strength.critical_crack(
                geometry, toughness, peak, job.through.material.toughness
            )[0]
    elif material.toughness < np.inf:
        critical = strength.next_fracture(geometry, toughness, peak, start)[0]
        if critical == start[0]:
            critical = min(critical, strength.first_fracture(geometry, toughness, peak)[0])
        a_c = _known(critical * geometry.length)
    with suppress(RangeError):
        a_o = strength.yield_crack(geometry, np.array([_known(material.sigma_o)]), peak)[0]
    return a_c, a_o
