"""The answers of a plain through crack, from which every kind of body starts."""

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from ..domain import Limit
from ..errors import InputError, RangeError
from ..sources import Source
from ..types import Array, Formula, Real
from .body import Body, Flaw, Front
from .collapse import WIDE_BODY
from .entry import Dimensions
from .factor import Factor


class ThroughCrack(Body):
    """A crack that one length describes, under one stress.

    A new kind of body derives from this, and needs only its `factor`. Its `length` is b unless it
    says otherwise, and it has a `collapse` and a `load_per_stress` where it knows them.
    """

    collapse = WIDE_BODY
    has_a_section = True
    front: Front | None = None
    wall = np.inf
    s_stands_for = "stress"
    fp_per_k: float | None = None
    published_factor = "F"
    pin_per_width = 0.0
    stress_per_pressure = None
    has_k_res = False
    residual_as_load = 0.0
    following = None
    can_arrest = False
    members: Mapping[str, Formula] = MappingProxyType({})
    multiplier = None
    flaws = None
    held_length = None
    has_pasted_data = False
    precision = 0.0
    cure_past_range = ""

    def __init__(self, given: Dimensions) -> None:
        self.given = given
        self.check()

    def check(self) -> None:
        """Refuse dimensions that are out of range, or that do not go together."""

    def check_growth(self) -> None:
        """Refuse keys that serve K, but not a life."""

    @cached_property
    def length(self) -> float:
        return self.given["b"]

    @cached_property
    def peak_factor(self) -> Factor:
        return self.factor

    @cached_property
    def range_factor(self) -> Factor:
        return self.factor

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return self.entry.sources

    @cached_property
    def domain(self) -> tuple[Limit, ...]:
        return self.entry.domain

    @cached_property
    def load(self) -> str:
        return "moment" if self.entry.load == "moment" else "force"

    @cached_property
    def load_per_stress(self) -> float:
        raise InputError(
            f"geometry: {self.name} has no section to turn a force into a stress. "
            f'Give the {self.s_stands_for} itself, such as "150 MPa".'
        )

    @cached_property
    def thickness_of_front(self) -> float | None:
        return self.given.get("t")

    @cached_property
    def under_uniform_stress(self) -> Body:
        return self.in_plain_tension()

    def in_plain_tension(self) -> Body:
        others = self.given.besides_tension
        return self.replace(**dict.fromkeys(others)) if others else self

    @cached_property
    def takes_loads(self) -> tuple[str, ...]:
        return tuple(name for name in ("bending", "bearing") if name in self.entry.spellings)

    @cached_property
    def has_two_faces(self) -> bool:
        return "bending" not in self.entry.keys

    @cached_property
    def shares(self) -> tuple[float, float, float]:
        given, share = self.given, self.given.get("bending", 0.0)
        tension, bending = (1 - share) * given.get("bypass", 1.0), share + given.get("k_b", 0.0)
        if "misalignment" in given:  # an offset e between equal plates bends each by 3e/t
            bending += 3 * tension * given["misalignment"] / given["t"]
        return tension, bending, given.get("bearing", 0.0)

    def replace(self, **values: Any) -> Body:
        """Return the same kind of body with some of its keys changed. None removes a key."""
        merged = {**self.given, **values}
        return self.entry.body({key: value for key, value in merged.items() if value is not None})

    def components(self, a: Real, c: Real = None) -> Array:
        """Return the K of unit tension, of bending, and of a pin that pulls and one that pushes.

        The ends of the front are along a first axis, and those four along a last.
        """
        tension, bending, pinned = (np.array(body.tips(a, c)) for body in self._under_each_load)
        pull = pinned - tension
        # A push is a pull seen from the other end, less the tension that carries the pin's force.
        push = np.maximum(pull - self.pin_per_width * tension, 0)
        return np.stack([tension, bending, pull, push], -1)

    @cached_property
    def _under_each_load(self) -> tuple[Body, Body, Body]:
        """The body in tension, in bending, and in tension with a pin of the same stress."""
        pulled, keys = self.in_plain_tension(), self.entry.keys
        bent = pulled.replace(k_b=1.0, bypass=0.0) if "k_b" in keys else pulled
        bent = pulled.replace(bending=1.0) if "bending" in keys else bent
        return pulled, bent, pulled.replace(bearing=1.0) if "bearing" in keys else pulled

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        """Return K_res at each end of the front, in the order of `tips`."""
        return 0.0, 0.0

    def under_residual_stress(self, a: Real) -> Real:
        return 0.0

    def residual_of_flaws(self, state: Array, k_of_tension: Array) -> Real:
        """Return K_res at the tip of each of several flaws, from their lengths and their K in tension."""
        return 0.0

    def yields_locally(self, a: Real, c: Real = None) -> Real:
        """Return whether only the metal under the crack yields, and not the whole section."""
        return False

    def broken_out(self, flaw: Flaw) -> tuple[Body, float] | None:
        """Return the body and the size with which a buried flaw goes on, once its ligament has failed."""
        return None

    def needed_width(self, a: float) -> float:
        """Return the width that a body with none must have for its K to hold, or 0 if that is not known."""
        return 0.0


class PlainBody(ThroughCrack):
    """A body that has only an F, as serves to give the K of a residual stress."""

    def __init__(self, given: Dimensions, factor: Factor, length: float) -> None:
        self.given, self.factor, self.length = given, factor, length


def require_net_thickness(given: Dimensions) -> None:
    if "B_N" in given and not 0.5 <= given["B_N"] / given["t"] <= 1:
        raise RangeError(
            "geometry: B_N must be from half of the thickness to all of it. Check both."
        )
