"""Bodies that are another body with something added: a residual stress, or a length to be held."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError, RangeError
from ..types import Array, Real
from ..units import shown
from .body import Body
from .entry import Dimensions

Wrap = Callable[[Body], Body]


def as_described(given: Dimensions) -> Body:
    """Return the entry's own body, inside the wrappers that the keys of any body ask for."""
    if "c" in given:
        return MeasuredFlaw(given)
    body = given.entry.build(given)
    return ResidualStress(body) if given.get("residual") or given.get("K_res") else body


class Wrapper(Body):
    """A body that answers as the one inside it does, but for what it defines itself."""

    def __init__(self, inner: Body) -> None:
        self.inner = inner

    def __getattr__(self, name: str) -> Any:
        return getattr(self.inner, name)

    def around(self, inner: Body) -> Body:
        """Return the same addition to another body."""
        raise NotImplementedError

    def replace(self, **values: Any) -> Body:
        return self.inner.replace(**values).wrapped(self.around)

    def size(self, a: Array, c: Array | None) -> Array:
        return self.inner.size(a, c)

    def depth_at(self, size: Real) -> Real:
        return self.inner.depth_at(size)

    def depth_of_the_first_flaw(self, a: Array, wall: float) -> Array:
        return self.inner.depth_of_the_first_flaw(a, wall)

    def relaxed(self, lowest: float, sigma_o: float) -> Body:
        inner = self.inner.relaxed(lowest, sigma_o)
        return self if inner is self.inner else self.around(inner)

    def without_residual_stress(self) -> Body:
        return self.around(self.inner.without_residual_stress())


class ResidualStress(Wrapper):
    """A body with a uniform residual stress, a constant K_res, or both."""

    has_k_res = True

    def __init__(self, inner: Body) -> None:
        super().__init__(inner)
        self._stress, self._constant = (inner.given.get(key, 0.0) for key in ("residual", "K_res"))

    def replace(self, **values: Any) -> Body:
        return self.inner.replace(**values)  # whose keys bring this wrapper back

    def without_residual_stress(self) -> Body:
        return self.replace(residual=None, K_res=None)

    def relaxed(self, lowest: float, sigma_o: float) -> Body:
        least = least_residual(lowest, sigma_o)
        return self.replace(residual=least) if self._stress < least else self

    @cached_property
    def residual_as_load(self) -> float | None:
        is_like_the_load = self.inner.under_uniform_stress is self.inner and not self._constant
        return self._stress if is_like_the_load else None

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        body = self.inner.under_uniform_stress if self._stress else self.inner
        return tuple(self._stress * k + self._constant for k in body.tips(a, c))

    def under_residual_stress(self, a: Real) -> Real:
        body = self.inner.under_uniform_stress if self._stress else self.inner
        return self._stress * body.k(a) + self._constant

    def residual_of_flaws(self, state: Array, k_of_tension: Array) -> Real:
        return self._stress * k_of_tension + self._constant


def least_residual(lowest: Real, sigma_o: float) -> Real:
    """Return the most compression that a metal keeps, where the lowest load adds that stress to it."""
    return np.minimum(-sigma_o - np.minimum(lowest, 0.0), 0.0)


class MeasuredFlaw(Body):
    """A part-through flaw that is given by its length c. Its shape follows from each call's depth."""

    def __init__(self, given: Dimensions, finish: Wrap = lambda body: body) -> None:
        """Hold the flaw. `finish` adds the wrappers that could not be built with no depth."""
        self.given, self.held_length, self._finish = given, given["c"], finish
        self._plain = given.entry.body({**given.without("c"), "aspect": 1.0})

    def __getattr__(self, name: str) -> Any:
        if name in ("factor", "peak_factor", "range_factor", "collapse", "front"):
            raise InputError(
                "geometry: c and 2c serve one flaw of known depth. Here, give aspect instead."
            )
        return getattr(self._round, name)

    @cached_property
    def _round(self) -> Body:
        return self._finish(self._plain)

    @cached_property
    def of_any_shape(self) -> Body:
        if self.given.get("shape") != "fixed":
            return self._round
        return self._finish(self._plain.replace(shape="free"))

    @cached_property
    def unloaded(self) -> Body:
        return self if self._round.unloaded is self._round else self.wrapped(lambda x: x.unloaded)

    def relaxed(self, lowest: float, sigma_o: float) -> Body:
        if self._round.relaxed(lowest, sigma_o) is self._round:
            return self
        return self.wrapped(lambda body: body.relaxed(lowest, sigma_o))

    @property
    def depths(self) -> tuple[float, float]:
        low, high = (self.given["c"] * aspect for aspect in self.aspects)
        return low, min(high, self.largest_flaw.depth)

    def wrapped(self, wrap: Wrap) -> Body:
        return MeasuredFlaw(self.given, lambda body: wrap(self._finish(body)))

    def replace(self, **values: Any) -> Body:
        merged = {key: x for key, x in {**self.given, **values}.items() if x is not None}
        return self.entry.body(merged).wrapped(self._finish)

    def without_residual_stress(self) -> Body:
        return self.wrapped(lambda body: body.without_residual_stress())

    def at_depth(self, a: float, c: float = 0.0, name: str = "a") -> Body:
        (low, high), aspect = self.aspects, a / (c or self.given["c"])
        if not low * (1 - 1e-9) <= aspect <= high * (1 + 1e-9):
            raise RangeError(
                f"{name} is {shown(a, 'length')}, which makes a/c {aspect:.3g}, but {self.name} "
                f"holds from {low:g} to {high:g}. Check the depth, and whether the length is c or 2c."
            )
        shaped = {**self.given.without("c"), "aspect": min(max(aspect, low), high)}
        return self._finish(self.entry.body(shaped).at_depth(a))
