"""A test machine's record of a crack, and the rates that a fit takes."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import InputError, quoted
from ...core.geometries import Body
from ...core.materials.laws.law import RatePoints
from ...core.measurements.rates import TOO_CLOSE, UNCHECKED, Readings
from ...core.types import Array
from ..journal import Journal
from ..tables import specs
from ..tables.leftovers import check_leftovers
from ..tables.raw_column import RawColumn, is_label
from ..tables.roles import by_header, others, read_roles
from ..tables.rows import REPEATED_HEADER
from ..tables.specs import ELAPSED, MEAN, PEAK, RANGE, RATIO, VALLEY, ColumnSpec
from ..tables.splitting import SplitTable, split_table
from ..typed.text import name_key
from ..typed.values import as_grid, is_empty, trimmed
from .levels import PAIRS, pair_among
from .loads import column_stress
from .rate_table import OF_THE_TEST, faults_in, find_table, read_points

_LOADS = (PEAK, VALLEY, RANGE, MEAN, RATIO)
_SPECIMEN = ("specimen", "specimenid", "sample", "sampleid", "coupon", "test")


def _is_of_a_face(column: RawColumn) -> bool:
    return any("face" in meaning.marks for meaning in column.heading.meanings)


def read_record(
    value: Any, geometry: Body, stated: dict[ColumnSpec, float], journal: Journal
) -> tuple[Readings, Array, list[str] | None]:
    """Return a test record's readings, their rows in the range, and the specimen of each.

    `stated` holds the loads from the options, for a record that lacks them.
    """
    crack = specs.DEPTH if geometry.front else specs.CRACK
    table = split_table("record", value, (crack, ELAPSED, *_LOADS), 2)
    faces = [c for c in table.with_roles() if crack.match(c.heading) and _is_of_a_face(c)]
    other_face = {replace(crack): faces[1]} if len(faces) == 2 else {}
    one_face = table._replace(columns=others(table.columns, other_face.values()))
    roles = by_header(one_face, (crack, ELAPSED, *_LOADS))
    if not {crack, ELAPSED} <= roles.keys():
        raise InputError(
            'record needs a column of crack sizes and one of cycles. Head them "a, mm" and "N".'
        )
    rest = others(table.with_roles(), roles.values())
    plain = [column for column in rest if specs.ANY_LOAD.match(column.heading)]
    if PEAK not in roles and len(plain) == 1:
        raise InputError(
            f"record: {plain[0].title} could be the peak load or the range. Head it P_max or ΔP."
        )
    pair = pair_among({*roles, *stated})
    if not pair or not stated.keys() <= set(pair) - roles.keys():
        raise InputError(
            "record and options must give the load once: as columns P_max and P_min, or as options "
            'such as "P_max=6 kN; R=0.1".'
        )
    names = next((c for c in table.columns if name_key(c.heading.text) in _SPECIMEN), None)
    used = {spec: column for spec, column in roles.items() if spec in (crack, ELAPSED, *pair)}
    explained = [*others(list(roles.values()), used.values()), *filter(None, [names])]
    irrelevant = (OF_THE_TEST | {"rate", "R"}) - {"force", "stress", "load", "crack", "cycles"}
    read, rows = read_roles(table, used | other_face, journal, irrelevant, explained)
    loads = {spec: np.full(rows.size, value) for spec, value in stated.items()}
    for spec in (spec for spec in pair if spec in read):
        column = read[spec]
        size = column.size if spec is RATIO else column_stress(column, geometry, journal, "force")
        loads[spec] = column.numbers * size
    sizes = np.mean([read[spec].in_core_units for spec in (crack, *other_face)], axis=0)
    cycles = read[ELAPSED].in_core_units
    readings = Readings(sizes, cycles, *PAIRS[pair](*(loads[spec] for spec in pair)))
    return readings, rows, np.array(names.names())[rows - 1].tolist() if names else None


class FitData(NamedTuple):
    points: RatePoints
    left_out: int  # as not valid


def read_fit_data(value: Any, journal: Journal) -> FitData:
    """Read a table of rates, or several that are stacked. Points that are marked not valid are left out."""
    grid = trimmed("data", as_grid("data", value))
    if not (found := grid and find_table("data", grid, journal)):
        raise InputError('data must be a table of rates. Head it "dK", "da/dN, m/cycle" and "R".')
    above = [cell for row in found.above for cell in row if not is_empty(cell)]
    if any("=" in str(cell) or not is_label(cell) for cell in above):
        raise InputError("data has constants above its table. Give them in the law instead.")
    check_leftovers("data", above, journal)
    table, left_out = _valid_rows(found.table, journal) if found.table else (None, 0)
    return FitData(read_points(found._replace(table=table), None, journal), left_out)


def _valid_rows(table: SplitTable, journal: Journal) -> tuple[SplitTable, int]:
    """Return the table without its marks, its specimens and its invalid rows, and how many those are."""
    marks, faults = faults_in(table)
    if unchecked := {mark for mark in faults.values() if mark.startswith(UNCHECKED)}:
        account = f"are used, though marked {quoted(min(unchecked))}. Give FCG_RATES a standard specimen and its sigma_o."
        journal.doubt("data", "some points", account)
    invalid = [row for row, mark in faults.items() if mark not in (*unchecked, TOO_CLOSE)]
    names = [column for column in table.columns if name_key(column.heading.text) in _SPECIMEN]
    columns = [column.without(invalid) for column in others(table.columns, marks + names)]
    if invalid and all(column.is_empty for column in columns):
        raise InputError(
            f"data has no valid point: all {len(invalid)} break a rule. Read its column valid."
        )
    # Stacked results repeat their header as a matter of course.
    findings = [x for x in table.findings if (x.standing, x.account) != REPEATED_HEADER]
    return table._replace(columns=columns, findings=findings), len(invalid)
