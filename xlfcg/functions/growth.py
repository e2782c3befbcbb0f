"""Functions of crack growth under one cycle, a spectrum or a steady stress."""

import numpy as np

from ..cells import journal
from ..cells.results import Field, Record, Table
from ..core.geometries import Geometry
from ..core.growth import curves, inverse
from ..core.growth.assessment import assess
from ..core.growth.doubts import notes_on
from ..core.growth.job import Job, shared_job
from ..core.growth.life import life
from ..core.loads.spectrum import Cycles, Spectrum
from ..core.materials.laws.power import walker_coefficient
from ..core.materials.material import Material, require_ratio
from ..core.types import Array, Real
from ..core.units import UnitSystem
from .arguments import (
    A_F,
    A_I,
    CYCLES,
    GEOMETRY,
    LOAD,
    MATERIAL,
    RATIO,
    RATIO_OR_SPECTRUM,
    S_MAX,
    S_MIN,
    UNITS,
    coefficient,
    load,
    number,
    size_unit,
    word,
)
from .declare import declare

GROUP = "Growth"
CRACK_AND_LOAD = (GEOMETRY, MATERIAL, A_I, LOAD, S_MIN)
POINTS = number("points", "number", "Number of rows. Default 50.", 50.0)


def job_of(geometry: Geometry, material: Material, s_max: Real, s_min: Real) -> Job:
    load = s_max if isinstance(s_max, Spectrum) else Cycles(*np.atleast_1d(s_max, s_min))
    return shared_job(geometry, material, load)


def one_crack(
    geometry: Geometry, material: Material, a_i: float, s_max: Real, s_min: float, a_f: float
) -> tuple[Job, Array, Array]:
    return job_of(geometry, material, s_max, s_min), np.array([a_i]), np.array([a_f])


def factor_heading(geometry: Geometry) -> str:
    return "F_P" if geometry.solution.written_as_fp else "F"


@declare(
    GROUP,
    "number",
    coefficient("C0", "Coefficient at R = 0, in any unit."),
    number("m", "number", "Exponent."),
    number("gamma", "number", "Walker's exponent for R ≥ 0."),
    number("R", "number", "Stress ratio, S_min/S_max."),
    number("gamma_neg", "number", "Walker's exponent for R < 0. Default 0.", 0.0),
)
def fcg_walker_c(c0: Array, m: Array, gamma: Array, r: Array, gamma_neg: Array) -> Array:
    """Walker's coefficient C at a stress ratio, in C0's own unit."""
    require_ratio(r)
    return walker_coefficient(c0, m, gamma, r, gamma_neg)


@declare(
    GROUP, "rate", MATERIAL, number("dK", "intensity", "ΔK, from the full range."), RATIO, UNITS
)
def fcg_dadn(material: Material, dk: Array, r: Array) -> Array:
    """The growth rate da/dN."""
    return material.rate(dk, r)


@declare(GROUP, "cycles", *CRACK_AND_LOAD, A_F, UNITS)
def fcg_life(
    geometry: Geometry, material: Material, a_i: Array, s_max: Array, s_min: Array, a_f: Array
) -> Array:
    """The cycles to grow from a_i to the first of a_f, fracture, yield, the wall or the end of
    the solution's range. 0 if it has failed; 1E+99 if it never does.
    """
    return life(job_of(geometry, material, s_max, s_min), a_i, a_f).duration


@declare(
    GROUP,
    "table",
    GEOMETRY,
    MATERIAL,
    A_I,
    S_MAX,
    S_MIN,
    A_F,
    number("n", "number", "Even number of intervals. Default: the one with r nearest 1.1.", 0.0),
    word("spacing", '"geometric" (the default) or "uniform".', "geometric", "uniform"),
    UNITS,
)
def fcg_simpson_table(
    geometry: Geometry,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    a_f: float,
    n: float,
    spacing: str,
    units: UnitSystem,
) -> Table:
    """The life by Simpson's rule, as a hand calculation lays it out.

    Columns: j, a, alpha, F (or F_P), dK, dNda, dN, N. dN and N are empty at odd j. The last N
    is the rule's own sum, which nears FCG_LIFE as n grows.
    """
    table = curves.simpson_table(
        *one_crack(geometry, material, a_i, s_max, s_min, a_f), n, spacing == "uniform"
    )
    return Table(
        [
            Field("j", table.j),
            Field("a", table.a, units["length"]),
            Field("alpha", table.alpha, heading="α"),
            Field("F", table.factor, heading=factor_heading(geometry)),
            Field("dK", table.dk, units["intensity"], "ΔK"),
            Field("dNda", table.slowness, units["slowness"], "dN/da"),
            Field("dN", table.step, units["cycles"], "ΔN"),
            Field("N", table.total, units["cycles"], "ΣΔN"),
        ]
    )


@declare(GROUP, "size", GEOMETRY, MATERIAL, A_I, CYCLES, LOAD, S_MIN, UNITS)
def fcg_grow(
    geometry: Geometry, material: Material, a_i: Array, cycles: Array, s_max: Array, s_min: Array
) -> Array:
    """The crack size after N cycles."""
    return inverse.crack_after(job_of(geometry, material, s_max, s_min), a_i, cycles)


@declare(GROUP, "length", GEOMETRY, MATERIAL, CYCLES, LOAD, S_MIN, A_F, UNITS)
def fcg_ainit(
    geometry: Geometry, material: Material, cycles: Array, s_max: Array, s_min: Array, a_f: Array
) -> Array:
    """The initial crack that lasts N cycles."""
    return inverse.initial_crack(job_of(geometry, material, s_max, s_min), cycles, a_f)


@declare(GROUP, "stress", GEOMETRY, MATERIAL, A_I, CYCLES, RATIO_OR_SPECTRUM, A_F, UNITS)
def fcg_allowable(
    geometry: Geometry, material: Material, a_i: Array, cycles: Array, r: Array, a_f: Array
) -> Array:
    """The S_max, or the highest peak of a spectrum, that lasts N cycles. The crack at failure moves with it."""
    return inverse.allowable_stress(geometry, material, a_i, cycles, r, a_f)


@declare(
    GROUP,
    "list",
    *CRACK_AND_LOAD,
    number("N_service", "cycles", "Cycles expected in service.", 0.0),
    number("X_N", "number", "Required safety factor on life. Default 3.", 3.0),
    A_F,
    UNITS,
)
def fcg_assess(
    geometry: Geometry,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    n_service: float,
    x_n: float,
    a_f: float,
    units: UnitSystem,
) -> Record:
    """The life, the inspection period, the safety factors at its end, and what to doubt.

    Rows: a_c and a_o (the cracks at fracture and at yield), a_f (where the life ends), ends_by
    (fracture, yield, fad, a_f, wall, range or arrest), N_if (the life), X_life (N_if/N_service), X_N,
    N_p (N_if/X_N), a_p (the crack at N_p), X_c and X_o (the factors on stress against fracture
    and yield at a_p), notes (its doubts, as FCG_DOUBTS gives them).
    """
    whole = life(*one_crack(geometry, material, a_i, s_max, s_min, a_f))
    found = assess(whole, n_service, x_n)
    doubts = journal.doubts_in(journal.current.get() or [])
    doubts += [note.text for note in notes_on(whole) if note.is_a_doubt]
    length, cycles = size_unit(geometry, units), units["cycles"]
    return Record(
        [
            Field("a_c", found.a_c, length),
            Field("a_o", found.a_o, length),
            Field("a_f", found.a_f, length),
            Field("ends_by", found.ends_by),
            Field("N_if", found.n_if, cycles),
            Field("X_life", found.x_life),
            Field("X_N", found.x_n),
            Field("N_p", found.n_p, cycles),
            Field("a_p", found.a_p, length),
            Field("X_c", found.x_c),
            Field("X_o", found.x_o),
            Field("notes", " ".join(doubts)),
        ]
    )


@declare(GROUP, "table", *CRACK_AND_LOAD, A_F, POINTS, UNITS)
def fcg_curve(
    geometry: Geometry,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    a_f: float,
    points: float,
    units: UnitSystem,
) -> Table:
    """The growth curve to plot, from a_i to the end of life.

    Columns: N, a, c (empty for a through crack), dK, dadN, S_c (the stress at fracture). dK and
    dadN are at the deepest point of a part-through crack. Under a spectrum, dK is that of its
    largest range and dadN is its mean.
    """
    curve = curves.growth_curve(*one_crack(geometry, material, a_i, s_max, s_min, a_f), points)
    return Table(
        [
            Field("N", curve.duration, units["cycles"]),
            Field("a", curve.a, units["length"]),
            Field("c", curve.c, units["length"]),
            Field("dK", curve.dk, units["intensity"], "ΔK"),
            Field("dadN", curve.rate, units["rate"], "da/dN"),
            Field("S_c", curve.critical_stress, geometry.unit_of_s(units), "S at fracture"),
        ]
    )


@declare(
    GROUP,
    "time",
    GEOMETRY,
    MATERIAL,
    A_I,
    load("S", "Steady gross stress, or a force or moment with its unit."),
    A_F,
    UNITS,
)
def fcg_time(
    geometry: Geometry, material: Material, a_i: Array, stress: Array, a_f: Array
) -> Array:
    """The seconds to failure under a steady stress, by da/dt = A·K^n."""
    steady = Cycles(stress, np.minimum(stress, 0.0), per="second")
    return life(Job(geometry, material, steady), a_i, a_f).duration
