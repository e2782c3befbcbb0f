"""What the rest of the core may ask of a cracked body.

A crack is given as a and c. Where one size describes it, a is that size and c is None. That is so
for a through crack, and for a part-through crack that keeps its shape.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .. import limits
from ..domain import Limit
from ..errors import InputError, require
from ..sources import Source
from ..types import Array, Formula, Real
from ..units import Unit, UnitSystem, shown
from .collapse import Collapse
from .entry import Dimensions, Entry
from .factor import Factor

if TYPE_CHECKING:
    from .parts import Part

LARGEST_ASPECT = 2.0  # of the equations for an ellipse
DEPTH, LENGTH, SIZE = "depth", "length c", "size a"  # what a size may be


class Flaw(NamedTuple):
    """A crack as tables show it. A through crack has its size as `depth`, and NaN for c."""

    depth: Real
    c: Real  # along the face, from the crack's middle or from its corner


class Front(NamedTuple):
    """The front of a part-through crack. Its functions take α and a/c."""

    aspect: float  # a/c, as it is given
    section: Callable[[Real, Real], Real] = lambda alpha, aspect: 1.0  # S/σo at yield
    # F at the deepest point and at the surface. None if one F serves.
    ends: Callable[[Real, Real], tuple[Real, Real]] | None = None
    longest: float = np.inf  # the limit of c, over the body's length
    deepest: float = 1.0  # the limit of α
    on_the_surface: float = 2.0  # the length that shows there, over c


class Body:
    """A cracked part with its dimensions. Each dimension is asked for only when it is used.

    A kind of body gives the attributes and methods that are declared first, most of them by
    inheriting from ThroughCrack. All the other answers follow from those.
    """

    given: Dimensions
    length: float  # a at α = 1
    factor: Factor  # F against α, at the given shape
    peak_factor: Factor  # the larger F of the two ends of a front, which governs fracture
    range_factor: Factor  # F, once every dimension that bounds the crack has been asked for
    collapse: Collapse
    has_a_section: bool  # which a bare table of F or K has not
    front: Front | None
    aspects: tuple[float, float]  # the range of a/c, where there is a front
    wall: float  # the depth at which the crack breaks through, or infinity
    sources: tuple[Source, ...]
    domain: tuple[Limit, ...]

    load: str  # whether its load P is a "force" or a "moment"
    s_stands_for: str  # a "stress", a "pressure", or with no section the load itself
    load_per_stress: float  # the force or moment that gives unit S
    fp_per_k: float | None  # S·b·t/P, for a plate under a force
    published_factor: str  # "F" or "F_P"
    shares: tuple[float, float, float]  # the tension, bending and bearing that unit S stands for
    takes_loads: tuple[str, ...]  # besides tension, each with a spectrum of its own
    has_two_faces: bool  # whether bending opens one face of the crack as it shuts the other
    pin_per_width: float  # the stress on the gross section that unit bearing stress gives
    stress_per_pressure: float | None  # the S of unit pressure, in a pipe whose S is a stress

    has_k_res: bool
    residual_as_load: float | None  # the S that has the K of its residual stress, if one has
    under_uniform_stress: "Body"  # the same crack in plain tension, for the K of a residual stress

    following: "Body | None"  # the through crack that follows break-through
    can_arrest: bool  # whether a crack that runs is stopped where its K falls again
    members: Mapping[str, Formula]  # the S at which a "stringer" or a "rivet" fails, against a
    multiplier: Formula | None  # the user's factor on K, against the crack's size
    flaws: "Part | None"  # the part, where several flaws grow in it, each by its own K
    held_length: float | None  # c, where the flaw is given by its length and waits for a depth
    thickness_of_front: float | None  # None if it is not given, and infinite in plane strain
    has_pasted_data: (
        bool  # a table or a profile, which belongs to the dimensions that it was made for
    )
    precision: float  # the share by which K may jump when a load changes a little
    cure_past_range: str  # a sentence on how to follow a crack past the end of the range

    replace: Callable[..., "Body"]  # with some dimensions changed
    components: Callable[..., Array]
    residual_tips: Callable[..., tuple[Real, ...]]
    under_residual_stress: Callable[[Real], Real]
    residual_of_flaws: Callable[[Array, Array], Real]
    yields_locally: Callable[..., Real]
    broken_out: Callable[[Flaw], "tuple[Body, float] | None"]
    check_growth: Callable[[], None]
    needed_width: Callable[[float], float]

    # What it is

    @property
    def entry(self) -> Entry:
        return self.given.entry

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def limit_stress(self) -> float:
        return self.given.get("S_limit", 0.0)

    @cached_property
    def aspect(self) -> float:
        """The given a/c, and NaN for a through crack."""
        return self.front.aspect if self.front else np.nan

    @property
    def depths(self) -> tuple[float, float]:
        """The least and the greatest crack that it holds for."""
        return self.factor.low * self.length, self.factor.top * self.length

    # Other bodies that follow from it

    def wrapped(self, wrap: Callable[["Body"], "Body"]) -> "Body":
        """Return wrap(body). A flaw that waits for its depth puts that off."""
        return wrap(self)

    def at_depth(self, a: float, c: float = 0.0, name: str = "a") -> "Body":
        """Return the body whose flaw is so deep. Only one that is given by its length or its ligament changes."""
        return self.replace(p=None, h=self.given["p"] + a) if self.has_a_held_ligament else self

    @property
    def has_a_held_ligament(self) -> bool:
        """Whether it is a buried flaw that is placed by its ligament, and waits for its height."""
        return "p" in self.given

    @property
    def of_any_shape(self) -> "Body":
        """The body that takes a and c together."""
        return self

    @property
    def unloaded(self) -> "Body":
        """The body as it was before a job fitted it to a load of several components."""
        return self

    def relaxed(self, lowest: float, sigma_o: float) -> "Body":
        """Return the body once the lowest load has yielded what residual compression it can."""
        return self

    def without_residual_stress(self) -> "Body":
        return self.replace(residual=None, K_res=None)

    def as_measured(self) -> "Body":
        """Return the flaw by itself, so that its size is its depth."""
        return self.replace(through="no", a_next=None) if "through" in self.entry.keys else self

    def in_its_given_shape(self) -> "Body":
        """Return the body for a calculation that has no growth to take a shape or a stage from."""
        defaults = {"shape": "fixed"}
        defaults |= {} if self.sizes_are == LENGTH else {"through": "no"}
        missing = {
            k: x for k, x in defaults.items() if k in self.entry.keys and k not in self.given
        }
        return self.replace(**missing) if missing else self

    # How a crack is described

    @cached_property
    def grows_freely(self) -> bool:
        """Whether a and c each grow by their own K, so that both are needed to describe the crack."""
        front = self.of_any_shape.front
        return bool(front and front.ends) and self.given.get("shape") != "fixed"

    @cached_property
    def depends_on_growth(self) -> bool:
        """Whether K at a size depends on how the crack came to that size."""
        is_held = self.held_length is not None or self.has_a_held_ligament
        return self.grows_freely or self.flaws is not None or is_held

    @cached_property
    def sizes_are(self) -> str:
        """What a user means by a_f or a_d, and by the size in a function that has no life."""
        if self.is_asked_through:
            return LENGTH
        return DEPTH if self.of_any_shape.front else SIZE

    @property
    def is_asked_through(self) -> bool:
        """Whether a key that was typed takes it through the wall. Its sizes are then lengths."""
        is_asked = self.given.get("through") == "yes" or "a_next" in self.given
        return is_asked and "through" in self.entry.keys

    def size_is(self, stage: "Body") -> str:
        """Return what a result's size is, once this crack has come to the body of that stage."""
        return LENGTH if self.sizes_are == DEPTH and stage.front is None else self.sizes_are

    def as_it_starts(self, a_i: float) -> tuple["Body", float]:
        """Return the body and the size of an initial flaw. A corner flaw that is deeper than the sheet is through."""
        if self.front and self.front.on_the_surface == 1 and a_i > self.wall and self.following:
            return self.following, a_i / self.aspect
        return self, a_i

    def size(self, a: Array, c: Array | None) -> Array:
        """Return the one number by which results give a crack."""
        if self.sizes_are != LENGTH:
            return a
        return a / self.aspect if c is None else c

    def depth_at(self, size: Real) -> Real:
        """Return a at that size, for a crack of the given shape."""
        return size * self.aspect if self.sizes_are == LENGTH else size

    def flaw(self, stage: "Body", a: Array, c: Array | None) -> Flaw:
        """Return this crack as it is at a and c in the body of a stage of its life."""
        if stage.front is None:
            size = stage.size(a, None)
            if self.of_any_shape.front is None:
                return Flaw(size, np.nan * a)
            return Flaw(stage.depth_of_the_first_flaw(a, self.length), size)
        if self.sizes_are == LENGTH:
            return Flaw(a, stage.size(a, c))
        return Flaw(a, a / stage.aspect if c is None else c)

    def depth_of_the_first_flaw(self, a: Array, wall: float) -> Array:
        """Return how deep the flaw that began the life is, while this through crack grows."""
        return wall + 0 * a

    def measure(self, flaw: Flaw, measure: str) -> Real:
        """Return a flaw's "size", its "depth", its "c", or its "length": all that shows on the surface."""
        front = self.of_any_shape.front
        if front is None and measure == "c" and self.thickness_of_front == np.inf:
            raise InputError(
                f"pod is headed by the length c, but {self.name} has only a depth here."
            )
        if front is None or measure == "depth" or (measure == "size" and self.sizes_are == DEPTH):
            return flaw.depth
        if measure == "length" and not front.on_the_surface:
            raise InputError(
                "A buried crack has no length on the surface to inspect. Give its depth."
            )
        return flaw.c * (front.on_the_surface if measure == "length" else 1)

    def at_size(self, name: str, size: Array) -> Iterator[tuple["Body", Array, Array]]:
        """Yield each body that such sizes may lie in, with a in that body and which do lie in it."""
        if self.sizes_are != LENGTH or self.following is None:
            self.require_crack(name, size)
            yield self, size, np.ones(size.shape, bool)
            return
        depth = self.depth_at(size)
        is_through = depth > self.length * (1 + 1e-12)
        self.require_crack(f"the depth at that {name}", depth, given=~is_through)
        self.following.require_crack(name, size, given=is_through)
        yield self, depth, ~is_through
        yield self.following, size, is_through

    # K, and the margins

    def k(self, a: Real) -> Real:
        """Return K under unit gross stress."""
        return self.factor.k(a / self.length) * self.length**0.5

    def tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        """Return K under unit stress at each end of the front, the deepest first."""
        if self.front is None or self.front.ends is None:
            return (self.k(a),)
        deepest, surface = self.front.ends(a / self.length, self.aspect if c is None else a / c)
        root = (np.pi * a) ** 0.5
        return deepest * root, surface * root

    def k_res(self, a: Real) -> Real:
        """Return K_res at the point of the front that `k` is for."""
        return self.under_residual_stress(a) if self.has_k_res else 0.0

    @cached_property
    def is_pressed_shut(self) -> bool:
        """Whether K_res is negative anywhere."""
        body = self.of_any_shape
        return self.has_k_res and bool(np.min(body.k_res(body.factor.samples * body.length)) < 0)

    def section(self, a: Real, c: Real = None) -> Real:
        """Return S/σo at which the cracked section is fully plastic."""
        if c is None or self.front is None:
            return self.collapse.stress(a / self.length)
        return self.front.section(a / self.length, a / c)

    def yield_stress(self, sigma_o: float, a: Real, c: Real = None) -> Real:
        """Return the S at yield, or NaN with no yield strength or no section."""
        is_known = sigma_o < np.inf and self.has_a_section
        return (sigma_o if is_known else np.nan) * self.section(a, c)

    def margins_to_the_boundary(self, a: Array, c: Array) -> tuple[Array, Array]:
        """Return the shares of its greatest depth and length that a free shape has yet to grow."""
        assert self.front is not None
        deepest, longest = self.largest_flaw
        return 1 + 1e-14 - a / deepest, 1 - c / longest

    @cached_property
    def largest_flaw(self) -> Flaw:
        front = self.of_any_shape.front
        assert front is not None
        return Flaw(self.length * front.deepest, self.length * front.longest)

    def ligament_or_crack(self, a: Array) -> Array:
        """Return the lesser of the crack and of the ligament between it and a free edge."""
        runs_to_an_edge = not self.factor.high_included and self.wall == np.inf
        return np.minimum(a, self.factor.high * self.length - a) if runs_to_an_edge else a

    # Its load, and its published form

    def unit_of_s(self, system: UnitSystem) -> Unit:
        """Return the unit of S, in arguments and results. It may be a force or a pressure."""
        if self.s_stands_for == self.load:
            return Unit(system[self.load].label, system[self.load].size / self.load_per_stress)
        unit = system["stress"]
        is_pressure = self.s_stands_for == "pressure"
        return unit._replace(label=f"{unit.label} (pressure)") if is_pressure else unit

    def shown_alpha(self, a: Array) -> Array:
        """Return α, or NaN where the body has no dimension to measure the crack by."""
        return a / (self.length if self.entry.alpha else np.nan)

    def fp(self, alpha: Real) -> Real:
        """Return F_P, as in K = F_P·P/(t√b)."""
        if self.fp_per_k is None:
            raise InputError(
                f"geometry: {self.name} is not a plate under a force, so it has no F_P. "
                "Use F, with the gross stress."
            )
        return self.factor.k(alpha) * self.fp_per_k

    def written_factor(self, alpha: Real) -> Real:
        """Return the factor in which the solution is published: F, or F_P for a specimen."""
        return self.fp(alpha) if self.published_factor == "F_P" else self.factor.f(alpha)

    # What it refuses

    def require_range_keys(self) -> None:
        """Refuse a body that lacks a dimension which bounds its crack."""
        self.of_any_shape.range_factor.covers(np.zeros(1))

    def require_alpha(self, alpha: Array) -> None:
        require(
            self.factor.covers(alpha),
            lambda i: f"alpha is {shown(alpha[i])}, but {self._range(1.0, 'number')}.",
        )

    def require_crack(self, name: str, a: Array, given: Array | None = None) -> None:
        """Refuse cracks outside the solution's range, among those that are `given`."""
        inside = self.range_factor.covers(a / self.length)
        require(
            inside if given is None else inside | ~given,
            lambda i: (
                f"{name} is {shown(a[i], 'length')}, but {self._range(self.length, 'length')}. "
                "Check its unit and the geometry's dimensions."
            ),
        )

    def require_start(self, a_i: Array) -> None:
        """Refuse an initial crack that cannot be grown."""
        self.check_growth()
        require(
            a_i >= limits.SMALLEST_CRACK,
            lambda i: (
                f"a_i is {shown(a_i[i], 'length')}, but a crack must be at least "
                f"{shown(limits.SMALLEST_CRACK, 'length')} to grow. Give the size of the initial flaw."
            ),
        )
        self.require_crack("a_i", a_i)

    def require_final(self, a_f: Array) -> None:
        """Refuse a final crack that the part cannot hold. An infinite one means that none was given."""
        is_given = a_f < np.inf
        if self.flaws is not None:
            metal = self.flaws.shape.metal_width
            limit = f"the section has only {shown(metal, 'length')} of metal"
            inside = (a_f > 0) & (a_f < metal)
        elif self.sizes_are == LENGTH and self.following:
            return self.following.require_crack("a_f", a_f, is_given)
        elif self.grows_freely:  # whose limit in the width is not known until it has grown
            limit = f"must lie within the wall, at {shown(self.length, 'length')}"
            inside = (a_f > 0) & (a_f <= self.length * (1 + 1e-12))
        else:
            return self.require_crack("a_f", a_f, is_given)
        return require(
            inside | ~is_given, lambda i: f"a_f is {shown(a_f[i], 'length')}, but {limit}."
        )

    def require_room(self, a_i: Array, a_f: Array) -> None:
        """Refuse a final crack that is no larger than the initial one."""
        first, name = self.size(a_i, None), "its length c" if self.sizes_are == LENGTH else "a_i"
        require(
            first < a_f,
            lambda i: (
                f"a_f, {shown(a_f[i], 'length')}, must be over {name}, {shown(first[i], 'length')}. "
                "Leave a_f out to grow to failure."
            ),
        )

    def require_fixed_aspect(self, what: str) -> None:
        if self.flaws is not None:
            raise InputError(
                f"geometry: with several flaws, {what} depends on how each has grown. Remove "
                "a_next or cracks=2, or read the assessment or the growth curve."
            )
        if self.grows_freely:
            raise InputError(
                f"geometry: with shape=free, {what} depends on how the crack has grown. "
                "Remove shape=free, or read the assessment or the growth curve."
            )

    def require_one_length(self, what: str) -> None:
        self.require_fixed_aspect(what)
        if self.sizes_are == LENGTH:
            raise InputError(
                f"geometry: with through=yes, {what} belongs to two geometries in turn. Remove "
                "through=yes, and take each by itself."
            )

    def require_loads(self, names: tuple[str, ...]) -> None:
        for name in names:
            if name not in self.takes_loads:
                raise InputError(
                    f"The spectrum has a {name} stress of its own, but this {self.name} cannot take "
                    f"one. That needs a geometry with the key {name}."
                )

    def _range(self, scale: float, dimension: str) -> str:
        factor = self.factor
        low = shown(factor.low * scale, dimension)
        if factor.high == np.inf:
            return f"{self.name} holds from {low} up"
        limit = "to" if factor.high_included else "to under"
        return f"{self.name} holds from {low} {limit} {shown(factor.high * scale, dimension)}"
