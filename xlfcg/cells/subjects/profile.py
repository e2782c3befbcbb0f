"""A stress profile, as a table under a geometry's labelled rows."""

from ...core.errors import InputError
from ...core.geometries import Geometry
from ...core.geometries.profiles import with_profile
from ...core.units import UnitSystem
from ..tables.columns import naming_rows
from ..tables.headed import is_label
from ..tables.headers import read_heading
from ..tables.quantities import POSITION, RESIDUAL_ALONE, STRESS_PER_S
from ..tables.reading import Reading, find, numeric_columns
from ..typed.values import Grid, is_empty

_NAME = "geometry"
_ROLES = (POSITION, STRESS_PER_S, RESIDUAL_ALONE)


def profile_starts_at(grid: Grid) -> int | None:
    """The row of its header, which is all text, and names x and a stress."""
    for position, row in enumerate(grid[1:100], 1):
        cells = [cell for cell in row if not is_empty(cell)]
        if len(cells) > 1 and all(map(is_label, cells)):
            named = [any(role.match(read_heading([cell])) for cell in cells) for role in _ROLES]
            if named[0] and any(named[1:]):
                return position
    return None


def read_profile(body: Geometry, table: Grid, system: UnitSystem) -> Geometry:
    """A header with no rows under it leaves the body as it is, as a sheet may have room for one."""
    columns = numeric_columns(_NAME, table, _ROLES, (2,))
    if not columns:
        return body
    chosen = {role: column for role in _ROLES if (column := find(_NAME, columns, role))}
    if POSITION not in chosen or len(chosen) < 2:
        raise InputError(
            "geometry: a stress profile needs numbers under x, and under stress or residual."
        )
    read, rows = Reading(_NAME, columns, chosen).numbers()
    x, stress, residual = (
        read[role].in_core_units(role.dimensions[0], system) if role in read else None
        for role in _ROLES
    )
    assert x is not None
    with naming_rows(rows):
        return with_profile(body, x, stress, residual)
