"""Doubts about how a life ends."""

from collections.abc import Iterator

import numpy as np

from ...domain import Note
from ...units import UnitSystem, shown
from ..ending import End
from ..life import Life
from .slips import of_the_load

_WHOSE_RANGE = {End.RATES: "the rate table's", End.RESIDUAL: "the plasticity term's"}
_OF_A_BODY = "the solution's"
_CURES = {End.RATES: "Extend those data to go further."}


def failure_at_once(life: Life, system: UnitSystem) -> Note:
    job = life.job
    if job.peak[0] == job.geometry.limit_stress:
        return Note("The limit load S_limit already fails the part at a_i. Check both.")
    return Note(f"The crack has already failed at a_i. {of_the_load(job, system)}".strip())


def _share_cut_off(life: Life) -> float:
    """Return roughly how much longer the crack could last past its ending, over its life."""
    path = life.stages[-1].path
    rate = max(float(path.rates(path.a, path.c)[0]), 1e-300)
    return min(float(path.a[0] / rate / life.duration[0]), 1.0)


def before_failure(life: Life) -> Iterator[Note]:
    """Say so where a life ends before the part has failed: at a range's end, at a_f or at the wall."""
    word, end = life.ends_by, End(life.end[0])
    if word == "range":
        cure = life.stages[-1].job.geometry.cure_past_range if end == End.BOUNDARY else ""
        yield Note(
            f"The life is cut short by {_WHOSE_RANGE.get(end, _OF_A_BODY)} range, at "
            f"{shown(life.last.size[0], 'length', 3)}, before the part fails, which errs on the safe "
            f"side. {cure or _CURES.get(end, 'Take it as the least life.')}",
            _share_cut_off(life),
        )
    elif word == "a_f":
        yield Note("The life ends at a_f, as asked. The part has not failed by then.", 0.0)
    elif word == "wall":
        could_go_on = "through" in life.job.geometry.entry.keys
        cure = " With through=yes, it goes on." if could_go_on else ""
        yield Note(
            f"The life ends as the crack reaches the far wall, before the part fails.{cure}", 0.0
        )


def unchecked_failure(life: Life) -> Iterator[Note]:
    job = life.job
    if not job.has_peaks:
        yield Note(
            "The spectrum has no peaks, so fracture and yield are not checked. Give it an R or a mean."
        )
        return
    if job.material.toughness == np.inf:
        yield Note("Fracture is not checked, as the material has no K_Ic. Add it.")
    if job.material.sigma_o == np.inf:
        # In a body with no width, the crack does not bring yield nearer.
        weight = float(job.geometry.collapse.depends_on_crack)
        yield Note("Yield is not checked, as the material has no sigma_o. Add it.", weight)
    if -job.load.s_min.min() > job.material.sigma_o * job.geometry.collapse.stress(0.0):
        yield Note(
            "S_min yields the section in compression, so K does not describe the cycle. Check S_min."
        )
