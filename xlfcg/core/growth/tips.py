"""What drives growth at the tips of some cracks, and the cycles of K that a load gives there."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..loads.separate import swings
from ..loads.spectrum import Spectrum
from ..types import Array, Real


class Tips(NamedTuple):
    """Each field is a constant, or has the shape of k."""

    k: Array  # under unit S
    k_res: Real = 0.0  # of a residual stress that is not already part of the load
    threshold_share: Real = 1.0  # of a long crack's threshold
    # Under a load of several components: the K of each, along one more axis. See Body.components.
    components: Array | None = None
    either_face: bool = False  # whether bending may open the crack from either face

    def rearranged(self, change: Callable[[Array], Array]) -> "Tips":
        """Return the tips with each array changed in its first axes."""
        return Tips._make([change(x) if isinstance(x, np.ndarray) else x for x in self])

    def nudged(self) -> "Tips":
        """Return the tips with K a hair higher, so that one on its threshold grows."""
        higher = None if self.components is None else self.components * (1 + 1e-9)
        return self._replace(k=self.k * (1 + 1e-9), components=higher)

    def against_levels(self) -> "Tips":
        """Return the tips with a new axis, along which every level of a load may be laid."""
        new_axis = (slice(None),) * self.k.ndim + (None,)
        return self.rearranged(lambda x: x[new_axis])

    def cycles(self, levels: Spectrum) -> list[tuple[Array, Array]]:
        """Return ΔK and K_max of each level, and then those of any second cycle that it has."""
        if self.components is not None:
            found = swings(levels, self.components, self.either_face)
            return [(dk, high + self.k_res) for dk, high in found]
        k = np.maximum(self.k, 0.0)
        k_max = k * levels.s_max + self.k_res
        return [(k_max if levels.per == "second" else k * (levels.s_max - levels.s_min), k_max)]
