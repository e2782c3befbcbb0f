"""Columns of bending and bearing stress, beside those of the tension."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...core.errors import InputError
from ...core.loads.separate import NAMES, of_instants
from ...core.loads.spectrum import Spectrum
from ...core.types import Array
from ..tables.raw_column import RawColumn
from ..tables.roles import Roles
from ..tables.specs import PEAK, SIGNAL, UNSCALED, VALLEY, ColumnSpec

_SPECS = {
    (name, like): replace(like, symbol=name + ending, kinds="stress")
    for name in NAMES
    for like, ending in ((SIGNAL, ""), (PEAK, " max"), (VALLEY, " min"))
}
_NAMED = re.compile(f"(?i)({'|'.join(NAMES)})(?:[ _]stress)?")


def separate_columns(name: str, columns: list[RawColumn]) -> tuple[Roles, list[RawColumn]]:
    """Return their roles, and the columns that are left. With no other load, they are S itself."""
    named = [column for column in columns if _NAMED.search(column.heading.text)]
    rest = [column for column in columns if column not in named]
    loads = [column.heading for column in rest if column.quantity not in UNSCALED]
    has_pair = all(any(map(spec.match, loads)) for spec in (PEAK, VALLEY))
    if not (named and (has_pair or any(map(SIGNAL.match, loads)))):
        return {}, columns
    roles: Roles = {}
    for column in named:
        load = _NAMED.findall(column.heading.text)[0].lower()
        header = [_NAMED.sub("stress", text) for text in column.typed_header]
        plain = replace(column, typed_header=header)
        like = next((x for x in (PEAK, VALLEY, SIGNAL) if x.match(plain.heading)), None)
        if like is None or plain.quantity != "stress" or _SPECS[load, like] in roles:
            raise InputError(
                f"{name}: {column.title} must be a stress, headed {load} max or {load} min; or in a "
                f"history, {load}. Head it so, or leave it out."
            )
        roles[_SPECS[load, like]] = plain
    return roles, rest


def with_separate_loads(name: str, counts: Array, loads: Mapping[ColumnSpec, Array]) -> Spectrum:
    """Return the levels. A history has one instant in each row, and is counted when its crack is known."""
    likes = (SIGNAL,) if SIGNAL in loads else (PEAK, VALLEY)
    names = tuple(dict.fromkeys(load for (load, _), spec in _SPECS.items() if spec in loads))
    if set(loads) != {*likes, *(_SPECS[load, like] for load in names for like in likes)}:
        raise InputError(
            f"{name}: with {' and '.join(names)}, every load needs both a max and a min, or else one "
            "column each as a history. Add or rename the columns."
        )
    instants = np.zeros((counts.size, len(likes), 3))
    for instant, like in enumerate(likes):
        instants[:, instant, 0] = loads[like]
        for load in names:
            instants[:, instant, 1 + NAMES.index(load)] = loads[_SPECS[load, like]]
    return of_instants(counts, instants, names)
