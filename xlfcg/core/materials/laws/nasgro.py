"""The NASGRO equation of Forman and Mettu, with Newman's crack-opening function (1984).

    da/dN = C·((1 − f)/(1 − R)·ΔK)^n·(1 − ΔK_th/ΔK)^p/(1 − K_max/Kc)^q

The threshold is that of NASGRO 4, for which DOT/FAA/AR-05/15 gives constants. dK1 is its
limit as R nears 1 for a long crack, and a0 is 0.0381 mm unless it is given:

    ΔK_th = √(a/(a + a0))·dK1·((1 − R)/(1 − f))^(1 + R·c)/(1 − A0)^(Cth − R·c)

with c = Cth for R ≥ 0 and Cth_neg under it. Newman's f is the larger of R and
A0 + A1·R + A2·R² + A3·R³ for R ≥ 0, and A0 + A1·R down to R = −2, where

    A0 = (0.825 − 0.34·alpha + 0.05·alpha²)·cos(π/2·smax_ratio)^(1/alpha)
    A1 = (0.415 − 0.071·alpha)·smax_ratio,  A3 = 2·A0 + A1 − 1,  A2 = 1 − A0 − A1 − A3
"""

import math
from collections.abc import Callable, Mapping
from copy import copy

import numpy as np

from ...domain import stress_ratio
from ...errors import InputError
from ...sources import NASGRO, Source, Work
from ...types import Array, Real
from ...working import Term
from .forman import KC
from .law import (
    STRIATIONS,
    USUAL_THRESHOLD,
    Constant,
    Fitting,
    Law,
    LawForm,
    RatePoints,
    coefficient_term,
    exponent_constant,
    highest_k,
    power_term,
)

_NEAR_THE_THRESHOLD = 2e-9  # m/cycle
_INTRINSIC_CRACK = 0.0381e-3  # metres


class Nasgro(Law):
    def __init__(self, constants: Mapping[str, float]) -> None:
        if "dK1" not in constants and {"Cth", "Cth_neg"} & constants.keys():
            raise InputError("material: Cth and Cth_neg shape a threshold, so they need dK1.")
        self.c, self.n, self.p, self.q = (constants[name] for name in ("C", "n", "p", "q"))
        self.toughness, self.fades_out = constants["Kc"], self.p > 0
        self.dk1, self.cth, self.cth_neg = (
            constants.get(k, 0.0) for k in ("dK1", "Cth", "Cth_neg")
        )
        self.intrinsic_crack = constants.get("a0", _INTRINSIC_CRACK) if self.dk1 else 0.0
        alpha, level = constants["alpha"], constants["smax_ratio"]
        softening = math.cos(math.pi / 2 * level) ** (1 / alpha)
        self.a0 = (0.825 - 0.34 * alpha + 0.05 * alpha**2) * softening
        self.a1 = (0.415 - 0.071 * alpha) * level
        self.a3 = 2 * self.a0 + self.a1 - 1
        self.a2 = 1 - self.a0 - self.a1 - self.a3

    def open_share(self, r: Real) -> Real:
        """Return (1 − f)/(1 − R), the share of the range for which the crack is open."""
        tensile = np.maximum(r, self.a0 + r * (self.a1 + r * (self.a2 + r * self.a3)))
        f = np.where(r >= 0, tensile, self.a0 + self.a1 * np.maximum(r, -2))
        return (1 - f) / (1 - r)

    def threshold(self, r: Array) -> Array | None:
        return self._threshold_at(r, self.open_share(r)) if self.dk1 else None

    def _threshold_at(self, r: Array, open_share: Array) -> Array:
        # Under R = −2, f holds still, and so does the K_max of the threshold.
        held = np.maximum(r, -2)
        fan, stretch = held * np.where(r >= 0, self.cth, self.cth_neg), (1 - r) / (1 - held)
        closure = (open_share * stretch) ** (1 + fan) * (1 - self.a0) ** (self.cth - fan)
        return self.dk1 * stretch / closure

    def rate(self, dk: Real, r: Real) -> Real:
        return self.rate_of_short(dk, r, 1.0)

    def for_a_short_crack(self, threshold_share: float) -> Law:
        short = copy(self)
        short.dk1 *= threshold_share
        return short

    def with_no_fracture_term(self) -> Law:
        stable = copy(self)
        stable.q = 0.0
        return stable

    def rate_of_short(self, dk: Real, r: Real, threshold_share: Real) -> Real:
        open_share = self.open_share(r)
        rate = self.c * (open_share * dk) ** self.n
        if self.dk1:
            threshold = threshold_share * self._threshold_at(r, open_share)
            rate = rate * np.maximum(1 - threshold / dk, 0.0) ** self.p
        return rate / np.maximum(1 - dk / ((1 - r) * self.toughness), 0.0) ** self.q

    def terms(self, dk: float, r: float) -> list[Term]:
        share, threshold = float(self.open_share(r)), self.threshold(np.array(r))
        cubic = f"the larger of R and {self.a0:.5g} + {self.a1:.5g}R + {self.a2:.5g}R² + {self.a3:.5g}R³"
        opening = cubic if r >= 0 else f"{self.a0:.5g} + {self.a1:.5g}·max(R, −2)"
        terms = [
            Term("f", 1 - share * (1 - r), "Newman's opening function", opening, False),
            coefficient_term("C", self.c, self.n),
            power_term("ΔK^n", dk, self.n),
            Term("((1 − f)/(1 − R))^n", share**self.n, "closure", ""),
        ]
        if threshold is not None:
            nearness = max(1 - float(threshold) / dk, 0.0) ** self.p
            terms.append(Term("(1 − ΔK_th/ΔK)^p", nearness, "nearness to the threshold", ""))
        nearness = np.maximum(1 - dk / ((1 - r) * self.toughness), 0.0) ** -self.q
        return [*terms, Term("(1 − K_max/Kc)^−q", nearness, "nearness to fracture", "")]

    def of_levels(self, ranges: Array, r: Array) -> Callable[..., Array]:
        # All that depends on R is found once, as a history has a million levels.
        at_unit_k = self.c * (self.open_share(r) * ranges) ** self.n
        threshold = self.threshold(r)
        floors = np.zeros(r.size) if threshold is None else threshold / ranges
        peaks = ranges / (1 - r) / self.toughness

        def rates(k: Array, some: slice, threshold_share: Real = 1.0) -> Array:
            log_rate = self.p * np.log(np.maximum(1 - floors[some] * (threshold_share / k), 1e-300))
            log_rate -= self.q * np.log(np.maximum(1 - peaks[some] * k, 1e-300))
            log_rate += self.n * np.log(k)
            return at_unit_k[some] * np.exp(log_rate)

        return rates


def _fitting(points: RatePoints) -> Fitting:
    """Return how to fit the law.

    alpha and smax_ratio are held, as data cannot tell them apart. The threshold is fitted only if
    there are slow points.
    """
    held = {"alpha": 2.0, "smax_ratio": 0.3}
    starts: dict[str, tuple[float, ...]] = {
        "n": (3.0,),
        "q": (0.5,),
        "Kc": (1.3 * highest_k(points),),
    }
    if points.rate.min() > _NEAR_THE_THRESHOLD:
        return Fitting(starts, held | {"p": 0.0})
    least = float(points.dk.min())
    starts |= {"p": (0.5,), "dK1": (0.3 * least, 0.7 * least)}
    slow = np.zeros(1) if points.r is None else points.r[points.rate <= 5 * _NEAR_THE_THRESHOLD]
    if (slow >= 0).any() and np.ptp(slow[slow >= 0]) > 0.1:
        starts["Cth"] = (0.5,)
    if slow.min() < 0 <= slow.max():
        starts["Cth_neg"] = (0.1,)
    return Fitting(starts, held)


_OVER_FLOW_STRESS = ("Smax/SIGo", "Smax/Flow", "Smax/σo", "Smax/σ0", "Smax/S0", "Smax/So")
FORMS = (
    LawForm(
        name="nasgro",
        equation="da/dN = C·((1 − f)/(1 − R)·ΔK)^n·(1 − ΔK_th/ΔK)^p/(1 − K_max/Kc)^q",
        required=(
            Constant("C", "rate", "coefficient"),
            exponent_constant("n"),
            Constant("p", "number", "exponent of the threshold term", 0, 10),
            Constant("q", "number", "exponent of the fracture term", 0, 10),
            KC,
            Constant("alpha", "number", "constraint; 1 in plane stress to 3 in plane strain", 1, 3),
            Constant("smax_ratio", "number", "S_max over flow stress", 0, 1, _OVER_FLOW_STRESS),
        ),
        build=Nasgro,
        k_power=lambda c: c["n"],
        optional=(
            Constant("dK1", "intensity", "threshold as R nears 1", 0, usual=USUAL_THRESHOLD),
            Constant("Cth", "number", "threshold's spread, R ≥ 0", -10, 10, ("Cth+",)),
            Constant("Cth_neg", "number", "threshold's spread, R < 0", -10, 10, ("Cth-",)),
            Constant("a0", "length", "intrinsic crack length, default 0.0381 mm", 0, 1e-3),
        ),
        has_own_threshold=True,
        thickness_sets="Kc",
        fitting=_fitting,
        example="C=1e-10 m/cycle; n=3; p=0.5; q=1; Kc=70 MPa√m; alpha=2; smax_ratio=0.3",
        domain=(
            stress_ratio(
                low=-2,
                says="Newman's opening function ends at R = −2, and is held at its value there",
                cure="Check the life with rates that were measured in compression.",
            ),
            STRIATIONS,
        ),
        sources=(
            Source(
                NASGRO,
                "the equation of Forman and Mettu",
                "damocles 0.2.0 and a public MATLAB program; the threshold in that program alone",
                "a second transcription; two runs of NASGRO 10.11, whose lives are 2 to 3 % longer",
            ),
            Source(
                Work("Newman", "A crack opening stress equation for fatigue crack growth", "1984"),
                "the opening function f",
                "the same two programs",
                "a second transcription",
            ),
        ),
    ),
)
