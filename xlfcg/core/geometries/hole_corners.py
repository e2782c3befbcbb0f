"""Corner cracks at a hole: central by Newman and Raju, and offset or in a lug by the solver.

An offset corner crack is that of a wide plate, times the solved K of a through crack over the K of
the same through crack in a wide plate. That through crack has the length c for the point on the
face, and the corner crack's area, πac/4t, for the point in the bore.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..domain import Limit
from ..errors import InputError, RangeError
from ..sources import NEWMAN_RAJU, OURS, SMITH, Source
from ..types import Array, Real
from ..units import shown
from ..working import Term
from . import central_holes, collapse, newman_raju
from .body import LARGEST_ASPECT, Body
from .ellipses import FITTED, KEYS, THROUGH_A_CORNER, Ellipse, EllipticalCrack
from .entry import HALF_WIDTH, THICKNESS, Entry, Sketch
from .holes import (
    BEARING,
    CRACKS,
    HOLE,
    HOLE_CRACK,
    NO_UNIFORM_RESIDUAL,
    check_cracks_and_bearing,
    hole_share,
    open_hole_term,
    pin_share,
)
from .lugs import LUG
from .newman_raju import Plate, Point
from .part_through import BENDING, LIGAMENT, TRANSCRIBED, require_no_bending, t_over_b
from .parts import SOLVER, Part
from .solved import A_NEXT, BYPASS, EDGE_DISTANCE, FULL_WIDTH, K_B, round_lug, strip_with_a_hole

_ASPECT = KEYS["aspect"]._replace(meaning="a/c, from 0.2 to 2")
_FURTHEST = 0.9  # share of the ligament that c may reach


def _pin_share(alpha: Real, aspect: Real, point: Point, plate: Plate) -> Term:
    """Return the pin's K over that of tension in a wide plate, by our fit to a solid model."""
    a, c = alpha / plate.radius, alpha / aspect / plate.radius
    at_the_bore = 0.275 / (1 + 0.245 * (a * c) ** 0.25)
    on_the_face = 0.255 / (1 + 0.78 * c * (1 + 0.7 * (1 - alpha) ** 2 * c**0.5))
    share = at_the_bore + (on_the_face - at_the_bore) * point.cos
    return Term(
        "s", share, "K of unit bearing stress, over that of S", "our fit to a solid model", False
    )


def _bent(alpha: Real, aspect: Real, point: Point, plate: Plate) -> list[Term]:
    """Return the terms for a share of bending. The last is the factor on the F of tension."""
    if not plate.bending and plate.tension == 1:
        return []
    h = newman_raju.hole_bending(alpha, aspect, point, plate)
    mixed = max(plate.tension, 1e-9) + plate.bending * h
    return [
        Term(
            "H",
            h,
            "F in bending over F in tension",
            "H1 + (H2 − H1)·sin^p φ, times g2's change",
            False,
        ),
        Term("F_load", mixed, "bending", "(tension + bending·H)/S", False),
    ]


def _at_a_hole(alpha: Real, aspect: Real, point: Point, plate: Plate) -> list[Term]:
    bypass = newman_raju.hole_corner_crack(alpha, aspect, point, plate)
    mix = _bent(alpha, aspect, point, plate)
    if not plate.bearing:
        return [*bypass, *mix[:1], *(term._replace(is_factor=True) for term in mix[1:])]
    # The width acts as it does on a through crack.
    hole, reach = (
        plate.radius * plate.t_over_b,
        alpha / aspect / plate.radius * np.cos(0.85 * point.phi),
    )
    narrow, wide = (pin_share(reach, plate.cracks, x) - x / 2 for x in (hole, 0.0))
    share = _pin_share(alpha, aspect, point, plate)
    share = share._replace(value=share.value * narrow / wide)
    total = (mix[-1].value if mix else 1) + plate.bearing * (share.value + hole / 2)
    formula = f"{'F_load' if mix else 1} + bearing·(s + d/4b)"
    return [*bypass, *mix, share, Term("F_pin", total, "pin", formula)]


@dataclass(frozen=True)
class _BesideAnEdge:
    """The equation of a corner crack in a part that is solved."""

    part: Part
    t: float

    def __call__(self, alpha: Real, aspect: Real, point: Point, plate: Plate) -> list[Term]:
        """Return the factors of F: those of a wide plate, and the solver's ratios ρ for this part."""
        c = alpha / aspect
        of_equal_area = np.pi / 4 * alpha * c
        length = of_equal_area + (c - of_equal_area) * point.cos  # over t
        by_tension, by_pin = self.part.load
        through = "of a through crack of length πac/4t + (c − πac/4t)·cos φ, solved, over that in a wide plate"
        terms = newman_raju.hole_corner_crack(alpha, aspect, point, plate._replace(bending=0.0))
        total, formula = 0.0, []
        if by_tension:
            ratio = self._solved(length, (1.0, 0.0)) / open_hole_term(
                1 / (1 + length / plate.radius)
            )
            mix = _bent(alpha, aspect, point, plate)
            terms += [Term("ρ", ratio, "edge, in tension", f"K {through}", False), *mix]
            total, formula = ratio * (mix[-1].value if mix else 1), ["ρ·F_load" if mix else "ρ"]
        if by_pin:
            wide = central_holes.wide_pin(length / plate.radius, 1)
            ratio, share = (
                self._solved(length, (0.0, 1.0)) / wide,
                _pin_share(alpha, aspect, point, plate),
            )
            terms += [Term("ρ_pin", ratio, "edge, under the pin", f"K {through}", False), share]
            total = total + by_pin * share.value * ratio
            formula.append("bearing·s·ρ_pin" if by_tension else "s·ρ_pin")
        return [*terms, Term("F_part", total, "the part and its load", " + ".join(formula))]

    def _solved(self, length: Real, load: tuple[float, float]) -> Real:
        return self.part._replace(load=load).factor(self.t).f(length)


class HoleCorner(EllipticalCrack):
    """One or two corner cracks at a hole in the middle of a plate."""

    aspects = (0.2, LARGEST_ASPECT)
    last_angle = 90.0
    on_the_surface = 1.0
    goes_through_unasked = True

    def check(self) -> None:
        super().check()
        given = self.given
        check_cracks_and_bearing(given)
        if {"d", "t"} <= given.keys() and not 0.25 <= given["d"] / given["t"] <= 10:
            raise RangeError(
                f"geometry: d/t is {given['d'] / given['t']:.3g}, but a corner crack at a hole holds from "
                "0.25 to 10. In a thin sheet, use hole-crack or lug."
            )
        self.check_part()

    def check_part(self) -> None:
        if {"d", "b"} <= self.given.keys() and self.given["d"] >= self.given["b"]:
            raise RangeError(
                f"geometry: d is {shown(self.given['d'], 'length')}, but the hole and its crack must span "
                f"under half the plate's width, {shown(self.given['b'], 'length')}."
            )

    @cached_property
    def part(self) -> Part:
        return strip_with_a_hole(self.given).under(self.shares)

    @cached_property
    def ellipse(self) -> Ellipse:
        given, (tension, bending, bearing) = self.given, self.shares
        radius, cracks = given["d"] / 2 / given["t"], int(given.get("cracks", 1))
        return Ellipse(
            _at_a_hole, Plate(t_over_b(given), bending, radius, cracks, bearing, tension)
        )

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return tuple(source for source in self.entry.sources if source is not SOLVER)

    @cached_property
    def load_per_stress(self) -> float:
        require_no_bending(self)
        return 2 * self.given["b"] * self.given["t"]

    @cached_property
    def pin_per_width(self) -> float:
        return hole_share(self.given)

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        """Return the yield of the part with a through crack of the same area."""
        if self.has_no_width:
            return collapse.wide_sheet(*self.shares[:2]).stress(alpha)
        return self.part.section(self.part.states(np.pi / 4 * alpha**2 / aspect * self.length))

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        """Return the yield of the metal under the flaw, at the mean stress of the uncracked section."""
        share = collapse.surface_ligament(alpha, alpha / aspect, 0.0, 0.0)
        return np.minimum(self._uncracked * share, self.net_section(alpha, aspect))

    @cached_property
    def _uncracked(self) -> float:
        return float(self.net_section(0.0, 1.0))

    def through_crack(self) -> Body:
        plain, (tension, bending, _) = (
            self.given.only("b", "t", "d", "cracks", "bearing", "e", "a_next"),
            self.shares,
        )
        return HOLE_CRACK.body(
            plain | ({"bypass": tension, "k_b": bending} if bending or tension != 1 else {})
        )


class CornerBesideAnEdge(HoleCorner):
    """One corner crack in a part that is solved: at an offset hole, or with other flaws."""

    def check_part(self) -> None:
        if self.given.get("cracks") == 2:
            raise InputError(
                "geometry: with e or a_next there is one corner crack. Remove cracks=2, and give "
                "the flaw across the hole as a_next."
            )
        if "a_next" in self.given and self.given.get("through") == "no":
            raise InputError(
                "geometry: with a_next the crack goes on through the wall. Remove through=no."
            )

    @cached_property
    def edge(self) -> float:
        return self.part.tips.ligaments[0].length / self.length

    @cached_property
    def ellipse(self) -> Ellipse:
        self.part.check()
        plate = Plate(
            0.0, self.shares[1], self.given["d"] / 2 / self.length, tension=self.shares[0]
        )
        equation = _BesideAnEdge(self.part._replace(a_next=0.0, bending=0.0), self.length)
        return Ellipse(equation, plate, reach=_FURTHEST * self.edge)

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return self.entry.sources

    @cached_property
    def flaws(self) -> Part | None:
        return self.part if "a_next" in self.given else None


class LugCorner(CornerBesideAnEdge):
    shares = (0.0, 0.0, 1.0)
    has_no_width = False

    @cached_property
    def part(self) -> Part:
        return round_lug(self.given)

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["d"] * self.given["t"]

    @cached_property
    def pin_per_width(self) -> float:
        return self.part.pin_per_width

    @cached_property
    def under_uniform_stress(self) -> Body:
        half_width = self.given["width"] / 2
        kept = self.given.only("d", "t", "aspect", "phi", "shape")
        return HOLE_CORNER_CRACK.body({**kept, "b": half_width, "e": half_width})

    def components(self, a: Real, c: Real = None) -> Array:
        found = self.under_uniform_stress.components(a, c)
        found[..., 2] = self.tips(a, c)
        return found

    def through_crack(self) -> Body:
        return LUG.body(self.given.only("d", "width", "t", "a_next"))


_DOMAIN = (
    *FITTED,
    Limit(
        "d/t",
        lambda at: at.given["d"] / at.given["t"],
        1,
        4,
        says="The hole is outside those that F was fitted to",
        is_remark=True,
    ),
    NO_UNIFORM_RESIDUAL,
)
_SOURCES = (
    Source(NEWMAN_RAJU, "corner cracks at a hole, with Shah's factor", SMITH, TRANSCRIBED),
    Source(
        NEWMAN_RAJU,
        "bending at a hole",
        "no copy: it is recalled",
        "our solid model: H is within 0.11",
    ),
    Source(
        OURS,
        "a fit for the pin",
        "our solid model",
        "that model: the pin's share of K is −11 to +15 %",
    ),
    LIGAMENT,
    SOLVER,
)
_SOLVED = (
    "corner crack of a wide plate, times the solved K of a through crack over that in a wide plate, "
    "for c up to 0.9 of the ligament"
)
_YIELD = (
    "Yield is that of the net section, or of the ligament under the flaw, which then breaks through"
)

HOLE_CORNER_CRACK: Entry = Entry(
    name="hole-corner-crack",
    build=lambda given: (CornerBesideAnEdge if {"e", "a_next"} & given.keys() else HoleCorner)(
        given
    ),
    aliases=("hole-corner",),
    summary="Corner crack at a hole; it may have a pin or a second crack, and a runs down the bore, c along the face",
    keys={"d": HOLE, "t": THICKNESS, "b": HALF_WIDTH, "aspect": _ASPECT, "cracks": CRACKS}
    | KEYS
    | {
        "aspect": _ASPECT,
        "through": THROUGH_A_CORNER,
        "bearing": BEARING,
        "bending": BENDING,
        "e": EDGE_DISTANCE,
        "a_next": A_NEXT,
        "bypass": BYPASS,
        "k_b": K_B,
    },
    equation="Newman and Raju's equations, with Shah's factor for one crack, to the wall and "
    "(d/2 + c)/b < 0.5, for d/t from 0.25 to 10; fitted to α ≤ 0.8 and d/t from 1 to 4. With "
    "no b the plate is wide. A pin adds a share to K, which is fitted to finite elements to c = 2d; S "
    f"and P are then what bypasses the hole. With e or a_next, F is that of the {_SOLVED}. {_YIELD}",
    domain=_DOMAIN,
    sources=_SOURCES,
    sketch=Sketch("section", "hole-ellipse", "tension"),
    alpha="a/t",
    stress="P/(2bt)",
)
LUG_CORNER_CRACK = Entry(
    name="lug-corner-crack",
    build=LugCorner,
    aliases=("lug-corner",),
    summary="One corner crack at the hole of a lug that a pin pulls; a runs down the bore, c along the face",
    keys={"d": HOLE, "width": FULL_WIDTH}
    | KEYS
    | {"aspect": _ASPECT, "through": THROUGH_A_CORNER, "a_next": A_NEXT},
    equation=f"The {_SOLVED}. {_YIELD}",
    domain=_DOMAIN,
    sources=_SOURCES,
    sketch=Sketch("section", "hole-ellipse", "pin"),
    alpha="a/t",
    stress=LUG.stress,
)
