"""The life with each input a tenth higher, and a tenth lower."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from .doubts.comparisons import other_life
from .job import Job
from .life import Life, require_meaningful

_OF_THE_MATERIAL = {
    "Toughness": ("K_Ic", "Kc", "A"),
    "Yield strength": ("sigma_o", "sigma_u"),
    "Threshold": ("dK_th", "dK1", "dK_thr"),
}
_OF_THE_PART = {
    "b": "Width",
    "width": "Width",
    "t": "Thickness",
    "d": "Diameter",
    "e": "Edge distance",
    "aspect": "Aspect ratio",
    "bearing": "Bearing",
    "a_next": "Other flaw",
}
_OF_ANY_PART = {"S_limit": "Limit load", "residual": "Residual stress"}


class Change(NamedTuple):
    input: str
    lower: float  # the life with the input a tenth lower, or NaN where that has no answer
    higher: float


def _with_constants(job: Job, names: tuple[str, ...], factor: float) -> Job:
    known = job.given_material.constants
    changed = {name: known[name] * factor for name in names if name in known}
    return job.altered(material=job.given_material.with_constants(**changed))


def _other_jobs(whole: Life) -> Iterator[tuple[str, Callable[[float], Job]]]:
    job, geometry, material = whole.job, whole.job.geometry, whole.job.given_material
    yield "Loads, but not the limit load" if geometry.limit_stress else "Loads", job.scaled
    for label, names in _OF_THE_MATERIAL.items():
        if any(map(material.constants.get, names)):
            yield (label, partial(_with_constants, job, names))
    # With several flaws, each new dimension would solve the part again, which takes too long.
    of_the_part = {"a_next": "Other flaw"} if geometry.flaws is not None else _OF_THE_PART
    for key, label in (_OF_ANY_PART | ({} if geometry.has_pasted_data else of_the_part)).items():
        sets_nothing = key == "t" and geometry.wall == np.inf and "Bk" not in material.constants
        if geometry.given.get(key) and not sets_nothing:
            yield label, partial(_with_dimension, whole, key)


def _with_dimension(whole: Life, key: str, factor: float) -> Job:
    given = whole.job.given_geometry
    geometry = given.replace(**{key: given.given[key] * factor})
    geometry.require_start(whole.a_i)
    return whole.job.altered(geometry)


def rough_life(job: Job, a_i: float, a_f: float) -> Life:
    """Return a life to 1e-4, or 1e-3 with cycles in order. The job is that of a life already found."""
    job.geometry.require_start(np.array([a_i]))
    found = Life(job, np.array([a_i]), np.array([a_f]), is_rough=True)
    require_meaningful(found, found.end)
    return found


def from_another_crack(whole: Life, factor: float) -> float:
    """Return the life from so many times the initial crack, or NaN where that has no answer."""
    try:
        return float(rough_life(whole.job, whole.a_i[0] * factor, whole.a_f[0]).duration[0])
    except InputError:
        return np.nan


def changes(whole: Life) -> list[Change]:
    """Return the changes, with the one that matters most first."""
    life = float(whole.duration[0])
    found = [
        Change("Growth rate", life / 0.9, life / 1.1),
        Change("Initial crack", from_another_crack(whole, 0.9), from_another_crack(whole, 1.1)),
        *(
            Change(label, *(other_life(whole, partial(job, x)) for x in (0.9, 1.1)))
            for label, job in _other_jobs(whole)
        ),
    ]

    def weight(change: Change) -> float:
        return max(
            (
                abs(np.log(np.float64(x) / life))
                for x in change[1:]
                if x != life and not np.isnan(x)
            ),
            default=0.0,
        )

    return sorted(found, key=weight, reverse=True)
