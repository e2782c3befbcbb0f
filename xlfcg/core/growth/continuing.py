"""Continuing damage: several flaws, each growing by its own K.

A stage lasts while the same tips are in the metal and the same one grows fastest. Its route gives
every flaw against the leading one, which is then an ordinary body that any path can follow. The
route takes the cycles as mixed and unretarded, so retardation slows every flaw in the same proportion.
`geometries/several_flaws.py` says how the flaws are written.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..fracture import diagram
from ..geometries import Body
from ..geometries.several_flaws import (
    LeadingCorner,
    LeadingTip,
    Route,
    corner_gains,
    corner_of,
    equal_area,
    metal_cut,
    unit_intensities,
)
from ..types import Array, Real
from .job import Job
from .tips import Tips

_AHEAD = 1.003  # in its rate, at which another flaw takes the lead
_FAVOURS_A_CORNER = 3.0  # in its rate, since its own path is more exact than a route
_AT_THE_BOUNDARY = 1 - 1e-4  # of the longest crack that is solved
_LEAST_GAP, _LINKED = (
    0.025,
    2e-3,
)  # of a ligament: the last gap that is solved, and a margin that is none
_PAST_THE_END = 1e-3  # the margin by which a stage of many flaws may overrun
_POINTS = 25  # of a route

Placed = Callable[
    [Real, Array], Array
]  # all the flaws, from the leader's length and the moving ones


class Leader(NamedTuple):
    """The flaw that leads a stage."""

    body: Body
    ligament: int
    route: Route


class _Growth(NamedTuple):
    """What the flaws do at one moment. Each array is 0 in a ligament that is cut."""

    rates: Array  # of each length, and then of a/c
    speeds: Array  # of each flaw's fastest point, by which they are ranked
    loading: Array  # the share of its strength that each flaw bears
    k_max: Array


class Flaws:
    """The flaws of one job, which has one load case."""

    def __init__(self, job: Job, is_rough: bool) -> None:
        self._is_rough = is_rough
        self.has_a_corner = job.geometry.front is not None
        self.job, self.through = job, job.through if self.has_a_corner else job
        assert job.geometry.flaws is not None
        self.part, self.t = job.geometry.flaws, job.geometry.length

    def at_the_start(self, a_i: float) -> Array:
        if self.has_a_corner:
            aspect = self.job.geometry.aspect
            return np.append(self.part.state(equal_area(a_i, a_i / aspect, self.t)), aspect)
        flaws = np.append(self.part.state(a_i), np.nan)
        cut = self.linked_up(self.with_ends_cut(flaws))
        return flaws * (1 - 1e-3) if np.isinf(cut[:-1]).all() else cut

    def _furthest(self, flaws: Array) -> Array:
        lengths = flaws[:-1]
        return np.array([self.part.tips.furthest(lengths, tip) for tip in range(lengths.size)])

    def with_ends_cut(self, flaws: Array) -> Array:
        """Return the flaws with a corner crack through if it has reached its limit, and each ligament
        cut whose tip has reached its far side.
        """
        flaws = flaws.copy()
        if flaws[-1] > 0 and self._corners_room(flaws) < 1 - _AT_THE_BOUNDARY:
            flaws[0], flaws[-1] = corner_of(flaws, self.t).c, np.nan
        flaws[:-1][flaws[:-1] >= _AT_THE_BOUNDARY * self._furthest(flaws)] = np.inf
        return flaws

    def linked_up(self, flaws: Array) -> Array:
        """Return the flaws with each ligament cut whose two plastic zones touch. One may bring on the next."""
        flaws, pairs = flaws.copy(), np.array(self.part.tips.facing, int).reshape(-1, 2)
        is_cut = np.isinf(flaws[pairs]).any(axis=1)
        while pairs.size:
            flaws[pairs[is_cut]] = np.inf
            if np.isinf(flaws[:-1]).all():
                break
            margins = self._margins_to_link_up(flaws, self._growth(flaws).k_max)
            if margins.min() > _LINKED:
                break
            is_cut[margins.argmin()] = True
        return flaws

    def _margins_to_link_up(self, flaws: Array, k_max: Array) -> Array:
        """Return for each pair of facing tips the share of the ligament that is between their plastic zones.

        Each zone is (K_max/σo)²/2π, as Swift takes it.
        """
        tips = self.part.tips
        zones = (np.maximum(k_max, 0.0) / self.job.material.sigma_o) ** 2 / (2 * np.pi)
        lengths = np.array([tips.ligaments[i].length for i, _ in tips.facing])
        plastic = np.maximum([zones[i] + zones[j] for i, j in tips.facing], _LEAST_GAP * lengths)
        return np.nan_to_num((tips.gaps(flaws) - plastic) / lengths, nan=1.0)

    def _corners_room(self, flaws: Array) -> float:
        return float(min(self.job.geometry.margins_to_the_boundary(*corner_of(flaws, self.t))))

    def _growth(self, flaws: Array, only_rates: bool = False) -> _Growth:
        """Return what the flaws do. With `only_rates`, their loading is left at 0, which is far quicker."""
        job, part, lengths = self.through, self.part, flaws[:-1]
        multiplier = job.geometry.multiplier
        beta = multiplier(metal_cut(part, lengths)) if multiplier else 1.0
        solved = unit_intensities(part, lengths)
        unit_k = beta * solved
        k, components = np.array(part.load) @ unit_k, None
        if job.load.separate:
            components = part.as_components(
                *unit_k, *beta * unit_intensities(part.mirrored_strip, lengths)
            )
        k_res = job.geometry.residual_of_flaws(lengths, unit_k[0]) * (lengths < np.inf)
        share = job.material.threshold_share(np.minimum(lengths, 1e9))
        tips = Tips(k, k_res, share, components, job.opens_from_either_face)
        rates, k_max = self._of_tips(job, tips.rearranged(lambda x: x[None]))
        on_the_diagram = np.inf if only_rates else self._allowed_share(lengths)
        loading = k_max / (on_the_diagram * job.material.toughness)
        speeds, reshaping = rates.copy(), 0.0
        if flaws[-1] > 0:
            job, sizes = self.job, self._corner_in_range(flaws)
            ends, at_the_ends = self._of_the_corner(sizes, self._gains(lengths[0], solved[:, 0]))
            loading[0] = at_the_ends.max() / (on_the_diagram * job.material.toughness)
            if not (only_rates or job.method.fails_on_diagram):
                yielding = job.peak[0] / job.material.sigma_o / job.geometry.section(*sizes)
                loading[0] = max(loading[0], yielding)
            deeper, longer = ends / sizes
            rates[0], speeds[0] = lengths[0] * (deeper + longer), _FAVOURS_A_CORNER * ends.max()
            reshaping = flaws[-1] * (deeper - longer)
        return _Growth(np.append(rates, reshaping), speeds, loading, k_max)

    @cached_property
    def _gains(self) -> Callable[[float, Array], Array]:
        return corner_gains(self.part, self.t)

    def _allowed_share(self, lengths: Array) -> float:
        """Return the share of the toughness that any assessment diagram allows the section."""
        job = self.job
        if not job.method.fails_on_diagram:
            return 1.0
        l_r = job.peak[0] / job.material.sigma_o / max(self.part.section(lengths), 1e-9)
        return max(diagram.curve(job.material, l_r), 1e-9)

    def _corner_in_range(self, flaws: Array) -> Array:
        """Return a and c of the corner crack. A trial step may land far outside the range of its equations."""
        body = self.job.geometry
        least, most = body.aspects
        within = np.array([flaws[0], min(max(flaws[-1], 0.9 * least), 1.1 * most)])
        sizes = np.array(corner_of(within, self.t))
        return sizes / max((sizes / body.largest_flaw).max() / 1.02, 1.0)

    def _of_tips(self, job: Job, tips: Tips) -> tuple[Array, Array]:
        """Return the rate and K_max of each tip in one row of them."""
        rates = np.minimum(np.fmax(job.rate(tips, job.cases(1))[0], 0.0), 1e100)
        k = tips.k
        if tips.components is not None:
            k = (tips.components @ job.geometry.worst_loads.T).max(axis=-1)  # type: ignore[attr-defined]
        return rates, (k * job.peak[0] + tips.k_res)[0]

    def _of_the_corner(self, sizes: Array, gains: Array) -> tuple[Array, Array]:
        """Return da/dN and dc/dN of the corner crack, and K_max at its two ends."""
        job, body, (in_tension, by_pins, gain) = self.job, self.job.geometry, gains
        tips = job.tips(sizes[:1], sizes[1:])
        k_res = in_tension * np.array([body.residual_tips(*sizes)])
        tips = tips._replace(k=gain * tips.k, k_res=k_res)
        if tips.components is not None:
            tips = tips._replace(components=tips.components * np.repeat([in_tension, by_pins], 2))
        ends, k_max = self._of_tips(job, tips)
        return job.carried(ends, *sizes) if body.grows_freely else ends[0] * sizes / sizes[0], k_max

    def leader(self, flaws: Array) -> Leader:
        """Return the flaw that leads from here, with the route that the others take meanwhile."""
        start, live = self._growth(flaws), np.flatnonzero(flaws[:-1] < np.inf)
        is_overloaded = start.loading.max() >= 1
        ranks = start.loading if is_overloaded or not start.speeds.any() else start.speeds
        lead = int(live[(ranks[live] * np.where(live == 0, 1 + 1e-6, 1)).argmax()])
        is_a_corner = lead == 0 and flaws[-1] > 0
        moving = np.append(live[live != lead], np.arange(flaws.size)[-1:][flaws[-1:] > 0])
        furthest = np.append(self._furthest(flaws), np.inf)

        def placed(x: Real, others: Array) -> Array:
            found = flaws + np.zeros((*np.shape(x), 1))
            found[..., lead], found[..., moving] = x, np.minimum(others, furthest[moving])
            return found

        first, last = float(flaws[lead]), float(furthest[lead])
        sizes, others = np.array([first, last]), np.tile(flaws[moving], (2, 1))
        toughness_is_passed = is_overloaded and not (
            self.job.method.fails_on_diagram or is_a_corner
        )
        if moving.size and toughness_is_passed and not self.job.fails_in_order:
            sizes[1] = first * (1 + 1e-4)  # so little of its route needs to be solved
        elif moving.size and 0 < start.rates[lead] < 1e99:
            sizes, others = self._followed(placed, flaws, lead, moving, furthest, is_overloaded)
        route = _route(placed, sizes, others)
        if not is_a_corner:
            body: Body = LeadingTip(self.through.geometry.unloaded, route, (first, sizes[-1]), lead)
            return Leader(body, lead, route)
        at = np.geomspace(first, sizes[-1], _POINTS // 2)
        gains = np.array(
            [self._gains(x[0], unit_intensities(self.part, x[:-1])[:, 0]) for x in route(at)]
        )
        ends_by_itself = self._corners_room(route(sizes[-1])) < 1e-3
        span = first, np.inf if ends_by_itself else sizes[-1]
        along = _route(lambda x, values: values, at, gains)
        return Leader(LeadingCorner(self.job.geometry.unloaded, route, span, along), 0, route)

    def _followed(
        self,
        placed: Placed,
        flaws: Array,
        lead: int,
        moving: Array,
        furthest: Array,
        is_overloaded: bool,
    ) -> tuple[Array, Array]:
        """Return lengths of the leader until the stage must end, and the moving flaws at each."""
        from scipy.integrate import solve_ivp

        ligament, others = self.part.tips.ligaments[lead], np.arange(flaws.size - 1) != lead
        first, is_a_corner = flaws[lead], lead == 0 and flaws[-1] > 0

        def length_at(u: float, derivative: int = 0) -> Real:
            return np.exp(u) if is_a_corner else ligament.length_at(u, derivative)

        has_tables = (flaws[:-1] < np.inf).sum() <= 2
        overrun = _PAST_THE_END if not has_tables else 1e-4 if self._is_rough else 1e-8
        coordinate = np.log if is_a_corner else ligament.coordinate

        def slopes(u: float, logs: Array) -> Array:
            rates = self._growth(placed(length_at(u), np.exp(logs)), only_rates=True).rates
            found = rates[moving] / max(rates[lead], 1e-290) * length_at(u, 1) / np.exp(logs)
            return found.clip(-1e4, 1e4)

        # A search for the end asks again at both ends of a step.
        margins: dict[float, float] = {}

        def margin(u: float, logs: Array) -> float:
            if u not in margins:
                margins[u] = least_margin(u, logs)
            return margins[u]

        def least_margin(u: float, logs: Array) -> float:
            now = placed(length_at(u), np.exp(logs))
            _, speeds, loading, k_max = self._growth(now)
            found = [1 - (np.exp(logs) / furthest[moving]).max()]
            if self.part.tips.facing:
                found.append(self._margins_to_link_up(now, k_max).min())
            if now[-1] > 0:
                found.append(self._corners_room(now))
            if not is_overloaded:
                found.append(1 + 1e-4 - loading[others].max())
                found.append(_AHEAD - speeds[others].max() / max(speeds[lead], 1e-290))
            # Each trial is costly, so the search stops as soon as it is just past the end.
            return 0.0 if -overrun < min(found) < 0 else min(found)

        margin.terminal = True  # type: ignore[attr-defined]
        span = coordinate(np.array([first, furthest[lead]]))
        run = solve_ivp(
            slopes,
            span,
            np.log(flaws[moving]),
            dense_output=True,
            events=margin,
            first_step=min(0.4, span[1] - span[0]) if has_tables and self._is_rough else None,
            rtol=1e-10,
            atol=(2e-4 if self._is_rough else 1e-5) if has_tables else 2e-3,
        )
        if not run.success:
            raise RangeError("geometry: the flaws could not be followed together. Remove a_next.")
        end = run.t[-1]
        last = furthest[lead] if end == span[1] else max(float(length_at(end)), first * (1 + 1e-6))
        sizes = np.geomspace(first, last, 4 * _POINTS)
        return sizes, np.exp(run.sol(np.minimum(coordinate(sizes), end))).T


def _route(placed: Placed, sizes: Array, values: Array) -> Route:
    """Return the values against the leader's length. Outside those lengths, the nearer end's serve."""
    from scipy.interpolate import PchipInterpolator

    if not values.size:
        return lambda x: placed(x, np.empty((*np.shape(x), 0)))
    along = PchipInterpolator(np.log(sizes), values)
    return lambda x: placed(x, along(np.log(np.minimum(np.maximum(x, sizes[0]), sizes[-1]))))
