"""How an overload's plastic zone slows the cycles after it.

Wheeler's model, and Willenborg's in Gallagher's generalised form, as Nicholas Smith's lectures
on damage tolerance give them.
"""

import numpy as np

from ..errors import RangeError
from ..materials.material import Material
from ..types import Array, Real

_CONSTRAINT = {"strain": 6.0, "stress": 2.0}


class Retardation:
    def __init__(self, material: Material, retards: bool) -> None:
        self._material, self._retards, constants = material, retards, material.constants
        beta = _CONSTRAINT[material.choices.get("zone", "strain")]
        self._k_per_root = material.sigma_o * (beta * np.pi) ** 0.5
        self._exponent, self._shut_off = constants.get("m_wheeler"), constants.get("SOLR", 0.0)
        threshold = material.threshold(np.zeros(1))
        # A lower threshold retards more, so a table that is continued downward gets no credit for it.
        first = material.growth_law.first_dk() if material.growth_law else 0.0
        self._k_th = max(first, 0.0 if threshold is None else float(threshold[0]))
        if retards and self._exponent is None and material.law("cycle").ignores_ratio:
            raise RangeError(
                "material: Willenborg's retardation acts through R, which this law ignores. Use a "
                "law such as Walker's, or retardation=wheeler."
            )

    def zone(self, k_max: Array) -> Array:
        return (np.maximum(k_max, 0.0) / self._k_per_root) ** 2

    def rate(self, dk: Array, k_max: Array, ahead: Array, threshold_share: Real) -> Array:
        """Return the retarded da/dN.

        `ahead` is the distance from the tip to the edge of earlier plastic zones.
        """
        if not self._retards:
            return self._material.growth(dk, k_max, threshold_share)
        k_needed = self._k_per_root * np.sqrt(np.maximum(ahead, 0.0))  # to reach that edge
        opening = np.maximum(k_max, 1e-100)
        if self._exponent is not None:
            share = opening / np.maximum(k_needed, opening)
            return self._material.growth(dk, k_max, threshold_share) * share ** (2 * self._exponent)
        phi = np.maximum(1 - self._k_th / opening, 0.0) / (self._shut_off - 1)
        lowered = k_max - phi * np.maximum(k_needed - k_max, 0.0)
        return self._material.growth(dk, lowered, threshold_share)
