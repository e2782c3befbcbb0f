"""A body, a material and a load, with all that a path needs to know of them."""

from copy import copy
from functools import cached_property
from typing import Any

import numpy as np

from ..cache import cached
from ..fracture import diagram
from ..fracture.strength import highest_k
from ..geometries import Body
from ..geometries.envelopes import Envelope
from ..geometries.factor import Factor
from ..loads.separate import in_components, possibly_worst
from ..loads.spectrum import Spectrum
from ..materials.material import Material
from ..types import Array, Real
from .levels import Levels
from .method import Method
from .moving_ratio import MovingRatio
from .rate import NO_STRESS, OneCycle, Rate, require_means, require_order
from .tips import Tips


class Job:
    """A body, a material and a load.

    The three that were given are kept. `geometry`, `material` and `load` are those fitted to each
    other: a residual stress has relaxed, the toughness is that of the part's thickness, and loads that
    are not in proportion are split into components.
    """

    def __init__(
        self, geometry: Body, material: Material, load: Spectrum, method: Method | None = None
    ) -> None:
        geometry = geometry.unloaded
        self.given_geometry, self.given_material, self.given_load = geometry, material, load
        self.method = method or Method.from_choices(material.choices)
        self.material = material.in_thickness(geometry.thickness_of_front)
        self.is_in_order = load.is_a_block and self.method.follows_order
        # Whether a peak counts only when it comes. If not, the highest may come at any time.
        self.fails_in_order = self.is_in_order and self.method.order == "given"
        self._require_a_usable_load()
        lowest = float(load.s_min.min() if load.s_min.size > 1 else load.s_min[0])
        sigma_o, peaks = material.sigma_o, load.peaks
        pin_pushes = lowest < 0 and geometry.shares[2] > 0
        if geometry.has_k_res and sigma_o < np.inf and geometry.s_stands_for == "stress":
            geometry = geometry.relaxed(lowest, sigma_o)
        # Where the load changes the body, each case is a job of its own.
        self.cases_differ = peaks.size > 1 and (pin_pushes or geometry is not self.given_geometry)
        # A residual stress may open a crack that the load presses shut.
        self._least_peak = geometry.limit_stress or (-np.inf if geometry.has_k_res else NO_STRESS)
        self.peak: Array = np.maximum(peaks, self._least_peak)  # the stress that fails the part
        if load.separate or (pin_pushes and not self.cases_differ):
            load = in_components(load, geometry.shares)
            self.peak = self.peak if self.peak[0] > NO_STRESS else np.array([abs(lowest) or 1.0])
            instants = possibly_worst(load, geometry.limit_stress) / self.peak[0]
            geometry = geometry.wrapped(lambda body: Envelope(body, instants))
        self.geometry, self.load = geometry, load

    def _require_a_usable_load(self) -> None:
        material, load = self.given_material, self.given_load
        material.law(load.per)
        if not load.is_a_block:
            require_order(load)
        elif not load.has_means:
            require_means(material, load, "retardation needs the peaks" * self.method.retards)
            if self.given_geometry.is_pressed_shut and not material.counts_compression:
                require_means(material, load, "a compressive residual stress shuts only low cycles")

    @property
    def has_peaks(self) -> bool:
        return self.load.has_means

    def cases(self, cracks: int) -> Array:
        """Return the load case of each of so many cracks."""
        return np.arange(cracks) if self.peak.size > 1 else np.zeros(cracks, int)

    # Its rate

    @property
    def _ignores_k_res(self) -> bool:
        return self.material.counts_compression and self.material.ignores_ratio

    @cached_property
    def ratio_moves(self) -> bool:
        """Whether R changes as the crack grows, in a way that matters to the law."""
        is_out_of_proportion = self.geometry.residual_as_load is None and not self._ignores_k_res
        return is_out_of_proportion or bool(self.load.separate)

    @property
    def effective_load(self) -> Spectrum:
        """The load with a residual stress added to it, where that has the same effect."""
        load, shift = self.load, self.geometry.residual_as_load
        if not shift:
            return load
        s_max = load.s_max + shift
        s_min = np.minimum(s_max, 0.0) if load.per == "second" else load.s_min + shift
        return load._replace(s_max=s_max, s_min=s_min)

    @cached_property
    def rate(self) -> Rate:
        """The mean growth rate, with no retardation."""
        if self.ratio_moves:
            return MovingRatio(self.material, self.load)
        return (Levels if self.load.is_a_block else OneCycle)(self.material, self.effective_load)

    @cached_property
    def driving_factor(self) -> Factor:
        """The F that a long crack would need to stand as far over its threshold as this one does."""
        intrinsic = self.material.intrinsic_crack / self.geometry.length
        factor = self.geometry.factor
        return cached(Factor.of_a_longer_crack, factor, intrinsic) if intrinsic else factor

    def carried(self, rates: Array, a: Real, c: Real) -> Array:
        """Return da/dN and dc/dN, with the lagging end carried along where a/c leaves its range."""
        (least, most), aspect = self.geometry.aspects, a / c
        if not np.count_nonzero((aspect <= least) | (aspect >= most)):
            return rates
        aspect = np.broadcast_to(aspect, rates.shape[1:])
        in_step = np.array([rates[1] * aspect, rates[0] / aspect])
        return np.where([aspect <= least, aspect >= most], np.maximum(rates, in_step), rates)

    # Other jobs that follow from it

    @cached_property
    def through(self) -> "Job":
        return self.altered(self.geometry.following)

    def altered(
        self,
        geometry: Body | None = None,
        material: Material | None = None,
        method: Method | None = None,
    ) -> "Job":
        """Return the job with another body, material or method. They share their rate if they can."""
        other = Job(
            geometry or self.given_geometry,
            material or self.given_material,
            self.given_load,
            method or self.method,
        )
        is_alike = other.material is self.material and not (self.ratio_moves or other.ratio_moves)
        if is_alike and other.geometry.residual_as_load == self.geometry.residual_as_load:
            other.rate = self.rate
        return other

    def under(self, load: Spectrum) -> "Job":
        return Job(self.given_geometry, self.given_material, load, self.method)

    def scaled(self, factor: float) -> "Job":
        """Return the job under so many times its load, and with the same limit load."""
        other = self.under(self.given_load.scaled(factor))
        if self.load.is_a_block and not (self.geometry.has_k_res or self.ratio_moves):
            other.rate = self.rate.scaled(factor)  # type: ignore[attr-defined]
        return other

    def overloaded(self, factor: float) -> "Job":
        """Return the job under so many times every load, including the limit load."""
        other, limit = self.scaled(factor), self.geometry.limit_stress
        return (
            other.altered(self.given_geometry.replace(S_limit=factor * limit)) if limit else other
        )

    def of_case(self, case: int) -> "Job":
        if self.peak.size == 1:
            return self
        one = self.given_load.rows(np.array([case]))
        return shared_job(self.given_geometry, self.given_material, one)

    def _failing_only_under(self, stress: float) -> "Job":
        other = copy(self)
        other.peak = np.full(1, max(stress, self._least_peak))
        return other

    @cached_property
    def between_peaks(self) -> "Job":
        """The same job, but with failure checked only under the lowest peak and the limit load."""
        return self._failing_only_under(NO_STRESS if self.load.separate else self.load.s_max.min())

    @cached_property
    def at_the_first_cycle(self) -> "Job":
        """The same job, but with failure checked only under the loads that would make its life 0."""
        return self._failing_only_under(self.load.s_max[0]) if self.fails_in_order else self

    # K at its tips

    def tips(self, a: Array, c: Array | None = None) -> Tips:
        """Return the tips, with a row for each crack and the ends of its front side by side."""
        geometry = self.geometry
        # One crack is worked out in floats, which is several times as fast.
        sizes = (a, c) if a.size > 1 else (a.item(), None if c is None else c.item())
        k = np.array(geometry.tips(*sizes)).T.reshape(a.size, -1)
        k_res: Real = 0.0
        if self.ratio_moves and geometry.has_k_res:
            k_res = np.array(geometry.residual_tips(*sizes)).T.reshape(k.shape)
        share: Real = 1.0
        if self.material.intrinsic_crack:
            lengths = [a] if k.shape[1] == 1 else [a, a / geometry.aspect if c is None else c]
            share = self.material.threshold_share(np.transpose(lengths))
        components = geometry.components(a, c).swapaxes(0, 1) if self.load.separate else None
        return Tips(k, k_res, share, components, self.opens_from_either_face)

    @cached_property
    def opens_from_either_face(self) -> bool:
        return "bending" in self.load.separate and self.geometry.has_two_faces

    def deepest_tip(self, a: Array) -> Tips:
        """Return the deepest point of a crack of fixed aspect, in the shape of a."""
        if self.load.separate:
            found = self.tips(a.ravel())
            return found.rearranged(lambda x: x[:, 0].reshape(*a.shape, *x.shape[2:]))
        k_res = self.geometry.k_res(a) if self.ratio_moves else 0.0
        return Tips(self.geometry.k(a), k_res, self.material.threshold_share(a))

    def largest_dk(self, a: Array, c: Array | None) -> Array:
        """Return ΔK of the largest cycle, at the deepest point."""
        if self.load.separate:
            return self.tips(a, c).against_levels().cycles(self.load)[0][0][:, 0].max(axis=-1)
        return self.geometry.tips(a, c)[0] * float((self.load.s_max - self.load.s_min).max())

    def cycles_at_the_tip(
        self, levels: Spectrum, a: Array, c: Array | None
    ) -> tuple[Array, Array, Real]:
        """Return ΔK, K_max and the threshold's share, with a row for each crack and a column for each level.

        They are at the deepest point, or for a free shape at the end with the higher K.
        """
        tips = self.tips(a, c)
        if self.geometry.has_k_res:
            tips = tips._replace(k_res=np.array(self.geometry.residual_tips(a, c)).T)
        end = 0 if c is None else tips.k.argmax(axis=1)
        tips = tips.rearranged(lambda x: x[np.arange(a.size), end]).against_levels()
        return *tips.cycles(levels)[0], tips.threshold_share

    def highest_k(self, peak: Real, a: Real, c: Real = None) -> Real:
        return highest_k(self.geometry, peak, a, c)

    def on_the_diagram(self, peak: Real, a: Real, c: Real = None) -> diagram.Point:
        return diagram.point(self.geometry, self.material, peak, a, c)


def is_costly(geometry: Body, load: Spectrum) -> bool:
    """Return whether a life is worth keeping for the other cells that ask for it."""
    return load.is_a_block or geometry.depends_on_growth or geometry.residual_as_load is None


class LoadByValue:
    """A load as the key of a cache. It equals any other load with the same numbers."""

    def __init__(self, load: Spectrum) -> None:
        self.load, self._numbers = load, self._frozen(load)

    def _frozen(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(self._frozen, value))
        return value.tobytes() if isinstance(value, np.ndarray) else value

    def __hash__(self) -> int:
        return hash(self._numbers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LoadByValue) and self._numbers == other._numbers


_MOST_LEVELS_SHARED = 100_000


def shared_job(geometry: Body, material: Material, load: Spectrum) -> Job:
    """Return one object for equal costly jobs, so that the cells of a sheet share its lives."""
    if not is_costly(geometry, load) or load.s_max.size > _MOST_LEVELS_SHARED:
        return Job(geometry, material, load)
    return cached(_job_of, geometry, material, LoadByValue(load), cost=load.s_max.size)


def _job_of(geometry: Body, material: Material, key: LoadByValue) -> Job:
    return Job(geometry, material, key.load)
