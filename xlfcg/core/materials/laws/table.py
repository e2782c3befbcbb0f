"""Growth rates from a table: straight between points in logs, and Walker between ratios.

Between two ratios, log ΔK at a given rate is linear in log(1 − R), which is Walker's relation
with its own γ at each rate. The first and last points move with R in the same way.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ... import limits
from ...domain import Limit, stress_ratio
from ...errors import InputError, RangeError, require
from ...types import Array, Real
from ...working import Term
from .law import STRIATIONS, Law, RatePoints
from .power import walker_factor

_SAME_RATIO = 1e-9
_EXTENDED_TO = 1e-30  # m/cycle


class _Curve(NamedTuple):
    log_dk: Array
    log_rate: Array


class _Place(NamedTuple):
    """The place of each R among the curves.

    Band 2i is curve i, and band 2i + 1 runs from it to the next.
    """

    band: Array
    share: Real  # of the way across the band
    shift: Real  # from log ΔK to the log ΔK at which the band serves


class RateTable(Law):
    def __init__(
        self,
        dk: Array,
        rate: Array,
        r: Array | None,
        gamma: float | None,
        gamma_neg: float | None,
        hold: bool = False,
        extend: bool = True,
    ) -> None:
        """Build the curves from a table's points.

        With no R, one curve serves every ratio, or with `gamma` it is the curve at R = 0. With
        `hold`, the outermost curves serve the ratios beyond them. With `extend`, each curve goes on
        down its own slope.
        """
        if dk.size > limits.TABLE_ROWS:
            raise RangeError(f"material: a rate table may have {limits.TABLE_ROWS:,} rows at most.")
        self.points = RatePoints(dk, rate, r)
        ratios = np.zeros(dk.size) if r is None else r
        self._ratios, self._hold = np.unique(ratios), hold
        curves = [_curve(dk[ratios == ratio], rate[ratios == ratio]) for ratio in self._ratios]
        self._first_rate = float(np.exp(max(curve.log_rate[0] for curve in curves)))
        self._firsts = np.array([curve.log_dk[0] for curve in curves])
        curves = [_extended(curve) for curve in curves] if extend else curves
        self._gammas: tuple[float, float] | None = None
        if gamma is not None or gamma_neg is not None or r is None:
            if len(curves) > 1:
                raise InputError(
                    "material: a table with several R sets its own effect of R. "
                    "Remove gamma and gamma_neg."
                )
            default_neg = 1.0 if gamma is None else 0.0
            self._gammas = (
                1.0 if gamma is None else gamma,
                default_neg if gamma_neg is None else gamma_neg,
            )
        self.ignores_ratio = self._gammas == (1.0, 1.0)
        self._ends = np.array([curve.log_dk[[0, -1]] for curve in curves]).T
        self._rising = np.array([(np.diff(curve.log_rate) > 0).all() for curve in curves])
        bands = [(curves[0].log_dk, *curves[0])]
        for position, (lower, upper) in enumerate(pairwise(curves)):
            rise = self._rising[position : position + 2].all()
            bands += [_between(lower, upper) if rise else bands[-1], (upper.log_dk, *upper)]
        self._sizes = np.array([band[0].size for band in bands])
        self._starts = self._sizes.cumsum() - self._sizes
        self._lower, upper_dk, self._log_rate = map(np.concatenate, zip(*bands, strict=True))
        self._across = upper_dk - self._lower

    @property
    def domain(self) -> tuple[Limit, ...]:
        extended = Limit(
            "da/dN",
            lambda at: np.where(at.rate > 0, at.rate, np.nan),
            low=self._first_rate,
            dimension="rate",
            says="The rate table is continued down its own slope",
            is_remark=True,
        )
        measured = stress_ratio(
            # Under R = 0, compression adds little, so a lower R than the table's is not unsafe.
            high=float(self._ratios[-1]) + 0.05,
            says="The rate table's last curve serves for a higher R, as R_range=hold asks",
            is_remark=True,
        )
        return (extended, STRIATIONS) if self._gammas else (extended, measured, STRIATIONS)

    def terms(self, dk: float, r: float) -> list[Term]:
        """Return the table's point under ΔK at this R, and the power law from it to the next."""
        ratio = np.array([r])
        points = np.concatenate([self.threshold(ratio), self.kinks(ratio)[0], self.last_dk(ratio)])
        points = np.unique(points[points < np.inf])
        points = points[np.append(True, np.diff(np.log(points)) > 1e-9)]
        place = int(np.clip(points.searchsorted(dk, "right"), 1, points.size - 1))
        low, high = points[place - 1 : place + 1]
        at_low, at_high = self.rate(np.array([low, high]), np.array([r, r]))
        slope = np.log(at_high / at_low) / np.log(high / low)
        return [
            Term("ΔK_1", low, "the table's point under ΔK, at this R", "", False, 0, "intensity"),
            Term("s", slope, "slope in logarithms to its next point", "", False),
            Term("(da/dN)_1", at_low, "rate at that point", "", dimension="rate"),
            Term("(ΔK/ΔK_1)^s", (min(dk, high) / low) ** slope, "rise from that point", ""),
        ]

    def require_ratio(self, r: Array, used: Array) -> None:
        """Refuse a stress ratio for which the table has no curve, and none can be interpolated."""
        if self._gammas:
            return
        low, high = self._ratios[0], self._ratios[-1]
        covered = f"R = {low:g}" if low == high else f"R from {low:g} to {high:g}"
        cure = "Add a row for gamma" if low == high else "Add rows for that R"
        require(
            ~used | self._hold | ((r >= low - _SAME_RATIO) & (r <= high + _SAME_RATIO)),
            lambda i: (
                f"R is {r[i]:.6g}, but the rate table has only {covered}. {cure}, or a row R_range "
                "with the value hold, which lets the nearest curve serve."
            ),
        )
        if not self._rising.all():
            band = self._place(r).band
            require(
                ~used | (band % 2 == 0) | (self._rising[band // 2] & self._rising[(band + 1) // 2]),
                lambda i: (
                    f"R is {r[i]:.6g}, between two curves of the rate table, and one of them does "
                    "not rise at every point. Smooth the scatter, or use a fitted law."
                ),
            )

    def rate(self, dk: Real, r: Real) -> Real:
        place = self._place(r)
        log_dk = np.log(dk) + place.shift
        if self._ratios.size == 1:
            return np.exp(np.interp(log_dk, self._lower, self._log_rate))
        log_dk = np.clip(log_dk, self._end(place, 0), self._end(place, 1))

        def point(at: Array) -> Array:
            return self._lower[at] + place.share * self._across[at]

        # A bisection for the segment, as each R has points of its own.
        at = np.broadcast_to(self._starts[place.band], log_dk.shape)
        last = self._starts[place.band] + self._sizes[place.band] - 2
        for power in reversed(range(int(self._sizes.max() - 2).bit_length())):
            further = np.minimum(at + 2**power, last)
            at = np.where(point(further) <= log_dk, further, at)
        left, rate = point(at), self._log_rate[at]
        return np.exp(
            rate + (self._log_rate[at + 1] - rate) * (log_dk - left) / (point(at + 1) - left)
        )

    def threshold(self, r: Array) -> Array:
        # A rounding error under the first point still counts as on it.
        place = self._place(r)
        return np.exp(self._end(place, 0) - place.shift - 1e-13)

    def first_dk(self) -> float:
        band, share, shift = self._place(np.zeros(1))
        first = (1 - share) * self._firsts[band // 2] + share * self._firsts[(band + 1) // 2]
        return float(np.exp(first - shift)[0])

    def last_dk(self, r: Array) -> Array:
        place = self._place(r)
        return np.exp(self._end(place, 1) - place.shift + 1e-13)

    @property
    def most_kinks(self) -> int:
        return int(self._sizes.max())

    def kinks(self, r: Array) -> Array:
        place = self._place(r[:, None])
        size, steps = self._sizes[place.band], np.arange(self.most_kinks)
        at = self._starts[place.band] + np.minimum(steps, size - 1)
        log_dk = self._lower[at] + place.share * self._across[at]
        inside = (steps < size) & (log_dk > self._end(place, 0)) & (log_dk < self._end(place, 1))
        return np.where(inside, np.exp(log_dk - place.shift), np.inf)

    def _end(self, place: _Place, which: int) -> Array:
        ends = self._ends[which]
        return (1 - place.share) * ends[place.band // 2] + place.share * ends[(place.band + 1) // 2]

    def _place(self, r: Real) -> _Place:
        ratios, r = self._ratios, np.asarray(r)
        if self._gammas:
            shift = walker_factor(r, *self._gammas) / walker_factor(ratios[0], *self._gammas)
            return _Place(np.zeros(r.shape, int), 0.0, np.log(shift))
        # Under the lowest curve, compression counts only as far as that curve has it.
        shift = np.log((1 - np.maximum(r, min(ratios[0], 0.0))) / (1 - r))
        r = r.clip(ratios[0], ratios[-1])
        under = ratios.searchsorted(r + _SAME_RATIO, "right") - 1
        under = under.clip(0, ratios.size - 1)
        is_between = r - ratios[under] > _SAME_RATIO
        start, end = np.log(1 - ratios[under]), np.log(1 - ratios[under + is_between])
        share = np.where(
            is_between, (np.log(1 - r) - start) / np.where(is_between, end - start, 1), 0
        )
        return _Place(2 * under + is_between, share, shift)


def _between(lower: _Curve, upper: _Curve) -> tuple[Array, Array, Array]:
    log_rate = np.union1d(lower.log_rate, upper.log_rate)
    log_rate = log_rate[np.append(True, np.diff(log_rate) > 1e-12)]
    return _log_dk_at(lower, log_rate), _log_dk_at(upper, log_rate), log_rate


def _curve(dk: Array, rate: Array) -> _Curve:
    order = dk.argsort()
    curve = _Curve(np.log(dk[order]), np.log(rate[order]))
    if dk.size < 2:
        raise RangeError("material: a rate table needs two points or more at each R.")
    repeated = np.diff(curve.log_dk) <= 0
    if repeated.any():
        raise RangeError(
            f"material: the rate table has two rows at one ΔK and R, point {repeated.argmax() + 1} "
            "in order of ΔK. Keep one, or their mean."
        )
    return curve


def _extended(curve: _Curve) -> _Curve:
    """Return the curve with a far lower first point, on the slope of its lowest decade of rates."""
    count = max(
        2, int((np.maximum.accumulate(curve.log_rate) <= curve.log_rate[0] + np.log(10)).sum())
    )
    slope = np.polyfit(curve.log_dk[:count], curve.log_rate[:count], 1)[0]
    if not slope > 0.5:
        raise RangeError(
            "material: a rate table goes on down the slope of its lowest decade of rates, but those "
            "rates hardly rise. Smooth them, or add below=stop if its first point is the threshold."
        )
    drop = min(np.log(_EXTENDED_TO) - curve.log_rate[0], -1.0)
    return _Curve(
        np.append(curve.log_dk[0] + drop / slope, curve.log_dk),
        np.append(curve.log_rate[0] + drop, curve.log_rate),
    )


def _log_dk_at(curve: _Curve, log_rate: Array) -> Array:
    """Return log ΔK at each rate.

    The end segments are extended, as two curves seldom span the same rates.
    """
    cell = curve.log_rate[1:-1].searchsorted(log_rate)
    slope = np.diff(curve.log_dk) / np.diff(curve.log_rate)
    return curve.log_dk[cell] + slope[cell] * (log_rate - curve.log_rate[cell])
