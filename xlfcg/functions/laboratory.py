"""Functions that take a laboratory from a test record to a design curve."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from ..cells.journal import Journal
from ..cells.results import Field, Record, Table
from ..cells.subjects.loads import bare_load, read_load
from ..cells.subjects.material import (
    ERROR_PREFIX,
    law_named,
    read_choices,
    read_constants,
    vocabulary,
)
from ..cells.subjects.records import FitData, read_fit_data, read_record
from ..cells.tables.columns import naming_rows
from ..cells.tables.labels import Named, Vocabulary, read_entries
from ..cells.tables.specs import PEAK, RATIO, VALLEY, ColumnSpec
from ..cells.typed.values import Grid
from ..core.errors import InputError, RangeError
from ..core.geometries import Body
from ..core.materials.assembly import assemble, choose_form, constants_of, require_own
from ..core.materials.laws import FORMS, LawForm
from ..core.materials.laws.law import RatePoints
from ..core.materials.material import CHOICES, SHARED
from ..core.measurements import law_fit, rates
from ..core.measurements.smooth_table import smooth_table
from ..core.types import Array
from ..core.units import in_units
from .arguments import GEOMETRY, JOURNAL, UNITS, Argument, as_given, number
from .constants import constant_fields, with_points
from .declare import declare
from .measurements import GROUP, method_of
from .numeric import is_left_out

_OPTIONS = Vocabulary(
    "options",
    ["P_max", "P_min", "R", "sigma_o", "step"],
    ["method", "load"],
    {"sigma_y": "sigma_o", "yield": "sigma_o"},
)
_OF_THE_FIT = {"dK_from": "intensity", "dK_to": "intensity", "design": "number", "R": "number"}
_WITHOUT_A_RATIO = (
    "has no stress ratio, so a life at another R than that of the test cannot be flagged. "
    'Add a column R, or give it after the law, as in "paris; R=0.1".'
)
DATA = Argument(
    "data",
    "A table of rates, or several results of FCG_RATES stacked. Points that are not valid are left out.",
    lambda value, context: read_fit_data(value, context.journal),
)


def _stated_loads(given: Named, geometry: Body, journal: Journal) -> dict[ColumnSpec, float]:
    """Return the loads that the options give in place of columns."""
    bare = bare_load(geometry, journal.system)
    stated = {
        spec: read_load(given[key], geometry, bare)
        for key, spec in (("P_max", PEAK), ("P_min", VALLEY))
        if key in given
    }
    if "R" in given:
        stated[RATIO] = given["R"].number("number", journal.system)
    return stated


@declare(
    GROUP,
    "table",
    GEOMETRY,
    as_given(
        "record",
        "A headed table of a and N, with or without loads such as P_max and P_min, and a column specimen.",
    ),
    as_given(
        "options",
        'P_max, and R or P_min, where the record has no loads; sigma_o; method and step, as in FCG_REDUCE, but step is 0.25 mm by default; and load, "steps" '
        '(the default) or "continuous". For example "P_max=6 kN; R=0.1; sigma_o=400".',
        optional=True,
    ),
    JOURNAL,
)
def fcg_rates(geometry: Body, record: Any, options: Any, journal: Journal) -> Table:
    """Growth rates from a test record, with the validity of each point.

    Readings are thinned to the least increment of ASTM E647. Columns: a and N (at the middle of each interval), dK (the full range), dadN, R, K_max, gradient
    ((1/K)·dK/da), valid ("yes", or the rules that the point breaks, or those that are unchecked). A
    record with a column specimen gives that as a last column.
    """
    system = journal.system
    given = {} if is_left_out(options) else read_entries(options, _OPTIONS, journal)
    shedding = given["load"].choice(("steps", "continuous")) if "load" in given else ""
    method = rates.Method(
        *method_of(given, system, rates.LEAST_INCREMENT), shedding == "continuous"
    )
    sigma_o = given["sigma_o"].number("stress", system) if "sigma_o" in given else np.nan
    if sigma_o <= 0:
        raise RangeError("options: sigma_o must be over 0.")
    stated = _stated_loads(given, geometry, journal)
    readings, rows, specimens = read_record(record, geometry, stated, journal)
    parts, names = [], []
    for name, positions in groupby(range(rows.size), lambda i: specimens[i] if specimens else ""):
        own = list(positions)
        if readings.a[own[-1]] < readings.a[own[0]]:
            raise RangeError(
                "record runs backwards: its last crack is shorter than its first. Sort it by N, and give "
                "each test its name in a column specimen."
            )
        with naming_rows(rows[own]):
            parts.append(
                rates.rates_of(geometry, rates.Readings(*(x[own] for x in readings)), method)
            )
        names += [name] * parts[-1].a.size
    found = rates.Rates(*map(np.concatenate, zip(*parts, strict=True)))
    for account in rates.doubts_of(geometry, found):
        journal.doubt("record", "the test", in_units(account, system))
    return Table(
        [
            Field("a", found.a, system["length"]),
            Field("N", found.cycles, system["cycles"]),
            Field("dK", found.dk, system["intensity"], "ΔK"),
            Field("dadN", found.rate, system["rate"], "da/dN"),
            Field("R", found.r),
            Field("K_max", found.k_max, system["intensity"]),
            Field("gradient", found.gradient, system["per length"]),
            Field("valid", np.array(rates.validity(geometry, found, sigma_o), object)),
            *([Field("specimen", np.array(names, object))] if specimens else []),
        ]
    )


@declare(
    GROUP,
    "intensity",
    DATA,
    number("rate", "rate", "The rate that defines the threshold. Default 1e-10 m/cycle.", 1e-10),
    UNITS,
)
def fcg_threshold(data: FitData, rate: Array) -> Array:
    """The threshold ΔK, from the line of log ΔK on log da/dN through five or more points in the decade above the rate."""
    return np.array([rates.threshold(data.points, each) for each in rate.tolist()])


@declare(
    GROUP,
    "list",
    DATA,
    as_given(
        "law",
        'A law\'s name or "table", and keys, such as "nasgro; Kc=60; dK_from=3; design=2; K_Ic=35". A constant that '
        "is given is held or passed on. dK_from and dK_to are a window, design raises the curve by so many "
        "deviations, and R serves data that has none.",
    ),
    JOURNAL,
)
def fcg_fit(data: FitData, law: Any, journal: Journal) -> Record | Grid:
    """Any law, by least squares of log da/dN. The result is a material that knows the range of its data.

    Rows: law; its constants; se_ of each that was fitted (its standard error; for the coefficient, that of its
    log10); s (the standard deviation of log10 of the rate); points; left_out (as not valid); design; dK_min, dK_max,
    R_min and R_max. With "table", the points of a smooth rising curve for each R follow s and the counts.
    """
    system, of_materials = journal.system, vocabulary()
    numbers = [*of_materials.numbers, *_OF_THE_FIT]
    names = replace(
        of_materials, argument="law", numbers=numbers, words=["law", *CHOICES], ignored=()
    )
    named = read_entries(law, names, journal)
    if "law" not in named:
        raise InputError('law has no name. Give one, such as "paris" or "nasgro; Kc=60".')
    name = law_named(named.pop("law"), [*(x.name for x in FORMS), "table"])
    keys = {
        key: named.pop(key).number(kind, system)
        for key, kind in _OF_THE_FIT.items()
        if key in named
    }
    choices = read_choices(named)
    if not -5 <= (design := keys.get("design", 0.0)) <= 5:
        raise RangeError(
            f"law: design is {design:g}, but must be from -5 to 5 standard deviations."
        )
    form = None if name == "table" else choose_form(named, None, name)
    require_own(named, form)
    given, points = _held(named, form, journal), _in_the_window(data.points, keys)
    if points.r is None:
        _doubt([_WITHOUT_A_RATIO], journal)
    counts = [
        Field("points", points.dk.size),
        Field("left_out", data.left_out),
        Field("design", design),
    ]
    words = [Field(key, word) for key, word in choices.items()]
    if form is None:
        table, scatter = smooth_table(points)
        table = table._replace(rate=table.rate * 10 ** (design * scatter))
        assemble(given, table, choices=choices)
        _doubt(list(law_fit.of_scatter(scatter)), journal)
        above = [*constant_fields(given, None, system), *words, Field("s", scatter), *counts]
        return with_points(above, table, system).to_rows()
    if form.coefficient.dimension != "rate":
        raise InputError(
            f"law: {form.name} has no coefficient per cycle to fit. Choose another law."
        )
    fit = law_fit.fit_law(
        form, points, {key: value for key, value in given.items() if key not in SHARED}
    )
    constants = {
        x.name: fit.constants[x.name] for x in form.constants if x.name in fit.constants
    } | given
    constants[form.coefficient.name] *= 10 ** (design * fit.scatter)
    assemble(constants, form, choices=choices)  # which refuses what cannot serve as a material
    _doubt(fit.doubts, journal)
    seen = {"dK_min": points.dk.min(), "dK_max": points.dk.max()}
    seen |= {} if points.r is None else {"R_min": points.r.min(), "R_max": points.r.max()}
    errors = [
        Field(f"{ERROR_PREFIX}log_{key}", error)
        if key == form.coefficient.name
        else Field(f"{ERROR_PREFIX}{key}", error, system[constants_of(form)[key].dimension])
        for key, error in fit.errors.items()
    ]
    listed = [Field("law", form.name), *constant_fields(constants, form, system), *words, *errors]
    return Record([*listed, Field("s", fit.scatter), *counts, *constant_fields(seen, None, system)])


def _doubt(accounts: list[str], journal: Journal) -> None:
    for account in accounts:
        journal.doubt("data", "the fit", in_units(account, journal.system))


def _held(named: Named, form: LawForm | None, journal: Journal) -> dict[str, float]:
    """Return the constants that are given, with a coefficient brought to K in MPa√m."""
    given, k_unit = read_constants(named, form, None, journal)
    for name, value in given.items():
        if not constants_of(form)[name].low <= value <= constants_of(form)[name].high:
            raise RangeError(f"law: {constants_of(form)[name].complaint(value)}")
    if form and k_unit not in (0, 1):
        with suppress(KeyError):
            return given | {
                form.coefficient.name: given[form.coefficient.name] / k_unit ** form.k_power(given)
            }
        raise InputError(
            "law: a coefficient in inches can be held only with its exponent. Give both, or neither."
        )
    return given


def _in_the_window(points: RatePoints, keys: Mapping[str, float]) -> RatePoints:
    dk, rate, r = points
    if "R" in keys:
        if r is not None or keys["R"] >= 1:
            raise InputError("law: R must be under 1, and is only for data that has no column R.")
        r = np.full(dk.size, keys["R"])
    inside = (dk >= keys.get("dK_from", 0) * (1 - 1e-12)) & (
        dk <= keys.get("dK_to", np.inf) * (1 + 1e-12)
    )
    if not inside.any():
        raise RangeError("law: no point lies between dK_from and dK_to. Widen the window.")
    return RatePoints(dk[inside], rate[inside], None if r is None else r[inside])
