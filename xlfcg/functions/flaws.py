"""Functions that assess a flaw as it is measured, by its depth and its length."""

import numpy as np

from ..cells.results import Field, Table
from ..core.errors import InputError, RangeError
from ..core.fracture import diagram
from ..core.geometries import Body
from ..core.growth.reserves import reserves
from ..core.growth.tolerable import tolerable_depths
from ..core.materials.material import Material
from ..core.types import Real
from ..core.units import UnitSystem
from .arguments import A_I, GEOMETRY, LOAD, MATERIAL, S_MIN, UNITS, number
from .declare import declare
from .details import GROUP
from .growth import job_of, one_life
from .views import View

SERVICE = number("N", "cycles", "Cycles of further service.")
ROWS = 30  # of the chart of tolerable flaws


def _require_service(cycles: float) -> None:
    if cycles < 0:
        raise RangeError("N must be 0 or more.")


@declare(GROUP, "table", GEOMETRY, MATERIAL, A_I, SERVICE, LOAD, S_MIN, UNITS)
def fcg_flaw(
    geometry: Body,
    material: Material,
    a_i: float,
    cycles: float,
    s_max: Real,
    s_min: float,
    units: UnitSystem,
) -> View:
    """A flaw's place on the failure assessment diagram and its reserve factors, now and after N cycles.

    Columns: N, a, length (2c), K_r, L_r, limit (the curve at that L_r), and the factors X_load, X_toughness and
    X_depth (at the same length; empty where no depth fails). It has two rows, and the second is empty if the
    life ends sooner.
    """
    _require_service(cycles)
    material.strength("K_Ic"), material.strength("sigma_o")
    whole = one_life(geometry.as_measured(), material, a_i, s_max, s_min, np.inf)
    a, c, k_r, l_r, limit, load, toughness, depth = np.array(
        [reserves(whole, n) for n in (0.0, cycles)]
    ).T
    fields = [
        Field("N", np.array([0, cycles]), units["cycles"]),
        Field("a", a, units["length"]),
        Field("length", 2 * c, units["length"], "2c"),
        Field("K_r", k_r),
        Field("L_r", l_r),
        Field("limit", limit),
        Field("X_load", load),
        Field("X_toughness", toughness),
        Field("X_depth", depth),
    ]
    return View.of_one(Table(fields), whole)


@declare(GROUP, "table", GEOMETRY, MATERIAL, SERVICE, LOAD, S_MIN, UNITS)
def fcg_tolerable(
    geometry: Body,
    material: Material,
    cycles: float,
    s_max: Real,
    s_min: float,
    units: UnitSystem,
) -> Table:
    """The chart of tolerable flaws: the depth against the length, around that which the geometry gives as c or 2c.

    Columns, in 30 rows: length (2c), a_now (the depth that fails at once), a_service (the depth that lasts N
    cycles, to 1e-3). A depth is 0 where none is tolerable, and the deepest that the solution takes where all are.
    The columns L_r and K_r draw the material's failure assessment diagram.
    """
    _require_service(cycles)
    if geometry.held_length is None:
        raise InputError('geometry needs the flaw\'s length, as in "surface-crack; t=20; 2c=30".')
    job, own = job_of(geometry.as_measured(), material, s_max, s_min), geometry.held_length
    longest = min(max(4 * own, 3 * geometry.length), 0.95 * geometry.largest_flaw.c)
    lengths = np.geomspace(min(own, longest) / 3, longest, ROWS)
    now, later = tolerable_depths(job, lengths, cycles)
    l_r, k_r = diagram.outline(material, ROWS)
    sizes = (
        Field("length", 2 * lengths, units["length"], "2c"),
        Field("a_now", now, units["length"]),
        Field("a_service", later, units["length"]),
    )
    return Table([*sizes, Field("L_r", l_r), Field("K_r", k_r)])
