"""Doubts that compare a life with the life of a slightly different job."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from ...cache import cached
from ...domain import Note
from ...errors import InputError
from ...units import counted
from ..ending import End
from ..job import Job
from ..life import Life, require_meaningful

_CLIFF = 0.4  # of the life, at a tenth more load; a power law of exponent 4 keeps 0.68


def other_life(life: Life, job: Callable[[], Job], to_first_fracture: bool = False) -> float:
    """Return the life of the same crack in another job, or NaN where that has no answer.

    A flaw that fractures may be arrested as a through crack. `to_first_fracture` takes no credit for that.
    """
    with suppress(InputError):
        other = Life(job(), life.a_i, life.a_f, is_rough=True)
        require_meaningful(other, other.end)
        first = other.stages[0]
        if (
            to_first_fracture
            and first.job.geometry.front
            and first.path.end[0] in (End.FRACTURE, End.DIAGRAM)
        ):
            return float(first.path.duration[0])
        return float(other.duration[0])
    return np.nan


def as_long_as(duration: float) -> str:
    """Return the end of a sentence that starts with "the life"."""
    return "never ends" if duration == np.inf else f"is {counted(duration)}"


def gain(life: Life, without: float) -> float:
    """Return the share that something adds to the life without it."""
    return float(np.float64(life.duration[0]) / without - 1) if without < np.inf else 0.0


def _in_no_order(life: Life) -> tuple[Job, float]:
    """Return the job with its cycles mixed, and its life. That is far quicker to compare with."""
    job = life.job
    if not job.is_in_order:
        return job, float(life.duration[0])
    mixed = job.altered(method=job.method.mixed())
    return mixed, other_life(life, lambda: mixed)


def with_cycles_in_order(life: Life) -> Iterator[Note]:
    """Doubt a life that depends on an order which its loads lack."""
    job, load = life.job, life.job.load
    if load.levels < 2:
        return
    steps = np.diff(load.s_max - load.s_min)
    if job.is_in_order and not load.has_order:
        yield Note(
            "The loads have no order of their own, but with retardation or order=given the life "
            "depends on it. Give the history itself, or take the cycles as mixed."
        )
    elif job.method.retards and steps.size >= 5 and (steps.max() <= 1e-9 or steps.min() >= -1e-9):
        yield Note(
            "The spectrum is sorted by range, as a count is, but retardation depends on the "
            "order of the loads. Give the history itself."
        )


class Credit(NamedTuple):
    """Something that the user chose, and that may lengthen the life."""

    name: str
    is_taken: Callable[[Job], object]
    without: Callable[[Job], Job]
    advice: str
    # The share of that other job's cycles that this life counts.
    counted: Callable[[Job], float] = lambda job: 1.0


CREDITS = (
    Credit(
        "retardation",
        lambda job: job.is_in_order and job.method.retards,
        lambda job: job.altered(method=job.method._replace(retards=False)),
        "Its constant must come from tests.",
    ),
    Credit(
        "the gate",
        lambda job: job.load.ungated,
        lambda job: job.under(job.given_load.ungated or job.given_load),
        "That counts only the cycles over the gate. Lower it, unless the others do no harm.",
        lambda job: job.load.cycles.sum() / job.load.ungated.cycles.sum(),  # type: ignore[union-attr]
    ),
    Credit(
        "the residual stress",
        lambda job: job.geometry.is_pressed_shut,
        lambda job: job.altered(job.given_geometry.without_residual_stress()),
        "Check that the compression is there in every part, and that it lasts.",
    ),
)


def credits_taken(life: Life) -> Iterator[Note]:
    for credit in CREDITS:
        if credit.is_taken(life.job):
            without = other_life(life, partial(credit.without, life.job)) * credit.counted(life.job)
            if np.isnan(without):
                yield Note(f"The life takes credit for {credit.name}. {credit.advice}")
            else:
                text = f"Without {credit.name}, the life {as_long_as(without)}. {credit.advice}"
                yield Note(text, gain(life, without))


def cliff(life: Life) -> Iterator[Note]:
    """Doubt a life that falls steeply with 10 % more load.

    Growth in time is exempt, as its exponents of 20 and more would make every life a cliff.
    """
    if life.job.load.per != "cycle":
        return
    mixed, duration = cached(_in_no_order, life, cost=life.job.load.s_max.size)
    other = other_life(life, lambda: mixed.overloaded(1.1), to_first_fracture=True)
    if duration == np.inf > other:
        yield Note(
            f"The crack never fails, but at 10 % more stress its life {as_long_as(other)}. Check "
            "the threshold, which scatters by more than that."
        )
    elif other < _CLIFF * duration:
        loads = (
            "every load, and the limit load too," if mixed.geometry.limit_stress else "every load"
        )
        yield Note(
            f"The life is near a cliff: with {loads} 10 % higher, the crack fails after "
            f"{other / duration:.0%} of it. Check the loads, the toughness and the threshold, or use the shorter life."
        )
