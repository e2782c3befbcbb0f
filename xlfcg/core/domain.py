"""The conditions over which a model was fitted or measured, and the one comparison with them.

Every geometry, law, library entry, table and fit declares its domain as a tuple of limits. Outside
a limit there is still an answer, with a doubt. Where there can be no answer, the model refuses.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from .types import Array, Real
from .units import shown

WORTH_A_DOUBT = 0.1  # of the life
_ROUNDING = 1e-9


class Note(NamedTuple):
    """A finding for the user to check.

    It is a doubt if it affects a tenth of the life, and else a remark.
    """

    text: str
    weight: float = 1.0

    @property
    def is_a_doubt(self) -> bool:
        return self.weight >= WORTH_A_DOUBT


class Conditions(NamedTuple):
    """The conditions under which a crack grows, to compare with a model's limits.

    An array has a row for each crack size and a column for each cycle. NaN stands for a value that
    the calculation does not have, and lies within every limit.
    """

    given: Mapping[str, Any]  # the geometry's dimensions
    alpha: Real = np.nan
    aspect: Real = np.nan  # a/c
    dk: Real = np.nan
    k_max: Real = np.nan
    r: Real = np.nan  # at the tip, with any residual stress
    rate: Real = np.nan
    ligament_or_crack: Real = np.nan  # the lesser of the crack and its ligament
    sigma_o: float = np.nan
    factor: Any = None  # the geometry's Factor


class Limit(NamedTuple):
    """One side or both sides of a model's domain, in one quantity."""

    quantity: str  # as a message names it
    value: Callable[[Conditions], Real]
    low: float = -np.inf
    high: float = np.inf
    high_at: Callable[[Conditions], Real] | None = None  # where the upper limit moves
    says: str = ""  # what is the case outside, as a sentence with no full stop
    is_a_range: bool = True  # or else its numbers only make it apply, and are not quoted
    cure: str = ""
    dimension: str = "number"
    # Whether it applies to a geometry with those keys; and what the list of references adds to it.
    applies: Callable[[Mapping[str, Any]], object] = lambda given: True
    when: str = ""
    is_remark: bool = False  # however much of the life lies outside

    def outside(self, at: Conditions) -> tuple[Array, Array, Real]:
        """Return the quantity's values, how far each is outside or else 0, and the upper limit."""
        values = np.asarray(self.value(at) if self.applies(at.given) else np.nan, float)
        high = self.high_at(at) if self.high_at else self.high
        beyond = np.fmax(self.low - values, values - high)
        is_outside = beyond > _ROUNDING * np.clip(abs(values), 1e-30, 1e30)
        return values, np.where(is_outside, beyond, 0.0), high

    @property
    def span(self) -> str:
        """The allowed range in words, such as "from 1 to 4", "0.2 or more" or "up to 0.8"."""
        low, high = (shown(end, self.dimension, digits=3) for end in (self.low, self.high))
        if self.high == np.inf:
            return f"{low} or more"
        if self.low == -np.inf:
            return f"up to {high}"
        return low if self.low == self.high else f"from {low} to {high}"


class Excursion(NamedTuple):
    limit: Limit
    value: float  # the furthest outside, among those that count
    share: float  # of the life

    def note(self) -> Note:
        """Return one sentence on what is outside the limit and by how much, and one on the cure."""
        limit = self.limit
        text = limit.says or "That is outside the model's range"
        if limit.is_a_range:
            value = shown(self.value, limit.dimension, digits=3)
            part = f" for {max(self.share, 0.01):.0%} of the life" if self.share < 0.995 else ""
            text += f"{part}: {limit.quantity} is {value}, and should be {limit.span}"
        return Note(f"{text}. {limit.cure}".strip(), 0.0 if limit.is_remark else self.share)


def excursions(limits: Iterable[Limit], at: Conditions, shares: Real = 1.0) -> Iterator[Excursion]:
    """Compare conditions with limits. `shares` is the share of the life at each crack size and cycle."""
    for limit in limits:
        values, beyond, high, weights = np.broadcast_arrays(*limit.outside(at), shares)
        weights = np.where(beyond > 0, weights, 0.0)
        if weights.any():
            furthest = np.where(weights >= 1e-3 * weights.max(), beyond, 0.0).argmax()
            there = limit._replace(high=float(high.flat[furthest]))
            yield Excursion(there, float(values.flat[furthest]), float(weights.sum()))


def relative_size(name: str, low: float = 0.0, high: float = 1.0, **fields: Any) -> Limit:
    """Return a limit on α, which the solution calls `name`."""
    return Limit(name, lambda at: at.alpha, low, high, **fields)


def stress_ratio(low: float = -np.inf, high: float = np.inf, **fields: Any) -> Limit:
    return Limit("R", lambda at: at.r, low, high, **fields)
