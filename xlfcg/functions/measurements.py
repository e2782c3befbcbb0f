"""Functions of test data: from readings to rates, and from rates to a law."""

from ..cells.results import Field, Record, Table
from ..core.fracture import handbook
from ..core.geometries import Geometry
from ..core.measurements import fitting
from ..core.measurements.reduction import reduce_readings
from ..core.types import Array
from ..core.units import UnitSystem
from .arguments import GEOMETRY, MODULUS, UNITS, column, load, number, word
from .constants import constant_fields
from .declare import declare
from .growth import factor_heading

GROUP = "Test data"
DK = column("dK", "intensity", "Column of ΔK.")
RATE = column("dadN", "rate", "Column of da/dN.")
RATIOS = column("R", "number", "Column of stress ratios, or one ratio for every row.")


def _listed(fit: fitting.Fit, units: UnitSystem) -> Record:
    fields = constant_fields(fit.constants, units)
    late = [field for field in fields if field.name == "gamma_neg"]
    early = [field for field in fields if field.name != "gamma_neg"]
    return Record([*early, Field("r2", fit.r2), Field("points", fit.points), *late])


@declare(
    GROUP,
    "table",
    GEOMETRY,
    column("a", "length", "Column of crack sizes."),
    column("N", "cycles", "Column of cycles at those readings."),
    load("P_max", 'Maximum force or moment, or a stress with its unit, such as "70 MPa".'),
    load("P_min", "Minimum force or moment, or a stress with its unit. Default 0.", 0.0),
    word(
        "method",
        '"secant" (the default) or "polynomial" (ASTM E647, seven points).',
        "secant",
        "polynomial",
        sevenpoint="polynomial",
    ),
    UNITS,
)
def fcg_reduce(
    geometry: Geometry,
    a: Array,
    cycles: Array,
    s_max: float,
    s_min: float,
    method: str,
    units: UnitSystem,
) -> Table:
    """Growth rates and ΔK from readings of crack size against cycles.

    Columns: j, a, N, dadN, a_avg, alpha_avg, F (or F_P), dK. With the polynomial, a_avg is the
    fitted a. A column goes straight into a fit.
    """
    table = reduce_readings(geometry, a, cycles, s_max, s_min, method == "polynomial")
    return Table(
        [
            Field("j", table.j),
            Field("a", table.a, units["length"]),
            Field("N", table.cycles, units["cycles"]),
            Field("dadN", table.rate, units["rate"], "da/dN"),
            Field("a_avg", table.a_avg, units["length"]),
            Field("alpha_avg", table.alpha_avg, heading="α_avg"),
            Field("F", table.factor, heading=factor_heading(geometry)),
            Field("dK", table.dk, units["intensity"], "ΔK"),
        ]
    )


@declare(GROUP, "list", DK, RATE, UNITS)
def fcg_fit_paris(dk: Array, rate: Array, units: UnitSystem) -> Record:
    """Paris's law, by least squares of log da/dN. The result serves as a material.

    Rows: C, m, r2, points.
    """
    return _listed(fitting.fit_power(dk, rate, ("C", "m"), ("dK", "dadN")), units)


@declare(GROUP, "list", DK, RATE, RATIOS, UNITS)
def fcg_fit_walker(dk: Array, rate: Array, r: Array, units: UnitSystem) -> Record:
    """Walker's law, from tests at two stress ratios or more. The result serves as a material.

    Rows: C0, m, gamma, r2, points. If a test has R < 0, a last row gamma_neg equals gamma.
    """
    return _listed(fitting.fit_walker(dk, rate, r), units)


@declare(
    GROUP,
    "list",
    DK,
    RATE,
    RATIOS,
    number("Kc", "intensity", "Toughness in the law. Default: fitted.", 0.0),
    UNITS,
)
def fcg_fit_forman(dk: Array, rate: Array, r: Array, kc: float, units: UnitSystem) -> Record:
    """Forman's law. The result serves as a material.

    Rows: C2, m2, Kc, r2, points. r2 is that of the line of log Q on log ΔK.
    """
    return _listed(fitting.fit_forman(dk, rate, r, kc or None), units)


@declare(GROUP, "list", column("dK_th", "intensity", "Column of thresholds."), RATIOS, UNITS)
def fcg_fit_threshold(threshold: Array, r: Array, units: UnitSystem) -> Record:
    """The threshold at R = 0 and its Walker exponent, from tests at R ≥ 0.

    Rows: dK_th, gamma_th, r2, points. Stacked under a law's fit, the two are one material.
    """
    return _listed(fitting.fit_threshold(threshold, r), units)


@declare(
    GROUP,
    "list",
    column("K", "intensity", "Column of K."),
    column("dadt", "velocity", "Column of da/dt, in length per second."),
    UNITS,
)
def fcg_fit_time(k: Array, velocity: Array, units: UnitSystem) -> Record:
    """The law da/dt = A·K^n. The result serves as a material.

    Rows: A, n, r2, points.
    """
    return _listed(fitting.fit_power(k, velocity, ("A", "n"), ("K", "dadt")), units)


@declare(GROUP, "intensity", number("spacing", "length", "Striation spacing."), MODULUS, UNITS)
def fcg_striation(spacing: Array, modulus: Array) -> Array:
    """ΔK from a striation spacing: E·√(spacing/6)."""
    return handbook.striation_range(spacing, modulus)
