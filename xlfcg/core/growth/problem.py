"""A geometry, a material and a load: all that every way of growing a crack asks of them."""

from functools import cached_property

import numpy as np

from ..fracture import diagram
from ..fracture.strength import highest_k
from ..geometries import Geometry
from ..loads.blocks import Blocks, Levels
from ..loads.loading import NO_STRESS, ConstantAmplitude, Loading, require_means, require_order
from ..loads.moving_ratio import MovingRatio
from ..loads.spectrum import Cycles, Load, Spectrum
from ..materials.material import Material
from ..numerics.tabulation import Tabulated
from ..types import Array, Real
from .ending import End


class Problem:
    """A number of cases, which differ in their cracks and may differ in their cycle."""

    def __init__(
        self,
        geometry: Geometry,
        material: Material,
        load: Load,
        count: int = 1,
        levels: tuple[Levels, float] | None = None,
        is_rough: bool = False,
    ) -> None:
        """`levels` are those of the same spectrum, and its scale, where they have been found.

        A rough problem's lives need be right only to 1e-4, which spares a spectrum's kinks.
        """
        self.is_rough = is_rough and isinstance(load, Spectrum)
        self.geometry, self.material, self.load, self._levels = geometry, material, load, levels
        if isinstance(load, Cycles):
            material.law(load.per)
            require_order(load)
            self.peak = np.maximum(load.s_max, NO_STRESS)
        else:
            require_means(material, load, "retardation needs the peaks" * material.retards)
            self.peak = np.full(count, max(load.s_max.max(), NO_STRESS))
        self.retards = material.retards and isinstance(load, Spectrum)
        self.moving = MovingRatio(material, self.load) if geometry.moves_ratio else None
        self.has_own_cycles = isinstance(load, Cycles)
        self.table: Tabulated | None = None  # of the rate against a, once it is needed

    @cached_property
    def felt(self) -> Load:
        """The load with a residual stress added to it, where that has the same effect."""
        load, shift = self.load, self.geometry.residual
        if not shift or self.moving:
            return load
        s_max = load.s_max + shift
        if isinstance(load, Cycles) and load.per == "second":
            return load._replace(s_max=s_max, s_min=np.minimum(s_max, 0.0))
        return load._replace(s_max=s_max, s_min=load.s_min + shift)

    @cached_property
    def loading(self) -> Loading:
        """For a problem whose R does not move."""
        if isinstance(self.felt, Cycles):
            return ConstantAmplitude(self.material, self.felt)
        self._levels = self._levels or (Levels(self.material, self.felt), 1.0)
        return Blocks(*self._levels, self.peak.size)

    @property
    def largest_range(self) -> float:
        return float((self.load.s_max - self.load.s_min).max())

    @property
    def precision(self) -> float:
        """How nearly a search can be asked to meet a life."""
        return 1e-6 if isinstance(self.load, Cycles) else 1e-3 if self.retards else 2e-4

    @cached_property
    def through(self) -> "Problem":
        assert self.geometry.through is not None
        is_alike = not self.geometry.moves_ratio and not self.geometry.through.moves_ratio
        levels = self._shared_levels() if is_alike else None
        geometry, count = self.geometry.through, self.peak.size
        return Problem(geometry, self.material, self.load, count, levels, self.is_rough)

    def take(self, cases: Array) -> "Problem":
        load = self.load
        if isinstance(load, Cycles):
            load = load._replace(s_max=load.s_max[cases], s_min=load.s_min[cases])
        levels = self._shared_levels()
        return Problem(self.geometry, self.material, load, cases.size, levels, self.is_rough)

    def roughly(self) -> "Problem":
        levels = self._shared_levels()
        return Problem(self.geometry, self.material, self.load, self.peak.size, levels, True)

    def scaled(self, factor: float) -> "Problem":
        """One case under a spectrum that is so many times this one."""
        assert isinstance(self.load, Spectrum)
        found = None if self.geometry.has_k_res else self._shared_levels()
        levels = found and (found[0], found[1] * factor)
        return Problem(self.geometry, self.material, self.load.scaled(factor), 1, levels)

    def without_retardation(self) -> "Problem":
        material = self.material.without_retardation()
        return Problem(self.geometry, material, self.load, self.peak.size, self._shared_levels())

    def _shared_levels(self) -> tuple[Levels, float] | None:
        if isinstance(self.load, Spectrum) and not self.moving:
            _ = self.loading
        return self._levels

    def tips(self, a: Real, c: Real = None) -> tuple[Array, Real]:
        """k and K_res: a row for each crack, with the ends of its front side by side."""
        k = np.array(self.geometry.tips(a, c)).T.reshape(np.size(a), -1)
        if not self.moving:
            return k, 0.0
        return k, np.array(self.geometry.residual_tips(a, c)).T.reshape(k.shape)

    def rate(self, k: Array, k_res: Real, cases: Array, loading: Loading | None = None) -> Array:
        """The mean growth in a cycle with no retardation, and 0 where there is none."""
        if self.moving:
            return self.moving.rate(k, k_res, cases)
        loading = loading or self.loading
        floor = 0.0 if loading.floor is None else loading.floor[cases][:, None] * (1 - 1e-13)
        return np.where(k > floor, loading.rate(abs(k), cases), 0.0)

    def drive(self, k: Array, k_res: Real, cases: Array) -> Array:
        """Over 0 where some cycle grows the crack."""
        if self.moving:
            return self.moving.drive(k, k_res, cases)
        floor = 0.0 if self.loading.floor is None else self.loading.floor[cases][:, None]
        return np.where(k > 0, 1 - np.minimum(floor / np.maximum(k, 1e-300), 2), -1.0)

    def room(self, k: Array, k_res: Real, cases: Array) -> Real:
        """Over 0 where every cycle is short of the end of the law's data."""
        if self.moving:
            return self.moving.room(k, k_res, cases)
        ceiling = self.loading.ceiling
        return 1.0 if ceiling is None else 1 - k / ceiling[cases][:, None]

    def failure_margins(self, peak: Real, a: Real, c: Real = None) -> dict[End, Real]:
        """Each falls through 0 at its ending. A strength that is not given has a margin of 1."""
        geometry, material = self.geometry, self.material
        if material.fails_on_diagram:
            at = diagram.point(geometry, material, peak, a, c)
            return {End.DIAGRAM: diagram.margin(material, at), End.RESIDUAL: at.rho_margin}
        margins = {End.YIELD: geometry.section(a, c) - peak / material.sigma_o}
        if material.toughness < np.inf:
            margins[End.FRACTURE] = 1 - highest_k(geometry, peak, a, c) / material.toughness
        return margins
