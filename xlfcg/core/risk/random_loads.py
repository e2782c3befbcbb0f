"""The chance of failure where each part also has its own factor on the loads and on the toughness.

Both factors are lognormal with a median of 1. The chance at given factors is a fleet's, and its normal
score is nearly linear in theirs. So that score is worked out on a grid, interpolated, and integrated
finely. The grid is halved where the integral lies, until that no longer changes.
"""

import numpy as np

from ..errors import InputError, RangeError
from ..growth.job import Job
from ..types import Array
from .distributions import Detection, Flaws
from .failure import Fleet

# The normal scores of the first grid, which rise toward failure.
_FIRST = np.array([-5.0, -2.0, 0.0, 2.0, 4.0, 6.0, 8.0])
_FINE = np.linspace(-5, 8, 521)
_TOLERANCE, _NEGLIGIBLE = 1.5e-3, 4e-3  # of the integral: its change, and an interval's share
_MOST_FLEETS = 2000
_SURE = 8.0  # the score of a chance of 1, and less than that of 0


def fleet_of(
    job: Job, flaw: Flaws | float, a_f: float, pod: Detection | None, cycles: Array
) -> Fleet:
    constants = job.material.constants
    is_random = constants.get("scatter_load") or constants.get("scatter_K")
    return (FleetUnderRandomLoads if is_random else Fleet)(job, flaw, a_f, pod, cycles)


class FleetUnderRandomLoads(Fleet):
    def __init__(
        self, job: Job, flaw: Flaws | float, a_f: float, pod: Detection | None, cycles: Array
    ) -> None:
        super().__init__(job, flaw, a_f, pod, cycles)
        self._job, self._asked = job, (flaw, a_f, pod, cycles)
        self._spreads = [job.material.constants.get(x, 0.0) for x in ("scatter_load", "scatter_K")]
        if self._spreads[1] and job.material.toughness == np.inf:
            raise InputError('material: scatter_K needs a toughness to scatter. Add "; K_Ic=…".')
        self._fleets: dict[tuple[float, float], Fleet] = {}

    def _fleet(self, scores: tuple[float, float]) -> Fleet:
        if scores not in self._fleets:
            on_load, on_toughness = np.exp(np.multiply(scores, self._spreads) * [1, -1])
            job, material = self._job.overloaded(on_load), self._job.given_material
            if on_toughness != 1:
                toughness = material.constants.get("K_Ic", material.toughness) * on_toughness
                job = job.altered(material=material.with_constants(K_Ic=toughness))
            self._fleets[scores] = Fleet(job, *self._asked, is_as_given=False)
        return self._fleets[scores]

    def risk(self, cycles: Array, times: Array) -> Array:
        from scipy.special import ndtri

        known: dict[tuple[float, float], Array] = {}

        def scores_on(axes: list[Array]) -> Array:
            if axes[0].size * axes[1].size > _MOST_FLEETS:
                raise RangeError(
                    "The chance of failure changes too abruptly with the load or the toughness to be "
                    "integrated. Give the rate a scatter over 0, or the flaw a distribution."
                )
            points = [(load, toughness) for load in axes[0] for toughness in axes[1]]
            known.update({x: self._fleet(x).risk(cycles, times) for x in points if x not in known})
            chances = np.reshape([known[x] for x in points], (axes[0].size, axes[1].size, -1))
            return ndtri(chances).clip(-1.5 * _SURE, _SURE)

        axes = [_FIRST if spread else np.zeros(1) for spread in self._spreads]
        unsettled = [i for i, spread in enumerate(self._spreads) if spread]
        total, shares = _integrated(axes, scores_on(axes))
        while unsettled:
            i = unsettled.pop(0)
            axes[i] = np.union1d(axes[i], (axes[i][1:] + axes[i][:-1])[shares[i] > _NEGLIGIBLE] / 2)
            coarser, (total, shares) = total, _integrated(axes, scores_on(axes))
            is_coarse = np.diff(axes[i])[shares[i] > 0.2].max(initial=0.0) > 1.5
            if is_coarse or (abs(total - coarser) > _TOLERANCE * total + 1e-14).any():
                unsettled.append(i)
        return np.where(np.any([*known.values()], axis=0), np.minimum(total, 1.0), 0.0)


def _integrated(axes: list[Array], scores: Array) -> tuple[Array, list[Array]]:
    """Return the chance at each time; and along each axis, the greatest share of any in each interval."""
    from scipy.interpolate import Akima1DInterpolator
    from scipy.special import ndtr

    total, shares = np.zeros(scores.shape[-1]), [np.zeros(axis.size - 1) for axis in axes]
    density = np.exp(-(_FINE**2) / 2)
    for time in range(total.size):
        fine, weights = scores[..., time], []
        for i, axis in enumerate(axes):
            if axis.size > 1:
                fine = Akima1DInterpolator(axis, fine, axis=i, method="makima")(_FINE)
            weights.append(density / density.sum() if axis.size > 1 else np.ones(1))
        parts = ndtr(fine) * np.outer(*weights)
        total[time] = parts.sum()
        for i, axis in enumerate(axes):
            if axis.size > 1 and total[time] > 1e-14:
                own = np.histogram(_FINE, axis, weights=parts.sum(axis=1 - i))[0]
                shares[i] = np.maximum(shares[i], own / total[time])
    return total, shares
