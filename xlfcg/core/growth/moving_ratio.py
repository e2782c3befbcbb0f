"""The rate where R moves as the crack grows: with a K_res, or with loads that are not in proportion."""

from collections.abc import Callable

import numpy as np

from .. import limits
from ..loads.spectrum import Spectrum
from ..materials.material import Material
from ..types import Array, Real
from .rate import Rate
from .tips import Tips

_RATES_AT_ONCE = 2**17
_FEW_LEVELS = 30

OfACycle = Callable[[Array, Array, Real], Array]  # from ΔK, K_max and the share of the threshold


class MovingRatio(Rate):
    """The mean growth rate, with every level worked out at every tip.

    So the points where the rate is not smooth are not known in advance.
    """

    has_kinks = ratio_moves = True

    def __init__(self, material: Material, load: Spectrum) -> None:
        self._material, self._law, self._load = material, material.law(load.per), load.merged()
        self.is_exact = self._load.levels <= limits.EXACT_LEVELS
        self._leading: Array | slice = slice(None)
        if self._load.levels > _FEW_LEVELS and not load.separate:
            # A level that another passes in both range and peak neither starts nor ends growth.
            order = np.lexsort((self._load.s_min, -self._load.s_max))
            ranges = (self._load.s_max - self._load.s_min)[order]
            self._leading = order[ranges >= np.maximum.accumulate(ranges)]

    def __call__(self, tips: Tips, cases: Array) -> Array:
        return self.growing(tips, cases)

    def growing(self, tips: Tips, cases: Array) -> Array:
        load, growth = self._load, self._material.growth
        if load.levels == 1:
            return sum(self._each(growth, tips, cases, slice(None)))[..., 0]  # type: ignore[index]
        shares, total = load.cycles / load.cycles.sum(), np.zeros(tips.k.shape)
        step = max(1, _RATES_AT_ONCE // tips.k.size)
        for first in range(0, load.levels, step):
            some = slice(first, first + step)
            total += sum(self._each(growth, tips, cases, some)) @ shares[some]
        return total

    def drive(self, tips: Tips, cases: Array) -> Array:
        material = self._material

        def margin(dk: Array, k_max: Array, share: Real) -> Array:
            threshold = material.threshold(material.drives(dk, k_max)[0])
            over = np.inf if threshold is None else dk / (share * threshold) - 1 + 1e-14
            open_share = material.opening(dk, k_max) / np.where(dk > 0, dk, 1)
            return np.where(dk > 0, np.minimum(open_share, over), -1.0)

        return np.max(self._each(margin, tips, cases, self._leading), axis=(0, -1))

    def margin_to_last_rate(self, tips: Tips, cases: Array) -> Array:
        def margin(dk: Array, k_max: Array, share: Real) -> Array:
            last = self._law.last_dk(self._material.drives(dk, k_max)[0])
            return np.where(self._material.opening(dk, k_max) > 0, 1 - dk / last, 1.0)

        return np.min(self._each(margin, tips, cases, self._leading), axis=(0, -1))

    def _each(
        self, of_cycle: OfACycle, tips: Tips, cases: Array, levels: Array | slice
    ) -> list[Array]:
        """Return of_cycle for each cycle that a level has, with the levels along a last axis."""
        load, tips = self._load, tips.against_levels()
        chosen = load.rows(levels if load.is_a_block or load.separate else cases[:, None, None])
        return [of_cycle(*cycle, tips.threshold_share) for cycle in tips.cycles(chosen)]
