"""Functions of load histories and spectra."""

import numpy as np

from ..cells.columns import Column
from ..cells.results import Field, Table
from ..cells.spectrum import names_a_force
from ..core.geometries import Geometry
from ..core.growth.life import life
from ..core.loads.loading import Blocks, Spectrum, equivalent_stress
from ..core.loads.rainflow import count_cycles
from ..core.materials.material import Material
from ..core.types import Array
from ..core.units import Unit
from .arguments import A_F, A_I, GEOMETRY, HISTORY, MATERIAL, SPECTRUM, UNITS, word
from .declare import declare

GROUP = "Load histories"


@declare(
    GROUP,
    "table",
    HISTORY,
    word(
        "mode",
        '"repeat" (the default): the history repeats, so every cycle closes. "once": ASTM E1049, '
        "with half cycles.",
        "repeat",
        "once",
        repeating="repeat",
    ),
)
def fcg_rainflow(history: Column, mode: str) -> Table:
    """The rainflow count of a history, in the history's own unit.

    Columns: count, max, min, range, mean. Equal cycles are merged, and rows run by range and
    then by max, descending.
    """
    cycles = count_cycles(history.numbers, repeats=mode == "repeat")
    # The header carries the unit on, so that a spectrum of forces is not read as stresses.
    unit = Unit(history.unit.label if history.unit else "", 1.0)
    prefix = "P_" if names_a_force(history.title) and not history.unit else ""
    return Table(
        [
            Field("count", cycles.count),
            Field("max", cycles.high, unit, f"{prefix}max"),
            Field("min", cycles.low, unit, f"{prefix}min"),
            Field("range", cycles.range, unit),
            Field("mean", (cycles.high + cycles.low) / 2, unit),
        ]
    )


@declare(GROUP, "stress", MATERIAL, SPECTRUM, UNITS)
def fcg_seq(material: Material, spectrum: Spectrum) -> Array:
    """The equivalent zero-to-max stress ΔS_q, for a Paris or Walker law with no threshold."""
    return np.array([equivalent_stress(material, spectrum)])


@declare(GROUP, "number", GEOMETRY, MATERIAL, A_I, SPECTRUM, A_F, UNITS)
def fcg_blocks(
    geometry: Geometry, material: Material, a_i: Array, spectrum: Spectrum, a_f: Array
) -> Array:
    """The repetitions of a spectrum to failure, which comes at its highest peak."""
    return life(geometry, Blocks(material, spectrum, a_i.size), a_i, a_f).duration
