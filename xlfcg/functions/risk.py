"""Functions of the chance of failure."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..cells.results import Field, Record
from ..cells.subjects.risk import read_flaws, read_inspections, read_pod
from ..cells.tables.columns import Column, aligned, naming_rows, read_column
from ..cells.tables.specs import LIVES
from ..cells.typed.values import as_grid, is_range
from ..core import limits
from ..core.errors import InputError, RangeError, require
from ..core.fracture.strength import require_positive
from ..core.geometries import Body
from ..core.growth.job import Job
from ..core.loads.spectrum import Spectrum
from ..core.materials.material import Material
from ..core.risk.distributions import Detection, Flaws
from ..core.risk.failure import Fleet, inspection_times
from ..core.risk.random_loads import fleet_of
from ..core.risk.scatter import fit_scatter
from ..core.types import Array
from ..core.units import Unit
from .arguments import (
    A_F,
    CYCLES,
    GEOMETRY,
    LOAD,
    MATERIAL,
    S_MIN,
    UNITS,
    A,
    Argument,
    is_left_out,
    number,
)
from .declare import declare
from .growth import job_of
from .numeric import Context
from .views import View

GROUP = "Risk"
_POD_HELP = (
    'Detection: "a50=1; a90=2.5"; "weibull; scale=1; shape=2"; "exponential; mean=1"; "loglogistic; a50=0.4; b=1.43"; '
    'a name such as "ultrasonic"; a size from which every crack is found; or two columns, a and the chance.'
)
POD = Argument("pod", _POD_HELP, lambda value, context: read_pod(value, context.journal))
OPTIONAL_POD = Argument(
    "pod",
    _POD_HELP,
    lambda value, context: None if is_left_out(value) else read_pod(value, context.journal),
    optional=True,
)
FLAWS = Argument(
    "a_i",
    'The initial flaw: a number; "lognormal; median=0.2; sigma=0.6" (or mean and cov); "weibull; '
    'scale=0.3; shape=0.8"; "exponential; mean=0.11"; or two columns, a and the chance of a larger one.',
    lambda value, context: read_flaws(value, context.journal),
)
INSPECTIONS = Argument(
    "inspections",
    "One number, the interval in cycles; or a column of times. Default: none.",
    lambda value, context: read_inspections(value, context.journal),
    optional=True,
)


def large_flaw(job: Job, flaw: Flaws | float) -> float:
    """Return the flaw whose doubts stand for a fleet's. The large ones fail, so it is one in a hundred."""
    return (
        min(float(flaw.size(0.01)), 0.9 * job.geometry.depths[1])
        if isinstance(flaw, Flaws)
        else flaw
    )


def _of_a_large_flaw(result: Array, job: Job, flaw: Flaws | float, a_f: Array) -> View:
    return View.of_cracks(result, job, np.full(a_f.size, large_flaw(job, flaw)), a_f)


def _fleets(
    job: Job, flaw: Flaws | float, a_f: Array, pod: Detection | None, cycles: Array
) -> Iterator[tuple[Array, Fleet]]:
    """Give each set of cases that share a load and an a_f, and so one growth curve."""
    if a_f.size > limits.RISK_CASES:
        raise RangeError(f"A risk takes {limits.RISK_CASES:,} cases in one call at most.")
    if "scatter" not in job.material.constants:
        raise InputError(
            'material: a risk needs the scatter of the rate. Add "; scatter=…", the standard deviation '
            "of its ln: FCG_FIT_SCATTER gives it from tests, and 0 leaves it out."
        )
    load = job.given_load
    keys = [a_f] if load.is_a_block else [a_f, load.s_max, load.s_min]
    groups = np.unique(np.array(keys), axis=1, return_inverse=True)[1].ravel()
    for group in range(groups.max() + 1):
        cases = groups == group
        first = int(cases.argmax())
        try:
            yield cases, fleet_of(job.of_case(first), flaw, float(a_f[first]), pod, cycles[cases])
        except InputError as error:
            raise error.after(elements=cases) from None


@declare(GROUP, "number", POD, A, UNITS)
def fcg_pod(pod: Detection, a: Array) -> Array:
    """The chance that one inspection finds a crack."""
    require(a >= 0, lambda i: "a must be 0 or more.")
    return 1 - pod.missed(a)


@declare(
    GROUP,
    "number",
    GEOMETRY,
    MATERIAL,
    FLAWS,
    CYCLES,
    LOAD,
    S_MIN,
    INSPECTIONS,
    OPTIONAL_POD,
    A_F,
    UNITS,
)
def fcg_risk(
    geometry: Body,
    material: Material,
    flaw: Flaws | float,
    cycles: Array,
    s_max: Array | Spectrum,
    s_min: Array,
    inspections: Array | float,
    pod: Detection | None,
    a_f: Array,
) -> View:
    """The chance of failure by N cycles. A column of N gives the curve.

    The flaw varies, and so does the rate, by the material's `scatter`. With `scatter_load` or
    `scatter_K`, so do the load and the toughness. Inspections are
    independent, and a part that is found cracked is retired.
    """
    require(cycles >= 0, lambda i: "N must be 0 or more.")
    times, risk = inspection_times(inspections, cycles.max(), pod), np.empty(cycles.size)
    job = job_of(geometry, material, s_max, s_min)
    for cases, fleet in _fleets(job, flaw, a_f, pod, cycles):
        risk[cases] = fleet.risk(cycles[cases], times)
    return _of_a_large_flaw(risk, job, flaw, a_f)


@declare(
    GROUP,
    "cycles",
    GEOMETRY,
    MATERIAL,
    FLAWS,
    CYCLES,
    LOAD,
    S_MIN._replace(optional=False),
    POD,
    number("risk", "number", "The chance of failure by N that is allowed."),
    A_F,
    UNITS,
)
def fcg_interval(
    geometry: Body,
    material: Material,
    flaw: Flaws | float,
    cycles: Array,
    s_max: Array | Spectrum,
    s_min: Array,
    pod: Detection,
    allowed: Array,
    a_f: Array,
) -> View:
    """N/(k + 1), for the fewest evenly spaced inspections k that hold the chance of failure by N
    to the risk. It is N itself where none is needed.
    """
    require_positive("N", cycles, "cycles")
    intervals, job = np.empty(cycles.size), job_of(geometry, material, s_max, s_min)
    for cases, fleet in _fleets(job, flaw, a_f, pod, cycles):
        for case in cases.nonzero()[0].tolist():
            try:
                intervals[case] = fleet.interval(cycles[case], allowed[case])
            except RangeError as error:
                raise error.after(elements=np.arange(cycles.size) == case) from None
    return _of_a_large_flaw(intervals, job, flaw, a_f)


def _lives(value: Any, context: Context) -> tuple[Column, Array, Array]:
    """Return the lives, their rows, and which are run-outs, such as ">120000"."""
    marked: list[int] = []
    if (
        is_range(value)
        and np.asarray(value, object if isinstance(value, list | tuple) else None).dtype.kind
        not in "fiu"
    ):
        cells = [cell for row in as_grid("lives", value, limits.CELLS) for cell in row]
        marked = [
            i
            for i, x in enumerate(cells, 1)
            if isinstance(x, str) and x.lstrip()[:1] in tuple(">≥")
        ]
        if marked and min(np.shape(as_grid("lives", value))) == 1:
            value = [[x.lstrip(" >≥=") if i in marked else x] for i, x in enumerate(cells, 1)]
    (lives,), rows = aligned([read_column("lives", value, LIVES, context.journal)], context.journal)
    return lives, rows, np.isin(rows, marked)


@declare(
    GROUP,
    "list",
    Argument(
        "lives", 'Column of the lives of like tests. A run-out is text such as ">120000".', _lives
    ),
)
def fcg_fit_scatter(read: tuple[Column, Array, Array]) -> Record:
    """The median and scatter of replicate lives, taken as lognormal, in their own unit.

    Rows: median, scatter (the standard deviation of ln N, for the material's key of that name),
    N_90_95 (the life that 90 % pass, with 95 % confidence), points.
    """
    lives, rows, is_a_run_out = read
    with naming_rows(rows):
        median, scatter, lower = fit_scatter(lives.numbers, is_a_run_out)
    unit = Unit(lives.unit.label if lives.unit else "", 1.0)
    return Record(
        [
            Field("median", median, unit),
            Field("scatter", scatter),
            Field("N_90_95", lower, unit),
            Field("points", rows.size),
        ]
    )
