"""Functions of crack growth under one cycle, a spectrum or a steady stress."""

import numpy as np

from ..cells.journal import Journal
from ..cells.results import Field, Table
from ..core.geometries import Body
from ..core.growth import curves, inverse
from ..core.growth.checked import life
from ..core.growth.job import Job, shared_job
from ..core.growth.life import Life
from ..core.loads.spectrum import Spectrum, one_cycle
from ..core.materials.laws.power import walker_coefficient
from ..core.materials.material import Material, require_ratio
from ..core.types import Array, Real
from ..core.units import UnitSystem
from . import views
from .arguments import (
    A_F,
    A_I,
    CYCLES,
    GEOMETRY,
    JOURNAL,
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
    word,
)
from .declare import declare
from .views import View

GROUP = "Growth"
CRACK_AND_LOAD = (GEOMETRY, MATERIAL, A_I, LOAD, S_MIN)
POINTS = number("points", "number", "Number of rows. Default 50.", 50.0)


def job_of(geometry: Body, material: Material, s_max: Real, s_min: Real) -> Job:
    load = (
        s_max
        if isinstance(s_max, Spectrum)
        else one_cycle(np.array(s_max, ndmin=1), np.array(s_min, ndmin=1))
    )
    return shared_job(geometry, material, load)


def one_life(
    geometry: Body, material: Material, a_i: float, s_max: Real, s_min: float, a_f: float
) -> Life:
    return life(job_of(geometry, material, s_max, s_min), np.array([a_i]), np.array([a_f]))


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
    geometry: Body, material: Material, a_i: Array, s_max: Array, s_min: Array, a_f: Array
) -> View:
    """The cycles to grow from a_i to the first of a_f, fracture, yield, the wall or the end of
    the solution's range. 0 if it has failed; 1E+99 if it never does.
    """
    job = job_of(geometry, material, s_max, s_min)
    return View.of_cracks(life(job, a_i, a_f).duration, job, a_i, a_f)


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
    geometry: Body,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    a_f: float,
    n: float,
    spacing: str,
    units: UnitSystem,
) -> View:
    """The life by Simpson's rule, as a hand calculation lays it out.

    Columns: j, a, alpha, F (or F_P), dK, dNda, dN, N. dN and N are empty at odd j. The last N
    is the rule's own sum, which nears FCG_LIFE as n grows.
    """
    geometry = geometry.in_its_given_shape()
    geometry.require_one_length("each row of Simpson's table")
    whole = one_life(geometry, material, a_i, s_max, s_min, a_f)
    table = curves.simpson_table(whole, n, spacing == "uniform")
    columns = Table(
        [
            Field("j", table.j),
            Field("a", table.a, units["length"]),
            Field("alpha", table.alpha, heading="α"),
            Field("F", table.factor, heading=geometry.published_factor),
            Field("dK", table.dk, units["intensity"], "ΔK"),
            Field("dNda", table.dN_da, units["cycles per length"], "dN/da"),
            Field("dN", table.step, units["cycles"], "ΔN"),
            Field("N", table.total, units["cycles"], "ΣΔN"),
        ]
    )
    return View.of_one(columns, whole)


@declare(GROUP, "size", GEOMETRY, MATERIAL, A_I, CYCLES, LOAD, S_MIN, UNITS)
def fcg_grow(
    geometry: Body, material: Material, a_i: Array, cycles: Array, s_max: Array, s_min: Array
) -> View:
    """The crack size after N cycles."""
    job = job_of(geometry, material, s_max, s_min)
    sizes = inverse.crack_after(job, a_i, cycles)
    return View.of_cracks(sizes, job, a_i, sizes)


@declare(GROUP, "length", GEOMETRY, MATERIAL, CYCLES, LOAD, S_MIN, A_F, UNITS)
def fcg_ainit(
    geometry: Body, material: Material, cycles: Array, s_max: Array, s_min: Array, a_f: Array
) -> View:
    """The initial crack that lasts N cycles."""
    job = job_of(geometry, material, s_max, s_min)
    a_i = inverse.initial_crack(job, cycles, a_f)
    return View.of_cracks(a_i, job, a_i, a_f)


@declare(GROUP, "stress", GEOMETRY, MATERIAL, A_I, CYCLES, RATIO_OR_SPECTRUM, A_F, UNITS)
def fcg_allowable(
    geometry: Body,
    material: Material,
    a_i: Array,
    cycles: Array,
    r: Array | Spectrum,
    a_f: Array,
) -> View:
    """The S_max, or the highest peak of a spectrum, that lasts N cycles. The crack at failure moves with it."""
    s_max = inverse.allowable_stress(geometry, material, a_i, cycles, r, a_f)

    def life_of(case: int) -> Life:
        if isinstance(r, Spectrum):
            load = r.scaled(s_max[case] / r.peaks[0]), 0.0
        else:
            load = s_max[case], s_max[case] * r[case]
        return one_life(geometry, material, a_i[case], *load, a_f[case])

    return View(s_max, life_of)


@declare(
    GROUP,
    "list",
    *CRACK_AND_LOAD,
    number("N_service", "cycles", "Cycles expected in service.", 0.0),
    number("X_N", "number", "Required safety factor on life. Default 3.", 3.0),
    A_F,
    JOURNAL,
)
def fcg_assess(
    geometry: Body,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    n_service: float,
    x_n: float,
    a_f: float,
    journal: Journal,
) -> View:
    """The life, the inspection period, the safety factors at its end, and what to doubt.

    Rows: a_c and a_o (the cracks at fracture and at yield), a_f (where the life ends), ends_by
    (fracture, yield, fad, a_f, wall, range or arrest), N_if (the life), X_life (N_if/N_service), X_N,
    N_p (N_if/X_N), a_p (the crack at N_p), X_c and X_o (the factors on stress against fracture
    and yield at a_p), notes (its doubts, as FCG_DOUBTS gives them).
    """
    whole = one_life(geometry, material, a_i, s_max, s_min, a_f)
    return View.of_one(views.assessment(whole, n_service, x_n, journal), whole)


@declare(GROUP, "table", *CRACK_AND_LOAD, A_F, POINTS, UNITS)
def fcg_curve(
    geometry: Body,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    a_f: float,
    points: float,
    units: UnitSystem,
) -> View:
    """The growth curve to plot, from a_i to the end of life.

    Columns: N, a, c (empty for a through crack), dK, dadN, S_c (the stress at fracture). dK and
    dadN are at the deepest point of a part-through crack. Under a spectrum, dK is that of its
    largest range and dadN is its mean.
    """
    whole = one_life(geometry, material, a_i, s_max, s_min, a_f)
    return View.of_one(views.curve_table(whole, points, units), whole)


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
def fcg_time(geometry: Body, material: Material, a_i: Array, stress: Array, a_f: Array) -> View:
    """The seconds to failure under a steady stress, by da/dt = A·K^n."""
    steady = one_cycle(stress, np.minimum(stress, 0.0), per="second")
    job = Job(geometry, material, steady)
    return View.of_cracks(life(job, a_i, a_f).duration, job, a_i, a_f)
