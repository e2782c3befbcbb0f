"""Bodies whose K is another's times a factor. They keep its section and its thickness."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..errors import RangeError
from ..types import Array, Formula, Real
from ..units import shown
from .body import LENGTH, Body, Flaw, Front
from .factor import Factor
from .wrappers import Wrapper


def with_beta(factor: Factor, beta: Formula) -> Factor:
    return factor.times(beta, "beta", "the table's multiplier", "interpolated in the table of beta")


class Multiplied(Wrapper):
    """A body under a table of beta against its size: the depth of a flaw, or c with through=yes."""

    has_pasted_data = True
    cure_past_range = "Extend the table of beta to go further, if it is what ends."

    def __init__(self, inner: Body, table: Factor) -> None:
        super().__init__(inner)
        self._table, self.sizes_are = table, inner.sizes_are
        if inner.flaws is not None and (
            table.low > 0 or table.high < inner.flaws.shape.metal_width * (1 - 1e-9)
        ):
            raise RangeError(
                "geometry: where several tips grow, the table of beta must run from 0 to all the "
                f"metal that they may cut, {shown(inner.flaws.shape.metal_width, 'length')}. Add rows."
            )

    def around(self, inner: Body) -> Body:
        return Multiplied(inner, self._table)

    def multiplier(self, size: Real) -> Real:
        return self._table.f(np.clip(size, self._table.low, self._table.high))[()]

    def _at(self, a: Real, c: Real = None) -> Real:
        return self.multiplier(self.size(a, c))

    def _multiplied(self, factor: Factor) -> Factor:
        table = self._table
        low, high, *knots = (
            self.depth_at(size) / self.length for size in (table.low, table.high, *table.knots)
        )
        low, top = max(low, factor.low), min(high, factor.high)
        if not low < top:
            raise RangeError(
                f"geometry: the table of beta has no size within the range of {self.name}. Check its unit."
            )
        return replace(
            with_beta(factor, lambda alpha: self._at(alpha * self.length)),
            low=low,
            high=top,
            high_included=factor.high_included or high < factor.high,
            knots=tuple(sorted(x for x in {*knots, *factor.knots} if low < x < top)),
        )

    @cached_property
    def factor(self) -> Factor:
        return self._multiplied(self.inner.factor)

    @cached_property
    def peak_factor(self) -> Factor:
        return self._multiplied(self.inner.peak_factor)

    @cached_property
    def range_factor(self) -> Factor:
        return self._multiplied(self.inner.range_factor)

    @cached_property
    def front(self) -> Front | None:
        if not ((own := self.inner.front) and (plain := own.ends)):
            return own

        def ends(alpha: Real, aspect: Real) -> tuple[Real, Real]:
            beta = self._at(alpha * self.length, alpha * self.length / aspect)
            deepest, surface = plain(alpha, aspect)
            return beta * deepest, beta * surface

        reach = self._table.high / self.length
        if self.sizes_are == LENGTH:
            return own._replace(ends=ends, longest=min(own.longest, reach))
        return own._replace(ends=ends, deepest=min(own.deepest, reach))

    @cached_property
    def following(self) -> Body | None:
        """The through crack, unless the table goes by a depth and so says nothing of one."""
        plain = self.inner.following
        return self.around(plain) if plain and self.sizes_are == LENGTH else None

    def broken_out(self, flaw: Flaw) -> None:
        """Return none, as the table says nothing of a surface flaw."""

    def components(self, a: Real, c: Real = None) -> Array:
        return self.inner.components(a, c) * np.asarray(self._at(a, c))[..., None]

    def _of_a_stress(self, k_res: Real, beta: Real) -> Real:
        """Multiply the K of a residual stress, but not a K_res that is given as such."""
        constant = self.given.get("K_res", 0.0)
        return beta * (k_res - constant) + constant

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        return tuple(self._of_a_stress(k, self._at(a, c)) for k in self.inner.residual_tips(a, c))

    def under_residual_stress(self, a: Real) -> Real:
        return self._of_a_stress(self.inner.under_residual_stress(a), self._at(a))


class Magnified(Wrapper):
    """A through crack whose K is so many times a plain one's, in a section that carries so many times S."""

    def __init__(self, inner: Body, on_k: float, on_section: float) -> None:
        super().__init__(inner)
        self._on_k, self._on_section, plain = on_k, on_section, inner.factor
        self.factor = self.peak_factor = replace(
            plain, f=lambda alpha: on_k * plain.f(alpha), terms=None
        )
        self.collapse = inner.collapse.scaled(on_section)
        self.residual_as_load = None if inner.has_k_res else 0.0

    def around(self, inner: Body) -> Body:
        return Magnified(inner, self._on_k, self._on_section)

    def components(self, a: Real, c: Real = None) -> Array:
        return self.inner.components(a, c) * np.array([self._on_k, 1, 1, 1])
