"""Stresses, forces and moments, brought to a geometry's gross stress."""

import re

from ...core.errors import InputError
from ...core.geometries import Body
from ...core.units import UnitSystem, shown
from ..journal import Journal
from ..tables.columns import Column
from ..tables.labels import Entry
from ..tables.specs import LOAD_DIMENSIONS, UNSCALED
from ..tables.vocabulary import QUANTITIES
from ..typed.units import TypedUnit, read_unit


def _takes_no_stress(geometry: Body) -> bool:
    return geometry.s_stands_for == geometry.load


def bare_load(geometry: Body | None, system: UnitSystem, is_force: bool = True) -> TypedUnit:
    """Return the unit of a bare P, which is a force or a moment as the geometry takes, or of a bare S."""
    dimension = "stress" if not is_force else geometry.load if geometry else "force"
    return TypedUnit(*system[dimension], dimension)


def column_stress(
    column: Column, geometry: Body | None, journal: Journal, bare: str = "stress"
) -> float:
    """Return the gross stress that 1 in the column gives. `bare` is its quantity if none is named."""
    takes_pressure = geometry is not None and geometry.s_stands_for == "pressure"
    if not (takes_pressure and column.quantity == "pressure"):
        require_scaled(column)
    if takes_pressure and column.quantity == "stress" and "stress" in column.heading.text.lower():
        account = "is headed as a stress, but is read as the pressure. Head it pressure."
        journal.doubt(column.name, "the column", account)
    bare = "force" if geometry and _takes_no_stress(geometry) else bare
    is_force = (column.quantity if column.quantity in ("stress", "force") else bare) != "stress"
    # The symbol p of a pressure is also that of a force.
    unit = bare_load(geometry, journal.system, is_force and not takes_pressure)
    return stress_per(column.name, column.unit or unit, geometry)


def require_scaled(column: Column) -> None:
    if column.quantity in UNSCALED:
        raise InputError(
            f"{column.name} is headed as a {QUANTITIES[column.quantity]}, but must be a stress or "
            'a force. Give it its scale, as in FCG_SPECTRUM(data, "scale=150 MPa").'
        )


def stress_per(name: str, unit: TypedUnit, geometry: Body | None, number: float = 1) -> float:
    """Return the gross stress that one of the unit gives. A refusal quotes `number` of them."""
    if unit.dimension == "stress" and geometry and _takes_no_stress(geometry):
        raise InputError(
            f"{name} is a stress, but the table of K is for a {geometry.load}, and has no section. "
            f"Give the {geometry.load}."
        )
    is_a_pressure = re.fullmatch(r"(?i)barg?|bars|psig|[km]pag", unit.label)
    if geometry and is_a_pressure and (axial := geometry.stress_per_pressure):
        raise InputError(
            f"{name} is in {unit.label}, so it is a pressure, but {geometry.name} takes the "
            f"axial stress. In a closed pipe, {number:g} {unit.label} gives "
            f"{shown(number * unit.size * axial, 'stress', 4)}. Give that stress."
        )
    if unit.dimension == "stress":
        return unit.size
    if geometry is None:
        raise InputError(
            f"{name} is a {unit.dimension}, but this function has no geometry to turn it into a "
            "stress. Give stresses, from FCG_STRESS."
        )
    per_stress = geometry.load_per_stress
    if unit.dimension != geometry.load:
        raise InputError(
            f"{name} is a {unit.dimension} ({unit.label}), but {geometry.name} is loaded by a "
            f"{geometry.load}. Give that, or the stress."
        )
    return unit.size / per_stress


def read_load(entry: Entry, geometry: Body, bare: TypedUnit) -> float:
    """Read a named load as a gross stress. `bare` is the unit of a plain number."""
    number, text = entry.quantity()
    unit = read_unit(entry.place, text, LOAD_DIMENSIONS) if text else bare
    return number * stress_per(entry.place, unit, geometry, number)


def with_limit_load(geometry: Body, limit: Entry | None, system: UnitSystem) -> Body:
    if limit is None:
        return geometry
    bare = bare_load(geometry, system, _takes_no_stress(geometry))
    return geometry.replace(S_limit=read_load(limit, geometry, bare))
