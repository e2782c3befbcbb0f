"""A damage-tolerance assessment: the life, the inspection period, its margins, and doubts."""

from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..fracture import strength
from ..geometries import Geometry
from ..loads.loading import ConstantAmplitude
from ..materials.material import Material
from ..types import Array
from ..units import shown
from . import free_shape
from .ending import End
from .inverse import crack_after
from .life import ends_by, life

# da/dN at ΔK = 10 MPa√m and R = 0, in m/cycle. It holds the library's steels and aluminium
# alloys, and none of them once multiplied or divided by 1000.
_METAL_RATES = (2e-10, 8e-7)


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


class _State(NamedTuple):
    a: float
    k: float  # the K that governs fracture, for unit stress
    yield_ratio: float


def assess(
    geometry: Geometry,
    loading: ConstantAmplitude,
    a_i: Array,
    a_f: Array,
    n_service: float,
    x_n: float,
) -> Assessment:
    if n_service < 0:
        raise RangeError(f"N_service is {n_service:g}, but must be over 0, or left out.")
    if x_n < 1:
        raise RangeError(f"X_N is {x_n:g}, but a safety factor on life must be 1 or more.")
    material, peak = loading.material, loading.peak[0]
    (n_if,), (last,), (end,) = life(geometry, loading, a_i, a_f)
    n_p = n_if / x_n
    if geometry.changes_shape:
        at_period, at_end = (_free_state(geometry, loading, a_i, a_f, n) for n in (n_p, n_if))
        a_c = last if end == End.FRACTURE else np.nan
        a_o = last if end == End.YIELD else np.nan
    else:
        a_p = crack_after(geometry, loading, a_i, np.array([n_p]))[0] if n_p < np.inf else last
        at_period, at_end = _kept_state(geometry, a_p), _kept_state(geometry, last)
        a_c, a_o = _failure_cracks(geometry, loading, a_i)
    stress = peak if peak > 1e-100 else np.nan
    word = ends_by(geometry, end, last)
    notes = [
        *_rate_notes(material),
        *_ending_notes(End(end), word, n_if),
        *_plasticity_notes(geometry, loading, at_end),
        *geometry.solution.notes(geometry.given, last / geometry.length),
    ]
    return Assessment(
        a_c,
        a_o,
        last,
        word,
        n_if,
        n_if / n_service if n_service else np.nan,
        x_n,
        n_p,
        at_period.a,
        _known(material.toughness) / (at_period.k * stress),
        _known(material.sigma_o) * at_period.yield_ratio / stress,
        " ".join(notes),
    )


def _known(value: float) -> float:
    return value if value < np.inf else np.nan


def _kept_state(geometry: Geometry, a: float) -> _State:
    return _State(a, float(geometry.peak_k(a)), geometry.collapse.stress(a / geometry.length))


def _free_state(
    geometry: Geometry, loading: ConstantAmplitude, a_i: Array, a_f: Array, duration: float
) -> _State:
    path = free_shape.Path(geometry, loading, 0, float(a_i[0]), float(a_f[0]), duration)
    return _State(path.a, max(path.k(path.a, path.c)), path.yield_ratio(path.a, path.c))


def _failure_cracks(
    geometry: Geometry, loading: ConstantAmplitude, a_i: Array
) -> tuple[float, float]:
    """The cracks at fracture and at yield: those ahead of a_i, unless it is already past them."""
    material, length = loading.material, geometry.length
    if loading.peak[0] < 1e-100:
        return np.nan, np.nan
    start, level = a_i / length, material.toughness / loading.peak / length**0.5
    critical = geometry.peak_factor.reach(start, level)[0]
    if critical == start[0]:
        critical = min(critical, geometry.peak_factor.first_rise(level)[0])
    try:
        sigma_o = np.array([_known(material.sigma_o)])
        a_o = strength.yield_crack(geometry, sigma_o, loading.peak)[0]
    except RangeError:
        a_o = np.nan
    return _known(critical * length), a_o


def _rate_notes(material: Material) -> list[str]:
    law, dk, r = material.law("cycle"), np.array([10.0]), np.zeros(1)
    threshold, last = law.threshold(r), law.last_dk(r)
    if (threshold is not None and threshold[0] > 9) or (last is not None and last[0] < 10):
        return []
    rate = law.rate(dk, r)[0]
    if _METAL_RATES[0] <= rate <= _METAL_RATES[1] or rate == np.inf:
        return []
    return [f"The rate is far from any metal's ({rate:.1e} m/cycle at 10 MPa√m): check its unit."]


def _ending_notes(end: End, word: str, n_if: float) -> list[str]:
    if n_if == 0:
        return ["The crack has already failed at a_i."]
    if word != "range":
        return []
    limit = "the rate table's" if end == End.RATES else "the solution's"
    return [f"The life is cut short by {limit} range, before failure."]


def _plasticity_notes(geometry: Geometry, loading: ConstantAmplitude, end: _State) -> list[str]:
    """Dowling's limit for linear elasticity: a and the ligament at least (4/π)(K/σo)²."""
    sigma_o, factor = loading.material.sigma_o, geometry.factor
    needed = 4 / np.pi * (end.k * loading.peak[0] / sigma_o) ** 2
    runs_to_an_edge = not factor.high_included and not geometry.solution.has_wall
    ligament = factor.high * geometry.length - end.a if runs_to_an_edge else np.inf
    notes = []
    if needed > min(end.a, ligament):
        notes.append(
            f"The plastic zone is too large for K to apply by a = {shown(end.a, 'length')}."
        )
    if loading.range[0] - loading.peak[0] > sigma_o * geometry.collapse.stress(0.0):
        notes.append("S_min yields the section in compression.")
    return notes
