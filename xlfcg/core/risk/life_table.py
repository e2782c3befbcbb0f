"""The table that risk looks up: a flaw, and the size that an inspector sees, against the cycles left."""

from typing import NamedTuple

import numpy as np

from ..geometries import Flaw
from ..growth.curves import trace
from ..growth.job import Job
from ..growth.life import Life, require_meaningful
from ..growth.paths.fixed import FixedAspect
from ..types import Array, Formula
from .distributions import Flaws

POINTS = 1500  # of one curve
COLUMNS = 500  # of each flaw's own path, as it is looked up


class RemainingLifeTable(NamedTuple):
    """The initial flaw, and the size that an inspector sees, against the cycles left at the median rate."""

    flaw_left: Array
    flaws: Array
    left: Array
    sizes: Array
    least: float = 0.0  # a flaw from this size up to the last one fails as that does; others never
    failed: float = 0.0  # the chance of a flaw so small that it fails at once, under a point force
    # Where each flaw has its own path: ln of some lives, rising, and for each a row of ln size
    # at even steps of the fourth root of the share of that life that is left.
    own: tuple[Array, Array] | None = None

    def flaw_at(self, left: Array) -> Array:
        return np.exp(np.interp(left, self.flaw_left, np.log(self.flaws)))

    def sizes_of(self, life: Array) -> Formula:
        """Return the size that is seen against the cycles left, for cracks with those whole lives."""
        if self.own is None:
            logs = np.log(self.sizes)
            return lambda left: np.exp(np.interp(left, self.left, logs))
        lives, sizes = self.own[0], self.own[1].ravel()
        row = np.interp(np.log(life), lives, np.arange(lives.size)).clip(0, lives.size - 1 - 1e-9)
        first, u = row.astype(int) * COLUMNS, row % 1

        def size_at(left: Array) -> Array:
            column = np.sqrt(np.sqrt(np.fmin(left / life, 1 - 1e-9))) * (COLUMNS - 1)
            j = column.astype(int)
            v, places = column - j, (first + j, first + j + COLUMNS)
            near, far = ((here := sizes.take(k)) + v * (sizes.take(k + 1) - here) for k in places)
            return np.exp(near + u * (far - near))

        return size_at

    def left_at(self, sizes: Array) -> Array:
        return np.interp(-np.log(sizes), -np.log(self.sizes), self.left)


class Question(NamedTuple):
    """The job and the flaws for which a table of remaining lives is wanted."""

    job: Job
    flaw: Flaws | float
    a_f: float
    measure: str  # of the crack that an inspector sees: see Body.measure
    # Only cycles in order use these two. A flaw whose life is over the horizon may be left out.
    horizon: float = np.inf
    cycles: tuple[float, ...] = ()  # at which the chance of failure must be right


def as_seen(asked: Question, flaw: Flaw) -> Array:
    return asked.job.geometry.measure(flaw, asked.measure)


def rough_lives(job: Job, flaws: Array, a_f: float) -> Life:
    return Life(job, flaws, np.full(flaws.size, a_f), is_rough=True)


def of_one_flaw(asked: Question, a_i: float) -> RemainingLifeTable | None:
    """Return the table along the growth curve of one flaw, or None if that flaw never fails."""
    job, a_f, start = asked.job, asked.a_f, np.array([a_i])
    if job.geometry.held_length is not None:
        job = job.altered(job.given_geometry.at_depth(a_i))
    job.geometry.require_start(start)
    whole = rough_lives(job, start, a_f)
    require_meaningful(whole, whole.end)
    if whole.duration[0] == np.inf:
        return None
    if whole.duration[0] == 0:
        return RemainingLifeTable(np.zeros(1), start, np.zeros(1), start)
    is_plain = len(whole.stages) == 1 and job.geometry.flaws is None
    if isinstance(path := whole.stages[0].path, FixedAspect) and is_plain:
        # Summed from the end, as a tiny flaw's life would swamp the last steps.
        a, steps = (row[0, ::-1] for row in path.steps(POINTS))
        left = np.append(0.0, steps.cumsum())
        return RemainingLifeTable(
            left, a, left, as_seen(asked, whole.flaw(whole.stages[0], a, None))
        )
    curve = trace(whole, POINTS, with_rates=False)
    left = whole.duration[0] - curve.duration[::-1]
    sizes = as_seen(asked, Flaw(curve.a, curve.c))
    # Past the wall the depth stands still, and any flaw as deep has failed no later.
    return RemainingLifeTable(left, curve.a[::-1], left, np.minimum.accumulate(sizes[::-1]))
