"""A crack's life, as a list of stages."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from .. import limits
from ..cache import cached
from ..errors import InputError, require
from ..geometries import Flaw
from ..materials.material import Material
from ..types import Array
from ..units import shown
from .ending import FAILURES, End
from .job import Job, is_costly
from .paths.fixed import FixedAspect
from .paths.free import FreeShape
from .paths.ordered import InOrder
from .rate import require_means
from .stages import HAND_OVERS, Departure, Stage, at_the_wall, first_departures

_WORDS = {
    End.FRACTURE: "fracture",
    End.YIELD: "yield",
    End.DIAGRAM: "fad",
    End.STRINGER: "stringer",
    End.RIVET: "rivet",
    End.A_F: "a_f",
    End.ARREST: "arrest",
}


class Cracks(NamedTuple):
    """A life's cracks at one moment. Each array has an element for each crack."""

    stage: Array  # the position of its stage in the life's list
    a: Array  # in that stage's geometry
    c: Array  # of a free shape, and else NaN
    size: Array  # as results give it

    @property
    def first(self) -> tuple[float, float | None]:
        """a and c of the first crack, as a geometry takes them."""
        return float(self.a[0]), None if np.isnan(self.c[0]) else float(self.c[0])


class Life:
    """The growth of some cracks to the end of life.

    The constructor does not validate its input. That is for root finders, which try values that no
    user gave. Other callers use `life()`.
    """

    def __init__(
        self,
        job: Job,
        a_i: Array,
        a_f: Array,
        cases: Array | None = None,
        is_rough: bool = False,
        c_i: Array | None = None,
    ) -> None:
        """Grow the cracks.

        a_f is infinite where none is given. A rough life need be right only to 1e-4. c_i gives each
        flaw a length of its own, in a geometry that has one.
        """
        self.job, self.a_i, self.a_f = job, a_i, a_f
        cases = job.cases(a_i.size) if cases is None else cases
        first = first_departures(job, cases, a_i, a_f, c_i, is_rough)
        self.stages = [_follow(departure, is_rough) for departure in first]
        for stage in self.stages:  # to which each hand-over adds
            for rule in HAND_OVERS:
                for departure in rule(stage, a_f):
                    self.stages.append(_follow(departure, is_rough))
        if job.geometry.flaws is not None:
            self.stages = _until_the_part_fails(self.stages)
        duration, self.end = self.stages[0].path.duration, self.stages[0].path.end
        if len(self.stages) > 1:
            duration, self.end = np.zeros(a_i.size), np.zeros(a_i.size, int)
            for stage in self.stages:
                duration[stage.cracks] += stage.path.duration
                self.end[stage.cracks] = stage.path.end
        self.duration = np.where(duration < limits.NEVER, duration, np.inf)

    @cached_property
    def last(self) -> Cracks:
        """Each crack at the end of its life."""
        return self.after(np.full(self.a_i.size, np.inf))

    def after(self, cycles: Array) -> Cracks:
        """Return each crack after its own number of cycles, or at its ending if that comes first."""
        found = Cracks(np.zeros(cycles.size, int), *np.full((3, cycles.size), np.nan))
        for position, stage in enumerate(self.stages):
            path, within = stage.path, cycles[stage.cracks] - stage.elapsed
            a, c = path.a.copy(), None if path.c is None else path.c.copy()
            if (moving := np.flatnonzero((within >= 0) & (within < path.duration))).size:
                a[moving], lengths = path.after(moving, within[moving])
                if c is not None:
                    c[moving] = lengths
            reached = within >= 0
            cracks = stage.cracks[reached]
            found.stage[cracks], found.a[cracks] = position, a[reached]
            found.c[cracks] = np.nan if c is None else c[reached]
            found.size[cracks] = stage.job.geometry.size(a, c)[reached]
        return found

    def flaw(self, stage: Stage, a: Array, c: Array | None) -> Flaw:
        """Return the depth and the length of the crack, from its sizes in a stage's own body."""
        return self.job.geometry.flaw(stage.job.geometry, a, c)

    def flaw_after(self, cycles: float) -> Flaw:
        """Return the first crack after so many cycles, or at its ending if that comes first."""
        now = self.after(np.full(self.a_i.size, cycles))
        stage = self.stages[now.stage[0]]
        return self.flaw(stage, now.a[:1], now.c[:1] if stage.job.geometry.grows_freely else None)

    @property
    def final_size_is(self) -> str:
        """What the first crack's final size measures, such as its depth or its length c."""
        return self.job.geometry.size_is(self.stages[self.last.stage[0]].job.geometry)

    @property
    def ends_by(self) -> str:
        """The word for the first crack's ending."""
        geometry = self.stages[self.last.stage[0]].job.geometry
        if at_the_wall(geometry, self.end, self.last.a)[0]:
            return "wall"
        return _WORDS.get(End(self.end[0]), "range")


def _until_the_part_fails(stages: list[Stage]) -> list[Stage]:
    """Drop the stages after a fracture that the other flaws do not outlive by a cycle."""
    kept = []
    for position, stage in enumerate(stages):
        own = [x for x in stages if x.cracks[0] == stage.cracks[0]]
        whole = sum(x.path.duration[0] for x in own)
        earlier = (x for x in stages[:position] if x.cracks[0] == stage.cracks[0])
        has_failed = any(
            x.path.end[0] in FAILURES and whole - x.elapsed[0] - x.path.duration[0] < 1
            for x in earlier
        )
        kept += [] if has_failed else [stage]
    return kept


def _follow(departure: Departure, is_rough: bool) -> Stage:
    job = departure.job
    kind = InOrder if job.is_in_order else FreeShape if job.geometry.grows_freely else FixedAspect
    return Stage(
        kind(job, departure.starts, is_rough), departure.cracks, departure.event, departure.damage
    )


def require_ending(material: Material, a_f: Array) -> None:
    if min(material.toughness, material.sigma_o) == np.inf and a_f.max() == np.inf:
        raise InputError(
            "Nothing ends the life. Give a_f, or add K_Ic or sigma_o to the material.",
            a_f == np.inf,
        )


def shared_life(job: Job, a_i: Array, a_f: Array) -> Life:
    """Return the life without validation. One crack's is cached, as a sheet asks in many cells."""
    if a_i.size > 1 or not is_costly(job.geometry, job.load):
        return Life(job, a_i, a_f)
    return cached(_life_of_one, job, a_i.item(), a_f.item(), cost=job.load.s_max.size)


def _life_of_one(job: Job, a_i: float, a_f: float) -> Life:
    return Life(job, np.array([a_i]), np.array([a_f]))


def require_meaningful(found: Life, end: Array) -> None:
    """Refuse the endings that would pass for an answer and are none."""
    job = found.job
    if not job.has_peaks and np.isin(end, FAILURES).any():
        require_means(job.material, job.load, "failure depends on the highest peak")
    if not np.count_nonzero(end >= int(End.BOUNDARY)):
        return
    has_no_width = np.array([stage.job.geometry.factor.high == np.inf for stage in found.stages])
    if (endless := (end == End.BOUNDARY) & has_no_width[found.last.stage]).any():
        raise InputError(
            "Nothing ends the life: a body with no width neither yields nor fractures at this "
            "stress. Give a_f or K_Ic, or check the stress.",
            endless,
        )
    require(
        (end != End.RATES) | (found.duration > 0),
        lambda i: "ΔK at a_i is past the rate table's last point. Add rows, or check the stress.",
    )
    require(
        (end != End.RESIDUAL) | (found.duration > 0),
        lambda i: "geometry: the residual stress is past the range of the diagram. Check its unit.",
    )
    require(
        end != End.UNRESOLVED,
        lambda i: (
            "This crack could not be followed to its end, because it almost stops. Remove the "
            "threshold or the retardation, which errs on the safe side."
        ),
    )
    require(
        end != End.FLATTENS,
        lambda i: (
            f"geometry: at a = {shown(found.last.a[i], 'length')} the deepest point stops, but the "
            "crack still grows along the surface. Remove shape=fixed to follow it."
        ),
    )
