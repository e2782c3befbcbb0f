"""Functions of test data: from readings to rates, and from rates to a law."""

from typing import Any

import numpy as np

from ..cells.journal import Journal
from ..cells.results import Field, Record, Table
from ..cells.tables import specs
from ..cells.tables.labels import Named, Vocabulary, read_entries
from ..cells.typed.text import name_key
from ..core.errors import InputError, RangeError, quoted
from ..core.fracture import handbook
from ..core.geometries import Body
from ..core.materials.assembly import choose_form
from ..core.materials.laws.law import RatePoints
from ..core.measurements import rates
from ..core.measurements.reduction import reduce_readings
from ..core.measurements.textbook_fits import Line, fit_line, fit_threshold
from ..core.types import Array, Real
from ..core.units import UnitSystem, in_units
from .arguments import GEOMETRY, JOURNAL, MODULUS, UNITS, Argument, column, load, number
from .constants import constant_fields
from .declare import declare
from .numeric import Context, LoadOrColumn, is_left_out

GROUP = "Test data"
DK = column("dK", specs.DK, "Column of ΔK.")
RATE = column("dadN", specs.RATE, "Column of da/dN.")
RATIOS = column("R", specs.RATIO, "Column of stress ratios, or one ratio for every row.")._replace(
    may_be_shared=True
)


_METHOD_KEYS = Vocabulary("method", ["step"], ["method"])
_IS_POLYNOMIAL = {"secant": False, "polynomial": True, "sevenpoint": True}


def _method(value: Any, context: Context) -> tuple[bool, float]:
    """Read the method: whether it is the polynomial, and the least step between readings."""
    given = {} if is_left_out(value) else read_entries(value, _METHOD_KEYS, context.journal)
    return method_of(given, context.system)


def method_of(given: Named, system: UnitSystem, step: float = 0.0) -> tuple[bool, float]:
    name = given["method"].word() if "method" in given else "secant"
    if name_key(name) not in _IS_POLYNOMIAL:
        raise InputError(f'method is {quoted(name)}, but must be "secant" or "polynomial".')
    step = given["step"].number("length", system) if "step" in given else step
    if step < 0:
        raise RangeError(f"{given['step'].place} must be 0 or more.")
    return _IS_POLYNOMIAL[name_key(name)], step


def _load_or_column(argument: Argument, spec: specs.ColumnSpec) -> Argument:
    return argument._replace(
        read=LoadOrColumn(argument.name, spec, 0.0 if argument.optional else None)
    )


def _listed(fit: Line, points: int, journal: Journal) -> Record:
    for account in fit.doubts:
        journal.doubt("dadN", "the fit", in_units(account, journal.system))
    fields = constant_fields(fit.constants, choose_form(fit.constants), journal.system)
    late = [field for field in fields if field.name == "gamma_neg"]
    early = [field for field in fields if field.name != "gamma_neg"]
    return Record([*early, Field("r2", fit.r2), Field("points", points), *late])


@declare(
    GROUP,
    "table",
    GEOMETRY,
    column("a", specs.CRACK, "Column of crack sizes."),
    column("N", specs.ELAPSED, "Column of cycles at those readings."),
    _load_or_column(
        load(
            "P_max",
            'Maximum force or moment, or a stress with its unit, such as "70 MPa"; or a column of them.',
        ),
        specs.MAX_LOAD,
    ),
    _load_or_column(
        load(
            "P_min",
            "The minimum, likewise. Default 0. A row's load acts from the reading before it.",
            0.0,
        ),
        specs.MIN_LOAD,
    ),
    Argument(
        "method",
        '"secant" (the default); "secant; step=0.25", which keeps readings that far apart; or '
        '"polynomial" (ASTM E647, seven points).',
        _method,
        optional=True,
    ),
    JOURNAL,
)
def fcg_reduce(
    geometry: Body,
    a: Array,
    cycles: Array,
    s_max: Real,
    s_min: Real,
    method: tuple[bool, float],
    journal: Journal,
) -> Table:
    """Growth rates and ΔK from readings of crack size against cycles.

    Columns: j, a, N, dadN, a_avg, alpha_avg, F (or F_P), dK. With the polynomial, a_avg is the
    fitted a, and a row is empty where the slope is not positive. A column goes straight into a fit.
    """
    s_max, s_min, _ = np.broadcast_arrays(s_max, s_min, a)
    table, units = reduce_readings(geometry, a, cycles, s_max, s_min, *method), journal.system
    points = rates.from_reduction(
        geometry, table, rates.Readings(a, cycles, s_max, s_min), rates.Method(*method)
    )
    for account in rates.doubts_of(geometry, points):
        journal.doubt("a", "the test", in_units(account, units))
    return Table(
        [
            Field("j", table.j),
            Field("a", table.a, units["length"]),
            Field("N", table.cycles, units["cycles"]),
            Field("dadN", table.rate, units["rate"], "da/dN"),
            Field("a_avg", table.a_avg, units["length"]),
            Field("alpha_avg", table.alpha_avg, heading="α_avg"),
            Field("F", table.factor, heading=geometry.published_factor),
            Field("dK", table.dk, units["intensity"], "ΔK"),
        ]
    )


@declare(GROUP, "list", DK, RATE, JOURNAL)
def fcg_fit_paris(dk: Array, rate: Array, journal: Journal) -> Record:
    """Paris's law, by least squares of log da/dN. The result serves as a material.

    Rows: C, m, r2, points.
    """
    return _listed(fit_line("paris", RatePoints(dk, rate, None), {}), dk.size, journal)


@declare(GROUP, "list", DK, RATE, RATIOS, JOURNAL)
def fcg_fit_walker(dk: Array, rate: Array, r: Array, journal: Journal) -> Record:
    """Walker's law, from tests at two stress ratios or more. The result serves as a material.

    Rows: C0, m, gamma, r2, points. If a test has R < 0, a last row gamma_neg equals gamma.
    """
    return _listed(fit_line("walker", RatePoints(dk, rate, r), {}), dk.size, journal)


@declare(
    GROUP,
    "list",
    DK,
    RATE,
    RATIOS,
    number("Kc", "intensity", "Toughness in the law. Default: fitted.", 0.0),
    JOURNAL,
)
def fcg_fit_forman(dk: Array, rate: Array, r: Array, kc: float, journal: Journal) -> Record:
    """Forman's law. The result serves as a material.

    Rows: C2, m2, Kc, r2, points. r2 is that of the line of log Q on log ΔK.
    """
    fit = fit_line("forman", RatePoints(dk, rate, r), {"Kc": kc} if kc else {})
    return _listed(fit, dk.size, journal)


@declare(GROUP, "list", column("dK_th", specs.THRESHOLD, "Column of thresholds."), RATIOS, JOURNAL)
def fcg_fit_threshold(threshold: Array, r: Array, journal: Journal) -> Record:
    """The threshold at R = 0 and its Walker exponent, from tests at R ≥ 0.

    Rows: dK_th, gamma_th, r2, points. Stacked under a law's fit, the two are one material.
    """
    fit = fit_threshold(threshold, r)
    if np.ptp(r) < 0.05 or not -1 <= fit.constants["gamma_th"] <= 2:
        account = "does not determine gamma_th, which must be from -1 to 2. Check that this column is R, and add tests at others."
        journal.doubt("R", "the fit", account)
    return _listed(fit, r.size, journal)


@declare(
    GROUP,
    "list",
    column("K", specs.STEADY_K, "Column of K."),
    column("dadt", specs.VELOCITY, "Column of da/dt, in length per second."),
    JOURNAL,
)
def fcg_fit_time(k: Array, velocity: Array, journal: Journal) -> Record:
    """The law da/dt = A·K^n. The result serves as a material.

    Rows: A, n, r2, points.
    """
    return _listed(fit_line("time", RatePoints(k, velocity, None), {}), k.size, journal)


@declare(GROUP, "intensity", number("spacing", "length", "Striation spacing."), MODULUS, UNITS)
def fcg_striation(spacing: Array, modulus: Array) -> Array:
    """ΔK from a striation spacing: E·√(spacing/6)."""
    return handbook.striation_range(spacing, modulus)
