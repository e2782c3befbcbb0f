"""A spectrum whose levels add their rates, with no load interaction."""

from copy import copy
from functools import cached_property

import numpy as np

from .. import limits
from ..materials.material import Material
from ..numerics.tabulation import Tabulated
from ..types import Array
from .loading import Loading, each_level
from .spectrum import Spectrum

_RATES_AT_ONCE = 2**15  # keeps the working arrays in the processor's cache
_SHORT_OF_FRACTURE = 1 - 1e-4


class TooManyKinks(Exception):
    """To cut an integral at each would cost too much. The smoothed rate serves instead."""


def merged(spectrum: Spectrum) -> Spectrum:
    """With all like rows made one, in no order. A measured history has none worth finding."""
    sample = spectrum.s_max[:2000]
    if np.unique(sample).size > 0.95 * sample.size:
        return spectrum
    return spectrum.rows(np.lexsort((spectrum.s_min, spectrum.s_max))).joined()


class Levels:
    """The levels that can grow a crack, in the order in which they pass their thresholds."""

    def __init__(self, material: Material, spectrum: Spectrum) -> None:
        each = each_level(material, spectrum)  # before merging, so that a refusal names its row
        if (fewer := merged(spectrum)) is not spectrum:
            spectrum, each = fewer, each_level(material, fewer)
        floors = np.zeros(each.r.size) if each.floor is None else each.floor
        order = floors.argsort()[: np.isfinite(floors).sum()]
        self.law, self.floors = each.law, floors[order]
        self._range, self._r = each.range[order], each.r[order]
        self._shares = spectrum.cycles[order] / spectrum.cycles.sum()
        self.floor, self._peak = float(floors.min()), float(spectrum.s_max.max())
        self.ceiling = None if each.ceiling is None else float(each.ceiling.min())
        self.has_kinks = bool(order.size and (self.floors[-1] > 0 or self.law.most_kinks))
        if self.law.exponent is not None:
            # The levels over the threshold are the first few, so running sums serve every k.
            at_unit_k = self._shares * self.law.rate(self._range, self._r)
            self._running = np.concatenate([[0.0], at_unit_k.cumsum()])
        else:
            self._rates = self.law.of_levels(self._range, self._r)

    def rate(self, k: Array) -> Array:
        if self.law.exponent is not None:
            return self._running[self.floors.searchsorted(k, "right")] * k**self.law.exponent
        flat = k.ravel()
        order = flat.argsort()
        total, rising = np.zeros(k.size), flat[order]
        rows = min(k.size, max(16, _RATES_AT_ONCE // max(self.floors.size, 1)))
        step = _RATES_AT_ONCE // max(rows, 1)
        for top in range(0, k.size, max(rows, 1)):
            column = rising[top : top + rows, None]
            in_all, in_some = self.floors.searchsorted(column[[0, -1], 0], "right")
            for first in range(0, in_some, step):
                some = slice(first, min(first + step, in_some))
                rates = self._rates(column, some)
                if some.stop > in_all:
                    rates = np.where(column >= self.floors[some], rates, 0.0)
                total[order[top : top + rows]] += rates @ self._shares[some]
        return total.reshape(k.shape)

    def kinks(self, low: float, high: float) -> Array:
        terms = 1 if self.law.exponent is not None else self.floors.size
        most = limits.EXACT_SPECTRUM_WORK // terms
        first, last = self.floors.searchsorted([low, high])
        if self.law.most_kinks * terms > limits.EXACT_SPECTRUM_WORK or last - first > 30 * most:
            raise TooManyKinks
        kinks = self.floors[first:last]
        if self.law.most_kinks:
            of_law = self.law.kinks(self._r[:last]) / self._range[:last, None]
            kinks = np.append(kinks, of_law[(of_law > low) & (of_law < high)])
        if kinks.size > 30 * most or (kinks := np.unique(kinks[kinks > 0])).size > most:
            raise TooManyKinks
        return kinks

    @cached_property
    def table(self) -> Tabulated:
        unstable = _SHORT_OF_FRACTURE * self.law.toughness / self._peak
        low = max(self.floor * (1 + 1e-12), 1e-30)
        return Tabulated(self.rate, low, max(min(unstable, self.ceiling or np.inf, 1e30), 2 * low))


class Blocks(Loading):
    """One spectrum, times a scale, repeated on every crack."""

    def __init__(self, levels: Levels, scale: float, cracks: int) -> None:
        self._levels, self._scale, self._rate = levels, scale, levels.rate
        self.floor = np.full(cracks, levels.floor / scale)
        self.ceiling = None if levels.ceiling is None else np.full(cracks, levels.ceiling / scale)
        self.has_kinks = levels.has_kinks

    def rate(self, k: Array, cracks: Array) -> Array:
        return self._rate(k * self._scale)

    def kinks(self, cracks: Array, low: float, high: float) -> Array | None:
        kinks = self._levels.kinks(low * self._scale, high * self._scale) / self._scale
        return kinks[None, :] if kinks.size else None

    def smoothed(self) -> Loading:
        smoothed = copy(self)
        smoothed.has_kinks = False
        if self._levels.law.exponent is None:
            smoothed._rate = self._levels.table  # type: ignore[assignment]
        return smoothed
