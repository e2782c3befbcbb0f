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
    of_row = [mission.casefold() for mission in names.names()]
    levels, given = defaultdict(list), defaultdict(set)
    for level, row in enumerate(rows.tolist()):
        levels[of_row[row - 1]].append(level)
    for row in np.flatnonzero(~np.isnan(numbers)):
        given[of_row[row]].add(numbers[row])
    missions = [mission for mission in dict.fromkeys(of_row) if levels[mission] or given[mission]]
    if "" in missions:
        raise InputError(f"{name}: its first row belongs to no mission. Name its mission.")
    for mission in missions:
        if not (levels[mission] and len(given[mission]) == 1 and min(given[mission]) >= 0):
            raise InputError(
                f"{name}: the mission {quoted(mission)} needs its levels and one number of flights, "
                f"0 or more. It has {' and '.join(f'{x:g}' for x in sorted(given[mission])) or 'no'} flights."
            )
    flights = np.array([min(given[mission]) for mission in missions])
    listed = ", ".join(f"{min(given[x]):g} of {quoted(x)}" for x in missions[:12])
    account = f"is a mission mix. One block is {flights.sum():g} flights, spread evenly: {listed}."
    journal.note(name, "the table", account)
    return [np.array(levels[mission]) for mission in missions], flights
