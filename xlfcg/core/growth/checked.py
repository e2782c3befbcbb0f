"""A life that a user may rely on: its input is validated, and no missing input decides it."""

from functools import cached_property

import numpy as np

from .. import limits
from ..errors import InputError, RangeError
from ..types import Array
from ..units import counted
from .job import Job
from .life import Life, require_ending, require_meaningful, shared_life
from .sampling import representative_levels

_A_TENTH = 0.1  # of the life, by which a missing input may move it
_HIGH_RATIO = 0.3  # over which a threshold that was measured at R = 0 is too high
_FEW_BLOCKS = 12  # past which their order cannot move the life by a tenth


class RoughLife:
    """A stand-in for a life in the checks below. Its cracks are grown only if a check needs them."""

    def __init__(self, job: Job, a_i: Array, a_f: Array) -> None:
        self.job, self.a_i, self.a_f = job, a_i, a_f

    @cached_property
    def duration(self) -> Array:
        return Life(self.job, self.a_i, self.a_f, is_rough=True).duration


def life(job: Job, a_i: Array, a_f: Array) -> Life:
    """Validate the input, and return the life from each a_i. a_f is infinite where none is given."""
    if job.geometry.held_length is not None:  # as in the view of one case that a search has found
        job = job.altered(job.given_geometry.at_depth(a_i.item()))
    job.geometry.require_start(a_i)
    if np.count_nonzero(a_f < np.inf):
        job.geometry.require_final(a_f)
        job.geometry.require_room(a_i, a_f)
    require_ending(job.material, a_f)
    found = shared_life(job, a_i, a_f)
    require_meaningful(found, found.end)
    require_no_guess(found)
    return found


def require_no_guess(found: Life | RoughLife) -> None:
    """Refuse a life that rests on a law outside its data, or on an input that was not given."""
    job = found.job
    if job.geometry.s_stands_for == "pressure":
        peaks = job.load.peaks[job.cases(found.a_i.size)]
        job.material.law(job.load.per).require_pressure(peaks)
    if job.load.per == "cycle" and job.has_peaks:
        _require_a_tested_ratio(found)
        _require_a_threshold_at_high_ratios(found)
    if job.load.is_a_block:
        _require_an_order(found)


def _first_cycles(found: Life | RoughLife) -> tuple[Array, Array, Array]:
    """Return the count, ΔK and K_max of each crack's levels at its start, in a row for each crack."""
    job = found.job
    if job.geometry.held_length is not None:
        job = job.altered(job.given_geometry.of_any_shape)
    levels = representative_levels(job.load)
    if not (job.load.is_a_block or job.load.separate):
        levels = job.load.rows(job.cases(found.a_i.size)[:, None])
    return levels.cycles, *job.cycles_at_the_tip(levels, found.a_i, None)[:2]


def _require_a_tested_ratio(found: Life | RoughLife) -> None:
    material = found.job.material
    if (highest := material.highest_ratio) == np.inf:
        return
    counts, dk, k_max = _first_cycles(found)
    r, growth = material.drives(dk, k_max)[0], counts * np.minimum(material.growth(dk, k_max), 1.0)
    is_over = r > highest + 1e-9
    is_untested = (growth * is_over).sum(axis=1) > _A_TENTH * growth.sum(axis=1)
    if not is_untested.any():
        return
    is_untested = is_untested & (found.duration > 0)
    if is_untested.any():
        raise RangeError(
            f"material: the law ignores R, and its data end at R = {highest:.2g}, but the crack grows "
            f"at R = {r[is_untested][0].max():.2g}, which may be faster. Use rates for that R, or "
            'add "; R_range=hold" to accept these.',
            is_untested,
        )


def _require_a_threshold_at_high_ratios(found: Life | RoughLife) -> None:
    job, material = found.job, found.job.material
    if not material.constants.get("dK_th") or "gamma_th" in material.constants:
        return
    if material.counts_compression:  # whose curves and thresholds are for a high R already
        return
    counts, dk, k_max = _first_cycles(found)
    lowered = job.given_material.with_constants(gamma_th=0.0)
    as_given = counts * material.growth(dk, k_max)
    is_high = material.drives(dk, k_max)[0] > _HIGH_RATIO + 1e-9
    woken = counts * lowered.growth(dk, k_max) * (is_high & (as_given == 0))
    decides = woken.sum(axis=1) > _A_TENTH * as_given.sum(axis=1)
    if not decides.any():
        return
    decides = decides & (found.duration > 0)
    if not decides.any():
        return
    other = _other_lives(found, job.altered(material=lowered), decides)
    if (decides := other < (1 - _A_TENTH) * found.duration).any():
        raise InputError(
            f"material: dK_th is for R = 0, but it decides whether cycles of R over {_HIGH_RATIO} grow, "
            'and their threshold is lower. Add "; gamma_th=…": about 0.3 for steel, 0 to be safe, or '
            "1 if dK_th was measured at a high R.",
            decides,
        )


def _require_an_order(found: Life | RoughLife) -> None:
    job, load = found.job, found.job.load
    if job.method.order or job.method.retards or not (load.has_order and load.levels > 1):
        return
    blocks = found.duration / load.cycles.sum()
    if not (is_few := (blocks > 0) & (blocks < _FEW_BLOCKS)).any():
        return
    other = 0 * blocks
    if is_few.sum() <= limits.FOLLOWED_CASES:
        other = _other_lives(found, job.altered(method=job.method._replace(order="given")), is_few)
    if (matters := is_few & (abs(other / found.duration - 1) > _A_TENTH)).any():
        i = matters.argmax()
        raise InputError(
            f"The life is only {blocks[i]:.2g} times the spectrum, so the order of its rows matters: "
            f"it is {counted(found.duration[i])} if they are evenly mixed. Add "
            '"; order=mixed" to the material for that, or "; order=given" to apply them in turn.',
            matters,
        )


def _other_lives(found: Life | RoughLife, job: Job, some: Array) -> Array:
    """Return the lives with those of some cracks taken from another job."""
    durations, cases = found.duration.copy(), job.cases(some.size)[some]
    durations[some] = Life(job, found.a_i[some], found.a_f[some], cases, is_rough=True).duration
    return durations
