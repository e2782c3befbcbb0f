"""The mean growth in a cycle, from the K at a crack's tips."""

import numpy as np

from ..errors import InputError, require
from ..loads.spectrum import Spectrum, one_cycle
from ..materials.laws.power import Walker, walker_factor
from ..materials.material import Material
from ..types import Array
from ..units import shown
from .tips import Tips

NO_STRESS = 1e-200  # stands in for a peak that never opens the crack


class Rate:
    """The mean growth in one cycle of a load.

    In each method, row i of the tips is under load case cases[i]. Only a rate whose R changes as the
    crack grows uses k_res; in any other, the residual stress is part of the load.
    """

    floor: Array | None = None  # for each case, the k under which no long crack grows
    ceiling: Array | None = None  # and the k at which the law's data end
    has_kinks = False  # whether it has steps or corners over its floor
    is_exact = True  # or else it has too many kinks to follow, and a life is right to 1e-4
    ratio_moves = False

    def growing(self, tips: Tips, cases: Array) -> Array:
        """Return the rate of a crack that is known to grow."""
        raise NotImplementedError

    def __call__(self, tips: Tips, cases: Array) -> Array:
        floor = 0.0 if self.floor is None else self.floor.take(cases)[:, None] * (1 - 1e-13)
        grows = tips.k > floor * tips.threshold_share
        if np.count_nonzero(grows) == grows.size:
            return self.growing(tips, cases)
        return np.where(grows, self.growing(tips._replace(k=abs(tips.k)), cases), 0.0)

    def drive(self, tips: Tips, cases: Array) -> Array:
        """Return a margin that is over 0 where some cycle grows the crack."""
        floor = 0.0 if self.floor is None else self.floor[cases][:, None] * tips.threshold_share
        return np.where(tips.k > 0, 1 - np.minimum(floor / np.maximum(tips.k, 1e-300), 2), -1.0)

    def margin_to_last_rate(self, tips: Tips, cases: Array) -> Array:
        """Return a margin that is over 0 where every cycle is within the law's data."""
        ceiling = np.inf if self.ceiling is None else self.ceiling[cases][:, None]
        return 1 - tips.k / ceiling

    def kinks(self, cases: Array, low: float, high: float) -> Array | None:
        """Return each k from low to high where a long crack's rate is not smooth, or None if not known.

        There is a row for each case, or one row for all.
        """
        return None


def require_order(load: Spectrum) -> None:
    s_max, s_min = load.s_max, load.s_min
    require(
        s_max >= s_min,
        lambda i: (
            f"S_min, {shown(s_min[i], 'stress')}, is over S_max, {shown(s_max[i], 'stress')}. "
            "Give the maximum first."
        ),
    )


class OneCycle(Rate):
    """The rate under one cycle for each case. A steady stress is a range from zero, per second."""

    def __init__(self, material: Material, load: Spectrum) -> None:
        self.law, self.range = material.law(load.per), load.s_max - load.s_min
        s_max = material.opening(self.range, load.s_max)
        s_min = s_max - self.range if material.counts_compression else load.s_min
        self.r = s_min / np.maximum(s_max, NO_STRESS)
        opens = (s_max > NO_STRESS) & (self.r < 1)
        self.floor = None
        if np.count_nonzero(opens) < opens.size:
            self.r, self.range = np.where(opens, self.r, 0.0), np.where(opens, self.range, 0.0)
            self.floor = np.where(opens, 0.0, np.inf)
        self.law.require_ratio(self.r, opens)
        threshold, last = material.threshold(self.r), self.law.last_dk(self.r)
        if threshold is not None:
            self.floor = threshold / self.range
        self.ceiling = None if last is None else last / self.range
        self.has_kinks = self.law.most_kinks > 0
        if isinstance(self.law, Walker):  # whose R only scales the range, once for all
            factor = walker_factor(self.r, self.law.gamma, self.law.gamma_neg)
            self._equivalent = self.range * factor

    def growing(self, tips: Tips, cases: Array) -> Array:
        if isinstance(self.law, Walker):
            return self.law.c0 * (tips.k * self._equivalent[cases][:, None]) ** self.law.exponent
        dk, r = tips.k * self.range[cases][:, None], self.r[cases][:, None]
        return self.law.rate_of_short(dk, r, tips.threshold_share)

    def kinks(self, cases: Array, low: float, high: float) -> Array | None:
        kinks = self.law.kinks(self.r[cases])
        return None if kinks is None else kinks / self.range[cases][:, None]


def each_level(material: Material, spectrum: Spectrum) -> OneCycle:
    try:
        return OneCycle(material, one_cycle(spectrum.s_max, spectrum.s_min))
    except InputError as error:
        if error.elements is None:
            raise
        raise error.after(f"spectrum, level {error.elements.argmax() + 1}: ") from None


def require_means(material: Material, spectrum: Spectrum, needed_for: str = "") -> None:
    if not spectrum.has_means and (needed_for or not material.ignores_ratio):
        raise InputError(
            f"spectrum has ranges alone, but {needed_for or 'this law depends on R'}. Add a column "
            'of the mean or of R, or give one ratio with FCG_SPECTRUM(data, "R=…").'
        )
