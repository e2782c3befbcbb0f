"""What every growth law provides, and how a law declares its constants."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from ... import limits
from ...domain import Limit
from ...errors import InputError, require
from ...sources import Source
from ...types import Array, Real
from ...units import shown
from ...working import Term


class Law:
    """The growth rate, in m/cycle or m/s, against ΔK (the full range) and R."""

    per = "cycle"
    toughness = np.inf  # the K_max at which the rate has no bound
    exponent: float | None = None  # m, where the rate is proportional to ΔK^m at every R
    ignores_ratio = False
    fades_out = False  # whether its rate is 0 under the threshold with no help
    intrinsic_crack = 0.0  # a0, where a short crack has a lower threshold: √(a/(a + a0)) of it

    @property
    def domain(self) -> tuple[Limit, ...]:
        """The limits that follow from its own constants or data. Its form declares the others."""
        return ()

    @property
    def most_kinks(self) -> int:
        """The most points at one R where the rate is not smooth, not counting the threshold."""
        return 0

    def rate(self, dk: Real, r: Real) -> Real:
        """Return the growth rate of a cycle that is over the threshold."""
        raise NotImplementedError

    def rate_of_short(self, dk: Real, r: Real, threshold_share: Real) -> Real:
        """Return the rate of a crack that has only that share of a long crack's threshold."""
        return self.rate(dk, r)

    def for_a_short_crack(self, threshold_share: float) -> "Law":
        """Return the law with only that share of its threshold."""
        return self

    def terms(self, dk: float, r: float) -> list[Term]:
        """Return the factors of the rate of one cycle that is over the threshold."""
        rate = float(np.ravel(self.rate(np.array([dk]), np.array([r])))[0])
        return [Term("da/dN", rate, "rate by the law", "", dimension="rate")]

    def of_levels(self, ranges: Array, r: Array) -> Callable[..., Array]:
        """Return a function that gives the rates of some levels, side by side, for a column of k.

        A law overrides this where it can work out what depends on R once for all sizes. That of a
        law with an intrinsic crack also takes the share of the threshold, as a third argument.
        """
        return lambda k, some: self.rate(k * ranges[some], r[some])

    def threshold(self, r: Array) -> Array | None:
        """Return the ΔK under which the law itself gives no growth."""
        return None

    def first_dk(self) -> float:
        """Return the least ΔK at R = 0 that the law has data for, or 0."""
        return 0.0

    def last_dk(self, r: Array) -> Array | None:
        """Return the ΔK at which the law's data end."""
        return None

    def kinks(self, r: Array) -> Array | None:
        """Return the ΔK at which the rate is not smooth, in a row for each R, padded with infinity."""
        return None

    def require_ratio(self, r: Array, used: Array) -> None:
        """Refuse the ratios in use that the law does not cover."""

    def require_pressure(self, peak: Array) -> None:
        """Refuse the peak pressures of a pipe that the law does not cover."""


USUAL_TOUGHNESS, USUAL_THRESHOLD = (5, 400), (0.2, 20)


class Constant(NamedTuple):
    name: str
    dimension: str
    meaning: str
    low: float = 1e-300
    high: float = limits.LARGEST_NUMBER
    aliases: tuple[str, ...] = ()  # as codes and other programs print it
    usual: tuple[float, float] = (0.1, 400)  # for a K, what any metal has, in MPa√m

    def complaint(self, value: float) -> str:
        low, high = shown(self.low, self.dimension), shown(self.high, self.dimension)
        if self.high < limits.LARGEST_NUMBER:
            allowed = f"from {low} to {high}"
        else:
            allowed = "over 0" if self.low else "0 or more"
        return f"{self.name} is {shown(value, self.dimension)}, but must be {allowed}."

    def require_all(self, values: Array) -> None:
        require((values >= self.low) & (values <= self.high), lambda i: self.complaint(values[i]))


def coefficient_term(symbol: str, value: float, k_power: float, dimension: str = "rate") -> Term:
    """Return the factor for a coefficient that multiplies K to that power."""
    return Term(symbol, value, "coefficient", "", k_power=-k_power, dimension=dimension)


def power_term(symbol: str, k: float, exponent: float, formula: str = "") -> Term:
    return Term(symbol, k**exponent, "driving force", formula, k_power=exponent)


STRIATIONS = Limit(
    "da/dN",
    lambda at: at.rate,
    high=1e-4,
    dimension="rate",
    says="The crack grows so fast that it tears, which no law of fatigue describes",
    cure="Treat the part as failed.",
)


def exponent_constant(name: str) -> Constant:
    return Constant(name, "number", "exponent", 0.01, limits.LARGEST_EXPONENT)


_HIGHEST_RANGE = 300.0  # MPa√m


class RatePoints(NamedTuple):
    dk: Array
    rate: Array
    r: Array | None

    def require_possible(self, name: str) -> None:
        if (middle := float(np.median(self.dk))) > _HIGHEST_RANGE:
            raise InputError(
                f"{name}: half of the points have a ΔK over {shown(middle, 'intensity', 3)}, which no "
                'material bears. Put its unit in its header, as in "dK, MPa√mm".'
            )


def highest_k(points: RatePoints) -> float:
    return float((points.dk / (1 - (0.0 if points.r is None else points.r))).max())


class Fitting(NamedTuple):
    """How a law is fitted to one set of points. A constant that the user gives is held instead."""

    starts: Mapping[str, tuple[float, ...]]  # to try, for each free constant but the coefficient
    held: Mapping[str, float] = MappingProxyType({})
    need_ratios: tuple[str, ...] = ()  # constants that only tests at two R of 0 or more determine


@dataclass(frozen=True, eq=False, kw_only=True)
class LawForm:
    """One way to write a law. It owns its constants, so another law may use the same names."""

    name: str
    equation: str
    required: tuple[Constant, ...]  # the first is the rate coefficient
    optional: tuple[Constant, ...] = ()
    build: Callable[[Mapping[str, float]], Law]
    # The power of K in the coefficient's unit, which a change of that unit needs.
    k_power: Callable[[Mapping[str, float]], float]
    example: str  # sound constants, as a user types them
    domain: tuple[Limit, ...]
    sources: tuple[Source, ...]
    has_own_threshold: bool = False
    thickness_sets: str = ""  # the constant that follows from Ak and Bk, up to any typed value
    # By default every required constant is free, and starts from the example's number.
    fitting: Callable[[RatePoints], Fitting] | None = None

    @property
    def coefficient(self) -> Constant:
        return self.required[0]

    @property
    def constants(self) -> tuple[Constant, ...]:
        return self.required + self.optional

    def takes(self, names: Iterable[str]) -> bool:
        return set(names) <= {constant.name for constant in self.constants}
