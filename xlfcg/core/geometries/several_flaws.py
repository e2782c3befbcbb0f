"""One stage of continuing damage as an ordinary body: the flaw that leads, among the others.

A route gives every flaw against the length of the leading one. Its last axis has the length in each
ligament, and then a/c of the first flaw while that is a corner crack, or else NaN. A corner crack's
length is that of a through crack of the same area.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..types import Array, Real
from ..working import Term
from .body import Body, Flaw
from .collapse import Collapse, from_stress
from .factor import Factor
from .multipliers import with_beta
from .parts import Part, solved_factor
from .wrappers import Wrapper

Route = Callable[[Real], Array]
_OF_A_GAIN = "the solved K of a through crack of equal area, over its K with no other flaw"
_BY_COMPONENT = [0, 0, 1, 1]  # whether each component is like tension, or like a pin


def equal_area(a: Real, c: Real, t: float) -> Real:
    return np.pi / 4 * a * c / t


def corner_of(flaws: Array, t: float) -> Flaw:
    """Return the depth and the length of the first flaw, while it is a corner crack."""
    product = 4 / np.pi * t * flaws[..., 0]
    return Flaw((product * flaws[..., -1]) ** 0.5, (product / flaws[..., -1]) ** 0.5)


def unit_intensities(part: Part, lengths: Array) -> Array:
    """Return K in each ligament, in a row for tension and one for the pins. It is 0 with no tip."""
    k = part.tips.at(lengths).real
    return np.where(np.isnan(k), 0.0, k)


def corner_gains(part: Part, t: float) -> Callable[[float, Array], Array]:
    """Return a function for the factors by which the other flaws raise a corner crack's K.

    It takes the crack's length and its unit intensities. Those factors are in tension, under the pins, and under S.
    """
    alone = part._replace(a_next=0.0, bending=0.0)
    factors = [alone._replace(load=load).factor(t) for load in ((1.0, 0.0), (0.0, 1.0))]

    def gains(length: float, among_others: Array) -> Array:
        plain = np.array([factor.k(length / t) for factor in factors]) * t**0.5
        each = np.where(plain != 0, among_others / plain, 1.0)
        return np.array([*each, np.dot(part.load, among_others) / np.dot(part.load, plain)])

    return gains


def metal_cut(part: Part, lengths: Array) -> Array:
    """Return the first crack's size; or once a ligament is cut, all the metal that joins up with it."""
    ligaments, is_cut = part.tips.ligaments, np.isinf(lengths.reshape(-1, lengths.shape[-1])[0])
    if not is_cut.any():
        return lengths.mean(axis=-1) if part.shape.is_split else lengths[..., 0]
    total = np.zeros(lengths.shape[:-1])
    for direction in (-1, 1):
        own = [
            i
            for i, each in enumerate(ligaments)
            if each.direction == direction and not each.faces_back
        ]
        for i in sorted(own, key=lambda i: direction * ligaments[i].mouth):
            total += np.minimum(lengths[..., i], ligaments[i].length)
            if not is_cut[i]:
                break
    return total


class _Stage(Wrapper):
    flaws = None
    precision = 1e-6  # as a route is integrated more roughly than a path

    def __init__(self, inner: Body, route: Route, span: tuple[float, float]) -> None:
        super().__init__(inner)
        assert inner.flaws is not None
        self._part, self._route, self._span = inner.flaws, route, span

    def relaxed(self, lowest: float, sigma_o: float) -> Body:
        return self  # the body inside has relaxed already

    def depth_at(self, size: Real) -> Real:
        a = np.geomspace(*self._sizes, 4000)
        return np.interp(size, self.size(a, None), a, right=np.inf)

    _sizes: tuple[float, float]


class LeadingTip(_Stage):
    """The through crack that leads."""

    def __init__(self, inner: Body, route: Route, span: tuple[float, float], lead: int) -> None:
        super().__init__(inner, route, span)
        self._lead, self._sizes = lead, span
        self.factor = self.peak_factor = self._factor(self._part)

    def _lengths(self, a: Real) -> Array:
        return self._route(a)[..., :-1]

    def _factor(self, loaded: Part) -> Factor:
        first, last = self._span
        nodes = loaded.tips.nodes(self._lead, last, first)
        found = solved_factor(loaded, self._lead, self._lengths, nodes, self.length, first)
        if multiplier := self.multiplier:
            found = with_beta(found, lambda alpha: multiplier(self.size(alpha * self.length, None)))
        return replace(found, high_included=True)

    @cached_property
    def _under_each_load(self) -> list[Factor]:
        parts = self._part, self._part.mirrored_strip
        return [self._factor(x._replace(load=y)) for x in parts for y in ((1.0, 0.0), (0.0, 1.0))]

    @cached_property
    def collapse(self) -> Collapse:
        length = self.length
        return from_stress(
            lambda x: self._part.section(self._lengths(x * length)), self.factor.high
        )

    def size(self, a: Array, c: Array | None) -> Array:
        flaws = self._route(a)
        if not np.isnan(flaws[..., -1]).any():
            flaws[..., 0] = corner_of(flaws, self.given["t"]).c
        return metal_cut(self._part, flaws[..., :-1])

    def depth_of_the_first_flaw(self, a: Array, wall: float) -> Array:
        return np.fmin(corner_of(self._route(a), wall).depth, wall)

    def components(self, a: Real, c: Real = None) -> Array:
        each = (factor.k(a / self.length) * self.length**0.5 for factor in self._under_each_load)
        return self._part.as_components(*each)[None]

    def under_residual_stress(self, a: Real) -> Real:
        lengths = self._lengths(a)
        pulled = self._under_each_load[0].k(a / self.length) * self.length**0.5
        k = np.asarray(pulled)[..., None] * np.ones(lengths.shape)
        return (self.inner.residual_of_flaws(lengths, k) + 0 * k)[..., self._lead]

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        return (self.k_res(a),)


class LeadingCorner(_Stage):
    """The corner crack, while it leads. `gains` gives `corner_gains` from its equal-area length."""

    def __init__(self, inner: Body, route: Route, span: tuple[float, float], gains: Route) -> None:
        """Hold the stage. Its span ends at infinity if the corner crack's own range ends it."""
        super().__init__(inner, route, span)
        self._gains, front, plain, t = gains, inner.front, inner.factor, inner.length
        assert front and front.ends and plain.terms
        ends, terms, aspect = front.ends, plain.terms, front.aspect
        first, last = (float(corner_of(np.array([x, aspect]), t).depth) for x in span)
        if last / t < plain.high and not inner.grows_freely:
            plain = replace(plain, high=last / t, high_included=True)
        self._sizes = first, plain.top * t

        def gain(alpha: Real, aspect: Real = aspect) -> Real:
            return gains(equal_area(alpha, alpha / aspect, 1.0) * t)[..., 2]

        def section(alpha: Real, aspect: Real = aspect) -> Real:
            x = equal_area(alpha, alpha / aspect, 1.0) * t
            lengths = route(x)[..., :-1]
            lengths[..., 0] = x
            left = self._part.section(lengths) / self._part.section(self._part.states(x))
            return front.section(alpha, aspect) * np.nan_to_num(left)

        def all_terms(alpha: Real) -> list[Term]:
            return [*terms(alpha), Term("F_next", gain(alpha), "other flaws", _OF_A_GAIN)]

        self.factor = Factor.of_terms(all_terms, high=plain.high, high_included=True)
        self.peak_factor = replace(
            self.factor, f=lambda alpha: inner.peak_factor.f(alpha) * gain(alpha), terms=None
        )
        self.collapse = from_stress(section, 1.0)
        self.front = front._replace(
            ends=lambda alpha, aspect: tuple(f * gain(alpha, aspect) for f in ends(alpha, aspect)),
            section=section,
        )

    def _area(self, a: Real, c: Real) -> Real:
        return equal_area(a, a / self.aspect if c is None else c, self.length)

    def size(self, a: Array, c: Array | None) -> Array:
        lengths = self._route(self._area(a, c))[..., :-1]
        lengths[..., 0] = self.inner.size(a, c)
        return metal_cut(self._part, lengths)

    def margins_to_the_boundary(self, a: Array, c: Array) -> tuple[Array, Array]:
        to_the_wall, to_the_edge = self.inner.margins_to_the_boundary(a, c)
        return to_the_wall, np.minimum(to_the_edge, 1 - self._area(a, c) / self._span[1])

    def components(self, a: Real, c: Real = None) -> Array:
        return self.inner.components(a, c) * self._gains(self._area(a, c))[..., _BY_COMPONENT]

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        gain = self._gains(self._area(a, c))[..., 0]
        return tuple(k * gain for k in self.inner.residual_tips(a, c))

    def under_residual_stress(self, a: Real) -> Real:
        return self.residual_tips(a)[0]
