"""The function that assesses an inspection's whole list of flaws."""

from typing import Any, NamedTuple

import numpy as np

from ..cells.journal import Journal
from ..cells.results import Field, Table
from ..cells.subjects.flaw_list import read_flaw_list, read_tolerance, with_tolerance
from ..cells.subjects.material import read_material
from ..cells.tables.labels import Named
from ..core.errors import InputError, RangeError
from ..core.geometries import Body
from ..core.growth import survey
from ..core.loads.spectrum import Spectrum, one_cycle
from ..core.materials.material import Material
from ..core.types import Real
from ..core.units import UnitSystem, in_units
from .arguments import GEOMETRY, JOURNAL, LOAD, MATERIAL, S_MIN, Argument, as_given
from .declare import declare
from .details import GROUP

_NAMED_NEIGHBOURS, _DOUBTED_ROWS = 6, 5


class _Line(NamedTuple):
    """One row of the result. An empty row of the list has NaN throughout."""

    depth: float = np.nan
    length: float = np.nan
    merged: str = ""
    load: float = np.nan
    life: float = np.nan
    status: str = ""


def _refused(error: InputError, system: UnitSystem) -> str:
    return f"Not assessed. {in_units(error.message, system)}"


def _assessed(setting: survey.Setting, flaw: survey.Feature, system: UnitSystem) -> _Line:
    line = _Line(flaw.depth, flaw.length)
    try:
        load, life, notes = survey.reserve(setting, flaw.kind, *flaw[3:])
    except InputError as error:
        return line._replace(status=_refused(error, system))
    doubts = " ".join(in_units(note.text, system) for note in notes if note.is_a_doubt)
    status = f"It fails now. {doubts}".strip() if life == 0 else doubts or "OK"
    return line._replace(load=load, life=life, status=status)


@declare(
    GROUP,
    "table",
    GEOMETRY._replace(
        help='The part with no flaw: "pipe-axial; d=610" under pressure, or "surface-crack" for a plate.'
    ),
    MATERIAL._replace(read=lambda value, context: read_material(value, context.journal)),
    as_given(
        "flaws",
        "A table headed kind, place, depth and length; and as needed name, plane, wall and ligament.",
    ),
    Argument(
        "tolerance",
        'What the tool may miss, which is added to each flaw: "depth=10 %; length=10".',
        lambda value, context: read_tolerance(value, context.journal),
    ),
    LOAD,
    S_MIN,
    JOURNAL,
)
def fcg_flaw_list(
    part: Body,
    material: Material,
    flaws: Any,
    tolerance: Named,
    s_max: Real,
    s_min: float,
    journal: Journal,
) -> Table:
    """The load at failure and the life of each flaw in a list of up to 500, with neighbours merged.

    Columns, with a row for each of the list's: name, rank (1 is the worst), depth and length (as assessed), merged
    (the others that it was merged with), load (at failure), factor (on the highest load), life, status. A row that
    cannot be assessed says why, and ranks before all others.
    """
    system = journal.system
    load = s_max if isinstance(s_max, Spectrum) else one_cycle(*np.atleast_1d(s_max, s_min))
    if not (load.has_means and load.peaks[0] > 0):
        raise RangeError("S_max must have a peak over 0. Give a histogram an R, by FCG_SPECTRUM.")
    material.strength("K_Ic"), material.strength("sigma_o"), material.law(load.per)
    setting = survey.Setting.of(part, material, load)
    rows = read_flaw_list(flaws, survey.kinds_in(part), part.given.get("t"), system)
    lines = [
        _Line(status=_refused(x, system)) if isinstance(x, InputError) else _Line() for _, x in rows
    ]
    features = {
        i: with_tolerance(x, tolerance, system)
        for i, (_, x) in enumerate(rows)
        if isinstance(x, survey.Feature)
    }
    for flaw, members in survey.merged(features):
        line = _assessed(setting, flaw, system)
        for member in members:
            others = [rows[i].name for i in members[: _NAMED_NEIGHBOURS + 1] if i != member]
            more = " and more" * (len(members) > len(others) + 1)
            lines[member] = line._replace(merged=", ".join(others) + more)
    for row, line in [x for x in zip(rows, lines, strict=True) if x[1].status not in ("", "OK")][
        :_DOUBTED_ROWS
    ]:
        journal.doubt("flaws", f"{row.name}:", line.status)
    return _as_a_table([row.name for row in rows], lines, part, float(load.peaks[0]), system)


def _as_a_table(
    names: list[str], lines: list[_Line], part: Body, peak: float, system: UnitSystem
) -> Table:
    def column(name: str, kind: type = float) -> Any:
        return np.array([getattr(line, name) for line in lines], kind)

    load, life = column("load"), column("life")
    used = np.flatnonzero(column("status", object) != "")
    rank = np.full(len(lines), np.nan)
    worst_first = np.lexsort((np.nan_to_num(load[used]), np.nan_to_num(life[used], nan=-1.0)))
    rank[used[worst_first]] = np.arange(1, used.size + 1)
    return Table(
        [
            Field("name", np.array(names, object)),
            Field("rank", rank),
            *(Field(name, column(name), system["length"]) for name in ("depth", "length")),
            Field("merged", column("merged", object)),
            Field("load", load, part.unit_of_s(system)),
            Field("factor", load / peak),
            Field("life", life, system["cycles"]),
            Field("status", column("status", object)),
        ]
    )
