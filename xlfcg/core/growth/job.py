"""A geometry, a material and a load: all that a path asks of them."""

from functools import cached_property
from typing import Any

import numpy as np

from ..fracture import diagram
from ..fracture.strength import highest_k
from ..geometries import Geometry
from ..geometries.ellipses import LARGEST_ASPECT
from ..loads.spectrum import Cycles, Load, Spectrum
from ..materials.material import Material
from ..types import Array, Real
from .ending import End
from .levels import Levels
from .moving_ratio import MovingRatio
from .rate import NO_STRESS, OneCycle, Rate, require_means, require_order


class Job:
    """It has a case for each of its cycles. A spectrum is one case, however many cracks it loads."""

    def __init__(self, geometry: Geometry, material: Material, load: Load) -> None:
        self.geometry, self.load, self.given_material = geometry, load, material
        self.material = material.in_thickness(geometry.thickness_of_front)
        self.has_peaks = not isinstance(load, Spectrum) or load.has_means
        self.is_in_order = isinstance(load, Spectrum) and material.follows_order
        if isinstance(load, Cycles):
            material.law(load.per)
            require_order(load)
            highest = load.s_max
        else:
            require_means(material, load, "retardation needs the peaks" * material.retards)
            if not load.has_means and geometry.is_pressed_shut:
                require_means(material, load, "a compressive residual stress shuts only low cycles")
            highest = load.s_max.max(keepdims=True)
        # The stress that fails the part. A residual stress may open a crack that this presses shut.
        least = geometry.limit_stress or (-np.inf if geometry.has_k_res else NO_STRESS)
        self.peak: Array = np.maximum(highest, least)
        self.remembered: dict[Any, Any] = {}  # lives and tables that several cells ask for

    def cases(self, cracks: int) -> Array:
        return np.arange(cracks) if self.peak.size > 1 else np.zeros(cracks, int)

    @cached_property
    def felt(self) -> Load:
        """The load with a residual stress added to it, where that has the same effect."""
        load, shift = self.load, self.geometry.residual
        if not shift or self.geometry.moves_ratio:
            return load
        s_max = load.s_max + shift
        if isinstance(load, Cycles) and load.per == "second":
            return load._replace(s_max=s_max, s_min=np.minimum(s_max, 0.0))
        return load._replace(s_max=s_max, s_min=load.s_min + shift)

    @cached_property
    def rate(self) -> Rate:
        """With no retardation."""
        if self.geometry.moves_ratio:
            return MovingRatio(self.material, self.load)
        if isinstance(self.felt, Cycles):
            return OneCycle(self.material, self.felt)
        return Levels(self.material, self.felt)

    @property
    def largest_range(self) -> float:
        return float((self.load.s_max - self.load.s_min).max())

    @cached_property
    def through(self) -> "Job":
        assert self.geometry.through is not None
        return self.altered(geometry=self.geometry.through)

    def altered(self, geometry: Geometry | None = None, material: Material | None = None) -> "Job":
        """The same load on another body, or in another order. It keeps the rate, if that holds."""
        other = Job(geometry or self.geometry, material or self.given_material, self.load)
        is_alike = other.material.growth_law is self.material.growth_law
        if is_alike and not (self.geometry.has_k_res or other.geometry.has_k_res):
            other.rate = self.rate
        return other

    def scaled(self, factor: Real) -> "Job":
        """Under so many times its load. The limit load is not scaled."""
        load = self.load._replace(s_max=self.load.s_max * factor, s_min=self.load.s_min * factor)
        other = Job(self.geometry, self.given_material, load)
        if isinstance(load, Spectrum) and not self.geometry.has_k_res:
            other.rate = self.rate.scaled(factor)  # type: ignore[attr-defined]
        return other

    def tips(self, a: Array, c: Array | None = None) -> tuple[Array, Real]:
        """k and K_res: a row for each crack, with the ends of its front side by side."""
        # One crack is worked out in floats, which is several times as fast.
        sizes = (a, c) if a.size > 1 else (a.item(), None if c is None else c.item())
        k = np.array(self.geometry.tips(*sizes)).T.reshape(a.size, -1)
        if not self.geometry.moves_ratio:
            return k, 0.0
        return k, np.array(self.geometry.residual_tips(*sizes)).T.reshape(k.shape)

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

    def free_margins(self, cases: Array, a: Array, c: Array, a_f: Real) -> dict[End, Real]:
        """Those of every ending of a free shape."""
        geometry = self.geometry
        assert geometry.front is not None
        k, k_res = self.tips(a, c)
        wall = 1 + 1e-14 - a / geometry.length / geometry.front.deepest
        side = 1 - c / geometry.length / geometry.front.longest
        sizes = (a, c) if a.size > 1 else (a.item(), c.item())
        return self.failure_margins(self.peak[cases], *sizes) | {
            End.A_F: 1 - (c if geometry.through else a) / a_f,
            End.BOUNDARY: np.minimum(wall, side),
            End.RATES: self.rate.room(k, k_res, cases).min(axis=1),
            End.ARREST: self.rate.drive(k, k_res, cases).max(axis=1) - 1e-9,
            End.ASPECT: 1 + 1e-9 - a / c / LARGEST_ASPECT,
        }


_recent: dict[tuple[Any, ...], Job] = {}
_MOST_JOBS, _MOST_LEVELS_KEPT = 8, 100_000


def shared_job(geometry: Geometry, material: Material, load: Load) -> Job:
    """The same object for the same costly job, so that the cells of one sheet share its paths."""
    is_costly = isinstance(load, Spectrum) or geometry.changes_shape or geometry.moves_ratio
    if not is_costly or load.s_max.size > _MOST_LEVELS_KEPT:
        return Job(geometry, material, load)
    key = (geometry, material, *(x.tobytes() if isinstance(x, np.ndarray) else x for x in load))
    _recent[key] = job = _recent.pop(key, None) or Job(geometry, material, load)
    if len(_recent) > _MOST_JOBS:
        del _recent[next(iter(_recent))]
    return job
