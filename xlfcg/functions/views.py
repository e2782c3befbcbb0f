"""The results that are read from a life. The worksheet functions and `analyse` share them."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..cells.journal import Journal, doubts_in
from ..cells.results import Field, Record, Table
from ..core.geometries import Body
from ..core.geometries.body import LENGTH
from ..core.growth.assessment import assess
from ..core.growth.checked import life
from ..core.growth.curves import growth_curve
from ..core.growth.doubts import notes_on
from ..core.growth.job import Job
from ..core.growth.life import Life
from ..core.growth.margins import margins
from ..core.types import Array
from ..core.units import Unit, UnitSystem


class View(NamedTuple):
    """A function's result, with the life behind each of its cases, for its doubts and working."""

    result: Any
    life_of: Callable[[int], Life]

    @classmethod
    def of_one(cls, result: Any, whole: Life) -> "View":
        return cls(result, lambda case: whole)

    @classmethod
    def of_cracks(cls, result: Array, job: Job, a_i: Array, a_f: Array) -> "View":
        return cls(result, lambda case: life(job.of_case(case), a_i[[case]], a_f[[case]]))


def size_unit(geometry: Body, units: UnitSystem) -> Unit:
    """Return the unit of a crack's size. Its label says so where the size is the length c."""
    return _labelled(geometry.sizes_are, units)


def final_size_unit(whole: Life, units: UnitSystem) -> Unit:
    return _labelled(whole.final_size_is, units)


def _labelled(size_is: str, units: UnitSystem) -> Unit:
    unit = units["length"]
    return unit._replace(label=f"{unit.label} ({LENGTH})") if size_is == LENGTH else unit


def doubts_on(whole: Life, journal: Journal) -> list[str]:
    """Return the doubts of reading, and then those of the life."""
    of_life = (note.text for note in notes_on(whole, journal.system) if note.is_a_doubt)
    return [*doubts_in(journal.findings), *of_life]


def assessment(whole: Life, n_service: float, x_n: float, journal: Journal) -> Record:
    found = assess(whole, n_service, x_n)
    length, cycles = final_size_unit(whole, journal.system), journal.system["cycles"]
    return Record(
        [
            Field("a_c", found.a_c, length),
            Field("a_o", found.a_o, length),
            Field("a_f", found.a_f, length),
            Field("ends_by", found.ends_by),
            Field("N_if", found.n_if, cycles),
            Field("X_life", found.x_life),
            Field("X_N", found.x_n),
            Field("N_p", found.n_p, cycles),
            Field("a_p", found.a_p, _labelled(found.a_p_is, journal.system)),
            Field("X_c", found.x_c),
            Field("X_o", found.x_o),
            Field("notes", " ".join(doubts_on(whole, journal))),
        ]
    )


def curve_table(whole: Life, points: float, units: UnitSystem) -> Table:
    curve = growth_curve(whole, points)
    return Table(
        [
            Field("N", curve.duration, units["cycles"]),
            Field("a", curve.a, units["length"]),
            Field("c", curve.c, units["length"]),
            Field("dK", curve.dk, units["intensity"], "ΔK"),
            Field("dadN", curve.rate, units["rate"], "da/dN"),
            Field(
                "S_c", curve.critical_stress, whole.job.geometry.unit_of_s(units), "S at fracture"
            ),
        ]
    )


def margins_table(whole: Life, points: float, units: UnitSystem) -> Table:
    curve = growth_curve(whole, points)
    left, stress = margins(whole, curve), whole.job.geometry.unit_of_s(units)
    return Table(
        [
            Field("N", curve.duration, units["cycles"]),
            Field("a", curve.a, units["length"]),
            Field("c", curve.c, units["length"]),
            Field("S_max", np.full(curve.a.size, whole.job.peak[0]), stress),
            Field("K_max", left.k_max, units["intensity"]),
            Field("S_c", curve.critical_stress, stress),
            Field("S_o", left.yield_stress, stress),
            Field("S_fad", left.diagram_stress, stress),
            Field("K_r", left.k_r),
            Field("L_r", left.l_r),
        ]
    )


def stages_table(whole: Life, units: UnitSystem) -> Table:
    """Return a row for each stage, with the cycles and the size at its start and at its end."""
    events, names, rows = [], [], []
    for stage in whole.stages:
        path, geometry = stage.path, stage.job.geometry
        events.append(stage.event or "start")
        names.append(geometry.name)
        sizes = geometry.size(path.starts.a, path.starts.c)[0], geometry.size(path.a, path.c)[0]
        rows.append((stage.elapsed[0], stage.elapsed[0] + path.duration[0], *sizes))
    n_start, n_end, a_start, a_end = np.array(rows).T
    return Table(
        [
            Field("event", events),
            Field("geometry", names),
            Field("N_start", n_start, units["cycles"]),
            Field("N_end", n_end, units["cycles"]),
            Field("a_start", a_start, units["length"]),
            Field("a_end", a_end, units["length"]),
        ]
    )
