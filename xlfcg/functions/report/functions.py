"""FCG_REPORT, FCG_DRAWING and FCG_INPUTS."""

from typing import Any

import numpy as np

from ...cells.journal import Journal
from ...cells.results import Field, Table, to_cell
from ...cells.subjects.risk import read_flaws
from ...cells.typed.values import Cell, Grid, as_grid, is_empty, single
from ...core.errors import InputError, RangeError
from ...core.fracture.strength import require_positive
from ...core.geometries import Body, drawing
from ...core.growth import inspection
from ...core.growth.curves import growth_curve
from ...core.growth.damage import bands
from ...core.growth.inspection import Detectable
from ...core.growth.margins import margins
from ...core.loads.spectrum import Spectrum
from ...core.materials.material import Material
from ...core.units import Unit, UnitSystem, in_units
from ..arguments import (
    A_F,
    A_I,
    GEOMETRY,
    JOURNAL,
    MATERIAL,
    SPECTRUM,
    UNITS,
    Argument,
    as_given,
    number,
)
from ..declare import FOR_TEMPLATES, declare
from ..growth import one_life
from ..numeric import is_left_out
from ..planning import A_D, FACTORS
from ..risk import large_flaw
from ..views import View
from . import plots, working
from .plots import ROWS, Facts

_PLOTS = (
    "growth stages detectable critical service inspections strength load diagram path exceedances"
)
_TABLES = {
    "step": "time a c F with K_max dK dadN strength",
    "band": "range peak cycles share growth",
    "equation": "name value working more",
    "stage": "event time size",
}
# Saved reports find a column by its place, so a new one goes at the end.
COLUMNS = (
    "item",
    "value",
    *(f"{plot}_{axis}" for plot in _PLOTS.split() for axis in "xy"),
    *(f"{table}_{name}" for table, names in _TABLES.items() for name in names.split()),
    "doubts",
    "drawn",
    *(f"{plot}_{axis}" for plot in plots.OF_A_PANEL for axis in "xy"),
)


@declare(
    FOR_TEMPLATES,
    "table",
    GEOMETRY,
    MATERIAL,
    A_I,
    A_D,
    SPECTRUM,
    *FACTORS,
    number("service", "number", "The service life, in the unit of time.", 0.0),
    as_given("time_unit", 'A word such as "flights". Default: cycles.', optional=True),
    number("block", "number", "The time that one block stands for.", 0.0),
    A_F,
    Argument(
        "flaws",
        "The initial flaws of a risk, as FCG_RISK takes them, so that its doubts are listed too.",
        lambda value, context: None if is_left_out(value) else read_flaws(value, context.journal),
        optional=True,
    ),
    JOURNAL,
)
def fcg_report(
    geometry: Body,
    material: Material,
    a_i: float,
    detectable: Detectable,
    spectrum: Spectrum,
    x_first: float,
    x_repeat: float,
    service: float,
    time_unit: Any,
    block: float,
    a_f: float,
    flaws: Any,
    journal: Journal,
) -> View:
    """All that the report prints of one job, as columns of 41 rows.

    Columns: item and value (the single results, with lives in cycles); x and y of each chart's series; the tables
    of growth, loads, equations and stages; the doubts; and drawn (a and c of the first crack and the last, for
    FCG_DRAWING). Times are in the unit of time.
    """
    label = "cycles" if is_left_out(time_unit) else str(single("time_unit", time_unit))
    if label != "cycles" and not block > 0:
        raise RangeError(
            f"block must be over 0. It is the number of {label} that the spectrum stands for."
        )
    time = Unit(label, 1.0 if label == "cycles" else float(spectrum.cycles.sum()) / block)
    whole = one_life(geometry, material, a_i, spectrum, 0.0, a_f)
    plan = inspection.plan(whole, detectable, x_first, x_repeat)
    try:
        curve = growth_curve(whole, ROWS)
    except RangeError:  # it has failed, or does not grow
        curve = None
    left = margins(whole, curve) if curve else None
    facts = Facts(whole, plan, detectable, service * time.size, time, journal, curve, left)
    summary, fine = (
        working.summary(facts),
        bands(whole.stages[0].job, float(whole.stages[0].path.starts.a[0])),
    )
    columns: dict[str, Any] = {"item": list(summary), "value": list(summary.values())}
    exceedances = fine.exceedances, fine.range / geometry.unit_of_s(journal.system).size
    for name, points in (
        plots.of_growth(facts)
        | plots.of_strength(facts)
        | plots.of_a_panel(facts)
        | {"exceedances": exceedances}
    ).items():
        columns[f"{name}_x"], columns[f"{name}_y"] = plots.gapless(*points)
    tables: tuple[dict[str, Any], ...] = (
        working.steps(facts),
        working.loads(facts),
        working.equations(facts),
        working.stages(facts),
    )
    for table, own in zip(_TABLES, tables, strict=True):
        columns |= {f"{table}_{name}": values for name, values in own.items()}
    columns["doubts"] = working.doubts(facts, flaws and large_flaw(whole.job, flaws))
    ends = (
        (curve.a[[0, -1]], curve.c[[0, -1]])
        if curve
        else (whole.a_i.repeat(2), whole.a_i.repeat(2) / geometry.aspect)
    )
    columns["drawn"] = np.column_stack(ends).ravel() / journal.system["length"].size
    filled = (
        [*map(to_cell, columns[name]), *[""] * (ROWS - len(columns[name]))] for name in COLUMNS
    )
    return View.of_one(
        Table([Field(name, np.array(x, object)) for name, x in zip(COLUMNS, filled, strict=True)]),
        whole,
    )


@declare(
    FOR_TEMPLATES,
    "cells",
    GEOMETRY,
    A_I,
    number("a_f", "length", "The last crack's depth or size. Default: a_i.", 0.0),
    number("c_f", "length", "Its length along the face. Default: that of the aspect.", 0.0),
    UNITS,
)
def fcg_drawing(geometry: Body, a_i: float, a_f: float, c_f: float, units: UnitSystem) -> Grid:
    """The part in plan and in section, with its loads and dimensions, as 26 series for an XY chart.

    Each series is two columns, x and y, of 61 points in a frame of 790 by 200. Its label is over its y, and
    belongs at its last point.
    """
    require_positive("a_i", np.array([a_i]), "length")
    a_f = a_f or a_i
    strokes = drawing.drawing(
        geometry, (a_i, a_i / geometry.aspect), (a_f, c_f or a_f / geometry.aspect)
    )
    header: list[Cell] = [
        cell for name, x in strokes.items() for cell in (name, in_units(x.label, units) or " ")
    ]
    points = np.column_stack(
        [axis for x in strokes.values() for axis in (x.points.real, x.points.imag)]
    )
    return [header, *points.round(2).tolist()]


_IN_WORDS = {
    "fad": "assessment diagram",
    "option1": "diagram, Option 1",
    "plateau": "diagram with a plateau",
}


@declare(
    FOR_TEMPLATES,
    "cells",
    number("rows", "number", "The rows of the range that the array formula fills."),
    *(
        as_given(
            f"list_{i}",
            "Rows of a report's inputs, from their meanings to their origins.",
            optional=i > 1,
        )
        for i in range(1, 5)
    ),
)
def fcg_inputs(rows: float, *lists: Any) -> Grid:
    """The inputs that count, from the lists on a report's sheets, as rows of meaning, value and origin.

    A list has nine columns: the meaning is the first, the symbol the fifth, the value the sixth, its unit the
    eighth, and its origin the ninth. A row with no origin is left out. Too many rows are refused.
    """
    found: Grid = []
    for row in (row for given in lists if not is_left_out(given) for row in as_grid("list", given)):
        if len(row) != 9:
            raise InputError("Each list must have nine columns. Check its range.")
        meaning, symbol, value, unit, origin = (row[i] for i in (0, 4, 5, 7, 8))
        if origin not in ("example", "library", "typed"):
            continue
        if isinstance(value, int | float):
            figure = (
                f"{value:,.0f}" if 1e4 <= abs(value) < 1e12 and value % 1 == 0 else f"{value:.5g}"
            )
            value = f"{figure} {'' if is_empty(unit) else unit}".strip()
        words = _IN_WORDS.get(
            str(value), str(value).replace("-", " ") if symbol == "geometry" else value
        )
        has_symbol = len(str(symbol)) <= 3 or symbol in (
            "a_next",
            "Cth_neg",
            "smax_ratio",
            "alpha",
            "gamma",
        )
        found.append(
            [str(meaning).partition(";")[0] + (f", {symbol}" if has_symbol else ""), words, origin]
        )
    if not (len(found) <= rows <= 1000):
        raise RangeError(
            f"rows is {rows:g}, but {len(found)} inputs count. Clear those that the job does not need."
        )
    return found + [["", "", ""] for _ in range(int(rows) - len(found))]
