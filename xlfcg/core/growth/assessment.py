"""A damage-tolerance assessment: the life, the inspection period, its margins, and doubts."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..fracture import strength
from ..loads.spectrum import Spectrum
from ..types import Array
from .ending import End, Life, ends_by
from .life import grow, life
from .notes import State, doubts
from .problem import Problem


class Assessment(NamedTuple):
    """NaN stands for a value that does not apply."""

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
    notes: str


def assess(problem: Problem, a_i: Array, a_f: Array, n_service: float, x_n: float) -> Assessment:
    if n_service < 0:
        raise RangeError(f"N_service is {n_service:g}, but must be over 0, or left out.")
    if x_n < 1:
        raise RangeError(f"X_N is {x_n:g}, but a safety factor on life must be 1 or more.")
    geometry, material = problem.geometry, problem.material
    whole = life(problem, a_i, a_f)
    n_if, last = whole.duration[0], whole.size(geometry)[0]
    n_p = n_if / x_n
    period = grow(problem, a_i, a_f, np.array([n_p])) if n_p < np.inf else whole
    at = _state(problem, period)
    has_peaks = not isinstance(problem.load, Spectrum) or problem.load.has_means
    stress = problem.peak[0] if problem.peak[0] > 1e-100 and has_peaks else np.nan
    if geometry.changes_shape:
        a_c, a_o = (last if whole.end[0] == end else np.nan for end in (End.FRACTURE, End.YIELD))
    else:
        a_c, a_o = _failure_cracks(problem, a_i) if stress > 0 else (np.nan, np.nan)
    word = ends_by(geometry, whole)
    unretarded = grow(problem.without_retardation(), a_i, a_f) if problem.retards else None
    return Assessment(
        a_c,
        a_o,
        last,
        word,
        n_if,
        n_if / n_service if n_service else np.nan,
        x_n,
        n_p,
        period.size(geometry)[0],
        _known(strength.fracture_stress(at.geometry, material.toughness, at.a, at.c)) / stress,
        _known(material.sigma_o) * at.geometry.section(at.a, at.c) / stress,
        " ".join(doubts(problem, whole, word, _state(problem, whole), unretarded)),
    )


def _known(value: float) -> float:
    return value if value < np.inf else np.nan


def _state(problem: Problem, reached: Life) -> State:
    if reached.is_through is not None and reached.is_through[0]:
        return State(problem.through.geometry, float(reached.crack[0]), None)
    c = None if reached.c is None else float(reached.c[0])
    return State(problem.geometry, float(reached.crack[0]), c)


def _failure_cracks(problem: Problem, a_i: Array) -> tuple[float, float]:
    """The cracks at fracture and at yield: those ahead of a_i, unless it is already past them."""
    geometry, material, peak = problem.geometry, problem.material, problem.peak
    toughness, start = np.array([material.toughness]), a_i / geometry.length
    a_c = a_o = np.nan
    if geometry.through is not None:
        with suppress(RangeError):
            a_c = strength.critical_crack(geometry, toughness, peak)[0]
    elif material.toughness < np.inf:
        critical = strength.next_fracture(geometry, toughness, peak, start)[0]
        if critical == start[0]:
            critical = min(critical, strength.first_fracture(geometry, toughness, peak)[0])
        a_c = _known(critical * geometry.length)
    with suppress(RangeError):
        a_o = strength.yield_crack(geometry, np.array([_known(material.sigma_o)]), peak)[0]
    return a_c, a_o
