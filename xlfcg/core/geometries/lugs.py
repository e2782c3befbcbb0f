"""One through crack in a straight lug with a round head, pulled along its axis by a pin.

By default F is the solver's. form=fit is NASGRO's solution, read in Nicholas Smith's lectures on
damage tolerance. Its range here is that in which it stays near a finite-element model: see
docs/validation.md.
"""

from functools import cached_property, lru_cache

import numpy as np

from ..domain import Limit
from ..errors import RangeError
from ..sources import NASGRO, SMITH, Source
from ..types import Array, Real
from ..working import Term
from .body import Body
from .entry import THICKNESS, Entry, Sketch
from .factor import Factor
from .holes import (
    HOLE,
    NO_UNIFORM_RESIDUAL,
    fit_is_low,
    is_fitted,
    pin_term,
    polynomial,
    require_no_solver_keys,
    written,
)
from .parts import SOLVED_DOMAIN, SOLVER, Part
from .solved import A_NEXT, FORM, FULL_WIDTH, SolvedCrack, round_lug
from .through_cracks import PlainBody

_OPEN_HOLE = (0.7071, 0.7548, 0.3415, 0.642, 0.9196)
# Each power of a over the ligament has a coefficient that is a quadratic in d/W.
_HEAD = (
    (0.688, 0.772, 0.613),
    (4.948, -17.318, 16.785),
    (-14.297, 62.994, -69.818),
    (12.35, -58.644, 66.387),
)
_NARROWEST, _WIDEST, _FURTHEST = 1.5, 6.0, 0.8  # W/d, and the share of the ligament


@lru_cache(maxsize=256)
def _factor(ratio: float, by_pin: bool = True) -> Factor:
    """Return F for that width/d. Without the pin, it is that of a strip in tension."""
    head = tuple(polynomial(1 / ratio, row) for row in _HEAD)

    of_plate = (
        f"({written(_OPEN_HOLE, 'λ')})·d/2W, plus the pin's term of hole-crack, with λ = 1/(1 + α)"
    )
    of_head = f"{written(head, 'z')}, where z is a over the ligament"

    def terms(alpha: Real) -> list[Term]:
        lam = 1 / (1 + alpha)
        secants = np.cos(np.pi / 2 / ratio) * np.cos(np.pi / 2 * (2 + alpha) / (2 * ratio - alpha))
        width = Term("F_w", secants**-0.5, "width", "√(sec(πd/2W)·sec(π(d + a)/(2W − 2a)))")
        if not by_pin:
            return [Term("F_hole", polynomial(lam, _OPEN_HOLE), "open hole", ""), width]
        plate = polynomial(lam, _OPEN_HOLE) / (2 * ratio) + pin_term(lam)
        return [
            Term("F_pin", plate, "pin in a wide plate", of_plate),
            width,
            Term("F_head", polynomial(alpha / (ratio - 1), head), "round head", of_head),
        ]

    return Factor.of_terms(terms, high=_FURTHEST * (ratio - 1), high_included=True)


class Lug(SolvedCrack):
    shares = (0.0, 0.0, 1.0)

    def unchecked_part(self) -> Part:
        return round_lug(self.given)

    @cached_property
    def length(self) -> float:
        return self.given["d"] / 2

    @cached_property
    def load_per_stress(self) -> float:
        return self.given["d"] * self.given["t"]


class FittedLug(Lug):
    cure_past_range = "Remove form=fit to go further."

    def check(self) -> None:
        require_no_solver_keys(self.given)
        is_known = {"width", "d"} <= self.given.keys()
        if is_known and not _NARROWEST - 1e-9 <= self._ratio <= _WIDEST + 1e-9:
            raise RangeError(
                f"geometry: width/d is {self._ratio:.3g}, but the lug's fit holds from {_NARROWEST:g} to "
                f"{_WIDEST:g}. Remove form=fit."
            )

    @cached_property
    def _ratio(self) -> float:
        return self.given["width"] / self.given["d"]

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return self.entry.sources[1:]

    @cached_property
    def factor(self) -> Factor:
        return _factor(self._ratio)

    @cached_property
    def under_uniform_stress(self) -> Body:
        return PlainBody(self.given, _factor(self._ratio, by_pin=False), self.length)

    def components(self, a: Real, c: Real = None) -> Array:
        found = super().components(a, c)
        found[0, ..., 2] = self.k(a)
        return found


LUG = Entry(
    name="lug",
    build=lambda given: FittedLug(given) if is_fitted(given) else Lug(given),
    summary="One through crack at the hole of a lug that a pin pulls; a runs from the hole's edge",
    keys={"d": HOLE, "width": FULL_WIDTH, "t": THICKNESS, "form": FORM, "a_next": A_NEXT},
    equation="F is solved for the part, to 0.98 of the ligament. With form=fit, F is that of a pin in a "
    "strip, times a cubic for the round head, for width/d from 1.5 to 6 and a up to 0.8 of the "
    "ligament. Yield is that of the net section",
    domain=(
        *SOLVED_DOMAIN,
        Limit(
            "the crack over its ligament",
            lambda at: at.alpha / (at.given["width"] / at.given["d"] - 1),
            high=0.7,
            says="So near the edge, the fit's F is up to 17 % high",
            is_remark=True,
            applies=is_fitted,
            when="with form=fit",
        ),
        fit_is_low(round_lug, lambda given: given["width"] > 4 * given["d"], "width/d over 4"),
        NO_UNIFORM_RESIDUAL,
    ),
    sources=(
        SOLVER,
        Source(
            NASGRO,
            "the lug of form=fit",
            SMITH,
            "finite elements: within 6.5 % to 0.7 of the ligament",
        ),
    ),
    sketch=Sketch("lug", "hole", "pin"),
    alpha="2a/d",
    stress="P/(dt), the bearing stress",
)
