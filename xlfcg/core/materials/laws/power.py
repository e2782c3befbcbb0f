"""The power laws of Paris and Walker, and growth in time.

Source: Dowling, Mechanical Behavior of Materials.
"""

import numpy as np

from ...errors import require
from ...types import Array, Real
from .law import Constant, Law, LawForm, exponent_constant


def walker_factor(r: Real, gamma: Real, gamma_neg: Real) -> Real:
    """(1 − R)^(γ − 1): the equivalent zero-to-max range over the range at R."""
    exponent: Real = np.where(r < 0, gamma_neg, gamma)
    return (1 - r) ** (exponent - 1)


def walker_coefficient(c0: Array, m: Array, gamma: Array, r: Array, gamma_neg: Array) -> Array:
    """C = C0/(1 − R)^(m(1 − γ))."""
    require(c0 > 0, lambda i: f"C0 is {c0[i]:g}, but must be over 0.")
    _M.require_all(m)
    GAMMA.require_all(gamma)
    GAMMA_NEG.require_all(gamma_neg)
    return c0 * walker_factor(r, gamma, gamma_neg) ** m


class Walker(Law):
    """da/dN = C0·(ΔK/(1 − R)^(1 − γ))^m. With γ = 1 it is Paris's law."""

    exponent: float

    def __init__(self, c0: float, m: float, gamma: float = 1.0, gamma_neg: float = 1.0) -> None:
        self.c0, self.exponent, self.gamma, self.gamma_neg = c0, m, gamma, gamma_neg
        self.ignores_ratio = gamma == gamma_neg == 1

    def rate(self, dk: Real, r: Real) -> Real:
        return self.c0 * (dk * walker_factor(r, self.gamma, self.gamma_neg)) ** self.exponent


class SlowGrowth(Walker):
    """da/dt = A·K^n, for a steady stress: a range from zero."""

    per = "second"


_M = exponent_constant("m")
GAMMA = Constant("gamma", "number", "Walker's exponent for R ≥ 0", -1, 2)
GAMMA_NEG = Constant("gamma_neg", "number", "Walker's exponent for R < 0", -1, 2)

FORMS = (
    LawForm(
        "paris",
        "da/dN = C·ΔK^m, with the full range for R < 0 unless gamma_neg is given",
        (Constant("C", "rate", "coefficient"), _M),
        lambda c: Walker(c["C"], c["m"], gamma_neg=c.get("gamma_neg", 1.0)),
        lambda c: c["m"],
        (GAMMA_NEG,),
    ),
    LawForm(
        "paris",
        "da/dN = dadN0·(ΔK/dK0)^m",
        (
            Constant("dadN0", "rate", "rate at the reference point"),
            Constant("dK0", "intensity", "ΔK at the reference point", 1e-3, 1e3),
            _M,
        ),
        lambda c: Walker(c["dadN0"] / c["dK0"] ** c["m"], c["m"], 1.0, c.get("gamma_neg", 1.0)),
        lambda c: 0.0,
        (GAMMA_NEG,),
    ),
    LawForm(
        "walker",
        "da/dN = C0·ΔK^m/(1 − R)^(m(1 − γ)); for R < 0, γ is gamma_neg, default 0",
        (Constant("C0", "rate", "coefficient at R = 0"), _M, GAMMA),
        lambda c: Walker(c["C0"], c["m"], c["gamma"], c.get("gamma_neg", 0.0)),
        lambda c: c["m"],
        (GAMMA_NEG,),
    ),
    LawForm(
        "time",
        "da/dt = A·K^n",
        (Constant("A", "velocity", "coefficient"), exponent_constant("n")),
        lambda c: SlowGrowth(c["A"], c["n"]),
        lambda c: c["n"],
    ),
)
