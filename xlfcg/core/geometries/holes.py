"""Through cracks at a hole, which may be loaded by a pin.

By default F is the solver's. The rest of this text is on form=fit, which is the handbook's.

With r the hole's radius, α = a/r and λ = 1/(1 + α), F in a wide plate is a polynomial in λ. It
is our own fit to the dislocation solution of weight_functions.py, and within 0.1 % of it. In a
plate of half width b with n cracks, it is multiplied by Newman's correction:

    √(sec(πr/2b)·sec(π(2r + na)/(4(b − a) + 2na)))

The pin's term for one crack is NASGRO's, read in Nicholas Smith's lectures on damage tolerance.
What a second crack adds to it is our fit to the dislocation solution for a cosine pressure.
"""

from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from ..domain import Conditions, Limit
from ..errors import InputError, RangeError
from ..sources import NASGRO, OURS, SMITH, Source, Work
from ..types import Array, Real
from ..units import shown
from ..working import Term, product
from . import central_holes
from .body import Body
from .collapse import Collapse, wide_sheet
from .entry import HALF_WIDTH, THICKNESS, Dimensions, Entry, Key, Sketch
from .factor import Factor
from .parts import BENT_SHEET, OF_BENDING, SOLVED_DOMAIN, SOLVER, Part
from .solved import (
    A_NEXT,
    BYPASS,
    EDGE_DISTANCE,
    FORM,
    SECONDARY_BENDING,
    SolvedCrack,
    check_loads,
    strip_with_a_hole,
)
from .through_cracks import ThroughCrack

HOLE = Key("diameter of the hole")
CRACKS = Key("1 or 2, default 1", "number")
BEARING = Key("a pin's stress P/(dt) over S, default 0", "number")

_OPEN = {
    1: (0.5**0.5, 0.7765, 0.0484, 1.759, -0.7493, 0.8218),
    2: (1.0, 0.5102, 0.2374, 1.5872, -1.3231, 1.3505),
}
_PIN = (0.0, 0.078, 0.7588, -0.4293, 0.0644, 0.651)
_SECOND_CRACK = (0.0, 0.2629, -0.4188, 0.7817)  # times (1 − λ)²


def polynomial(x: Real, coefficients: tuple[float, ...]) -> Real:
    total: Real = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = total * x + coefficient
    return total


def written(coefficients: tuple[float, ...], x: str) -> str:
    """Return a polynomial as the working prints it."""
    powers = ("", x, *(x + power for power in "²³⁴⁵"))
    terms = (f"{c:.5g}{power}" for c, power in zip(coefficients, powers, strict=False) if c)
    return " + ".join(terms).replace("+ -", "− ")


def open_hole_term(lam: Real, cracks: int = 1) -> Real:
    """Return F of a crack at an open hole in a wide plate under tension."""
    return polynomial(lam, _OPEN[cracks])


def pin_term(lam: Real, cracks: int = 1) -> Real:
    """Return F of a crack at a pin-loaded hole in a wide plate, under unit bearing stress."""
    return polynomial(lam, _PIN) + (cracks - 1) * polynomial(lam, _SECOND_CRACK) * (1 - lam) ** 2


def _span(alpha: Real, cracks: int, r_over_b: float) -> Real:
    """Return the span of the hole and its cracks, over the width of a strip centred on them."""
    a_over_b = alpha * r_over_b
    return (2 * r_over_b + cracks * a_over_b) / (2 * (1 - a_over_b) + cracks * a_over_b)


def width_factor(alpha: Real, cracks: int, r_over_b: float) -> Real:
    return (
        np.cos(np.pi / 2 * r_over_b) * np.cos(np.pi / 2 * _span(alpha, cracks, r_over_b))
    ) ** -0.5


def _force_width_factor(span: Real) -> Real:
    """Return the width correction of a force on the faces of a centre crack of that span."""
    return (1.297 - 0.297 * np.cos(np.pi / 2 * span)) / np.sinc(span) ** 0.5


@lru_cache(maxsize=256)
def _factor(cracks: int, r_over_b: float, bearing: float) -> Factor:
    """Return F for one or two through cracks at a central hole, where α is a over the radius."""
    at_the_hole = width_factor(0.0, cracks, r_over_b) / _force_width_factor(r_over_b)

    in_a_wide_plate = f"{written(_OPEN[cracks], 'λ')}, with λ = 1/(1 + α)"
    for_width = f"√(sec(πd/4b)·sec(π(d + na)/(4(b − a) + 2na))), with n = {cracks}"
    of_pin = f"({written(_PIN, 'λ')})" + (
        f" + ({written(_SECOND_CRACK, 'λ')})(1 − λ)²" if cracks > 1 else ""
    )

    def terms(alpha: Real) -> list[Term]:
        lam = 1 / (1 + alpha)
        found = [Term("F_hole", open_hole_term(lam, cracks), "open hole", in_a_wide_plate)]
        if r_over_b:
            found.append(Term("F_w", width_factor(alpha, cracks, r_over_b), "width", for_width))
        if not bearing:
            return found
        narrowing = at_the_hole * _force_width_factor(_span(alpha, cracks, r_over_b))
        pin = pin_term(lam, cracks) * narrowing
        # The pin's force leaves by one end, which adds half its mean stress across the width.
        gain = 1 + bearing * (pin / product(found) + r_over_b / 2)
        return [
            *found,
            Term(
                "F_bearing",
                pin,
                "F of unit bearing stress",
                f"{of_pin}, times a term for the width",
                False,
            ),
            Term("F_pin", gain, "pin", "1 + bearing·(F_bearing/(F_hole·F_w) + d/4b)"),
        ]

    return Factor.of_terms(terms, high=1 / r_over_b - 1 if r_over_b else np.inf)


def pin_share(alpha: Real, cracks: int, r_over_b: float) -> Real:
    """Return the K under unit bearing stress, divided by the K under unit bypass stress."""
    return _factor(cracks, r_over_b, 1.0).f(alpha) / _factor(cracks, r_over_b, 0.0).f(alpha) - 1


def hole_share(given: Mapping[str, float]) -> float:
    """Return the hole's radius over the half width, r/b. It is 0 in a wide plate."""
    return given["d"] / 2 / given["b"] if "b" in given else 0.0


def check_cracks_and_bearing(given: Dimensions) -> None:
    if given.get("cracks", 1) not in _OPEN:
        raise RangeError(f"geometry: cracks is {given['cracks']:g}, but must be 1 or 2.")
    check_loads(given)


@lru_cache(maxsize=256)
def _in_a_wide_plate(cracks: int, bearing: float) -> Factor:
    """Return the solver's F where the plate has no width. Our fit for tension is within 0.1 % of it."""
    open_hole = _factor(cracks, 0.0, 0.0)
    if not bearing:
        return open_hole
    assert open_hole.terms
    of_open_hole = open_hole.terms

    def terms(alpha: Real) -> list[Term]:
        found, pin = of_open_hole(alpha), central_holes.wide_pin(alpha, cracks)
        return [
            *found,
            Term("F_bearing", pin, "F of unit bearing stress", "from the solver's table", False),
            Term(
                "F_pin", 1 + bearing * pin / product(found), "pin", "1 + bearing·F_bearing/F_hole"
            ),
        ]

    return Factor.of_terms(terms, high=np.inf)


def _in_proportion(
    of_bearing: Callable[[float], Factor], shares: tuple[float, float, float]
) -> Factor:
    """Return F under those loads, from a factor whose S is the tension that bypasses the hole."""
    tension, bearing = max(shares[0] + OF_BENDING * shares[1], 1e-9), shares[2]
    plain = of_bearing(bearing / tension)
    if tension == 1:
        return plain
    return plain.times(lambda alpha: tension, "F_load", "bypass and bending", "bypass + k_b/2")


class HoleCrack(SolvedCrack):
    def check(self) -> None:
        check_cracks_and_bearing(self.given)

    def unchecked_part(self) -> Part:
        return strip_with_a_hole(self.given)

    @cached_property
    def length(self) -> float:
        return self.given["d"] / 2

    @cached_property
    def load_per_stress(self) -> float:
        return 2 * self.given["b"] * self.given["t"]


class HoleInAWidePlate(HoleCrack):
    pin_per_width = 0.0
    cure_past_range = ""

    @cached_property
    def collapse(self) -> Collapse:
        return wide_sheet(*self.shares[:2])

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return (_WIDE_FIT, *super().sources) if any(self.shares[1:]) else (_WIDE_FIT,)

    @cached_property
    def factor(self) -> Factor:
        return _in_proportion(
            partial(_in_a_wide_plate, int(self.given.get("cracks", 1))), self.shares
        )

    @cached_property
    def under_uniform_stress(self) -> Body:
        return self.in_plain_tension()

    def components(self, a: Real, c: Real = None) -> Array:
        return ThroughCrack.components(self, a, c)


class FittedHole(HoleCrack):
    cure_past_range = "Remove form=fit to go further."

    def check(self) -> None:
        super().check()
        require_no_solver_keys(self.given)
        if "d" in self.given and hole_share(self.given) > 0.5 * (1 + 1e-12):
            raise RangeError(
                f"geometry: d is {shown(self.given['d'], 'length')}, but the width correction of form=fit "
                f"and of a stress profile holds for a hole of up to half the plate's width, {shown(self.given['b'], 'length')}."
            )

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return self.entry.sources[1 : None if self.shares[1] else -1]

    @cached_property
    def factor(self) -> Factor:
        cracks = int(self.given.get("cracks", 1))
        return _in_proportion(partial(_factor, cracks, hole_share(self.given)), self.shares)

    @cached_property
    def under_uniform_stress(self) -> Body:
        return self.in_plain_tension()

    def components(self, a: Real, c: Real = None) -> Array:
        return ThroughCrack.components(self, a, c)


def require_no_solver_keys(given: Dimensions) -> None:
    if {"e", "a_next"} & given.keys():
        raise InputError("geometry: the fit takes no e or a_next. Remove form=fit.")


def _hole_crack(given: Dimensions) -> Body:
    if given.get("form") == "fit":
        return FittedHole(given)
    return HoleCrack(given) if {"b", "e", "a_next"} & given.keys() else HoleInAWidePlate(given)


def is_fitted(given: Mapping[str, object]) -> bool:
    return given.get("form") == "fit"


def fit_is_low(
    part_of: Callable[[Any], Part], applies: Callable[[Any], object], when: str
) -> Limit:
    """Return the limit that compares a fit with the solver. `applies` spares the solver where it can."""

    def fit_over_solved(at: Conditions) -> Real:
        if at.factor.terms is None:  # as under a stress profile, which the solver does not take
            return np.nan
        solved = part_of(at.given).factor(at.given["d"] / 2)
        alpha = np.minimum(at.alpha, solved.top)
        return at.factor.f(alpha) / solved.f(alpha)

    return Limit(
        "the fit's F over the solved F",
        fit_over_solved,
        low=0.95,
        says="The fit gives too low a K for this part",
        cure="Remove form=fit.",
        applies=lambda given: is_fitted(given) and applies(given),
        when=f"with form=fit and {when}",
    )


NO_UNIFORM_RESIDUAL = Limit(
    "the uniform residual stress",
    lambda at: at.given.get("residual", 0.0),
    0.0,
    0.0,
    dimension="stress",
    is_a_range=False,
    says="The hole concentrates a uniform residual stress as it does S",
    cure="For a stress that was measured at the hole, as after cold working, give a stress profile.",
)
_WIDE_FIT = Source(
    OURS, "a fit for the wide plate", "our solution by dislocations", "that solution, to 0.1 %"
)
HOLE_CRACK = Entry(
    name="hole-crack",
    build=_hole_crack,
    aliases=("hole", "open-hole"),
    summary="Through crack at a hole; it may have a pin or a second crack, and a runs from the hole's edge",
    keys={
        "d": HOLE,
        "b": HALF_WIDTH,
        "t": THICKNESS,
        "cracks": CRACKS,
        "bearing": BEARING,
        "e": EDGE_DISTANCE,
        "form": FORM,
        "a_next": A_NEXT,
        "bypass": BYPASS,
        "k_b": SECONDARY_BENDING,
    },
    equation="F is solved for the part, to 0.98 of the ligament. With no b the plate is wide; with "
    "λ = 1/(1 + α), one crack then has F = 0.7071 + 0.7765λ + 0.0484λ² + 1.759λ³ − 0.7493λ⁴ + 0.8218λ⁵, and "
    "two have F = 1 + 0.5102λ + 0.2374λ² + 1.5872λ³ − 1.3231λ⁴ + 1.3505λ⁵. form=fit is that times a secant "
    "correction for the width, with d ≤ b. With a pin and no bypass, S and P are what bypasses the hole. Yield is "
    "that of the net section",
    domain=(
        *SOLVED_DOMAIN,
        Limit(
            "the crack over its ligament",
            lambda at: at.alpha / (1 / hole_share(at.given) - 1),
            high=0.7,
            says="So near the edge, the fit's width correction is rough",
            is_remark=True,
            applies=lambda given: is_fitted(given) and "b" in given,
            when="with form=fit",
        ),
        fit_is_low(strip_with_a_hole, lambda given: given.get("bearing", 0) > 4, "bearing over 4"),
        NO_UNIFORM_RESIDUAL,
    ),
    sources=(
        SOLVER,
        _WIDE_FIT,
        Source(
            Work("Newman"),
            "the width correction of form=fit",
            "NASGRO's case TC23, in the reference of the SCT-CG1 tool",
            "finite elements: within 2 % where b is 2.5d or more, and up to 13 % high at b = d",
        ),
        Source(NASGRO, "the pin of form=fit", SMITH, "finite elements: 5 % low to 12 % high"),
        BENT_SHEET,
    ),
    sketch=Sketch("plate", "hole", "tension"),
    alpha="2a/d",
    stress="P/(2bt)",
)
