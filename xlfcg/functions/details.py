"""Functions of real details: stress that varies, and failure between fracture and yield."""

import numpy as np

from ..cells.results import Field, Record, Table
from ..cells.tables import specs
from ..core.errors import InputError
from ..core.fracture import diagram, strength
from ..core.geometries import Body, weight_functions
from ..core.materials.material import Material
from ..core.types import Array
from ..core.units import UnitSystem
from .arguments import A_F, GEOMETRY, MATERIAL, UNITS, A, column
from .declare import declare
from .growth import CRACK_AND_LOAD, POINTS, one_life
from .section import STRESS
from .views import View, margins_table

GROUP = "Structural details"


@declare(
    GROUP,
    "table",
    GEOMETRY,
    column(
        "x",
        specs.POSITION,
        "Column of positions along the crack's path, from 0 at its origin.",
    ),
    column(
        "stress",
        specs.STRESS_PER_S,
        "Column of the uncracked part's stress over S. Default: the geometry's own F.",
        optional=True,
    ),
    column("residual", specs.RESIDUAL, "Column of residual stress. Default: none.", optional=True),
    UNITS,
)
def fcg_f_profile(
    geometry: Body, x: Array, stress: Array | None, residual: Array | None, units: UnitSystem
) -> Table:
    """F and K_res from the stresses of an uncracked part, for edge-crack, center-crack (symmetric)
    or hole-crack. The result serves as a geometry, but has no section to yield.

    Columns: a, F, K_res, in 121 rows from a = 0 to the end of x or of the weight function.
    """
    if stress is None and residual is None:
        raise InputError("stress and residual are both left out. Give one or both.")
    found = weight_functions.profile(geometry, x, stress, residual)
    return Table(
        [
            Field("a", found.a, units["length"]),
            Field("F", found.factor),
            Field("K_res", found.k_res, units["intensity"]),
        ]
    )


@declare(GROUP, "list", GEOMETRY, MATERIAL, A, STRESS, UNITS)
def fcg_fad(
    geometry: Body, material: Material, a: float, stress: float, units: UnitSystem
) -> Record:
    """A crack's place on the failure assessment diagram.

    Rows: K_r (K/K_Ic, with the plasticity term of any residual stress), L_r (S over the stress at
    full yield), limit (the curve at that L_r), factor (on S, to reach the curve or the cut-off).
    """
    size = np.array([a])
    strength.require_positive("a", size, "length")
    strength.require_positive("S", np.array([stress]), "stress")
    body, depth = next((x, a) for x, a, is_in_it in geometry.at_size("a", size) if is_in_it[0])
    found = diagram.assess(body, material.in_thickness(body.thickness_of_front), depth[0], stress)
    return Record(
        [Field(*row) for row in zip(("K_r", "L_r", "limit", "factor"), found, strict=True)]
    )


@declare(GROUP, "table", *CRACK_AND_LOAD, A_F, POINTS, UNITS)
def fcg_margins(
    geometry: Body,
    material: Material,
    a_i: float,
    s_max: float,
    s_min: float,
    a_f: float,
    points: float,
    units: UnitSystem,
) -> View:
    """The residual strength and the path on the failure assessment diagram, as the crack grows.

    Columns: N, a and c as in FCG_CURVE; S_max (the highest peak, or a greater S_limit); K_max there; S_c, S_o
    and S_fad (the stress at fracture, at yield and on the diagram); K_r, L_r. A free shape is as
    it has grown, and the end of its front with the higher K counts.
    """
    whole = one_life(geometry, material, a_i, s_max, s_min, a_f)
    return View.of_one(margins_table(whole, points, units), whole)
