"""Stresses, forces and moments, brought to a geometry's gross stress."""

from ..core.errors import InputError
from ..core.geometries import Geometry
from ..core.units import UnitSystem
from .units import TypedUnit

LOAD_DIMENSIONS = ("stress", "force", "moment")


def bare_load(geometry: Geometry | None, system: UnitSystem) -> TypedUnit:
    """The unit of a bare P: a force or a moment, as the geometry takes."""
    dimension = geometry.solution.load if geometry else "force"
    return TypedUnit(*system[dimension], dimension)


def stress_per(name: str, unit: TypedUnit, geometry: Geometry | None) -> float:
    """The gross stress that one of the unit gives."""
    if unit.dimension == "stress":
        return unit.size
    if geometry is None:
        raise InputError(
            f"{name} is a {unit.dimension}, but this function has no geometry to turn it into a "
            "stress. Give stresses, from FCG_STRESS."
        )
    per_stress, solution = geometry.load_per_stress, geometry.solution
    if unit.dimension != solution.load:
        raise InputError(
            f"{name} is a {unit.dimension} ({unit.label}), but {solution.name} is loaded by a "
            f"{solution.load}. Give that, or the stress."
        )
    return unit.size / per_stress
