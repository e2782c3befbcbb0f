"""Forman's law. Source: Dowling, Mechanical Behavior of Materials."""

import numpy as np

from ...types import Real
from .law import Constant, Law, LawForm, exponent_constant

KC = Constant("Kc", "intensity", "toughness at which the rate has no bound")


class Forman(Law):
    """da/dN = C2·ΔK^m2/((1 − R)Kc − ΔK), which is infinite from K_max = Kc on."""

    def __init__(self, c2: float, m2: float, kc: float) -> None:
        self.c2, self.m2, self.toughness = c2, m2, kc

    def rate(self, dk: Real, r: Real) -> Real:
        return self.c2 * dk**self.m2 / np.maximum((1 - r) * self.toughness - dk, 0.0)


FORMS = (
    LawForm(
        "forman",
        "da/dN = C2·ΔK^m2/((1 − R)Kc − ΔK)",
        (Constant("C2", "rate", "coefficient"), exponent_constant("m2"), KC),
        lambda c: Forman(c["C2"], c["m2"], c["Kc"]),
        lambda c: c["m2"] - 1,
    ),
)
