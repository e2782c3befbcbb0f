"""Two power laws that meet at a knee, as design curves for welded steel are written."""

import numpy as np

from ...types import Array, Real
from .law import Constant, Law, LawForm, exponent_constant


class TwoStage(Law):
    ignores_ratio = True

    def __init__(self, c: float, m: float, knee: float, m_low: float) -> None:
        self.at_knee, self.m, self.knee, self.m_low = c * knee**m, m, knee, m_low

    def rate(self, dk: Real, r: Real) -> Real:
        return self.at_knee * (dk / self.knee) ** np.where(dk < self.knee, self.m_low, self.m)

    @property
    def most_kinks(self) -> int:
        return 1

    def kinks(self, r: Array) -> Array:
        return np.full((r.size, 1), self.knee)


FORMS = (
    LawForm(
        "twostage",
        "da/dN = C·ΔK^m over the knee, and in proportion to ΔK^m_low under it, with the full range",
        (
            Constant("C", "rate", "coefficient"),
            exponent_constant("m"),
            Constant("dK_knee", "intensity", "ΔK at which the stages meet", 1e-3, 1e3),
            exponent_constant("m_low")._replace(meaning="exponent under the knee"),
        ),
        lambda c: TwoStage(c["C"], c["m"], c["dK_knee"], c["m_low"]),
        lambda c: c["m"],
        source="the form of BS 7910's design curves",
    ),
)
