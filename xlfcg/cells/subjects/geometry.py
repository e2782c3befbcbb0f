"""The `geometry` argument: a number, text, a labelled block or a table of F."""

from typing import Any

from ...core.cache import cached
from ...core.errors import InputError, quoted, suggestion
from ...core.geometries import CATALOGUE, Body, Entry, constant_factor
from ...core.geometries.custom import function_factor
from ...core.geometries.entry import OF_ANY_BODY
from ...core.units import UnitSystem
from ..journal import Journal
from ..tables.labels import Named, Vocabulary, read_entries, read_once
from ..tables.raw_column import is_label
from ..typed.text import name_key
from ..typed.values import Cell, from_row, without_empty
from .factor_table import read_factor_table
from .holes import is_header_of_holes, read_holes
from .loads import with_limit_load
from .multiplier import is_header_of_multiplier, read_multiplier
from .profile import is_header_of_profile, read_profile

_ALIASES = {"name": "geometry", "Y": "F", "limit load": "S_limit", "edge distance": "e"}
_ALIASES |= dict.fromkeys(("thickness", "Thk", "wall"), "t")
_ALIASES |= {"centre": "center", "secondary bending": "k_b"}
_ALIASES |= dict.fromkeys(("diameter", "OD"), "d")
_ALIASES |= dict.fromkeys(("a/c", "aspect ratio"), "aspect")


def _vocabulary() -> Vocabulary:
    return cached(_vocabulary_of, *CATALOGUE)


def _vocabulary_of(*kinds: Entry) -> Vocabulary:
    words = dict.fromkeys(name for x in kinds for name, key in x.keys.items() if key.choices)
    sizes = dict.fromkeys(name for x in kinds for name in x.spellings if name not in words)
    return Vocabulary("geometry", ["B", *sizes, "F"], ["geometry", *words], _ALIASES, _keys_taken)


def _names_of(*kinds: Entry) -> dict[Entry, set[str]]:
    return {kind: set(map(name_key, (kind.name, *kind.aliases))) for kind in kinds}


def _keys_taken(named: Named) -> str:
    if "geometry" not in named or not is_label(named["geometry"].value):
        return 'FCG_LIST("geometries") has the names that each geometry takes.'
    kind = _find_kind(named["geometry"].value)
    return f"{kind.name} takes {', '.join(kind.all_keys)}."


def read_geometry(value: Any, journal: Journal) -> Body:
    if callable(value):
        return function_factor(value, journal.system["length"].size)
    return read_once(_read, "geometry", value, journal)


def _read(value: Any, journal: Journal) -> Body:
    if not isinstance(value, tuple) or len(value[0]) == len(without_empty(list(value))) == 1:
        return _from_entries(value, journal)
    grid = list(map(list, value))
    for is_header, read in ((is_header_of_holes, read_holes), (is_header_of_profile, read_profile)):
        if top := next((i for i, row in enumerate(grid[1:100], 1) if is_header(row)), None):
            return read(read_geometry(grid[:top], journal), from_row(grid, top), journal)
    top = next((i for i, row in enumerate(grid[:100]) if is_header_of_multiplier(row)), 0)
    if any(map(_names_a_geometry, (cell for row in grid[:top] for cell in row))):
        return read_multiplier(read_geometry(grid[:top], journal), from_row(grid, top), journal)
    filled = without_empty(grid[:1000])
    edge = [*(cell for row in filled[:2] for cell in row), *(row[0] for row in filled[:100])]
    if any(_vocabulary().find(cell) == "geometry" for cell in edge):
        return _from_entries(grid, journal)
    return read_factor_table(grid, journal, _vocabulary().find)


def _names_a_geometry(cell: Cell) -> bool:
    """Return whether the cell is the label of a name, or a whole line such as "center-crack; b=50"."""
    if not is_label(cell):
        return False
    head, _, keys = cell.partition(";")
    is_known = any(name_key(head) in names for names in cached(_names_of, *CATALOGUE).values())
    return _vocabulary().find(cell) == "geometry" or (is_known and "=" in keys)


def _from_entries(value: Any, journal: Journal) -> Body:
    named, system = read_entries(value, _vocabulary(), journal), journal.system
    head, limit = named.pop("geometry", None) or named.pop("F", None), named.pop("S_limit", None)
    if head is None:
        raise InputError(
            'geometry has no name. Give one, such as "center-crack; b=50", or a constant F. In a '
            'block, put the name under the label "geometry".'
        )
    if is_label(head.value):
        return with_limit_load(_body(_find_kind(head.value), named, system), limit, system)
    if others := ", ".join(name for name in named if name not in OF_ANY_BODY):
        raise InputError(
            f"geometry: a constant F has no dimensions. Remove {others}, or name a geometry."
        )
    body = constant_factor(head._replace(label="F").number("number", system))
    added = {key: x.number(OF_ANY_BODY[key].dimension, system) for key, x in named.items()}
    body = body.replace(**added) if added else body
    return with_limit_load(body, limit, system)


def _body(kind: Entry, named: Named, system: UnitSystem) -> Body:
    """Return the geometry that the named values describe, in the core's units."""
    values: dict[str, Any] = {}
    typed_as: dict[str, str] = {}
    for name, entry in named.items():
        if name == "B":  # which is a specimen's thickness, once the width is given
            name = "t" if {"W", "width", "2b", "b"} & named.keys() else "b"
        if name == "t" and name not in kind.keys:
            continue  # a round bar in a block that has a cell for the thickness
        key, scale = _key_for(name, kind)
        slot, takes = "aspect" if key == "c" else key, kind.all_keys[key]
        if slot in typed_as:
            both = f"as {typed_as[slot]} and as {entry.label}"
            raise InputError(f"geometry: {slot} is given twice, {both}. Keep one.")
        if takes.dimension == "table":
            raise InputError(f"{entry.place} is {takes.meaning}. Give a block of cells.")
        if takes.choices:
            values[key] = entry.choice(takes.choices)
        else:
            values[key] = scale * entry.number(takes.dimension, system)
        typed_as[slot] = entry.label
    if {"d", "ID", "t"} <= values.keys():
        both = f"{typed_as['d']} and {typed_as['ID']}"
        raise InputError(f"geometry: {both} already give {typed_as['t']}. Keep two of the three.")
    if {"d", "ID"} <= values.keys():
        values["t"] = (values["d"] - values.pop("ID")) / 2
    return kind.body(values)


def _key_for(name: str, kind: Entry) -> tuple[str, float]:
    """Return the geometry's own key for a typed name, and the factor from the typed value to it."""
    if name in kind.spellings:
        return kind.spellings[name]
    if name == "W" and "width" in kind.spellings:
        raise InputError(
            f"geometry: books differ on whether W is the half or the full width of a {kind.name}. "
            "Write b= for the half width, or width= for the full width."
        )
    raise InputError(f"geometry: {kind.name} has no {name}. It takes {', '.join(kind.keys)}.")


def _find_kind(text: str) -> Entry:
    for key in (name_key(text), name_key(text).removesuffix("crack")):
        found = [kind for kind, names in cached(_names_of, *CATALOGUE).items() if key in names]
        if len(found) == 1:
            return found[0]
        if found:
            names = " or ".join(kind.name for kind in found)
            raise InputError(f"geometry: {quoted(text)} could be {names}. Name one.")
    near = suggestion(text, (kind.name for kind in CATALOGUE))
    raise InputError(
        f'geometry: {quoted(text)} is not known. {near}FCG_LIST("geometries") has the names.'
    )
