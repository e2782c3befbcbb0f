"""Functions that plan inspections, and that say which inputs matter."""

from typing import Any

import numpy as np

from ..cells.journal import Journal
from ..cells.results import Field, Record, Table
from ..cells.tables.labels import Vocabulary, read_entries
from ..cells.typed.values import single
from ..core.errors import InputError
from ..core.geometries import Body
from ..core.growth import inspection, sensitivity
from ..core.growth.inspection import Detectable
from ..core.materials.material import Material
from ..core.types import Real
from ..core.units import UnitSystem
from .arguments import A_F, A_I, GEOMETRY, JOURNAL, LOAD, MATERIAL, S_MIN, UNITS, Argument, number
from .declare import declare
from .growth import CRACK_AND_LOAD, one_life
from .numeric import Context, CrackSize
from .views import View, final_size_unit

GROUP = "Reports"
CHANGES = 12  # rows of FCG_SENSITIVITY
_MEASURES = Vocabulary("a_d", ["depth", "length"])


def _detectable(value: Any, context: Context) -> Detectable:
    cell = single("a_d", value)
    if not (isinstance(cell, str) and "=" in cell):
        return Detectable(CrackSize("a_d", "length", None).read_cell(cell, context))
    given = read_entries(cell, _MEASURES, context.journal)
    if len(given) != 1:
        raise InputError("a_d is a depth or a length, and not both. Keep one.")
    ((measure, entry),) = given.items()
    return Detectable(entry.number("length", context.system), measure)


A_D = Argument(
    "a_d",
    'The crack that inspection is sure to find: a size, as results give it; or "depth=2"; or "length=5", all that shows on the surface.',
    _detectable,
)
FACTORS = (
    number("X_first", "number", "Factor on the life. Default 2.", 2.0),
    number("X_repeat", "number", "Factor on the life from a_d. Default 3.", 3.0),
)
INSPECTED = (GEOMETRY, MATERIAL, A_I, A_D, LOAD, S_MIN, *FACTORS)


@declare(GROUP, "list", *INSPECTED, JOURNAL, A_F)
def fcg_inspect(
    geometry: Body,
    material: Material,
    a_i: float,
    detectable: Detectable,
    s_max: Real,
    s_min: float,
    x_first: float,
    x_repeat: float,
    journal: Journal,
    a_f: float,
) -> View:
    """When to inspect first, and how often after that.

    Rows: life, first (life/X_first), repeat (the life that is left once the grown crack reaches a_d, over
    X_repeat), a_f (the final crack), ends_by. repeat is 0 if the life ends before the crack can be found. If a_i never grows, both intervals
    come from the life of a crack of size a_d.
    """
    whole, cycles = one_life(geometry, material, a_i, s_max, s_min, a_f), journal.system["cycles"]
    found = inspection.plan(whole, detectable, x_first, x_repeat)
    if found.life and not found.in_sight:
        journal.doubt(
            "a_d",
            "that crack",
            "is not reached before the life ends, so inspection cannot protect the part.",
        )
    fields = [
        Field("life", found.life, cycles),
        Field("first", found.first, cycles),
        Field("repeat", found.repeat, cycles),
        Field("a_f", whole.last.size[0], final_size_unit(whole, journal.system)),
        Field("ends_by", whole.ends_by),
    ]
    return View.of_one(Record(fields), whole)


@declare(GROUP, "table", *CRACK_AND_LOAD, A_F, UNITS)
def fcg_sensitivity(
    geometry: Body,
    material: Material,
    a_i: float,
    s_max: Real,
    s_min: float,
    a_f: float,
    units: UnitSystem,
) -> View:
    """The life with each input a tenth lower and a tenth higher, to 1e-3. The one that matters most is first.

    Columns, in 12 rows: input, lower, higher, and the two changes as shares of the life, held within ±1. A part
    with a stress profile or several flaws keeps its dimensions.
    """
    whole = one_life(geometry, material, a_i, s_max, s_min, a_f)
    changes = sensitivity.changes(whole)[:CHANGES]
    names, lower, higher = zip(
        *changes, *[("", np.nan, np.nan)] * (CHANGES - len(changes)), strict=True
    )
    lives = np.array([lower, higher])
    shares = np.where(lives == whole.duration, 0.0, (lives / whole.duration - 1).clip(-1, 1))
    fields = [
        Field("input", np.array(names, object)),
        Field("lower", lives[0], units["cycles"]),
        Field("higher", lives[1], units["cycles"]),
        Field("change_lower", shares[0], heading="a tenth lower"),
        Field("change_higher", shares[1], heading="a tenth higher"),
    ]
    return View.of_one(Table(fields), whole)
