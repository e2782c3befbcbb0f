"""A material's constants as the rows of a list, which reads back as the same material."""

from collections.abc import Iterable, Mapping

import numpy as np

from ..cells.results import Field, Record, RecordOverTable, Table
from ..core.materials.assembly import constants_of
from ..core.materials.laws import LawForm
from ..core.materials.laws.law import RatePoints
from ..core.units import UnitSystem


def constant_fields(
    constants: Mapping[str, float],
    form: LawForm | None,
    units: UnitSystem,
    names: Iterable[str] | None = None,
) -> list[Field]:
    """Return a field for each name. A rate coefficient goes with K in the system's own unit."""
    values, known = dict(constants), constants_of(form)
    if form:
        values[form.coefficient.name] *= units["intensity"].size ** form.k_power(constants)
    return [
        Field(name, values.get(name, np.nan), units[known[name].dimension])
        for name in (constants if names is None else names)
    ]


def with_points(above: list[Field], points: RatePoints, system: UnitSystem) -> Record:
    """Return a list of constants with a table of rates under it, which together serve as a material."""
    columns = [
        Field("dK", points.dk, system["intensity"]),
        Field("dadN", points.rate, system["rate"], "da/dN"),
        *([] if points.r is None else [Field("R", points.r)]),
    ]
    return RecordOverTable(above, Table(columns))
