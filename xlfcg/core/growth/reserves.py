"""A measured flaw's place on the diagram and its reserve factors, now and after a service life."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..fracture import diagram
from ..fracture.measured_flaws import first_failing_depth
from ..geometries import Body
from ..types import Array, Real
from .job import Job
from .life import Life


class Reserves(NamedTuple):
    """A flaw's assessment point and its reserve factors.

    Each factor is that by which one quantity alone may change before the flaw reaches the diagram.
    """

    a: float = np.nan
    c: float = np.nan
    k_r: float = np.nan
    l_r: float = np.nan
    limit: float = np.nan
    on_load: float = np.nan
    on_toughness: float = np.nan
    on_depth: float = np.nan  # at the same length; NaN where no depth fails


def reserves(whole: Life, cycles: float) -> Reserves:
    """Return the reserves after so many cycles. They are all NaN if the life has ended by then."""
    if cycles and cycles >= whole.duration[0]:
        return Reserves()
    now = whole.after(np.array([cycles]))
    job, (a, free_c) = whole.stages[now.stage[0]].job, now.first
    geometry, material, peak, c = (
        job.geometry,
        job.material,
        float(job.peak[0]),
        free_c or a / job.geometry.aspect,
    )
    at = job.on_the_diagram(peak, a, free_c)
    if at.chi > diagram.LARGEST_CHI:
        raise InputError(
            "geometry: the residual stress is past the range of the diagram. Check its unit."
        )
    limit = diagram.limit(material, at.l_r)
    sizes = np.array([a]), None if free_c is None else np.array([c])
    elastic = (
        float(job.highest_k(peak, a, free_c)) / material.toughness
    )  # K_r with no plasticity term
    return Reserves(
        a,
        c,
        float(at.k_r),
        float(at.l_r),
        limit,
        float(diagram.failure_stress(geometry, material, *sizes)[0]) / peak,
        max(limit - (float(at.k_r) - elastic), 0.0) / elastic,
        _failing_depth(job, c) / a,
    )


def _failing_depth(job: Job, c: float) -> float:
    def margin(body: Body, a: Array, c: Array, rows: Array) -> Real:
        return diagram.margin(job.material, diagram.point(body, job.material, job.peak[0], a, c))

    with suppress(InputError):
        if job.geometry.front and job.geometry.front.ends:
            body = job.altered(job.given_geometry.replace(aspect=None, c=c)).geometry
            depth = first_failing_depth(body, np.array([c]), margin)[0]
            return float(depth) if depth < np.inf else np.nan
    return np.nan
