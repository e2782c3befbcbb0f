"""How loads drive a crack: the growth rate against k, the K that unit stress gives."""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import InputError, RangeError, require
from ..materials.laws.power import Walker, walker_factor
from ..materials.material import Material
from ..types import Array
from ..units import shown

_NO_STRESS = 1e-200  # stands in for a peak that never opens the crack
_RATES_AT_ONCE = 2**18


class Loading:
    """Loads on a number of cracks. Each array has an element or a row for each crack."""

    material: Material
    peak: Array  # the highest stress, always over 0
    floor: Array | None  # the k under which nothing grows
    ceiling: Array | None  # the k at which the law's data end
    terms = 1  # rates summed for one value of k

    def rate(self, k: Array, cracks: Array) -> Array:
        """Growth in one cycle, second or block. Row i of k belongs to crack cracks[i]."""
        raise NotImplementedError

    def kinks(self, cracks: Array) -> Array | None:
        """The k at which the rate is not smooth: a row for each crack, or one for all."""
        raise NotImplementedError

    def require_work(self, kinks: int) -> None:
        if kinks * self.terms > limits.SPECTRUM_WORK:
            raise RangeError(
                f"spectrum: its {self.terms:,} levels, times the {kinks:,} kinks that this law's "
                f"threshold or table gives them, are over the limit of {limits.SPECTRUM_WORK:,}. "
                "Round the loads, so that equal cycles merge."
            )


class ConstantAmplitude(Loading):
    """One cycle for each crack. A steady stress is a range from zero, per second."""

    def __init__(self, material: Material, s_max: Array, s_min: Array, per: str = "cycle") -> None:
        self.material, self.law = material, material.law(per)
        self.range = s_max - s_min
        require(
            self.range >= 0,
            lambda i: (
                f"S_min, {shown(s_min[i], 'stress')}, is over S_max, {shown(s_max[i], 'stress')}. "
                "Give the maximum first."
            ),
        )
        self.peak = np.maximum(s_max, _NO_STRESS)
        self.r = s_min / self.peak
        opens = (s_max > _NO_STRESS) & (self.r < 1)
        self.floor = None
        if not opens.all():
            self.r, self.range = np.where(opens, self.r, 0.0), np.where(opens, self.range, 0.0)
            self.floor = np.where(opens, 0.0, np.inf)
        self.law.require_ratio(self.r, opens)
        threshold, last = material.threshold(self.r), self.law.last_dk(self.r)
        if threshold is not None:
            self.floor = threshold / self.range
        self.ceiling = None if last is None else last / self.range

    def rate(self, k: Array, cracks: Array) -> Array:
        return self.law.rate(k * self.range[cracks][:, None], self.r[cracks][:, None])

    def kinks(self, cracks: Array) -> Array | None:
        kinks = self.law.kinks(self.r[cracks])
        return None if kinks is None else kinks / self.range[cracks][:, None]


class Spectrum(NamedTuple):
    cycles: Array
    s_max: Array
    s_min: Array


class Blocks(Loading):
    """One spectrum, repeated on every crack. Levels add their rates, with no load interaction."""

    def __init__(self, material: Material, spectrum: Spectrum, cracks: int) -> None:
        of_one = material.law("cycle").kinks(np.zeros(1))
        if of_one is not None:  # refuse before the levels' own kinks are all found
            self.terms = spectrum.cycles.size
            self.require_work((of_one.size + 1) * self.terms)
        levels = _levels(material, spectrum)
        floors = np.zeros(levels.r.size) if levels.floor is None else levels.floor
        order = floors.argsort()[: np.isfinite(floors).sum()]
        self.material, self._law, self._levels = material, levels.law, levels
        self._order, self._floors, self._cycles = order, floors[order], spectrum.cycles[order]
        self._range, self._r = levels.range[order], levels.r[order]
        self.peak = np.full(cracks, levels.peak.max())
        self.floor = np.full(cracks, floors.min())
        self.ceiling = None if levels.ceiling is None else np.full(cracks, levels.ceiling.min())
        if self._law.exponent is None:
            self.terms = order.size
        else:
            # The levels over the threshold are the first few, so running sums serve every k.
            at_unit_k = self._cycles * self._law.rate(self._range, self._r)
            self._running = np.concatenate([[0.0], at_unit_k.cumsum()])

    def rate(self, k: Array, cracks: Array) -> Array:
        if self._law.exponent is not None:
            return self._running[self._floors.searchsorted(k, "right")] * k**self._law.exponent
        column, total = k.reshape(-1, 1), np.zeros(k.size)
        step = max(1, _RATES_AT_ONCE // k.size)
        for first in range(0, self.terms, step):
            some = slice(first, first + step)
            rates = self._law.rate(column * self._range[some], self._r[some])
            total += np.where(column >= self._floors[some], rates, 0.0) @ self._cycles[some]
        return total.reshape(k.shape)

    def kinks(self, cracks: Array) -> Array | None:
        of_law = self._levels.kinks(self._order) if self._order.size else None
        kinks = np.unique(self._floors if of_law is None else np.append(self._floors, of_law))
        kinks = kinks[(kinks > 0) & np.isfinite(kinks)]
        return kinks[None, :] if kinks.size else None


def _levels(material: Material, spectrum: Spectrum) -> ConstantAmplitude:
    try:
        return ConstantAmplitude(material, spectrum.s_max, spectrum.s_min)
    except InputError as error:
        if error.elements is None:
            raise
        raise RangeError(f"spectrum, level {error.elements.argmax() + 1}: {error}") from None


def equivalent_stress(material: Material, spectrum: Spectrum) -> float:
    """ΔS_q = (Σ N_j·ΔS̄_j^m/Σ N_j)^(1/m), with ΔS̄ = S_max·(1 − R)^γ."""
    law = material.law("cycle")
    if not isinstance(law, Walker) or material.constants.get("dK_th"):
        raise RangeError(
            "material: an equivalent stress exists only for a Paris or Walker law with no "
            "threshold. Count the blocks directly, which sums the levels' own rates."
        )
    levels = _levels(material, spectrum)
    zero_to_max = levels.range * walker_factor(levels.r, law.gamma, law.gamma_neg)
    largest = zero_to_max.max()
    if largest == 0:
        return 0.0
    mean = np.average((zero_to_max / largest) ** law.exponent, weights=spectrum.cycles)
    return float(largest * mean ** (1 / law.exponent))
