"""The power laws of Paris and Walker, and growth in time."""

import numpy as np

from ...domain import Limit
from ...errors import require
from ...sources import from_dowling
from ...types import Array, Real
from ...working import Term
from .law import (
    STRIATIONS,
    Constant,
    Fitting,
    Law,
    LawForm,
    RatePoints,
    coefficient_term,
    exponent_constant,
    power_term,
)


def walker_factor(r: Real, gamma: Real, gamma_neg: Real) -> Real:
    """Return (1 − R)^(γ − 1), the equivalent zero-to-max range over the range at R."""
    exponent: Real = np.where(r < 0, gamma_neg, gamma) if np.count_nonzero(r < 0) else gamma
    return (1 - r) ** (exponent - 1)


def walker_coefficient(c0: Array, m: Array, gamma: Array, r: Array, gamma_neg: Array) -> Array:
    """Return Paris's coefficient at a ratio R, which is C = C0/(1 − R)^(m(1 − γ))."""
    require(c0 > 0, lambda i: f"C0 is {c0[i]:g}, but must be over 0.")
    _M.require_all(m)
    GAMMA.require_all(gamma)
    GAMMA_NEG.require_all(gamma_neg)
    return c0 * walker_factor(r, gamma, gamma_neg) ** m


class Walker(Law):
    """Walker's law, da/dN = C0·(ΔK/(1 − R)^(1 − γ))^m. With γ = 1 it is Paris's law."""

    exponent: float

    def __init__(self, c0: float, m: float, gamma: float = 1.0, gamma_neg: float = 1.0) -> None:
        self.c0, self.exponent, self.gamma, self.gamma_neg = c0, m, gamma, gamma_neg
        self.ignores_ratio = gamma == gamma_neg == 1

    def rate(self, dk: Real, r: Real) -> Real:
        return self.c0 * (dk * walker_factor(r, self.gamma, self.gamma_neg)) ** self.exponent

    def terms(self, dk: float, r: float) -> list[Term]:
        power = power_term("ΔK^m", dk, self.exponent)
        if self.ignores_ratio:
            return [coefficient_term("C", self.c0, self.exponent), power]
        effect = float(walker_factor(r, self.gamma, self.gamma_neg)) ** self.exponent
        gamma = f"gamma_neg = {self.gamma_neg:g}" if r < 0 else f"gamma = {self.gamma:g}"
        return [
            coefficient_term("C0", self.c0, self.exponent),
            power,
            Term("(1 − R)^(m(γ − 1))", effect, "effect of R", f"γ is {gamma}"),
        ]


class SlowGrowth(Walker):
    """Growth in time under a steady stress, da/dt = A·K^n.

    The stress is treated as a range from zero.
    """

    per = "second"

    def terms(self, dk: float, r: float) -> list[Term]:
        return [
            coefficient_term("A", self.c0, self.exponent, "velocity"),
            power_term("K^n", dk, self.exponent),
        ]


_M = exponent_constant("m")
GAMMA = Constant("gamma", "number", "Walker's exponent for R ≥ 0", -1, 2)
GAMMA_NEG = Constant("gamma_neg", "number", "Walker's exponent for R < 0", -1, 2, ("γ, R<0",))

_PARIS = (from_dowling("the equation of Paris"),)


def _walker_fitting(points: RatePoints) -> Fitting:
    in_compression = {"gamma_neg": (0.0,)} if points.r is not None and points.r.min() < 0 else {}
    return Fitting({"m": (3.0,), "gamma": (0.5,), **in_compression}, need_ratios=("gamma",))


FORMS = (
    LawForm(
        name="paris",
        equation="da/dN = C·ΔK^m, with the full range for R < 0 unless gamma_neg is given",
        required=(Constant("C", "rate", "coefficient"), _M),
        optional=(GAMMA_NEG,),
        build=lambda c: Walker(c["C"], c["m"], gamma_neg=c.get("gamma_neg", 1.0)),
        k_power=lambda c: c["m"],
        example="C=1e-10 m/cycle; m=3.2",
        domain=(STRIATIONS,),
        sources=_PARIS,
    ),
    LawForm(
        name="paris",
        equation="da/dN = dadN0·(ΔK/dK0)^m",
        required=(
            Constant("dadN0", "rate", "rate at the reference point", aliases=("da/dN0",)),
            Constant("dK0", "intensity", "ΔK at the reference point", 1e-3, 1e3, usual=(1, 100)),
            _M,
        ),
        optional=(GAMMA_NEG,),
        build=lambda c: Walker(
            c["dadN0"] / c["dK0"] ** c["m"], c["m"], 1.0, c.get("gamma_neg", 1.0)
        ),
        k_power=lambda c: 0.0,
        example="dadN0=1e-7 m/cycle; dK0=10 MPa√m; m=3.2",
        domain=(STRIATIONS,),
        sources=_PARIS,
    ),
    LawForm(
        name="walker",
        equation="da/dN = C0·ΔK^m/(1 − R)^(m(1 − γ)); for R < 0, γ is gamma_neg, default 0",
        required=(Constant("C0", "rate", "coefficient at R = 0", aliases=("Co",)), _M, GAMMA),
        optional=(GAMMA_NEG,),
        build=lambda c: Walker(c["C0"], c["m"], c["gamma"], c.get("gamma_neg", 0.0)),
        k_power=lambda c: c["m"],
        example="C0=1e-10 m/cycle; m=3.2; gamma=0.6",
        fitting=_walker_fitting,
        domain=(STRIATIONS,),
        sources=(from_dowling("Walker's equation"),),
    ),
    LawForm(
        name="time",
        equation="da/dt = A·K^n",
        required=(Constant("A", "velocity", "coefficient"), exponent_constant("n")),
        build=lambda c: SlowGrowth(c["A"], c["n"]),
        k_power=lambda c: c["n"],
        example="A=1.67 m/s; n=20.3",
        domain=(
            Limit(
                "da/dt",
                lambda at: at.rate,
                high=1.0,
                dimension="velocity",
                says="The crack runs too fast for its surroundings to be what drives it",
                cure="Treat the part as failed.",
            ),
        ),
        sources=(from_dowling("growth in time", "a printed time to failure, to 0.4 %"),),
    ),
)
