"""What defines a kind of cracked body, and one such body with its dimensions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .. import limits
from ..errors import InputError, RangeError, require
from ..types import Array, Real
from ..units import shown
from .collapse import WIDE_BODY, Collapse
from .factor import Factor


class Key(NamedTuple):
    """A dimension or an option of a solution."""

    meaning: str
    dimension: str = "length"
    choices: tuple[str, ...] = ()  # for the dimension "word"


THICKNESS = Key("thickness")
WIDTH = Key("width")
HALF_WIDTH = Key("half width")
HALF_PITCH = Key("half the pitch")


class Dimensions(dict[str, Any]):
    """The values given for a solution. Asking for one that is missing is the user's error."""

    def __init__(self, solution: "Solution", values: Mapping[str, Any]) -> None:
        super().__init__(values)
        self._solution = solution

    def __missing__(self, key: str) -> Any:
        raise self.lack_of(key)

    def lack_of(self, key: str) -> InputError:
        name, meaning = self._solution.name, self._solution.keys[key].meaning
        return InputError(f'geometry: {name} needs {key} ({meaning}) here. Add "; {key}=…".')


class Front(NamedTuple):
    """The elliptical front of a part-through crack, of depth a and surface length c."""

    aspect: float  # a/c
    # F at the deepest point and at the surface, from α and a/c. None if the shape is kept.
    ends: Callable[[float, float], tuple[float, float]] | None = None
    longest: float = np.inf  # the limit of c, in units of the solution's length
    section: Callable[[float, float], float] = lambda alpha, aspect: 1.0  # S/σo at yield


class Sketch(NamedTuple):
    """The parts from which the solution's drawing is put together."""

    body: str
    crack: str
    load: str


@dataclass(frozen=True, eq=False)
class Solution:
    name: str
    summary: str
    keys: Mapping[str, Key]
    factor: Callable[[Dimensions], Factor]
    aliases: tuple[str, ...] = ()
    equation: str = ""
    source: str = ""
    sketch: Sketch | None = None
    alpha: str = "a/b"
    length: Callable[[Dimensions], float] = lambda given: given["b"]  # a at α = 1
    range_keys: tuple[str, ...] = ()  # dimensions that only bound the crack
    load: str = "force"
    stress: str = "given"  # the gross stress, in words
    # S·b·t/P, for a plate under a force. Other bodies give their `section`: the load over S.
    force_ratio: Callable[[Dimensions], float] | None = None
    section: Callable[[Dimensions], float] | None = None
    written_as_fp: bool = False
    collapse: Callable[[Dimensions], Collapse] = lambda given: WIDE_BODY
    # The larger F of the two ends of a front, which governs fracture.
    peak_factor: Callable[[Dimensions], Factor] | None = None
    front: Callable[[Dimensions], Front] | None = None
    has_wall: bool = False  # at α = 1
    check: Callable[[Dimensions], None] = lambda given: None
    check_growth: Callable[[Dimensions], None] = lambda given: None
    notes: Callable[[Dimensions, float], list[str]] = field(default=lambda given, alpha: [])


class Geometry:
    """A solution with dimensions. Each is asked for only when a calculation uses it."""

    def __init__(self, solution: Solution, values: Mapping[str, Any] | None = None) -> None:
        self.solution = solution
        self.given = Dimensions(solution, values or {})
        smallest, largest = limits.SMALLEST_DIMENSION, limits.LARGEST_DIMENSION
        for key, value in self.given.items():
            if solution.keys[key].dimension == "length" and not smallest <= value <= largest:
                raise RangeError(
                    f"geometry: {key} is {shown(value, 'length')}, but must be from "
                    f"{shown(smallest, 'length')} to {shown(largest, 'length')}. Check its unit."
                )
        solution.check(self.given)

    @cached_property
    def factor(self) -> Factor:
        return self.solution.factor(self.given)

    @cached_property
    def peak_factor(self) -> Factor:
        return self.solution.peak_factor(self.given) if self.solution.peak_factor else self.factor

    @cached_property
    def length(self) -> float:
        return self.solution.length(self.given)

    @cached_property
    def collapse(self) -> Collapse:
        return self.solution.collapse(self.given)

    @cached_property
    def front(self) -> Front | None:
        return self.solution.front(self.given) if self.solution.front else None

    @cached_property
    def changes_shape(self) -> bool:
        return self.front is not None and self.front.ends is not None

    @cached_property
    def load_per_stress(self) -> float:
        """The force or moment that gives unit gross stress."""
        if self.solution.section:
            return self.solution.section(self.given)
        if self.solution.force_ratio:
            return self.given["b"] * self.given["t"] / self.solution.force_ratio(self.given)
        raise InputError(
            f"geometry: {self.solution.name} has no section to turn a force into a stress. "
            'Give the stress itself, such as "150 MPa".'
        )

    def k(self, a: Real) -> Real:
        """K for unit gross stress."""
        return self.factor.k(a / self.length) * self.length**0.5

    def peak_k(self, a: Real) -> Real:
        """The K that governs fracture, for unit gross stress."""
        return self.peak_factor.k(a / self.length) * self.length**0.5

    def fp(self, alpha: Real) -> Real:
        """F_P in K = F_P·P/(t√b)."""
        if not self.solution.force_ratio:
            raise InputError(
                f"geometry: {self.solution.name} is not a plate under a force, so it has no F_P. "
                "Use F, with the gross stress."
            )
        return self.factor.k(alpha) * self.solution.force_ratio(self.given)

    def written_factor(self, alpha: Real) -> Real:
        """F, or F_P where the solution is written so."""
        return self.fp(alpha) if self.solution.written_as_fp else self.factor.f(alpha)

    def require_alpha(self, alpha: Array) -> None:
        require(
            self.factor.covers(alpha),
            lambda i: f"alpha is {shown(alpha[i])}, but {self._range(1.0, 'number')}.",
        )

    def require_crack(self, name: str, a: Array, given: Array | None = None) -> None:
        """Refuse cracks outside the solution's range, among those that are `given`."""
        self.require_range_keys()
        inside = self.factor.covers(a / self.length)
        require(
            inside if given is None else inside | ~given,
            lambda i: (
                f"{name} is {shown(a[i], 'length')}, but {self._range(self.length, 'length')}. "
                "Check its unit and the geometry's dimensions."
            ),
        )

    def require_range_keys(self) -> None:
        for key in self.solution.range_keys:
            if key not in self.given:
                raise self.given.lack_of(key)

    def require_kept_shape(self, what: str) -> None:
        if self.changes_shape:
            raise InputError(
                f"geometry: with shape=free, {what} depends on how the crack has grown. "
                "Remove shape=free, or read the assessment or the growth curve."
            )

    def _range(self, scale: float, dimension: str) -> str:
        factor = self.factor
        low = shown(factor.low * scale, dimension)
        if factor.high == np.inf:
            return f"{self.solution.name} holds from {low} up"
        limit = "to" if factor.high_included else "to under"
        return (
            f"{self.solution.name} holds from {low} {limit} {shown(factor.high * scale, dimension)}"
        )
