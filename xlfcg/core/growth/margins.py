"""What is left against failure, at each point of a growth curve."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..fracture import diagram
from ..fracture.strength import with_arrest
from ..types import Array
from .curves import Curve
from .job import Job
from .life import Life


class Margins(NamedTuple):
    """The residual strength at each crack size.

    NaN stands for a value whose constant the material lacks.
    """

    k_max: Array
    yield_stress: Array
    diagram_stress: Array
    k_r: Array
    l_r: Array


def margins(whole: Life, curve: Curve) -> Margins:
    if not whole.job.has_peaks:
        raise RangeError("S_max is a histogram, which has no peaks. Give it an R, by FCG_SPECTRUM.")
    parts = []
    for position, stage in enumerate(whole.stages):
        geometry, own = stage.job.geometry, curve.stage == position
        a = curve.a_in_stage[own]
        if a.size:
            parts.append(_of_stage(stage.job, a, curve.c[own] if geometry.grows_freely else None))
    return Margins(*np.hstack(parts))


def _of_stage(job: Job, a: Array, c: Array | None) -> Array:
    geometry, material, peak = job.geometry, job.material, job.peak[0]
    rows = np.full((len(Margins._fields), a.size), np.nan)
    rows[0] = job.highest_k(peak, a, c)
    rows[1] = geometry.yield_stress(material.sigma_o, a, c)
    if max(material.sigma_o, material.toughness) < np.inf:
        at = job.on_the_diagram(peak, a, c)
        found = diagram.failure_stress(geometry, material, a, c), at.k_r, at.l_r
        rows[2:] = np.where(at.chi > diagram.LARGEST_CHI, np.nan, np.broadcast_arrays(*found))
        if geometry.can_arrest:
            rows[2] = with_arrest(geometry, partial(diagram.failure_stress, geometry, material), a)
    return rows
