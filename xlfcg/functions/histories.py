"""Functions of load histories and spectra."""

from typing import Any

import numpy as np

from ..cells.journal import Journal
from ..cells.results import Field, Table
from ..cells.subjects.long_term import as_a_histogram
from ..cells.subjects.spectrum_options import options_line, prepared
from ..cells.tables.columns import Column
from ..cells.tables.specs import UNSCALED
from ..core.errors import InputError
from ..core.geometries import Body
from ..core.growth.checked import life
from ..core.growth.job import shared_job
from ..core.growth.levels import equivalent_stress
from ..core.loads.rainflow import count_cycles
from ..core.loads.separate import NAMES
from ..core.loads.spectrum import Spectrum
from ..core.materials.material import Material
from ..core.types import Array
from ..core.units import Unit
from .arguments import (
    A_F,
    A_I,
    GEOMETRY,
    HISTORY,
    JOURNAL,
    MATERIAL,
    SPECTRUM,
    UNITS,
    as_given,
    word,
)
from .declare import declare
from .numeric import is_left_out
from .views import View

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
    prefix = "P_" if history.quantity == "force" and not history.unit else ""
    prefix = f"{history.quantity} " if history.quantity in UNSCALED else prefix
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
    geometry: Body, material: Material, a_i: Array, spectrum: Spectrum, a_f: Array
) -> View:
    """The repetitions of a spectrum to failure, which comes at its highest peak."""
    job = shared_job(geometry, material, spectrum)
    return View.of_cracks(life(job, a_i, a_f).duration / spectrum.cycles.sum(), job, a_i, a_f)


@declare(
    GROUP,
    "table",
    as_given(
        "data",
        'A spectrum in any layout, a repeating history, or "weibull; shape=0.8; scale=12; cycles=5e6".',
    ),
    as_given(
        "options",
        'Text such as "scale=150 MPa; gate=20", or a labelled block. In this order: R, mean or min '
        "completes one column of ranges or peaks, scale multiplies, clip lowers the peaks above it, gate drops smaller ranges.",
        optional=True,
    ),
    JOURNAL,
)
def fcg_spectrum(data: Any, options: Any, journal: Journal) -> Table:
    """A spectrum as it was read and prepared, in the order applied. The result serves as a load.

    Columns: count, S_max, S_min, headed P_max and P_min if they are forces, and pressure_max and pressure_min if they are that. Each cycle of a
    history is placed at its peak, and like cycles that follow each other are one row. Loads that have no order, such as an
    exceedance curve, are listed from the largest range down, under the header "unordered count". After clip, the header says "clipped", and a last
    row with a count of 0 keeps the peak that the part must still bear. Weibull's ranges with no options are listed as count and range.
    Levels with a bending or bearing stress of their own have two more columns for each.
    """
    if histogram := as_a_histogram(data, journal):
        if is_left_out(options):
            counts, ranges = np.transpose(histogram[1:])
            own = journal.system["stress"]._replace(size=1.0)
            return Table(
                [Field("count", counts, heading="unordered count"), Field("range", ranges, own)]
            )
        data = histogram
    if found := options_line("data", data):  # which is applied first
        data = _listed(*found, journal).to_rows()
    return _listed(data, {} if is_left_out(options) else options, journal)


def _with_separate_loads(spectrum: Spectrum, symbol: str, unit: Unit) -> Table:
    assert spectrum.instants is not None
    if symbol != "S":
        raise InputError("data has separate loads beside a force. Give its tension as a stress.")
    places = {"S": 0} | {name: 1 + NAMES.index(name) for name in spectrum.separate}
    stresses = [
        Field(f"{name}_{end}", spectrum.instants[:, instant, place], unit)
        for name, place in places.items()
        for instant, end in enumerate(("max", "min"))
    ]
    heading = "count" if spectrum.has_order else "unordered count"
    return Table([Field("count", spectrum.cycles, heading=heading), *stresses])


def _listed(data: Any, options: Any, journal: Journal) -> Table:
    """Return the loads as a table of counts, peaks and valleys, in the unit that they were given in."""
    spectrum, quantity, own = prepared("data", data, options, journal)
    if spectrum.instants is not None and spectrum.instants.shape[1] == 1:
        raise InputError(
            "data is a history of separate loads, whose cycles depend on the crack, so they cannot be "
            "listed or scaled here. Give the table itself to FCG_LIFE."
        )
    symbol = {"stress": "S", "force": "P"}.get(quantity, quantity)
    unit = Unit(own.label, own.size)
    if spectrum.separate:
        return _with_separate_loads(spectrum, symbol, unit)
    # A table cannot carry the dropped cycles on to a life, which would weigh them by its own law.
    if (gain := spectrum.gain_of_the_gate()) >= 0.1:
        account = f"drops cycles, which makes a life by a cubic law {gain:.0%} longer."
        journal.doubt(
            "options", "gate", f"{account} Lower it, unless they are under the threshold."
        )
    rows, heading = np.array(spectrum[:3]), "count" if spectrum.has_order else "unordered count"
    if (peak := spectrum.unclipped_peak) > -np.inf:
        rows, heading = np.column_stack([rows, [0.0, peak, peak]]), f"{heading}, clipped"
    return Table(
        [
            Field("count", rows[0], heading=heading),
            Field("S_max", rows[1], unit, f"{symbol}_max"),
            Field("S_min", rows[2], unit, f"{symbol}_min"),
        ]
    )
