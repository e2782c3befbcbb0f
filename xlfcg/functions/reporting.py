"""Functions that a report draws from."""

from typing import Any

import numpy as np

from ..cells.results import Field, Table
from ..cells.typed.numbers import read_quantity
from ..cells.typed.units import find_unit, read_unit
from ..cells.typed.values import single
from ..core.errors import RangeError
from ..core.fracture.strength import require_positive
from ..core.geometries import Body
from ..core.geometries.outline import outline
from ..core.growth.damage import bands
from ..core.loads.spectrum import Spectrum
from ..core.materials.material import Material
from ..core.units import UnitSystem
from .arguments import GEOMETRY, MATERIAL, SPECTRUM, UNITS, A, as_given, number
from .declare import FOR_TEMPLATES, declare
from .growth import job_of

GROUP = "Reports"


@declare(
    FOR_TEMPLATES,
    "table",
    GEOMETRY,
    A._replace(help="Crack size; the depth of a part-through crack."),
    number(
        "c", "length", "Its length along the face. Default: that of the geometry's aspect.", 0.0
    ),
    UNITS,
)
def fcg_outline(geometry: Body, a: float, c: float, units: UnitSystem) -> Table:
    """The part and its crack as points for an XY chart, to scale. The crack starts at 0, 0.

    Columns: x and y of the part, of its hole or bore, and of the crack, in 41 rows; a plate of several holes has 21 for each, with an empty row between. A through crack
    is seen on the plate's face, and any other in its section. A body with no width is cut off.
    """
    require_positive("a", np.array([a]), "length")
    if c < 0:
        raise RangeError("c must be over 0, or left out.")
    lines = zip(("part", "hole", "crack"), outline(geometry, a, c or None), strict=True)
    return Table(
        [
            Field(f"{axis}_{name}", values, units["length"])
            for name, line in lines
            for axis, values in (("x", line.real), ("y", line.imag))
        ]
    )


@declare(GROUP, "table", GEOMETRY, MATERIAL, A, SPECTRUM, UNITS)
def fcg_damage(
    geometry: Body, material: Material, a: float, spectrum: Spectrum, units: UnitSystem
) -> Table:
    """Which cycles of a spectrum grow a crack of depth a, in up to 20 bands of range.

    Columns: range and S_max (the largest in the band), cycles, exceedances (the cycles of this band
    and those above it), share (of the growth, with no retardation). It has 20 rows, largest first.
    """
    geometry.require_crack("a", np.array([a]))
    found, stress = bands(job_of(geometry, material, spectrum, 0.0), a), geometry.unit_of_s(units)
    return Table(
        [
            Field("range", found.range, stress),
            Field("S_max", found.peak, stress),
            Field("cycles", found.cycles),
            Field("exceedances", found.exceedances),
            Field("share", found.share),
        ]
    )


@declare(
    FOR_TEMPLATES,
    "cells",
    as_given("value", 'A number with its unit, such as "3.4 MN".'),
    as_given("unit", "The unit to give it in."),
)
def fcg_in_unit(value: Any, unit: Any) -> float:
    """A number with its unit, in another unit of the same kind."""
    number, typed = read_quantity("value", single("value", value))
    label = str(single("unit", unit))
    if typed == label:  # which may be one that is only counted, such as flights
        return number
    known = find_unit(label)
    dimensions = ("impact" if label in ("J", "ft·lbf") or not known else known.dimension,)
    wanted = read_unit("unit", label, dimensions)
    return number * read_unit("value", typed, dimensions).size / wanted.size if typed else number
