"""A crack's life: its path in one geometry and, if it goes on through the wall, in the next."""

from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import InputError, require
from ..geometries import Geometry
from ..types import Array
from ..units import shown
from .checks import require_ending, require_final, require_room, require_start
from .ending import FAILURES, End
from .job import Job
from .paths.free import FreeShape
from .paths.kept import KeptShape
from .paths.ordered import InOrder
from .paths.path import Path, Starts
from .rate import require_means

_MOST_REMEMBERED = 16


class Cracks(NamedTuple):
    """Cracks at some moment. Past the wall, `a` is the length of the through crack."""

    a: Array
    c: Array | None  # of a free shape
    is_through: Array

    def size(self, geometry: Geometry) -> Array:
        """a; or, for a crack that may go on through the wall, its length c."""
        if geometry.through is None:
            return self.a
        return np.where(
            self.is_through, self.a, self.a / geometry.aspect if self.c is None else self.c
        )


class Life:
    """With no checks, for a search that tries values which no user gave. `life` has them."""

    def __init__(
        self, job: Job, a_i: Array, a_f: Array, cases: Array | None = None, is_rough: bool = False
    ) -> None:
        geometry, cases = job.geometry, job.cases(a_i.size) if cases is None else cases
        first = _follow(job, Starts(cases, a_i, first_stage_end(geometry, a_f)), is_rough)
        self.job, self.a_i, self.a_f, self.stages = job, a_i, a_f, [first]
        self.last = Cracks(first.a, first.c, np.zeros(a_i.size, bool))
        duration, self.end = first.duration, first.end
        if geometry.through and (on := at_the_wall(geometry, first.end, first.a)).any():
            ahead = None if first.ahead is None else first.ahead[on]
            starts = Starts(cases[on], self.last.size(geometry)[on], a_f[on], duration[on], ahead)
            self.stages.append(second := _follow(job.through, starts, is_rough))
            duration, self.end, a = duration.copy(), self.end.copy(), first.a.copy()
            duration[on] += second.duration
            self.end[on], a[on] = second.end, second.a
            self.last = Cracks(a, first.c, on)
        self.duration = np.where(duration < limits.NEVER, duration, np.inf)

    def after(self, cycles: Array) -> Cracks:
        """Each crack after its own number of cycles; or at its ending, if that comes first."""
        first, on = self.stages[0], self.last.is_through
        is_through, a = on & (cycles >= first.duration), self.last.a.copy()
        c = None if first.c is None else first.c.copy()
        if (early := np.flatnonzero(cycles < first.duration)).size:
            a[early], lengths = first.after(early, cycles[early])
            if c is not None:
                c[early] = lengths
        if (late := np.flatnonzero(is_through & (cycles < self.duration))).size:
            left = (cycles - first.duration)[late]
            a[late] = self.stages[1].after(on.cumsum()[late] - 1, left)[0]
        return Cracks(a, c, is_through)

    @property
    def ends_by(self) -> str:
        """The word for the first crack's ending."""
        geometry = self.job.geometry
        if geometry.through is None and at_the_wall(geometry, self.end, self.last.a)[0]:
            return "wall"
        words = {End.FRACTURE: "fracture", End.YIELD: "yield", End.DIAGRAM: "fad", End.A_F: "a_f"}
        return (words | {End.ARREST: "arrest"}).get(End(self.end[0]), "range")


def _follow(job: Job, starts: Starts, is_rough: bool) -> Path:
    kind = InOrder if job.is_in_order else FreeShape if job.geometry.changes_shape else KeptShape
    return kind(job, starts, is_rough)


def at_the_wall(geometry: Geometry, end: Array, crack: Array) -> Array:
    reached = (end == End.BOUNDARY) & (crack >= geometry.length * (1 - 1e-9))
    return reached & geometry.solution.has_wall


def first_stage_end(geometry: Geometry, a_f: Array) -> Array:
    """a_f as a depth, where it is the length c of a kept shape."""
    if geometry.through is None or geometry.changes_shape:
        return a_f
    depth = a_f * geometry.aspect
    return np.where(depth <= geometry.factor.top * geometry.length, depth, np.inf)


def life(job: Job, a_i: Array, a_f: Array) -> Life:
    """The life from each a_i, with every check. a_f is infinite where none is given."""
    geometry = job.geometry
    require_start(geometry, a_i)
    if a_f.min() < np.inf:
        require_final(geometry, a_f)
        require_room(geometry, a_i, a_f)
    require_ending(job.material, a_f)
    found = shared_life(job, a_i, a_f)
    require_meaningful(found, found.end)
    return found


def shared_life(job: Job, a_i: Array, a_f: Array) -> Life:
    """One crack's life is kept with its job, as a sheet asks about it in several cells."""
    if a_i.size > 1:
        return Life(job, a_i, a_f)
    lives, key = job.remembered.setdefault("lives", {}), (a_i.item(), a_f.item())
    if key not in lives:
        if len(lives) >= _MOST_REMEMBERED:
            lives.clear()
        lives[key] = Life(job, a_i.copy(), a_f.copy())
    return lives[key]


def require_meaningful(found: Life, end: Array) -> None:
    """Refuse the endings that would pass for an answer and are none."""
    job, geometry = found.job, found.job.geometry
    if not job.has_peaks and np.isin(end, FAILURES).any():
        require_means(job.material, job.load, "failure depends on the highest peak")  # type: ignore[arg-type]
    if int(end.max()) < End.BOUNDARY:
        return
    last = geometry.through or geometry
    endless = (end == End.BOUNDARY) & (found.last.is_through | (last is geometry))
    if last.factor.high == np.inf and endless.any():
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
            "This crack could not be followed to its end, as it all but stops. Remove the "
            "threshold or the retardation, which is safe."
        ),
    )
    require(
        end != End.FLATTENS,
        lambda i: (
            f"geometry: at a = {shown(found.last.a[i], 'length')} the deepest point stops, but the "
            "crack still grows along the surface. Add shape=free to follow it."
        ),
    )
