"""Turns the columns of a table of loads into cycles. Each layout names one of these builders."""

from collections.abc import Callable, Collection, Mapping

import numpy as np

from ...core.errors import InputError, require
from ...core.loads.issued import exceedance_curve
from ...core.loads.rainflow import cycles_in_order
from ...core.loads.spectrum import Spectrum
from ...core.materials.material import require_ratio
from ...core.types import Array
from ..tables.specs import FINISH, MEAN, PEAK, RANGE, RATIO, SIGNAL, START, VALLEY, ColumnSpec

Loads = Mapping[ColumnSpec, Array]
Builder = Callable[[str, Array, Loads], Spectrum]  # from a name, the counts and the loads
# The pairs of columns that define a cycle, and its max and min from them. The first found is read.
PAIRS: dict[tuple[ColumnSpec, ...], Callable[[Array, Array], tuple[Array, Array]]] = {
    (PEAK, VALLEY): lambda high, low: (high, low),
    (START, FINISH): lambda one, other: (np.maximum(one, other), np.minimum(one, other)),
    (RANGE, MEAN): lambda size, mean: (mean + size / 2, mean - size / 2),
    (PEAK, RATIO): lambda high, r: (high, high * r),
    (RANGE, RATIO): lambda size, r: (size / (1 - r), size * r / (1 - r)),
    (PEAK, RANGE): lambda high, size: (high, high - size),
    (VALLEY, RANGE): lambda low, size: (low + size, low),
    (PEAK, MEAN): lambda high, mean: (high, 2 * mean - high),
}


def pair_among(roles: Collection[ColumnSpec]) -> tuple[ColumnSpec, ...]:
    """Return the first pair of those roles that defines a cycle, or nothing if none does."""
    return next((pair for pair in PAIRS if set(pair) <= set(roles)), ())


def from_levels(name: str, counts: Array, loads: Loads) -> Spectrum:
    if list(loads) == [PEAK]:
        raise InputError(
            f"{name} has peaks, but no min, range or R. Add that column, or give one value for all, "
            'as in FCG_SPECTRUM(data, "mean=…"), "min=…" or "R=…". If it is a history, head it S.'
        )
    if RANGE in loads:
        require(loads[RANGE] >= 0, lambda i: "the spectrum's range is negative.")
        require_ratio(loads.get(RATIO, np.zeros(1)))
    if not (pair := pair_among(loads)):
        return Spectrum(counts, loads[RANGE], 0 * loads[RANGE], has_means=False)
    s_max, s_min = PAIRS[pair](*(loads[spec] for spec in pair))
    cure = "Order it count, max, min, or add headers."
    cure = "Give only the peaks over the mean." if MEAN in pair else cure
    require(s_min <= s_max, lambda i: f"the spectrum's min is over its max. {cure}")
    return Spectrum(counts, s_max, s_min)


def from_exceedances(name: str, counts: Array, loads: Loads) -> Spectrum:
    return exceedance_curve(from_levels(name, counts, loads))


def from_history(name: str, counts: Array, loads: Loads) -> Spectrum:
    high, low = cycles_in_order(loads[SIGNAL])
    if not high.size:
        raise InputError(f"{name} has no cycles: the history never changes. Check its range.")
    return Spectrum(np.ones(high.size), high, low, is_counted=True)
