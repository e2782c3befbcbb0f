"""An inspection's list of flaws, and the tolerance of its tool. A bad row spoils only itself."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from ...core.errors import InputError, RangeError, quoted
from ...core.growth.survey import MOST_FLAWS, Feature
from ...core.units import UnitSystem
from ..journal import Journal
from ..tables.headers import split_label
from ..tables.labels import Entry, Vocabulary, read_entries
from ..typed.text import name_key
from ..typed.values import Cell, as_grid, is_empty

_COLUMNS = ("name", "kind", "plane", "place", "depth", "length", "wall", "ligament")
_NEEDED = ("kind", "place", "depth", "length")
_SIDES = {
    "external": "outside",
    "internal": "inside",
    "circumferential": "girth",
    "embedded": "buried",
}
_TOLERANCES = Vocabulary("tolerance", ["depth", "length"])


class Row(NamedTuple):
    name: str
    found: Feature | InputError | None  # None for an empty row


def _size(entry: Entry, wall: float, system: UnitSystem) -> float:
    """Return a length that may be given in per cent of the wall."""
    number, unit = entry.quantity()
    if unit != "%":
        return entry.number("length", system)
    if 0 < number < 1 and not isinstance(entry.value, str):  # as a cell that shows 20 % holds 0.2
        raise InputError(
            f"{entry.place} is {number:g}, which could be {number:g} % or {100 * number:g} %. Type "
            "the number of per cent with no sign, in a cell that is not formatted as a percentage."
        )
    return number / 100 * wall


def read_tolerance(value: Any, journal: Journal) -> dict[str, Entry]:
    named = read_entries(value, _TOLERANCES, journal)
    if len(named) < 2:
        raise InputError(
            'tolerance needs both sizes, as in "depth=10 %; length=10". Either may be 0.'
        )
    if (
        min(
            _size(named["depth"], 1.0, journal.system),
            named["length"].number("length", journal.system),
        )
        < 0
    ):
        raise RangeError("tolerance is added to each flaw, so it must be 0 or more.")
    return named


def with_tolerance(feature: Feature, tolerance: dict[str, Entry], system: UnitSystem) -> Feature:
    on_depth = _size(tolerance["depth"], feature.wall, system)
    return feature.enlarged(on_depth, tolerance["length"].number("length", system))


def read_flaw_list(
    value: Any, kinds: Collection[str], wall: float | None, system: UnitSystem
) -> list[Row]:
    """Return a row for each under the header. `wall` serves where a row gives none."""
    header, *rows = as_grid("flaws", value)
    columns = [_column(cell, [row[i] for row in rows]) for i, cell in enumerate(header)]
    if missing := [name for name in _NEEDED if name not in (column[0] for column in columns)]:
        raise InputError(
            f"flaws has no column headed {' or '.join(missing)}. Start the range at its header."
        )
    found = []
    for number, cells in enumerate(rows, 1):
        given = [
            Entry("Its row", name, cell, unit)
            for (name, unit), cell in zip(columns, cells, strict=True)
            if not is_empty(cell)
        ]
        name = next(
            (
                str(x.value) if isinstance(x.value, str) else x.word()
                for x in given
                if x.label == "name"
            ),
            f"row {number}",
        )
        try:
            found.append(
                Row(name, _feature(given, kinds, wall, system)) if given else Row("", None)
            )
        except InputError as error:
            found.append(Row(name, error))
    if sum(row.found is not None for row in found) > MOST_FLAWS:
        raise RangeError(f"flaws has more than {MOST_FLAWS} rows. Split the list.")
    return found


def _column(header: Cell, cells: list[Cell]) -> tuple[str, str]:
    """Return a column's name and its unit."""
    name, unit = split_label(re.sub(r"(?i)% of (the )?wall", "%", str(header or "")))
    if name_key(name) not in _COLUMNS and not all(map(is_empty, cells)):
        raise InputError(
            f"flaws has a column {quoted(header)}, but takes {', '.join(_COLUMNS)}. Rename it, or "
            "leave it out of the range."
        )
    return name_key(name), unit


def _feature(
    given: list[Entry], kinds: Collection[str], wall: float | None, system: UnitSystem
) -> Feature:
    named = {entry.label: entry for entry in given}
    if len(named) < len(given):
        raise InputError("Its row gives one quantity in two columns. Keep one.")
    kind = _kind(named["kind"], kinds) if "kind" in named else ""
    needed = [*_NEEDED, *["wall"] * (wall is None), *["ligament"] * (kind == "buried")]
    if missing := [name for name in needed if name not in named]:
        raise InputError(f"Its row has no {' and no '.join(missing)}. Fill that in.")
    if kind != "buried" and "ligament" in named:
        raise InputError("Its row has a ligament, which only a buried flaw has. Check its kind.")
    place, length, own_wall, ligament = (
        named[name].number("length", system) if name in named else None
        for name in ("place", "length", "wall", "ligament")
    )
    wall = wall if own_wall is None else own_wall
    assert place is not None and length is not None and wall is not None
    depth = _size(named["depth"], wall, system)
    if min(depth, length, wall) <= 0:
        raise RangeError("Its depth, its length and its wall must each be over 0.")
    plane = name_key(named["plane"].word()) if "plane" in named else ""
    return Feature(kind, plane, place, depth, length, wall, ligament or 0.0)


def _kind(entry: Entry, kinds: Collection[str]) -> str:
    words = {_SIDES.get(word, word) for word in re.findall(r"\w+", entry.word().lower())}
    for kind in kinds:
        if words == set(kind.split()):
            return kind
    raise InputError(f"Its kind is {quoted(entry.value)}, but must be one of: {', '.join(kinds)}.")
