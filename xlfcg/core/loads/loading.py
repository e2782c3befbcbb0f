"""How loads drive a crack: the growth rate against k, the K that unit stress gives."""

import numpy as np

from ..errors import InputError, RangeError, require
from ..materials.laws.power import Walker, walker_factor
from ..materials.material import Material
from ..types import Array, Real
from ..units import shown
from .spectrum import Cycles, Spectrum

NO_STRESS = 1e-200  # stands in for a peak that never opens the crack


class Loading:
    """Loads on a number of cracks. Each array has an element or a row for each crack."""

    floor: Array | None  # the k under which nothing grows
    ceiling: Array | None  # the k at which the law's data end

    def rate(self, k: Array, cracks: Array) -> Array:
        """The mean growth in a cycle or a second. Row i of k belongs to crack cracks[i]."""
        raise NotImplementedError

    def kinks(self, cracks: Array, low: float, high: float) -> Array | None:
        """The k at which the rate is not smooth: a row for each crack, or one for all.

        Those outside low to high may be left out.
        """
        raise NotImplementedError

    has_kinks = False

    def smoothed(self) -> "Loading":
        """The same, to 1e-4, at a cost that does not grow with the number of levels."""
        return self


def require_order(load: Cycles) -> None:
    s_max, s_min, _ = load
    require(
        s_max >= s_min,
        lambda i: (
            f"S_min, {shown(s_min[i], 'stress')}, is over S_max, {shown(s_max[i], 'stress')}. "
            "Give the maximum first."
        ),
    )


class ConstantAmplitude(Loading):
    """One cycle for each crack. A steady stress is a range from zero, per second."""

    def __init__(self, material: Material, load: Cycles) -> None:
        s_max, s_min, per = load
        self.law, self.range = material.law(per), s_max - s_min
        self.r = s_min / np.maximum(s_max, NO_STRESS)
        opens = (s_max > NO_STRESS) & (self.r < 1)
        self.floor = None
        if not opens.all():
            self.r, self.range = np.where(opens, self.r, 0.0), np.where(opens, self.range, 0.0)
            self.floor = np.where(opens, 0.0, np.inf)
        self.law.require_ratio(self.r, opens)
        threshold, last = material.threshold(self.r), self.law.last_dk(self.r)
        if threshold is not None:
            self.floor = threshold / self.range
        self.ceiling = None if last is None else last / self.range
        self.has_kinks = self.law.most_kinks > 0

    def rate(self, k: Array, cracks: Array) -> Array:
        return self.law.rate(k * self.range[cracks][:, None], self.r[cracks][:, None])

    def kinks(self, cracks: Array, low: float, high: float) -> Array | None:
        kinks = self.law.kinks(self.r[cracks])
        return None if kinks is None else kinks / self.range[cracks][:, None]


def each_level(material: Material, spectrum: Spectrum) -> ConstantAmplitude:
    try:
        return ConstantAmplitude(material, Cycles(spectrum.s_max, spectrum.s_min))
    except InputError as error:
        if error.elements is None:
            raise
        raise RangeError(f"spectrum, level {error.elements.argmax() + 1}: {error}") from None


def require_means(material: Material, spectrum: Spectrum, needed_for: str = "") -> None:
    if not spectrum.has_means and (needed_for or not material.ignores_ratio):
        raise InputError(
            f"spectrum has ranges alone, but {needed_for or 'this law depends on R'}. Add a column "
            'of the mean or of R, or give one ratio with FCG_SPECTRUM(data, "R=…").'
        )


def equivalent_stress(material: Material, spectrum: Spectrum) -> Real:
    """ΔS_q = (Σ N_j·ΔS̄_j^m/Σ N_j)^(1/m), with ΔS̄ = S_max·(1 − R)^γ."""
    law = material.law("cycle")
    if not isinstance(law, Walker) or material.constants.get("dK_th") or material.retards:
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
