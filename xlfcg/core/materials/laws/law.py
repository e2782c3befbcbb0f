"""What every growth law provides, and how a law declares its constants."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ... import limits
from ...errors import require
from ...types import Array, Real
from ...units import shown


class Law:
    """The growth rate, in m/cycle or m/s, against ΔK (the full range) and R."""

    per = "cycle"
    toughness = np.inf  # the K_max at which the rate has no bound
    exponent: float | None = None  # m, where the rate is proportional to ΔK^m at every R
    ignores_ratio = False
    fades_out = False  # whether its rate is 0 under the threshold with no help

    @property
    def most_kinks(self) -> int:
        """At one R, the threshold aside."""
        return 0

    def rate(self, dk: Real, r: Real) -> Real:
        """The rate over the threshold."""
        raise NotImplementedError

    def of_levels(self, ranges: Array, r: Array) -> Callable[[Array, slice], Array]:
        """The rates of some of a spectrum's levels, side by side, for a column of k."""
        return lambda k, some: self.rate(k * ranges[some], r[some])

    def threshold(self, r: Array) -> Array | None:
        """The ΔK under which the law itself gives no growth."""
        return None

    def last_dk(self, r: Array) -> Array | None:
        """The ΔK at which the law's data end."""
        return None

    def kinks(self, r: Array) -> Array | None:
        """A row for each R of the ΔK at which the rate is not smooth. Infinity pads."""
        return None

    def require_ratio(self, r: Array, used: Array) -> None:
        """Refuse the ratios in use that the law does not cover."""


class Constant(NamedTuple):
    name: str
    dimension: str
    meaning: str
    low: float = 1e-300
    high: float = limits.LARGEST_NUMBER

    def complaint(self, value: float) -> str:
        low, high = shown(self.low, self.dimension), shown(self.high, self.dimension)
        if self.high < limits.LARGEST_NUMBER:
            allowed = f"from {low} to {high}"
        else:
            allowed = "over 0" if self.low else "0 or more"
        return f"{self.name} is {shown(value, self.dimension)}, but must be {allowed}."

    def require_all(self, values: Array) -> None:
        require((values >= self.low) & (values <= self.high), lambda i: self.complaint(values[i]))


def exponent_constant(name: str) -> Constant:
    return Constant(name, "number", "exponent", 0.01, limits.LARGEST_EXPONENT)


@dataclass(frozen=True)
class LawForm:
    """One way to write a law. The first required constant is its rate coefficient."""

    name: str
    equation: str
    required: tuple[Constant, ...]
    build: Callable[[Mapping[str, float]], Law]
    # The power of K in the coefficient's unit, which a change of that unit needs.
    k_power: Callable[[Mapping[str, float]], float]
    optional: tuple[Constant, ...] = ()
    has_own_threshold: bool = False
    source: str = "Dowling, Mechanical Behavior of Materials"

    @property
    def coefficient(self) -> Constant:
        return self.required[0]

    @property
    def constants(self) -> tuple[Constant, ...]:
        return self.required + self.optional
