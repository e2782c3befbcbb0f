"""A mission mix: levels that belong to missions, each of which is flown a number of times."""

from collections import defaultdict

import numpy as np

from ...core.errors import InputError, quoted
from ...core.types import Array
from ..journal import Journal
from ..tables.columns import read_raw
from ..tables.raw_column import RawColumn
from ..tables.roles import find
from ..tables.specs import FLIGHTS, MISSION
from ..tables.splitting import SplitTable
from ..typed.numbers import refuse_mixed_marks
from ..typed.values import is_empty

Mix = tuple[list[Array], Array]  # the positions of each mission's levels, and its flights


def mission_columns(table: SplitTable) -> list[RawColumn]:
    """Return the columns of the missions and of their flights, if the table has both."""
    found = [find(table.name, table.columns, spec) for spec in (MISSION, FLIGHTS)]
    filled = [column for column in found if column and not column.is_empty]
    return filled if len(filled) == 2 else []


def read_mix(table: SplitTable, rows: Array, journal: Journal) -> Mix:
    """Sort the levels in those rows by mission. A name and its flights may stand on its first row only."""
    name, (names, raw) = table.name, mission_columns(table)
    numbers = read_raw(f"{name}'s flights", raw, FLIGHTS, journal).numbers
    refuse_mixed_marks(name, (x for c in table.with_roles() if c is not names for x in c.texts))
    rows_of, mission = defaultdict(list), None
    for row, cell in enumerate(names.body, 1):
        mission = mission if is_empty(cell) else str(cell).strip().casefold()
        rows_of[mission].append(row)
    mix, level_in = {}, {row: level for level, row in enumerate(rows.tolist())}
    for mission, own in rows_of.items():
        levels = np.array([level_in[row] for row in own if row in level_in], int)
        given = np.unique(numbers[np.array(own) - 1])
        given = given[~np.isnan(given)]
        if mission is None and (levels.size or given.size):
            raise InputError(f"{name}: its first row belongs to no mission. Name its mission.")
        if levels.size and given.size == 1 and given[0] >= 0:
            mix[mission] = levels, given[0]
        elif levels.size or given.size:
            raise InputError(
                f"{name}: the mission {quoted(mission)} needs its levels and one number of flights, "
                f"0 or more. It has {' and '.join(f'{x:g}' for x in given) or 'no'} flights."
            )
    flights = np.array([count for _, count in mix.values()])
    listed = ", ".join([f"{count:g} of {quoted(x)}" for x, (_, count) in mix.items()][:12])
    account = f"is a mission mix. One block is {flights.sum():g} flights, spread evenly: {listed}."
    journal.note(name, "the table", account)
    return [levels for levels, _ in mix.values()], flights
