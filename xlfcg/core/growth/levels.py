"""The rate under a spectrum whose levels add up, in no order and with no load interaction."""

from collections.abc import Callable
from copy import copy
from functools import partial

import numpy as np

from .. import limits
from ..errors import RangeError
from ..loads.spectrum import Spectrum
from ..materials.laws.nasgro import Nasgro
from ..materials.laws.power import Walker, walker_factor
from ..materials.material import Material
from ..numerics.tabulation import Tabulated
from ..types import Array, Real
from .method import Method
from .rate import Rate, each_level, require_means
from .tips import Tips

_RATES_AT_ONCE = 2**15  # keeps the working arrays in the processor's cache
_SHORT_OF_FRACTURE = 1 - 1e-4
_MOST_KINKS = 200_000


class Levels(Rate):
    """The mean of the levels' rates. The levels are sorted by the k at which they start to grow."""

    def __init__(self, material: Material, spectrum: Spectrum) -> None:
        each = each_level(material, spectrum)  # before merging, so that a refusal names its row
        if (fewer := spectrum.merged()) is not spectrum:
            spectrum, each = fewer, each_level(material, fewer)
        floors = np.zeros(each.r.size) if each.floor is None else each.floor
        order = floors.argsort()[: np.isfinite(floors).sum()]
        self._law, self._floors, self._scale = each.law, floors[order], 1.0
        self._range, self._r = each.range[order], each.r[order]
        self._shares = spectrum.cycles[order] / spectrum.cycles.sum()
        self.floor = floors.min(keepdims=True)
        self.ceiling = None if each.ceiling is None else each.ceiling.min(keepdims=True)
        self.has_kinks = bool(order.size and (self._floors[-1] > 0 or self._law.most_kinks))
        is_few = (
            order.size <= limits.EXACT_LEVELS and order.size * self._law.most_kinks <= _MOST_KINKS
        )
        if self._law.exponent is not None:
            # The levels over the threshold are the first few, so running sums serve every k.
            self._running = np.append(
                0.0, (self._shares * self._law.rate(self._range, self._r)).cumsum()
            )
            self._of_k, self.is_exact = self._power, is_few or not self.has_kinks
            return
        self.is_exact = is_few or not order.size
        self._of_levels = self._law.of_levels(self._range, self._r)
        self._of_k = partial(self._sum, self._of_levels)
        self._stable: Tabulated | None = None  # the rate with no term for fracture
        if not self.is_exact:
            low = max(float(self.floor[0]) * (1 + 1e-12), 1e-30)
            unstable = _SHORT_OF_FRACTURE * self._law.toughness / spectrum.s_max.max()
            last = min(unstable, np.inf if self.ceiling is None else self.ceiling[0], 1e30)
            self._of_k = Tabulated(self._of_k, low, max(last, 2 * low))  # type: ignore[assignment]
            if isinstance(self._law, Nasgro) and self._law.intrinsic_crack:
                stable = self._law.with_no_fracture_term().of_levels(self._range, self._r)
                self._stable = Tabulated(partial(self._sum, stable), low, 1e30)

    def scaled(self, factor: float) -> "Levels":
        """Return the rate under so many times the spectrum. The two share their table of rates."""
        scaled = copy(self)
        scaled._scale = self._scale * factor
        scaled.floor, scaled.ceiling = (
            x if x is None else x / factor for x in (self.floor, self.ceiling)
        )
        return scaled

    def growing(self, tips: Tips, cases: Array) -> Array:
        k = tips.k if self._scale == 1 else tips.k * self._scale
        if not self._law.intrinsic_crack:
            return self._of_k(k)
        share = tips.threshold_share
        if self._stable is None:
            column, share = k[..., None], np.asarray(share)[..., None]
            rates = self._of_levels(column, slice(None), share)
            return np.where(column >= self._floors * share, rates, 0.0) @ self._shares
        # A short crack under k is a long one under k/share, but for its K_max/Kc, which is share
        # times the long one's. That ratio is taken from the two tables, as a mean over the levels.
        assert isinstance(self._law, Nasgro)
        stable, q = self._stable(k / share), self._law.q
        of_toughness = 1 - (stable / self._of_k(k / share)) ** (1 / q) if q else 0.0
        return stable * share**self._law.n / (1 - share * of_toughness) ** q

    def _power(self, k: Array) -> Array:
        return self._running[self._floors.searchsorted(k, "right")] * k**self._law.exponent

    def _sum(self, of_levels: Callable[[Array, slice], Array], k: Array) -> Array:
        if k.size * self._floors.size <= _RATES_AT_ONCE // 8:
            column = k.reshape(-1, 1)
            rates = np.where(column >= self._floors, of_levels(column, slice(None)), 0.0)
            return (rates @ self._shares).reshape(k.shape)
        flat = k.ravel()
        order = flat.argsort()
        total, rising = np.zeros(k.size), flat[order]
        rows = min(k.size, max(16, _RATES_AT_ONCE // max(self._floors.size, 1)))
        step = _RATES_AT_ONCE // max(rows, 1)
        for top in range(0, k.size, max(rows, 1)):
            column = rising[top : top + rows, None]
            in_all, in_some = self._floors.searchsorted(column[[0, -1], 0], "right")
            for first in range(0, in_some, step):
                some = slice(first, min(first + step, in_some))
                rates = of_levels(column, some)
                if some.stop > in_all:
                    rates = np.where(column >= self._floors[some], rates, 0.0)
                total[order[top : top + rows]] += rates @ self._shares[some]
        return total.reshape(k.shape)

    def kinks(self, cases: Array, low: float, high: float) -> Array | None:
        if not self.is_exact:
            return None
        of_law = self._law.kinks(self._r)
        kinks = np.append(self._floors, [] if of_law is None else of_law / self._range[:, None])
        kinks = np.unique(kinks) / self._scale
        return kinks[None, (kinks >= low) & (kinks <= high) & (kinks > 0)]


def equivalent_stress(material: Material, spectrum: Spectrum) -> Real:
    """Return ΔS_q = (Σ N_j·ΔS̄_j^m/Σ N_j)^(1/m), with ΔS̄ = S_max·(1 − R)^γ."""
    law = material.law("cycle")
    retards = Method.from_choices(material.choices).retards
    if not isinstance(law, Walker) or material.constants.get("dK_th") or retards:
        raise RangeError(
            "material: an equivalent stress exists only for a Paris or Walker law with no "
            "threshold and no retardation. Count the blocks directly, which sums the levels' rates."
        )
    require_means(material, spectrum)
    levels = each_level(material, spectrum)
    zero_to_max = levels.range * walker_factor(levels.r, law.gamma, law.gamma_neg)
    largest = zero_to_max.max()
    if largest == 0:
        return 0.0
    mean = np.average((zero_to_max / largest) ** law.exponent, weights=spectrum.cycles)
    return float(largest * mean ** (1 / law.exponent))
