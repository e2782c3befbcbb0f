"""A long-term distribution of ranges, typed as one line in place of a table."""

from typing import Any

from ...core.errors import InputError
from ...core.loads.long_term import weibull_ranges
from ..journal import Journal
from ..tables.labels import Vocabulary, read_entries
from ..typed.values import Grid, as_grid

_NEEDED = ("shape", "scale", "cycles")
_KEYS = Vocabulary("data", _NEEDED, ["distribution"], {"name": "distribution"})


def as_a_histogram(value: Any, journal: Journal) -> Grid | None:
    """Return the table that a line such as "weibull; shape=0.8; scale=12; cycles=5e6" stands for."""
    is_one_cell = isinstance(value, list | tuple) and len(value) == 1
    line, *others = as_grid("data", value)[0] if is_one_cell else [value]
    if others or not (isinstance(line, str) and line.strip().lower().startswith("weibull")):
        return None
    named, system = read_entries(line, _KEYS, journal), journal.system
    if missing := [key for key in _NEEDED if key not in named]:
        raise InputError(
            f"data: weibull lacks {' and '.join(missing)}. It takes shape, scale and cycles."
        )
    counts, ranges = weibull_ranges(
        *(
            named[key].number(kind, system)
            for key, kind in zip(_NEEDED, ("number", "stress", "cycles"), strict=True)
        )
    )
    unit = system["stress"]
    rows = zip(counts.tolist(), (ranges / unit.size).tolist(), strict=True)
    return [["unordered count", f"range, {unit.label}"], *map(list, rows)]
