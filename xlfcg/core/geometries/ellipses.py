"""From an equation for an elliptical front to a body: its range, its ends and its yield."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..domain import Limit, relative_size
from ..errors import InputError, RangeError
from ..types import Real
from ..working import Term, product
from . import welds
from .body import LARGEST_ASPECT, Body, Front
from .collapse import WIDE_BODY, Collapse, from_stress
from .entry import OF_ANY_BODY, THICKNESS, Entry, Key
from .factor import Factor
from .newman_raju import Equation, Plate, Point
from .through_cracks import ThroughCrack

_WIDEST = 0.5  # c/b, with the radius of a hole
_ENDS = (math.pi / 2, 0.0)
_END_POINTS = tuple(map(Point.at, _ENDS))
_BOTH_ENDS = Point.at(np.array(_ENDS)[:, None])

Ends = Callable[[Real, Real], tuple[Real, Real]]  # F at the deepest point and the surface

KEYS = {
    "t": THICKNESS,
    "aspect": Key("a/c, up to 2", "number", others=(("a/2c", 2),)),
    "c": Key(
        "in place of aspect, the flaw's length at the call's depth; or 2c", others=(("2c", 0.5),)
    ),
    "phi": Key("angle on the front, default 90, the deepest point", "angle"),
    "shape": Key(
        "fixed keeps a/c, as textbooks do; else a and c each grow by their own K",
        "word",
        ("free", "fixed"),
    ),
    "collapse": Key(
        "section leaves out the collapse of the metal under the flaw",
        "word",
        ("ligament", "section"),
    ),
}
THROUGH = Key(
    "yes lets it go on through the wall, and makes a_f and a_d lengths c", "word", ("no", "yes")
)
THROUGH_A_CORNER = Key(
    "with no key it goes on through the wall, and a_f and a_d are depths; yes makes them lengths c; "
    "no ends the life at the wall",
    "word",
    ("yes", "no"),
)


class Ellipse(NamedTuple):
    """An elliptical crack's surroundings, with no dimensions."""

    equation: Equation
    plate: Plate
    toe: tuple[float, float] | None = None  # of a weld: L/t, and α at the surface's depth
    reach: float = np.inf  # the limit of c/t in a body with no width
    face: float = 1.0  # the stress at the cracked face, over S

    def terms(self, alpha: Real, aspect: Real, point: Point) -> list[Term]:
        """Return the factors of F at a point of the front."""
        terms = self._with_the_toe(alpha, aspect, point)
        if self.face == 1:
            return terms
        return [
            *terms,
            Term("k_m", self.face + 0 * alpha, "misalignment", "1 + 3e/t of the membrane stress"),
        ]

    def _with_the_toe(self, alpha: Real, aspect: Real, point: Point) -> list[Term]:
        terms = self.equation(alpha, aspect, point, self.plate)
        if self.toe is None:
            return terms
        ratio, at_surface = self.toe
        depth, share = np.where(point.sin > 0.5, alpha, at_surface), self.plate.bending
        if not share:
            return [*terms, Term("M_k", welds.in_tension(ratio)(depth), "weld toe", welds.FORMULA)]
        # Tension and bending each have their own M_k.
        tension, bending = (
            weight * product(self.equation(alpha, aspect, point, self.plate._replace(bending=pure)))
            for weight, pure in ((1 - share, 0.0), (share, 1.0))
        )
        magnified = tension * welds.in_tension(ratio)(depth) + bending * welds.in_bending(ratio)(
            depth
        )
        tension_only = self.equation(alpha, aspect, point, self.plate._replace(bending=0.0))
        formula = f"(1 − bending)·M_k,tension + bending·H·M_k,bending, where M_k is {welds.FORMULA}"
        return [
            *tension_only,
            Term("M_k", magnified / product(tension_only), "weld toe and bending", formula),
        ]

    def f(self, alpha: Real, aspect: Real, point: Point) -> Real:
        return product(self.terms(alpha, aspect, point))

    def ends(self, alpha: Real, aspect: Real) -> tuple[Real, Real]:
        if isinstance(alpha, np.ndarray) and alpha.ndim == 1:
            deepest, surface = self.f(alpha, aspect, _BOTH_ENDS)  # they share most of the work
            return deepest, surface
        return self.f(alpha, aspect, _END_POINTS[0]), self.f(alpha, aspect, _END_POINTS[1])

    @property
    def longest(self) -> float:
        """The limit of c/t."""
        return (
            _WIDEST / self.plate.t_over_b - self.plate.radius if self.plate.t_over_b else self.reach
        )


@lru_cache(maxsize=256)
def _factor(ellipse: Ellipse, aspect: float, phi: float | None) -> Factor:
    """Return F at the angle phi along the front. With None, return the larger F of its two ends."""
    point = Point.at(phi or 0.0)

    def f(alpha: Real) -> Real:
        if phi is None:
            return np.maximum(*ellipse.ends(alpha, aspect))
        return ellipse.f(alpha, aspect, point)

    high, knots = min(1.0, ellipse.longest * aspect), []
    if ellipse.toe:
        ratio = ellipse.toe[0]
        knots = sorted({*welds.in_tension(ratio).knots, *welds.in_bending(ratio).knots})
    inside = tuple(knot for knot in knots if 1e-9 < knot < high)
    return Factor(
        f,
        high=high,
        high_included=ellipse.longest * aspect > 1,
        knots=inside,
        terms=None if phi is None else lambda alpha: ellipse.terms(alpha, aspect, point),
    )


FITTED = (
    relative_size(
        "the depth over the wall",
        high=0.8,
        says="The crack grows past the fit of F",
        is_remark=True,
    ),
    Limit(
        "a/c",
        lambda at: at.aspect,
        low=0.2,
        says="The crack is longer than those of the fit of F",
        is_remark=True,
    ),
)
_CURES = {
    "aspect": "It is a/c: the depth over the length c on the face",
    "phi": "It is in degrees, with 90 at the deepest point",
}


class EllipticalCrack(ThroughCrack):
    """A part-through crack of depth a and length c. A kind gives its `ellipse` and its two yields.

    Its functions of the crack take α and a/c.
    """

    ellipse: Ellipse
    aspects = (1e-3, LARGEST_ASPECT)
    last_angle = 180.0  # of the front
    on_the_surface = 2.0  # the length that shows there, over c
    goes_through_unasked = False
    thickness_of_front = np.inf

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        """Return S/σo at which the whole section yields."""
        raise NotImplementedError

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        """Return S/σo at which the metal under the flaw yields."""
        raise NotImplementedError

    def through_crack(self) -> Body:
        """Return the crack after break-through, with no residual stress and no limit load."""
        raise NotImplementedError

    @property
    def edge(self) -> float:
        """c/t at the part's edge."""
        plate = self.ellipse.plate
        return 1 / plate.t_over_b - plate.radius if plate.t_over_b else np.inf

    def check(self) -> None:
        ranges: Mapping[str, tuple[float, float]] = {
            "aspect": self.aspects,
            "phi": (0, self.last_angle),
        }
        for key, (low, high) in ranges.items():
            if key in self.given and not low <= self.given[key] <= high:
                raise RangeError(
                    f"geometry: {key} is {self.given[key]:g}, but must be from {low:g} to {high:g}. "
                    f"{_CURES[key]}."
                )
        self.given.require_share("bending")
        welds.require_attachment(self.given)

    def check_growth(self) -> None:
        welds.require_residual_stress(self.given)
        if self.given.get("phi", 90) != 90:
            raise InputError(
                f"geometry: phi={self.given['phi']:g} picks a point for K, but the depth grows by K at "
                "the deepest point, and the length by its own. Remove phi."
            )

    @cached_property
    def length(self) -> float:
        return self.given["t"]

    @cached_property
    def wall(self) -> float:
        return self.length

    @cached_property
    def factor(self) -> Factor:
        return _factor(self.ellipse, self.given["aspect"], math.radians(self.given.get("phi", 90)))

    @cached_property
    def peak_factor(self) -> Factor:
        return _factor(self.ellipse, self.given["aspect"], None)

    @cached_property
    def front(self) -> Front:
        ends, longest = self.ellipse.ends, self.ellipse.longest
        return Front(self.given["aspect"], self._yields_at, ends, longest, 1.0, self.on_the_surface)

    def _yields_at(self, alpha: Real, aspect: Real) -> Real:
        is_local = self.given.get("collapse") != "section"
        return (self.ligament if is_local else self.net_section)(alpha, aspect)

    @cached_property
    def collapse(self) -> Collapse:
        if self.given.get("collapse") == "section" and self.has_no_width:
            return WIDE_BODY
        aspect = self.given["aspect"]
        whole = from_stress(lambda alpha: self._yields_at(alpha, aspect), 1.0)
        return whole._replace(largest=aspect * self.edge)

    @property
    def has_no_width(self) -> bool:
        return "b" not in self.given

    def yields_locally(self, a: Real, c: Real = None) -> Real:
        crack = a / self.length, self.aspect if c is None else a / c
        return self._yields_at(*crack) < self.net_section(*crack)

    @cached_property
    def following(self) -> Body | None:
        goes_on = self.goes_through_unasked and self.given.get("through") != "no"
        if not (goes_on or self.is_asked_through):
            return None
        carried = self.given.only(*OF_ANY_BODY)
        return self.through_crack().replace(**carried) if carried else self.through_crack()

    def through_as(self, entry: Entry, *keys: str) -> Body:
        """Return the through crack of that entry, with this one's b, t and those other keys."""
        return entry.body(self.given.only("b", "t", *keys))

    def ends_under_membrane_and_bending(self) -> tuple[Ends, Ends]:
        """Return F of both ends under a uniform stress and under bending, for a weight function."""
        membrane, bending = (
            self.ellipse._replace(plate=self.ellipse.plate._replace(bending=share), face=1.0)
            for share in (0, 1)
        )
        return membrane.ends, bending.ends
