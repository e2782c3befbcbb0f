"""What to doubt in a life."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..fracture.strength import highest_k
from ..geometries import Geometry
from ..loads.spectrum import Spectrum
from ..materials.material import Material
from ..units import SYSTEMS, message_units, shown
from .ending import End, Life
from .problem import Problem

# da/dN at ΔK = 10 MPa√m and R = 0, in m/cycle. It holds the library's steels and aluminium
# alloys, and none of them once multiplied or divided by 1000.
_METAL_RATES = (2e-10, 8e-7)
_STRONGEST = 2500.0  # MPa: no structural metal bears more


class State(NamedTuple):
    geometry: Geometry
    a: float
    c: float | None  # of a free shape


def doubts(
    problem: Problem, whole: Life, word: str, last: State, unretarded: Life | None
) -> Iterator[str]:
    geometry = problem.geometry
    yield from _rate_notes(problem.material)
    if whole.duration[0] == 0:
        yield failed_at_once(geometry, problem.material, problem.peak[0])
    elif word == "range":
        limits = {End.RATES: "the rate table's", End.RESIDUAL: "the plasticity term's"}
        limit = limits.get(End(whole.end[0]), "the solution's")
        yield f"The life is cut short by {limit} range, before failure."
    if unretarded is not None:
        cycles = unretarded.duration[0]
        yield "Without retardation, " + (
            f"the life is {cycles:,.0f} cycles." if cycles < np.inf else "it arrests too."
        )
    if isinstance(problem.load, Spectrum) and not problem.load.has_means:
        yield "The spectrum has no peaks, so fracture and yield are not checked."
    else:
        yield from _plasticity_notes(problem, last)
    if last.geometry is geometry:
        yield from geometry.solution.notes(geometry.given, last.a / geometry.length)
    else:
        stages = ((geometry, 1.0), (last.geometry, last.a / last.geometry.length))
        yield from dict.fromkeys(n for g, alpha in stages for n in g.solution.notes(g.given, alpha))
    if geometry.through is not None:
        yield "Every size but a_i is the length c."


def failed_at_once(geometry: Geometry, material: Material, peak: float) -> str:
    """With the slip of units that would explain it, where the numbers suggest one."""
    system, most = SYSTEMS[message_units.get()], min(material.sigma_o, _STRONGEST)
    typed, unit, slips = peak / system["stress"].size, system["stress"].label, []
    if peak > most:
        load = system[geometry.solution.load]
        try:
            if most / 300 < typed * load.size / geometry.load_per_stress < most:
                slips.append(f'a {geometry.solution.load}, write "{typed:g} {load.label}"')
        except InputError:
            if peak > 5 * most and typed < 1e6 and geometry.solution.stress != "given":
                slips.append(f"a {geometry.solution.load}, give its unit and the section")
        smaller = {
            "MPa": (("pascals", "Pa", 1e-6), ("kPa", "kPa", 1e-3)),
            "ksi": (("psi", "psi", 1e-3),),
        }
        slips += [
            f'in {name}, write "{typed:g} {label}"'
            for name, label, size in smaller[unit]
            if most / 300 < peak * size < most
        ][:1]
    start = "The crack has already failed at a_i."
    if not slips:
        return start
    return f"{start} The stress is {typed:g} {unit}: if that is {'; if it is '.join(slips)}."


def _rate_notes(material: Material) -> Iterator[str]:
    law, dk, r = material.law("cycle"), np.array([10.0]), np.zeros(1)
    threshold, last = law.threshold(r), law.last_dk(r)
    if (threshold is not None and threshold[0] > 9) or (last is not None and last[0] < 10):
        return
    rate = law.rate(dk, r)[0]
    if not (_METAL_RATES[0] <= rate <= _METAL_RATES[1] or rate == np.inf):
        yield f"The rate is far from any metal's ({rate:.1e} m/cycle at 10 MPa√m): check its unit."


def _plasticity_notes(problem: Problem, end: State) -> Iterator[str]:
    """Dowling's limit for linear elasticity: a and the ligament at least (4/π)(K/σo)²."""
    geometry, sigma_o = end.geometry, problem.material.sigma_o
    k_max = max(highest_k(geometry, problem.peak[0], end.a, end.c), 0.0)
    runs_to_an_edge = not geometry.factor.high_included and not geometry.solution.has_wall
    ligament = geometry.factor.high * geometry.length - end.a if runs_to_an_edge else np.inf
    is_large = 4 / np.pi * (k_max / sigma_o) ** 2 > min(end.a, ligament)
    if is_large and not problem.material.fails_on_diagram:  # which allows for it
        yield f"The plastic zone is too large for K to apply by a = {shown(end.a, 'length')}."
    if -problem.load.s_min.min() > sigma_o * geometry.collapse.stress(0.0):
        yield "S_min yields the section in compression."
