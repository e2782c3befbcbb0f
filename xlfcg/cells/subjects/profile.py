"""A stress profile, as a table under a geometry's labelled rows."""

from ...core.errors import InputError
from ...core.geometries import Body
from ...core.geometries.profiles import Profile, with_profile
from ..journal import Journal
from ..tables.columns import naming_rows
from ..tables.raw_column import holds_a_value
from ..tables.roles import by_header, read_roles
from ..tables.specs import POSITION, RESIDUAL_ALONE, STRESS_PER_S
from ..tables.splitting import roles_named, split_table
from ..typed.values import Cell, Grid

_NAME = "geometry"
_ROLES = (POSITION, STRESS_PER_S, RESIDUAL_ALONE)


def is_header_of_profile(row: list[Cell]) -> bool:
    """Return whether the row is all text, and names x and a stress."""
    named = roles_named(row, _ROLES)
    return POSITION in named and len(named) > 1 and not any(map(holds_a_value, row))


def read_profile(body: Body, grid: Grid, journal: Journal) -> Body:
    """Return the body under a pasted stress profile.

    A header with no rows leaves the body as it is, since a sheet may only have room for a profile.
    """
    if not body.entry.sources:
        raise InputError("geometry: a stress profile needs a named geometry above it.")
    table = split_table(_NAME, grid, _ROLES, 2)
    if not table.with_roles(_ROLES):
        return body
    chosen = by_header(table, _ROLES)
    if POSITION not in chosen or len(chosen) < 2:
        raise InputError(
            "geometry: a stress profile needs numbers under x, and under stress or residual."
        )
    read, rows = read_roles(table, chosen, journal)
    stress, residual = (read[role].in_core_units if role in read else None for role in _ROLES[1:])
    with naming_rows(rows):
        return with_profile(body, Profile(read[POSITION].in_core_units, stress, residual))
