"""Growth rates from a table: straight between points in logs, and Walker between ratios.

Between two ratios, log ΔK at a given rate is linear in log(1 − R), which is Walker's relation
with its own γ at each rate. The first and last points move with R in the same way.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ... import limits
from ...errors import InputError, RangeError, require
from ...types import Array, Real
from .law import Law
from .power import walker_factor


class _Curve(NamedTuple):
    log_dk: Array
    log_rate: Array


class RateTable(Law):
    def __init__(
        self, dk: Array, rate: Array, r: Array | None, gamma: float | None, gamma_neg: float | None
    ) -> None:
        """With no R, one curve serves every ratio, or with `gamma` it is the curve at R = 0."""
        if dk.size > limits.TABLE_ROWS:
            raise RangeError(f"material: a rate table may have {limits.TABLE_ROWS:,} rows at most.")
        ratios = np.zeros(dk.size) if r is None else r
        self._ratios = np.unique(ratios)
        self._curves = [
            _curve(dk[ratios == ratio], rate[ratios == ratio]) for ratio in self._ratios
        ]
        self._gammas: tuple[float, float] | None = None
        if gamma is not None or gamma_neg is not None or r is None:
            if len(self._curves) > 1:
                raise InputError(
                    "material: a table with several R sets its own effect of R. "
                    "Remove gamma and gamma_neg."
                )
            default_neg = 1.0 if gamma is None else 0.0
            self._gammas = (
                1.0 if gamma is None else gamma,
                default_neg if gamma_neg is None else gamma_neg,
            )
        self._rising = np.array([(np.diff(curve.log_rate) > 0).all() for curve in self._curves])
        self._at = lru_cache(maxsize=4096)(self._interpolate)

    def require_ratio(self, r: Array, used: Array) -> None:
        if self._gammas:
            return
        low, high = self._ratios[0], self._ratios[-1]
        covered = f"R = {low:g}" if low == high else f"R from {low:g} to {high:g}"
        cure = "Add a row for gamma" if low == high else "Add rows for that R"
        require(
            ~used | ((r >= low - 1e-9) & (r <= high + 1e-9)),
            lambda i: f"R is {r[i]:.6g}, but the rate table has only {covered}. {cure}.",
        )
        above = self._ratios.searchsorted(r - 1e-9).clip(0, self._ratios.size - 1)
        tabulated = abs(self._ratios[above] - r) <= 1e-9
        require(
            ~used | tabulated | (self._rising[above] & self._rising[above - 1]),
            lambda i: (
                f"R is {r[i]:.6g}, between two curves of the rate table, and one of them does "
                "not rise at every point. Smooth the scatter, or use a fitted law."
            ),
        )

    def rate(self, dk: Real, r: Real) -> Real:
        # R varies along one axis of ΔK at most: a row for each crack, or a column for each level.
        axis = 0 if np.ndim(r) == np.ndim(dk) else -1
        log_dk = np.moveaxis(np.log(dk), axis, 0)
        ratios = np.broadcast_to(np.ravel(r), len(log_dk))
        order, log_rate = ratios.argsort(), np.empty(log_dk.shape)
        for same in np.split(order, np.diff(ratios[order]).nonzero()[0] + 1):
            log_rate[same] = np.interp(log_dk[same], *self._at(float(ratios[same[0]])))
        return np.exp(np.moveaxis(log_rate, 0, axis))

    def threshold(self, r: Array) -> Array:
        # A rounding error under the first point still counts as on it.
        return np.exp([self._at(ratio).log_dk[0] - 1e-13 for ratio in r.tolist()])

    def last_dk(self, r: Array) -> Array:
        return np.exp([self._at(ratio).log_dk[-1] + 1e-13 for ratio in r.tolist()])

    def kinks(self, r: Array) -> Array:
        rows = [self._at(ratio).log_dk[1:-1] for ratio in r.tolist()]
        kinks = np.full((len(rows), max(map(len, rows))), np.inf)
        for padded, row in zip(kinks, rows, strict=True):
            padded[: row.size] = row
        return np.exp(kinks)

    def _interpolate(self, r: float) -> _Curve:
        if self._gammas:
            shift = walker_factor(self._ratios[0], *self._gammas) / walker_factor(r, *self._gammas)
            return _Curve(self._curves[0].log_dk + np.log(shift), self._curves[0].log_rate)
        nearest = int(abs(self._ratios - r).argmin())
        above = int(self._ratios.searchsorted(r))
        between = 0 < above < self._ratios.size and abs(self._ratios[nearest] - r) > 1e-9
        if not (between and self._rising[above - 1 : above + 1].all()):
            return self._curves[nearest]
        first, second = self._curves[above - 1 : above + 1]
        start, end = np.log(1 - self._ratios[above - 1 : above + 1])
        share = (np.log(1 - r) - start) / (end - start)
        log_rate = np.union1d(first.log_rate, second.log_rate)
        log_dk = (1 - share) * _log_dk_at(first, log_rate) + share * _log_dk_at(second, log_rate)
        low, high = (1 - share) * first.log_dk[[0, -1]] + share * second.log_dk[[0, -1]]
        kept = np.concatenate([[low], log_dk[(log_dk > low) & (log_dk < high)], [high]])
        return _Curve(kept, np.interp(kept, log_dk, log_rate))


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


def _log_dk_at(curve: _Curve, log_rate: Array) -> Array:
    """Carries the end segments on, as two curves seldom span the same rates."""
    cell = curve.log_rate[1:-1].searchsorted(log_rate)
    slope = np.diff(curve.log_dk) / np.diff(curve.log_rate)
    return curve.log_dk[cell] + slope[cell] * (log_rate - curve.log_rate[cell])
