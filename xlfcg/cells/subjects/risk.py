"""The arguments of the risk functions: flaws, the chance of detection, and inspection times."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from ...core.errors import InputError
from ...core.risk import distributions
from ...core.risk.distributions import Detection, Flaws
from ...core.types import Array
from ..journal import Journal
from ..tables.columns import aligned, naming_rows, read_column
from ..tables.labels import Entry, Named, Vocabulary, read_entries
from ..tables.raw_column import is_label
from ..tables.roles import read_pair
from ..tables.specs import DEPTH, DETECTION, INSPECTED, LARGER_FLAW, TIMES
from ..tables.splitting import roles_named
from ..typed.numbers import in_core_units, read_quantity
from ..typed.values import as_grid, compacted, is_left_empty

Families = dict[str, dict[tuple[str, ...], Callable[..., Any]]]
# Each distribution's sets of keys, and what builds it from them.
_FLAWS: Families = {
    "lognormal": {
        ("median", "sigma"): distributions.lognormal,
        ("mean", "cov"): distributions.lognormal_of_mean,
    },
    "weibull": {("scale", "shape"): distributions.weibull},
    "exponential": {("mean",): distributions.weibull},
}
_DETECTION: Families = {
    "lognormal": {("a50", "a90", "max"): distributions.lognormal_detection},
    "weibull": {("scale", "shape", "a0", "max"): distributions.weibull_detection},
    "exponential": {("mean", "a0", "max"): distributions.exponential_detection},
    "loglogistic": {("a50", "b", "max"): distributions.loglogistic_detection},
    **{
        name: {("max",): partial(distributions.offshore_detection, name)}
        for name in distributions.OFFSHORE_CURVES
    },
}
_DEFAULTS = {"a0": 0.0, "max": 1.0}
_LENGTHS = ("median", "mean", "scale", "a50", "a90", "a0")
_ALIASES = {"name": "distribution", "type": "distribution", "cv": "cov", "ceiling": "max"}
_KIND = ("distribution",)
_FLAW_KEYS = Vocabulary("a_i", "median sigma mean cov scale shape".split(), _KIND, _ALIASES)
_POD_KEYS = Vocabulary("pod", "a50 a90 max scale shape mean a0 b".split(), _KIND, _ALIASES)


def _described(
    value: Any, keys: Vocabulary, families: Families, usual: str, journal: Journal
) -> Any:
    """Return the size or the distribution that an argument gives. Return None for a table."""
    name = keys.argument
    if not isinstance(value, dict):
        grid = compacted(name, as_grid(name, value)) or [[None]]
        edge = list(filter(is_label, [*grid[0][:20], *(row[0] for row in grid[:20])]))
        if len(grid) == len(grid[0]) == 1 and not edge:
            return in_core_units(name, read_quantity(name, grid[0][0]), "length", journal.system)
        # One key may be a stray header beside a table's sizes, but a whole block has two or more.
        least = 2 if roles_named(edge, [INSPECTED]) else 1
        if len(grid) * len(grid[0]) > 1 and len(set(map(keys.find, edge)) - {None}) < least:
            return None
    default = Entry(name, "the distribution", usual)
    return _distribution(read_entries(value, keys, journal), default, families, journal)


def _distribution(named: Named, default: Entry, families: Families, journal: Journal) -> Any:
    """Return what the named values describe. `default` is the distribution where none is named."""
    kind = named.pop("distribution", default).choice(families)
    values = {
        key: entry.number("length" if key in _LENGTHS else "number", journal.system)
        for key, entry in named.items()
    }
    for keys, build in families[kind].items():
        if values.keys() <= set(keys) <= {*values, *_DEFAULTS}:
            return build(*((_DEFAULTS | values)[key] for key in keys))
    required = ([key for key in keys if key not in _DEFAULTS] for keys in families[kind])
    needed, given = ", or ".join(map(" and ".join, required)), ", ".join(values) or "none"
    raise InputError(f"{default.argument}: {kind} takes {needed}, but has {given}. Give those.")


def read_flaws(value: Any, journal: Journal) -> Flaws | float:
    if (found := _described(value, _FLAW_KEYS, _FLAWS, "", journal)) is not None:
        return found
    a, larger, rows = read_pair("a_i", value, DEPTH, LARGER_FLAW, journal)
    with naming_rows(rows):
        return distributions.tabulated_flaws(a.in_core_units, larger.in_core_units)


def read_pod(value: Any, journal: Journal) -> Detection:
    if (found := _described(value, _POD_KEYS, _DETECTION, "lognormal", journal)) is not None:
        return distributions.sure_detection(found) if isinstance(found, float) else found
    a, chance, rows = read_pair("pod", value, INSPECTED, DETECTION, journal)
    with naming_rows(rows):
        pod = distributions.tabulated_detection(a.in_core_units, chance.in_core_units)
    if a.quantity == "length_c":
        return pod._replace(measure="c")
    is_depth = re.search(r"(?i)depth|tiefe|profondeur|height", a.heading.text)
    return pod._replace(measure="depth") if is_depth else pod


def read_inspections(value: Any, journal: Journal) -> Array | float:
    """Read one cell as an interval, and a larger range as a list of times, however few are filled."""
    name, grid = "inspections", as_grid("inspections", value)
    if all(is_left_empty(cell) for row in grid for cell in row):
        return 0.0
    if len(grid) == len(grid[0]) == 1:
        return in_core_units(name, read_quantity(name, grid[0][0]), "cycles", journal.system)
    return aligned([read_column(name, value, TIMES, journal)], journal)[0][0].in_core_units
